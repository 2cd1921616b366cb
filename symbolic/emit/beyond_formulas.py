"""The formulas of the document's section on other driving, other contact laws and mixtures."""

from collections.abc import Iterator

import sympy as sp

from roughgas.symbolic import models
from roughgas.symbolic.angular import AnyLaw, gathered, law_left_open
from roughgas.symbolic.driving import driving_rates
from roughgas.symbolic.emit.latex import to_latex
from roughgas.symbolic.moments import cumulants
from roughgas.symbolic.symbols import x, y


def _for_any_law(rate: sp.Expr) -> sp.Expr:
    rate = law_left_open(rate)
    names = {e: sp.Symbol("I_{{{}{}}}^{{({})}}".format(*e.args)) for e in rate.atoms(AnyLaw)}
    return gathered(rate.xreplace(names), list(names.values()), sp.factor).xreplace({y: x**2 - 1})


def formulas(dim: int) -> Iterator[tuple[str, str, sp.Expr]]:
    if dim == 3:  # a monolayer's are the same, without the last
        kappas = {k: sp.Symbol(f"kappa{k.name[1:]}") for k in cumulants(dim)}
        for name, rate in driving_rates(dim).items():
            yield f"driving_{name}", rf"\partial_t {to_latex(name.xreplace(kappas))}", rate.xreplace(kappas)
    for kind, unlike in {"any_law": False, "unlike": True}.items():
        for name, rate in zip(("tr", "rot"), models.energy_rates("E", dim, unlike=unlike), strict=True):
            yield f"{kind}_{name}_{dim}d", rf"F_\mathrm{{{name}}}", _for_any_law(rate)
