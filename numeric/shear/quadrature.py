"""What is left of the collision integrals in shear: a sum over normals, and over the directions of g.

g is mapped to a Gaussian z of unit covariance, so that no anisotropy makes the integrand narrow. The rays
from z = 0 are grouped into half-planes that hold the normal; a monolayer has two. In each, a ray's angle
rises with the incidence, so the kinks of the contact law cut it into smooth pieces, with a Gauss rule each.

The same steps run on arrays, which needs no compiler, or in compiled loops, which is ten times as quick.
"""

import functools
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from roughgas.numeric.elementary import teach_numba, where
from roughgas.numeric.errors import Array
from roughgas.numeric.generated.shear import contact_gaussian, contact_rates, ray_2d, ray_3d
from roughgas.numeric.kernels import PATIENCE
from roughgas.numeric.shear.grid import DEGREE, MOST_RAYS, Grid

Real = Any  # a float in the loops, and otherwise an array
REACH = 6.0  # rays that pass further than this from the Gaussian's centre carry less than 1e-8 of it
MOMENTS, RESULTS = 10, 14  # how many values `ray_3d` and `contact_rates` return
PER_CALL, PER_RAY = 1e-3, 1e-7  # the seconds that arrays lose against the loops
GRAZING = 1e100  # an incidence that stands for infinity


class HalfPlane(NamedTuple):
    """At an angle from the normal, a unit of z is g = (-lean sin - upright cos, g_t sin, g_s sin)."""

    weight: Real
    g_t: Real
    g_s: Real
    lean: Real
    upright: Real
    centre_sin: Real  # the Gaussian's centre, projected on the plane
    centre_cos: Real


def _half_plane(gaussian: tuple[Real, ...], index: Real, planes: int) -> HalfPlane:
    """The planes go all round the normal, unless the Gaussian lies wholly to one side."""
    L00, L10, L11, L20, L21, L22, centre_t, centre_s, centre_n = gaussian
    if planes == 2:
        turn, weight = index * np.pi, 1.0
    else:
        offset = np.sqrt(centre_t**2 + centre_s**2)
        fan = where(offset > REACH, 2 * np.arcsin(REACH / np.maximum(offset, REACH)), 2 * np.pi)
        aim = where(offset > REACH, np.arctan2(centre_s, centre_t), 0.0)
        turn, weight = aim + fan * ((index + 0.5) / planes - 0.5), fan / planes
    t, s = np.cos(turn), np.sin(turn)
    weight = weight * np.exp(-((centre_t * s - centre_s * t) ** 2) / 2)
    return HalfPlane(
        weight, L00 * t, L10 * t + L11 * s, L20 * t + L21 * s, L22, centre_t * t + centre_s * s, centre_n
    )


def _window(plane: HalfPlane) -> tuple[Real, Real, Real]:
    """The distance of the centre, and the angles between which rays pass near it."""
    distance = np.sqrt(plane.centre_sin**2 + plane.centre_cos**2)
    aim = np.pi / 2 - np.arctan2(plane.centre_cos, plane.centre_sin)
    half = where(distance > REACH, np.arcsin(REACH / np.maximum(distance, REACH)), 2 * np.pi)
    return distance, aim - half, aim + half


def _angle(plane: HalfPlane, incidence: Real, first: Real, last: Real) -> Real:
    slip = np.sqrt(plane.g_t**2 + plane.g_s**2)
    return np.minimum(
        np.maximum(np.arctan2(incidence * plane.upright, slip - incidence * plane.lean), first), last
    )


def _ray_count(width: Real, distance: Real, fineness: float, least: Real) -> Real:
    wanted = fineness * (least + 3.2 * width) + np.sqrt(fineness) * width * distance
    return np.minimum(np.ceil(wanted), MOST_RAYS)


def _ray(
    q: float, plane: HalfPlane, angle: Real, start: Real, polynomial: Real, planes: int
) -> tuple[Real, tuple[Real, ...]]:
    """A ray's weight and moments, on the piece of the law that has this `start` and `polynomial`."""
    sin, cos = np.sin(angle), np.cos(angle)
    approach = plane.lean * sin + plane.upright * cos
    incidence = np.sqrt(plane.g_t**2 + plane.g_s**2) * sin / approach
    lost = polynomial[0]
    for power in range(1, DEGREE + 1):
        lost = lost * (incidence - start) + polynomial[power]
    along, across = (
        plane.centre_sin * sin + plane.centre_cos * cos,
        plane.centre_sin * cos - plane.centre_cos * sin,
    )
    weight = plane.weight * np.exp(-(across**2) / 2)
    if planes == 2:
        return weight, ray_2d(q, lost / incidence, along, -approach, plane.g_t * sin, plane.g_s * sin)
    return weight * sin, ray_3d(q, lost / incidence, along, -approach, plane.g_t * sin, plane.g_s * sin)


