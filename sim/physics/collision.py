"""The collision rule, written from the conservation laws and independently of the theory."""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.compilation import inline, kernel
from roughgas.sim.physics.vectors import Vector, cross, dot, plus, times

# A straight piece of a curve of rebound on incidence, from the incidence `start` on.
PIECE = np.dtype([("start", float), ("intercept", float), ("slope", float)], align=True)


class Law(NamedTuple):
    """Walton's rule, or else the curve of so many pieces from the first on."""

    r: float
    mu: float
    rtm: float
    q: float
    pieces: int = 0
    first: int = 0
    slides_from: float = math.inf


LAW = np.dtype(list(Law.__annotations__.items()), align=True)


class Contacts(NamedTuple):
    laws: Any  # of each pair of species, row by row; then the elastic and smooth one of the TC rule
    curves: Any


class Impact(NamedTuple):
    """What a collision does, and how it came about."""

    dv: Vector  # added to the first velocity and taken from the second
    dw: Vector  # added to both spins
    approach: float  # normal speed of the contact points
    slip: float  # their tangential speed
    rt: float  # tangential restitution
    sliding: bool


@inline
def _kept(law: Law, curves: Any, approach: float, slip: float) -> float:
    """The share of the slip that a curve keeps."""
    k, left = law.first, law.pieces
    while left > 1:
        half = left >> 1
        k += half * (curves[k + half].start * approach < slip)
        left -= half
    return curves[k].slope + (curves[k].intercept * approach / slip if slip > 0 else 0.0)


@kernel(forceinline=True)
def collide(law: Law, n: Vector, v12: Vector, w_sum: Vector, curves: Any = None) -> Impact:
    """The collision of two particles of unit mass. Unlike ones share these changes inversely to their masses.

    `n` is the unit vector from the second centre to the first, v12 = v1 - v2, and w_sum is
    radius1 * omega1 + radius2 * omega2. Tuples of floats throughout.

    >>> collide(Law(0.5, 0.0, 0.0, 0.4), (1.0, 0.0, 0.0), (-2.0, 0.0, 0.0), (0.0, 0.0, 0.0)).dv[0]
    1.5
    """
    g = plus(v12, -1.0, cross(w_sum, n))
    normal = dot(v12, n)
    tangent = plus(g, -normal, n)
    approach, slip = max(-normal, 0.0), math.sqrt(dot(tangent, tangent))
    push = 0.5 * (1 + law.r) * approach
    # A tangential impulse P changes the slip by 2 P through translation and by 2 P / q through spin.
    mobility = 2 + 2 / law.q
    sticking = (1 + law.rtm) / mobility
    coulomb = law.mu * push / slip  # NaN for 0 / 0 and inf * 0, which count as sticking
    sliding = coulomb < sticking
    eta = coulomb if sliding else (sticking if law.mu > 0 else 0.0)
    if curves is not None and law.pieces:
        eta, sliding = (1 - _kept(law, curves, approach, slip)) / mobility, slip > law.slides_from * approach
    friction = times(-eta, tangent)
    dw = times(-1 / law.q, cross(n, friction))
    return Impact(plus(friction, push, n), dw, approach, slip, eta * mobility - 1, sliding)
