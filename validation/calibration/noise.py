"""The noise on the temperatures of a finite gas, for error bars that allow for correlated samples.

Every collision and kick gives the temperatures a small random push, which the gas then carries along by its
own linearised equations: e[k] = Phi[k] e[k-1] + push[k]. A measurement adds white noise. The steps
e[k] - Phi[k] e[k-1] are correlated only with their neighbours, so their covariance is a band matrix. The
theory gives Phi and the shape of both noises; their strengths are estimated from the residuals.
"""

import numpy as np
from scipy.linalg import cholesky_banded, expm, solve_banded
from scipy.optimize import minimize
from scipy.special import exprel

from roughgas.numeric import collision_frequency, energy_rates
from roughgas.numeric.errors import Array
from roughgas.numeric.system import System
from roughgas.validation.calibration.prediction import typical_gas
from roughgas.validation.calibration.samples import Samples, Series

FLOOR = 1e-4  # no temperature is taken to be more precise than this share
SHAPES = np.array([[[1, 0], [0, 0]], [[0, 0], [0, 1]], [[0, 1], [1, 0]]], dtype=float)
LEAST_LOSS = 1e-6  # so that an elastic or smooth gas has a shape of noise too
# The logarithms of the strengths, over those that would each explain all the steps: their range, and two
# starts, one for each kind of noise. The correlation of the two pushes is the tanh of a number in its range.
STRENGTHS, STARTS, CORRELATION = (-14, 4), ((0, -3), (-3, 0)), (-2, 2)


