from pathlib import Path

import pytest

LOG = Path(__file__).parents[2] / "examples" / "data" / "cooling-3d.log"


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
