"""A cooling run does what was asked, and its error bars are the scatter between seeds."""

import math

import numpy as np
import pytest

from roughgas.numeric import evolve
from roughgas.sim.measure.error_bars import Noise, average

G = {"r": 0.9, "mu": 0.3, "rtm": 0.4, "heating": 0}


@pytest.mark.parametrize("engine", ["edmd", "dsmc"])
def test_cooling_from_a_given_state_starts_there(run, engine):
    result = run(**G, engine=engine, T_tr=1, T_rot=0, collisions=6, n=4000, nu=0.02)
    time, T_tr, T_rot = (result.series[name] for name in ("time", "T_tr_series", "T_rot_series"))
    assert (result.transient, time[0], T_tr[0], T_rot[0]) == pytest.approx((0, 0, 1, 0), abs=1e-12)
    theory = evolve(result.gas, time, heating=0, T_tr=1, T_rot=0)
    assert T_tr == pytest.approx(theory.T_tr, rel=0.06) and T_rot == pytest.approx(theory.T_rot, abs=0.015)
    assert set(result.cautions) == {"unsettled"}


def test_a_transient_that_is_asked_for_is_run(run):
    result = run(**G, engine="dsmc", T_tr=2, T_rot=0, transient=30, collisions=10)
    assert result.stationary and result.series["T_tr_series"][0] == pytest.approx(2)
    assert result.series["R_series"][0] == pytest.approx(0.47, abs=0.1)


@pytest.mark.parametrize(
    "options",
    [{}, {"r": 0.7, "mu": math.inf, "nu": 0.3}, {"n": 10_000}, {"dim": 3, "r": 0.7, "mu": 0, "n": 4000}],
)
def test_the_default_cooling_run_stays_homogeneous(run, options):
    result = run(**G | options)
    chaos = run(**G | options, engine="dsmc", collisions=20)
    assert result.stationary and "structure" not in result.cautions
    assert result.cooling_rate == pytest.approx(chaos.cooling_rate, rel=0.1)
    assert "structure" in run(**G | options, collisions=12 * result.parameters["collisions"]).cautions


def test_a_brief_run_after_a_long_transient_still_sees_the_spins_run_away(run):
    assert {"tail", "runaway"} <= set(run(**G | {"mu": 0.1}, dim=3).cautions)


def test_a_box_too_small_for_vortices_cools_for_the_usual_length(run):
    result = run(0, r=0.99, mu=0, n=200, nu=0.05)
    assert result.parameters["collisions"] == 500 and not result.warnings


@pytest.mark.parametrize(
    "options",
    [
        {"r": 0.99, "mu": math.inf, "rtm": 1, "collisions": 100},
        {"r": 0.95, "mu": 0.3, "collisions": 20},
        {"r": 0.95, "mu": 0.3, "collisions": 30, "transient": 0},
    ],
)
def test_cooling_error_bars_match_the_scatter_between_seeds(run, options):
    runs = [run(0, engine="dsmc", n=500, seed=seed, **options) for seed in range(40)]
    for name in ("T_tr", "T_rot", "R", "cooling_rate"):
        values, errors = np.array([[getattr(one, name), getattr(one, f"{name}_err")] for one in runs]).T
        assert 0.7 < np.sqrt((errors**2).mean()) / values.std(ddof=1) < 1.5, name


def test_no_brief_run_is_so_calm_by_luck_that_its_cumulants_seem_precise(run):
    brief = {"engine": "dsmc", "dim": 3, "n": 1000, "collisions": 4, "T_tr": 1, "T_rot": 0.3}
    runs = [run(0, seed=seed, **brief) for seed in range(40)]
    for name in ("a20", "a11", "a02", "a00"):
        values, errors = np.array([[getattr(one, name), getattr(one, f"{name}_err")] for one in runs]).T
        assert 0.6 < errors.min() / values.std(ddof=1) < 1.4, name


def test_a_relaxation_that_all_seeds_share_is_no_error():
    noise, time = np.random.default_rng(0).normal(size=(200, 50)), (np.arange(200)[:, None] + 0.5) / 200
    series = 1 / (1 + 2 * np.exp(-time / 0.2)) + 1e-3 * noise
    found = average(series, np.ones(200), Noise(0.2, age=0, white="mostly"))
    assert np.median(found.error) == pytest.approx(1e-3 / math.sqrt(200), rel=0.25)
    assert np.median(average(series, np.ones(200), Noise(0.2)).error) > 0.01
