"""What both engines record: tick by tick, collision by collision, and in snapshots.

A new measurement is a field here, the line that adds to it, and an entry in the table of observables.
"""

import math
from typing import Any

import numpy as np

from roughgas.numeric.mixture import MOST_SPECIES
from roughgas.sim.compilation import inline, routine
from roughgas.sim.physics.box import Box, peculiar, slid
from roughgas.sim.physics.collision import Contacts, collide
from roughgas.sim.physics.driving import Forcing, temperatures
from roughgas.sim.physics.particles import Particles, grain, survey
from roughgas.sim.physics.vectors import Vector, dot, plus, read, times, write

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
    ("impulse", float, (3, 3)),  # likewise of the pressure tensor
    ("shear_work", float),  # as a rise of T_tr
    ("loss", float),  # the fall of T_tr in collisions
    ("spin_loss", float),  # of T_rot
    ("stirring", float),  # the rise of T_rot if each change of a spin were independent of that spin
]
_OVER_COLLISIONS = [
    ("collisions", int),
    ("tc", int),  # those that the TC rule made elastic
    ("sliding", int),  # of the others, as is rt
    ("rt", float),
    ("gamma", int, (ANGLE_BINS,)),
    ("gamma12", int, (ANGLE_BINS,)),
]
_OVER_SNAPSHOTS = [
    ("sampled", float),  # their weight, which each of the others carries too
    *((name, float) for name in ("a20", "a11", "a02", "a00")),
    ("kinetic", float, (3, 3)),  # the mean of m v v, over T_tr
    ("mean_spin", float),
    ("velocity", float, (SPEED_BINS,)),
    ("spin", float, (SPEED_BINS,)),
]
_BY_SPECIES = ("species_T_tr", "species_T_rot")  # over snapshots too, in units of T_tr
ENDS = ("log_time", "log_T_tr", "R")  # no sums, but the state at the end of the stretch


def row_type(mixed: bool) -> np.dtype[np.void]:
    """All mixtures have rows of one width, and so share their compiled code."""
    by_species = [(name, float, (MOST_SPECIES if mixed else 1,)) for name in _BY_SPECIES]
    fields = _OVER_TICKS + _OVER_COLLISIONS + _OVER_SNAPSHOTS + by_species + [(name, float) for name in ENDS]
    return np.dtype(fields, align=True)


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
def bounce(
    p: Particles, box: Box, contacts: Contacts, i: int, j: int, n: Vector, elastic: bool, clock: Any, row: Any
) -> tuple[Vector, Vector]:
    """Let i and j collide along the normal `n`, and record it. Returns the changes of their velocities."""
    a, b, now = grain(p, i), grain(p, j), clock.now
    law = contacts.laws[len(contacts.laws) - 1 if elastic else a.species * len(p.species) + b.species]
    v1, v2, w1, w2 = p.motion[i].v, p.motion[j].v, p.body[i].w, p.body[j].w
    c12, w_sum = peculiar(box, plus(read(v1), -1.0, read(v2)), now), plus(read(w1), 1.0, read(w2))
    # The flow adds the difference of its velocities at the two centres, and its own spin.
    distance = a.radius + b.radius
    v12 = slid(box, c12, box.rate * distance * n[1])
    spins = w_sum if box.sheared is None else (w_sum[0], w_sum[1], w_sum[2] - 0.5 * box.rate * distance)
    hit = collide(law, n, v12, spins, contacts.curves)
    mass = 2 * a.mass * b.mass / (a.mass + b.mass)
    first, second = mass / a.mass, mass / b.mass
    dv = peculiar(box, hit.dv, -now)
    write(v1, plus(read(v1), first, dv))
    write(v2, plus(read(v2), -second, dv))
    write(w1, plus(read(w1), first, hit.dw))
    write(w2, plus(read(w2), second, hit.dw))

    # The energies are step functions, so these sums give their time integrals exactly.
    dv2 = 2 * mass * dot(hit.dv, plus(c12, 1.0, hit.dv))
    dw2 = 2 * mass * dot(hit.dw, plus(w_sum, 1.0, hit.dw))
    time = now + clock.offset
    clock.v2 += dv2
    clock.w2 += dw2
    clock.v2_lag += dv2 * time
    clock.w2_lag += dw2 * time
    clock.loss -= 2 * mass * dot(hit.dv, plus(v12, 1.0, hit.dv))
    clock.spin_loss -= 2 * mass * dot(hit.dw, plus(spins, 1.0, hit.dw))
    clock.stirring += 2 * mass * dot(hit.dw, hit.dw)
    for k in range(len(v1)):
        for m in range(len(v1)):
            clock.impulse[k, m] += mass * distance * hit.dv[k] * n[m]
    clock.count += 1
    row.collisions += 1
    row.tc += elastic
    row.sliding += hit.sliding
    row.rt += 0.0 if elastic else hit.rt
    sideways = plus(v12, hit.approach, n)
    row.gamma[_angle_bin(hit.approach, hit.slip)] += 1
    row.gamma12[_angle_bin(hit.approach, math.sqrt(dot(sideways, sideways)))] += 1
    return times(first, hit.dv), times(-second, hit.dv)


