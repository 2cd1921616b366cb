"""The steady state of a driven gas."""

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.balance import balanced
from roughgas.numeric.gas import Gas
from roughgas.numeric.mixture import Mixture
from roughgas.numeric.models import model_named
from roughgas.numeric.results import SteadyState
from roughgas.numeric.shear.states import sheared_steady_state
from roughgas.numeric.system import System


def steady_state(
    gas: Gas | Mixture, heating: ArrayLike | None = None, model: str = "E", **driving: ArrayLike
) -> SteadyState:
    """The state in which collisions and drag take away what the driving puts in.

    `heating` is the rise of T_tr per unit time that kicks alone cause: if left out it is 1, or 0 beside
    another source of energy. The other `driving` is spin_heating, drag, spin_drag and shear_rate. Under kicks
    alone, R makes the rotational rate vanish, and then T_tr = (dim heating / (2 G I))^(2/3).

    Raises InputError, with the cause, if no steady state exists. If that is so for only some points of an
    array, those get NaN, or under kicks alone their limits T_tr = 0 or inf, with a ValidityWarning. Smooth
    particles keep whatever spin they have: they get the limit of weak roughness, R = 0, with a
    ValidityWarning.

    >>> round(steady_state(Gas(r=0.9, mu=0.3, rtm=0.4)).R, 9)
    0.29375893
    >>> round(steady_state(Gas(r=0.9, mu=0.3, rtm=0.4, dim=3, diameter=1), drag=0.3).T_tr, 5)
    1.04865
    """
    model_named(model)
    system = System.of(gas, heating, **driving)
    if np.any(system.driving.shear_rate):
        check_sheared(system)
        return sheared_steady_state(system, model)
    return balanced(system, model)


def check_sheared(system: System) -> None:
    known = ("shear_rate", "law", "spin_heating", "drag", "spin_drag")
    system.allow_only(*known, taker="the theory of shear")
