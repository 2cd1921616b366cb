"""roughgas sweep"""

import argparse
import sys
from pathlib import Path
from typing import Any

from roughgas.cli.flags import add_gas_flags, given_parameters
from roughgas.cli.output import print_json, print_table
from roughgas.numeric.errors import InputError
from roughgas.numeric.gas import Gas
from roughgas.numeric.materials import MATERIALS
from roughgas.numeric.parameters import declared

FLAGS = {
    "heating": "rise of T_tr per unit time by the driving alone (default 1; 0 is free cooling)",
    "engine": "edmd (default), dsmc, or theory to simulate nothing",
    "model": "level of the theory: A to E (default) or S",
    "n": "number of particles",
    "collisions": "collisions per particle in the measured stretch",
    "kicks": "driving kicks per collision time",
    "transient": "collisions per particle before measuring",
    "T_tr_start": "starting translational temperature",
    "T_rot_start": "starting rotational temperature",
}
MOST_ROWS = 200


def add_backend_flags(parser: argparse.ArgumentParser) -> None:
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--workers", type=int, help="processes on this machine (default: one for each core)")
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on the Dask scheduler at this address")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Every parameter takes a value, a list (0.1,0.3), a range FIRST:LAST:COUNT (0.1:0.9:5), a "
        "logarithmic range (0.01:10:7:log), or several of these (0,0.01:10:7:log,inf)."
    )
    parser.add_argument(
        "file", nargs="?", help="a TOML file with the flags' names as keys; flags override it"
    )
    add_gas_flags(parser, str)
    group = parser.add_argument_group("the runs (defaults as for simulate)")
    for name, text in FLAGS.items():
        short = name.removesuffix("_start")  # simulate's name, which in a dataset is that of a result
        spellings = dict.fromkeys(f"--{flag}" for flag in (short.replace("_", "-"), short))
        group.add_argument(*spellings, dest=name, help=text)
    parser.add_argument("--replicas", type=int, help="independent runs of each point (default 1)")
    parser.add_argument(
        "--seed", type=int, help="one seed for the sweep; each point and replica gets its own"
    )
    parser.add_argument("--out", metavar="DIR", help="folder for the points, the dataset and the plot")
    parser.add_argument(
        "--resume", action="store_true", help="has no effect: a sweep with --out always resumes"
    )
    add_backend_flags(parser)


def _arguments(args: argparse.Namespace) -> dict[str, Any]:
    from roughgas.validation.sweeps.grid import OPTIONS, read_toml

    stated = read_toml(args.file) if args.file else {}
    material = stated.pop("material", None)
    if material is not None and material not in MATERIALS:
        raise InputError(f"material = {material!r} is not allowed: it must be one of {', '.join(MATERIALS)}")
    for name in ("r", "mu", "rtm") if args.material else ():
        stated.pop(name, None)
    for name in ("workers", "scheduler") if (args.workers, args.scheduler) != (None, None) else ():
        stated.pop(name, None)
    stated |= {
        name: value
        for name in (*declared(Gas), *FLAGS, *OPTIONS)
        if (value := getattr(args, name)) is not None
    }
    gas = argparse.Namespace(
        **{name: stated.get(name) for name in declared(Gas)}, material=args.material or material
    )
    return stated | given_parameters(gas)


def run(args: argparse.Namespace) -> int:
    arguments = _arguments(args)

    from roughgas.validation.sweeps.study import FILES, sweep, table

    data = sweep(**arguments)
    columns = table(data)
    failed = [index for index, error in enumerate(columns["error"]) if error]
    counts = {"computed": data.attrs["computed"], "reused": data.attrs["reused"], "failed": len(failed)}
    varied = list(map(str, data.error.dims))
    for index in failed[:MOST_ROWS]:
        where = ", ".join(f"{name} = {columns[name][index]}" for name in varied) or "the only point"
        print(f"failed at {where}: {columns['error'][index]}", file=sys.stderr)

    if args.json:
        rows = zip(*(values.tolist() for values in columns.values()), strict=True)
        print_json({"points": [dict(zip(columns, row, strict=True)) for row in rows], **counts})
    elif data.error.size <= MOST_ROWS or "out" not in arguments:
        results = ("T_tr", "T_tr_err", "theory_T_tr", "R", "R_err", "theory_R")
        shown = [*varied, *(name for name in results if name in columns)]
        print_table([shown, *zip(*(columns[name].tolist() for name in shown), strict=True)])
    if "seed" in columns:
        print("points:", ", ".join(f"{count} {what}" for what, count in counts.items()), file=sys.stderr)
    if "out" in arguments:
        paths = [Path(arguments["out"], name) for name in FILES]
        print("wrote", ", ".join(str(path) for path in paths if path.exists()), file=sys.stderr)
        if not paths[-1].exists():
            print("there is no plot: it needs one or two varied numbers", file=sys.stderr)
    return 1 if failed else 0
