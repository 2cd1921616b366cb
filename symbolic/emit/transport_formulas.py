"""The formulas of the document's section on transport."""

from collections.abc import Iterator

import sympy as sp

from roughgas.symbolic.angular import Whole, closed_form
from roughgas.symbolic.checks import transport_series
from roughgas.symbolic.checks.series import epsilon
from roughgas.symbolic.symbols import R, eta0, q, r, rtm, y
from roughgas.symbolic.transport import balance
from roughgas.symbolic.transport_closure import by_crowding, closure, cools, crowding, frequency, smooth

Formula = tuple[str, str, sp.Expr]
PROBLEMS = {"shear": "s", "expansion": "e", "heat": "T", "density": "n"}
PARTS = {"streaming": "S", "decay": "L", "pull": "D", "carried": "K", "direct": "J", "handed": "J"}
SCALARS = {"push": r"\Pi", "torque": "Q", "loss_expansion": r"\Gamma_e", "loss_lag": r"\Gamma_\delta"}
COEFFICIENTS = {
    "shear_viscosity": r"\eta_\mathrm{s} / n",
    "bulk_viscosity": r"\eta_\mathrm{b} / n",
    "spin_viscosity": r"\eta_\omega / n",
    "relaxation_viscosity": r"\eta_\mathrm{rel} / n",
    "conductivity": r"\kappa / n",
    "dufour": r"\kappa_n^0",
    "dissipation_div_u": r"\Gamma_1 / n",
}
ELASTIC = {
    "enskog": ({r: 1, rtm: -1, R: 0, smooth: 1}, ("shear_viscosity", "bulk_viscosity", "conductivity")),
    "pidduck": ({r: 1, rtm: 1, R: 1, smooth: 0}, ("shear_viscosity", "relaxation_viscosity", "conductivity")),
}


def _angular_symbol(integral: sp.Expr) -> sp.Symbol:
    return sp.Symbol("I_{{{}{}}}^{{({})}}".format(*integral.args))


def _integrals(dim: int) -> Iterator[Formula]:
    values = {symbol.name: value for symbol, value in closure(dim).integrals.items() if symbol.name != "loss"}
    angular = sorted(sp.Tuple(*values.values()).atoms(Whole), key=sp.default_sort_key)
    for number, integral in enumerate(angular):
        value = closed_form(eta0 ** integral.args[2] * integral)
        yield f"transport_angular_{number}_{dim}d", _angular_symbol(integral).name, value
    short = {integral: _angular_symbol(integral) / eta0 ** integral.args[2] for integral in angular}
    for name, value in values.items():
        problem, part, index = [*name.split("_"), "0", "0"][:3]
        left = SCALARS.get(name) or f"{PARTS[part]}^{{{PROBLEMS[problem]}}}_{{{index}}}"
        yield (
            f"transport_{name if name not in SCALARS else f'scalar_{name}'}_{dim}d",
            left,
            value.xreplace(short),
        )


def formulas(dim: int) -> Iterator[Formula]:
    yield f"transport_frequency_{dim}d", r"\tau^{-1}", frequency(dim)
    for problem, letter in PROBLEMS.items():
        for part in ("streaming", "carried"):
            if not (vector := getattr(balance(problem, dim), part)).is_zero_matrix:
                value = (
                    sp.ImmutableMatrix(vector.T.subs(y, R / q))
                    if len(vector) > 1
                    else vector[0].subs(y, R / q)
                )
                yield f"transport_{problem}_{part}_{dim}d", f"{PARTS[part]}^{{{letter}}}", value
    yield from _integrals(dim)
    for limit, (values, names) in ELASTIC.items():
        for name in names:
            constants = map(sp.factor, by_crowding(closure(dim).sticking(name, values | {cools: 0})))
            value = sum(constant * crowding**power for power, constant in enumerate(constants, start=-1))
            yield f"transport_{limit}_{name}_{dim}d", COEFFICIENTS[name], value
    for expansion in transport_series.expansions(dim):
        remainder = sp.Function("O")(epsilon**expansion.remainder)
        yield (
            f"transport_weak_{expansion.quantity}_{dim}d",
            COEFFICIENTS[expansion.quantity],
            expansion.series + remainder,
        )
