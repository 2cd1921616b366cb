"""The particles in the user's hands and units: out of a run, and into one."""

import dataclasses
import math
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from roughgas.numeric.errors import Array, InputError, checked
from roughgas.sim.measure.averages import LOG_RANGE
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Simulation
from roughgas.sim.state import Instant

if TYPE_CHECKING:
    import pandas

TOUCHING = 1e-9  # the relative overlap that round-off can leave, also in a file
SAME_BOX = 1e-6  # relative


def _whole(name: str, values: ArrayLike, n: int) -> NDArray[np.int64]:
    numbers = np.asarray(checked(name, values, f"[0, {2**31})"))
    if numbers.shape != (n,) or (numbers % 1).any():
        raise InputError(f"{name} must be {n} whole numbers, one for each particle")
    return numbers.astype(np.int64)


def _vectors(name: str, values: ArrayLike, *shapes: tuple[int, ...]) -> Array:
    array = np.array(checked(name, values, "(-inf, inf)"))
    if array.shape not in shapes:
        raise InputError(
            f"{name} has the shape {array.shape}: it must be {shapes[0]}, to match the velocities"
        )
    return array


class Particles:
    """The particles of a gas at one instant: `Run.particles`, a callback's argument, or a run's `start`.

    positions   [particle, axis], in a box from 0 to `box`. The dsmc engine has none, and takes None
    velocities  likewise, with a shear flow included: u_x = shear_rate y
    spins       angular velocities: one number for each particle in 2D, and three in 3D. At rest if left out
    ids         stay with the particles for the whole run, and a run lists them in this order
    species     each particle's place in the lists of its mixture, from 0
    box         the side of the periodic box, which follows from nu; if given for a start, it is checked
    tilt        under shear, how far along x the image above the box is shifted

    A run also sets `radius` and `mass`, for each particle, and the `time` and the `collisions` per particle
    since measuring began.

    >>> Particles([[1, 1], [4, 1]], [[1, 0], [-1, 0]]).spins
    array([0., 0.])
    """

    radius: Array | None = None
    mass: Array | None = None
    time = collisions = 0.0

    def __init__(
        self,
        positions: ArrayLike | None,
        velocities: ArrayLike,
        spins: ArrayLike | None = None,
        ids: ArrayLike | None = None,
        species: ArrayLike | None = None,
        box: float | None = None,
        tilt: float = 0.0,
    ) -> None:
        self.velocities = np.array(checked("velocities", velocities, "(-inf, inf)"))
        if self.velocities.shape[1:] not in ((2,), (3,)):
            raise InputError(f"velocities has the shape {self.velocities.shape}: it must be (n, 2) or (n, 3)")
        n, dim = self.velocities.shape
        self.positions = None if positions is None else _vectors("positions", positions, (n, dim))
        shapes = [(n,), (n, 1)] if dim == 2 else [(n, 3)]
        self.spins = (
            np.zeros(shapes[0]) if spins is None else _vectors("spins", spins, *shapes).reshape(shapes[0])
        )
        self.ids = np.arange(n) if ids is None else _whole("ids", ids, n)
        self.species = np.zeros(n, np.int64) if species is None else _whole("species", species, n)
        self.box = None if box is None else float(checked("box", box, "(0, inf)"))
        self.tilt = float(checked("tilt", tilt, "(-inf, inf)"))

    def __len__(self) -> int:
        return len(self.ids)

    def __repr__(self) -> str:
        return f"Particles(n={len(self)}, dim={self.velocities.shape[1]}, time={self.time:.6g})"

    def to_pandas(self) -> "pandas.DataFrame":
        """One row for each particle, with the column names of a LAMMPS dump."""
        import pandas

        columns: dict[str, NDArray[np.number] | None] = {"id": self.ids, "species": self.species}
        for prefix, values in (("", self.positions), ("v", self.velocities), ("omega", self.spins)):
            if values is not None:
                axes = "z" if values.ndim == 1 else "xyz"
                columns |= {
                    prefix + axis: part for axis, part in zip(axes, np.atleast_2d(values.T), strict=False)
                }
        columns |= {"radius": self.radius, "mass": self.mass}
        return pandas.DataFrame({name: values for name, values in columns.items() if values is not None})


def particles_of(simulation: Simulation) -> Particles:
    settings, clock, now = simulation.settings, simulation.clock, simulation.present()
    order, length, shear = np.argsort(now.id), settings.length_unit, settings.driving.shear_rate
    species, speed = now.species[order], length / settings.time_unit * math.exp(clock["log_unit"] / 2)
    radius, box = settings.radii[species] * length, settings.box * length
    positions = None if now.x is None else now.x[order] * length
    velocities, spins = now.v[order] * speed, now.w[order] * (speed / radius[:, None])
    spins[:, -1] -= shear / 2
    if positions is not None:
        velocities[:, 0] += shear * positions[:, 1]
    particles = Particles(positions, velocities, spins, now.id[order], species, box, now.tilt * box)
    particles.radius, particles.mass = radius, settings.masses[species] * settings.mass_unit
    particles.time = settings.time_unit * math.exp(min(clock["log_time"], LOG_RANGE))
    particles.collisions = 2 * float(clock["count"]) / settings.n
    return particles


