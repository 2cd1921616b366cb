"""What both engines record, collision by collision and in snapshots."""

import math
from typing import Any

import numpy as np

from roughgas.sim.compilation import inline, kernel
from roughgas.sim.physics.collision import Law, collide
from roughgas.sim.physics.driving import Forcing
from roughgas.sim.physics.particles import Particles
from roughgas.sim.physics.vectors import Vector, dot, plus, read, write

ANGLE_BINS = 45  # over pi/2 < gamma <= pi
SPEED_BINS, SPEED_RANGE = 80, 8.0  # over -8 to 8 standard deviations

# Sums over a stretch of a run. While a gas cools they are taken in units of its momentary temperature.
_OVER_TICKS = [
    ("ticks", int),
    ("duration", float),
    ("T_tr", float),  # time integrals
    ("T_rot", float),
    ("T_tr_32", float),  # of T_tr^1.5
    ("virial", float),  # of the collisions' part of the pressure, over the number density
    ("loss", float),  # the fall of T_tr in collisions
    ("spin_loss", float),  # of T_rot
    ("stirring", float),  # the rise of T_rot if each change of a spin were independent of that spin
]
_OVER_COLLISIONS = [
    ("collisions", int),
    ("tc", int),  # those that the TC rule made elastic
    ("sliding", int),
    ("rt", float),
    ("gamma", int, (ANGLE_BINS,)),
    ("gamma12", int, (ANGLE_BINS,)),
]
_OVER_SNAPSHOTS = [
    ("sampled", float),  # their weight, which each of the others carries too
    *((name, float) for name in ("a20", "a11", "a02", "a00")),
    ("velocity", float, (SPEED_BINS,)),
    ("spin", float, (SPEED_BINS,)),
]
ENDS = ("log_time", "log_T_tr", "R")  # no sums, but the state at the end of the stretch
ROW = np.dtype(
    _OVER_TICKS + _OVER_COLLISIONS + _OVER_SNAPSHOTS + [(name, float) for name in ENDS], align=True
)

# An angle is binned by sin / (sin + cos), through a table that is at most one bin short: no arc tangent.
_ANGLES = np.linspace(0, math.pi / 2, ANGLE_BINS + 1)[1:-1]
_UPPER = np.append(np.sin(_ANGLES) / (np.sin(_ANGLES) + np.cos(_ANGLES)), np.inf)
_STEPS = 128
_GUESS = np.searchsorted(_UPPER, np.arange(_STEPS + 1) / _STEPS).astype(np.uint8)


@inline
def _angle_bin(approach: float, slip: float) -> int:
    """The bin of the impact angle, counted from grazing."""
    key = approach / (approach + slip + 1e-300)
    guess = np.int64(_GUESS[np.uint64(key * _STEPS)])
    return guess + (key > _UPPER[guess])  # type: ignore[return-value]


@inline
def bounce(p: Particles, i: int, j: int, n: Vector, law: Law, clock: Any, row: Any) -> Vector:
    """Let i and j collide along the normal `n`, and record it. Returns the change of i's velocity."""
    v1, v2, w1, w2 = read(p.motion[i].v), read(p.motion[j].v), read(p.body[i].w), read(p.body[j].w)
    v12, w_sum = plus(v1, -1.0, v2), plus(w1, 1.0, w2)
    hit = collide(law, n, v12, w_sum)
    write(p.motion[i].v, plus(v1, 1.0, hit.dv))
    write(p.motion[j].v, plus(v2, -1.0, hit.dv))
    write(p.body[i].w, plus(w1, 1.0, hit.dw))
    write(p.body[j].w, plus(w2, 1.0, hit.dw))

    # The energies are step functions, so these sums give their time integrals exactly.
    dv2 = 2 * dot(hit.dv, plus(v12, 1.0, hit.dv))
    dw2 = 2 * dot(hit.dw, plus(w_sum, 1.0, hit.dw))
    time = clock.now + clock.offset
    clock.v2 += dv2
    clock.w2 += dw2
    clock.v2_lag += dv2 * time
    clock.w2_lag += dw2 * time
    clock.virial += dot(hit.dv, n)
    clock.stirring += 2 * dot(hit.dw, hit.dw)
    clock.count += 1
    row.collisions += 1
    row.sliding += hit.sliding
    row.rt += hit.rt
    sideways = plus(v12, hit.approach, n)
    row.gamma[_angle_bin(hit.approach, hit.slip)] += 1
    row.gamma12[_angle_bin(hit.approach, math.sqrt(dot(sideways, sideways)))] += 1
    return hit.dv


