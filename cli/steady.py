"""roughgas steady"""

import argparse
from dataclasses import asdict
from typing import Any

from roughgas.cli.flags import add_gas_flags, add_model_flag, system_from
from roughgas.cli.output import add_csv_flag, check_outputs, print_json, print_table, write_csv


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_gas_flags(parser)
    add_model_flag(parser)
    parser.add_argument(
        "--heating", type=float, default=1.0, help="rise of T_tr per time by the driving (default 1)"
    )
    add_csv_flag(parser)
    parser.add_argument(
        "--plot", metavar="FILE", help="plot the steady state against mu, as .png, .pdf or .svg"
    )


def run(args: argparse.Namespace) -> int:
    from roughgas.numeric import collision_frequency, steady_state
    from roughgas.numeric.cumulants import carried

    check_outputs(args)
    gas = system_from(args).gas
    state = steady_state(gas, args.heating, args.model)
    names = ["T_tr", "T_rot", "R", "dissipation", "effective_restitution", *carried(args.model, gas.dim)]
    results: dict[str, Any] = {name: getattr(state, name) for name in names}
    results["collision_frequency"] = collision_frequency(gas, state.T_tr)
    slow, fast = state.relaxation_rates.tolist()
    rows = results | {"slow_relaxation_rate": slow, "fast_relaxation_rate": fast}
    if args.plot:
        from roughgas.validation.theory_plots import plot_steady

        plot_steady(gas, args.heating, args.model, args.plot)
    if args.csv:
        write_csv(args, {name: [value] for name, value in rows.items()})
    if args.json:
        settings = {"model": args.model, "heating": args.heating, "gas": asdict(gas)}
        print_json(results | {"relaxation_rates": [slow, fast]} | settings)
    elif args.csv != "-":
        if state.dissipation > 0.25:
            rows["effective_restitution"] = "none: more is lost than by smooth particles with r = 0"
        print_table(rows.items())
    return 0
