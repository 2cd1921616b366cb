"""Holds each printed formula of the paper against the derived one, by value."""

import functools
import random
import re
from typing import Any, NamedTuple

import mpmath
import sympy as sp

from roughgas.symbolic import collision, dynamics, impacts, models
from roughgas.symbolic.angular import closed_form
from roughgas.symbolic.checks import paper, series
from roughgas.symbolic.checks.paper import Printed
from roughgas.symbolic.checks.series import Lambda, epsilon
from roughgas.symbolic.collision import in_parameters
from roughgas.symbolic.emit.latex import to_latex, to_text
from roughgas.symbolic.symbols import (
    G,
    R,
    T_rot,
    T_tr,
    density,
    eta0,
    heating,
    mass,
    mu,
    q,
    r,
    radius,
    rtm,
    x,
    y,
)

DIGITS = 30
WITNESS = {r: "0.9", mu: "0.3", rtm: "0.4", q: "0.4", R: "0.55"}
SHORT_NAMES = {"mean r_t": "r_t", "B'": "B_prime", "steady R": "R", "dissipation": "I"}


class Finding(NamedTuple):
    where: str
    quantity: str
    agrees: bool
    printed: str  # LaTeX
    derived: str
    printed_text: str
    derived_text: str
    witness: str


def _linearised() -> dict[str, sp.Expr]:
    """The Jacobian for relative deviations from the steady state, with constant coefficients."""
    equations = dynamics.motion(2)
    rates = sp.Matrix([-paper.A + paper.B * R, paper.B_prime - paper.C * R])
    values = dict(zip([*equations.rates, *equations.slopes], [*rates, *rates.diff(R)], strict=True))
    scale = sp.diag(*equations.state)
    relative = (scale.inv() * equations.jacobian * scale).subs(values).subs(T_rot, R * T_tr)
    relative = relative.subs(R, sp.solve(rates[1], R)[0]).applyfunc(sp.factor)
    prefactor = relative[1, 0].as_independent(G, T_tr)[1]
    names = ["prefactor", "T_tr on T_tr", "T_rot on T_tr", "T_tr on T_rot", "T_rot on T_rot"]
    entries = [prefactor, *sp.expand(relative / prefactor)]
    return {f"linearised equations: {name}": entry for name, entry in zip(names, entries, strict=True)}


@functools.cache
def _derived() -> dict[str, sp.Expr]:
    """The exact counterpart of each quantity that the paper prints."""
    tr, rot = impacts.energy_changes(2)
    ratio_A = models.steady_ratio("A", 2)
    derived = _linearised() | {
        "normal impulse over -g_n": collision.NORMAL_IMPULSE,
        "tangential impulse over -g_t": collision.ETA_OF_RESTITUTION,
        "eta(r_t)": collision.ETA_OF_RESTITUTION,
        "r_t of a sliding contact": impacts.sliding_restitution(),
        "c": in_parameters(collision.BORDER),
        "P(gamma)": impacts.impact_angle_density(2),
        "P(gamma12)": impacts.impact_angle_density(2).subs({x: 1, y: 0}),
        "G": impacts.rate_scale(2),
        "G in 3D": impacts.rate_scale(3),
        "G in terms of nu": impacts.rate_scale(2).subs(density, paper.nu / (sp.pi * radius**2)),
        "pair collisions per particle": impacts.collision_frequency(2).subs({mass: 1, radius: 1, T_tr: 1})
        / 2,
        "2 Delta E_tr": 2 * tr,
        "2 Delta E_rot": 2 * rot,
        "2 Delta E_rot / I": 2 * rot / q,
        "steady T_tr": dynamics.steady_temperature(2),
        "heating in 3D, with H as defined in Eq. (9)": 3
        * dynamics.motion(3).velocity[0].coeff(heating)
        * heating
        / 2,
        "model A: steady R": ratio_A,
        "model A: steady R at q = 2/5": sp.factor(in_parameters(ratio_A).subs(q, sp.Rational(2, 5))),
        "model A: dissipation": models.sticking_dissipation(2),
        "model B: eta": closed_form(models.mean_eta("B", 2)),
        "model B: steady R": closed_form(models.steady_ratio("B", 2)),
    }
    for model in models.GAUSSIAN:
        quantities = series.at_given_ratio(model, 2)
        for name in {"mean r_t", "A", "B", "B'", "C"}:
            if SHORT_NAMES.get(name, name) in quantities:
                derived[f"model {model}: {name}"] = closed_form(quantities[SHORT_NAMES.get(name, name)])
    for dim, label in {2: "model E", 3: "model E in 3D"}.items():
        for kind, rate in zip(("translational", "rotational"), models.energy_rates("E", dim), strict=True):
            derived[f"{label}: {kind} rate"] = closed_form(rate)
    return derived


def expansion_behind(printed: Printed) -> series.Expansion:
    """Our expansion of the quantity that a printed one is about."""
    model, name = re.findall(r"model (\w): (.*)", printed.quantity)[0]
    found = series.expansions(model, 2)
    return next(e for e in found if (e.quantity, e.friction) == (SHORT_NAMES.get(name, name), "weak"))


def _counterpart(printed: Printed) -> sp.Expr:
    if not (printed.below or printed.leading):
        return _derived()[printed.quantity]
    full = expansion_behind(printed).series
    logarithm = -sp.log(mu) + sp.log(sp.factor(2 * mu * collision.BORDER))
    if printed.leading:
        term = full.as_leading_term(epsilon).subs(Lambda, 1 / Lambda).as_leading_term(Lambda)
        full, logarithm = term.subs(Lambda, 1 / Lambda), paper.ln_mu
    else:
        full = sp.Add(*(full.coeff(epsilon, n) * epsilon**n for n in range(printed.below or 0)))
    return full.subs({Lambda: logarithm, epsilon: eta0 / collision.BORDER})


def _compare(printed: Printed) -> Finding:
    derived = _counterpart(printed)
    pair = in_parameters(sp.Tuple(printed.formula, derived))
    symbols = sorted(pair.free_symbols, key=str)
    evaluate = sp.lambdify(symbols, list(pair), "mpmath")

    def values(point: dict[sp.Symbol, Any]) -> list[Any]:
        return evaluate(*(mpmath.mpf(point[symbol]) for symbol in symbols))

    draw = random.Random(0)
    points = [
        {s: draw.uniform(1.7, 3) if s.name == "gamma" else draw.uniform(0.1, 0.9) for s in symbols}
        for _ in range(3)
    ]
    with mpmath.workdps(DIGITS):
        # A leading term is approached only as 1 / |ln mu|, so it is tested at an absurdly small mu.
        limit = {mu: mpmath.exp(-(10**24))} if printed.leading else {}
        agrees = all(abs(a / b - 1) < 1e-20 for a, b in (values(point | limit) for point in points))
        weak = {mu: "0.001"} if printed.below or printed.leading else {}
        example = {
            s: (WITNESS | weak).get(s, "2" if s.name in ("gamma", "T_tr") else f"0.{i % 9 + 1}")
            for i, s in enumerate(symbols)
        }
        ours, theirs = (mpmath.nstr(value, 7) for value in reversed(values(example)))
    setting = ", ".join(f"{symbol} = {value}" for symbol, value in example.items())
    return Finding(
        printed.where,
        printed.quantity,
        agrees,
        to_latex(printed.formula),
        to_latex(derived),
        to_text(printed.formula),
        to_text(derived),
        f"printed {theirs}, derived {ours} at {setting}",
    )


@functools.cache
def check_paper() -> list[Finding]:
    """One finding for each formula of `paper`."""
    return [_compare(printed) for printed in paper.printed_formulas()]
