"""`sweep`: from lists of parameters to one labelled dataset, and its files."""

import itertools
import math
import sys
import warnings
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from roughgas.numeric import InputError, ValidityWarning
from roughgas.sim.files.netcdf import netcdf_bytes
from roughgas.sim.files.writing import Name, WriteError, writable, write_file, writing
from roughgas.sim.workers import Scheduler, Workers
from roughgas.validation.sweeps.columns import (
    Column,
    blank_column,
    fill,
    flattened,
    own_axes,
    table,
    variable,
)
from roughgas.validation.sweeps.grid import REPLICAS, RUN, SEED, Axes, axes_of
from roughgas.validation.sweeps.points import Record, point, simulator_of
from roughgas.validation.sweeps.runner import run_points
from roughgas.validation.sweeps.theory import theory_columns

FORMAT, FORMAT_VERSION = "roughgas sweep", 1
RENAMED = {
    "collisions": "pair_collisions",
    "transient": "transient_collisions",
}  # parameters have these names
FILES = ("sweep.nc", "sweep.csv", "sweep.png")
LARGE = 10_000  # points, from which a sweep says at once that it has begun


def sweep(
    *,
    replicas: int = 1,
    seed: int = 0,
    out: Name | None = None,
    workers: int | None = None,
    scheduler: Scheduler = None,
    progress: bool = True,
    **parameters: Any,
) -> xr.Dataset:
    """Simulate and solve the theory on every combination of the parameters.

    parameters  those of `Gas`, of the driving and of `simulate`, and `model`. The starting temperatures are
                T_tr_start and T_rot_start. Each is one value, a list, or a range such as "0.1:0.9:5" or
                "0.01:10:7:log". engine="theory" simulates nothing.
    species     for a mixture, a row [radius, mass, share] for each species, whose entries may vary too
    replicas    independent runs of each combination
    seed        with a point's own settings, it fixes that point's seed
    out         a folder for the points, the dataset (netCDF, CSV) and a plot; points found there are reused
    workers     processes on this machine; by default one for each core
    scheduler   the address of a Dask scheduler, or a `distributed.Client`, to use instead

    The dataset has one dimension for each parameter with several values, the simulators' results under their
    usual names, and the theory's as theory_T_tr and so on. A point that fails gives NaN, its reason in
    `error`, and a ValidityWarning; a full disk gives one too. Raises InputError for an impossible value, or
    if all points are refused.

    >>> data = sweep(r=0.9, mu=[0.3, "inf"], rtm=0.4, engine="theory")
    >>> data.theory_R.round(4).values
    array([0.2938, 0.4   ])
    """
    data = dataset_of(parameters, Workers(workers, scheduler), replicas, seed, out, progress)
    try:
        if out is not None:
            write_files(data, out)
    except WriteError as error:  # raising it would lose the results
        warnings.warn(str(error), ValidityWarning, stacklevel=2)
    return data


