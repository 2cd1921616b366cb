"""The axes of a sweep: lists and ranges of the declared parameters, from flags, Python or a TOML file."""

import dataclasses
import json
import math
import re
import tomllib
import warnings
from collections.abc import Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from roughgas.numeric.errors import InputError, ValidityWarning
from roughgas.numeric.gas import Gas, check_law, radius_and_mass
from roughgas.numeric.models import MODELS
from roughgas.numeric.parameters import Parameter, declared, refuse_unknown
from roughgas.numeric.system import Driving, gas_from, idle_parameters, missing_parameters
from roughgas.sim.settings import ENGINES, Settings

Value = float | str
Axes = dict[str, list[Any]]  # in grid order: the last varies fastest

MOST_POINTS = 4_000_000
MOST_RUNS = 100_000  # each is a file, and takes a few milliseconds to look up
STARTS = {"T_tr": "T_tr_start", "T_rot": "T_rot_start"}  # in a dataset, the short names are results
WALTON = "walton"  # on the axis of laws


def _table(*entries: Parameter) -> dict[str, Parameter]:
    return {entry.name: entry for entry in entries}


SIZES = _table(
    Parameter("in the place of the radius", "(0, inf)", name="diameter"),
    Parameter("of a sphere's material, in the place of the mass", "(0, inf)", name="density"),
)
SPECIES = _table(
    declared(Gas)["radius"], declared(Gas)["mass"], Parameter("by number", "[0, inf)", name="share")
)
SYSTEM = declared(Gas) | SIZES | declared(Driving)
RUN = _table(
    *(
        dataclasses.replace(entry, name=STARTS.get(name, name))
        for name, entry in declared(Settings).items()
        if name != "seed"
    ),
    dataclasses.replace(
        declared(Settings)["engine"],
        meaning=declared(Settings)["engine"].meaning + ", theory simulates nothing",
        allowed=(*ENGINES, "theory"),
    ),
)
PARAMETERS = SYSTEM | RUN | _table(Parameter("level of the theory", tuple(MODELS), name="model", default="E"))
REPLICAS = Parameter("independent runs of each point", "[1, inf)", whole=True, name="replicas", default=1)
SEED = Parameter("from which each run's own seed is made", "[0, 9e18]", whole=True, name="seed", default=0)
OPTIONS = ("replicas", "seed", "out", "workers", "scheduler")


class _Range(NamedTuple):
    first: float
    last: float
    steps: int
    logarithmic: bool

    @classmethod
    def read(cls, name: str, text: str) -> "_Range":
        try:
            first, last, steps, *scale = (part.strip() for part in text.split(":"))
            found = cls(float(first), float(last), int(steps), bool(scale))
            spans = math.isfinite(found.last - found.first) and (
                not scale or min(found.first, found.last) > 0
            )
            if scale in ([], ["log"]) and spans and 2 <= found.steps <= MOST_POINTS:
                return found
        except ValueError:
            pass
        raise InputError(
            f"{name} = {text!r} is not allowed: a range is FIRST:LAST:COUNT, or FIRST:LAST:COUNT:log with "
            f"positive ends; the ends are finite, with a decimal point, and the count is 2 to {MOST_POINTS}"
        )

    def values(self) -> list[float]:
        """Points that are meant to be round come out round, so that a widened range meets its old points."""
        if self.logarithmic:
            inner = np.geomspace(self.first, self.last, self.steps)[1:-1].tolist()
            return [self.first, *(float(f"{x:.12g}") for x in inner), self.last]
        first, last = Fraction(repr(self.first)), Fraction(repr(self.last))
        scale = first.denominator * last.denominator * (self.steps - 1)
        start, step = int(first * scale), int((last - first) * scale / (self.steps - 1))
        return [(start + step * i) / scale for i in range(self.steps)]


def _items(entry: Parameter, given: object) -> list[object]:
    """The values and ranges of an axis, not yet expanded: a huge grid is refused by their count."""
    numeric = isinstance(entry.allowed, str)
    if hasattr(given, "__array__"):
        given = np.asarray(given).tolist()
    if isinstance(given, str):
        if numeric:
            _mind_the_comma(entry, given)
        given = given.split(",")
    elif isinstance(given, Mapping) or not isinstance(given, Iterable):
        given = [given]
    if not (items := list(given)):
        raise InputError(f"{entry.name} is an empty list: it needs at least one value")
    return [_Range.read(entry.name, x) if numeric and isinstance(x, str) and ":" in x else x for x in items]


