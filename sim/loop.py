"""The loop that both engines share. Tick by tick it drives the gas, lets it collide, and records."""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.compilation import inline, kernel
from roughgas.sim.engines import dsmc, edmd
from roughgas.sim.measure.records import record, snapshot
from roughgas.sim.physics.collision import Law
from roughgas.sim.physics.driving import Forcing, drive
from roughgas.sim.physics.particles import Particles, settle

GOLDEN = (math.sqrt(5) - 1) / 2  # steps of this size spread most evenly over a tick
GLUT, SPARE = 4, 100  # so many times the expected collisions, and so many more, in a tick mean a collapse
CALM = 0.1  # the alarm rises by 1 in a tick with a collapse, and falls by this in any other
MAX_ALARM = math.log(300)  # else the rattling inside collapsed clusters would use up all the collisions
MAX_IDLE = 1e5  # collisions that were due and did not come: the particles have found lanes of their own
MAX_R = 1e60  # far from overflow, even in fourth powers
PARTICLE_WORK, TICK_WORK = 0.25, 4  # what a tick costs beside its events


class Stage(NamedTuple):
    """A stretch of a run under one set of rules."""

    law: Law
    forcing: Forcing
    tc: float
    target: int  # pair collisions in the stage
    row_length: float  # and in each row
    work: float  # after which a call returns, to let Python save or stop


@inline
def _advance(
    p: Particles, events: Any, chance: Any, stage: Stage, clock: Any, row: Any, rng: Any, length: float
) -> None:
    """Let the particles collide for one tick, which a collapsing cluster cuts short."""
    ticks, driven = stage.forcing.ticks, stage.forcing.heating > 0
    count, expected = clock.count, 0.5 * len(p.motion) / ticks
    glut = count + int(GLUT * expected) + SPARE
    stop = glut if driven else min(glut, stage.target)  # a driven stage must end on a whole tick
    tc = stage.tc * math.exp(clock.alarm) * length * ticks
    clock.offset = -clock.now

    # Snapshots, about one per collision time, fall evenly on all phases of the kicks' sawtooth.
    sample = clock.unsampled <= 0 or row.sampled == 0
    if sample:
        clock.phase, clock.unsampled = (clock.phase + GOLDEN) % 1, ticks
    clock.unsampled -= 1
    for leg in range(1 - sample, 2):
        until = length if leg else clock.phase * length
        if events is not None:
            edmd.advance(p, events, stage.law, tc, clock, row, until, length if driven else np.inf, stop)
        if chance is not None:
            dsmc.advance(p, chance, stage.law, rng, clock, row, until, stop)
        if leg == 0:
            snapshot(p, clock, row, length if driven else 1.0)

    clock.alarm = min(max(clock.alarm + (1.0 if clock.count >= glut else -CALM), 0.0), MAX_ALARM)
    clock.idle = clock.idle + expected if clock.count == count and not driven else 0.0
    clock.work += PARTICLE_WORK * len(p.motion) + TICK_WORK


@kernel
def run_ticks(p: Particles, events: Any, chance: Any, stage: Stage, clock: Any, rows: Any, rng: Any) -> bool:
    """Carry a stage on for a while, and say whether it is over. One of the two engines is None."""
    n = len(p.motion)
    freedom, inertia = len(p.motion[0].v) * (n - 1), stage.law.q / (len(p.body[0].w) * n)
    clock.work = 0.0
    over = False
    while clock.work < stage.work and not over:
        row = rows[clock.row]
        length = drive(p, stage.forcing, clock, rng, freedom)
        v2, w2, count = clock.v2, clock.w2, clock.count
        _advance(p, events, chance, stage, clock, row, rng, length)
        record(stage.forcing, clock, row, length, v2, w2, freedom, inertia)
        over = clock.count >= stage.target or clock.idle > MAX_IDLE + 10 * n or not row.R < MAX_R
        clock.row += over or int(clock.count / stage.row_length) > int(count / stage.row_length)
    settle(p, clock)
    return over
