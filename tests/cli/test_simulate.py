import math

import numpy as np
import pytest

from roughgas import Gas, simulate

GAS = "simulate --r 0.95 --mu 0.5 --rtm 0.4 --n 200 --collisions 80"


@pytest.mark.parametrize("engine", ["edmd", "dsmc"])
def test_the_json_has_every_average_with_its_error(cli, engine):
    outcome = cli(f"{GAS} --engine {engine} --json")
    result = outcome.json
    for name in ("T_tr", "T_rot", "R", "Z", "a20", "a11", "a02", "sliding_share"):
        assert 0 < result[f"{name}_err"] < 0.1 * max(abs(result[name]), 1)
    assert result["collisions"] == pytest.approx(8000, rel=0.01)
    assert result["seconds"] > 0 and result["stationary"] is True
    assert result["parameters"]["engine"] == engine and outcome.err == ""


def test_the_table_gives_values_to_the_digits_of_their_errors(cli):
    result = cli(GAS, "--json").json
    name, value, _, error, *_ = cli(GAS).out.splitlines()[0].split()
    assert name == "T_tr" and len(value) < 7
    assert (float(value), float(error)) == pytest.approx((result["T_tr"], result["T_tr_err"]), abs=0.006)


def test_an_elastic_gas_is_not_heated_unless_asked_and_then_refused(cli):
    assert cli("simulate --r 1 --mu 0 --n 2e2 --collisions 20 --json").json["T_tr"] == pytest.approx(1)
    outcome = cli("simulate --r 1 --mu 0 --heating 1")
    assert outcome.status == 2 and "no steady state" in outcome.err


@pytest.mark.filterwarnings("always")
def test_warnings_go_to_standard_error(cli):
    outcome = cli(GAS, "--transient", 0, "--T-tr", 1e-3, "--json")
    assert outcome.json["stationary"] is False
    assert "warning: the run is not stationary" in outcome.err


def test_resume_takes_the_settings_from_the_file_and_out_never_overwrites(cli, tmp_path):
    path, dump = tmp_path / "run.nc", tmp_path / "last.dump"
    first = cli(GAS, "--out", path, "--json").json
    assert cli(GAS, "--out", path).status == 2
    assert cli(GAS, "--out", path, "--resume", "--json").json == first
    assert cli("simulate --resume --json --out", path, "--dump", dump).json == first
    assert dump.read_text().count("\n") == 211
    assert "seed = 0, not 3" in cli("simulate --resume --seed 3 --out", path).err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--n 1e13", "memory"),
        ("--n nan", "n = nan"),
        ("--nu 0.92", "close packing"),
        ("--collisions -5", "collisions = -5"),
        ("--engine dem", "edmd or dsmc"),
        ("--engine dsmc --dump never", "no positions"),
        ("--out .", "folder"),
        ("--resume", "resume needs out"),
        ("--extend 5", "needs --out"),
        ("--every 5", "neither is given"),
        ("--out same --dump same", "must differ"),
        ("--plot run.gif", ".png"),
    ],
)
def test_bad_input_exits_2_with_one_line(cli, flags, words):
    outcome = cli(f"{GAS} {flags}")
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert words in outcome.err


def test_a_finished_run_is_extended_by_either_flag_and_started_from(cli, tmp_path):
    path = tmp_path / "run.nc"
    cli(GAS, "--out", path)
    assert cli("simulate --extend 20 --json --out", path).json["collisions"] == pytest.approx(
        10_000, rel=0.01
    )
    longer = cli("simulate --resume --collisions 150 --json --out", path).json
    assert (
        longer["collisions"] == pytest.approx(15_000, rel=0.01) and longer["parameters"]["collisions"] == 150
    )
    cooled = cli("simulate --r 0.8 --mu 0 --heating 0 --json --start", path).json
    assert (cooled["transient"], cooled["parameters"]["n"]) == (0, 200)
    assert cooled["parameters"]["T_tr"] == pytest.approx(longer["T_tr"], rel=0.3)


def test_a_sheared_mixture_is_printed_by_species_and_component(cli, tmp_path):
    command = f"{GAS} --species 0.5,1,3 --species 0.7,3,1 --shear-rate 1 --replicas 2"
    result = cli(command, "--json", "--csv", tmp_path / "run.csv", "--plot", tmp_path / "run.png").json
    assert (
        np.shape(result["stress_err"]) == (2, 2)
        and len(result["species_T_rot_err"]) == result["replicas"] == 2
    )
    rows = {line.split()[0]: line.split()[1] for line in cli(command).out.splitlines()}
    assert float(rows["stress_xy"]) == pytest.approx(result["stress"][0][1], rel=0.02)
    assert float(rows["species_T_tr_2"]) == pytest.approx(result["species_T_tr"][1], rel=0.02)
    table = np.genfromtxt(tmp_path / "run.csv", delimiter=",", names=True)
    assert table["species_T_tr_2"].mean() == pytest.approx(result["species_T_tr"][1], rel=0.03)
    assert (tmp_path / "run.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("options", [{"heating": 0, "dim": 3}, {"engine": "dsmc"}])
def test_the_plot_names_its_gas_and_shows_cooling_on_logarithmic_axes(options):
    gas = Gas(0.9, math.inf, 0.4, dim=options.pop("dim", 2))
    figure = simulate(gas, n=200, collisions=30, **options).plot()
    assert "0.9" in figure.get_suptitle() and all(panel.has_data() for panel in figure.axes[:6])
    assert {figure.axes[0].get_xscale(), figure.axes[0].get_yscale()} == {
        "log" if "heating" in options else "linear"
    }
