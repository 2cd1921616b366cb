"""Walton's collision rule, solved from the conservation laws and the meaning of r, r_t and mu."""

import functools
from typing import Any

import sympy as sp

from roughgas.symbolic.symbols import R, c, eta, eta0, gamma, mu, q, r, r_t, rtm, x, y


class Collision:
    """Two spheres of unit mass and radius at the moment of contact.

    v1, v2, w1, w2 are the velocities and spins before the collision, as 3-vectors whose axes are the
    contact normal n (from sphere 2 to sphere 1) and two tangents. In a monolayer the velocities have no third
    component and the spins no other. g is the relative velocity of the contact points, with the normal
    component g_n (negative) and the tangential vector g_t.

    >>> pair = Collision(dim=2)
    >>> pair.change(pair.v1 + pair.v2).T
    Matrix([[0, 0, 0]])
    """

    def __init__(self, dim: int) -> None:
        if dim not in (2, 3):
            raise ValueError(f"dim = {dim!r} is not allowed: it must be 2 or 3")
        self.dim = dim
        moving, spinning = ("nts", "nts") if dim == 3 else ("nt", "s")
        self.v1, self.v2 = _vector("v1", moving), _vector("v2", moving)
        self.w1, self.w2 = _vector("w1", spinning), _vector("w2", spinning)
        self.spin_components = len(spinning)
        self.n = sp.Matrix([1, 0, 0])
        self.g = self.v1 - self.v2 - (self.w1 + self.w2).cross(self.n)
        self.g_n = self.g.dot(self.n)
        self.g_t = self.g - self.g_n * self.n
        self.translational_energy = (self.v1.dot(self.v1) + self.v2.dot(self.v2)) / 2
        self.rotational_energy = q * (self.w1.dot(self.w1) + self.w2.dot(self.w2)) / 2

    def _struck(self, quantity: Any, impulse: sp.Matrix) -> Any:
        """Equal and opposite impulses at the contact point conserve momentum and angular momentum."""
        twist = -self.n.cross(impulse) / q
        before = [*self.v1, *self.v2, *self.w1, *self.w2]
        after = [*(self.v1 + impulse), *(self.v2 - impulse), *(self.w1 + twist), *(self.w2 + twist)]
        return quantity.xreplace({old: new for old, new in zip(before, after, strict=True) if old != 0})

    def after(self, quantity: Any) -> Any:
        """A function of the velocities and spins after the collision, in terms of those before and eta."""
        return self._struck(quantity, -NORMAL_IMPULSE * self.g_n * self.n - eta * self.g_t)

    def change(self, quantity: Any) -> Any:
        """What the collision adds to a function of the velocities and spins."""
        return self.after(quantity) - quantity


def _vector(name: str, axes: str) -> sp.Matrix:
    return sp.Matrix([sp.Symbol(f"{name}{axis}", real=True) if axis in axes else 0 for axis in "nts"])


@functools.cache
def _restitution_laws() -> tuple[sp.Expr, sp.Expr]:
    """The multiples of -g_n and -g_t in the impulse that turns g_n into -r g_n and g_t into -r_t g_t."""
    pair, normal = Collision(3), sp.Dummy()
    g_after = pair._struck(pair.g, -normal * pair.g_n * pair.n - eta * pair.g_t)
    wanted = -r * pair.g_n * pair.n - r_t * pair.g_t
    solution = sp.solve(list(g_after - wanted), [normal, eta])
    return sp.factor(solution[normal]), sp.factor(solution[eta])


NORMAL_IMPULSE, ETA_OF_RESTITUTION = _restitution_laws()
RESTITUTION_OF_ETA = sp.collect(sp.expand(sp.solve(ETA_OF_RESTITUTION - eta, r_t)[0]), eta, sp.factor)

# A sticking contact has r_t = rtm. A sliding one has Coulomb's eta |g_t| = mu NORMAL_IMPULSE |g_n|.
# The smaller impulse wins, so eta = eta0 min(1, |cot gamma| / c).
STICKING_ETA = ETA_OF_RESTITUTION.subs(r_t, rtm)
SLIDING_ETA = -mu * NORMAL_IMPULSE * sp.cot(gamma)
BORDER = sp.solve(SLIDING_ETA.subs(sp.cot(gamma), -c) - eta0, c)[0]

ABBREVIATIONS = [(c, BORDER), (eta0, STICKING_ETA), (x, sp.sqrt(1 + y)), (y, R / q)]


def in_parameters(expression: Any) -> Any:
    """Spell out eta0, c and x, leaving r, mu, rtm, q and R.

    >>> in_parameters(c)
    q*(rtm + 1)/(mu*(q + 1)*(r + 1))
    """
    for short, long in ABBREVIATIONS:
        expression = expression.xreplace({short: long})
    return expression
