"""Tables of temperatures or energies: CSV, columns between white space, and MercuryDPM's .ene files."""

import math
import re
from array import array
from collections import deque
from itertools import chain
from typing import NamedTuple

import numpy as np

from roughgas.numeric import InputError
from roughgas.validation.readers.columns import (
    RIVALS,
    assign,
    candidates,
    locate,
    plain,
    role_of,
    unit_of,
)
from roughgas.validation.readers.table.cells import DELIMITERS, Numbers, readings, split
from roughgas.validation.readers.temperatures import (
    Array,
    Facts,
    Request,
    Temperatures,
    changes,
    from_energies,
    from_steps,
    lacking,
    warn,
)
from roughgas.validation.readers.text import MAX_LINE, Lines, shown

MAX_PREAMBLE = 2000  # lines above the first row
MAX_COLUMNS = 1000
PROSE = {"vs", "vs.", "versus", "against", "and", "of", "over", "the", "for"}  # these make a title
COMMENT = ("#", "%", "//", "!", '"#')
MERCURY = {"enekin", "trakineticenergy"}
SCALED_UNIT = re.compile(r"[mµμunpk][sj]|min|h|k", re.I)
HINT = "name them, as in --columns time=1,T_tr=2,T_rot=3 (or E_tr and E_rot for energies)"


class Layout(NamedTuple):
    names: list[str]
    roles: dict[str, int]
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
    named = {role for role, where in columns.items() if locate(where, names) is not None}
    found = set(candidates(names))
    supplied = found | named
    if not (supplied & set(RIVALS[0]) and supplied & set(RIVALS[1])) or any(map(readings, names)):
        return 0
    return len(found) + len(named)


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
        if fitting or not _numbered(columns, list(columns.values())):
            return Layout(names, assign(names, columns), fitting[0] if fitting and own not in rows else own)
    delimiter = max(rows, key=lambda delimiter: counts[delimiter] / len(rows[delimiter]))
    names = [str(number) for number in range(1, len(rows[delimiter]) + 1)]
    return Layout(names, assign(names, columns), delimiter) if _numbered(columns, names) else None


def _numbered(columns: dict[str, str], names: list[str]) -> bool:
    known = {
        role
        for role, where in columns.items()
        if (where.isdigit() and where in names) or where.lower() == "none"
    }
    return len(known) == len(columns) and all(known & set(rivals) for rivals in RIVALS[:2])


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


def _find_start(lines: Lines, columns: dict[str, str]) -> tuple[Layout, tuple[int, str]]:
    """The layout and the first row. The header is the nearest line above it that can be one."""
    header, above, numeric = None, "", 0
    for number, line in lines:
        if not line.lstrip().startswith(COMMENT):
            if layout := _layout(header, line, columns):
                return layout, (number, line)
            numeric += bool(re.match(r"\W{0,3}[0-9][^A-Za-z]*([edED][-+0-9][^A-Za-z]*)*$", line[:200]))
        if re.search(r"[^\W\deEdD]", line):
            header, above = _header(line, columns) or header, line
        if number > MAX_PREAMBLE or numeric > 20:
            break
    if not numeric:
        raise InputError("it holds no rows of numbers, and is not a LAMMPS log or dump, or a stored run")
    seen = f"the header {shown(above, 120)!r}" if above else "a table without a header"
    raise InputError(f"cannot tell the columns of time and temperature from {seen}: {HINT}")


