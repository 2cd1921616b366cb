"""Everything that determines a run, checked before any work is done."""

import contextlib
import math
import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric.errors import Array, InputError
from roughgas.numeric.gas import UNIT_BALL, Gas, rebound_of
from roughgas.numeric.laws import Rebound
from roughgas.numeric.mixture import BY_PAIR, Mixture, as_mixture, pair_of
from roughgas.numeric.parameters import check_fields, declared, parameter, values_of
from roughgas.numeric.system import Driving, System

ENGINES = ("edmd", "dsmc")
DENSEST = {2: 0.78, 3: 0.58}  # for particles with positions: safely below where disorder jams
THINNEST = 1e-6  # nearly all events would be changes of cell
BYTES_PER_PARTICLE = {("edmd", 2): 200, ("edmd", 3): 290, ("dsmc", 2): 100, ("dsmc", 3): 150}
MAX_N = 500_000_000  # the calendar counts in 32 bits
MAX_SIZE_RATIO = 10  # cells must fit the largest particle, and then hold hundreds of the smallest
MAX_DRAG = 1000  # over the collision frequency: the steps must resolve the drag, and would be all the work
NARROWEST = 2.5  # diameters: in a narrower sheared or mixed box the nearest image may not be the one touched
TYPICAL_LOSS = 0.2  # share of T_tr lost in a collision time, for a starting temperature that needs no theory


def _memory() -> float:
    """Bytes that this machine, or the container that we run in, has at most."""
    limits = [math.inf]
    with contextlib.suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    with contextlib.suppress(ValueError, OSError):
        limits.append(int(Path("/sys/fs/cgroup/memory.max").read_text()))
    return min(limits)