def _mind_the_comma(entry: Parameter, text: str) -> None:
    """0,05 is no list that anyone would write, and neither is 0,9 where 9 is impossible. 0,5 may be one."""
    cure = f"a comma parts the values of a list, so for one number write {'10000' if entry.whole else '0.05'}"
    if pair := re.fullmatch(r"(-?\d+),(\d+)", text.strip()):
        cure = cure.rpartition(" ")[0] + " " + ("" if entry.whole else ".").join(pair.groups())
        try:
            entry.check(int(pair[2]))
        except InputError as error:
            raise InputError(f"{error}; {cure}") from None
    if re.search(r"\d,0\d", text):
        raise InputError(f"{entry.name} = {text!r} is not allowed: {cure}")
    if pair and int(pair[1]) == 0 and pair[2] != "1":
        message = f"{entry.name} = {text} is taken as two values: {cure}"
        warnings.warn(message, ValidityWarning, stacklevel=2)


def _count(items: Iterable[object]) -> int:
    return sum(item.steps if isinstance(item, _Range) else 1 for item in items)


def _value(entry: Parameter, item: object) -> Value:
    if isinstance(item, bool | np.bool_ | list | tuple | np.ndarray):
        raise InputError(
            f"{entry.name} = {item!r} is not allowed: it must be a value, a flat list or a range"
        )
    if entry.whole and isinstance(item, str) and re.fullmatch(r"\s*\d[\d.]*(e\+?\d+)?\s*", item, re.I):
        item = Parameter("", "(-inf, inf)", name=entry.name).check(item)
    value = entry.check(item)
    return str(value or WALTON) if entry.name == "law" else value


def _values(entry: Parameter, items: Iterable[object]) -> list[Value]:
    values: list[Value] = []
    for item in items:
        if not isinstance(item, _Range):
            values.append(_value(entry, item))
            continue
        for end in (item.first, item.last):  # what lies between them is then allowed too
            _value(entry, end)
        values += map(round, item.values()) if entry.whole else item.values()
    return list(dict.fromkeys(values))


def axis(name: str, given: object) -> list[Value]:
    """The checked values of one parameter, in the order given and without repeats.

    >>> axis("mu", "0,0.01:1:3:log,inf")
    [0.0, 0.01, 0.1, 1.0, inf]
    >>> axis("rtm", "-0.2:0.4:4")
    [-0.2, 0.0, 0.2, 0.4]
    """
    return _values(PARAMETERS[name], _items(PARAMETERS[name], given))


def _species_axes(species: object) -> list[tuple[Parameter, object]]:
    """radius_1, mass_1, share_1, radius_2 and so on."""
    listed = isinstance(species, list | tuple | np.ndarray)
    rows = [row.split(",") if isinstance(row, str) else row for row in species] if listed else []  # type: ignore[attr-defined]
    if not rows or not all(isinstance(row, list | tuple | np.ndarray) and len(row) == 3 for row in rows):
        raise InputError(
            f"species = {species!r} is not allowed: it is a list with RADIUS,MASS,SHARE for each, and each "
            "of the three is a number or a range such as 1:8:4"
        )
    return [
        (dataclasses.replace(entry, name=f"{entry.name}_{number}"), given)
        for number, row in enumerate(rows, 1)
        for entry, given in zip(SPECIES.values(), row, strict=True)
    ]


def species_count(names: Iterable[object]) -> int:
    return sum(str(name).startswith("share_") for name in names)


def keywords(row: Mapping[str, Any]) -> dict[str, Any]:
    """A place on the axes, or arrays of places, in the plain keywords of `System` and `Settings`."""
    values = dict(row)
    if count := species_count(row):
        values["species"] = [[values.pop(f"{name}_{i + 1}") for name in SPECIES] for i in range(count)]
    elif SIZES.keys() & row:
        sizes = (values.pop(name, None) for name in ("radius", "mass", *SIZES))
        values["radius"], values["mass"] = radius_and_mass(*sizes)
    if values.get("law", WALTON) == WALTON:
        values.pop("law", None)
    else:  # rtm is there for the points with Walton's rule
        values.pop("rtm", None)
    return values


