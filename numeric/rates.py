"""What collisions do to a gas at a given ratio of temperatures."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.cumulants import POWERS, carried
from roughgas.numeric.equations import Equations, check_theory, pair_scales
from roughgas.numeric.errors import Array, InputError, Real, checked
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import (
    broadcast_shape,
    collision_parameters,
    kernel,
    plain,
    rate_scale,
)
from roughgas.numeric.mixture import Mixture
from roughgas.numeric.models import MODELS
from roughgas.numeric.system import System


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
    if not isinstance(gas, Gas):
        raise InputError("energy_rates does not take a mixture of species: it has no single R")
    system = System.of(gas, 0.0)
    check_theory(system, model)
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

    scaled = [given[name] * ratio ** POWERS[name] for name in names]
    if gas.law is not None:
        state = np.reshape(np.broadcast_arrays(1.0, ratio, *scaled), (2 + len(names), 1, 1, ratio.size))
        tr, rot = Equations.of(system, model, ratio.shape).collisions(state)[:2].reshape(2, *ratio.shape)
        return plain(tr * gas.dim / (2 * rate_scale(gas))), plain(
            rot * gas.spin_components / (2 * rate_scale(gas))
        )
    arguments = (*collision_parameters(gas), ratio)
    rates = kernel("rates", gas.dim, MODELS[model].gaussian)(*arguments)
    if not names:
        return rates.tr, rates.rot
    extra = kernel("rate_corrections", gas.dim, model)(*arguments, *scaled)
    return rates.tr + extra.tr, rates.rot + extra.rot


def collision_frequency(gas: Gas | Mixture, T_tr: ArrayLike) -> Any:
    """Enskog's collisions per particle and time, G sqrt(T_tr) / 2.

    For a mixture it is the mean over all particles, and T_tr is one number or a list by species.

    >>> round(collision_frequency(Gas(r=0.9, mu=0.3, rtm=0.4), T_tr=1.0), 6)
    0.266423
    """
    temperature = checked("T_tr", T_tr, "[0, inf)")
    if isinstance(gas, Gas):
        broadcast_shape(scale := rate_scale(gas), temperature)
        return plain(scale * np.sqrt(temperature) / 2)
    speeds = by_species("T_tr", temperature, gas) / gas.mass
    return float(gas.share @ (pair_scales(gas) * np.sqrt(np.add.outer(speeds, speeds) / 2)).sum(axis=1) / 2)


def by_species(name: str, value: Real, mixture: Mixture) -> Array:
    if np.ndim(value) and np.shape(value) != mixture.share.shape:
        raise InputError(f"{name} must be one number, or one for each of {len(mixture.share)} species")
    return np.broadcast_to(value, mixture.share.shape)
