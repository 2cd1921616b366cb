"""What a column of a thermo table measures, as a sum of a few quantities, and the way back."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.validation.readers.lammps.formulas import Definition, evaluate, number, option
from roughgas.validation.readers.lammps.input import LIGGGHTS, THERMOMETER, UNITS, Setup
from roughgas.validation.readers.temperatures import SOLID_SPHERE

VOIGT = ("xx", "yy", "zz", "xy", "xz", "yz")
LAB, COM, DEFORM, VIRIAL, GIVEN = (
    "no flow",
    "the drift",
    "the shear",
    "the virial",
    "the user's",
)  # no IDs, with a space
FRAMES = {"temp": LAB, "temp/com": COM, "temp/deform": DEFORM}
NOTHING = Definition("", "", [])
REFERENCE = re.compile(r"c_([^\[]+)(?:\[(\d{1,3})\])?")


class Quantity(NamedTuple):
    """name   "tr" or "rot", a total energy; "pressure"; a stress such as "xy"; a mean spin such as "omegaz"
    frame  the flow that is taken out: one of FRAMES, or the ID of a temp/profile; VIRIAL has no kinetic part,
           and GIVEN is a column that the user vouches for
    """

    name: str
    group: str = "all"
    frame: str = LAB


class Sum:
    """Quantities, each with a factor. Formulas can add such sums and scale them; all else is a TypeError."""

    __array_ufunc__ = None

    def __init__(self, terms: dict[Quantity, Any]) -> None:
        self.terms = terms

    @property
    def subjects(self) -> set[tuple[str, str]]:
        return {(key.name, key.group) for key in self.terms}

    def __add__(self, other: "Sum") -> "Sum":
        if not isinstance(other, Sum):
            return NotImplemented
        return Sum(self.terms | {key: self.terms.get(key, 0) + own for key, own in other.terms.items()})

    def __mul__(self, factor: Any) -> "Sum":
        if isinstance(factor, Sum):
            return NotImplemented
        return Sum({key: own * factor for key, own in self.terms.items()})

    __rmul__ = __mul__

    def __truediv__(self, divisor: Any) -> "Sum":
        return self * np.divide(1, divisor)

    def __neg__(self) -> "Sum":
        return self * -1

    def __sub__(self, other: "Sum") -> "Sum":
        return self + -other


def bins_of(compute: Definition) -> dict[str, float]:
    """The counts of the bins of a temp/profile, by axis."""
    axes = compute.words[3] if len(compute.words) > 3 else ""
    return {axis: number(word) or 1 for axis, word in zip(axes, compute.words[4:], strict=False)}


def profile_freedom(compute: Definition) -> float:
    """The degrees of freedom that a temp/profile takes out: a mean for each bin and chosen component."""
    return compute.words[:3].count("1") * math.prod(bins_of(compute).values())


@dataclass
class Meanings:
    """The rules of both programs' thermo.cpp and computes. Energies are masses times squared velocities."""

    setup: Setup
    units: str | None
    dim: int
    q: float
    count: Any  # of particles: one number, or one for each row
    volume: Any
    norm: Callable[[], Any]  # gives the number by which thermo divides what grows with the system

    def column(self, keyword: str) -> Sum | None:
        """A variable is printed as it is, and a compute follows `norm`."""
        if reference := REFERENCE.fullmatch(keyword):
            compute = self.setup.computes.get(reference[1], NOTHING)
            grows = re.match("ke|erotate", compute.style) or compute.words[:1] == ["sum"]
            found = self._compute(reference[1], int(reference[2] or 0))
            return found and found / (self.norm() if grows else 1)
        found = evaluate(keyword, self.setup.variables, self._known)
        return found if isinstance(found, Sum) else None

    def _known(self, name: str) -> Any:
        setup = self.setup
        if reference := REFERENCE.fullmatch(name):
            return self._compute(reference[1], int(reference[2] or 0))
        if group := re.fullmatch(r"count\((\w+)\)", name):
            return self._size(group[1])
        if name == "press" or (name[0] == "p" and name[1:] in VOIGT):
            return self._compute(setup.barometer, 0 if name == "press" else VOIGT.index(name[1:]) + 1)
        if name == "temp":
            return self._compute(setup.thermometer, 0)
        if name in ("ke", "erotate"):
            own = name == "ke" and setup.program != LIGGGHTS  # LAMMPS's follows `thermo_modify temp`
            found = self._energy(setup.thermometer) if own else self._total(name, "all")
            return found and found / self.norm()
        return ({"atoms": self.count, "vol": self.volume} | setup.box.names()).get(name)

    def _size(self, group: str) -> Any:
        return self.count if self.setup.census.covers(group) else self.setup.census.size(group)

    def _total(self, style: str, group: str, frame: str = LAB) -> Sum:
        """The energy of translation, or that of spin, which the computes take as a sphere's."""
        group, unit = "all" if self.setup.census.covers(group) else group, UNITS[self.units or "lj"].energy
        if style == "ke":
            return Sum({Quantity("tr", group, frame): unit})
        return Sum({Quantity("rot", group): unit * SOLID_SPHERE / self.q})

    def _frame(self, label: str) -> str | None:
        style = self.setup.computes.get(label, NOTHING).style
        return label if style == "temp/profile" else FRAMES.get(style)

    def _energy(self, label: str) -> Sum | None:
        """The energy in the degrees of freedom that a compute of temperature counts."""
        group, style, words, _ = self.setup.computes.get(label, NOTHING)
        if style != "temp/sphere":
            return self._total("ke", group, frame) if (frame := self._frame(label)) else None
        spin, frame = self._total("erotate", group), self._frame(option(words, "bias") or THERMOMETER)
        if option(words, "dof") == "rotate":
            return spin
        return spin + self._total("ke", group, frame) if frame and frame in FRAMES.values() else None

    def _temperature(self, label: str) -> Sum | None:
        compute = self.setup.computes[label]
        if not self.units or not (energy := self._energy(label)):
            return None
        each = sum(self.dim if key.name == "tr" else 2 * self.dim - 3 for key in energy.terms)
        binned, modified = compute.style == "temp/profile", list(compute.modified)
        if (removed := number(option(modified, "extra/dof") or option(modified, "extra"))) is None:
            removed = 0 if binned or option(compute.words, "dof") == "rotate" else self.dim
        freedom = each * self._size(compute.group) - removed - (profile_freedom(compute) if binned else 0)
        return energy * (2 / UNITS[self.units].boltzmann) / freedom

    def _stress(self, compute: Definition, index: int) -> Sum | None:
        """Of a compute pressure, or per volume and with the other sign of a stress/atom."""
        thermometer, *parts = compute.words or ["NULL"]
        if compute.style == "stress/atom" and self.setup.program == LIGGGHTS:  # which takes no thermometer
            thermometer, parts = "NULL", compute.words
        thermometer = THERMOMETER if thermometer == "NULL" else thermometer
        frame = VIRIAL if parts and "ke" not in parts else self._frame(thermometer)
        whole = self.setup.census.covers(self.setup.computes.get(thermometer, NOTHING).group)
        collisional = not parts or "pair" in parts or "virial" in parts
        plain_units = UNITS[self.units or "lj"].energy == 1  # the others have a unit of pressure of their own
        if frame and whole and collisional and plain_units and index <= len(VOIGT):
            return Sum({Quantity(("pressure", *VOIGT)[index], "all", frame): 1.0})
        return None

    def _summed(self, group: str, source: str) -> Sum | None:
        """The sum of a compute's or a variable's values over the particles of a group."""
        census, name = self.setup.census, self.setup.variables.get(source.removeprefix("v_"), "")
        if reference := REFERENCE.fullmatch(source):
            inner, index = self.setup.computes.get(reference[1], NOTHING), int(reference[2] or 0)
            if inner.group != group and not census.covers(inner.group):
                return None
            if inner.style in ("ke/atom", "erotate/sphere/atom"):
                return self._total(inner.style.partition("/")[0], group)
            if inner.style == "stress/atom" and index and census.covers(group):
                return (stress := self._stress(inner, index)) and stress * -self.volume
            name = "".join(inner.words[max(index - 1, 0) :][:1]) if inner.style == "property/atom" else ""
        is_spin = name in ("omegax", "omegay", "omegaz") and census.covers(group)
        return Sum({Quantity(name): self.count}) if is_spin else None

    def _compute(self, label: str, index: int) -> Sum | None:
        group, style, words, _ = compute = self.setup.computes.get(label, NOTHING)
        if style == "pressure":
            return self._stress(compute, index)
        if style == "reduce" and words[:1] in (["sum"], ["ave"]):
            sources = spelled_out(words[1:])[max(index - 1, 0) :]
            total = self._summed(group, sources[0]) if sources else None
            return total and total / (1 if words[0] == "sum" else self._size(group))
        if index:
            return None
        if style in ("ke", "erotate/sphere", "erotate"):
            return self._total(style, group)
        return self._temperature(label) if style.startswith("temp") else None


def spelled_out(words: list[str]) -> list[str]:
    """With each c_ID[*] or c_ID[2*4] as its components, of which a tensor has six."""
    found = []
    for word in words:
        if star := re.fullmatch(r"(\w+)\[(\d?)\*(\d?)\]", word):
            found += [f"{star[1]}[{index}]" for index in range(int(star[2] or 1), int(star[3] or 6) + 1)]
        else:
            found.append(word)
    return found


def solve(columns: list[tuple[Sum, Array, str]]) -> dict[Quantity, tuple[Array, str]]:
    """Each quantity that follows from the columns, with the name of the column. Plain columns go first."""
    found: dict[Quantity, tuple[Array, str]] = {}
    for meaning, values, name in sorted(columns, key=lambda column: len(column[0].terms)) * 2:
        if len(unknown := [key for key in meaning.terms if key not in found]) == 1:
            rest = sum(factor * found[key][0] for key, factor in meaning.terms.items() if key in found)
            own = (values - rest) / meaning.terms[unknown[0]]
            rounded = len(meaning.terms) > 1 and unknown[0].name == "rot"  # a difference, which may be 0
            found[unknown[0]] = own.clip(0) if rounded else own, name
    return found
