"""Pressure, viscosities, conductivity and dissipation: what a continuum description of the gas needs."""

import dataclasses
import warnings
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.errors import Array, InputError, Real, ValidityWarning, checked
from roughgas.numeric.gas import FREEZING, Gas
from roughgas.numeric.kernels import plain
from roughgas.numeric.mixture import Mixture
from roughgas.numeric.navier_stokes.closure import PARTS, REFERENCES, SCALES, Closure, closure_of
from roughgas.numeric.navier_stokes.export import exported
from roughgas.numeric.parameters import broadcast_shape, chosen, values_of
from roughgas.numeric.results import as_dataset, as_table
from roughgas.numeric.system import System, flat_gas

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame
    from xarray import Dataset

    from roughgas.plotting import Name

# Beyond this share the anisotropy of the spins outweighs the other errors of the first Sonine approximation,
# which are about 2% for elastic spheres.
NOTABLE_ANISOTROPY = 0.02
IN_PARTS = ("pressure", "shear_viscosity", "conductivity", "dufour")  # the others have no kinetic part


@dataclasses.dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Transport:
    """The Navier-Stokes closure at one state or at many, in the units of the gas.

    With the number density n, the flow u and the mean spin omega:

    stress             pressure - bulk_viscosity div u - shear_viscosity (grad u + transpose, less its trace)
    torque per volume  2 spin_viscosity (curl u - 2 omega)
    heat flux          -conductivity grad T_tr - dufour grad n, with the energy that the spins carry
    loss per volume    dissipation_rate + dissipation_div_u div u, of translational and spin energy together
    energy per volume  heat_capacity T_tr, since T_rot = R T_tr follows

    relaxation_viscosity  adds to bulk_viscosity where the variable is the energy and not T_tr: the spins lag
    kinetic, collisional  the two parts of pressure, shear_viscosity, conductivity and dufour, by name
    """

    gas: Gas
    reference: str
    T_tr: Real
    R: Real
    pressure: Real
    shear_viscosity: Real
    bulk_viscosity: Real
    spin_viscosity: Real
    relaxation_viscosity: Real
    conductivity: Real
    dufour: Real
    dissipation_rate: Real
    dissipation_div_u: Real
    heat_capacity: Real
    kinetic: dict[str, Real]
    collisional: dict[str, Real]
    _closure: Closure
    _varied: dict[str, Array]  # the arguments that are arrays

    def __repr__(self) -> str:
        if shape := np.shape(self.R):
            return f"Transport({self.reference}, shape={shape})"
        names = ("pressure", "shear_viscosity", "conductivity", "dissipation_rate")
        return f"Transport({self.reference}, {', '.join(f'{n}={getattr(self, n):.4g}' for n in names)})"

    def summary(self) -> dict[str, Real]:
        """Every number by name, and the parts as kinetic_pressure and so on."""
        names = [field.name for field in dataclasses.fields(self) if field.type == Real]
        parts = {f"{part}_{name}": getattr(self, part)[name] for name in IN_PARTS for part in PARTS}
        return {name: getattr(self, name) for name in names} | parts

    def to_xarray(self) -> "Dataset":
        """The results, with the parameters that vary as coordinates and the others as attributes."""
        columns = {name: value for name, value in self.summary().items() if name not in self._varied}
        return as_dataset(columns, self._varied, flat_gas(self.gas) | {"reference": self.reference})

    def to_pandas(self) -> "DataFrame":
        """One row for each state."""
        return as_table(self.summary(), self._varied)

    def export(self, form: str) -> str:
        """The material's closure for a continuum code, as text: "c", "header", "fortran" or "table"."""
        return exported(self.gas, self.reference, self._closure, form)

    def plot(self, path: "Name | None" = None, *, axes: object = None) -> "Figure":
        """The coefficients against the volume fraction in four panels, beside those of smooth particles."""
        from roughgas.numeric.navier_stokes.plot import draw

        if varying := [name for name in self._varied if name not in ("nu", "contact")]:
            raise InputError(f"the plot is against nu, so {' and '.join(varying)} must be one number")
        T_tr = float(np.max(self.T_tr))
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):
            nu = np.linspace(0, max(FREEZING[self.gas.dim], np.max(self.gas.nu)), 201)[1:]
            rough = dataclasses.replace(self.gas, nu=nu, contact=None)
            smooth = dataclasses.replace(rough, mu=0.0, rtm=-1.0, law=None)
        curves = [
            _at_state(gas, T_tr, self.reference, closure, _usual_slope(gas))
            for gas, closure in ((rough, self._closure), (smooth, closure_of(smooth, self.reference)))
        ]
        states = [
            each.summary() | {"nu": each.gas.nu, "n": each.gas.number_density} for each in (*curves, self)
        ]
        return draw(self.gas, f"{self.reference}, $T_\\mathrm{{tr}}$ = {T_tr:.4g}", states, path, axes)


