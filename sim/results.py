"""The results of a simulation."""

import functools
import os
from importlib.metadata import version
from typing import TYPE_CHECKING, Any

from roughgas.sim.settings import Settings

if TYPE_CHECKING:
    import xarray

    from roughgas.sim.stages import Simulation

FORMAT, FORMAT_VERSION = "roughgas run", 1
AVERAGES = {
    "T_tr": "translational temperature",
    "T_rot": "rotational temperature",
    "R": "T_rot / T_tr",
    "Z": "pressure / (number density * T_tr)",
    "a20": "fourth cumulant of the velocity",
    "a11": "correlation of speed and spin",
    "a02": "fourth cumulant of the spin",
    "a00": "correlation of the directions of velocity and spin",
    "sliding_share": "share of collisions that slide",
    "mean_rt": "mean tangential restitution",
    "collision_rate": "collisions per particle and time",
    "cooling_rate": "collisional -dln(T_tr)/dt / (G sqrt(T_tr))",
}
FACTS = {
    "tc_share": "share of collisions that the TC rule made elastic",
    "stationary": "whether the averages are those of a steady or scaling state",
    "relaxation_collisions": "relaxation time of the temperatures, in collisions per particle",
    "transient": "collisions per particle before measuring",
    "collisions": "pair collisions measured",
    "seconds": "wall time of the measured stretch",
}


class Run:
    """What `simulate` and `load` return.

    Each of T_tr, T_rot, R, Z, a20, a11, a02, a00, sliding_share, mean_rt, collision_rate and cooling_rate
    is an attribute, with its standard error beside it (`T_tr_err`, ...). So are tc_share, stationary,
    relaxation_collisions, transient, collisions, seconds and warnings. `gas` and `heating` are as given.
    """

    def __init__(
        self, settings: Settings, values: dict[str, Any], arrays: dict[str, Any], simulation: "Simulation"
    ) -> None:
        self.gas, self.heating = settings.gas, settings.heating
        self._settings, self._values, self._arrays, self._simulation = settings, values, arrays, simulation
        self._version = version("roughgas")
        vars(self).update(values)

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
        import xarray

        data = xarray.Dataset(self._arrays, attrs=describe(self._settings) | {"version": self._version})
        data.attrs["warnings"] = "\n".join(self.warnings)
        for name, text in AVERAGES.items():
            data[name] = ((), self._values[name], {"long_name": text})
            data[f"{name}_err"] = (
                (),
                self._values[f"{name}_err"],
                {"long_name": f"standard error of {name}"},
            )
        for name, text in FACTS.items():
            data[name] = ((), self._values[name], {"long_name": text})
        return data

    def write_dump(self, path: str | os.PathLike[str]) -> None:
        """Write the last state of an event-driven run as a LAMMPS dump, for OVITO. Never overwrites."""
        from roughgas.sim.files.dump import write_dump

        write_dump(self._simulation, path)


def describe(settings: Settings) -> dict[str, Any]:
    """The attributes of a stored run, which can be neither None nor a huge integer."""
    attrs = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "version": version("roughgas"),
    } | settings.flat()
    return attrs | {"seed": settings.seed if settings.seed < 2**63 else str(settings.seed)}
