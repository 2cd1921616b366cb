"""What collisions do to a gas at a given ratio of temperatures."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.cumulants import POWERS, carried
from roughgas.numeric.errors import InputError, checked
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import (
    broadcast_shape,
    collision_parameters,
    kernel,
    plain,
    rate_scale,
)
from roughgas.numeric.models import model_named


def energy_rates(
    gas: Gas,
    R: ArrayLike,
    model: str = "E",
    *,
    a20: ArrayLike = 0.0,
    a11: ArrayLike = 0.0,
    a02: ArrayLike = 0.0,
    a00: ArrayLike = 0.0,
) -> tuple[Any, Any]:
    """The collisional change of translational and of rotational energy per particle and time.

    Both are in units of G T_tr^(3/2), at R = T_rot / T_tr: the paper's -A + B R and B' - C R.
    The cumulants belong to model S, and a00 to three dimensions. Raises InputError for a negative R, an
    unknown model, or a cumulant that the model would ignore.

    >>> tr, rot = energy_rates(Gas(r=0.9, mu=0.3, rtm=0.4), R=0.55)
    >>> round(tr, 6), round(rot, 6)
    (-0.08931, -0.028148)
    """
    model_named(model)
    ratio = checked("R", R, "[0, inf)")
    given = {
        name: checked(name, a, "(-inf, inf)") for name, a in zip(POWERS, (a20, a11, a02, a00), strict=True)
    }
    ratio = np.broadcast_to(ratio, broadcast_shape(ratio, np.broadcast_to(0, gas.shape), *given.values()))
    names = carried(model, gas.dim)
    for name, value in given.items():
        if name not in names and np.any(value):
            needs = 'dim=3 and model="S"' if name == "a00" else 'model="S"'
            raise InputError(f"{name} must be 0 for model {model} in {gas.dim}D: it needs {needs}")

    arguments = (*collision_parameters(gas), ratio)
    rates = kernel("rates", gas.dim, "E" if names else model).stacked(*arguments)[:2]
    if names:
        scaled = (given[name] * ratio ** POWERS[name] for name in names)
        rates += kernel("rate_corrections", gas.dim, model).stacked(*arguments, *scaled)
    return plain(rates[0]), plain(rates[1])


def collision_frequency(gas: Gas, T_tr: ArrayLike) -> Any:
    """Enskog's collisions per particle and time, G sqrt(T_tr) / 2.

    >>> round(collision_frequency(Gas(r=0.9, mu=0.3, rtm=0.4), T_tr=1.0), 6)
    0.266423
    """
    temperature = checked("T_tr", T_tr, "[0, inf)")
    return plain(rate_scale(gas) * np.sqrt(temperature) / 2)
