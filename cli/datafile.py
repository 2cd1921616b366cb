"""What `compare` and `fit` share: the flags that describe a file, and the account of what was read."""

import argparse
from typing import TYPE_CHECKING, Any

from roughgas.cli.flags import add_gas_flags, add_model_flag, given_parameters
from roughgas.cli.output import print_table

if TYPE_CHECKING:
    from roughgas.validation.calibration.comparison import Comparison

OPTIONS = ("heating", "model", "n", "timestep", "energies", "columns", "run", "start", "stop", "initial_R")


def add_file_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="+",
        metavar="FILE",
        help="a LAMMPS or LIGGGHTS log or dumps, a MercuryDPM .ene file, a table or a stored run",
    )
    add_gas_flags(parser, title="the gas (flags supply or override what the file states)")
    parser.add_argument(
        "--heating", type=float, help="rise of T_tr per unit time from the driving; 0 is none"
    )
    add_model_flag(parser)
    parser.add_argument("--plot", metavar="PATH", help="draw data and theory into a .png, .pdf or .svg file")
    group = parser.add_argument_group("reading the file")
    group.add_argument("--n", type=float, help="number of particles")
    group.add_argument("--timestep", type=float, help="time per step, for files that count steps")
    group.add_argument("--energies", choices=("total", "per-particle"), help="what a column of energy holds")
    group.add_argument("--columns", help="which column is what, as in time=1,E_tr=KinEng,E_rot=c_spin")
    group.add_argument(
        "--run", help="which run of the file, from 1, or several as in 2-5 (default: the last)"
    )
    group.add_argument("--start", type=float, metavar="TIME", help="leave out earlier samples")
    group.add_argument("--stop", type=float, metavar="TIME", help="leave out later samples")
    group.add_argument(
        "--initial-R",
        "--initial-r",
        type=float,
        metavar="R",
        help="T_rot / T_tr at first, if the file lacks T_rot",
    )


def options_from(args: argparse.Namespace) -> dict[str, Any]:
    return given_parameters(args) | {name: getattr(args, name) for name in OPTIONS}


def as_json(comparison: "Comparison") -> dict[str, Any]:
    data = comparison.data
    return {
        "time": data.time,
        "T_tr": data.T_tr,
        "T_rot": data.T_rot,
        "taken": {name: fact._asdict() for name, fact in data.taken.items()},
        "objections": data.objections,
        "model": comparison.model,
        "theory": comparison.theory,
        "deviations": comparison.deviations,
        "agrees": comparison.agrees,
        "verdict": comparison.verdict,
    }


def print_comparison(comparison: "Comparison") -> None:
    data, theory = comparison.data, comparison.theory
    for name, (value, source) in data.taken.items():
        print(
            f"{name:14} {format(value, '.6g') if isinstance(value, float) else value:<16}  {source}".rstrip()
        )
    series = {"time": data.time, "T_tr": data.T_tr, "T_rot": data.T_rot}
    series |= {f"{name}, model {comparison.model}": values for name, values in (theory or {}).items()}
    columns = {name: values for name, values in series.items() if values is not None}
    ends = sorted({0, len(data.time) - 1})
    print()
    print_table(
        [("sample", *columns), *((row + 1, *(column[row] for column in columns.values())) for row in ends)]
    )
    if comparison.deviations:
        print()
        rows = [
            (
                name,
                f"{found['mean']:+.1%}",
                f"{found['largest']:+.1%}",
                f"{found['rms']:.1%}",
                f"{found['allowed']:.1%}",
            )
            for name, found in comparison.deviations.items()
        ]
        print_table([("data / theory - 1", "mean", "largest", "rms", "rms allowed"), *rows])
    print(f"\n{comparison.verdict}")
