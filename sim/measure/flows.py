"""Shear waves, which kicks feed, free cooling amplifies, and only viscosity and drag damp.

These estimates set the length of a stage and a part of the error bars, and never shift a result. They cannot
use the theory, which the simulator is there to test. Times are in collisions per particle.
"""

import math
from typing import NamedTuple

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.sim.measure.relaxation import FASTEST, Sums, mean_rt
from roughgas.sim.settings import Settings

REACH = {2: 40, 3: 12}  # wavelengths across the box, up to which waves are counted: the rest average out
BLOCK = 25  # particles in the smallest region that is said to flow
# The share of T_tr in vortices at the end of a cooling run of the default length, and what the noise of a
# small run adds to that, times sqrt(n). The averages are then off by about 2%, or less than their errors.
TOLERATED_FLOW, HIDDEN_FLOW = 0.02, 0.4


def viscosity(settings: Settings, rate: float, excess: float, rt: float, R: float) -> float:
    """The kinematic viscosity at unit T_tr, from the collision rate and Z - 1 there.

    This is Enskog's at the first Sonine order, as if every collision had the mean tangential restitution.
    """
    d, q, r = settings.gas.dim, settings.gas.q, float(np.mean(settings.gas.r))
    normal, eta = (1 + r) / 2, (1 + rt) / (2 + 2 / q)  # the impulse over the approach, and over the slip
    kept, spun = 1 - 2 * eta, eta**2 * R / q
    # The decay of the kinetic stress over that in an elastic, smooth gas; its source; its transfer at contact
    decay = ((d + 1) * (d + 3) - 6 * r**2 + (3 - d**2) * kept**2 + 4 * spun) / (8 * d) + r * kept / 2
    source = normal * (3 * normal - 2) + eta * (1 + d * r / 2 - eta) - spun
    crowding = 2 * excess / (normal * (d + 2))
    kinetic = (d + 2) / (4 * rate * decay) * (1 + crowding * source) * (1 + crowding * (normal + d * eta / 2))
    instant = rate * settings.mean(2 * settings.radii) ** 2 * (normal + d * eta / 4) / (d * (d + 2))
    return max(kinetic, 0.0) + instant


def _shells(settings: Settings, reach: int) -> tuple[Array, Array]:
    """The squared wave numbers that the box allows, and the number of shear waves with each."""
    d = settings.gas.dim
    squares = sum(np.meshgrid(*[np.arange(-reach, reach + 1) ** 2] * d, sparse=True))
    shells, waves = (column[1:].astype(float) for column in np.unique(squares, return_counts=True))
    return shells * (2 * math.pi / settings.box) ** 2, waves * (d - 1)


class Flows(NamedTuple):
    """In shells of equal wavelength."""

    time: Array  # in which a wave's energy relaxes
    share: Array  # of T_tr that the shell holds once it is full
    waves: Array


def driven_flows(settings: Settings, sums: Sums) -> Flows:
    """The long waves in a kicked box (van Noije, Ernst, Trizac and Pagonabarraga 1999)."""
    if settings.engine != "edmd" or settings.heating == 0 or sums["collisions"] == 0:
        return Flows(np.ones(1), np.zeros(1), np.ones(1))
    d, n, driving = settings.gas.dim, settings.n, settings.reduced
    T, rate = sums["T_tr"] / sums["duration"], 2 * sums["collisions"] / (n * sums["duration"])
    excess, R = sums["virial"] / sums["T_tr"], sums["T_rot"] / sums["T_tr"]
    diffusion = math.sqrt(T) * viscosity(settings, rate / math.sqrt(T), excess, mean_rt(sums), R)
    squares, waves = _shells(settings, REACH[d])
    time = 1 / (2 * diffusion * squares + 2 * settings.mean(driving.drag) + abs(driving.shear_rate))
    # A drag takes its part of the heating out of every wave alike, which leaves no excess in the long ones.
    fed = max(settings.mean(driving.heating) / T - 2 * settings.mean(driving.drag), 0.0)
    return Flows(time * rate, waves * fed * time / (d * n), waves)


def _typical_collision(settings: Settings) -> tuple[float, float]:
    """The share of its energy that a cooling gas loses in a collision time, on the high side, and the mean
    tangential restitution: for impact parameters that are uniform, and spins that double the squared slip."""
    d, q = settings.gas.dim, settings.gas.q
    sine = ((np.arange(64) + 0.5) / 64) ** (1 / (d - 1))
    incidence, found = math.sqrt(2) * sine / np.sqrt(1 - sine**2), []
    for gas, curve in {id(contact[1]): contact for contact in settings.contacts}.values():
        rt = -curve.at(incidence) / incidence
        slip = 2 * (d + 1) * (sine**2 * (1 - rt**2)).mean()
        found.append(((1 - gas.r**2 + q / (2 + 2 * q) * slip) / d, rt.mean()))
    return max(found)


def homogeneous_length(settings: Settings, longest: float) -> float:
    """How long, up to `longest`, a box can cool before vortices matter (Goldhirsch and Zanetti 1993).

    A wave's energy outgrows T_tr if viscosity damps it more slowly than the gas cools. The length follows
    from the settings alone, so that all seeds share it.
    """
    if settings.engine != "edmd" or not settings.cooling:
        return longest
    d, n, rate = settings.gas.dim, settings.n, settings.frequency
    loss, rt = _typical_collision(settings)
    excess = rate * settings.mean(2 * settings.radii) * math.sqrt(math.pi) / (2 * d)
    # In a box too large to list its waves, their share is that in a smaller one: only their density counts.
    blocks = (n / BLOCK) ** (1 / d)
    reach, coarser = min(math.ceil(blocks / 2), REACH[d]), max(blocks / (2 * REACH[d]), 1.0)
    squares, waves = _shells(settings, reach)
    growth = loss - 2 * viscosity(settings, rate, excess, rt, settings.gas.q) * squares * coarser**2 / rate
    lengths = np.geomspace(FASTEST, longest, 64).round()
    excited = loss * np.expm1(np.minimum(np.outer(lengths, growth), 100)) / (growth + 1e-300)
    fine = (excited * waves).sum(axis=1) * coarser**d / (d * n) < TOLERATED_FLOW + HIDDEN_FLOW / math.sqrt(n)
    return float(lengths[fine].max(initial=FASTEST))
