"""The box: periodic, and sheared if the images above and below slide along x (Lees and Edwards 1972).

The image above is shifted by tilt * length, and the tilt grows at the shear rate. So the box is a leaning
one, with x - tilt * y between 0 and its length. At a tilt of 1/2 it is redrawn with a tilt of -1/2, which has
the same images. The cells lean with it, so they move with the flow and the flow causes no events.

A velocity v is stored relative to the flow u_x = rate * y, at the engine's zero, and a spin relative to the
flow's. So neither changes at a wall of the box, and kicks and measurements need not know where a particle is.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.compilation import inline
from roughgas.sim.physics.vectors import Vector, read

MAX_TILT = 0.5


class Box(NamedTuple):
    length: float
    rate: float = 0.0
    sheared: bool | None = None  # None is known to the compiler, which then drops all that shear needs


@inline
def slid(box: Box, a: Vector, by: float) -> Vector:
    """`a`, with something that shear adds along x."""
    return a if box.sheared is None else (a[0] + by, a[1], a[2])


@inline
def flight(box: Box, motion: Any) -> Vector:
    """The velocity in the laboratory, which is constant between collisions."""
    return slid(box, read(motion.v), box.rate * motion.x[1])


@inline
def peculiar(box: Box, v: Vector, time: float) -> Vector:
    """What a velocity relative to the flow has become after a free flight across the streamlines."""
    return slid(box, v, -box.rate * time * v[1])


def across(x: Any, y: Any, length: Any, per_length: Any, tilt: Any) -> tuple[Any, Any]:
    """For a separation (x, y): x of its nearest image in a sheared box, and what is taken off y.

    It takes numbers, or the lanes of a vector register.
    """
    lift = length * np.rint(y * per_length)
    return x - tilt * lift - length * np.rint((x - tilt * y) * per_length), lift


_across = inline(across)


@inline
def nearest(box: Box, d: Vector, tilt: float, dim: int) -> Vector:
    """The shortest of the images of a separation."""
    x, lift = _across(d[0], d[1], box.length, 1 / box.length, 0.0 if box.sheared is None else tilt)
    return x, d[1] - lift, d[2] - box.length * np.rint(d[2] * (1 / box.length)) if dim == 3 else 0.0


@inline
def wrap(box: Box, x: Any, axis: int, turns: float, tilt: float) -> None:
    """Replace a position by that of an image."""
    x[axis] -= turns * box.length
    if box.sheared is not None and axis == 1:
        x[0] -= turns * box.length * tilt


@inline
def _reach(distance: float, speed: float, bend: float) -> float:
    """When speed * t + bend * t^2 rises through `distance`, in the forms that do not cancel."""
    root = math.sqrt(speed * speed + 4 * bend * max(distance, 0.0))  # NaN if it turns back before
    time = 2 * distance / (speed + root) if speed > 0 else (root - speed) / (2 * bend)
    return time if (speed > 0 and root > 0) or bend > 0 else np.inf


@inline
def leaning_exit(
    box: Box, motion: Any, low: float, width: float, tilt: float, now: float
) -> tuple[float, bool]:
    """When x - tilt * y, a parabola in time, leaves low to low + width, and whether at the upper end."""
    speed, bend = motion.v[0] - tilt * motion.v[1], -box.rate * motion.v[1]
    inside = motion.x[0] - tilt * motion.x[1] + now * (speed + bend * now) - low
    speed += 2 * bend * now
    up, down = _reach(width - inside, speed, bend), _reach(inside, -speed, -bend)
    return now + min(up, down), up < down
