"""Temperatures from the frames of any file of particles."""

import math
from collections.abc import Iterable

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.particles.frames import Frame, Sums, reduced
from roughgas.validation.readers.particles.shear import find_shear
from roughgas.validation.readers.request import SAME_VOLUME, Request
from roughgas.validation.readers.species import SAME_SIZE, state_inertia, state_sizes
from roughgas.validation.readers.temperatures import (
    SOLID_SPHERE,
    Shear,
    Temperatures,
    changes,
    from_energies,
    warn,
)

UNEVEN_FLOW = 0.25  # share of the kinetic energy in the mean velocities of parts of the box, beyond chance
UNEVEN_DENSITY = 0.5  # spread of the density between those parts, beyond chance
DRIFT = 0.1  # energy of a uniform drift, over the thermal energy, from which it is mentioned
ANISOTROPY = 2.5  # between the axes' energies; a sheared gas stays below it once its flow is taken out
CHANCE = 20  # energies of one degree of freedom; the nine slopes of a resting gas rarely hold more


def _gathered(files: Iterable[Iterable[Frame]], request: Request) -> tuple[list[Sums], set[str]]:
    """The sums of all frames, with the files in the order of their first, and the names of the columns."""
    parts: list[list[Sums]] = []
    names: set[str] = set()
    for frames in files:
        parts.append([])
        for frame in frames:
            if frame.count and (names := names or set(frame.columns)) != set(frame.columns):
                raise InputError(f"the columns change at the frame of step {frame.step:.0f}")
            parts[-1].append(reduced(frame, request))
    if not names:
        raise InputError("there is no frame with particles")
    sums = [each for part in sorted(filter(None, parts), key=lambda part: _clock(part[0])) for each in part]
    if len(parts) > 1:
        request.facts.state("files", len(parts), "in the order of their steps")
        clock = np.array([_clock(each) for each in sums])
        if (np.diff(clock) < 0).any() or len(np.unique(clock)) < len(parts):
            raise InputError("the files overlap in their steps, so they are not one run, one after the other")
    return sums, names


def _clock(sums: Sums) -> float:
    return sums.frame.time if math.isnan(sums.frame.step) else sums.frame.step


def _chosen(sums: list[Sums], request: Request) -> tuple[list[Sums], Array]:
    """The frames that were asked for, and their times."""
    sums = sums[request.stretch(np.array([_clock(each) for each in sums]))]
    steps, time, counts = np.array([(each.frame.step, each.frame.time, each.frame.count) for each in sums]).T
    if np.isnan(time).any() or ("timestep" in request.facts and not np.isnan(steps).any()):
        time = request.from_steps(steps)
    rows = request.window(time, counts)
    return [sums[row] for row in rows], time[rows]


def _axes(energy: Array, spin: Array, names: set[str], cell: Array | None, request: Request) -> list[int]:
    """State the dimension, and return the axes along which the particles move."""
    facts, still = request.facts, np.flatnonzero(energy <= 1e-12 * energy.sum())
    if "vz" not in names:
        if (
            "z" not in names
            if cell is None
            else 2 * np.linalg.norm(cell[2]) < np.linalg.norm(cell[:2], axis=1).min()
        ):
            facts.state("dim", 2, "no vz, and a flat box" if cell is not None else "no z")
        if facts.value("dim") != 2:
            raise InputError("the file holds no vz: add it, or give --dim 2 if the gas is a monolayer")
    elif len(still) < 2:
        source = f"no motion along {'xyz'[still[0]]}" if len(still) else "the velocities"
        facts.state("dim", 3 - len(still), source)
    if request.need("dim", 3) == 3:
        request.objections += ["the particles do not move in all three dimensions"] * (len(still) == 1)
        return [0, 1, 2]
    normal = int(still[-1]) if len(still) else int(np.argmin(energy)) if energy.min() < 0.5 * energy[2] else 2
    plane = [axis for axis in range(3) if axis != normal]
    if not len(still) or spin[plane].sum() > 1e-6 * spin.sum():
        request.objections.append("the particles move or spin out of the plane of the monolayer")
    return plane


def _state_gas(sums: list[Sums], cells: Array | None, axes: list[int], spins: bool, request: Request) -> None:
    facts, counts = request.facts, np.array([each.frame.count for each in sums], dtype=float)
    last = next(each for each in reversed(sums) if each.frame.count)
    if cells is None:  # particles come and go, as they do in a camera's view
        request.objections += changes("the number of particles", counts, 0.1 + 6 / math.sqrt(counts.mean()))
        facts.state("n", round(counts.mean()), "the mean of the frames")
    else:
        volumes = np.abs(np.linalg.det(cells))
        if len(axes) == 2:
            volumes = np.linalg.norm(np.cross(cells[:, axes[0]], cells[:, axes[1]]), axis=1)
        request.fixed("n", last.frame.count, "the last frame")
        facts.state("volume", float(volumes[-1]), "the box")
        request.objections += changes("the number of particles", counts)
        request.objections += changes("the volume of the box", volumes, SAME_VOLUME)
        radii = [
            np.nansum(each.species["count"] * each.species["radius3"]) / each.frame.count
            for each in sums
            if each.frame.count
        ]
        request.objections += changes("the mean radius", np.cbrt(radii), SAME_SIZE)
    if walls := [axis for axis in axes if any(axis in each.frame.walls for each in sums)]:
        request.objections.append(
            f"the box has walls or open sides along {' and '.join('xyz'[i] for i in walls)}"
        )
    state_sizes(request, last.species, len(axes), "the last frame")
    request.settle_sizes()
    for name in ("mass", "radius")[: 1 + spins] if len(last.species) == 1 and "species" not in facts else ():
        if math.isnan(request.need(name)):
            facts.state(f"unit of {name}", f"the particle's {name}", f"none is stated; --{name} gives it")
    state_inertia(request, len(axes), last.frame.flat_q or (None if spins else SOLID_SPHERE))


