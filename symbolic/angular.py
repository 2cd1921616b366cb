"""The angular integrals to which every collision average reduces.

With the tangential velocity rescaled to make the Gaussian isotropic, theta is the angle from the normal. A
contact sticks for cot(theta) > z, and slides with eta = eta0 cot(theta) / z otherwise. The integrals are kept
as unevaluated functions: each is positive and has a form free of cancellation, which a closed form lacks.
"""

import functools
import itertools
from collections import defaultdict
from collections.abc import Callable, Sequence

import sympy as sp

from roughgas.symbolic.symbols import c, eta0, gamma, x, y


class Stick(sp.Function):
    """Stick(a, b, z): the integral of cos^a sin^b over the sticking angles, from 0 to arccot z."""


class Slide(sp.Function):
    """Slide(a, b, k, z): the integral of cos^a sin^b (cot / z)^k over the sliding angles, up to pi/2."""


class Whole(sp.Function):
    """Whole(a, b, k, z) = Stick(a, b, z) + Slide(a, b, k, z), the integral of cos^a sin^b (eta / eta0)^k."""

    def fdiff(self, argindex: int = 4) -> sp.Expr:
        # eta is continuous at the border, so moving the border adds nothing.
        *_, k, z = self.args
        return -k * Slide(*self.args) / z


class AnyLaw(sp.Function):
    """AnyLaw(a, b, k, x): the integral of cos^a sin^b eta^k, for any eta of |tan gamma| = x tan(theta)."""


INTEGRALS = (Stick, Slide, Whole)


def law_left_open(expression: sp.Expr) -> sp.Expr:
    """The same average for any contact law. Until its integrals are split, nothing in it is Walton's."""
    expression = sp.sympify(expression)
    if expression.has(Stick, Slide):
        raise ValueError("sticking and sliding shares belong to Walton's rule, and cannot take another law")
    return expression.replace(Whole, lambda a, b, k, z: AnyLaw(a, b, k, z / c) / eta0**k)


def for_law(expression: sp.Expr, eta_of_gamma: sp.Expr) -> sp.Expr:
    """An average whose integrals are sympy's own, over a given eta(gamma)."""
    theta = sp.Symbol("theta", positive=True)

    def integral(a: int, b: int, k: int, stretch: sp.Expr) -> sp.Expr:
        value = eta_of_gamma.subs(gamma, sp.pi - sp.atan(stretch * sp.tan(theta)))
        return sp.Integral(sp.cos(theta) ** a * sp.sin(theta) ** b * value**k, (theta, 0, sp.pi / 2))

    return law_left_open(expression).replace(AnyLaw, integral)


def split(expression: sp.Expr) -> sp.Expr:
    """Part every integral into its sticking and its sliding share."""
    return expression.replace(Whole, lambda a, b, k, z: Stick(a, b, z) + Slide(a, b, k, z))


def fewest_sines(expression: sp.Expr, dim: int) -> sp.Expr:
    """The same in fewer integrals, by sin^2 = 1 - cos^2. Each eta keeps a sine, lest weak friction cancel."""

    def lowered(a: int, b: int, k: int, z: sp.Expr) -> sp.Expr:
        if b - 2 < k + dim - 2:
            return Whole(a, b, k, z)
        return lowered(a, b - 2, k, z) - lowered(a + 2, b - 2, k, z)

    return sp.expand_mul(expression.replace(Whole, lowered), deep=False)


def quarter_turn(a: int, b: int) -> sp.Expr:
    """The integral of cos^a sin^b from 0 to pi/2."""
    u, v = sp.Rational(a + 1, 2), sp.Rational(b + 1, 2)
    return sp.gamma(u) * sp.gamma(v) / sp.gamma(u + v) / 2


Seed = Callable[[int, int, sp.Expr, sp.Expr], sp.Expr]


def _reduced(m: int, n: int, sin: sp.Expr, cos: sp.Expr, seed: Seed) -> sp.Expr:
    """The integral of sin^m cos^n from 0, over sin^(m+1). Parts lower n to 1, 0 or -1 by positive terms."""
    if n == 1:
        return sp.Rational(1, m + 1)
    if n >= 2:
        return (cos ** (n - 1) + (n - 1) * _reduced(m, n - 2, sin, cos, seed)) / (m + n)
    if n <= -2:
        return ((m + n + 2) * _reduced(m, n + 2, sin, cos, seed) - cos ** (n + 1)) / (n + 1)
    return seed(m, n, sin, cos)


def by_parts(integral: sp.Expr, sin: sp.Expr, cos: sp.Expr, seed: Seed) -> sp.Expr:
    """A Stick or Slide in terms of sin and cos of arctan(z), and of seeds: `_reduced` at n = 0 or -1."""
    if isinstance(integral, Stick):
        a, b = map(int, integral.args[:2])
        return cos ** (b + 1) * _reduced(b, a, cos, sin, seed)
    a, b, k = map(int, integral.args[:3])
    rest = _reduced(a + k, b - k, sin, cos, seed)
    return sin ** (a + 1) * (cos**k * rest if b - k >= -1 else sp.expand(cos**k * rest))


