"""The nodes of the quadrature in shear, and a contact law in the form that it takes."""

import functools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric.errors import Array
from roughgas.numeric.laws import Rebound

MOST_RAYS = 48  # in one piece of one half-plane
DEGREE = 4  # of the polynomials that stand for a curve with many points
COLDEST, MOST_STRETCHED = 10, 4  # of `difficulty`. Beyond these the grid grows no further


class Accuracy(NamedTuple):
    error: float  # relative
    fineness: float  # the factor on the number of nodes in each angle that achieves it
    misfit: float  # of a law's polynomials. It is orthogonal to what it multiplies, and so may be larger
    tolerance: float  # of the solvers


FINE = Accuracy(1e-6, 1.1, 3e-5, 5e-8)
QUICK = Accuracy(1e-2, 0.58, 1e-2, 3e-6)  # for fits, to which a smooth error does no harm
ROUGH = Accuracy(3e-2, 0.42, 1e-1, 1e-3)  # for Jacobians


class Pieces(NamedTuple):
    """The slip that a contact loses, incidence less rebound, as polynomials in incidence - starts."""

    starts: Array
    coefficients: Array  # a row for each piece, with the highest power first
    least_rays: Array  # that a piece needs however narrow it is: more if it is curved


def pieces_of(curve: Rebound, allowed: float) -> Pieces:
    """As few pieces as follow the curve. One with few points, such as Walton's, is followed exactly."""
    knots, lost = curve.incidence, curve.incidence - curve.rebound
    slopes = np.diff(lost) / np.diff(knots)
    slopes[np.abs(slopes) < 1e-14] = 0  # round-off, which would outgrow a very small mu

    def fitted(first: int, last: int) -> list[tuple[float, Array]]:
        if last == first + 1:
            return [(knots[first], np.array([*np.zeros(DEGREE - 1), slopes[first], lost[first]]))]
        nodes, weights = _gauss(DEGREE + 1)
        low, width = knots[first:last, None], np.diff(knots[first : last + 1])[:, None]
        at = (low + width * nodes).ravel()
        root = np.sqrt((width * weights).ravel() / (2 + at**2) ** 1.5)  # of how often an incidence occurs
        span = knots[last] - knots[first]
        basis, values = np.vander((at - knots[first]) / span, DEGREE + 1), np.interp(at, knots, lost)
        best = np.linalg.lstsq(basis * root[:, None], values * root)[0]
        misfit = (basis @ best - values) * root
        if np.linalg.norm(misfit) <= allowed * np.interp(1.0, knots, np.maximum.accumulate(np.abs(lost))):
            return [(knots[first], best / span ** np.arange(DEGREE, -1, -1))]
        # Cut at the sharpest kink, but not so near an end that little is gained.
        inner = knots[first + 1 : last]
        kinks = np.abs(np.diff(slopes[first:last])) * (inner - knots[first]) * (knots[last] - inner)
        cut = first + 1 + int(np.argmax(kinks))
        return fitted(first, cut) + fitted(cut, last)

    end = len(knots) - 2
    starts, coefficients = zip(*(fitted(0, end) if end else []), *fitted(end, end + 1), strict=True)
    return Pieces(np.array(starts), np.array(coefficients), 2.0 + 2 * (np.array(coefficients)[:, 0] != 0))


@functools.cache
def _gauss(count: int) -> tuple[Array, Array]:
    """Gauss and Legendre's nodes and weights on (0, 1), after Golub and Welsch."""
    k = np.arange(1, count)
    nodes, vectors = np.linalg.eigh(np.diag(k / np.sqrt(4 * k**2 - 1), -1))
    return (nodes + 1) / 2, vectors[0] ** 2


@functools.cache
def _gauss_rules() -> Array:
    rules = np.zeros((MOST_RAYS + 1, 2, MOST_RAYS))
    for count in range(1, MOST_RAYS + 1):
        rules[count, :, :count] = _gauss(count)
    return rules


@functools.cache
def _normals(azimuths: int, elevations: int) -> Array:
    """Rows of cos and sin of both angles, and the weight, for a quarter of the sphere or half the circle.

    The rest follows by symmetry.
    """
    azimuth = (np.arange(azimuths) + 0.5) * np.pi / azimuths
    heights, shares = np.zeros(1), np.ones(1)
    if elevations:
        nodes, weights = _gauss(2 * elevations)
        heights, shares = 2 * nodes[elevations:] - 1, 4 * weights[elevations:]
    return np.array(
        [
            (math.cos(a), math.sin(a), math.sqrt(1 - z**2), z, share * 2 * np.pi / azimuths)
            for a in azimuth
            for z, share in zip(heights, shares, strict=True)
        ]
    )


class Grid(NamedTuple):
    """The nodes. The numbers of rays are fixed on first use, so that nearby states get smooth results."""

    law: Pieces
    normals: Array
    rules: Array
    fineness: float
    rays: NDArray[np.int8]  # by normal, half-plane and piece of the law


def difficulty(state: Sequence[float], shear_rate: float) -> tuple[float, float]:
    """The flow across a particle over the least thermal speed; and the greatest over the least, less 1."""
    xx, yy, _, xy = state[:4]
    major = (xx + yy) / 2 + math.hypot((xx - yy) / 2, xy)
    minor = (xx * yy - xy**2) / major
    return (abs(shear_rate) + 2 * abs(state[8])) / math.sqrt(2 * minor), abs(math.sqrt(major / minor) - 1)


def grid_for(state: Sequence[float], shear_rate: float, law: Pieces, dim: int, fineness: float) -> Grid:
    """The numbers are fitted to the convergence in each angle; benchmarks/shear_quadrature.py checks them."""
    mach, stretch = map(min, difficulty(state, shear_rate), (COLDEST, MOST_STRETCHED))

    def nodes(least: float, by_mach: float, by_stretch: float) -> int:
        return math.ceil(fineness * (least + math.hypot(by_mach, by_stretch)))

    azimuths = nodes(5, 6 * mach**0.7 + mach**2 / (1 + mach / 3), 13 * stretch**0.9)
    if dim == 2:  # where nodes are cheap
        normals, planes = _normals(2 * azimuths, 0), 2
    else:
        normals = _normals(azimuths, nodes(2.6, 1.9 * mach**0.55, 5 * stretch**0.7))
        planes = 2 * nodes(3.5, 3 * mach**0.6, 5.5 * stretch**0.8)  # in opposite pairs
    rays = np.zeros((len(normals), planes, len(law.starts)), np.int8)
    return Grid(law, normals, _gauss_rules(), fineness, rays)
