"""Particles: event-driven molecular dynamics and DSMC, with their measurements and stored runs."""

from typing import TYPE_CHECKING

from roughgas.lazy import on_first_use

if TYPE_CHECKING:
    from roughgas.sim.api import load as load
    from roughgas.sim.api import simulate as simulate
    from roughgas.sim.frames import Particles as Particles
    from roughgas.sim.results import Run as Run

_HOMES = {
    "Particles": "frames",
    "Run": "results",
    "load": "api",
    "simulate": "api",
}
__all__ = list(_HOMES)
__getattr__, __dir__ = on_first_use(__name__, _HOMES), __all__.copy
