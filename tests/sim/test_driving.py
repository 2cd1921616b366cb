import math

import numpy as np
import pytest

from roughgas.numeric import InputError

ENGINES = ["edmd", "dsmc"]
SMOOTH = {"r": 1, "mu": 0}


def test_dsmc_with_drag_meets_an_independent_monte_carlo(run):
    result = run(1, drag=0.3, r=0.9, mu=0.3, dim=3, radius=0.5, engine="dsmc", n=4000, collisions=400)
    assert [result.T_tr, result.T_rot] == pytest.approx([1.0492, 0.2766], rel=0.005)


@pytest.mark.parametrize(("share", "R"), [(0.5, 1.5939), (1.0, 7.3092)])
def test_heated_spins_give_the_ratio_of_megias_and_santos(run, share, R):
    """Front. Phys. 10, 971671 (2022): `share` of the power goes to the spins of rough disks."""
    gas = {"r": 0.7, "mu": math.inf, "rtm": 0, "q": 0.5}
    result = run(1 - share, spin_heating=2 * share, **gas, engine="dsmc", n=4000, collisions=400)
    assert pytest.approx(R, rel=0.008) == result.R


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("dim", [2, 3])
def test_kicks_and_drag_alone_relax_both_temperatures_exponentially(run, engine, dim):
    driving, start = {"drag": 0.2, "spin_heating": 3.0, "spin_drag": 0.5}, {"T_tr": 8.0, "T_rot": 0.1}
    data = run(
        1, **driving, **start, **SMOOTH, engine=engine, dim=dim, n=20_000, collisions=3, transient=0
    ).dataset
    time = data.time.values
    assert time[-1] > 1
    assert data.T_tr_series.values == pytest.approx(2.5 + 5.5 * np.exp(-0.4 * time), rel=0.025)
    assert data.T_rot_series.values == pytest.approx(3 - 2.9 * np.exp(-time), rel=0.035)


def test_a_drag_far_faster_than_the_collisions_is_resolved(run):
    """The spins hold only what the last collisions gave them."""
    result = run(
        40, drag=20, spin_drag=30, r=0.5, mu=math.inf, engine="dsmc", n=500, collisions=10, transient=1
    )
    assert 20 / result.collision_rate > 40
    # Each collision adds 2 eta^2 / q T_tr to T_rot, with eta = (1 + rtm) q / (2 + 2 q).
    gain = 2 * (1.4 * 0.4 / 2.8) ** 2 / 0.4 * result.collision_rate * result.T_tr
    assert result.T_rot == pytest.approx(gain / (2 * 30), rel=0.1)
    assert result.T_tr == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_gas_that_a_drag_brings_to_rest_follows_it_down_and_stops(run, engine):
    result = run(0, drag=0.01, **SMOOTH, engine=engine, n=200, T_tr=3)
    data = result.dataset
    assert data.T_tr_series.values == pytest.approx(3 * np.exp(-0.02 * data.time.values), rel=1e-9)
    assert result.T_tr < 1e-6 and not result.stationary


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"spin_heating": 1, "mu": 0}, "T_rot would rise for ever"),
        ({"spin_heating": 1, "spin_drag": 1, "mu": 0}, "T_tr is not driven"),
        ({"shear_rate": 1, **SMOOTH}, "shear_rate = 1 .* no steady state"),
        ({"spin_drag": 1, **SMOOTH}, "heating = 1 .* no steady state"),
        ({"drag": 1e4}, "drag is about .* times the collision frequency"),
        ({"drag": [1, 2]}, "drag must be a single number"),
        ({"shear_rate": 1, "n": 2, "nu": 0.5}, "takes n = 4"),
    ],
)
def test_a_driving_that_cannot_be_run_is_refused_with_its_reason(run, options, words):
    with pytest.raises(InputError, match=words):
        run(**options)
