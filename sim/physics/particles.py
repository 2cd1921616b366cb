"""The particles, and what is done to all of them at once.

Units: diameter 1 and mass 1. A spin is stored as the speed radius * omega. Positions are extrapolated back
to the zero of the engine's clock, so a particle is at x + v * now and free flight costs nothing.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.compilation import routine
from roughgas.sim.physics.vectors import Vector, dot, plus, read, times, write


class Particles(NamedTuple):
    motion: Any  # x and v, all that a search for the next collision reads
    body: Any  # the spin w, and the time of the last collision


def aligned(n: int, dtype: Any) -> Any:
    """Zeros that start on a cache line, so that small records never straddle two."""
    size = n * np.dtype(dtype).itemsize
    memory = np.zeros(size + 64, np.uint8)
    start = -memory.ctypes.data % 64
    return memory[start : start + size].view(dtype)


def allocate(n: int, dim: int) -> Particles:
    motion = aligned(n, np.dtype([("x", float, (dim,)), ("v", float, (dim,))], align=True))
    body = aligned(n, np.dtype([("w", float, (1 if dim == 2 else 3,)), ("last", float)], align=True))
    body["last"] = -np.inf
    return Particles(motion, body)


@routine
def settle(p: Particles, clock: Any) -> None:
    """Move the zero of the engine's clock to the present, which voids every prediction."""
    now = clock.now
    for i in range(len(p.motion)):
        a = p.motion[i]
        write(a.x, plus(read(a.x), now, read(a.v)))
        p.body[i].last -= now
    clock.elapsed += now
    clock.offset += now
    clock.now = 0.0
    clock.span = 0.0


@routine
def survey(p: Particles, clock: Any, drift: Vector, factor: float) -> None:
    """Take `drift` off the velocities, multiply all speeds by `factor`, and add up their squares afresh."""
    v2 = w2 = fastest = 0.0
    for i in range(len(p.motion)):
        v = times(factor, plus(read(p.motion[i].v), -1.0, drift))
        w = times(factor, read(p.body[i].w))
        write(p.motion[i].v, v)
        write(p.body[i].w, w)
        v2 += dot(v, v)
        w2 += dot(w, w)
        fastest = max(fastest, dot(v, v))
    clock.v2, clock.w2, clock.fastest = v2, w2, math.sqrt(fastest)
