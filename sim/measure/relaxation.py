"""How slowly a gas forgets, judged from the run itself. Times are in collisions per particle."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.sim.measure.observables import Rows
from roughgas.sim.settings import Settings

Sums = Mapping[str, float]
FASTEST = 2.0  # the shape of the velocity distribution needs this long in any gas
NEVER = 1e30  # a time that is finite, so that it can be stored and multiplied
SETTLED = 5.0  # relaxation times that leave under 1% of the start


def total(rows: Rows) -> Sums:
    """The sums over all rows, of the fields that are one number."""
    return {name: rows[name].sum() for name in rows.dtype.names or () if rows[name].ndim == 1}


def spin_weight(settings: Settings) -> float:
    """The energy in the spins over that in translation, at equal temperatures."""
    return settings.gas.spin_components / settings.gas.dim


def dissipated(settings: Settings, sums: Sums | Rows) -> Array:
    """The energy lost in collisions, as a fall of T_tr."""
    return np.maximum(sums["loss"] + spin_weight(settings) * sums["spin_loss"], 1e-300)


class Budget(NamedTuple):
    """The energy that takes part in collisions, over a stretch of a run and in units of T_tr."""

    stored: float
    kicked: float
    collided: float  # is lost at a rate that grows as T^1.5
    dragged: float  # and this as T


def budget(settings: Settings, sums: Sums) -> Budget:
    driving, spins = settings.reduced, 0.0 if settings.smooth else spin_weight(settings)
    heating = settings.mean(driving.heating) + spins * settings.mean(driving.spin_heating)
    drag = settings.mean(driving.drag) * sums["T_tr"]
    drag += spins * settings.mean(driving.spin_drag) * sums["T_rot"]
    stored = sums["T_tr"] / sums["duration"] + spins * (sums["T_rot"] / sums["duration"])
    return Budget(stored, heating * sums["duration"], float(dissipated(settings, sums)), 2 * drag)


def balanced_T_tr(settings: Settings, sums: Sums) -> float:
    """Where the losses would equal the kicks, if all speeds were scaled alike."""
    energy, T_tr = budget(settings, sums), sums["T_tr"] / sums["duration"]
    heating, drag = energy.kicked / sums["duration"], energy.dragged / sums["T_tr"]
    for _ in range(20):  # each round leaves at most a third of the error
        losses = energy.collided + drag * sums["T_tr_32"] / math.sqrt(T_tr)
        T_tr = (heating * sums["T_tr_32"] / losses) ** (2 / 3)
    return T_tr


class Times(NamedTuple):
    slowest: float  # of the temperatures
    T_tr: float
    spin: float
    shape: float  # of what does not depend on the scale of the speeds, and hardly on the spins
    mean_spin: float  # an amplitude, which lasts twice as long as its energy


def _mixing(settings: Settings) -> tuple[float, float]:
    """How many times longer than the mean particle the most sluggish species takes to respond, and the time
    in which species share out their energy. A particle feels an impact as its partner's share of the mass."""
    if len(settings.counts) == 1:
        return 1.0, 0.0
    share = settings.counts / settings.n
    felt = settings.masses / np.add.outer(settings.masses, settings.masses)
    rates = settings.frequencies * share / settings.frequency
    exchange = rates * felt * felt.T * (4 / settings.gas.dim) * (1 - np.eye(len(share)))
    return max(1 / (2 * rates * felt).sum(axis=1).min(), 1.0), ((1 - share) / exchange.sum(axis=1)).max()


def thermal_times(settings: Settings, sums: Sums, rise_of_R: float | None = None) -> Times:
    """From the sums over a stretch of the run. They err on the long side of the wait that is still needed.

    Given `rise_of_R` over the stretch, they are those in which a cooling gas forgets a fluctuation.
    """
    collisions, energy, spin = 2 * sums["collisions"] / settings.n, 0.0, 0.0
    T_tr, T_rot = sums["T_tr"] / sums["duration"], sums["T_rot"] / sums["duration"]
    if settings.powered:  # each term's power of T, less that of the viscous heating if there is any
        terms, source = budget(settings, sums), 0.5 if settings.driving.shear_rate else 0.0
        energy = collisions * terms.stored / ((1.5 - source) * terms.collided + (1 - source) * terms.dragged)
    torques = settings.mean(settings.reduced.spin_heating) * sums["duration"]
    if rise_of_R is not None and not settings.smooth:
        # With contacts that stick, dR/ds = fed - b R - kappa fed R^2, and the stirring is fed (1 + R / q).
        R = T_rot / T_tr
        fed = sums["stirring"] / (1 + R / settings.gas.q)
        spin = collisions * R / max(fed * (1 + spin_weight(settings) * R**2) - rise_of_R, 1 / NEVER)
    elif torques or not settings.smooth:
        # The time in which random torques renew the spins' energy. Spin that is only handed to the partner
        # does not count.
        handed_on = (1 + mean_rt(sums)) / (2 + 2 * settings.gas.q)
        spin = collisions * T_rot / max(sums["stirring"] * (1 - handed_on) + torques, 1 / NEVER)
    felt = spin * min(1.0, T_rot / T_tr)  # cold spins have little effect on translation
    lag, sharing = _mixing(settings)
    times = math.hypot(energy, spin), math.hypot(energy, felt), spin, felt, 2 * spin
    return Times(*(float(np.clip(math.hypot(lag * time, sharing), FASTEST, NEVER)) for time in times))


def mean_rt(sums: Sums) -> float:
    return sums["rt"] / max(sums["collisions"] - sums["tc"], 1)


def needed_relaxations(n: int) -> float:
    """After this many relaxation times a start that was wrong by its own size is lost in the noise."""
    return 3 + 0.5 * math.log(n)
