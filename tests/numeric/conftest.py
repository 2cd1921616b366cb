"""Quadrature of the collision rule. It shares no formula with the package."""

import functools
import itertools
import math
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.linalg import null_space
from scipy.special import roots_genlaguerre, roots_hermitenorm, roots_legendre

from roughgas.numeric import Gas


@functools.cache
def sparse_gaussian_grid(size):
    """Smolyak's rule for a unit Gaussian in `size` dimensions, exact up to degree 7."""
    weights = {}
    for excess in range(max(0, 4 - size), 4):
        factor = (-1) ** (3 - excess) * math.comb(size - 1, 3 - excess) / (2 * math.pi) ** (size / 2)
        for axes in itertools.combinations_with_replacement(range(size), excess):
            rules = [zip(*roots_hermitenorm(1 + axes.count(axis)), strict=True) for axis in range(size)]
            for choice in itertools.product(*rules):
                node = tuple(value for value, _ in choice)
                weights[node] = weights.get(node, 0) + factor * math.prod(weight for _, weight in choice)
    return np.array(list(weights)), np.array(list(weights.values()))


def collide(gas, R, by_centres=False, eta=None, T_tr=1, mass=1):
    """Weighted collisions of a Gaussian gas at T_tr = 1, for quantities that are isotropic about the normal.

    R, T_tr and mass may be pairs, for unlike particles; a spin is then the speed of its particle's surface.
    States have the axes (collision, particle, component). The normal is the first axis of space.
    """
    d, normal = gas.dim, np.array([1.0, 0, 0])
    mass = np.broadcast_to(mass, 2)
    speed, spin = np.sqrt(T_tr / mass), np.sqrt(T_tr / mass * R / gas.q)
    spread = np.ravel([np.outer(speed, [1, 1, d - 2]), np.outer(spin, [d - 2, d - 2, 1])])
    basis = np.diag(spread)[spread > 0].reshape(-1, 2, 2, 3)

    def relative(v, w, with_spin=True):
        return v[:, 0] - v[:, 1] - with_spin * np.cross(w.sum(axis=1), normal)

    # Polar coordinates in the directions that set the angle, a sparse grid in all others.
    steering = relative(basis[:, 0], basis[:, 1], not by_centres)[:, :d].T
    lengths = np.linalg.norm(steering, axis=1)
    others = null_space(steering)
    sticking = gas.q * (1 + gas.rtm) / (2 * (1 + gas.q))
    border = math.atan2(gas.mu * (1 + gas.r) / 2 * lengths[0], sticking * lengths[1])
    nodes, shares = roots_legendre(24)
    pieces = [(0, border), (border, math.pi / 2)]
    theta = np.concatenate([a + (b - a) * (nodes + 1) / 2 for a, b in pieces])
    angular = np.concatenate([(b - a) * shares for a, b in pieces]) * np.cos(theta) * np.sin(theta) ** (d - 2)
    energy, radial = roots_genlaguerre(3, (d - 1) / 2)
    directions = np.stack([-np.cos(theta), np.sin(theta)], axis=1) @ (steering / lengths[:, None])[:2]
    rest, spectator = sparse_gaussian_grid(others.shape[1])
    points = np.multiply.outer(np.sqrt(2 * energy), directions)[:, :, None] + rest @ others.T
    weights = np.einsum("i,j,k->ijk", radial, angular, spectator).ravel()
    v, w = np.tensordot(points.reshape(len(weights), -1), basis, 1).transpose(1, 0, 2, 3)

    g, steer = relative(v, w), relative(v, w, not by_centres)
    coulomb = gas.mu * (1 + gas.r) / 2 * -steer[:, 0] / np.linalg.norm(steer[:, 1:], axis=1)
    eta = np.minimum(sticking, coulomb) if eta is None else np.full(len(g), eta)
    impulse = -g * np.stack([np.full_like(eta, (1 + gas.r) / 2), eta, eta], axis=1)
    impulse = impulse[:, None] * (2 * mass[::-1, None] / mass.sum())
    return SimpleNamespace(
        mean=lambda values: weights @ values / weights.sum(),
        before=(v, w),
        after=(v + impulse * [[1], [-1]], w - np.cross(normal, impulse) / gas.q),
        eta=eta,
        sticking_eta=sticking,
        sliding=coulomb < sticking,
    )


def moments(gas, v, w):
    """Of each particle of unit mass: those whose means are T_tr and T_rot, and the fourth ones."""
    d, k = gas.dim, gas.spin_components
    v2, w2, vw = (v * v).sum(axis=2), gas.q * (w * w).sum(axis=2), (v * w).sum(axis=2)
    fourth = [
        v2**2 / (d * (d + 2)),
        v2 * w2 / (d * k),
        w2**2 / (k * (k + 2)),
        (gas.q * vw**2 - v2 * w2 / 3) * 2 / 15,
    ]
    return np.array([v2 / d, w2 / k, *fourth[: d + 1]])


def sonine_rates(gas, R, T_tr=1.0, mass=1.0):
    """Particle 1's mean change of temperatures and cumulants, as a function of both a20, a11, a02, a00."""
    d, k, sample = gas.dim, gas.spin_components, collide(gas, R, T_tr=T_tr, mass=mass)
    T, spin, mass = np.broadcast_arrays(T_tr, R * T_tr, np.broadcast_to(mass, 2))
    units = np.array([mass, mass, *[mass**2] * (d + 1)])[:, None]
    before, after = (moments(gas, *state) * units for state in (sample.before, sample.after))
    # Sonine's polynomials in c^2 = m v^2 / 2 T_tr and s^2 = I w^2 / 2 T_rot.
    c2, s2 = before[0] * d / (2 * T), before[1] * k / (2 * spin)
    sonine = [
        (c2**2 - (d + 2) * c2 + d * (d + 2) / 4) / 2,
        (d / 2 - c2) * (k / 2 - s2),
        (s2**2 - (k + 2) * s2 + k * (k + 2) / 4) / 2,
        before[-1] * 15 / (8 * T * spin) * 3 / 2,
    ][: d + 1]

    def rates(a):
        weight = 1 + np.einsum("icp,pi->c", sonine, np.broadcast_to(a, (2, d + 1)))
        tr, rot, *fourth = sample.mean(((after - before)[:, :, 0] * weight).T)
        gaussian_share = [2 * T[0] * tr, T[0] * rot + spin[0] * tr, 2 * spin[0] * rot, 0]
        return np.array([tr, rot, *np.subtract(fourth, gaussian_share[: d + 1])])

    return rates


@pytest.fixture
def by_quadrature():
    return sonine_rates


@pytest.fixture
def collisions():
    return collide


@pytest.fixture(params=range(3))
def random_case(request, dim):
    """A gas and an R."""
    draw = np.random.default_rng([request.param, dim]).uniform
    gas = Gas(r=draw(0, 1), mu=10 ** draw(-0.8, 0.5), rtm=draw(-0.9, 1), q=draw(0.2, 0.7), dim=dim)
    return gas, 10 ** draw(-1, 0.3)


@pytest.fixture(params=[2, 3])
def dim(request):
    return request.param
