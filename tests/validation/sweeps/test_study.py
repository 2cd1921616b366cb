import csv
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from roughgas.numeric import Gas, InputError, Mixture, ValidityWarning, cooling_states, steady_state
from roughgas.sim import simulate
from roughgas.validation.sweeps import points
from roughgas.validation.sweeps.study import sweep

pytestmark = pytest.mark.filterwarnings("ignore::roughgas.numeric.ValidityWarning")
GAS = {"r": 0.9, "mu": [0.1, 0.3], "rtm": 0.4}
SMALL = GAS | {"engine": "dsmc", "n": 64, "collisions": 20, "workers": 1}


def test_each_label_holds_the_theory_of_its_own_parameters():
    data = sweep(
        r=[0.9, 0.5], mu="0.1,inf", rtm=0.4, dim=[2, 3], heating=[1, 8], model="A,E", engine="theory"
    )
    assert data.theory_R.dims == ("r", "mu", "dim", "heating", "model")
    for r, mu, dim, heating, model in [
        (0.9, 0.1, 3, 8, "E"),
        (0.5, np.inf, 2, 1, "E"),
        (0.5, 0.1, 2, 8, "A"),
    ]:
        state = steady_state(Gas(r=r, mu=mu, rtm=0.4, dim=dim), heating, model)
        found = data.sel(r=r, mu=mu, dim=dim, heating=heating, model=model)
        assert (found.theory_T_tr, found.theory_R) == pytest.approx((state.T_tr, state.R), rel=1e-12)


def test_a_point_without_a_steady_state_does_not_spoil_its_neighbours():
    with pytest.warns(ValidityWarning, match="1 of 6 points failed"):
        data = sweep(r=[0.9, 1], mu=[0.1, 1, np.inf], rtm=1, engine="theory")
    assert np.isnan(data.theory_R).values.tolist() == [[False, False, False], [False, False, True]]
    assert "steady state" in data.error.sel(r=1, mu=np.inf).item()


def test_free_cooling_has_a_ratio_but_no_steady_temperature():
    data = sweep(r=0.9, mu=0.5, rtm=0.4, heating=[0, 1], engine="theory").sel(heating=0)
    assert data.theory_R == next(state.R for state in cooling_states(Gas(0.9, 0.5, 0.4)) if state.stable)
    assert np.isnan(data.theory_T_tr)


def test_simulate_repeats_a_point_from_its_seed():
    found = sweep(**SMALL, heating=3, T_tr_start=2).sel(mu=0.3)
    gas = Gas(r=0.9, mu=0.3, rtm=0.4)
    run = simulate(gas, 3, engine="dsmc", n=64, collisions=20, T_tr=2, seed=found.seed.item(), progress=False)
    assert (found.T_tr, found.R_err, found.pair_collisions) == (run.T_tr, run.R_err, run.collisions)


def test_a_point_does_not_depend_on_the_grid_around_it():
    other = sweep(**SMALL | {"mu": [0.5, 0.3], "r": [0.8, 0.9], "q": 0.4, "model": "B,E"}, replicas=2)
    assert other.T_tr.sel(r=0.9, mu=0.3, replica=0, model="B") == sweep(**SMALL).T_tr.sel(mu=0.3)


def test_points_replicas_and_sweep_seeds_all_get_different_runs():
    runs = xr.concat([sweep(**SMALL, replicas=2, seed=seed) for seed in (0, 1)], "sweep")
    assert len(np.unique(runs.seed)) == len(np.unique(runs.T_tr)) == 8


def test_a_widened_grid_reuses_what_is_there(tmp_path):
    sweep(**SMALL, out=tmp_path)
    wider = SMALL | {"mu": "0.1:0.4:4", "replicas": 2}
    data = sweep(**wider, out=tmp_path)
    assert (data.computed, data.reused) == (6, 2)
    assert data.equals(sweep(**wider))


