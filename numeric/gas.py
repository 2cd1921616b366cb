"""The description of a gas, shared by the theory and the simulators."""

import math
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from roughgas.numeric.errors import InputError, ValidityWarning, checked

INTERVALS = {
    "r": "[0, 1]",
    "mu": "[0, inf]",
    "rtm": "[-1, 1]",
    "q": "(0, 1]",
    "nu": "(0, 1)",
    "radius": "(0, inf)",
    "mass": "(0, inf)",
}
CLOSE_PACKING = {2: math.pi / math.sqrt(12), 3: math.pi / math.sqrt(18)}
FREEZING = {2: 0.70, 3: 0.50}  # rounded; the elastic fluids end at about 0.70 and 0.494


@dataclass(frozen=True)
class Gas:
    """Identical rough spheres that collide by Walton's rule, in a monolayer (dim=2) or in space (dim=3).

    Every parameter but `dim` may be an array; the theory broadcasts them. Any consistent units will do.

    r        normal restitution, in [0, 1]
    mu       Coulomb friction coefficient, in [0, inf]
    rtm      tangential restitution of a sticking contact, in [-1, 1]
    q        moment of inertia over mass * radius**2: 0.4 for solid spheres, 0.5 for disks
    nu       area or volume fraction
    contact  pair correlation at contact; None takes Henderson's (2D) or Carnahan and Starling's (3D)

    Raises InputError for an impossible value, and gives a ValidityWarning above the freezing density.

    >>> round(Gas(r=0.95, mu=0.5, rtm=0.4, nu=0.34).contact_value, 4)
    1.9542
    """

    r: Any
    mu: Any
    rtm: Any
    q: Any = 0.4
    nu: Any = 0.1
    dim: int = 2
    radius: Any = 1.0
    mass: Any = 1.0
    contact: Any = None

    def __post_init__(self) -> None:
        if np.ndim(self.dim) or self.dim not in (2, 3):
            raise InputError(f"dim = {self.dim!r} is not allowed: it must be 2 or 3")
        object.__setattr__(self, "dim", int(self.dim))
        for name, interval in INTERVALS.items():
            object.__setattr__(self, name, checked(name, getattr(self, name), interval))
        if self.contact is not None:
            object.__setattr__(self, "contact", checked("contact", self.contact, "(0, inf)"))
        self.shape  # noqa: B018 (raises if the arrays do not fit together)
        densest = np.max(self.nu, initial=0)
        if densest >= CLOSE_PACKING[self.dim]:
            raise InputError(
                f"nu = {densest:g} is not allowed: it must lie below close packing, "
                f"{CLOSE_PACKING[self.dim]:.4f} in {self.dim}D"
            )
        if densest > FREEZING[self.dim]:
            warnings.warn(
                f"nu = {densest:g} is above {FREEZING[self.dim]}, where the gas would freeze in {self.dim}D",
                ValidityWarning,
                stacklevel=3,
            )

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape to which the parameters broadcast: () for a single gas."""
        shapes = {name: np.shape(getattr(self, name)) for name in (*INTERVALS, "contact")}
        try:
            return np.broadcast_shapes(*shapes.values())
        except ValueError:
            listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
            raise InputError(f"these shapes do not broadcast together: {listed}") from None

    @property
    def spin_components(self) -> int:
        """Rotational degrees of freedom of one particle."""
        return 1 if self.dim == 2 else 3

    @property
    def number_density(self) -> Any:
        """Particles per area or volume."""
        return self.nu / (math.pi * (1 if self.dim == 2 else 4 / 3) * self.radius**self.dim)

    @property
    def contact_value(self) -> Any:
        """The pair correlation at contact that the Enskog collision frequency uses."""
        if self.contact is not None:
            return self.contact
        if self.dim == 2:
            return (1 - 7 * self.nu / 16) / (1 - self.nu) ** 2
        return (1 - self.nu / 2) / (1 - self.nu) ** 3
