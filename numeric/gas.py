"""A gas of identical particles, as the theory and the simulators both take it."""

import math
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.errors import InputError, ValidityWarning, checked
from roughgas.numeric.laws import ContactLaw, Rebound, law_from, walton_rebound
from roughgas.numeric.materials import material
from roughgas.numeric.parameters import broadcast_shape, check_fields, declared, parameter, values_of

CLOSE_PACKING = {2: math.pi / math.sqrt(12), 3: math.pi / math.sqrt(18)}
FREEZING = {2: 0.70, 3: 0.50}  # rounded; the elastic fluids end at about 0.70 and 0.494
UNIT_BALL = {2: math.pi, 3: math.pi * (4 / 3)}


@dataclass(frozen=True, init=False)
class Gas:
    """Identical rough spheres, in a monolayer (dim=2) or in space (dim=3).

    Every number but `dim` may be an array; the theory broadcasts them. Any consistent units will do.

    r        normal restitution, in [0, 1]
    mu       Coulomb friction coefficient, in [0, inf]
    rtm      tangential restitution of a sticking contact in Walton's rule, in [-1, 1]
    q        moment of inertia over mass * radius**2: 0.4 for solid spheres, 0.5 for disks
    nu       area or volume fraction
    radius   1 if left out; or give `diameter`
    mass     1 if left out; or give `density`, the mass per volume of a sphere, also in a monolayer
    contact  pair correlation at contact; None takes Henderson's (2D) or Carnahan and Starling's (3D)
    law      a contact law in the place of Walton's rule and its rtm, such as "hertz-mindlin"

    Raises InputError for an impossible value, and gives a ValidityWarning above the freezing density.

    >>> round(Gas(r=0.95, mu=0.5, rtm=0.4, nu=0.34).contact_value, 4)
    1.9542
    """

    r: Any = parameter("normal restitution", "[0, 1]", label="$r$")
    mu: Any = parameter("Coulomb friction coefficient", "[0, inf]", label=r"$\mu$")
    rtm: Any = parameter("tangential restitution of a sticking contact", "[-1, 1]", None, label="$r_t^m$")
    q: Any = parameter("moment of inertia over mass * radius^2", "(0, 1]", 0.4, label="$q$")
    nu: Any = parameter("area or volume fraction", "(0, 1)", 0.1, label=r"$\nu$")
    dim: int = parameter("2 for a monolayer, or 3", (2, 3), 2)
    radius: Any = parameter("particle radius", "(0, inf)", 1.0)
    mass: Any = parameter("particle mass", "(0, inf)", 1.0)
    contact: Any = parameter(
        "pair correlation at contact, in the place of Henderson's or Carnahan-Starling's", "(0, inf)", None
    )
    law: ContactLaw | None = parameter(
        "contact law: walton, hertz-mindlin, spring-dashpot, or a file of measured rebounds", law_from, None
    )

    def __init__(
        self,
        r: ArrayLike,
        mu: ArrayLike,
        rtm: ArrayLike | None = None,
        q: ArrayLike = 0.4,
        nu: ArrayLike = 0.1,
        dim: int = 2,
        radius: ArrayLike | None = None,
        mass: ArrayLike | None = None,
        contact: ArrayLike | None = None,
        law: ContactLaw | str | None = None,
        *,
        diameter: ArrayLike | None = None,
        density: ArrayLike | None = None,
    ) -> None:
        radius, mass = radius_and_mass(radius, mass, diameter, density)
        given = locals()
        vars(self).update({name: given[name] for name in declared(Gas)})
        check_fields(self)
        self.shape  # noqa: B018 (raises if the arrays do not fit together)
        check_law(self.rtm, self.law)
        check_packing(self.nu, self.dim)

    @classmethod
    def from_material(cls, name: str, **parameters: Any) -> "Gas":
        """A gas with the measured r, mu and rtm of a material; `parameters` add to them or override them.

        >>> Gas.from_material("delrin", dim=3, diameter=6.35e-3, density=1410).mu
        0.14
        """
        return cls(**material(name).contact(parameters) | parameters)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape to which the parameters broadcast: () for a single gas."""
        return broadcast_shape(**values_of(self))

    @property
    def spin_components(self) -> int:
        """Rotational degrees of freedom of one particle."""
        return 1 if self.dim == 2 else 3

    @property
    def number_density(self) -> Any:
        """Particles per area or volume."""
        return self.nu / (UNIT_BALL[self.dim] * self.radius**self.dim)

    @property
    def contact_value(self) -> Any:
        """The pair correlation at contact that the Enskog collision frequency uses."""
        if self.contact is not None:
            return self.contact
        if self.dim == 2:
            return (1 - 7 * self.nu / 16) / (1 - self.nu) ** 2
        return (1 - self.nu / 2) / (1 - self.nu) ** 3


def radius_and_mass(radius: Any, mass: Any, diameter: Any, density: Any) -> tuple[Any, Any]:
    """From either way to give a sphere's size and weight; 1 where neither is given."""
    for names, one, other in (("radius or diameter", radius, diameter), ("mass or density", mass, density)):
        if one is not None and other is not None:
            raise InputError(f"give {names}, not both")
    if diameter is not None:
        radius = checked("diameter", diameter, "(0, inf)") / 2
    if density is not None:
        if radius is None:
            raise InputError("density gives a mass only with a size: give diameter or radius")
        sizes = {"radius": checked("radius", radius, "(0, inf)"), "density": density}
        broadcast_shape(**sizes)
        mass = checked("density", density, "(0, inf)") * UNIT_BALL[3] * sizes["radius"] ** 3
    return 1.0 if radius is None else radius, 1.0 if mass is None else mass


def check_law(rtm: Any, law: ContactLaw | None) -> None:
    if law is None and rtm is None:
        raise InputError("rtm = None is not allowed: it must be given, or a contact law in its place")
    if law is not None and rtm is not None:
        raise InputError(
            f"rtm belongs to Walton's rule, and the law {law.name} has none: give one of the two"
        )


def check_packing(nu: Any, dim: int) -> None:
    densest = np.max(nu, initial=0)
    if densest >= CLOSE_PACKING[dim]:
        raise InputError(
            f"nu = {densest:g} is not allowed: it must lie below close packing, "
            f"{CLOSE_PACKING[dim]:.4f} in {dim}D"
        )
    if densest > FREEZING[dim]:
        message = f"nu = {densest:g} is above {FREEZING[dim]}, where the gas would freeze in {dim}D"
        warnings.warn(message, ValidityWarning, stacklevel=3)


def rebound_of(gas: Gas) -> Rebound:
    """What a single gas's contact does to the slip, whichever law it follows."""
    if gas.law is None:
        return walton_rebound(gas.r, gas.mu, gas.rtm, gas.q)
    return gas.law.rebound(gas.r, gas.mu, gas.q)
