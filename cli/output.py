"""Results as text or JSON on standard output."""

import argparse
import csv
import io
import json
import math
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.numeric.laws import ContactLaw
from roughgas.sim.files.writing import Name, check_distinct, picture_format, writable, write_file


def _strict(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(item) for item in value]
    if isinstance(value, ContactLaw):
        return str(value)
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return value


def print_json(result: Mapping[str, Any]) -> None:
    """Print strict JSON: infinity becomes the string "inf", and an undefined number null."""
    print(json.dumps(_strict(result), allow_nan=False))


def print_table(rows: Iterable[Sequence[Any]]) -> None:
    """Print rows in aligned columns, floats to six digits."""
    cells = [[f"{cell:.6g}" if isinstance(cell, float) else str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def add_csv_flag(parser: argparse.ArgumentParser) -> None:
    text = "write CSV to FILE, or with no FILE to standard output"
    parser.add_argument("--csv", nargs="?", const="-", metavar="FILE", help=text)


def write_csv(args: argparse.Namespace, columns: Mapping[str, Any]) -> None:
    """Write named columns, with all their digits, to where --csv says."""
    text = io.StringIO()
    rows = zip(*(np.asarray(column).tolist() for column in columns.values()), strict=True)
    csv.writer(sys.stdout if args.csv == "-" else text, lineterminator="\n").writerows([list(columns), *rows])
    if args.csv != "-":
        write_file(args.csv, text.getvalue())


def check_outputs(args: argparse.Namespace, inputs: Iterable[Name] = ()) -> None:
    """Before any work, refuse a --csv, --plot, --dump or --out that would fail or would destroy something."""
    given = {f"--{name}": getattr(args, name, None) for name in ("out", "dump", "csv", "plot")}
    if given["--csv"] == "-":
        if args.json:
            raise InputError("--csv and --json cannot share standard output: give --csv a FILE")
        given["--csv"] = None
    law = str(getattr(args, "law", None) or "")
    check_distinct(given, [*inputs, *([law] if os.path.isfile(law) else [])])
    if given["--plot"] is not None:
        picture_format(args.plot)
    for flag in ("--csv", "--plot"):
        if (name := given[flag]) is not None:
            writable(name)
