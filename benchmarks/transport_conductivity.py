"""Measures the conductivity and the Dufour term of a driven gas, with no Sonine polynomial and no Gaussian.

Let T_tr grow as exp(warming x) and the density as exp(thickening x). In units of the local thermal speed the
gas then looks the same at every x, so one well-mixed cell stands for all of it. A flight along x shrinks a
particle's velocity and spin in those units, and changes how common its kind is. Its partner in a collision
stands a diameter away, where speeds and density differ. That is the Enskog equation itself, solved here by
Monte Carlo with the simulator's collision rule. The heat flux is counted as it passes.
"""

import argparse
import math

import numba
import numpy as np

from roughgas import Gas, collision_frequency, steady_state, transport
from roughgas.sim.physics.collision import Law, collide
from roughgas.sim.physics.vectors import dot, plus, times

PARTICLES = 4000
STEP = 0.2  # of a collision time
BLOCK = 40  # collision times between samples, many more than the heat flux remembers
FASTEST = 8.0  # no normal speed in a collision is larger: this is 5.7 standard deviations
# The change of ln T_tr or ln n over a free path and 0.7 radii. The nonlinear part of the response grows as
# its square, and is about 10% at three or four times this gradient, in a dilute and in a dense gas.
GRADIENT = 0.02


@numba.njit(inline="always")
def row(table, i):
    return table[i, 0], table[i, 1], table[i, 2]


@numba.njit
def flux(v, w, q):
    """Stop the mean flow, which the gradient of pressure starts. Returns the sums of v_x E and of v^2."""
    drift, carried, squares = (0.0, 0.0, 0.0), 0.0, 0.0
    for i in range(len(v)):
        drift = plus(drift, 1 / len(v), row(v, i))
    for i in range(len(v)):
        v[i, 0], v[i, 1], v[i, 2] = own = plus(row(v, i), -1.0, drift)
        carried += own[0] * (dot(own, own) + q * dot(row(w, i), row(w, i))) / 2
        squares += dot(own, own)
    return carried, squares


@numba.njit
def fly(v, w, dim, warming, thickening, heating, time, rng):
    """Flights and kicks for a short time."""
    thinning, kick = (thickening + warming / 2) * time, math.sqrt(heating * time)
    for i in range(len(v)):
        if rng.random() < thinning * v[i, 0]:  # fewer come from the thin side, and more from the dense one
            j = int(rng.random() * len(v))
            while rng.random() * FASTEST > -v[j, 0]:
                j = int(rng.random() * len(v))
            v[i, 0], v[i, 1], v[i, 2] = row(v, j)
            w[i, 0], w[i, 1], w[i, 2] = row(w, j)
    for i in range(len(v)):
        shrink = 1 / (1 + warming / 2 * v[i, 0] * time)
        for axis in range(3):
            v[i, axis] = v[i, axis] * shrink + (kick * rng.standard_normal() if axis < dim else 0.0)
            w[i, axis] *= shrink


@numba.njit
def collisions(v, w, dim, law, warming, crowding, trials, rng):
    """Returns the energy handed along x. Only the particle at x = 0 changes, not its distant partner."""
    n, handed, drift, bound = len(v), 0.0, 0.0, FASTEST * (1 + 2 * crowding)
    for _ in range(int(trials * n * bound + rng.random())):
        i, j, needed = int(rng.random() * n), int(rng.random() * n), rng.random() * bound
        v1, v2 = row(v, i), row(v, j)
        apart = plus(v1, -1.0, v2)
        if needed > (math.sqrt(dot(apart, apart)) + warming * FASTEST) * (1 + 2 * crowding):
            continue  # whatever the normal
        turn, height = 2 * math.pi * rng.random(), 2 * rng.random() - 1 if dim == 3 else 0.0
        ring = math.sqrt(1 - height**2)
        normal = (ring * math.cos(turn), ring * math.sin(turn), height)
        speed = 1 - warming * normal[0] * (1 - warming * normal[0] / 2)  # at x = -2 normal_x
        v2, w1, w2 = times(speed, v2), row(w, i), times(speed, row(w, j))
        if needed < -dot(plus(v1, -1.0, v2), normal) * (1 - 2 * crowding * normal[0]):
            impact = collide(law, normal, plus(v1, -1.0, v2), plus(w1, 1.0, w2))
            gap = dot(impact.dv, plus(v1, 1.0, v2)) + law.q * dot(impact.dw, plus(w1, -1.0, w2))
            # Half the difference of the two gains crosses a radius. The work on the mean flow is no heat.
            handed += normal[0] * (gap / 2 - impact.dv[0] * drift)
            drift += impact.dv[0] / n
            v[i, 0], v[i, 1], v[i, 2] = plus(v1, 1.0, impact.dv)
            w[i, 0], w[i, 1], w[i, 2] = plus(w1, 1.0, impact.dw)
    return handed


