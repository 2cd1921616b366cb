"""Error bars for averages over correlated samples.

The slowest cosine modes of a series are fitted, by maximum likelihood, with white noise and a few
exponentially correlated parts. The longest correlation time comes from the physics, not from the series,
so the error stays honest when a run is only a few such times long, where block averages come out too small.
Times are in units of the run's length. Nothing here calls BLAS, whose sums depend on the number of threads.
"""

from typing import Any, NamedTuple

import numpy as np

MODES = 48
MIN_ROWS = 4


class Average(NamedTuple):
    value: Any
    error: Any
    drift: Any  # the slowest mode, in standard deviations of what the others lead one to expect


def mode_variances(times: Any, modes: int) -> Any:
    """[time, mode] for processes of unit variance. Mode 0 is the mean, mode k has the shape cos(pi k t)."""
    times, k = np.minimum(np.asarray(times), 1e4)[:, None], np.arange(modes + 1)
    response = 1 / (1 + (np.pi * k * times) ** 2)
    ends = np.where(k % 2, 1 + np.exp(-1 / times), -np.expm1(-1 / times))
    return 2 * times * response * (1 - np.where(k, 2, 1) * times * response * ends)


def _fit(power: Any, shapes: Any, known: Any, first: int) -> Any:
    """The variances [series, mode] that best explain `power` from mode `first` on."""
    power, used, offset = power[:, first:], shapes[:, first:], known[:, first:]
    weights = (power[:, None] / used).mean(axis=2) / len(shapes)
    for _ in range(60):  # multiplicative updates, which keep every weight positive
        model = np.einsum("sc,cm->sm", weights, used) + offset + 1e-150
        weights *= np.einsum("sm,cm->sc", power / model / model, used) / np.einsum(
            "sm,cm->sc", 1 / model, used
        )
    return np.einsum("sc,cm->sm", weights, shapes) + known


def average(sums: Any, weights: Any, time: float, known: Any = None) -> Average:
    """sum(sums) / sum(weights) over the rows of a run, for each further column of `sums`.

    `time` is the longest correlation time of the parts whose size the samples must show. `known` holds
    the mode variances of a further part, known beforehand. With too few rows the error is NaN.
    """
    shape, rows = sums.shape[1:], len(weights)
    sums, whole = sums.reshape(rows, -1), weights.sum()
    value = sums.sum(axis=0) / whole if whole > 0 else np.zeros(sums.shape[1])
    error, drift = np.full_like(value, np.nan), np.zeros_like(value)
    if np.count_nonzero(weights) >= MIN_ROWS:
        modes = min(MODES, int(np.count_nonzero(weights)) - 1)
        middle = (np.cumsum(weights) - weights / 2) / whole
        waves = np.sqrt(2) * np.cos(np.pi * np.arange(modes + 1)[:, None] * middle)
        scale = np.abs(sums).sum(axis=0) / whole + 1e-300
        power = np.einsum("mr,rs->sm", waves, (sums - weights[:, None] * value) / (whole * scale)) ** 2
        ladder = [part for part in min(time, 4.0) / 4.0 ** np.arange(6) if part > 0.1 / modes]
        shapes = np.vstack([mode_variances(ladder or [time], modes), np.ones(modes + 1)])
        fixed = (
            np.zeros_like(power) if known is None else known[: modes + 1] / scale[:, None] / scale[:, None]
        )
        error = scale * np.sqrt(_fit(power, shapes, fixed, 1)[:, 0])
        if modes >= 16 and not shape:  # the floor keeps the round-off of a conserved quantity from counting
            drift = np.sqrt(power[:, 1] / (_fit(power, shapes, fixed, 2)[:, 1] + 1e-20))
    return Average(*(column.reshape(shape) for column in (value, error, drift)))
