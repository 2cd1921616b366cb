"""Bookkeeping for the fourth cumulants that model S carries."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from roughgas.numeric.errors import ValidityWarning
from roughgas.numeric.models import model_named

# The kernels work with a * T_tr^(2 - p) * T_rot^p, which stays finite at T_rot = 0. These are the p.
POWERS = {"a20": 0, "a11": 1, "a02": 2, "a00": 1}
LARGEST = 0.2  # of `weighted_size`; docs/accuracy.md maps the error of the closure against it


class ClosureWarning(ValidityWarning):
    """The cumulants are too large for a theory that is linear in them."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Cumulants:
    """Zero but in model S. With d components of the velocity v and k of the spin w:

    a20 = d <v^4> / ((d + 2) <v^2>^2) - 1       a11 = <v^2 w^2> / (<v^2> <w^2>) - 1
    a02 = k <w^4> / ((k + 2) <w^2>^2) - 1       a00 = (6/5) <(v.w)^2 - v^2 w^2 / 3> / (<v^2> <w^2>), 0 in 2D
    """

    a20: Any = 0.0
    a11: Any = 0.0
    a02: Any = 0.0
    a00: Any = 0.0


def carried(model: str, dim: int) -> list[str]:
    """The names of the cumulants that a model evolves."""
    return [name for name in model_named(model).cumulants if dim == 3 or name != "a00"]


def weighted_size(cumulants: dict[str, Any], R: Any, q: Any) -> Any:
    """The largest cumulant, each weighted by its power of R / (q + R), the spins' share in g_t^2.

    Without the weights a gas that starts from T_rot = 0 would count as extreme: while few particles spin, a02
    is huge but has no effect on any collision.
    """
    return np.max([np.abs(a) * (R / (q + R)) ** POWERS[name] for name, a in cumulants.items()], axis=0)


def warn_if_large(cumulants: dict[str, Any], R: Any, q: Any) -> None:
    """Model S is linear in the cumulants, so it fails where they are not small."""
    if cumulants and (size := np.nanmax(weighted_size(cumulants, R, q), initial=0)) > LARGEST:
        message = f"the weighted cumulants reach {size:.2g}, but model S is reliable only below {LARGEST}"
        warnings.warn(message, ClosureWarning, stacklevel=4)
