"""Error bars for averages over correlated samples.

The slowest cosine modes of a series are fitted, by maximum likelihood, with white noise and a few
exponentially correlated parts. The longest correlation time comes from the physics, not from the series,
so the error stays honest when a run is only a few such times long, where block averages come out too small.
Times are in units of the run's length. Nothing here calls BLAS, whose sums depend on the number of threads.
"""

import math
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.errors import Array

MODES = 48  # enough for an error that is itself good to about 20%
MIN_ROWS = 4
DRIFT_MODES = 16  # fewer cannot tell what to expect of the slowest
RUNG = 4.0  # between two correlation times of a fit: closer ones cannot be told apart
FIT_ROUNDS = 60
TREND_POWERS = (1, 2, -1, 3, 4, -2, 5, 6, 7, 8)  # of the way covered; negative for spins that start at rest
SURE_POWERS, PLAIN = 6, 0.4  # further ones, for a large gas, must explain this share of what is left
MODES_PER_POWER = 4  # so that a short run keeps most of its modes
# A size cannot come out negative, so a part that few modes determine comes out too large on average. The
# remedy is to count the mean, which was taken out, as so many fluctuations that did not happen.
DOUBT = 3.0
BRIEF, MOST_OVER_WHITE = 1 / 8, 3.0  # a brief run cannot show that part at all, and long ones show no more
FROZEN = 4.0  # a correlation time that a run cannot tell from a longer one


class Noise(NamedTuple):
    """What is known of a series' fluctuations before looking at it."""

    longest: float  # correlation time
    shortest: float = 0.0  # of those that are not white noise
    known: Array | None = None  # the mode variances of a further part
    age: float = math.inf  # since a start that all seeds share, if the series still shows the way from there
    white: Literal["none", "some", "mostly"] = "some"  # its noise; beside much, a slow part must prove itself


class Average(NamedTuple):
    value: Array
    error: Array
    drift: Array  # the slowest mode, in standard deviations of what the others lead one to expect
    scatter: Array  # of the series' last instant


def mode_variances(times: ArrayLike, modes: int) -> Array:
    """[time, mode] for processes of unit variance. Mode 0 is the mean, mode k has the shape cos(pi k t)."""
    time, k = np.minimum(np.asarray(times), 1e4)[:, None], np.arange(modes + 1)
    response = 1 / (1 + (np.pi * k * time) ** 2)
    ends = np.where(k % 2, 1 + np.exp(-1 / time), -np.expm1(-1 / time))
    return 2 * time * response * (1 - np.where(k, 2, 1) * time * response * ends)


def _parts(noise: Noise, modes: int) -> tuple[Array, Array]:
    """The mode variances [part, mode] that a fit may combine, and each part's variance at the end."""
    ladder = min(noise.longest, FROZEN) / RUNG ** np.arange(6)
    times = ladder[: max(np.count_nonzero(ladder > max(noise.shortest, 0.1 / modes)), 1)]
    slow = mode_variances(times, modes)
    young = np.exp(-noise.age / times)  # fluctuations grow from nothing
    slow[:, 0] -= (young * times * np.expm1(-1 / times)) ** 2
    white = np.ones((int(noise.white != "none"), modes + 1))
    return np.vstack([slow, white]), np.append(1 - young**2 * np.exp(-2 / times), 0 * white[:, 0])


def _without_trend(amplitudes: Array, waves: Array, share: Array, time: float) -> Array:
    """The projector [mode, mode] that takes a smooth relaxation out of all modes but the mean."""
    way = np.expm1(-np.maximum(np.cumsum(share) - share / 2, 1e-6) / time) / np.expm1(-1 / time)
    projector, most = np.eye(len(waves)), len(waves) // MODES_PER_POWER
    for count, power in enumerate(TREND_POWERS[:most]):
        term = np.einsum("mr,r->m", waves, share * (way**power - (share * way**power).sum()))
        for _ in range(2):  # the powers are nearly parallel, and one pass leaves round-off
            term = np.einsum("mk,k->m", projector, term)
        term /= math.sqrt((term**2).sum()) + 1e-300
        left = np.einsum("sk,mk->sm", amplitudes, projector)
        if count < SURE_POWERS or (np.einsum("sm,m", left, term) ** 2 > PLAIN * (left**2).sum(axis=1)).any():
            projector -= np.outer(term, term)
    return projector


