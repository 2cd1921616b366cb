"""The results of a simulation."""

import copy
import functools
import warnings
from typing import TYPE_CHECKING, Any

import numpy as np

from roughgas.numeric.errors import Array, ValidityWarning, checked
from roughgas.sim.files import storage
from roughgas.sim.files.dump import Dump
from roughgas.sim.files.writing import Name
from roughgas.sim.frames import Particles, particles_of
from roughgas.sim.measure import analysis
from roughgas.sim.measure.observables import FACTS, observables, series_columns
from roughgas.sim.running import Runner
from roughgas.sim.stages import Simulation

if TYPE_CHECKING:
    import pandas
    import xarray
    from matplotlib.figure import Figure


class Run:
    """What `simulate` and `load` return.

    Each of T_tr, T_rot, R, pressure, stress, mean_spin, Z, a20, a11, a02, a00, sliding_share, mean_rt,
    collision_rate and cooling_rate is an attribute, with its standard error beside it (`T_tr_err`, ...), and
    in a mixture species_T_tr and species_T_rot. So are tc_share, stationary, relaxation_collisions,
    transient, collisions and seconds. `system` holds the `gas` and its driving, `parameters` all settings.
    """

    def __init__(self, simulations: list[Simulation], stored: storage.Stored | None = None) -> None:
        self._simulations, self._given, self._settings = simulations, stored, simulations[0].settings
        self._simulation = simulations[0]  # whose particles stand for all
        self.system, self.parameters = self._settings.system, self._settings.flat()
        self.gas, self.heating = self.system.gas, self.system.driving.heating
        self._names = [*(name + end for name in observables(self._settings) for end in ("", "_err")), *FACTS]

    @functools.cached_property
    def _stored(self) -> storage.Stored:
        """The analysis waits until it is asked for, which a caller who wants only the series never does."""
        return self._given or storage.snapshot_of(self._simulations)

    @property
    def _results(self) -> analysis.Results:
        assert self._stored.results
        return self._stored.results

    def __getattr__(self, name: str) -> Any:  # a number, an array or a truth value, as the table has it
        if name not in vars(self).get("_names", ()):
            raise AttributeError(f"this Run has no attribute {name!r}")
        return self._results.values[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._names]

    def __repr__(self) -> str:
        shown = (
            f"{n}={getattr(self, n):.6g} +- {getattr(self, n + '_err'):.2g}"
            for n in ("T_tr", "T_rot", "R", "Z")
        )
        return f"Run({', '.join(shown)})"

    @property
    def warnings(self) -> list[str]:
        """The reasons not to take the results at face value."""
        return list(self.cautions.values())

    @property
    def cautions(self) -> dict[str, str]:
        """The warnings by their kind, such as "unsettled" or "structure"."""
        return dict(self._results.warnings)

    def summary(self) -> dict[str, Any]:
        """All results but the series and distributions, as plain numbers and lists, and the warnings."""
        return {name: np.asarray(getattr(self, name)).tolist() for name in self._names} | {
            "warnings": self.warnings
        }

    @functools.cached_property
    def series(self) -> dict[str, Array]:
        """`time`, and what is known over it: `T_tr_series`, `T_rot_series`, `stress_series` and so on."""
        return analysis.series(self._simulations)

    @property
    def arrays(self) -> dict[str, Array]:
        """The series and the distributions, with their axes."""
        return dict(self._results.arrays)

    @functools.cached_property
    def dataset(self) -> "xarray.Dataset":
        """All results, with the parameters as attributes."""
        return storage.as_dataset(self._stored)

    def to_xarray(self) -> "xarray.Dataset":
        """A copy of `dataset`."""
        return self.dataset.copy(deep=True)

    def to_pandas(self) -> "pandas.DataFrame":
        """The series, with one row for each time."""
        import pandas

        return pandas.DataFrame(series_columns(self.series))

    @property
    def particles(self) -> Particles:
        """A copy of the last state, of the first replica if there are several."""
        return particles_of(self._simulation)

    @functools.cached_property
    def replicas(self) -> tuple["Run", ...]:
        """The independent runs that this one pools."""
        each = [simulation for simulation in self._simulations if simulation.measured]
        return (self,) if len(self._simulations) == 1 else tuple(Run([simulation]) for simulation in each)

    def extend(self, collisions: float, *, workers: int | None = None, progress: bool | None = None) -> "Run":
        """A new Run that has measured on for so many more collisions per particle. This one is kept."""
        total = self._settings.collisions + float(checked("collisions", collisions, "(0, inf)"))
        runner = Runner(copy.deepcopy(self._simulations), workers, progress=progress)
        for simulation in runner.simulations:
            simulation.extend(total)
        runner.compile()
        runner.finish()
        return with_warnings(Run(runner.simulations))

    def save(self, path: Name) -> None:
        """Store the run as `simulate(out=path)` does. Never overwrites."""
        storage.save(path, self._stored, "nothing")

    def write_dump(self, path: Name) -> None:
        """Write the last state of an event-driven run as a LAMMPS dump, for OVITO. Never overwrites."""
        dump = Dump(path, self._settings)
        dump.add(self.particles)
        dump.close()

    def plot(self, path: Name | None = None, *, axes: Any = None) -> "Figure":
        """Draw the series, the distributions and the particles, in six panels."""
        from roughgas.sim.files.plots import plot_run

        return plot_run(self._settings, self._results, self.particles, path, axes)


def with_warnings(run: Run) -> Run:
    """Raise them, as from the caller of the public function that calls this."""
    for message in run.warnings:
        warnings.warn(message, ValidityWarning, stacklevel=3)
    return run
