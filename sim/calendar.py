"""A calendar queue: one pending event for each particle, filed by time in constant time.

A bucket is a doubly linked list. Nodes 0 to n - 1 are the particles, node n ends every list, and the heads
of the buckets follow it, so that linking and unlinking need no branch.
"""

from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.kernel import inline
from roughgas.sim.particles import aligned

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
EVENTS_PER_PARTICLE = 4  # that one filling of the calendar should last for, at about one event a bucket
LOOKAHEAD = 64  # buckets past the last, so that prefetching may read ahead


class Calendar(NamedTuple):
    events: Any
    after: Any
    before: Any
    buckets: int


def make_calendar(n: int) -> Calendar:
    buckets = EVENTS_PER_PARTICLE * n + 64
    after = np.zeros(n + buckets + 3 + LOOKAHEAD, np.uint32)
    return Calendar(aligned(n + 1, EVENT), after, np.zeros(n + 1, np.uint32), buckets)


@inline
def link(calendar: Calendar, i: int, bucket: float) -> None:
    head = np.uint64(len(calendar.events) + int(bucket))
    first = calendar.after[head]
    calendar.after[i], calendar.before[i] = first, head
    calendar.after[head] = calendar.before[first] = i


@inline
def unlink(calendar: Calendar, i: int) -> None:
    before, after = calendar.before[i], calendar.after[i]
    calendar.after[before], calendar.before[after] = after, before


@inline
def earliest(calendar: Calendar, bucket: int) -> int:
    """The particle with the first event in a bucket, or n if it is empty."""
    end = len(calendar.events) - 1
    best = calendar.after[np.uint64(end + 1 + bucket)]
    if best != end:
        time, node = calendar.events[best].time, calendar.after[best]
        while node != end:
            other = calendar.events[node].time
            best = node if other < time else best
            time, node = min(time, other), calendar.after[node]
    return np.int64(best)  # type: ignore[return-value]
