"""A calendar queue: one pending event for each particle, filed by time in constant time.

Time is cut into buckets of about one event, and the buckets into pages. Only the open page is laid out in
buckets, which keeps it in the cache; of a later event just the page number is noted. A bucket is a doubly
linked list: nodes 0 to n - 1 are the particles, node n ends every list, and the buckets' heads follow it.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.compilation import inline, routine
from roughgas.sim.engines.simd import choose
from roughgas.sim.physics.particles import aligned

EVENT = np.dtype(
    [
        ("time", float),  # of the next event: the earlier of the contact and the change of cell
        ("contact", float),
        ("partner", np.uint32),
        ("face", np.uint32),  # through which the particle leaves its cell
        ("made", np.uint32),  # the serial number of the event at which the contact was predicted
        ("changed", np.uint32),  # and of the particle's own last collision
    ],
    align=True,
)
EVENTS_PER_PARTICLE = 8  # that one filling of the calendar should last for
LATE = 255  # the page that is never opened


class Calendar(NamedTuple):
    events: Any
    pages: Any  # of each particle's event
    after: Any
    before: Any
    due: Any  # room for the particles of a page
    buckets: int
    shift: int  # a page has 2**shift buckets


def make_calendar(n: int) -> Calendar:
    # Opening a page reads all n page numbers, so a page holds a fixed share of n events.
    shift = math.ceil(math.log2(max(64, min(n / 12, 8192), n / 60)))
    after, before, due = (np.zeros(n + 1 + extra, np.uint32) for extra in (1 << shift, 0, 0))
    buckets = min(EVENTS_PER_PARTICLE * n + 64, (LATE - 1) << shift)
    return Calendar(aligned(n + 1, EVENT), np.zeros(n, np.uint8), after, before, due, buckets, shift)


@inline
def head(calendar: Calendar, bucket: int) -> Any:
    return np.uint64(len(calendar.events) + (bucket & ((1 << calendar.shift) - 1)))


@inline
def _link(calendar: Calendar, i: int, bucket: int) -> None:
    node = head(calendar, bucket)
    first = calendar.after[node]
    calendar.after[i], calendar.before[i] = first, node
    calendar.after[node] = calendar.before[first] = i


@inline
def add(calendar: Calendar, i: int, per_time: float, page: int) -> None:
    """File the event of particle i, while `page` is open."""
    bucket = int(min(calendar.events[i].time * per_time, float(LATE << calendar.shift)))
    calendar.pages[i] = bucket >> calendar.shift
    if bucket >> calendar.shift == page:
        _link(calendar, i, bucket)


@inline
def remove(calendar: Calendar, i: int, page: int) -> None:
    if calendar.pages[i] == page:
        before, after = calendar.before[i], calendar.after[i]
        calendar.after[before], calendar.before[after] = after, before


@routine
def open_page(calendar: Calendar, page: int, per_time: float) -> None:
    n = len(calendar.pages)
    for node in range(n + 1, len(calendar.after)):
        calendar.after[np.uint64(node)] = n
    count = 0
    for i in range(n):
        calendar.due[np.uint64(count)] = i
        count += calendar.pages[i] == page
    for k in range(count):
        _link(calendar, calendar.due[k], int(calendar.events[calendar.due[k]].time * per_time))


@inline
def earliest(calendar: Calendar, bucket: int) -> int:
    """The particle with the first event in a bucket of the open page, or n if it is empty."""
    end = len(calendar.pages)
    best = calendar.after[head(calendar, bucket)]
    if best != end:
        time, node = calendar.events[best].time, calendar.after[best]
        while node != end:
            other = calendar.events[node].time
            best = choose(other < time, node, best)
            time, node = min(time, other), calendar.after[node]
    return np.int64(best)  # type: ignore[return-value]