@inline
def record(
    forcing: Forcing, clock: Any, row: Any, length: float, v2: float, w2: float, freedom: int, inertia: float
) -> None:
    """Close a tick that began with the sums of squares v2 and w2."""
    time = max(clock.now + clock.offset, 1e-30 * length)
    T_tr, T_rot = (clock.v2 - clock.v2_lag / time) / freedom, (clock.w2 - clock.w2_lag / time) * inertia
    unit = T_tr if forcing.cooling else 1.0
    duration = time * math.sqrt(unit)
    row.ticks += 1
    row.duration += duration
    row.T_tr += duration * T_tr / unit
    row.T_rot += duration * T_rot / unit
    row.T_tr_32 += duration * (T_tr / unit) ** 1.5
    row.virial += clock.virial / (freedom * math.sqrt(unit))
    row.loss += (v2 - clock.v2) / (freedom * unit)
    row.spin_loss += (w2 - clock.w2) * inertia / unit
    row.stirring += clock.stirring * inertia / unit
    clock.v2_lag = clock.w2_lag = clock.virial = clock.stirring = 0.0

    clock.owed += forcing.heating * time
    clock.log_time = np.logaddexp(clock.log_time, math.log(time) - 0.5 * clock.log_unit)
    T_tr = clock.v2 / freedom + max(clock.owed, 0.0)  # halfway up the next kick
    row.log_time, row.log_T_tr = clock.log_time, clock.log_unit + math.log(T_tr)
    row.R = clock.w2 * inertia / T_tr


@inline
def _count(histogram: Any, field: Any, scale: float, weight: float) -> None:
    for k in range(len(field)):
        place = field[k] * scale + SPEED_BINS / 2
        if 0 <= place < SPEED_BINS:
            histogram[np.uint64(place)] += weight


@kernel
def snapshot(p: Particles, clock: Any, row: Any, weight: float) -> None:
    """Add the cumulants and distributions of this instant, in units of this instant's temperatures."""
    n, d, k = len(p.motion), len(p.motion[0].v), len(p.body[0].w)
    per_v2 = n / clock.v2
    per_w2 = n / clock.w2 if clock.w2 > 0 else 0.0
    bins = SPEED_BINS / (2 * SPEED_RANGE)
    v_scale, w_scale = bins * math.sqrt(d * per_v2), bins * math.sqrt(k * per_w2)
    v4 = w4 = mixed = aligned = 0.0
    for i in range(n):
        v, w = read(p.motion[i].v), read(p.body[i].w)
        v2, w2 = dot(v, v) * per_v2, dot(w, w) * per_w2
        v4 += v2 * v2
        w4 += w2 * w2
        mixed += v2 * w2
        aligned += dot(v, w) ** 2
        _count(row.velocity, p.motion[i].v, v_scale, weight)
        if per_w2 > 0:
            _count(row.spin, p.body[i].w, w_scale, weight)
    row.sampled += weight
    # The factors 1 + 2 / (degrees of freedom) make the cumulants of a Maxwellian vanish at any n.
    row.a20 += weight * (d / (d + 2) * v4 / n * (1 + 2 / (d * (n - 1))) - 1)
    if per_w2 > 0:
        row.a02 += weight * (k / (k + 2) * w4 / n * (1 + 2 / (k * n)) - 1)
        row.a11 += weight * (mixed / n - 1)
        if d == 3:
            row.a00 += weight * 1.2 * (aligned * per_v2 * per_w2 - mixed / 3) / n
