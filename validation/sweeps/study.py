"""`sweep`: from lists of parameters to one labelled dataset."""

import math
import os
import warnings
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from roughgas.numeric import Gas, InputError, ValidityWarning
from roughgas.sim.files.storage import atomic_write
from roughgas.validation.sweeps import grid
from roughgas.validation.sweeps.points import DEFAULTS, SIMULATOR, Record, point
from roughgas.validation.sweeps.runner import run_points
from roughgas.validation.sweeps.theory import theory_columns

FORMAT, FORMAT_VERSION = "roughgas sweep", 1
RENAMED = {
    "collisions": "pair_collisions",
    "transient": "transient_collisions",
}  # parameters have these names
FILES = ("sweep.nc", "sweep.csv", "sweep.png")


def sweep(
    *,
    replicas: int = 1,
    seed: int = 0,
    out: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    scheduler: Any = None,
    progress: bool = True,
    **parameters: Any,
) -> xr.Dataset:
    """Simulate and solve the theory on every combination of the parameters.

    parameters  those of `Gas`, `heating`, `model`, and those of `simulate`: engine, n, collisions, kicks,
                transient, and the starting temperatures as T_tr_start and T_rot_start. Each is one value, a
                list, or a range such as "0.1:0.9:5" or "0.01:10:7:log". engine="theory" simulates nothing.
    replicas    independent runs of each combination
    seed        with a point's own settings, it fixes that point's seed
    out         a folder for the points, the dataset (netCDF, CSV) and a plot; points found there are reused
    workers     processes on this machine; by default one for each core
    scheduler   the address of a Dask scheduler, or a `distributed.Client`, to use instead

    The dataset has one dimension for each parameter with several values, the simulators' results under their
    usual names, and the theory's as theory_T_tr and so on. A point that fails gives NaN, its reason in
    `error`, and a ValidityWarning. Raises InputError for an impossible value, or if all points are refused.

    >>> data = sweep(r=0.9, mu=[0.3, "inf"], rtm=0.4, engine="theory")
    >>> data.theory_R.round(4).values
    array([0.2938, 0.4   ])
    """
    axes = _axes(parameters, grid.whole_number("replicas", replicas, 1))
    seed = grid.whole_number("seed", seed, 0)
    if workers is not None:
        grid.whole_number("workers", workers, 1)
        if scheduler is not None:
            raise InputError("workers and scheduler exclude each other: a scheduler has its own workers")
    folder = None if out is None else _claim(Path(out))
    shape = [len(values) for values in axes.values()]
    columns = {
        name: np.array(values)[index.ravel()]
        for (name, values), index in zip(axes.items(), np.indices(shape, dtype=np.int32), strict=True)
    }
    theory, reasons = theory_columns(columns)
    attrs = {"format": FORMAT, "format_version": FORMAT_VERSION, "roughgas": version("roughgas")}

    if axes["engine"] == ["theory"]:
        results, refused, counts = {"error": reasons}, all(reasons), {"computed": 0, "reused": 0}
    else:
        rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        points = [point(row, seed, int(row["replica"])) for row in rows]
        outcome = run_points(
            points, folder and folder / "points", workers=workers, scheduler=scheduler, progress=progress
        )
        results = {"seed": np.array([one["seed"] for one in points])} | _results(outcome.records, reasons)
        refused = all(record.get("refused") for record in outcome.records)
        counts = {"computed": outcome.computed, "reused": outcome.reused}
        attrs |= {"simulator": SIMULATOR, "sweep_seed": seed}
    if refused:
        raise InputError(results["error"][0])

    notes: dict[str, Any] = {name: results.pop(name) for name in ("warnings", "error") if name in results}
    results |= {f"theory_{name}": values for name, values in theory.items()} | notes
    data = xr.Dataset(
        {name: (list(axes), values.reshape(shape)) for name, values in results.items()}, axes, attrs
    ).squeeze()
    if folder:
        _write(data, folder)
    for name, what in (("error", "failed"), ("warnings", "came with warnings")):
        if texts := [text for text in notes.get(name, ()) if text]:
            message = f"{len(texts)} of {len(reasons)} points {what} (see `{name}`), first: {texts[0]}"
            warnings.warn(message, ValidityWarning, stacklevel=2)
    return data.assign_attrs(counts)  # not in the files, which do not depend on how the sweep was broken up


