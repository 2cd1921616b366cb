"""What every reader returns: series over time, and the facts that were taken, each with its source."""

import warnings
from dataclasses import dataclass, field
from itertools import combinations_with_replacement
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from roughgas.numeric.errors import Array, ValidityWarning
from roughgas.numeric.system import KEYWORDS

if TYPE_CHECKING:
    import pandas
    import xarray

SOLID_SPHERE, DISC = 0.4, 0.5  # q
FLOW_SPIN = "-shear_rate / 2"  # the mean spin that is assumed where the data hold only the energy of spin
SERIES = {  # with the axes that follow the time
    "T_tr": (),
    "T_rot": (),
    "pressure": (),
    "mean_spin": (),
    "stress": ("i", "j"),
    "species_T_tr": ("species",),
    "species_T_rot": ("species",),
}
COMPONENTS = {"xyz"[i] + "xyz"[j]: (i, j) for i, j in combinations_with_replacement(range(3), 2)}


def warn(message: str) -> None:
    warnings.warn(message, ValidityWarning, stacklevel=2)


def alike(one: Any, other: Any, share: float = 1e-5) -> bool:
    """Whether two texts, numbers or lists of numbers say the same."""
    if any(value is None or isinstance(value, str) for value in (one, other)):
        return str(one) == str(other)
    return np.shape(one) == np.shape(other) and np.allclose(one, other, rtol=share, atol=0)


class Fact(NamedTuple):
    value: Any
    source: str


class Facts(dict[str, Fact]):
    """What is known about the gas, and where each value came from."""

    def state(self, name: str, value: Any, source: str) -> None:
        """Record what the file says, unless that is None. A value that the user gave stays."""
        if value is None:
            return
        if name not in self:
            self[name] = Fact(value, source)
        elif self[name].source == "given" and not alike(self[name].value, value):
            stated = value if isinstance(value, str) else np.array2string(np.ravel(value), precision=6)
            stated = f"{value:.6g}" if isinstance(value, int | float) else " ".join(stated.split())
            self[name] = Fact(self[name].value, f"given, in place of {stated} ({source})")

    def value(self, name: str) -> Any:
        return self[name].value if name in self else None

    def missing(self, *names: str) -> list[str]:
        return [name for name in names if name not in self]


@dataclass(frozen=True, repr=False, eq=False)
class Temperatures:
    """Temperatures over time, as read from a file. A series that the file does not hold is None.

    time, T_tr, T_rot  arrays; the temperatures are energies, of the motion about the mean flow and spin
    taken              name -> (value, source), for all that was taken from the file or given
    objections         the reasons, if any, why the theory does not apply
    missing            what would be needed to put the times and temperatures into their units
    pressure, stress   kinetic plus collisional; stress[sample, i, j] is NaN for a component that is not held
    mean_spin          about z. The axes of a sheared gas are turned so that it flows as u_x = shear_rate y
    species_T_tr, species_T_rot   [sample, species], for the rows of taken["species"]
    """

    time: Array
    T_tr: Array
    T_rot: Array | None
    taken: Facts
    objections: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    pressure: Array | None = None
    stress: Array | None = None
    mean_spin: Array | None = None
    species_T_tr: Array | None = None
    species_T_rot: Array | None = None

    @property
    def parameters(self) -> dict[str, Any]:
        """The facts that describe the gas and its driving, by their keywords."""
        return {name: fact.value for name, fact in self.taken.items() if name in KEYWORDS}

    def __repr__(self) -> str:
        return (
            f"Temperatures({self.taken.value('format')}: {', '.join(series_of(self))} in {len(self.time)} "
            f"sample(s) from time {self.time[0]:g} to {self.time[-1]:g}"
            + (f"; {len(self.objections)} objection(s))" if self.objections else ")")
        )

    def to_pandas(self) -> "pandas.DataFrame":
        """One row for each sample, with columns such as time, T_tr, stress_xy and species_T_tr_1."""
        import pandas

        columns = {"time": self.time}
        for name, values in series_of(self).items():
            columns |= spread_out(name, values)
        table = pandas.DataFrame(columns)
        table.attrs = self._attributes()
        return table

    def to_xarray(self) -> "xarray.Dataset":
        """The series over time, with the parameters as attributes."""
        import xarray

        arrays = {name: (("time", *SERIES[name]), values) for name, values in series_of(self).items()}
        return xarray.Dataset(arrays, {"time": self.time}, self._attributes())

    def _attributes(self) -> dict[str, Any]:
        more = {"n": self.taken.value("n"), "objections": "\n".join(self.objections)}
        return self.parameters | {name: value for name, value in more.items() if value}


def series_of(data: Temperatures) -> dict[str, Array]:
    return {name: values for name in SERIES if (values := getattr(data, name)) is not None}


def spread_out(name: str, values: Any) -> dict[str, Any]:
    """A series as columns, such as stress_xy or species_T_tr_1."""
    if values.ndim == 3:
        return {f"{name}_{key}": values[:, i, j] for key, (i, j) in COMPONENTS.items() if j < values.shape[1]}
    if values.ndim == 2:
        return {f"{name}_{index + 1}": values[:, index] for index in range(values.shape[1])}
    return {name: values}


def from_energies(E_tr: Array, E_rot: Array | None, dim: int, n: Any) -> tuple[Array, Array | None]:
    """Temperatures from total energies. The momentum is fixed, which takes `dim` degrees of freedom."""
    n = np.where(np.asarray(n) > 1, n, np.nan)
    return 2 * E_tr / (dim * (n - 1)), None if E_rot is None else 2 * E_rot / ((2 * dim - 3) * n)


def stress_from(components: dict[str, Array], dim: int) -> Array | None:
    """The symmetric tensors that have these components, by names such as "xy", and NaN for the others."""
    held = {COMPONENTS[key]: values for key, values in components.items() if max(COMPONENTS[key]) < dim}
    if not held:
        return None
    stress = np.full((len(next(iter(held.values()))), dim, dim), np.nan)
    for (i, j), values in held.items():
        stress[:, i, j] = stress[:, j, i] = values
    return stress


class Shear(NamedTuple):
    """A mean flow along the axis `flow` that grows at `rate` along the axis `gradient`."""

    rate: float
    flow: int = 0
    gradient: int = 1

    @property
    def vorticity(self) -> Array:
        """The direction that is z once the flow is along x and its gradient along y."""
        return np.cross(np.eye(3)[self.flow], np.eye(3)[self.gradient])

    def __str__(self) -> str:
        return f"u_{'xyz'[self.flow]} along {'xyz'[self.gradient]}"

    def turned(self, stress: Array) -> Array:
        dim = stress.shape[-1]
        order = [self.flow, self.gradient, 3 - self.flow - self.gradient][:dim]
        signs = np.array([1, 1, self.vorticity.sum()])[:dim]
        return stress[:, order][:, :, order] * np.outer(signs, signs)


def varies(values: Array, share: float) -> bool:
    return bool(np.ptp(values) > share * np.abs(values).mean())


def changes(what: str, values: Array | None, share: float = 0) -> list[str]:
    """The objection to something that should stay the same, if it varies by more than this share."""
    if values is None or not varies(values, share):
        return []
    return [f"{what} changes, between {values.min():.8g} and {values.max():.8g}"]
