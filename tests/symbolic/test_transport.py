"""The published limits, typed in here, against the derivation."""

import numpy as np
import pytest
import sympy as sp
from pytest import approx

from roughgas.symbolic import Collision, collision_average, in_parameters
from roughgas.symbolic.checks import asymptotics, transport_series
from roughgas.symbolic.checks.series import epsilon
from roughgas.symbolic.symbols import R, mu, q, r, rtm
from roughgas.symbolic.tensors import frame, over_orientations, polar
from roughgas.symbolic.transport_closure import by_crowding, closure, cools, crowding, smooth

b, pi, half, SLOPE = crowding, sp.pi, sp.Rational(1, 2), sp.Symbol("slope")
# The dilute elastic viscosity and conductivity, over n times the contact value, at unit radius.
ETA0 = {2: sp.sqrt(pi) / (4 * b), 3: 5 * sp.sqrt(pi) / (48 * b)}
KAPPA0 = {2: 4 * ETA0[2], 3: 15 * ETA0[3] / 4}


def same(derived, published):
    """Exactly, as rational functions."""
    field, root, *_ = sp.field([sp.Symbol("root", positive=True), b, q, r, SLOPE], sp.QQ)
    return field((derived - published).subs(pi, root.as_expr() ** 2)) == 0


def dilute(derived):
    return by_crowding(derived)[0] / b


def smooth_gas(name, dim, restitution, cooling):
    return closure(dim).sticking(name, {r: restitution, rtm: -1, R: 0, smooth: 1, cools: cooling})


@pytest.mark.parametrize("dim", [2, 3])
def test_the_frame_is_a_rotation_whose_normal_is_isotropic(dim):
    rotation = frame(dim)
    assert sp.simplify(rotation.T * rotation) == sp.eye(3) and sp.simplify(rotation.det()) == 1
    n = rotation[:dim, 0]
    assert (n * n.T).applyfunc(lambda e: over_orientations(e, dim)) == sp.eye(dim) / dim
    assert over_orientations(n[dim - 1] ** 4, dim) == sp.Rational(3, dim * (dim + 2))
    with pytest.raises(ValueError, match="only polynomials"):
        over_orientations(1 / sp.cos(polar), dim)


def test_a_laboratory_moment_agrees_with_sampled_collisions():
    rng, size, spin = np.random.default_rng(0), 400_000, (0.55 / 0.4) ** 0.5
    v1, v2, w, n = rng.standard_normal((4, 3, size))
    n /= np.linalg.norm(n, axis=0)
    g = v1 - v2 - np.cross(2**0.5 * spin * w, n, axis=0)
    g_n = (g * n).sum(axis=0)
    g_t = g - g_n * n
    kick = -0.95 * g_n * n - np.minimum(0.2, 0.3 * 0.95 * abs(g_n) / np.linalg.norm(g_t, axis=0)) * g_t
    before, after = (a[0] * a[1] + c[0] * c[1] for a, c in [(v1, v2), (v1 + kick, v2 - kick)])
    sampled = np.average((after - before) * before, weights=abs(g_n))

    pair = Collision(3, aligned=False)
    stress = pair.v1[0] * pair.v1[1] + pair.v2[0] * pair.v2[1]
    average = in_parameters(collision_average(pair.change(stress) * stress, dim=3))
    value = float(average.subs({r: 0.9, mu: 0.3, rtm: 0.4, q: 0.4, R: 0.55}))
    assert value == approx(sampled, rel=0.015) and value == approx(-1.5193, abs=1e-4)


