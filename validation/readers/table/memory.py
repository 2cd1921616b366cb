"""A table from Python: a DataFrame, a Dataset, a dict of columns, or arrays in a fixed order."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.numeric.system import KEYWORDS
from roughgas.validation.readers.columns import assign, hint, supplied, unit_of
from roughgas.validation.readers.request import Request, checked_values, overridden
from roughgas.validation.readers.table.series import Table
from roughgas.validation.readers.temperatures import spread_out, warn
from roughgas.validation.readers.text import shown

ORDER = ("time", "T_tr", "T_rot")


def _named_columns(source: Any) -> dict[str, Any]:
    if hasattr(source, "data_vars"):
        columns = dict(source.variables)
        for name in ("stress", "species_T_tr", "species_T_rot"):
            if name in columns and "time" in columns[name].dims:
                columns |= spread_out(name, columns[name].transpose("time", ...))
        if {"x", "y"} <= set(source.data_vars) and source["x"].ndim == 2:  # by frame and particle
            return _named_columns(source.to_dataframe())
        return {str(name): column for name, column in columns.items() if column.ndim == 1}
    if hasattr(source, "iloc") and source.ndim == 2:
        indices = {
            name: source.index.get_level_values(name) for name in source.index.names if name is not None
        }
        return {str(name): column for name, column in [*source.items(), *indices.items()]}
    if isinstance(source, Mapping):
        return {str(name): column for name, column in source.items() if column is not None}
    parts = [part for part in source if part is not None] if np.iterable(source) else []
    if len(parts) not in (2, 3):
        raise InputError(
            "the data must be a file, a Run, a DataFrame, a Dataset, a dict of columns, or (time, T_tr, "
            "T_rot): "
            "arrays of numbers of one length"
        )
    return dict(zip(ORDER, parts, strict=False))


def _numbers(name: str, column: Any) -> Array:
    try:
        if getattr(getattr(column, "dtype", None), "kind", "") == "m":
            return np.asarray(column) / np.timedelta64(1, "s")
        if getattr(getattr(column, "dtype", None), "kind", "") not in ("M", "c"):
            return np.ma.filled(np.ma.array(column, dtype=float, copy=True), np.nan)
    except (TypeError, ValueError):
        pass
    raise InputError(f"{shown(name)} holds something that is no number: the data must be arrays of numbers")


def table_in(source: Any, request: Request) -> Table:
    """Also states the parameters that the source carries as attributes."""
    columns, named = _named_columns(source), request.use("columns") or {}
    names = list(columns)
    if not supplied(names, named)[0]:
        raise InputError(
            f"cannot tell time and temperature among {shown(', '.join(names), 120)}: {hint(names)}"
        )
    roles = assign(names, named, by_steps="timestep" in request.given)
    found = {role: _numbers(names[index], columns[names[index]]) for role, index in roles.items()}
    size = next(iter(found.values())).size
    if not size or {column.shape for column in found.values()} != {(size,)}:
        raise InputError("the data must be arrays of numbers of one length, with at least one sample")
    found["line"] = np.arange(1.0, size + 1)
    if supplied(names, named)[1] and not (whole := np.isfinite(list(found.values())).all(axis=0)).all():
        warn(f"left out {(~whole).sum()} row(s) with a missing value")
        found = {role: column[whole] for role, column in found.items()}
    attrs = getattr(source, "attrs", {})
    stated = {name: attrs[name] for name in (*KEYWORDS, "n") if name in attrs}
    for name, value in overridden(checked_values(stated), request.given).items():
        request.facts.state(name, value, "the data's attributes")
    request.objections += str(attrs.get("objections", "")).splitlines()
    units = [str(getattr(columns[name], "attrs", {}).get("units", unit_of(name)[1])) for name in names]
    return Table(names, units, roles, found)
