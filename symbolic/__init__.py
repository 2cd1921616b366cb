"""The theory as sympy expressions, derived from the collision rule. Its symbols are in `symbols`."""

from roughgas.symbolic import symbols
from roughgas.symbolic.angular import closed_form
from roughgas.symbolic.average import collision_average
from roughgas.symbolic.collision import Collision, in_parameters
from roughgas.symbolic.emit.languages import to_source
from roughgas.symbolic.emit.latex import to_latex
from roughgas.symbolic.models import coefficients, energy_rates

__all__ = [
    "Collision",
    "closed_form",
    "coefficients",
    "collision_average",
    "energy_rates",
    "in_parameters",
    "symbols",
    "to_latex",
    "to_source",
]
