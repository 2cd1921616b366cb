"""Tells what kind of data it is given, by the content, and hands them to that reader."""

import contextlib
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.numeric.parameters import flag_of
from roughgas.validation.readers.lammps.log import read_log
from roughgas.validation.readers.particles.dump import frames_of, is_mercury
from roughgas.validation.readers.particles.frames import Frame
from roughgas.validation.readers.particles.series import read_frames
from roughgas.validation.readers.particles.tracks import tracked_frames
from roughgas.validation.readers.particles.vtk import BOX, vtk_frame
from roughgas.validation.readers.request import IDLE, Request, lacking
from roughgas.validation.readers.stored import MAGIC, is_run, read_stored
from roughgas.validation.readers.table.memory import table_in
from roughgas.validation.readers.table.rows import table_of
from roughgas.validation.readers.table.series import Table, read_samples
from roughgas.validation.readers.temperatures import Fact, Temperatures
from roughgas.validation.readers.text import Lines, lines_of, shown

LOG = re.compile(
    r"(LAMMPS \(\d|LIGGGHTS \(Version)|Per MPI rank memory|Memory usage per processor|Loop time of \S+ on \d"
    r"|thermo_style\s"
)
VTK = re.compile(rb"# vtk DataFile|\s*(<\?xml[^>]*>\s*)?<VTKFile")
HEAD = 500_000  # characters in which a log must show itself
MOST_EMPTY = 100  # frames without particles, before the one that shows a .data file
DUMP, MERCURY = "LAMMPS dump", "MercuryDPM data"
FRAMES = (DUMP, MERCURY, "VTK")


def _kind(lines: Lines) -> tuple[str, Lines]:
    head: list[tuple[int, str]] = []
    size, kind = 0, "table"
    for number, line in lines:
        if not size and line.isspace():
            continue
        if not size and VTK.match(line.encode(errors="replace")):
            raise InputError(
                "this is a VTK file that has been packed or saved anew: use it as it was written"
            )
        if not size and line.lstrip().upper().startswith("ITEM:"):
            kind = DUMP
        elif len(head) < MOST_EMPTY and is_mercury([text for _, text in head], line):
            kind = MERCURY
        elif LOG.match(line):
            kind = "log"
        head.append((number, line))
        if kind != "table" or (size := size + len(line)) > HEAD:
            break
    if not head:
        raise InputError("the file is empty")
    return kind, chain(head, lines)


@contextlib.contextmanager
def _opened(path: Path) -> Iterator[tuple[str, Lines]]:
    """The format and the lines of a file. An error on the way is given the file's name."""
    try:
        with path.open("rb") as stream, contextlib.closing(lines_of(stream)) as lines:
            start = stream.peek(200)[:200]
            binary = "stored" if start.startswith(MAGIC) else "VTK" if VTK.match(start) else None
            yield (binary, iter(())) if binary else _kind(lines)
    except (InputError, OSError) as error:
        cause = str(getattr(error, "strerror", None) or error)
        raise InputError(cause if str(path) in cause else f"{shown(str(path), 200)}: {cause}") from None


def _frames(path: Path, kind: str, lines: Lines) -> Iterator[Frame]:
    return iter([vtk_frame(path)]) if kind == "VTK" else frames_of(lines, kind == MERCURY)


def _series(paths: list[Path], kind: str, reading: contextlib.ExitStack) -> Iterator[Iterator[Frame]]:
    for path in paths:
        own, lines = reading.enter_context(_opened(path))
        if own != kind or kind not in FRAMES:
            raise InputError("several files are read together only if all hold particles, in one format")
        yield _frames(path, kind, lines)
        reading.close()


def _from_table(table: Table, request: Request) -> Temperatures:
    if "x" not in table.roles and "vx" not in table.roles:
        return read_samples(table, request)
    request.facts["format"] = Fact("particle table", "")
    return read_frames([tracked_frames(table, request)], request)


def _from_files(paths: list[Path], request: Request) -> Temperatures:
    with _opened(paths[0]) as (kind, lines):
        if len(paths) == 1:
            if kind == "stored":
                return read_stored(paths[0], request)
            if kind in FRAMES:
                return read_frames([_frames(paths[0], kind, lines)], request.begin(kind))
            if kind == "log":
                return read_log(lines, request)
            return _from_table(table_of(lines, request), request.begin("table"))
    with contextlib.ExitStack() as reading:
        return read_frames(_series(paths, kind, reading), request.begin(kind))


def _paths(source: Any) -> list[Path] | None:
    parts = [source] if isinstance(source, str | os.PathLike) else source
    if not isinstance(parts, Sequence) or not all(isinstance(part, str | os.PathLike) for part in parts):
        return None
    if not parts:
        raise InputError("no file was given")
    paths = [Path(os.path.expanduser(part)) for part in parts]
    return [path for path in paths if BOX not in path.name] or paths  # a pattern takes VTK's boxes in too


def read_data(source: Any, options: Mapping[str, Any]) -> Temperatures:
    """As `read_temperatures`, but what lacks is only listed in `missing`. The series are then void."""
    if isinstance(source, Temperatures):
        source = source.to_xarray()
    source = list(source) if isinstance(source, Iterator) else source
    request, paths = Request.of(options), _paths(source)
    with np.errstate(all="ignore"):  # a frame without particles, or a run that blew up, gives NaN
        if paths:
            data = _from_files(paths, request)
        elif is_run(source):
            data = read_stored(source, request)
        else:
            request = request.begin("arrays")
            data = _from_table(table_in(source, request), request)
    where = f"{shown(str(paths[0]), 200)}: " if paths else ""
    if any((T < 0).any() for T in (data.T_tr, data.T_rot) if T is not None):
        raise InputError(f"{where}a kinetic energy is negative, so its column holds something else")
    for name in (name for name in IDLE if name in request.given and name not in request.used):
        raise InputError(f"{where}{flag_of(name)} has no effect on these data, as {IDLE[name]}")
    lists = [name for name, value in data.parameters.items() if isinstance(value, list)]
    if lists and "species" not in lists and not data.missing:
        raise InputError(
            f"{flag_of(lists[0])} takes one number, with a decimal point; several need --species"
        )
    return data


def read_temperatures(source: Any, **options: Any) -> Temperatures:
    """Read T_tr and T_rot over time. The content of a file tells its format.

    source       a file; a list of files with frames of particles; a `Run`; a DataFrame, Dataset or dict with
                 named columns; or arrays (time, T_tr, T_rot)
    columns      which column is what, if the data do not say: "time=1,E_tr=KinEng,E_rot=c_spin"
    run          which run of the file, counted from 1, or several runs of a log, "2-5"; by default the last
    start, stop  read only the samples between these times
    n, timestep, energies ("total" or "per-particle"), temperatures ("energy" or "velocity-squared")
                 what data may leave unsaid
    gas          a `Gas` or `Mixture`, or its parameters and those of the driving as keywords. They override
                 what the data state, but for those that `gas` leaves at their defaults

    Raises InputError for data that cannot be read or that lack something, and names what. Data to which the
    theory does not apply are read as far as they go, with the reasons in `objections`.
    """
    data = read_data(source, options)
    if data.missing and not (data.objections and np.isfinite(data.T_tr).any() and "dim" not in data.missing):
        raise InputError(f"the data do not state all that is needed. {lacking(data.missing)}")
    return data
