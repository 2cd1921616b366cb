"""One point of a sweep: its settings, its seed, its computation and its file.

Settings and records are plain dicts of numbers, strings and lists, so that they pass through JSON unchanged.
docs/sweeps.md describes the file.
"""

import contextlib
import hashlib
import json
import math
import warnings
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from roughgas.numeric import InputError, ValidityWarning
from roughgas.numeric.parameters import declared
from roughgas.numeric.system import Driving, gas_from
from roughgas.sim import simulate
from roughgas.sim.files.writing import write_file
from roughgas.sim.settings import Settings as RunSettings
from roughgas.sim.versions import results_version
from roughgas.validation.sweeps.grid import RUN, STARTS, SYSTEM, defaults, keywords

Settings = dict[str, Any]
Record = dict[str, Any]  # {"results": ..., "arrays": ...}, or {"error": text, "refused": bool}

FORMAT, FORMAT_VERSION = "roughgas point", 1
ARRAYS = (  # kept to nine digits, which is far below their noise and halves the files
    *("time", "collisions_series", "T_tr_series", "T_rot_series", "gamma", "velocity", "spin"),
    *(f"{name}_density{end}" for name in ("gamma", "gamma12", "velocity", "spin") for end in ("", "_err")),
)
FIRST_SIMULATOR = "967924dd0538f426"  # release 0.1.0's name for its simulator, whose results are version 1


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def simulator_of(settings: Settings) -> str:
    """A name that changes when the simulator's results for these settings do, and for no other reason."""
    number = results_version(_arguments(settings))
    return FIRST_SIMULATOR if number == 1 else f"results{number}"


def _arguments(settings: Settings) -> dict[str, Any]:
    short = {long: short for short, long in STARTS.items()}
    return {short.get(name, name): value for name, value in settings.items()}


def _cools(settings: Settings) -> bool:
    with contextlib.suppress(InputError), warnings.catch_warnings(action="ignore"):  # its run will tell
        return not settings["heating"] and RunSettings.from_flat(_arguments(settings)).cooling
    return False


def point(given: Mapping[str, Any], seed: int, replica: int = 0) -> Settings:
    """The complete settings of a point, with a seed that depends on nothing but the three arguments."""
    values = keywords(defaults(given) | dict(given))
    if "heating" not in values:
        values["heating"] = Driving(**{k: values[k] for k in declared(Driving) if k in values}).heating
    settings: Settings = {}
    for name, entry in (SYSTEM | RUN).items():
        # What is absent is left out, so that a new parameter leaves the seeds of older points alone.
        if (value := values.get(name)) is not None and not value == entry.default == 0:
            kind = str if isinstance(value, str) else int if isinstance(entry.default, int) else float
            settings[name] = kind(value)
    if "species" in values:
        settings["species"] = np.array(values["species"], float).tolist()
    if "collisions" not in given and settings["engine"] == "edmd" and _cools(settings):
        del settings["collisions"]  # `simulate` then stops while the gas is still uniform
    # 52 bits, which every JSON reader and a float64 column hold exactly.
    return settings | {"seed": int(digest([settings, seed, replica])[:13], 16)}


def compute(task: tuple[Settings, str]) -> Record:
    """Simulate one point, provided that this process has the simulator that the caller names."""
    settings, simulator = task
    if simulator != simulator_of(settings):
        raise RuntimeError("the worker has another version of the simulator than the process that asked")
    run_with = {name: value for name, value in settings.items() if name in (*declared(Driving), *RUN, "seed")}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ValidityWarning)  # they come back in the results
        run = simulate(gas_from(settings), **_arguments(run_with), progress=False)
    arrays = {name: [float(f"{value:.9g}") for value in run.arrays[name].tolist()] for name in ARRAYS}
    results = {name: np.asarray(value).tolist() for name, value in run.summary().items()}
    return {"results": results, "arrays": arrays}


def failure(error: Exception) -> Record:
    """The record of a point that gave no result. It is `refused` if its input was at fault."""
    refused = isinstance(error, InputError)
    message = str(error) if refused else f"{type(error).__name__}: {error}"
    return {"error": " ".join(message.split()), "refused": refused}


def _spelled(value: Any) -> Any:
    """Strict JSON has no numbers for inf and nan."""
    if isinstance(value, dict):
        return {key: _spelled(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_spelled(item) for item in value]
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def _numeric(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _numeric(item) for key, item in value.items()}
    if isinstance(value, list):
        return [item if isinstance(item, float) else _numeric(item) for item in value]
    return float(value) if value in ("inf", "-inf", "nan") else value


def read_point(path: Path) -> Record:
    """A stored point of this or any earlier release, whatever simulator made it."""
    try:
        record = _numeric(json.loads(path.read_bytes()))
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
        return self.folder / f"{digest(settings)[:24]}-{simulator_of(settings)}.json"

    def get(self, settings: Settings) -> Record | None:
        path = self._path(settings)
        if not path.exists():
            return None
        try:
            record = read_point(path)
            if record["settings"] == settings and record.get("simulator") == simulator_of(settings):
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
            "simulator": simulator_of(settings),
        }
        text = json.dumps(_spelled(head | {"settings": settings} | record), allow_nan=False)
        write_file(self._path(settings), text, "own")
