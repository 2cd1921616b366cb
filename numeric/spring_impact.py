"""One oblique impact of two spheres whose contact is made of springs and dashpots, as in a DEM code.

The overlap d is small. With the reduced mass and the speed of approach as units, the normal force is
d^p + alpha d^((p - 1) / 2) d', which is the dashpot that makes r independent of the speed (Tsuji, Tanaka and
Ishida 1992). In the variable y^2 / 2 = d^(p + 1) / (p + 1) and a time of its own, that is a linear oscillator
with the damping ratio zeta (Antypov and Elliott 2011). The slip is then integrated step by step.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from roughgas.numeric.errors import Array, InputError

STEPS = 300  # while the contact pushes; ten times as many move r_t by under 0.005
LEAST_R = 0.01  # below it a dashpot that may pull hardly lets go


class Approach(NamedTuple):
    """The normal motion, in steps."""

    time: Array  # that each step takes
    overlap: Array  # halfway through it
    impulse: Array  # negative where the dashpot pulls
    alpha: float


def _release(zeta: float) -> float:
    """The oscillator's time at which the force falls to zero."""
    return 2.0 if zeta == 1 else abs(2 * cmath.acos(zeta) / cmath.sqrt(1 - zeta**2))


def normal_restitution(zeta: float, pulls: bool) -> float:
    """Of an oscillator whose contact ends with the overlap, or if it cannot pull, with the force."""
    if not pulls:
        return math.exp(-zeta * _release(zeta))
    return math.exp(-math.pi * zeta / math.sqrt(1 - zeta**2)) if zeta < 1 else 0.0


def damping_ratio(r: float, pulls: bool) -> float:
    """The inverse of `normal_restitution`."""
    if r < LEAST_R:
        raise InputError(f"r = {r:g} is not allowed: a contact of springs needs {LEAST_R} or more")
    if pulls:
        return -math.log(r) / math.hypot(math.pi, math.log(r))
    low, high = 0.0, 10.0
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if normal_restitution(middle, pulls) > r else (low, middle)
    return low


def approach(power: float, zeta: float, pulls: bool) -> Approach:
    """The steps crowd where the force starts or changes sign, since a contact always slides there."""
    frequency = cmath.sqrt(1 - zeta**2) or 1e-9

    def crowded(start: float, stop: float, steps: int) -> Array:
        return start + (stop - start) * np.sin(np.linspace(0, math.pi / 2, steps + 1)) ** 2

    def oscillator(time: Array) -> tuple[Array, Array]:
        decay, sine = np.exp(-zeta * time), np.sin(frequency * time) / frequency
        return decay * sine.real, decay * (np.cos(frequency * time) - zeta * sine).real

    nodes = crowded(0, _release(zeta), STEPS)
    if pulls and zeta > 1e-6:
        nodes = np.append(nodes, crowded(nodes[-1], math.pi / frequency.real, STEPS // 4)[1:])
    y, speed = oscillator((nodes[1:] + nodes[:-1]) / 2)[0], oscillator(nodes)[1]
    overlap = ((power + 1) / 2 * y**2) ** (1 / (power + 1))
    alpha = zeta * math.sqrt(2 * (power + 1))
    return Approach(np.diff(nodes) * y / overlap**power, overlap, -np.diff(speed), alpha)


def slip_after(
    slip: Array,
    normal: Approach,
    *,
    power: float,
    stiffness: float,
    damping: float,
    memory: tuple[int, int],
    spring_alone: bool,
    q: float,
) -> Array:
    """The slip after the impact for each `slip` before it, both in units of mu times the speed of approach.

    memory        the powers of the contact's radius with which the spring's force is scaled as that grows,
                  and as it shrinks
    spring_alone  whether Coulomb's limit is held against the spring alone, or against spring and dashpot
    """
    radius = normal.overlap ** (power - 1)
    growth = radius / np.append(radius[0], radius[:-1])
    steps = zip(
        growth ** np.where(growth > 1, *memory) * (stiffness > 0),
        stiffness * power * radius * (normal.time + np.append(0, normal.time[:-1])) / 2,
        damping * normal.alpha * np.sqrt(radius),
        np.abs(normal.impulse) / normal.time,
        (1 + 1 / q) * normal.time,
        strict=True,
    )
    spring = np.zeros_like(slip)
    for kept, stretch, dashpot, limit, mobility in steps:
        spring = kept * spring + stretch * slip
        # The dashpot feels the slip halfway through the step.
        viscous = dashpot / (1 + dashpot * mobility / 2) * (slip - mobility / 2 * spring)
        if spring_alone:
            held = np.minimum(np.maximum(spring, -limit), limit)
            spring, force = held, held + viscous * (held == spring)
        else:
            force = np.minimum(np.maximum(spring + viscous, -limit), limit)
            spring = force - viscous
        slip = slip - mobility * force
    return slip
