import errno
import re
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

EXAMPLES = Path(__file__).parents[2] / "examples" / "data"
LOG = EXAMPLES / "cooling-3d.log"
FILES = Path(__file__).parents[1] / "validation" / "readers" / "files"


def test_json_holds_the_samples_as_read_and_the_theory(cli):
    result = cli("compare --r 0.9 --mu 0.1 --rtm 1 --json", LOG).json
    assert (result["time"][-1], result["T_tr"][-1], result["T_rot"][-1]) == pytest.approx(
        (40, 0.034363, 0.011848), rel=1e-4
    )
    assert result["theory"]["T_tr"][0] == result["T_tr"][0]
    assert len(result["theory"]["T_rot"]) == len(result["time"]) == 101
    assert result["taken"]["energies"] == {"value": "per-particle", "source": "norm yes"}
    assert result["agrees"] is True


def test_text_tells_what_was_taken_and_gives_a_verdict_and_a_plot(cli, tmp_path):
    status, out, err = cli("compare --material delrin --plot", tmp_path / "plot.png", LOG)
    assert status == 0
    assert "Louge" in err
    for piece in ("2 of 2", "c_spin", "The data disagree with model E"):
        assert piece in out
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_a_single_frame_needs_no_parameters(cli):
    result = cli("compare --json", EXAMPLES / "driven-2d.dump.gz").json
    assert result["T_tr"] + result["T_rot"] == pytest.approx([1.17938, 0.189591], rel=1e-5)
    assert (result["theory"], result["agrees"]) == (None, None)


def test_what_evolve_writes_is_read_back(cli, tmp_path):
    gas = "--r 0.9 --mu 0.3 --rtm 0.4 --nu 0.2 --dim 3 --radius 1.5e-3 --mass 4e-5 --heating 1e-8"
    assert cli(f"evolve {gas} --T-tr 1e-8 --csv", tmp_path / "theory.csv").status == 0
    result = cli(f"compare {gas} --json", tmp_path / "theory.csv").json
    assert result["theory"]["T_rot"] == pytest.approx(result["T_rot"], rel=1e-6, abs=0)


def test_data_outside_the_theory_are_shown_with_the_reason(cli, tmp_path):
    path = tmp_path / "log"
    path.write_text(LOG.read_text().replace("thermo 1000", "fix \x1b[2J all gravity 1 vector 0 0 -1"))
    status, out, err = cli("compare --plot", tmp_path / "plot.pdf", path)
    assert status == 0
    assert "0.0343632" in out
    assert "The theory does not apply: gravity" in out
    assert "\x1b" not in out + err


@pytest.mark.parametrize(
    ("flags", "file", "cause"),
    [
        ("--r 0.9", LOG, "--mu"),
        ("--r 1.5 --mu 0.1 --rtm 1", LOG, "r = 1.5"),
        ("--r 0.9 --mu 0.1 --heating 0,1", LOG, "--heating takes one number"),
        ("--run 3", LOG, "runs 1 to 2"),
        ("--columns E_rot=c_other", LOG, "c_other"),
        ("--start 99", LOG, "from 0 to 40"),
        ("", EXAMPLES / "absent", "absent: No such file"),
    ],
)
def test_bad_input_is_one_line_that_names_the_cause(cli, flags, file, cause):
    status, out, err = cli(f"compare {flags}", file)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_all_that_is_missing_is_asked_for_at_once(cli):
    known = {"r": 0.9, "mu": 0.1, "rtm": 0.4, "heating": 0, "nu": 0.1, "timestep": 2e-6, "dim": 3, "n": 512}
    known |= {"energies": "total", "radius": 1e-3, "mass": 1e-5}
    line = "compare --json --columns step=1,E_tr=2,E_rot=3"
    asked = re.findall(r"--(\w+) \(", cli(line, FILES / "ave-time.txt").err)
    result = cli(line, *(f"--{name}={known[name]}" for name in asked), FILES / "ave-time.txt").json
    assert result["time"][-1] == pytest.approx(0.1)


def test_a_missing_r_and_mu_are_offered_from_the_log(cli):
    offered = cli("compare", LOG).err.partition("own contact has")[2]
    assert offered.split() == ["--r", "0.9", "--mu", "0.1"]
    assert cli(f"compare {offered} --json", LOG).json["agrees"] is True


@pytest.mark.parametrize(
    ("file", "said"),
    [
        ("rounded.log", "rounded"),
        ("drift.log", "momentum is not zeroed"),
        ("two-contacts.log", "The theory does not apply: the contact differs"),
        ("set-group.log", "no single rtm"),
    ],
)
def test_what_would_mislead_is_said(cli, file, said):
    status, out, err = cli("compare --r 0.9 --mu 0.3 --rtm 0.4", FILES / file)
    assert (status, said in out + err) == (0, True)


def test_a_mixture_is_shown_by_species(cli):
    line, log = "compare --r 0.9 --mu 0.1 --rtm 0.4", FILES / "lammps-bidisperse.log"
    result = cli(line, "--json", log).json
    shares = [share for _, _, share in result["taken"]["species"]["value"]]
    by_species = np.array(result["theory"]["species_T_tr"])
    assert by_species @ shares == pytest.approx(result["theory"]["T_tr"])
    assert f"{by_species[-1, 1]:.6g}" in cli(line, log).out.partition("At the last sample")[2]


def test_a_plot_never_replaces_the_input(cli, tmp_path):
    path = tmp_path / "log.svg"
    path.write_bytes(LOG.read_bytes())
    assert cli("compare --r 0.9 --mu 0.1 --plot", path, path).status == 2
    assert path.read_bytes() == LOG.read_bytes()


def test_the_verdict_is_printed_even_if_the_plot_cannot_be_written(cli, tmp_path, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Figure, "savefig", full)
    status, out, err = cli("compare --r 0.9 --mu 0.1 --plot", tmp_path / "plot.png", LOG)
    assert (status, "The data agree" in out, "No space" in err) == (2, True, True)
