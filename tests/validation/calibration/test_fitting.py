import warnings
from pathlib import Path

import numpy as np
import pytest

from roughgas import Gas, InputError, Mixture, ValidityWarning, collision_frequency, evolve, fit, simulate

pytestmark = pytest.mark.filterwarnings("error::roughgas.numeric.ValidityWarning")


@pytest.mark.parametrize(("name", "model"), [("cooling-3d", "S"), ("driven-2d", "E"), ("shear-3d", "E")])
def test_the_parameters_of_the_lammps_runs_are_recovered(examples, name, model):
    found = fit(examples / f"{name}.log", rtm=1, model=model)
    assert found.r == pytest.approx(0.9, abs=0.01)
    assert found.mu == pytest.approx(0.1, rel=0.1)
    for name, true in (("r", 0.9), ("mu", 0.1)):
        assert abs(getattr(found, name) - true) < 2 * found.errors[name] + found.biases[name]


def test_spins_that_catch_up_with_a_shear_flow_are_not_taken_for_a_strong_friction():
    """LAMMPS, Hertz-Mindlin, r = 0.9 and mu = 0.1. The log lacks the mean spin, which starts from 0."""
    with warnings.catch_warnings(action="ignore"):  # that only the theory's flaws leave mu = 1.8 standing
        found = fit(Path(__file__).with_name("sheared-from-rest.log"))
    assert (found.r, found.mu) == (pytest.approx(0.9, abs=0.005), pytest.approx(0.1, rel=0.1))


@pytest.mark.parametrize(
    ("free", "case"),
    [
        ("r,mu", {}),
        ("r,mu", {"r": 0.999, "mu": 0.003, "collisions": 3000}),
        ("r,mu", {"driving": 0.1, "R": "steady"}),
        ("r,mu", {"driving": 0.3, "drags": {"drag": 0.1, "spin_drag": 0.2, "spin_heating": 0.05}}),
        ("r,rtm", {"mu": np.inf, "nu": 0.01}),
        ("r,mu,heating", {"driving": 0.5, "T_tr": 1e-8, "radius": 1.5e-3, "mass": 4e-5, "dim": 3}),
    ],
)
def test_the_theorys_own_samples_give_its_parameters_back(history, free, case):
    data, known = history(**case)
    found = fit(data, free, **{name: value for name, value in known.items() if name not in free.split(",")})
    for name in free.split(","):
        assert getattr(found, name) == pytest.approx(known[name], rel=1e-4)


def test_a_value_given_for_a_free_parameter_is_set_beside_the_fit_and_has_no_say(history):
    data, known = history(noise=0.02)
    found = fit(data, **known | {"r": 0.3})
    assert (found.r, found.expected) == (fit(data, **known).r, {"r": 0.3, "mu": 0.2})
    assert found.to_pandas().set_index("parameter").loc["r", "value"] == found.r
    assert repr(found).startswith(f"Fit(r = {found.r:.4g} +- ")
    assert f"r = {found.r:.4g}" in found.plot().get_suptitle()


def test_one_of_r_and_mu_that_is_given_is_held(history):
    data, known = history()
    found = fit(data, **known | {"r": 0.89, "mu": None})
    assert (found.r, list(found.errors)) == (0.89, ["mu"])


@pytest.mark.parametrize("noise", [0, 0.01])
@pytest.mark.parametrize(("name", "true"), [("r", 1), ("mu", 0), ("mu", np.inf)])
def test_a_true_value_on_a_bound_is_reported(history, name, true, noise):
    data, known = history(noise=noise, R=0.3, nu=0.02, **{name: true})
    with warnings.catch_warnings(record=True, action="always") as caught:
        found = fit(data, **known)
    assert found.failure is None
    if not noise:
        assert getattr(found, name) == true
        assert any(name in str(warning.message) for warning in caught)
    assert name in found.undetermined or abs(getattr(found, name) - true) < 3 * found.errors[name]


@pytest.mark.parametrize(
    ("slower", "spin", "sign"),
    [
        (5, 1, "bound r = 1"),
        (1e6, 1, "collisions per particle"),
        (1e-3, 1, "collisions per particle"),
        (1, 3, "mu = inf"),
    ],
)
def test_data_in_wrong_units_fail_and_give_no_numbers(history, slower, spin, sign):
    (time, T_tr, T_rot), known = history(noise=0.01)
    with pytest.warns(ValidityWarning) as caught:
        found = fit((slower * time, T_tr, spin * T_rot), **known)
    assert sign in found.failure
    assert "units" in found.failure
    assert found.failure in [str(warning.message) for warning in caught]
    assert np.isnan([found.r, found.mu]).all()
    assert not found.comparison.agrees


