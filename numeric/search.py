"""The search for a steady state: in R alone where that is enough, and otherwise in all variables."""

import dataclasses
import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.numeric.equations import Equations
from roughgas.numeric.errors import Array
from roughgas.numeric.kernels import BLOCK, Kernel
from roughgas.numeric.models import MODELS
from roughgas.numeric.newton import Drift, Mask, in_batches, linearised, settled
from roughgas.numeric.system import System

LAST_STEP = 1e-8  # of R: Newton's method doubles the digits, so no later one matters
FREE_STEPS = 8  # after which a point has strayed; five do for ordinary gases
HOT_START = 30  # times (power / G)^(2/3). Of two steady states, the search thus meets the hot and stable one
NO_SPIN = 1e-90  # an R whose square would underflow; the spin's cumulants are then left at 0
NEUTRAL = 1e-9  # a rate of growth below this share of the fastest rate is the differences' error


def spin_balance(rate: Kernel, *parameters: Any) -> Array:
    """The zero of the rotational rate of a Gaussian gas, which is positive at R = 0 and negative at R = 2."""
    shape = np.broadcast_shapes(*map(np.shape, parameters))
    rows = [np.broadcast_to(value, shape).reshape(-1) for value in parameters]
    R = np.empty(rows[0].size)
    with np.errstate(all="ignore"):
        for start in range(0, R.size, BLOCK):
            R[start : start + BLOCK] = _newton(rate, [row[start : start + BLOCK] for row in rows])
    return R.reshape(shape)


def _newton(rate: Kernel, rows: list[Array]) -> Array:
    """Newton's method from R = 0. The rare point at which it strays is done again, within a bracket."""
    R = np.zeros(rows[0].size)
    for _ in range(FREE_STEPS):
        at = rate(*rows, R)
        step = at.rot / at.slope
        R -= step
        if not (np.abs(step) > LAST_STEP * R).any():
            break
    if (strayed := ~(np.abs(step) <= LAST_STEP * R) | (R > 2)).any():
        R[strayed] = _bracketed_newton(rate, [row[strayed] for row in rows])
    return R


def _bracketed_newton(rate: Kernel, rows: list[Array]) -> Array:
    R, low, high = np.zeros(rows[0].size), np.zeros(rows[0].size), np.full(rows[0].size, 2.0)
    for _ in range(200):
        at = rate(*rows, R)
        step = np.where(at.rot == 0, 0.0, at.rot / at.slope)
        last, new = np.abs(step) <= LAST_STEP * R, R - step
        if last.all():
            return new
        low, high = np.maximum(low, R * (at.rot > 0)), np.where(at.rot < 0, R, high)
        R = np.where(last | ((low < new) & (new < high)), new, (low + high) / 2)
    raise ArithmeticError("the steady ratio of the temperatures was not found")


class Found(NamedTuple):
    """Over the points of a system, flattened."""

    equations: Equations
    z: Array  # ln T_tr, ln T_rot and the normalised cumulants
    at_rest: Mask
    gaussian_at_rest: Mask  # before any cumulants were let in
    unstable: Mask
    rates: Array  # the slow and the fast one

    @property
    def state(self) -> Array:
        return self.equations.state_of(self.z)


def search(system: System, model: str, thermostat: bool = False) -> Found:
    """Newton's method for a Gaussian gas, and from there with cumulants. A `thermostat` holds T_tr at 1."""
    equations = Equations.of(system, MODELS[model].gaussian, system.shape)
    z = _guess(equations, thermostat)
    spinning = np.isfinite(z[1])
    free = np.array([np.full_like(spinning, not thermostat), spinning])
    z, at_rest = settled(_drift(equations, thermostat), z, free)
    gaussian_at_rest = at_rest = at_rest & ~np.isposinf(z[1]).any(axis=(0, 1))
    modes = _modes(equations, z, free, thermostat)
    rates = np.array([np.abs(modes).min(axis=1), np.abs(modes).max(axis=1)])
    if MODELS[model].cumulants:
        equations = Equations.of(system, model, system.shape)
        spinning = z[1] - z[0] > math.log(NO_SPIN)
        free = np.array([*free, *(spinning | (power == 0) for power in equations.spin_powers)]) & at_rest
        z = np.concatenate([z, np.zeros((len(equations.spin_powers), *z.shape[1:]))])
        z, found = settled(_drift(equations, thermostat), z, free)
        at_rest, modes = at_rest & found, _modes(equations, z, free, thermostat)
        # Of all the modes, report the two whose rates are nearest to the Gaussian gas's.
        nearest = np.abs(np.abs(modes) - rates[:, :, None]).argmin(axis=2)
        rates = np.take_along_axis(np.abs(modes.T), nearest, axis=0)
    unstable = modes.max(axis=1) > NEUTRAL * np.abs(modes).max(axis=1)
    return Found(equations, z, at_rest, gaussian_at_rest, unstable, rates)


def _drift(equations: Equations, thermostat: bool = False) -> Drift:
    return lambda z, points: equations.at_points(points).drift(z, thermostat)


def _guess(equations: Equations, thermostat: bool) -> Array:
    """A hot T_tr, and a T_rot to go with it: 0 if nothing turns the particles, inf if nothing stops them."""
    source, decay = equations.source, equations.decay
    T_tr = np.ones(source.shape[1:])
    if not thermostat:
        power = equations.mean(source[0] + source[1])
        T_tr *= HOT_START * (power / (2 * equations.frequency(T_tr))) ** (2 / 3)
    gain, rate = equations.spin_transfer(T_tr)
    gain = gain + source[1]
    return np.log([T_tr, np.where(gain > 0, gain / (np.abs(rate) + decay[1]), 0)])


def _modes(equations: Equations, z: Array, free: Mask, thermostat: bool) -> Array:
    """The real parts of the eigenvalues at each point. The kicks of a thermostat are first made steady."""
    if thermostat:
        source, free = equations.source.copy(), free.copy()
        source[0], free[0] = -equations.collisions(equations.state_of(z))[0], True
        equations = dataclasses.replace(equations, source=source)
    size = len(z) * z.shape[1]
    # A spin that stays at 0 has no logarithm to move. It would decay by its drag alone.
    modes, dragged = np.empty((z.shape[-1], size)), (equations.decay * ~free).reshape(size, z.shape[-1]).T
    for points in in_batches(z):
        _, jacobian = linearised(_drift(equations), z[..., points], free[..., points], points)
        jacobian = np.nan_to_num(jacobian, posinf=0, neginf=0) - dragged[points, :, None] * np.eye(size)
        modes[points] = np.linalg.eigvals(jacobian).real
    return modes
