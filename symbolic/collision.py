"""Walton's collision rule, solved from the conservation laws and the meaning of r, r_t and mu."""

import functools
from typing import Any

import sympy as sp

from roughgas.symbolic.symbols import R, c, eta, eta0, gamma, mu, q, r, r_t, recoil, rtm, x, y
from roughgas.symbolic.tensors import frame, polar

# The normal's polar angle where the caller has not said which axes are meant; `collision_average` may ask.
UNSTATED = sp.Symbol("theta_unstated", real=True)


class InPlane(sp.Symbol):
    """A component in a monolayer. It differs from its namesake in space, so the two cannot be mixed up."""


class Collision:
    """Two spheres at the moment of contact.

    v1, v2, w1, w2 are the velocities and spins before the collision, and n is the contact normal, from sphere
    2 to sphere 1. g is the relative velocity of the contact points, with the normal component g_n (negative)
    and the tangential vector g_t. Vectors have the laboratory's components x, y, z; with aligned=True, those
    along the normal and two tangents. In a monolayer the velocities have no third component and the spins
    no other. To average single components without a warning, say which you mean: aligned=True or False.

    The spheres have unit mass and radius. With unlike=True, sphere 1 has the mass 1 / recoil and sphere 2 the
    mass 1 / (2 - recoil), and each w is a spin times its sphere's radius, which then drops out.

    >>> pair = Collision(dim=2, unlike=True, aligned=True)
    >>> sp.simplify(pair.change(pair.m1 * pair.v1 + pair.m2 * pair.v2)).T
    Matrix([[0, 0, 0]])
    """

    def __init__(self, dim: int, *, unlike: bool = False, aligned: bool | None = None) -> None:
        if dim not in (2, 3):
            raise ValueError(f"dim = {dim!r} is not allowed: it must be 2 or 3")
        self.dim = dim
        self.m1, self.m2 = (1 / recoil, 1 / (2 - recoil)) if unlike else (sp.Integer(1), sp.Integer(1))
        kind, moving, spinning = (sp.Symbol, "nts", "nts") if dim == 3 else (InPlane, "nt", "s")
        self.spin_components = len(spinning)
        v1, v2, w1, w2 = self._state = [
            sp.Matrix([kind(f"{name}{axis}", real=True) if axis in axes else 0 for axis in "nts"])
            for name, axes in {"v1": moving, "v2": moving, "w1": spinning, "w2": spinning}.items()
        ]
        self.components = [e for vector in self._state for e in vector if e != 0]
        g = v1 - v2 - (w1 + w2).cross(_NORMAL)
        self.g_n = g.dot(_NORMAL)
        self._g_t = g - self.g_n * _NORMAL
        self.translational_energy = (self.m1 * v1.dot(v1) + self.m2 * v2.dot(v2)) / 2
        self.rotational_energy = q * (self.m1 * w1.dot(w1) + self.m2 * w2.dot(w2)) / 2

        axes = sp.eye(3) if aligned else frame(dim).xreplace({polar: UNSTATED} if aligned is None else {})
        self.v1, self.v2, self.w1, self.w2 = (axes * vector for vector in self._state)
        self.n, self.g, self.g_t = (axes * vector for vector in (_NORMAL, g, self._g_t))

    def _struck(self, quantity: Any, normal: sp.Expr) -> Any:
        """Equal and opposite impulses at the contact point conserve momentum and angular momentum."""
        impulse = -normal * self.g_n * _NORMAL - eta * self._g_t
        twist = -_NORMAL.cross(impulse) / q
        jumps = [impulse / self.m1, -impulse / self.m2, twist / self.m1, twist / self.m2]
        if quantity.free_symbols & _components(5 - self.dim):
            raise ValueError(f"this quantity belongs to a collision of dim = {5 - self.dim}, not {self.dim}")
        changes = zip(sp.flatten(self._state), sp.flatten(jumps), strict=True)
        return quantity.xreplace({old: old + jump for old, jump in changes if old != 0})

    def after(self, quantity: Any) -> Any:
        """A function of the velocities and spins after the collision, in terms of those before and eta."""
        return self._struck(quantity, NORMAL_IMPULSE)

    def change(self, quantity: Any) -> Any:
        """What the collision adds to a function of the velocities and spins."""
        return self.after(quantity) - quantity


_NORMAL = sp.Matrix([1, 0, 0])


@functools.cache
def _components(dim: int) -> set[sp.Symbol]:
    return set(Collision(dim, aligned=True).components)


def _restitution_laws() -> tuple[sp.Expr, sp.Expr]:
    """The multiples of -g_n and -g_t in the impulse that turns g_n into -r g_n and g_t into -r_t g_t.

    They are the same for any two masses, since the reduced mass is 1/2.
    """
    pair, normal = Collision(3, unlike=True, aligned=True), sp.Dummy()
    g_after = sp.expand(pair._struck(pair.g, normal))
    wanted = -r * pair.g_n * pair.n - r_t * pair.g_t
    solution = sp.solve(list(g_after - wanted), [normal, eta])
    return sp.factor(solution[normal]), sp.factor(solution[eta])


NORMAL_IMPULSE, ETA_OF_RESTITUTION = _restitution_laws()
RESTITUTION_OF_ETA = sp.collect(sp.expand(sp.solve(ETA_OF_RESTITUTION - eta, r_t)[0]), eta, sp.factor)

# A sticking contact has r_t = rtm. A sliding one has Coulomb's eta |g_t| = mu NORMAL_IMPULSE |g_n|.
# The smaller impulse wins, so eta = eta0 min(1, |cot gamma| / c).
STICKING_ETA = ETA_OF_RESTITUTION.subs(r_t, rtm)
SLIDING_ETA = -mu * NORMAL_IMPULSE * sp.cot(gamma)


def border(sliding_eta: sp.Expr, sticking_eta: sp.Expr) -> sp.Expr:
    """The c at which the two impulses are equal. The closed angular integrals hold for this form alone."""
    slope = sp.cancel(-sliding_eta / sp.cot(gamma))
    if any(e.free_symbols - {r, mu, rtm, q} for e in (slope, sticking_eta)):
        raise ValueError(
            "Walton's rule needs a sliding impulse proportional to cot(gamma) and a constant sticking one: "
            "give any other rule as the `law` of collision_average, or of a Gas"
        )
    return sp.factor(eta0 / slope)


BORDER = border(SLIDING_ETA, STICKING_ETA)

ABBREVIATIONS = [(c, BORDER), (eta0, STICKING_ETA), (x, sp.sqrt(1 + y)), (y, R / q)]


def in_parameters(expression: Any) -> Any:
    """Spell out eta0, c and x, leaving r, mu, rtm, q and R.

    >>> in_parameters(c)
    q*(rtm + 1)/(mu*(q + 1)*(r + 1))
    """
    for short, long in ABBREVIATIONS:
        expression = expression.xreplace({short: long})
    return expression
