"""The theory of mixtures."""

import numpy as np
import pytest
from pytest import approx

from roughgas.numeric import (
    Gas,
    InputError,
    Mixture,
    collision_frequency,
    cooling_states,
    energy_rates,
    evolve,
    steady_state,
)
from roughgas.numeric.kernels import kernel

BINARY = {"radius": [0.5, 1], "mass": [1, 8]}


@pytest.mark.parametrize("model", "ES")
def test_every_collision_integral_of_an_unlike_pair_equals_quadrature(model, dim, by_quadrature):
    gas, mass, T, R = (
        Gas(0.7, 0.35, 0.2, 0.5, dim=dim),
        np.array([1.5, 6]),
        np.array([0.8, 2]),
        np.array([0.9, 0.3]),
    )
    count, change, unit = (dim + 1) * (model == "S"), by_quadrature(gas, R, T, mass), np.mean(T / mass)
    contact = gas.r, gas.mu, gas.rtm, gas.q
    walton, pair = (
        kernel(name, dim, model, group=f"pairs_{model}") for name in ("walton_integrals", "pair_collisions")
    )
    integrals = walton.at(*contact, np.mean(R * T / mass) / unit)
    for a in [np.zeros((2, dim + 1)), *0.1 * np.eye(2 * count).reshape(2 * count, 2, dim + 1)]:
        states = np.column_stack(
            [T, R * T, (a * (T**2 * R ** [[0], [1], [2], [1]]).T[:, : dim + 1])[:, :count]]
        )
        found = pair(*contact, 2 / np.sqrt(unit), *mass, *states.ravel(), *integrals).velocity
        assert found == approx(change(a)[: 2 + count], rel=1e-9, abs=1e-12)


def test_a_binary_mixture_meets_its_reference_values():
    mixture = Mixture(0.9, 0.3, 0.4, nu=0.2, dim=3, **BINARY)
    E, S = (
        np.ravel([s.species_T_tr, s.species_T_rot]) for s in (steady_state(mixture, model=m) for m in "ES")
    )
    assert approx([2.128750, 2.711817, 0.592645, 0.699523], abs=5e-7) == E
    assert approx([2.146, 2.708, 0.5319, 0.682], rel=0.015) == S  # independent Monte Carlo


@pytest.mark.parametrize("model", "ABCDES")
def test_equal_species_give_the_pure_gas(model, dim):
    common = {"r": 0.8, "mu": 0.6, "rtm": 0.3, "nu": 0.3, "dim": dim, "radius": 0.7, "mass": 3}
    gas, mixture = Gas(**common), Mixture(**common, share=[1, 3, 0])
    for driving in {}, {"heating": 1, "spin_heating": 0.5, "drag": 0.1}:
        pure, mixed = (steady_state(each, model=model, **driving) for each in (gas, mixture))
        for name in ("T_tr", "T_rot", "dissipation", "stress", "a20", "a11", "a02", "a00"):
            assert getattr(mixed, name) == approx(getattr(pure, name), rel=1e-12, abs=1e-14), name
        assert mixed.species_T_rot == approx(pure.T_rot, rel=1e-12)
    assert collision_frequency(mixture, 2) == approx(collision_frequency(gas, 2), rel=1e-14)


@pytest.mark.filterwarnings("ignore:after this much cooling")
@pytest.mark.parametrize("count", [2, 6])
def test_equal_species_cool_as_the_pure_gas(count):
    gas, mixture = Gas(0.9, 0.1, 0.4), Mixture(0.9, 0.1, 0.4, share=np.arange(count) + 1)
    pure, mixed = (evolve(each, [0, 100], heating=0) for each in (gas, mixture))
    assert mixed.species_T_rot[:, 1] == approx(pure.T_rot[1], rel=1e-9)
    if count == 2:
        pure, mixed = (
            np.array([(s.R, s.stable, s.cooling_rate) for s in cooling_states(e)]) for e in (gas, mixture)
        )
        assert mixed == approx(pure, rel=1e-9)


@pytest.mark.parametrize("model", "ES")
def test_an_elastic_perfectly_rough_mixture_reaches_equipartition(model, dim):
    mixture = Mixture(1, np.inf, 1, dim=dim, **BINARY, share=[3, 1])
    path = evolve(mixture, [0, 1e4], T_tr=[1, 2], T_rot=[0.5, 1], heating=0, model=model)
    T = (1.25 * dim + 0.625 * mixture.spin_components) / (dim + mixture.spin_components)
    assert np.array([path.species_T_tr, path.species_T_rot])[..., 1] == approx(T, rel=1e-8)
    with pytest.raises(InputError, match="nothing dissipates"):
        steady_state(mixture, model=model)
    nearly = steady_state(Mixture(1 - 1e-7, np.inf, 1, dim=dim, **BINARY), model=model)
    assert np.array([nearly.species_T_tr, nearly.species_T_rot]) == approx(nearly.T_tr, rel=1e-5)


