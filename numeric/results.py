"""What the solvers return."""

import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from roughgas.numeric.cumulants import POWERS, Cumulants, carried
from roughgas.numeric.equations import pair_sizes
from roughgas.numeric.errors import Array, InputError
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import kernel, plain
from roughgas.numeric.mixture import Mixture
from roughgas.numeric.parameters import values_of
from roughgas.numeric.system import System

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class State(Cumulants):
    """Floats for a single gas, and arrays for many.

    T_tr, T_rot, R  of the motion about the means; in a mixture, means by number and their ratio
    stress          the pressure tensor, kinetic plus collisional; its first two axes are those of space
    mean_spin       the mean angular velocity about z
    species_T_tr, species_T_rot   None but in a mixture. There the cumulants too have a first axis of species
    """

    system: System
    model: str
    T_tr: Any
    T_rot: Any
    R: Any
    stress: Array
    mean_spin: Any = 0.0
    species_T_tr: Any = None
    species_T_rot: Any = None

    @property
    def pressure(self) -> Any:
        """The trace of the stress over dim."""
        return plain(np.trace(self.stress) / len(self.stress))

    def columns(self, by_species: bool = True) -> dict[str, Any]:
        """The results that say something about this gas, each in the shape of T_tr. Species count from 1."""
        gas, values = self.system.gas, {name: getattr(self, name) for name in ("T_tr", "T_rot", "R")}
        values |= self._own_columns()
        if isinstance(gas, Gas):
            values |= {name: getattr(self, name) for name in carried(self.model, gas.dim)}
        for name, rows in self.by_species().items() if by_species else ():
            values |= {f"{name.removeprefix('species_')}_{i}": row for i, row in enumerate(rows, 1)}
        values["pressure"] = self.pressure
        if np.any(self.system.driving.shear_rate):
            entries = [(0, 1), *((i, i) for i in range(gas.dim))]
            values |= {f"stress_{'xyz'[i]}{'xyz'[j]}": self.stress[i, j] for i, j in entries}
            values["mean_spin"] = self.mean_spin
        return {name: plain(np.broadcast_to(value, np.shape(self.T_tr))) for name, value in values.items()}

    def _own_columns(self) -> dict[str, Any]:
        return {}

    def by_species(self) -> dict[str, Array]:
        """The results that a mixture has for each species."""
        names = ["species_T_tr", "species_T_rot", *carried(self.model, self.system.gas.dim)]
        return {name: getattr(self, name) for name in names if isinstance(self.system.gas, Mixture)}

    def varied(self) -> dict[str, Array]:
        """The parameters that were given as arrays."""
        if isinstance(self.system.gas, Mixture):
            return {}
        parameters = values_of(self.system.gas) | values_of(self.system.driving)
        return {name: value for name, value in parameters.items() if np.ndim(value)}

    def to_xarray(self) -> "xr.Dataset":
        """The results over their axes. An axis along which just one parameter varies is named for it."""
        gas, attributes = self.system.gas, self.system.flat() | {"model": self.model}
        attributes.pop("species", None)
        dataset = as_dataset(self.columns(by_species=False), self._coordinates(), attributes)
        dims = dataset["T_tr"].dims
        dataset["stress"] = (["i", "j", *dims], self.stress)
        if isinstance(gas, Mixture):
            dataset.update({name: (["species", *dims], v) for name, v in self.by_species().items()})
            dataset.coords.update(
                {name: ("species", getattr(gas, name)) for name in ("radius", "mass", "share")}
            )
        return dataset

    def to_pandas(self) -> "pd.DataFrame":
        """One row for each state, with the parameters that vary and then the results."""
        return as_table(self.columns(), self._coordinates())

    def plot(self, path: str | os.PathLike[str] | None = None, *, axes: Any = None) -> "Figure":
        """Curves over time, over the parameter on the last axis, or over a steady mixture's species.

        `axes` are two matplotlib Axes, or three in shear. Returns the figure, and saves it if given a `path`.
        """
        from roughgas.numeric.plots import curves
        from roughgas.plotting import finish

        gas, columns = self.system.gas, self.columns()
        last = {name: v.ravel() for name, v in self._coordinates().items() if v.size == v.shape[-1] > 1}
        if isinstance(gas, Mixture) and not last:
            name = "radius" if np.ptp(gas.radius) else "mass"
            order = np.argsort(getattr(gas, name))
            T_tr, T_rot = self.species_T_tr[order], self.species_T_rot[order]
            last, columns = (
                {name: getattr(gas, name)[order]},
                {"T_tr": T_tr, "T_rot": T_rot, "R": T_rot / T_tr},
            )
        if not last:
            raise InputError("a single state makes no curve: give a parameter, such as mu, as a list")
        return finish(curves(self.system, self.model, *next(iter(last.items())), columns, axes), path)

    def _coordinates(self) -> dict[str, Array]:
        return self.varied()

    def __repr__(self) -> str:
        if np.ndim(self.T_tr):
            told = f"shape={np.shape(self.T_tr)}"
        else:
            told = ", ".join(
                f"{name}={getattr(self, name):.6g}" for name in ("T_tr", "T_rot", "R", "pressure")
            )
        return f"{type(self).__name__}(model={self.model!r}, {told})"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SteadyState(State):
    """A `State`, with

    dissipation       the paper's I: the energy that collisions take per particle and time, over G T_tr^(3/2)
    relaxation_rates  the slow and the fast rate at which disturbed temperatures return, along the first axis
    """

    dissipation: Any
    relaxation_rates: Array

    @property
    def effective_restitution(self) -> Any:
        """sqrt(1 - 4 I): the r of smooth particles that lose as much. NaN where even r = 0 loses less."""
        with np.errstate(invalid="ignore"):
            return plain(np.sqrt(1 - 4 * np.asarray(self.dissipation)))

    def _own_columns(self) -> dict[str, Any]:
        return {"dissipation": self.dissipation, "effective_restitution": self.effective_restitution}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Evolution(State):
    """A `State` of arrays whose last axis is `time`; any axes before it are those of the parameters."""

    time: Array

    def _coordinates(self) -> dict[str, Array]:
        return {name: value[..., None] for name, value in self.varied().items()} | {"time": self.time}


