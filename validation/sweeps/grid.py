"""The axes of a sweep: lists and ranges, from flags, from Python or from a TOML file."""

import difflib
import math
import tomllib
from collections.abc import Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from roughgas.numeric.errors import InputError, checked
from roughgas.numeric.gas import Gas
from roughgas.numeric.parameters import declared

GAS = ("r", "mu", "rtm", "q", "nu", "dim", "radius", "mass", "contact")
SIMULATION = ("engine", "n", "collisions", "kicks", "transient", "T_tr_start", "T_rot_start")
PARAMETERS = (*GAS, "heating", *SIMULATION, "model")  # in grid order: the last varies fastest
OPTIONS = ("replicas", "seed", "out", "workers", "scheduler")
MOST_POINTS = 4_000_000

_CHOICES = {"engine": ("edmd", "dsmc", "theory"), "model": tuple("ABCDES")}
_INTERVALS = {
    name: entry.allowed for name, entry in declared(Gas).items() if isinstance(entry.allowed, str)
} | {
    "dim": "[2, 3]",
    "contact": "(0, inf)",
    "heating": "[0, inf)",
    "n": "[2, 2147483647]",
    "collisions": "(0, inf)",
    "kicks": "(0, inf)",
    "transient": "[0, inf)",
    "T_tr_start": "(0, inf)",
    "T_rot_start": "[0, inf)",
}
_WHOLE = ("dim", "n")


def whole_number(name: str, given: Any, least: int) -> int:
    """`given` as an int, if it is one and at least `least`."""
    if isinstance(given, bool) or not isinstance(given, int | np.integer) or not least <= given < 2**63:
        raise InputError(f"{name} = {given!r} is not allowed: it must be a whole number in [{least}, 2^63)")
    return int(given)


def _range(name: str, text: str) -> list[float]:
    """Points that are meant to be round come out round, so that a widened range meets its old points."""
    try:
        first, last, steps, *scale = (part.strip() for part in text.split(":"))
        start, stop, count = float(first), float(last), int(steps)
        if scale not in ([], ["log"]) or not 2 <= count <= MOST_POINTS or not math.isfinite(stop - start):
            raise ValueError
        if not scale:
            low, high = Fraction(repr(start)), Fraction(repr(stop))
            values = [float(low + (high - low) * i / (count - 1)) for i in range(count)]
        elif min(start, stop) > 0:
            values = [start, *(float(f"{x:.12g}") for x in np.geomspace(start, stop, count)[1:-1]), stop]
        else:
            raise ValueError
    except ValueError:
        raise InputError(
            f"{name} = {text!r} is not allowed: a range is FIRST:LAST:COUNT, or FIRST:LAST:COUNT:log with "
            f"positive ends; the ends are finite and the count is 2 to {MOST_POINTS}"
        ) from None
    return list(map(round, values)) if name == "n" else values


def value(name: str, item: Any) -> Any:
    """One checked value of a parameter."""
    if name in _CHOICES:
        for choice in _CHOICES[name]:
            if str(item).strip().lower() == choice.lower():
                return choice
        raise InputError(f"{name} = {item!r} is not allowed: it must be one of {', '.join(_CHOICES[name])}")
    if isinstance(item, bool | np.bool_ | list | tuple | np.ndarray):
        raise InputError(f"{name} = {item!r} is not allowed: it must be a number, a flat list or a range")
    number = float(checked(name, item, _INTERVALS[name]))
    if name in _WHOLE and not number.is_integer():
        raise InputError(f"{name} = {number:g} is not allowed: it must be a whole number")
    return int(number) if name in _WHOLE else number


def axis(name: str, given: Any) -> list[Any]:
    """The checked values of one parameter, in the order given and without repeats.

    >>> axis("mu", "0,0.01:1:3:log,inf")
    [0.0, 0.01, 0.1, 1.0, inf]
    >>> axis("rtm", "-0.2:0.4:4")
    [-0.2, 0.0, 0.2, 0.4]
    """
    if hasattr(given, "__array__"):
        given = np.asarray(given).tolist()
    if isinstance(given, str):
        given = given.split(",")
    elif isinstance(given, Mapping) or not isinstance(given, Iterable):
        given = [given]
    values = []
    for item in given:
        is_range = isinstance(item, str) and ":" in item and name not in _CHOICES
        values += [value(name, one) for one in (_range(name, item) if is_range else [item])]
    if not values:
        raise InputError(f"{name} is an empty list: it needs at least one value")
    return list(dict.fromkeys(values))


def refuse_unknown(keys: Iterable[str], known: tuple[str, ...], where: str) -> None:
    for key in keys:
        if key not in known:
            close = difflib.get_close_matches(key, known, n=1)
            hint = f"did you mean {close[0]}?" if close else f"the known ones are {', '.join(known)}"
            raise InputError(f"unknown key {key!r} in {where}: {hint}")


def read_toml(path: str | Path) -> dict[str, Any]:
    """The keyword arguments of `sweep` that a TOML file holds."""
    try:
        table = tomllib.loads(Path(path).read_text(encoding="utf-8-sig"))
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{path} is not a TOML file: {error}") from None
    refuse_unknown(table, (*PARAMETERS, "material", *OPTIONS), str(path))
    for key in ("material", "out", "scheduler"):
        if not isinstance(table.get(key, ""), str):
            raise InputError(f"{key} = {table[key]!r} in {path} is not allowed: it must be a string")
    return table
