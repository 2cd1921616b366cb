"""The runs of a LAMMPS or LIGGGHTS log: each thermo table, with the state of the input at its start."""

import math
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from roughgas.numeric import InputError
from roughgas.validation.readers.lammps.input import Setup
from roughgas.validation.readers.lammps.thermo import Thermo
from roughgas.validation.readers.temperatures import Array, Request, Temperatures, warn
from roughgas.validation.readers.text import Lines, shown

MAX_DEFINITIONS = 2000  # at one time; each run copies them
HEADINGS = {"Step", "Time", "KinEng", "Temp"}
MULTI_ROW = re.compile(r"-{4,} Step +(\d+) -+ CPU")
LOOP = re.compile(r"Loop time of \S+ on \d+ procs.{0,40}? for \d+ steps with (\d{1,15}) atoms")
RESTART = re.compile(r"LAMMPS \(|LIGGGHTS \(|run\s+\d")
NUMBERS = re.compile(r"[-+.,\deE\s]*")


@dataclass
class Table:
    number: int
    setup: Setup
    names: list[str]
    values: array = field(default_factory=lambda: array("d"))
    final_count: int | None = None
    elapsed: tuple[float, float] | None = None  # the step and the time at which the run before it ended
    damaged: list[int] = field(default_factory=list)  # lines

    @property
    def rows(self) -> Array:
        return np.frombuffer(self.values).reshape(-1, len(self.names))


def _floats(words: list[str]) -> list[float] | None:
    try:
        return [float(word) for word in words]
    except ValueError:
        return None


def _one_row_a_line(lines: Lines) -> Lines:
    """The whole lines of a log, with the yaml and multi-line styles rewritten as a header and rows."""
    block: dict[str, str] = {}
    header: list[str] = []
    number = 0
    for number, line in lines:
        if not line.endswith("\n"):
            if line.strip() and not line.startswith("Total wall time"):
                warn(f"the log is cut off in line {number}, which was left out")
            break
        words = line.split()
        if block and words and len(words) % 3 == 0 and set(words[1::3]) == {"="}:
            block.update(zip(words[::3], words[2::3], strict=True))
            continue
        if block and not line.startswith("WARNING"):
            if not header:
                header = list(block)
                yield number, " ".join(header)
            yield number, " ".join(block.values())
            block = {}
        if start := MULTI_ROW.match(line):
            block = {"Step": start[1]}
        elif line.startswith("keywords: ["):
            yield number, " ".join(re.findall(r"'([^']*)'", line))
        elif line.startswith("  - ["):
            yield number, line.strip()[3:-1].replace(",", " ")
        elif words != ["data:"]:
            header = [] if line.startswith("Loop time") else header
            yield number, line
    if header and list(block) == header:
        yield number, " ".join(block.values())


def tables_of(lines: Lines) -> Iterator[Table]:
    """Yield the tables one by one, so that only those wanted need to be kept."""
    setup, count, padding = Setup(), 0, 0
    table: Table | None = None
    header: list[str] = []
    command = ""
    for number, line in _one_row_a_line(lines):
        words = line.split()
        if not words or line.startswith(("WARNING", "INFO")):
            continue
        row = _floats(words)
        if line.startswith("ERROR"):
            warn(f"the simulation stopped with an error in line {number}: {shown(line, 100)}")
        if table is None and row and len(row) == len(header):
            custom = command == "run" and len(header) == len(setup.keywords or [])
            if (custom or HEADINGS & set(header)) and command != "minimize":
                count += 1
                table = Table(count, setup.copy(), header)
                # What `fix print` writes between the rows lacks their padding.
                padding = (
                    line.index(words[0]) + len(words[0]) if line[0] == " " and header[0] == "Step" else 0
                )
        if table is None:
            if not row:
                header = words
                first = setup.read(line)
                if len(setup.fixes) + len(setup.computes) + len(setup.aliases) > MAX_DEFINITIONS:
                    raise InputError(
                        f"line {number}: more than the limit of {MAX_DEFINITIONS} fixes and computes"
                    )
                command = first if first in ("run", "minimize") and _floats(words[1:2]) else command
                if loop := LOOP.match(line):  # a minimization, or a run whose table is unreadable
                    setup.after_run(int(loop[1]))
                    command = "" if command == "minimize" else "run"
        elif row and len(row) == len(table.names) and (line[0] == " " or len(words[0]) >= padding):
            table.values.extend(row)
        elif (loop := LOOP.match(line)) or RESTART.match(line):
            table.final_count = int(loop[1]) if loop else None
            yield table
            setup.after_run(table.final_count)
            setup.read(line)
            table, header, command = None, [], ""
        elif _floats(words[:1]) and (len(words) == len(table.names) or NUMBERS.fullmatch(line)):
            table.damaged.append(number)
    if table:
        yield table
    elif command == "run" and count:
        warn("the last run of the log has no whole row, so it is not counted")
    elif not count:
        raise InputError("the log holds no table of thermodynamic output")


