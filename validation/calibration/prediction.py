"""The theory's temperatures at the times of a user's samples, and how far the theory itself can be off."""

import contextlib
import dataclasses
import os
import warnings
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from roughgas.numeric import (
    Gas,
    InputError,
    ValidityWarning,
    cooling_states,
    energy_rates,
    evolve,
    steady_state,
)
from roughgas.numeric.errors import checked
from roughgas.validation.readers import Temperatures, read_temperatures
from roughgas.validation.readers.files import make_request
from roughgas.validation.readers.temperatures import SOLID_SPHERE, Array, Fact, lacking, warn

GAS = [field.name for field in dataclasses.fields(Gas)]
TABLE_DEFAULTS = {"dim": 2, "radius": 1.0, "mass": 1.0}
SOFTENING = 0.02  # T_rot is compared as log(T_rot + this share of its scale), since it can start from zero
TRUNCATION = 0.005  # how far model S is from DSMC


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    """For trial parameters, about which the user has no need to be warned."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ValidityWarning)
        yield


def _from_arrays(arrays: Sequence[Any], options: dict[str, Any]) -> Temperatures:
    request = make_request(None, None, options.pop("start", None), options.pop("stop", None), options)
    try:
        columns: list[Array] = [
            np.ma.filled(np.ma.array(values, dtype=float), np.nan) for values in arrays if values is not None
        ]
    except (TypeError, ValueError):
        columns = []
    if len(columns) not in (2, 3) or {column.shape for column in columns} != {(columns[0].size,)}:
        raise InputError("the data must be a file, or (time, T_tr, T_rot): arrays of numbers of one length")
    if not columns[0].size or any((column < 0).any() for column in columns[1:]):
        raise InputError("the data must hold at least one sample, and no negative temperature")
    if (np.diff(columns[0]) <= 0).any():
        raise InputError("the times must increase")
    rows = request.window(columns[0])
    time, T_tr, *T_rot = (column[rows] for column in columns)
    return Temperatures(time, T_tr, T_rot[0] if T_rot else None, request.facts("arrays"))


def load_data(data: Any, options: dict[str, Any]) -> Temperatures:
    """A file, a list of dumps or a tuple of arrays, with the values that the user gave."""
    if isinstance(data, Temperatures):
        raise InputError("pass the file itself, or the arrays (time, T_tr, T_rot)")
    if isinstance(data, str | os.PathLike):
        return read_temperatures(data, **options)
    parts = list(data) if np.iterable(data) else []
    if parts and all(isinstance(part, str | os.PathLike) for part in parts):
        return read_temperatures(parts, **options)
    return _from_arrays(parts, dict(options))


def parameters_of(data: Temperatures, model: str, free: Sequence[str] = ()) -> dict[str, Any]:
    """The parameters of the gas and its heating, but for the free ones. Raises InputError if any lack."""
    facts = data.taken
    defaults = TABLE_DEFAULTS if facts.value("format") in ("table", "arrays") else {}
    values = {name: facts.value(name) for name in (*GAS, "heating") if name in facts and name not in free}
    if values.get("rtm") == -1 or model == "A":
        values.setdefault("mu", np.inf)
    elif values.get("mu") == 0:
        values.setdefault("rtm", -1.0)
    needed = ("r", "mu", "rtm", "heating", "nu", "dim", "radius", "mass")
    missing = [name for name in needed if name not in {*values, *free, *defaults}]
    if "nu" in missing and "radius" in missing and not facts.missing("n", "volume"):
        missing.remove("nu")  # either gives the other
    if missing := list(dict.fromkeys(missing + data.missing)):
        raise InputError(f"the theory needs more than the data state. {lacking(missing)}")
    if assumed := {name: value for name, value in defaults.items() if name not in values}:
        warn(
            f"assumed {', '.join(f'{name} = {value:g}' for name, value in assumed.items())}, on which the "
            f"result depends: give {', '.join(f'--{name}' for name in assumed)}"
        )
        facts.update({name: Fact(value, "assumed") for name, value in assumed.items()})
    facts.setdefault("q", Fact(SOLID_SPHERE, "solid spheres, assumed; --q 0.5 gives discs"))
    return values | assumed


def gas_of(parameters: dict[str, Any]) -> Gas:
    return Gas(**{name: parameters[name] for name in GAS if name in parameters})


def settled_ratio(gas: Gas, heating: float, model: str) -> float:
    """The R to which the gas tends: its first stable cooling state, or else its driven state."""
    with quietly(), contextlib.suppress(InputError):
        stable = [] if heating else [state.R for state in cooling_states(gas, model) if state.stable]
        return float(next((R for R in stable if R < 1e3), None) or steady_state(gas, 1.0, model).R)
    return 0.0  # nothing dissipates


def density_effects(gas: Gas) -> tuple[float, float]:
    """The shares by which correlations between particles, which no model has, can change dissipation and R.

    This is an envelope of event-driven runs (benchmarks/fit_accuracy.py). It only sizes uncertainties, and
    never enters a fitted value.
    """
    loss = -2 / gas.dim * energy_rates(gas, 0.0)[0]
    rate, spin = (4.5 * loss, max(3.5 * loss, 0.15)) if gas.dim == 2 else (3.5 * loss, 0.15)
    return min(rate * gas.nu + TRUNCATION, 0.5), min(spin * gas.nu + TRUNCATION, 0.5)


class Samples:
    """The samples that the theory can be held against, and the measure of how far it is from them."""

    def __init__(self, data: Temperatures, initial_R: float | None, most: int | None = None) -> None:
        temperatures = np.array([T for T in (data.T_tr, data.T_rot) if T is not None])
        self.rows = np.flatnonzero(np.isfinite(temperatures).all(axis=0) & (data.T_tr > 0))
        if not self.rows.size:
            raise InputError("no sample has a positive T_tr and finite values")
        if left_out := len(data.time) - len(self.rows):
            warn(f"left out {left_out} sample(s) in which T_tr is zero or a value is not finite")
        if most and len(self.rows) > most:
            # Evenly, with more at first, so that a quick start is not lost in a long run.
            even, early = (
                np.linspace(0, len(self.rows) - 1, most),
                np.geomspace(1, len(self.rows), most // 10),
            )
            early = early[early < 20 * len(self.rows) / most]
            self.rows = self.rows[np.unique(np.r_[even, early - 1].round().astype(int))]
        self.time, self.values = data.time[self.rows], temperatures[:, self.rows]
        self.has_spin = data.T_rot is not None
        self.initial_R = None if initial_R is None else checked("initial_R", initial_R, "[0, inf)")
        if self.has_spin and initial_R is not None:
            raise InputError("--initial-R is for data without T_rot, and these have it")
        if not self.has_spin and initial_R is None:
            warn("the data hold no T_rot, so the spins are taken as settled; --initial-R gives their start")
        largest_R = np.percentile(self.values[-1] / self.values[0], 75)
        self.softening = SOFTENING * min(max(largest_R, 1e-3), 1)

    def predict(self, parameters: dict[str, Any], model: str, start: Array | None = None) -> Any:
        """The theory's evolution from `start`, by default the first sample."""
        gas, heating = gas_of(parameters), parameters["heating"]
        T_tr, *T_rot = self.values[:, 0] if start is None else start
        if not T_rot:
            T_rot = [
                T_tr * (settled_ratio(gas, heating, model) if self.initial_R is None else self.initial_R)
            ]
        return evolve(gas, self.time, T_tr, T_rot[0], heating, model)

    def logs(self, T_tr: Array, T_rot: Array | None) -> Array:
        """One row for each sample: the logarithm of T_tr and, if the data have it, of the softened T_rot."""
        columns = [T_tr, T_rot + self.softening * T_tr] if self.has_spin and T_rot is not None else [T_tr]
        return np.log(np.maximum(columns, 1e-300)).T

    def residuals(self, theory: Any) -> Array:
        return self.logs(self.values[0], self.values[-1]) - self.logs(theory.T_tr, theory.T_rot)

    def theory_errors(self, parameters: dict[str, Any], model: str, start: Array | None = None) -> Array:
        """Three changes of the logarithms, which stand for what the model leaves out.

        They are the step to model S, which has the non-Gaussian velocities, and a change of the collision
        rate and of the spin by as much as correlations between the particles cause at this density.
        """
        with quietly():
            gas, theory = gas_of(parameters), self.predict(parameters, model, start)
            rate, spin = density_effects(gas)
            slower = self.predict(parameters | {"contact": gas.contact_value * (1 - rate)}, model, start)
        try:
            with warnings.catch_warnings(record=True, action="always") as caught:
                better = self.predict(parameters, "S", start)
            reliable = not any("cumulant" in str(warning.message) for warning in caught)
        except InputError:
            better, reliable = theory, False
        if not reliable:
            warn("the velocities are far from Gaussian here, so the theory can be off by more than is stated")
        changed = [
            (better.T_tr, better.T_rot),
            (slower.T_tr, slower.T_rot),
            (theory.T_tr, theory.T_rot * (1 - spin)),
        ]
        return np.array([self.logs(*pair) for pair in changed]) - self.logs(theory.T_tr, theory.T_rot)
