"""The version of the simulator's results, by which a sweep tells whether a stored point still stands.

Raise it for those runs whose numbers change their meaning or their statistics, and only for those. Other
random numbers, faster code and further observables are no such change. A test notices one.
"""

import contextlib
from collections.abc import Mapping

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.numeric.parameters import declared
from roughgas.numeric.system import Driving
from roughgas.sim.settings import Settings


def results_version(settings: Mapping[str, object]) -> int:
    """For flat settings. Version 1 is release 0.1.0.

    2: a cooling gas starts from a given state, is kept uniform while it relaxes, and has sound error bars.
    """
    driving = Driving(
        **{name: settings[name] for name in declared(Driving) if settings.get(name) is not None}
    )
    if np.any(driving.powered):
        return 1
    with contextlib.suppress(InputError):  # what cannot be run has no results to void
        if not Settings.from_flat(settings).cooling:
            return 1
    return 2
