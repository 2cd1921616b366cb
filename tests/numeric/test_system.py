"""The description of a problem: sizes, mixtures and driving."""

import dataclasses
import math

import numpy as np
import pytest

from roughgas.numeric import Gas, InputError, Mixture
from roughgas.numeric.mixture import as_mixture
from roughgas.numeric.system import System

CONTACT = {"r": 0.9, "mu": 0.3, "rtm": 0.4}
BINARY = Mixture(**CONTACT, dim=3, nu=0.3, radius=[0.5, 1], mass=[1, 8], share=[1, 2])


def test_diameter_and_density_give_the_radius_and_mass_of_a_sphere():
    gas = Gas.from_material("Soda lime glass", diameter=2e-3, density=2500, mu=0.2)
    assert (gas.r, gas.mu, gas.radius, gas.mass) == pytest.approx((0.97, 0.2, 1e-3, 1.0471976e-5))
    assert dataclasses.replace(gas, radius=1).mass == gas.mass


@pytest.mark.parametrize("sizes", [{"radius": 1, "diameter": 2}, {"mass": 1, "density": 2}, {"density": 2}])
def test_a_size_given_twice_or_by_half_is_refused(sizes):
    with pytest.raises(InputError, match="give"):
        Gas(**CONTACT, **sizes)


@pytest.mark.parametrize(
    ("driving", "heating"),
    [
        ({}, 1),
        ({"drag": 1}, 1),
        ({"shear_rate": 0}, 1),
        ({"shear_rate": [0, -1]}, 0),
        ({"spin_heating": 1}, 0),
    ],
)
def test_heating_is_one_unless_something_else_gives_energy(driving, heating):
    assert System.of(Gas(**CONTACT), **driving).driving.heating == heating


@pytest.mark.parametrize(
    "system",
    [System.of(Gas(0.9, math.inf, law="hertz-mindlin:poisson=0.2"), shear_rate=2), System.of(BINARY, [1, 2])],
)
def test_a_system_comes_back_from_its_keywords(system):
    assert System.from_flat(system.flat()).flat() == system.flat()


def test_what_would_be_ignored_is_refused_by_name():
    with pytest.raises(InputError, match="model X does not take a mixture of species or drag"):
        System.of(BINARY, drag=1, spin_heating=1).allow_only("spin_heating", taker="model X")
    with pytest.raises(InputError, match="did you mean shear_rate"):
        System.of(BINARY, shear=1)


@pytest.mark.parametrize("dim", [2, 3])
def test_equal_species_have_the_contact_value_of_the_gas(dim):
    gas = Gas(**CONTACT, dim=dim, nu=0.4, radius=3)
    for mixture in (as_mixture(gas), Mixture(**CONTACT, dim=dim, nu=0.4, radius=[3, 3], share=[1, 0])):
        assert mixture.contact_value == pytest.approx(gas.contact_value)
        assert mixture.number_density == pytest.approx(gas.number_density)


def test_the_contact_values_give_the_pressure_of_boublik_and_mansoori():
    n = BINARY.number_density * BINARY.share
    apart = np.add.outer(BINARY.radius, BINARY.radius)
    virial = n.sum() + 2 * math.pi / 3 * n @ (apart**3 * BINARY.contact_value) @ n
    x0, x1, x2, x3 = (math.pi / 6 * n @ (2 * BINARY.radius) ** k for k in range(4))
    published = x0 / (1 - x3) + 3 * x1 * x2 / (1 - x3) ** 2 + (3 - x3) * x2**3 / (1 - x3) ** 3
    assert virial == pytest.approx(6 / math.pi * published)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"share": [0, 0]}, "all 0"),
        ({"mass": [1, 2, 3]}, "one entry for each species"),
        ({"r": [[0.9, 0.8], [0.7, 0.9]]}, "symmetric 2 by 2"),
        ({"radius": np.ones(1000)}, "from_sizes"),
    ],
)
def test_a_mixture_that_cannot_be_is_named(change, cause):
    with pytest.raises(InputError, match=cause):
        Mixture(**CONTACT | {"radius": [1, 2]} | change)


SAMPLE = np.random.default_rng(0).triangular(1, 1, 3, 1000)


@pytest.mark.parametrize(
    ("sizes", "moment"),
    [
        ("uniform:0.5:1.5", lambda k: (1.5 ** (k + 1) - 0.5 ** (k + 1)) / (k + 1)),
        ("log-normal:2:0.3", lambda k: 2.0**k * math.exp((0.3 * k) ** 2 / 2)),
        (SAMPLE, lambda k: np.mean(SAMPLE**k)),
    ],
    ids=["uniform", "lognormal", "sample"],
)
def test_a_few_classes_keep_the_moments_of_a_distribution(sizes, moment):
    mixture = Mixture.from_sizes(sizes, density=2, **CONTACT)
    assert len(mixture.share) <= 6
    for power in (-3, 1, 2, 5):
        assert mixture.share @ mixture.radius**power == pytest.approx(moment(power), rel=1e-3)
    assert mixture.share @ mixture.mass == pytest.approx(8 / 3 * math.pi * moment(3), rel=1e-3)
