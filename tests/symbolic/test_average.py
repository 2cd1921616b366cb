import itertools

import mpmath
import numpy as np
import pytest
import sympy as sp
from pytest import approx

from roughgas.sim.physics.collision import Law, collide
from roughgas.symbolic import (
    Collision,
    closed_form,
    collision_average,
    energy_rates,
    in_parameters,
    symbols,
    to_source,
)
from roughgas.symbolic.angular import Slide, Stick
from roughgas.symbolic.collision import SLIDING_ETA, STICKING_ETA, border
from roughgas.symbolic.impacts import impact_angle_density
from roughgas.symbolic.symbols import R, c, eta, eta0, gamma, mu, q, r, r_t, rtm, sliding, sticking, x, y

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("dim", [2, 3])
def test_the_rule_conserves_momentum_and_angular_momentum(dim):
    pair = Collision(dim, aligned=True)
    angular = pair.n.cross(pair.v1 - pair.v2) + q * (pair.w1 + pair.w2)
    assert sp.expand(pair.change(sp.Matrix([pair.v1 + pair.v2, angular]))).is_zero_matrix
    assert sp.expand(pair.after(pair.g_n) + r * pair.g_n) == 0


@pytest.mark.parametrize("dim", [2, 3])
def test_the_simulators_own_rule_is_the_symbolic_one(dim):
    pair, rng, kinds = Collision(dim, aligned=True), np.random.default_rng(dim), set()
    impulse = in_parameters(eta0 * sp.Min(1, -pair.g_n / pair.g_t.norm() / c))
    vectors = [pair.n, pair.v1 - pair.v2, pair.w1 + pair.w2, pair.change(pair.v1), pair.change(pair.w1)]
    formulas = [tuple(vector.xreplace({eta: impulse})) for vector in vectors]
    symbolic = sp.lambdify([r, mu, rtm, q, *pair.components], formulas, "math")
    for _ in range(20):
        law = Law(rng.uniform(0, 1), rng.uniform(0, 1), rng.uniform(-1, 1), rng.uniform(0.2, 0.7))
        state = rng.normal(size=len(pair.components))
        state[0] = state[dim] - rng.rayleigh()
        *before, dv, dw = (tuple(map(float, vector)) for vector in symbolic(*law[:4], *state))
        impact = collide(law, *before)
        assert impact.dv == approx(dv)
        assert impact.dw == approx(dw)
        kinds.add(bool(impact.sliding))
    assert kinds == {False, True}


@pytest.mark.parametrize("angle", ["gamma", "gamma12"])
@pytest.mark.parametrize("dim", [2, 3])
def test_any_polynomial_averages_as_in_a_monte_carlo_sample(dim, angle):
    pair, size = Collision(dim, aligned=True), 400_000
    rng, point = np.random.default_rng(1), {r: 0.8, mu: 0.3, rtm: 0.2, q: 0.4, R: 0.7}
    spins = sp.Matrix([pair.w1, pair.w2]).free_symbols
    symbols = sorted(spins | sp.Matrix([pair.v1, pair.v2]).free_symbols, key=str)
    sample = [rng.normal(scale=(0.7 / 0.4) ** 0.5 if s in spins else 1, size=size) for s in symbols]

    def sampled(expression, *more):
        return sp.lambdify([*symbols, eta, sliding, sticking][: len(symbols) + len(more)], expression)(
            *sample, *more
        )

    steer = pair.g if angle == "gamma" else pair.v1 - pair.v2
    flux = np.maximum(-sampled(pair.g_n), 0)
    coulomb, limit = 0.3 * 0.9 * flux / sampled(steer[1:, 0].norm()), float(in_parameters(eta0).subs(point))
    state = np.minimum(coulomb, limit), coulomb < limit, coulomb >= limit
    for polynomial in [
        pair.g_n * eta,
        pair.g_n**3 * sticking * pair.v1[1] ** 2,
        eta**3 * sliding * pair.w1[2] ** 2,
        pair.after(pair.v1[1] * pair.w2[2]) * pair.v2[0],
        pair.v1[1] ** 2 * pair.v2[dim - 1] ** 2 * pair.w1[2] * pair.w2[2] * eta,
    ]:
        values = sampled(polynomial.subs(point), *state)
        mean = np.average(values, weights=flux)
        error = np.std((values - mean) * flux) / flux.mean() / size**0.5
        derived = float(in_parameters(collision_average(polynomial, dim, angle=angle)).subs(point))
        assert mean == approx(derived, abs=4 * error)


