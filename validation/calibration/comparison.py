"""Holds the theory against temperatures that a user has measured or simulated."""

import dataclasses
from pathlib import Path
from typing import Any

import numpy as np

from roughgas.numeric import InputError, collision_frequency
from roughgas.validation.calibration.prediction import (
    Samples,
    gas_of,
    load_data,
    parameters_of,
    settled_ratio,
)
from roughgas.validation.readers import Temperatures
from roughgas.validation.readers.temperatures import Array, warn

NAMES = ("T_tr", "T_rot")
MODELS = tuple("ABCDES")
ROUNDING = 1e-3  # the least noise that is allowed for
SMALL_GAS = 500  # particles, whose fluctuations are allowed for if their number is not known
NOISE_ALLOWANCE = 2  # standard deviations
FEW_COLLISIONS = 0.5  # per particle; in a shorter time hardly anything happens that could test the theory
MANY_COLLISIONS = 1e5


@dataclasses.dataclass(frozen=True)
class Comparison:
    """The data beside the theory.

    data        the `Temperatures` as read, with what was taken from the file and any objections
    theory      T_tr and T_rot at the data's times, by name; None if the theory could not be integrated
    deviations  for T_tr and T_rot, of the data from the theory, as shares: the mean, the rms, the largest,
                and the rms that is allowed by the noise and by the theory's own error
    agrees      whether both are within that; None if the data cannot tell or the theory does not apply
    verdict     the same in a sentence
    """

    data: Temperatures
    model: str
    theory: dict[str, Array] | None
    deviations: dict[str, dict[str, float]]
    agrees: bool | None
    verdict: str

    def plot(self, path: str | Path) -> None:
        """Draw the temperatures and their deviations into a .png, .pdf or .svg file."""
        from roughgas.validation.calibration.comparison_plot import draw  # matplotlib is slow to import

        draw(self, path)


def checked_model(model: str) -> str:
    if str(model).upper() not in MODELS:
        raise InputError(f"model = {model!r} is not allowed: it must be one of {', '.join(MODELS)}")
    return model.upper()


def _noise(samples: Samples, residuals: Array, n: int | None, dim: int) -> Array:
    """The scatter of the samples: from one to the next, or that of a gas of n particles if it is larger."""
    scatter = np.zeros(residuals.shape[1])
    if len(residuals) >= 8:
        scatter = 1.48 * np.median(np.abs(np.diff(residuals, 2, axis=0)), axis=0) / np.sqrt(6)
    thermal = np.sqrt(2 / (np.array([dim, 2 * dim - 3])[: len(scatter)] * (n or SMALL_GAS)))
    if not n:  # slow fluctuations are made of the steps between samples, so smooth data have none
        thermal = np.minimum(thermal, scatter * np.sqrt(len(residuals)))
    return np.maximum(np.maximum(scatter, thermal), ROUNDING)


def _verdict(deviations: dict[str, dict[str, float]], model: str, n: int | None) -> tuple[bool, str]:
    off = {name: found for name, found in deviations.items() if not found["rms"] <= found["allowed"]}
    if not off:
        within = " and ".join(f"{name} within {found['rms']:.1%}" for name, found in deviations.items())
        return (
            True,
            f"The data agree with model {model}: {within} (rms), which noise and the theory's error allow.",
        )
    causes = "; ".join(
        f"{name} is {'higher' if found['mean'] > 0 else 'lower'} on average and off by "
        f"{found['rms']:.1%} (rms), where {found['allowed']:.1%} would be allowed"
        for name, found in off.items()
    )
    hint = (
        "" if n else f" If the gas has under {SMALL_GAS} particles, give --n to allow for its fluctuations."
    )
    return False, f"The data disagree with model {model}: {causes}.{hint}"


