"""From the sums of a simulation to its results, in the user's units."""

import math
from typing import Any

import numpy as np

from roughgas.sim import relaxation
from roughgas.sim.diagnosis import diagnose
from roughgas.sim.results import Run
from roughgas.sim.settings import Settings
from roughgas.sim.simulation import Simulation
from roughgas.sim.statistics import MODES, Average, average, mode_variances
from roughgas.sim.tally import ANGLE_BINS, SPEED_BINS, SPEED_RANGE

CUMULANTS = ("a20", "a11", "a02", "a00")
LOG_RANGE = 690.0  # of a double


def _series(settings: Settings, rows: Any) -> dict[str, Any]:
    log_time = rows["log_time"] + math.log(settings.time_unit)
    log_T = rows["log_T_tr"] + math.log(settings.temperature_unit)
    fits = np.logical_and.accumulate((log_time < LOG_RANGE) & (log_T > -LOG_RANGE))
    rows, T_tr = rows[fits], np.exp(log_T[fits])
    series = {"T_tr": T_tr, "T_rot": T_tr * rows["R"], "R": rows["R"].copy()}
    series |= {name: rows[name] / rows["sampled"] for name in CUMULANTS}
    series["collisions"] = np.cumsum(rows["collisions"]) * 2 / settings.n
    arrays = {f"{name}_series": ("time", values) for name, values in series.items()}
    return {"time": ("time", np.exp(log_time[fits]))} | arrays


def _distributions(settings: Settings, rows: Any, time: float) -> dict[str, Any]:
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
        value, error, _ = average(rows[name], weights, time)
        counting = np.sqrt(value / (max(samples, 1) * (angle if axis == "gamma" else speed)))
        arrays[f"{name}_density"] = (axis, value)
        arrays[f"{name}_density_err"] = (axis, np.where(np.isnan(error), counting, error))
    return arrays


def _averages(settings: Settings, rows: Any, time: float, flows: Any) -> dict[str, Average]:
    """In reduced units. `flows` holds the mode variances that long waves give T_tr, relative to its square."""
    n = settings.n
    results = {}
    for name, sums, weights, power in (  # the power with which the energy of a flow enters
        ("T_tr", rows["T_tr"], rows["duration"], 1),
        ("T_rot", rows["T_rot"], rows["duration"], 0),
        ("R", rows["T_rot"], rows["T_tr"], 1),
        ("Z", rows["virial"], rows["T_tr"], 1),
        *((name, rows[name], rows["sampled"], 0) for name in CUMULANTS),
        ("sliding_share", rows["sliding"], rows["collisions"], 0),
        ("mean_rt", rows["rt"], rows["collisions"], 0),
        ("collision_rate", rows["collisions"] * (2 / n), rows["duration"], 0),
        ("cooling_rate", rows["loss"], rows["T_tr_32"] * (2 * settings.frequency), 1.5),
        ("log_fall", rows["loss"] * rows["collisions"].sum(), rows["collisions"], 0),
    ):
        known = flows * (power * sums.sum() / weights.sum()) ** 2 if power else None
        value, error, drift = map(float, average(sums, weights, time, known))
        if math.isnan(error):  # too short to show its own scatter: take a bound on that of a single instant
            size = 1.0 if name in (*CUMULANTS, "sliding_share", "mean_rt") else abs(value)
            error = 2 * size / math.sqrt(max(min(n, rows["collisions"].sum()), 1))
        results[name] = Average(value + (name == "Z"), error, drift)
    return results


def analyse(simulation: Simulation) -> Run:
    settings, progress = simulation.settings, simulation.progress
    rows = simulation.filled_rows[1:]
    sums = relaxation.total(rows)
    length = max(2 * sums["collisions"], 1) / settings.n
    slowest, flows = relaxation.thermal_time(settings, sums), relaxation.flows(settings, sums)
    filled = flows.share * -np.expm1(-(progress.transient + length / 3) / flows.time)
    variances = (2 * filled**2 / flows.waves)[:, None] * mode_variances(flows.time / length, MODES)
    averages = _averages(settings, rows, slowest / length, variances.sum(axis=0))

    fall = averages.pop("log_fall")
    units = {"T_tr": settings.temperature_unit, "T_rot": settings.temperature_unit}
    units["collision_rate"] = 1 / settings.time_unit
    values: dict[str, Any] = {}
    for name, (value, error, _) in averages.items():
        unit = units.get(name, 1.0)
        if settings.cooling and name in units:  # these have no average, so they are given at the end
            power = 0.5 if name == "collision_rate" else 1.0
            unit *= math.exp(min(power * rows[-1]["log_T_tr"], LOG_RANGE))
            if name == "T_rot":
                value = float(rows[-1]["R"])
                error = value * math.sqrt(2 / (settings.n * settings.gas.spin_components))
            error = math.hypot(error, power * value * fall.error)
        values[name], values[f"{name}_err"] = unit * value, unit * error

    arrays = _series(settings, simulation.filled_rows) | _distributions(settings, rows, slowest / length)
    stationary, warnings = diagnose(simulation, sums, averages, slowest, flows)
    if len(arrays["time"][1]) <= len(rows):
        warnings.append(
            f"T_tr fell by {-rows[-1]['log_T_tr'] / math.log(10):.0f} decades, out of the range of floating-point "
            "numbers: the time series end early, but the averages cover the whole run"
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
    return Run(settings, values, arrays, simulation)
