"""The constants of a material's Navier-Stokes closure.

Every coefficient is (mass per volume) * diameter^i * (T_tr / mass)^j * (A / b + B + C b), where b is the
volume fraction times the contact value. A, B and C depend on the contact alone.
"""

import functools
import warnings
from typing import NamedTuple

import numpy as np

from roughgas.numeric.balance import driven_ratio
from roughgas.numeric.cooling import cooling_states
from roughgas.numeric.errors import Array, InputError, ValidityWarning
from roughgas.numeric.gas import Gas
from roughgas.numeric.parameters import values_of
from roughgas.numeric.quadrature import at_ratio
from roughgas.numeric.rates import energy_rates

REFERENCES = ("driven", "cooling")
CONTACT = ("r", "mu", "rtm", "q", "law")  # all that the constants depend on, beside dim
PARTS = ("kinetic", "collisional")


class Scale(NamedTuple):
    length: int  # the power of the diameter
    theta: float  # the power of T_tr / mass


SCALES = {
    "pressure": Scale(0, 1),
    "shear_viscosity": Scale(1, 0.5),
    "bulk_viscosity": Scale(1, 0.5),
    "spin_viscosity": Scale(1, 0.5),
    "relaxation_viscosity": Scale(1, 0.5),
    "conductivity": Scale(1, 0.5),  # of grad (T_tr / mass)
    "dufour": Scale(1, 1.5),  # of grad ln n, at a fixed contact value
    "dufour_slope": Scale(1, 1.5),  # of grad ln (contact value)
    "dissipation_rate": Scale(-1, 1.5),
    "dissipation_div_u": Scale(0, 1),
}


class Closure(NamedTuple):
    R: Array
    constants: dict[str, Array]  # by name: the two PARTS along the first axis, and A, B, C along the second
    anisotropic: Array  # those of the shear viscosity if the spins may be anisotropic
    anisotropic_spins: bool = False  # whether `constants` holds these

    def with_anisotropic_spins(self) -> "Closure":
        return self._replace(
            constants=self.constants | {"shear_viscosity": self.anisotropic}, anisotropic_spins=True
        )


def closure_of(gas: Gas, reference: str) -> Closure:
    """NaN where the reference state has no hydrodynamics, or an InputError if that is so everywhere."""
    cools = reference == "cooling"
    contact = {name: value for name, value in values_of(gas).items() if name in CONTACT and name != "law"}
    material = functools.partial(Gas, dim=gas.dim, law=gas.law)
    gas = material(**contact)  # of the contact's shape, however many densities there are
    R = np.array(driven_ratio(gas))
    smooth = R == 0
    if cools:
        from tqdm import tqdm

        each = dict(zip(contact, np.broadcast_arrays(*contact.values()), strict=True))
        rough = [tuple(index) for index in np.argwhere(~smooth)]
        for index in tqdm(rough, "cooling states", delay=2, leave=False, disable=None):
            R[index] = _cooling_ratio(material(**{name: values[index] for name, values in each.items()}))
        _refuse(np.isnan(R), "has no stable cooling state: its spin outlives its translation")
    if gas.law is None:  # this form of the loss is exactly 0 where nothing is lost
        loss = at_ratio("rates", gas, R, model="E").loss
    else:
        loss = -sum(energy_rates(gas, np.nan_to_num(R)))
    derived = at_ratio("transport", gas, R, loss, cools, smooth, group="transport")
    lasting = (derived.margins <= 0).any(axis=0)
    _refuse(lasting, "cools faster than its heat flux or its stress can follow, and has no hydrodynamics")

    def constants(name: str, length: int) -> Array:
        absent = np.zeros((3, *R.shape))
        parts = np.array([getattr(derived, f"{name}_{part}", absent) for part in PARTS])
        in_diameters = parts / 2.0**length + 0.0  # the kernel's unit is the radius; the sum turns -0 into 0
        return np.where(lasting | np.isnan(R), np.nan, in_diameters)

    every = {name: constants(name, scale.length) for name, scale in SCALES.items()}
    return Closure(R, every, constants("anisotropic_shear_viscosity", 1))


def _cooling_ratio(gas: Gas) -> float:
    """The lowest stable R, which a gas without spin would reach; NaN if there is none but infinity."""
    return next((state.R for state in cooling_states(gas) if state.stable and np.isfinite(state.R)), np.nan)


def _refuse(where: Array, fault: str) -> None:
    advice = 'the reference "driven" always exists'
    if where.size and where.all():
        raise InputError(f"this gas {fault}; {advice}")
    if where.any():
        message = f"at {where.sum()} of {where.size} contacts the gas {fault}; giving NaN there ({advice})"
        warnings.warn(message, ValidityWarning, stacklevel=4)
