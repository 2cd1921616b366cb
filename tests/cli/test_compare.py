from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples" / "data"
LOG = EXAMPLES / "cooling-3d.log"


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
