"""Weak shear: the anisotropic Gaussian expanded about the isotropic one, whose averages have closed forms.

Three traceless tensors disturb the gas: the anisotropy of the velocities' temperature, that of the spins',
and the rate of strain. An isotropic gas can answer them in one way at each order, so it is enough to know its
answer when all three are multiples of xx - 1/dim. Units are mass = radius = T_tr = 1.
"""

import functools
import itertools
import operator
from collections.abc import Iterator

import sympy as sp

from roughgas.symbolic.angular import law_left_open
from roughgas.symbolic.average import collision_average
from roughgas.symbolic.collision import Collision
from roughgas.symbolic.emit.routines import Routine, routine
from roughgas.symbolic.moments import in_components, invariant_polynomials
from roughgas.symbolic.symbols import R, q, r, y
from roughgas.symbolic.tensors import frame

AMPLITUDES = (alpha, beta, strain) = sp.symbols("alpha beta strain", real=True)
Powers = tuple[int, ...]  # of AMPLITUDES
FIRST: list[Powers] = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
SECOND: list[Powers] = [(2, 0, 0), (1, 0, 1), (0, 0, 2), (0, 2, 0), (1, 1, 0), (0, 1, 1)]


def _axis(dim: int) -> sp.Matrix:
    """The laboratory's x, along the normal and the tangents."""
    return frame(dim)[0, :].T


def _flow(dim: int) -> sp.Matrix:
    """At particle 1, one radius from the contact. The flow's rotation drops out, since the spins share it."""
    axis, n = _axis(dim), Collision(dim, aligned=True).n
    return strain * (axis * axis.dot(n) - n / dim)


@functools.cache
def _weight(powers: Powers, dim: int) -> sp.Expr:
    """A Taylor coefficient of the pair's Gaussian over the undisturbed one."""
    pair, axis = Collision(dim, aligned=True), _axis(dim)

    def logarithm(v: sp.Matrix, variance: sp.Expr, amplitude: sp.Expr) -> sp.Expr:
        along, across = variance + amplitude * (dim - 1) / dim, variance - amplitude / dim
        squares = axis.dot(v) ** 2 * (1 / along - 1 / across) + v.dot(v) / across
        return -(squares + sp.log(along) + (dim - 1) * sp.log(across)) / 2

    total = logarithm(pair.v1 - _flow(dim), sp.Integer(1), alpha) + logarithm(
        pair.v2 + _flow(dim), sp.Integer(1), alpha
    )
    if dim == 3:
        total += logarithm(pair.w1, y, beta / q) + logarithm(pair.w2, y, beta / q)
    ratio = sp.exp(total - total.xreplace(dict.fromkeys(AMPLITUDES, 0)))
    return _taylor(ratio, powers).replace(sp.exp, lambda _: 1)  # what is left in the exponent is 0


def _taylor(expression: sp.Expr, powers: Powers) -> sp.Expr:
    for amplitude, n in zip(AMPLITUDES, powers, strict=True):
        for k in range(n):  # one at a time, since sympy tries to simplify a higher derivative
            expression = expression.diff(amplitude) / (k + 1)
        expression = expression.xreplace({amplitude: 0})
    return expression


def per_collision(change: sp.Expr, powers: Powers, dim: int) -> sp.Expr:
    """A Taylor coefficient of what a particle gains in one mean free time of the undisturbed gas.

    `change` is that of the pair, and may hold AMPLITUDES itself.
    """
    shares = itertools.product(*(range(n + 1) for n in powers))
    terms = (_taylor(change, own) * _weight(tuple(map(operator.sub, powers, own)), dim) for own in shares)
    return collision_average(sp.Add(*terms) / 2, dim, closed=False)


def _particles(dim: int) -> list[tuple[sp.Matrix, sp.Matrix]]:
    """Velocity about the flow, and spin."""
    pair = Collision(dim, aligned=True)
    return [(pair.v1 - _flow(dim), pair.w1), (pair.v2 + _flow(dim), pair.w2)]


@functools.cache
def tensor_response(powers: Powers, dim: int) -> sp.ImmutableMatrix:
    """The gain of the two temperature tensors per collision, and the momentum that a collision carries.

    At first order these are multiples of the disturbing tensor, and at second order of its square's
    traceless part, which vanishes in a monolayer.
    """
    pair, axis = Collision(dim, aligned=True), _axis(dim)

    def traceless(a: sp.Matrix, b: sp.Matrix) -> sp.Expr:
        return axis.dot(a) * axis.dot(b) - a.dot(b) / dim

    changes = [
        pair.change(sum(traceless(v, v) for v, _ in _particles(dim))),
        pair.change(sum(q * traceless(w, w) for _, w in _particles(dim))) * (dim - 2),
        traceless(pair.change(pair.v1), 2 * pair.n),
    ]
    along, across = sp.Rational(dim - 1, dim), sp.Rational(-1, dim)
    unit = (along ** sum(powers) - across ** sum(powers)) * along
    return sp.ImmutableMatrix([per_collision(change, powers, dim) / unit for change in changes])


@functools.cache
def cumulant_sources(dim: int) -> sp.ImmutableMatrix:
    """What shear adds to the cumulants per collision: this times (A:A, A:E, E:E).

    A is the anisotropy of the velocities and E the rate of strain. A cumulant is measured against the
    anisotropic Gaussian, so that the flow between collisions leaves it alone.
    """
    pair, axis, v = Collision(dim, aligned=True), _axis(dim), sp.Matrix(sp.symbols("v:3"))

    def measured(invariant: sp.Expr, velocity: sp.Matrix, spin: sp.Matrix) -> sp.Expr:
        psi = in_components(invariant, sp.Matrix([*v[:dim], 0][:3]), spin)
        curvature = sp.hessian(psi, list(v))
        psi -= alpha / 2 * (axis.dot(curvature * axis) - curvature.trace() / dim)
        return psi.xreplace(dict(zip(v, velocity, strict=True)))

    # The partners fare alike, so one of them stands for both.
    changes = [2 * pair.change(measured(psi, *_particles(dim)[0])) for psi in invariant_polynomials(dim)]
    square = sp.Rational(dim - 1, dim)
    return sp.ImmutableMatrix(
        [[per_collision(each, p, dim) / square for p in SECOND[:3]] for each in changes]
    )


def routines() -> Iterator[Routine]:
    products = sp.Matrix(sp.symbols("A_A A_E E_E"))
    for dim in (2, 3):
        sources = cumulant_sources(dim).applyfunc(law_left_open) * products
        summary = "What shear adds to each cumulant per collision, at second order."
        yield routine(f"cumulant_sources_{dim}d", summary, {"sources": list(sources)}, (r, q, R, *products))
