"""Flags that several commands share."""

import argparse
import re
import sys
from collections.abc import Callable
from typing import Any

from roughgas.numeric.errors import InputError
from roughgas.numeric.gas import Gas
from roughgas.numeric.materials import MATERIALS, SOURCE

GAS_FLAGS = {
    "r": "normal restitution, in [0, 1]",
    "mu": "Coulomb friction coefficient, in [0, inf]",
    "rtm": "tangential restitution of a sticking contact, in [-1, 1]",
    "q": "moment of inertia over mass * radius^2 (default 0.4, a solid sphere)",
    "nu": "area or volume fraction",
    "dim": "2 for a monolayer, or 3",
    "radius": "particle radius",
    "mass": "particle mass",
    "contact": "pair correlation at contact (default: Henderson in 2D, Carnahan-Starling in 3D)",
}


def add_gas_flags(
    parser: argparse.ArgumentParser,
    kind: Callable[[str], Any] | None = None,
    title: str = "the gas (defaults: nu 0.1, dim 2, radius 1, mass 1)",
) -> None:
    """Add the parameters of `Gas`, all None unless given. `kind` replaces the parsing of their values."""
    group = parser.add_argument_group(title)
    for name, text in GAS_FLAGS.items():
        group.add_argument(f"--{name}", type=kind or (int if name == "dim" else float), help=text)
    group.add_argument(
        "--material",
        type=lambda name: re.sub(r"[\s_]+", "-", name.strip().lower()),
        choices=MATERIALS,
        metavar="NAME",
        help=f"take r, mu and rtm from measurements: {', '.join(MATERIALS)}",
    )


def add_model_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--model",
        type=str.upper,
        choices=list("ABCDES"),
        default="E",
        help="level of the theory (default E, exact Coulomb friction; S adds non-Gaussian velocities)",
    )


def given_gas_parameters(args: argparse.Namespace) -> dict[str, Any]:
    """The parameters that the user gave, by flag or, where no flag says otherwise, by material."""
    given = {name: getattr(args, name) for name in GAS_FLAGS if getattr(args, name) is not None}
    if args.material:
        measured = MATERIALS[args.material]._asdict()
        taken = {name: measured[name] for name in ("r", "mu", "rtm") if name not in given}
        values = ", ".join(f"{name} = {value} +- {measured[name + '_err']}" for name, value in taken.items())
        print(
            f"{args.material}, {measured['diameter_mm']} mm spheres: {values or 'all overridden by flags'} "
            f"({SOURCE})",
            file=sys.stderr,
        )
        given |= taken
    return given


def gas_from(args: argparse.Namespace) -> Gas:
    """The `Gas` that the flags describe. mu or rtm may be left out only where it has no effect."""
    given = given_gas_parameters(args)
    if given.get("rtm") == -1 or getattr(args, "model", None) == "A":
        given.setdefault("mu", float("inf"))
    elif given.get("mu") == 0:
        given.setdefault("rtm", -1.0)
    stand_ins: dict[str, Any] = {"r": 1.0, "mu": 0.0, "rtm": 0.0}
    gas = Gas(**stand_ins | given)  # a bad value is named before a missing one
    if missing := [f"--{name}" for name in ("r", "mu", "rtm") if name not in given]:
        raise InputError(f"{' and '.join(missing)} must be given, or --material NAME")
    return gas
