"""Steady states and evolution in uniform shear."""

import numpy as np
import pytest

from roughgas.numeric import Gas, InputError, ValidityWarning, collision_frequency, evolve, steady_state
from roughgas.numeric.cumulants import ClosureWarning
from roughgas.numeric.shear.states import quick_shear

ROUGH = {"r": 0.9, "mu": 0.3, "rtm": 0.4, "diameter": 1}
SPHERES, DISKS = Gas(**ROUGH, nu=0.3, dim=3), Gas(**ROUGH, nu=0.4)


def rheology(state):
    stress, p = state.stress, state.pressure
    differences = -np.diff(np.diag(stress)) / p
    return [state.T_tr, state.R, p / state.system.gas.number_density, -stress[0, 1] / p, *differences]


@pytest.mark.parametrize(
    ("gas", "expected"),
    [
        (Gas(**ROUGH | {"mu": 0.1}, nu=0.3, dim=3), [0.553, 0.1375, 2.272, 0.449, 0.075, 0.097]),
        (DISKS, [1.676, 0.346, 4.839, 0.437, 0.122]),
    ],
)
def test_the_steady_state_equals_a_quasi_monte_carlo_solution_of_the_closure(gas, expected):
    assert rheology(steady_state(gas, shear_rate=1)) == pytest.approx(expected, rel=3e-4, abs=5e-4)


@pytest.mark.parametrize(("gas", "R"), [(Gas(**ROUGH | {"mu": 0.1}, nu=0.3, dim=3), 0.1330), (DISKS, 0.3318)])
def test_the_cumulants_bring_R_to_a_monte_carlo_solution_of_the_enskog_equation(gas, R):
    """That solution is good to 0.2%. The Gaussian is 4% off, and the cumulants without their sources 0.6%."""
    assert pytest.approx(R, rel=4e-3) == steady_state(gas, shear_rate=1, model="S").R


@pytest.mark.parametrize(
    ("gas", "model"),
    [(DISKS, "E"), (SPHERES, "E"), (SPHERES, "S"), (Gas(0.9, 0.3, law="hertz-mindlin"), "S")],
)
@pytest.mark.parametrize("driving", [{}, {"spin_heating": 0.2, "drag": 0.3, "spin_drag": 0.2}])
def test_vanishing_shear_gives_the_gas_at_rest(gas, model, driving):
    weak, none = (steady_state(gas, 1, model, shear_rate=rate, **driving) for rate in (1e-9, 0))
    for name in ("T_tr", "T_rot", "pressure", "dissipation", "a20", "a11", "a02", "a00"):
        assert getattr(weak, name) == pytest.approx(getattr(none, name), rel=1e-6, abs=1e-7)
    assert weak.relaxation_rates == pytest.approx(none.relaxation_rates, rel=1e-3)
    weak, none = (evolve(gas, [0, 0.1, 3], 1, 0, 1, model, shear_rate=rate, **driving) for rate in (1e-9, 0))
    for name in ("T_tr", "T_rot", "pressure"):
        assert getattr(weak, name) == pytest.approx(getattr(none, name), rel=2e-6)


@pytest.mark.parametrize(("gas", "model"), [(DISKS, "S"), (SPHERES, "E")])
def test_the_work_of_the_shear_stress_is_dissipated_and_no_torque_is_left(gas, model):
    state = steady_state(gas, shear_rate=2, model=model)
    lost = state.dissipation * 2 * collision_frequency(gas, state.T_tr) * state.T_tr
    assert -2 * state.stress[0, 1] / gas.number_density == pytest.approx(lost, rel=1e-6)
    assert state.stress[0, 1] == pytest.approx(state.stress[1, 0], rel=1e-6)
    assert state.mean_spin == pytest.approx(-1, rel=0.05)


@pytest.mark.parametrize("model", "ES")
def test_the_other_sign_mirrors_the_state_and_units_only_scale_it(model):
    state = steady_state(SPHERES, shear_rate=1, drag=0.1, model=model)
    small = Gas(**ROUGH | {"diameter": 1e-4}, mass=2e-9, nu=0.3, dim=3)
    other = steady_state(small, shear_rate=-50, drag=5, model=model)
    energy = 2e-9 * (50 * 1e-4) ** 2
    assert other.T_rot / energy == pytest.approx(state.T_rot, rel=1e-6)
    assert other.mean_spin == pytest.approx(-50 * state.mean_spin, rel=1e-6)
    mirror = np.diag([1, -1, 1])
    assert other.stress * 1e-12 / energy == pytest.approx(mirror @ state.stress @ mirror, rel=1e-6)


@pytest.mark.parametrize(("gas", "T_tr", "model"), [(DISKS, 1e-8, "E"), (SPHERES, 1e4, "E"), (DISKS, 1, "S")])
def test_evolution_from_far_away_ends_in_the_steady_state(gas, T_tr, model):
    state = steady_state(gas, shear_rate=1, model=model)
    run = evolve(gas, [0, 300], T_tr, shear_rate=1, mean_spin=0, model=model)
    assert (run.T_tr[0], run.T_rot[0], run.mean_spin[0]) == pytest.approx((T_tr, 0, 0), rel=1e-14)
    for name in ("T_tr", "T_rot", "mean_spin", "stress"):
        assert getattr(run, name)[..., -1] == pytest.approx(getattr(state, name), rel=3e-6)


