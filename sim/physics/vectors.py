"""Vectors as 3-tuples, which live in registers. A monolayer moves in x and y and spins about z."""

from typing import Any

from roughgas.sim.compilation import inline

Vector = tuple[float, float, float]


@inline
def read(field: Any) -> Vector:
    """A record's field of 1 (z), 2 (x, y) or 3 components. Its length is known at compile time."""
    if len(field) == 1:
        return 0.0, 0.0, field[0]
    return field[0], field[1], field[2] if len(field) == 3 else 0.0


@inline
def write(field: Any, a: Vector) -> None:
    for k in range(len(field)):
        field[k] = a[2 if len(field) == 1 else k]


@inline
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inline
def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@inline
def times(s: float, a: Vector) -> Vector:
    return s * a[0], s * a[1], s * a[2]


@inline
def plus(a: Vector, s: float, b: Vector) -> Vector:
    """a + s b."""
    return a[0] + s * b[0], a[1] + s * b[1], a[2] + s * b[2]


@inline
def polished(a: Vector) -> Vector:
    """The unit vector along `a`, whose length is 1 but for round-off.

    Dividing by the length would round to one side this close to 1, and the energy would drift steadily.
    """
    return plus(a, 0.5 * (1 - a[0] * a[0] - a[1] * a[1] - a[2] * a[2]), a)
