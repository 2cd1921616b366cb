"""The laboratory's axes, for averages of vectors and tensors.

A collision is simplest along its own normal and tangents. A component along x, y or z is a sum of those,
with the sines and cosines of the normal's direction as coefficients. In an isotropic gas that direction is
uniform and independent of all else, so its average is one more factor.
"""

import sympy as sp

from roughgas.symbolic.angular import gathered, quarter_turn

# The normal makes the angle `polar` with x, and is turned about x by `azimuth`.
polar, azimuth = sp.symbols("theta_n phi_n", real=True)
_COSINES = (sp.cos(polar), sp.sin(polar), sp.cos(azimuth), sp.sin(azimuth))


def frame(dim: int) -> sp.Matrix:
    """The rotation whose columns are the normal and the two tangents, in the laboratory."""
    tilt = sp.rot_ccw_axis3(polar)
    return sp.rot_ccw_axis1(azimuth) * tilt if dim == 3 else tilt


def over_orientations(expression: sp.Expr, dim: int) -> sp.Expr:
    """The mean of a polynomial in the entries of `frame` over all directions of the normal.

    >>> n = frame(3)[:, 0]
    >>> over_orientations(n[0] ** 2 * n[1] ** 2, dim=3)
    1/15
    """
    if not expression.has(polar, azimuth):
        return expression
    means = []
    for term in sp.Add.make_args(gathered(expression, _COSINES, lambda coefficient: coefficient)):
        rest, monomial = term.as_independent(polar, azimuth, as_Add=False)
        a, b, i, j = powers = [monomial.as_powers_dict().get(cosine, 0) for cosine in _COSINES]
        whole = all(sp.sympify(n).is_Integer and n >= 0 for n in powers)
        if not whole or monomial != sp.Mul(*map(sp.Pow, _COSINES, powers)):
            raise ValueError(f"cannot average {monomial}: only polynomials have a closed average")
        if dim == 2 and (i or j):
            raise ValueError("cannot average a collision of dim = 3 with dim = 2")
        if not (a % 2 or i % 2 or j % 2 or (dim == 2 and b % 2)):
            around = quarter_turn(i, j) / quarter_turn(0, 0)
            means.append(rest * around * quarter_turn(a, b + dim - 2) / quarter_turn(0, dim - 2))
    return sp.Add(*means)
