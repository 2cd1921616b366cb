"""Temperatures from the frames of any file of particles."""

import math
from collections.abc import Iterable

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.particles.film import Film
from roughgas.validation.readers.particles.flow import find_shear, judge_flows, less_shear
from roughgas.validation.readers.particles.frames import Frame, Sums
from roughgas.validation.readers.request import SAME_VOLUME, Request
from roughgas.validation.readers.species import SAME_SIZE, state_inertia, state_sizes
from roughgas.validation.readers.temperatures import Shear, Temperatures, changes, from_energies


def _axes(film: Film, request: Request) -> list[int]:
    """State the dimension, and return the axes along which the particles move."""
    facts, cell = request.facts, film.sums[-1].frame.cell
    extent, energy = np.nansum(film.motion, axis=0).diagonal().reshape(2, 3)
    spin, still = np.nansum(film.spin, axis=0).diagonal()[1:], np.flatnonzero(energy <= 1e-12 * energy.sum())
    normal = int(still[-1]) if len(still) else int(energy.argmin()) if energy.min() < energy[2] / 2 else 2
    plane = [axis for axis in range(3) if axis != normal]
    flat = len(still) > 0 and spin[plane].sum() <= 1e-6 * spin.sum()
    if "vz" not in film.names:
        sides = np.sqrt(extent) if cell is None else np.linalg.norm(cell, axis=1)
        facts.state("dim", 2 if 2 * sides[2] <= sides[:2].min() else None, "no vz, and no depth")
        if facts.value("dim") != 2:
            raise InputError("the file holds no vz: add it, or give --dim 2 if the gas is a monolayer")
    elif len(still) == 1 and (flat or not extent[normal]):
        facts.state("dim", 2, f"no motion along {'xyz'[normal]}")
    elif len(still) < 2:
        facts.state("dim", 3, "the velocities")
    if request.need("dim", 3) == 2:
        if not flat:
            request.objections.append("the particles move or spin out of the plane of the monolayer")
        return plane
    if len(still) and "dim" in facts:
        request.objections.append("the particles do not move in all three dimensions")
    return [0, 1, 2]


def _state_box(film: Film, axes: list[int], request: Request) -> None:
    counts, cells = film.counts, film.cells
    if cells is None:  # particles come and go, as they do in a camera's view
        request.objections += changes("the number of particles", counts, 0.1 + 6 / math.sqrt(counts.mean()))
        request.facts.state("n", round(counts.mean()), "the mean of the frames")
        return
    volumes = np.abs(np.linalg.det(cells))
    if len(axes) == 2:
        volumes = np.linalg.norm(np.cross(cells[:, axes[0]], cells[:, axes[1]]), axis=1)
    request.fixed("n", int(counts[-1]), "the last frame")
    request.facts.state("volume", float(volumes[-1]), "the box")
    bulk = np.array([np.nansum(each.species["count"] * each.species["radius3"]) for each in film.sums])
    request.objections += changes("the number of particles", counts)
    request.objections += changes("the volume of the box", volumes, SAME_VOLUME)
    request.objections += changes("the mean radius", np.cbrt(bulk / counts)[counts > 0], SAME_SIZE)
    if walls := ["xyz"[axis] for axis in axes if any(axis in each.frame.walls for each in film.sums)]:
        request.objections.append(f"the box has walls or open sides along {' and '.join(walls)}")


def _state_particles(last: Sums, dim: int, spins: bool, request: Request) -> None:
    state_sizes(request, last.species, dim, "the last frame")
    request.settle_sizes()
    if len(last.species) == 1 and "species" not in request.facts:
        for name in ("mass", "radius") if spins else ("mass",):
            if math.isnan(request.need(name)):
                request.facts.state(f"unit of {name}", f"the particle's {name}", f"--{name} gives it")
    elif "density" in request.missing:
        request.facts.state("unit of mass", "each particle's own", "--density gives the masses")
    state_inertia(request, dim, last.frame.discs, last.frame.sure or not spins)


def _energies(sums: Sums, shear: Shear, mean_spin: float, axes: list[int], spin_axes: list[int]) -> Array:
    """[translation or spin, species], about the flow and the mean spin, and for q = 1."""
    velocity = less_shear(shear)[3:][axes]
    spin = np.column_stack([-mean_spin * shear.vorticity, np.eye(3)])[spin_axes]
    pairs = (velocity, sums.motion), (spin, sums.spin)
    return np.maximum([np.einsum("ai,sij,aj->s", rows, moments, rows) / 2 for rows, moments in pairs], 0)


def read_frames(files: Iterable[Iterable[Frame]], request: Request) -> Temperatures:
    """`request` has begun, with the name of the format."""
    film, facts = Film(files, request), request.facts
    axes = _axes(film, request)
    dim, spin_axes = len(axes), axes if len(axes) == 3 else [3 - sum(axes)]
    spin = next((form for form in ("omega", "angmom") if {form + x for x in "xyz"} & film.names), "")
    if spin and (absent := sorted({spin + "xyz"[axis] for axis in spin_axes} - film.names)):
        raise InputError(f"the file holds only part of the spin: it lacks {' and '.join(absent)}")
    _state_box(film, axes, request)
    _state_particles(next(each for each in film.sums[::-1] if each.frame.count), dim, bool(spin), request)
    shear = find_shear(film, axes, request)
    facts.state("translation", "the velocities", "less the shear" if shear.rate else "less their mean")
    facts.state("spin", spin or None, "less its mean" if shear.rate else "")

    scale = 1 if spin == "omega" else 1 / facts.value("q")  # the angular momentum gave q times the spin
    mean_spin = np.array([each.mean_spin @ shear.vorticity if shear.rate else 0 for each in film.sums])
    size = len(facts.value("species") or [1])
    whole, each_alone = np.zeros((2, len(film.time))), np.full((2, len(film.time), size), np.nan)
    for at, sums in enumerate(film.sums):
        energies = _energies(sums, shear, mean_spin[at], axes, spin_axes)
        energies[1] *= facts.value("q") * scale**2
        whole[:, at] = energies.sum(axis=1)
        if len(sums.species) == size:  # as if all particles were of that species
            each_alone[:, at] = energies * sums.frame.count / sums.species["count"]
    judge_flows(film, shear, whole[0], request)
    T_tr, T_rot = from_energies(whole[0], whole[1] if spin else None, dim, film.counts)
    series = {"mean_spin": mean_spin * scale if spin and shear.rate else None}
    if "species" in facts:
        tr, rot = from_energies(each_alone[0], each_alone[1] if spin else None, dim, film.counts[:, None])
        series |= {"species_T_tr": tr, "species_T_rot": rot}
    return request.result(film.time, T_tr, T_rot, **series)
