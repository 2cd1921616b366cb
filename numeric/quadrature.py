"""The angular integrals of any contact law, which for Walton's rule have closed forms.

Each is the integral of cos^a sin^b eta^k over theta, at the incidence x tan(theta), with x^2 = 1 + R / q. The
law's curve has corners, so the quadrature runs piece by piece in the logarithm of the incidence. In ln x the
result is smooth whatever the law, and a few Chebyshev terms, found when first needed, stand in for it.
"""

import functools
import math
from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev, legendre
from numpy.typing import NDArray

from roughgas.numeric.errors import Array, InputError
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import Kernel, broadcast_shape, collision_parameters, kernel
from roughgas.numeric.laws import ContactLaw, Rebound

# Together these give ten digits. The integrand is analytic within pi/2 of the real axis of either logarithm.
TERMS = np.arange(16)  # of Chebyshev's series over one unit of ln x
PIECE, POINTS = 0.5, 5  # the longest piece of ln incidence, and Gauss's points in each
BELOW, ABOVE = 25, 15  # how far the tails of ln incidence are followed
PARALLEL = 1e-9  # a last piece whose slope is 1 to within this slides: its impulse does not grow

Orders = tuple[int, int, int]


class Integrals:
    """Those of the given orders (a, b, k) over one curve, as functions of R."""

    def __init__(self, curve: Rebound, q: float, orders: Sequence[Orders]) -> None:
        self.curve, self.q, self.orders = curve, q, orders
        self._series = functools.cache(self._fitted)

    def at(self, R: float) -> list[float]:
        if not 0 <= R < math.inf:  # a trial step of a solver
            return self.at(0.0) if R < 0 else [math.nan] * len(self.orders)
        unit, rest = divmod(math.log1p(R / self.q) / 2, 1)
        return (np.cos(TERMS * math.acos(2 * rest - 1)) @ self._series(unit)).tolist()

    def over(self, R: Array) -> Array:
        """The same for a list of ratios; the orders come first."""
        units, rests = np.divmod(np.log1p(R / self.q) / 2, 1)
        values = np.full((len(R), len(self.orders)), np.nan)
        for unit in np.unique(units[np.isfinite(units)]).tolist():
            inside = units == unit
            values[inside] = chebyshev.chebvander(2 * rests[inside] - 1, TERMS[-1]) @ self._series(unit)
        return values.T

    def _fitted(self, unit: float) -> Array:
        knots = np.log(self.curve.incidence[1:])
        ends = np.union1d(knots, np.arange(min(knots[0], unit) - BELOW, unit + 1 + ABOVE, PIECE))
        nodes, weights = _gauss_rule()
        halves = np.diff(ends)[:, None] / 2
        log_incidence, weights = (ends[:-1, None] + halves * (nodes + 1)).ravel(), (halves * weights).ravel()
        eta = self._eta(np.exp(log_incidence))

        samples = chebyshev.chebpts1(len(TERMS))
        log_tan = log_incidence - (unit + (samples[:, None] + 1) / 2)
        log_cos = -np.maximum(log_tan, 0) - np.log1p(np.exp(-2 * np.abs(log_tan))) / 2
        # d theta = sin cos d ln(incidence)
        values = [
            np.exp((a + b + 2) * log_cos + (b + 1) * log_tan) @ (weights * eta**k) for a, b, k in self.orders
        ]
        return np.linalg.solve(chebyshev.chebvander(samples, TERMS[-1]), np.transpose(values))

    def _eta(self, incidence: Array) -> Array:
        """From the slip that an impact takes away, so that nothing cancels at grazing incidence."""
        knots, taken = self.curve.incidence, self.curve.incidence - self.curve.rebound
        growth = (taken[-1] - taken[-2]) / (knots[-1] - knots[-2])
        beyond = np.maximum(incidence - knots[-1], 0) * (growth if abs(growth) > PARALLEL else 0)
        return kernel("eta")(self.q, 0.0).value * (np.interp(incidence, knots, taken) + beyond) / incidence


@functools.cache
def _gauss_rule() -> tuple[Array, Array]:
    return legendre.leggauss(POINTS)


def orders_of(code: Kernel) -> list[Orders]:
    """The integrals that a kernel takes as its last arguments, integral_a_b_k."""
    words = [name.split("_") for name in code.arguments]
    return [(int(a), int(b), int(k)) for _, a, b, k in (word for word in words if word[0] == "integral")]


def integrals_of(law: ContactLaw, code: Kernel, *r_mu_q: Any) -> tuple[list[Integrals], NDArray[np.intp]]:
    """What `code` needs for each distinct contact, and which of those stands at each point."""
    contacts = np.stack(np.broadcast_arrays(*r_mu_q), axis=-1)
    distinct, which = np.unique(contacts.reshape(-1, 3), axis=0, return_inverse=True)
    tables = [Integrals(law.rebound(r, mu, q), q, orders_of(code)) for r, mu, q in distinct.tolist()]
    return tables, which.reshape(contacts.shape[:-1])


def looked_up(tables: Sequence[Integrals], which: Any, R: Any, count: int) -> Array:
    """The `count` integrals at each point, along a new first axis."""
    which, R = np.broadcast_arrays(which, R)
    values = np.empty((count, *R.shape))
    for i in np.unique(which):
        values[:, which == i] = tables[i].over(R[which == i])
    return values


def at_ratio(
    name: str, gas: Gas, R: Any, *more: Any, model: str | None = None, group: str = ""
) -> SimpleNamespace:
    """A kernel of (r, mu, rtm, q, R, *more) that was generated with a twin for any law: whichever applies."""
    if not isinstance(gas, Gas):
        raise InputError(f"{name} does not take a mixture of species")
    if gas.law is None:
        return kernel(name, gas.dim, model, group=group)(*collision_parameters(gas), R, *more)
    twin = kernel(f"law_{name}", gas.dim, model, group=group)
    broadcast_shape(gas.r, gas.mu, gas.q, R)
    tables, which = integrals_of(gas.law, twin, gas.r, gas.mu, gas.q)
    return twin(gas.r, gas.q, R, *more, *looked_up(tables, which, R, len(orders_of(twin))))
