"""Finds the collision parameters, or the heating, with which the theory follows a user's temperatures."""

import dataclasses
import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.optimize import least_squares

from roughgas.numeric import InputError, collision_frequency
from roughgas.validation.comparison import Comparison, checked_model, judge
from roughgas.validation.noise import Noise
from roughgas.validation.prediction import Samples, gas_of, load_data, parameters_of, quietly
from roughgas.validation.readers.temperatures import Array, Fact, warn

# The search runs over numbers of order one: mu / (1 + mu), and the heating in the data's own units.
BOUNDS = {"r": (0, 1), "mu": (0, 1), "rtm": (-1, 1), "heating": (0, np.inf)}
TRIALS = {"r": (0.6, 0.9, 0.98), "mu": (0.02, 0.1, 0.35), "rtm": (0.3,), "heating": (0.01, 0.15)}
STEP = 1e-5
MOST_SAMPLES, FEWEST_SAMPLES, FEW_SAMPLES = 500, 4, 15


@dataclasses.dataclass(frozen=True)
class Fit:
    """The parameters that fit best; those that were not free are as given.

    r, mu, rtm, heating  the values
    errors               for each free parameter, one standard deviation from the noise in the data
    biases               for each, by how much the theory's own errors can move it
    undetermined         the free parameters that these two leave open, whose values mean little
    comparison           the data beside the theory with these parameters
    """

    r: float
    mu: float
    rtm: float
    heating: float
    errors: dict[str, float]
    biases: dict[str, float]
    undetermined: list[str]
    comparison: Comparison


