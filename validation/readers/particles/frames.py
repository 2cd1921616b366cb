"""A frame of particles, whatever its format, and the few sums to which it is reduced once it is read."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.numeric.gas import UNIT_BALL
from roughgas.validation.readers.request import Request
from roughgas.validation.readers.species import TALLY, Tally, sort_particles, tally

MAX_PARTICLES = 100_000_000
POSITIONS = ("{}", "{}s", "{}u", "{}su")  # as LAMMPS names them: scaled by the box, unwrapped, or both
VECTORS = (*POSITIONS, "v{}", "omega{}", "angmom{}")
WANTED = {"type", "radius", "diameter", "mass", "density"} | {
    form.format(x) for form in VECTORS for x in "xyz"
}
PER_CELL, MOST_CELLS = 10, 4  # particles in a cell, and cells along a side, to look for flows and lumps


@dataclass
class Frame:
    """NaN stands for a step or time that the file does not state."""

    step: float
    time: float
    count: int
    columns: dict[str, Array]  # by the names in WANTED
    cell: Array | None = None  # the box's edge vectors, in rows
    walls: tuple[int, ...] = ()  # the axes that are not periodic
    triclinic: bool = False  # the box can tilt, as in a shear
    discs: bool = False  # whether the program that wrote it has discs in two dimensions
    sure: bool = False  # and whether the file leaves no doubt which that is

    def vector(self, form: str) -> Array | None:
        parts = [self.columns.get(form.format(axis)) for axis in "xyz"]
        if all(part is None for part in parts):
            return None
        return np.array([np.zeros(self.count) if part is None else part for part in parts])

    def positions(self) -> Array | None:
        forms = [form for form in POSITIONS if {form.format("x"), form.format("y")} <= set(self.columns)]
        if not forms or (places := self.vector(forms[0])) is None:
            return None
        if self.cell is None or not abs(np.linalg.det(self.cell)) > 0:
            return places
        shares = places if "s" in forms[0] else np.linalg.solve(self.cell.T, places)
        return self.cell.T @ (shares % 1 if "u" in forms[0] else shares)


class Sums(NamedTuple):
    """What is kept of a frame. A mass or radius that is not known counts as 1, but is NaN in `species`."""

    frame: Frame  # without its columns
    species: Tally
    motion: Array  # [species, 6, 6]: the sum of m z z, where z is the position and velocity less their means
    spin: Array  # [species, 4, 4]: the sum of m a^2 w w, where w is 1 and the spin
    mean_spin: Array
    drift: float  # the energy of the mean velocity
    flow: float  # the energy in the mean velocities of cells, beyond a linear profile and chance
    lumps: float  # the spread of the density between cells, beyond chance


def _unevenness(frame: Frame, places: Array, velocity: Array, mass: Array) -> tuple[float, float]:
    moving = velocity.any(axis=1) & places.any(axis=1)
    side = min(MOST_CELLS, int((frame.count / PER_CELL) ** (1 / max(moving.sum(), 1))))
    if side < 2 or moving.sum() < 2 or not np.isfinite([places, velocity]).all():
        return 0.0, 0.0
    weighted = (places * mass)[moving]
    slopes = np.linalg.lstsq(weighted @ places[moving].T, weighted @ velocity.T, rcond=None)[0]
    velocity = velocity - slopes.T @ places[moving]
    if frame.cell is not None and abs(np.linalg.det(frame.cell)) > 0:
        shares = np.linalg.solve(frame.cell.T, places)[moving] % 1
    else:
        shares = (places - places.min(axis=1)[:, None])[moving] / np.ptp(places[moving], axis=1)[:, None]
    digits = (shares * side).astype(int).clip(0, side - 1)
    cells = np.ravel_multi_index(tuple(digits), (side,) * len(digits))
    counts = np.bincount(cells, minlength=side ** len(digits))
    filled, masses = np.count_nonzero(counts), np.bincount(cells, mass)
    in_means = sum(np.nansum(np.bincount(cells, mass * v) ** 2 / masses) for v in velocity)
    # What chance gives, its mean and three standard deviations, is taken off both.
    chance = (filled - 1) / frame.count * (1 + 3 * math.sqrt(2 / (len(digits) * filled)))
    lumps = (counts.var() / counts.mean() - 1 - 3 * math.sqrt(2 / len(counts))) / counts.mean()
    return (in_means - chance * (velocity**2 @ mass).sum()) / 2, math.sqrt(max(lumps, 0))


def reduced(frame: Frame, request: Request) -> Sums:
    columns, blank = frame.columns, np.full(frame.count, np.nan)
    bare = replace(frame, columns={})
    if not frame.count:
        return Sums(bare, np.zeros(0, TALLY), np.zeros((0, 6, 6)), np.zeros((0, 4, 4)), np.zeros(3), 0, 0, 0)
    velocity, places = frame.vector("v{}"), frame.positions()
    assert velocity is not None
    radius = columns["diameter"] / 2 if "diameter" in columns else columns.get("radius", blank)
    # Only LIGGGHTS writes a density, which in two dimensions is that of a disc.
    dim = 2 if not velocity[2].any() and (velocity.any() or places is None or not np.ptp(places[2])) else 3
    size = request.given.get("radius", radius)
    mass = columns.get("mass", columns.get("density", blank) * UNIT_BALL[dim] * size**dim)
    for name, values in (("radius", radius), ("mass", mass)):
        if (values <= 0).any() or np.isinf(values).any():
            raise InputError(f"a frame holds a {name} that is not positive")
    ones = np.ones(frame.count)
    labels, radius, mass = sort_particles(request, radius, mass, columns.get("type", blank), ones)
    if labels is None:
        raise InputError("the particles have no radius, mass or type that tells the given species apart")
    species = tally(request, labels, radius, mass, ones)
    radius, mass = np.nan_to_num(radius, nan=1), np.nan_to_num(mass, nan=1)

    state = np.vstack([np.zeros_like(velocity) if places is None else places, velocity])
    mean = state @ mass / mass.sum()
    state = (state - mean[:, None]) * (np.ptp(state, axis=1) != 0)[:, None]
    inertia, spin = mass * radius**2, frame.vector("omega{}")
    if spin is None:  # the angular momentum gives q times the spin
        spin = np.zeros_like(velocity) if (turning := frame.vector("angmom{}")) is None else turning / inertia
    members = [labels == label for label in range(len(species))] if len(species) > 1 else [slice(None)]
    motion, spins = (
        np.array([(values[:, each] * weight[each]) @ values[:, each].T for each in members])
        for values, weight in ((state, mass), (np.vstack([ones, spin]), inertia))
    )
    drift = mean[3:] @ mean[3:] * mass.sum() / 2
    flow, lumps = _unevenness(frame, state[:3], state[3:], mass)
    return Sums(bare, species, motion, spins, spin.mean(axis=1), drift, flow, lumps)
