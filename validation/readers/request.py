"""What a reader is asked for, and the account that it keeps of what it found, used and lacked."""

import functools
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric.errors import Array, InputError, checked
from roughgas.numeric.gas import UNIT_BALL, Gas
from roughgas.numeric.mixture import BY_PAIR, Mixture
from roughgas.numeric.parameters import declared, flag_of, parameter, refuse_unknown
from roughgas.numeric.system import KEYWORDS, Driving, flat_gas, gas_from
from roughgas.validation.readers.columns import parse_columns
from roughgas.validation.readers.temperatures import Fact, Facts, Temperatures, alike

Rows = NDArray[np.intp]

LAST = 10**9  # beyond the number of any run
SAME_VOLUME = 0.005  # a smaller change of the box moves the collision rate by less than the theory's error
NEEDS = {
    "dim": "the dimension",
    "n": "the number of particles",
    "radius": "the particle radius",
    "mass": "the particle mass; or --density",
    "density": "of the particles' material",
    "species": "RADIUS,MASS,SHARE for each; a dump would state them",
    "nu": "the packing fraction",
    "q": "0.4 for spheres, 0.5 for discs",
    "timestep": "the time per step or frame",
    "heating": "the heating, 0 for free cooling",
    "shear_rate": "the gradient of the mean flow",
    "energies": "total or per-particle",
    "r": "the normal restitution",
    "mu": "the friction coefficient",
    "rtm": "the tangential restitution",
}
# The options that only some data can use, and what to say if they were given and had no effect.
IDLE = {
    "timestep": "they do not count steps. If a column does, name it as in --columns step=1",
    "energies": "no energy is read from a column",
    "temperatures": "no temperature is read from a column of a table",
    "columns": "their format says what each number is",
    "run": "they hold one run",
}


def lacking(names: Iterable[str]) -> str:
    """The sentence that names what is missing, each with the flag that supplies it."""
    names = list(dict.fromkeys(names))
    if "species" in names or "density" in names:  # of a mixture, which has no single radius or mass
        names = [name for name in names if name not in ("radius", "mass")]
    listed = ", ".join(flag_of(name) + (f" ({NEEDS[name]})" if name in NEEDS else "") for name in names)
    return f"Still needed: {listed}" + ("; --material NAME gives r, mu and rtm" if "r" in names else "")


def _runs(given: int | str) -> range:
    if match := re.fullmatch(r"([1-9]\d{0,8})(-([1-9]\d{0,8})?)?", str(given).strip()):
        last = int(match[3] or (LAST if match[2] else match[1]))
        if last >= int(match[1]):
            return range(int(match[1]), last + 1)
    raise InputError(f"run = {given!r} is not allowed: it must be a number from 1, or like 2-5 or 2-")


def _time(name: str) -> functools.partial[Any]:
    return functools.partial(checked, name, interval="[-inf, inf]")


@dataclass(frozen=True)
class Reading:
    """The options that say how to read data, beside the parameters of the gas and its driving."""

    columns: Any = parameter("which column is what, as in step=1,E_tr=KinEng,E_rot=3", parse_columns, None)
    run: Any = parameter(
        "which run of the file, from 1, or several as in 2-5 (default: the last)", _runs, None
    )
    start: Any = parameter("leave out the samples before this time", _time("start"), None)
    stop: Any = parameter("leave out the samples after this time", _time("stop"), None)
    n: Any = parameter("number of particles", "[2, 1e15]", None, whole=True)
    timestep: Any = parameter("time per step or frame, for data that count them", "(0, inf)", None)
    energies: Any = parameter(
        "what a column of energy holds: total or per-particle", ("total", "per-particle"), None
    )
    temperatures: Any = parameter(
        "what a table's temperatures are: energy, or velocity-squared (energy over mass, as in MFiX)",
        ("energy", "velocity-squared"),
        None,
    )


def checked_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """Those of `values` that are not None, each in its allowed range, as numbers, lists and text."""
    table = declared(Gas) | declared(Driving) | declared(Reading)
    found = {}
    for name, value in values.items():
        if value is None:
            continue
        if name == "species":
            found[name] = flat_gas(gas_from({"r": 1, "mu": 0, "rtm": 0, name: value}))[name]
            continue
        value = table[name].check(value) if name in table else checked(name, value, "(0, inf)")
        if isinstance(value, np.ndarray):
            if value.ndim != (2 if name in BY_PAIR else name in declared(Driving)):
                raise InputError(f"{name} must be a single value, since the data describe one gas")
            value = value.tolist()
        found[name] = str(value or "walton") if name == "law" else value
    return found


