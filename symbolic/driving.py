"""What the driving does to the temperatures and cumulants between collisions.

Each kind of driving is one term in the rate of the generating function K = ln <exp(k.v + l.w)> of `moments`,
at unit mass and radius. Its symbol is named for its parameter in `roughgas.numeric.system.Driving`.
"""

import functools

import sympy as sp

from roughgas.symbolic.moments import generating_term, leading_terms, probes, read_off
from roughgas.symbolic.symbols import heating, q

spin_heating, drag, spin_drag = sp.symbols("spin_heating drag spin_drag", nonnegative=True)


def _kicks(probe: list[sp.Symbol]) -> sp.Expr:
    """Adding an independent Gaussian, of unit variance per unit time, adds its generating function."""
    return sum(e**2 for e in probe) / 2


def _shrinking(generating: sp.Expr, probe: list[sp.Symbol]) -> sp.Expr:
    """A vector that shrinks at unit rate has the generating function of a test vector that does."""
    return -sum(e * generating.diff(e) for e in probe)


def _terms(generating: sp.Expr, of_velocity: list[sp.Symbol], of_spin: list[sp.Symbol]) -> list[sp.Expr]:
    return [
        heating * _kicks(of_velocity),
        spin_heating / q * _kicks(of_spin),
        drag * _shrinking(generating, of_velocity),
        spin_drag * _shrinking(generating, of_spin),
    ]


@functools.cache
def driving_rates(dim: int) -> dict[sp.Symbol, sp.Expr]:
    """The rate of each temperature and unnormalised cumulant.

    >>> list(driving_rates(2).values())[:3]
    [-2*T_tr*drag + heating, -2*T_rot*spin_drag + spin_heating, -4*drag*k20]
    """
    generating = sum(name * generating_term(name, dim) for name in leading_terms(dim))
    series = sp.Poly(sum(_terms(generating, *probes(dim))), *sp.flatten(probes(dim))).as_dict()
    return {
        name: sp.expand(sum(a * b for a, b in read_off(name, dim, series))) for name in leading_terms(dim)
    }


def sources_and_decays(dim: int) -> dict[sp.Symbol, tuple[sp.Expr, sp.Expr]]:
    """Each rate as source - decay * its own variable, which is the form that the solvers take."""
    rates = driving_rates(dim)
    parts = {name: (rate.subs(name, 0), -rate.diff(name)) for name, rate in rates.items()}
    if sp.Tuple(*parts.values()).has(*rates):
        raise ValueError("a driving must change each temperature and cumulant by a source and a decay alone")
    return parts