def test_the_pressure_tells_r_from_mu_where_T_tr_alone_cannot():
    gas = Gas(0.8, 0.1, 0.4, nu=0.4)
    path = evolve(gas, np.linspace(0, 300, 30), 3.0, 0.5, heating=1)
    columns = {"time": path.time[10:], "T_tr": path.T_tr[10:]}
    with pytest.warns(ValidityWarning):
        blind, seeing = (
            fit(columns | more, gas=gas, heating=1) for more in ({}, {"pressure": path.pressure[10:]})
        )
    assert seeing.errors["r"] < 0.1 * blind.errors["r"]
    assert (seeing.r, seeing.mu) == pytest.approx((0.8, 0.1), rel=1e-3)


@pytest.mark.parametrize("mu", [0.2, 0.9])
def test_the_true_one_of_two_frictions_that_give_like_spins_is_found(history, mu):
    data, known = history(rtm=None, law="hertz-mindlin", mu=mu, collisions=20, count=30)
    with warnings.catch_warnings(action="ignore"):  # that the theory's own error leaves the other possible
        found = fit(data, **known)
    assert (found.r, found.mu) == pytest.approx((0.9, mu), rel=1e-3)


def test_a_steady_state_cannot_tell_them_apart_and_says_so(history):
    data, known = history(driving=0.1, R="steady", rtm=None, law="hertz-mindlin", noise=0.01, count=30)
    with pytest.warns(ValidityWarning) as caught:
        found = fit(data, **known)
    assert found.undetermined == ["mu"]
    assert found.mu == pytest.approx(0.2, rel=0.05)
    assert any("could be true instead" in str(warning.message) for warning in caught)


def test_a_mixture_gives_its_parameters_back():
    mixture = Mixture(0.9, 0.2, 0.4, radius=[0.5, 1], mass=[1, 8], share=[3, 1])
    path = evolve(mixture, np.linspace(0, 100, 30), heating=0)
    found = fit((path.time, path.T_tr, path.T_rot), gas=mixture, heating=0)
    assert (found.r, found.mu) == pytest.approx((0.9, 0.2), rel=1e-4)


@pytest.mark.parametrize(
    ("free", "case", "left_open"),
    [
        ("r,mu,heating", {"driving": 0.1, "R": "steady"}, {"r", "heating"}),
        ("r,mu,rtm", {"driving": 0.1, "R": "steady"}, {"mu", "rtm"}),
        ("r,mu", {"mu": 20}, {"mu"}),
        ("r,mu,rtm", {"mu": 0.005}, {"rtm"}),
    ],
)
def test_what_the_data_cannot_tell_is_called_undetermined(history, free, case, left_open):
    data, known = history(noise=0.02, count=30, **case)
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
        for data, known in (history(R=0.1, noise=0.03, count=30, seed=s) for s in range(12))
    ]
    assert 0.5 < misses(fits).std() < 1.35


def test_errors_match_the_scatter_of_correlated_samples_and_the_bias_covers_the_rest():
    gas = Gas(0.9, 0.1, 0.4, nu=0.1)
    heating, fits = 0.1 * collision_frequency(gas, 1.0), []
    for seed in range(16):
        with warnings.catch_warnings(action="ignore"):  # that a transient is not stationary
            run = simulate(
                gas, heating, n=500, collisions=30, T_tr=1, T_rot=0, transient=0, seed=seed, progress=False
            )
        data = [run.series[name][::2] for name in ("time", "T_tr_series", "T_rot_series")]
        fits.append(fit(data, **vars(gas), heating=heating))
    assert 0.65 < misses(fits).std() < 1.35
    for name in ("r", "mu"):
        offset = np.mean([getattr(found, name) for found in fits]) - getattr(gas, name)
        assert abs(offset) < fits[0].biases[name] < 0.15 * getattr(gas, name)


def test_the_stated_bias_grows_with_density_and_then_points_to_the_simulator(history):
    cases = (history(nu=nu, mu=0.03, noise=0.04, count=20) for nu in (0.01, 0.3))
    dilute, dense = (fit(data, **known, n=1000) for data, known in cases)
    assert dense.biases["r"] > 3 * dilute.biases["r"]
    assert dilute.advice is None
    assert "--model sim" in dense.advice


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
    with pytest.raises(InputError, match="model A does not depend on it"):
        fit(data, model="A", **known)
    with pytest.raises(InputError, match="rtm cannot be free"):
        fit(data, "r,rtm", **known | {"rtm": None, "law": "hertz-mindlin"})
