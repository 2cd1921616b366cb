"""The event-driven engine against the simplest simulator there is, which shares no code with it."""

import dataclasses
import itertools
import math

import numpy as np
import pytest
from scipy.spatial import cKDTree

from roughgas.numeric.system import System
from roughgas.sim.settings import Settings
from roughgas.sim.state import State

R, MU, RTM, Q = 0.9, 0.3, 0.4, 0.4


def impulse(n, g, masses):
    """On the first particle, for the relative velocity g of the contact points."""
    reduced, slip = 1 / (1 / masses).sum(), g - (g @ n) * n
    push, sticking = -(1 + R) * reduced * (g @ n), (1 + RTM) * reduced * Q / (1 + Q)
    return push * n - min(MU * push / np.linalg.norm(slip), sticking) * slip


def all_pairs(x, v, omega, radius, mass, box, rate, dim, count):
    """Every pair, every image, after every collision; in the laboratory's frame, and never wrapped."""
    first, second = np.triu_indices(len(x), 1)
    steps = np.array(list(itertools.product((-1, 0, 1) if box < 7 else (0,), repeat=dim)))
    steps, time = np.pad(steps, ((0, 0), (0, 3 - dim))), 0.0
    reach = (radius[first] + radius[second])[:, None]
    while count:
        dx, dv = (x[first] - x[second])[:, None], (v[first] - v[second])[:, None]
        rows = np.rint(dx[..., 1:2] / box) + steps[:, 1:2]
        dx, dv = dx - rows * box * np.array([rate * time, 1, 0]), dv - rows * box * np.array([rate, 0, 0])
        dx -= box * (np.rint(dx / box) + steps) * [1, 0, 1]
        b, speed = (dx * dv).sum(-1), (dv * dv).sum(-1)
        root = b * b - speed * ((dx * dx).sum(-1) - reach**2)
        times = np.where((b < 0) & (root > 0), (-b - np.sqrt(abs(root))) / speed, np.inf)
        pair, image = np.unravel_index(times.argmin(), times.shape)
        step = min(times.min(), box / 4 / math.sqrt(speed.max()))  # no other image can come into play sooner
        x, time = x + v * step, time + step
        if step == times.min():
            both = [first[pair], second[pair]]
            n = (dx[pair, image] + dv[pair, image] * step) / reach[pair]
            J = impulse(n, dv[pair, image] - np.cross(radius[both] @ omega[both], n), mass[both])
            v[both] += np.outer([1, -1] / mass[both], J)
            omega[both] -= np.outer(1 / (Q * mass[both] * radius[both]), np.cross(n, J))
            count -= 1
    rows = x[:, 1:2] // box
    return x - rows * box * [rate * time, 1, 0], v - rows * box * [rate, 0, 0], omega, time


def in_the_laboratory(state):
    settings, instant = state.settings, state.present()
    order, rate = instant.id.argsort(), settings.reduced.shear_rate
    radius, mass = settings.radii[instant.species[order]], settings.masses[instant.species[order]]
    x, v = (np.pad(a[order], ((0, 0), (0, 3 - a.shape[1]))) for a in (instant.x, instant.v))
    omega = np.pad(instant.w[order], ((0, 0), (3 - instant.w.shape[1], 0))) / radius[:, None]
    unit = math.exp(state.clock["log_unit"] / 2)
    return x, unit * v + x[:, 1:2] * [rate, 0, 0], unit * omega - [0, 0, rate / 2], radius, mass


def settings_of(**given):
    values = {"r": R, "mu": MU, "rtm": RTM, "q": Q, "heating": 0, "T_tr": 1, "T_rot": 0.5} | given
    return Settings(System.from_flat(values), n=values["n"], T_tr=1, T_rot=0.5)


