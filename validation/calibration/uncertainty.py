"""How sharply the data fix the result of a search."""

import dataclasses
from typing import Protocol

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.validation.calibration.noise import FLOOR
from roughgas.validation.calibration.search import FREE, STEP, Search

WIDEST_ERROR = 0.5  # half of the range of a parameter in x; a wider error is given as infinite
SATURATED = 0.6  # near mu = inf nothing depends on mu, so the slope is taken over this much of x
BIAS_IN_ERRORS = 3  # a bias is an upper limit, and counts as so many standard deviations
SIGNIFICANT = 3  # errors, by which the data must ask for a value beyond a bound
RIVAL_ERRORS = 2.5  # a second minimum is kept unless the data are so many errors from it
SMALL_HEATING = 0.001  # a heating is also known if it is this small in the unit of the first sample


class Covariance(Protocol):
    def variances(self, response: Array) -> Array:
        """The variance of each row of `response @ noise`, for the noise in the levels of the data."""


@dataclasses.dataclass(frozen=True)
class Estimate:
    """A minimum of a search, and for its free parameters the errors and the theory's biases, in units of x.

    flaws    the changes of the levels by which the prediction may be wrong, one in each row
    bounded  the names of the parameters that are on a bound
    pushed   those of them for which the data ask for a value beyond it
    rival    another minimum that may be the true one
    alone    the errors if there were no rival, where they have been widened for it
    settled  False if the last round of simulations still moved x by more than its errors
    """

    search: Search
    x: Array
    noise: Covariance
    flaws: Array
    errors: Array
    biases: Array
    bounded: list[str]
    pushed: list[str]
    rival: Array | None = None
    alone: Array | None = None
    settled: bool = True

    @property
    def undetermined(self) -> list[str]:
        left_open = _left_open(self.search, self.x, self.errors + self.biases / BIAS_IN_ERRORS)
        return [name for name, is_open in zip(self.search.free, left_open, strict=True) if is_open]

    def allows(self, residuals: Array, flaws_count: float = 1.0) -> bool:
        """Whether noise, and that share of the flaws, can explain these residuals of another prediction."""
        direction = self.search.weights**2 * (residuals - self.search.residuals(self.x))
        error, bias = np.sqrt(self.noise.variances(direction[None])[0]), np.abs(self.flaws @ direction).sum()
        return bool(direction @ residuals < RIVAL_ERRORS * error + flaws_count * bias)


def concluded(estimates: list[Estimate]) -> Estimate:
    """Of two minima the better; if the data allow both, that of less friction, with errors to cover both."""
    best, *others = sorted(estimates, key=lambda found: found.search.cost(found.x))
    if not others or not best.allows(others[0].search.residuals(others[0].x), 1 / BIAS_IN_ERRORS):
        return best
    index, other = best.search.free.index("mu"), others[0]
    weak, strong = sorted(estimates, key=lambda found: found.x[index])
    apart = np.abs(strong.x - weak.x)[: len(weak.errors)]
    if apart[index] < 2 * best.errors[index]:  # one valley
        return best
    if not best.allows(other.search.residuals(other.x), 0):  # only the theory's flaws leave it standing
        return dataclasses.replace(best, rival=other.x)
    return dataclasses.replace(
        weak, errors=np.hypot(weak.errors, apart / 2), rival=strong.x, alone=weak.errors
    )


def linear_response(search: Search, x: Array) -> tuple[Array, Array]:
    """How the free part of x follows the levels of the data, and its variances if these have no noise.

    The second come from the parameters' own ranges, within which one that is left open can move the rest.
    """
    steps = search.inward(x)
    if "mu" in search.free and x[index := search.free.index("mu")] == 1:
        steps[index] = -SATURATED
    slopes = search.weights[:, None] * search.slopes(x, steps)
    scatter = np.std(search.residuals(x).reshape(search.samples.observed.shape)[:, : len(search.moving)])
    ranges = (scatter + FLOOR) * np.eye(len(x))
    inverse = np.linalg.pinv(np.vstack([slopes, ranges]))[: len(search.free)]
    least = np.sum((inverse[:, len(slopes) :] @ ranges) ** 2, axis=1) + STEP**2
    return inverse[:, : len(slopes)] * search.weights, least


def assess(search: Search, x: Array, noise: Covariance, biased: bool) -> Estimate:
    """`biased` says whether the prediction is the bare theory, whose own errors then count."""
    samples, free = search.samples, np.array(search.free)
    base, others = samples.levels(search.series(x)), search.theory(x).alternatives() if biased else []
    flaws = np.reshape([samples.levels(other) - base for other in others], (-1, base.size))
    response, least = linear_response(search, x)
    errors, biases = np.sqrt(noise.variances(response) + least), np.abs(flaws @ response.T).sum(axis=0)
    outward = ((x == search.high) * 1.0 - (x == search.low))[: len(free)]
    pushed = outward * (response @ search.residuals(x)) > SIGNIFICANT * errors + biases

    errors[errors > WIDEST_ERROR] = np.inf
    # A valley can bend, so that a parameter that looks sharp here is not so elsewhere in it.
    if 0 < _left_open(search, x, errors).sum() < len(free):
        errors = np.max([errors, *(_reach(search, x, noise, name) / 2 for name in search.free)], axis=0)
    return Estimate(
        search, x, noise, flaws, errors, biases, free[outward != 0].tolist(), free[pushed].tolist()
    )


def _left_open(search: Search, x: Array, widths: Array) -> np.ndarray:
    """For each free parameter, whether its width is too large for its value to mean much."""
    limits = {name: FREE[name].widest(value) for name, value in zip(search.free, x, strict=False)}
    if "heating" in limits:
        first, last = search.samples.series["T_tr"][[0, -1]]
        limits["heating"] = max(limits["heating"], SMALL_HEATING * (first / last) ** 1.5)
    return ~(widths < list(limits.values()))


def _reach(search: Search, x: Array, noise: Covariance, name: str) -> Array:
    """How far x moves along a valley, in which other values of this parameter fit within two errors."""
    index, here, reach = search.free.index(name), search.residuals(x), np.zeros(len(x))
    probes = FREE[name].probes
    for side in ([v for v in reversed(probes) if v < x[index]], [v for v in probes if v > x[index]]):
        other = x
        for value in side:
            other = search.descend(np.where(np.arange(len(x)) == index, value, other), index, rough=True)
            change = search.residuals(other) - here
            direction = search.weights**2 * change
            if (direction @ change) ** 2 > 4 * noise.variances(direction[None])[0]:
                break
            reach = np.maximum(reach, np.abs(other - x))
    return reach[: len(search.free)]
