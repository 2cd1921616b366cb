"""The noise on the temperatures of a finite gas, for fits whose error bars allow for it.

Every collision and kick gives the temperatures a small random push, which the gas then carries along by its
own linearised equations: e[k] = Phi[k] e[k-1] + push[k]. A measurement adds white noise. The combinations
e[k] - Phi[k] e[k-1] are correlated only with their neighbours, so their covariance is a band matrix. The
theory gives Phi and the shape of both noises; their strengths are estimated from the residuals.
"""

from typing import Any

import numpy as np
from scipy.linalg import cholesky_banded, expm, solve_banded
from scipy.optimize import minimize

from roughgas.numeric import Gas, collision_frequency, energy_rates
from roughgas.validation.readers.temperatures import Array

FLOOR = 1e-4  # no temperature is taken to be more precise than this share
SHAPES = np.array([[[1, 0], [0, 0]], [[0, 0], [0, 1]], [[0, 1], [1, 0]]], dtype=float)


def _propagation(gas: Gas, heating: float, theory: Any, model: str) -> tuple[Array, Array]:
    """Phi, and the three shapes of the summed pushes, for each interval, with both errors over T_tr."""
    T, R = theory.T_tr, (theory.R[1:] + theory.R[:-1]) / 2
    growth = np.diff(np.log(T))
    # The time between collisions changes linearly in a cooling gas, which makes this count exact there.
    frequency = collision_frequency(gas, T[:-1])
    collisions = (
        np.diff(theory.time)
        * frequency
        * np.where(np.abs(growth) > 1e-9, (growth / 2) / -np.expm1(-growth / 2 - 1e-300), 1)
    )

    def rates(R: Array) -> Array:
        per_energy = np.array([[4 / gas.dim], [4 / gas.spin_components]])
        return (np.array(energy_rates(gas, R, model)) * per_energy).T

    step = 1e-4 * (R + 1e-2)
    level = rates(R)
    slope = (rates(R + step) - level) / step[:, None]
    jacobian = np.stack([1.5 * level - R[:, None] * slope, slope], axis=-1)
    jacobian = jacobian * collisions[:, None, None] - growth[:, None, None] * np.eye(2)

    # Pushes grow with the energy that passes through; those on the spin also with the spin.
    through = np.abs(rates(0 * R)[:, 0]) + heating / (frequency * T[:-1]) * np.exp(-0.75 * growth) + 1e-6
    spin = R + np.abs(rates(0 * R)[:, 1]) + 1e-6
    weights = np.array([through, spin, np.sqrt(through * spin)]) * collisions

    # One exponential integrates dP/dt = J P + P J' + shape for all three shapes.
    system = np.zeros((len(R), 7, 7))
    both = np.einsum("kab,cd->kacbd", jacobian, np.eye(2)) + np.einsum("ab,kcd->kacbd", np.eye(2), jacobian)
    system[:, :4, :4], system[:, :4, 4:] = both.reshape(-1, 4, 4), SHAPES.reshape(3, 4).T
    pushes = expm(system)[:, :4, 4:].transpose(2, 0, 1).reshape(3, -1, 2, 2)
    return expm(jacobian), pushes * weights[:, :, None, None]


def _banded(diagonal: Array, below: Array) -> Array:
    """The lower band form of a symmetric matrix with these blocks on, and just below, its diagonal."""
    count, size, _ = diagonal.shape
    band = np.zeros((2 * size, count, size))
    for row, column in np.ndindex(size, size):
        if row >= column:
            band[row - column, :, column] = diagonal[:, row, column]
        band[size + row - column, :-1, column] = below[:, row, column]
    return band.reshape(2 * size, -1)


