"""The least squares behind `fit`, and how sharply the data fix its result."""

import itertools
import math
from typing import Any

import numpy as np
from scipy.optimize import least_squares

from roughgas.numeric import InputError, collision_frequency
from roughgas.validation.calibration.noise import FLOOR, Noise
from roughgas.validation.calibration.prediction import Samples, gas_of
from roughgas.validation.readers.temperatures import Array

# The search runs over numbers of order one: mu / (1 + mu), and the heating in the data's own units.
BOUNDS = {"r": (0, 1), "mu": (0, 1), "rtm": (-1, 1), "heating": (0, np.inf)}
TRIALS = {"r": (0.6, 0.9, 0.98), "mu": (0.02, 0.1, 0.35), "rtm": (0.3,), "heating": (0.01, 0.15)}
PROBES = {
    "r": (0.3, 0.7, 0.9, 0.99),
    "mu": (0.01, 0.05, 0.12, 0.2, 0.35, 0.99),
    "rtm": (-0.5, 0.0, 0.5, 1.0),
    "heating": (0.0, 0.03, 0.1, 0.3),
}
STEP = 1e-5


class Search:
    """Least squares in the logarithms, over the free parameters and the start, which is noisy too."""

    def __init__(self, samples: Samples, fixed: dict[str, Any], free: list[str], model: str) -> None:
        self.samples, self.fixed, self.free, self.model = samples, fixed, free, model
        late = np.median(samples.values[0, -max(1, len(samples.time) // 3) :])
        self.heating_unit = late * collision_frequency(gas_of(fixed | {"r": 1, "mu": 0, "rtm": 0}), late)
        self.moving = samples.values[:, 0] > 0  # spins that start at rest do so exactly
        bounds = [BOUNDS[name] for name in free] + [(-3, 3)] * self.moving.sum()
        self.weights = np.ones(samples.values.size)
        self.low, self.high = np.array(bounds, dtype=float).T

    def parameters(self, x: Array) -> dict[str, Any]:
        values = dict(zip(self.free, x.tolist(), strict=False))
        if "mu" in values:
            values["mu"] = values["mu"] / (1 - values["mu"]) if values["mu"] < 1 else math.inf
        if "heating" in values:
            values["heating"] *= self.heating_unit
        return self.fixed | values

    def start(self, x: Array) -> Array:
        start = self.samples.values[:, 0].copy()
        start[self.moving] *= np.exp(x[len(self.free) :])
        return start

    def theory(self, x: Array) -> Any:
        return self.samples.predict(self.parameters(x), self.model, self.start(x))

    def residuals(self, x: Array) -> Array:
        try:
            return self.samples.residuals(self.theory(x)).ravel()
        except InputError:  # model S cannot be integrated for every trial
            return np.full(self.samples.values.size, 1e3)

    def jacobian(self, x: Array) -> Array:
        here = self.residuals(x)
        steps = np.where(x + STEP > self.high, -STEP, STEP)
        return np.column_stack([(self.residuals(x + move) - here) / move.sum() for move in np.diag(steps)])

    def descend(self, x: Array, pinned: int | None = None) -> Array:
        loose = [index for index in range(len(x)) if index != pinned]

        def whole(part: Array) -> Array:
            return part if pinned is None else np.insert(part, pinned, x[pinned])

        found = least_squares(
            lambda part: self.weights * self.residuals(whole(part)),
            x[loose],
            lambda part: self.weights[:, None] * self.jacobian(whole(part))[:, loose],
            (self.low[loose], self.high[loose]),
            x_scale="jac",
            ftol=1e-7 if pinned is None else 1e-4,
            gtol=1e-14,
            max_nfev=100 if pinned is None else 20,
        )
        return whole(found.x)

    def noise(self, x: Array) -> Noise:
        values, softening = self.parameters(x), self.samples.softening if self.samples.has_spin else None
        noise = Noise(gas_of(values), values["heating"], self.theory(x), self.model, softening)
        try:
            with np.errstate(all="ignore"):
                noise.estimate(self.residuals(x), self.jacobian(x))
        except ValueError:  # numpy's error for a covariance that is singular or not finite
            raise InputError(
                "the theory cannot follow these data: check the units of time, temperature and the gas"
            ) from None
        return noise

    def best(self) -> Array:
        size, count = self.samples.values.shape
        rest = np.zeros(self.moving.sum())
        trials = [np.r_[trial, rest] for trial in itertools.product(*(TRIALS[name] for name in self.free))]
        x = self.descend(min(trials, key=lambda x: np.sum(self.residuals(x) ** 2)))
        # The first sample lacks the noise that the gas gathers as it goes, and counts for that much more.
        # Weighting all samples by their covariance gains no precision, and is more easily biased.
        noise = self.noise(x)
        later = noise.variances(np.tile(np.eye(size), count)) / count
        self.weights[:size] = np.sqrt(np.clip(later / noise.variances(np.eye(size, size * count)), 1, 1e4))
        return self.descend(x)

    def uncertainties(self, x: Array, noise: Noise) -> tuple[Array, Array]:
        """The standard errors and biases of the free part of x, by the fit's linear response to the data."""
        slopes = self.weights[:, None] * self.jacobian(x)
        # The added rows are the parameters' own ranges, within which one that is left open can move the rest.
        scatter = np.std(self.residuals(x)) + FLOOR
        inverse = np.linalg.pinv(np.vstack([slopes, scatter * np.eye(len(x))]))[: len(self.free)]
        response, ranges = inverse[:, : len(slopes)] * self.weights, inverse[:, len(slopes) :] * scatter
        spare = len(self.samples.time) - 1 - len(self.free) / 2  # the noise itself is an estimate
        variances = noise.variances(response) * (1 + 2 / spare) + np.sum(ranges**2, axis=1) + STEP**2
        changes = self.samples.theory_errors(self.parameters(x), self.model, self.start(x))
        biases = np.abs(changes.reshape(len(changes), -1) @ response.T).sum(axis=0)
        return np.where(variances < 0.25, np.sqrt(variances), np.inf), biases

    def reach(self, x: Array, noise: Noise, name: str) -> Array:
        """How far x moves along a valley, in which this parameter takes other values that fit as well."""
        index, here, reach = self.free.index(name), self.residuals(x), np.zeros(len(x))
        for value in PROBES[name]:
            other = self.descend(np.where(np.arange(len(x)) == index, value, x), pinned=index)
            change = self.residuals(other) - here
            direction = self.weights**2 * change
            if (direction @ change) ** 2 <= 4 * noise.variances(direction[None])[0]:
                reach = np.maximum(reach, np.abs(other - x))
        return reach[: len(self.free)]

    def left_open(self, x: Array, widths: Array) -> list[str]:
        """The free parameters for which these widths, in x, are too large for their values to mean much."""
        first, last = self.samples.values[
            0, [0, -1]
        ]  # a heating is also known if it is small beside the start
        limits = {
            name: {
                "r": 0.05,
                "mu": max(0.25 * value, 0.003) * (1 - value),  # a quarter of mu
                "rtm": 0.2,
                "heating": max(0.25 * value, 0.005, 0.001 * (first / last) ** 1.5),
            }[name]
            for name, value in zip(self.free, x, strict=False)
        }
        return [name for name, width in zip(self.free, widths, strict=True) if not width < limits[name]]

    def solve(self) -> tuple[Array, dict[str, float], dict[str, float], list[str]]:
        """The best x; the errors and biases of the free parameters; and those that are not determined."""
        x = self.best()
        noise = self.noise(x)
        errors, biases = self.uncertainties(x, noise)
        # A valley can bend, so that a parameter that looks sharp here is not so elsewhere in it.
        if 0 < len(self.left_open(x, errors)) < len(self.free):
            errors = np.max([errors, *(self.reach(x, noise, name) / 2 for name in self.free)], axis=0)
        units = {"mu": (1 + min(self.parameters(x)["mu"], 1e100)) ** 2, "heating": self.heating_unit}
        by_name = [
            {name: float(size * units.get(name, 1)) for name, size in zip(self.free, sizes, strict=True)}
            for sizes in (errors, biases)
        ]
        return x, by_name[0], by_name[1], self.left_open(x, errors + biases / 3)  # a bias is an upper limit
