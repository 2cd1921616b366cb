"""Direct simulation Monte Carlo of the homogeneous Enskog equation.

Collisions are an exact Poisson process, thinned from candidates that come at a rate no pair can exceed.
So there is no time step, and no bias from a guessed largest speed. The particles lie species by species.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.sim.compilation import inline, routine
from roughgas.sim.engines.simd import prefetch
from roughgas.sim.measure.records import bounce
from roughgas.sim.physics.box import Box, peculiar
from roughgas.sim.physics.collision import Contacts
from roughgas.sim.physics.noise import exponential, normal, uniform
from roughgas.sim.physics.particles import Particles, grain
from roughgas.sim.physics.vectors import Vector, dot, plus, polished, read, times

AHEAD = 16  # candidates that are drawn before their turn, while main memory delivers their particles
COLLISION_WORK = 0.5  # in events of the event-driven engine
PAIR = np.dtype(  # of species
    [
        ("below", float),  # the share of the candidates that earlier pairs take
        ("first", int, (2,)),  # the ranges of their particles
        ("count", int, (2,)),
        ("agility", float),  # their relative speed is at most this times the largest sqrt(m) |v|
    ],
    align=True,
)
CANDIDATE = np.dtype([("i", int), ("j", int), ("agility", float)], align=True)


class Dsmc(NamedTuple):
    pairs: Any
    queue: Any  # of candidates
    rate: float  # of candidates in the whole gas, over the bound on sqrt(m) |v|
    boost: float  # what shear adds to that bound


def make_dsmc(species: Any, frequencies: Array, box: Box, dim: int) -> Dsmc:
    """`frequencies` are Enskog's, for each pair of species at unit temperature."""
    count, inverse = species["count"], 1 / species["mass"]
    agility = np.add.outer(np.sqrt(inverse), np.sqrt(inverse))
    mean_speed = np.sqrt(np.add.outer(inverse, inverse) * (math.pi / 2 if dim == 2 else 8 / math.pi))
    rates = (np.outer(count, count) - np.diag(count)) / (2 * count.sum()) * frequencies / mean_speed * agility
    met = np.argwhere(rates > 0)
    pairs, shares = np.zeros(len(met), PAIR), rates[rates > 0] / rates.sum()
    pairs["below"], pairs["agility"] = np.cumsum(shares) - shares, agility[rates > 0]
    pairs["first"], pairs["count"] = (np.cumsum(count) - count)[met], count[met]
    boost = shear_speed(box.rate, dim) * (np.add.outer(species["radius"], species["radius"]) / agility).max()
    return Dsmc(pairs, np.zeros(AHEAD, CANDIDATE), rates.sum(), boost)


def shear_speed(rate: float, dim: int) -> float:
    """Shear adds at most |rate| / 2 to the approach, anywhere on a contact sphere of unit radius. That makes
    as many candidates as this speed does on the cross-section."""
    return abs(rate) / 2 * (math.pi if dim == 2 else 4.0)


_shear_speed = inline(shear_speed)


@inline
def _draw(p: Particles, engine: Dsmc, rng: Any, slot: int) -> None:
    k, left = 0, len(engine.pairs)
    if p.mixed is not None:
        share = uniform(rng)
        while left > 1:
            half = left >> 1
            k += half * (engine.pairs[k + half].below <= share)
            left -= half
    pair, candidate = engine.pairs[k], engine.queue[slot]
    alike = p.mixed is None or pair.first[0] == pair.first[1]
    i = pair.first[0] + int(uniform(rng) * pair.count[0])
    j = pair.first[1] + int(uniform(rng) * (pair.count[1] - alike))
    j += alike & (j >= i)
    candidate.i, candidate.j, candidate.agility = i, j, pair.agility
    prefetch(p.motion, i)
    prefetch(p.motion, j)
    prefetch(p.body, i)
    prefetch(p.body, j)


@inline
def _normal(rng: Any, v12: Vector, aimed: bool, dim: int) -> Vector:
    """The contact normal for an impact parameter that is uniform over the cross-section, or else any."""
    heading = times(1 / math.sqrt(dot(v12, v12)), v12)
    if dim == 2 and aimed:
        aim = times(2 * uniform(rng) - 1, (-heading[1], heading[0], 0.0))
    else:
        aim = (normal(rng), normal(rng), normal(rng) if dim == 3 else 0.0)
        if not aimed:
            return polished(times(1 / math.sqrt(dot(aim, aim)), aim))
        aim = plus(aim, -dot(aim, heading), heading)
        aim = times(math.sqrt(uniform(rng) / dot(aim, aim)), aim)
    return polished(plus(aim, -math.sqrt(max(1 - dot(aim, aim), 0.0)), heading))


@routine
def advance(
    p: Particles,
    box: Box,
    engine: Dsmc,
    contacts: Contacts,
    rng: Any,
    clock: Any,
    row: Any,
    until: float,
    stop: int,
) -> None:
    """Run until the tick time `until` or the collision count `stop`."""
    dim, now, end = len(p.motion[0].v), clock.now, until - clock.offset
    growth = 1 + abs(box.rate) * until  # of any speed, by free flight since the tick began
    drawn, fastest, count = clock.events, clock.fastest, clock.count
    bound = growth * fastest + engine.boost
    wait = 1 / (engine.rate * bound)
    while clock.count < stop:
        candidate = engine.queue[drawn & (AHEAD - 1)]
        i, j, agility = candidate.i, candidate.j, candidate.agility
        _draw(p, engine, rng, drawn & (AHEAD - 1))
        drawn += 1
        if i == j:  # the queue is still filling
            continue
        now += wait * exponential(rng)
        if now >= end:
            now = end
            break
        v12 = peculiar(box, plus(read(p.motion[np.uint64(i)].v), -1.0, read(p.motion[np.uint64(j)].v)), now)
        speed, aimed = agility * bound * uniform(rng), True
        distance = grain(p, i).radius + grain(p, j).radius
        if box.sheared is not None:
            speed -= _shear_speed(box.rate, dim) * distance
            aimed = speed >= 0
        if aimed and speed * speed >= dot(v12, v12):
            continue
        n = _normal(rng, v12, aimed, dim)
        if box.sheared is not None:  # the normals have come at the rate `most`, and the true one is less
            most = max(-dot(v12, n), 0.0) + 0.5 * abs(box.rate) * distance
            if most * uniform(rng) >= -dot(v12, n) - box.rate * distance * n[0] * n[1]:
                continue
        clock.now = now
        bounce(p, box, contacts, i, j, n, False, clock, row)
        v1, v2 = peculiar(box, read(p.motion[i].v), now), peculiar(box, read(p.motion[j].v), now)
        square = max(grain(p, i).mass * dot(v1, v1), grain(p, j).mass * dot(v2, v2))
        if square > fastest * fastest:
            fastest = math.sqrt(square)
            bound = growth * fastest + engine.boost
            wait = 1 / (engine.rate * bound)
    clock.now, clock.fastest, clock.events = now, fastest, drawn
    clock.work += COLLISION_WORK * (clock.count - count)
