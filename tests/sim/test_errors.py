"""Error bars, the transient and the warnings."""

import math

import numpy as np
import pytest
from scipy.signal import lfilter

from roughgas.numeric import Gas, InputError, ValidityWarning
from roughgas.sim import simulate
from roughgas.sim.measure.error_bars import Noise, average


@pytest.mark.parametrize("time", [0.002, 0.02, 0.15])
def test_error_bars_cover_the_mean_of_a_correlated_series(time):
    memory = math.exp(-1 / (500 * time))
    series = lfilter([1], [1, -memory], np.random.default_rng(0).normal(size=(1500, 1000)), axis=0)[-500:]
    value, error, *_ = average(series, np.ones(500), Noise(time))
    assert 0.6 < (abs(value) < error).mean() < 0.78


@pytest.mark.parametrize("mu", [0.5, 0.01])
def test_error_bars_match_the_scatter_between_seeds(run, mu):
    runs = [run(mu=mu, engine="dsmc", n=200, collisions=300, seed=seed) for seed in range(40)]
    for name in ("T_tr", "R", "Z", "a11"):
        values, errors = np.array([[getattr(one, name), getattr(one, f"{name}_err")] for one in runs]).T
        assert 0.65 < np.sqrt((errors**2).mean()) / values.std(ddof=1) < 1.5, name
    assert all(one.stationary for one in runs)


@pytest.mark.parametrize("start", [{}, {"T_tr": 1e-12}, {"T_tr": 1e12}, {"T_tr": 20, "T_rot": 500}])
def test_slow_spins_forget_any_start_before_measuring_begins(run, start):
    reference = run(mu=0.01, engine="dsmc", n=1000, collisions=1500, transient=500, seed=1)
    result = run(mu=0.01, engine="dsmc", n=4000, collisions=150, **start)
    assert result.stationary
    assert pytest.approx(reference.R, rel=0.035) == result.R
    assert result.T_tr == pytest.approx(reference.T_tr, rel=0.02)


@pytest.mark.parametrize(
    "options",
    [{"mu": 0.01, "transient": 10}, {"mu": 1e-5}, {"transient": 0}, {"T_tr": 1e9, "transient": 60}],
)
def test_a_run_that_has_not_relaxed_says_so(run, warned, options):
    result = run(engine="dsmc", n=500, collisions=100, **options)
    assert result.stationary is False and warned(result, "not stationary")


def test_long_flows_are_waited_for_or_warned_of(run, warned):
    waited, hurried = run(nu=0.34, n=2000, collisions=50), run(nu=0.34, n=11025, collisions=50, kicks=1)
    assert waited.stationary and waited.transient > 150
    assert not hurried.stationary and warned(hurried, "flows as long as the box")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"heating": 0, "r": 0.7, "mu": 0.01, "T_rot": 1, "engine": "dsmc"}, "spin outlives translation"),
        ({"heating": 0, "r": 0.9, "mu": 0, "nu": 0.3, "n": 2000}, "clusters"),
        ({"r": 0.5, "kicks": 0.5, "engine": "dsmc"}, "raise kicks"),
        ({"mu": 0, "T_rot": 1, "engine": "dsmc"}, "keep the spins"),
        ({"n": 10}, "1/n"),
    ],
)
def test_doubtful_physics_is_named(run, warned, options, words):
    assert warned(run(collisions=200, **options), words)


def test_warnings_are_raised_as_well_as_listed():
    with pytest.warns(ValidityWarning) as caught:
        result = simulate(Gas(0.9, 0.3, 0.4), engine="dsmc", collisions=1)
    assert [str(warning.message) for warning in caught] == result.warnings
    assert caught[0].filename == __file__


@pytest.mark.parametrize("engine", ["edmd", "dsmc"])
@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize("heating", [0, 1])
@pytest.mark.parametrize(("n", "collisions", "mu"), [(2, 1, 0.5), (3, 5, 0), (7, 100, 0.5), (500, 1e-3, 0.5)])
def test_tiny_runs_give_finite_numbers_and_a_warning(run, engine, dim, heating, n, collisions, mu):
    result = run(heating, engine=engine, dim=dim, n=n, collisions=collisions, mu=mu, nu=0.3)
    assert all(np.isfinite(values).all() for values in result.dataset.variables.values())
    assert result.warnings and result.T_tr_err > 0


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"n": 1}, "n = 1"),
        ({"n": 10.5}, "whole number"),
        ({"n": 10**12}, "memory"),
        ({"n": 3, "nu": 0.78}, "do not fit into a periodic box"),
        ({"nu": 0.85}, "jams"),
        ({"nu": 0.95}, "close packing"),
        ({"collisions": math.nan}, "collisions = nan"),
        ({"collisions": 0}, "collisions = 0"),
        ({"kicks": 0}, "kicks = 0"),
        ({"heating": -1}, "heating = -1"),
        ({"heating": [1, 2]}, "single number"),
        ({"mu": [0.1, 0.2]}, "single gas"),
        ({"T_tr": 0}, "T_tr = 0"),
        ({"T_tr": 1e-200}, "decades apart"),
        ({"seed": -1}, "seed = -1"),
        ({"engine": "dem"}, "edmd or dsmc"),
        ({"r": 1, "mu": 0}, "no steady state"),
        ({"r": 1, "mu": math.inf, "rtm": 1}, "no steady state"),
        ({"resume": True}, "resume needs out"),
    ],
)
def test_impossible_settings_are_refused_by_name(run, options, words):
    with pytest.raises(InputError, match=words):
        run(**options)
