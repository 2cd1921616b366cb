"""What every reader is asked for, and what it returns."""

import math
import re
import warnings
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric import InputError, ValidityWarning

Array = NDArray[np.float64]

SOLID_SPHERE = 0.4
SAME_SIZE = 0.02  # particles whose radii, or masses, differ by a smaller share count as identical
NEEDS = {
    "dim": "the dimension",
    "n": "the number of particles",
    "radius": "the particle radius",
    "mass": "the particle mass",
    "nu": "the packing fraction",
    "timestep": "the time step",
    "heating": "the heating, 0 for free cooling",
    "energies": "total or per-particle",
    "r": "the normal restitution",
    "mu": "the friction coefficient",
    "rtm": "the tangential restitution",
}


def warn(message: str) -> None:
    warnings.warn(message, ValidityWarning, stacklevel=2)


def lacking(names: list[str]) -> str:
    """The sentence that names what is missing, each with the flag that supplies it."""
    material = "; --material NAME gives r, mu and rtm" if "r" in names else ""
    return "Still needed: " + ", ".join(f"--{name} ({NEEDS[name]})" for name in names) + material


class Fact(NamedTuple):
    value: Any
    source: str


class Facts(dict[str, Fact]):
    """What is known about the gas, and where each value came from."""

    def state(self, name: str, value: Any, source: str) -> None:
        """Record what the file says, unless that is None. A value that the user gave stays."""
        if value is None:
            return
        if name not in self:
            self[name] = Fact(value, source)
        elif self[name].source == "given":
            given = self[name].value
            if not (given == value if isinstance(value, str) else math.isclose(given, value, rel_tol=1e-5)):
                stated = value if isinstance(value, str) else f"{value:.6g}"
                self[name] = Fact(given, f"given, in place of {stated} ({source})")

    def value(self, name: str) -> Any:
        return self[name].value if name in self else None

    def missing(self, *names: str) -> list[str]:
        return [name for name in names if name not in self]


@dataclass(frozen=True)
class Temperatures:
    """Temperatures over time, as read from a file.

    time, T_tr, T_rot  arrays; T_rot is None if the file does not hold it
    taken              name -> (value, source), for all that was taken from the file or given
    objections         the reasons, if any, why the theory does not apply
    missing            what would be needed to put the times and temperatures into their units
    """

    time: Array
    T_tr: Array
    T_rot: Array | None
    taken: Facts
    objections: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Request:
    """Which part of a file to read, and the values that override it."""

    given: dict[str, Any]
    columns: dict[str, str]
    run: str | None
    start: float
    stop: float

    def facts(self, kind: str) -> Facts:
        given = {name: Fact(value, "given") for name, value in self.given.items()}
        return Facts({"format": Fact(kind, "")} | given)

    def runs(self) -> range | None:
        """The numbers of the runs asked for, counted from 1."""
        if self.run is None:
            return None
        if match := re.fullmatch(r"([1-9]\d{0,8})(-([1-9]\d{0,8})?)?", self.run):
            last = int(match[3] or (10**9 if match[2] else match[1]))
            if last >= int(match[1]):
                return range(int(match[1]), last + 1)
        raise InputError(f"run = {self.run!r} is not allowed: it must be a number from 1, or like 2-5 or 2-")

    def stretch(self, clock: Array, facts: Facts) -> slice:
        """The rows of the run asked for, by default the last. A run ends where the clock goes back."""
        edges = [0, *(np.flatnonzero(clock[1:] < clock[:-1]) + 1), len(clock)]
        count = len(edges) - 1
        wanted = self.runs() or range(count, count + 1)
        if len(wanted) > 1 or wanted[0] > count:
            raise InputError(f"run = {self.run} is not allowed: it must be one number from 1 to {count}")
        if count > 1:
            facts.state("run", f"{wanted[0]} of {count}", "a run ends where time goes back; --run picks one")
        return slice(edges[wanted[0] - 1], edges[wanted[0]])

    def window(self, time: Array) -> NDArray[np.intp]:
        """The indices of the samples between start and stop; of several at one time, the last."""
        if not np.isfinite(time).all() or (time[1:] < time[:-1]).any():
            raise InputError("the times must be finite and must not go back")
        slack = 1e-12 * np.abs(time)  # steps times a time step are off in the last digit
        inside = (time + slack >= self.start) & (time - slack <= self.stop)
        if not inside.any():
            raise InputError(
                f"no sample lies between --start and --stop: the times run from {time[0]:g} to {time[-1]:g}"
            )
        return np.flatnonzero(inside & np.append(time[1:] > time[:-1], True))


def from_energies(E_tr: Array, E_rot: Array | None, dim: int, n: Any) -> tuple[Array, Array | None]:
    """Temperatures from total energies. The momentum is fixed, which takes `dim` degrees of freedom."""
    n = np.where(np.asarray(n) > 1, n, np.nan)
    return 2 * E_tr / (dim * (n - 1)), None if E_rot is None else 2 * E_rot / ((1 if dim == 2 else 3) * n)


def from_steps(steps: Array, facts: Facts, missing: list[str]) -> Array:
    """Times from step numbers."""
    if "timestep" in facts:
        return steps * facts.value("timestep")
    if len(steps) == 1:
        facts.state("time", "counted from the only sample", "no time step is stated; --timestep gives it")
        return np.zeros(1)
    missing.append("timestep")
    facts.state("time", "in steps", "no time step is stated")
    return steps


def varies(values: Array, share: float) -> bool:
    return bool(np.ptp(values) > share * np.abs(values).mean())


def changes(counts: Array | None = None, volumes: Array | None = None) -> list[str]:
    """The objections to a number of particles, or a volume, that does not stay the same."""
    found = []
    if counts is not None and varies(counts, 0):
        found.append(f"the number of particles changes, between {counts.min():.0f} and {counts.max():.0f}")
    if volumes is not None and varies(volumes, 0.005):
        found.append(f"the volume of the box changes, between {volumes.min():g} and {volumes.max():g}")
    return found


def state_density(facts: Facts) -> None:
    """Work out the packing fraction from the radius, or the radius from the packing fraction."""
    if facts.missing("dim", "n", "volume") or not facts.value("volume") > 0 or not facts.value("n") > 0:
        return
    dim = facts.value("dim")
    scale = np.float64(facts.value("n")) * math.pi * (1 if dim == 2 else 4 / 3) / facts.value("volume")
    if "radius" in facts:
        facts.state(
            "nu", float(scale * np.float64(facts.value("radius")) ** dim), "from n, radius and volume"
        )
    elif "nu" in facts:
        facts.state("radius", float((facts.value("nu") / scale) ** (1 / dim)), "from n, nu and volume")