def defaults(given: Mapping[str, object]) -> dict[str, Any]:
    """Those that apply beside `given`. None and 0 mean absence, so a new feature changes no older sweep."""
    sized = {"radius": ("diameter",), "mass": ("density",)}
    return {
        name: entry.default
        for name, entry in PARAMETERS.items()
        if isinstance(entry.default, float | int | str) and entry.default
        if not (name in sized and given.keys() & {*sized[name], "species", "share_1"})
    }


def axes_of(parameters: Mapping[str, object], replicas: int) -> Axes:
    """All axes of a sweep, with those of the defaults. Raises InputError for what no point could run."""
    stated = {name: value for name, value in respelled(parameters).items() if value is not None}
    refuse_unknown(stated, (*PARAMETERS, "species", *OPTIONS), "the sweep's parameters")
    species = _species_axes(stated.pop("species")) if "species" in stated else []
    entries = [*((PARAMETERS[name], value) for name, value in stated.items()), *species]
    items = {entry: _items(entry, value) for entry, value in entries}
    theory = "engine" in stated and "theory" in axis("engine", stated["engine"])
    _check_size({entry.name: _count(listed) for entry, listed in items.items()}, replicas, theory)
    given = {entry.name: _values(entry, listed) for entry, listed in items.items()}
    given |= _idle(given)
    driving = {name: given[name] for name in declared(Driving) if name in given}
    usual = defaults(given) | {"heating": Driving(**driving).heating}
    if theory:
        unused = [name for name in RUN if name in given and given[name] != ["theory"]]
        if unused := unused + ["replicas"] * (replicas > 1):
            raise InputError(f"engine theory simulates nothing, so it takes no further {' or '.join(unused)}")
    axes = {name: [value] for name, value in usual.items() if not (theory and name in RUN)} | given
    order = [*declared(Gas), *SIZES, *(entry.name for entry, _ in species), *PARAMETERS]
    axes = {name: axes[name] for name in order if name in axes}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ValidityWarning)
        gas_from(keywords({name: (min if name == "dim" else max)(values) for name, values in axes.items()}))
    return axes if theory else axes | {"replica": list(range(replicas))}


def _check_size(counts: Mapping[str, int], replicas: int, theory: bool) -> None:
    size = math.prod(counts.values()) * replicas
    if not theory and (runs := size // counts.get("model", 1)) > MOST_RUNS:
        raise InputError(f"a sweep of {runs} simulations is not allowed: the limit is {MOST_RUNS}")
    if size > MOST_POINTS:
        raise InputError(f"a grid of {size} points is not allowed: the limit is {MOST_POINTS}")


def _idle(given: Axes) -> Axes:
    """Axes for mu or rtm where they were left out and matter to none of the laws."""
    only_theory = given.get("engine") == ["theory"]
    ignores_mu = only_theory and all(MODELS[model].ignores_mu for model in given.get("model", "E"))
    idle: Axes = {}
    for law in (laws := given.get("law", [WALTON])):
        one = given | {"law": law}
        idle |= {name: [value] for name, value in idle_parameters(one, ignores_mu).items()}
        if missing := missing_parameters(one | idle_parameters(one, ignores_mu)):
            raise InputError(f"{' and '.join(missing)} must be given")
    if WALTON not in laws:
        check_law(given.get("rtm"), PARAMETERS["law"].check(laws[0]))
    return idle


def respelled(given: Mapping[str, Any]) -> dict[str, Any]:
    """With the keys that the flags suggest, such as T-tr and shear-rate, in the names of the axes."""
    names = [STARTS.get(name, name) for name in (key.replace("-", "_") for key in given)]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{twice[0]} is given twice, in two spellings")
    return dict(zip(names, given.values(), strict=True))


def read_toml(path: str | Path) -> dict[str, Any]:
    """The keyword arguments of `sweep` that a TOML file holds, and its material."""
    content = Path(path).expanduser().read_bytes()
    try:
        table = respelled(tomllib.loads(content.decode(json.detect_encoding(content))))
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{path} is not a TOML file: {error}") from None
    refuse_unknown(table, (*PARAMETERS, "species", "material", *OPTIONS), str(path))
    for key in ("material", "out", "scheduler"):
        if not isinstance(table.get(key, ""), str):
            raise InputError(f"{key} = {table[key]!r} in {path} is not allowed: it must be a string")
    return table
