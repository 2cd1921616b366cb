"""The state of a LAMMPS or LIGGGHTS simulation, followed through the commands that its log echoes."""

import contextlib
import copy
import math
import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from roughgas.validation.readers.text import shown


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
BALL = 4 * math.pi / 3
MAX_KINDS = 32  # more kinds of particle than this are mixed sizes in any case

NEUTRAL_FIXES = re.compile(
    "nve/sphere|enforce2d|print|ave/|balance|property/|store/|momentum|recenter|halt|vector|dt/reset|check/"
    "|particletemplate/sphere|particledistribution/|langevin($|/kk)|nve(/omp|/kk|/opt)?$"
)
INSERTING_FIXES = re.compile("pour|deposit|insert/")
OBJECTIONS = {
    "gravity": "gravity acts, so the gas is not uniform, and any mean flow counts as kinetic energy",
    "wall|mesh/|freeze|indent": "there are walls or frozen particles",
    "deform|np[th]|press/": "the box is deformed, which drives a mean flow",
    "addforce|aveforce|move|efield|flow": "an outside force drives a mean flow",
    "viscous|damping": "a drag force acts between collisions",
    "temp/|nvt|heat|ehex": "this thermostat is not the theory's white noise",
    "adapt": "the particles or their contacts change during the run",
    "rigid|multisphere|nve/asphere": "the particles are not single spheres",
}


class Kind(NamedTuple):
    """Particles of one type and size. None is a value that the log does not state."""

    type: int | None
    radius: float | None
    mass: float | None


UNKNOWN = Kind(None, None, None)


def number(word: str | None) -> float | None:
    try:
        value = float(word or "")
    except ValueError:
        return None
    return value if abs(value) < 1e100 else None


def option(words: list[str], keyword: str, skip: int = 0) -> str | None:
    """The word after `keyword`, or `skip` words further."""
    at = words.index(keyword) + 1 + skip if keyword in words else len(words)
    return words[at] if at < len(words) else None


def _changed(kind: Kind, words: list[str]) -> list[Kind]:
    """What the keywords of `set` make of a kind. A density uses the radius of that moment."""
    _, radius, mass = kind
    types = [kind.type]
    for keyword, word in pairwise(words):
        value = number(word)
        if keyword == "diameter":
            radius = value and value / 2
        elif keyword == "mass":
            mass = value
        elif keyword == "density":
            mass = value and radius and value * BALL * radius**3
        elif keyword == "density/disc":
            mass = value and radius and value * math.pi * radius**2
        elif keyword == "type":
            types = [int(word)]
        elif keyword.startswith("type/"):
            types.append(int(word))
    return [Kind(new, radius, mass) for new in types]


