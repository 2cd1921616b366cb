"""Flags that several commands share. Those of a declared parameter are made from its declaration."""

import argparse
import inspect
import os
import re
import sys
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.numeric.gas import Gas
from roughgas.numeric.materials import MATERIALS, SOURCE, material
from roughgas.numeric.mixture import species_from
from roughgas.numeric.models import MODELS
from roughgas.numeric.number_files import read_numbers
from roughgas.numeric.parameters import Parameter, declared, flag_of
from roughgas.numeric.system import (
    OTHER_SIZES,
    Driving,
    System,
    gas_from,
    idle_parameters,
    missing_parameters,
)

Reader = Callable[[str], Any]


def number(text: str) -> float:
    """A number; a count may be written as 1e6 too."""
    try:
        return int(text) if text.isdecimal() else float(text)
    except ValueError:
        hint = f"write {text.replace(',', '.')}" if re.fullmatch(r"-?\d+,\d+", text) else "give one number"
        raise argparse.ArgumentTypeError(f"{text!r} is not a number: {hint}") from None


def numbers(text: str) -> float | list[float]:
    """One number, or in a mixture one for each species."""
    return [float(number(part)) for part in text.split(",")] if "," in text else float(number(text))


def _by_pair(text: str) -> Any:
    """One number, or a matrix whose rows are parted by slashes."""
    return [numbers(row) for row in text.split("/")] if "/" in text else float(number(text))


def _species(text: str) -> list[float]:
    if text.count(",") != 2:
        raise argparse.ArgumentTypeError(f"{text!r} is not RADIUS,MASS,SHARE")
    return [float(number(part)) for part in text.split(",")]


def described(entry: Parameter) -> str:
    """A parameter's meaning, with its range or choices where they are not obvious, and its default."""
    text = entry.meaning
    if isinstance(entry.allowed, str) and "inf)" not in entry.allowed and not entry.whole:
        text += f", in {entry.allowed}"
    elif isinstance(entry.allowed, tuple) and not all(str(choice) in text for choice in entry.allowed):
        text += f": {' or '.join(map(str, entry.allowed))}"
    if entry.default not in (None, inspect.Parameter.empty):
        text += f" (default {entry.default:{'' if isinstance(entry.default, str) else 'g'}})"
    return text


def add_flags(group: Any, parameters: Iterable[Parameter], kind: Reader | None = None) -> None:
    """One flag for each parameter, None unless given. `kind` replaces the parsing of their values."""
    for entry in parameters:
        reader: Reader = str
        if isinstance(entry.allowed, str) or isinstance(entry.default, int):
            reader = _by_pair if entry.name in ("r", "mu", "rtm") else number
        group.add_argument(entry.flag, type=kind or reader, help=described(entry), metavar=entry.name.upper())


def add_gas_flags(
    parser: argparse.ArgumentParser, kind: Reader | None = None, title: str = "the gas"
) -> None:
    group = parser.add_argument_group(title)
    add_flags(group, declared(Gas).values(), kind)
    group.add_argument("--diameter", type=kind or number, help="in the place of --radius")
    group.add_argument(
        "--density", type=kind or number, help="of a sphere's material, in the place of --mass"
    )
    group.add_argument(
        "--species",
        type=kind or _species,
        action="append",
        metavar="RADIUS,MASS,SHARE",
        help="one species of a mixture, with its share by number; repeat it for each. A driving may then "
        "be a list by species (1,2), and r, mu and rtm a matrix by pair (0.9,0.8/0.8,0.7)",
    )
    group.add_argument(
        "--sizes",
        metavar="DISTRIBUTION",
        help="a mixture from a distribution of radii by number: uniform:SMALLEST:LARGEST, "
        "lognormal:MEDIAN:SIGMA, or a file with one radius a line. The mean mass is 1, or give --density",
    )
    add_material_flag(group)


def add_material_flag(group: Any) -> None:
    group.add_argument(
        "--material", metavar="NAME", help=f"take r, mu and rtm from measurements: {', '.join(MATERIALS)}"
    )


def add_driving_flags(parser: argparse.ArgumentParser, kind: Reader | None = None) -> None:
    add_flags(parser.add_argument_group("the driving"), declared(Driving).values(), kind or numbers)


def add_model_flag(parser: argparse.ArgumentParser, *more: str) -> None:
    """`more` are further choices beside the models of the theory."""
    choices = {name.lower(): name for name in [*MODELS, *more]}
    parser.add_argument(
        "--model",
        type=lambda name: choices.get(name.lower(), name),
        choices=list(choices.values()),
        default="E",
        help="level of the theory (default E). "
        + "; ".join(f"{name}: {model.summary}" for name, model in MODELS.items())
        + "; sim: the event-driven simulator" * ("sim" in more),
    )


def given_values(args: argparse.Namespace, names: Iterable[str]) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(args, name, None)) is not None}


def from_material(name: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """What a material adds to the `given` parameters, which is also told to the user."""
    measured = material(name)
    taken = measured.contact(given)
    values = ", ".join(
        f"{key} = {value} +- {getattr(measured, key + '_err')}" for key, value in taken.items()
    )
    print(
        f"{name}, {measured.diameter_mm} mm spheres: {values or 'all overridden by flags'} ({SOURCE})",
        file=sys.stderr,
    )
    return taken


def given_parameters(args: argparse.Namespace) -> dict[str, Any]:
    """The gas and the driving as far as the user gave them: by flag, or else by material."""
    given = given_values(args, (*declared(Gas), *OTHER_SIZES, *declared(Driving)))
    if sizes := getattr(args, "sizes", None):
        if "species" in given:
            raise InputError("give --sizes or --species, not both")
        given["species"] = np.column_stack(species_from(_sample(sizes), given.pop("density", None))).tolist()
    return given | (from_material(args.material, given) if args.material else {})


def _sample(sizes: str) -> Any:
    """The radii in a file, if `sizes` names one."""
    if not os.path.isfile(path := os.path.expanduser(sizes)):
        return sizes
    expected = "a sample has one radius a line, with a decimal point, under no header or under radius"
    return np.ravel(read_numbers(Path(path), {"radius": 0, "radii": 0}, expected))


def completed(given: Mapping[str, Any], ignores_mu: bool = False) -> dict[str, Any]:
    """With values for mu or rtm where they have no effect. Raises InputError if r, mu or rtm is missing."""
    values = {**given, **idle_parameters(given, ignores_mu)}
    if missing := missing_parameters(values):
        gas_from(dict.fromkeys(missing, 0.0) | values)  # a bad value is named before a missing one
        raise InputError(f"{' and '.join(map(flag_of, missing))} must be given, or --material NAME")
    return values


def system_from(args: argparse.Namespace) -> System:
    """What the flags describe."""
    model = MODELS.get(getattr(args, "model", ""))
    given = completed(given_parameters(args), ignores_mu=bool(model and model.ignores_mu))
    system = System.from_flat(given)
    if system.shape:
        name = next(name for name, value in given.items() if isinstance(value, list))
        raise InputError(
            f"{flag_of(name)} takes one number, with a decimal point; several are for --species or a sweep"
        )
    return system
