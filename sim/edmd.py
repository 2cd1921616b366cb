"""Event-driven molecular dynamics: one loop, compiled once for disks and once for spheres.

Each particle holds one event. For every pair that is going to touch, at least one of the two has an event
no later than that, and looks at all its neighbours again if its own prediction has been overtaken.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.calendar import Calendar, earliest, link, unlink
from roughgas.sim.cells import FACE, FULL, HALF, Grid, enter, leave, neighbours
from roughgas.sim.collision import Law
from roughgas.sim.kernel import inline, routine
from roughgas.sim.lanes import LANES, first_contact
from roughgas.sim.particles import Particles, settle
from roughgas.sim.tally import bounce
from roughgas.sim.vectors import Vector, dot, plus, read, times, write

TC = 1e-4  # the TC rule's contact time, in mean times between a particle's collisions


class Edmd(NamedTuple):
    grid: Grid
    calendar: Calendar


class Window(NamedTuple):
    """What stays fixed from one filling of the calendar to the next."""

    per_time: float  # buckets
    beyond: float  # the bucket of all events that come too late to matter
    per_box: float  # 0 where the images are tried one by one
    creep: float  # closing speeds below this are round-off: answering them would never end


@inline
def _window(p: Particles, engine: Edmd, clock: Any) -> Window:
    grid = engine.grid
    per_time = engine.calendar.buckets / clock.horizon
    creep = 1e-13 * (grid.box + 10) * math.sqrt(clock.v2 / len(p.motion))
    return Window(per_time, np.floor(clock.span * per_time) + 1, (grid.side > 1) / grid.box, creep)


@inline
def separation(p: Particles, i: int, j: int, now: float, box: float) -> Vector:
    """From the nearest image of j to i."""
    a, b = p.motion[i], p.motion[j]
    d = plus(plus(read(a.x), -1.0, read(b.x)), now, plus(read(a.v), -1.0, read(b.v)))
    turns = times(1 / box, d)
    return plus(d, -box, (np.rint(turns[0]), np.rint(turns[1]), np.rint(turns[2]) if len(a.x) == 3 else 0.0))


@inline
def _predict(
    p: Particles, engine: Edmd, window: Window, i: int, stencil: int, now: float, serial: int
) -> None:
    """Find and file the next event of particle i. After a change of cell its old contact still stands."""
    grid, own, event = engine.grid, p.motion[i], engine.calendar.events[i]
    count = neighbours(grid, i, stencil)
    v = read(own.v)
    x = plus(read(own.x), now, v)
    frame = (now, grid.box, window.per_box, window.creep)
    delay, where = np.inf, 0
    shifted, image, start = x, 0, 0
    while True:
        wait, lane = first_contact(p.motion, grid.found, start, shifted, v, frame)
        where = start + lane if wait < delay else where
        delay = min(delay, wait)
        start += LANES
        if start >= count:
            if image == len(grid.images):
                break
            shifted = plus(x, 1.0, (grid.images[image, 0], grid.images[image, 1], grid.images[image, 2]))
            image, start = image + 1, 0
    contact = now + max(delay, 0.0)
    if stencil < FACE or contact < event.contact:
        event.contact, event.partner, event.made = contact, grid.found[np.uint64(where)], serial

    crossing, face, width = np.inf, 0, grid.box / grid.side
    for k in range(len(own.x)):
        up = v[k] > 0
        time = ((grid.places[i].at[k] + up) * width - own.x[k]) / v[k] if v[k] != 0 else np.inf
        face = 2 * k + up if time < crossing else face
        crossing = min(crossing, time)
    event.time, event.face = min(event.contact, max(crossing, now)), face
    link(engine.calendar, i, min(event.time * window.per_time, window.beyond))


@inline
def _change_cell(p: Particles, grid: Grid, i: int, face: int) -> None:
    axis = face >> 1
    at = np.int64(grid.places[i].at[axis]) + 2 * (face & 1) - 1
    turns = np.int64(at >= grid.side) - np.int64(at < 0)
    leave(grid, i)
    grid.places[i].at[axis] = at - turns * grid.side
    p.motion[i].x[axis] -= turns * grid.box
    enter(grid, i, len(p.motion[i].x))


@inline
def _collide(p: Particles, box: float, i: int, j: int, law: Law, tc: float, clock: Any, row: Any) -> None:
    now = clock.now
    d = separation(p, i, j, now, box)
    if now - max(p.body[i].last, p.body[j].last) < tc:  # the TC rule (Luding and McNamara 1998)
        law = Law(1.0, 0.0, -1.0, law.q)
        row.tc += 1
    p.body[i].last = p.body[j].last = now
    dv = bounce(p, i, j, times(1 / math.sqrt(dot(d, d)), d), law, clock, row)
    write(p.motion[i].x, plus(read(p.motion[i].x), -now, dv))
    write(p.motion[j].x, plus(read(p.motion[j].x), now, dv))


@routine
def _refill(p: Particles, engine: Edmd, clock: Any, limit: float) -> None:
    """Predict everything anew, up to the tick time `limit` or as far as the calendar reaches."""
    calendar, n = engine.calendar, len(p.motion)
    if clock.now > 0:
        settle(p, clock)
    if clock.elapsed > 0:
        clock.horizon = min(2 * clock.horizon, clock.elapsed * calendar.buckets / (clock.events + 1))
    clock.span = min(clock.horizon, limit - clock.offset)
    clock.elapsed = clock.events = clock.bucket = 0.0
    window = _window(p, engine, clock)
    for node in range(n + 1, n + 2 + int(window.beyond)):
        calendar.after[node] = n
    for i in range(n):
        calendar.events[i].changed = 0
        _predict(p, engine, window, i, HALF, 0.0, 0)


@routine
def _run(
    p: Particles, engine: Edmd, law: Law, tc: float, clock: Any, row: Any, end: float, stop: float
) -> None:
    """Work off the calendar until the engine's time `end`, the collision count `stop`, or far too many events."""
    calendar, window = engine.calendar, _window(p, engine, clock)
    bucket, last = int(clock.bucket), int(end * window.per_time)
    serial = first = int(clock.events)
    while serial < 2 * calendar.buckets and clock.count < stop:
        i = earliest(calendar, bucket)
        if i == len(p.motion) and bucket < last:
            bucket += 1
            continue
        event = calendar.events[i]
        if i == len(p.motion) or event.time >= end:
            clock.now = end
            break
        clock.now = now = event.time
        serial += 1
        j = np.int64(event.partner)
        unlink(calendar, i)
        if now < event.contact:
            face = np.int64(event.face)
            _change_cell(p, engine.grid, i, face)
            _predict(p, engine, window, i, FACE + face, now, serial)
            continue
        if calendar.events[j].changed <= event.made:
            _collide(p, engine.grid.box, i, j, law, tc, clock, row)
            event.changed = calendar.events[j].changed = serial
            unlink(calendar, j)
            _predict(p, engine, window, j, FULL, now, serial)
        _predict(p, engine, window, i, FULL, now, serial)
    clock.bucket, clock.events = bucket, serial
    clock.work += serial - first


@routine
def advance(
    p: Particles,
    engine: Edmd,
    law: Law,
    tc: float,
    clock: Any,
    row: Any,
    until: float,
    limit: float,
    stop: float,
) -> None:
    """Run until the tick time `until` or the collision count `stop`. A kick is due at the tick time `limit`."""
    while clock.count < stop and clock.now < until - clock.offset:
        if clock.now >= clock.span or clock.events >= 2 * engine.calendar.buckets:
            _refill(p, engine, clock, limit)
        _run(p, engine, law, tc, clock, row, min(until - clock.offset, clock.span), stop)
