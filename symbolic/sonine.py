"""Model S: the exact collision rule, averaged over distributions that have fourth cumulants.

This is the Sonine approximation that Santos, Kremer, Vega Reyes and Megias worked out for a constant
tangential restitution, here with Coulomb friction, or any law. Collision integrals are kept linear in the
cumulants.

A collision makes particle 1 jump by an amount that depends on the relative velocity g alone. So its
generating function (see `moments`) changes at the rate

    < (exp(k . jump) - 1) exp(k . state) >  over collisions.

The last factor only tilts the distribution of g: it shifts its mean, and the particles' cumulants skew it. In
g's own generating function, with the test vector p, both are polynomials in p, and each power of p stands for
a Hermite polynomial of g. What is left are collision averages of polynomials in g. The particles may be
unlike throughout; identical ones are the case recoil = var_v = 1, var_w = y.
"""

import functools
import math
from collections import defaultdict
from typing import Any

import sympy as sp

from roughgas.symbolic.angular import ATAN, INTEGRALS, F, Stick, Whole, fewest_sines, in_stand_ins
from roughgas.symbolic.average import grouped
from roughgas.symbolic.collision import NORMAL_IMPULSE, Collision
from roughgas.symbolic.models import collisional_rate
from roughgas.symbolic.moments import NORMALISED, cumulants, generating_term, probes, read_off
from roughgas.symbolic.symbols import R, T_rot, T_tr, c, eta, eta0, partner, q, r, recoil, var_v, var_w, y

ORDER = 4  # of the cumulants
_g_n, _g_t, _normal = sp.symbols("g_n g_t normal", cls=sp.Dummy)
_CONSTANTS = (_normal, 1 / q, recoil, var_v, var_w)


@functools.cache
def _generating_rate(dim: int, cumulant: sp.Symbol | None, particle: int) -> dict[tuple[int, ...], Any]:
    """The rate of the generating function per unit of one particle's cumulant, or for Gaussians.

    It is sorted by the powers of k and l. The result is isotropic, so g_t is laid along the first tangent.
    """
    pair, (k, spins) = Collision(dim, unlike=True, aligned=True), probes(dim)
    own, p = sp.Matrix([*k, *spins]), sp.Matrix(sp.symbols(f"p:{dim}"))
    ring = sp.ring([*own, *p, _g_n, _g_t, eta, *_CONSTANTS], sp.QQ)[0]

    def pulled_back(*vectors: sp.Matrix) -> sp.Matrix:
        """p . g, as a test vector for one particle."""
        return pair.g[:dim, 0].jacobian([e for e in sp.flatten(vectors) if e != 0]).T * p

    at_g = dict.fromkeys(pair.components, 0) | {pair.v1[0]: _g_n, pair.v1[1]: _g_t}
    at_g[r] = sp.solve(NORMAL_IMPULSE - _normal, r)[0]
    variances = sp.diag(*[var_v] * len(k), *[var_w] * len(spins))
    jump = ring(sp.expand(own.dot(pair.change(own).xreplace(at_g))))
    shift = ring(sp.expand(own.dot(variances * pulled_back(pair.v1, pair.w1))))

    skew = sp.Integer(1)
    if cumulant is not None:
        probe = own + pulled_back(pair.v1, pair.w1) if particle == 1 else pulled_back(pair.v2, pair.w2)
        skew = generating_term(cumulant, dim).subs(q, 1).xreplace(dict(zip(own, probe, strict=True)))
    rate = ring.zero
    for degree, terms in grouped(ring(sp.expand(skew)), lambda powers: (sum(powers[: len(own)]),)).items():
        orders = range(2 - degree[0] % 2, ORDER - degree[0] + 1, 2)  # odd cumulants stay zero
        series = sum((((jump + shift) ** n - shift**n) / math.factorial(n) for n in orders), ring.zero)
        rate += series * ring.from_dict(terms)
    return {
        powers: {key[len(own) :]: value for key, value in terms.items()}
        for powers, terms in grouped(rate, lambda powers: powers[: len(own)]).items()
    }