def overridden(values: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """Those of `values` that `given` does not replace in other words, as a law does an rtm."""
    other_words = {
        "rtm": given.get("law", "walton") != "walton",
        "law": "rtm" in given,
        "radius": "species" in given,
        "mass": "species" in given or "density" in given,
    }
    return {name: value for name, value in values.items() if not other_words.get(name)}


@dataclass
class Request:
    """A reader takes from `given`, and notes in `facts` what the data state.

    It never stops for a value that lacks: `need` notes it, so that all are asked for at once.
    """

    given: dict[str, Any]
    defaults: dict[str, Any]  # what a `gas=` left at the default; the data go before it
    used: set[str] = field(default_factory=set)
    facts: Facts = field(default_factory=Facts)
    missing: list[str] = field(default_factory=list)
    objections: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, options: Mapping[str, Any]) -> "Request":
        refuse_unknown(options, (*KEYWORDS, *declared(Reading), "gas"), "the arguments")
        given = checked_values({name: value for name, value in options.items() if name != "gas"})
        for one, other in (("radius", "diameter"), ("mass", "density"), ("rtm", "law")):
            if one in given and given.get(other, "walton") != "walton":
                raise InputError(f"give {one} or {other}, not both")
        if "diameter" in given:
            given["radius"] = given.pop("diameter") / 2
        if "species" in given and (clash := {"radius", "mass", "density"} & set(given)):
            raise InputError(f"{min(clash)} cannot be given beside species, which have their own")
        if (gas := options.get("gas")) is None:
            return cls(given, {})
        if not isinstance(gas, Gas | Mixture):
            raise InputError(f"gas = {gas!r} is not allowed: it must be a Gas or a Mixture")
        values = overridden(checked_values(flat_gas(gas)), given)
        defaults = {name: entry.default for name, entry in declared(Gas).items() if name not in BY_PAIR}
        weak = {name: value for name, value in values.items() if value == defaults.get(name)}
        return cls({name: value for name, value in values.items() if name not in weak} | given, weak)

    def begin(self, kind: str) -> "Request":
        """A fresh account, for data of this format."""
        shown = {name: value for name, value in self.given.items() if name not in ("columns", "run")}
        facts = Facts({"format": Fact(kind, "")} | {name: Fact(v, "given") for name, v in shown.items()})
        return replace(self, facts=facts, missing=[], objections=[])

    def use(self, name: str) -> Any:
        """One of the IDLE options, which thereby has its effect; None if it was not given."""
        self.used.add(name)
        return self.given.get(name)

    def need(self, name: str, stand_in: Any = math.nan) -> Any:
        """A fact that the reading cannot do without. If it lacks, the reading goes on with `stand_in`."""
        self.used.add(name)
        if name not in self.facts and name in self.defaults:
            self.facts.state(name, self.defaults[name], "given")
        if name not in self.facts and name not in self.missing:
            self.missing.append(name)
        return self.facts.value(name) if name in self.facts else stand_in

    def fixed(self, name: str, value: Any, source: str) -> None:
        """State something that the data leave no doubt of, and that no other value could replace."""
        if not alike(self.given.get(name, value), value):
            raise InputError(f"{flag_of(name)} {self.given[name]} cannot be used: it is {value} in {source}")
        self.facts.state(name, value, source)

    def stretch(self, clock: Array) -> slice:
        """The rows of the run asked for, by default the last. A run ends where the clock goes back."""
        edges = [0, *(np.flatnonzero(clock[1:] < clock[:-1]) + 1), len(clock)]
        count = len(edges) - 1
        wanted = self.use("run") or range(count, count + 1)
        if len(wanted) > 1 or wanted[0] > count:
            raise InputError(f"this run is not allowed: it must be one number from 1 to {count}")
        if count > 1:
            self.facts.state(
                "run", f"{wanted[0]} of {count}", "a run ends where time goes back; --run picks one"
            )
        return slice(edges[wanted[0] - 1], edges[wanted[0]])

    def from_steps(self, steps: Array) -> Array:
        if "timestep" not in self.facts:
            if len(steps) == 1:
                self.facts.state("time", "counted from the only sample", "--timestep gives it")
                return np.zeros(1)
            self.facts.state("time", "in steps", "no time step is stated")
        return steps * self.need("timestep", 1.0)

    def window(self, time: Array, counts: Array | None = None) -> Rows:
        """The samples between start and stop, from the first with particles; the last of each time."""
        if not np.isfinite(time).all() or (time[1:] < time[:-1]).any():
            raise InputError("the times must be finite and must not go back")
        inside = np.append(time[1:] > time[:-1], True)
        if counts is not None:
            if not (counts > 0).any():
                raise InputError("no sample holds any particles")
            inside &= np.maximum.accumulate(counts > 0)
        if "timestep" not in self.missing:
            slack = 1e-12 * np.abs(time)  # steps times a time step are off in the last digit
            inside &= time + slack >= self.given.get("start", -math.inf)
            inside &= time - slack <= self.given.get("stop", math.inf)
        if not inside.any():
            raise InputError(
                f"no sample lies between --start and --stop: the times run from {time[0]:g} to {time[-1]:g}"
            )
        return np.flatnonzero(inside)

    def settle_sizes(self) -> None:
        """The packing fraction from the sizes or the radius from it, and the mass from the density."""
        facts = self.facts
        if not facts.missing("dim", "n", "volume") and min(facts.value("volume"), facts.value("n")) > 0:
            dim = facts.value("dim")
            scale = np.float64(facts.value("n")) * UNIT_BALL[dim] / facts.value("volume")
            if "species" in facts or "radius" in facts:
                radius, _, share = np.array(facts.value("species") or [[facts.value("radius"), 1, 1]]).T
                facts.state("nu", float(scale * share @ radius**dim), "from n, radius and volume")
            elif "nu" in facts:
                facts.state(
                    "radius", float((facts.value("nu") / scale) ** (1 / dim)), "from n, nu and volume"
                )
        if "density" in facts and ("species" in facts or not math.isnan(radius := self.need("radius"))):
            if "species" not in facts:
                mass = float(facts.value("density") * UNIT_BALL[3] * np.float64(radius) ** 3)
                facts["mass"] = Fact(mass, "of a sphere of the given density")
            del facts["density"]

    def result(self, time: Array, T_tr: Array, T_rot: Array | None, **series: Array | None) -> Temperatures:
        self.settle_sizes()
        for name, value in self.defaults.items():
            if name not in ("radius", "mass") or "species" not in self.facts:
                self.facts.setdefault(name, Fact(value, "given"))
        missing = [name for name in self.missing if name not in self.facts]
        objections = list(dict.fromkeys(self.objections))
        return Temperatures(time, T_tr, T_rot, self.facts, objections, missing, **series)
