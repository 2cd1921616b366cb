"""The temperatures at which collisions and driving balance."""

from typing import Any

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.numeric.kernels import Kernel

SWEEP = 16384  # points that take Newton's steps together


def spin_balance(rate: Kernel, *parameters: Any) -> Array:
    """The zero of the rotational rate of a Gaussian gas, which is positive at R = 0 and negative at R = 2."""
    shape = np.broadcast_shapes(*map(np.shape, parameters))
    rows = [np.broadcast_to(value, shape).reshape(-1) for value in parameters]
    R = np.empty(rows[0].size)
    with np.errstate(all="ignore"):
        for start in range(0, R.size, SWEEP):
            R[start : start + SWEEP] = _bracketed_newton(rate, [row[start : start + SWEEP] for row in rows])
    return R.reshape(shape)


def _bracketed_newton(rate: Kernel, rows: list[Array]) -> Array:
    R, low, high = np.zeros(rows[0].size), np.zeros(rows[0].size), np.full(rows[0].size, 2.0)
    for _ in range(200):
        at = rate(*rows, R)
        step = np.where(at.rot == 0, 0.0, at.rot / at.slope)
        # Newton's method doubles the digits, so a step of 1e-8 is the last one that matters.
        last, new = np.abs(step) <= 1e-8 * R, R - step
        if last.all():
            return new
        low, high = np.maximum(low, R * (at.rot > 0)), np.where(at.rot < 0, R, high)
        R = np.where(last | ((low < new) & (new < high)), new, (low + high) / 2)
    raise ArithmeticError("the steady ratio of the temperatures was not found")
