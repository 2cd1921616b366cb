"""The routines that the homogeneous theory is emitted as, for one dimension at a time."""

from collections.abc import Iterator

import sympy as sp

from roughgas.symbolic import driving, dynamics, impacts, models, moments, sonine
from roughgas.symbolic.angular import Whole, law_left_open
from roughgas.symbolic.average import collision_average
from roughgas.symbolic.collision import ETA_OF_RESTITUTION, Collision
from roughgas.symbolic.emit.routines import PARAMETERS, Routine, Step, any_law, open_integrals, routine
from roughgas.symbolic.symbols import (
    G,
    R,
    T_tr,
    c,
    contact,
    density,
    eta,
    eta0,
    gamma,
    heating,
    mass,
    partner,
    q,
    r,
    r_t,
    radius,
    rtm,
    sliding,
    y,
)

RATES = "Energy rates per particle over G T_tr^(3/2), and minus their sum."
COLLISIONS = "What collisions add to the time derivative of the state."
MOTION = "The time derivative of the state, and its Jacobian row by row."


def _slope(expression: sp.Expr) -> sp.Expr:
    """The derivative with respect to R."""
    return expression.diff(y) / q


def impact_routines(dim: int) -> Iterator[Routine]:
    """What is the same for all models."""
    if dim == 2:
        yield _restitution_routine()
        yield routine("eta", "The tangential impulse over -g_t.", {"value": ETA_OF_RESTITUTION}, (q, r_t))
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


def driving_routines(dim: int) -> Iterator[Routine]:
    parts = driving.sources_and_decays(dim)
    outputs = {str(name).replace("k", "a") + "_terms": list(pair) for name, pair in parts.items()}
    arguments = sorted(sp.Tuple(*parts.values()).free_symbols, key=str)
    summary = "The source and the rate of decay that the driving gives each temperature and cumulant."
    yield routine(f"driving_{dim}d", summary, outputs, arguments)


def _motion_routines(
    tag: str, equations: dynamics.Motion, rates: list[Step], slopes: list[Step]
) -> Iterator[Routine]:
    definitions = [*equations.reduced.items(), *rates]
    outputs = {"velocity": list(equations.velocity.subs(heating, 0))}
    yield routine(f"collisions_{tag}", COLLISIONS, outputs, (*PARAMETERS, G, *equations.state), definitions)
    outputs = {"velocity": list(equations.velocity), "jacobian": list(equations.jacobian)}
    arguments = (*PARAMETERS, G, heating, *equations.state)
    yield routine(f"motion_{tag}", MOTION, outputs, arguments, [*definitions, *slopes])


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
    outputs = {"r_t": models.mean_restitution(model, dim)}
    mean = f"mean_restitution_{tag}", "The mean of r_t over collisions.", outputs
    yield from any_law(*mean) if models.MODELS[model].exact else [routine(*mean)]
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
    yield from _motion_routines(tag, equations, definitions[:2], definitions[2:])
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


def _sonine_routines(model: str, dim: int) -> Iterator[Routine]:
    tag, carried = f"{model}_{dim}d", moments.cumulants(dim, models.MODELS[model].cumulants)
    cumulants, equations = sp.Matrix(carried), dynamics.motion(dim, carried)
    matrix = sonine.rate_matrix(dim, carried)
    by_cumulant = equations.slopes[:, 1:]
    definitions = [*sonine.BASIS.items(), *zip(by_cumulant, map(_nested, matrix[:, 1:]), strict=True)]

    corrections = {"tr": (by_cumulant * cumulants)[0], "rot": (by_cumulant * cumulants)[1]}
    summary = "What the cumulants k20 = a20, k11 = a11 R, k02 = a02 R^2, k00 = a00 R add to model E's rates."
    yield routine(f"rate_corrections_{tag}", summary, corrections, (*PARAMETERS, R, *cumulants), definitions)

    rates = matrix[:, 0].applyfunc(_nested) + by_cumulant * cumulants
    slopes = matrix.applyfunc(lambda entry: _nested(_slope(entry))) * sp.Matrix([1, *cumulants])
    definitions += zip(equations.rates, rates, strict=True)
    yield from _motion_routines(
        tag, equations, definitions, [*zip(equations.slopes[:, 0], slopes, strict=True)]
    )


def model_routines(model: str, dim: int) -> Iterator[Routine]:
    """Identical particles with Walton's rule, in closed form."""
    if models.MODELS[model].cumulants and not models.MODELS[model].exact:
        raise ValueError(f"model {model} cannot carry cumulants: they are derived for the exact rule alone")
    return (_sonine_routines if models.MODELS[model].cumulants else _gaussian_routines)(model, dim)


def pair_routines(model: str, dim: int) -> Iterator[Routine]:
    """Unlike particles. A model that takes any law gets its angular integrals as arguments."""
    tag, carried = f"{model}_{dim}d", moments.cumulants(dim, models.MODELS[model].cumulants)
    rates = sonine.pair_rates(dim, carried) if carried else models.energy_rates(model, dim, unlike=True)
    formulas = sp.Tuple(*rates)
    if models.MODELS[model].exact:
        formulas = law_left_open(formulas)
        integrals = [
            eta0**k * Whole(a, b, k, c * x) for a, b, k, x in (e.args for e in open_integrals(formulas))
        ]
        yield routine(
            f"walton_integrals_{tag}", "The pair's integrals, for Walton's rule.", {"values": integrals}
        )
    equations = dynamics.motion(dim, carried)
    reduced, velocity = dynamics.pair_motion(dim, carried)
    yield routine(
        f"pair_collisions_{tag}",
        "What collisions with species 2 add to the time derivative of the state of species 1.",
        {"velocity": list(velocity)},
        (*PARAMETERS, G, mass, partner(mass), *equations.state, *map(partner, equations.state)),
        [*reduced.items(), *zip(equations.rates, formulas, strict=True)],
    )
