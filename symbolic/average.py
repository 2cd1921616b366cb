"""The average of a polynomial over collisions, under molecular chaos and Gaussian velocities.

1. Change to independent Gaussian variables, of which only g_n and g_t decide between sliding and sticking.
2. Replace the powers of all others by their moments.
3. Weight by the flux |g_n|. In polar coordinates the radial integral is a Gamma function, and one angular
   integral remains (see `angular`).
"""

import functools
import math
import operator
import warnings
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

import sympy as sp

from roughgas.symbolic import symbols
from roughgas.symbolic.angular import (
    INTEGRALS,
    Slide,
    Stick,
    Whole,
    closed_form,
    for_law,
    gathered,
    quarter_turn,
)
from roughgas.symbolic.collision import ETA_OF_RESTITUTION, RESTITUTION_OF_ETA, UNSTATED, Collision, InPlane
from roughgas.symbolic.symbols import R, c, eta, eta0, gamma, q, r_t, recoil, sliding, sticking, x, y
from roughgas.symbolic.tensors import azimuth, over_orientations, polar


def collision_average(
    polynomial: Any,
    dim: int,
    *,
    angle: str = "gamma",
    closed: bool = True,
    unlike: bool = False,
    law: sp.Expr | None = None,
) -> sp.Expr:
    """The mean of `polynomial` over all collisions, in units of mass = radius = T_tr = 1.

    The polynomial is in the velocities and spins of `Collision(dim)`, in `eta` or `r_t`, and in the
    indicators `sliding` and `sticking`; its coefficients may hold any other symbols.

    angle   with "gamma12" eta follows the angle of the relative velocity of the centres, not of the contact
            points, as in models B and D
    closed  with False the angular integrals stay unevaluated, which is the form for `to_source`
    unlike  the two particles have their own masses and temperatures: see `recoil`, `var_v` and `var_w`
    law     r_t as any function of `gamma`, in the place of Walton's rule. The result holds sympy Integrals

    Raises ValueError for anything but such a polynomial.

    >>> collision_average(Collision(3).g_n ** 2, dim=3)
    4
    >>> collision_average(eta, dim=2, angle="gamma12")
    eta0*asinh(c)/c
    """
    if angle not in ("gamma", "gamma12"):
        raise ValueError(f"angle = {angle!r} is not allowed: it must be 'gamma' or 'gamma12'")
    pair = Collision(dim, aligned=True)
    polynomial = _in_our_symbols(polynomial, pair)
    if polynomial.is_Matrix or polynomial.has(gamma):
        raise ValueError(f"cannot average {polynomial}: it is no polynomial in the velocities of dim = {dim}")
    if polynomial.has(recoil, symbols.var_v, symbols.var_w) and not unlike:
        raise ValueError("cannot average a collision of unlike particles without unlike=True")
    if law is not None and polynomial.has(sliding, sticking, eta0, c):
        raise ValueError(
            "cannot average sliding, sticking, eta0 or c with a law: they belong to Walton's rule"
        )
    if polynomial.has(UNSTATED) and _turns_with_the_normal(polynomial):
        warnings.warn(
            "components are along the laboratory's x, y and z. Say so with Collision(dim, aligned=False), or "
            "ask for those along the normal and the tangents with aligned=True",
            stacklevel=2,
        )
    polynomial = polynomial.xreplace({UNSTATED: polar, r_t: RESTITUTION_OF_ETA, x: sp.sqrt(1 + y), R: q * y})

    # The tangential vector that sets the angle is g_t = v12_t + u, or v12_t alone; call it spread * p.
    # Regressing the spins' surface velocity u on it leaves a residual h that is independent of it.
    spin = 1 if angle == "gamma" else 0
    spread = 1 + spin * y
    g_n, *p = sp.symbols(f"g_n p1:{dim}", cls=sp.Dummy)
    variances: dict[sp.Expr, sp.Expr] = {}

    def gaussians(where: sp.Matrix, variance: sp.Expr) -> sp.Matrix:
        vector = where.applyfunc(lambda component: 0 if component == 0 else sp.Dummy())
        variances.update(dict.fromkeys(vector.free_symbols, variance))
        return vector

    tangential = sp.Matrix([0, *p, 0][:3])
    h = gaussians(pair.g_t, 2 * y / spread)
    v12 = g_n * pair.n + tangential - spin * h
    u = spin * y * tangential + h
    w12 = u.cross(pair.n) + gaussians(pair.n * pair.w1[0], 2 * y)

    # Each particle has a share in v12 and in w12 by its variance; the rest is independent of both.
    s, t = (symbols.var_v / 2, symbols.var_w / (2 * y)) if unlike else (sp.Rational(1, 2), sp.Rational(1, 2))
    v, w = gaussians(pair.v1, 2 * s * (1 - s)), gaussians(pair.w1, 2 * y * t * (1 - t))
    old = [*pair.v1, *pair.v2, *pair.w1, *pair.w2]
    new = [*(v + s * v12), *(v - (1 - s) * v12), *(t * w12 + w), *((1 - t) * w12 - w)]
    polynomial = polynomial.xreplace({o: n for o, n in zip(old, new, strict=True) if o != 0})

    terms = gaussian_moments(polynomial, variances, kept=[*p, g_n, eta, sliding, sticking], even=len(p))
    shares: dict[tuple[int, ...], list[sp.Expr]] = defaultdict(list)
    for (*powers, i, k, slides, sticks), coefficient in terms.items():
        shares[i, sum(powers), k, slides > 0, sticks > 0].append(
            over_orientations(coefficient, dim) * _azimuthal(powers)
        )

    z, total = c * sp.sqrt(spread), []
    for (i, j, k, slides, sticks), coefficients in shares.items():
        a, b = i + 1, j + dim - 2
        if slides or sticks:
            angular = 0 if slides and sticks else Slide(a, b, k, z) if slides else Stick(a, b, z)
        else:
            angular = Whole(a, b, k, z) if k else quarter_turn(a, b)
        radial = (-1) ** i * _radial(a + b + 1) * sp.sqrt(2) ** (i + j) / spread ** (j // 2)
        weight = radial / (_radial(dim) * quarter_turn(1, dim - 2))
        total.append(eta0**k * angular * weight * sp.Add(*coefficients))
    average = sp.Add(*total)
    average = gathered(average, [eta0, *average.atoms(*INTEGRALS)], sp.factor)
    if law is not None:
        return for_law(average, ETA_OF_RESTITUTION.subs(r_t, _in_our_symbols(law, None)))
    return closed_form(average) if closed else average


def _in_our_symbols(expression: Any, pair: Collision | None) -> sp.Expr:
    """A user's own Symbol("eta") differs from ours in its assumptions, and must not pass as a constant.

    The expression may hold what varies in the collisions of `pair`; without one, only the angle.
    """
    expression = sp.sympify(expression, strict=True)
    in_space = Collision(3, aligned=True).components
    varying = [*pair.components, eta, r_t, sliding, sticking] if pair else []
    meaningful = (eta, r_t, sliding, sticking, gamma, x, y, R, q, recoil, symbols.var_v, symbols.var_w)
    ours = {s.name: s for s in (*meaningful, *in_space, *varying)}
    renamed = {s: ours.get(s.name, s) for s in expression.free_symbols if s not in in_space}
    expression = expression.xreplace({s: new for s, new in renamed.items() if not isinstance(s, InPlane)})
    foreign = {*in_space, *expression.atoms(InPlane), eta, r_t, sliding, sticking} - set(varying)
    if found := ", ".join(sorted(map(str, expression.free_symbols & foreign))):
        cause = f"is not of Collision({pair.dim})" if pair else "is in the law, a function of gamma alone"
        raise ValueError(f"cannot average this: {found} {cause}")
    return expression


def _turns_with_the_normal(polynomial: sp.Expr) -> bool:
    """Whether it is no invariant: judged by its values, at arbitrary arguments, for two normals."""
    point = {s: sp.log(i).evalf(40) for i, s in enumerate(sorted(polynomial.free_symbols, key=str), 2)}
    one, other = polynomial.xreplace(point), polynomial.xreplace(point | {UNSTATED: 0, azimuth: 0})
    return sp.N(abs(one - other) - 1e-25 * (1 + abs(one))).is_positive is True


def normal_flux(dim: int) -> sp.Expr:
    """The mean of |g_n| over approaching pairs, with 0 for receding ones: the weight of the average."""
    half_space = 2 * _radial(dim - 1) * quarter_turn(0, dim - 2)
    return sp.sqrt(2) * _radial(dim) * quarter_turn(1, dim - 2) / half_space


def gaussian_moments(
    polynomial: sp.Expr, variances: dict[sp.Expr, sp.Expr], kept: Sequence[sp.Expr] = (), even: int = 0
) -> dict[tuple[int, ...], sp.Expr]:
    """Average over independent centred Gaussians; returns the coefficient of each monomial in `kept`.

    Monomials that are odd in one of the first `even` kept symbols are dropped too.
    """
    variables = [*variances, *kept]
    constants = set().union(*(_constants(e, variables) for e in [polynomial, *variances.values()]))
    ring = sp.ring([*variables, *sorted(constants, key=sp.default_sort_key)], sp.QQ)[0]
    generators = dict(zip(ring.symbols, ring.gens, strict=True))

    @functools.cache
    def expanded(e: sp.Expr) -> Any:
        if e in generators or e.is_Rational:
            return generators.get(e) or ring(e)
        if e.is_Pow:
            return expanded(e.base) ** int(e.exp)
        return functools.reduce(operator.add if e.is_Add else operator.mul, map(expanded, e.args))

    # Only terms of equal parity have a product that survives, which spares most of the last multiplication.
    *factors, last = sorted(map(expanded, sp.Mul.make_args(polynomial)), key=len)
    left, right = (
        grouped(part, lambda powers: tuple(n % 2 for n in powers[: len(variances) + even]))
        for part in (math.prod(factors, start=ring.one), last)
    )
    averaged = ring.zero
    for parity in left.keys() & right.keys():
        product = ring.from_dict(left[parity]) * ring.from_dict(right[parity])
        for powers, terms in grouped(product, lambda powers: powers[: len(variances)]).items():
            rest = ring.from_dict({(0,) * len(powers) + key[len(powers) :]: v for key, v in terms.items()})
            moments = (
                _odd_product(n) * expanded(v) ** (n // 2)
                for n, v in zip(powers, variances.values(), strict=True)
            )
            averaged += rest * math.prod(moments)
    blank = (0,) * len(variables)
    return {
        powers: ring.from_dict({blank + key[len(blank) :]: v for key, v in terms.items()}).as_expr()
        for powers, terms in grouped(averaged, lambda powers: powers[len(variances) : len(blank)]).items()
    }


def _constants(e: sp.Expr, variables: Sequence[sp.Expr]) -> set[sp.Expr]:
    """The pieces from which, with `variables` and rationals, sums and products build `e`."""
    if e.is_Add or e.is_Mul:
        return set().union(*(_constants(argument, variables) for argument in e.args))
    if e.is_Pow and e.exp.is_Integer and e.exp > 0:
        return _constants(e.base, variables)
    if e.is_Rational or e in variables:
        return set()
    if e.has(*variables):
        raise ValueError(f"cannot average this {type(e).__name__}: only polynomials have a closed average")
    return {e}


def grouped(polynomial: Any, key: Callable[[tuple[int, ...]], tuple[int, ...]]) -> dict[Any, dict[Any, Any]]:
    """The terms of a polynomial of a sympy ring, sorted by a function of their powers."""
    groups: dict[Any, dict[Any, Any]] = defaultdict(dict)
    for powers, coefficient in polynomial.items():
        groups[key(powers)][powers] = coefficient
    return groups


def _odd_product(n: int) -> int:
    """The n-th moment of a unit Gaussian, for even n."""
    return math.prod(range(1, n, 2))


def _radial(n: int) -> sp.Expr:
    """The integral of rho^n exp(-rho^2 / 2) over positive rho."""
    return sp.sqrt(2) ** (n - 1) * sp.gamma(sp.Rational(n + 1, 2))


def _azimuthal(powers: Sequence[int]) -> sp.Expr:
    """The mean of a monomial with even powers over the unit vectors of the tangent space."""
    return quarter_turn(*powers) / quarter_turn(0, 0) if len(powers) == 2 else sp.Integer(1)