def _choose(lines: Lines, request: Request) -> tuple[list[Table], int]:
    """The tables asked for, and how many the log holds."""
    wanted, count, elapsed = request.runs(), 0, None
    kept: list[Table] = []
    for table in tables_of(lines):
        count = table.number
        if wanted is None and (len(table.rows) > 1 or not kept or len(kept[0].rows) == 1):
            kept = [table]  # a closing `run 0` is not the run of interest
        elif wanted and count in wanted:
            kept.append(table)
        table.elapsed, elapsed = elapsed, None
        if {"Step", "Time"} <= set(table.names):
            elapsed = tuple(table.rows[-1, [table.names.index("Step"), table.names.index("Time")]])
        elif "Step" in table.names and (timestep := table.setup.timestep):
            first, last = table.rows[[0, -1], table.names.index("Step")]
            start = table.elapsed[1] if table.elapsed and table.elapsed[0] == first else first * timestep
            elapsed = last, start + (last - first) * timestep
    if not kept:
        raise InputError(f"run = {request.run} is not allowed: the log holds runs 1 to {count}")
    return kept, count


def _joined(runs: list[Temperatures]) -> Temperatures:
    last = runs[-1]
    objections = list(dict.fromkeys(objection for run in runs for objection in run.objections))
    for name in ("n", "dim", "radius", "mass", "q", "nu", "heating", "contact law"):
        values = {run.taken.value(name) for run in runs}
        if len({f"{value:.4g}" if isinstance(value, float) else value for value in values}) > 1:
            objections.append(f"the runs differ in {name}")
    spins = [run.T_rot for run in runs if run.T_rot is not None]
    if 0 < len(spins) < len(runs):
        raise InputError("some of these runs print the spin and some do not: choose others with --run")
    time, T_tr = np.concatenate([run.time for run in runs]), np.concatenate([run.T_tr for run in runs])
    missing = sorted({name for run in runs for name in run.missing})
    return Temperatures(time, T_tr, np.concatenate(spins) if spins else None, last.taken, objections, missing)


def read_log(lines: Lines, request: Request) -> Temperatures:
    tables, count = _choose(lines, request)
    numbers = "-".join(dict.fromkeys(str(table.number) for table in (tables[0], tables[-1])))
    thermos = [Thermo(table.setup, table.names, table.rows, request) for table in tables]
    for table, thermo in zip(tables, thermos, strict=True):
        thermo.facts.state("run", f"{numbers} of {count}", "--run picks others" if count > 1 else "")
        if table.damaged:
            warn(
                f"left out {len(table.damaged)} damaged or stray row(s), the first on line {table.damaged[0]}"
            )
    times = [thermo.times(table.elapsed) for table, thermo in zip(tables, thermos, strict=True)]
    for before, after in pairwise(times):
        if math.isclose(before[-1], after[0], rel_tol=1e-12):
            after[0] = before[-1]
        elif after[0] < before[-1]:
            raise InputError(f"time goes back within runs {numbers}, so they cannot be joined")
    inside = np.zeros(sum(map(len, times)), dtype=bool)
    inside[request.window(np.concatenate(times))] = True
    masks = np.split(inside, np.cumsum([len(time) for time in times])[:-1])
    runs = zip(tables, thermos, times, map(np.flatnonzero, masks), strict=True)
    return _joined(
        [thermo.read(time, rows, table.final_count) for table, thermo, time, rows in runs if rows.size]
    )
