"""roughgas transport"""

import argparse
from pathlib import Path

from roughgas.cli.flags import add_gas_flags, number, system_from
from roughgas.cli.output import add_csv_flag, check_outputs, print_json, print_table, write_csv
from roughgas.numeric.errors import InputError
from roughgas.numeric.system import flat_gas
from roughgas.sim.files.writing import check_distinct, writable, write_file

FORMS = {".c": "c", ".h": "header", ".f90": "fortran", ".csv": "table"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_gas_flags(parser)
    parser.add_argument(
        "--T-tr", type=number, default=1.0, help="translational temperature, an energy (default 1)"
    )
    parser.add_argument(
        "--reference",
        type=str.lower,
        choices=["driven", "cooling"],
        default="driven",
        help="the state that the gradients disturb: its loss is made up for (default), or it cools freely",
    )
    parser.add_argument(
        "--contact-slope", type=number, help="d contact / d nu, for the Dufour term with a given --contact"
    )
    parser.add_argument(
        "--spin-anisotropy",
        action=argparse.BooleanOptionalAction,
        help="include the anisotropy of sheared spins, which adds a few percent at most to the 3D viscosity",
    )
    add_csv_flag(parser)
    parser.add_argument("--plot", metavar="FILE", help="plot against nu, as .png, .pdf or .svg")
    parser.add_argument(
        "--export",
        action="append",
        default=[],
        metavar="FILE",
        help="write the material's closure for a continuum code: C (.c, or .h to include), Fortran (.f90), "
        "or a table of its constants (.csv). May be repeated",
    )


def _forms(args: argparse.Namespace) -> dict[str, str]:
    """The form of each file to export, once it is clear that all can be written."""
    check_outputs(args)
    for name in args.export:
        if Path(name).suffix.lower() not in FORMS:
            raise InputError(f"cannot export to {name}: the name must end in one of {', '.join(FORMS)}")
        check_distinct({"--csv": args.csv, "--export": name}, [args.law] if args.law else [])
        writable(name)
    return {name: FORMS[Path(name).suffix.lower()] for name in args.export}


def run(args: argparse.Namespace) -> int:
    from roughgas.numeric import transport

    forms, gas = _forms(args), system_from(args).gas
    result = transport(
        gas, args.T_tr, args.reference, contact_slope=args.contact_slope, spin_anisotropy=args.spin_anisotropy
    )
    values = result.summary()
    if args.json:
        print_json(values | {"reference": result.reference, "gas": flat_gas(gas)})
    elif args.csv != "-":
        parts = {name: (value, result.collisional[name]) for name, value in result.kinetic.items()}
        rows = [
            (name, value, *parts.get(name, ("", "")))
            for name, value in values.items()
            if hasattr(result, name)
        ]
        print_table([("", "total", "kinetic", "collisional"), *rows])
    if args.csv:
        write_csv(args, {name: [value] for name, value in values.items()})
    for name, form in forms.items():
        write_file(name, result.export(form))
    if args.plot:
        result.plot(args.plot)
    return 0
