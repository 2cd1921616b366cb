"""roughgas steady"""

import argparse
import math
import warnings
from typing import TYPE_CHECKING, Any

import numpy as np

from roughgas.cli.flags import add_driving_flags, add_gas_flags, add_model_flag, system_from
from roughgas.cli.output import add_csv_flag, check_outputs, print_json, print_table, write_csv
from roughgas.numeric.errors import ValidityWarning
from roughgas.numeric.gas import Gas
from roughgas.numeric.parameters import declared
from roughgas.numeric.system import flat_gas, gas_from

if TYPE_CHECKING:
    from roughgas.numeric.results import State, SteadyState


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_gas_flags(parser)
    add_driving_flags(parser)
    add_model_flag(parser)
    add_csv_flag(parser)
    text = "plot the steady state against mu, or a mixture's by species, as .png, .pdf or .svg"
    parser.add_argument("--plot", metavar="FILE", help=text)


def run(args: argparse.Namespace) -> int:
    from roughgas.numeric import collision_frequency, steady_state

    check_outputs(args)
    system = system_from(args)
    state = steady_state(system.gas, model=args.model, **vars(system.driving))
    T_tr = state.T_tr if state.species_T_tr is None else state.species_T_tr
    more = {"collision_frequency": collision_frequency(system.gas, T_tr)}
    slow, fast = state.relaxation_rates.tolist()
    rows = state.columns() | more | {"slow_relaxation_rate": slow, "fast_relaxation_rate": fast}
    if args.json:
        print_json(as_json(state) | more | {"relaxation_rates": [slow, fast]})
    elif args.csv != "-":
        none = {"effective_restitution": "none: more is lost than by smooth particles with r = 0"}
        print_table((rows | none if math.isnan(state.effective_restitution) else rows).items())
    if args.csv:
        write_csv(args, {name: [value] for name, value in rows.items()})
    if args.plot:
        _plot(state, args.plot)
    return 0


def as_json(state: "State") -> dict[str, Any]:
    """All results, and what they are for."""
    gas = dict.fromkeys(declared(Gas)) | flat_gas(state.system.gas)
    results = state.columns(by_species=False) | {"stress": state.stress, "mean_spin": state.mean_spin}
    return results | state.by_species() | {"model": state.model, **vars(state.system.driving), "gas": gas}


def _plot(state: "SteadyState", path: str) -> None:
    """Against mu, with the gas's own marked; against r where mu has no effect."""
    from roughgas.numeric import steady_state
    from roughgas.numeric.models import MODELS
    from roughgas.plotting import save_figure

    gas = state.system.gas
    if not isinstance(gas, Gas):
        state.plot(path)
        return
    count = 40 if {"law", "shear_rate"} & set(state.system.features) else 200  # these cost more
    if MODELS[state.model].ignores_mu or (gas.law and not gas.law.needs_mu):
        name, values = "r", np.linspace(min(gas.r, 0.3), max(gas.r, 0.99), count)
    else:
        own = [gas.mu] if 0 < gas.mu < math.inf else []
        name, values = "mu", np.geomspace(min([1e-3, *own]), max([1e2, *own]), count)
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        many = gas_from(vars(gas) | {name: values})
        figure = steady_state(many, model=state.model, **vars(state.system.driving)).plot()
    if values[0] <= getattr(gas, name) <= values[-1]:
        for panel in figure.axes:
            panel.axvline(getattr(gas, name), color="gray", linewidth=0.6, linestyle=":")
    save_figure(figure, path)