@pytest.mark.parametrize(("a", "b", "k"), list(itertools.product([1, 2, 5], [0, 1, 4], [0, 1, 3])))
def test_angular_integrals_are_accurate_in_closed_form_and_as_code(a, b, k):
    def integral(low, high, z, k):
        scale = (high - low) ** (b + 1 if low == 0 else a + 1)  # quad's tolerance is absolute
        return scale * mpmath.quad(
            lambda t: mpmath.cos(t) ** a * mpmath.sin(t) ** b * (mpmath.cot(t) / z) ** k / scale,
            mpmath.linspace(low, high, 2)
            if z < 1 or low == 0
            else [low * (high / low) ** (i / 8) for i in range(9)],
        )

    for expression, sticks in ((Stick(a, b, c), True), (Slide(a, b, k, c), False)):
        namespace = {}
        exec(to_source("f", expression), namespace)
        for z in (1e-5, 0.3, 0.5, 1.1, 1e3):
            with mpmath.workdps(40):
                border = mpmath.acot(z)
                expected = float(
                    integral(0, border, z, 0) if sticks else integral(border, mpmath.pi / 2, z, k)
                )
            assert namespace["f"].py_func(1, 1 / (2 * z), 1, 1, 0)[0] == approx(expected, rel=1e-12, abs=0)
            assert closed_form(expression).subs(c, sp.Float(z, 100)).evalf(100) == approx(
                expected, rel=1e-12, abs=0
            )


def test_indicators_and_restitution_mean_what_they_say():
    assert sp.simplify(collision_average(sliding + sticking, 3)) == 1
    assert collision_average(sliding * sticking, 2) == 0
    assert sp.simplify(in_parameters(collision_average((r_t - rtm) * sticking, 2))) == 0
    assert sp.expand(collision_average(Collision(2, aligned=True).g_t[1] ** 2 / x**2 + R - q * y, 2)) == 2


def test_a_symbol_that_only_shares_its_name_with_ours_is_no_constant():
    assert collision_average(sp.Symbol("eta"), 2) == collision_average(eta, 2)


@pytest.mark.parametrize(
    "bad", [1 / eta, sp.sqrt(Collision(2).g_n), sp.cos(gamma), Collision(3).w1[0] ** 2, Collision(2).g]
)
def test_what_is_no_polynomial_of_the_collision_is_refused(bad):
    with pytest.raises(ValueError, match="cannot average"):
        collision_average(bad, 2)


