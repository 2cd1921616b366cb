"""What `compare` and `fit` share: the flags that describe a file, and the account of what was read."""

import argparse
from typing import TYPE_CHECKING, Any

import numpy as np

from roughgas.cli.flags import (
    add_driving_flags,
    add_flags,
    add_gas_flags,
    add_model_flag,
    given_parameters,
    given_values,
    number,
)
from roughgas.cli.output import check_outputs, print_table
from roughgas.numeric.parameters import declared
from roughgas.validation.calibration.question import SIM, Replication
from roughgas.validation.readers import Reading
from roughgas.validation.readers.temperatures import series_of

if TYPE_CHECKING:
    from roughgas.validation.calibration.comparison import Comparison


def add_file_flags(parser: argparse.ArgumentParser) -> None:
    files = "a LAMMPS or LIGGGHTS log, files of particles, a MercuryDPM .ene file, a table or a stored run"
    parser.add_argument("file", nargs="+", metavar="FILE", help=files)
    add_model_flag(parser, SIM)
    parser.add_argument("--plot", metavar="PATH", help="draw data and theory into a .png, .pdf or .svg file")
    add_gas_flags(parser, title="the gas (flags supply or override what the file states; no default applies)")
    add_driving_flags(parser)
    group = parser.add_argument_group("reading the file")
    add_flags(group, declared(Reading).values())
    text = "T_rot / T_tr at first, if the file lacks T_rot"
    group.add_argument("--initial-R", "--initial-r", type=number, metavar="R", help=text)
    group = parser.add_argument_group("--model sim, the event-driven simulator in the place of the theory")
    add_flags(group, declared(Replication).values())


def options_from(args: argparse.Namespace) -> dict[str, Any]:
    """The keywords of `compare` and `fit`. A --plot that would fail, or replace an input, is refused here."""
    check_outputs(args, args.file)
    names = ("model", "initial_R", *declared(Reading), *declared(Replication))
    return given_parameters(args) | given_values(args, names)


def as_json(comparison: "Comparison") -> dict[str, Any]:
    data = comparison.data
    return {
        "time": data.time,
        "T_rot": None,
        **series_of(data),
        "taken": {name: fact._asdict() for name, fact in data.taken.items()},
        "objections": data.objections,
        **{
            name: getattr(comparison, name) for name in ("model", "theory", "deviations", "agrees", "verdict")
        },
    }


def _shown(value: Any) -> str:
    if isinstance(value, list | tuple | np.ndarray):
        return (" " if np.ndim(value) > 1 else ",").join(map(_shown, value))
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def print_comparison(comparison: "Comparison") -> None:
    data, theory, label = comparison.data, comparison.theory or {}, comparison.label
    for name, (value, source) in data.taken.items():
        text = f"{len(value)}, listed below" if name == "species" else _shown(value)
        print(f"{name:14} {text:<16}  {source}".rstrip())

    def beside(*names: str) -> dict[str, Any]:
        seen = {name: values for name in names if (values := getattr(data, name)) is not None}
        return seen | {f"{name}, {label}": theory[name] for name in names if name in theory}

    columns = {"time": data.time} | beside("T_tr", "T_rot")
    ends = sorted({0, len(data.time) - 1})
    print()
    print_table([("sample", *columns), *((row + 1, *(c[row] for c in columns.values())) for row in ends)])
    if "species" in data.taken:
        columns = {
            name.removeprefix("species_"): c[-1]
            for name, c in beside("species_T_tr", "species_T_rot").items()
        }
        rows = [
            (index + 1, *map(float, kind), *(column[index] for column in columns.values()))
            for index, kind in enumerate(data.taken.value("species"))
        ]
        print("\nAt the last sample:")
        print_table([("species", "radius", "mass", "share", *columns), *rows])
    if comparison.deviations:
        formats = {"mean": "+.1%", "largest": "+.1%", "rms": ".1%", "allowed": ".1%"}
        rows = [
            (name, *(format(found[key], spec) for key, spec in formats.items()))
            for name, found in comparison.deviations.items()
        ]
        print()
        heading = f"data / {'simulation' if comparison.model == SIM else 'theory'} - 1"
        print_table([(heading, "mean", "largest", "rms", "rms allowed"), *rows])
    print(f"\n{comparison.verdict}")
