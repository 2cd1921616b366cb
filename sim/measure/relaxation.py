"""How slowly a gas forgets, judged from the run itself. Times are in collisions per particle."""

import math
from typing import Any, NamedTuple

import numpy as np

from roughgas.sim.settings import Settings

FASTEST = 2.0  # the shape of the velocity distribution needs this long in any gas


def total(rows: Any) -> dict[str, Any]:
    return {name: rows[name].sum(axis=0) for name in rows.dtype.names}


def dissipated(settings: Settings, sums: Any) -> Any:
    """The energy lost in collisions, as a fall of T_tr."""
    gas = settings.gas
    return np.maximum(sums["loss"] + gas.spin_components / gas.dim * sums["spin_loss"], 1e-300)


class Times(NamedTuple):
    slowest: float  # of the temperatures
    T_tr: float
    spin: float
    shape: float  # of what does not depend on the scale of the speeds, and hardly on the spins


def thermal_times(settings: Settings, sums: dict[str, Any]) -> Times:
    """Relaxation times, from the sums over a stretch of the run."""
    gas, collisions = settings.gas, 2 * sums["collisions"] / settings.n
    T_tr, T_rot = sums["T_tr"] / sums["duration"], sums["T_rot"] / sums["duration"]
    energy = spin = 0.0
    if settings.heating > 0:  # the loss grows as T^1.5
        stored = T_tr + (0 if settings.smooth else gas.spin_components / gas.dim * T_rot)
        energy = collisions * float(stored) / (1.5 * float(dissipated(settings, sums)))
    if not settings.smooth and collisions > 0:
        # The time in which random torques renew the spins' energy. Spin that is only handed to the partner
        # does not count. Far from the steady state this errs on the long side of the time still needed.
        handed_on = (1 + sums["rt"] / sums["collisions"]) / (2 + 2 * gas.q)
        spin = collisions * float(T_rot) / max(float(sums["stirring"] * (1 - handed_on)), 1e-300)
    felt = spin * min(1.0, float(T_rot / T_tr))  # cold spins have little effect on translation
    times = math.hypot(energy, spin), math.hypot(energy, felt), spin, felt
    return Times(*(min(max(time, FASTEST), 1e30) for time in times))


class Flows(NamedTuple):
    """Shear waves, which the kicks feed and only viscosity damps, in shells of equal wavelength."""

    time: Any  # in which a wave's energy relaxes
    share: Any  # of T_tr that the shell holds once it is full
    waves: Any


def flows(settings: Settings, sums: dict[str, Any]) -> Flows:
    """An estimate of the long waves in a driven box (van Noije, Ernst, Trizac and Pagonabarraga 1999).

    It sets the length of the transient and a part of the error bars, and never shifts a result.
    """
    if settings.engine != "edmd" or settings.heating == 0 or sums["collisions"] == 0:
        return Flows(np.ones(1), np.zeros(1), np.ones(1))
    d, n = settings.gas.dim, settings.n
    T, rate = sums["T_tr"] / sums["duration"], 2 * sums["collisions"] / (n * sums["duration"])
    excess = sums["virial"] / sums["T_tr"]
    # Enskog's kinematic viscosity, in terms of the measured collision rate and pressure.
    viscosity = (d + 2) / 4 * T / rate * (1 + 2 * excess / (d + 2)) ** 2 + rate / (d * (d + 2))
    # The tangential impulses carry momentum too; this factor fits the waves of small boxes to about 10%.
    viscosity *= 1 + (1 + sums["rt"] / sums["collisions"]) / (2 + 2 / settings.gas.q)
    reach = 40 if d == 2 else 12
    squares = sum(np.meshgrid(*[np.arange(-reach, reach + 1) ** 2] * d, sparse=True))
    shells, waves = (column[1:] for column in np.unique(squares, return_counts=True))
    time = 1 / (2 * viscosity * shells * (2 * math.pi / settings.box) ** 2)
    waves = waves * (d - 1)
    return Flows(time * rate, waves * settings.reduced_heating * time / (T * d * n), waves)


def needed_relaxations(n: int) -> float:
    """After this many relaxation times a start that was wrong by its own size is lost in the noise."""
    return 3 + 0.5 * math.log(n)
