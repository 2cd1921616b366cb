"""The table of models, and the energy balance of a Gaussian gas for each one's choice of eta.

Results hold unevaluated angular integrals, which `closed_form` evaluates.
"""

import functools
from typing import NamedTuple

import sympy as sp

from roughgas.symbolic.angular import INTEGRALS, Slide, gathered, split
from roughgas.symbolic.average import collision_average
from roughgas.symbolic.collision import RESTITUTION_OF_ETA, STICKING_ETA
from roughgas.symbolic.impacts import collision_frequency, energy_changes, rate_scale
from roughgas.symbolic.symbols import T_tr, eta, eta0, k00, k02, k11, k20, q, sliding, sticking, y


class Model(NamedTuple):
    summary: str
    angle: str | None  # the angle that eta follows
    averaged: bool  # whether eta is replaced by a constant before the energy balance is taken
    cumulants: tuple[sp.Symbol, ...] = ()  # those that it carries; see `sonine`

    @property
    def exact(self) -> bool:
        """Whether it keeps the collision rule as it is, and so can take any contact law."""
        return self.angle == "gamma" and not self.averaged


MODELS = {
    "A": Model("every contact sticks, whatever mu is", None, averaged=True),
    "B": Model("one mean tangential restitution, over the angle of the centres", "gamma12", averaged=True),
    "C": Model("one mean tangential restitution, over the impact angle", "gamma", averaged=True),
    "D": Model("Coulomb friction at the angle of the centres", "gamma12", averaged=False),
    "E": Model("the exact collision rule, with Gaussian velocities", "gamma", averaged=False),
    "S": Model("the exact collision rule, with fourth cumulants", "gamma", False, (k20, k11, k02, k00)),
}
GAUSSIAN = [name for name, model in MODELS.items() if not model.cumulants]


class Coefficients(NamedTuple):
    """The energy rates are -A + B R and B_prime - C R."""

    A: sp.Expr
    B: sp.Expr
    B_prime: sp.Expr
    C: sp.Expr


def _definition(model: str) -> Model:
    if model not in GAUSSIAN:
        raise ValueError(f"model = {model!r} is not allowed: it must be one of {', '.join(GAUSSIAN)}")
    return MODELS[model]


def collisional_rate(change: sp.Expr, dim: int, angle: str = "gamma", unlike: bool = False) -> sp.Expr:
    """Turn a pair's change in one collision into a change per particle and time, in units of G sqrt(T_tr)."""
    pairs_per_particle = collision_frequency(dim) / (2 * rate_scale(dim) * sp.sqrt(T_tr))
    return collision_average(pairs_per_particle * change, dim, angle=angle, closed=False, unlike=unlike)


def _model_mean(linear: sp.Expr, model: str, dim: int) -> sp.Expr:
    """The value that model A, B or C gives to a linear function of eta."""
    angle = _definition(model).angle
    if angle is None:
        return linear.subs({eta: eta0, sliding: 0, sticking: 1})
    return collision_average(linear, dim, angle=angle, closed=False)


def mean_eta(model: str, dim: int) -> sp.Expr:
    """The constant eta of model A, B or C; for D and E, the mean over collisions."""
    return _model_mean(eta, model, dim)


def mean_restitution(model: str, dim: int) -> sp.Expr:
    """The r_t that goes with `mean_eta`."""
    return RESTITUTION_OF_ETA.subs(eta, mean_eta(model, dim))


@functools.cache
def constant_eta_rates(dim: int, unlike: bool = False) -> tuple[sp.Expr, sp.Expr]:
    """The energy rates if eta is the same in every collision."""
    constant = sp.Dummy(positive=True)
    rates = (collisional_rate(e.subs(eta, constant), dim, unlike=unlike) for e in energy_changes(dim, unlike))
    tr, rot = (sp.collect(sp.expand(rate.subs(constant, eta)), eta, sp.factor) for rate in rates)
    return tr, rot


