"""The functions that generated kernels call. Each takes floats or arrays, and numba can compile it."""

import functools
import importlib
import math
from collections.abc import Callable
from typing import Any

import numpy as np

_FOR_FLOATS: dict[Callable[..., Any], Callable[..., float]] = {}


def _either(for_floats: Callable[[float], float], for_arrays: Callable[[Any], Any]) -> Callable[[Any], Any]:
    def function(x: Any) -> Any:
        return for_floats(x) if type(x) is float else for_arrays(x)

    _FOR_FLOATS[function] = for_floats
    return function


def _special(name: str, x: Any) -> Any:
    return getattr(importlib.import_module("scipy.special"), name)(x)


sqrt, exp, log = _either(math.sqrt, np.sqrt), _either(math.exp, np.exp), _either(math.log, np.log)
sin, cos = _either(math.sin, np.sin), _either(math.cos, np.cos)
atan, asinh = _either(math.atan, np.arctan), _either(math.asinh, np.arcsinh)
erf = _either(math.erf, functools.partial(_special, "erf"))
erfc = _either(math.erfc, functools.partial(_special, "erfc"))


def power(x: Any, exponent: Any) -> Any:
    """x ** exponent, which is never complex."""
    return math.pow(x, exponent) if type(x) is type(exponent) is float else np.power(x, exponent)


def where(condition: Any, if_so: Any, otherwise: Any) -> Any:
    if type(condition) is bool:
        return if_so if condition else otherwise
    return np.where(condition, if_so, otherwise)[()]


@functools.cache
def teach_numba() -> None:
    from numba.extending import overload

    for function, for_floats in _FOR_FLOATS.items():
        overload(function)(_compiled_as(for_floats))
    overload(power)(lambda x, exponent: lambda x, exponent: x**exponent)
    overload(where)(lambda c, if_so, otherwise: lambda c, if_so, otherwise: if_so if c else otherwise)


def _compiled_as(for_floats: Callable[..., float]) -> Callable[[Any], Any]:
    return lambda x: lambda x: for_floats(x)
