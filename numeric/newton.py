"""Newton's method for the fixed points of many small systems at once.

The variables z have the axes of a state (see `equations`), with a single trial. The first two rows are the
logarithms of temperatures, so a step means the same in any units.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric.errors import Array

Drift = Callable[[Array, Any], Array]  # of z, and of the points that its last axis holds
Mask = NDArray[np.bool_]

DIFFERENCE = 1e-5  # central differences then have ten digits
LONGEST_STEP, REACH, MOST_STEPS = 2.0, 100.0, 120  # a temperature that moves by e^REACH has run away
LAST_STEP = 1e-9  # the error after it is the square, or its product with the Jacobian's error
ROUND_OFF = 1e-13  # of a drift, relative to its slopes; near the elastic limit no step gets any smaller
TRIALS = 200_000  # evaluated at once, counted by pairs of species: this bounds the memory


def linearised(drift: Drift, z: Array, free: Mask, points: Any) -> tuple[Array, Array]:
    """The drift of the free variables, and its Jacobian. The points come first, and all else is 0."""
    size, count = len(z) * z.shape[1], z.shape[-1]
    free = np.broadcast_to(free, z.shape).reshape(size, count).T
    moved = np.flatnonzero(free.any(axis=0))
    shifts = DIFFERENCE * np.eye(size)[:, moved]
    shifts = np.hstack([np.zeros((size, 1)), shifts, -shifts]).reshape(*z.shape[:2], -1, 1)
    parts = np.array_split(
        shifts, min(shifts.shape[2], 1 + shifts.size * z.shape[1] // len(z) // TRIALS), axis=2
    )
    values = np.concatenate([drift(z + part, points) for part in parts], axis=2).reshape(size, -1, count)
    values = np.where(free[:, :, None], values.transpose(2, 0, 1), 0)
    jacobian = np.zeros((count, size, size))
    jacobian[:, :, moved] = np.subtract(*np.split(values[:, :, 1:], 2, axis=2)) / (2 * DIFFERENCE)
    return values[:, :, 0], jacobian * free[:, None, :]


def in_batches(z: Array) -> list[Any]:
    """The points, in lists that are short enough to take together."""
    batch = max(1, TRIALS // (2 * len(z) * z.shape[1] ** 3))
    return [np.arange(start, min(start + batch, z.shape[-1])) for start in range(0, z.shape[-1], batch)]


def settled(drift: Drift, start: Array, free: Mask, follow: bool = True) -> tuple[Array, Mask]:
    """Where the free variables come to rest, and for which points they do.

    With `follow`, a temperature that is far from rest moves the way that it drifts, as it would in time.
    """
    z, found = start.copy(), np.zeros(start.shape[-1], dtype=bool)
    free, identity = np.broadcast_to(free, z.shape), np.eye(len(z) * z.shape[1])
    damping = identity * (np.arange(len(identity)) < 2 * z.shape[1]) * follow / LONGEST_STEP
    for points in in_batches(z):
        for _ in range(MOST_STEPS):
            rate, jacobian = linearised(drift, z[..., points], free[..., points], points)
            sound = np.isfinite(rate).all(axis=1) & np.isfinite(jacobian).all(axis=(1, 2))
            points, rate, jacobian = points[sound], rate[sound, :, None], jacobian[sound]
            scale = np.abs(jacobian).max(axis=2, keepdims=True, initial=0) + np.abs(rate)
            rate, jacobian = (value / np.where(scale > 0, scale, 1) for value in (rate, jacobian))
            # The last term holds what is not free, and keeps the system regular if something is conserved.
            system = damping * np.abs(rate) - jacobian + identity * np.where(scale > 0, ROUND_OFF / 100, 1)
            step = np.linalg.solve(system, rate)[..., 0].clip(-LONGEST_STEP, LONGEST_STEP)
            old = z[..., points]
            new = old + step.T.reshape(old.shape)
            z[..., points] = new = new.clip(start[..., points] - REACH, start[..., points] + REACH)
            rests = (np.abs(step) < LAST_STEP).all(axis=1) | (np.abs(rate) < ROUND_OFF).all(axis=(1, 2))
            found[points[rests]] = True
            points = points[~rests & ~np.isclose(new, old, rtol=0, atol=LAST_STEP).all(axis=(0, 1, 2))]
            if not points.size:
                break
    return z, found
