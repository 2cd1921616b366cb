"""A first configuration: disordered, even and free of overlaps.

A lattice would not do: near freezing it can outlast the whole run.
"""

import math
from typing import Any

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.sim.compilation import kernel
from roughgas.sim.engines.cells import HALF, Grid, fill, neighbours
from roughgas.sim.engines.edmd import separation
from roughgas.sim.physics.particles import Particles, grain
from roughgas.sim.physics.vectors import dot, plus, read, write


@kernel
def push_apart(p: Particles, grid: Grid, margin: float) -> int:
    """Move every overlapping pair to a little more than contact; return their number."""
    overlaps = 0
    for i in range(len(p.motion)):
        for k in range(neighbours(grid, i, HALF, 0)):
            j = np.int64(grid.found[k])
            d = separation(p, grid.box, i, j, 0.0, 0.0)
            if dot(d, d) < 1 + 1e-9 and j != i:
                shift = (1 + margin) / math.sqrt(dot(d, d)) - 1  # the smaller one gives way more
                write(p.motion[i].x, plus(read(p.motion[i].x), shift * grain(p, j).radius, d))
                write(p.motion[j].x, plus(read(p.motion[j].x), -shift * grain(p, i).radius, d))
                overlaps += 1
    return overlaps


def place(p: Particles, grid: Grid, rng: Any) -> None:
    """Scatter the particles about a coarse grid, then push them apart until none overlap."""
    x = p.motion["x"]
    n, dim = x.shape
    side = math.ceil(n ** (1 / dim))
    for _ in range(20 if n < 1000 else 1):  # a handful of particles can jam by bad luck
        sites = np.arange(n) * side**dim // n
        if p.mixed:
            rng.shuffle(sites)
        for k in range(dim):
            x[:, k] = (sites // side**k % side + rng.normal(0, 0.4, n)) * (grid.box.length / side)
        for sweep in range(2000 if n < 1000 else 20000):
            fill(grid, p, 0.0)
            if push_apart(p, grid, 0.005 + 0.2 / (1 + sweep / 20)) == 0:
                return
    raise InputError(
        f"n = {n} particles do not fit into a periodic box {grid.box.length:.3g} diameters wide without "
        "overlap: raise n or lower nu"
    )
