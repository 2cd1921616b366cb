"""The theory at the times of a user's samples, and how far the theory itself can be off."""

import contextlib
import dataclasses
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from roughgas.numeric import collision_frequency, cooling_states, energy_rates, evolve, steady_state
from roughgas.numeric.cumulants import ClosureWarning
from roughgas.numeric.errors import Array, InputError, ValidityWarning
from roughgas.numeric.gas import Gas
from roughgas.numeric.mixture import BY_PAIR, Mixture
from roughgas.numeric.parameters import values_of
from roughgas.numeric.shear.states import quick_shear
from roughgas.numeric.system import System
from roughgas.validation.calibration.samples import Samples, Series
from roughgas.validation.readers.temperatures import SERIES, warn

BEST_MODEL = "S"
TRUNCATION = 0.005  # how far the best model is from DSMC
# Correlations between particles change the dissipation by up to RATE * loss * nu, and R by up to
# max(SPIN * loss, LEAST_SPIN) * nu: an envelope of the event-driven runs of benchmarks/fit_accuracy.py.
RATE, SPIN, LEAST_SPIN = {2: 4.5, 3: 3.5}, {2: 3.5, 3: 0.0}, 0.15
SHEARED = 0.25  # of that is left in shear, which tears up the long waves
LARGEST_EFFECT = 0.5
RUNAWAY_R = 1e3  # in such a cooling state spin has outlived translation, which no data start from


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    """For trials, of which the user need not be warned, and which need only three digits in shear."""
    with warnings.catch_warnings(action="ignore", category=ValidityWarning), quick_shear():
        yield


def typical_gas(gas: Gas | Mixture) -> Gas:
    """Identical particles that collide about as a mixture's do. They size allowances, never a result."""
    if isinstance(gas, Gas):
        return gas
    pairs = np.outer(gas.share, gas.share)
    contact: dict[str, Any] = {name: getattr(gas, name) for name in BY_PAIR}
    for name, value in contact.items():
        if np.ndim(value):
            contact[name] = np.average(value[pairs > 0], weights=pairs[pairs > 0])
    radius, mass = gas.share @ gas.radius, 1 / (gas.share @ (1 / gas.mass))
    return Gas(**contact, q=gas.q, nu=gas.nu, dim=gas.dim, radius=radius, mass=mass, law=gas.law)


def settled_ratio(system: System, model: str) -> float:
    """The R to which the gas tends: its driven state, or else its first stable cooling state."""
    with quietly(), contextlib.suppress(InputError):
        if np.any(system.driving.powered):
            return float(steady_state(system.gas, model=model, **values_of(system.driving)).R)
        stable = [state.R for state in cooling_states(system.gas, model) if state.stable]
        return float(next((R for R in stable if R < RUNAWAY_R), None) or steady_state(system.gas, 1, model).R)
    return 0.0  # nothing dissipates


def density_effects(system: System) -> tuple[float, float]:
    """The shares by which correlations between particles, which no model has, can change dissipation and R.

    They only size uncertainties, and never enter a fitted value.
    """
    gas = typical_gas(system.gas)
    loss = -2 / gas.dim * energy_rates(gas, 0.0)[0] * (SHEARED if system.driving.shear_rate else 1)
    rate, spin = RATE[gas.dim] * loss, max(SPIN[gas.dim] * loss, LEAST_SPIN)
    return min(rate * gas.nu + TRUNCATION, LARGEST_EFFECT), min(spin * gas.nu + TRUNCATION, LARGEST_EFFECT)


@dataclasses.dataclass(frozen=True)
class Theory:
    """One model for one system, from the temperatures `start` at the first of the samples."""

    samples: Samples
    system: System
    model: str
    start: Array

    @property
    def first(self) -> tuple[float, float]:
        """T_tr and T_rot at the first sample."""
        if self.samples.has_spin:
            return self.start[0], self.start[1]
        R = self.samples.initial_R
        return self.start[0], self.start[0] * (settled_ratio(self.system, self.model) if R is None else R)

    def series(self) -> Series:
        return self._evolved(self.system, self.samples.time)

    def collisions(self, series: Series) -> float:
        """Per particle, over all the samples."""
        frequency = collision_frequency(typical_gas(self.system.gas), series["T_tr"])
        return float(np.trapezoid(frequency, self.samples.time))

    def alternatives(self) -> list[Series]:
        """The series again, each time with one thing changed by as much as the model may have it wrong.

        These are the step to the best model, which has non-Gaussian velocities, and the dissipation, the
        spin and the stresses as correlations between the particles change them at this density.
        """
        with quietly():
            series, (rate, spin) = self.series(), density_effects(self.system)
        try:
            with warnings.catch_warnings(record=True, action="always") as caught, quick_shear():
                found = [dataclasses.replace(self, model=BEST_MODEL).series()]
            reliable = not any(issubclass(warning.category, ClosureWarning) for warning in caught)
        except InputError:
            found, reliable = [], False
        if not reliable:
            warn("the velocities are far from Gaussian here, so the theory can be off by more than is stated")
        with quietly():
            found.append(self._slowed(1 - rate))
        for names in (("T_rot",), ("pressure", "stress")):
            found.append(series | {name: series[name] * (1 - spin) for name in names})
        return found

    def _slowed(self, share: float) -> Series:
        """With collisions at a share of their rate: the same as a slower clock and a stronger driving."""
        driving = {name: value / share for name, value in values_of(self.system.driving).items()}
        driving["shear_rate"] *= share**0.5  # its work goes as its square
        return self._evolved(System.of(self.system.gas, **driving), self.samples.time * share)

    def _evolved(self, system: System, time: Array) -> Series:
        samples, driving = self.samples, values_of(system.driving)
        start: dict[str, Any] = dict(zip(("T_tr", "T_rot"), self.first, strict=True))
        if isinstance(system.gas, Mixture):
            for name, mean in start.items():
                each = samples.series.get(f"species_{name}", np.zeros((1, 1)))[0]
                if each.shape == system.gas.share.shape and (each > 0).all():
                    start[name] = mean * each / (each @ system.gas.share)
        flow: dict[str, Any] = {}
        if system.driving.shear_rate and samples.starts_settled:
            flow = {"anisotropy": steady_state(system.gas, model=self.model, **driving)}
        elif system.driving.shear_rate and samples.starts_at_rest:
            flow = {"mean_spin": 0.0}
        evolution = evolve(system.gas, time, **start, model=self.model, **driving, **flow)
        found = {name: getattr(evolution, name) for name in SERIES}
        found = {name: np.moveaxis(values, -1, 0) for name, values in found.items() if np.ndim(values)}
        return samples.as_read(found, system)
