"""The loop that both engines share. Tick by tick it drives the gas, lets it collide, and records."""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.compilation import inline, kernel
from roughgas.sim.engines import dsmc, edmd
from roughgas.sim.measure.records import record, record_end, snapshot
from roughgas.sim.physics.box import Box
from roughgas.sim.physics.collision import Contacts
from roughgas.sim.physics.driving import Forcing, drive
from roughgas.sim.physics.particles import Particles, settle, survey

GOLDEN = (math.sqrt(5) - 1) / 2  # steps of this size spread most evenly over a tick
GLUT, SPARE = 4, 100  # so many times the expected collisions, and so many more, in a tick mean a collapse
CALM = 0.1  # the alarm rises by 1 in a tick with a collapse, and falls by this in any other
MAX_ALARM = math.log(300)  # else the rattling inside collapsed clusters would use up all the collisions
MAX_IDLE = 1e5  # collisions that were due and did not come: the particles have found lanes of their own
MAX_R = 1e60  # far from overflow, even in fourth powers
PARTICLE_WORK, TICK_WORK = 0.25, 4  # what a tick costs beside its events


class Stage(NamedTuple):
    """A stretch of a run under one set of rules."""

    box: Box
    contacts: Contacts
    forcing: Forcing
    tc: float
    target: int  # pair collisions in the stage
    row_length: float  # and in each row
    work: float  # after which a step ends, to let Python save or stop


@inline
def _advance(
    p: Particles, events: Any, chance: Any, stage: Stage, clock: Any, row: Any, rng: Any, length: float
) -> float:
    """Let the particles collide for one tick, which a collapsing cluster cuts short; return its time."""
    forcing, count = stage.forcing, clock.count
    expected = 0.5 * len(p.motion) / forcing.ticks
    glut = count + int(GLUT * expected) + SPARE
    stop = glut if forcing.kicked else min(glut, stage.target)  # kicks have paid for the whole tick
    tc = stage.tc * math.exp(clock.alarm) * length * forcing.ticks
    clock.offset = -clock.now

    # Snapshots, about one per collision time, fall evenly on all phases of the kicks' sawtooth.
    sample = clock.unsampled <= 0 or row.sampled == 0
    if sample:
        clock.phase, clock.unsampled = (clock.phase + GOLDEN) % 1, forcing.ticks
    clock.unsampled -= 1
    for leg in range(1 - sample, 2):
        until = length if leg else clock.phase * length
        if events is not None:
            next_kick = length if forcing.kicked else np.inf
            edmd.advance(p, events, stage.contacts, tc, clock, row, until, next_kick, stop)
        if chance is not None:
            dsmc.advance(p, stage.box, chance, stage.contacts, rng, clock, row, until, stop)
        if leg == 0:
            snapshot(p, stage.box, forcing, clock, row, length if forcing.powered else 1.0)

    clock.alarm = min(max(clock.alarm + (1.0 if clock.count >= glut else -CALM), 0.0), MAX_ALARM)
    clock.idle = clock.idle + expected if clock.count == count and forcing.heating == 0 else 0.0
    clock.work += PARTICLE_WORK * len(p.motion) + TICK_WORK
    return max(clock.now + clock.offset, 1e-30 * length)


@kernel
def run_ticks(
    p: Particles, events: Any, chance: Any, stage: Stage, clock: Any, rows: Any, rng: Any, pause: float
) -> bool:
    """Carry a step on, and say whether the stage is over. One of the two engines is None.

    It returns early, and leaves no trace of that, after the tick in which the collisions reach `pause`.
    """
    box, forcing, over = stage.box, stage.forcing, False
    while clock.work < stage.work and clock.count < pause and not over:
        if clock.work == 0:  # Python may have changed the particles
            survey(p, box, clock, (0.0, 0.0, 0.0), 1.0)
        if rows[0].sampled == 0:
            snapshot(p, box, forcing, clock, rows[0], 1.0)
            record_end(forcing, clock, rows[0])

        row, count = rows[clock.row], clock.count
        length = drive(p, box, forcing, clock, rng)
        energy = clock.v2 + forcing.q * clock.w2
        time = _advance(p, events, chance, stage, clock, row, rng, length)
        record(p, box, forcing, clock, row, time, energy)

        stuck = clock.stalled != 0 or clock.idle > MAX_IDLE + 10 * len(p.motion) or not row.R < MAX_R
        over = clock.count >= stage.target or stuck
        clock.row += over or int(clock.count / stage.row_length) > int(count / stage.row_length)
        if over or clock.work >= stage.work:
            settle(p, box, clock, 1.0)
    return over
