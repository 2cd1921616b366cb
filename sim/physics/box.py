"""The periodic box."""

from typing import NamedTuple

import numpy as np

from roughgas.sim.compilation import inline
from roughgas.sim.physics.vectors import Vector, plus, times


class Box(NamedTuple):
    length: float


@inline
def nearest(box: Box, d: Vector, dim: int) -> Vector:
    """The shortest of the images of a separation."""
    turns = times(1 / box.length, d)
    return plus(
        d, -box.length, (np.rint(turns[0]), np.rint(turns[1]), np.rint(turns[2]) if dim == 3 else 0.0)
    )