def measured(gas, of, blocks, seed=0, gradient=GRADIENT):
    """The conductivity or the dufour at T_tr = 1, and its standard error. Radius and mass must be 1."""
    rng, state, frequency = np.random.default_rng(seed), steady_state(gas), collision_frequency(gas, 1.0)
    gradient, time = gradient / (1 / frequency + 0.7), STEP / frequency
    warming, thickening = (gradient, 0.0) if of == "conductivity" else (0.0, gradient)
    # The contact value belongs to the point of contact, which lies half as far as the partner.
    denser = Gas(gas.r, gas.mu, gas.rtm, nu=gas.nu * 1.000001, dim=gas.dim).contact_value
    crowding = thickening * (1 + math.log(denser / gas.contact_value) / 2e-6)
    heating = state.T_tr**-1.5  # which makes T_tr about 1
    law = Law(gas.r, gas.mu, gas.rtm, gas.q)
    v, w = rng.standard_normal((2, PARTICLES, 3))
    w *= math.sqrt(state.R / gas.q)
    if gas.dim == 2:
        v[:, 2] = w[:, :2] = 0
    samples = np.zeros((blocks + 1, 2))
    for sample in samples:
        for _ in range(round(BLOCK / STEP)):
            before = flux(v, w, gas.q)
            fly(v, w, gas.dim, warming, thickening, heating, time, rng)
            middle = np.add(before, flux(v, w, gas.q)) / 2  # of a sawtooth, for both sums
            handed = collisions(v, w, gas.dim, law, warming, crowding, STEP * math.sqrt(math.pi), rng)
            sample += middle[0] + handed / time, middle[1] / gas.dim
    current, T_tr = (samples[1:] * STEP / (BLOCK * PARTICLES)).T
    values = -current / T_tr.mean() ** 1.5 / gradient * (gas.number_density if warming else 1)
    return values.mean(), values.std(ddof=1) / math.sqrt(blocks)


CASES = [  # dim, nu, r, mu, rtm
    (3, 0.02, 0.9, 0.3, 0.4),
    (3, 0.02, 0.9, 1.0, 1.0),
    (3, 0.3, 0.9, 0.1, 0.4),
    (3, 0.3, 0.9, 0.3, 0.4),
    (3, 0.3, 0.9, 1.0, 1.0),
    (2, 0.05, 0.9, 0.3, 0.4),
    (2, 0.05, 0.9, 1.0, 1.0),
    (2, 0.4, 0.9, 0.1, 0.4),
    (2, 0.4, 0.9, 0.3, 0.4),
    (2, 0.4, 0.9, 1.0, 1.0),
]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--blocks", type=int, default=160, help="samples for each case")
    parser.add_argument("--gradient", type=float, default=GRADIENT)
    parser.add_argument("--of", choices=["conductivity", "dufour"], default="conductivity")
    args = parser.parse_args()
    print("| dim | nu | r | mu | rtm | measured | derived | derived / measured - 1 | smooth, same r |")
    print("|---" * 9 + "|")
    for seed, (dim, nu, r, mu, rtm) in enumerate(CASES):
        gas = Gas(r, mu, rtm, nu=nu, dim=dim)
        value, error = measured(gas, args.of, args.blocks, seed, args.gradient)
        derived, smooth = (
            getattr(transport(each, spin_anisotropy=False), args.of)
            for each in (gas, Gas(r, 0, -1, nu=nu, dim=dim))
        )
        cells = [dim, nu, r, mu, rtm, f"{value:.4f} +- {error:.4f}", f"{derived:.4f}"]
        cells += [f"{derived / value - 1:+.1%} +- {abs(error / value):.1%}", f"{smooth / value - 1:+.1%}"]
        print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main()
