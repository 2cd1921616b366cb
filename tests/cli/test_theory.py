import csv
import errno
import subprocess
import sys

import pytest
from pytest import approx

from roughgas.cli.main import COMMANDS
from roughgas.numeric import Gas, Mixture, evolve, steady_state
from roughgas.sim.files.writing import HDF5_SIGNATURE

GAS = "--r 0.9 --mu 0.3 --rtm 0.4"
SPECIES = "--species 0.5,1,1 --species 1,2,1"


def test_steady_gives_the_same_numbers_as_table_csv_and_json(cli):
    state = steady_state(Gas(0.9, 0.3, 0.4, dim=3, contact=2), heating=2, model="D")
    line = f"steady {GAS} --dim 3 --contact 2 --heating 2 --model D"
    result = cli(f"{line} --json").json
    (row,) = csv.DictReader(cli(f"{line} --csv").out.splitlines())
    table = dict(map(str.split, cli(line).out.splitlines()))
    for name in ("T_tr", "T_rot", "R", "dissipation", "effective_restitution"):
        assert (
            result[name] == float(row[name]) == getattr(state, name) == approx(float(table[name]), rel=1e-5)
        )
    assert result["relaxation_rates"] == state.relaxation_rates.tolist()


def test_json_stays_strict_with_infinite_friction_and_no_effective_restitution(cli):
    result = cli("steady --r 0 --mu inf --rtm -1e-1 --model S --json").json
    assert (result["gas"]["mu"], result["effective_restitution"]) == ("inf", None)
    assert result["a20"] > 0


def test_a_material_fills_in_what_the_flags_leave_open(cli):
    outcome = cli("steady --json --mu 0.2 --material", "Soda-lime glass")
    assert [outcome.json["gas"][name] for name in ("r", "mu", "rtm")] == [0.97, 0.2, 0.44]
    assert "Louge" in outcome.err


@pytest.mark.filterwarnings("default")
def test_a_warning_is_one_line_on_standard_error(cli):
    outcome = cli("steady --r 0.9 --mu 0 --json")
    assert outcome.json["R"] == 0
    assert outcome.err.startswith("warning: T_rot is undetermined") and outcome.err.count("\n") == 1


def test_evolve_writes_its_path_and_its_plot(cli, tmp_path):
    line = f"evolve {GAS} --heating 0 --T-tr 2 --T-rot 1 --time 10 --points 3 --json"
    result = cli(line, "--csv", tmp_path / "path.csv", "--plot", tmp_path / "path.png").json
    assert result["T_rot"] == evolve(Gas(0.9, 0.3, 0.4), [0, 5, 10], 2, 1, 0).T_rot.tolist()
    assert [
        float(row["T_rot"]) for row in csv.DictReader((tmp_path / "path.csv").read_text().splitlines())
    ] == result["T_rot"]
    assert [state["stable"] for state in result["cooling_states"]] == [True]
    assert (tmp_path / "path.png").read_bytes().startswith(b"\x89PNG")


def test_evolve_runs_until_steady_by_default_in_si_units_too(cli):
    line = f"{GAS} --radius 1.5e-3 --mass 4e-5 --heating 1e-8 --json"
    assert cli(f"evolve {line} --T-tr 1e-8").json["T_tr"][-1] == approx(
        cli(f"steady {line}").json["T_tr"], rel=0.01, abs=0
    )


