"""model="sim": the event-driven simulator in the place of the theory."""

import warnings

import numpy as np
import pytest

from roughgas import Gas, InputError, ValidityWarning, compare, fit, simulate
from roughgas.validation.calibration import replicas

pytestmark = pytest.mark.filterwarnings("error::roughgas.numeric.ValidityWarning")

DENSE = Gas(r=0.7, mu=0.15, rtm=0.4, nu=0.3, dim=3)
QUICK = {"model": "sim", "replicas": 8, "workers": 1}


def experiment(seed=1, heating=0.3, transient=0, T_rot=0, collisions=25):
    with warnings.catch_warnings(action="ignore"):  # that a transient is not stationary
        return simulate(
            DENSE, heating, n=1000, collisions=collisions, T_tr=1, T_rot=T_rot, transient=transient, seed=seed
        )


def test_the_simulator_removes_the_bias_that_the_theory_has_in_a_dense_gas():
    run = experiment(collisions=50)
    with warnings.catch_warnings(action="ignore"):  # that the theory's bias leaves r open
        by_theory = fit(run)
    found = fit(run, **QUICK)
    assert by_theory.r - DENSE.r > 3 * found.errors["r"]
    for name in ("r", "mu"):
        assert abs(getattr(found, name) - getattr(DENSE, name)) < 3 * found.errors[name]
    assert (found.biases, found.advice, found.comparison.agrees) == ({"r": 0, "mu": 0}, None, True)


@pytest.mark.parametrize("start", [{}, {"heating": 0, "collisions": 8}, {"transient": 30, "T_rot": 0.2}])
def test_the_verdict_is_sharper_than_the_theory_can_be(start):
    """A few faithful runs in a hundred are found to disagree, so one of three may be."""
    warnings.filterwarnings("ignore", "the cooling gas has broken into vortices")  # as one of them just may
    runs = [experiment(seed, **start) for seed in (1, 2, 3)]
    faithful = [compare(run, **QUICK) for run in runs]
    assert [found.agrees for found in faithful].count(True) >= 2
    assert [compare(run, mu=0.2, **QUICK).agrees for run in runs].count(False) >= 2
    assert faithful[0].deviations["T_tr"]["allowed"] < compare(runs[0]).deviations["T_tr"]["allowed"] / 1.5


def test_noise_of_measurement_is_allowed_for_and_a_seed_fixes_the_result():
    series = experiment().series
    noise = np.exp(0.08 * np.random.default_rng(0).normal(size=(2, len(series["time"]))))
    data = series["time"], *(noise * [series["T_tr_series"], series["T_rot_series"]])
    known = {"gas": DENSE, "heating": 0.3, "n": 1000} | QUICK
    one, same, other = (compare(data, **known | more) for more in ({}, {"workers": 2}, {"seed": 1}))
    assert one.agrees
    assert 0.08 < one.deviations["T_tr"]["allowed"] < 0.16
    assert one.deviations == same.deviations != other.deviations


def test_a_very_large_gas_is_simulated_in_a_stated_smaller_box(monkeypatch, history):
    monkeypatch.setattr(replicas, "MOST_PARTICLES", 300)
    data, known = history(collisions=5, nu=0.02)
    with pytest.warns(ValidityWarning, match="300 particles in the place of 1000000"):
        comparison = compare(data, **known, n=10**6, **QUICK)
    assert "of 300 particles" in comparison.data.taken["replicas"].source
    assert comparison.agrees


def test_data_too_long_to_simulate_are_refused_before_any_run(history):
    data, known = history(driving=0.1, collisions=1e7)
    with pytest.raises(InputError, match=r"too many to simulate.*--stop"):
        compare(data, **known, n=1000, **QUICK)
