"""What is done to the gas between two ticks: kicks and drag, and the rescaling of a gas that cools.

Kicks and drag together are an Ornstein-Uhlenbeck process, whose step is exact at any length. A step pays for
the half ticks on both of its sides, which makes the splitting from the collisions second order.
"""

import math
from typing import Any, NamedTuple

from roughgas.sim.compilation import inline, routine
from roughgas.sim.physics.box import Box
from roughgas.sim.physics.noise import normal
from roughgas.sim.physics.particles import Particles, grain, settle, survey
from roughgas.sim.physics.vectors import Vector, plus, read, times

RESCALE_AT = 4.0  # the factor by which T_tr may leave 1: each rescaling costs a new calendar
DRAG_PACE = 4.0  # with four ticks to 1 / (4 drag), a mean temperature is right to 0.13%


class Forcing(NamedTuple):
    """The driving as a whole. That of each species is in their table."""

    kicked: bool  # whether kicks or drag act
    powered: bool
    cooling: bool
    heating: float  # the means over the particles
    spin_heating: float
    drag: float  # the strongest, of either kind
    stall: float  # the drag, over the collision frequency, at which the run is given up
    frequency: float  # Enskog's collision frequency at unit temperature
    sheared_frequency: float  # and that which shear alone would cause
    least_pace: float
    ticks: float  # per collision time, or per time of the driving if that is shorter
    per_v2: float  # these turn the sums of squares into temperatures
    per_w2: float
    q: float


def relaxed(T: float, heating: float, drag: float, time: float) -> float:
    """The solution of dT/dt = heating - 2 drag T."""
    decay = 2 * drag * time
    return T + (heating - 2 * drag * T) * time * (-math.expm1(-decay) / decay if decay > 0 else 1.0)


_relaxed = inline(relaxed)


@inline
def _true_time(forcing: Forcing, clock: Any) -> float:
    """The time that passes in one of the engine's units, as kicks and drag see it."""
    return math.exp(-0.5 * clock.log_unit) if forcing.kicked else 0.0


@routine
def temperatures(forcing: Forcing, clock: Any) -> tuple[float, float]:
    """T_tr and T_rot once the unpaid time is paid for: halfway up the next kick."""
    time = max(clock.unpaid, 0.0) * _true_time(forcing, clock)
    T_tr = _relaxed(clock.v2 * forcing.per_v2, forcing.heating, clock.drag, time)
    return T_tr, _relaxed(clock.w2 * forcing.per_w2, forcing.spin_heating, clock.spin_drag, time)


@inline
def _shake(field: Any, decay: float, noise: float, rng: Any) -> None:
    for k in range(len(field)):
        field[k] = decay * field[k] + (noise * normal(rng) if noise > 0 else 0.0)


@routine
def _kick(p: Particles, q: float, time: float, rng: Any) -> Vector:
    """Let kicks and drag act for `time`; return the velocity of the centre of mass."""
    spun = False
    for s in range(len(p.species)):
        own = p.species[s]
        own.decay, own.spin_decay = math.exp(-own.drag * time), math.exp(-own.spin_drag * time)
        own.noise = math.sqrt(_relaxed(0.0, own.heating, own.drag, time) / own.mass)
        own.spin_noise = math.sqrt(_relaxed(0.0, own.spin_heating, own.spin_drag, time) / (q * own.mass))
        spun |= own.spin_heating + own.spin_drag > 0
    momentum = (0.0, 0.0, 0.0)
    for i in range(len(p.motion)):
        species, mass, _ = grain(p, i)
        own = p.species[species]
        _shake(p.motion[i].v, own.decay, own.noise, rng)
        if spun:
            _shake(p.body[i].w, own.spin_decay, own.spin_noise, rng)
        momentum = plus(momentum, mass, read(p.motion[i].v))
    return times(1 / len(p.motion), momentum)


@inline
def drive(p: Particles, box: Box, forcing: Forcing, clock: Any, rng: Any) -> float:
    """Kick or rescale, and return the length of the tick."""
    (T, T_rot), true_time = temperatures(forcing, clock), _true_time(forcing, clock)
    colliding = max(forcing.frequency * math.sqrt(T), forcing.sheared_frequency)
    heated = max(forcing.heating / T, forcing.spin_heating / (T + T_rot))
    pace = max(max(colliding, heated), max(DRAG_PACE * forcing.drag * true_time, forcing.least_pace))
    clock.stalled = forcing.drag * true_time > forcing.stall * colliding
    length, drift, factor = 1 / (forcing.ticks * pace), (0.0, 0.0, 0.0), 1.0
    rescale = forcing.cooling and not 1 / RESCALE_AT < T < RESCALE_AT
    if rescale:  # hard particles have no energy scale, so speeding up the film changes nothing
        factor = 1 / math.sqrt(T)
        clock.log_unit += math.log(T)
    if forcing.kicked or rescale:
        settle(p, box, clock, 1 / factor)
        time = max(clock.unpaid + 0.5 * length, 0.0)
        clock.unpaid = (clock.unpaid - time) / factor
        drift = _kick(p, forcing.q, time * true_time, rng)
    survey(p, box, clock, drift, factor)
    return length / factor
