"""The kinetic theory as numbers: rates, steady states and time evolution."""

import importlib
from typing import TYPE_CHECKING, Any

from roughgas.numeric.errors import InputError, ValidityWarning
from roughgas.numeric.gas import Gas

if TYPE_CHECKING:
    from roughgas.numeric.cooling import cooling_states
    from roughgas.numeric.evolution import evolve
    from roughgas.numeric.impacts import impact_angle_density, mean_tangential_restitution
    from roughgas.numeric.rates import collision_frequency, energy_rates
    from roughgas.numeric.steady import steady_state

__all__ = [
    "Gas",
    "InputError",
    "ValidityWarning",
    "collision_frequency",
    "cooling_states",
    "energy_rates",
    "evolve",
    "impact_angle_density",
    "mean_tangential_restitution",
    "steady_state",
]


def __getattr__(name: str) -> Any:
    """Import the theory on first use: the simulators and `--help` need `Gas` without it and without numba."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    modules = (
        importlib.import_module(f"{__name__}.{m}")
        for m in ("rates", "steady", "evolution", "cooling", "impacts")
    )
    return next(getattr(module, name) for module in modules if hasattr(module, name))


def __dir__() -> list[str]:
    return __all__
