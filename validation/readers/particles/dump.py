"""The frames of a LAMMPS or LIGGGHTS dump, one at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from roughgas.numeric import InputError
from roughgas.validation.readers.temperatures import Array, warn
from roughgas.validation.readers.text import Lines, shown

MAX_PARTICLES = 100_000_000
CHUNK = 5000  # lines held as text at a time
POSITIONS = ("{}", "{}u", "{}s", "{}su")
VECTORS = (*POSITIONS, "v{}", "omega{}", "angmom{}")
WANTED = {"radius", "diameter", "mass", "density"} | {form.format(x) for form in VECTORS for x in "xyz"}


@dataclass
class Frame:
    step: float
    time: float | None
    count: int
    cell: Array  # the box's edge vectors, in rows
    boundary: list[str]
    columns: dict[str, Array]


class CutOff(Exception):
    pass


def _numbers(lines: Lines, count: int | None = None) -> list[float]:
    number, line = next(lines, (0, ""))
    if not line.endswith("\n"):
        raise CutOff
    try:
        values = [float(word) for word in line.split()]
    except ValueError:
        values = []
    if not values or len(values) != (count or len(values)) or not np.isfinite(values).all():
        raise InputError(f"line {number}: {shown(line)!r} is not what the ITEM above it needs")
    return values


def _cell(words: list[str], lines: Lines) -> Array:
    rows = np.array([_numbers(lines, 4 if "abc" in words else 3 if "xy" in words else 2) for _ in range(3)])
    if "abc" in words:
        return rows[:, :3]
    # A tilted box is written as the upright box around it.
    xy, xz, yz = rows[:, 2] if "xy" in words else (0, 0, 0)
    x, y, z = rows[:, 1] - rows[:, 0]
    return np.array([[x - abs(xy) - abs(xz), 0, 0], [xy, y - abs(yz), 0], [xz, yz, z]])


def _fault(chunk: list[tuple[int, str]], names: list[str], used: list[int], count: int) -> InputError:
    for number, line in chunk:
        words = line.split()
        if line.lstrip().startswith("ITEM:"):
            return InputError(f"line {number}: the frame ends before the {count} atoms that it declares")
        if len(words) != len(names):
            return InputError(f"line {number} has {len(words)} values, but the header names {len(names)}")
        try:
            np.loadtxt([line], usecols=used, comments=None)
        except ValueError:
            return InputError(f"line {number} holds something that is no number: {shown(line)!r}")
    return InputError(f"the atoms from line {chunk[0][0]} on cannot be read")


def _atoms(names: list[str], count: int, lines: Lines, first: bool) -> dict[str, Array]:
    used = [index for index, name in enumerate(names) if name in WANTED]
    if "vx" not in names or "vy" not in names:
        raise InputError(f"the dump holds no velocities (vx vy vz), only {shown(' '.join(names), 100)}")
    # With a field for every column, loadtxt also checks the length of each line.
    fields = np.dtype([(str(index), float if index in used else "S1") for index in range(len(names))])
    blocks = [np.empty(0, fields)]
    for done in range(0, count, CHUNK):
        chunk = list(islice(lines, min(CHUNK, count - done)))
        whole = len(chunk) == min(CHUNK, count - done)
        if not whole and any(line.lstrip().startswith("ITEM:") for _, line in chunk):
            raise _fault(chunk, names, used, count)
        if not whole or not chunk[-1][1].endswith("\n"):
            if not (
                whole and first and done + len(chunk) == count and len(chunk[-1][1].split()) == len(names)
            ):
                raise CutOff
            warn(f"line {chunk[-1][0]} has no line end, so its last number may be cut short")
        try:
            blocks.append(np.loadtxt([line for _, line in chunk], fields, comments=None, ndmin=1))
        except ValueError:
            raise _fault(chunk, names, used, count) from None
    return {names[index]: np.concatenate([block[str(index)] for block in blocks]) for index in used}


def frames_of(lines: Lines) -> Iterator[Frame]:
    lines = (entry for entry in lines if not entry[1].isspace())
    step = time = count = cell = None
    boundary: list[str] = []
    frames, begun = 0, 0
    try:
        for number, line in lines:
            begun = begun or number
            if not line.endswith("\n"):
                if line.strip("\x1a"):
                    raise CutOff
                begun = 0
                break
            match line.upper().split()[:4]:
                case ["ITEM:", "UNITS"]:
                    next(lines, None)
                case ["ITEM:", "TIME"]:
                    time = _numbers(lines, 1)[0]
                case ["ITEM:", "TIMESTEP"]:
                    step = _numbers(lines)[0]
                case ["ITEM:", "NUMBER", "OF", "ATOMS"]:
                    declared = _numbers(lines, 1)[0]
                    if not 0 <= declared <= MAX_PARTICLES or declared % 1:
                        raise InputError(
                            f"line {number + 1} declares {declared:.15g} atoms; "
                            f"the limit is {MAX_PARTICLES:,}"
                        )
                    count = int(declared)
                case ["ITEM:", "BOX", "BOUNDS", *_]:
                    words = line.lower().split()[3:]
                    cell = _cell(words, lines)
                    boundary = [word for word in words if len(word) == 2 and set(word) <= set("pfsm")]
                case ["ITEM:", "ATOMS", *_] if step is not None and count is not None and cell is not None:
                    columns = _atoms(line.lower().split()[2:], count, lines, not frames)
                    yield Frame(step, time, count, cell, boundary, columns)
                    step = time = count = cell = None
                    frames, begun = frames + 1, 0
                case ["ITEM:", "ATOMS", *_]:
                    raise InputError(f"line {number}: the frame lacks its time step, count of atoms or box")
                case ["ITEM:", *_]:
                    raise InputError(f"line {number}: {shown(line)!r} is not part of a dump of atoms")
                case _:
                    raise InputError(f"line {number}: more atoms than the frame declares, or stray text")
        if begun:
            raise CutOff
    except CutOff:
        if not frames:
            raise InputError("the dump is cut off before the end of its first frame") from None
        warn(f"the dump is cut off in the frame that starts in line {begun}, which was left out")
