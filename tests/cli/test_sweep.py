import errno
import json
import os

import numpy as np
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


def test_a_toml_file_takes_a_material_in_any_case_and_a_start_as_the_flag_spells_it(cli, tmp_path):
    (tmp_path / "study.toml").write_text('material = "Delrin"\nT-tr = 3', encoding="utf-16")
    (point,) = cli(f"{SMALL} --json", tmp_path / "study.toml").json["points"]
    assert (point["r"], point["T_tr_start"]) == (0.97, 3)


def test_a_cooling_sweep_through_a_bistable_point_exits_0(cli):
    points = cli("sweep --r 0.9 --mu 0.1,0.5 --rtm 0.4 --heating 0 --engine theory --json").json["points"]
    assert (points[0]["theory_R"], points[0]["theory_R_upper"]) == (pytest.approx(0.331, abs=1e-3), "inf")


def test_json_has_a_stress_of_each_points_own_dimension(cli):
    line = "sweep --r 0.9 --mu 0.3 --rtm 0.4 --dim 2,3 --shear-rate 1 --engine theory --json"
    for point in cli(line).json["points"]:
        assert np.shape(point["theory_stress"]) == (point["dim"], point["dim"])
        assert np.trace(point["theory_stress"]) == pytest.approx(point["dim"] * point["theory_pressure"])


def test_a_species_takes_a_range(cli):
    line = "sweep --r 0.9 --mu 0.3 --rtm 0.4 --dim 3 --nu 0.2 --species 0.5,1,0.5 --species 1,1:8:4,0.5"
    last = cli(f"{line} --engine theory --json").json["points"][-1]
    assert (last["mass_2"], last["theory_species_T_tr"]) == (8, pytest.approx([2.128750, 2.711817], abs=1e-6))


def test_results_are_printed_although_the_disk_is_full(cli, tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    status, out, err = cli(f"{SMALL} --r 0.9 --mu 0.1,0.3 --json --out", tmp_path)
    assert (status, json.loads(out)["computed"]) == (2, 2)
    assert "sweep.nc could not be written: No space left on device" in err
    assert [path.name for path in tmp_path.rglob("*")] == ["points"]
