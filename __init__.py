"""Kinetic theory and simulation of granular gases with Coulomb friction.

Each name is imported on first use, so that `--help` and a sweep's workers load no more than they need.
"""

import importlib
from typing import TYPE_CHECKING, Any

from roughgas.lazy import on_first_use

if TYPE_CHECKING:
    from roughgas.numeric import *  # noqa: F403
    from roughgas.sim import *  # noqa: F403
    from roughgas.validation import *  # noqa: F403

    __version__: str


def _homes() -> dict[str, str]:
    layers = ("numeric", "sim", "validation")
    return {name: layer for layer in layers for name in importlib.import_module(f"roughgas.{layer}").__all__}


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version("roughgas")
    if name in ("symbolic", "numeric", "sim", "validation"):
        return importlib.import_module(f"roughgas.{name}")
    return sorted(_homes()) if name == "__all__" else on_first_use("roughgas", _homes())(name)


def __dir__() -> list[str]:
    return [*_homes(), "__version__"]
