"""The theory at every point of a grid, where some points may have no answer."""

import functools
import itertools
import warnings
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray
from tqdm import tqdm

from roughgas.numeric import InputError, ValidityWarning, cooling_states, steady_state
from roughgas.numeric.errors import Array
from roughgas.numeric.models import MODELS
from roughgas.numeric.parameters import declared
from roughgas.numeric.system import Driving, System
from roughgas.validation.sweeps.columns import blank_column, fill
from roughgas.validation.sweeps.grid import Axes, keywords, species_count

STEADY = ("T_tr", "T_rot", "R", "dissipation")
CUMULANTS = tuple(dict.fromkeys(name for model in MODELS.values() for name in model.cumulants))
FURTHER = ("pressure", "mean_spin", "stress", "species_T_tr", "species_T_rot")
SINGLE = ("dim", "law", "model")  # the theory takes arrays of all other parameters
BLOCK, SLOW_BLOCK = 65536, 256  # points in a call, so that the progress bar moves; slow with shear or a law
MOST_WARNINGS = 5

Rows = NDArray[np.intp]


def theory_columns(axes: Axes, progress: bool = False) -> tuple[dict[str, Array], NDArray[np.object_]]:
    """The steady state at all points of the axes, NaN where there is none, and the reasons for those."""
    shape = [len(values) for values in axes.values()]
    size, arrays = int(np.prod(shape)), {name: np.array(values) for name, values in axes.items()}
    # Those of a mixture are by species, and are left to steady_state.
    cumulants = [
        name for model in axes["model"] for name in MODELS[model].cumulants if not species_count(axes)
    ]
    names = (*STEADY, *cumulants, *FURTHER, *["R_upper"] * (0 in axes["heating"]))
    results = {name: found for name in names if (found := blank_column(name, size, axes)) is not None}
    reasons = np.full(size, "", dtype=object)
    seen: dict[str, None] = {}

    def solve(rows: Rows) -> None:
        at = rows if len(rows) > 1 else int(rows[0])
        places = zip(arrays.items(), np.unravel_index(at, shape), strict=True)
        given = {name: values[np.ravel(i)[0] if name in SINGLE else i] for (name, values), i in places}
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", ValidityWarning)
                state = _state(System.from_flat(keywords(given)), str(given["model"]))
            if len(rows) > 1 and not np.isfinite(np.add(state["T_tr"], state["T_rot"])).all():
                raise InputError("for a part of an array, the lack of a steady state is only a warning")
        except (InputError, ArithmeticError) as error:
            if len(rows) == 1:
                reasons[at] = str(error)
            else:  # halving finds a few bad points among a million without giving up the speed of arrays
                for half in np.array_split(rows, 2):
                    solve(half)
            return
        seen.update(dict.fromkeys(str(warning.message) for warning in caught))
        for name in results.keys() & state:
            values = np.asarray(state[name])
            fill(results[name], at, np.moveaxis(values, -1, 0) if values.ndim and len(rows) > 1 else values)

    with tqdm(total=size, desc="theory", disable=None if progress else True, leave=False, delay=1) as bar:
        for rows in _blocks(arrays):
            solve(rows)
            bar.update(len(rows))
    for message in list(seen)[:MOST_WARNINGS]:
        warnings.warn(f"theory: {message}", ValidityWarning, stacklevel=3)
    if len(seen) > MOST_WARNINGS:
        warnings.warn(f"theory: and {len(seen) - MOST_WARNINGS} more warnings", ValidityWarning, stacklevel=3)
    if np.isnan(results.get("R_upper", 0)).all():
        del results["R_upper"]
    return results, reasons


def _blocks(axes: dict[str, NDArray[np.generic]]) -> Iterator[Rows]:
    """Groups of points that the theory takes in one call. Cooling gases and mixtures come one by one."""
    open_grid = dict(zip(axes, np.meshgrid(*axes.values(), indexing="ij", sparse=True), strict=True))
    shape = [len(values) for values in axes.values()]
    driving = {name: values for name, values in open_grid.items() if name in declared(Driving)}
    together = Driving(**driving).powered & (not species_count(axes))
    length = SLOW_BLOCK if axes.keys() & {"shear_rate", "law"} else BLOCK
    for kind in itertools.product(*([open_grid[k] == one for one in axes[k]] for k in SINGLE if k in axes)):
        rows = np.flatnonzero(np.broadcast_to(functools.reduce(np.logical_and, kind, together), shape))
        yield from (rows[start : start + length] for start in range(0, len(rows), length))
    yield from np.flatnonzero(~np.broadcast_to(together, shape))[:, None]


def _state(system: System, model: str) -> dict[str, ArrayLike]:
    """Free cooling has no steady temperatures, but a stable R, or two."""
    if any(np.any(value) for value in vars(system.driving).values()):
        steady = steady_state(system.gas, model=model, **vars(system.driving))
        return {name: getattr(steady, name) for name in (*STEADY, *CUMULANTS, *FURTHER)}
    if not (stable := [state for state in cooling_states(system.gas, model) if state.stable]):
        raise InputError("free cooling has no stable value of R here")
    if np.any((system.gas.mu > 0) & (system.gas.mu < np.inf)) and np.inf > stable[0].R:
        message = "R in free cooling is only a plateau at finite mu: in the end a few fast spinners raise it"
        warnings.warn(message, ValidityWarning, stacklevel=2)
    values = {name: getattr(stable[0], name) for name in ("R", *CUMULANTS)}
    if len(stable) > 1:
        message = (
            "free cooling has two stable values of R at some points: theory_R is that of a gas which starts "
            "with little spin, and theory_R_upper the other"
        )
        warnings.warn(message, ValidityWarning, stacklevel=2)
        values["R_upper"] = stable[-1].R
    return values
