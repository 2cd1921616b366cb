import json
import re
from pathlib import Path

import pytest

LOG = Path(__file__).parents[2] / "examples" / "data" / "cooling-3d.log"
FILES = Path(__file__).parents[1] / "validation" / "readers" / "files"
TABLE = "--dim 3 --nu 0.1 --radius 0.5 --mass 0.523599 --n 1000 --heating 0 --rtm 0.4"


def test_json_has_an_error_and_a_bias_for_each_free_parameter(cli):
    result = cli("fit --free r,mu --rtm 1 --json", LOG).json
    assert [result[name] for name in ("r", "mu", "rtm")] == pytest.approx([0.9, 0.1, 1], abs=0.01)
    assert all(0 < result[key] < 0.02 for key in ("r_err", "mu_err", "r_bias", "mu_bias"))
    assert "rtm_err" not in result
    assert result["undetermined"] == []


def test_an_undetermined_parameter_is_marked(cli):
    status, out, err = cli("fit --free r,mu,rtm", LOG)
    assert status == 0
    assert [line.split()[0] for line in out.splitlines() if "NOT DETERMINED" in line] == ["rtm"]
    assert "do not determine rtm" in err


def test_a_material_supplies_what_is_not_free(cli):
    result = cli("fit --free r --material soda-lime-glass --json", LOG).json
    assert (result["mu"], result["rtm"]) == (0.092, 0.44)
    assert result["r"] == pytest.approx(0.9, abs=0.02)


def test_data_outside_the_theory_are_fitted_only_by_force(cli, tmp_path):
    path = tmp_path / "log"
    path.write_text(LOG.read_text().replace("thermo 1000", "fix w all wall/reflect zlo EDGE zhi EDGE"))
    status, _, err = cli("fit --rtm 1", path)
    assert status == 2
    assert "walls" in err
    assert "walls" in cli("fit --rtm 1 --force --json", path).json["objections"][0]


def test_the_law_and_the_real_restitution_come_from_a_hertz_log(cli):
    log = LOG.with_name("hertz-mindlin.log")
    result = cli("fit --json", log).json
    assert result["taken"]["law"]["value"].startswith("hertz-mindlin")
    assert (result["rtm"], result["taken"]["stated_r"]["value"]) == (None, 0.9)
    assert [result["r"], result["expected"]["r"]] == pytest.approx([0.9304] * 2, abs=0.004)
    assert result["mu"] == pytest.approx(0.1, rel=0.06)
    assert "--model sim" in result["advice"]


def test_the_simulator_fits_a_lammps_run_within_its_errors(cli):
    result = cli("fit --model sim --replicas 8 --workers 1 --json", LOG).json
    assert (result["model"], result["agrees"], result["r_bias"]) == ("sim", True, 0)
    for name, true in (("r", 0.9), ("mu", 0.1)):
        assert abs(result[name] - true) < 3 * result[f"{name}_err"] < 0.012


def test_a_failed_fit_says_so_in_text_json_and_status(cli):
    flags = "fit --rtm 1 --mass 0.01"  # the same energies then mean ten times the speed
    status, out, _ = cli(flags, LOG)
    assert status == 1
    assert "The fit failed: it ran into the bound r = 1" in out
    assert "fitted" not in out
    result = json.loads(cli(flags, "--json", LOG).out)
    assert (result["failed"], result["r"], result["mu"]) == (True, None, None)
    assert "units" in result["failure"]


def test_a_given_parameter_is_held_or_refused_with_a_hint_that_works(cli):
    status, _, err = cli("fit --free r,mu --r 0.9 --rtm 1", LOG)
    assert status == 2
    held = cli("fit --r 0.9 --rtm 1 --json", *re.search(r"--free \S+", err)[0].split(), LOG).json
    assert (held["r"], "r_err" in held) == (0.9, False)
    assert cli("fit --r 0.9 --rtm 1 --json", LOG).json["mu"] == held["mu"]
    assert cli("fit --r 0.9 --mu 0.1 --rtm 1", LOG).status == 2


@pytest.mark.parametrize(
    ("file", "flags", "r"),
    [
        ("discs.log", "--rtm 0.4", 0.9),
        ("density-first.log", "--rtm 0.4", 0.9),
        ("empty-first-row.log", "--rtm 0.4", 0.9),
        ("per-atom-variable.log", "--rtm 0.4 --columns E_rot=v_Er", 0.93),
        ("velocity-squared.csv", TABLE, 0.9),
        ("yade-total.txt", f"{TABLE} --energies total --columns E_total=1", 0.9),
        ("yade-split.txt", f"{TABLE} --energies total", 0.9),
    ],
)
def test_files_that_are_easily_misread_give_their_true_parameters(cli, file, flags, r):
    result = cli(f"fit {flags} --json", FILES / file).json
    assert result["r"] == pytest.approx(r, abs=0.012)
    assert result["mu"] == pytest.approx(0.1, rel=0.12)


def test_a_log_of_short_runs_is_fitted_as_the_hint_says(cli):
    status, _, err = cli("fit --rtm 0.4", FILES / "loop-of-runs.log")
    assert (status, "--run 1- " in err) == (2, True)
    result = cli("fit --rtm 0.4 --run 1- --json", FILES / "loop-of-runs.log").json
    assert result["r"] == pytest.approx(0.93, abs=0.01)
