"""roughgas simulate: an event-driven or DSMC run."""

import argparse
import math
import shlex
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from roughgas.cli.flags import (
    add_driving_flags,
    add_flags,
    add_gas_flags,
    given_parameters,
    given_values,
    number,
    system_from,
)
from roughgas.cli.output import add_csv_flag, check_outputs, print_json, print_table, write_csv
from roughgas.cli.sweep import add_backend_flags
from roughgas.numeric.errors import InputError, checked
from roughgas.numeric.parameters import declared
from roughgas.numeric.system import System
from roughgas.sim.measure.observables import FACTS, column_name, observables, series_columns
from roughgas.sim.options import Options
from roughgas.sim.settings import Settings

if TYPE_CHECKING:
    from roughgas.sim.results import Run

# A way to give a parameter, and what it stands in for among the stored ones.
STANDS_FOR = {"diameter": "radius", "density": "mass", "law": "rtm", "rtm": "law"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "A cooling gas with a starting state has no transient unless one is asked for. Without --collisions, "
        "an event-driven gas cools only for as long as it stays uniform."
    )
    add_gas_flags(parser)
    add_driving_flags(parser)
    group = parser.add_argument_group("the run")
    add_flags(group, [*declared(Settings).values(), declared(Options)["replicas"]])
    group.add_argument("--start", metavar="FILE", help="start from the last particles of this stored run")
    add_backend_flags(parser)
    files = parser.add_argument_group("files")
    files.add_argument("--out", metavar="FILE", help="store the run, and checkpoints on the way, as netCDF")
    files.add_argument(
        "--resume", action="store_true", help="carry on the run in --out, whose settings are the defaults"
    )
    files.add_argument(
        "--extend",
        type=number,
        metavar="COLLISIONS",
        help="resume, and measure over so many more per particle",
    )
    files.add_argument("--dump", metavar="FILE", help="write the last state as a LAMMPS dump, for OVITO")
    files.add_argument(
        "--every",
        "--dump-every",
        type=number,
        metavar="COLLISIONS",
        help="make the dump a film, with a frame after so many per particle",
    )
    files.add_argument(
        "--plot", metavar="FILE", help="draw series, distributions and particles: .png, .pdf or .svg"
    )
    add_csv_flag(parser)


def _problem(args: argparse.Namespace) -> tuple[System, dict[str, Any]]:
    """The system, and the settings that were given. A stored run supplies what the flags leave out."""
    given = given_values(args, declared(Settings))
    if args.resume and args.out and (path := Path(args.out).expanduser()).exists():
        from roughgas.sim.files import storage

        stored, flags = storage.read(path).simulations[0].settings, given_parameters(args)
        if args.extend is not None:
            given["collisions"] = stored.collisions + checked("extend", args.extend, "(0, inf)")
        replaced = {STANDS_FOR.get(name) for name in flags}
        return System.from_flat({k: v for k, v in stored.flat().items() if k not in replaced} | flags), given
    if args.resume and args.out and (args.extend is not None or (args.r is None and not args.material)):
        raise InputError(f"{args.out} does not exist, so there is nothing to resume")
    system = system_from(args)
    if args.heating is None and not system.driving.shear_rate and not np.any(system.driving.spin_heating):
        idle = System.from_flat(system.flat() | {"heating": 0.0})
        if Settings(idle, **given).conservative:
            system = idle
    return system, given


def _with_error(value: float, error: float) -> str:
    """The value to the second digit of its error."""
    if not error > 1e-12 * abs(value) or value == 0:
        return f"{value:.10g}"
    digits = max(math.floor(math.log10(abs(value))) - math.floor(math.log10(error)) + 2, 1)
    return f"{value:.{digits}g} +- {error:.2g}"


def _rows(result: "Run") -> Iterator[tuple[str, object, str]]:
    """What is 0 or isotropic by symmetry is left to the JSON."""
    settings = Settings.from_flat(result.parameters)
    hidden = {"a00"} if settings.gas.dim == 2 else set()
    hidden |= set() if settings.driving.shear_rate else {"stress", "mean_spin"}
    for name, each in observables(settings).items():
        meaning = each.meaning + ", at the end" * bool(settings.cooling and each.power)
        values, errors = np.asarray(getattr(result, name)), np.asarray(getattr(result, f"{name}_err"))
        for index in np.ndindex(values.shape) if name not in hidden else ():
            if len(index) < 2 or index[0] == index[1] or index == (0, 1):
                yield (
                    column_name(name, index),
                    _with_error(values.item(index), errors.item(index)),
                    meaning * (not any(index)),
                )
    yield from ((name, getattr(result, name), meaning) for name, meaning in FACTS.items())


def run(args: argparse.Namespace) -> int:
    if args.extend is not None and (args.collisions is not None or not args.out):
        raise InputError("--extend needs --out, the run to extend, and takes the place of --collisions")
    args.resume |= args.extend is not None
    check_outputs(args, [args.start] if args.start else [])
    options = Options(**given_values(args, Options.__dataclass_fields__))
    system, given = _problem(args)

    from roughgas.sim.api import read_run
    from roughgas.sim.results import with_warnings
    from roughgas.sim.session import carry_out

    try:
        result, failure = carry_out(system, given, options, read_run(args.start) if args.start else None)
    except KeyboardInterrupt:
        if args.out and Path(args.out).expanduser().exists():
            print(f"to carry on: roughgas simulate --resume --out {shlex.quote(args.out)}", file=sys.stderr)
        raise
    with_warnings(result)
    if args.json:
        print_json(result.summary() | {"parameters": result.parameters, "replicas": len(result.replicas)})
    elif args.csv != "-":
        print_table(_rows(result))
    sys.stdout.flush()
    try:
        if args.csv:
            write_csv(args, series_columns(result.series))
        if args.plot:
            result.plot(args.plot)
    finally:
        if failure:  # the loss of the run matters more than that of a table
            raise failure
    return 0
