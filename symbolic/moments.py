"""The temperatures and fourth cumulants of one particle, and the function that generates them.

With a test vector for the velocity and one for the spin, ln <exp(k.v + l.w)> is a power series whose
coefficients are the cumulants. Its second order holds the temperatures, and a Gaussian has no more.
"""

import functools
import math
from collections.abc import Mapping
from typing import Any

import sympy as sp

from roughgas.symbolic.average import gaussian_moments
from roughgas.symbolic.collision import Collision
from roughgas.symbolic.symbols import R, T_rot, T_tr, a00, a02, a11, a20, k00, k02, k11, k20, q, y

# With T_tr = 1, each k is the usual normalised cumulant times a power of R.
NORMALISED = {k20: a20, k11: a11 * R, k02: a02 * R**2, k00: a00 * R}
# The lengths of the velocity and of sqrt(q) times the spin, and their scalar product.
V, W, VW = sp.symbols("v w v_dot_w", real=True)


def cumulants(dim: int, among: tuple[sp.Symbol, ...] = tuple(NORMALISED)) -> tuple[sp.Symbol, ...]:
    """In a monolayer spin is perpendicular to velocity, so there is no k00."""
    return tuple(k for k in NORMALISED if k in among and (dim == 3 or k != k00))


@functools.cache
def leading_terms(dim: int) -> dict[sp.Symbol, sp.Expr]:
    """The moment with which each temperature and each cumulant begins."""
    d, k = dim, Collision(dim).spin_components
    terms = {
        T_tr: V**2 / d,
        T_rot: W**2 / k,
        k20: V**4 / (d * (d + 2)),
        k11: V**2 * W**2 / (d * k),
        k02: W**4 / (k * (k + 2)),
        k00: sp.Rational(6, 5) * (VW**2 - V**2 * W**2 / 3) / (d * k),
    }
    return {name: terms[name] for name in (T_tr, T_rot, *cumulants(dim))}


def in_components(invariant: sp.Expr, v: sp.Matrix, w: sp.Matrix) -> sp.Expr:
    return invariant.xreplace({V: sp.sqrt(v.dot(v)), W: sp.sqrt(q * w.dot(w)), VW: sp.sqrt(q) * v.dot(w)})


def gaussian_mean(polynomial: sp.Expr, v: sp.Matrix, w: sp.Matrix) -> sp.Expr:
    """The mean over one particle's Gaussian velocity v and spin w."""
    variances = dict.fromkeys(v.free_symbols, sp.Integer(1)) | dict.fromkeys(w.free_symbols, y)
    return gaussian_moments(polynomial, variances).get((), sp.Integer(0))


@functools.cache
def invariant_polynomials(dim: int) -> list[sp.Expr]:
    """The psi whose mean is each cumulant: a fourth moment, less its projections on 1, v^2 and w^2."""
    pair = Collision(dim, aligned=True)

    def mean(invariant: sp.Expr) -> sp.Expr:
        return gaussian_mean(in_components(invariant, pair.v1, pair.w1), pair.v1, pair.w1)

    lower = [sp.Integer(1), V**2 - mean(V**2), W**2 - mean(W**2)]
    fourth = (leading_terms(dim)[k] for k in cumulants(dim))
    return [moment - sum(p * mean(moment * p) / mean(p**2) for p in lower) for moment in fourth]


def probes(dim: int) -> tuple[list[sp.Symbol], list[sp.Symbol]]:
    """The components of the test vectors k and l. They borrow the symbols of particle 1."""
    pair = Collision(dim, aligned=True)
    return [e for e in pair.v1 if e != 0], [e for e in pair.w1 if e != 0]


@functools.cache
def _leading(name: sp.Symbol, dim: int) -> sp.Poly:
    pair = Collision(dim, aligned=True)
    return sp.Poly(in_components(leading_terms(dim)[name], pair.v1, pair.w1), *sp.flatten(probes(dim)))


def read_off(name: sp.Symbol, dim: int, series: Mapping[tuple[int, ...], Any]) -> list[tuple[sp.Expr, Any]]:
    """A temperature or cumulant, from a generating function's coefficients by their powers of k and l.

    It is its leading moment, taken as a derivative. The result is the sum of the products of these pairs.
    """
    return [
        (factor * math.prod(map(math.factorial, powers)), series[powers])
        for powers, factor in _leading(name, dim).terms()
        if powers in series
    ]


def generating_term(name: sp.Symbol, dim: int) -> sp.Expr:
    """What a unit of one temperature or cumulant adds to the generating function."""
    form = _leading(name, dim)
    return form.as_expr() / sum(a * b for a, b in read_off(name, dim, form.as_dict()))