@routine
def record_end(forcing: Forcing, clock: Any, row: Any) -> None:
    T_tr, T_rot = temperatures(forcing, clock)
    row.log_time, row.log_T_tr, row.R = clock.log_time, clock.log_unit + math.log(T_tr), T_rot / T_tr


@inline
def record(
    p: Particles, box: Box, forcing: Forcing, clock: Any, row: Any, time: float, energy: float
) -> None:
    """Close a tick that has lasted `time`, and began with v2 + q w2 = `energy`."""
    per_v2, per_w2 = forcing.per_v2, forcing.per_w2
    if box.sheared is not None:  # free flight has changed the sums too, evenly over the tick
        v2, w2 = clock.v2, clock.w2
        survey(p, box, clock, (0.0, 0.0, 0.0), 1.0)
        clock.v2_lag += 0.5 * time * (clock.v2 - v2)
        clock.w2_lag += 0.5 * time * (clock.w2 - w2)
        row.shear_work += (clock.v2 + clock.loss + forcing.q * (clock.w2 + clock.spin_loss) - energy) * per_v2
    T_tr, T_rot = abs(clock.v2 - clock.v2_lag / time) * per_v2, abs(clock.w2 - clock.w2_lag / time) * per_w2
    unit = T_tr if forcing.cooling else 1.0
    duration = time * math.sqrt(unit)
    row.ticks += 1
    row.duration += duration
    row.T_tr += duration * T_tr / unit
    row.T_rot += duration * T_rot / unit
    row.T_tr_32 += duration * (T_tr / unit) ** 1.5
    row.loss += clock.loss * per_v2 / unit
    row.spin_loss += clock.spin_loss * per_w2 / unit
    row.stirring += clock.stirring * per_w2 / unit
    clock.v2_lag = clock.w2_lag = clock.loss = clock.spin_loss = clock.stirring = 0.0
    dim = len(p.motion[0].v)
    for k in range(dim):
        for m in range(dim):
            impulse = clock.impulse[k, m] * per_v2 / math.sqrt(unit)
            row.impulse[k, m] += dim * impulse
            row.virial += impulse * (k == m)
            clock.impulse[k, m] = 0.0

    clock.unpaid += time * forcing.kicked
    latest = math.log(time) - 0.5 * clock.log_unit
    clock.log_time = max(clock.log_time, latest) + math.log1p(math.exp(-abs(clock.log_time - latest)))
    record_end(forcing, clock, row)


