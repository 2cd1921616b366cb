"""Single collisions and their statistics. The impact angle gamma runs from pi/2, grazing, to pi, head-on."""

import math
from typing import Any

from numpy.typing import ArrayLike

from roughgas.numeric.errors import checked
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import collision_parameters, kernel, plain
from roughgas.numeric.models import model_named

ANGLES = f"[{math.pi / 2!r}, {math.pi!r}]"


def tangential_restitution(gas: Gas, gamma: ArrayLike) -> Any:
    """r_t(gamma): rtm for a sticking contact, and less for a sliding one."""
    angle = checked("gamma", gamma, ANGLES)
    return plain(kernel("tangential_restitution").stacked(*collision_parameters(gas), angle)[0])


def impact_angle_density(gas: Gas, gamma: ArrayLike, R: ArrayLike) -> Any:
    """P(gamma) in a Gaussian gas. At R = 0 it is the distribution of gamma12, the angle of the centres."""
    arguments = gas.q, checked("R", R, "[0, inf)"), checked("gamma", gamma, ANGLES)
    return plain(kernel("impact_angle_density", gas.dim).stacked(*arguments)[0])


def mean_tangential_restitution(gas: Gas, R: ArrayLike, model: str = "E") -> Any:
    """The mean r_t over collisions: rtm in model A, over gamma12 in B and D, and over gamma in the others."""
    model_named(model)
    mean = kernel("mean_restitution", gas.dim, "E" if model == "S" else model)
    return plain(mean.stacked(*collision_parameters(gas), checked("R", R, "[0, inf)"))[0])


def sliding_share(gas: Gas, R: ArrayLike) -> Any:
    """The share of collisions that slide, in a Gaussian gas."""
    share = kernel("sliding_share", gas.dim)
    return plain(share.stacked(*collision_parameters(gas), checked("R", R, "[0, inf)"))[0])