@dataclass(frozen=True, eq=False)
class Settings:
    """The arguments of `simulate` that its result depends on. Raises InputError if they cannot be run."""

    system: System
    engine: str = parameter("edmd is event-driven, dsmc has molecular chaos by construction", ENGINES, "edmd")
    n: int = parameter("number of particles", "[2, inf)", 1024, whole=True, label="$N$")
    collisions: float = parameter("collisions per particle to measure over", "(0, 1e12]", 500.0)
    kicks: float = parameter("steps of the driving per collision time", "[0.01, 1e4]", 4.0)
    seed: int = parameter("seed of the random numbers", "[0, inf)", 0, whole=True)
    T_tr: float | None = parameter("starting translational temperature", "(0, inf)", None)
    T_rot: float | None = parameter("starting rotational temperature", "[0, inf)", None)
    transient: float | None = parameter(
        "collisions per particle before measuring (default: until the gas has relaxed)", "[0, 1e12]", None
    )

    def __post_init__(self) -> None:
        if isinstance(self.gas, Gas) and self.gas.shape:
            raise InputError("a simulation takes a single gas, not arrays of parameters: use a sweep")
        check_fields(self)
        single = values_of(self) | (values_of(self.driving) if self.system.shape else {})
        if several := [name for name, value in single.items() if np.ndim(value)]:
            raise InputError(f"{several[0]} must be a single number in a simulation: use a sweep for several")
        self._check_size()
        self._check_balance()
        self._check_scales()

    def _check_size(self) -> None:
        gas, share = self.gas, self._mixture.share
        most = min(MAX_N, _memory() / BYTES_PER_PARTICLE[self.engine, gas.dim])
        if self.n > most:
            raise InputError(f"n = {self.n} is not allowed: at most {most:.2g} particles fit in memory here")
        if not self.counts.all():
            cure = f"raise n to {math.ceil(1 / share.min())}" if share.all() else "give it a small share"
            raise InputError(
                f"species {self.counts.argmin() + 1}, with share {share[self.counts.argmin()]:.3g}, has none "
                f"of the n = {self.n} particles: {cure}, or leave it out; the theory takes tracers"
            )
        if self.engine != "edmd":
            return
        if not THINNEST <= gas.nu <= DENSEST[gas.dim]:
            raise InputError(
                f"nu = {gas.nu:g} is not allowed: the event-driven engine takes {THINNEST:g} to "
                f"{DENSEST[gas.dim]} in {gas.dim}D (a denser gas jams; for a thinner one use the dsmc engine)"
            )
        if (ratio := self.radii.max() / self.radii.min()) > MAX_SIZE_RATIO * (1 + 1e-9):
            raise InputError(
                f"a size ratio of {ratio:.3g} is not allowed: the event-driven engine takes up to "
                f"{MAX_SIZE_RATIO}; the dsmc engine takes any"
            )
        if (self.driving.shear_rate or ratio > 1) and self.box < NARROWEST:
            raise InputError(
                f"n = {self.n} is not allowed: with shear or unlike sizes the box must be {NARROWEST} of the "
                f"largest diameters wide, which takes n = {math.ceil(self.density * NARROWEST**gas.dim)}"
            )

    def _check_balance(self) -> None:
        """Refuse a driven gas that cannot have a steady state, whatever its collision rate."""
        given = {name: value for name, value in values_of(self.driving).items() if np.any(value)}
        sources = [name for name in ("heating", "spin_heating", "shear_rate") if name in given]
        if self.smooth and "spin_heating" in given and "spin_drag" not in given:
            sources, fate = ["spin_heating"], "smooth particles never lose spin, so T_rot would rise for ever"
        elif self.smooth and sources == ["spin_heating"]:
            fate = "smooth particles pass no spin on to translation, so T_tr is not driven"
        elif sources and self.conservative:
            fate = "these collisions dissipate nothing, so it would heat up for ever"
        else:
            return
        raise InputError(
            f"{sources[0]} = {np.max(given[sources[0]]):g} is not allowed, as the gas has no steady state: "
            f"{fate}; set {sources[0]} to 0"
        )

    def _check_scales(self) -> None:
        try:
            scales = [self.temperature_unit, self.time_unit, self.frequency, self.masses.min()]
            rates = [np.abs(rate).max() / self.frequency for rate in values_of(self.reduced).values()]
        except (OverflowError, ZeroDivisionError, InputError):
            scales = rates = [math.inf]
        if not all(1e-100 < x < 1e100 for x in scales) or not all(
            x == 0 or 1e-50 < x < 1e50 for x in [*rates, self.start_R]
        ):
            raise InputError(
                "T_tr, T_rot, the driving, radius, mass and nu are too many decades apart to compute with: "
                "check their units"
            )
        frequency = self.frequency * math.sqrt((self._steady_guess or self.temperature_unit) / self.mass_unit)
        for name in ("drag", "spin_drag"):
            if (ratio := np.max(getattr(self.driving, name)) * self.length_unit / frequency) > MAX_DRAG:
                raise InputError(
                    f"{name} is about {ratio:.2g} times the collision frequency, and a simulation takes up "
                    f"to {MAX_DRAG} times: the particles would hardly ever collide; the theory takes any"
                )

    @property
    def gas(self) -> Gas | Mixture:
        return self.system.gas

    @property
    def driving(self) -> Driving:
        return self.system.driving

    @cached_property
    def _mixture(self) -> Mixture:
        return as_mixture(self.gas)

    @cached_property
    def counts(self) -> NDArray[np.int64]:
        """The particles of each species: the shares of n, rounded by the largest remainder."""
        exact = self._mixture.share * self.n
        counts = exact.astype(np.int64)
        counts[np.argsort(counts - exact, kind="stable")[: self.n - counts.sum()]] += 1
        return counts

    def mean(self, by_species: Any) -> float:
        """Over the particles, of one number for all species or one for each."""
        return float(self.counts / self.n @ by_species if np.ndim(by_species) else by_species)

    @cached_property
    def contacts(self) -> list[tuple[Gas, Rebound]]:
        """For each pair of species, row by row: a gas with their contact, and its rebound curve."""
        size, known, contacts = len(self.counts), {}, []
        tables = [np.broadcast_to(getattr(self._mixture, name), (size, size)) for name in BY_PAIR]
        for i, j in np.ndindex(size, size):
            if (key := tuple(table[i, j] for table in tables)) not in known:
                gas = pair_of(self._mixture, i, j)
                known[key] = gas, rebound_of(gas)
            contacts.append(known[key])
        return contacts

    def _keeps_slip(self, *signs: int) -> bool:
        return all(
            any(np.array_equal(curve.rebound, sign * curve.incidence) for sign in signs)
            for _, curve in self.contacts
        )

    @cached_property
    def smooth(self) -> bool:
        return self._keeps_slip(1)

    @cached_property
    def conservative(self) -> bool:
        """Whether neither collisions nor drag take energy from the translation, even by way of the spins."""
        dragged = np.any(self.driving.drag) or (np.any(self.driving.spin_drag) and not self.smooth)
        return bool(np.all(self.gas.r == 1)) and self._keeps_slip(1, -1) and not dragged

    @cached_property
    def powered(self) -> bool:
        return bool(np.any(self.driving.powered))

    @property
    def cooling(self) -> bool:
        return not self.powered and not self.conservative

    @property
    def heating(self) -> float:
        """Its mean over the particles."""
        return self.mean(self.driving.heating)

    # Inside, the largest diameter, the mean mass and the starting T_tr are 1.

    @cached_property
    def length_unit(self) -> float:
        return 2 * float(self._mixture.radius.max())

    @cached_property
    def mass_unit(self) -> float:
        return self.mean(self._mixture.mass)

    @cached_property
    def radii(self) -> Array:
        return self._mixture.radius / self.length_unit

    @cached_property
    def masses(self) -> Array:
        return self._mixture.mass / self.mass_unit

    @cached_property
    def density(self) -> float:
        return self.gas.nu / (UNIT_BALL[self.gas.dim] * self.mean(self.radii**self.gas.dim))

    @property
    def box(self) -> float:
        return (self.n / self.density) ** (1 / self.gas.dim)

    @cached_property
    def frequencies(self) -> Array:
        """Enskog's collision frequency of each pair of species at unit temperature, if all were like them."""
        dim, inverse = self.gas.dim, 1 / self.masses
        sweep = np.add.outer(self.radii, self.radii) ** (dim - 1) * np.sqrt(
            np.add.outer(inverse, inverse) / 2
        )
        return 2 * (dim - 1) * math.sqrt(math.pi) * self.density * self.gas.contact_value * sweep

    @cached_property
    def frequency(self) -> float:
        """Enskog's collision frequency at unit temperature."""
        return self.mean(self.frequencies @ (self.counts / self.n))

    @cached_property
    def _steady_guess(self) -> float:
        """The T_tr at which the strongest source of energy would make up for a typical loss; 0 if none."""
        mean = {name: self.mean(value) for name, value in values_of(self.driving).items()}
        dim, size = self.gas.dim, self.length_unit * math.sqrt(self.mass_unit)

        def kicked(heating: float, drag: float) -> float:
            collisional = (heating / TYPICAL_LOSS * size / self.frequency) ** (2 / 3)
            return min(collisional, heating / (2 * drag)) if drag else collisional

        viscous = 1 / self.frequency**2 + self.mean(2 * self.radii) ** 2 / (dim * (dim + 2))  # Enskog's
        return max(
            kicked(mean["heating"], mean["drag"]),
            kicked(mean["spin_heating"], max(mean["drag"], mean["spin_drag"])),
            2 / (dim * TYPICAL_LOSS) * (mean["shear_rate"] * size) ** 2 * viscous,
        )

    @cached_property
    def temperature_unit(self) -> float:
        """The starting T_tr."""
        return self.T_tr or (self._steady_guess if self.powered else 1.0)

    @cached_property
    def time_unit(self) -> float:
        return self.length_unit * math.sqrt(self.mass_unit / self.temperature_unit)

    @cached_property
    def reduced(self) -> Driving:
        rates = {name: value * self.time_unit for name, value in values_of(self.driving).items()}
        return Driving(
            **rates | {key: rates[key] / self.temperature_unit for key in ("heating", "spin_heating")}
        )

    @property
    def start_R(self) -> float:
        if self.T_rot is not None:
            return self.T_rot / self.temperature_unit
        return 1.0 if self.conservative and not self.smooth else 0.0

    def flat(self) -> dict[str, Any]:
        """The system's parameters and the rest in one mapping, without those that are None."""
        return self.system.flat() | values_of(self)

    @classmethod
    def from_flat(cls, values: Mapping[str, Any]) -> "Settings":
        given = {name: values[name] for name in declared(Settings) if values.get(name) is not None}
        return cls(System.from_flat(values), **given)
