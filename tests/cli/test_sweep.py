import pytest

SMALL = "sweep --rtm 0.4 --engine dsmc --n 64 --collisions 20 --workers 1"


def test_points_come_in_grid_order_with_theory_beside_simulation(cli):
    points = cli(f"{SMALL} --r 0.9,0.8 --mu 0.3,inf --json").json["points"]
    assert [(one["r"], one["mu"]) for one in points] == [(0.9, 0.3), (0.9, "inf"), (0.8, 0.3), (0.8, "inf")]
    assert points[0]["theory_R"] == pytest.approx(0.293758930109, abs=1e-10)
    assert {"T_tr", "T_rot", "R", "Z", "a20", "a11", "a02", "R_err", "seed", "n"} < points[0].keys()


def test_a_rerun_prints_the_same_points_and_computes_none(cli, tmp_path):
    first, second = (cli(f"{SMALL} --r 0.9 --mu 0.1,0.3 --json --out", tmp_path).json for _ in range(2))
    assert first["points"] == second["points"]
    assert (first["computed"], second["computed"], second["reused"]) == (2, 0, 2)


def test_a_toml_file_is_read_and_flags_override_it(cli, tmp_path):
    (tmp_path / "study.toml").write_text(
        'material = "delrin"\nmu = "0.1:0.2:2"\nnu = [0.1, 0.2]\nengine = "theory"'
    )
    points = cli("sweep --nu 0.3 --json", tmp_path / "study.toml").json["points"]
    assert [(one["r"], one["mu"], one["nu"]) for one in points] == [(0.97, 0.1, 0.3), (0.97, 0.2, 0.3)]


def test_an_unknown_key_exits_2_with_its_name(cli, tmp_path):
    (tmp_path / "study.toml").write_text("r = 0.9\nmu = 0.1\nrtm = 0.4\nreplica = 3")
    status, out, err = cli("sweep", tmp_path / "study.toml")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert "'replica'" in err


def test_a_failed_point_exits_1_after_the_rest_is_done(cli, tmp_path):
    status, out, err = cli(f"{SMALL} --r 0.9 --mu 0.3 --nu 0.1,0.75 --dim 2,3 --out", tmp_path)
    assert status == 1
    assert "failed at nu = 0.75, dim = 3: nu = 0.75 is not allowed" in err
    assert len(out.splitlines()) == 5
    assert len(list(tmp_path.glob("points/*.json"))) >= 2
