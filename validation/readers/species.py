"""Sorts particles into a few species by radius and mass. NaN stands for a value that is not known."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric.errors import Array
from roughgas.numeric.gas import UNIT_BALL
from roughgas.validation.readers.request import Request, Rows
from roughgas.validation.readers.temperatures import DISC, SOLID_SPHERE, warn

SAME_SIZE = 0.02  # radii, or cube roots of masses, that differ by a smaller share count as one
MOST_KINDS = 16  # so many distinct kinds of particle are kept as they are
CLASSES = 6  # for a spread of sizes: from 0.7 to 1.3, they change the collision rate by about 0.1%
SHAPES = {SOLID_SPHERE: "solid spheres", DISC: "discs"}
TALLY = np.dtype([(name, float) for name in ("count", "radius2", "radius3", "mass")])  # means, by species
Tally = NDArray[Any]


def _sizes(radius: Array, mass: Array) -> Array:
    return np.nan_to_num(np.log([radius, np.cbrt(mass)]))


def _classes(sizes: Array, weight: Array) -> Rows:
    """Split the class with the largest scatter at its mean, until all are uniform or there are too many."""
    labels = few = np.zeros(len(weight), np.intp)
    splits: dict[int, tuple[float, Rows]] = {}  # for each class: its scatter, and the members above its mean
    changed = [0]
    for count in range(1, MOST_KINDS + 1):
        for label in changed:
            members = np.flatnonzero(labels == label)
            own, weights = sizes[:, members], weight[members]
            if np.ptp(own, axis=1).max() > SAME_SIZE:
                offsets = own - np.average(own, axis=1, weights=weights)[:, None]
                scatter = offsets**2 @ weights
                splits[label] = scatter.max(), members[offsets[scatter.argmax()] > 0]
        if not splits:
            return labels
        few = labels.copy() if count <= CLASSES else few
        widest = max(splits, key=lambda label: splits[label][0])
        labels[splits.pop(widest)[1]] = count
        changed = [widest, count]
    return few


def _in_order(labels: Rows, *keys: Array) -> Rows:
    """The labels, numbered anew in the order of the least of each key in a class."""
    least = np.full((len(keys), labels.max() + 1), np.inf)
    for row, key in zip(least, keys, strict=True):
        np.minimum.at(row, labels, np.nan_to_num(key))
    return np.argsort(np.lexsort(least[::-1]))[labels]


def _as_given(rows: Array, radius: Array, mass: Array, types: Array) -> Rows | None:
    """Which of the user's species each particle is: the nearest in size, or else by the order of types."""
    known = ~np.isnan([radius, mass]).any(axis=1)
    theirs = _sizes(rows[:, 0], rows[:, 1])[known]
    if len(rows) == 1 or (known.any() and np.unique(theirs, axis=1).shape[1] == len(rows)):
        sizes = _sizes(radius, mass)[known]
        return np.argmin([((sizes - each[:, None]) ** 2).sum(axis=0) for each in theirs.T], axis=0)
    distinct, labels = np.unique(types, return_inverse=True)
    return labels if len(distinct) == len(rows) and not np.isnan(distinct).any() else None


def sort_particles(
    request: Request, radius: Array, mass: Array, types: Array, weight: Array, apart: Array | None = None
) -> tuple[Rows | None, Array, Array]:
    """The species of each particle, and its radius and mass, with what the user gave in the place of these.

    Species are in the order of their types, then of their sizes. Particles whose columns of `apart` differ
    are never of one species. The species are None if the particles cannot be matched with the user's.
    """
    given = request.given
    if "species" in given:
        rows = np.array(given["species"])
        labels = _as_given(rows, radius, mass, types)
        return (None, radius, mass) if labels is None else (labels, rows[labels, 0], rows[labels, 1])
    for name, values in (("radius", radius), ("mass", mass)):
        if name in given and not np.isnan(values).any():
            request.facts.state(name, float(np.average(values, weights=weight)), "the file")
    radius = np.full_like(radius, given["radius"]) if "radius" in given else radius
    mass = np.full_like(mass, given["mass"]) if "mass" in given else mass
    mass = given["density"] * UNIT_BALL[3] * radius**3 if "density" in given else mass
    labels = _classes(_sizes(radius, mass), weight)
    if apart is not None:
        labels = np.unique(np.vstack([labels, apart]), axis=1, return_inverse=True)[1].ravel()
    return _in_order(labels, types, radius, mass) if labels.any() else labels, radius, mass


def tally(request: Request, labels: Rows, radius: Array, mass: Array, weight: Array) -> Tally:
    size = len(request.given.get("species", ()))
    found = np.zeros(max(size, labels.max() + 1), TALLY)
    found["count"] = np.bincount(labels, weight, size)
    for name, values in (("radius2", radius**2), ("radius3", radius**3), ("mass", mass)):
        found[name] = np.bincount(labels, weight * values, size) / found["count"]
    return found


def state_sizes(request: Request, species: Tally, dim: int, source: str) -> None:
    """A species has the radius and mass with which its particles would fill and weigh the same."""
    radius, mass = species[f"radius{dim}"] ** (1 / dim), species["mass"]
    rows = np.column_stack([radius, mass, species["count"] / species["count"].sum()])
    rows = np.array([[float(f"{value:.14g}") for value in row] for row in rows])  # undo the root's rounding
    if len(species) == 1 and "species" not in request.given:
        for name, value in zip(("radius", "mass"), rows[0].tolist(), strict=False):
            request.facts.state(name, None if np.isnan(value) else value, source)
    elif not np.isnan(rows).any():
        request.facts.state("species", rows.tolist(), f"radius, mass and share, from {source}")
        for name in ("radius", "mass"):
            request.facts.pop(name, None)
    else:
        request.need("species" if np.isnan(rows[:, ::2]).any() else "density")


def state_inertia(request: Request, dim: int, discs: bool, sure: bool) -> None:
    """`discs` is what the file's program has in two dimensions, and `sure` whether that shows."""
    q, other = (DISC, SOLID_SPHERE) if discs and dim == 2 else (SOLID_SPHERE, DISC)
    if dim == 2 and not sure and "q" not in request.facts:
        warn(
            f"the particles are taken as {SHAPES[q]}, which --q {q} confirms; --q {other} gives "
            f"{SHAPES[other]}. In 2D, LIGGGHTS has discs, and LAMMPS spheres unless it is told otherwise"
        )
    request.facts.state("q", q, SHAPES[q] + (f"; --q {other} gives {SHAPES[other]}" if dim == 2 else ""))
