"""The routines that the theory is emitted as.

To rewrite the committed kernels: python -m roughgas.symbolic.emit.kernels numeric/generated [GROUP ...]
"""

import functools
import importlib
import sys
from collections.abc import Iterator
from pathlib import Path

import sympy as sp

from roughgas.symbolic import dynamics, impacts, models, sonine
from roughgas.symbolic.average import collision_average
from roughgas.symbolic.collision import Collision
from roughgas.symbolic.emit.languages import NOTICE, c_header, source_file
from roughgas.symbolic.emit.python import python_file
from roughgas.symbolic.emit.routines import PARAMETERS, Routine, Step, routine
from roughgas.symbolic.symbols import (
    G,
    R,
    T_tr,
    contact,
    density,
    eta,
    gamma,
    heating,
    mass,
    q,
    r,
    radius,
    rtm,
    sliding,
    y,
)

# A group is one generated file. These name the module whose `routines()` they hold.
OTHER_GROUPS: dict[str, str] = {
    "shear": "roughgas.symbolic.shear",
    # Transport coefficients.
}
GROUPS = ("impacts", *(f"model_{model}" for model in models.MODELS), *OTHER_GROUPS)
RATES = "Energy rates per particle over G T_tr^(3/2), and minus their sum."
MOTION = "The time derivative of the state, and its Jacobian row by row."


def _slope(expression: sp.Expr) -> sp.Expr:
    """The derivative with respect to R."""
    return expression.diff(y) / q


def _impact_routines(dim: int) -> Iterator[Routine]:
    scale = {"G": impacts.rate_scale(dim)}
    gas = (density, contact, radius, mass)
    yield routine(f"rate_scale_{dim}d", "The scale of all collisional rates.", scale, gas)
    frequency = {"frequency": impacts.collision_frequency(dim)}
    yield routine(f"collision_frequency_{dim}d", "Collisions per particle and time.", frequency, (*gas, T_tr))
    balance = (dynamics.dissipation, G, heating)
    yield routine(
        f"steady_temperature_{dim}d",
        "The steady T_tr.",
        {"temperature": T_tr},
        balance,
        _steady_temperature(dim),
    )
    yield routine(
        f"energy_changes_{dim}d",
        "What one collision adds to the pair's energies, at unit mass and radius; n is along the normal.",
        dict(zip(("tr", "rot"), impacts.energy_changes(dim), strict=True)),
        (r, q, eta, *Collision(dim).components),
    )
    pressure = {"pressure": impacts.collisional_pressure(dim)}
    yield routine(f"collisional_pressure_{dim}d", "What collisions add to n T_tr.", pressure, (r, *gas, T_tr))
    angles = {"P": impacts.impact_angle_density(dim)}
    yield routine(f"impact_angle_density_{dim}d", "P(gamma) on (pi/2, pi).", angles, (q, R, gamma))
    share = {"share": collision_average(sliding, dim, closed=False)}
    yield routine(f"sliding_share_{dim}d", "The share of collisions that slide.", share)


def _restitution_routine() -> Routine:
    slides, value = sp.symbols("sliding_value value")
    cotangent = -abs(sp.cos(gamma)) / sp.sin(gamma)  # the float nearest to pi/2 has a positive cosine
    definitions = [
        (slides, impacts.sliding_restitution().subs(sp.cot(gamma), cotangent)),
        (value, sp.Piecewise((slides, slides < rtm), (rtm, True))),
    ]
    return routine(
        "tangential_restitution", "r_t at an impact angle.", {"r_t": value}, (*PARAMETERS, gamma), definitions
    )


def _motion_routine(name: str, equations: dynamics.Motion, definitions: list[Step]) -> Routine:
    outputs = {"velocity": list(equations.velocity), "jacobian": list(equations.jacobian)}
    arguments = (*PARAMETERS, G, heating, *equations.state)
    return routine(name, MOTION, outputs, arguments, [*equations.reduced.items(), *definitions])


def _gaussian_routines(model: str, dim: int) -> Iterator[Routine]:
    tag = f"{model}_{dim}d"
    tr, rot = models.energy_rates(model, dim)
    loss = models.energy_loss(model, dim)
    yield routine(f"rates_{tag}", RATES, {"tr": tr, "rot": rot, "loss": loss})
    yield routine(
        f"coefficients_{tag}",
        "tr = -A + B R, rot = B_prime - C R.",
        models.coefficients(model, dim)._asdict(),
    )
    yield routine(
        f"mean_restitution_{tag}",
        "The mean of r_t over collisions.",
        {"r_t": models.mean_restitution(model, dim)},
    )
    yield routine(
        f"spin_balance_{tag}",
        "What vanishes at the steady R, and its slope.",
        {"rot": rot, "slope": _slope(rot)},
    )
    if models.has_closed_steady_state(model):
        yield routine(
            f"steady_ratio_{tag}",
            "The steady R of rough particles.",
            {"R": models.steady_ratio(model, dim)},
            PARAMETERS,
        )

    equations = dynamics.motion(dim)
    definitions = [
        *zip(equations.rates, (tr, rot), strict=True),
        *zip(equations.slopes, map(_slope, (tr, rot)), strict=True),
    ]
    yield _motion_routine(f"motion_{tag}", equations, definitions)
    slow, fast = (G * sp.sqrt(T_tr) * rate for rate in dynamics.relaxation_rates(dim))
    yield routine(
        f"steady_{tag}",
        "Given the steady R: T_tr, the dissipation I, and the two relaxation rates.",
        {"temperature": T_tr, "I": dynamics.dissipation, "slow": slow, "fast": fast},
        (*PARAMETERS, R, G, heating),
        [*definitions, (dynamics.dissipation, loss), *_steady_temperature(dim)],
    )


