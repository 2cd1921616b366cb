"""One point of a sweep: its settings, its seed, its computation and its file.

Settings and records are plain dicts of numbers, strings and lists, so that they pass through pipes, Dask and
JSON unchanged. docs/sweeps.md describes the file.
"""

import dataclasses
import hashlib
import inspect
import json
import math
import warnings
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from roughgas.numeric import Gas, InputError, ValidityWarning
from roughgas.numeric.compiler_cache import source_digest
from roughgas.sim import simulate
from roughgas.sim.files.storage import atomic_write
from roughgas.validation.sweeps.grid import GAS, SIMULATION

Settings = dict[str, Any]
Record = dict[str, Any]  # {"results": ..., "arrays": ...}, or {"error": text}

FORMAT, FORMAT_VERSION = "roughgas point", 1
ARRAYS = (  # kept to nine digits, which is far below their noise and halves the files
    *("time", "collisions_series", "T_tr_series", "T_rot_series", "gamma", "velocity", "spin"),
    *(f"{name}_density{end}" for name in ("gamma", "gamma12", "velocity", "spin") for end in ("", "_err")),
)
_ARGUMENTS = {name: name.removesuffix("_start") for name in ("heating", *SIMULATION)}
DEFAULTS = {
    **{
        field.name: field.default
        for field in dataclasses.fields(Gas)
        if field.default is not dataclasses.MISSING
    },
    **{
        name: inspect.signature(simulate).parameters[argument].default
        for name, argument in _ARGUMENTS.items()
    },
}


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


# The code that a point's numbers depend on: the simulators and Gas.
SIMULATOR = source_digest(Path(inspect.getfile(simulate)))[:16]


def point(given: Mapping[str, Any], seed: int, replica: int = 0) -> Settings:
    """The complete settings of a point, with a seed that depends on nothing but the three arguments."""
    settings: Settings = {}
    for name in (*GAS, "heating", *SIMULATION):
        value = given.get(name, DEFAULTS.get(name))
        if value is not None:  # so that a later, optional setting leaves today's seeds alone
            settings[name] = {"engine": str, "dim": int, "n": int}.get(name, float)(value)
    # 52 bits, which every JSON reader and a float64 column hold exactly.
    return settings | {"seed": int(digest([settings, seed, replica])[:13], 16)}


def failure(message: str, *, refused: bool = False) -> Record:
    """The record of a point that gave no result; `refused` says that its input was at fault."""
    return {"error": " ".join(message.split()), "refused": refused}


def compute(settings: Settings, simulator: str) -> Record:
    """Simulate one point, provided that this process has the simulator that the caller has."""
    if simulator != SIMULATOR:
        return failure("the worker has another version of the simulator than the process that asked for it")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ValidityWarning)  # they come back in the results
            run = simulate(
                Gas(**{name: settings[name] for name in GAS if name in settings}),
                **{argument: settings[name] for name, argument in _ARGUMENTS.items() if name in settings},
                seed=settings["seed"],
                progress=False,
            )
        # Not through run.dataset: xarray would cost a second in each worker and 20 ms for each point.
        arrays = {name: [float(f"{value:.9g}") for value in run._arrays[name][1].tolist()] for name in ARRAYS}
        results = {name: np.asarray(value).tolist() for name, value in run.summary().items()}
        return {"results": results, "arrays": arrays}
    except InputError as error:
        return failure(str(error), refused=True)
    except Exception as error:
        return failure(f"{type(error).__name__}: {error}")


def _spelled(value: Any) -> Any:
    """Strict JSON has no numbers for inf and nan."""
    if isinstance(value, dict):
        return {key: _spelled(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_spelled(item) for item in value]
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def _numeric(table: dict[str, Any]) -> dict[str, Any]:
    def number(value: Any) -> Any:
        return float(value) if isinstance(value, str) and value in ("inf", "-inf", "nan") else value

    return {
        key: list(map(number, item)) if isinstance(item, list) else number(item)
        for key, item in table.items()
    }


def read_point(path: Path) -> Record:
    """A stored point of this or any earlier release, whatever simulator made it."""
    try:
        record = json.loads(path.read_bytes(), object_hook=_numeric)
        if record["format"] != FORMAT:
            raise ValueError
        newer = record["format_version"] > FORMAT_VERSION
        if not newer and not all(isinstance(record[key], dict) for key in ("settings", "results", "arrays")):
            raise ValueError
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path} is not a stored point, or is damaged") from None
    if newer:
        raise InputError(f"{path} has format version {record['format_version']}: it needs a newer roughgas")
    return record


class Store:
    """A folder with one file for each finished point, named for its settings and its simulator."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.folder = folder
        self.release = version("roughgas")
        self.stems = {path.name.split("-")[0] for path in folder.glob("*-*.json")}

    def _path(self, settings: Settings) -> Path:
        return self.folder / f"{digest(settings)[:24]}-{SIMULATOR}.json"

    def get(self, settings: Settings) -> Record | None:
        path = self._path(settings)
        if not path.exists():
            return None
        try:
            record = read_point(path)
            if record["settings"] == settings and record.get("simulator") == SIMULATOR:
                return record
            problem = f"{path} holds another point than its name says"
        except InputError as error:
            problem = str(error)
        kept = path.replace(path.with_suffix(".damaged"))
        warnings.warn(
            f"{problem}: it is kept as {kept.name} and computed again", ValidityWarning, stacklevel=2
        )
        return None

    def is_stale(self, settings: Settings) -> bool:
        """Whether only another simulator has computed this point."""
        path = self._path(settings)
        return path.name.split("-")[0] in self.stems and not path.exists()

    def put(self, settings: Settings, record: Record) -> None:
        head = {
            "format": FORMAT,
            "format_version": FORMAT_VERSION,
            "roughgas": self.release,
            "simulator": SIMULATOR,
        }
        with atomic_write(self._path(settings)) as temporary:
            Path(temporary).write_text(
                json.dumps(_spelled(head | {"settings": settings} | record), allow_nan=False)
            )