class Noise:
    """The covariance of the residuals of `Samples` around one trajectory of the theory."""

    def __init__(self, gas: Gas, heating: float, theory: Any, model: str, softening: float | None) -> None:
        """`softening` is that of the logarithm of T_rot, or None if only T_tr is observed."""
        phi, pushes = _propagation(gas, heating, theory, "E" if model == "S" else model)
        R = theory.R
        if softening is None:  # the spin is taken to follow T_tr
            self.phi = phi[:, :1, :1] + phi[:, :1, 1:] * R[:-1, None, None]
            pushes, white = pushes[:1, :, :1, :1], np.ones((1, len(R), 1, 1))
        else:
            to_logs = np.zeros((len(R), 2, 2))
            to_logs[:, 0, 0], to_logs[:, 1] = 1, np.array([softening, 1]) / (R + softening)[:, None]
            self.phi = to_logs[1:] @ phi @ np.linalg.inv(to_logs[:-1])
            pushes = to_logs[1:] @ pushes @ to_logs[1:].mT
            white = (
                to_logs
                @ np.array([SHAPES[0] * np.ones((len(R), 1, 1)), SHAPES[1] * R[:, None, None] ** 2])
                @ to_logs.mT
            )
        self.size = size = self.phi.shape[1]
        first = np.zeros((1, size, size))
        self.pushes = np.array([_banded(np.concatenate([first, push]), 0 * push) for push in pushes])
        self.white = np.array([self._measured(part) for part in white])
        self.floor = self._measured(np.broadcast_to(FLOOR**2 * np.eye(size), (len(R), size, size)))
        self.factor = cholesky_banded(self.floor, lower=True)

    def _measured(self, white: Array) -> Array:
        carried = self.phi @ white[:-1]
        return _banded(white + np.concatenate([0 * white[:1], carried @ self.phi.mT]), -carried)

    def _steps(self, errors: Array) -> Array:
        errors = errors.reshape(len(self.phi) + 1, self.size, -1)
        steps = np.concatenate([errors[:1], errors[1:] - self.phi @ errors[:-1]])
        return steps.reshape(-1, errors.shape[2])

    def whiten(self, errors: Array) -> Array:
        """Turn residuals, or each column of a Jacobian, into independent numbers of unit variance."""
        white = solve_banded((2 * self.size - 1, 0), self.factor, self._steps(errors), check_finite=False)
        return white.reshape(errors.shape)

    def estimate(self, residuals: Array, jacobian: Array) -> None:
        """Set the strengths by restricted maximum likelihood, which allows for what the fit has absorbed."""
        size, steps = self.size, self._steps(np.column_stack([residuals, jacobian]))
        seen = (steps[size:, 0].reshape(-1, size) ** 2).mean(axis=0) + FLOOR**2
        units = [
            seen / (np.array([bands[i][0, size + i :: size].mean() for i in range(size)]) + 1e-30)
            for bands in (self.pushes, self.white)
        ]

        def factor(x: Array) -> Array:
            push, white = np.exp(x[: 2 * size]).reshape(2, size) * units
            push = np.append(push, np.tanh(x[2 * size :]) * np.sqrt(push.prod()))
            band = np.tensordot(push, self.pushes, 1) + np.tensordot(white, self.white, 1) + self.floor
            band[0] *= 1 + 1e-10
            return cholesky_banded(band, lower=True, check_finite=False)

        def deviance(x: Array) -> float:
            lower = factor(x)
            white = solve_banded((2 * size - 1, 0), lower, steps, check_finite=False)
            errors, slopes = white[:, 0], white[:, 1:]
            # Each parameter has a range of order one, which bounds those that the data leave open.
            basis, triangle = np.linalg.qr(np.vstack([slopes, np.eye(slopes.shape[1])]))
            left = errors @ errors - np.sum((errors @ basis[: len(errors)]) ** 2)
            return float(2 * np.log(lower[0]).sum() + 2 * np.log(np.abs(np.diag(triangle))).sum() + left)

        bounds = [(-14, 4)] * (2 * size) + [(-2, 2)] * (size - 1)
        starts = [
            np.r_[[push] * size, [white] * size, [0] * (size - 1)] for push, white in ((0, -3), (-3, 0))
        ]
        found = [
            minimize(deviance, x, method="L-BFGS-B", bounds=bounds, options={"eps": 1e-5, "ftol": 1e-6})
            for x in starts
        ]
        self.factor = factor(min(found, key=lambda result: result.fun).x)

    def excess(self, residuals: Array) -> float:
        """By how much the variance of sums of whitened residuals exceeds that of independent ones.

        Slow flow and density modes, samples that are averages, and a model that misses all show up here.
        """
        white = self.whiten(residuals).reshape(-1, self.size)
        width = max(1, round(len(white) ** 0.5))
        sums = np.array([np.convolve(column, np.ones(width)) for column in white.T])
        return max(1.0, float(np.sum(sums**2) / (width * np.sum(white**2) + 1e-300)))