def _fit(power: Array, shapes: Array, known: Array, counts: Array) -> Array:
    """The sizes [series, part] that best explain `power`, whose modes count so many times each."""
    used = shapes * counts
    sizes = (power[:, None, 1:] / shapes[:, 1:] * counts[1:]).sum(axis=2) / (counts[1:].sum() * len(shapes))
    for _ in range(FIT_ROUNDS):  # multiplicative updates, which keep every size positive
        model = np.einsum("sc,cm->sm", sizes, shapes) + known + 1e-150
        sizes *= np.einsum("sm,cm->sc", power / model / model, used) / np.einsum("sm,cm->sc", 1 / model, used)
    return sizes


def average(sums: Array, weights: Array, noise: Noise, watched: bool = False) -> Average:
    """sum(sums) / sum(weights) over the rows of a run, for each further column of `sums`.

    Rows with a NaN are left out. With too few rows the error is NaN. Only a `watched` series has a drift.
    """
    shape, sums = sums.shape[1:], sums.reshape(len(weights), -1)
    if not (recorded := ~np.isnan(sums).any(axis=1)).any():
        return Average(*np.full((4, *shape), np.nan))
    sums, weights = sums[recorded], weights[recorded]
    whole = weights.sum()
    value = sums.sum(axis=0) / whole if whole > 0 else np.zeros(sums.shape[1])
    error = scatter = np.full_like(value, np.nan)
    drift = np.zeros_like(value)
    if np.count_nonzero(weights) >= MIN_ROWS:
        modes = min(MODES, int(np.count_nonzero(weights)) - 1)
        middle = (np.cumsum(weights) - weights / 2) / whole
        waves = np.sqrt(2) * np.cos(np.pi * np.arange(modes + 1)[:, None] * middle)
        scale = np.abs(sums).sum(axis=0) / whole + 1e-300
        amplitudes = np.einsum("mr,rs->sm", waves, (sums - weights[:, None] * value) / (whole * scale))
        shapes, at_end = _parts(noise, modes)
        if noise.age < math.inf:
            projector = _without_trend(amplitudes, waves, weights / whole, min(noise.longest, FROZEN))
            amplitudes = np.einsum("sk,mk->sm", amplitudes, projector)
            shapes = np.einsum("ck,mk->cm", shapes, projector**2) + 1e-12 * shapes
        power, known = amplitudes**2, np.zeros_like(amplitudes)
        if noise.known is not None:
            known = noise.known[: modes + 1] / scale[:, None] / scale[:, None]
        counts = np.append(DOUBT * (noise.white == "mostly"), np.ones(modes))
        sizes = _fit(power, shapes, known, counts)
        variance = (sizes * shapes[:, 0]).sum(axis=1)
        if noise.white == "mostly" and noise.longest > BRIEF:
            variance = np.minimum(variance, MOST_OVER_WHITE * sizes[:, -1])
        error = scale * np.sqrt(variance + known[:, 0])
        scatter = scale * np.sqrt((sizes * at_end).sum(axis=1))
        if watched and modes >= DRIFT_MODES:
            sizes = _fit(power, shapes, known, (np.arange(modes + 1) > 1).astype(float))
            expected = (sizes * shapes[:, 1]).sum(axis=1) + known[:, 1]
            drift = np.sqrt(power[:, 1] / (expected + 1e-20))  # a conserved quantity's round-off is no drift
    return Average(*(column.reshape(shape) for column in (value, error, drift, scatter)))
