"""roughgas fit FILE"""

import argparse
from typing import TYPE_CHECKING, Any

from roughgas.cli.datafile import add_file_flags, as_json, options_from, print_comparison
from roughgas.cli.output import print_json, print_table

if TYPE_CHECKING:
    from roughgas.validation.calibration.fitting import Fit


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--free", default="r,mu", help="any of r, mu, rtm and heating (default r,mu)")
    parser.add_argument("--force", action="store_true", help="fit even if the theory does not apply")
    add_file_flags(parser)


def _as_json(found: "Fit") -> dict[str, Any]:
    result = {name: getattr(found, name) for name in ("r", "mu", "rtm", "heating", "undetermined")}
    for name in found.errors:
        result |= {f"{name}_err": found.errors[name], f"{name}_bias": found.biases[name]}
    return result | as_json(found.comparison)


def _print_fit(found: "Fit") -> None:
    print_comparison(found.comparison)
    rows = [("fitted", "value", "error (1 sigma)", "bias of the theory, up to", "")]
    for name, error in found.errors.items():
        note = "NOT DETERMINED by these data" if name in found.undetermined else ""
        rows.append((name, f"{getattr(found, name):.5g}", f"{error:.2g}", f"{found.biases[name]:.2g}", note))
    print()
    print_table(rows)


def run(args: argparse.Namespace) -> int:
    from roughgas.validation.calibration.fitting import fit

    found = fit(args.file, args.free, force=args.force, **options_from(args))
    if args.json:
        print_json(_as_json(found))
    else:
        _print_fit(found)
    if args.plot:
        found.comparison.plot(args.plot)
    return 0
