import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from roughgas.numeric import (
    Gas,
    InputError,
    collision_frequency,
    energy_rates,
    impact_angle_density,
    mean_tangential_restitution,
    steady_state,
)
from roughgas.numeric.impacts import sliding_share, tangential_restitution

# From 30-digit quadrature at r = 0.9, mu = 0.3, rtm = 0.4: both rates at R = 0.55, steady R, dissipation.
REFERENCE = {
    (2, "A"): (-0.1, -0.01875, 0.4, 0.1075),
    (2, "B"): (-0.0994414722316, -0.0249927576796, 0.349131774373, 0.108167238067),
    (2, "C"): (-0.0984978524736, -0.0299374736744, 0.321611190708, 0.107969525841),
    (2, "D"): (-0.0898617009063, -0.0294284293604, 0.305772418341, 0.100854711038),
    (2, "E"): (-0.0893101516277, -0.0281481984478, 0.293758930109, 0.0993661552726),
    (3, "E"): (-0.126044972613, -0.0587388925986, 0.269994099497, 0.14676886701),
}


@pytest.mark.parametrize(("dim", "model"), REFERENCE)
def test_reference_values_are_met(dim, model):
    gas = Gas(r=0.9, mu=0.3, rtm=0.4, dim=dim)
    state = steady_state(gas, model=model)
    found = (*energy_rates(gas, 0.55, model), state.R, state.dissipation)
    assert found == approx(REFERENCE[dim, model], rel=1e-10, abs=0)


@pytest.mark.parametrize("model", "ABCDE")
def test_rates_equal_quadrature_of_the_collision_rule(model, random_case, collisions):
    gas, R = random_case
    sample = collisions(gas, R, by_centres=model in "BD")
    mean_eta = sample.sticking_eta if model == "A" else sample.mean(sample.eta)
    if model in "ABC":
        sample = collisions(gas, R, eta=mean_eta)
    changes = (
        (new**2 - old**2).sum(axis=(1, 2)) / 2 for old, new in zip(sample.before, sample.after, strict=True)
    )
    expected = np.array([sample.mean(change) / 4 for change in changes]) * [1, gas.q]
    assert energy_rates(gas, R, model) == approx(expected, rel=1e-9)
    assert mean_tangential_restitution(gas, R, model) == approx(
        2 * mean_eta * (1 + gas.q) / gas.q - 1, rel=1e-9
    )


def test_impact_angles_give_the_sliding_share_and_the_mean_restitution(random_case, collisions):
    gas, R = random_case
    border = np.pi - np.arctan(gas.mu * (1 + gas.q) * (1 + gas.r) / (gas.q * (1 + gas.rtm)))
    sample = collisions(gas, R)

    def integral(function, end=np.pi):
        return quad(lambda g: function(g) * impact_angle_density(gas, g, R), np.pi / 2, end, points=[border])[
            0
        ]

    assert integral(lambda g: 1) == approx(1)
    assert integral(lambda g: 1, border) == approx(sample.mean(sample.sliding))
    assert sliding_share(gas, R) == approx(sample.mean(sample.sliding))
    assert integral(lambda g: tangential_restitution(gas, g)) == approx(mean_tangential_restitution(gas, R))


def test_restitution_has_its_limits_for_grazing_and_head_on_impacts():
    gas = Gas(r=0.9, mu=[[0], [0.3], [np.inf]], rtm=0.4)
    expected = [[-1, -1], [-1, 0.4], [0.4, 0.4]]
    assert tangential_restitution(gas, [np.pi / 2, np.pi]) == approx(np.array(expected))


def test_collision_frequency_is_enskogs():
    a, m, T, nu = 1.5e-3, 4e-5, 1e-8, 0.2
    speed = np.sqrt(np.pi * T / m)
    disks = 4 * a * nu / (np.pi * a**2) * (1 - 7 * nu / 16) / (1 - nu) ** 2 * speed
    spheres = 16 * a**2 * nu / (4 / 3 * np.pi * a**3) * speed
    for options, expected in [
        ({"dim": 2}, disks),
        ({"dim": 3}, spheres * (1 - nu / 2) / (1 - nu) ** 3),
        ({"dim": 3, "contact": 1.7}, spheres * 1.7),
    ]:
        assert collision_frequency(Gas(0.9, 0.3, 0.4, nu=nu, radius=a, mass=m, **options), T) == approx(
            expected
        )


@pytest.mark.parametrize("model", "BCDES")
def test_friction_has_its_limits(model, dim):
    R = np.array([0, 0.5, 1e4])
    rough = Gas(0.9, np.inf, 0.4, dim=dim)
    assert np.array(energy_rates(rough, R, model)) == approx(np.array(energy_rates(rough, R, "A")), rel=1e-14)
    for mu, rtm in [(0, 0.4), (0.3, -1), (0, -1), (np.inf, -1), (-0.0, 1)]:
        tr, rot = energy_rates(Gas(0.9, mu, rtm, dim=dim), R, model)
        assert tr == approx(-(1 - 0.81) / 4)
        assert (rot == 0).all()


def test_parameters_broadcast():
    gas = Gas(r=[[0.8], [0.9]], mu=[0.1, 0.3, np.inf], rtm=0.4, nu=np.full((4, 1, 1), 0.2))
    tr, rot = energy_rates(gas, 0.55)
    assert tr.shape == rot.shape == (4, 2, 3)
    assert (tr[3, 1, 1], rot[3, 1, 1]) == energy_rates(Gas(0.9, 0.3, 0.4), 0.55)
    assert energy_rates(Gas(0.9, [], 0.4), 0.5)[0].shape == (0,)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"R": -1}, "R = -1"),
        ({"R": np.nan}, "R = nan"),
        ({"R": 1, "model": "F"}, "model = 'F'"),
        ({"R": [1, 2, 3]}, "broadcast"),
        ({"R": 1, "a11": 0.1}, 'a11 .* needs model="S"'),
        ({"R": 1, "a00": 0.1, "model": "S"}, "a00 .* needs dim=3"),
    ],
)
def test_bad_input_is_named(arguments, cause):
    with pytest.raises(InputError, match=cause):
        energy_rates(Gas([0.8, 0.9], 0.3, 0.4), **arguments)