def as_table(columns: dict[str, Any], varied: dict[str, Array]) -> "pd.DataFrame":
    """Results beside the parameters that vary, all broadcast and in rows."""
    import pandas as pd

    values = varied | columns
    return pd.DataFrame(dict(zip(values, map(np.ravel, np.broadcast_arrays(*values.values())), strict=True)))


def as_dataset(columns: dict[str, Any], varied: dict[str, Array], attributes: dict[str, Any]) -> "xr.Dataset":
    """The same over axes; those of `attributes` that do not vary are kept as such."""
    import xarray as xr

    shape = np.broadcast_shapes(*map(np.shape, (varied | columns).values()))
    spans = {
        name: [i for i in range(-value.ndim, 0) if value.shape[i] != 1] for name, value in varied.items()
    }
    dims = [
        next((name for name, span in spans.items() if span == [axis]), f"axis_{axis + len(shape)}")
        for axis in range(-len(shape), 0)
    ]
    return xr.Dataset(
        {name: (dims, np.array(np.broadcast_to(value, shape))) for name, value in columns.items()},
        {name: ([dims[i] for i in spans[name]], value.squeeze()) for name, value in varied.items()},
        {
            name: np.ravel(v) if isinstance(v, list) else v
            for name, v in attributes.items()
            if name not in varied
        },
    )


def state_fields(
    gas: Gas | Mixture, T_tr: Any, T_rot: Any, cumulants: dict[str, Any], time: int = 0
) -> dict[str, Any]:
    """Those of a gas at rest. A mixture's arrays have a first axis of species; `time` counts a last one."""
    fields = {name: plain(cumulants.get(name, np.zeros(np.shape(T_tr)))) for name in POWERS}
    virial = kernel("collisional_pressure", gas.dim)
    if isinstance(gas, Gas):
        collisional = virial(gas.r, gas.number_density, gas.contact_value, gas.radius, gas.mass, 1.0).pressure
        pressure = np.expand_dims(gas.number_density + collisional, (-1,) * time) * T_tr
    else:
        # Each pair counts as identical particles would, at the mean of its two T_tr / mass.
        radius, mass = pair_sizes(gas)
        by_pair = virial(gas.r, gas.number_density, gas.contact_value, radius, mass, mass).pressure
        pressure = (gas.share * (gas.number_density + by_pair @ gas.share / gas.mass)) @ T_tr
        fields |= {"species_T_tr": T_tr, "species_T_rot": T_rot}
        T_tr, T_rot = gas.share @ T_tr, gas.share @ T_rot
    means = {"T_tr": T_tr, "T_rot": T_rot, "R": np.divide(T_rot, T_tr), "mean_spin": np.zeros(np.shape(T_tr))}
    return fields | {name: plain(v) for name, v in means.items()} | {"stress": isotropic(pressure, gas.dim)}


def isotropic(pressure: Any, dim: int) -> Array:
    """The stress of a gas at rest."""
    stress = np.zeros((dim, dim, *np.shape(pressure)))
    stress[range(dim), range(dim)] = pressure
    return stress
