"""Uniform shear."""

from typing import Any

from roughgas.numeric.errors import InputError
from roughgas.numeric.results import Evolution, SteadyState
from roughgas.numeric.system import System


def sheared_steady_state(system: System, model: str) -> SteadyState:
    raise InputError("the theory does not take shear_rate")


def sheared_evolution(system: System, model: str, *start: Any) -> Evolution:
    raise InputError("the theory does not take shear_rate")
