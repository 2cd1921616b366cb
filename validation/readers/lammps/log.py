"""Chooses the runs of a LAMMPS or LIGGGHTS log, reads each, and joins them."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.validation.readers.lammps.pairs import state_pairs
from roughgas.validation.readers.lammps.series import read_series
from roughgas.validation.readers.lammps.tables import HEADINGS, Table, tables_of
from roughgas.validation.readers.lammps.thermo import Thermo
from roughgas.validation.readers.request import Request
from roughgas.validation.readers.temperatures import Temperatures, alike, series_of, warn
from roughgas.validation.readers.text import Lines


def _continues(before: Table, table: Table) -> bool:
    """Whether nothing that matters has changed between two runs."""
    if not np.array_equal(before.setup.box, table.setup.box, equal_nan=True):
        return False
    one, other = (
        (each.names, each.setup.fixes, each.setup.contact, each.setup.census.kinds, each.setup.flow.cause)
        for each in (before, table)
    )
    steady = [index for index, name in enumerate(table.names) if name in HEADINGS]
    return one == other and bool(steady) and alike(before.rows[-1, steady], table.rows[0, steady])


def _choose(lines: Lines, request: Request) -> tuple[list[Table], int]:
    """The tables asked for, and how many the log holds."""
    wanted, elapsed, since, first = request.use("run"), None, 1, 1
    kept: list[Table] = []
    before = None
    for table in tables_of(lines):
        since, before = since if before and _continues(before, table) else table.number, table
        if wanted is None and (len(table.rows) > 1 or not kept or len(kept[0].rows) == 1):
            kept, first = [table], since  # a closing `run 0` is not the run of interest
        elif wanted and table.number in wanted:
            kept.append(table)
        table.elapsed, elapsed = elapsed, None
        if {"Step", "Time"} <= set(table.names):
            elapsed = tuple(table.rows[-1, [table.names.index("Step"), table.names.index("Time")]])
        elif "Step" in table.names and (timestep := table.setup.timestep):
            begin, end = table.rows[[0, -1], table.names.index("Step")]
            start = table.elapsed[1] if table.elapsed and table.elapsed[0] == begin else begin * timestep
            elapsed = end, start + (end - begin) * timestep
    assert before
    if not kept:
        raise InputError(f"this run is not allowed: the log holds runs 1 to {before.number}")
    if wanted is None and first < (last := kept[0].number):
        span = f"{first}-" + (str(last) if last < before.number else "")
        warn(
            f"only run {last} was read, though it just continues the ones before it: --run {span} joins them"
        )
    return kept, before.number


def _joined(runs: list[Temperatures]) -> Temperatures:
    last = runs[-1]
    objections = list(dict.fromkeys(objection for run in runs for objection in run.objections))
    for name in dict.fromkeys(["n", *(name for run in runs for name in run.parameters)]):
        if not all(alike(run.taken.value(name), last.taken.value(name), 1e-3) for run in runs):
            objections.append(f"the runs differ in {name}")
    if len({run.T_rot is None for run in runs}) > 1:
        raise InputError("some of these runs print the spin and some do not: choose others with --run")
    parts = [series_of(run) | {"time": run.time} for run in runs]
    series = {
        name: np.concatenate([part[name] for part in parts])
        if all(name in part and part[name].shape[1:] == values.shape[1:] for part in parts)
        else None
        for name, values in parts[-1].items()
    }
    missing = list(dict.fromkeys(name for run in runs for name in run.missing))
    return replace(last, objections=objections, missing=missing, **series)  # type: ignore[arg-type]


def read_log(lines: Lines, request: Request) -> Temperatures:
    tables, count = _choose(lines, request)
    numbers = "-".join(dict.fromkeys(str(table.number) for table in (tables[0], tables[-1])))
    thermos = [Thermo(table, request) for table in tables]
    for thermo in thermos:
        thermo.facts.state("run", f"{numbers} of {count}", "--run picks others" if count > 1 else "")
        if damaged := thermo.table.damaged:
            warn(f"left out {len(damaged)} damaged or stray row(s), the first on line {damaged[0]}")
    times = [thermo.time for thermo in thermos]
    for before, after in pairwise(times):
        if math.isclose(before[-1], after[0], rel_tol=1e-12):
            after[0] = before[-1]
        elif after[0] < before[-1]:
            raise InputError(f"time goes back within runs {numbers}, so they cannot be joined")
    counts = [np.ones(len(thermo.rows)) if thermo.counts is None else thermo.counts for thermo in thermos]
    inside = np.zeros(sum(map(len, times)), dtype=bool)
    inside[thermos[-1].request.window(np.concatenate(times), np.concatenate(counts))] = True
    masks = np.split(inside, np.cumsum([len(time) for time in times])[:-1])
    for thermo, mask in zip(thermos, masks, strict=True):
        if mask.any():
            thermo.keep(np.flatnonzero(mask))
    thermos = [thermo for thermo, mask in zip(thermos, masks, strict=True) if mask.any()]
    data = _joined([read_series(thermo) for thermo in thermos])
    state_pairs([thermo.setup for thermo in thermos], data)
    return data
