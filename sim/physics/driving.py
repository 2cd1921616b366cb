"""What is done to the gas between two ticks: kicks, or the rescaling of a gas that cools."""

import math
from typing import Any, NamedTuple

from roughgas.sim.compilation import inline, routine
from roughgas.sim.physics.particles import Particles, settle, survey
from roughgas.sim.physics.vectors import Vector, plus, read, times

RESCALE_AT = 4.0  # the factor by which T_tr may leave 1: each rescaling costs a new calendar


class Forcing(NamedTuple):
    heating: float
    cooling: bool
    frequency: float  # Enskog's collision frequency at unit temperature
    ticks: float  # per collision time


@routine
def _kick(p: Particles, rng: Any, size: float) -> Vector:
    """Add Gaussian noise of width `size` to each velocity component; return the mean velocity."""
    total = (0.0, 0.0, 0.0)
    for i in range(len(p.motion)):
        v = p.motion[i].v
        if size > 0:
            for k in range(len(v)):
                v[k] += size * rng.standard_normal()
        total = plus(total, 1.0, read(v))
    return times(1 / len(p.motion), total)


@inline
def drive(p: Particles, forcing: Forcing, clock: Any, rng: Any, freedom: int) -> float:
    """Kick or rescale, and return the length of the tick."""
    T, drift, factor = clock.v2 / freedom + max(clock.owed, 0.0), (0.0, 0.0, 0.0), 1.0
    length = 1 / (forcing.ticks * max(forcing.frequency * math.sqrt(T), forcing.heating / T))
    if forcing.heating > 0 or (forcing.cooling and not 1 / RESCALE_AT < T < RESCALE_AT):
        settle(p, clock)
        # A kick pays for the half ticks on both of its sides, which makes the splitting second order.
        heat = max(clock.owed + 0.5 * forcing.heating * length, 0.0)
        clock.owed -= heat
        drift = _kick(p, rng, math.sqrt(heat))
        if forcing.cooling:  # hard particles have no energy scale, so speeding up the film changes nothing
            factor = 1 / math.sqrt(T)
            clock.log_unit += math.log(T)
            clock.horizon /= factor
            clock.elapsed /= factor
            length /= factor
            for i in range(len(p.body)):
                p.body[i].last /= factor
    survey(p, clock, drift, factor)
    return length
