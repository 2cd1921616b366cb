"""Finds the header and the rows of a table in a text: CSV, or columns between white space."""

import math
import re
from array import array
from collections import deque
from itertools import chain
from typing import NamedTuple

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.columns import assign, candidates, hint, plain, supplied, unit_of
from roughgas.validation.readers.request import Request
from roughgas.validation.readers.table.cells import DELIMITERS, Numbers, readings, split
from roughgas.validation.readers.table.series import Table
from roughgas.validation.readers.temperatures import warn
from roughgas.validation.readers.text import MAX_LINE, Lines, shown

MAX_PREAMBLE = 2000  # lines above the first row
MAX_COLUMNS = 1000
PROSE = {"vs", "vs.", "versus", "against", "and", "of", "over", "the", "for"}  # these make a title
COMMENT = ("#", "%", "//", "!", '"#')
SPARE = ("id", "type", "pressure")  # columns that may hold words, and that one can do without
WHOLE = ("step", "n", "id", "type")


class Layout(NamedTuple):
    names: list[str]
    delimiter: str


def _names(line: str, delimiter: str) -> list[str]:
    line = re.sub(r"^ *(#+|%|//|!) *", "", line)
    if delimiter == " ":
        return [name.strip('"') for name in re.findall(r'"[^"]*"|\S+(?: [(\[][^()\[\]]{0,20}[)\]])?', line)]
    return split(line, delimiter)


def _cells(line: str, delimiter: str) -> list[str]:
    if "#" in line and '"' not in line:
        line = re.split(r"#(?![A-Z]+[/!?])", line, maxsplit=1)[0]  # a comment, but not Excel's #N/A
    return split(line, delimiter)


def _score(names: list[str], columns: dict[str, str]) -> int:
    """How many quantities these names supply; 0 unless the time and the translation are among them."""
    if len(names) > MAX_COLUMNS or PROSE & {name.lower() for name in names}:
        return 0
    roles = supplied(names, columns)[0]
    return 0 if not roles or any(map(readings, names)) else len(roles)


def _header(line: str, columns: dict[str, str]) -> tuple[list[str], str] | None:
    """The names and their delimiter, if this line can be the header."""
    options = {delimiter: _names(line, delimiter) for delimiter in DELIMITERS}
    scores = {delimiter: _score(names, columns) for delimiter, names in options.items()}
    best = max(scores, key=scores.__getitem__)
    return (options[best], best) if scores[best] else None


def _layout(header: tuple[list[str], str] | None, line: str, columns: dict[str, str]) -> Layout | None:
    """The layout of the table if `line` is its first row."""
    rows = {delimiter: _cells(line, delimiter) for delimiter in DELIMITERS}
    counts = {delimiter: sum(map(bool, map(readings, row[:MAX_COLUMNS]))) for delimiter, row in rows.items()}
    rows = {delimiter: row for delimiter, row in rows.items() if counts[delimiter] >= 2}
    if not rows:
        return None
    if header:
        names, own = header
        if (
            own == "\t"
            and len(rows.get(own, [])) != len(names)
            and len(rows.get(" ", [])) == sum(map(bool, names))
        ):
            names, own = [name for name in names if name], " "  # tabs that line columns up can be doubled
        # A header in a comment can have a delimiter of its own.
        fitting = [delimiter for delimiter, row in rows.items() if len(row) == len(names)]
        if fitting or not _numbered(columns, max(map(len, rows.values()))):
            return Layout(names, fitting[0] if fitting and own not in rows else own)
    delimiter = max(rows, key=lambda delimiter: counts[delimiter] / len(rows[delimiter]))
    names = [str(number) for number in range(1, len(rows[delimiter]) + 1)]
    return Layout(names, delimiter) if _numbered(columns, len(names)) else None


def _numbered(columns: dict[str, str], width: int) -> bool:
    """Whether the user's numbers of columns do without a header."""
    by_number = all(where == "none" or where.isdigit() for where in columns.values())
    return by_number and bool(columns) and bool(supplied([""] * min(width, MAX_COLUMNS), columns)[0])


def _records(lines: Lines) -> Lines:
    """The lines, with those joined over which a quoted cell runs."""
    for number, line in lines:
        if '"' in line and line.count('"') % 2 and re.search(r'(^|[,;\t])"[^"]*$', line.replace('""', "")):
            for _, more in lines:
                line += more
                if len(line) > MAX_LINE or more.count('"') % 2:
                    break
            if line.count('"') % 2 or len(line) > MAX_LINE:
                raise InputError(f"line {number}: a quotation mark is not closed")
        yield number, line