def test_elastic_smooth_particles_have_enskogs_coefficients():
    published = {
        ("pressure", 2): 1 + 2 * b,
        ("shear_viscosity", 2): ETA0[2] * ((1 + b) ** 2 + 8 * b**2 / pi),
        ("bulk_viscosity", 2): ETA0[2] * 16 * b**2 / pi,
        ("conductivity", 2): KAPPA0[2] * ((1 + 3 * b / 2) ** 2 + 4 * b**2 / pi),
        ("pressure", 3): 1 + 4 * b,
        ("shear_viscosity", 3): ETA0[3] * ((1 + 8 * b / 5) ** 2 + 768 * b**2 / (25 * pi)),
        ("bulk_viscosity", 3): ETA0[3] * 256 * b**2 / (5 * pi),
        ("conductivity", 3): KAPPA0[3] * ((1 + 12 * b / 5) ** 2 + 512 * b**2 / (25 * pi)),
    }
    for name, dim in [(name, dim) for name in closure(2).coefficients for dim in (2, 3)]:
        expected = published.get((name.removeprefix("anisotropic_"), dim), 0)
        assert same(smooth_gas(name, dim, 1, 0), expected), (name, dim)


def test_dilute_perfectly_rough_spheres_have_pidducks_coefficients():
    published = {
        "shear_viscosity": ETA0[3] * 6 * (1 + q) ** 2 / (6 + 13 * q),
        "relaxation_viscosity": ETA0[3] * (1 + q) ** 2 / (10 * q),
        "conductivity": KAPPA0[3]
        * (12 * (1 + q) ** 2 * (37 + 151 * q + 50 * q**2))
        / (25 * (12 + 75 * q + 101 * q**2 + 102 * q**3)),
    }
    for name, expected in published.items():
        derived = closure(3).sticking(name, {r: 1, rtm: 1, R: 1, smooth: 0, cools: 0})
        assert same(dilute(derived), expected), name


def test_cooling_smooth_spheres_have_garzo_and_duftys_coefficients_without_the_cumulant():
    loss, slope = 5 * (1 - r**2) / 12, SLOPE
    stress = (1 - 2 * (1 + r) * (1 - 3 * r) * b / 5) / (1 - (1 - r) ** 2 / 4 - loss / 2)
    bulk, decay = 128 * b**2 * (1 + r) / (5 * pi), (1 + r) * (1 + 33 * (1 - r) / 16) / 3
    heat = 2 * (1 + 3 * b * (1 + r) ** 2 * (2 * r - 1) / 5) / (3 * (decay - 2 * loss))
    dufour = (1 + slope) * loss * heat - 4 * b * (1 + slope / 2) * (1 + r) * r * (1 - r) / 5
    dufour /= decay - 3 * loss / 2
    handed = 1 + 6 * b * (1 + r) / 5

    def ours(name):
        return smooth_gas(name, 3, r, 1)

    assert same(ours("shear_viscosity"), ETA0[3] * (stress * (1 + 4 * b * (1 + r) / 5) + 3 * bulk / 5))
    assert same(ours("bulk_viscosity"), ETA0[3] * bulk)
    assert same(ours("conductivity"), KAPPA0[3] * (heat * handed + 2 * bulk / 5))
    assert same(ours("dufour") + slope * ours("dufour_slope"), KAPPA0[3] * handed * dufour)
    assert same(ours("dissipation_div_u"), -3 * b * (1 - r**2))


def test_a_dilute_cooling_gas_that_always_sticks_has_the_viscosity_of_kremer_santos_and_garzo():
    normal, tangential = (1 + r) / 2, q * (1 + rtm) / (2 * (1 + q))
    decay = (normal + tangential) * (2 - normal - tangential) + tangential**2 * R / (6 * q)
    loss = 5 * (1 - r**2 + (1 - rtm**2) * (q + R) / (1 + q)) / (12 * (1 + R))
    derived = closure(3).sticking("shear_viscosity", {smooth: 0, cools: 1})
    point = {rtm: half / 3, q: half, R: 3 * half}
    assert same(dilute(derived.subs(point)), (ETA0[3] / (decay - loss / 2)).subs(point))


def test_a_slightly_wrong_expansion_fails_its_check():
    expansion = transport_series.expansions(2)[0]
    assert transport_series.check(expansion).passed
    wrong = transport_series.check(expansion._replace(series=expansion.series + epsilon / 10**6))
    assert not wrong.passed and wrong.observed == approx(1, abs=asymptotics.SLACK)
