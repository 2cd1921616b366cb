"""The particles, and what is done to all of them at once.

Units: the largest diameter and the mean mass are 1. A spin is stored as the speed radius * omega. Positions
are extrapolated back to the zero of the engine's clock, so free flight costs nothing.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.compilation import inline, routine
from roughgas.sim.physics.box import Box, flight, peculiar
from roughgas.sim.physics.vectors import Vector, dot, plus, read, times, write

CACHE_LINE = 64  # bytes
SPECIES = np.dtype(
    [
        ("count", int),
        *((name, float) for name in ("radius", "mass", "heating", "spin_heating", "drag", "spin_drag")),
        ("freedom", float),  # the count, less its share of the gas's fixed momentum
        # Room to work in: what the next kick does, and a snapshot's sums.
        *((name, float) for name in ("decay", "noise", "spin_decay", "spin_noise", "v2", "w2")),
    ],
    align=True,
)


class Particles(NamedTuple):
    """The flags are True or None. None is known to the compiler, which then drops what is not needed."""

    motion: Any  # x, v and in a mixture the radius: all that a search for the next collision reads
    body: Any  # the spin w, the time of the last collision, and in a mixture the species
    species: Any  # a table of SPECIES
    mixed: bool | None
    placed: bool | None  # whether there are positions


class Grain(NamedTuple):
    species: int
    mass: float
    radius: float


def aligned(n: int, dtype: Any) -> Any:
    """Zeros that start on a cache line, so that small records never straddle two."""
    size = n * np.dtype(dtype).itemsize
    memory = np.zeros(size + CACHE_LINE, np.uint8)
    start = -memory.ctypes.data % CACHE_LINE
    return memory[start : start + size].view(dtype)


def allocate(species: Any, dim: int, placed: bool) -> Particles:
    """Particles at rest, one species after the other."""
    n, mixed = species["count"].sum(), len(species) > 1
    # What is optional comes first: numba would take a record that merely goes on for one of the shorter type.
    moving = (
        [("radius", float)] * (placed and mixed) + [("x", float, (dim,))] * placed + [("v", float, (dim,))]
    )
    own = [("species", int)] * mixed + [("last", float)] * placed + [("w", float, (1 if dim == 2 else 3,))]
    motion, body = (aligned(n, np.dtype(fields, align=True)) for fields in (moving, own))
    p = Particles(motion, body, species, mixed or None, placed or None)
    if placed:
        body["last"] = -np.inf
    if mixed:
        assign(p, np.repeat(np.arange(len(species)), species["count"]))
    return p


def assign(p: Particles, species: Any) -> None:
    """Give each particle of a mixture its species."""
    p.body["species"] = species
    if p.placed:
        p.motion["radius"] = p.species["radius"][species]


@inline
def _grain(mixed: bool | None, body: Any, species: Any) -> Grain:
    if mixed is None:
        return Grain(0, 1.0, 0.5)
    return Grain(body.species, species[body.species].mass, species[body.species].radius)


@inline
def grain(p: Particles, i: int) -> Grain:
    """What kind particle i is: constants, in a gas of identical ones."""
    return _grain(p.mixed, p.body[i], p.species)


@inline
def _fly(placed: bool | None, motion: Any, body: Any, box: Box, now: float, stretch: float) -> None:
    if placed is not None:
        write(motion.x, plus(read(motion.x), now, flight(box, motion)))
        body.last = (body.last - now) * stretch


@routine
def settle(p: Particles, box: Box, clock: Any, stretch: float) -> None:
    """Move the engine's zero to the present, which voids every prediction. Past times grow by `stretch`."""
    now = clock.now
    for i in range(len(p.motion)):
        _fly(p.placed, p.motion[i], p.body[i], box, now, stretch)
        if box.sheared is not None:
            write(p.motion[i].v, peculiar(box, read(p.motion[i].v), now))
    clock.tilt += box.rate * now
    clock.elapsed = (clock.elapsed + now) * stretch
    clock.horizon *= stretch
    clock.offset += now
    clock.now = clock.span = 0.0


@routine
def survey(p: Particles, box: Box, clock: Any, drift: Vector, factor: float) -> None:
    """Take `drift` off the velocities, multiply all speeds by `factor`, and add up their squares afresh."""
    v2 = w2 = fastest = drag = spin_drag = turning = inertia = 0.0
    now = clock.now
    for i in range(len(p.motion)):
        species, mass, radius = grain(p, i)
        v = times(factor, plus(read(p.motion[i].v), -1.0, drift))
        w = times(factor, read(p.body[i].w))
        write(p.motion[i].v, v)
        write(p.body[i].w, w)
        v = peculiar(box, v, now)
        moving, spinning = mass * dot(v, v), mass * dot(w, w)
        v2 += moving
        w2 += spinning
        fastest = moving if moving > fastest else fastest
        turning += mass * radius * w[2]
        inertia += mass * radius * radius
        drag += moving * p.species[species].drag
        spin_drag += spinning * p.species[species].spin_drag
    clock.v2, clock.w2, clock.fastest = v2, w2, math.sqrt(fastest)
    clock.drag, clock.spin_drag = p.species[0].drag, p.species[0].spin_drag
    if p.mixed is not None and v2 > 0 and w2 > 0:
        clock.drag, clock.spin_drag = drag / v2, spin_drag / w2
    if box.sheared is not None:
        clock.mean_spin = turning / inertia
        about_mean = w2 - turning * clock.mean_spin
        clock.w2 = about_mean if about_mean > 1e-9 * w2 else 0.0  # else it is the round-off of equal spins
