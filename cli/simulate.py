"""roughgas simulate: one event-driven or DSMC run."""

import argparse
import math
import shlex
import sys
from pathlib import Path
from typing import Any

from roughgas.cli.flags import add_gas_flags, given_parameters, system_from
from roughgas.cli.output import print_json, print_table
from roughgas.numeric.errors import InputError
from roughgas.numeric.parameters import values_of
from roughgas.numeric.system import System
from roughgas.sim import simulate
from roughgas.sim.files import storage
from roughgas.sim.measure.observables import FACTS, OBSERVABLES
from roughgas.sim.settings import ENGINES, Settings


def number(text: str) -> int | float:
    """A count, which may be written as 1e6."""
    return int(text) if text.isdecimal() else float(text)


RUN_FLAGS: dict[str, tuple[Any, str]] = {
    "heating": (
        float,
        "rise of T_tr per unit time by the kicks alone; 0 is free cooling "
        "(default 1, or 0 if nothing dissipates)",
    ),
    "engine": (str.lower, f"{' or '.join(ENGINES)}: event-driven (the default), or with molecular chaos"),
    "n": (number, f"number of particles (default {Settings.n})"),
    "collisions": (float, f"collisions per particle to measure over (default {Settings.collisions:g})"),
    "kicks": (float, f"driving kicks per collision time (default {Settings.kicks:g})"),
    "seed": (number, f"seed of the random numbers (default {Settings.seed})"),
    "T_tr": (float, "starting translational temperature"),
    "T_rot": (float, "starting rotational temperature"),
    "transient": (float, "collisions per particle before measuring (default: until the gas has relaxed)"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_gas_flags(parser)
    group = parser.add_argument_group("the run")
    for name, (kind, text) in RUN_FLAGS.items():
        group.add_argument(*dict.fromkeys([f"--{name.replace('_', '-')}", f"--{name}"]), type=kind, help=text)
    group.add_argument(
        "--out", type=Path, metavar="FILE", help="store the run, and checkpoints on the way, as netCDF"
    )
    group.add_argument(
        "--resume", action="store_true", help="carry on the run in --out, whose settings are the defaults"
    )
    group.add_argument(
        "--dump", type=Path, metavar="FILE", help="write the last state as a LAMMPS dump, for OVITO"
    )


def _settings(args: argparse.Namespace) -> Settings:
    given = {name: getattr(args, name) for name in RUN_FLAGS if getattr(args, name) is not None}
    if args.resume and args.out and args.out.exists():
        stored = storage.read(args.out)[0].settings
        return Settings.from_flat(stored.flat() | given_parameters(args) | given)
    if args.resume and args.out and args.r is None and not args.material:
        raise InputError(f"{args.out} does not exist, so there is nothing to resume")
    gas = system_from(args).gas
    if "heating" not in given and Settings(System.of(gas, 0.0), "dsmc").conservative:
        given["heating"] = 0.0
    return Settings(System.of(gas, given.pop("heating", None)), **given)


def _with_error(value: float, error: float) -> str:
    """The value to the second digit of its error."""
    if error <= 1e-12 * abs(value) or value == 0:
        return f"{value:.10g}"
    digits = max(math.floor(math.log10(abs(value))) - math.floor(math.log10(error)) + 2, 1)
    return f"{value:.{digits}g} +- {error:.2g}"


def run(args: argparse.Namespace) -> int:
    settings = _settings(args)
    if args.dump:
        from roughgas.sim.files.dump import check_dump

        if args.out and args.dump.resolve() == args.out.resolve():
            raise InputError(f"--dump and --out both name {args.out}: they must differ")
        check_dump(settings, args.dump)
    try:
        result = simulate(
            settings.gas, settings.heating, **values_of(settings), out=args.out, resume=args.resume
        )
    except KeyboardInterrupt:
        if args.out and args.out.exists():
            print(
                f"to carry on: roughgas simulate --resume --out {shlex.quote(str(args.out))}", file=sys.stderr
            )
        raise
    if args.dump:
        result.write_dump(args.dump)
    values = result.summary()
    if args.json:
        print_json(values | {"parameters": settings.flat()})
        return 0
    at_end = ("T_tr", "T_rot", "collision_rate") if settings.cooling else ()
    rows = [
        (
            name,
            _with_error(values[name], values[f"{name}_err"]),
            each.meaning + ", at the end" * (name in at_end),
        )
        for name, each in OBSERVABLES.items()
        if name != "a00" or settings.gas.dim == 3
    ]
    print_table(rows + [(name, values[name], text) for name, text in FACTS.items()])
    return 0