def judge(
    data: Temperatures, samples: Samples, parameters: dict[str, Any], model: str, start: Array | None = None
) -> Comparison:
    """Integrate the theory from `start`, by default the first sample, and give the verdict."""
    gas, evolution = gas_of(parameters), samples.predict(parameters, model, start)
    theory = {name: np.full(len(data.time), np.nan) for name in NAMES}
    for name in NAMES:
        theory[name][samples.rows] = getattr(evolution, name)
    if len(samples.time) == 1:
        settled = settled_ratio(gas, parameters["heating"], model)
        verdict = f"{_lone_sample(data)} In model {model}, R settles at {settled:.4g}."
        return Comparison(data, model, theory, {}, None, _objected(data) or verdict)

    # The allowance is that of the exact models, so that a cruder one can fail.
    residuals, n = samples.residuals(evolution)[1:], data.taken.value("n")
    changes = samples.theory_errors(parameters, "S" if model == "S" else "E", start)
    own = np.sqrt(np.mean(np.abs(changes).sum(axis=0)[1:] ** 2, axis=0))
    allowed = own + NOISE_ALLOWANCE * _noise(samples, residuals, n, gas.dim)
    deviations = {}
    for name, logs, limit in zip(NAMES, residuals.T, allowed, strict=False):
        shares = [logs.mean(), np.sqrt(np.mean(logs**2)), logs[np.argmax(np.abs(logs))], limit]
        deviations[name] = dict(
            zip(("mean", "rms", "largest", "allowed"), np.expm1(shares).tolist(), strict=True)
        )
    agrees, verdict = _verdict(deviations, model, n)
    collisions = np.trapezoid(collision_frequency(gas, evolution.T_tr), samples.time)
    if data.objections:
        return Comparison(data, model, theory, deviations, None, _objected(data))
    if agrees and collisions < FEW_COLLISIONS:
        verdict = f"The data span {collisions:.2g} collisions per particle, too few to test the theory."
        return Comparison(data, model, theory, deviations, None, verdict)
    if not agrees and not FEW_COLLISIONS < collisions < MANY_COLLISIONS:
        verdict += f" Check the units: in these, the data span {collisions:.2g} collisions per particle."
    return Comparison(data, model, theory, deviations, agrees, verdict)


def _objected(data: Temperatures) -> str:
    return f"The theory does not apply: {'; '.join(data.objections)}." if data.objections else ""


def _lone_sample(data: Temperatures) -> str:
    ratio = (
        f", with R = {data.T_rot[-1] / data.T_tr[-1]:.4g}"
        if data.T_rot is not None and 0 < data.T_tr[-1] < np.inf
        else ""
    )
    return f"There is only one sample{ratio}, and so no history to compare."


def compare(data: Any, *, model: str = "E", initial_R: float | None = None, **options: Any) -> Comparison:
    """Integrate the theory from the first sample of the data, and say whether the two agree.

    data       a file, a list of dumps, or arrays: (time, T_tr, T_rot) or (time, T_tr)
    initial_R  T_rot / T_tr at the first sample, for data without T_rot
    options    those of `read_temperatures`: r, mu, rtm and whatever else the data do not state

    Raises InputError if something is missing. Data to which the theory does not apply give a ValidityWarning
    and a verdict that says why.

    >>> from roughgas.numeric import Gas, evolve
    >>> gas = Gas(r=0.9, mu=0.3, rtm=0.4)
    >>> cooling = evolve(gas, np.linspace(0, 200, 50), heating=0)
    >>> samples = cooling.time, cooling.T_tr, cooling.T_rot
    >>> compare(samples, **vars(gas), heating=0).agrees
    True
    >>> compare(samples, **vars(gas) | {"r": 0.8}, heating=0).agrees
    False
    """
    model, data = checked_model(model), load_data(data, options)
    if data.objections:
        warn(f"the theory does not apply: {'; '.join(data.objections)}")
    try:
        parameters = parameters_of(data, model)
        return judge(data, Samples(data, initial_R), parameters, model)
    except InputError as error:
        if not data.objections and len(data.time) > 1:
            raise
        warn(f"the theory was not integrated: {error}")
        return Comparison(data, model, None, {}, None, _objected(data) or _lone_sample(data))
