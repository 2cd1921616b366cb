"""Everything that determines a run, checked before any work is done."""

import contextlib
import math
import os
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np

from roughgas.numeric.errors import InputError, checked
from roughgas.numeric.gas import Gas

ENGINES = ("edmd", "dsmc")
DENSEST = {2: 0.78, 3: 0.58}  # for particles with positions: safely below where disorder jams
BYTES_PER_PARTICLE = {("edmd", 2): 200, ("edmd", 3): 290, ("dsmc", 2): 100, ("dsmc", 3): 150}
MAX_N = 500_000_000  # the calendar counts in 32 bits


def _number(name: str, value: Any, interval: str) -> float:
    number = checked(name, value, interval)
    if not isinstance(number, float):
        raise InputError(f"{name} must be a single number in a simulation: use a sweep for several")
    return number


def _whole(name: str, value: Any, least: int) -> int:
    with contextlib.suppress(TypeError, ValueError, OverflowError):
        if np.ndim(value) == 0 and int(value) == value and value >= least:
            return int(value)
    raise InputError(f"{name} = {value!r} is not allowed: it must be a whole number, {least} or more")


def _memory() -> float:
    """Bytes that this machine, or the container that we run in, has at most."""
    limits = [math.inf]
    with contextlib.suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    with contextlib.suppress(ValueError, OSError):
        limits.append(int(Path("/sys/fs/cgroup/memory.max").read_text()))
    return min(limits)


@dataclass(frozen=True)
class Settings:
    """The arguments of `simulate` that its result depends on. Raises InputError if they cannot be run."""

    gas: Gas
    heating: float = 1.0
    engine: str = "edmd"
    n: int = 1024
    collisions: float = 500.0
    kicks: float = 4.0
    seed: int = 0
    T_tr: float | None = None
    T_rot: float | None = None
    transient: float | None = None

    def __post_init__(self) -> None:
        gas = self.gas
        if not isinstance(gas, Gas):
            raise InputError(f"gas = {gas!r} is not allowed: it must be a Gas")
        if gas.shape:
            raise InputError("a simulation takes a single gas, not arrays of parameters: use a sweep")
        if self.engine not in ENGINES:
            raise InputError(f"engine = {self.engine!r} is not allowed: it must be {' or '.join(ENGINES)}")
        object.__setattr__(self, "n", _whole("n", self.n, 2))
        object.__setattr__(self, "seed", _whole("seed", self.seed, 0))
        for name, interval in {
            "heating": "[0, inf)",
            "collisions": "(0, 1e12]",
            "kicks": "[0.01, 1e4]",
        }.items():
            object.__setattr__(self, name, _number(name, getattr(self, name), interval))
        for name, interval in {"T_tr": "(0, inf)", "T_rot": "[0, inf)", "transient": "[0, 1e12]"}.items():
            if getattr(self, name) is not None:
                object.__setattr__(self, name, _number(name, getattr(self, name), interval))
        if self.heating > 0 and self.conservative:
            raise InputError(
                f"heating = {self.heating:g} is not allowed: these collisions dissipate nothing, so the gas "
                "would heat up for ever and has no steady state; set heating to 0"
            )
        needed = self.n * BYTES_PER_PARTICLE[self.engine, gas.dim]
        if self.n > MAX_N or needed > _memory():
            most = min(MAX_N, _memory() / BYTES_PER_PARTICLE[self.engine, gas.dim])
            raise InputError(f"n = {self.n} is not allowed: at most {most:.2g} particles fit in memory here")
        if self.engine == "edmd" and not 1e-6 <= gas.nu <= DENSEST[gas.dim]:
            raise InputError(
                f"nu = {gas.nu:g} is not allowed: the event-driven engine takes 1e-06 to {DENSEST[gas.dim]} "
                f"in {gas.dim}D (a denser gas jams; for a thinner one use the dsmc engine)"
            )
        self._check_scales()

    def _check_scales(self) -> None:
        try:
            scales = [self.temperature_unit, self.time_unit, self.frequency]
            ratios = [self.reduced_heating / self.frequency or 1.0, self.start_R or 1.0]
        except (OverflowError, ZeroDivisionError):
            scales = ratios = [math.inf]
        if not all(1e-100 < x < 1e100 for x in scales) or not all(1e-50 < x < 1e50 for x in ratios):
            raise InputError(
                "T_tr, T_rot, heating, radius, mass and nu are too many decades apart to compute with: "
                "check their units"
            )

    @property
    def smooth(self) -> bool:
        return self.gas.mu == 0 or self.gas.rtm == -1

    @property
    def conservative(self) -> bool:
        return self.gas.r == 1 and (self.smooth or (self.gas.rtm == 1 and self.gas.mu == math.inf))

    @property
    def cooling(self) -> bool:
        return self.heating == 0 and not self.conservative

    # Inside, the diameter, the mass and the starting T_tr are 1.

    @property
    def density(self) -> float:
        return self.gas.nu / (math.pi / 4 if self.gas.dim == 2 else math.pi / 6)

    @property
    def box(self) -> float:
        return (self.n / self.density) ** (1 / self.gas.dim)

    @property
    def frequency(self) -> float:
        """Enskog's collision frequency at unit temperature."""
        return 2 * (self.gas.dim - 1) * math.sqrt(math.pi) * self.density * self.gas.contact_value

    @property
    def temperature_unit(self) -> float:
        """The starting T_tr: by default, that to which one collision time's heating adds a fifth."""
        if self.T_tr is not None or self.heating == 0:
            return self.T_tr or 1.0
        return (5 * self.heating * 2 * self.gas.radius * math.sqrt(self.gas.mass) / self.frequency) ** (2 / 3)

    @property
    def time_unit(self) -> float:
        return 2 * self.gas.radius * math.sqrt(self.gas.mass / self.temperature_unit)

    @property
    def reduced_heating(self) -> float:
        return self.heating * self.time_unit / self.temperature_unit

    @property
    def start_R(self) -> float:
        if self.T_rot is not None:
            return self.T_rot / self.temperature_unit
        return 1.0 if self.conservative and not self.smooth else 0.0

    def flat(self) -> dict[str, Any]:
        """The gas's parameters and the rest in one mapping, without those that are None."""
        values = {field.name: getattr(self.gas, field.name) for field in fields(Gas)}
        values |= {field.name: getattr(self, field.name) for field in fields(self)[1:]}
        return {name: value for name, value in values.items() if value is not None}

    @classmethod
    def from_flat(cls, values: dict[str, Any]) -> "Settings":
        gas = Gas(**{field.name: values[field.name] for field in fields(Gas) if field.name in values})
        return cls(gas, **{field.name: values[field.name] for field in fields(cls) if field.name in values})
