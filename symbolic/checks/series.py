"""Expansions for weak friction, in epsilon = (1 + r) mu / 2, and for strong friction, in c.

The logarithm Lambda = ln(2 c) is carried as a symbol of its own, which leaves plain Taylor series.
"""

import functools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import sympy as sp

from roughgas.symbolic import models, moments, sonine
from roughgas.symbolic.angular import (
    ASINH,
    ATAN,
    INTEGRALS,
    LOG,
    F,
    Slide,
    Stick,
    in_stand_ins,
    quarter_turn,
    split,
)
from roughgas.symbolic.symbols import R, c, eta0, k20, q, x, y

epsilon, Lambda = sp.symbols("epsilon Lambda", positive=True)
SPELLED_OUT = {epsilon: eta0 / c, Lambda: sp.log(2 * c)}
SMALL = {"weak": epsilon, "strong": c}


class Expansion(NamedTuple):
    quantity: str  # r_t, A, B, B_prime or C at given R; or the steady R, I or a cumulant
    model: str
    dim: int
    friction: str  # a key of SMALL
    series: sp.Expr
    remainder: int  # the power of the small parameter in the first term left out, logarithms aside


def taylor(e: sp.Expr, t: sp.Symbol, length: int) -> list[sp.Expr]:
    """The first Taylor coefficients in t, unsimplified. Far quicker than sympy's general `series`."""
    zeros = [sp.Integer(0)] * length

    def product(a: list[sp.Expr], b: list[sp.Expr]) -> list[sp.Expr]:
        return [sp.Add(*(a[i] * b[n - i] for i in range(n + 1))) for n in range(length)]

    @functools.cache
    def expand(e: sp.Expr) -> list[sp.Expr]:
        if e == t or not e.has(t):
            return ([zeros[0], sp.Integer(1), *zeros] if e == t else [e, *zeros])[:length]
        if e.is_Add:
            return [sp.Add(*terms) for terms in zip(*map(expand, e.args), strict=True)]
        if e.is_Mul:
            return functools.reduce(product, map(expand, e.args))
        centre, *offset = expand(e.args[0])  # a power or a function of one argument
        u = sp.Dummy()
        outer, power, total = e.func(u, *e.args[1:]), [sp.Integer(1), *zeros[1:]], zeros
        for n in range(length):
            total = [old + outer.subs(u, centre) * new for old, new in zip(total, power, strict=True)]
            outer, power = outer.diff(u) / (n + 1), product(power, [zeros[0], *offset])
        return total

    return expand(e)


def _weak(integral: sp.Expr) -> sp.Expr:
    """The closed form in w = 1 / z, with its logarithm drawn out."""
    stretch = integral.args[-1] / c
    w, u = epsilon / (eta0 * stretch), sp.Dummy()
    root, log_2z = sp.sqrt(1 + w**2), Lambda + sp.log(stretch**2) / 2
    values = {
        u: w / root,
        ATAN: w * (sp.pi / 2 - sp.atan(w)),
        ASINH: w * (log_2z + sp.log((1 + root) / 2)),
        LOG: log_2z + sp.log(root) - sp.log(2),
    }
    return sp.factor(in_stand_ins(integral).subs(F, 1 / u)).xreplace(values)


def _strong(integral: sp.Expr, length: int) -> sp.Expr:
    """In t = cot(theta), the sliding angles run from 0 to z: integrate the binomial series."""
    a, b, *rest, z = integral.args
    k = rest[0] if rest else 0
    terms = (
        sp.binomial(-(a + b + 2) / 2, j) * z ** (a + 1 + 2 * j) / (a + k + 1 + 2 * j) for j in range(length)
    )
    return sp.Add(*terms) if isinstance(integral, Slide) else quarter_turn(a, b) - sp.Add(*terms)


