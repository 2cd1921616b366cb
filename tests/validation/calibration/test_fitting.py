import warnings

import numpy as np
import pytest

from roughgas.numeric import Gas, InputError, ValidityWarning, collision_frequency
from roughgas.sim import simulate
from roughgas.validation.calibration.fitting import fit

pytestmark = pytest.mark.filterwarnings("error::roughgas.numeric.ValidityWarning")


@pytest.mark.parametrize("name", ["cooling-3d", "driven-2d"])
@pytest.mark.parametrize("model", "ES")
def test_the_parameters_of_the_lammps_runs_are_recovered(examples, name, model):
    found = fit(examples / f"{name}.log", rtm=1, model=model)
    assert found.r == pytest.approx(0.9, abs=0.01)
    assert found.mu == pytest.approx(0.1, rel=0.1)
    for name, true in (("r", 0.9), ("mu", 0.1)):
        assert abs(getattr(found, name) - true) < 2 * found.errors[name] + found.biases[name]


@pytest.mark.parametrize(
    ("free", "case"),
    [
        ("r,mu", {}),
        ("r,mu", {"r": 0.999, "mu": 0.003, "collisions": 3000}),
        ("r,mu", {"mu": 0}),
        ("r,mu", {"driving": 0.1, "R": "steady"}),
        ("r,rtm", {"mu": np.inf, "nu": 0.01}),
        ("r,mu,heating", {"driving": 0.5, "T_tr": 1e-8, "radius": 1.5e-3, "mass": 4e-5, "dim": 3}),
    ],
)
def test_the_theorys_own_samples_give_its_parameters_back(history, free, case):
    data, known = history(**case)
    found = fit(data, free, **{name: value for name, value in known.items() if name not in free.split(",")})
    for name in free.split(","):
        assert getattr(found, name) == pytest.approx(known[name], rel=1e-4, abs=0 if known[name] else 1e-5)


def test_a_value_given_for_a_free_parameter_has_no_say(history):
    data, known = history(noise=0.02)
    assert fit(data, **known).r == fit(data, **known | {"r": 0.3}).r


@pytest.mark.parametrize("noise", [0, 0.02])
@pytest.mark.parametrize(
    ("free", "case", "left_open"),
    [
        ("r,mu,heating", {"driving": 0.1, "R": "steady"}, {"r", "heating"}),
        ("r,mu,rtm", {"driving": 0.1, "R": "steady"}, {"mu", "rtm"}),
        ("r,mu", {"mu": 20}, {"mu"}),
        ("r,mu,rtm", {"mu": 0.005}, {"rtm"}),
    ],
)
def test_what_the_data_cannot_tell_is_called_undetermined(history, free, case, left_open, noise):
    data, known = history(noise=noise, **case)
    with pytest.warns(ValidityWarning, match="do not determine"):
        found = fit(data, free, **known)
    assert left_open <= set(found.undetermined)
    for name in set(found.errors) - set(found.undetermined):
        assert abs(getattr(found, name) - known[name]) < 3 * found.errors[name]


def misses(fits):
    """The distance of each fit from the common mean, in its own errors."""
    values, errors = np.transpose([[(f.r, f.mu), (f.errors["r"], f.errors["mu"])] for f in fits], (1, 0, 2))
    return (values - values.mean(axis=0)) / errors


def test_errors_cover_white_noise_that_hits_the_first_sample_too(history):
    # Few samples cannot rule out correlated noise, so here the errors may be up to twice the scatter.
    fits = [
        fit(data, **known)
        for data, known in (history(R=0.1, noise=0.03, count=30, seed=s) for s in range(20))
    ]
    assert 0.5 < misses(fits).std() < 1.35


def test_errors_match_the_scatter_of_correlated_samples_and_the_bias_covers_the_rest():
    gas = Gas(0.9, 0.1, 0.4, nu=0.1)
    heating, fits = 0.1 * collision_frequency(gas, 1.0), []
    for seed in range(20):
        with warnings.catch_warnings(action="ignore"):  # that a transient is not stationary
            run = simulate(
                gas, heating, n=500, collisions=30, T_tr=1, T_rot=0, transient=0, seed=seed, progress=False
            )
        data = [run.dataset[name] for name in ("time", "T_tr_series", "T_rot_series")]
        fits.append(fit(data, **vars(gas), heating=heating))
    assert 0.65 < misses(fits).std() < 1.35
    for name in ("r", "mu"):
        offset = np.mean([getattr(found, name) for found in fits]) - getattr(gas, name)
        assert abs(offset) < fits[0].biases[name] < 0.15 * getattr(gas, name)


def test_the_stated_bias_grows_with_density(history):
    dilute, dense = (
        fit(data, **known).biases["r"] for data, known in (history(nu=nu) for nu in (0.01, 0.15))
    )
    assert dense > 3 * dilute


def test_a_fit_that_cannot_follow_the_data_says_so(history):
    (time, T_tr, T_rot), known = history()
    with pytest.warns(ValidityWarning) as caught:
        fit((time, T_tr[::-1], T_rot), **known)
    assert any("even the best fit disagrees" in str(warning.message) for warning in caught)


def test_bad_requests_are_named(history):
    data, known = history(count=3)
    with pytest.raises(InputError, match="at least 4 samples"):
        fit(data, **known)
    with pytest.raises(InputError, match="free = 'r,nu'"):
        fit(data, "r,nu", **known)
