"""Event-driven molecular dynamics: one loop for disks and spheres, alike or not, sheared or not.

Each particle holds one event. For every pair that is going to touch, at least one of the two has an event
no later than that, and looks at all its neighbours again if its own prediction has been overtaken.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.compilation import inline, routine
from roughgas.sim.engines.cells import FACE, FULL, HALF, Grid, enter, fill, leave, neighbours
from roughgas.sim.engines.event_queue import LATE, Calendar, add, earliest, open_page, remove
from roughgas.sim.engines.prefetch import fetch_own, scout
from roughgas.sim.engines.simd import choose, first_contact, may_touch
from roughgas.sim.measure.records import bounce
from roughgas.sim.physics.box import MAX_TILT, Box, flight, leaning_exit, nearest, slid, wrap
from roughgas.sim.physics.collision import Contacts
from roughgas.sim.physics.particles import Particles, grain, settle
from roughgas.sim.physics.vectors import Vector, plus, polished, read, times, write

TC = 1e-4  # the TC rule's contact time, in mean times between a particle's collisions
BRIEF = 0.6  # events per particle before the next kick, below which it pays to skip those who have none
FEWEST_TESTS = 8  # times dim - 1: lists are padded to this length, so that the processor foresees their end


class Edmd(NamedTuple):
    grid: Grid
    calendar: Calendar
    ring: Any  # the scout's, or None


class Window(NamedTuple):
    """What stays fixed from one filling of the calendar to the next."""

    per_time: float  # buckets
    per_box: float  # 0 where the images are tried one by one
    tilt: float
    creep: float  # closing speeds below this are round-off: answering them would never end


@inline
def _window(p: Particles, engine: Edmd, clock: Any) -> Window:
    grid = engine.grid
    per_time = engine.calendar.buckets / clock.horizon
    creep = 1e-13 * (grid.box.length + 10) * (math.sqrt(clock.v2 / len(p.motion)) + abs(grid.box.rate))
    return Window(per_time, (grid.side > 1) / grid.box.length, clock.tilt, creep)


@inline
def separation(p: Particles, box: Box, i: int, j: int, now: float, tilt: float) -> Vector:
    """From the nearest image of j to i, over the distance at which they touch."""
    a, b = p.motion[i], p.motion[j]
    d = plus(plus(read(a.x), -1.0, read(b.x)), now, plus(flight(box, a), -1.0, flight(box, b)))
    reach = grain(p, i).radius + grain(p, j).radius
    return times(1 / reach, nearest(box, d, tilt + box.rate * now, len(a.x)))


@inline
def _predict(
    p: Particles, engine: Edmd, window: Window, i: int, start: int, stop: int, now: float, serial: int
) -> None:
    """Find the next event of particle i, given the candidates found[start:stop] and its contact so far."""
    grid, own, event = engine.grid, p.motion[i], engine.calendar.events[i]
    box, tilt = grid.box, window.tilt + grid.box.rate * now
    v = flight(box, own)
    frame = (now, box.length, window.per_box, box.rate, tilt, window.creep, grain(p, i).radius)
    contact, partner, made = event.contact, event.partner, np.int64(event.made)
    for k in range(len(grid.images)):
        image = (grid.images[k, 0], grid.images[k, 1], grid.images[k, 2])
        x = plus(plus(read(own.x), 1.0, slid(box, image, tilt * image[1])), now, v)
        its_v = slid(box, v, box.rate * image[1])
        delay, where = first_contact(p.motion, grid.found, start, stop, x, its_v, frame, box.sheared)
        time = now + max(delay, 0.0)
        partner, made = (
            choose(time < contact, grid.found[np.uint64(where)], partner),
            choose(time < contact, serial, made),
        )
        contact = min(contact, time)
    event.contact, event.partner, event.made = contact, partner, made

    crossing, face, width = np.inf, 0, grid.box.length / grid.side
    for k in range(len(own.x)):
        up = v[k] > 0
        time = ((grid.places[i].at[k] + up) * width - own.x[k]) / v[k] if v[k] != 0 else np.inf
        if box.sheared is not None and k == 0:
            time, up = leaning_exit(box, own, grid.places[i].at[0] * width, width, window.tilt, now)
        face = choose(time < crossing, 2 * k + up, face)
        crossing = min(crossing, time)
    event.time, event.face = min(event.contact, max(crossing, now)), face


@inline
def _may_act(p: Particles, grid: Grid, window: Window, i: int, time: float) -> bool:
    """False only if `_predict` would find no event between 0 and `time`. Not for a sheared gas."""
    x, v = read(p.motion[i].x), read(p.motion[i].v)
    frame = (0.0, grid.box.length, window.per_box, 0.0, 0.0, window.creep, grain(p, i).radius)
    acts = may_touch(p.motion, grid.found, 0, neighbours(grid, i, HALF, 0), x, v, frame, None, time)
    for k in range(len(p.motion[i].x)):
        inside = (x[k] + v[k] * time) * (window.per_box * grid.side) - grid.places[i].at[k]
        acts |= abs(inside - 0.5) > 0.5 - 1e-9
    return acts


@inline
def _change_cell(p: Particles, grid: Grid, i: int, face: int, tilt: float) -> None:
    axis = face >> 1
    at = np.int64(grid.places[i].at[axis]) + 2 * (face & 1) - 1
    turns = np.int64(at >= grid.side) - np.int64(at < 0)
    leave(grid, i)
    grid.places[i].at[axis] = at - turns * grid.side
    wrap(grid.box, p.motion[i].x, axis, float(turns), tilt)
    enter(grid, i, len(p.motion[i].x))


@inline
def _collide(
    p: Particles, box: Box, i: int, j: int, contacts: Contacts, tc: float, clock: Any, row: Any
) -> None:
    now = clock.now
    n = polished(separation(p, box, i, j, now, clock.tilt))
    elastic = now - max(p.body[i].last, p.body[j].last) < tc  # the TC rule (Luding and McNamara 1998)
    p.body[i].last = p.body[j].last = now
    first, second = bounce(p, box, contacts, i, j, n, elastic, clock, row)
    write(p.motion[i].x, plus(read(p.motion[i].x), -now, first))
    write(p.motion[j].x, plus(read(p.motion[j].x), -now, second))


@routine
def _refill(p: Particles, engine: Edmd, clock: Any, limit: float) -> None:
    """Predict everything anew, up to the tick time `limit` or as far as the calendar reaches."""
    calendar, box, n = engine.calendar, engine.grid.box, len(p.motion)
    if clock.now > 0:
        settle(p, box, clock, 1.0)
    if clock.elapsed > 0:
        clock.horizon = min(2 * clock.horizon, clock.elapsed * calendar.buckets / (clock.events + 1))
    clock.span = min(clock.horizon, limit - clock.offset)
    if box.sheared is not None and box.rate != 0:
        way = math.copysign(1.0, box.rate)
        if way * clock.tilt > MAX_TILT - 1e-9:
            clock.tilt -= way
            fill(engine.grid, p, clock.tilt)
        clock.span = min(clock.span, (way * MAX_TILT - clock.tilt) / box.rate)
    clock.elapsed = clock.events = clock.bucket = 0
    window, busy = _window(p, engine, clock), 0
    brief = box.sheared is None and engine.grid.side > 1 and clock.span * window.per_time < BRIEF * n
    for i in range(n):
        event = calendar.events[i]
        event.changed, event.contact, event.time, calendar.pages[i] = 0, np.inf, np.inf, LATE
        calendar.due[np.uint64(busy)] = i
        busy += _may_act(p, engine.grid, window, i, clock.span) if brief else True
    for k in range(busy):
        j: Any = np.int64(calendar.due[k])
        _predict(p, engine, window, j, 0, neighbours(engine.grid, j, HALF, 0), 0.0, 0)
        add(calendar, j, window.per_time, -1)
    open_page(calendar, 0, window.per_time)


@routine
def _run(
    p: Particles, engine: Edmd, contacts: Contacts, tc: float, clock: Any, row: Any, end: float, stop: int
) -> None:
    """Work off the calendar until the engine's time `end`, the collision count `stop`, or a glut."""
    grid, calendar, window = engine.grid, engine.calendar, _window(p, engine, clock)
    bucket, last = clock.bucket, int(end * window.per_time)
    page, seen, fewest = bucket >> calendar.shift, 0, FEWEST_TESTS * (len(p.motion[0].x) - 1)
    serial = first = clock.events
    while serial < 2 * calendar.buckets and clock.count < stop:
        i = earliest(calendar, bucket)
        if i == len(p.motion) and bucket < last:
            bucket += 1
            if bucket >> calendar.shift > page:
                page += 1
                open_page(calendar, page, window.per_time)
            seen = scout(p, grid, calendar, engine.ring, bucket, seen)
            continue
        event = calendar.events[i]
        if i == len(p.motion) or event.time >= end:
            clock.now = end
            break
        clock.now = now = event.time
        serial += 1
        j = np.int64(event.partner)
        fetch_own(p, grid, calendar, i)
        fetch_own(p, grid, calendar, j)
        remove(calendar, i, page)
        if now < event.contact:
            face = np.int64(event.face)
            _change_cell(p, grid, i, face, window.tilt)
            _predict(p, engine, window, i, 0, neighbours(grid, i, FACE + face, 0), now, serial)
        elif calendar.events[j].changed > event.made:
            event.contact = np.inf
            _predict(p, engine, window, i, 0, max(neighbours(grid, i, FULL, 0), fewest), now, serial)
        else:
            middle = neighbours(grid, i, FULL, 0)
            final = neighbours(grid, j, FULL, middle)
            remove(calendar, j, page)
            _collide(p, grid.box, i, j, contacts, tc, clock, row)
            event.changed = calendar.events[j].changed = serial
            event.contact = calendar.events[j].contact = np.inf
            _predict(p, engine, window, i, 0, max(middle, fewest), now, serial)
            _predict(p, engine, window, j, middle, max(final, middle + fewest), now, serial)
            add(calendar, j, window.per_time, page)
        add(calendar, i, window.per_time, page)
    clock.bucket, clock.events = bucket, serial
    clock.work += serial - first


@routine
def advance(
    p: Particles,
    engine: Edmd,
    contacts: Contacts,
    tc: float,
    clock: Any,
    row: Any,
    until: float,
    limit: float,
    stop: int,
) -> None:
    """Run until the tick time `until` or the collision count `stop`. The next kick is at `limit`."""
    while clock.count < stop and clock.now < until - clock.offset:
        if clock.now >= clock.span or clock.events >= 2 * engine.calendar.buckets:
            _refill(p, engine, clock, limit)
        _run(p, engine, contacts, tc, clock, row, min(until - clock.offset, clock.span), stop)
