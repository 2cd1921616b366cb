"""The Navier-Stokes closure: Chapman and Enskog's method for the Enskog equation, at the first Sonine order.

A gradient multiplies the Gaussian by 1 + local(position) + sum of c_j trial_j. The first term shifts the mean
flow, the temperatures or the density; the amplitudes c_j follow from the balance of a few moments. The two
partners of a collision stand a diameter apart, and so see different shifts. Every integral is then a
collision average, with the perturbation of both partners as its weight.

Units are mass = radius = T_tr = 1, and results are per particle.
"""

import functools
from typing import NamedTuple

import sympy as sp

from roughgas.symbolic.angular import Whole, gathered
from roughgas.symbolic.average import collision_average
from roughgas.symbolic.collision import Collision
from roughgas.symbolic.models import energy_loss
from roughgas.symbolic.moments import gaussian_mean
from roughgas.symbolic.symbols import eta0, q, y
from roughgas.symbolic.tensors import over_orientations

# One particle: its place, its velocity relative to the flow at the origin, its spin, and its two energies.
X, V, W = (sp.Matrix(sp.symbols(f"{name}_x {name}_y {name}_z", real=True)) for name in ("X", "V", "omega"))
E_tr, E_rot = sp.symbols("E_tr E_rot", positive=True)


class Problem(NamedTuple):
    """The response to a unit gradient."""

    local: sp.Expr  # the relative change of the Gaussian at X
    moments: list[sp.Expr]  # whose balance is taken
    trials: list[sp.Expr]  # the shapes that the distribution may take on, one for each moment
    fading: sp.Expr  # in free cooling the response falls as this power of T_tr
    current: sp.Expr  # what is carried along x


def problems(dim: int) -> dict[str, Problem]:
    """Shear u_y = x, expansion div u = 1, and unit gradients of ln T_tr and of ln n along x."""
    k, R, half = Collision(dim).spin_components, q * y, sp.Rational(1, 2)
    hot_spin = E_rot - k * R / 2
    stress = [V[0] * V[1], W[0] * W[1]][: dim - 1]
    heat = [V[0] * (E_tr - (dim + 2) * half), V[0] * hot_spin]
    lag = 2 * E_rot / k - 2 * R * E_tr / dim  # its mean is T_rot - R T_tr
    warming = E_tr - dim * half + hot_spin / R
    # The spins follow the flow's rotation. grad ln T_tr fades as sqrt(T_tr), since hot places cool faster.
    return {
        "shear": Problem(X[0] * V[1] + W[2] / (2 * y), stress, stress, half, V[1]),
        "expansion": Problem(X.dot(V) / dim, [lag], [hot_spin], half, V[0]),
        "heat": Problem(X[0] * warming, heat, heat, 3 * half + half, E_tr + E_rot),
        "density": Problem(X[0], heat, heat, 3 * half, E_tr + E_rot),
    }


@functools.cache
def _particles(dim: int) -> list[dict[sp.Symbol, sp.Expr]]:
    """The two partners. Lengths need no laboratory axes, and are far shorter without them."""
    lab, own = Collision(dim, aligned=False), Collision(dim, aligned=True)
    return [
        dict(zip([*V, *W], [*v, *w], strict=True)) | {E_tr: a.dot(a) / 2, E_rot: q * b.dot(b) / 2}
        for v, w, a, b in [(lab.v1, lab.w1, own.v1, own.w1), (lab.v2, lab.w2, own.v2, own.w2)]
    ]


def mean(quantity: sp.Expr, dim: int) -> sp.Expr:
    """The mean over the particles of the Gaussian gas."""
    own = Collision(dim, aligned=True)
    return sp.factor(
        over_orientations(gaussian_mean(quantity.xreplace(_particles(dim)[0]), own.v1, own.w1), dim)
    )


@functools.cache
def bracket(quantity: sp.Expr, weight: sp.Expr | None, dim: int, at: int = 0, lever: bool = False) -> sp.Expr:
    """What a particle gains of `quantity` per collision, if both partners are weighted by 1 + weight.

    The part linear in `weight` is returned, or with None the rest. The particle stands at X = at * n, and its
    partner a diameter behind it. With `lever` the gain is multiplied by n_x, which makes it a current.
    """
    pair = Collision(dim, aligned=False)
    places = (dict(zip(X, distance * pair.n, strict=True)) for distance in (at, at - 2))
    first, second = (particle | place for particle, place in zip(_particles(dim), places, strict=True))
    weights = 1 if weight is None else weight.xreplace(first) + weight.xreplace(second)
    gain = pair.change(quantity.xreplace(first)) * (pair.n[0] if lever else 1)
    average = collision_average(gain * weights, dim, closed=False).replace(Whole, _fewer)
    return gathered(average, [eta0, *average.atoms(Whole)], sp.factor)


def _fewer(a: int, b: int, *rest: sp.Expr) -> sp.Expr:
    """cos^2 = 1 - sin^2 leaves three pairs of powers in the angular integrals."""
    return _fewer(a - 2, b, *rest) - _fewer(a - 2, b + 2, *rest) if a > 2 else Whole(a, b, *rest)


class Balance(NamedTuple):
    """The amplitudes c obey dc/dt + streaming = frequency * (pull - decay c).

    The current is carried.c + frequency * (direct + handed.c): a kinetic and a collisional part.
    """

    streaming: sp.Matrix
    decay: sp.Matrix
    pull: sp.Matrix
    carried: sp.Matrix
    direct: sp.Expr
    handed: sp.Matrix


def _trials(problem: Problem, dim: int) -> list[sp.Expr]:
    """Scaled so that each amplitude is the mean of its moment."""
    return [t / mean(t * m, dim) for t, m in zip(problem.trials, problem.moments, strict=True)]


@functools.cache
def balance(name: str, dim: int) -> Balance:
    """All the integrals of one of the `problems`."""
    problem = problems(dim)[name]
    local, moments, trials, current = problem.local, problem.moments, _trials(problem, dim), problem.current
    drift = sum(v * local.diff(x) for v, x in zip(V, X, strict=True))
    return Balance(
        streaming=sp.Matrix([mean(moment * drift, dim) for moment in moments]),
        decay=sp.Matrix([[-bracket(moment, trial, dim) for trial in trials] for moment in moments]),
        pull=sp.Matrix([bracket(moment, local, dim) for moment in moments]),
        carried=sp.Matrix([mean(V[0] * current * trial, dim) for trial in trials]),
        direct=bracket(current, local, dim, at=1, lever=True),
        handed=sp.Matrix([bracket(current, trial, dim, lever=True) for trial in trials]),
    )


@functools.cache
def scalars(dim: int) -> dict[str, sp.Expr]:
    """The push of a collision, its torque on a mean spin, the loss, and what expansion and lag add to it."""
    expansion, energy = problems(dim)["expansion"], E_tr + E_rot
    return {
        "push": bracket(V[0], None, dim, lever=True),
        "torque": -bracket(q * W[2], W[2] / y, dim),
        "loss": energy_loss("E", dim),  # per G sqrt(T_tr), which is two collisions
        "loss_expansion": -bracket(energy, expansion.local, dim, at=1),
        "loss_lag": -bracket(energy, _trials(expansion, dim)[0], dim),
    }
