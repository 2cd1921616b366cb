"""Stored runs: one netCDF file, which is its own checkpoint while the run lasts."""

import io
import json
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.errors import InputError
from roughgas.sim.files import checkpoint, guards
from roughgas.sim.files.writing import Name, Replace, writing
from roughgas.sim.measure.analysis import Results, analyse
from roughgas.sim.measure.observables import FACTS, OBSERVABLES, observables
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Simulation, replicas_of

if TYPE_CHECKING:
    import h5py
    import xarray

FORMAT, FORMAT_VERSION = "roughgas run", 2
AXES = {axis for each in OBSERVABLES.values() for axis in each.axes}


class Stored(NamedTuple):
    simulations: list[Simulation]  # the replicas
    results: Results | None  # if measuring had begun
    release: str  # that computed the results


def _attribute(value: ArrayLike) -> ArrayLike:
    """It is flat and has 64 bits, and a list of one is a number. What does not fit is stored as JSON."""
    fits = np.shape(value) != (1,) and np.ndim(value) < 2 and not (isinstance(value, int) and value >= 2**63)
    return value if fits else json.dumps(value)


def settings_of(attributes: Mapping[str, object]) -> Settings:
    """Those of a stored run, or of its dataset."""
    values = {name: np.asarray(value).tolist() for name, value in attributes.items()}
    texts = {name: text for name, text in values.items() if isinstance(text, str) and name != "warnings"}
    coded = {name: json.loads(text) for name, text in texts.items() if text.isdecimal() or text[:1] == "["}
    return Settings.from_flat(values | coded)


def _axes(name: str) -> tuple[str, ...]:
    """Of a series, a distribution, or an axis itself."""
    stem = name.split("_density")[0].removesuffix("12")
    if not name.endswith("_series"):
        return (stem,)
    each = OBSERVABLES.get(name.removesuffix("_series"))
    return ("time", *(each.axes if each else ()))


def as_dataset(stored: Stored) -> "xarray.Dataset":
    import xarray

    settings, results = stored.simulations[0].settings, stored.results
    attrs: dict[str, object] = {"format": FORMAT, "format_version": FORMAT_VERSION, "version": stored.release}
    attrs |= {name: _attribute(value) for name, value in settings.flat().items()}
    attrs["replicas"] = len(stored.simulations)
    if results is None:
        return xarray.Dataset(attrs=attrs)
    attrs |= {"warnings": "\n".join(results.warnings.values()), "warning_kinds": " ".join(results.warnings)}
    described: dict[str, tuple[tuple[str, ...], str]] = {}
    for name, each in observables(settings).items():
        described |= {
            name: (each.axes, each.meaning),
            f"{name}_err": (each.axes, f"standard error of {name}"),
        }
    described |= {name: ((), meaning) for name, meaning in FACTS.items()}
    numbers = {
        name: (axes, results.values[name], {"long_name": text}) for name, (axes, text) in described.items()
    }
    return xarray.Dataset(
        {name: (_axes(name), values) for name, values in results.arrays.items()} | numbers, attrs=attrs
    )


def snapshot_of(simulations: list[Simulation]) -> Stored:
    """The run as it stands, with its results so far."""
    results = analyse(simulations) if any(each.measured for each in simulations) else None
    return Stored(simulations, results, version("roughgas"))


def save(name: Name, stored: Stored, replace: Replace) -> None:
    """The file is built in memory, since HDF5 takes the process down if the disk fills under it."""
    import h5py

    data, content = as_dataset(stored), io.BytesIO()
    data.attrs["finished"] = int(all(each.finished for each in stored.simulations))
    data.to_netcdf(content, engine="h5netcdf")
    with h5py.File(content, "r+") as file:
        checkpoint.write_state(file.create_group("state"), stored.simulations)
    with writing(name, replace, ", or resume it") as output:
        output.writelines([content.getbuffer(), guards.seal_of(content.getbuffer())])


def _results(
    found: Mapping[str, np.ndarray], attrs: Mapping[str, str], simulations: Sequence[Simulation]
) -> Results:
    """As they were stored. What the file lacks, such as a newer observable, is computed from its state."""
    names = [*(name + end for name in observables(simulations[0].settings) for end in ("", "_err")), *FACTS]
    values = {
        name: found[name] if found[name].ndim else found[name].item() for name in names if name in found
    }
    arrays = {name: array for name, array in found.items() if array.ndim and name not in names}
    if len(values) == len(names) and "warning_kinds" in attrs:
        warnings = dict(zip(attrs["warning_kinds"].split(), attrs["warnings"].splitlines(), strict=False))
    else:
        fresh = analyse(simulations)
        values, arrays, warnings = fresh.values | values, fresh.arrays | arrays, fresh.warnings
    return Results(values | {"stationary": bool(values["stationary"])}, arrays, warnings)


def _plain(attribute: object) -> Any:
    """netCDF holds a number as a list of one, and an empty text as nothing."""
    value = np.asarray(attribute).tolist()
    value = value[0] if isinstance(value, list) and len(value) == 1 else value
    return value if isinstance(value, str | int | float | list) else ""


def _is_variable(item: "h5py.HLObject") -> bool:
    """Neither a group, nor an axis without values."""
    return hasattr(item, "shape") and item.name[1:] not in AXES


def read(path: Path) -> Stored:
    import h5py

    content = guards.checked_content(path, FORMAT)
    try:
        with h5py.File(io.BytesIO(content), "r") as file:
            attrs = {name: _plain(value) for name, value in file.attrs.items()}
            if attrs["format"] != FORMAT:
                raise KeyError("format")
            if (stated := int(attrs["format_version"])) > FORMAT_VERSION:
                raise InputError(
                    f"{path} has format version {stated}, and this roughgas reads up to {FORMAT_VERSION}: "
                    "upgrade roughgas"
                )
            replicas = replicas_of(settings_of(attrs), int(attrs.get("replicas", 1)))
            simulations = checkpoint.read_state(file["state"], replicas, stated, str(path))
            found = {
                name: np.asarray(variable[...]) for name, variable in file.items() if _is_variable(variable)
            }
            measured = any(each.measured for each in simulations)
            return Stored(
                simulations, _results(found, attrs, simulations) if measured else None, attrs["version"]
            )
    except InputError:
        raise
    except (OSError, LookupError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(
            f"{path} is damaged, or was rewritten without a run's state ({type(error).__name__}: {error}); "
            "it is left as it is"
        ) from None
