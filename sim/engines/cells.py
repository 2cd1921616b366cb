"""A periodic grid of cells, each at least one diameter wide, that finds a particle's neighbours."""

import itertools
import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.compilation import inline, kernel
from roughgas.sim.engines.simd import LANES, copy_block
from roughgas.sim.physics.box import MAX_TILT, Box, slid, wrap
from roughgas.sim.physics.particles import Particles, aligned
from roughgas.sim.physics.vectors import read

# A cell is one fixed block, copied whole and without a branch. In a crowded cell the last slot heads a chain.
SLOTS = 3  # one less than a power of two
CELL = np.dtype([("slots", np.uint32, (SLOTS,)), ("count", np.uint32)], align=True)
PLACE = np.dtype([("at", np.uint16, (3,)), ("edge", np.uint16)], align=True)
OCCUPANCY = {2: 1.1, 3: 0.6}  # particles per cell that ran fastest
FEWEST = 5  # cells along a side, such that only the nearest image of a neighbour counts

# Stencils: all neighbouring cells; half of them, so that each pair of cells comes up once; then, as
# FACE + 2 * axis + (moving up), those that a particle newly borders on when it has changed cell.
FULL, HALF, FACE = 0, 1, 2


class Grid(NamedTuple):
    cells: Any
    places: Any  # of each particle: the coordinates of its cell, and which edges of the box that touches
    chain: Any
    stencils: Any  # [edge, stencil]: the number of cells, then their offsets
    images: Any  # shifts to try: more than one in a box so small that not only the nearest image counts
    found: Any  # the result of `neighbours`
    side: int
    box: Box


def make_grid(n: int, dim: int, box: Box) -> Grid:
    width = (1 + 1e-8) * (math.hypot(1, MAX_TILT) if box.sheared else 1)  # a leaning cell is narrower
    side = min(int(box.length / width), max(FEWEST, round((n / OCCUPANCY[dim]) ** (1 / dim))))
    steps = np.array(list(itertools.product((-1, 0, 1), repeat=dim)))[:, ::-1]
    images = np.zeros((1, 3))
    groups = [steps, steps[len(steps) // 2 :]]
    groups += [steps[steps[:, axis] == sign] for axis in range(dim) for sign in (-1, 1)]
    if side < FEWEST:
        side, groups = 1, [steps[:1]] * len(groups)
        images = np.pad(box.length * steps, ((0, 0), (0, 3 - dim)))
    stencils = np.zeros((len(steps), len(groups), len(steps) + 1), np.int32)
    at = np.array([0, side // 2, side - 1])[steps + 1][:, None]
    for k, group in enumerate(groups):
        stencils[:, k, 0] = len(group)
        stencils[:, k, 1 : len(group) + 1] = ((at + group) % side - at) @ side ** np.arange(dim)
    return Grid(
        aligned(side**dim, CELL),
        aligned(n, PLACE),
        np.zeros(n, np.uint32),
        stencils,
        np.ascontiguousarray(images),
        np.zeros(2 * n + 32 * LANES, np.uint32),
        side,
        box,
    )


@inline
def home_of(grid: Grid, i: int) -> Any:
    at = grid.places[i].at
    return np.uint64(at[0] + grid.side * (at[1] + grid.side * at[2]))


@inline
def enter(grid: Grid, i: int, dim: int) -> None:
    """Put particle i into the cell at its coordinates."""
    place = grid.places[i]
    edge = 0
    for k in range(dim - 1, -1, -1):
        at: Any = np.int64(place.at[k])
        edge = edge * 3 + (at > 0) + (at == grid.side - 1)
    place.edge = edge
    cell = grid.cells[home_of(grid, i)]
    if cell.count >= SLOTS:
        grid.chain[i] = cell.slots[SLOTS - 1]
    cell.slots[min(np.int64(cell.count), SLOTS - 1)] = i
    cell.count += 1


@inline
def leave(grid: Grid, i: int) -> None:
    """Take particle i out of its cell: the newest member moves into its place."""
    cell = grid.cells[home_of(grid, i)]
    cell.count -= 1
    newest = cell.slots[min(np.int64(cell.count), SLOTS - 1)]
    if cell.count >= SLOTS:
        cell.slots[SLOTS - 1] = member = grid.chain[newest]
        grid.chain[newest] = grid.chain[i]
        for _ in range(np.int64(cell.count) - SLOTS):
            if grid.chain[member] == i:
                grid.chain[member] = newest
            member = grid.chain[member]
    for k in range(SLOTS):
        cell.slots[k] = newest if cell.slots[k] == i else cell.slots[k]


@inline
def neighbours(grid: Grid, i: int, stencil: int, start: int) -> int:
    """List the particles of a stencil around i in grid.found[start:]; return where the list ends."""
    home, edge = np.int64(home_of(grid, i)), grid.places[i].edge
    size, count, end, crowded = grid.stencils[edge, stencil, 0], start, start, 0
    for k in range(size):
        index = np.uint64(home + grid.stencils[edge, stencil, k + 1])
        members: Any = np.int64(grid.cells[index].count)
        copy_block(grid.found, count, grid.cells, index)
        end, count, crowded = count + SLOTS, count + min(members, SLOTS), crowded | members
    # What lies past the list is read too, and must be particles: the last block's count is not one.
    grid.found[np.uint64(end)] = i
    if crowded > SLOTS:
        for k in range(size):
            cell = grid.cells[np.uint64(home + grid.stencils[edge, stencil, k + 1])]
            member = cell.slots[SLOTS - 1]
            for _ in range(np.int64(cell.count) - SLOTS):
                grid.found[np.uint64(count)] = member = grid.chain[member]
                count += 1
    return count


@kernel
def fill(grid: Grid, p: Particles, tilt: float) -> None:
    """Wrap every particle into the box and list it in its cell."""
    for c in range(len(grid.cells)):
        grid.cells[c].count = 0
    for i in range(len(p.motion)):
        x = p.motion[i].x
        for k in range(len(x) - 1, -1, -1):
            place = slid(grid.box, read(x), -tilt * x[1])[k] / grid.box.length
            turns = np.floor(place)
            wrap(grid.box, x, k, turns, tilt)
            grid.places[i].at[k] = min(int((place - turns) * grid.side), grid.side - 1)
        enter(grid, i, len(x))


def sort_by_cell(grid: Grid, p: Particles, tilt: float, labels: Any) -> None:
    """Renumber the particles so that neighbours in space are neighbours in memory, and fill the grid."""
    fill(grid, p, tilt)
    order = np.lexsort(grid.places["at"].T)
    for records in (p.motion, p.body, labels):
        table = records.view(np.uint32).reshape(len(order), -1)
        table[:] = table.take(order, axis=0)
    fill(grid, p, tilt)
