"""Results as text or JSON on standard output."""

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np


def _strict(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(item) for item in value]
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
