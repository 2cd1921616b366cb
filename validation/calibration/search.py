"""The least squares behind `fit`: which numbers are varied, and how the best are found."""

import functools
import itertools
import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import least_squares

from roughgas.numeric import collision_frequency
from roughgas.numeric.errors import Array, InputError
from roughgas.numeric.system import System
from roughgas.validation.calibration.noise import FLOOR, Noise
from roughgas.validation.calibration.prediction import Theory, typical_gas
from roughgas.validation.calibration.samples import Samples, Series


class Free(NamedTuple):
    """A parameter that can be fitted, as a number of order one: mu / (1 + mu), and the heating scaled.

    trials  where the search may start
    probes  where a valley of equally good fits is looked for
    widest  the uncertainty from which a value means little
    """

    low: float
    high: float
    trials: tuple[float, ...]
    probes: tuple[float, ...]
    widest: Callable[[float], float]


FREE = {
    "r": Free(0, 1, (0.6, 0.9, 0.98), (0.3, 0.7, 0.9, 0.99), lambda x: 0.05),
    "mu": Free(
        0, 1, (0.02, 0.1, 0.35), (0.01, 0.05, 0.12, 0.2, 0.35, 0.99), lambda x: max(x / 4, 0.003) * (1 - x)
    ),
    "rtm": Free(-1, 1, (0.3,), (-0.5, 0.0, 0.5, 1.0), lambda x: 0.2),
    "heating": Free(0, math.inf, (0.01, 0.15), (0.0, 0.03, 0.1, 0.3), lambda x: max(x / 4, 0.005)),
}
START_RANGE = 3.0  # of the logarithm of a starting temperature over the first sample
STEP = 1e-5  # for slopes; far above the integrator's error
UNREACHABLE = 1e3  # the residuals of a trial that cannot be integrated
HEAVIEST_START = 1e4  # samples' worth of weight
BRANCHES = 0.08, 0.65  # mu = 0.09 and 1.9, on either side of the peak of the spin under a DEM code's law
SAME_MINIMUM = 0.02  # rough descents that end so close together have found the same
NEAR_BOUND = 0.02  # from here a bound is tried, since the descent only creeps up to one