@pytest.mark.parametrize("mu", [0, 0.1])
def test_spins_that_start_at_rest_never_get_a_negative_temperature(mu):
    with quick_shear():
        run = evolve(
            Gas(1, mu, law="hertz-mindlin"), [0, *np.geomspace(1e-20, 1, 40)], shear_rate=0.55, mean_spin=0
        )
    assert (run.T_rot >= 0).all()
    assert run.T_rot.any() == (mu > 0)


def test_a_gas_started_with_the_steady_anisotropy_stays_steady():
    state = steady_state(DISKS, shear_rate=1)
    run = evolve(DISKS, [0, 0.3], state.T_tr, state.T_rot, shear_rate=1, anisotropy=state)
    assert run.stress == pytest.approx(np.stack([state.stress] * 2, axis=-1), rel=1e-6)


def test_cumulants_that_grow_large_between_the_outputs_are_warned_of():
    with pytest.warns(ClosureWarning):
        run = evolve(DISKS, [0, 300], T_rot=30, shear_rate=1, model="S")
    assert abs(run.a02).max() < 0.1


def test_without_collisions_the_flow_stretches_the_velocities():
    gas = Gas(**ROUGH, nu=1e-12)
    kinetic = evolve(gas, [0, 3], shear_rate=1).stress[..., -1] / gas.number_density
    assert kinetic == pytest.approx(np.array([[10, -3], [-3, 1]]), rel=1e-6)


def test_arrays_give_each_point_its_own_state():
    rates = np.array([[0.0], [-1.0]])
    state = steady_state(Gas(**ROUGH | {"mu": [0.1, 0.3, np.inf]}, nu=0.4), heating=0.5, shear_rate=rates)
    assert state.stress.shape == (2, 2, 2, 3)
    for row, rate in enumerate(rates[:, 0]):
        alone = steady_state(DISKS, heating=0.5, shear_rate=rate)
        assert state.stress[:, :, row, 1] == pytest.approx(alone.stress, rel=1e-6, abs=1e-9)
    assert evolve(DISKS, [0, 1, 1, 2], T_tr=[1, 2, 3], shear_rate=rates).stress.shape == (2, 2, 2, 3, 4)


def test_a_dilute_suspension_has_an_ignited_and_a_quenched_state():
    gas = Gas(**ROUGH, nu=1e-3)
    with pytest.warns(ValidityWarning, match="two stable states") as caught:
        ignited = steady_state(gas, shear_rate=1, drag=0.1)
    with quick_shear():
        quenched, hot = evolve(gas, [0, 1e5], T_tr=[1e-3, 1e6], shear_rate=1, drag=0.1).T_tr[:, -1]
    assert hot == pytest.approx(ignited.T_tr, rel=1e-3)
    assert quenched < hot / 1000
    assert f"{quenched:.4g}"[:-1] in str(caught[0].message)
    with pytest.warns(ValidityWarning, match="quenches"):
        assert steady_state(gas, shear_rate=1, drag=1).T_tr < quenched


@pytest.mark.parametrize(
    ("particles", "driving", "cause"),
    [
        ({"r": 1, "mu": 0}, {}, "nothing dissipates"),
        ({"r": 1, "mu": np.inf, "rtm": 1}, {}, "nothing dissipates"),
        ({"mu": 0}, {"spin_heating": 1}, "nothing brakes"),
    ],
)
def test_a_gas_without_a_steady_state_is_told_so(particles, driving, cause):
    with pytest.raises(InputError, match=cause):
        steady_state(Gas(**ROUGH | particles), shear_rate=1, **driving)


def test_points_without_a_steady_state_get_their_limits():
    gas = Gas(r=[0.9, 1, 0.9], mu=np.inf, rtm=1)
    with pytest.warns(ValidityWarning, match="no steady state exists at"):
        T_tr = steady_state(gas, shear_rate=[0, 1, 1]).T_tr
    assert T_tr[:2].tolist() == [0, np.inf]
    assert 0 < T_tr[2] < np.inf


def test_weak_friction_tends_to_the_smooth_gas():
    with pytest.warns(ValidityWarning, match="smooth"):
        smooth = steady_state(Gas(**ROUGH | {"mu": 0}), shear_rate=1)
    weak = steady_state(Gas(**ROUGH | {"mu": 1e-9}), shear_rate=1)
    assert weak.stress == pytest.approx(smooth.stress, rel=1e-6)
    assert 1e-10 < weak.R < 1e-8


@pytest.mark.parametrize("model", "ABCD")
def test_the_models_with_a_simplified_rule_refuse_shear(model):
    with pytest.raises(InputError, match=f"model {model} does not take shear_rate"):
        steady_state(DISKS, shear_rate=1, model=model)
