"""Tells a file's format from its content, and hands it to that reader."""

import contextlib
import math
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from roughgas.numeric.errors import InputError, checked
from roughgas.numeric.gas import Gas
from roughgas.numeric.parameters import declared
from roughgas.validation.readers.columns import parse_columns
from roughgas.validation.readers.lammps.log import read_log
from roughgas.validation.readers.particles.series import read_dumps
from roughgas.validation.readers.stored import MAGIC, read_stored
from roughgas.validation.readers.table.rows import read_table
from roughgas.validation.readers.temperatures import Request, Temperatures, lacking
from roughgas.validation.readers.text import Lines, lines_of, shown

Source = str | os.PathLike[str]

NUMBERS = {name: entry.allowed for name, entry in declared(Gas).items() if isinstance(entry.allowed, str)} | {
    "contact": "(0, inf)",
    "heating": "[0, inf)",
    "timestep": "(0, inf)",
    "n": "[2, 1e15]",
}
CHOICES = {"dim": (2, 3), "energies": ("total", "per-particle")}
LOG = re.compile(
    r"(LAMMPS \(\d|LIGGGHTS \(Version)|Per MPI rank memory|Memory usage per processor|Loop time of \S+ on \d"
    r"|thermo_style\s"
)
HEAD = 500_000  # characters in which a log must show itself


def checked_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """The values that the user gave, each a single number or word in its allowed range."""
    given = {}
    for name, value in values.items():
        if name not in NUMBERS and name not in CHOICES:
            raise InputError(f"{name} is not a parameter: they are {', '.join([*NUMBERS, *CHOICES])}")
        if np.ndim(value):
            raise InputError(f"{name} must be a single value, since the data describe one gas")
        if value is None:
            continue
        if name in NUMBERS:
            given[name] = checked(name, value, NUMBERS[name])
        elif value in CHOICES[name]:
            given[name] = value
        else:
            allowed = " or ".join(map(str, CHOICES[name]))
            raise InputError(f"{name} = {value!r} is not allowed: it must be {allowed}")
    if given.get("n", 0) % 1:
        raise InputError(f"n = {given['n']:g} is not allowed: it must be a whole number")
    return given | {name: int(given[name]) for name in ("n", "dim") if name in given}


@contextlib.contextmanager
def _opened(path: Path) -> Iterator[tuple[str, Lines]]:
    """The format and the lines of a file. An error on the way is given the file's name."""
    try:
        with path.open("rb") as stream, contextlib.closing(lines_of(stream)) as lines:
            if stream.peek(4).startswith(MAGIC):
                yield "stored", iter(())
                return
            head, size, kind = [], 0, "table"
            for number, line in lines:
                if not size and line.isspace():
                    continue
                head.append((number, line))
                if not size and line.lstrip().upper().startswith("ITEM:"):
                    kind = "dump"
                elif LOG.match(line):
                    kind = "log"
                if kind != "table" or (size := size + len(line)) > HEAD:
                    break
            if not head:
                raise InputError("the file is empty")
            yield kind, chain(head, lines)
    except (InputError, OSError) as error:
        cause = str(getattr(error, "strerror", None) or error)
        raise InputError(cause if str(path) in cause else f"{shown(str(path), 200)}: {cause}") from None


def _dumps(paths: list[Path], reading: contextlib.ExitStack) -> Iterator[Lines]:
    for path in paths:
        kind, lines = reading.enter_context(_opened(path))
        if kind != "dump":
            raise InputError("several files are read together only if all are dumps, and this is not one")
        yield lines
        reading.close()


def _read(paths: list[Path], request: Request) -> Temperatures:
    if len(paths) > 1:
        with contextlib.ExitStack() as reading:
            return read_dumps(_dumps(paths, reading), request)
    with _opened(paths[0]) as (kind, lines):
        if kind == "stored":
            return read_stored(paths[0], request)
        if kind == "dump":
            return read_dumps([lines], request)
        return (read_log if kind == "log" else read_table)(lines, request)


def read_temperatures(
    source: Source | Sequence[Source],
    *,
    columns: str | Mapping[str, str | int] | None = None,
    run: int | str | None = None,
    start: float | None = None,
    stop: float | None = None,
    **given: Any,
) -> Temperatures:
    """Read T_tr and T_rot over time from a file, or from a list of dumps. The content tells the format.

    columns      which column is what, if the file does not say: "time=1,E_tr=KinEng,E_rot=c_spin"
    run          which run of the file, counted from 1, or several runs of a log, "2-5"; by default the last
    start, stop  read only the samples between these times
    given        values that supply or override what the file states: the parameters of `Gas`, heating, n,
                 timestep, and energies ("total" or "per-particle")

    Raises InputError for a file that cannot be read or that lacks something, and names what. A file to which
    the theory does not apply is read as far as it goes, with the reasons in `objections`.
    """
    paths = [Path(source)] if isinstance(source, str | os.PathLike) else [Path(path) for path in source]
    if not paths:
        raise InputError("no file was given")
    request = make_request(columns, run, start, stop, given)
    with np.errstate(all="ignore"):  # a frame without particles, or a run that blew up, gives NaN
        data = _read(paths, request)
    if any((T < 0).any() for T in (data.T_tr, data.T_rot) if T is not None):
        raise InputError(f"{paths[0]}: a kinetic energy is negative, so its column holds something else")
    if data.missing and not data.objections:
        raise InputError(f"{paths[0]} does not state all that is needed. {lacking(data.missing)}")
    return data


def make_request(columns: Any, run: Any, start: Any, stop: Any, given: Mapping[str, Any]) -> Request:
    return Request(
        checked_values(given),
        parse_columns(columns),
        None if run is None else str(run).strip(),
        -math.inf if start is None else float(checked("start", start, "[-inf, inf]")),
        math.inf if stop is None else float(checked("stop", stop, "[-inf, inf]")),
    )
