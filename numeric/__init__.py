"""The kinetic theory as numbers: rates, steady states and time evolution."""

from roughgas.numeric.errors import InputError, ValidityWarning
from roughgas.numeric.gas import Gas

__all__ = ["Gas", "InputError", "ValidityWarning"]
