"""The transport coefficients of the driven gas for weak friction, to first order in epsilon."""

import functools
from collections.abc import Callable
from typing import Any

import sympy as sp

from roughgas.symbolic.angular import Slide, Stick, closed_form, quarter_turn, split
from roughgas.symbolic.checks import asymptotics, series
from roughgas.symbolic.checks.series import Expansion, epsilon
from roughgas.symbolic.symbols import R, c, eta0, q, y
from roughgas.symbolic.transport_closure import by_crowding, closure, cools, crowding, smooth

# Pressure and bulk viscosity do not depend on friction, and the dissipation is model E's.
EXPANDED = ("shear_viscosity", "spin_viscosity", "conductivity", "dufour", "dissipation_div_u")
CROWDING = sp.Rational(3, 7)  # at which the expansions are checked


def _driven(name: str, dim: int) -> sp.Expr:
    return sp.Add(*closure(dim).coefficients[name]).xreplace({cools: 0, smooth: 0})


def _all_sliding(integral: sp.Expr) -> sp.Expr:
    """The leading order: every contact slides, with eta = epsilon cot(theta) / x."""
    sliding = split(integral).replace(Stick, lambda *_: 0)
    sliding = sliding.replace(Slide, lambda a, b, k, z: quarter_turn(a + k, b - k) / z**k)
    return sliding.xreplace({c: eta0 / epsilon})


@functools.cache
def expansions(dim: int) -> list[Expansion]:
    (ratio,) = (e.series for e in series.expansions("E", dim) if (e.quantity, e.friction) == ("R", "weak"))
    first = epsilon * series.taylor(ratio, epsilon, 2)[1]
    integrals = {
        symbol: series.summed(
            series.taylor(_all_sliding(value).xreplace({y: first / q}), epsilon, 2), epsilon
        )
        for symbol, value in closure(dim).integrals.items()
    }
    found = []
    for name in EXPANDED:
        orders = [0, 0]
        for power, constant in enumerate(by_crowding(_driven(name, dim)), start=-1):
            constant = constant.xreplace(integrals | {R: first, y: first / q})
            if name == "dissipation_div_u":  # the lag of the spins is a quotient of two small numbers
                constant = sp.cancel(constant)
            for n, term in enumerate(series.taylor(constant, epsilon, 2)):
                orders[n] += sp.factor(term) * crowding**power
        found.append(Expansion(name, "E", dim, "weak", series.summed(orders, epsilon), 2))
    return found


@functools.cache
def _exact_integrals(dim: int) -> Callable[..., Any]:
    return asymptotics.at_point(sp.Tuple(*map(closed_form, closure(dim).integrals.values())))


def check(expansion: Expansion) -> asymptotics.Check:
    """Hold an expansion against the closed form, at the exact steady R."""
    dim = expansion.dim
    exact = _driven(expansion.quantity, dim).subs(crowding, CROWDING)
    coefficient = asymptotics.at_point(exact, *closure(dim).integrals)

    def truth(friction: Any) -> Any:
        ratio = asymptotics.steady("E", dim, friction)["R"]
        return coefficient(friction, ratio, *_exact_integrals(dim)(friction, ratio))

    return asymptotics.measured(expansion._replace(series=expansion.series.subs(crowding, CROWDING)), truth)
