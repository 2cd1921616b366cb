"""Random numbers that the compiler can merge into a loop: numpy's generator costs a call for each.

`rng` is the four words of numpy's SFC64, and gives the same bits. Normal numbers come from the ziggurat of
Marsaglia and Tsang (2000): layers of equal area under the bell, nearly all of each lying wholly below it.
"""

import math
from typing import Any

import numpy as np

from roughgas.sim.compilation import inline, routine

LAYERS = 256
TAIL = 3.6541528853610088  # where the lowest layer ends, such that the highest ends at the top of the bell
# Unsigned, since with a signed number numba would make a float.
_1, _3, _11, _24, _40 = np.array([1, 3, 11, 24, 40], np.uint64)


def _layers() -> tuple[Any, Any]:
    """The width of each layer, and the height of the bell there."""
    height = math.exp(-(TAIL**2) / 2)
    area = TAIL * height + math.sqrt(math.pi / 2) * math.erfc(TAIL / math.sqrt(2))
    widths = [area / height, TAIL]
    while len(widths) < LAYERS:
        height += area / widths[-1]
        widths.append(math.sqrt(-2 * math.log(height)))
    edges = np.array([*widths, 0.0])
    return edges, np.exp(-(edges**2) / 2)


_WIDTH, _HEIGHT = _layers()


@inline
def bits(rng: Any) -> int:
    a, b, c, counter = rng[0], rng[1], rng[2], rng[3]
    result = a + b + counter
    rng[0], rng[1], rng[2], rng[3] = (
        b ^ (b >> _11),
        c + (c << _3),
        (c << _24 | c >> _40) + result,
        counter + _1,
    )
    return np.int64(result)  # type: ignore[return-value]


@inline
def uniform(rng: Any) -> float:
    """In [0, 1)."""
    return (bits(rng) & (2**53 - 1)) * 2.0**-53


@inline
def _in_a_layer(rng: Any) -> tuple[float, int]:
    word = bits(rng)
    layer = word & (LAYERS - 1)
    return (word >> 11) * 2.0**-52 * _WIDTH[layer], layer


@routine
def _at_the_edge(rng: Any, x: float, layer: int) -> float:
    while abs(x) >= _WIDTH[layer + 1]:
        while layer == 0:
            beyond = -math.log(1 - uniform(rng)) / TAIL
            if beyond * beyond < -2 * math.log(1 - uniform(rng)):
                return math.copysign(TAIL + beyond, x)
        if _HEIGHT[layer] + uniform(rng) * (_HEIGHT[layer + 1] - _HEIGHT[layer]) < math.exp(-0.5 * x * x):
            break
        x, layer = _in_a_layer(rng)
    return x


@inline
def normal(rng: Any) -> float:
    x, layer = _in_a_layer(rng)
    return x if abs(x) < _WIDTH[layer + 1] else _at_the_edge(rng, x, layer)


@inline
def exponential(rng: Any) -> float:
    """Half the squared length of a normal pair, which is quicker than a logarithm."""
    x, y = normal(rng), normal(rng)
    return 0.5 * (x * x + y * y)
