import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from roughgas.numeric import (
    Gas,
    InputError,
    ValidityWarning,
    collision_frequency,
    cooling_states,
    energy_rates,
    evolve,
    steady_state,
)

GAS = Gas(r=0.9, mu=0.3, rtm=0.4)


@pytest.mark.parametrize("model", "ABCDES")
def test_a_driven_gas_without_spin_reaches_the_steady_state(model, dim):
    gas = Gas(0.9, 0.3, 0.4, dim=dim)
    path, state = evolve(gas, [0, 1e3], T_rot=0, heating=2, model=model), steady_state(gas, 2, model)
    for name in ("T_tr", "T_rot", "a20", "a11", "a02", "a00"):
        assert getattr(path, name)[-1] == approx(getattr(state, name), rel=1e-8)
    assert path.R[0] == 0


@pytest.mark.parametrize("heating", [0, 0.3])
def test_the_path_integrates_the_energy_rates(heating, random_case):
    gas, R = random_case

    def velocity(_, T):
        rates = np.array(energy_rates(gas, T[1] / T[0])) / [gas.dim, gas.spin_components]
        return 4 * collision_frequency(gas, T[0]) * T[0] * rates + [heating, 0]

    time = np.array([5.0, 6, 20])
    expected = solve_ivp(velocity, time[[0, -1]], [2, 2 * R], "DOP853", time, rtol=1e-11, atol=0).y
    path = evolve(gas, time, 2, 2 * R, heating)
    assert np.array([path.T_tr, path.T_rot]) == approx(expected, rel=1e-9)


def test_smooth_particles_follow_haffs_law_over_forty_decades_and_keep_their_spin():
    gas, time = Gas(0.9, 0, 0.4), np.array([0, *np.geomspace(1, 1e22, 23)])
    path = evolve(gas, time, T_rot=0.5, heating=0)
    assert path.T_tr == approx((1 + collision_frequency(gas, 1) * 0.19 / 4 * time) ** -2, rel=1e-7, abs=0)
    assert (path.T_rot == 0.5).all()


def test_the_faintest_friction_spins_up_at_its_own_tiny_rate():
    gas = Gas(1, 1e-12, 0.4)
    expected = 4 * collision_frequency(gas, 1) * energy_rates(gas, 0)[1] * 10
    assert evolve(gas, [0, 10], heating=0).T_rot[1] == approx(expected, rel=1e-8, abs=0)


@pytest.mark.parametrize("model", "ES")
def test_elastic_rough_particles_conserve_energy_and_reach_equipartition(model, dim):
    gas = Gas(1, np.inf, 1, dim=dim)
    path = evolve(gas, [0, 1, 1e6], heating=0, model=model)
    assert dim * path.T_tr + gas.spin_components * path.T_rot == approx(dim)
    assert (path.R[-1], path.a02[-1]) == approx((1, 0), abs=1e-9)


def test_parameters_broadcast_in_front_of_time():
    path = evolve(Gas([0.8, 0.9], 0.3, 0.4), [0, 1, 2], heating=[[0], [1], [2], [3]])
    assert path.R.shape == (4, 2, 3)
    assert path.T_tr[1, 1] == approx(evolve(GAS, [0, 1, 2]).T_tr)


@pytest.mark.parametrize("time", [[3], [3, 3], [3, 3, 4, 4]])
def test_repeated_times_are_allowed(time):
    assert evolve(GAS, time, T_tr=2).T_tr[:2] == approx(2)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"time": 5}, "list"),
        ({"time": [1, 0]}, "decrease"),
        ({"T_tr": 0}, "T_tr = 0"),
        ({"heating": -1}, "heating"),
    ],
)
def test_bad_input_is_named(arguments, cause):
    with pytest.raises(InputError, match=cause):
        evolve(GAS, **{"time": [0, 1]} | arguments)


@pytest.mark.parametrize("model", "ES")
def test_long_cooling_with_coulomb_friction_warns_of_escaping_spinners(model, recwarn):
    evolve(Gas(0.9, 0.4, 0.4, dim=3), [0, 100], heating=0, model=model)
    evolve(Gas(0.9, [0, 100, np.inf], 0.4, dim=3), [0, 1e6], T_rot=0.1, heating=0)
    assert not recwarn
    with pytest.warns(ValidityWarning, match="keep a fast spin"):
        evolve(Gas(0.9, [np.inf, 0.4], 0.4, dim=3), [0, 1e5], heating=0, model=model)


@pytest.mark.filterwarnings("ignore:after this much cooling")
@pytest.mark.parametrize(("model", "mu"), [*((model, 0.5) for model in "ABCDE"), ("S", 1)])
def test_a_cooling_gas_settles_in_its_cooling_state(model, mu, dim):
    gas = Gas(0.9, mu, 0.4, dim=dim)
    (state,) = cooling_states(gas, model)
    path = evolve(gas, [0, 1e12], heating=0, model=model)
    assert state.stable
    assert (path.R[1], path.a11[1]) == approx((state.R, state.a11), rel=1e-6)
    assert path.T_tr[1] == approx(
        (state.cooling_rate * collision_frequency(gas, 1) * 1e12) ** -2, rel=1e-6, abs=0
    )


@pytest.mark.filterwarnings("ignore:after this much cooling")
def test_with_weak_friction_the_start_decides_whether_spin_outlives_translation():
    gas = Gas(0.9, 0.1, 0.4)
    low, divide, runaway = states = cooling_states(gas)
    assert [state.stable for state in states] == [True, False, True]
    assert np.inf == runaway.R
    below, above = evolve(gas, [0, 1e40], T_rot=divide.R * np.array([0.99, 1.01]), heating=0).R[:, 1]
    assert below == approx(low.R) and above > 1e50


def test_spin_can_outlive_translation_only_below_a_threshold_of_friction(dim):
    threshold = np.sqrt(0.1 / 1.9)
    assert np.inf == cooling_states(Gas(0.9, threshold * 0.9999, 0.4, dim=dim))[-1].R
    assert np.inf > cooling_states(Gas(0.9, threshold * 1.0001, 0.4, dim=dim))[-1].R


def test_two_fixed_points_are_found_right_up_to_where_they_merge():
    none, both = 0.01, 0.1
    for _ in range(30):
        middle = (none + both) / 2
        none, both = (none, middle) if len(cooling_states(Gas(0.9, middle, 0.4))) == 3 else (middle, both)
    stable, unstable, _ = cooling_states(Gas(0.9, both, 0.4))
    assert 1 < unstable.R / stable.R < 1.001


def test_smooth_cooling_states():
    assert [(s.R, s.stable) for s in cooling_states(Gas(0.9, 0, 0.4))] == [(0, False), (np.inf, True)]
    with pytest.raises(InputError, match="do not cool"):
        cooling_states(Gas(1, 0, 0.4))
