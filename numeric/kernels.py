"""Finds the generated kernels and runs them over arrays."""

import functools
import importlib
import types
from collections.abc import Callable
from typing import Any

import numpy as np
from numba.np.unsafe.ndarray import to_fixed_tuple
from numpy.typing import NDArray

from roughgas.numeric.compiler import jit
from roughgas.numeric.errors import InputError
from roughgas.numeric.gas import Gas

Array = NDArray[np.float64]
MODELS = ("A", "B", "C", "D", "E", "S")
BLOCK = 2048  # points per call of a compiled loop: few enough to stay in the processor's cache

# Bound for each kernel by `specialised`.
KERNEL: Any = None
ARITY = 0


def check_model(model: str) -> None:
    if not isinstance(model, str) or model not in MODELS:
        raise InputError(f"model = {model!r} is not allowed: it must be one of {', '.join(MODELS)}")


def kernel(name: str, dim: int | None = None, model: str | None = None) -> Any:
    """A generated function, such as rates_E_2d."""
    module = importlib.import_module(f"roughgas.numeric.generated.{f'model_{model}' if model else 'impacts'}")
    return getattr(module, "_".join(filter(None, [name, model, f"{dim}d" if dim else None])))


@functools.cache
def specialised(template: Callable[..., Any], callee: Any) -> Any:
    """Compile `template` with its global KERNEL bound to `callee`; an argument would defeat the cache."""
    bound = {"KERNEL": callee, "ARITY": callee.py_func.__code__.co_argcount}
    function = types.FunctionType(template.__code__, template.__globals__ | bound)
    function.__qualname__ = f"{template.__name__}.{callee.__name__}"
    return jit(function)


def _each_column(arguments: Array) -> Array:
    size = len(KERNEL(*to_fixed_tuple(arguments[:, 0], ARITY)))
    results = np.empty((size, arguments.shape[1]))
    for i in range(arguments.shape[1]):
        for j, value in enumerate(KERNEL(*to_fixed_tuple(arguments[:, i], ARITY))):
            results[j, i] = value
    return results


def broadcast_shape(*values: Any) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*map(np.shape, values))
    except ValueError:
        shapes = ", ".join(str(np.shape(value)) for value in values if np.ndim(value))
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None


def in_blocks(loop: Callable[[Array], Array], *arguments: Any) -> Array:
    """Broadcast the arguments and pass them to `loop` as the rows of small blocks; results come first."""
    shape = broadcast_shape(*arguments)
    rows = [np.broadcast_to(argument, shape).reshape(-1) for argument in arguments]
    if rows[0].size == 0:
        return np.empty((len(loop(np.ones((len(rows), 1)))), *shape))
    for start in range(0, rows[0].size, BLOCK):
        block = loop(np.array([row[start : start + BLOCK] for row in rows], dtype=float))
        if start == 0:
            results = np.empty((len(block), rows[0].size))
        results[:, start : start + BLOCK] = block
    return results.reshape(len(results), *shape)


def evaluate(callee: Any, *arguments: Any) -> Array:
    """All results of a kernel at broadcast arguments, stacked along a new first axis."""
    return in_blocks(specialised(_each_column, callee), *arguments)


def collision_parameters(gas: Gas) -> tuple[Any, ...]:
    """The first four arguments of most kernels."""
    return gas.r, gas.mu, gas.rtm, gas.q


def enskog_parameters(gas: Gas) -> tuple[Any, ...]:
    return gas.number_density, gas.contact_value, gas.radius, gas.mass


def rate_scale(gas: Gas) -> Array:
    """The paper's G."""
    return evaluate(kernel("rate_scale", gas.dim), *enskog_parameters(gas))[0]


def plain(values: Any) -> Any:
    """A Python float in place of an array without axes."""
    return values if np.ndim(values) else float(values)
