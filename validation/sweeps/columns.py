"""Results in a dataset and in a table. Most are one number; a stress and a mixture's have their own axes."""

import itertools
from collections.abc import Mapping

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from roughgas.numeric.errors import Array
from roughgas.validation.sweeps.grid import Axes, species_count

Column = NDArray[np.generic]  # its first axis runs over the points


def own_axes(axes: Axes) -> dict[str, list[str] | list[int]]:
    """Those that results may have beside the parameters'. A sweep without shear or species has none."""
    space = list("xyz"[: max(axes["dim"])] if "shear_rate" in axes else "")
    species = list(range(1, species_count(axes) + 1))
    return {name: labels for name, labels in (("i", space), ("j", space), ("species", species)) if labels}


def axes_of_result(name: str) -> tuple[str, ...]:
    name = name.removeprefix("theory_")
    return ("i", "j") if name.startswith("stress") else ("species",) if name.startswith("species_") else ()


def blank_column(name: str, length: int, axes: Axes) -> Array | None:
    """NaN for every point, or None for a result that has no place in this sweep."""
    own = own_axes(axes)
    if not own.keys() >= set(axes_of_result(name)):
        return None
    return np.full((length, *(len(own[axis]) for axis in axes_of_result(name))), np.nan)


def fill(column: Array, rows: int | NDArray[np.intp], values: Array) -> None:
    """A stress in two dimensions fills a corner of the room for one in three."""
    sizes = values.shape[np.ndim(rows) :]
    column[(rows, *map(slice, sizes))] = values


def variable(name: str, column: Column, over: Axes, axes: Axes) -> xr.Variable:
    """From a column `over` some of the axes, one over all."""
    own = dict(zip(axes_of_result(name), column.shape[1:], strict=True))
    found = xr.Variable([*over, *own], column.reshape([*map(len, over.values()), *own.values()]))
    return found.set_dims({axis: len(values) for axis, values in axes.items()} | own).copy()


def table(data: xr.Dataset) -> dict[str, Column]:
    """The parameters and results of a sweep, with a row for each point in grid order."""
    grid, inner = dict(data.error.sizes), {axis for name in data for axis in axes_of_result(str(name))}
    columns = {}
    for name in [*(name for name in data.coords if name not in inner), *data]:
        own = {axis: data.sizes[axis] for axis in axes_of_result(str(name))}
        columns[str(name)] = data[name].variable.set_dims(grid | own).values.reshape(-1, *own.values())
    return columns


def flattened(columns: Mapping[str, Column]) -> dict[str, Column]:
    """With stress_xy, species_T_tr_1, species_T_tr_1_err and the like."""
    flat = {}
    for name, column in columns.items():
        stem, end = (name[:-4], "_err") if name.endswith("_err") else (name, "")
        for index in itertools.product(*map(range, column.shape[1:])):
            place = "".join("xyz"[i] for i in index) if len(index) != 1 else index[0] + 1
            flat[f"{stem}_{place}{end}" if index else name] = np.moveaxis(column, 0, -1)[index]
    return flat