def _on_arrays(constants: tuple[float, ...], grid: Grid) -> Array:
    """The axes are those of `grid.rays`, until each entry is replaced by its rays."""
    law, (normals, planes, _) = grid.law, grid.rays.shape
    normal = grid.normals.T[:4, :, None, None]
    plane = _half_plane(contact_gaussian(*constants, *normal), np.arange(planes)[:, None], planes)
    distance, first, last = _window(plane)
    edges = _angle(plane, np.append(law.starts, GRAZING), first, last)
    widths = np.diff(edges)
    wanted = _ray_count(widths, distance, grid.fineness, law.least_rays)
    np.copyto(grid.rays, wanted, casting="unsafe", where=(grid.rays == 0) & (widths > 0))

    counts = np.where(widths > 0, grid.rays, 0).ravel().astype(int)
    at = i, j, piece = np.unravel_index(owner := np.repeat(np.arange(counts.size), counts), grid.rays.shape)
    node, share = grid.rules[counts[owner], :, np.arange(owner.size) - (np.cumsum(counts) - counts)[owner]].T
    rays = HalfPlane(*(np.broadcast_to(each, (normals, planes, 1))[i, j, 0] for each in plane))
    angle = edges[at] + widths[at] * node
    weight, values = _ray(constants[1], rays, angle, law.starts[piece], law.coefficients[piece].T, planes)
    moments = (np.bincount(i, weight * widths[at] * share * value, normals) for value in values)
    return np.array(contact_rates(*constants, *grid.normals.T[:4], *moments)) @ grid.normals[:, 4]


def _in_loops(constants: tuple[float, ...], grid: Grid, m: Array, total: Array) -> None:
    law, (normals, planes, pieces) = grid.law, grid.rays.shape
    for i in range(normals):
        contact = (*constants, grid.normals[i, 0], grid.normals[i, 1], grid.normals[i, 2], grid.normals[i, 3])
        gaussian = contact_gaussian(*contact)
        for n in range(MOMENTS):
            m[n] = 0
        for j in range(planes):
            plane = _half_plane(gaussian, j, planes)
            distance, first, last = _window(plane)
            high = max(first, 0.0)
            for piece in range(pieces):
                low, high = (
                    high,
                    _angle(plane, law.starts[piece + 1] if piece + 1 < pieces else GRAZING, first, last),
                )
                if high <= low:
                    continue
                if grid.rays[i, j, piece] == 0:
                    grid.rays[i, j, piece] = _ray_count(
                        high - low, distance, grid.fineness, law.least_rays[piece]
                    )
                count, polynomial = grid.rays[i, j, piece], law.coefficients[piece]
                for k in range(count):
                    angle = low + (high - low) * grid.rules[count, 0, k]
                    weight, values = _ray(constants[1], plane, angle, law.starts[piece], polynomial, planes)
                    for n in range(MOMENTS):
                        m[n] += weight * (high - low) * grid.rules[count, 1, k] * values[n]
        shares = contact_rates(*(*contact, m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8], m[9]))
        for n in range(RESULTS):
            total[n] += grid.normals[i, 4] * shares[n]


@functools.cache
def _compiled_loops() -> Callable[..., None] | None:
    from numba.extending import register_jitable

    from roughgas.numeric.compiler import AVAILABLE, jit

    teach_numba()
    for step in (
        _half_plane,
        _window,
        _angle,
        _ray_count,
        _ray,
        contact_gaussian,
        ray_2d,
        ray_3d,
        contact_rates,
    ):
        register_jitable(error_model="numpy", forceinline=True)(step)
    return jit(_in_loops) if AVAILABLE else None


class _Integrator:
    """Turns to the compiler once arrays have lost as much time as `Kernel` allows."""

    def __init__(self) -> None:
        self.lost = 0.0

    def __call__(self, constants: tuple[float, ...], grid: Grid) -> Array:
        """The integrals of `contact_rates` over all unit normals. `constants` are its first arguments."""
        if self.lost < PATIENCE or not (loops := _compiled_loops()):
            with np.errstate(all="ignore"):
                total = _on_arrays(constants, grid)
            self.lost += PER_CALL + PER_RAY * int(grid.rays.sum())
            return total
        total = np.zeros(RESULTS)
        loops(constants, grid, np.empty(MOMENTS), total)
        return total


over_normals = _Integrator()
