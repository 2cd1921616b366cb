"""The description of a gas, and its kinetic theory as numbers."""

from typing import TYPE_CHECKING

from roughgas.lazy import on_first_use

if TYPE_CHECKING:
    from roughgas.numeric.cooling import cooling_states as cooling_states
    from roughgas.numeric.errors import InputError as InputError
    from roughgas.numeric.errors import ValidityWarning as ValidityWarning
    from roughgas.numeric.evolution import evolve as evolve
    from roughgas.numeric.gas import Gas as Gas
    from roughgas.numeric.impacts import impact_angle_density as impact_angle_density
    from roughgas.numeric.impacts import mean_tangential_restitution as mean_tangential_restitution
    from roughgas.numeric.mixture import Mixture as Mixture
    from roughgas.numeric.navier_stokes.coefficients import transport as transport
    from roughgas.numeric.rates import collision_frequency as collision_frequency
    from roughgas.numeric.rates import energy_rates as energy_rates
    from roughgas.numeric.steady import steady_state as steady_state

_HOMES = {
    "Gas": "gas",
    "InputError": "errors",
    "Mixture": "mixture",
    "ValidityWarning": "errors",
    "collision_frequency": "rates",
    "cooling_states": "cooling",
    "energy_rates": "rates",
    "evolve": "evolution",
    "impact_angle_density": "impacts",
    "mean_tangential_restitution": "impacts",
    "steady_state": "steady",
    "transport": "navier_stokes.coefficients",
}
__all__ = list(_HOMES)
__getattr__, __dir__ = on_first_use(__name__, _HOMES), __all__.copy