def _find_start(lines: Lines, columns: dict[str, str]) -> tuple[Layout, str, tuple[int, str]]:
    """The layout, the text above the first row, and that row. The nearest possible header counts."""
    header, above, numeric, width = None, "", 0, 0
    for number, line in lines:
        if not line.lstrip().startswith(COMMENT):
            if layout := _layout(header, line, columns):
                return layout, above, (number, line)
            numeric += bool(re.match(r"\W{0,3}[0-9][^A-Za-z]*([edED][-+0-9][^A-Za-z]*)*$", line[:200]))
            width = len(re.findall(r"[^\s,;|]+", line[:200])) or width
        if re.search(r"[^\W\deEdD]", line):
            header, above = _header(line, columns) or header, line
        if number > MAX_PREAMBLE or numeric > 20:
            break
    if not numeric:
        raise InputError("it holds no rows of numbers, and is not a log, a file of particles or a stored run")
    names = max(
        (_names(above, delimiter) for delimiter in DELIMITERS), key=lambda names: len(candidates(names))
    )
    seen = f"the header {shown(above, 120)!r}" if above else "a table without a header"
    raise InputError(
        f"cannot tell the columns of time and temperature from {seen}: "
        f"{hint(names if len(names) > 1 else [''] * width)}"
    )


class Rows:
    """Collects the numbers of the columns that have a role, line by line."""

    def __init__(self, layout: Layout, roles: dict[str, int]) -> None:
        self.names, self.delimiter, self.roles = layout.names, layout.delimiter, list(roles)
        self.columns = [(index, Numbers()) for index in roles.values()]
        self.values = array("d")  # the line's number and each value, all twice: for either decimal mark
        self.incomplete = array("q")
        self.text: tuple[int, str] | None = None  # the first line since the last row that is no row
        self.recent: deque[list[str]] = deque(maxlen=3)

    def add(self, number: int, line: str) -> None:
        names = self.names
        cells = [] if line.lstrip().startswith(COMMENT) else _cells(line.rstrip("\x1a"), self.delimiter)
        if not any(cells) or (cells == names and not names[0].isdigit()):
            return
        row = [numbers.read(cells[i] if i < len(cells) else "", number) for i, numbers in self.columns]
        if row[0] is None or (math.isnan(row[0][0]) and not any(map(readings, cells))):
            if self.values and _score(_names(line, self.delimiter), {}):
                if list(map(plain, _names(line, self.delimiter))) == list(map(plain, names)):
                    return
                raise InputError(f"line {number} starts a second table with other columns: save it by itself")
            if self.values or any(map(readings, cells)):  # else it is a row of units, or a rule
                self.text = self.text or (number, line)
            return
        if self.text:
            raise InputError(
                f"line {self.text[0]} is in the table, but is not a row: {shown(self.text[1])!r}"
            )
        if not line.endswith("\n") and self.recent and self._cut_off(number, cells, None in row):
            return
        if any(cells[len(names) :]) or (self.delimiter == " " and len(cells) != len(names)):
            raise InputError(f"line {number} has {len(cells)} cells, but the header has {len(names)}")
        flat: list[float] = [number, number]
        for pair, role, (index, _) in zip(row, self.roles, self.columns, strict=True):
            if pair is None:
                cure = f"; add {role}=none to --columns to leave it out" if role in SPARE else ""
                raise InputError(
                    f"line {number}: {shown(cells[index])!r} in {shown(names[index])} is no number{cure}"
                )
            flat += pair
        if all(map(math.isfinite, flat)):
            self.values.extend(flat)
            self.recent.append(cells)
        else:
            self.incomplete.append(number)

    def _cut_off(self, number: int, cells: list[str], unreadable: bool) -> bool:
        """Judge a last line without a line end, which is how many editors save a whole table."""
        if unreadable or len(cells) < min(map(len, self.recent)):
            warn(f"line {number} is cut off, and was left out")
            return True
        last = len(cells) - 1
        above = min(len(row[last]) if last < len(row) else 0 for row in self.recent)
        if any(index == last for index, _ in self.columns) and len(cells[last]) < above - 1:
            warn(f"line {number} may be cut off: {shown(cells[last])} is shorter than the numbers above")
        return False

    def table(self) -> dict[str, Array]:
        """The columns by role, and the line number of each row."""
        if not self.values:
            names = ", ".join(shown(self.names[index]) for index, _ in self.columns)
            raise InputError(f"no row has a number in each of {names}")
        if self.text:
            warn(f"the text below the table was left out, from line {self.text[0]}: {shown(self.text[1])!r}")
        if self.incomplete:
            warn(
                f"left out {len(self.incomplete)} row(s) with a missing value, "
                f"the first on line {self.incomplete[0]}"
            )
        values = np.frombuffer(self.values).reshape(-1, 1 + len(self.roles), 2)
        marks = {mark for _, numbers in self.columns for mark in numbers.marks}
        table = {"line": values[:, 0, 0]}
        for place, (role, (_, numbers)) in enumerate(zip(self.roles, self.columns, strict=True), 1):
            table[role] = values[:, place, int(numbers.uses_comma(marks, self.delimiter, role in WHOLE))]
        return table


def table_of(lines: Lines, request: Request) -> Table:
    lines, columns = _records(lines), request.use("columns") or {}
    layout, above, first = _find_start(lines, columns)
    roles = assign(layout.names, columns, by_steps="timestep" in request.given)
    collected = Rows(layout, roles)
    for number, line in chain([first], lines):
        collected.add(number, line)
    units = [unit_of(name)[1] for name in layout.names]
    below = _names(above, layout.delimiter)  # a row of units, if it is not the header itself
    if len(below) == len(units) and not any(units) and not _score(below, columns):
        units = [unit.strip("()[]{}") for unit in below]
    return Table(layout.names, units, roles, collected.table())
