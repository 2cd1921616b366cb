"""roughgas fit FILE"""

import argparse
from typing import TYPE_CHECKING, Any

from roughgas.cli.datafile import add_file_flags, as_json, options_from, print_comparison
from roughgas.cli.flags import given_values
from roughgas.cli.output import print_json, print_table
from roughgas.numeric.errors import InputError

if TYPE_CHECKING:
    from roughgas.validation.calibration.fitting import Fit

KEYS = ("r", "mu", "rtm", "heating", "undetermined", "expected", "failure", "advice")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--free", help="any of r, mu, rtm and heating (default r,mu, but for one that is given)"
    )
    parser.add_argument("--force", action="store_true", help="fit even if the theory does not apply")
    add_file_flags(parser)


def _as_json(found: "Fit") -> dict[str, Any]:
    result = {name: getattr(found, name) for name in KEYS} | {"failed": bool(found.failure)}
    for name in found.errors:
        result |= {f"{name}_err": found.errors[name], f"{name}_bias": found.biases[name]}
    return result | as_json(found.comparison)


def _print_fit(found: "Fit") -> None:
    print_comparison(found.comparison)
    if found.failure:  # the verdict has said so, and the values mean nothing
        return
    columns = {
        "value": {name: f"{getattr(found, name):.5g}" for name in found.errors},
        "error (1 sigma)": {name: f"{error:.2g}" for name, error in found.errors.items()},
        "bias of the theory, up to": {name: f"{bias:.2g}" for name, bias in found.biases.items() if bias},
        "expected": {name: f"{value:.5g}" for name, value in found.expected.items()},
        "": dict.fromkeys(found.undetermined, "NOT DETERMINED by these data"),
    }
    columns = {heading: cells for heading, cells in columns.items() if cells}
    rows = [(name, *(cells.get(name, "") for cells in columns.values())) for name in found.errors]
    print()
    print_table([("fitted", *columns), *rows])
    if found.advice:
        print(f"\n{found.advice}")


def run(args: argparse.Namespace) -> int:
    from roughgas.validation.calibration.fitting import fit, free_names

    free = free_names(args.free, given_values(args, ("r", "mu")))
    if both := list(given_values(args, free)):
        others = ",".join(name for name in free if name not in both)
        cure = f"hold it with --free {others}" if others else "test the values with roughgas compare"
        flags = " and ".join(f"--{name}" for name in both)
        raise InputError(f"{flags} cannot be given for what is fitted: leave that out, or {cure}")
    found = fit(args.file, free, force=args.force, **options_from(args))
    if args.json:
        print_json(_as_json(found))
    else:
        _print_fit(found)
    if args.plot:
        found.plot(args.plot)
    return 1 if found.failure else 0
