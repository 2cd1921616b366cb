"""How often particles collide, at which angles, and with what tangential restitution."""

import sympy as sp

from roughgas.symbolic.average import collision_average, normal_flux
from roughgas.symbolic.collision import RESTITUTION_OF_ETA, SLIDING_ETA, Collision
from roughgas.symbolic.symbols import T_tr, c, contact, density, eta, gamma, mass, q, radius, sticking, x, y


def collision_frequency(dim: int) -> sp.Expr:
    """Enskog's collisions per particle and time: the flux of partners through a sphere of radius 2a."""
    half = sp.Rational(dim, 2)
    surface = 2 * sp.pi**half / sp.gamma(half) * (2 * radius) ** (dim - 1)
    return density * contact * surface * normal_flux(dim) * sp.sqrt(T_tr / mass)


def rate_scale(dim: int) -> sp.Expr:
    """The paper's G, defined by: collision frequency = G sqrt(T_tr) / 2."""
    return 2 * collision_frequency(dim) / sp.sqrt(T_tr)


def collisional_pressure(dim: int) -> sp.Expr:
    """The virial: each collision carries its normal impulse across one diameter."""
    pair = Collision(dim, aligned=True)
    impulse = collision_average(pair.change(pair.v1).dot(pair.n), dim) * sp.sqrt(mass * T_tr)
    return sp.factor(density * collision_frequency(dim) / 2 * impulse * 2 * radius / dim)


def energy_changes(dim: int, unlike: bool = False) -> tuple[sp.Expr, sp.Expr]:
    """What one collision adds to the translational and to the rotational energy of the pair.

    For unlike particles, it is what the collision adds to two like particle 1, per unit of their mass.
    """
    pair = Collision(dim, unlike=unlike, aligned=True)
    whole = pair.translational_energy, pair.rotational_energy
    changes = map(pair.change, (pair.v1.dot(pair.v1), q * pair.w1.dot(pair.w1)) if unlike else whole)
    tr, rot = (sp.collect(sp.expand(change), eta, sp.factor) for change in changes)
    return tr, rot


def impact_angle_density(dim: int) -> sp.Expr:
    """P(gamma) on (pi/2, pi). The share of collisions that stick, |cot gamma| > c, is its integral."""
    sin, cos = sp.symbols("sin cos", positive=True, cls=sp.Dummy)  # of pi - gamma
    slope = sp.factor(-sp.diff(collision_average(sticking, dim), c))
    value = sp.factor((slope * (1 + c**2)).subs(c, cos / sin))
    value = value.replace(
        lambda e: e.is_Add, lambda e: sp.collect(sp.expand(e.subs(sin**2, 1 - cos**2)), cos)
    )
    return value.subs(x**2 - 1, y).subs({sin: sp.sin(gamma), cos: -sp.cos(gamma)})


def sliding_restitution() -> sp.Expr:
    """The r_t that Coulomb's law gives a sliding contact."""
    return RESTITUTION_OF_ETA.subs(eta, SLIDING_ETA)
