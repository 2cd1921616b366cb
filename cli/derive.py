"""roughgas derive"""

import argparse
import sys
import tempfile
from pathlib import Path

from roughgas.cli.output import print_json, print_table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="the folder to write to")


def run(args: argparse.Namespace) -> int:
    args.out.mkdir(parents=True, exist_ok=True)
    tempfile.TemporaryFile(dir=args.out).close()  # fail now if it cannot be written to
    print("deriving all models in two and three dimensions, which takes about a minute", file=sys.stderr)

    from roughgas.symbolic.emit.document import write_all

    files = write_all(args.out)
    if args.json:
        print_json({"files": [str(path) for path in files]})
    else:
        contents = {
            "derivation.tex": "the derivation, for pdflatex",
            "formulas": "single formulas to paste",
            "numba": "Python kernels, which need only numba",
            "c": "the same in C99",
            "fortran": "the same in Fortran 2008",
        }
        print_table((args.out / name, text) for name, text in contents.items())
    return 0