UNLIKE = [[0.5, 1, 2], [0.3, 0.2, 3], [0.4, 3, 1]]
CASES = {
    "disks": {"dim": 2, "n": 70, "nu": 0.34},
    "dilute disks": {"dim": 2, "n": 40, "nu": 0.05},
    "three disks": {"dim": 2, "n": 3, "nu": 0.3},
    "disks that overfill their cells": {"dim": 2, "n": 90, "nu": 0.4, "crowded": 4},
    "spheres": {"dim": 3, "n": 90, "nu": 0.1},
    "five spheres": {"dim": 3, "n": 5, "nu": 0.3},
    "spheres that overfill their cells": {"dim": 3, "n": 80, "nu": 0.3, "crowded": 3},
    "sheared disks": {"dim": 2, "n": 60, "nu": 0.3, "shear_rate": 2.0},
    "dilute disks sheared backwards": {"dim": 2, "n": 40, "nu": 0.05, "shear_rate": -0.5},
    "six sheared disks": {"dim": 2, "n": 6, "nu": 0.3, "shear_rate": 2.0},
    "sheared spheres": {"dim": 3, "n": 80, "nu": 0.1, "shear_rate": 2.0},
    "twelve sheared spheres": {"dim": 3, "n": 12, "nu": 0.2, "shear_rate": -2.0},
    "unlike spheres": {"dim": 3, "n": 100, "nu": 0.06, "species": UNLIKE},
    "unlike sheared disks": {"dim": 2, "n": 70, "nu": 0.3, "species": UNLIKE, "shear_rate": 2.0},
}


@pytest.mark.parametrize("case", CASES)
def test_the_collision_sequence_is_that_of_an_all_pairs_simulator(case, monkeypatch):
    """Chaos would blow up any collision missed or out of turn."""
    monkeypatch.setattr("roughgas.sim.rules.TC", 0.0)
    given = CASES[case]
    source, crowded = State(settings_of(**given)), given.get("crowded", 1)
    source.scatter()
    state = State(settings_of(**given | {"nu": given["nu"] / crowded ** given["dim"]}))
    state.put(source.present())
    state.begin()
    box, rate, count = (
        state.settings.box,
        state.settings.reduced.shear_rate,
        2 * given["n"] // min(crowded, 2),
    )
    x, v, omega, time = all_pairs(*in_the_laboratory(state), box, rate, given["dim"], count)

    assert state.advance(count) and state.clock["count"] == count
    ours = in_the_laboratory(state)
    assert math.exp(state.clock["log_time"]) == pytest.approx(time, rel=1e-6)
    assert rate == 0 or abs(rate * time) > 0.5, "the box has not been redrawn"
    assert np.sin(np.pi * (ours[0] - x) / box) == pytest.approx(0, abs=1e-5)
    assert ours[1] == pytest.approx(v, abs=1e-5)
    assert ours[2] == pytest.approx(omega, abs=1e-5)


@pytest.mark.parametrize("case", ["disks", "dilute disks", "spheres", "unlike spheres"])
def test_what_is_skipped_between_two_kicks_holds_no_collision(case, monkeypatch):
    """These kicks are too weak to matter, but after each only the particles about to act are looked at."""
    monkeypatch.setattr("roughgas.sim.rules.TC", 0.0)
    given = CASES[case]
    state = State(dataclasses.replace(settings_of(**given, heating=1e-40), kicks=16))
    state.scatter()
    state.begin()
    start = in_the_laboratory(state)
    assert state.advance(2 * given["n"])
    _, v, omega, _ = all_pairs(*start, state.settings.box, 0.0, given["dim"], state.clock["count"])
    ours = in_the_laboratory(state)
    assert ours[1] == pytest.approx(v, abs=1e-4)
    assert ours[2] == pytest.approx(omega, abs=1e-4)


@pytest.mark.parametrize(
    "given",
    [{"dim": 2, "nu": 0.6}, {"dim": 3, "nu": 0.45}, {"dim": 2, "nu": 0.5, "species": UNLIKE}],
    ids=str,
)
def test_nothing_overlaps_after_a_strain_of_1000(given):
    state, strain, gaps = State(settings_of(n=200, shear_rate=1.0, **given)), 0.0, []
    state.scatter()
    state.begin()
    box, dim = state.settings.box, given["dim"]

    def look():
        instant = state.present()
        steps = np.array(list(itertools.product((-2, -1, 0, 1, 2), *[(-1, 0, 1)] * (dim - 1))), float)
        steps[:, 0] += instant.tilt * steps[:, 1]
        distance, other = cKDTree((instant.x + box * steps[:, None]).reshape(-1, dim)).query(instant.x, 8)
        radius = state.settings.radii[instant.species]
        gaps.append((distance - radius[:, None] - radius[other % len(radius)])[:, 1:].min())

    while strain < 1000:
        state.advance(1e9, watch=look, every=20_000)
        strain = math.exp(state.clock["log_time"]) * state.settings.reduced.shear_rate
    assert len(gaps) > 20 and -1e-10 < min(gaps) < 1e-3
