"""The simulated numbers as tables, and the theory at the same parameters."""

import dataclasses
import itertools
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric import Gas, collision_frequency, evolve, steady_state
from roughgas.numeric.errors import Array
from roughgas.numeric.parameters import declared
from roughgas.numeric.results import Evolution, SteadyState
from roughgas.numeric.system import KEYWORDS, Driving, System
from roughgas.validation.sweeps.points import Record, Settings

Runs: TypeAlias = np.recarray  # one row for each run, or for each time of a time series
TEMPERATURES = ("T_tr", "T_rot")
MEASURED = (*TEMPERATURES, "R", "Z", "pressure", "stress", "mean_spin", "species_T_tr", "species_T_rot")
HISTOGRAMS = ("gamma_density", "gamma12_density")
TIMES = 30  # that are kept of a time series


class Point(NamedTuple):
    settings: Settings
    record: Record


def those(runs: Runs, chosen: NDArray[np.bool_]) -> Runs:
    return runs[chosen].view(np.recarray)


def where(runs: Runs, **equal: object) -> Runs:
    for name, value in equal.items():
        runs = those(runs, runs[name] == value)
    return runs


def system_of(runs: Runs) -> System:
    """Of one run, or as arrays of several in the same dimension."""
    values = {name: runs[name] for name in KEYWORDS if name in (runs.dtype.names or ())}
    return System.from_flat(values | {"dim": np.ravel(runs["dim"])[0]})


def gas_of(runs: Runs) -> Gas:
    gas = system_of(runs).gas
    assert isinstance(gas, Gas)
    return gas


def table(rows: Sequence[Mapping[str, object]]) -> Runs:
    columns = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    dtype = [(name, values.dtype, values.shape[1:]) for name, values in columns.items()]
    return np.rec.fromarrays(list(columns.values()), dtype=dtype)


def averages(points: Sequence[Point]) -> Runs:
    """A row for each run: its settings, and its averages with their errors."""
    known = [point.record["results"] | point.record["arrays"] for point in points]
    names = ["gamma", *(name + end for name in (*MEASURED, *HISTOGRAMS) for end in ("", "_err"))]
    names = [name for name in names if all(name in row for row in known)]
    undriven = dict.fromkeys(declared(Driving), 0.0)
    rows = zip(points, known, strict=True)
    return table([undriven | point.settings | {name: row[name] for name in names} for point, row in rows])


def alike(points: Sequence[Point], *apart_from: str) -> list[list[Point]]:
    """Groups of neighbours whose settings differ only in the seed, and in those that are named."""

    def case(point: Point) -> Settings:
        return point.settings | dict.fromkeys(("seed", *apart_from))

    return [list(group) for _, group in itertools.groupby(points, case)]


def mean_and_error(name: str, replicas: Array) -> dict[str, Array]:
    return {name: replicas.mean(axis=0), f"{name}_err": replicas.std(axis=0, ddof=1) / len(replicas) ** 0.5}


def time_series(points: Sequence[Point]) -> Runs:
    """A row for each case and time, with the mean of its replicas. The engines share their times."""
    rows = []
    for gas in alike(points, "engine"):
        shortest = min((point.record["arrays"]["time"] for point in gas), key=max)
        # Denser early on, where the spins catch up.
        picked = np.unique(np.round(np.linspace(0, 1, TIMES) ** 2 * (len(shortest) - 1)).astype(int))
        time = np.array(shortest)[picked]
        for replicas in alike(gas):
            columns, series = {"time": time}, [point.record["arrays"] for point in replicas]
            for name in TEMPERATURES:
                values = [np.interp(time, one["time"], one[f"{name}_series"]) for one in series]
                columns |= mean_and_error(name, np.array(values))
            rows += [replicas[0].settings | {k: columns[k][i] for k in columns} for i in range(len(time))]
    return table(rows)


@dataclasses.dataclass(frozen=True)
class Evidence:
    runs: dict[str, Runs]
    model: str  # the model on trial
    _states: dict[object, SteadyState] = dataclasses.field(default_factory=dict)
    _paths: dict[object, Evolution] = dataclasses.field(default_factory=dict)

    def shaken(self, generator: np.random.Generator) -> "Evidence":
        """A copy in which every measured number has moved at random by its own error."""
        runs = {name: one.copy() for name, one in self.runs.items()}
        for one in runs.values():
            for name in (names := one.dtype.names or ()):
                if f"{name}_err" in names:
                    one[name] += one[f"{name}_err"] * generator.standard_normal(one[name].shape)
        return dataclasses.replace(self, runs=runs)

    def theory(self, runs: Runs, model: str | None = None) -> SteadyState:
        """The steady state of each run, or of one mixture; by the model on trial, unless another is named."""
        model = model or self.model
        if (key := (model, runs.seed.tobytes())) not in self._states:
            system = system_of(runs)
            self._states[key] = steady_state(system.gas, model=model, **vars(system.driving))
        return self._states[key]

    def evolution(self, runs: Runs, model: str | None = None, time: Array | None = None) -> Evolution:
        """The evolution from the start of one time series, at its own times unless others are given."""
        model, start, time = model or self.model, runs[0], runs.time if time is None else time
        if (key := (model, start.seed, time.tobytes())) not in self._paths:
            temperatures = start.T_tr_start, start.T_rot_start
            self._paths[key] = evolve(gas_of(start), time, *temperatures, start.heating, model)
        return self._paths[key]

    def gaps(self, runs: Runs, model: str | None = None, names: Sequence[str] = ("T_tr", "R")) -> Array:
        """Simulation over theory, less 1."""
        theory = self.theory(runs, model)
        return np.concatenate([runs[name] / getattr(theory, name) - 1 for name in names])

    def evolution_gaps(self, runs: Runs) -> Array:
        theory, later = self.evolution(runs), after_a_collision(runs)
        return np.concatenate([runs[name][later] / getattr(theory, name)[later] - 1 for name in TEMPERATURES])


def engine_gaps(runs: Runs, names: Sequence[str] = ("T_tr", "R")) -> Array:
    """Event-driven runs over their twins by DSMC, less 1."""
    edmd, dsmc = where(runs, engine="edmd"), where(runs, engine="dsmc")
    return np.concatenate([edmd[name] / dsmc[name] - 1 for name in names])


def collision_time(runs: Runs) -> float:
    """The paper's tau: the time between collisions at the start of a time series."""
    return 1 / collision_frequency(gas_of(runs[0]), runs[0].T_tr_start)


def after_a_collision(runs: Runs) -> NDArray[np.bool_]:
    """Before that time T_rot has come from a handful of impacts, and is too noisy to judge."""
    return runs.time >= collision_time(runs)
