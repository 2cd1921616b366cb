"""Formulas as straight-line programs that keep full precision, whichever language they are printed in.

Angular integrals become sums of positive terms in the sine and cosine of arctan(z). These come from the
two legs of the angle, so mu = 0, mu = inf and rtm = -1 need no division by zero.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import sympy as sp

from roughgas.symbolic.angular import AnyLaw, Slide, Stick, by_parts, law_left_open, seed_integral, split
from roughgas.symbolic.collision import ABBREVIATIONS, BORDER
from roughgas.symbolic.symbols import R, c, mu, q, r, rtm

Step = tuple[sp.Symbol, sp.Expr]
PARAMETERS = (r, mu, rtm, q)


class Routine(NamedTuple):
    name: str
    summary: str
    arguments: tuple[sp.Symbol, ...]
    steps: list[Step]  # only here, and only at the top of a right-hand side, can a Piecewise stand
    outputs: dict[str, sp.Expr | list[sp.Expr]]


def routine(
    name: str,
    summary: str,
    outputs: Mapping[str, sp.Expr | Sequence[sp.Expr]],
    arguments: Sequence[sp.Symbol] = (*PARAMETERS, R),
    definitions: Sequence[Step] = (),
) -> Routine:
    """Order everything that `outputs` need. `definitions` name intermediate values, in any order.

    The integrals AnyLaw(a, b, k, x) become further arguments, integral_a_b_k.
    """
    lists = {key: list(value) if isinstance(value, list) else [value] for key, value in outputs.items()}
    results = [sp.sympify(item) for value in lists.values() for item in value]
    known = {symbol: value for symbol, value in [*ABBREVIATIONS, *definitions] if symbol not in arguments}
    formulas = sp.Tuple(*results, *known.values())
    left_open = {e: sp.Symbol("integral_{}_{}_{}".format(*e.args)) for e in open_integrals(formulas)}
    arguments = (*arguments, *left_open.values())
    formulas = split(formulas.xreplace(left_open))

    # Given names, these differences cannot be multiplied out.
    named = {
        r - 1: sp.Symbol("r_minus_1"),
        rtm - 1: sp.Symbol("rtm_minus_1"),
        rtm + 1: sp.Symbol("rtm_plus_1"),
    }
    guarded = {symbol: difference for difference, symbol in named.items()}
    for integral in sorted(formulas.atoms(Stick, Slide), key=sp.default_sort_key):
        named[integral] = _define_integral(integral, guarded)
    names = [*map(str, arguments), *map(str, known), *map(str, guarded)]
    if doubled := {each for each in names if names.count(each) > 1}:
        raise ValueError(
            f"rename {', '.join(doubled)}: the code for {name} uses that name for something else"
        )
    shared, formulas = sp.cse(
        list(formulas.xreplace(named)), sp.numbered_symbols("t", exclude=map(sp.Symbol, names))
    )
    pending = dict(zip(known, formulas[len(results) :], strict=True)) | dict(shared) | guarded

    steps: list[Step] = []
    ready = set(arguments)

    def need(expression: sp.Expr) -> None:
        for symbol in sorted(expression.free_symbols, key=str):
            if symbol not in ready:
                if symbol not in pending:
                    raise ValueError(f"{name} needs {symbol}, which is not among its arguments")
                value = pending.pop(symbol)
                need(value)
                steps.append((symbol, value))
                ready.add(symbol)

    for result in formulas[: len(results)]:
        need(result)
    flat = iter(formulas)
    shaped = {
        key: [next(flat) for _ in value] if isinstance(value, list) else next(flat)
        for key, value in outputs.items()
    }
    return Routine(name, summary, tuple(arguments), steps, shaped)


def open_integrals(formulas: sp.Basic) -> list[sp.Expr]:
    """The integrals over a contact law, in the order in which a routine takes them."""
    found = sorted(formulas.atoms(AnyLaw), key=sp.default_sort_key)
    if len({integral.args[3] for integral in found}) > 1:
        raise ValueError("a routine cannot take integrals over two kinds of angle")
    return found


def any_law(
    name: str,
    summary: str,
    outputs: Mapping[str, sp.Expr | Sequence[sp.Expr]],
    arguments: Sequence[sp.Symbol] = (*PARAMETERS, R),
    definitions: Sequence[Step] = (),
) -> list[Routine]:
    """A `routine` for Walton's rule, and its twin law_NAME for any contact law."""
    opened = {
        key: list(map(law_left_open, value)) if isinstance(value, list) else law_left_open(value)
        for key, value in outputs.items()
    }
    steps = [(symbol, law_left_open(value)) for symbol, value in definitions]
    shorter = [symbol for symbol in arguments if symbol not in (mu, rtm)]
    return [
        routine(name, summary, outputs, arguments, definitions),
        routine(f"law_{name}", summary, opened, shorter, steps),
    ]


def _define_integral(integral: sp.Expr, steps: dict[sp.Symbol, sp.Expr]) -> sp.Symbol:
    """Add the steps that evaluate a Stick or Slide, and return its name."""
    *orders, z = integral.args
    tag = "12" if z == c else ""

    def define(name: str, value: sp.Expr) -> sp.Symbol:
        steps[symbol := sp.Symbol(name.replace("-", "m"))] = value
        return symbol

    reach = define(f"mu_z{tag}", z.subs(c, BORDER) * mu)
    grip = define(f"grip{tag}", sp.Piecewise((reach / mu, mu > 1), (reach, True)))
    slip = define("slip", sp.Piecewise((1, mu > 1), (mu, True)))
    norm = define(f"norm{tag}", sp.sqrt(grip**2 + slip**2))
    sine = define(f"sine{tag}", sp.Piecewise((grip / norm, norm > 0), (1, True)))
    cosine = define(f"cosine{tag}", sp.Piecewise((slip / norm, norm > 0), (0, True)))

    def seed(m: int, n: int, sin: sp.Symbol, cos: sp.Symbol) -> sp.Symbol:
        return define(f"seed_{sin}_{m}_{n}", _stable_seed(m, n, sin, cos))

    name = f"{type(integral).__name__.lower()}{tag}_" + "_".join(map(str, orders))
    return define(name, by_parts(integral, sine, cosine, seed))


def _stable_seed(m: int, n: int, sin: sp.Symbol, cos: sp.Symbol) -> sp.Expr:
    """The integral of sin^m cos^n from 0, over sin^(m+1), for n = 0 or -1."""
    closed = seed_integral(m, n, sin, cos, 2 * sp.atan(sin / (1 + cos)), sp.log((1 + sin) / cos))
    if m % 2 and n == 0:  # rational, and the zero at cos = 1 divides out
        return sp.factor(closed.subs(sin**2, 1 - cos**2) / (1 - cos**2) ** ((m + 1) // 2))

    # The closed form loses a factor sin^-m to cancellation. Below sin^m = 1/8, sum the binomial series.
    limit = min(round(8 ** (-1 / max(m, 2)), 2), 0.7)
    series = sp.Integer(0)
    for j in reversed(range(math.ceil(math.log(1e-16) / math.log(limit**2)))):
        term = sp.binomial(sp.Rational(n - 1, 2), j) * (-1) ** j / (m + 1 + 2 * j)
        series = term.evalf(17) + sin**2 * series
    # At cos = 0 the logarithm is multiplied by a power of cos wherever it is used.
    far = [(closed / sin ** (m + 1), cos > 0), (0, True)] if n else [(closed / sin ** (m + 1), True)]
    return sp.Piecewise((series, sin < limit), *far)