def dataset_of(
    parameters: dict[str, Any],
    pool: Workers,
    replicas: int = 1,
    seed: int = 0,
    out: Name | None = None,
    progress: bool = True,
) -> xr.Dataset:
    """All of `sweep` but the writing of its three files."""
    axes, seed = axes_of(parameters, REPLICAS.check(replicas)), SEED.check(seed)
    folder = None if out is None else _claim(Path(out).expanduser())
    if progress and (size := math.prod(map(len, axes.values()))) >= LARGE:
        print(f"a sweep of {size} points", file=sys.stderr)
    solved = {name: values for name, values in axes.items() if name not in (*RUN, "replica")}
    theory, reasons = theory_columns(solved, progress)
    attrs = {"format": FORMAT, "format_version": FORMAT_VERSION, "roughgas": version("roughgas")}
    results: dict[str, xr.Variable] = {}
    notes = {"error": variable("error", reasons, solved, axes)}
    refused, counts = all(reasons), {"computed": 0, "reused": 0}
    if axes["engine"] != ["theory"]:
        # The default length is each point's own matter: a cooling one may end sooner.
        stated = {k: v for k, v in axes.items() if k != "collisions" or parameters.get(k) is not None}
        rows = (dict(zip(stated, row, strict=True)) for row in itertools.product(*stated.values()))
        points = [point(row, seed, row["replica"]) for row in rows]
        with pool:
            outcome = run_points(points, folder and folder / "points", pool, progress=progress)
        columns = {"seed": np.array([one["seed"] for one in points])} | _results(outcome.records, axes)
        results = {name: variable(name, column, axes, axes) for name, column in columns.items()}
        texts = _notes(outcome.records, notes["error"].values.ravel())
        notes = {name: variable(name, column, axes, axes) for name, column in texts.items()}
        refused = all(record.get("refused") for record in outcome.records)
        counts = {"computed": outcome.computed, "reused": outcome.reused}
        attrs |= {"simulator": " ".join(sorted(set(map(simulator_of, points)))), "sweep_seed": seed}
    if refused:
        raise InputError(notes["error"].values.flat[0])

    for name, what in (("error", "failed"), ("warnings", "came with warnings")):
        if name in notes and (said := notes[name].values[notes[name].values != ""]).size:
            message = f"{said.size} of {notes[name].size} points {what} (see `{name}`), first: {said[0]}"
            warnings.warn(message, ValidityWarning, stacklevel=3)
    results |= {f"theory_{name}": variable(name, column, solved, axes) for name, column in theory.items()}
    data = xr.Dataset(results | notes, axes | own_axes(axes), attrs | counts)
    return data.squeeze([name for name, values in axes.items() if len(values) == 1])


def _claim(folder: Path) -> Path:
    """A sweep replaces no files but its own summaries, which it can always make again from its points."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file: the results of a sweep need a folder")
    netcdf, *others = (folder / name for name in FILES)
    ours = FORMAT.encode() in netcdf.read_bytes() if netcdf.is_file() else None
    for path in (netcdf, *others):
        if path.exists() and not (ours if path == netcdf else (folder / "points").is_dir()):
            raise InputError(f"{path} exists, and no sweep here wrote it: choose another folder")
    for path in others:
        writable(path)
    (folder / "points").mkdir(exist_ok=True)
    return folder


def _results(records: Sequence[Record], axes: Axes) -> dict[str, Column]:
    """The records as columns. Timings stay in the point files, so that equal sweeps give equal datasets."""
    rows = [record.get("results", {}) for record in records]
    columns: dict[str, Column] = {}
    for name in dict.fromkeys(name for row in rows for name in row if name not in ("seconds", "warnings")):
        if (column := blank_column(name, len(rows), axes)) is not None:
            for index, row in enumerate(rows):
                fill(column, index, np.array(row.get(name), float))
            columns[RENAMED.get(name, name)] = column
    return columns


def _notes(records: Sequence[Record], reasons: Column) -> dict[str, Column]:
    """Beside a simulation, a theory that has no answer is only a warning."""
    doubts = [
        "; ".join(
            [*record.get("results", {}).get("warnings", ()), *([f"theory: {reason}"] if reason else ())]
        )
        for record, reason in zip(records, reasons, strict=True)
    ]
    errors = [record.get("error", "") for record in records]
    return {"warnings": np.array(doubts, object), "error": np.array(errors, object)}


def write_files(data: xr.Dataset, out: Name) -> list[Path]:
    """Write the dataset, its table and, if it has one, its picture."""
    from roughgas.plotting import save_figure
    from roughgas.validation.sweeps.plots import sweep_figure

    netcdf, text, picture = (Path(out).expanduser() / name for name in FILES)
    stored = data.copy()
    del stored.attrs["computed"], stored.attrs["reused"]  # they depend on how the sweep was broken up
    write_file(netcdf, netcdf_bytes(stored), "own")
    with writing(text) as file:
        pd.DataFrame(flattened(table(data))).to_csv(file, index=False)
    if figure := sweep_figure(data):
        save_figure(figure, picture)
        return [netcdf, text, picture]
    picture.unlink(missing_ok=True)  # it would show an earlier grid
    return [netcdf, text]
