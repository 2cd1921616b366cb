"""roughgas evolve"""

import argparse
import math
import sys
import warnings
from typing import Any

import numpy as np

from roughgas.cli.flags import add_driving_flags, add_gas_flags, add_model_flag, number, numbers, system_from
from roughgas.cli.output import add_csv_flag, check_outputs, print_json, print_table, write_csv
from roughgas.cli.steady import as_json
from roughgas.numeric.errors import InputError, ValidityWarning, checked
from roughgas.numeric.gas import Gas
from roughgas.numeric.parameters import Parameter, flag_of
from roughgas.numeric.system import System

# A million rows take some seconds to print.
POINTS = Parameter("number of equally spaced times (default 51)", "[2, 1000000]", whole=True, name="points")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_gas_flags(parser)
    add_driving_flags(parser)
    add_model_flag(parser)
    add = parser.add_argument
    add("--T-tr", type=numbers, default=1.0, help="initial translational temperature (default 1)")
    add("--T-rot", type=numbers, default=0.0, help="initial rotational temperature (default 0)")
    add("--time", type=number, help="duration (default: until steady, or else 200 initial collision times)")
    add(POINTS.flag, type=number, default=51, help=POINTS.meaning)
    add_csv_flag(parser)
    add("--plot", metavar="FILE", help="plot the temperatures, as .png, .pdf or .svg")


def run(args: argparse.Namespace) -> int:
    from roughgas.numeric.evolution import evolve, natural_duration

    check_outputs(args)
    system, points = system_from(args), POINTS.check(args.points)
    start = {"T_tr": args.T_tr, "T_rot": args.T_rot}
    for name, value in start.items():
        if np.ndim(value) and isinstance(system.gas, Gas):
            raise InputError(
                f"{flag_of(name)} takes one number, with a decimal point; several are for --species"
            )
    duration = natural_duration(system, args.T_tr, args.model) if args.time is None else args.time
    settings = start | vars(system.driving) | {"model": args.model}
    path = evolve(system.gas, np.linspace(0, checked("time", duration, "(0, inf)"), points), **settings)
    columns, states = {"time": path.time} | path.columns(), _cooling_states(system, args.model)
    if args.json:
        print_json({"time": path.time, "cooling_states": states} | as_json(path))
    elif args.csv != "-":
        print_table([list(columns), *np.transpose(list(columns.values())).tolist()])
        for state in states:
            where = "R = inf (spin outlives translation)" if state["R"] == np.inf else f"R = {state['R']:.6g}"
            kind = "stable" if state["stable"] else "unstable"
            print(f"# {kind} cooling state: {where}, cooling rate {state['cooling_rate']:.6g} G sqrt(T_tr)")
    if args.csv:
        write_csv(args, columns)
    if args.plot:
        # Finer than the table, and even in the logarithm from well before the temperature first falls.
        early = duration / 300 * min(1, 30 * math.sqrt(max(path.T_tr[-1] / path.T_tr[0], 1e-12)))
        time = np.union1d(np.linspace(0, duration, 300), np.geomspace(early, duration, 200))
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):
            evolve(system.gas, time, **settings).plot(args.plot)
    return 0


def _cooling_states(system: System, model: str) -> list[dict[str, Any]]:
    """Those that the gas can approach, if it cools freely."""
    from roughgas.numeric.cooling import cooling_states

    if any(map(np.any, vars(system.driving).values())):
        return []
    try:
        states = cooling_states(system.gas, model)
    except InputError as reason:
        print(f"note: {reason}", file=sys.stderr)
        return []
    names = ("R", "stable", "cooling_rate", "species_T_tr", "species_T_rot")
    return [{name: vars(state)[name] for name in names if vars(state)[name] is not None} for state in states]