def _object_to_flows(sums: list[Sums], motion: Array, energy: Array, time: Array, request: Request) -> None:
    """`motion` is about the imposed flow, so any slope that is left in it is a flow too."""
    count = np.array([each.frame.count for each in sums])
    places = np.nan_to_num(motion[:, :3, :3])
    slopes = (
        np.einsum(
            "fij,fjk,fik->f", motion[:, 3:, :3], np.linalg.pinv(places, hermitian=True), motion[:, 3:, :3]
        )
        / 2
    )
    flow = (np.array([each.flow for each in sums]) + slopes) / energy - CHANCE / (2 * count)
    sheared = "" if request.facts.value("shear_rate") else " (--shear-rate takes out a uniform shear)"
    for shares, limit, text in (
        (
            flow,
            UNEVEN_FLOW,
            "there is a mean flow: shear or vortices hold {:.0%} of the kinetic energy" + sheared,
        ),
        (
            np.array([each.lumps for each in sums]),
            UNEVEN_DENSITY,
            "the gas is not uniform: its density varies by {:.0%} across the box",
        ),
    ):
        if (over := np.flatnonzero(shares > limit)).size:
            since = f", from time {time[over[0]]:g} on (--stop ends the data earlier)" if over[0] > 1 else ""
            until = (
                f", until time {time[over[-1]]:g} (--start begins later)" if over[-1] < len(time) - 2 else ""
            )
            request.objections.append(text.format(shares[over].max()) + (since or until))
    if (
        not request.facts.value("shear_rate")
        and (np.array([each.drift for each in sums]) > DRIFT * energy).any()
    ):
        warn("the gas has a mean flow; its uniform part was taken out of T_tr")


def read_frames(files: Iterable[Iterable[Frame]], request: Request) -> Temperatures:
    """`request` has begun, with the name of the format."""
    sums, names = _gathered(files, request)
    sums, time = _chosen(sums, request)
    facts, counts = request.facts, np.array([each.frame.count for each in sums], dtype=float)
    cells = (
        None
        if any(each.frame.cell is None for each in sums)
        else np.array([each.frame.cell for each in sums])
    )
    motion, spins = (
        np.array([getattr(each, name).sum(axis=0) for each in sums]) for name in ("motion", "spin")
    )
    by_axis = np.nansum(motion, axis=0).diagonal()[3:]
    axes = _axes(by_axis, np.nansum(spins, axis=0).diagonal()[1:], names, sums[-1].frame.cell, request)
    spin_axes = axes if len(axes) == 3 else [3 - sum(axes)]
    spin = next((form for form in ("omega", "angmom") if any(name.startswith(form) for name in names)), None)
    if spin and (absent := [spin + "xyz"[axis] for axis in spin_axes if spin + "xyz"[axis] not in names]):
        raise InputError(f"the file holds only part of the spin: it lacks {' and '.join(absent)}")
    _state_gas(sums, cells, axes, bool(spin), request)

    shear = Shear(0.0)
    if {"x", "xs"} & names:
        shear = find_shear(request, motion, counts.mean(), cells, time, axes)
    elif request.given.get("shear_rate"):
        raise InputError("the flow of a sheared gas can be taken out only with the wrapped positions x y z")
    elif counts.min() > 5 * CHANCE and by_axis[axes].max() > ANISOTROPY * by_axis[axes].min():
        request.objections.append("one axis holds most of the energy: if it is a shear's, dump x y z too")
    facts.state("translation", "the velocities", f"less their mean{' and the shear' * bool(shear.rate)}")
    facts.state("spin", spin, "less its mean" if shear.rate else "")
    less_flow = np.eye(6)
    less_flow[3 + shear.flow, shear.gradient] = -shear.rate
    q = facts.value("q")
    turning = np.array([each.mean_spin for each in sums]) @ shear.vorticity * bool(shear.rate)

    def energies(each: Sums, mean: float) -> Array:
        """Of translation and of spin, by species."""
        less_mean = np.column_stack([-mean * shear.vorticity, np.eye(3)])[spin_axes]
        tr, rot = (
            np.einsum("ai,sij,aj->s", rows, moments, rows) / 2
            for rows, moments in ((less_flow[3:][axes], each.motion), (less_mean, each.spin))
        )
        return np.maximum([tr, rot * (q if spin == "omega" else 1 / q)], 0)

    by_species = [energies(each, mean) for each, mean in zip(sums, turning, strict=True)]
    E_tr, E_rot = np.array([each.sum(axis=1) for each in by_species]).T
    _object_to_flows(sums, less_flow @ motion @ less_flow.T, E_tr, time, request)
    T_tr, T_rot = from_energies(E_tr, E_rot if spin else None, len(axes), counts)
    series = {"mean_spin": turning / (1 if spin == "omega" else q)} if spin and shear.rate else {}
    if "species" in facts:
        size = len(facts.value("species"))
        scaled = [
            energy / each.species["count"] * each.frame.count
            if energy.shape[1] == size
            else np.full((2, size), np.nan)
            for energy, each in zip(by_species, sums, strict=True)
        ]
        tr, rot = np.moveaxis(scaled, 1, 0)
        tr, rot = from_energies(tr, rot if spin else None, len(axes), counts[:, None])
        series |= {"species_T_tr": tr, "species_T_rot": rot}
    return request.result(time, T_tr, T_rot, **series)
