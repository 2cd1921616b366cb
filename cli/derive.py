"""roughgas derive"""

import argparse
import sys
from pathlib import Path

from roughgas.cli.output import print_json, print_table
from roughgas.sim.files.writing import writable, write_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="the folder to write to")


def run(args: argparse.Namespace) -> int:
    folder = writable(args.out / "derivation.tex").parent
    print("deriving all models in two and three dimensions, which takes a minute or two", file=sys.stderr)

    from roughgas.symbolic.emit.document import texts

    files = {writable(folder / name): text for name, text in texts().items()}
    for path, text in files.items():
        write_file(path, text)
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
        print_table((folder / name, text) for name, text in contents.items())
    return 0