def test_unknown_names_are_refused():
    for call, cause in [
        (lambda: collision_average(eta, 4), "dim = 4"),
        (lambda: collision_average(eta, 2, angle="theta"), "angle = 'theta'"),
        (lambda: energy_rates("F", 2), "model = 'F'"),
        (lambda: to_source("f", sp.Symbol("slip") * Stick(1, 0, c)), "rename slip"),
        (lambda: to_source("f", collision_average(eta, 2, law=sp.cos(gamma))), "Integral"),
        (lambda: to_source("f", x, "rust"), "language = 'rust'"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()


POINT = {r: 0.9, mu: 0.3, rtm: 0.4, q: 0.4, R: 0.55}


def value(average):
    return float(in_parameters(average).subs(POINT))


def test_components_are_the_laboratorys_and_an_unstated_choice_of_axes_warns():
    def bracket(pair):
        flux = pair.v1[0] * pair.v1[1] + pair.v2[0] * pair.v2[1]
        return value(collision_average(pair.change(flux) * flux, 2))

    # In an isotropic gas vx vy gives a quarter of the traceless part of v v, contracted with itself.
    pair, velocities = Collision(2), Collision(2).v1.row_join(Collision(2).v2)[:2, :]
    tensor = velocities * velocities.T - pair.translational_energy * sp.eye(2)
    invariant = value(collision_average((pair.change(tensor) * tensor).trace(), 2))
    assert bracket(Collision(2, aligned=False)) == approx(invariant / 4)
    assert bracket(Collision(2, aligned=True)) != approx(invariant / 4, rel=0.1)
    with pytest.warns(UserWarning, match="aligned=True"):
        assert bracket(pair) == approx(invariant / 4)


@pytest.mark.parametrize("dim", [2, 3])
def test_a_collision_of_the_other_dimension_is_refused(dim):
    other = Collision(5 - dim)
    with pytest.raises(ValueError, match=rf"not of Collision\({dim}\)"):
        collision_average(other.change(other.rotational_energy), dim)
    with pytest.raises(ValueError, match="belongs to a collision"):
        Collision(dim).change(other.rotational_energy)


@pytest.mark.parametrize("factor", [sp.sin(gamma), sp.cot(gamma) ** 2, Collision(3).g_n])
def test_a_sliding_impulse_of_another_form_is_an_error(factor):
    assert border(2 * SLIDING_ETA, STICKING_ETA) == border(SLIDING_ETA, STICKING_ETA) / 2
    with pytest.raises(ValueError, match="proportional to cot"):
        border(SLIDING_ETA * factor, STICKING_ETA)


@pytest.mark.parametrize("dim", [2, 3])
def test_unlike_particles_conserve_momentum_and_angular_momentum_about_the_contact(dim):
    pair, a = Collision(dim, unlike=True, aligned=True), sp.Symbol("a")
    own = [
        pair.m1 * a * (pair.n.cross(pair.v1) + q * pair.w1),
        pair.m2 * (q * pair.w2 - pair.n.cross(pair.v2)),
    ]
    conserved = sp.Matrix([pair.m1 * pair.v1 + pair.m2 * pair.v2, *own])
    assert pair.change(conserved).applyfunc(sp.cancel).is_zero_matrix
    assert sp.expand(pair.after(pair.g_n) + r * pair.g_n) == 0


@pytest.mark.parametrize("model", "ABCDE")
def test_identical_particles_are_a_case_of_unlike_ones(model):
    same = {symbols.recoil: 1, symbols.var_v: 1, symbols.var_w: y}
    unlike = [value(closed_form(rate.subs(same))) for rate in energy_rates(model, 2, unlike=True)]
    assert unlike == approx([value(closed_form(rate)) for rate in energy_rates(model, 2)], rel=1e-13)
    pair = Collision(2, unlike=True)
    with pytest.raises(ValueError, match="unlike=True"):
        collision_average(pair.change(pair.rotational_energy), 2)


def test_a_law_is_any_function_of_the_impact_angle():
    pair = Collision(3)
    change = pair.change(pair.rotational_energy)
    assert value(collision_average(change, 3, law=rtm).doit()) == approx(4 * value(energy_rates("A", 3)[1]))
    angles = impact_angle_density(3).subs(y, x**2 - 1)
    expected = sp.Integral(in_parameters(angles).subs(POINT) * sp.cos(gamma) ** 3, (gamma, sp.pi / 2, sp.pi))
    assert value(collision_average(r_t, 3, law=sp.cos(gamma) ** 3)) == approx(float(expected), rel=1e-10)
    assert collision_average(change, 3, law=sp.Function("f")(gamma)).has(sp.Integral)
    for polynomial, law in [(sliding, rtm), (eta, pair.g_n)]:
        with pytest.raises(ValueError, match="cannot average"):
            collision_average(polynomial, 3, law=law)