def transport(
    gas: Gas | Mixture,
    T_tr: ArrayLike = 1.0,
    reference: str = "driven",
    *,
    contact_slope: ArrayLike | None = None,
    spin_anisotropy: bool | None = None,
) -> Transport:
    """The transport coefficients, by Chapman and Enskog's method at the first Sonine order.

    T_tr             the translational temperature, an energy
    reference        "driven": the collisional loss is made up for everywhere; or "cooling": it is not
    contact_slope    d contact / d nu, if the gas has a contact value of its own. Only `dufour` needs it
    spin_anisotropy  let shear make the spins anisotropic too. That raises the shear viscosity in 3D, to the
                     weak-shear limit of `steady_state`. Off if left out, with a warning where it matters

    The cooling state is searched for one contact at a time, so it is slow over many r, mu, rtm or q.
    Raises InputError for a mixture, and if the gas has no stable cooling state to refer to. If that is so for
    only some points of an array, those get NaN, with a ValidityWarning.

    >>> round(transport(Gas(r=0.9, mu=0.3, rtm=0.4, nu=0.3, dim=3, diameter=1)).shear_viscosity, 4)
    0.8334
    """
    System.of(gas).allow_only("law", taker="transport", advice="it is derived for identical particles")
    assert isinstance(gas, Gas)
    temperature, reference = checked("T_tr", T_tr, "(0, inf)"), chosen("reference", reference, REFERENCES)
    slope = None if contact_slope is None else checked("contact_slope", contact_slope, "(-inf, inf)")
    broadcast_shape(**values_of(gas), T_tr=temperature, contact_slope=slope)
    if spin_anisotropy is not None:
        chosen("spin_anisotropy", spin_anisotropy, (False, True))
    if slope is None and gas.contact is not None:
        message = (
            "dufour needs the slope of the given contact value against nu: give contact_slope. "
            "The relative slope of the usual contact value stands in for it"
        )
        warnings.warn(message, ValidityWarning, stacklevel=2)

    closure = closure_of(gas, reference)
    if spin_anisotropy:
        closure = closure.with_anisotropic_spins()
    elif spin_anisotropy is None:
        full, classical = (
            sum(_parts(c, gas)) for c in (closure.anisotropic, closure.constants["shear_viscosity"])
        )
        if np.any(more := np.nan_to_num(full / classical - 1) > NOTABLE_ANISOTROPY):
            message = (
                f"the anisotropy of the spins, which the classical approximation leaves out, adds up to "
                f"{np.max(full / classical - 1, where=more, initial=0):.1%} to shear_viscosity: "
                "spin_anisotropy includes it"
            )
            warnings.warn(message, ValidityWarning, stacklevel=2)
    relative = _usual_slope(gas) if slope is None else gas.nu * slope / gas.contact_value
    return _at_state(gas, temperature, reference, closure, relative)


def _usual_slope(gas: Gas) -> Real:
    """d ln(contact value) / d ln(nu), after Henderson or after Carnahan and Starling."""
    nu = gas.nu
    return nu * (gas.dim / (1 - nu) - (7 / (16 - 7 * nu) if gas.dim == 2 else 1 / (2 - nu)))


def _parts(constants: Array, gas: Gas) -> list[Array]:
    crowding = gas.nu * gas.contact_value
    return [A / crowding + B + C * crowding for A, B, C in constants]


def _at_state(gas: Gas, T_tr: Real, reference: str, closure: Closure, slope: Real) -> Transport:
    n, shape = gas.number_density, np.broadcast_shapes(gas.shape, np.shape(T_tr), np.shape(slope))

    def full(value: Real) -> Real:
        return plain(value + np.zeros(shape))

    parts = {}
    for name, scale in SCALES.items():
        unit = n * gas.mass * (2 * gas.radius) ** scale.length * (T_tr / gas.mass) ** scale.theta
        parts[name] = np.array([full(unit * part) for part in _parts(closure.constants[name], gas)])
    parts["conductivity"] /= gas.mass
    parts["dufour"] = (parts["dufour"] + slope * parts.pop("dufour_slope")) / n
    return Transport(
        gas=gas,
        reference=reference,
        T_tr=full(T_tr),
        R=full(closure.R),
        heat_capacity=full(n * (gas.dim + gas.spin_components * closure.R) / 2),
        kinetic={name: plain(parts[name][0]) for name in IN_PARTS},
        collisional={name: plain(parts[name][1]) for name in IN_PARTS},
        _closure=closure,
        _varied={name: np.asarray(v) for name, v in (values_of(gas) | {"T_tr": T_tr}).items() if np.ndim(v)},
        **{name: plain(both.sum(axis=0)) for name, both in parts.items()},
    )
