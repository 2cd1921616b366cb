"""The loop that both engines share: kick or rescale, let the particles collide for one tick, record."""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.compilation import inline, kernel
from roughgas.sim.engines import dsmc, edmd
from roughgas.sim.measure.records import snapshot
from roughgas.sim.physics.collision import Law
from roughgas.sim.physics.particles import Particles, kick, settle, survey

GOLDEN = (math.sqrt(5) - 1) / 2
MAX_IDLE = 1e5  # collisions that were due and did not come: the particles have found lanes of their own
MAX_ALARM = math.log(300)  # else the rattling inside collapsed clusters would use up all the collisions
MAX_R = 1e60  # far from overflow, even in fourth powers


class Stage(NamedTuple):
    """A stretch of a run under one set of rules."""

    law: Law
    heating: float
    cooling: bool
    frequency: float  # Enskog's collision frequency at unit temperature
    ticks: float  # per collision time
    tc: float
    target: float  # pair collisions in the stage
    row_length: float  # and in each row
    work: float  # after which a call returns, to let Python save or stop


@inline
def _prepare(p: Particles, stage: Stage, clock: Any, rng: Any, freedom: int) -> float:
    """Kick or rescale, and return the length of the tick."""
    T, drift, factor = clock.v2 / freedom + max(clock.owed, 0.0), (0.0, 0.0, 0.0), 1.0
    length = 1 / (stage.ticks * max(stage.frequency * math.sqrt(T), stage.heating / T))
    if stage.heating > 0 or (stage.cooling and not 0.25 < T < 4):
        settle(p, clock)
        # A kick pays for the half ticks on both of its sides, which makes the splitting second order.
        heat = max(clock.owed + 0.5 * stage.heating * length, 0.0)
        clock.owed -= heat
        drift = kick(p, rng, math.sqrt(heat))
        if stage.cooling:  # hard particles have no energy scale, so speeding up the film changes nothing
            factor = 1 / math.sqrt(T)
            clock.log_unit += math.log(T)
            clock.horizon, clock.elapsed, length = (
                clock.horizon / factor,
                clock.elapsed / factor,
                length / factor,
            )
            for i in range(len(p.body)):
                p.body[i].last /= factor
    survey(p, clock, drift, factor)
    return length


@kernel
def run_ticks(p: Particles, events: Any, chance: Any, stage: Stage, clock: Any, rows: Any, rng: Any) -> bool:
    """Carry a stage on for a while, and say whether it is over. One of the two engines is None."""
    n = len(p.motion)
    freedom, inertia = len(p.motion[0].v) * (n - 1), stage.law.q / (len(p.body[0].w) * n)
    expected = 0.5 * n / stage.ticks
    clock.work = 0.0
    over = False
    while clock.work < stage.work and not over:
        row = rows[int(clock.row)]
        length = _prepare(p, stage, clock, rng, freedom)
        v2, w2, count = clock.v2, clock.w2, clock.count
        clock.offset = -clock.now
        clock.v2_lag = clock.w2_lag = clock.virial = clock.stirring = 0.0
        # A collapsing cluster cuts a tick short. A driven stage must otherwise end on a whole tick.
        budget = np.floor(4 * expected) + 100
        stop = min(count + budget, np.inf if stage.heating > 0 else stage.target)
        limit = length if stage.heating > 0 else np.inf
        tc = stage.tc * math.exp(clock.alarm) * length * stage.ticks

        # Snapshots, about one per collision time, fall evenly on all phases of the kicks' sawtooth.
        sample = clock.unsampled <= 0 or row.sampled == 0
        if sample:
            clock.phase, clock.unsampled = (clock.phase + GOLDEN) % 1, stage.ticks
        clock.unsampled -= 1
        for leg in range(1 - sample, 2):
            until = length if leg else clock.phase * length
            if events is not None:
                edmd.advance(p, events, stage.law, tc, clock, row, until, limit, stop)
            if chance is not None:
                dsmc.advance(p, chance, stage.law, rng, clock, row, until, stop)
            if leg == 0:
                snapshot(p, clock, row, length if stage.heating > 0 else 1.0)

        time = max(clock.now + clock.offset, 1e-30 * length)
        T_tr, T_rot = (clock.v2 - clock.v2_lag / time) / freedom, (clock.w2 - clock.w2_lag / time) * inertia
        unit = T_tr if stage.cooling else 1.0
        duration = time * math.sqrt(unit)
        row.ticks += 1
        row.duration += duration
        row.T_tr += duration * T_tr / unit
        row.T_rot += duration * T_rot / unit
        row.T_tr_32 += duration * (T_tr / unit) ** 1.5
        row.virial += clock.virial / (freedom * math.sqrt(unit))
        row.loss += (v2 - clock.v2) / (freedom * unit)
        row.spin_loss += (w2 - clock.w2) * inertia / unit
        row.stirring += clock.stirring * inertia / unit

        clock.alarm = min(max(clock.alarm + (1.0 if clock.count >= count + budget else -0.1), 0.0), MAX_ALARM)
        clock.owed += stage.heating * time
        clock.log_time = np.logaddexp(clock.log_time, math.log(time) - 0.5 * clock.log_unit)
        clock.idle = clock.idle + expected if clock.count == count and stage.heating == 0 else 0.0
        clock.work += 0.25 * n + 4
        T_tr = clock.v2 / freedom + max(clock.owed, 0.0)  # halfway up the next kick
        row.log_time, row.log_T_tr = clock.log_time, clock.log_unit + math.log(T_tr)
        row.R = clock.w2 * inertia / T_tr
        over = clock.count >= stage.target or clock.idle > MAX_IDLE + 10 * n or not row.R < MAX_R
        if over or np.floor(clock.count / stage.row_length) > np.floor(count / stage.row_length):
            clock.row += 1
    settle(p, clock)
    return over
