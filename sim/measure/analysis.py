"""From the sums of a simulation to its results, in the user's units."""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.measure import relaxation
from roughgas.sim.measure.error_bars import MODES, Average, average, mode_variances
from roughgas.sim.measure.observables import OBSERVABLES
from roughgas.sim.measure.records import ANGLE_BINS, SPEED_BINS, SPEED_RANGE
from roughgas.sim.measure.relaxation import Times
from roughgas.sim.measure.warnings import diagnose
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Simulation

LOG_RANGE = 690.0  # of a double


class Results(NamedTuple):
    values: dict[str, Any]
    arrays: dict[str, Any]


def _series(settings: Settings, rows: Any) -> dict[str, Any]:
    log_time = rows["log_time"] + math.log(settings.time_unit)
    log_T = rows["log_T_tr"] + math.log(settings.temperature_unit)
    fits = np.logical_and.accumulate((log_time < LOG_RANGE) & (log_T > -LOG_RANGE))
    rows, T_tr = rows[fits], np.exp(log_T[fits])
    series = {"T_tr": T_tr, "T_rot": T_tr * rows["R"], "R": rows["R"].copy()}
    series |= {
        name: each.sums(rows, settings) / each.weights(rows, settings)
        for name, each in OBSERVABLES.items()
        if each.series
    }
    series["collisions"] = np.cumsum(rows["collisions"]) * 2 / settings.n
    arrays = {f"{name}_series": ("time", values) for name, values in series.items()}
    return {"time": ("time", np.exp(log_time[fits]))} | arrays


def _distributions(settings: Settings, rows: Any, times: Times) -> dict[str, Any]:
    gas, n = settings.gas, settings.n
    angle, speed = math.pi / 2 / ANGLE_BINS, 2 * SPEED_RANGE / SPEED_BINS
    arrays = {"gamma": ("gamma", math.pi / 2 + angle * (np.arange(ANGLE_BINS) + 0.5))}
    arrays |= {
        name: (name, speed * (np.arange(SPEED_BINS) + 0.5) - SPEED_RANGE) for name in ("velocity", "spin")
    }
    for name, axis, weights, samples in (
        ("gamma", "gamma", rows["collisions"] * angle, rows["collisions"].sum()),
        ("gamma12", "gamma", rows["collisions"] * angle, rows["collisions"].sum()),
        ("velocity", "velocity", rows["sampled"] * (speed * gas.dim * n), n),
        ("spin", "spin", rows["sampled"] * (speed * gas.spin_components * n), n),
    ):
        value, error, _ = average(rows[name], weights, times.spin if name == "spin" else times.shape)
        counting = np.sqrt(value / (max(samples, 1) * (angle if axis == "gamma" else speed)))
        arrays[f"{name}_density"] = (axis, value)
        arrays[f"{name}_density_err"] = (axis, np.where(np.isnan(error), counting, error))
    return arrays


def _averages(settings: Settings, rows: Any, times: Times, flows: Any) -> dict[str, Average]:
    """In reduced units. `flows` holds the mode variances that long waves give T_tr, over its square."""
    n, results = settings.n, {}
    loss = OBSERVABLES["mean_rt"]._replace(
        sums=lambda rows, _: relaxation.dissipated(settings, rows) * rows["collisions"].sum()
    )
    for name, each in (OBSERVABLES | {"energy_loss": loss}).items():
        sums, weights = each.sums(rows, settings), each.weights(rows, settings)
        # T_tr has this one time and no shorter ones, and a fit at the very end of its range comes out low.
        time = getattr(times, each.memory) * (1.25 if name == "T_tr" else 1)
        known = flows * (each.flow(rows, settings).sum() / weights.sum()) ** 2 if each.flow else None
        value, error, drift = map(float, average(sums, weights, time, known))
        if math.isnan(error):  # too short to show its own scatter: take a bound on that of a single instant
            size = abs(value) if each.flow or each.memory in ("T_tr", "slowest") else 1.0
            error = 2 * size / math.sqrt(max(min(n, rows["collisions"].sum()), 1))
        results[name] = Average(value, error, drift)
    return results


def _end_values(
    settings: Settings, last: Any, averages: dict[str, Average], loss: Average
) -> dict[str, Average]:
    """What has no average in a cooling gas is given at the end, with its scatter from run to run."""
    if not settings.cooling:
        return {}
    d, k, T = settings.gas.dim, settings.gas.spin_components, math.exp(min(last["log_T_tr"], LOG_RANGE))
    # The logarithm of the energy sums the noise of all collisions. Its split between translation and spin
    # adds the noise of two instants, the first and the last.
    in_spin = 1 - 1 / (1 + k / d * averages["R"].value)
    summed, split = loss.error * (1 - in_spin), math.sqrt(2 / (k * settings.n) + 2 / (d * settings.n))
    of_tr, of_rot = (math.hypot(summed, split * in_spin, split * share) for share in (in_spin, 1 - in_spin))
    T_rot, rate = T * float(last["R"]), math.sqrt(T) * averages["collision_rate"].value
    return {
        "T_tr": Average(T, T * of_tr, 0.0),
        "T_rot": Average(T_rot, T_rot * of_rot, 0.0),
        "collision_rate": Average(
            rate, math.hypot(rate * of_tr / 2, math.sqrt(T) * averages["collision_rate"].error), 0.0
        ),
    }


def analyse(simulation: Simulation) -> Results:
    settings, progress = simulation.settings, simulation.progress
    rows = simulation.filled_rows[1:]
    sums = relaxation.total(rows)
    length = max(2 * sums["collisions"], 1) / settings.n
    times, flows = relaxation.thermal_times(settings, sums), relaxation.flows(settings, sums)
    least = min(flows.time[0] / 8, length / 16)  # sound waves leave a slow trace in everything
    slowest, times = times.slowest, Times(*(max(time, least) / length for time in times))
    filled = flows.share * -np.expm1(-(progress.transient + length / 3) / flows.time)
    variances = (2 * filled**2 / flows.waves)[:, None] * mode_variances(flows.time / length, MODES)
    averages = _averages(settings, rows, times, variances.sum(axis=0))

    loss = averages.pop("energy_loss")
    values: dict[str, Any] = {}
    for name, result in (averages | _end_values(settings, rows[-1], averages, loss)).items():
        values[name], values[f"{name}_err"] = (
            OBSERVABLES[name].unit(settings) * number for number in result[:2]
        )

    arrays = _series(settings, simulation.filled_rows) | _distributions(settings, rows, times)
    stationary, warnings = diagnose(simulation, sums, averages, slowest, flows)
    if len(arrays["time"][1]) <= len(rows):
        warnings.append(
            f"T_tr fell by {-rows[-1]['log_T_tr'] / math.log(10):.0f} decades, out of the range of "
            "floating-point numbers: the time series end early, but the averages cover the whole run"
        )
    values |= {
        "tc_share": float(sums["tc"] / max(sums["collisions"], 1)),
        "stationary": stationary,
        "relaxation_collisions": slowest,
        "transient": progress.transient,
        "collisions": int(sums["collisions"]),
        "seconds": progress.seconds,
        "warnings": warnings,
    }
    return Results(values, arrays)
