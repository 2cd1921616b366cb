"""Temperatures from the velocities and spins in dumps. Each frame is reduced to a few sums as it is read."""

import math
from array import array
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric import InputError
from roughgas.validation.readers.particles.dump import POSITIONS, Frame, frames_of
from roughgas.validation.readers.temperatures import (
    SAME_SIZE,
    SOLID_SPHERE,
    Array,
    Facts,
    Request,
    Temperatures,
    changes,
    from_energies,
    from_steps,
    state_density,
    varies,
    warn,
)
from roughgas.validation.readers.text import Lines

Sums = NDArray[Any]
SUMS = np.dtype(
    [(name, float) for name in ("step", "time", "count", "volume", "drift", "flow", "lumps")]
    + [(name, float, 3) for name in ("tr", "rot", "area", "radius", "mass", "walls")]
)
UNEVEN_FLOW = 0.25  # share of the kinetic energy in the mean velocities of parts of the box, beyond chance
UNEVEN_DENSITY = 0.5  # spread of the density between those parts, beyond chance
DRIFT = 0.1  # energy of a uniform drift, over the thermal energy, from which it is mentioned


def _vector(frame: Frame, form: str) -> Array | None:
    parts = [frame.columns.get(form.format(axis)) for axis in "xyz"]
    if all(part is None for part in parts):
        return None
    return np.array([np.zeros(frame.count) if part is None else part for part in parts])


def _unevenness(frame: Frame, peculiar: Array, moving: NDArray[np.bool]) -> tuple[float, float]:
    """How much flow, and how much spread in density, there is between cells of at least 10 particles."""
    side = min(4, int((frame.count / 10) ** (1 / max(moving.sum(), 1))))
    places = [(form, place) for form in POSITIONS if (place := _vector(frame, form)) is not None]
    if side < 2 or not places or not moving.any() or not abs(np.linalg.det(frame.cell)) > 0:
        return 0.0, 0.0
    form, place = places[0]
    if any(
        form.format(axis) not in frame.columns for axis, moves in zip("xyz", moving, strict=True) if moves
    ):
        return 0.0, 0.0
    shares = (place if "s" in form else np.linalg.solve(frame.cell.T, place))[moving] % 1
    digits = np.nan_to_num(shares * side).astype(int).clip(0, side - 1)
    cells = np.ravel_multi_index(tuple(digits), (side,) * len(digits))
    counts = np.bincount(cells, minlength=side ** len(digits))
    filled = np.count_nonzero(counts)
    in_means = sum(np.sum(np.bincount(cells, v, len(counts)) ** 2 / np.maximum(counts, 1)) for v in peculiar)
    # What chance gives, its mean and three standard deviations, is taken off both.
    chance = (filled - 1) / frame.count * (1 + 3 * math.sqrt(2 / (len(digits) * filled)))
    lumps = (counts.var() / counts.mean() - 1 - 3 * math.sqrt(2 / len(counts))) / counts.mean()
    return in_means / (peculiar**2).sum() - chance, math.sqrt(max(lumps, 0))


def _reduce(frame: Frame, given: dict[str, Any]) -> Sums:
    """The SUMS of a frame. A mass or radius that is not known counts as 1 in them, and is recorded as NaN."""
    sums, columns = np.zeros((), SUMS), frame.columns
    sums["step"], sums["time"], sums["count"] = frame.step, frame.time, frame.count
    sums["volume"] = abs(np.linalg.det(frame.cell))
    sums["area"] = np.linalg.norm(np.cross(frame.cell[[1, 2, 0]], frame.cell[[2, 0, 1]]), axis=1)
    sums["walls"] = [side != "pp" for side in frame.boundary] if len(frame.boundary) == 3 else 0
    radius = columns["diameter"] / 2 if "diameter" in columns else columns.get("radius")
    mass = columns.get("mass")
    if mass is None and "density" in columns and (size := given.get("radius", radius)) is not None:
        mass = columns["density"] * 4 * math.pi / 3 * size**3
    for name, values in (("radius", radius), ("mass", mass)):
        stated = values is not None and frame.count
        sums[name] = (values.min(), values.mean(), values.max()) if values is not None and stated else np.nan
        if stated and not sums[name][0] > 0:
            raise InputError(f"the frame of step {frame.step:.0f} holds a {name} that is not positive")
    if not frame.count:
        return sums
    radius = given.get("radius", 1.0 if radius is None else radius)
    mass = np.broadcast_to(given.get("mass", 1.0 if mass is None else mass), frame.count)

    velocity = _vector(frame, "v{}")
    assert velocity is not None
    mean = velocity @ mass / mass.sum()
    moving = np.ptp(velocity, axis=1) != 0
    peculiar = (velocity - mean[:, None]) * moving[:, None]
    sums["tr"], sums["drift"] = peculiar**2 @ mass / 2, mean @ mean * mass.sum() / 2
    inertia = given.get("q", SOLID_SPHERE) * mass * np.square(radius)
    if (omega := _vector(frame, "omega{}")) is not None:
        sums["rot"] = omega**2 @ inertia / 2
    elif (momentum := _vector(frame, "angmom{}")) is not None:
        sums["rot"] = momentum**2 @ (1 / inertia) / 2
    sums["flow"], sums["lumps"] = _unevenness(frame, peculiar, moving)
    return sums


