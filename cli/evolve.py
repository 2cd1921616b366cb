"""roughgas evolve"""

import argparse
import sys
from dataclasses import asdict
from typing import Any

import numpy as np

from roughgas.cli.flags import add_gas_flags, add_model_flag, system_from
from roughgas.cli.output import add_csv_flag, check_outputs, print_json, print_table, write_csv
from roughgas.numeric.errors import InputError, checked


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_gas_flags(parser)
    add_model_flag(parser)
    add = parser.add_argument
    add(
        "--heating", type=float, default=1.0, help="rise of T_tr per time by the driving; 0 cools (default 1)"
    )
    add("--T-tr", type=float, default=1.0, help="initial translational temperature (default 1)")
    add("--T-rot", type=float, default=0.0, help="initial rotational temperature (default 0)")
    add("--time", type=float, help="duration (default: until steady, or else 200 initial collision times)")
    add("--points", type=int, default=51, help="number of equally spaced times (default 51)")
    add_csv_flag(parser)
    add("--plot", metavar="FILE", help="plot the temperatures, as .png, .pdf or .svg")


def run(args: argparse.Namespace) -> int:
    from roughgas.numeric.cooling import cooling_states
    from roughgas.numeric.cumulants import carried
    from roughgas.numeric.evolution import evolve, natural_duration

    check_outputs(args)
    gas = system_from(args).gas
    checked("points", args.points, "[2, 10000000]")
    duration = natural_duration(gas, args.T_tr, args.heating, args.model) if args.time is None else args.time
    time = np.linspace(0, checked("time", duration, "(0, inf)"), args.points)
    path = evolve(gas, time, args.T_tr, args.T_rot, args.heating, args.model)
    columns = {
        name: getattr(path, name) for name in ["time", "T_tr", "T_rot", "R", *carried(args.model, gas.dim)]
    }
    if args.plot:
        from roughgas.validation.theory_plots import plot_evolution

        plot_evolution(gas, path, args.heating, args.model, args.plot)
    if args.csv:
        write_csv(args, columns)

    states: list[dict[str, Any]] = []
    if args.heating == 0:
        try:
            found = cooling_states(gas, args.model)
            states = [{"R": s.R, "stable": s.stable, "cooling_rate": s.cooling_rate} for s in found]
        except InputError as reason:
            print(f"note: {reason}", file=sys.stderr)
    if args.json:
        print_json(
            columns
            | {"cooling_states": states, "model": args.model, "heating": args.heating, "gas": asdict(gas)}
        )
    elif args.csv != "-":
        print_table([list(columns), *zip(*columns.values(), strict=True)])
        for state in states:
            where = "R = inf (spin outlives translation)" if state["R"] == np.inf else f"R = {state['R']:.6g}"
            kind = "stable" if state["stable"] else "unstable"
            print(f"# {kind} cooling state: {where}, cooling rate {state['cooling_rate']:.6g} G sqrt(T_tr)")
    return 0