@inline
def _count(histogram: Any, a: Vector, components: int, weight: float) -> None:
    """For a vector of unit mean square."""
    for k in range(components):
        place = a[2 if components == 1 else k] * math.sqrt(components) * (SPEED_BINS / (2 * SPEED_RANGE))
        if abs(place) < SPEED_BINS / 2 - 1e-9:
            histogram[np.uint64(place + SPEED_BINS / 2)] += weight


@inline
def _thermal(p: Particles, box: Box, clock: Any, i: int) -> tuple[int, Vector, Vector]:
    """A particle's species, and its velocity and spin about the means."""
    (species, _, radius), w = grain(p, i), read(p.body[i].w)
    w = w if box.sheared is None else (w[0], w[1], w[2] - radius * clock.mean_spin)
    return species, peculiar(box, read(p.motion[i].v), clock.now), w


@routine
def snapshot(p: Particles, box: Box, forcing: Forcing, clock: Any, row: Any, weight: float) -> None:
    """Add the shape of this instant's distribution, with each species in units of its own temperatures."""
    n, d, k, kinds = len(p.motion), len(p.motion[0].v), len(p.body[0].w), len(p.species)
    for s in range(kinds):
        p.species[s].v2 = p.species[s].w2 = 0.0
    squares = products = (0.0, 0.0, 0.0)
    turning = inertia = T_tr = 0.0
    for i in range(n):
        species, v, w = _thermal(p, box, clock, i)
        own = p.species[species]
        own.v2 += dot(v, v)
        own.w2 += dot(w, w)
        squares = plus(squares, own.mass, (v[0] * v[0], v[1] * v[1], v[2] * v[2]))
        products = plus(products, own.mass, (v[1] * v[2], v[0] * v[2], v[0] * v[1]))
        turning += own.mass * own.radius * w[2]
    for s in range(kinds):
        own = p.species[s]
        T_tr += own.mass * own.v2 / (d * own.freedom) * own.count / n
        inertia += own.count * own.mass * own.radius**2
    for s in range(kinds):
        own = p.species[s]
        row.species_T_tr[s] += weight * own.mass * own.v2 / (d * own.freedom * T_tr)
        row.species_T_rot[s] += weight * own.mass * own.w2 * forcing.per_w2 * n / (own.count * T_tr)
        own.v2 = math.sqrt(own.count / own.v2) if own.v2 > 0 else 0.0  # from here on, the scales
        own.w2 = math.sqrt(own.count / own.w2) if own.w2 > 0 and clock.w2 > 0 else 0.0
    for a in range(d):
        for b in range(d):
            entry = squares[a] if a == b else products[3 - a - b]
            row.kinetic[a, b] += weight * d * entry / (squares[0] + squares[1] + squares[2])
    mean_spin = turning / inertia + clock.mean_spin - 0.5 * box.rate
    row.mean_spin += weight * mean_spin / (math.sqrt(T_tr) if forcing.cooling else 1.0)

    v4 = w4 = mixed = aligned = spinning = 0.0
    for i in range(n):
        species, v, w = _thermal(p, box, clock, i)
        own = p.species[species]
        v, w = times(own.v2, v), times(own.w2, w)
        v4 += dot(v, v) ** 2
        w4 += dot(w, w) ** 2
        mixed += dot(v, v) * dot(w, w)
        aligned += dot(v, w) ** 2
        _count(row.velocity, v, d, weight)
        if own.w2 > 0:
            spinning += 1
            _count(row.spin, w, k, weight)
    row.sampled += weight
    # The factors 1 + 2 / (a species' degrees of freedom) make a Maxwellian's cumulants vanish at any n.
    row.a20 += weight * (d / (d + 2) * v4 / n * (1 + 2 * kinds / (d * (n - 1))) - 1)
    if spinning > 0:
        row.a02 += weight * (k / (k + 2) * w4 / spinning * (1 + 2 * kinds / (k * n)) - 1)
        row.a11 += weight * (mixed / spinning - 1)
        if d == 3:
            row.a00 += weight * 1.2 * (aligned - mixed / 3) / spinning
