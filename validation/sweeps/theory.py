"""The theory at every point of a grid, where some points may have no answer."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from roughgas.numeric import Gas, InputError, ValidityWarning, cooling_states, steady_state
from roughgas.validation.sweeps.grid import GAS

CUMULANTS = ("a20", "a11", "a02", "a00")


def theory_columns(columns: Mapping[str, Any]) -> tuple[dict[str, Any], Any]:
    """The steady state for flat arrays of parameters, NaN where there is none, and the reasons for those.

    Without heating there are no steady temperatures, but R is given if exactly one cooling state is stable.
    """
    names = ("T_tr", "T_rot", "R", "dissipation", *(CUMULANTS if "S" in columns["model"] else ()))
    results = {name: np.full(len(columns["model"]), np.nan) for name in names}
    reasons = np.full(len(columns["model"]), "", dtype=object)
    seen: dict[str, None] = {}

    def solve(rows: Any, dim: int, model: str) -> None:
        at = rows if len(rows) > 1 else rows[0]
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", ValidityWarning)
                gas = Gas(**{name: columns[name][at] for name in GAS if name in columns} | {"dim": dim})
                state = _state(gas, columns["heating"][at], model)
            if np.any(getattr(state, "T_tr", 0) == np.inf):  # for part of an array, this is only a warning
                raise InputError("no steady state exists")
        except (InputError, ArithmeticError) as error:
            if len(rows) == 1:
                reasons[at] = str(error)
            else:  # halving finds a few bad points among a million without giving up the speed of arrays
                for half in np.array_split(rows, 2):
                    solve(half, dim, model)
            return
        seen.update(dict.fromkeys(str(warning.message) for warning in caught))
        for name in names:
            results[name][at] = getattr(state, name, np.nan)

    for dim in np.unique(columns["dim"]).tolist():
        for model in np.unique(columns["model"]).tolist():
            alike = (columns["dim"] == dim) & (columns["model"] == model)
            if (driven := np.flatnonzero(alike & (columns["heating"] > 0))).size:
                solve(driven, dim, model)
            for row in np.flatnonzero(alike & (columns["heating"] == 0)):
                solve(np.array([row]), dim, model)
    for message in list(seen)[:5]:
        warnings.warn(f"theory: {message}", ValidityWarning, stacklevel=3)
    if len(seen) > 5:
        warnings.warn(f"theory: and {len(seen) - 5} more warnings", ValidityWarning, stacklevel=3)
    return results, reasons


def _state(gas: Gas, heating: Any, model: str) -> Any:
    if np.all(heating > 0):
        return steady_state(gas, heating, model)
    stable = [state for state in cooling_states(gas, model) if state.stable]
    if len(stable) != 1:
        raise InputError(f"free cooling has {len(stable)} stable values of R here")
    if 0 < gas.mu < np.inf and np.inf > stable[0].R:
        message = "R in free cooling is only a plateau at finite mu: in the end a few fast spinners raise it"
        warnings.warn(message, ValidityWarning, stacklevel=2)
    return stable[0]
