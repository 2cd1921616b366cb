"""roughgas sweep"""

import argparse
import dataclasses
import sys
from typing import Any

from roughgas.cli.flags import add_flags, from_material, given_values
from roughgas.cli.output import print_json, print_table
from roughgas.numeric.materials import MATERIALS
from roughgas.sim.workers import WORKERS, Workers
from roughgas.validation.sweeps.grid import (
    OPTIONS,
    PARAMETERS,
    REPLICAS,
    RUN,
    SEED,
    STARTS,
    SYSTEM,
    WALTON,
    axes_of,
    axis,
    read_toml,
    respelled,
)

MOST_ROWS = 200  # that are printed, if the table is in a file too
# A flag of one side sets aside the other side in a TOML file.
RIVALS = (
    (("workers",), ("scheduler",)),
    (("radius",), ("diameter",)),
    (("mass",), ("density",)),
    (("species",), ("radius", "diameter", "mass", "density")),
)


def add_backend_flags(parser: argparse.ArgumentParser) -> None:
    where = parser.add_mutually_exclusive_group()
    add_flags(where, [WORKERS])
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on the Dask scheduler at this address")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Every parameter takes a value, a list (0.1,0.3), a range FIRST:LAST:COUNT (0.1:0.9:5), a "
        "logarithmic range (0.01:10:7:log), or several of these (0,0.01:10:7:log,inf)."
    )
    parser.add_argument(
        "file", nargs="?", help="a TOML file with the flags' names as keys; flags override it"
    )
    group = parser.add_argument_group("the gas and its driving")
    add_flags(group, SYSTEM.values(), str)
    group.add_argument(
        "--species",
        action="append",
        metavar="RADIUS,MASS,SHARE",
        help="one species of a mixture; repeat it for each. Each of the three may be a range: 1,1:8:4,0.5",
    )
    group.add_argument(
        "--material", metavar="NAME", help=f"take r, mu and rtm from measurements: {', '.join(MATERIALS)}"
    )
    group = parser.add_argument_group("the theory and the runs")
    short = {long: short for short, long in STARTS.items()}  # as for simulate
    runs = [dataclasses.replace(entry, name=short.get(name, name)) for name, entry in RUN.items()]
    add_flags(group, [PARAMETERS["model"], *runs], str)
    add_flags(group, [REPLICAS, SEED])
    parser.add_argument("--out", metavar="DIR", help="folder for the points, the dataset and the plot")
    parser.add_argument(
        "--resume", action="store_true", help="has no effect: a sweep with --out always resumes"
    )
    add_backend_flags(parser)


def _arguments(args: argparse.Namespace) -> dict[str, Any]:
    stated = read_toml(args.file) if args.file else {}
    flags = respelled(given_values(args, (*PARAMETERS, *STARTS, "species", "material", *OPTIONS)))
    for one, other in (*RIVALS, *(pair[::-1] for pair in RIVALS), (("material",), ("r", "mu", "rtm"))):
        if flags.keys() & one:
            stated = {name: value for name, value in stated.items() if name not in other}
    stated |= flags
    if (material := stated.pop("material", None)) is None:
        return stated
    laws = axis("law", stated.get("law", WALTON))
    return stated | from_material(material, stated | {"law": WALTON if WALTON in laws else laws[0]})


def run(args: argparse.Namespace) -> int:
    arguments = _arguments(args)
    options = {name: arguments.pop(name) for name in OPTIONS if name in arguments}
    pool = Workers(options.pop("workers", None), options.pop("scheduler", None))
    axes_of(arguments, REPLICAS.check(options.get("replicas", 1)))  # a refusal need not wait for the imports

    from roughgas.validation.sweeps.columns import flattened, table
    from roughgas.validation.sweeps.study import FILES, dataset_of, write_files

    data = dataset_of(arguments, pool, **options)
    columns = table(data)
    (failed,) = (columns["error"] != "").nonzero()
    counts = {"computed": data.attrs["computed"], "reused": data.attrs["reused"], "failed": len(failed)}
    varied = list(map(str, data.error.dims))
    for index in failed[:MOST_ROWS]:
        where = ", ".join(f"{name} = {columns[name][index]}" for name in varied) or "the only point"
        print(f"failed at {where}: {columns['error'][index]}", file=sys.stderr)

    if args.json:
        rows = zip(*(values.tolist() for values in columns.values()), strict=True)
        print_json({"points": [_trimmed(dict(zip(columns, row, strict=True))) for row in rows], **counts})
    elif data.error.size <= MOST_ROWS or "out" not in options:
        flat, names = flattened(columns), ["T_tr", "R", "R_upper"]
        names += ["pressure", "stress_xy"] if "i" in data.dims else []
        names += [f"species_T_tr_{number}" for number in range(1, data.sizes.get("species", 0) + 1)]
        results = [each for name in names for each in (name, f"{name}_err", f"theory_{name}") if each in flat]
        print_table(
            [[*varied, *results], *zip(*(flat[k].tolist() for k in (*varied, *results)), strict=True)]
        )
    if "seed" in columns:
        print("points:", ", ".join(f"{count} {what}" for what, count in counts.items()), file=sys.stderr)
    if "out" in options:
        written = write_files(data, options["out"])
        print("wrote", ", ".join(map(str, written)), file=sys.stderr)
        if len(written) < len(FILES):
            print("there is no plot: too little varies, or too much", file=sys.stderr)
    return 1 if len(failed) else 0


def _trimmed(row: dict[str, Any]) -> dict[str, Any]:
    """With a stress that is dim by dim, also where other points have more dimensions."""
    dim = row["dim"]
    return row | {name: [line[:dim] for line in row[name][:dim]] for name in row if "stress" in name}