def _axes(sums: Sums, names: set[str], facts: Facts, objections: list[str]) -> list[int]:
    """State the dimension, and return the axes along which the particles move."""
    motion = np.nansum(sums["tr"], axis=0)
    still = np.flatnonzero(motion <= 1e-12 * motion.sum())
    if "vz" not in names:
        if sums["area"][-1, 2] > 2 * sums["area"][-1, :2].max():
            facts.state("dim", 2, "no vz, and a flat box")
        if facts.value("dim") != 2:
            raise InputError("the dump holds no vz: add it, or give --dim 2 if the gas is a monolayer")
    elif len(still) < 2:
        facts.state(
            "dim", 3 - len(still), f"no motion along {'xyz'[still[0]]}" if len(still) else "the velocities"
        )
    if "dim" not in facts:
        raise InputError("the particles hardly move, so the dimension does not show: give --dim")
    if facts.value("dim") == 3:
        objections += ["the particles do not move in all three dimensions"] if len(still) else []
        return [0, 1, 2]
    normal = int(still[-1]) if len(still) else int(np.argmin(motion)) if motion.min() < 0.5 * motion[2] else 2
    plane = [axis for axis in range(3) if axis != normal]
    if not len(still) or np.nansum(sums["rot"][:, plane]) > 1e-6 * np.nansum(sums["rot"]):
        objections.append("the particles move or spin out of the plane of the monolayer")
    return plane


def _state_particles(sums: Sums, needed: list[str], facts: Facts, missing: list[str]) -> list[str]:
    objections: list[str] = []
    for name, plural in (("radius", "sizes"), ("mass", "masses")):
        values = sums[name][sums["count"] > 0]
        if values.size and not np.isnan(values).any():
            mixed = varies(values, SAME_SIZE)
            facts.state(name, float(values[-1, 1]), "the mean in the last frame" if mixed else "the dump")
            if mixed and not objections:
                objections.append(
                    f"the particles have mixed {plural}: {name} {values.min():g} to {values.max():g}"
                )
        elif name in needed and name not in facts:
            missing.append(name)
            facts.state(f"unit of {name}", f"the particle's {name}", f"none is stated; --{name} gives it")
    return objections


def _flow_objections(sums: Sums, time: Array) -> list[str]:
    objections = []
    for name, limit, text in (
        ("flow", UNEVEN_FLOW, "there is a mean flow: shear or vortices hold {:.0%} of the kinetic energy"),
        ("lumps", UNEVEN_DENSITY, "the gas is not uniform: its density varies by {:.0%} across the box"),
    ):
        if (over := np.flatnonzero(sums[name] > limit)).size:
            since = f", from time {time[over[0]]:g} on (--stop ends the data earlier)" if over[0] > 1 else ""
            objections.append(text.format(sums[name][over].max()) + since)
    if (sums["drift"] > DRIFT * sums["tr"].sum(axis=1)).any():
        warn("the gas has a mean flow; its uniform part was taken out of T_tr")
    return objections


def read_dumps(files: Iterable[Lines], request: Request) -> Temperatures:
    """Read one dump, or several, which are put in the order of their first steps."""
    if request.columns:
        raise InputError("--columns does not apply to a dump, whose columns have fixed names")
    facts = request.facts("LAMMPS dump")
    parts, names = [], None
    for lines in files:
        parts.append(array("d"))
        for frame in frames_of(lines):
            if (names := names or set(frame.columns)) != set(frame.columns):
                raise InputError(f"the columns change at the frame of step {frame.step:.0f}")
            parts[-1].frombytes(_reduce(frame, request.given).tobytes())
    if names is None:
        raise InputError("the dump holds no frame")
    sums = np.concatenate([np.frombuffer(part, SUMS) for part in sorted(parts, key=lambda part: part[:1])])
    if len(parts) > 1:
        facts.state("files", len(parts), "in the order of their steps")
        if (np.diff(sums["step"]) < 0).any() or len(np.unique(sums["step"])) < len(parts):
            raise InputError("the dumps overlap in their steps, so they are not one run, one after the other")

    sums = sums[request.stretch(sums["step"], facts)]
    missing: list[str] = []
    if np.isnan(sums["time"]).any() or "timestep" in facts:
        time = from_steps(sums["step"], facts, missing)
    else:
        time = sums["time"]
        facts.state("time", "ITEM: TIME", "")
    rows = request.window(time)
    sums, time = sums[rows], time[rows]

    objections: list[str] = []
    axes = _axes(sums, names, facts, objections)
    spin_axes = axes if len(axes) == 3 else [3 - sum(axes)]
    spin = next((form for form in ("omega", "angmom") if any(name.startswith(form) for name in names)), None)
    if spin and (absent := [spin + "xyz"[axis] for axis in spin_axes if spin + "xyz"[axis] not in names]):
        raise InputError(f"the dump holds only part of the spin: it lacks {' and '.join(absent)}")
    volumes = sums["volume"] if len(axes) == 3 else sums["area"][:, spin_axes[0]]
    facts.state("n", int(sums["count"][-1]), "the last frame")
    facts.state("volume", float(volumes[-1]), "the box")
    objections += changes(sums["count"], volumes)
    objections += _state_particles(sums, ["mass", "radius"] if spin else ["mass"], facts, missing)
    if walls := [axis for axis in axes if sums["walls"][:, axis].any()]:
        objections.append(f"the box has walls or open sides along {' and '.join('xyz'[i] for i in walls)}")
    objections += _flow_objections(sums, time)
    facts.state("q", SOLID_SPHERE, "solid spheres, assumed; --q 0.5 gives discs")
    facts.state("translation", "the velocities", "less their mean")
    facts.state("spin", spin, "")
    if not missing or "radius" in facts:
        state_density(facts)
    E_rot = sums["rot"][:, spin_axes].sum(axis=1) if spin else None
    T_tr, T_rot = from_energies(sums["tr"][:, axes].sum(axis=1), E_rot, len(axes), sums["count"])
    return Temperatures(time, T_tr, T_rot, facts, objections, missing)