def _axes(parameters: dict[str, Any], replicas: int) -> dict[str, list[Any]]:
    grid.refuse_unknown(parameters, (*grid.PARAMETERS, *grid.OPTIONS), "the sweep's parameters")
    given = {name: grid.axis(name, value) for name, value in parameters.items() if value is not None}
    if given.get("rtm") == [-1] or (given.get("model") == ["A"] and given.get("engine") == ["theory"]):
        given.setdefault("mu", [math.inf])
    elif given.get("mu") == [0]:
        given.setdefault("rtm", [-1.0])
    if missing := [name for name in ("r", "mu", "rtm") if name not in given]:
        raise InputError(f"{' and '.join(missing)} must be given")
    defaults = DEFAULTS | {"model": "E"}
    if "theory" in given.get("engine", ()):
        unused = [name for name in grid.SIMULATION if name in given and given[name] != ["theory"]]
        if unused := unused + ["replicas"] * (replicas > 1):
            raise InputError(f"engine theory simulates nothing, so it takes no further {' or '.join(unused)}")
        defaults |= dict.fromkeys(grid.SIMULATION)
    axes = {
        name: given[name] if name in given else grid.axis(name, defaults[name])
        for name in grid.PARAMETERS
        if name in given or defaults[name] is not None
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ValidityWarning)
        Gas(r=1, mu=0, rtm=0, nu=max(axes["nu"]), dim=min(axes["dim"]))  # a density that no point can have
    if (size := math.prod(map(len, axes.values())) * replicas) > grid.MOST_POINTS:
        raise InputError(f"a grid of {size} points is not allowed: the limit is {grid.MOST_POINTS}")
    return axes if axes["engine"] == ["theory"] else axes | {"replica": list(range(replicas))}


def _claim(folder: Path) -> Path:
    """A sweep replaces no files but its own summaries, which it can always make again from its points."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file: the results of a sweep need a folder")
    if not (folder / "points").is_dir():
        for name in FILES:
            if (folder / name).exists():
                raise InputError(f"{folder / name} exists, and no sweep here wrote it: choose another folder")
    (folder / "points").mkdir(parents=True, exist_ok=True)
    return folder


def _results(records: list[Record], reasons: Any) -> dict[str, Any]:
    """The records as columns. Timings stay in the point files, so that equal sweeps give equal datasets."""
    rows = [record.get("results", {}) for record in records]
    names = dict.fromkeys(name for row in rows for name in row if name not in ("seconds", "warnings"))
    columns = {RENAMED.get(name, name): np.array([row.get(name) for row in rows], float) for name in names}
    notes = [
        "; ".join([*row.get("warnings", ()), *([f"theory: {reason}"] if reason else ())])
        for row, reason in zip(rows, reasons, strict=True)
    ]
    errors = [record.get("error", "") for record in records]
    return columns | {"warnings": np.array(notes, object), "error": np.array(errors, object)}


def table(data: xr.Dataset) -> dict[str, Any]:
    """The parameters and results of a sweep as flat columns, in grid order."""
    names = [name for name in (*grid.PARAMETERS, "replica") if name in data.coords] + list(map(str, data))
    return {name: data[name].variable.set_dims(dict(data.error.sizes)).values.ravel() for name in names}


def _write(data: xr.Dataset, folder: Path) -> None:
    from roughgas.validation.sweeps.plots import sweep_figure

    netcdf, text, picture = (folder / name for name in FILES)
    with atomic_write(netcdf) as temporary:
        # An xarray that is older than pandas 3 does not recognise text by itself.
        texts = {name: {"dtype": str} for name in data if data[name].dtype == object}
        data.to_netcdf(temporary, engine="h5netcdf", encoding=texts)
    with atomic_write(text) as temporary:
        flat = xr.Dataset({name: ("point", values) for name, values in table(data).items()})
        flat.to_dataframe().to_csv(temporary, index=False)
    if figure := sweep_figure(data):
        with atomic_write(picture) as temporary:
            figure.savefig(temporary, format="png")
    else:
        picture.unlink(missing_ok=True)  # it would show an earlier grid
