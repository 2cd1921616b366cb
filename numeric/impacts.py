"""Single collisions and their statistics. The impact angle gamma runs from pi/2, grazing, to pi, head-on."""

import math
from typing import Any

from numpy.typing import ArrayLike

from roughgas.numeric.errors import checked
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import check_model, collision_parameters, evaluate, kernel, plain

ANGLES = f"[{math.pi / 2!r}, {math.pi!r}]"


def tangential_restitution(gas: Gas, gamma: ArrayLike) -> Any:
    """r_t(gamma): rtm for a sticking contact, and less for a sliding one."""
    angle = checked("gamma", gamma, ANGLES)
    return plain(evaluate(kernel("tangential_restitution"), *collision_parameters(gas), angle)[0])


def impact_angle_density(gas: Gas, gamma: ArrayLike, R: ArrayLike) -> Any:
    """P(gamma) in a Gaussian gas. At R = 0 it is the distribution of gamma12, the angle of the centres."""
    arguments = gas.q, checked("R", R, "[0, inf)"), checked("gamma", gamma, ANGLES)
    return plain(evaluate(kernel("impact_angle_density", gas.dim), *arguments)[0])


def mean_tangential_restitution(gas: Gas, R: ArrayLike, model: str = "E") -> Any:
    """The mean r_t over collisions: rtm in model A, over gamma12 in B and D, and over gamma in the others."""
    check_model(model)
    mean = kernel("mean_restitution", gas.dim, "E" if model == "S" else model)
    return plain(evaluate(mean, *collision_parameters(gas), checked("R", R, "[0, inf)"))[0])


def sliding_share(gas: Gas, R: ArrayLike) -> Any:
    """The share of collisions that slide, in a Gaussian gas."""
    share = kernel("sliding_share", gas.dim)
    return plain(evaluate(share, *collision_parameters(gas), checked("R", R, "[0, inf)"))[0])
