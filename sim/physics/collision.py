"""Walton's collision rule, written from the conservation laws and independently of the theory."""

import math
from typing import NamedTuple

from roughgas.sim.compilation import kernel
from roughgas.sim.physics.vectors import Vector, cross, dot, plus, times


class Law(NamedTuple):
    r: float
    mu: float
    rtm: float
    q: float


class Impact(NamedTuple):
    """What a collision does, and how it came about."""

    dv: Vector  # added to the first velocity and taken from the second
    dw: Vector  # added to both spins
    approach: float  # normal speed of the contact points
    slip: float  # their tangential speed
    rt: float  # tangential restitution
    sliding: bool


@kernel
def collide(law: Law, n: Vector, v12: Vector, w_sum: Vector) -> Impact:
    """The collision of two particles of unit mass.

    `n` is the unit vector from the second centre to the first, v12 = v1 - v2, and w_sum is
    radius * (omega1 + omega2). Tuples of floats throughout.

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
    friction = times(-eta, tangent)
    dw = times(-1 / law.q, cross(n, friction))
    return Impact(plus(friction, push, n), dw, approach, slip, eta * mobility - 1, sliding)
