"""Model S: the exact collision rule, averaged over a distribution that has fourth cumulants.

The distribution is a Gaussian times 1 + sum of k psi / <psi^2>, where psi is the polynomial whose mean
measures the cumulant k. Collision integrals are kept linear in the cumulants.
"""

import functools

import sympy as sp

from roughgas.symbolic.angular import ATAN, INTEGRALS, F, Stick, Whole, gathered, in_stand_ins
from roughgas.symbolic.average import gaussian_moments
from roughgas.symbolic.collision import Collision
from roughgas.symbolic.impacts import energy_changes
from roughgas.symbolic.models import collisional_rate
from roughgas.symbolic.symbols import R, a00, a02, a11, a20, c, eta0, k00, k02, k11, k20, q, y

# With T_tr = 1, each k is the usual normalised cumulant times a power of R.
NORMALISED = {k20: a20, k11: a11 * R, k02: a02 * R**2, k00: a00 * R}


def cumulants(dim: int) -> tuple[sp.Symbol, ...]:
    """In a monolayer spin is perpendicular to velocity, so there is no k00."""
    return (k20, k11, k02) if dim == 2 else (k20, k11, k02, k00)


def gaussian_mean(polynomial: sp.Expr, v: sp.Matrix, w: sp.Matrix) -> sp.Expr:
    """The mean over one particle's Gaussian velocity v and spin w."""
    variances = dict.fromkeys(v.free_symbols, sp.Integer(1)) | dict.fromkeys(w.free_symbols, y)
    return gaussian_moments(polynomial, variances).get((), sp.Integer(0))


# The lengths of the velocity and of sqrt(q) times the spin, and their scalar product.
V, W, VW = sp.symbols("v w v_dot_w", real=True)


def _in_components(invariant: sp.Expr, v: sp.Matrix, w: sp.Matrix) -> sp.Expr:
    return invariant.xreplace({V: sp.sqrt(v.dot(v)), W: sp.sqrt(q * w.dot(w)), VW: sp.sqrt(q) * v.dot(w)})


@functools.cache
def invariant_polynomials(dim: int) -> list[sp.Expr]:
    """The psi of each cumulant: a fourth moment, less its projections on 1, v^2 and w^2."""
    pair = Collision(dim, aligned=True)
    d, k = dim, pair.spin_components

    def mean(invariant: sp.Expr) -> sp.Expr:
        return gaussian_mean(_in_components(invariant, pair.v1, pair.w1), pair.v1, pair.w1)

    moments = [V**4 / (d * (d + 2)), V**2 * W**2 / (d * k), W**4 / (k * (k + 2))]
    if dim == 3:  # the normalisation of Santos, Kremer and Garzo
        moments.append(sp.Rational(6, 5) * (VW**2 - V**2 * W**2 / 3) / (d * k))
    lower = [sp.Integer(1), V**2 - mean(V**2), W**2 - mean(W**2)]
    return [moment - sum(p * mean(moment * p) / mean(p**2) for p in lower) for moment in moments]


def polynomials(v: sp.Matrix, w: sp.Matrix) -> list[sp.Expr]:
    """The psi of a particle with velocity v and spin w."""
    return [_in_components(psi, v, w) for psi in invariant_polynomials(len(v.free_symbols))]


def _row(change: sp.Expr, dim: int) -> list[sp.Expr]:
    """A collisional rate for the Gaussian, followed by its derivative with respect to each cumulant."""
    pair = Collision(dim, aligned=True)
    first, second = polynomials(pair.v1, pair.w1), polynomials(pair.v2, pair.w2)
    weights = [(a + b) / gaussian_mean(a**2, pair.v1, pair.w1) for a, b in zip(first, second, strict=True)]
    return [collisional_rate(change * weight, dim) for weight in [1, *weights]]


@functools.cache
def energy_matrix(dim: int) -> sp.ImmutableMatrix:
    """The translational and rotational energy rates are this matrix times (1, cumulants)."""
    return sp.ImmutableMatrix([_row(change, dim) for change in energy_changes(dim)])


@functools.cache
def cumulant_matrix(dim: int) -> sp.ImmutableMatrix:
    """The rates of the unnormalised cumulants k T_tr^2, over G T_tr^(5/2), are this times (1, cumulants).

    Random kicks add an independent Gaussian to each velocity, which leaves these cumulants as they are.
    """
    pair = Collision(dim, aligned=True)
    both = zip(polynomials(pair.v1, pair.w1), polynomials(pair.v2, pair.w2), strict=True)
    return sp.ImmutableMatrix([_row(pair.change(a + b), dim) for a, b in both])


def rate_matrix(dim: int) -> sp.ImmutableMatrix:
    """The rows of `energy_matrix` and then of `cumulant_matrix`."""
    return energy_matrix(dim).col_join(cumulant_matrix(dim))


# What `compact` leaves: U = 1 / f, and in 3D one integral that holds an arctangent for each odd power of eta.
U, J1, J3 = sp.symbols("s J1 J3", positive=True)
_BORDER = c * sp.sqrt(1 + y)
BASIS = {U: Stick(1, 0, _BORDER), J1: Whole(1, 3, 1, _BORDER), J3: Whole(1, 5, 3, _BORDER)}


@functools.cache
def _in_basis(integral: sp.Expr) -> sp.Expr:
    value = in_stand_ins(integral)
    if value.has(ATAN):
        reference = {1: J1, 3: J3}[int(integral.args[2])]
        value = value.subs(ATAN, sp.solve(in_stand_ins(BASIS[reference]) - reference, ATAN)[0])
    return sp.factor(value.subs(F, 1 / U))


@functools.cache
def compact(entry: sp.Expr) -> sp.Expr:
    """An entry of a matrix, or its derivative, in closed form over BASIS. It has no pole at z = 0."""
    entry = entry.xreplace({integral: _in_basis(integral) for integral in entry.atoms(*INTEGRALS)})
    return gathered(entry, [eta0, J1, J3], _factored)


def _factored(expression: sp.Expr) -> sp.Expr:
    """Like sp.factor, but the fractions are added in a field, which is far quicker than `together`."""
    field = sp.field(sorted(expression.free_symbols | {y}, key=str), sp.QQ)[0]
    return sp.factor(field(expression).as_expr())