class Rows:
    """Collects the numbers of the columns that have a role, line by line."""

    def __init__(self, layout: Layout) -> None:
        self.names, self.delimiter = layout.names, layout.delimiter
        self.roles = [role for rivals in RIVALS for role in rivals if role in layout.roles]  # the clock first
        self.columns = [(layout.roles[role], Numbers()) for role in self.roles]
        self.values = array("d")  # the line's number and each value, all twice: for either decimal mark
        self.incomplete = array("q")
        self.text: tuple[int, str] | None = None  # the first line since the last row that is no row
        self.recent: deque[list[str]] = deque(maxlen=3)

    def add(self, number: int, line: str) -> None:
        names = self.names
        cells = [] if line.lstrip().startswith(COMMENT) else _cells(line.rstrip("\x1a"), self.delimiter)
        if not any(cells) or cells == names:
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
        for pair, (index, _) in zip(row, self.columns, strict=True):
            if pair is None:
                raise InputError(
                    f"line {number}: {shown(cells[index])!r} in {shown(names[index])} is no number"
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
            table[role] = values[
                :, place, int(numbers.uses_comma(marks, self.delimiter, role in ("step", "n")))
            ]
        return table


def _in_order(table: dict[str, Array], request: Request, facts: Facts) -> dict[str, Array]:
    clock = "time" if "time" in table else "step"
    if (np.diff(table[clock]) < 0).all():
        table = {role: column[::-1] for role, column in table.items()}
    back = np.flatnonzero(np.diff(table[clock]) < 0)
    if back.size and request.run is None:
        raise InputError(
            f"time goes back on line {table['line'][back[0] + 1]:.0f}: sort the rows, or pick one of the "
            f"{back.size + 1} stretches with --run"
        )
    rows = request.stretch(table[clock], facts)
    table = {role: column[rows] for role, column in table.items()}
    differ = np.any([np.diff(column) != 0 for role, column in table.items() if role != "line"], axis=0)
    if (twice := table["line"][:-1][differ & (np.diff(table[clock]) == 0)]).size:
        warn(
            f"left out {twice.size} row(s) whose time the next row repeats, the first on line {twice[0]:.0f}"
        )
    return table


def _total_energies(table: dict[str, Array], facts: Facts) -> tuple[Array, Array | None]:
    """Temperatures from the columns of energy, NaN where the table holds a temperature instead."""
    per_particle = facts.value("energies") == "per-particle"
    if needed := facts.missing("dim", *([] if per_particle else ["n"])):
        hint = "" if "energies" in facts else "; add --energies per-particle if they are not totals"
        raise InputError(f"the table holds energies. {lacking(needed)}{hint}")
    if "energies" not in facts:
        facts.state("energies", "total", "assumed")
        warn("the energies were taken as totals over all particles; --energies says which they are")
    n = table["n"] if "n" in table and facts["n"].source != "given" else facts.value("n")
    if n is None:
        n = 1e18
        warn("without --n, T_tr counts dim n degrees of freedom in place of dim (n - 1)")
    blank = np.full(len(table["line"]), np.nan)
    E_tr, E_rot = (table.get(role, blank) * (n if per_particle else 1) for role in ("E_tr", "E_rot"))
    return from_energies(E_tr, E_rot, facts.value("dim"), n)


def read_table(lines: Lines, request: Request) -> Temperatures:
    lines = _records(lines)
    layout, first = _find_start(lines, request.columns)
    collected = Rows(layout)
    for number, line in chain([first], lines):
        collected.add(number, line)
    table = collected.table()
    mercury = bool(MERCURY & set(map(plain, layout.names)))
    facts = request.facts("MercuryDPM energies" if mercury else "table")
    for role, index in layout.roles.items():
        name = layout.names[index]
        facts.state(f"{role} column", shown(name), f"column {index + 1}")
        if SCALED_UNIT.fullmatch(unit := unit_of(name)[1]):
            warn(f"{shown(name)} is read as it stands: give the gas in units that go with {unit}")
    if not set(RIVALS[2]) & (set(table) | set(request.columns)):
        unused = [name for name in layout.names if name and not name.isdigit() and not role_of(name)]
        if unused:
            warn(f"no column of spin was found; if it is among {shown(', '.join(unused))}, use --columns")

    table = _in_order(table, request, facts)
    missing: list[str] = []
    time = table["time"] if "time" in table else from_steps(table["step"], facts, missing)
    rows = request.window(time)
    table = {role: column[rows] for role, column in table.items()}

    objections = changes(table.get("n"))
    if "gravity" in table and table["gravity"].any():
        objections.append("gravity acts on the particles: their gravitational energy is not zero")
    if "n" in table:
        facts.state("n", int(table["n"][-1]), "the last row")
    if mercury:
        facts.state("energies", "total", "MercuryDPM sums over the particles")
    T_tr, T_rot = table.get("T_tr"), table.get("T_rot")
    if "E_tr" in table or "E_rot" in table:
        translation, spin = _total_energies(table, facts)
        T_tr = translation if "E_tr" in table else T_tr
        T_rot = spin if "E_rot" in table else T_rot
    assert T_tr is not None
    if "R" in table:
        T_rot = table["R"] * T_tr
    for role, column in table.items():
        if role not in ("time", "step", "gravity") and (column < 0).any():
            raise InputError(f"line {table['line'][column < 0][0]:.0f}: {role} is negative")
    return Temperatures(time[rows], T_tr, T_rot, facts, objections, missing)