def test_other_settings_never_reuse_a_point(tmp_path):
    base = SMALL | {"mu": 0.3, "out": tmp_path}
    changes = {
        "r": 0.9 + 1e-15,
        "mu": 0.31,
        "rtm": 0.5,
        "q": 0.5,
        "nu": 0.2,
        "dim": 3,
        "radius": 2,
        "mass": 2,
    }
    changes |= {"contact": 1, "heating": 2, "engine": "edmd", "n": 65, "collisions": 21, "kicks": 2.5}
    changes |= {
        "transient": 3,
        "drag": 0.1,
        "spin_drag": 0.1,
        "spin_heating": 0.1,
        "T_tr_start": 3,
        "T_rot_start": 3,
        "seed": 1,
    }
    sweep(**base)
    assert [name for name, value in changes.items() if sweep(**base | {name: value}).reused] == []
    assert sweep(**base | {"model": "A", "nu": 0.1}).reused == 1


def test_a_failing_point_is_reported_and_tried_again_next_time(tmp_path, monkeypatch):
    def faulty(gas, **options):
        if gas.mu == 0.1:
            raise MemoryError("no room")
        return simulate(gas, **options)

    with monkeypatch.context() as patch, pytest.warns(ValidityWarning, match="1 of 2 points failed"):
        patch.setattr(points, "simulate", faulty)
        data = sweep(**SMALL, out=tmp_path)
    assert data.error.values.tolist() == ["MemoryError: no room", ""]
    assert np.isnan(data.R).values.tolist() == [True, False]
    data = sweep(**SMALL, out=tmp_path)
    assert (data.computed, data.reused) == (1, 1)


def test_the_files_hold_the_dataset(tmp_path):
    data = sweep(**SMALL | {"mu": [0.3, np.inf], "r": [0.8, 0.9]}, out=tmp_path)
    stored = xr.load_dataset(tmp_path / "sweep.nc", engine="h5netcdf")
    assert stored.equals(data)
    assert stored.format_version == 1
    with open(tmp_path / "sweep.csv") as file:
        rows = [(float(row["r"]), float(row["mu"]), float(row["R"])) for row in csv.DictReader(file)]
    assert rows == [(r, mu, data.R.sel(r=r, mu=mu)) for r in (0.8, 0.9) for mu in (0.3, np.inf)]
    assert (tmp_path / "sweep.png").read_bytes().startswith(b"\x89PNG")


def test_format_version_1_opens_and_keeps_its_names():
    stored = xr.load_dataset(Path(__file__).with_name("sweep-v1.nc"), engine="h5netcdf")
    fresh = sweep(**SMALL | {"mu": [0.3, np.inf], "model": "S"})
    assert stored.format_version == 1
    assert set(stored.variables) <= set(fresh.variables) and set(stored.attrs) <= set(fresh.attrs)
    assert stored.theory_R.values == pytest.approx(fresh.theory_R.values, rel=1e-10)


def test_a_bistable_cooling_gas_has_two_results():
    data = sweep(r=0.9, mu=[0.1, 0.5], rtm=0.4, heating=0, engine="theory")
    low, high = (state.R for state in cooling_states(Gas(0.9, 0.1, 0.4)) if state.stable)
    assert (data.theory_R[0], data.theory_R_upper[0]) == (low, high)
    assert not data.error.values.any()


def test_a_size_and_a_density_give_the_points_of_their_radius_and_mass(tmp_path):
    data = sweep(**SMALL, diameter=4, density=3, out=tmp_path)
    again = sweep(**SMALL, radius=2, mass=Gas(0.9, 0.3, 0.4, diameter=4, density=3).mass, out=tmp_path)
    assert (again.reused, "radius" in data.coords) == (2, False)
    assert again.theory_T_tr.values == pytest.approx(data.theory_T_tr.values)


def test_rtm_goes_to_the_points_with_waltons_rule_alone():
    data = sweep(**GAS, law="walton,hertz-mindlin", drag=[0, 0.1], engine="theory").sel(mu=0.3, drag=0.1)
    gases = Gas(0.9, 0.3, 0.4), Gas(0.9, 0.3, law="hertz-mindlin")
    assert data.theory_R.values == pytest.approx([steady_state(gas, drag=0.1).R for gas in gases])