@dataclass
class Setup:
    """What is known at one point of a log. None stands for a setting that the log has not shown."""

    units: str | None = None
    dim: int | None = None
    boundary: list[str] | None = None
    timestep: float | None = None
    box: list[float] | None = None
    count: int | None = None
    kinds: list[Kind] = field(default_factory=list)
    sized_by_variable: bool = False
    drift: str | None = None
    contact_law: list[str] = field(default_factory=list)
    fixes: dict[str, list[str]] = field(default_factory=dict)  # ID -> group, style, arguments
    computes: dict[str, list[str]] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)  # variables that equal a compute
    removed_dof: dict[str, float] = field(default_factory=dict)
    keywords: list[str] | None = None
    norm: str | None = None  # "yes", "no" or "default"
    thermometer: str = "thermo_temp"
    from_start: bool = False  # the log began with the program, so what it does not show has its default
    complete: bool = False  # and no command since the box was made can have been missed

    def copy(self) -> "Setup":
        return Setup(**{name: copy.copy(value) for name, value in vars(self).items()})

    def read(self, line: str) -> str:
        """Follow one line outside the tables, a command or a message, and return its first word."""
        line = line.partition("#")[0]
        words = line.replace('"', " ").replace("'", " ").split()
        if not words or "$" in line:  # the line comes again, with its variables filled in
            return ""
        # LAMMPS stops at a command that it cannot parse, so such a line is text that only looks like one.
        with contextlib.suppress(ValueError, IndexError, OverflowError):
            if line[0].isspace() or line[0].isupper():
                self._message(line, words)
            self._command(words[0], words[1:])
        return words[0]

    def _message(self, line: str, words: list[str]) -> None:
        if box := re.search(r"box = \(([^()]*)\) to \(([^()]*)\)", line[:300]):
            sides = [float(b) - float(a) for a, b in zip(box[1].split(), box[2].split(), strict=True)]
            self.box = sides if len(sides) == 3 else None
        match words:
            case ["LAMMPS" | "LIGGGHTS", version, *_] if version.startswith("("):
                self.__dict__.update(vars(Setup(from_start=True)))
            case ["Created", count, "atoms"]:
                self.count = (self.count or 0) + int(count)
            case [count, "atoms"] | ["Deleted", _, "atoms,", "new", "total", "=", count]:
                self.count = int(count)
            case ["Unit", "style", ":", units] if units in UNITS:
                self.units = units
            case ["Time", "step", ":", timestep] if self.timestep is None or not self.complete:
                self.timestep = number(timestep)

    def _command(self, name: str, words: list[str]) -> None:
        match name, *words:
            case ("clear",):
                self.__dict__.update(vars(Setup(from_start=True)))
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
                self._make_box(name)
            case "create_atoms", kind, _, *_:
                self._add([Kind(int(kind), 0.5, BALL / 8) if "mol" not in words else UNKNOWN])
            case "set", how, which, *changes:
                self._set(how, which, changes)
            case "velocity", "all", style, *values:
                moving = style == "ramp" or (style == "set" and any(map(number, values[:3])))
                if moving or (style in ("create", "zero") and option(values, "sum") != "yes"):
                    self.drift = " ".join([name, *words]) if moving else None
            case "pair_style", _, *_:
                self.contact_law = words
            case "pair_coeff", _, _, *coefficients if self.contact_law[0].startswith("granular"):
                self.contact_law = ["granular", *coefficients]
            case "fix", label, _, _, *_:
                self.fixes[label] = words[1:]
                self._insert(words[2], words[3:])
            case "unfix", label:
                self.fixes.pop(label, None)
            case "compute", label, _, _, *_:
                self.computes[label] = words[1:]
            case "compute_modify", label, *_ if dof := option(words, "extra/dof") or option(words, "extra"):
                self.removed_dof[label] = float(dof)
            case "variable", label, "equal", *formula:
                self.aliases.pop(label, None)
                if re.fullmatch(r"c_\w+", "".join(formula)):
                    self.aliases[label] = formula[0]
            case "thermo_style", style, *keywords:
                self.keywords = keywords if style == "custom" else None
                self.norm, self.thermometer = "default", "thermo_temp"
            case "thermo_modify", *_:
                self.norm = {
                    "yes": "yes",
                    "no": "no",
                    "on": "yes",
                    "off": "no",
                    "true": "yes",
                    "false": "no",
                }.get(option(words, "norm") or "", self.norm)
                if "temp" in words and option(words, "colname") != "temp":
                    self.thermometer = option(words, "temp") or self.thermometer

    def _make_box(self, how: str) -> None:
        if how != "create_box":
            self._add([UNKNOWN])
        if how == "read_restart":  # which brings settings of its own, and does not print them
            self.timestep = None
        elif self.from_start:
            self.units, self.dim = self.units or "lj", self.dim or 3
            self.boundary = self.boundary or ["p"] * 3
            self.timestep = self.timestep or UNITS[self.units].timestep
        if self.from_start:
            self.complete, self.norm = True, self.norm or "default"

    def _add(self, kinds: list[Kind]) -> None:
        self.kinds = list(dict.fromkeys([*self.kinds, *kinds]))[:MAX_KINDS]

    def _set(self, how: str, which: str, changes: list[str]) -> None:
        everyone = (how, which) in (("group", "all"), ("type", "*"), ("atom", "*"))
        low, star, high = which.partition("*")
        after = []
        for kind in self.kinds or [UNKNOWN]:
            if everyone:
                after += _changed(kind, changes)
            elif how == "type" and kind.type is not None:
                chosen = int(low or 0) <= kind.type <= (int(high or 10**9) if star else int(low))
                after += _changed(kind, changes) if chosen else [kind]
            else:
                after += [kind, *_changed(kind, changes)]
        self.kinds = []
        self._add(after)
        if diameter := option(changes, "diameter"):
            self.sized_by_variable = diameter.startswith("v_") or (self.sized_by_variable and not everyone)

    def _insert(self, style: str, words: list[str]) -> None:
        if style == "pour":
            how, densities = option(words, "diam") or "one", [option(words, "dens", k) or "1" for k in (0, 1)]
            places = {"one": [1], "range": [1, 2]}.get(how) or range(2, 2 + 2 * MAX_KINDS, 2)
            count = int(option(words, "diam", 1) or 0) if how == "poly" else 2
            diameters = [float(option(words, "diam", k) or 1) for k in places[:count]]
            self._add(
                [
                    Kind(int(words[1]), d / 2, float(rho) * BALL * d**3 / 8)
                    for d in diameters
                    for rho in densities
                ]
            )
        elif style == "particletemplate/sphere":
            radius, density = (number(option(words, keyword, 1)) for keyword in ("radius", "density"))
            self._add([Kind(None, radius, radius and density and density * BALL * radius**3)])
        elif style.startswith("insert/") and any(number(option(words, "vel", k)) for k in (1, 2, 3)):
            self.drift = f"fix {style} with a mean vel"
        elif style == "deposit":
            self._add([UNKNOWN])

    def styles(self, pattern: str | re.Pattern[str]) -> dict[str, list[str]]:
        """The fixes whose style starts with the pattern."""
        return {label: fix for label, fix in self.fixes.items() if re.match(pattern, fix[1])}

    def after_run(self, count: int | None) -> None:
        """Forget what a run can have changed without saying so."""
        self.count = count
        if self.styles("deform|np[th]|press/"):
            self.box = None
        if any("diameter" in fix for fix in self.styles("adapt").values()):
            self.kinds = [Kind(kind.type, None, None) for kind in self.kinds]

    def objections(self) -> list[str]:
        """The reasons, in the input, why the theory does not apply."""
        causes: dict[str, list[str]] = {}
        for label, (_, style, *words) in self.fixes.items():
            idle = style == "gravity" and number(words[0] if words else None) == 0
            if not (idle or NEUTRAL_FIXES.match(style) or INSERTING_FIXES.match(style)):
                texts = (text for pattern, text in OBJECTIONS.items() if re.match(pattern, style))
                causes.setdefault(next(texts, "a fix acts that the theory does not know"), []).append(
                    f"fix {label} {style}"
                )
        found = [f"{text} ({shown(', '.join(fixes))})" for text, fixes in causes.items()]
        if self.boundary and any(side != "p" for side in self.boundary[: self.dim or 3]):
            found.append(f"the box has walls or open sides (boundary {shown(' '.join(self.boundary))})")
        if self.styles("nve(/omp|/kk|/opt)?$") and not self.styles("nve/sphere"):
            found.append("the spins are not integrated (fix nve in place of nve/sphere)")
        law = self.contact_law
        if law and not law[0].startswith(("gran", "hybrid")):
            found.append(f"the particles do not collide as grains (pair_style {shown(law[0])})")
        if {"jkr", "dmt", "mdr"} & set(law) or option(law, "cohesion") not in (None, "off"):
            found.append("the contacts are cohesive")
        if any(
            option(law, key) not in (None, "none", "off")
            for key in ("rolling", "twisting", "rolling_friction")
        ):
            found.append("the contacts have rolling or twisting friction")
        return found
