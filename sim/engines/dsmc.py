"""Direct simulation Monte Carlo of the homogeneous Enskog equation.

Collisions are an exact Poisson process, thinned from candidates that come at a rate no pair can exceed.
So there is no time step, and no bias from a guessed largest speed.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.compilation import inline, routine
from roughgas.sim.measure.records import bounce
from roughgas.sim.physics.collision import Law
from roughgas.sim.physics.particles import Particles
from roughgas.sim.physics.vectors import Vector, dot, plus, polished, read, times


class Dsmc(NamedTuple):
    rate: float  # collisions per unit time in the whole gas, if every pair had unit relative speed


@inline
def _normal(rng: Any, heading: Vector, dim: int) -> Vector:
    """The contact normal for an impact parameter that is uniform over the cross-section."""
    if dim == 2:
        aim = times(2 * rng.random() - 1, (-heading[1], heading[0], 0.0))
    else:
        aim = (rng.standard_normal(), rng.standard_normal(), rng.standard_normal())
        aim = plus(aim, -dot(aim, heading), heading)
        aim = times(math.sqrt(rng.random() / dot(aim, aim)), aim)
    return polished(plus(aim, -math.sqrt(max(1 - dot(aim, aim), 0.0)), heading))


@routine
def advance(
    p: Particles, engine: Dsmc, law: Law, rng: Any, clock: Any, row: Any, until: float, stop: int
) -> None:
    """Run until the tick time `until` or the collision count `stop`."""
    n, now, end = len(p.motion), clock.now, until - clock.offset
    bound = 2 * clock.fastest
    while clock.count < stop:
        now += rng.standard_exponential() / (engine.rate * bound)
        if now >= end:
            now = end
            break
        i, j = int(rng.random() * n), int(rng.random() * (n - 1))
        j += j >= i
        v12 = plus(read(p.motion[np.uint64(i)].v), -1.0, read(p.motion[np.uint64(j)].v))
        if (bound * rng.random()) ** 2 < dot(v12, v12):
            heading = times(1 / math.sqrt(dot(v12, v12)), v12)
            clock.now = now
            bounce(p, i, j, _normal(rng, heading, len(p.motion[i].v)), law, clock, row)
            v1, v2 = read(p.motion[i].v), read(p.motion[j].v)
            if 4 * max(dot(v1, v1), dot(v2, v2)) > bound**2:
                bound = 2 * math.sqrt(max(dot(v1, v1), dot(v2, v2)))
            clock.work += 0.5
    clock.now, clock.fastest = now, bound / 2