@functools.cache
def _monomial_rate(dim: int, normal: int, tangential: int, etas: int) -> sp.Expr:
    """The collisional rate of g_n^normal (|g_t| / x)^tangential eta^etas, where x^2 = 1 + y."""
    pair = Collision(dim, aligned=True)
    monomial = pair.g_n**normal * pair.g_t.dot(pair.g_t) ** (tangential // 2) * eta**etas
    return fewest_sines(2 * collisional_rate(monomial, dim) / (1 + y) ** (tangential // 2), dim)


@functools.cache
def _hermite(n: int) -> dict[int, sp.Rational]:
    """What p^n stands for, by powers of a component of g whose variance is 2."""
    polynomial = sp.Poly(sp.hermite(n, _g_n / 2) / 2**n, _g_n)
    return {power: factor for (power,), factor in polynomial.terms()}


@functools.cache
def _hermite_rate(dim: int, powers: tuple[int, ...]) -> dict[sp.Expr, sp.Rational]:
    """The rate that a monomial in p, g_n, g_t and eta stands for, by integrals, without its power of x."""
    p_n, p_t, *others, normal, tangential, etas = powers
    across = math.prod(_hermite(n).get(0, 0) for n in others)
    terms = (
        across * a * b * _monomial_rate(dim, normal + i, tangential + j, etas)
        for i, a in _hermite(p_n).items()
        for j, b in _hermite(p_t).items()
        if across
    )
    return dict(sp.Add(*terms).as_coefficients_dict())


@functools.cache
def _entry(dim: int, row: sp.Symbol, cumulant: sp.Symbol | None = None, particle: int = 1) -> sp.Expr:
    """The rate of particle 1's energy or cumulant `row`, per unit of a particle's cumulant."""
    sums: dict[tuple[int, ...], dict[sp.Expr, Any]] = defaultdict(lambda: defaultdict(int))
    for factor, terms in read_off(row, dim, _generating_rate(dim, cumulant, particle)):
        number, scale = factor.as_coeff_Mul()
        for powers, value in terms.items():
            of_g, of_constants = powers[: dim + 3], powers[dim + 3 :]
            x_squared = (of_g[dim + 1] - sum(of_g[1:dim])) // 2  # g_t scales with x, and p_t against it
            for integral, share in _hermite_rate(dim, of_g).items():
                sums[*of_constants, x_squared][integral] += (
                    sp.QQ(number.p, number.q) * value * sp.QQ(share.p, share.q)
                )
    parts = []
    for powers, shares in sums.items():
        size, integrals = sp.Add(*(sp.QQ.to_sympy(n) * e for e, n in shares.items())).primitive()
        sign = -1 if integrals.could_extract_minus_sign() else 1
        parts.append(sp.Mul(sign * size, *map(sp.Pow, (*_CONSTANTS, 1 + y), powers), sign * integrals))
    if cumulant is not None:
        scale *= q ** -sp.degree(NORMALISED[cumulant], R)
    energy = {T_tr: sp.Rational(dim, 2), T_rot: sp.Rational(len(probes(dim)[1]), 2)}.get(row, 1)
    return sp.Add(*(energy * scale * part for part in parts)).xreplace({_normal: NORMAL_IMPULSE})


def pair_rates(dim: int, carried: tuple[sp.Symbol, ...]) -> list[sp.Expr]:
    """The rates of particle 1's two energies and of its cumulants, from collisions with unlike particles."""
    return [
        _entry(dim, row)
        + sum(k * _entry(dim, row, k, 1) + partner(k) * _entry(dim, row, k, 2) for k in carried)
        for row in (T_tr, T_rot, *carried)
    ]


@functools.cache
def rate_matrix(dim: int, among: tuple[sp.Symbol, ...] = tuple(NORMALISED)) -> sp.ImmutableMatrix:
    """For identical particles, the rates are this matrix times (1, cumulants).

    Its rows are the two energies, over G T_tr^(3/2), and the unnormalised cumulants k T_tr^2, over G
    T_tr^(5/2).
    """
    carried = cumulants(dim, among)
    rows = [
        [_entry(dim, row), *(_entry(dim, row, k, 1) + _entry(dim, row, k, 2) for k in carried)]
        for row in (T_tr, T_rot, *carried)
    ]
    return sp.ImmutableMatrix(rows).xreplace({recoil: sp.Integer(1), var_v: sp.Integer(1), var_w: y})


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
    """An entry of a matrix, or its derivative, in closed form over BASIS. It has no pole at z = 0.

    Its few possible factors are known, and dividing by them is far quicker than `together` and `factor`.
    """
    entry = entry.xreplace({integral: _in_basis(integral) for integral in entry.atoms(*INTEGRALS)})
    inverses = {base: sp.Dummy() for base in (q, 1 + y, 1 + U)}
    divisions = {e: inverses[e.base] ** -e.exp for e in entry.atoms(sp.Pow) if e.exp < 0}
    ring = sp.ring([eta0, J1, J3, *inverses.values(), q, r, y, U], sp.QQ)[0]
    terms = []
    for outer, coefficients in grouped(ring(entry.xreplace(divisions)), lambda powers: powers[:3]).items():
        depth = dict(
            zip(inverses, map(max, zip(*(powers[3:6] for powers in coefficients), strict=True)), strict=True)
        )
        numerator = ring.zero
        for below, part in grouped(coefficients, lambda powers: powers[3:6]).items():
            lacking = math.prod(ring(base) ** (depth[base] - n) for base, n in zip(depth, below, strict=True))
            numerator += lacking * ring.from_dict({(0,) * 6 + key[6:]: value for key, value in part.items()})
        factors = [*map(sp.Pow, (eta0, J1, J3), outer), *(base**-n for base, n in depth.items())]
        for factor in (*inverses, y, U, U - 1, r - 1, r + 1):
            while numerator and not (division := numerator.div(ring(factor)))[1]:
                numerator, factors = division[0], [*factors, factor]
        content, rest = numerator.as_expr().primitive()
        sign = -1 if numerator.LC < 0 else 1
        terms.append(sp.Mul(sign * content, *factors, sign * rest))
    return sp.Add(*terms)
