"""From the sums of a simulation to its results, in the user's units."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.sim.measure.averages import LOG_RANGE, Measurement
from roughgas.sim.measure.error_bars import Noise, average
from roughgas.sim.measure.observables import observables, per_row
from roughgas.sim.measure.records import ANGLE_BINS, SPEED_BINS, SPEED_RANGE
from roughgas.sim.measure.warnings import diagnose
from roughgas.sim.stages import Simulation

Value = float | int | bool | Array
OWN_ERROR = 4  # a run's own error bar is as good as the scatter of about so many replicas


class Results(NamedTuple):
    values: dict[str, Value]  # each observable and its error, and the facts
    arrays: dict[str, Array]  # series and distributions, and their axes
    warnings: dict[str, str]  # by their kind


def _own_series(simulation: Simulation) -> dict[str, Array]:
    settings, rows = simulation.settings, simulation.filled_rows
    log_time = rows["log_time"] + math.log(settings.time_unit)
    log_T = rows["log_T_tr"] + math.log(settings.temperature_unit)
    count = np.logical_and.accumulate((log_time < LOG_RANGE) & (log_T > -LOG_RANGE)).sum()
    found = {"time": np.exp(log_time[:count])}
    found["collisions_series"] = np.cumsum(rows["collisions"][:count]) * 2 / settings.n
    for name, each in observables(settings).items():
        if not each.series:
            continue
        if each.instant:
            values = each.instant(rows, settings)
        else:
            with np.errstate(invalid="ignore", divide="ignore"):
                values = (each.sums(rows, settings).T / each.weights(rows, settings)).T
            if not each.weights(rows, settings)[0]:  # the start has no stretch before it
                values[0] = values[1]
        power = each.power if each.instant or settings.cooling else 0.0
        units = np.exp(power * rows["log_T_tr"][:count] + math.log(each.unit(settings)))
        found[f"{name}_series"] = per_row(values[:count], units)
    return found


def series(simulations: Sequence[Simulation]) -> dict[str, Array]:
    """Of several replicas, the mean at equal numbers of collisions, the time too."""
    each = [_own_series(simulation) for simulation in simulations if simulation.measured]
    if len(each) == 1:
        return each[0]
    marks = min((one["collisions_series"] for one in each), key=lambda marks: marks[-1])

    def at_marks(one: dict[str, Array], name: str) -> Array:
        return np.apply_along_axis(lambda y: np.interp(marks, one["collisions_series"], y), 0, one[name])

    return {name: np.mean([at_marks(one, name) for one in each], axis=0) for name in each[0]}


def _distributions(measurement: Measurement) -> dict[str, Array]:
    rows, gas, n = measurement.rows, measurement.settings.gas, measurement.settings.n
    angle, speed = math.pi / 2 / ANGLE_BINS, 2 * SPEED_RANGE / SPEED_BINS
    arrays = {"gamma": math.pi / 2 + angle * (np.arange(ANGLE_BINS) + 0.5)}
    arrays |= {name: speed * (np.arange(SPEED_BINS) + 0.5) - SPEED_RANGE for name in ("velocity", "spin")}
    for name, width, weights, samples in (
        ("gamma", angle, rows["collisions"], rows["collisions"].sum()),
        ("gamma12", angle, rows["collisions"], rows["collisions"].sum()),
        ("velocity", speed, rows["sampled"] * (gas.dim * n), n),
        ("spin", speed, rows["sampled"] * (gas.spin_components * n), n),
    ):
        time = measurement.times.spin if name == "spin" else measurement.times.shape
        found = average(rows[name], weights * width, Noise(time))
        counting = np.sqrt(found.value / (max(samples, 1) * width))
        arrays[f"{name}_density"] = found.value
        arrays[f"{name}_density_err"] = np.where(np.isnan(found.error), counting, found.error)
    return arrays


def _plain(value: Array) -> float | Array:
    return value if np.ndim(value) else float(value)


def _analyse_one(simulation: Simulation, replicas: int) -> Results:
    settings, progress, measurement = simulation.settings, simulation.progress, Measurement(simulation)
    values: dict[str, Value] = {}
    for name, (value, error) in measurement.results().items():
        unit = observables(settings)[name].unit(settings)
        values[name], values[f"{name}_err"] = _plain(unit * value), _plain(unit * error)
    stationary, warnings = diagnose(measurement, replicas)
    values |= {
        "tc_share": float(measurement.sums["tc"] / max(measurement.sums["collisions"], 1)),
        "stationary": stationary,
        "relaxation_collisions": measurement.slowest,
        "transient": progress.transient,
        "collisions": int(measurement.sums["collisions"]),
        "seconds": progress.seconds,
    }
    return Results(values, _distributions(measurement), warnings)


def _pooled(each: Sequence[dict[str, Value]] | Sequence[dict[str, Array]]) -> dict[str, Array]:
    """Means. An error comes from the scatter, which the replicas' own errors steady while they are few."""
    count, stacked = len(each), {name: np.array([one[name] for one in each]) for name in each[0]}
    means = {name: values.mean(axis=0) for name, values in stacked.items()}
    for name, values in stacked.items():
        if (errors := stacked.get(f"{name}_err")) is not None:
            terms = np.concatenate([errors * math.sqrt(OWN_ERROR / count), values - means[name]])
            means[f"{name}_err"] = np.hypot.reduce(terms) / math.sqrt((OWN_ERROR + count - 1) * count)
    return means


def analyse(simulations: Sequence[Simulation]) -> Results:
    """The results of one run, or of its replicas as far as they have measured."""
    count = len(simulations)
    each = [_analyse_one(simulation, count) for simulation in simulations if simulation.measured]
    if count == 1:
        return each[0]._replace(arrays=series(simulations) | each[0].arrays)
    values: dict[str, Value] = {
        name: _plain(mean) for name, mean in _pooled([one.values for one in each]).items()
    }
    values |= {name: sum(one.values[name] for one in each) for name in ("collisions", "seconds")}
    values["stationary"] = len(each) == count and all(one.values["stationary"] for one in each)
    warnings = {}
    for kind, text in {kind: text for one in each for kind, text in one.warnings.items()}.items():
        warnings[kind] = f"{text} (in {sum(kind in one.warnings for one in each)} of {count} replicas)"
    if len(each) < count:
        warnings["cut-short"] = (
            f"the run is unfinished, and can be resumed: {len(each)} of {count} replicas count"
        )
    axes = {name: each[0].arrays[name] for name in ("gamma", "velocity", "spin")}
    return Results(values, series(simulations) | _pooled([one.arrays for one in each]) | axes, warnings)
