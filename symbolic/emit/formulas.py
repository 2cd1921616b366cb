"""Every formula that is written as LaTeX: its name, its left-hand side, and the derived right-hand side."""

import functools
from collections.abc import Iterator

import sympy as sp

from roughgas.symbolic import collision, dynamics, impacts, models, moments, sonine
from roughgas.symbolic.angular import closed_form, gathered
from roughgas.symbolic.average import collision_average
from roughgas.symbolic.checks import series, weak_shear
from roughgas.symbolic.collision import Collision
from roughgas.symbolic.emit import beyond_formulas, transport_formulas
from roughgas.symbolic.symbols import R, c, eta, eta0, mu, q, sliding, x, y

Formula = tuple[str, str, sp.Expr]
RATES = {"tr": r"F_\mathrm{tr}", "rot": r"F_\mathrm{rot}"}
QUANTITIES = {
    "r_t": r"\langle r_t \rangle",
    "B_prime": "B'",
    "R": r"R^\mathrm{stat}",
    "I": r"\mathcal{I}",
    **{name: f"a_{{{name[1:]}}}" for name in ("a20", "a11", "a02", "a00")},
}


def _rule() -> Iterator[Formula]:
    yield "rule_normal_impulse", r"\alpha", collision.NORMAL_IMPULSE
    yield "rule_eta", r"\eta(r_t)", collision.ETA_OF_RESTITUTION
    yield "rule_sliding_restitution", r"r_t^C(\gamma)", impacts.sliding_restitution()
    yield "rule_border", "c", collision.BORDER

    pair = Collision(2, aligned=True)
    g_n, g_t, u = sp.symbols("g_n g_t u")
    relative = sp.solve(
        [pair.g_n - g_n, pair.g_t[1] - g_t, (pair.g - pair.v1 + pair.v2)[1] - u], [*pair.v1[:2], pair.w1[2]]
    )
    for name, change in zip(RATES, impacts.energy_changes(2), strict=True):
        yield (
            f"energy_change_{name}",
            rf"\Delta E_\mathrm{{{name}}}",
            gathered(sp.expand(change.subs(relative)), [eta], sp.factor),
        )
    for power, left in {1: r"\eta", 2: r"\eta^2"}.items():
        average = collision_average(eta**power * pair.g_t[1] ** 2, dim=2)
        yield f"worked_{power}_2d", rf"\langle {left} g_t^2 \rangle", average


def _impacts(dim: int) -> Iterator[Formula]:
    yield f"collision_frequency_{dim}d", r"\tau^{-1}", impacts.collision_frequency(dim)
    yield f"G_{dim}d", "G", impacts.rate_scale(dim)
    yield f"impact_angle_density_{dim}d", r"P(\gamma)", impacts.impact_angle_density(dim).subs(y, x**2 - 1)
    yield f"sliding_share_{dim}d", r"p_\mathrm{slide}", collision_average(sliding, dim)
    for model, left in {"B": r"\langle r_t \rangle_{12}", "C": r"\langle r_t \rangle"}.items():
        yield f"mean_restitution_{model}_{dim}d", left, closed_form(models.mean_restitution(model, dim))


def _closed_quotient(expression: sp.Expr) -> sp.Expr:
    return sp.factor(closed_form(sp.numer(expression)) / closed_form(sp.denom(expression)))


def _model(model: str, dim: int) -> Iterator[Formula]:
    tag = f"{model}_{dim}d"
    if model in "BC":
        yield f"mean_eta_{tag}", r"\eta", closed_form(models.mean_eta(model, dim))
    rates = models.energy_rates(model, dim)
    for (name, left), rate in zip(RATES.items(), rates, strict=True):
        yield f"rate_{name}_{tag}", left, closed_form(rate)
        yield f"slope_{name}_{tag}", f"{left}'", closed_form(rate.diff(y) / q)
    for name, coefficient in models.coefficients(model, dim)._asdict().items():
        # The paper's split for model E in 2D is shortest with sticking and sliding terms apart.
        parts = sp.Add.make_args(coefficient) if tag == "E_2d" else [coefficient]
        yield f"coefficient_{name}_{tag}", QUANTITIES.get(name, name), sp.Add(*map(closed_form, parts))
    if models.has_closed_steady_state(model):
        yield f"steady_R_{tag}", QUANTITIES["R"], _closed_quotient(models.steady_ratio(model, dim))
    if model == "A":
        yield f"steady_dissipation_{tag}", QUANTITIES["I"], models.sticking_dissipation(dim)


def _dynamics(dim: int) -> Iterator[Formula]:
    for name, velocity in zip(RATES, dynamics.motion(dim).velocity, strict=True):
        yield f"motion_{name}_{dim}d", rf"\dot{{T}}_\mathrm{{{name}}}", velocity
    yield f"steady_temperature_{dim}d", r"T^\mathrm{stat}_\mathrm{tr}", dynamics.steady_temperature(dim)
    yield f"jacobian_{dim}d", "J", sp.ImmutableMatrix(dynamics.steady_jacobian(dim))
    limit = sp.limit(closed_form(models.energy_rates("E", dim)[0]), x, sp.oo).subs(
        eta0, c * mu * collision.NORMAL_IMPULSE
    )
    yield f"cooling_limit_{dim}d", r"F_\mathrm{tr}(R \to \infty)", gathered(sp.expand(limit), [mu], sp.factor)


def _expansions(model: str, dim: int) -> Iterator[Formula]:
    for e in series.expansions(model, dim):
        left, right = QUANTITIES.get(e.quantity, e.quantity), e.series
        if e.friction == "strong":
            left, right = rf"{left} - {left}\big|_{{\mu = \infty}}", right.as_independent(c)[1]
        order = sp.Function("O")(series.SMALL[e.friction] ** e.remainder)
        yield f"{e.friction}_{e.quantity}_{model}_{dim}d", left, right + order


def _sonine(dim: int) -> Iterator[Formula]:
    names = [k.name[1:] for k in moments.cumulants(dim)]
    for name, psi in zip(names, moments.invariant_polynomials(dim), strict=True):
        yield f"sonine_psi{name}_{dim}d", rf"\psi_{{{name}}}", sp.expand(psi.subs(y, R / q))
    for symbol in (sonine.J1, sonine.J3) if dim == 3 else ():
        yield f"sonine_{symbol}_3d", f"J_{symbol.name[1]}", closed_form(sonine.BASIS[symbol])
    matrix = sonine.rate_matrix(dim)
    for i, row in enumerate([*RATES, *names]):
        for j, column in enumerate(["0", *names]):
            if row not in RATES or j:  # the Gaussian energy rates are model E's
                entry = sonine.compact(matrix[i, j]).xreplace({1 + y: x**2})
                yield f"sonine_M_{row}_{column}_{dim}d", rf"M_\mathrm{{{row}}}^{{{column}}}", entry


@functools.cache
def formulas() -> dict[str, tuple[str, sp.Expr]]:
    found = list(_rule())
    for dim in (2, 3):
        found += [
            *_impacts(dim),
            *(f for model in models.GAUSSIAN for f in _model(model, dim)),
            *_dynamics(dim),
        ]
        found += [*(f for model in "BCDES" for f in _expansions(model, dim)), *_sonine(dim)]
        found += beyond_formulas.formulas(dim)
        found += [*weak_shear.formulas(dim), *transport_formulas.formulas(dim)]
    return {name: (left, right) for name, left, right in found}