@functools.cache
def energy_rates(model: str, dim: int, *, unlike: bool = False) -> tuple[sp.Expr, sp.Expr]:
    """The change of translational and rotational energy per particle and time, over G T_tr^(3/2).

    With unlike=True it is particle 1's, per unit of its mass, in the units of `collision_average`.

    >>> from roughgas.symbolic import closed_form
    >>> closed_form(energy_rates("A", 2)[0]).subs(eta0, 0)
    (r - 1)*(r + 1)/4
    """
    angle, averaged = _definition(model).angle, _definition(model).averaged
    if averaged:
        tr, rot = (rate.subs(eta, mean_eta(model, dim)) for rate in constant_eta_rates(dim, unlike))
    else:
        tr, rot = (collisional_rate(e, dim, str(angle), unlike) for e in energy_changes(dim, unlike))
    return tr, rot


def _without_elastic_cancellation(expression: sp.Expr) -> sp.Expr:
    """Gather each integral's terms in r and rtm, so that what vanishes at rtm = 1 has the factor 1 - rtm."""
    expression = split(expression).xreplace({eta0: STICKING_ETA})
    return gathered(expression, [eta0, *expression.atoms(*INTEGRALS)], sp.factor)


@functools.cache
def energy_loss(model: str, dim: int) -> sp.Expr:
    """Minus the sum of the two rates, in a form that stays accurate when almost nothing is lost."""
    angle, averaged = _definition(model).angle, _definition(model).averaged
    if not averaged:
        return _without_elastic_cancellation(collisional_rate(-sum(energy_changes(dim)), dim, str(angle)))
    loss = -sp.expand(sum(constant_eta_rates(dim)))
    normal = sp.factor(loss.subs(eta, 0))
    scale, linear = sp.factor((loss - loss.subs(eta, 0)) / eta).as_independent(eta)
    unspent = _without_elastic_cancellation(_model_mean((sliding + sticking) * linear, model, dim))
    return normal + scale * mean_eta(model, dim) * unspent


@functools.cache
def coefficients(model: str, dim: int) -> Coefficients:
    """The paper's A, B, B' and C.

    In models C and E the angular integrals depend on R, so the split of a rate into a constant and a multiple
    of R is a convention: the integrals are held fixed. For model E in 2D the paper first draws a factor x^2
    out of the sliding integrals linear in eta, and x^-2 out of the quadratic ones, and so do we.
    """
    tr, rot = map(split, energy_rates(model, dim)) if model == "E" else energy_rates(model, dim)
    held = {}
    for integral in sp.Tuple(tr, rot).atoms(*INTEGRALS):
        drawn = {1: 1 + y, 2: 1 / (1 + y)}.get(integral.args[2], 1) if isinstance(integral, Slide) else 1
        held[integral] = (sp.Dummy(), drawn if (model, dim) == ("E", 2) else 1)
    restore = {symbol: integral / drawn for integral, (symbol, drawn) in held.items()}
    parts = []
    for rate in (tr, rot):
        rate = sp.cancel(rate.xreplace({i: symbol * drawn for i, (symbol, drawn) in held.items()}))
        constant = rate.subs(y, 0)
        parts += [constant, sp.cancel((rate - constant) / (q * y))]
    signed = (sign * part for sign, part in zip((-1, 1, 1, -1), parts, strict=True))
    return Coefficients(
        *(gathered(sp.expand(part), [eta0, *restore], sp.factor).xreplace(restore) for part in signed)
    )


def has_closed_steady_state(model: str) -> bool:
    """Unless eta follows gamma, whose distribution depends on R, the rates are linear in R."""
    return _definition(model).angle != "gamma"


def steady_ratio(model: str, dim: int) -> sp.Expr:
    """The driven steady R of model A, B or D."""
    if not has_closed_steady_state(model):
        raise ValueError(f"the steady state of model {model} has no closed form")
    rot = energy_rates(model, dim)[1]
    return sp.factor(-q * rot.subs(y, 0) / rot.diff(y))


def sticking_dissipation(dim: int) -> sp.Expr:
    """The steady dissipation of model A, and with its eta in place of eta0, of model B."""
    normal, tangential = (-energy_rates("A", dim)[0]).as_independent(eta0)
    return normal + sp.apart(tangential.subs(y, steady_ratio("A", dim) / q), q)