def test_an_elastic_mixture_has_the_pressure_of_boublik_and_mansoori():
    mixture = Mixture(1, 0, 0, nu=0.35, dim=3, **BINARY, share=[4, 1])
    xi = [np.pi / 6 * mixture.number_density * mixture.share @ (2 * mixture.radius) ** n for n in range(4)]
    void = 1 - xi[3]
    expected = 6 / np.pi * (xi[0] / void + 3 * xi[1] * xi[2] / void**2 + (3 - xi[3]) * xi[2] ** 3 / void**3)
    assert evolve(mixture, [0], T_tr=2).pressure == approx(2 * expected, rel=1e-13)


def test_a_tracer_is_the_limit_of_a_rare_species():
    tracer, rare = (
        steady_state(Mixture([[0.9, 0.7], [0.7, 0]], 0.3, 0.4, **BINARY, share=[1, share]), [1, 0], "S")
        for share in (0, 1e-9)
    )
    assert tracer.T_tr == approx(steady_state(Gas(0.9, 0.3, 0.4, radius=0.5), model="S").T_tr, rel=1e-12)
    assert tracer.species_T_rot == approx(rare.species_T_rot, rel=1e-7)


def test_an_unkicked_smooth_tracer_has_the_temperature_of_martin_and_piasecki():
    mixture = Mixture(0.8, 0, 0, **BINARY, share=[1, 0])
    bath, tracer = steady_state(mixture, [1, 0], spin_drag=1).species_T_tr
    assert tracer / bath == approx(1.8 / (2 + 0.2 * 1 / 8), rel=1e-12)


@pytest.mark.filterwarnings("ignore:after this much cooling")
@pytest.mark.parametrize(("model", "mu"), [("E", 0.5), ("S", np.inf)])
def test_a_cooling_mixture_settles_in_its_cooling_state(model, mu):
    mixture = Mixture(0.9, mu, 0.6, radius=[0.8, 1, 0.9], mass=[1, 2, 3], share=[2, 1, 0])
    (state,), path = cooling_states(mixture, model), evolve(mixture, [0, 1e12], heating=0, model=model)
    assert state.stable and path.a11[:, 1] == approx(state.a11, rel=1e-6)
    for name in ("species_T_tr", "species_T_rot"):
        assert getattr(path, name)[:, 1] / path.T_tr[1] == approx(getattr(state, name), rel=1e-6)
    rate = state.cooling_rate * collision_frequency(mixture, state.species_T_tr)
    assert path.T_tr[1] == approx((rate * 1e12) ** -2, rel=1e-6, abs=0)


@pytest.mark.parametrize("sizes", ["uniform:0.5:1.5", "lognormal:1:0.25"])
def test_the_default_classes_of_a_distribution_are_converged(sizes):
    default = Mixture.from_sizes(sizes, r=0.9, mu=0.3, rtm=0.4, dim=3)
    finer = Mixture.from_sizes(sizes, r=0.9, mu=0.3, rtm=0.4, dim=3, classes=2 * len(default.share))
    one, other = (steady_state(mixture) for mixture in (default, finer))
    assert (one.T_tr, one.T_rot, one.pressure) == approx((other.T_tr, other.T_rot, other.pressure), rel=1e-3)


def test_what_has_no_meaning_for_a_mixture_is_refused_by_name():
    mixture = Mixture(0.9, 0.3, 0.4, **BINARY)
    for call in lambda: energy_rates(mixture, 1), lambda: evolve(mixture, [0, 1], shear_rate=1):
        with pytest.raises(InputError, match="does not take a mixture"):
            call()


@pytest.mark.filterwarnings("ignore:after this much cooling")
def test_the_spin_of_some_species_can_outlive_all_else():
    mixture = Mixture(0.9, [[1, 0.05], [0.05, 0.05]], 0.4, **BINARY, share=[3, 1])
    path, state = evolve(mixture, [0, 1e20], T_rot=[0, 100], heating=0), cooling_states(mixture)[-1]
    assert (state.R, state.stable, state.species_T_rot[1]) == (np.inf, True, np.inf)
    found = [*path.species_T_tr[:, 1], path.species_T_rot[0, 1]] / path.T_tr[1]
    assert found == approx([*state.species_T_tr, state.species_T_rot[0]], rel=1e-6)