def test_steady_plots_against_friction(cli, tmp_path):
    assert cli(f"steady {GAS} --plot", tmp_path / "steady.pdf").status == 0
    assert (tmp_path / "steady.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("steady --r 1.2 --mu 0.3 --rtm 0.4", "r = 1.2 is not allowed: it must lie in [0, 1]"),
        ("steady --r 0.9 --mu nan --rtm 0.4", "mu = nan"),
        ("steady --r 0.9", "--mu and --rtm must be given"),
        ("steady --r abc", "'abc'"),
        ("steady --material wood", "delrin"),
        (f"steady {GAS} --heating 0", "no steady state"),
        (f"steady {GAS} --model Z", "'Z'"),
        (f"steady {GAS} --csv --json", "cannot share"),
        (f"evolve {GAS} --time -1", "time = -1"),
        (f"evolve {GAS} --plot path.xyz", ".png"),
        (f"steady {GAS} --nu 0.8 --heating 0", "no heating"),
        (f"evolve {GAS} --points 10000000", "[2, 1000000]"),
        (f"evolve {GAS} --points 2.5", "whole number"),
        (f"evolve {GAS} --T-tr 1,5", "decimal point"),
        (f"evolve {GAS} {SPECIES} --T-rot 1,2,3", "each of 2 species"),
        (f"steady {GAS} {SPECIES} --shear-rate 1", "does not take a mixture"),
        (
            "steady --r 0.9 --mu 0.3 --law hertz-mindlin --model D",
            "model D does not take the law hertz-mindlin",
        ),
        ("steady --r 0.9 --mu 0.1 --rtm 0.4 --spin-heating 1", "no steady state exists: friction cannot"),
        ("derive", "--out"),
        ("", "choose a command"),
    ],
)
def test_bad_input_exits_2_with_one_line(cli, line, cause):
    status, out, err = cli(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_imports_nothing_heavy(command):
    arguments = [sys.executable, "-X", "importtime", "-m", "roughgas.cli", *command.split(), "--help"]
    result = subprocess.run(arguments, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip() for line in result.stderr.splitlines()}
    assert "argparse" in imported and "usage: roughgas" in result.stdout
    assert not imported & {"sympy", "numba", "scipy", "xarray", "matplotlib"}


def test_a_first_steady_state_needs_no_compiler():
    for line in (f"steady {GAS} --model S --dim 3", f"steady {GAS} {SPECIES} --drag 0.1"):
        arguments = [sys.executable, "-X", "importtime", "-m", "roughgas.cli", *line.split()]
        result = subprocess.run(arguments, capture_output=True, text=True, check=True)
        imported = {line.split("|")[-1].strip() for line in result.stderr.splitlines()}
        assert "roughgas.numeric.kernels" in imported and not imported & {"sympy", "numba", "scipy"}


def test_a_mixture_is_given_and_reported_by_species(cli, tmp_path):
    line = f"{GAS} {SPECIES} --heating 1,0 --spin-drag 0.1 --model S --json"
    mixture = Mixture(0.9, 0.3, 0.4, radius=[0.5, 1], mass=[1, 2])
    state, result = steady_state(mixture, [1, 0], "S", spin_drag=0.1), cli(f"steady {line}").json
    for name in ("species_T_tr", "species_T_rot", "a11", "stress"):
        assert result[name] == getattr(state, name).tolist()
    path = cli(f"evolve {line} --T-tr 1,2 --points 1e1 --csv", tmp_path / "path.csv").json
    assert [row[0] for row in path["species_T_tr"]] == [1, 2] and len(path["time"]) == 10
    assert [row[-1] for row in path["species_T_tr"]] == approx(result["species_T_tr"], rel=0.01)
    assert "T_tr_2" in (tmp_path / "path.csv").read_text().splitlines()[0].split(",")


@pytest.mark.parametrize("command", ["steady", "evolve"])
def test_a_table_never_replaces_a_stored_run(cli, tmp_path, command):
    (run := tmp_path / "run.nc").write_bytes(HDF5_SIGNATURE)
    assert cli(f"{command} {GAS} --csv", run).status == 2
    assert run.read_bytes() == HDF5_SIGNATURE


@pytest.mark.parametrize("command", ["steady", "evolve"])
def test_results_are_printed_even_if_no_file_can_be_written(cli, tmp_path, monkeypatch, command):
    def disk_full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("os.fsync", disk_full)
    status, out, err = cli(f"{command} {GAS} --csv", tmp_path / "table.csv")
    assert (status, err.count("\n")) == (2, 1) and "T_rot" in out and "No space" in err
