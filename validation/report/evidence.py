"""The simulated numbers as one table for each study, and the theory at the same parameters."""

import dataclasses
import itertools
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from roughgas.numeric import Gas, collision_frequency, evolve, steady_state
from roughgas.validation.report.plan import SMALL_MU, TIME_SERIES
from roughgas.validation.sweeps.points import Record, Settings

Runs = Any  # a numpy record array: one row for each run, or for each time of a time series
_GAS = ("r", "mu", "rtm", "nu")
_SETTINGS = (*_GAS, "dim", "heating", "engine", "n")
_MEASURED = ("T_tr", "T_rot", "R", "gamma_density", "gamma12_density")
_TIMES = 30


def where(runs: Runs, **equal: Any) -> Runs:
    for name, value in equal.items():
        runs = runs[runs[name] == value]
    return runs


def gas_of(runs: Runs) -> Gas:
    return Gas(**{name: runs[name] for name in _GAS}, dim=np.ravel(runs["dim"])[0])


def _table(rows: Sequence[Mapping[str, Any]]) -> Runs:
    columns = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    dtype = [(name, values.dtype, values.shape[1:]) for name, values in columns.items()]
    return np.rec.fromarrays(list(columns.values()), dtype=dtype)


def _steady_row(settings: Settings, record: Record) -> dict[str, Any]:
    known = record["results"] | record["arrays"]
    names = ("gamma", "tc_share", *_MEASURED, *(f"{name}_err" for name in _MEASURED))
    return {name: settings[name] for name in _SETTINGS} | {name: known[name] for name in names}


def _series_rows(points: Sequence[tuple[Settings, Record]]) -> list[dict[str, Any]]:
    """For one gas: the mean of each engine's replicas, and its error, at times that all runs have reached."""
    shortest = min((record["arrays"]["time"] for _, record in points), key=max)
    # Denser early on, where the spins catch up.
    picked = np.unique(np.round(np.linspace(0, 1, _TIMES) ** 2 * (len(shortest) - 1)).astype(int))
    time, rows = np.array(shortest)[picked], []
    for replicas in _grouped(points, "engine"):
        columns, series = {"time": time}, [record["arrays"] for _, record in replicas]
        for name in ("T_tr", "T_rot"):
            values = np.array([np.interp(time, one["time"], one[f"{name}_series"]) for one in series])
            columns[name] = values.mean(axis=0)
            columns[f"{name}_err"] = values.std(axis=0, ddof=1) / np.sqrt(len(series))
        fixed = {name: replicas[0][0][name] for name in (*_SETTINGS, "T_tr_start", "T_rot_start")}
        rows += [fixed | dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    return rows


def _grouped(points: Sequence[tuple[Settings, Record]], name: str) -> list[list[tuple[Settings, Record]]]:
    return [list(group) for _, group in itertools.groupby(points, lambda point: point[0][name])]


@dataclasses.dataclass(frozen=True)
class Evidence:
    runs: dict[str, Runs]
    model: str  # the model on trial
    _solved: dict[Any, Any] = dataclasses.field(default_factory=dict)

    @classmethod
    def gather(cls, studies: Mapping[str, Sequence[tuple[Settings, Record]]], model: str) -> "Evidence":
        runs = {}
        for name, points in studies.items():
            if name in TIME_SERIES:
                runs[name] = _table([row for gas in _grouped(points, "mu") for row in _series_rows(gas)])
            else:
                runs[name] = _table([_steady_row(*point) for point in points])
        return cls(runs, model)

    def shaken(self, generator: np.random.Generator) -> "Evidence":
        """A copy in which every measured number has moved at random by its own error."""
        runs = {name: table.copy() for name, table in self.runs.items()}
        for table in runs.values():
            for name in _MEASURED:
                if name in table.dtype.names:
                    table[name] += table[f"{name}_err"] * generator.standard_normal(table[name].shape)
        return dataclasses.replace(self, runs=runs)

    def theory(self, runs: Runs, model: str | None = None) -> Any:
        """The steady state of each run; by the model on trial, unless another is named."""
        key = (model or self.model, *(runs[name].tobytes() for name in _SETTINGS))
        if key not in self._solved:
            self._solved[key] = steady_state(gas_of(runs), runs.heating, key[0])
        return self._solved[key]

    def evolution(self, runs: Runs, model: str | None = None, time: Any = None) -> Any:
        """The evolution from the start of one time series, at its own times unless others are given."""
        time = runs.time if time is None else time
        key = (model or self.model, *(runs[name][0] for name in _SETTINGS), time.tobytes())
        if key not in self._solved:
            start = runs[0]
            self._solved[key] = evolve(
                gas_of(start), time, start.T_tr_start, start.T_rot_start, start.heating, key[0]
            )
        return self._solved[key]


def collision_time(runs: Runs) -> float:
    """The paper's tau: the time between collisions at the start of a time series."""
    return 1 / collision_frequency(gas_of(runs[0]), runs[0].T_tr_start)


class PowerLaw(NamedTuple):
    exponent: float
    error: float
    prefactor: float


def small_mu_fit(runs: Runs, R: Any = None) -> PowerLaw:
    """The weighted fit of R = b mu^alpha to the runs at small mu, or to a theory's `R` with their weights."""
    small = runs.mu <= SMALL_MU
    x, y = np.log(runs.mu[small]), np.log((runs.R if R is None else R)[small])
    (slope, offset), covariance = np.polyfit(x, y, 1, w=(runs.R / runs.R_err)[small], cov="unscaled")
    return PowerLaw(slope, np.sqrt(covariance[0, 0]), np.exp(offset))
