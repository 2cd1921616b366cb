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

DRIVING = {"heating": 0.7, "spin_heating": 1.3, "drag": 0.2, "spin_drag": 0.05}
# The steady R of heated rough disks by DSMC, against the spins' share of the power, at r = 0.7
# and two rtm: A. Megias and A. Santos, Front. Phys. 10, 971671 (2022).
SPINS_SHARE = np.array([0, 0.1, 0.25, 0.5, 0.8, 0.9, 1])
MEGIAS_SANTOS = {
    -0.7: [0.05463, 0.4236, 1.1477, 3.2127, 10.924, 19.908, 60.72],
    0.0: [0.24419, 0.42647, 0.7632, 1.5939, 3.6363, 4.991, 7.309],
}


def test_a_gas_with_drag_meets_its_reference_values():
    gas = Gas(0.9, 0.3, 0.4, dim=3, diameter=1)
    E, S = (steady_state(gas, model=model, drag=0.3) for model in "ES")
    assert (E.T_tr, E.T_rot) == approx((1.048650, 0.283129), abs=5e-7)
    assert (S.T_tr, S.T_rot) == approx((1.0492, 0.2766), rel=1e-3)  # independent Monte Carlo, to its error


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("rtm", MEGIAS_SANTOS)
def test_model_S_meets_megias_and_santos_within_one_percent_where_model_E_does_not(rtm):
    gas = Gas(0.7, np.inf, rtm, q=0.5)
    E, S = (steady_state(gas, 1 - SPINS_SHARE, model, spin_heating=2 * SPINS_SHARE).R for model in "ES")
    assert approx(MEGIAS_SANTOS[rtm], rel=0.01) == S
    assert approx(MEGIAS_SANTOS[rtm], rel=0.01) != E


@pytest.mark.parametrize("model", "ABCDE")
def test_the_steady_state_rests_and_relaxes_as_its_rates_say(model, dim):
    gas = Gas(0.8, 0.25, 0.3, dim=dim)

    def velocity(T):
        rates = np.array(energy_rates(gas, T[1] / T[0], model)) / [dim, gas.spin_components]
        return 4 * collision_frequency(gas, T[0]) * T[0] * rates + [0.7, 1.3] - 2 * T * [0.2, 0.05]

    state = steady_state(gas, model=model, **DRIVING)
    T = np.array([state.T_tr, state.T_rot])
    assert velocity(T) == approx(0, abs=1e-12)
    jacobian = np.array([velocity(T + h) - velocity(T - h) for h in np.diag(T) * 1e-5]).T / (2e-5 * T)
    assert state.relaxation_rates == approx(np.sort(-np.linalg.eigvals(jacobian).real), rel=1e-7)
    assert state.dissipation == approx(-sum(energy_rates(gas, state.R, model)))


@pytest.mark.parametrize("model", "ES")
def test_the_gas_evolves_to_it_in_any_units(model, dim):
    radius, mass, T = 1.5e-3, 4e-5, 1e-8
    time = radius * np.sqrt(mass / T)
    gas = Gas(0.8, 0.5, 0.3, dim=dim, radius=radius, mass=mass)
    si = {name: value * (T if "heating" in name else 1) / time for name, value in DRIVING.items()}
    state = steady_state(Gas(0.8, 0.5, 0.3, dim=dim), model=model, **DRIVING)
    for other in steady_state(gas, model=model, **si), evolve(gas, [0, 500 * time], T, model=model, **si):
        found = np.array([other.T_tr / T, other.T_rot / T, other.a20, other.a11, other.a02]).reshape(5, -1)[
            :, -1
        ]
        assert found == approx([state.T_tr, state.T_rot, state.a20, state.a11, state.a02], rel=1e-7)


def test_a_langevin_bath_brings_elastic_particles_to_its_own_temperature(dim):
    state = steady_state(Gas(1, np.inf, 1, dim=dim), 0.6, "S", drag=0.1, spin_heating=3, spin_drag=0.5)
    assert (state.T_tr, state.T_rot, state.a20, state.a11, state.a02) == approx((3, 3, 0, 0, 0), abs=1e-9)


def test_a_drag_on_both_only_slows_the_clock_of_a_cooling_gas():
    gas, time = Gas(0.8, 0.5, 0.3, dim=3), np.linspace(0, 20, 5)
    dragged = evolve(gas, time, 1, 0.3, 0, "S", drag=0.1, spin_drag=0.1)
    free = evolve(gas, -np.expm1(-0.1 * time) / 0.1, 1, 0.3, 0, "S")
    assert dragged.T_rot == approx(free.T_rot * np.exp(-0.2 * time), rel=1e-8)
    for name in ("a20", "a11", "a02", "a00"):
        assert getattr(dragged, name) == approx(getattr(free, name), abs=1e-8)


def test_spins_alone_sustain_a_gas_only_above_a_threshold_of_friction(dim):
    threshold = np.sqrt(0.1 / 1.9)
    assert steady_state(Gas(0.9, 1.001 * threshold, 0.4, dim=dim), spin_heating=1).R > 1e4
    with pytest.warns(ValidityWarning, match="friction cannot pass on"):
        state = steady_state(Gas(0.9, [0.999 * threshold, 0.5], 0.4, dim=dim), spin_heating=1)
    assert np.isnan(state.T_tr).tolist() == [True, False]


def test_of_two_steady_states_the_stable_one_is_found():
    gas, driving = Gas(0.9, 0.4, 0.4), {"spin_heating": 1, "drag": 0.01}
    hot, cold = evolve(gas, [0, 3e3], T_tr=[1, 1e-4], T_rot=1, **driving).T_tr[:, 1]
    assert steady_state(gas, **driving).T_tr == approx(hot) and cold < 1e-20


def test_the_spin_of_smooth_particles_follows_its_own_driving():
    state = steady_state(Gas(0.9, 0, 0), 1, spin_heating=[0, 3], spin_drag=0.5)
    assert state.T_rot == approx([0, 3]) and state.relaxation_rates[1] == approx(1)


@pytest.mark.parametrize("model", "ES")
@pytest.mark.parametrize(
    ("gas", "driving", "cause"),
    [
        (Gas(0.9, 0.3, 0.4), {"heating": 0, "drag": 1}, "no heating"),
        (Gas(1, np.inf, 1), {"spin_heating": 1}, "nothing dissipates"),
        (Gas(1, 0, 0), {"spin_drag": 1}, "nothing dissipates"),
        (Gas(0.9, 0, 0), {"heating": 1, "spin_heating": 1}, "friction cannot"),
        (Gas(0.9, 0.3, 0.4), {"spin_heating": 1, "drag": 10}, "friction cannot"),
        (Gas(0.9, 0.3, 0.4), {"darg": 1}, "did you mean drag"),
    ],
)
def test_a_gas_without_a_steady_state_is_told_so(gas, driving, cause, model):
    with pytest.raises(InputError, match=cause):
        steady_state(gas, model=model, **driving)


def test_cooling_past_what_floats_can_follow_is_refused():
    with pytest.raises(InputError, match="T_tr falls below"):
        evolve(Gas(0.9, 0.3, 0.4), [0, 200], heating=0, drag=1)
