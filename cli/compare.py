"""roughgas compare FILE"""

import argparse

from roughgas.cli.datafile import add_file_flags, as_json, options_from, print_comparison
from roughgas.cli.output import print_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_flags(parser)


def run(args: argparse.Namespace) -> int:
    from roughgas.validation.calibration.comparison import compare

    comparison = compare(args.file, **options_from(args))
    if args.json:
        print_json(as_json(comparison))
    else:
        print_comparison(comparison)
    if args.plot:
        comparison.plot(args.plot)
    return 0
