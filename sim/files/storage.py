"""Stored runs: one netCDF file, which is its own checkpoint while the run lasts."""

import contextlib
import dataclasses
import hashlib
import json
import os
import uuid
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.sim.measure.analysis import Results
from roughgas.sim.measure.observables import FACTS, OBSERVABLES
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Progress, Simulation

if TYPE_CHECKING:
    import xarray

FORMAT, FORMAT_VERSION = "roughgas run", 1
HDF5_SIGNATURE = b"\x89HDF\r\n\x1a\n"
SEAL = b"roughgas-sha256:"
BLOCK = 1 << 20


@contextlib.contextmanager
def atomic_write(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a temporary path, and put what was written there in the place of `path` in one step."""
    path = Path(os.path.realpath(path))
    temporary = path.with_name(f".{path.stem[:100]}.{uuid.uuid4().hex[:12]}.part{path.suffix[:20]}")
    try:
        yield temporary
        with temporary.open("rb+") as file:
            os.fsync(file.fileno())
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def check_free(path: Path, advice: str = "") -> None:
    """Refuse a path that is taken or cannot be written, and make its folder."""
    if path.is_dir():
        raise InputError(f"{path} is a folder: give the name of a file")
    if path.exists():
        raise InputError(f"{path} exists and is left as it is: choose another name{advice}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror} ({error.filename})") from None
    if not os.access(path.parent, os.W_OK):
        raise InputError(f"{path} cannot be written: no permission to write in its folder")


def _tables(simulation: Simulation) -> dict[str, Any]:
    """The state as plain arrays that share its memory."""
    records = simulation.particles._asdict() | {"rows": simulation.rows, "clock": simulation.clock.base}
    return {name: array.view(float).reshape(len(array), -1) for name, array in records.items()}


def as_dataset(settings: Settings, results: Results | None) -> "xarray.Dataset":
    import xarray

    attrs = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "version": version("roughgas"),
    } | settings.flat()
    attrs["seed"] = settings.seed if settings.seed < 2**63 else str(settings.seed)
    if results is None:
        return xarray.Dataset(attrs=attrs)
    data = xarray.Dataset(results.arrays, attrs=attrs | {"warnings": "\n".join(results.values["warnings"])})
    for name, each in OBSERVABLES.items():
        data[name] = ((), results.values[name], {"long_name": each.meaning})
        data[f"{name}_err"] = ((), results.values[f"{name}_err"], {"long_name": f"standard error of {name}"})
    for name, text in FACTS.items():
        data[name] = ((), results.values[name], {"long_name": text})
    return data


def save(path: Path, simulation: Simulation, results: Results | None) -> None:
    import xarray

    data = as_dataset(simulation.settings, results)
    data.attrs["finished"] = int(simulation.progress.stage == "done")
    tables = _tables(simulation)
    tables["rows"] = tables["rows"][: int(simulation.clock["row"]) + 1]
    state = xarray.Dataset(
        {name: ((f"{name}_index", f"{name}_field"), table) for name, table in tables.items()}
    )
    state["generator"] = ("word", simulation.rng.bit_generator.state["state"]["state"])
    state.attrs["progress"] = json.dumps(dataclasses.asdict(simulation.progress))
    with atomic_write(path) as temporary:
        data.to_netcdf(temporary, engine="h5netcdf")
        packed = {"rows": {"zlib": True, "complevel": 1}}
        state.to_netcdf(temporary, mode="a", group="state", engine="h5netcdf", encoding=packed)
        seal(temporary)


def _digest(file: BinaryIO, size: int) -> bytes:
    digest = hashlib.sha256()
    for start in range(0, size, BLOCK):
        digest.update(file.read(min(BLOCK, size - start)))
    return digest.digest()


def seal(path: Path) -> None:
    """Append a checksum, which netCDF readers ignore. HDF5 can misread a damaged file, or hang on it."""
    with path.open("rb+") as file:
        file.write(SEAL + _digest(file, path.stat().st_size))


def _check_seal(path: Path) -> None:
    try:
        with path.open("rb") as file:
            start, size = file.read(BLOCK), path.stat().st_size - len(SEAL) - 32
            file.seek(max(size, 0))
            end = file.read(len(SEAL) + 32)
            file.seek(0)
            if end.startswith(SEAL) and end == SEAL + _digest(file, size):
                return
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    if not start:
        kind = "empty"
    elif end.startswith(SEAL):
        kind = "damaged: its checksum is wrong"
    elif FORMAT.encode() in start and start.startswith(HDF5_SIGNATURE):
        kind = "truncated, or was changed by another program"
    elif HDF5_SIGNATURE.startswith(start[:8]):
        kind = "not a roughgas run, or a truncated one"
    else:
        kind = "not a roughgas run"
    raise InputError(f"{path} is {kind}; it is left as it is")


def read(path: Path) -> tuple[Simulation, Results | None]:
    """The stored state, and its results if measuring had begun."""
    _check_seal(path)
    import xarray

    options: dict[str, Any] = {"engine": "h5netcdf", "decode_times": False}
    with xarray.open_dataset(path, **options) as data:
        attrs = {name: np.asarray(value).tolist() for name, value in data.attrs.items()}
        if attrs["format_version"] != FORMAT_VERSION:
            raise InputError(
                f"{path} has format version {attrs['format_version']}, and this roughgas reads version "
                f"{FORMAT_VERSION}: upgrade roughgas"
            )
        data.load()
    simulation = Simulation(Settings.from_flat(attrs | {"seed": int(attrs["seed"])}))
    with xarray.open_dataset(path, group="state", cache=False, **options) as state:
        for name, table in _tables(simulation).items():
            table[: len(state[name]) if name == "rows" else None] = state[name].values
        generator = simulation.rng.bit_generator
        generator.state = dict(generator.state) | {"state": {"state": state["generator"].values}}
        simulation.progress = Progress(**json.loads(state.attrs["progress"]))
    if "T_tr" not in data:
        return simulation, None
    names = [*(name + end for name in OBSERVABLES for end in ("", "_err")), *FACTS]
    values = {name: data[name].item() for name in names} | {
        "warnings": (attrs["warnings"] or "").splitlines()
    }
    arrays = {str(name): (item.dims[0], item.values) for name, item in data.variables.items() if item.ndim}
    return simulation, Results(values, arrays)
