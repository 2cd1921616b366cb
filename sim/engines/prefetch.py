"""Fetch into the cache what the coming events will read. It changes no result.

In a large gas every event happens far from the last one, and would otherwise wait for main memory several
times over. Each address is known only once the one before has arrived, so the fetching goes in four waves.
"""

from typing import Any

import numpy as np

from roughgas.sim.compilation import inline
from roughgas.sim.engines.cells import FACE, FULL, Grid, home_of
from roughgas.sim.engines.event_queue import Calendar, head
from roughgas.sim.engines.simd import prefetch
from roughgas.sim.physics.particles import Particles

WORTHWHILE = 30_000  # particles, below which everything is in the cache anyway
LAG = 3  # events between two waves
AHEAD = 5 * LAG  # buckets
RING = 32  # remembered events


def make_ring(n: int) -> Any:
    """None for a small gas, whose loop is then compiled without all this."""
    return np.zeros(RING, np.uint32) if n > WORTHWHILE else None


@inline
def fetch_own(p: Particles, grid: Grid, calendar: Calendar, i: int) -> None:
    prefetch(calendar.events, i)
    prefetch(calendar.pages, i)
    prefetch(grid.places, i)
    prefetch(p.motion, i)
    prefetch(p.body, i)


@inline
def _around(p: Particles, grid: Grid, home: int, stencil: int, members: bool) -> None:
    """The cells of a stencil, or their first members. The edges of the box are not worth the trouble."""
    inside = len(grid.stencils) // 2
    for k in range(grid.stencils[inside, stencil, 0]):
        index = home + grid.stencils[inside, stencil, k + 1]
        if members:
            cell = grid.cells[min(np.uint64(index), np.uint64(len(grid.cells) - 1))]
            prefetch(p.motion, cell.slots[0])
            prefetch(p.motion, cell.slots[1])
        else:
            prefetch(grid.cells, index)


@inline
def _neighbourhood(p: Particles, grid: Grid, calendar: Calendar, i: int, members: bool) -> None:
    event, home = calendar.events[i], np.int64(home_of(grid, i))
    if event.time < event.contact:
        stencil, inside = FACE + np.int64(event.face), len(grid.stencils) // 2
        step = grid.stencils[inside, stencil, (grid.stencils[inside, stencil, 0] + 1) // 2]
        prefetch(grid.cells, home)
        prefetch(grid.cells, home + step)
        _around(p, grid, home + step, stencil, members)
    else:
        _around(p, grid, home, FULL, members)
        _around(p, grid, np.int64(home_of(grid, np.int64(event.partner))), FULL, members)


@inline
def scout(p: Particles, grid: Grid, calendar: Calendar, ring: Any, bucket: int, seen: int) -> int:
    """Look AHEAD of `bucket`, and push the events in `ring` one wave on. `seen` counts them."""
    if ring is None:
        return seen
    after = calendar.after
    prefetch(after, head(calendar, bucket + 8 * AHEAD))
    prefetch(after, after[head(calendar, bucket + 4 * AHEAD)])  # the first links of the lists, likewise
    prefetch(after, after[after[head(calendar, bucket + 3 * AHEAD)]])
    prefetch(after, after[after[after[head(calendar, bucket + 2 * AHEAD)]]])
    i = after[head(calendar, bucket + AHEAD)]
    while i != len(p.motion):
        seen += 1
        ring[seen % RING] = i
        fetch_own(p, grid, calendar, np.int64(i))
        prefetch(calendar.before, i)
        fetch_own(p, grid, calendar, np.int64(calendar.events[ring[(seen - LAG) % RING]].partner))
        _neighbourhood(p, grid, calendar, np.int64(ring[(seen - 2 * LAG) % RING]), False)
        _neighbourhood(p, grid, calendar, np.int64(ring[(seen - 3 * LAG) % RING]), True)
        i = after[i]
    return seen