def _analytic(expression: sp.Expr, friction: str, length: int) -> sp.Expr:
    if friction == "weak":
        return expression.xreplace({integral: _weak(integral) for integral in expression.atoms(*INTEGRALS)})
    expression = split(expression)
    return expression.xreplace({i: _strong(i, length // 2 + 1) for i in expression.atoms(Stick, Slide)})


def _tidy(coefficient: sp.Expr) -> sp.Expr:
    logarithm = sp.Dummy()  # of 2 c x
    coefficient = coefficient.xreplace({sp.log(1 + y): 2 * (logarithm - Lambda)}).xreplace({1 + y: x**2})
    return sp.factor(coefficient.xreplace({y: x**2 - 1})).xreplace({logarithm: Lambda + sp.log(x)})


def summed(terms: Sequence[sp.Expr], t: sp.Symbol) -> sp.Expr:
    return sp.Add(*(term * t**n for n, term in enumerate(terms)))


def _solved(equations: Sequence[sp.Expr], powers: dict[sp.Symbol, int], t: sp.Symbol, terms: int) -> dict:
    """Solve order by order for unknowns that start with the given powers of t."""
    solution = dict.fromkeys(powers, sp.Integer(0))
    new = {unknown: sp.Dummy() for unknown in powers}
    lowest: list[int] = []
    for n in range(terms):
        trial = {unknown: solution[unknown] + new[unknown] * t ** (powers[unknown] + n) for unknown in powers}
        length = max(lowest, default=max(powers.values()) + 1) + n + 1
        series = [taylor(equation.xreplace(trial), t, length) for equation in equations]
        lowest = lowest or [next(i for i, term in enumerate(s) if sp.cancel(term) != 0) for s in series]
        conditions = [sp.numer(sp.cancel(s[order + n])) for s, order in zip(series, lowest, strict=True)]
        (values,) = sp.solve(conditions, list(new.values()), dict=True, simplify=False, check=False)
        solution = {
            unknown: e.xreplace({u: sp.factor(v) for u, v in values.items()}) for unknown, e in trial.items()
        }
    return solution


def at_given_ratio(model: str, dim: int) -> dict[str, sp.Expr]:
    """The exact quantities that are expanded at fixed R."""
    averaged = {"r_t": models.mean_restitution(model, dim)} if models.MODELS[model].averaged else {}
    return averaged | models.coefficients(model, dim)._asdict()


def _gaussian_expansions(model: str, dim: int, friction: str) -> Iterator[Expansion]:
    t = SMALL[friction]
    order = 3 if friction == "weak" else 2
    for name, exact in at_given_ratio(model, dim).items():
        terms = [_tidy(term) for term in taylor(_analytic(exact, friction, order + 3), t, order + 3)]
        remainder = next(n for n in range(order + 1, order + 3) if terms[n] != 0)
        yield Expansion(name, model, dim, friction, summed(terms[: order + 1], t), remainder)

    # R starts at first order for weak friction, and only even powers of c appear for strong friction.
    first, remainder = (1, 3) if friction == "weak" else (0, 4)
    tr, rot = (_analytic(rate, friction, 4) for rate in models.energy_rates(model, dim))
    steady = _solved([rot], {y: first}, t, 3 - first)
    for name, value in {"R": q * y, "I": -tr}.items():
        terms = [_tidy(term) for term in taylor(value.xreplace(steady), t, 3)]
        yield Expansion(name, model, dim, friction, summed(terms, t), remainder)


def _sonine_expansions(dim: int) -> Iterator[Expansion]:
    """The leading order of the steady state for weak friction."""
    cumulants = moments.cumulants(dim)
    matrix = sonine.rate_matrix(dim).applyfunc(sonine.compact).xreplace(sonine.BASIS)
    tr, *conditions = (_analytic(rate, "weak", 0) for rate in matrix * sp.Matrix([1, *cumulants]))
    # The spins take ever smaller kicks, so R and their normalised cumulants are of first order.
    scales = {k: sp.degree(moments.NORMALISED[k], R) + (k != k20) for k in cumulants}
    steady = _solved(conditions, {y: 1} | scales, epsilon, 1)
    yield Expansion("R", "S", dim, "weak", q * steady[y], 2)
    yield Expansion("I", "S", dim, "weak", sp.factor(taylor(-tr.xreplace(steady), epsilon, 1)[0]), 1)
    for k in cumulants:
        name, scale = moments.NORMALISED[k].as_independent(R, as_Add=False)
        value = sp.factor(steady[k] / scale.subs(R, q * steady[y]))
        yield Expansion(name.name, "S", dim, "weak", value, 1 if k == k20 else 2)


@functools.cache
def expansions(model: str, dim: int) -> list[Expansion]:
    """All expansions of one of the models B, C, D, E and S."""
    if model == "S":
        return list(_sonine_expansions(dim))
    return [found for friction in SMALL for found in _gaussian_expansions(model, dim, friction)]
