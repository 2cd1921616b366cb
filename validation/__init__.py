"""Theory held against simulations and against your own data."""

from typing import TYPE_CHECKING

from roughgas.lazy import on_first_use

if TYPE_CHECKING:
    from roughgas.validation.calibration.comparison import compare as compare
    from roughgas.validation.calibration.fitting import fit as fit
    from roughgas.validation.readers import Temperatures as Temperatures
    from roughgas.validation.readers import read_temperatures as read_temperatures
    from roughgas.validation.report.build import validate as validate
    from roughgas.validation.sweeps.study import sweep as sweep

_HOMES = {
    "Temperatures": "readers",
    "compare": "calibration.comparison",
    "fit": "calibration.fitting",
    "read_temperatures": "readers",
    "sweep": "sweeps.study",
    "validate": "report.build",
}
__all__ = list(_HOMES)
__getattr__, __dir__ = on_first_use(__name__, _HOMES), __all__.copy