class Search:
    """Least squares over the free parameters and the starting state, since the first sample is noisy too."""

    def __init__(self, samples: Samples, fixed: dict[str, Any], free: list[str], model: str) -> None:
        self.samples, self.fixed, self.free, self.model = samples, fixed, free, model
        late = np.median(samples.values[0, -max(1, len(samples.time) // 3) :])
        self.heating_unit = late * collision_frequency(gas_of(fixed | {"r": 1, "mu": 0, "rtm": 0}), late)
        first = samples.values[:, 0]
        self.start_unit = first + np.array([0, samples.softening * first[0]])[: len(first)]
        self.first = first / self.start_unit
        bounds = [BOUNDS[name] for name in free] + [(1e-3, np.inf), (0, np.inf)][: len(first)]
        self.low, self.high = np.array(bounds, dtype=float).T

    def parameters(self, x: Array) -> dict[str, Any]:
        values = dict(zip(self.free, x.tolist(), strict=False))
        if "mu" in values:
            values["mu"] = values["mu"] / (1 - values["mu"]) if values["mu"] < 1 else math.inf
        if "heating" in values:
            values["heating"] *= self.heating_unit
        return self.fixed | values

    def scales(self, x: Array) -> Array:
        """The change of each free parameter per change of x."""
        mu = self.parameters(x)["mu"]
        return np.array(
            [{"mu": (1 + mu) ** 2, "heating": self.heating_unit}.get(name, 1) for name in self.free]
        )

    def start(self, x: Array) -> Array:
        return x[len(self.free) :] * self.start_unit

    def theory(self, x: Array) -> Any:
        return self.samples.predict(self.parameters(x), self.model, self.start(x))

    def residuals(self, x: Array) -> Array:
        return self.samples.residuals(self.theory(x)).ravel()

    def jacobian(self, x: Array) -> Array:
        here = self.residuals(x)
        steps = np.where(x + STEP > self.high, -STEP, STEP)
        return np.column_stack([(self.residuals(x + move) - here) / move.sum() for move in np.diag(steps)])

    def descend(self, x: Array, noise: Noise | None = None) -> Array:
        weigh = noise.whiten if noise else lambda errors: errors
        return least_squares(
            lambda x: weigh(self.residuals(x)),
            x,
            lambda x: weigh(self.jacobian(x)),
            bounds=(self.low, self.high),
            ftol=1e-6,
            xtol=1e-8,
            gtol=1e-12,
            max_nfev=60,
        ).x

    def noise(self, x: Array) -> Noise:
        parameters, softening = self.parameters(x), self.samples.softening if self.samples.has_spin else None
        noise = Noise(gas_of(parameters), parameters["heating"], self.theory(x), self.model, softening)
        noise.estimate(self.residuals(x), self.jacobian(x))
        return noise

    def best(self) -> tuple[Array, Noise]:
        """Plain least squares finds the valley; then the noise that it leaves sets the weights."""
        trials = [
            np.r_[trial, self.first] for trial in itertools.product(*(TRIALS[name] for name in self.free))
        ]
        x = self.descend(min(trials, key=lambda x: np.sum(self.residuals(x) ** 2)))
        x = self.descend(x, self.noise(x))
        noise = self.noise(x)
        return self.descend(x, noise), noise

    def uncertainties(self, x: Array, noise: Noise) -> tuple[Array, Array]:
        """The standard errors and the biases of the free parameters, by linear response."""
        slopes, count = noise.whiten(self.jacobian(x)), len(self.free)
        # The added rows are the parameters' own ranges, within which one that is left open can move the rest.
        response = np.linalg.pinv(np.vstack([slopes, np.eye(len(x))]))[:count]
        spare = len(self.samples.time) - 1 - count / 2
        variances = (response**2).sum(axis=1) * noise.excess(self.residuals(x)) * (1 + 2 / spare)
        changes = self.samples.theory_errors(self.parameters(x), self.model, self.start(x))
        closure, rate, spin = (
            response[:, : len(slopes)] @ noise.whiten(change.ravel()) for change in changes
        )
        errors = np.where(variances < 0.25, np.sqrt(variances) * self.scales(x), np.inf)
        with np.errstate(invalid="ignore"):
            return errors, np.nan_to_num(
                (np.abs(closure) + np.hypot(rate, spin)) * self.scales(x), nan=np.inf, posinf=np.inf
            )

    def tolerance(self, name: str, value: float) -> float:
        """The uncertainty above which a parameter counts as not determined."""
        widths = {
            "r": 0.05,
            "mu": max(0.3 * value, 0.005),
            "rtm": 0.25,
            "heating": max(0.3 * value, 0.01 * self.heating_unit),
        }
        return widths[name]


def _free_names(free: str | Sequence[str]) -> list[str]:
    names = [str(name).strip().lower() for name in (free.split(",") if isinstance(free, str) else free)]
    if not names or not set(names) <= set(BOUNDS):
        raise InputError(f"free = {free!r} is not allowed: it must list some of {', '.join(BOUNDS)}")
    return [name for name in BOUNDS if name in names]


def fit(
    data: Any,
    free: str | Sequence[str] = ("r", "mu"),
    *,
    model: str = "E",
    initial_R: float | None = None,
    force: bool = False,
    **options: Any,
) -> Fit:
    """Find the `free` parameters, any of r, mu, rtm and heating, with which the theory follows the data.

    The other arguments are those of `compare`. A value that is given or stated for a free parameter is not
    used. `force` fits data to which the theory does not apply, which otherwise raise InputError. There is a
    ValidityWarning if a parameter is not determined, or if even the best fit disagrees with the data.

    >>> from roughgas.numeric import Gas, evolve
    >>> cooling = evolve(Gas(r=0.9, mu=0.3, rtm=0.4), np.linspace(0, 200, 50), heating=0)
    >>> known = {"rtm": 0.4, "heating": 0, "nu": 0.1, "dim": 2, "radius": 1, "mass": 1}
    >>> found = fit((cooling.time, cooling.T_tr, cooling.T_rot), "r,mu", **known)
    >>> round(found.r, 3), round(found.mu, 3)
    (0.9, 0.3)
    """
    free, model, data = _free_names(free), checked_model(model), load_data(data, options)
    if data.objections:
        reasons = f"the theory does not apply: {'; '.join(data.objections)}"
        if not force:
            raise InputError(f"{reasons}. --force fits all the same")
        warn(reasons)
    if len(data.time) < FEWEST_SAMPLES:
        raise InputError(
            f"a fit needs at least {FEWEST_SAMPLES} samples over time, and the data hold {len(data.time)}"
        )
    fixed = parameters_of(data, model, free)
    every = Samples(data, initial_R)
    if len(every.time) < FEWEST_SAMPLES:
        raise InputError(
            f"a fit needs at least {FEWEST_SAMPLES} usable samples, and the data hold {len(every.time)}"
        )
    if len(every.time) < FEW_SAMPLES:
        warn(f"{len(every.time)} samples show little of their noise, so the errors are rough")
    with quietly():
        search = Search(Samples(data, initial_R, MOST_SAMPLES), fixed, free, model)
        x, noise = search.best()
        errors, biases = (
            dict(zip(free, sizes.tolist(), strict=True)) for sizes in search.uncertainties(x, noise)
        )
    values = search.parameters(x)
    undetermined = [
        name for name in free if not errors[name] + biases[name] < search.tolerance(name, values[name])
    ]
    if undetermined:
        warn(
            f"the data do not determine {' or '.join(undetermined)}: "
            "free fewer parameters, or fit a run with a transient"
        )
    for name in free:
        if name in data.taken:
            data.taken[name] = Fact(
                data.taken[name].value, f"{data.taken[name].source}; not used, as it is free"
            )
    comparison = judge(data, every, values, model, search.start(x))
    if comparison.agrees is False:
        warn("even the best fit disagrees with the data, so its errors and biases are too small")
    return Fit(
        values["r"], values["mu"], values["rtm"], values["heating"], errors, biases, undetermined, comparison
    )