def _propagation(system: System, model: str, time: Array, T_tr: Array, ratio: Array) -> tuple[Array, Array]:
    """Phi, and the three shapes of the summed pushes, for each interval, with both errors over T_tr."""
    gas, driving = typical_gas(system.gas), system.driving
    heating, drag, spin_drag = (np.mean(rate) for rate in (driving.heating, driving.drag, driving.spin_drag))
    T, R = np.sqrt(T_tr[1:]) * np.sqrt(T_tr[:-1]), (ratio[1:] + ratio[:-1]) / 2
    growth, span = np.diff(np.log(T_tr)), np.diff(time)
    # The time between collisions grows linearly in a cooling gas, which makes this count exact there.
    collisions = span * collision_frequency(gas, T_tr[:-1]) / exprel(-growth / 2)

    def rates(R: Array) -> Array:
        """The change of both temperatures per collision, over T_tr."""
        return np.array(energy_rates(gas, R, model)).T * [4 / gas.dim, 4 / gas.spin_components]

    step, level = 1e-4 * (R + 1e-2), rates(R)
    slope = (rates(R + step) - level) / step[:, None]
    jacobian = np.stack([1.5 * level - R[:, None] * slope, slope], axis=-1) * collisions[:, None, None]
    jacobian -= np.multiply.outer(growth, np.eye(2)) + np.multiply.outer(2 * span, np.diag([drag, spin_drag]))
    if driving.shear_rate:  # its work is what is left of the growth, and goes as the root of T_tr
        jacobian[:, 0, 0] += (growth - level[:, 0] * collisions - (heating / T - 2 * drag) * span) / 2

    # Pushes grow with the energy that passes through; those on the spin also with the spin.
    loss, gain = np.abs(rates(np.zeros(1))[0]) + LEAST_LOSS
    through, spin = loss + heating / (collision_frequency(gas, T) * T), R + gain
    weights = np.array([through, spin, np.sqrt(through * spin)]) * collisions

    # One exponential integrates dP/dt = J P + P J' + shape for all three shapes.
    whole = np.zeros((len(R), 7, 7))
    both = np.einsum("kab,cd->kacbd", jacobian, np.eye(2)) + np.einsum("ab,kcd->kacbd", np.eye(2), jacobian)
    whole[:, :4, :4], whole[:, :4, 4:] = both.reshape(-1, 4, 4), SHAPES.reshape(3, 4).T
    pushes = expm(whole)[:, :4, 4:].transpose(2, 0, 1).reshape(3, -1, 2, 2)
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
    """The covariance of the levels of `Samples` around the theory's `series`, from a fit's residuals."""

    def __init__(
        self, samples: Samples, system: System, model: str, series: Series, residuals: Array, slopes: Array
    ) -> None:
        ratio, softening = series["T_rot"] / series["T_tr"], samples.softening
        phi, pushes = _propagation(system, model, samples.time, series["T_tr"], ratio)
        R = ratio[:, None, None]
        if samples.has_spin:
            to_logs = SHAPES[0] + np.array([[0, 0], [softening, 1]]) / (R + softening)
            self.phi = to_logs[1:] @ phi @ np.linalg.inv(to_logs[:-1])
            pushes = to_logs[1:] @ pushes @ to_logs[1:].mT
            white = to_logs @ np.array([SHAPES[0] * R**0, SHAPES[1] * R**2]) @ to_logs.mT
        else:  # the spin is taken to follow T_tr
            self.phi = phi[:, :1, :1] + phi[:, :1, 1:] * R[:-1]
            pushes, white = pushes[:1, :, :1, :1], np.ones((1, *R.shape))
        self.size = size = self.phi.shape[1]
        self.pushes = np.array([_banded(np.concatenate([0 * push[:1], push]), 0 * push) for push in pushes])
        self.white = np.array([self._measured(part) for part in white])
        self.floor = self._measured(FLOOR**2 * np.eye(size) * R**0)

        blocks = np.column_stack([residuals, slopes]).reshape(*samples.observed.shape, -1)
        spare = len(blocks) - 1 - (slopes.shape[1] - size) / 2  # the strengths are themselves estimates
        self.band = self._estimated(blocks[:, :size]) * (1 + 2 / spare)
        # A stress over T_tr forgets itself within a collision time, so its noise is nearly white.
        stresses = blocks[1:, size:, 0] - blocks[1:, size:, 0].mean(axis=0)
        self.stresses = stresses.T @ stresses / spare * _excess(stresses) + FLOOR**2 * np.eye(
            stresses.shape[1]
        )

    def _measured(self, white: Array) -> Array:
        carried = self.phi @ white[:-1]
        return _banded(white + np.concatenate([0 * white[:1], carried @ self.phi.mT]), -carried)

    def variances(self, response: Array) -> Array:
        """The variance of each row of `response @ noise`."""
        blocks, of_stresses = np.split(
            response.T.reshape(len(self.phi) + 1, -1, len(response)), [self.size], 1
        )
        blocks = blocks.copy()
        for k in reversed(range(len(self.phi))):  # a push acts on all later samples
            blocks[k] += self.phi[k].T @ blocks[k + 1]
        effect, band = blocks.reshape(-1, len(response)), self.band
        below = sum(band[k, :-k] @ (effect[k:] * effect[:-k]) for k in range(1, len(band)))
        return band[0] @ effect**2 + 2 * below + np.sum(self.stresses @ of_stresses * of_stresses, (0, 1))

    def _estimated(self, blocks: Array) -> Array:
        """The band, by restricted maximum likelihood, which allows for what a fit has absorbed."""
        size = self.size
        steps = np.concatenate([blocks[:1], blocks[1:] - self.phi @ blocks[:-1]]).reshape(-1, blocks.shape[2])
        seen = (steps[size:, 0].reshape(-1, size) ** 2).mean(axis=0) + FLOOR**2
        units = [
            [seen[i] / (bands[i, 0, size + i :: size].mean() + 1e-30) for i in range(size)]
            for bands in (self.pushes, self.white)
        ]

        def band_of(x: Array) -> Array:
            push, white = np.exp(x[: 2 * size]).reshape(2, size) * units
            push = np.append(push, np.tanh(x[2 * size :]) * np.sqrt(push.prod()))
            band = np.tensordot(push, self.pushes, 1) + np.tensordot(white, self.white, 1) + self.floor
            band[0] *= 1 + 1e-10
            return band

        def whitened(x: Array) -> tuple[float, Array]:
            """The deviance, and the residuals as independent numbers of unit variance."""
            lower = cholesky_banded(band_of(x), lower=True)
            white = solve_banded((2 * size - 1, 0), lower, steps)
            # Each parameter has a range of order one, which bounds those that the data leave open.
            white = np.vstack([white, np.eye(white.shape[1])[1:]])
            basis, triangle = np.linalg.qr(white[:, 1:])
            left = white[:, 0] - basis @ (white[:, 0] @ basis)
            volume = np.log(lower[0]).sum() + np.log(np.abs(np.diag(triangle))).sum()
            return float(2 * volume + left @ left), left[: len(steps)].reshape(-1, size)

        bounds = [STRENGTHS] * (2 * size) + [CORRELATION] * (size - 1)
        starts = [np.r_[[push] * size, [white] * size, [0] * (size - 1)] for push, white in STARTS]
        options = {"eps": 1e-5, "ftol": 1e-6}
        found = [minimize(lambda x: whitened(x)[0], x, bounds=bounds, options=options) for x in starts]
        best = min(found, key=lambda result: result.fun).x
        return band_of(best) * _excess(whitened(best)[1])


def _excess(white: Array) -> float:
    """By how much the variance of sums of these numbers exceeds that of independent ones.

    Slow flow and density modes, samples that are averages, and a model that misses all show up here.
    """
    ratios = [1.0]
    for width in (round(len(white) ** 0.5), max(len(white) // 4, 1)):
        sums = np.array([np.convolve(column, np.ones(width)) for column in white.T])
        ratios.append(np.sum(sums**2) / (width * np.sum(white**2) + 1e-300))
    return max(ratios)
