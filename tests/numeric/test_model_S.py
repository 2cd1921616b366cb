import numpy as np
import pytest
from pytest import approx

from roughgas.numeric import (
    Gas,
    ValidityWarning,
    collision_frequency,
    cooling_states,
    energy_rates,
    evolve,
    steady_state,
)
from roughgas.numeric.kernels import collision_parameters, kernel


def motion(gas, state):
    values = kernel("motion", gas.dim, "S").stacked(*collision_parameters(gas), 1.0, 0.0, *state)
    return values[: len(state)], values[len(state) :].reshape(len(state), -1)


def test_every_collision_integral_equals_quadrature(random_case, by_quadrature):
    gas, R = random_case
    d, k, change = gas.dim, gas.spin_components, by_quadrature(gas, R)
    for a in 0.1 * np.eye(d + 2, d + 1, -1):  # the Gaussian, then each cumulant alone
        expected = change(a) / 2
        state = [1, R, *(a * [1, R, R**2, R][: d + 1])]
        assert motion(gas, state)[0] == approx(expected, rel=1e-9, abs=1e-12)
        rates = energy_rates(gas, R, "S", **dict(zip(("a20", "a11", "a02", "a00"), a, strict=False)))
        assert rates == approx(expected[:2] * [d / 2, k / 2], rel=1e-9)


def test_the_jacobian_is_the_derivative_of_the_motion(random_case):
    gas, R = random_case
    state = np.array([1.3, R, 0.05, -0.1, 0.2, 0.07][: gas.dim + 3])
    slopes = [
        (motion(gas, state + h)[0] - motion(gas, state - h)[0]) / 2e-6 for h in 1e-6 * np.eye(len(state))
    ]
    assert motion(gas, state)[1] == approx(np.array(slopes).T, abs=1e-8)


def test_without_cumulants_the_rates_are_exactly_model_Es(random_case):
    assert energy_rates(*random_case, "S") == energy_rates(*random_case, "E")


def test_the_steady_state_matches_the_closure_by_quadrature():
    gas = Gas(0.95, 0.5, 0.4)
    S, E = steady_state(gas, model="S"), steady_state(gas, model="E")
    found = [S.T_tr / E.T_tr, S.R / E.R, S.a20, S.a11, S.a02]
    assert np.round(found, 3).tolist() == [1.003, 0.966, -0.015, 0.111, 0.032]


def test_weak_friction_gives_van_noije_and_ernsts_a20(dim):
    r = np.array([0, 0.3, 0.8, 0.99])
    published = 16 * (1 - r) * (1 - 2 * r**2) / (73 + 56 * dim - 24 * dim * r - 105 * r + 30 * r**2 * (1 - r))
    assert steady_state(Gas(r, 1e-13, 0.4, dim=dim), model="S").a20 == approx(published, rel=1e-9)
    with pytest.warns(ValidityWarning, match="undetermined"):
        assert steady_state(Gas(r, 0, 0.4, dim=dim), model="S").a20 == approx(published, rel=1e-12)


def test_the_slow_rate_is_the_one_with_which_the_temperatures_settle():
    gas = Gas(0.95, 0.5, 0.4)
    state = steady_state(gas, model="S")
    gap = evolve(gas, [0, 70, 80], model="S").T_tr - state.T_tr
    assert np.log(gap[1] / gap[2]) / 10 == approx(state.relaxation_rates[0], rel=1e-3)


@pytest.mark.filterwarnings("ignore:after this much cooling")
def test_large_cumulants_warn():
    with pytest.warns(ValidityWarning, match="cumulants"):
        evolve(Gas(0.8, 0.05, 0.4), [0, 1e4], heating=0, model="S")


@pytest.mark.filterwarnings("error")
def test_a_start_without_spin_does_not_warn(dim):
    path = evolve(Gas(0.9, 0.3, 0.4, dim=dim), [0, *np.geomspace(1e-6, 100, 50)], model="S")
    assert path.a02[1] > 1000  # a few particles have all the spin


def test_large_cumulants_between_the_samples_warn_too():
    with pytest.warns(ValidityWarning, match="cumulants"):
        path = evolve(Gas(0.9, 0.3, 0.4), [0, 1e4], T_rot=300, model="S")
    assert abs(path.a02[-1]) < 0.1


def test_smooth_particles_cool_with_the_a20_that_evolve_reaches():
    gas = Gas(0.9, 0, 0, dim=3)
    path, states = evolve(gas, [0, 1e9], heating=0, model="S"), cooling_states(gas, "S")
    assert [(state.R, state.stable) for state in states] == [(0, False), (np.inf, True)]
    for state in states:
        assert state.a20 == approx(path.a20[1], rel=1e-6) == approx(-0.01455, abs=5e-6)
        assert (state.cooling_rate * collision_frequency(gas, 1) * 1e9) ** -2 == approx(
            path.T_tr[1], rel=1e-6, abs=0
        )
