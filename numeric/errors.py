"""What roughgas raises and warns with, and the one check that every number passes through."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Real = float | Array


class InputError(ValueError):
    """Input that is impossible, incomplete or unreadable. The message names the cause."""


class ValidityWarning(UserWarning):
    """A result was computed, but there is a reason not to take it at face value."""


def checked(name: str, value: ArrayLike, interval: str) -> Real:
    """Return `value` as a float or a read-only float array, if all of it lies in `interval`.

    >>> checked("r", 1, "[0, 1]")
    1.0
    """
    try:
        if value is None or np.iscomplexobj(value):
            raise TypeError
        array = np.array(value, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} = {value!r} is not allowed: it must be a number in {interval}") from None
    low, high = map(float, interval[1:-1].split(","))
    above = array >= low if interval[0] == "[" else array > low
    below = array <= high if interval[-1] == "]" else array < high
    if not (inside := above & below).all():
        raise InputError(f"{name} = {array[~inside][0]:.15g} is not allowed: it must lie in {interval}")
    array += 0.0  # turns -0.0 into 0.0, whose reciprocal has the right sign
    array.flags.writeable = False
    return array if array.ndim else float(array)