def test_a_sheared_sweep_has_the_stress_of_runs_and_theory(tmp_path):
    data = sweep(**SMALL | {"n": 500, "collisions": 200}, dim=3, nu=0.3, shear_rate=[-1, 2], out=tmp_path)
    state = steady_state(Gas(0.9, 0.3, 0.4, nu=0.3, dim=3), shear_rate=2)
    found = data.sel(mu=0.3, shear_rate=2)
    assert found.theory_stress.values == pytest.approx(state.stress)
    assert found.stress.values == pytest.approx(state.stress, abs=0.1 * state.pressure)
    assert (found.theory_pressure, found.theory_mean_spin) == pytest.approx((state.pressure, state.mean_spin))
    row = pd.read_csv(tmp_path / "sweep.csv").iloc[-1]
    assert (row.stress_xy, row.stress_yz_err) == pytest.approx(
        (found.stress.values[0, 1], found.stress_err.values[1, 2])
    )
    assert xr.load_dataset(tmp_path / "sweep.nc", engine="h5netcdf").equals(data)


def test_a_species_may_vary_and_has_its_own_temperatures(tmp_path):
    run = SMALL | {"mu": 0.3, "n": 500, "collisions": 200, "dim": 3}
    data = sweep(**run, species=[[0.5, 1, 0.5], [1, [1, 8], 0.5]], out=tmp_path)
    state = steady_state(Mixture(0.9, 0.3, 0.4, dim=3, radius=[0.5, 1], mass=[1, 8]))
    assert data.species_T_tr.dims == ("mass_2", "species")
    assert data.theory_species_T_rot.sel(mass_2=8).values == pytest.approx(state.species_T_rot)
    assert data.species_T_tr.sel(mass_2=8).values == pytest.approx(state.species_T_tr, rel=0.05)
    assert pd.read_csv(tmp_path / "sweep.csv").species_T_tr_2.values == pytest.approx(data.species_T_tr[:, 1])


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    sweep(**SMALL | {"mu": 0.3}, out="~/study")
    assert [path.name for path in tmp_path.iterdir()] == ["study"]
    assert (tmp_path / "study/sweep.nc").exists()


def test_a_stored_run_under_a_sweeps_name_is_left_alone(tmp_path):
    (tmp_path / "points").mkdir()
    simulate(Gas(0.9, 0.3, 0.4), engine="dsmc", n=64, collisions=5, out=tmp_path / "sweep.nc")
    with pytest.raises(InputError, match=r"sweep\.nc exists"):
        sweep(**SMALL, out=tmp_path)


def test_foreign_files_are_left_alone(tmp_path):
    (tmp_path / "sweep.csv").write_text("mine")
    with pytest.raises(InputError, match=r"sweep\.csv exists"):
        sweep(**SMALL, out=tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"r": [0.9, 1.2]}, "r = 1.2"),
        ({"nu": [0.1, 0.95]}, "nu = 0.95"),
        ({"rtm": None}, "rtm must be given"),
        ({"friction": 0.1}, "unknown key 'friction'"),
        ({"replicas": 0}, "replicas = 0"),
        ({"seed": -1}, "seed = -1"),
        ({"workers": 0}, "workers = 0"),
        ({"engine": "theory"}, "simulates nothing"),
        ({"r": "0:1:3000", "mu": "0:1:3000"}, "9000000 simulations"),
        ({"law": "hertz-mindlin"}, "rtm belongs to Walton"),
        ({"radius": 1, "diameter": 2}, "not both"),
        ({"species": ["1,1,1", "2,8"]}, "RADIUS,MASS,SHARE"),
        ({"species": ["1,1,1", "2,-8,1"]}, "mass_2 = -8"),
        ({"species": ["1,1,1"], "mass": 2}, "beside species"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(tmp_path, change, cause):
    with pytest.raises(InputError, match=cause):
        sweep(**SMALL | change, out=tmp_path / "new")
    assert not (tmp_path / "new").exists()
