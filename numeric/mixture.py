"""A gas of several species, which differ in size and mass."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.errors import Array, InputError, checked
from roughgas.numeric.gas import UNIT_BALL, Gas, check_law, check_packing, radius_and_mass
from roughgas.numeric.laws import ContactLaw
from roughgas.numeric.parameters import declared
from roughgas.numeric.sizes import size_classes

MOST_SPECIES = 64  # the theory's work grows as the square of their number
BY_PAIR = ("r", "mu", "rtm")


@dataclass(frozen=True, init=False, eq=False)
class Mixture:
    """Several species of rough spheres. It stands wherever a `Gas` does, whose parameters these are.

    radius, mass  one for each species; or `diameter`, and `density`, which may be one number for all
    share         of each species by number, in any scale; equal if left out. A share of 0 is a tracer
    r, mu, rtm    one number for all collisions, or a symmetric matrix with one for each pair of species
    nu            the fraction that all species fill together

    >>> Mixture(r=0.9, mu=0.3, rtm=0.4, dim=3, radius=[0.5, 1], mass=[1, 8], share=[3, 1]).share
    array([0.75, 0.25])
    """

    r: Any
    mu: Any
    rtm: Any
    q: float
    nu: float
    dim: int
    radius: Array
    mass: Array
    share: Array
    law: ContactLaw | None

    def __init__(
        self,
        r: ArrayLike,
        mu: ArrayLike,
        rtm: ArrayLike | None = None,
        q: float = 0.4,
        nu: float = 0.1,
        dim: int = 2,
        *,
        radius: ArrayLike | None = None,
        mass: ArrayLike | None = None,
        share: ArrayLike = 1.0,
        law: ContactLaw | str | None = None,
        diameter: ArrayLike | None = None,
        density: ArrayLike | None = None,
    ) -> None:
        radius, mass = radius_and_mass(radius, mass, diameter, density)
        given = {"r": r, "mu": mu, "rtm": rtm, "q": q, "nu": nu, "dim": dim, "law": law}
        values: dict[str, Any] = {
            name: None if value is None and name in ("rtm", "law") else declared(Gas)[name].check(value)
            for name, value in (given | {"radius": radius, "mass": mass}).items()
        }
        values |= _by_species(radius=values["radius"], mass=values["mass"], share=share)
        vars(self).update(values)
        for name in ("q", "nu"):
            if np.ndim(values[name]):
                raise InputError(f"{name} must be a single number in a mixture: use a sweep for several")
        for name in BY_PAIR:
            value, count = values[name], len(self.share)
            if np.ndim(value) and (value.shape != (count, count) or (value != value.T).any()):
                raise InputError(f"{name} must be one number, or a symmetric {count} by {count} matrix")
        check_law(self.rtm, self.law)
        check_packing(self.nu, self.dim)

    @classmethod
    def from_sizes(
        cls, sizes: str | ArrayLike, *, density: float | None = None, classes: int | None = None, **gas: Any
    ) -> "Mixture":
        """Spheres of one material, whose distribution of radii is stood for by a few classes.

        sizes    "uniform:SMALLEST:LARGEST", "lognormal:MEDIAN:SIGMA" with the sigma of ln(radius), or a
                 sample; all of radii, and by number
        density  of the material; if left out, the mean mass is 1
        classes  if left out, as many as give the mean of each power of the radius from -3 to 6 within 0.1%
        gas      r, mu and the other parameters

        >>> Mixture.from_sizes("uniform:0.8:1.2", r=0.9, mu=0.3, rtm=0.4).radius.round(3)
        array([0.839, 0.986, 1.149])
        """
        radius, mass, share = species_from(sizes, density, classes)
        return cls(radius=radius, mass=mass, share=share, **gas)

    @property
    def shape(self) -> tuple[int, ...]:
        """A mixture is always a single one."""
        return ()

    @property
    def spin_components(self) -> int:
        """Rotational degrees of freedom of one particle."""
        return 1 if self.dim == 2 else 3

    @property
    def number_density(self) -> float:
        """Particles of all species per area or volume."""
        return self.nu / (UNIT_BALL[self.dim] * self._moment(self.dim))

    @property
    def contact_value(self) -> Array:
        """The pair correlation at contact of each pair: Jenkins and Mancini's in 2D, Boublik's in 3D."""
        harmonic = 2 / np.add.outer(1 / self.radius, 1 / self.radius)
        void = 1 - self.nu
        crowding = harmonic * self._moment(self.dim - 1) / self._moment(self.dim) * self.nu / void
        return (1 + (9 / 16 * crowding if self.dim == 2 else crowding * (3 + crowding) / 2)) / void

    def _moment(self, power: int) -> float:
        return float(self.share @ self.radius**power)


def species_from(sizes: Any, density: Any = None, classes: int | None = None) -> tuple[Array, Array, Array]:
    """The radii, masses and shares of `Mixture.from_sizes`."""
    radius, share = size_classes(sizes, classes)
    if density is None:
        return radius, radius**3 / (share @ radius**3), share
    return radius, radius_and_mass(radius, None, None, density)[1], share


def _by_species(radius: Any, mass: Any, share: Any) -> dict[str, Array]:
    lists = {"radius": radius, "mass": mass, "share": checked("share", share, "[0, inf)")}
    lengths = {np.size(value) for value in lists.values() if np.ndim(value)} or {1}
    if len(lengths) > 1 or any(np.ndim(value) > 1 for value in lists.values()):
        listed = ", ".join(f"{name} {np.shape(value)}" for name, value in lists.items())
        raise InputError(f"a mixture needs flat lists with one entry for each species, not {listed}")
    if not 1 <= (count := lengths.pop()) <= MOST_SPECIES:
        raise InputError(
            f"{count} species are not allowed: a mixture has 1 to {MOST_SPECIES}, and "
            "Mixture.from_sizes turns a sample of radii into a few"
        )
    if not (total := np.broadcast_to(lists["share"], count).sum()) > 0:
        raise InputError("the shares are all 0: at least one species must be present")
    if abs(total - 1) > 1e-14:  # so that a stored mixture comes back bit for bit
        lists["share"] = lists["share"] / total
    return {name: np.broadcast_to(value, count) for name, value in lists.items()}


def as_mixture(gas: Gas | Mixture) -> Mixture:
    """A single gas as the mixture of one species. A `contact` of its own is left behind."""
    if isinstance(gas, Mixture):
        return gas
    return Mixture(**{name: value for name, value in vars(gas).items() if name != "contact"})


def pair_of(mixture: Mixture, i: int, j: int) -> Gas:
    """A gas with the contact that species i and j have with each other."""
    values = {name: getattr(mixture, name) for name in BY_PAIR}
    values = {name: value[i, j] if np.ndim(value) else value for name, value in values.items()}
    return Gas(**values, q=mixture.q, dim=mixture.dim, law=mixture.law)
