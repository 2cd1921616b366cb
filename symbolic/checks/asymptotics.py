"""Checks expansions against the exact formulas: the remainder must fall with the power that is claimed."""

import functools
import itertools
from collections.abc import Callable
from typing import Any, NamedTuple

import mpmath
import sympy as sp

from roughgas.symbolic import models, moments, sonine
from roughgas.symbolic.angular import closed_form
from roughgas.symbolic.checks import paper, series
from roughgas.symbolic.checks.misprints import expansion_behind
from roughgas.symbolic.checks.series import Expansion
from roughgas.symbolic.collision import in_parameters
from roughgas.symbolic.symbols import R, mu, q, r, rtm

DIGITS = 400  # the remainders fall to 1e-200, and the closed forms cancel about as much again
DECADES = (15, 20, 25, 30, 35, 40)
SLACK = 0.25  # k logarithms in a remainder lower the observed order by k / |ln mu|, here at most 0.025 k
# Round values are special: at rtm = q = 0.4 one of the remainders loses its leading term.
POINT = {r: "0.87", rtm: "0.43", q: "0.4", R: "0.55"}
MODELS = ("B", "C", "D", "E", "S")


class Check(NamedTuple):
    model: str
    dim: int
    friction: str
    quantity: str
    claimed: int
    observed: float  # over the stretch of five decades in which it is farthest from the claim
    passed: bool


def at_point(expression: sp.Basic, *others: sp.Symbol) -> Callable[..., Any]:
    """A function of mu, R and any `others`, at POINT."""
    function = sp.lambdify([mu, *POINT, *others], in_parameters(expression), "mpmath", cse=True)
    *fixed, _ = POINT.values()
    return lambda friction, *rest: function(friction, *map(mpmath.mpf, fixed), *rest)


@functools.cache
def _rate_matrix(model: str, dim: int) -> Callable[[Any, Any], Any]:
    if model == "S":
        basis = {symbol: closed_form(integral) for symbol, integral in sonine.BASIS.items()}
        return at_point(sonine.rate_matrix(dim).applyfunc(sonine.compact).xreplace(basis))
    return at_point(sp.Matrix([closed_form(rate) for rate in models.energy_rates(model, dim)]))


@functools.cache
def steady(model: str, dim: int, friction: Any) -> dict[str, Any]:
    """The exact steady state. The cumulants enter linearly, so only R needs a search."""

    def state(ratio: Any) -> tuple[Any, list[Any]]:
        matrix = _rate_matrix(model, dim)(friction, ratio)
        cumulants = list(mpmath.lu_solve(matrix[2:, 1:], -matrix[2:, 0])) if model == "S" else []
        return matrix * mpmath.matrix([1, *cumulants]), cumulants

    # Both terms of the rotational rate are of the order of scale^2.
    scale = min(friction, 1)
    ratio = scale * mpmath.findroot(
        lambda t: state(t * scale)[0][1] / scale**2, (0.3, 0.4), tol=mpmath.mpf(10) ** -500, verify=False
    )
    rates, cumulants = state(ratio)
    values = {"R": ratio, "I": -rates[0]}
    for value, scaled in zip(cumulants, moments.NORMALISED.values(), strict=False):
        values[str(scaled.subs(R, 1))] = value / ratio ** int(sp.degree(scaled, R))
    return values


def check(expansion: Expansion, at_least: bool = False) -> Check:
    """Hold an expansion of a model against its exact formula."""
    quantity, model, dim, *_ = expansion
    at_given_ratio = {} if model == "S" else series.at_given_ratio(model, dim)
    if quantity not in at_given_ratio:
        return measured(expansion, lambda friction: steady(model, dim, friction)[quantity], at_least)
    exact = at_point(closed_form(at_given_ratio[quantity]))
    return measured(expansion, lambda friction: exact(friction, mpmath.mpf(POINT[R])), at_least)


def measured(expansion: Expansion, truth: Callable[[Any], Any], at_least: bool = False) -> Check:
    """Measure the order of the remainder. With `at_least`, one that falls faster than claimed passes too."""
    quantity, model, dim, friction, formula, claimed = expansion
    approximate = at_point(formula.xreplace(series.SPELLED_OUT))
    with mpmath.workdps(DIGITS):
        ratio, logarithms = mpmath.mpf(POINT[R]), []
        for decade in DECADES:
            value = mpmath.mpf(10) ** (-decade if friction == "weak" else decade)
            logarithms.append((decade, float(mpmath.log10(abs(truth(value) - approximate(value, ratio))))))
    orders = [(a - b) / (later - decade) for (decade, a), (later, b) in itertools.pairwise(logarithms)]
    observed = max(orders, key=lambda order: abs(order - claimed))
    passed = min(orders) > claimed - SLACK if at_least else abs(observed - claimed) < SLACK
    return Check(model, dim, friction, quantity, claimed, observed, passed)


def check_printed() -> list[Check]:
    """The paper's own expansions that state the order of their remainder."""
    return [
        check(
            expansion_behind(printed)._replace(series=printed.formula, remainder=printed.below), at_least=True
        )
        for printed in paper.printed_formulas()
        if printed.below
    ]