def seed_integral(m: int, n: int, sin: sp.Expr, cos: sp.Expr, angle: sp.Expr, secant: sp.Expr) -> sp.Expr:
    """The integral of sin^m cos^n, n = 0 or -1, from 0 to `angle`; `secant` is the integral of 1 / cos."""
    if m < 2:
        return {(0, 0): angle, (1, 0): 1 - cos, (0, -1): secant, (1, -1): -sp.log(cos)}[m, n]
    lower = seed_integral(m - 2, n, sin, cos, angle, secant)
    return ((m - 1) * lower - sin ** (m - 1) * cos ** (n + 1)) / (m + n)


def elementary(integral: sp.Expr, sin: sp.Expr, cos: sp.Expr, atan: sp.Expr, asinh: sp.Expr) -> sp.Expr:
    """A Stick or Slide in terms of sin and cos of arctan(z), and of arctan(z) and arsinh(z)."""
    angle = sp.pi / 2 - atan if isinstance(integral, Stick) else atan

    def seed(m: int, n: int, sin: sp.Expr, cos: sp.Expr) -> sp.Expr:
        return seed_integral(m, n, sin, cos, angle, asinh) / sin ** (m + 1)

    return by_parts(integral, sin, cos, seed)


# Stand-ins inside closed forms: z, f = sqrt(1 + z^2), atan(z) / z, asinh(z) / z and log(f).
Z, F, ATAN, ASINH, LOG = sp.symbols("z f atan asinh log", positive=True, cls=sp.Dummy)


@functools.cache
def in_stand_ins(integral: sp.Expr) -> sp.Expr:
    """The value of a Stick, Slide or Whole. For even powers of g_n it is rational in F, and free of Z."""
    parts = (
        elementary(part, Z / F, 1 / F, Z * ATAN, Z * ASINH) for part in sp.Add.make_args(split(integral))
    )
    value = sp.expand(sp.Add(*parts)).xreplace({sp.log(F): LOG})
    odd = lambda power: (F**2 - 1) ** (power.exp // 2) * Z ** (power.exp % 2)  # noqa: E731
    return sp.cancel(value.replace(lambda e: e.is_Pow and e.base == Z, odd))


def closed_form(expression: sp.Expr) -> sp.Expr:
    """Evaluate the angular integrals, and tidy the result in the notation eta0, x, c.

    >>> closed_form(Whole(1, 0, 1, sp.Symbol("c")))
    asinh(c)/c
    """
    expression = sp.sympify(expression)
    for border in {integral.args[-1] for integral in expression.atoms(*INTEGRALS)} or [Z]:
        values = {i: in_stand_ins(i) for i in expression.atoms(*INTEGRALS) if i.args[-1] == border}
        tidy = gathered(
            expression.xreplace(values).xreplace({y: x**2 - 1}), [eta0, ATAN, ASINH, LOG], _factor
        )
        z = border.xreplace({y: x**2 - 1})
        f = sp.sqrt(1 + z**2)
        expression = tidy.xreplace({Z: z, F: f, ATAN: sp.atan(z) / z, ASINH: sp.asinh(z) / z, LOG: sp.log(f)})
    return expression


def gathered(expression: sp.Expr, symbols: Sequence[sp.Expr], tidy: Callable[[sp.Expr], sp.Expr]) -> sp.Expr:
    """Sort a sum by its monomials in `symbols`, and apply `tidy` to the coefficient of each."""

    def parts(e: sp.Expr) -> list[tuple[sp.Expr, sp.Expr]]:
        if not e.has(*symbols):
            return [(sp.Integer(1), e)]
        if e.is_Add:
            return [part for term in e.args for part in parts(term)]
        if e.is_Mul or (e.is_Pow and e.base.is_Add and e.exp.is_Integer and e.exp > 0):
            choices = itertools.product(*map(parts, e.args if e.is_Mul else [e.base] * int(e.exp)))
            return [(sp.Mul(*(m for m, _ in choice)), sp.Mul(*(n for _, n in choice))) for choice in choices]
        return [(e, sp.Integer(1))]

    sums = defaultdict(list)
    for monomial, coefficient in parts(expression):
        sums[monomial].append(coefficient)
    return sp.Add(*(monomial * tidy(sp.Add(*terms)) for monomial, terms in sums.items()))


def _factor(expression: sp.Expr) -> sp.Expr:
    """Factor, but leave x^2 - 1 and z^2 = f^2 - 1 whole."""
    whole = {F - 1: Z**2 / (F + 1), x - 1: (x**2 - 1) / (x + 1)}
    factors = (factor.as_base_exp() for factor in sp.Mul.make_args(sp.factor(expression)))
    return sp.Mul(*(whole.get(base, base) ** power for base, power in factors))
