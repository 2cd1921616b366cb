"""The frames of a LAMMPS or LIGGGHTS dump, or of MercuryDPM's .data file, one at a time."""

import math
import re
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.particles.frames import MAX_PARTICLES, WANTED, Frame
from roughgas.validation.readers.temperatures import warn
from roughgas.validation.readers.text import Lines, shown

CHUNK = 5000  # lines held as text at a time
LAMMPS_BOUND = re.compile(r"\d\.\d{16}e")  # LIGGGHTS writes the box with six digits
MERCURY_COLUMNS = {  # by the count of numbers in a frame's first line
    6: ["x", "y", "vx", "vy", "radius", "angle", "omegaz", "species"],
    8: ["x", "y", "z", "vx", "vy", "vz", "radius", "a", "b", "c", "omegax", "omegay", "omegaz", "species"],
}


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
        raise InputError(f"line {number}: {shown(line)!r} is not what the head of a frame needs")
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


def _count(declared: float, number: int) -> int:
    if not 0 <= declared <= MAX_PARTICLES or declared % 1:
        raise InputError(f"line {number} declares {declared:.15g} atoms; the limit is {MAX_PARTICLES:,}")
    return int(declared)


def _mercury_frame(lines: Lines, first: bool) -> Frame:
    """A line with the count, the time and the corners of the domain, and then one for each particle."""
    number, line = next(lines)
    head = _numbers(iter([(number, line)]))
    if len(head) not in MERCURY_COLUMNS:
        raise InputError(f"line {number}: more particles than the frame declares, or stray text")
    count, (low, high) = _count(head[0], number), np.reshape(head[2:], (2, -1))
    columns = _atoms(MERCURY_COLUMNS[len(head)], count, lines, first)
    if len(low) == 2:
        columns["omegaz"] *= -1  # its viewer shows y along z
    sides = [*(high - low), min(high - low) / 10][:3]  # a flat box, for a monolayer
    return Frame(math.nan, head[1], count, columns, np.diag(sides))


def _dump_frame(lines: Lines, first: bool) -> Frame:
    step = count = cell = None
    time, lammps, triclinic = math.nan, False, False
    walls: tuple[int, ...] = ()
    for number, line in lines:
        if not line.endswith("\n"):
            break
        match line.upper().split()[:4]:
            case ["ITEM:", "UNITS"]:
                next(lines, None)
            case ["ITEM:", "TIME"]:
                time, lammps = _numbers(lines, 1)[0], True  # LIGGGHTS writes no time
            case ["ITEM:", "TIMESTEP"]:
                step = _numbers(lines)[0]
            case ["ITEM:", "NUMBER", "OF", "ATOMS"]:
                count = _count(_numbers(lines, 1)[0], number + 1)
            case ["ITEM:", "BOX", "BOUNDS", *_]:
                words, bounds = line.lower().split()[3:], list(islice(lines, 3))
                cell, triclinic = _cell(words, iter(bounds)), "xy" in words
                lammps |= bool(LAMMPS_BOUND.search(bounds[0][1]))
                sides = [word for word in words if len(word) == 2 and set(word) <= set("pfsm")]
                walls = tuple(axis for axis, side in enumerate(sides) if side != "pp")
            case ["ITEM:", "ATOMS", *_] if step is not None and count is not None and cell is not None:
                columns = _atoms(line.lower().split()[2:], count, lines, first)
                # Only LIGGGHTS writes a density. It ends this line in a space, as LAMMPS did long ago.
                discs = "density" in columns or (line.endswith(" \n") and not lammps)
                sure = lammps or "density" in columns
                return Frame(step, time, count, columns, cell, walls, triclinic, discs, sure)
            case ["ITEM:", "ATOMS", *_]:
                raise InputError(f"line {number}: the frame lacks its time step, count of atoms or box")
            case ["ITEM:", *_]:
                raise InputError(f"line {number}: {shown(line)!r} is not part of a dump of atoms")
            case _:
                raise InputError(f"line {number}: more atoms than the frame declares, or stray text")
    raise CutOff


def is_mercury(before: list[str], line: str) -> bool:
    """Whether a file that starts with these lines is a .data file. No table has rows so unequal."""
    if not before or len(line.split()) != len(MERCURY_COLUMNS.get(len(before[-1].split()), ())):
        return False
    empty = all(text.split()[:1] == ["0"] for text in before[:-1])
    return empty and bool(line.split() and re.fullmatch(r"\s*\d+\s[-+.\deE\s]+", before[-1]))


def frames_of(lines: Lines, mercury: bool) -> Iterator[Frame]:
    lines = (entry for entry in lines if entry[1].strip("\x1a \t\n"))
    for index, (number, line) in enumerate(lines):
        try:
            yield (_mercury_frame if mercury else _dump_frame)(chain([(number, line)], lines), not index)
        except CutOff:
            if not index:
                raise InputError("the dump is cut off before the end of its first frame") from None
            warn(f"the dump is cut off in the frame that starts in line {number}, which was left out")