def _steady_temperature(dim: int) -> list[Step]:
    """T_tr as one power of a product, which is quicker than a product of powers."""
    value, exponent = dynamics.steady_temperature(dim).args
    base = sp.Symbol("base")
    return [(base, value), (T_tr, base**exponent)]


def _nested(entry: sp.Expr) -> sp.Expr:
    """An entry of model S with its polynomials in Horner's form."""

    def nest(factor: sp.Expr) -> sp.Expr:
        order = [symbol for symbol in (r, q, y, sonine.U) if factor.has(symbol)]
        return sp.horner(factor, *order) if factor.is_Add and len(factor.args) > 2 else factor

    return sp.Add(
        *(sp.Mul(*map(nest, sp.Mul.make_args(term))) for term in sp.Add.make_args(sonine.compact(entry)))
    )


def _sonine_routines(dim: int) -> Iterator[Routine]:
    cumulants = sp.Matrix(sonine.cumulants(dim))
    equations = dynamics.motion(dim, sonine.cumulants(dim))
    matrix = sonine.rate_matrix(dim)
    by_cumulant = equations.slopes[:, 1:]
    definitions = [*sonine.BASIS.items(), *zip(by_cumulant, map(_nested, matrix[:, 1:]), strict=True)]

    corrections = {"tr": (by_cumulant * cumulants)[0], "rot": (by_cumulant * cumulants)[1]}
    summary = "What the cumulants k20 = a20, k11 = a11 R, k02 = a02 R^2, k00 = a00 R add to model E's rates."
    yield routine(
        f"rate_corrections_S_{dim}d", summary, corrections, (*PARAMETERS, R, *cumulants), definitions
    )

    rates = matrix[:, 0].applyfunc(_nested) + by_cumulant * cumulants
    slopes = matrix.applyfunc(lambda entry: _nested(_slope(entry))) * sp.Matrix([1, *cumulants])
    definitions += [
        *zip(equations.rates, rates, strict=True),
        *zip(equations.slopes[:, 0], slopes, strict=True),
    ]
    yield _motion_routine(f"motion_S_{dim}d", equations, definitions)


@functools.cache
def routines(group: str) -> list[Routine]:
    """The routines of one of GROUPS, for both dimensions."""
    if group in OTHER_GROUPS:
        return list(importlib.import_module(OTHER_GROUPS[group]).routines())
    if group == "impacts":
        return [_restitution_routine(), *_impact_routines(2), *_impact_routines(3)]
    if group == "model_S":
        return [*_sonine_routines(2), *_sonine_routines(3)]
    return [code for dim in (2, 3) for code in _gaussian_routines(group.removeprefix("model_"), dim)]


def table_of_models() -> str:
    """The text of generated/models.py."""
    rows = [
        {
            "name": name,
            "summary": model.summary,
            "gaussian": "E" if model.cumulants else name,
            "cumulants": tuple(f"a{k.name[1:]}" for k in model.cumulants),
            "ignores_mu": model.angle is None,
            "any_law": model.exact,
        }
        for name, model in models.MODELS.items()
    ]
    body = "".join(f"    {row},\n" for row in rows)
    return f'"""{NOTICE}"""\n\nfrom typing import Any\n\nTABLE: list[dict[str, Any]] = [\n{body}]\n'


def exported() -> dict[str, str]:
    """The source code that `roughgas derive` writes, by the names of its files."""
    everything = [code for group in GROUPS for code in routines(group)]
    return {
        "c/roughgas.h": c_header(everything),
        "c/roughgas.c": source_file(everything, "c"),
        "fortran/roughgas.f90": source_file(everything, "fortran"),
        **{f"numba/{group}.py": source_file(routines(group), "numba") for group in GROUPS},
    }


def main(folder: str, *groups: str) -> None:
    """Write the table of models, and the kernels of the given groups or of all."""
    if unknown := set(groups) - set(GROUPS):
        sys.exit(f"no such group: {', '.join(unknown)}; there are {', '.join(GROUPS)}")
    Path(folder, "models.py").write_text(table_of_models(), encoding="utf-8")
    for group in groups or GROUPS:
        Path(folder, f"{group}.py").write_text(python_file(routines(group)), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