def _check_match(particles: Particles, settings: Settings) -> None:
    gas, (n, dim), box = settings.gas, particles.velocities.shape, settings.box * settings.length_unit
    if (n, dim) != (settings.n, gas.dim):
        raise InputError(f"start has {n} particles in {dim}D, but n = {settings.n} and dim = {gas.dim}")
    if len(np.unique(particles.ids)) < n:
        raise InputError("start has an id more than once")
    if particles.species.max() >= len(settings.counts):
        raise InputError(
            f"start has species {particles.species.max()}, but the gas's end at {len(settings.counts) - 1}"
        )
    if ((counts := np.bincount(particles.species, minlength=len(settings.counts))) != settings.counts).any():
        raise InputError(
            f"start has {counts.tolist()} by species, but the shares give {settings.counts.tolist()}: "
            "give each particle's species, and these counts as the shares"
        )
    if settings.engine != "edmd":
        return
    if particles.positions is None:
        raise InputError("start has no positions, which the edmd engine needs")
    if particles.box and abs(particles.box / box - 1) > SAME_BOX:
        raise InputError(
            f"start has a box of side {particles.box:.9g}, but nu = {gas.nu:g} makes it {box:.9g}: "
            f"set nu to {gas.nu * (box / particles.box) ** dim:.12g}"
        )
    if not particles.box and (span := np.ptp(particles.positions, axis=0).max()) > box * (1 + SAME_BOX):
        raise InputError(
            f"start spans {span:.6g}, but nu = {gas.nu:g} makes a box of side {box:.6g}: lower nu, or give "
            "the box if its images are meant"
        )
    if particles.tilt and not settings.driving.shear_rate:
        raise InputError("start comes from a sheared box, whose images are shifted: it needs a shear_rate")


def _check_overlaps(instant: Instant, settings: Settings) -> None:
    from scipy.spatial import KDTree

    assert instant.x is not None
    # y is not periodic, since the images may be shifted: those of the lowest particles stand above the box.
    box, low = settings.box, np.flatnonzero(instant.x[:, 1] < 1)
    shift, sides = np.zeros(settings.gas.dim), np.full(settings.gas.dim, box)
    shift[:2], sides[1] = (instant.tilt * box, box), 2 * box + 2
    x = np.vstack([instant.x, instant.x[low] + shift]) % sides % sides
    who = np.append(np.arange(settings.n), low)
    species = instant.species[who]
    for kind, radius in enumerate(settings.radii):
        members = np.flatnonzero(species == kind)
        distances, found = KDTree(x[members], boxsize=sides).query(x, 2, distance_upper_bound=1.0)
        nearest = np.append(members, -1)[found]
        distances[nearest == np.arange(len(x))[:, None]] = np.inf
        overlaps = 1 - distances / (radius + settings.radii[species])[:, None]
        if overlaps.max() > TOUCHING:
            i, k = np.unravel_index(overlaps.argmax(), overlaps.shape)
            first, second = sorted(instant.id[who[[i, nearest[i, k]]]])
            raise InputError(
                f"start has particles that overlap, such as ids {first} and {second} by "
                f"{100 * overlaps.max():.3g}% of their contact distance, in a periodic box of side "
                f"{box * settings.length_unit:.6g}: hard particles cannot"
            )


def starting_from(particles: Particles, settings: Settings) -> tuple[Settings, Instant]:
    """The settings with the particles' temperatures, and the particles in their units, without a drift."""
    if settings.T_tr is not None or settings.T_rot is not None:
        raise InputError("T_tr and T_rot cannot be given beside start, which has its own")
    _check_match(particles, settings)
    gas, n, shear, length = settings.gas, settings.n, settings.driving.shear_rate, settings.length_unit
    mass, radius = settings.masses[particles.species, None], settings.radii[particles.species, None] * length
    v, w = particles.velocities.copy(), particles.spins.reshape(n, -1).copy()
    if particles.positions is not None:
        v[:, 0] -= shear * particles.positions[:, 1]
    v -= (mass * v).mean(axis=0)
    w[:, -1] += shear / 2
    w *= radius
    T_tr = settings.mass_unit * (mass * v**2).sum() / (gas.dim * (n - 1))
    T_rot = settings.mass_unit * gas.q * (mass * w**2).sum() / (gas.spin_components * n)
    if T_tr == 0:
        raise InputError("start has all particles at rest against each other: give them some random motion")
    settings = dataclasses.replace(settings, T_tr=T_tr, T_rot=T_rot)
    speed, box, x, tilt = length / settings.time_unit, settings.box, None, 0.0
    if settings.engine == "edmd" and particles.positions is not None:
        scale = box / particles.box if particles.box else 1 / length
        x, tilt = particles.positions * scale, (particles.tilt * scale / box + 0.5) % 1 - 0.5
        x[:, 0] -= tilt * box * np.floor(x[:, 1] / box)
        x %= box
    instant = Instant(x, v / speed, w / speed, particles.ids, particles.species, tilt)
    if x is not None:
        _check_overlaps(instant, settings)
    return settings, instant