class Search:
    """Least squares over x: the free parameters, and then the start, which is noisy too.

    The prediction is the theory's levels plus `offset` plus `tilt @ x`, which simulations can supply.
    """

    def __init__(self, samples: Samples, fixed: dict[str, Any], free: list[str], model: str) -> None:
        self.samples, self.fixed, self.free, self.model = samples, fixed, free, model
        self.moving = samples.first > 0  # spins that start at rest do so exactly
        bounds = [(FREE[name].low, FREE[name].high) for name in free]
        self.low, self.high = np.array(bounds + [(-START_RANGE, START_RANGE)] * self.moving.sum(), float).T
        gas = typical_gas(System.from_flat(fixed | dict.fromkeys(free, 1.0)).gas)
        late = np.median(samples.series["T_tr"][-max(1, len(samples.time) // 3) :])
        self.heating_unit = float(late * collision_frequency(gas, late))

        weights = np.zeros(samples.observed.shape)
        weights[:, : len(samples.temperatures)] = 1  # the stresses join when their noise is known
        self.weights = weights.ravel()
        self.offset, self.tilt = np.zeros(weights.size), np.zeros((weights.size, len(self.low)))
        self._series = functools.lru_cache(maxsize=4 * len(self.low))(self._evolved)

    def parameters(self, x: Array) -> dict[str, Any]:
        values = dict(zip(self.free, x.tolist(), strict=False))
        if "mu" in values:
            values["mu"] = values["mu"] / (1 - values["mu"]) if values["mu"] < 1 else math.inf
        if "heating" in values:
            values["heating"] *= self.heating_unit
        return self.fixed | values

    def widths(self, x: Array, sizes: Array, reach: float) -> dict[str, float]:
        """Uncertainties of x as those of the parameters; for mu, over `reach` of them upwards."""
        found = dict(zip(self.free, sizes.tolist(), strict=True))
        if width := found.get("mu"):
            room = 1 - float(x[self.free.index("mu")])
            found["mu"] = width / (room * (room - reach * width)) if room > reach * width else math.inf
        if "heating" in found:
            found["heating"] *= self.heating_unit
        return found

    def theory(self, x: Array) -> Theory:
        start = self.samples.first.copy()
        start[self.moving] *= np.exp(x[len(self.free) :])
        return Theory(self.samples, System.from_flat(self.parameters(x)), self.model, start)

    def _evolved(self, *x: float) -> Series:
        return self.theory(np.array(x)).series()

    def series(self, x: Array) -> Series:
        return self._series(*x)

    def residuals(self, x: Array) -> Array:
        try:
            levels = self.samples.levels(self.series(x))
        except ValueError:  # InputError is one
            return np.full(self.weights.size, UNREACHABLE)
        return (self.samples.observed - levels).ravel() - self.offset - self.tilt @ x

    def slopes(self, x: Array, steps: Array | None = None) -> Array:
        """Of the prediction, one column for each component of x."""
        here = self.residuals(x)
        steps = self.inward(x) if steps is None else steps
        return np.column_stack([(here - self.residuals(x + move)) / move.sum() for move in np.diag(steps)])

    def inward(self, x: Array) -> Array:
        return np.where(x + STEP > self.high, -STEP, STEP)

    def cost(self, x: Array) -> float:
        return float(np.sum((self.weights * self.residuals(x)) ** 2))

    def descend(self, x: Array, pinned: int | None = None, rough: bool = False) -> Array:
        loose = [index for index in range(len(x)) if index != pinned]

        def whole(part: Array) -> Array:
            return part if pinned is None else np.insert(part, pinned, x[pinned])

        found = least_squares(
            lambda part: self.weights * self.residuals(whole(part)),
            x[loose],
            lambda part: -self.weights[:, None] * self.slopes(whole(part))[:, loose],
            (self.low[loose], self.high[loose]),
            x_scale="jac",
            ftol=1e-3 if rough else 1e-6,
            gtol=1e-14,
            max_nfev=20 if rough else 100,
        )
        return whole(found.x)

    def onto_bounds(self, x: Array) -> Array:
        """Put each parameter exactly on a bound nearby, if that fits as well."""
        for index in range(len(self.free)):
            for bound in (self.low[index], self.high[index]):
                there = np.where(np.arange(len(x)) == index, bound, x)
                if abs(x[index] - bound) < NEAR_BOUND and self.cost(there) <= self.cost(x) + FLOOR**2:
                    x = there
        return x

    def noise(self, x: Array) -> Noise:
        model = "E" if self.model == "S" else self.model
        try:
            with np.errstate(all="ignore"):
                system, series = self.theory(x).system, self.series(x)
                return Noise(self.samples, system, model, series, self.residuals(x), self.slopes(x))
        except ValueError:  # ours, or numpy's error for a covariance that is singular or not finite
            raise InputError(
                "the fit failed, as the theory cannot follow these data: check the units of time, "
                "temperature and the gas"
            ) from None

    def minima(self) -> list[Array]:
        """The best x, and a rival if there is one.

        Under Walton's rule the spin grows with mu. Under a law such as Hertz-Mindlin it peaks and falls
        again, so that a weak and a strong friction can fit the same data.
        """
        rest = np.zeros(self.moving.sum())
        trials = itertools.product(*(FREE[name].trials for name in self.free))
        found = [self.descend(min((np.r_[trial, rest] for trial in trials), key=self.cost), rough=True)]
        if "mu" in self.free and self.theory(found[0]).system.gas.law:
            is_mu = np.arange(len(self.low)) == self.free.index("mu")
            far = max(BRANCHES, key=lambda value: abs(value - found[0][is_mu][0]))
            other = self.descend(np.where(is_mu, far, found[0]), rough=True)
            if np.abs(other - found[0])[is_mu] > SAME_MINIMUM:
                found = sorted([*found, other], key=self.cost)
        self._weigh(self.noise(found[0]))
        return sorted((self.onto_bounds(self.descend(x)) for x in found), key=self.cost)

    def _weigh(self, noise: Noise) -> None:
        """The first sample lacks the noise that the gas gathers as it goes, and counts for that much more.

        Weighting all samples by their covariance gains no precision, and is more easily biased.
        """
        (count, columns), size = self.samples.observed.shape, len(self.moving)
        lasting = noise.variances(np.tile(np.eye(columns), count)) / count
        first = noise.variances(np.eye(size, columns * count))
        weights = self.weights.reshape(count, columns)
        weights[0, :size] = np.sqrt(np.clip(lasting[:size] / first, 1, HEAVIEST_START))
        weights[1:, size:] = np.sqrt(np.minimum(lasting[0] / lasting[size:], 1))
