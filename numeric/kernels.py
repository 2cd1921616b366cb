"""Finds the generated kernels, and runs each in the quickest way that the work asked of it repays.

A kernel is plain Python. One point runs on floats and an array on numpy, so that neither waits for a
compiler. Once a kernel has lost enough time in that way, numba compiles it.
"""

import functools
import importlib
import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from types import SimpleNamespace
from typing import Any

import numpy as np

from roughgas.numeric.elementary import teach_numba
from roughgas.numeric.errors import Array, InputError
from roughgas.numeric.gas import Gas

BLOCK = 8192  # points at a time: few enough to stay in the processor's cache
FEW = 16  # points, up to which a loop over floats is quicker than numpy
# Rough costs in seconds. They are counted and not timed, so that the same calls always run in the same way.
ON_FLOATS, ON_ARRAYS, PER_POINT = 2.5e-8, 7e-7, 1.5e-9  # of one operation
COMPILED_CALL = 1e-5  # the overhead of calling compiled code
PATIENCE = 1.0  # what may be lost before compiling: about the time to import numba and read its cache
MANY_POINTS = 500_000  # a kernel that has seen so many is compiled, however small it is


class Kernel:
    """A generated function. Call it with floats or arrays that broadcast, and get its outputs by name.

    >>> round(kernel("rates", 2, "E")(0.9, 0.3, 0.4, 0.4, 0.55).tr, 6)
    -0.08931
    """

    def __init__(
        self,
        function: Callable[..., tuple[Any, ...]],
        loop: Callable[[Array], Array],
        outputs: Mapping[str, int | slice],
        size: int,
        operations: int,
    ) -> None:
        self.function, self.outputs, self.size = function, outputs, size
        self.arguments = tuple(inspect.signature(function).parameters)
        self._loop, self._operations = loop, operations
        self._float_cost = operations * ON_FLOATS - COMPILED_CALL
        self._lost, self._points = 0.0, 0

    def __call__(self, *arguments: Any) -> SimpleNamespace:
        values = self.stacked(*arguments)
        return SimpleNamespace(**{name: plain(values[rows]) for name, rows in self.outputs.items()})

    def given(self, values: Mapping[str, Any]) -> SimpleNamespace:
        """Call it with those of `values` that it has an argument for."""
        return self(*(values[name] for name in self.arguments))

    def at(self, *floats: float) -> Sequence[float]:
        """All outputs in a row, at one point."""
        if self._float_cost > 0 and self._repays(self._float_cost):
            return self._compiled(np.array(floats, dtype=float)[:, None])[:, 0].tolist()
        try:
            return self.function(*floats)
        except (ArithmeticError, ValueError):  # Python raises where the formula wants inf or NaN
            with np.errstate(all="ignore"):
                return [float(value) for value in self.function(*np.array(floats, dtype=float))]

    def stacked(self, *arguments: Any) -> Array:
        """All outputs along a new first axis."""
        arrays = [np.asarray(argument, dtype=float) for argument in arguments]
        shape = broadcast_shape(*arrays)
        count = math.prod(shape)
        rows = [(a if a.shape == shape else np.broadcast_to(a, shape)).reshape(-1) for a in arrays]
        results = np.empty((self.size, count))
        if count <= FEW:
            for i, point in enumerate(zip(*(row.tolist() for row in rows), strict=True)):
                results[:, i] = self.at(*point)
            return results.reshape(self.size, *shape)
        compiled = self._repays(self._operations * (ON_ARRAYS + count * PER_POINT), count)
        if compiled and count <= BLOCK:
            return self._compiled(np.array(rows)).reshape(self.size, *shape)
        for start in range(0, count, BLOCK):
            block, out = [row[start : start + BLOCK] for row in rows], results[:, start : start + BLOCK]
            if compiled:
                out[:] = self._compiled(np.array(block))
                continue
            with np.errstate(all="ignore"):
                values = self.function(*(row if row.strides[0] else row[0] for row in block))
            for i, value in enumerate(values):
                out[i] = value
        return results.reshape(self.size, *shape)

    def _repays(self, seconds: float, points: int = 1) -> bool:
        self._lost += seconds
        self._points += points
        return (self._lost > PATIENCE or self._points > MANY_POINTS) and _can_compile()

    def allow_in_compiled_code(self) -> None:
        """After this, numba accepts calls of `function`."""
        _register(self.function)

    @functools.cached_property
    def _compiled(self) -> Callable[[Array], Array]:
        from roughgas.numeric.compiler import jit

        self.allow_in_compiled_code()
        return jit(self._loop)


@functools.cache
def _can_compile() -> bool:
    from roughgas.numeric.compiler import AVAILABLE

    return AVAILABLE


@functools.cache
def _register(function: Callable[..., Any]) -> None:
    from numba.extending import register_jitable

    teach_numba()
    register_jitable(error_model="numpy", forceinline=True)(function)


def kernel(name: str, dim: int | None = None, model: str | None = None, *, group: str = "") -> Kernel:
    """A generated function, such as rates_E_2d. Its group is the model's, or "impacts", unless given."""
    return _found(
        group or (f"model_{model}" if model else "impacts"),
        "_".join(filter(None, [name, model, f"{dim}d" if dim else None])),
    )


@functools.cache
def _found(group: str, name: str) -> Kernel:
    return Kernel(*importlib.import_module(f"roughgas.numeric.generated.{group}").KERNELS[name])


def broadcast_shape(*values: Any) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*set(map(np.shape, values)))
    except ValueError:
        shapes = ", ".join(str(np.shape(value)) for value in values if np.ndim(value))
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None


def collision_parameters(gas: Gas) -> tuple[Any, ...]:
    """The first four arguments of most kernels."""
    if gas.law is not None:
        raise InputError(f"this formula is for Walton's rule, and does not take the law {gas.law.name}")
    return gas.r, gas.mu, gas.rtm, gas.q


def rate_scale(gas: Gas) -> Any:
    """The paper's G."""
    return kernel("rate_scale", gas.dim)(gas.number_density, gas.contact_value, gas.radius, gas.mass).G


def plain(values: Any) -> Any:
    """A Python float in place of an array without axes."""
    return values if np.ndim(values) else float(values)
