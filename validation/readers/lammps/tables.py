"""The thermo tables of a log, each with the state of the input at its start."""

import math
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.lammps import fixes
from roughgas.validation.readers.lammps.formulas import switch
from roughgas.validation.readers.lammps.input import INSERTED, Setup
from roughgas.validation.readers.lammps.meanings import spelled_out
from roughgas.validation.readers.temperatures import warn
from roughgas.validation.readers.text import MAX_LINE, Lines, shown

MAX_DEFINITIONS = 5000  # fixes, computes, variables and pair_coeff at one time; each run copies them
HEADINGS = {"Step", "Time", "KinEng", "Temp"}
MULTI_ROW = re.compile(r"-{4,} Step +(\d+) -+ CPU")
LOOP = re.compile(r"Loop time of \S+ on \d+ procs.{0,40}? for \d+ steps with (\d{1,15}) atoms")
RESTART = re.compile(r"LAMMPS \(|LIGGGHTS \(|run\s+\d")
NUMBERS = re.compile(r"[-+.,\deE\s]*")
PRINT = re.compile(r"\s*print\s")
QUOTED = re.compile(r'""".*?"""|"[^"]*"|\'[^\']*\'', re.S)
DECIMALS = re.compile(r"-?\d+\.(\d+)")


@dataclass
class Table:
    """As it stands in the log."""

    number: int
    setup: Setup  # at its start, with the particles that were inserted during it
    names: list[str]
    rows: Array = field(default_factory=lambda: np.zeros((0, 0)))
    counts: Array | None = None  # of the particles in each row, as far as the messages tell
    digits: list[float] = field(default_factory=list)  # the last digit of each column, if it is fixed
    final_count: int | None = None
    elapsed: tuple[float, float] | None = None  # the step and the time at which the run before it ended
    damaged: list[int] = field(default_factory=list)  # lines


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


def _without_prints(lines: Lines) -> Lines:
    """The lines of a log, less each `print` and its output, which can look like a command or a row."""
    for number, line in lines:
        if not PRINT.match(line):
            yield number, line
            continue
        while line.count('"""') == 1 and len(line) < MAX_LINE and (more := next(lines, None)):
            line += more[1]
        text = "".join(QUOTED.findall(line)[:1])
        options = QUOTED.sub("", line).partition("#")[0]
        silent = False in (switch(options.split(), "screen"), switch(options.split(), "newline"))
        if not silent and "$" not in options:  # else it comes again, with its variables filled in
            for _ in range(text.count("\n") + 1):
                next(lines, None)


class _Rows:
    """Collects a table, line by line."""

    def __init__(self, table: Table, first: str) -> None:
        self.table, self.values, self.counts, self.first, self.last = (
            table,
            array("d"),
            array("d"),
            first,
            first,
        )
        # What `fix print` writes between the rows lacks their padding.
        padded = first[0] == " " and table.names[0] == "Step"
        self.padding = len(first) - len(first.lstrip()) + len(first.split()[0]) if padded else 0

    def add(self, number: int, line: str, words: list[str], row: list[float] | None) -> None:
        table = self.table
        if row and len(row) == len(table.names) and (line[0] == " " or len(words[0]) >= self.padding):
            self.values.extend(row)
            self.counts.append(math.nan if (total := table.setup.census.total) is None else total)
            self.last = line
        elif _floats(words[:1]) and (len(words) == len(table.names) or NUMBERS.fullmatch(line)):
            table.damaged.append(number)

    def finished(self) -> Table:
        table, counts = self.table, np.frombuffer(self.counts)
        table.rows = np.frombuffer(self.values).reshape(-1, len(table.names))
        table.counts = counts if counts.any() and not np.isnan(counts).any() else None
        # The usual format never ends in a zero after the point, and keeps eight digits of any number.
        fixed = table.setup.rounds or re.search(r"\.\d+0\s", self.first + self.last + " ")
        for pair in zip(self.first.split(), self.last.split(), strict=True):
            decimals = {len(match[1]) if (match := DECIMALS.fullmatch(word)) else 0 for word in pair}
            table.digits.append(
                10.0 ** -min(decimals) if fixed and len(decimals) == 1 and min(decimals) else 0
            )
        return table


def tables_of(lines: Lines) -> Iterator[Table]:
    """Yield the tables one by one, so that only those wanted need to be kept."""
    setup, count, command, error = Setup(), 0, "", ""
    rows: _Rows | None = None
    header: list[str] = []
    for number, line in _one_row_a_line(_without_prints(lines)):
        words = line.split()
        if line.startswith("ERROR"):
            error = f"the simulation stopped with an error in line {number}: {shown(line, 150)}"
            warn(error)
        elif INSERTED.match(line):
            setup.read(line)
        if not words or line.startswith(("WARNING", "INFO", "ERROR")):
            continue
        row = _floats(words)
        if rows is None and row and len(row) == len(header):
            custom = command == "run" and len(header) == len(spelled_out(setup.keywords or []))
            if (custom or HEADINGS & set(header)) and command != "minimize":
                setup.settle()
                rows = _Rows(Table(count := count + 1, setup, header), line)
        if rows and not ((loop := LOOP.match(line)) or RESTART.match(line)):
            rows.add(number, line, words, row)
        elif rows:
            rows.table.final_count = int(loop[1]) if loop else None
            setup.read(line if loop else "")
            yield rows.finished()
            fixes.after_run(setup := setup.copy(), rows.table.final_count)
            setup.read(line)
            rows, header, command = None, [], ""
        elif not row:
            header, name = words, setup.read(line)
            if (
                len(setup.fixes) + len(setup.computes) + len(setup.variables) + len(setup.contact)
                > MAX_DEFINITIONS
            ):
                raise InputError(f"line {number}: more than the limit of {MAX_DEFINITIONS} definitions")
            command = name if name in ("run", "minimize") and _floats(words[1:2]) else command
            if loop := LOOP.match(line):  # a minimization, or a run whose table is unreadable
                fixes.after_run(setup, int(loop[1]))
                command = "" if command == "minimize" else "run"
    if rows:
        yield rows.finished()
    elif command == "run" and count:
        warn("the last run of the log has no whole row, so it is not counted")
    elif not count:
        raise InputError("the log holds no table of thermodynamic output" + (error and f": {error}"))
