"""The state of a LAMMPS or LIGGGHTS simulation, followed through the commands that its log echoes."""

import contextlib
import copy
import re
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from roughgas.validation.readers.lammps.census import Census, Kind, weighed
from roughgas.validation.readers.lammps.flow import Box, Flow
from roughgas.validation.readers.lammps.formulas import Definition, number, option, switch
from roughgas.validation.readers.lammps.insertion import inserted, poured

LAMMPS, LIGGGHTS = "LAMMPS", "LIGGGHTS"
BANNER = re.compile(r"(LAMMPS|LIGGGHTS) \((?:Version )?([^,()]*)")
SIGNS = {  # of each program, for a log that has lost its first line
    LAMMPS: re.compile(r"Per MPI rank|comm_modify |Setting atom values|pair_style gran[/u]"),
    LIGGGHTS: re.compile(
        r"atom_style granular|pair_style gran |fix \S+ \S+ property/global|Loop time.*finish time"
    ),
}
INSERTED = re.compile(r"INFO: Particle insertion ?(\S*): inserted (\d{1,15}) ")
COUNTED = ("create_atoms", "set", "group", "replicate", "read_data", "read_restart")  # a count follows these
THERMOMETER, BAROMETER = "thermo_temp", "thermo_press"


class Units(NamedTuple):
    boltzmann: float  # energy per temperature, at LAMMPS's own value
    energy: float  # energy per mass * velocity**2
    timestep: float  # the default


UNITS = {
    "lj": Units(1.0, 1.0, 0.005),
    "si": Units(1.3806504e-23, 1.0, 1e-8),
    "cgs": Units(1.3806504e-16, 1.0, 1e-8),
    "micro": Units(1.3806504e-8, 1.0, 2.0),
    "nano": Units(0.013806504, 1.0, 0.00045),
    "real": Units(0.0019872067, 48.88821291**2, 1.0),
    "metal": Units(8.617343e-5, 1.0364269e-4, 0.001),
    "electron": Units(3.16681534e-6, 1.06657236, 0.001),
}


def _built_in() -> dict[str, Definition]:
    return {
        THERMOMETER: Definition("all", "temp", []),
        BAROMETER: Definition("all", "pressure", [THERMOMETER]),
    }


