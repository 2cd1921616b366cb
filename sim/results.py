"""The results of a simulation."""

import functools
import os
from typing import TYPE_CHECKING, Any

from roughgas.sim.files import dump, storage
from roughgas.sim.measure.analysis import Results
from roughgas.sim.stages import Simulation

if TYPE_CHECKING:
    import xarray


class Run:
    """What `simulate` and `load` return.

    Each of T_tr, T_rot, R, Z, a20, a11, a02, a00, sliding_share, mean_rt, collision_rate and cooling_rate
    is an attribute, with its standard error beside it (`T_tr_err`, ...). So are tc_share, stationary,
    relaxation_collisions, transient, collisions, seconds and warnings. `gas` and `heating` are as given.
    """

    def __init__(self, simulation: Simulation, results: Results) -> None:
        self._simulation, self._settings, (self._values, self._arrays) = (
            simulation,
            simulation.settings,
            results,
        )
        self.gas, self.heating = self._settings.gas, self._settings.heating
        vars(self).update(self._values)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

    def __repr__(self) -> str:
        shown = (
            f"{name}={self._values[name]:.6g} +- {self._values[name + '_err']:.2g}"
            for name in ("T_tr", "T_rot", "R", "Z")
        )
        return f"Run({', '.join(shown)})"

    def summary(self) -> dict[str, Any]:
        """All the single numbers, and the warnings."""
        return self._values | {"warnings": list(self.warnings)}

    @functools.cached_property
    def dataset(self) -> "xarray.Dataset":
        """The single numbers, time series and distributions, with the parameters as attributes."""
        return storage.as_dataset(self._settings, Results(self._values, self._arrays))

    def write_dump(self, path: str | os.PathLike[str]) -> None:
        """Write the last state of an event-driven run as a LAMMPS dump, for OVITO. Never overwrites."""
        dump.write_dump(self._simulation, path)
