"""A fit by simulation. The theory gives the shape of the curves, and replicas measure what it leaves out.

Each replica runs at parameters of its own, a few errors from the present estimate, so that one linear
regression gives the simulator's offset from the theory, how that depends on the parameters, and the scatter
of a single experiment. The search is then repeated with the offset added.
"""

import copy
from dataclasses import dataclass, replace

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.validation.calibration.replicas import Replicas, measuring_noise
from roughgas.validation.calibration.search import Search
from roughgas.validation.calibration.uncertainty import WIDEST_ERROR, Estimate, assess, linear_response

FEWEST_ROUNDS = 3  # 72 replicas give an error to a twelfth of itself
MOST_ROUNDS = 6
SPREAD = 3  # errors: far enough to show a slope, and near enough for a straight line
WIDEST_SPREAD = 0.08  # in x, for a parameter that the data leave open
SLOPE_CHANGE = 0.3  # about how far the simulator's slopes are from the theory's; it damps what noise feigns


@dataclass(frozen=True)
class Scatter:
    """The noise of one experiment.

    replicas  their residuals, one in each row, scaled so that their squares add up to a variance
    white     the covariance of the noise that only the data have, within one sample
    """

    replicas: Array
    white: Array

    def variances(self, response: Array) -> Array:
        blocks = response.reshape(len(response), -1, len(self.white))
        return np.sum((response @ self.replicas.T) ** 2, axis=1) + np.sum(
            blocks @ self.white * blocks, (1, 2)
        )


def corrected(estimate: Estimate, replicas: Replicas) -> Estimate:
    """Go on from the theory's estimate until the simulations no longer move it."""
    search = copy.copy(estimate.search)
    samples, size, x = search.samples, len(search.free), estimate.x
    errors = np.minimum(estimate.errors, WIDEST_ERROR)
    points, offsets = np.empty((0, size)), np.empty((0, search.weights.size))
    for number in range(1, MOST_ROUNDS + 1):
        # Each bit of a replica's number gives one parameter's side, which makes a balanced design.
        sides = (np.arange(replicas.count)[:, None] >> np.arange(size) & 1) * 2 - 1
        trials = np.tile(x, (replicas.count, 1))
        trials[:, :size] += sides * np.minimum(SPREAD * errors, WIDEST_SPREAD)
        trials = np.clip(trials, search.low, search.high)
        runs = replicas.run([search.theory(trial) for trial in trials])
        for trial, run in zip(trials, runs, strict=True):
            offset = samples.levels(run) - samples.levels(search.series(trial))
            points, offsets = np.vstack([points, trial[:size]]), np.vstack([offsets, offset.ravel()])

        scatter = _regress(search, x, errors, points, offsets)
        before, x = x, search.onto_bounds(search.descend(x, rough=True))
        response, least = linear_response(search, x)
        errors = np.minimum(np.sqrt(scatter.variances(response) + least), WIDEST_ERROR)
        settled = bool((np.abs(x - before)[:size] < errors).all())
        if settled and number >= FEWEST_ROUNDS:
            break
    return replace(assess(search, x, scatter, biased=False), settled=settled)


def _regress(search: Search, x: Array, errors: Array, points: Array, offsets: Array) -> Scatter:
    """Give the search the offset and tilt that the replicas show around x, and return their scatter."""
    samples, (count, size) = search.samples, points.shape
    design = np.column_stack([np.ones(count), (points - x[:size]) / errors])
    solver = np.linalg.solve(design.T @ design + np.diag([0, *[SLOPE_CHANGE**-2] * size]), design.T)
    coefficients = solver @ offsets
    residuals = offsets - design @ coefficients

    # Of the measured slopes only the part along the theory's is kept: the rest is noise, which would make
    # the data seem to tell more than they do.
    search.offset, search.tilt = coefficients[0], np.zeros_like(search.tilt)
    response, _ = linear_response(search, x)
    search.tilt[:, :size] = search.slopes(x)[:, :size] @ (response @ coefficients[1:].T) / errors
    search.offset = coefficients[0] - search.tilt @ x

    expected = samples.levels(search.series(x)).ravel() + coefficients[0]
    white = measuring_noise(samples, (expected + residuals).reshape(count, *samples.observed.shape))
    freedom = count - np.trace(design @ solver)
    return Scatter(residuals * np.sqrt((1 + solver[0] @ solver[0]) / freedom), white)  # the offset's own too