@dataclass
class Setup:
    """What is known at one point of a log. None stands for a setting that the log has not shown."""

    program: str = ""
    version: str = ""
    units: str | None = None
    dim: int | None = None
    boundary: list[str] | None = None
    timestep: float | None = None
    box: Box = field(default_factory=Box)
    lattice: tuple[float, ...] = (1.0, 1.0, 1.0)
    census: Census = field(default_factory=Census)
    flow: Flow = field(default_factory=lambda: Flow(shown=False))
    contact: list[list[str]] = field(default_factory=list)  # the pair_style, and each pair_coeff since
    fixes: dict[str, Definition] = field(default_factory=dict)
    computes: dict[str, Definition] = field(default_factory=_built_in)
    variables: dict[str, str] = field(default_factory=dict)
    oddities: dict[str, str] = field(default_factory=dict)  # commands that no gas of the theory has
    keywords: list[str] | None = None
    norm: str | None = None  # "yes", "no" or "default"
    rounds: bool = False  # the table may have a fixed count of decimals
    thermometer: str = THERMOMETER
    barometer: str = BAROMETER
    from_start: bool = False  # the log began with the program, so what it does not show has its default
    complete: bool = False  # and no command since the box was made can have been missed
    pending: list[str] = field(default_factory=list)  # one of the COUNTED commands, and the counts since
    counts: dict[str, int] = field(default_factory=dict)

    def copy(self) -> "Setup":
        return Setup(**{name: copy.copy(value) for name, value in vars(self).items()})

    def styles(self, pattern: str) -> dict[str, Definition]:
        """The fixes whose style starts with the pattern."""
        return {label: fix for label, fix in self.fixes.items() if re.match(pattern, fix.style)}

    def length_unit(self, words: list[str]) -> np.ndarray:
        """Along each axis, in a command with these words. LAMMPS's default is the lattice's spacing."""
        units = option(words, "units") or ("box" if self.program == LIGGGHTS else "lattice")
        return np.array(self.lattice if units == "lattice" else [1.0] * 3)

    def read(self, line: str) -> str:
        """Follow one line, a command or a message, and return the command's name."""
        line = line.partition("#")[0]
        words = line.replace('"', " ").replace("'", " ").split()
        if not words:
            return ""
        if not self.program:
            self.program = next((name for name, sign in SIGNS.items() if sign.match(" ".join(words))), "")
        # A program stops at a command that it cannot parse, so such a line is text that only looks like one.
        with contextlib.suppress(ValueError, IndexError, ArithmeticError):
            if not words[0][0].islower() or (line[0].isspace() and " box = (" in line):
                self._message(line, words)
            elif "$" not in line:  # else it comes again, with its variables filled in
                self._command(words[0], words[1:])
                return words[0]
            elif words[0] == "variable":
                self.variables.pop(words[1], None)
        return ""

    def _message(self, line: str, words: list[str]) -> None:
        if box := re.search(r"box = \(([^()]*)\) to \(([^()]*)\)", line[:300]):
            low, high = np.array([corner.split() for corner in box.groups()], dtype=float).reshape(2, 3)
            self.box = Box(low, high - low)
        elif banner := BANNER.match(line):
            vars(self).update(vars(Setup(banner[1], banner[2], from_start=True)))
        elif found := INSERTED.match(line):
            self._insert(found[1], int(found[2]))
        match words:
            case ["Created", count, "atoms"] | [count, "atoms"] | [count, "atoms", "in", "group", _]:
                self.counts[""] = int(count)
            case [count, "settings", "made", "for", keyword]:
                self.counts[keyword] = int(count)
            case ["Deleted", _, "atoms,", "new", "total", "=", count]:
                self.census.recount(int(count))
                self.flow = self.flow._replace(chance="delete_atoms" if self.flow.cause else "")
            case ["Lattice", "spacing", "in", _, "=", _, _, _]:
                self.lattice = tuple(map(float, words[-3:]))
            case ["Unit", "style", ":", units] if units in UNITS:
                self.units = units
            case ["Time", "step", ":", timestep] if self.timestep is None or not self.complete:
                self.timestep = number(timestep)

    def settle(self) -> None:
        """Follow the pending command, now that the log has said how many particles it reached."""
        words, counts, self.pending, self.counts = self.pending, self.counts, [], {}
        census, count = self.census, counts.get("")
        with contextlib.suppress(ValueError, IndexError, ArithmeticError):
            match words:
                case ["create_atoms", kind, *_]:
                    ball = Kind(
                        int(kind) if kind.isdigit() and "basis" not in words else None,
                        0.5,
                        density=1.0,
                        number=1,
                    )
                    ball = weighed(ball, self.dim if self.program == LIGGGHTS else 3)
                    census.add([Kind(number=1) if "mol" in words else ball], count)
                case ["set", *rest]:
                    census.set(rest, counts, self.variables, self.program, self.dim)
                    speeds = [option(rest[2:], f"v{axis}") or "NULL" for axis in "xyz"]
                    if set(speeds) != {"NULL"}:
                        everyone = rest[1] in ("all", "*") or census.total in counts.values()
                        self._velocity(["all" if everyone else "some", "set", *speeds, "units", "box"])
                case ["group", name, style, *rest]:
                    census.group(name, style, rest, count)
                case ["read_data" | "read_restart", *_]:
                    census.add([Kind(number=1)], count)
                case _ if count is not None:  # replicate, or a log that does not echo
                    census.recount(count, alike=True)

    def _velocity(self, words: list[str]) -> None:
        everyone = self.census.covers(words[0])
        self.flow = self.flow.moved(words, everyone, self.box, self.length_unit(words), self.variables)
        self.flow = self.flow._replace(cause=self.flow.cause or "velocity")  # the gas is no longer at rest

    def _command(self, name: str, words: list[str]) -> None:
        if name in ("using", "reading", "restoring") or {"CPU", "style:"} & set(words):
            return  # messages, which can come between a command and its count
        self.settle()
        match name, *words:
            case ("clear",):
                vars(self).update(vars(Setup(self.program, self.version, from_start=True)))
            case "echo", "none" | "screen":
                self.from_start = self.complete = False
                self.timestep = self.norm = self.keywords = None
            case "units", units if units in UNITS:
                self.units, self.timestep = units, UNITS[units].timestep
            case "dimension", "2" | "3":
                self.dim = int(words[0])
            case "boundary", _, _, _:
                self.boundary = words
            case "change_box", *_ if "boundary" in words:
                self.boundary = words[words.index("boundary") + 1 :][:3]
            case "timestep", step:
                self.timestep = number(step)
            case "create_box" | "read_data" | "read_restart", _, *_:
                self._make_box(name, words)
            case "velocity", _, _, _, *_:
                self._velocity(words)
            case "pair_style", _, *_:
                self.contact = [[name, *words]]
            case "pair_coeff", _, _, *_ if self.contact:
                self.contact = [*(old for old in self.contact if old[1:3] != words[:2]), [name, *words]]
            case "fix" | "compute", label, group, style, *rest:
                (self.fixes if name == "fix" else self.computes)[label] = Definition(group, style, rest)
                if name == "fix" and style in ("pour", "deposit"):
                    self.census.add([poured(self.fixes[label])], None)
            case "unfix", label:
                self.fixes.pop(label, None)
            case "fix_modify" | "compute_modify", label, *rest:
                table = self.fixes if name == "fix_modify" else self.computes
                if label in table:
                    table[label] = table[label]._replace(modified=(*rest, *table[label].modified)[:100])
            case "variable", label, style, *formula:
                if style in ("equal", "atom", "delete"):
                    self.variables[label] = "".join(formula)
            case "neigh_modify", *_ if "exclude" in words:
                self.oddities[name] = (
                    "" if "none" in words else "some pairs do not collide (neigh_modify exclude)"
                )
            case "bond_style", style, *_:
                self.oddities[name] = "" if style in ("none", "zero") else "the particles are bonded"
            case "coarsegraining", factor, *_ if number(factor) != 1:
                self.oddities[name] = "the particles are not the size that the input gives (coarsegraining)"
            case "thermo_style", style, *keywords:
                self.keywords, self.rounds = keywords if style == "custom" else None, style == "multi"
                self.norm, self.thermometer, self.barometer = "default", THERMOMETER, BAROMETER
            case "thermo_modify", *_:
                self._modify_thermo(words[: words.index("colname")] if "colname" in words else words)
        if name in COUNTED:
            self.pending = [name, *words]

    def _modify_thermo(self, words: list[str]) -> None:
        self.norm = {True: "yes", False: "no", None: self.norm}[switch(words, "norm")]
        self.rounds |= "format" in words or option(words, "line") == "multi"
        self.barometer = option(words, "press") or self.barometer
        if (thermometer := option(words, "temp")) and (old := self.computes.get(self.barometer)):
            self.thermometer = thermometer
            if "press" not in words[words.index("temp") :]:  # the pressure in use takes it too
                self.computes[self.barometer] = old._replace(words=[thermometer, *old.words[1:]])

    def _make_box(self, how: str, words: list[str]) -> None:
        if "add" not in words:
            self.census.total = 0
        self.flow = Flow(shown=how == "create_box")
        if how == "read_restart":  # which brings settings of its own, and does not print them
            self.timestep = None
        elif self.from_start:
            self.units, self.dim = self.units or "lj", self.dim or 3
            self.boundary = self.boundary or ["p"] * 3
            self.timestep = self.timestep or UNITS[self.units].timestep
        if self.from_start:
            self.complete, self.norm = True, self.norm or "default"

    def _insert(self, label: str, count: int) -> None:
        """LIGGGHTS says that a fix has inserted particles. Older versions do not say which."""
        fixes = [fix for own, fix in self.styles("insert/").items() if label in ("", own)]
        self.census.add(inserted(fixes[0], self.fixes) if len(fixes) == 1 else [Kind(number=1)], count)
        for _, style, words, _ in fixes:
            speeds = [option(words, "vel", k) or "0" for k in range(1, 7)]  # the means, and their spreads
            self._velocity(
                ["all" if count == self.census.total else "some", "set", *speeds[:3], "units", "box"]
            )
            self.flow = self.flow._replace(cause=f"fix {style} with a mean vel")
            if option(words, "vel") in ("gaussian", "uniform") and any(map(number, speeds[3:])):
                self.flow = self.flow._replace(chance=f"fix {style}")
