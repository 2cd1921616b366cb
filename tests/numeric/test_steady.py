import itertools

import numpy as np
import pytest
from pytest import approx

from roughgas.numeric import (
    Gas,
    InputError,
    ValidityWarning,
    collision_frequency,
    energy_rates,
    evolve,
    steady_state,
)

GAS = Gas(r=0.9, mu=0.3, rtm=0.4)


def velocity(gas, model, heating, T_tr, T_rot):
    tr, rot = energy_rates(gas, T_rot / T_tr, model)
    scale = 2 * collision_frequency(gas, T_tr) * T_tr
    return np.array([heating + 2 / gas.dim * scale * tr, 2 / gas.spin_components * scale * rot])


@pytest.mark.parametrize("model", "ABCDE")
def test_the_steady_state_rests_and_relaxes_as_its_rates_say(model, random_case):
    gas, heating = random_case
    state = steady_state(gas, heating, model)
    T = np.array([state.T_tr, state.T_rot])
    assert velocity(gas, model, heating, *T) == approx(0, abs=1e-13)
    differences = [
        velocity(gas, model, heating, *T + h) - velocity(gas, model, heating, *T - h)
        for h in np.diag(T) * 1e-5
    ]
    rates = -np.linalg.eigvals(np.array(differences).T / (2e-5 * T))
    assert state.relaxation_rates == approx(np.sort(rates), rel=1e-7)


def test_the_relaxation_rates_of_model_A_avoid_crossing():
    rtm = np.linspace(-0.999, 1, 2000)
    slow, fast = steady_state(Gas(0.95, np.inf, rtm), model="A").relaxation_rates
    assert (fast / slow).min() == approx(1.034, abs=1e-3)
    assert rtm[(fast / slow).argmin()] == approx(-0.843, abs=1e-3)
    assert fast[-1] / slow[-1] == approx(13.66, abs=0.005)


@pytest.mark.filterwarnings("ignore::roughgas.numeric.ValidityWarning")
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("model", "ABCDES")
def test_no_corner_of_the_parameters_gives_nan(model, dim):
    corners = itertools.product(
        [0, 0.5, 1], [0, 1e-300, 1e-12, 1, 1e300, np.inf], [-1, 1e-15 - 1, 0, 1], [0.01, 0.4, 1], [0, 1]
    )
    *parameters, heating = np.array(list(corners)).T
    state = steady_state(Gas(*parameters, dim=dim), heating, model)
    for name, value in vars(state).items():
        if name in ("system", "model") or value is None:
            continue
        assert not np.isnan(value).any(), name
    assert (state.R >= 0).all() and (state.dissipation >= 0).all() and (state.relaxation_rates >= 0).all()


@pytest.mark.parametrize("model", "ABCDES")
@pytest.mark.parametrize("gas", [Gas(1, np.inf, 1), Gas(1, 0.3, -1), Gas(1, np.inf, 1, q=0.37, dim=3)])
def test_without_dissipation_there_is_no_steady_state(gas, model):
    with pytest.raises(InputError, match="nothing dissipates"):
        steady_state(gas, model=model)


def test_without_heating_there_is_no_steady_state():
    with pytest.raises(InputError, match="no heating"):
        steady_state(GAS, heating=0)


def test_an_elastic_point_in_an_array_gets_its_limit_and_a_warning():
    with pytest.warns(ValidityWarning, match="nothing dissipates"):
        state = steady_state(Gas([0.9, 1], np.inf, 1))
    assert state.T_tr[0] == steady_state(Gas(0.9, np.inf, 1)).T_tr
    assert (state.T_tr[1], state.R[1]) == (np.inf, approx(1))


@pytest.mark.parametrize(("mu", "rtm"), [(0, 0.4), (0.3, -1)])
def test_smooth_particles_have_an_undetermined_spin(mu, rtm, dim):
    with pytest.warns(ValidityWarning, match="T_rot is undetermined"):
        state = steady_state(Gas(0.9, mu, rtm, dim=dim))
    assert (state.R, state.relaxation_rates[0]) == (0, 0)
    assert state.effective_restitution == approx(0.9)


def test_effective_restitution():
    assert steady_state(Gas(0.9, 0.1, 0, dim=3)).effective_restitution == approx(0.767, abs=5e-4)
    assert np.isnan(steady_state(Gas(0.2, 1, 0, dim=3)).effective_restitution)


@pytest.mark.parametrize("model", "ES")
def test_si_units_give_the_same_physics(model, dim):
    radius, mass, T = 1.5e-3, 4e-5, 1e-8
    time = radius * np.sqrt(mass / T)
    reduced, si = Gas(0.9, 0.3, 0.4, dim=dim), Gas(0.9, 0.3, 0.4, dim=dim, radius=radius, mass=mass)
    one, other = steady_state(reduced, 1, model), steady_state(si, T / time, model)
    assert [other.T_rot / T, *other.relaxation_rates * time] == approx(
        [one.T_rot, *one.relaxation_rates], rel=1e-12
    )
    path = evolve(si, [0, 5 * time], T, 0, T / time, model)
    assert path.T_rot / T == approx(evolve(reduced, [0, 5], model=model).T_rot, rel=1e-9)


def test_long_arrays_agree_with_single_points():
    mu = np.geomspace(1e-6, 1e3, 5000)
    state = steady_state(Gas(0.9, mu, 0.4), heating=[[1], [8]])
    assert state.relaxation_rates.shape == (2, 2, 5000)
    assert state.T_tr[1] == approx(4 * state.T_tr[0])
    for i in (0, 2047, 2048, 4999):
        assert state.R[1, i] == approx(steady_state(Gas(0.9, mu[i], 0.4)).R, rel=1e-14, abs=0)


@pytest.mark.parametrize("model", "ES")
@pytest.mark.parametrize("drag", [0, 1])
def test_no_gases_have_no_states(model, drag):
    assert steady_state(Gas(0.9, [], 0.4), model=model, drag=drag).T_tr.shape == (0,)
    assert evolve(Gas(0.9, [], 0.4), [0, 1], model=model, drag=drag).stress.shape == (2, 2, 0, 2)
