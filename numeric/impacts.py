"""Single collisions and their statistics. The impact angle gamma runs from pi/2, grazing, to pi, head-on."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.equations import check_theory
from roughgas.numeric.errors import InputError, checked
from roughgas.numeric.gas import Gas, rebound_of
from roughgas.numeric.kernels import collision_parameters, kernel, plain
from roughgas.numeric.models import MODELS
from roughgas.numeric.quadrature import at_ratio
from roughgas.numeric.system import System

ANGLES = f"[{math.pi / 2!r}, {math.pi!r}]"


def tangential_restitution(gas: Gas, gamma: ArrayLike) -> Any:
    """r_t(gamma): rtm for a sticking contact, and less for a sliding one."""
    angle = checked("gamma", gamma, ANGLES)
    if gas.law is None:
        return kernel("tangential_restitution")(*collision_parameters(gas), angle).r_t
    incidence = np.abs(np.tan(angle))
    return plain(-rebound_of(gas).at(incidence) / incidence)


def impact_angle_density(gas: Gas, gamma: ArrayLike, R: ArrayLike) -> Any:
    """P(gamma) in a Gaussian gas. At R = 0 it is the distribution of gamma12, the angle of the centres."""
    if not isinstance(gas, Gas):
        raise InputError("impact_angle_density does not take a mixture of species: it has no single R")
    arguments = gas.q, checked("R", R, "[0, inf)"), checked("gamma", gamma, ANGLES)
    return kernel("impact_angle_density", gas.dim)(*arguments).P


def mean_tangential_restitution(gas: Gas, R: ArrayLike, model: str = "E") -> Any:
    """The mean r_t over collisions: rtm in model A, over gamma12 in B and D, and over gamma in the others."""
    check_theory(System.of(gas), model)
    return at_ratio("mean_restitution", gas, checked("R", R, "[0, inf)"), model=MODELS[model].gaussian).r_t


def sliding_share(gas: Gas, R: ArrayLike) -> Any:
    """The share of collisions that slide, in a Gaussian gas."""
    share = kernel("sliding_share", gas.dim)
    return share(*collision_parameters(gas), checked("R", R, "[0, inf)")).share
