"""Theory held against simulations and against your own data."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from roughgas.validation.comparison import compare
    from roughgas.validation.fitting import fit
    from roughgas.validation.readers import Temperatures, read_temperatures
    from roughgas.validation.report.build import validate
    from roughgas.validation.sweeps.study import sweep

__all__ = ["Temperatures", "compare", "fit", "read_temperatures", "sweep", "validate"]
_MODULES = {"compare": "comparison", "fit": "fitting", "sweep": "sweeps.study", "validate": "report.build"}


def __getattr__(name: str) -> Any:
    """Import on first use, so that a sweep's workers do not load the plots and the algebra."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_MODULES.get(name, 'readers')}"), name)


def __dir__() -> list[str]:
    return __all__
