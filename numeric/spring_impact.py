"""One oblique impact of two spheres whose contact is made of springs and dashpots, as in a DEM code.

The overlap d is small. With the reduced mass and the speed of approach as units, the normal force is
d^power + alpha d^dashpot_power d'. The impact is integrated as DEM codes do it, by leapfrog steps, and
averaged over the moment between two steps at which the spheres touch. The step is a part of the law: under
Coulomb's limit on the total force, a strongly damped Hertz contact does not settle as the steps get shorter.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from roughgas.numeric.errors import Array, InputError

PHASES = (np.arange(8) + 0.5) / 8  # of the first step that is spent in contact
LEAST_R = 0.01  # below it a dashpot that may pull hardly lets go
LONGEST = 20  # elastic durations, after which the spheres count as stuck together


def elastic_duration(power: float) -> float:
    """Of an impact without a dashpot: twice the integral of dd / d'."""
    exponent = 1 / (power + 1)
    beta = math.gamma(exponent) * math.gamma(0.5) / math.gamma(exponent + 0.5)
    return 2 * exponent * beta * ((power + 1) / 2) ** exponent


def dashpot_for(r: float, power: float, pulls: bool) -> float:
    """The alpha that gives r at every speed, with dashpot_power = (power - 1) / 2 (Tsuji et al. 1992).

    In the variable d^((power + 1) / 2) and a time of its own, the contact is then a linear oscillator with
    the damping ratio zeta (Antypov and Elliott 2011). It ends with the overlap, or else with the force.
    """
    if r < LEAST_R:
        raise InputError(f"r = {r:g} is not allowed: a contact of springs needs {LEAST_R} or more")
    zeta, width = -math.log(r) / math.hypot(math.pi, math.log(r)), 8.0
    while not pulls and width > 1e-15 and r < 1:  # by halving, from below
        trial = zeta + width
        if 2 * trial * abs(cmath.acos(trial) / (cmath.sqrt(1 - trial**2) or 1e-300)) < -math.log(r):
            zeta = trial
        width /= 2
    return zeta * math.sqrt(2 * (power + 1))


class Approach(NamedTuple):
    """The normal motion. Its arrays have a row for each step and a column for each of PHASES."""

    step: float
    radius: Array  # of the contact, on which stiffnesses depend; 0 once the spheres have parted
    dashpot: Array
    force: Array
    r: float


def approach(power: float, dashpot_power: float, alpha: float, pulls: bool, steps: int) -> Approach:
    """`steps` is the number of them in an elastic impact."""
    step = elastic_duration(power) / steps
    overlap, speed = PHASES * step, np.ones(len(PHASES))
    overlaps: list[Array] = []
    forces: list[Array] = []
    while (touching := overlap > 0).any() and len(forces) < LONGEST * steps:
        overlaps.append(depth := overlap * touching)
        force = depth**power + alpha * depth**dashpot_power * speed * touching
        forces.append(force if pulls else np.maximum(force, 0))
        speed = speed - forces[-1] * step
        overlap = overlap + speed * step
    depths = np.abs(overlaps)
    radius, dashpot = (depths**exponent * (depths > 0) for exponent in (power - 1, dashpot_power))
    return Approach(step, radius, alpha * dashpot, np.array(forces), max(-float(speed.mean()), 0.0))


def approach_for(r: float, power: float, dashpot_power: float, pulls: bool, steps: int) -> Approach:
    """The normal motion that has the restitution r."""
    alpha = wanted = dashpot_for(r, power, pulls)
    for _ in range(100):
        normal = approach(power, dashpot_power, alpha, pulls, steps)
        if dashpot_power == (power - 1) / 2 or abs(normal.r - r) < 1e-9 or normal.r >= 1 or r == 1:
            return normal
        alpha *= wanted / dashpot_for(max(normal.r, LEAST_R), power, pulls)
    raise InputError(f"r = {r:g} is not allowed: no dashpot of the power {dashpot_power:g} gives it")


def slip_after(
    slip: Array,
    normal: Approach,
    stiffness: float,
    damping: float,
    memory: tuple[int, int],
    spring_alone: bool,
    q: float,
) -> Array:
    """The slip after the impact for each `slip` before it, both in units of mu times the speed of approach.

    stiffness     of the tangential spring, at unit radius of the contact
    damping       the tangential dashpot over the normal one
    memory        the powers of the contact's radius with which the spring's force is scaled as that grows,
                  and as it shrinks
    spring_alone  whether Coulomb's limit is held against the spring alone, or against spring and dashpot
    """
    growth = np.ones_like(normal.radius)
    np.divide(normal.radius[1:], normal.radius[:-1], out=growth[1:], where=normal.radius[:-1] > 0)
    by_step = (
        growth ** np.where(growth > 1, *memory) * (stiffness > 0),
        stiffness * normal.radius * normal.step,
        damping * normal.dashpot,
        np.abs(normal.force),
    )
    slip = np.tile(slip, (len(PHASES), 1))
    spring, mobility = np.zeros_like(slip), (1 + 1 / q) * normal.step
    for kept, stretch, dashpot, limit in np.stack(by_step, axis=1)[..., None]:
        spring, viscous = kept * spring + stretch * slip, dashpot * slip
        if spring_alone:
            held = np.minimum(np.maximum(spring, -limit), limit)
            spring, force = held, held + viscous * (held == spring)
        else:
            force = np.minimum(np.maximum(spring + viscous, -limit), limit)
            spring = force - viscous
        slip -= mobility * force
    return slip.mean(axis=0)
