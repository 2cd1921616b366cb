"""From collisional rates to the equations of motion, their Jacobian and the driven steady state.

Nothing here depends on the model. Its rates and their slopes enter as symbols.
"""

from typing import NamedTuple

import sympy as sp

from roughgas.symbolic.collision import Collision
from roughgas.symbolic.driving import driving_rates
from roughgas.symbolic.symbols import (
    G,
    R,
    T_rot,
    T_tr,
    dissipation,
    heating,
    mass,
    partner,
    q,
    recoil,
    var_v,
    var_w,
)


class Motion(NamedTuple):
    state: sp.Matrix  # T_tr, T_rot, and any unnormalised cumulants
    reduced: dict[sp.Symbol, sp.Expr]  # the arguments of the rates, in terms of the state
    rates: sp.Matrix  # symbols for the energy rates, and for those of any cumulants
    slopes: sp.Matrix  # symbols for the derivatives of `rates` with respect to `reduced`
    velocity: sp.Matrix  # the time derivative of the state
    jacobian: sp.Matrix


def motion(dim: int, cumulants: tuple[sp.Symbol, ...] = ()) -> Motion:
    """The equations of motion. Each degree of freedom holds an energy of half its temperature."""
    unnormalised = [sp.Symbol(f"kappa{k.name[1:]}", real=True) for k in cumulants]
    state = sp.Matrix([T_tr, T_rot, *unnormalised])
    reduced = {R: T_rot / T_tr} | {
        k: kappa / T_tr**2 for k, kappa in zip(cumulants, unnormalised, strict=True)
    }
    names = ["tr", "rot", *(k.name for k in cumulants)]
    rates = sp.Matrix([sp.Symbol(f"rate_{name}", real=True) for name in names])
    slopes = sp.Matrix([[sp.Symbol(f"d{name}_d{by}", real=True) for by in reduced] for name in names])

    scales = [2 * T_tr / dim, 2 * T_tr / Collision(dim).spin_components, *(T_tr**2 for _ in cumulants)]
    velocity = G * sp.sqrt(T_tr) * sp.diag(*scales) * rates
    kicks = driving_rates(dim)[T_tr].coeff(heating)  # the paper's driving; the solvers add any other
    velocity[0] += kicks * heating
    through_rates = velocity.jacobian(rates) * slopes * sp.Matrix(list(reduced.values())).jacobian(state)
    return Motion(state, reduced, rates, slopes, velocity, velocity.jacobian(state) + through_rates)


def pair_motion(
    dim: int, cumulants: tuple[sp.Symbol, ...] = ()
) -> tuple[dict[sp.Symbol, sp.Expr], sp.Matrix]:
    """The arguments of an unlike pair's rates, and what the rates do to the state of particle 1's species.

    Here G is that of unit mass, the mean of the two radii, and the number density of particle 2's species.
    """
    equations, unit = motion(dim, cumulants), sp.Symbol("unit", positive=True)
    _, _, *unnormalised = equations.state
    reduced = {
        unit: (T_tr / mass + partner(T_tr) / partner(mass)) / 2,
        R: (T_rot / mass + partner(T_rot) / partner(mass)) / (2 * unit),
        recoil: 2 * partner(mass) / (mass + partner(mass)),
        var_v: T_tr / (mass * unit),
        var_w: T_rot / (q * mass * unit),
    }
    for k, kappa in zip(cumulants, unnormalised, strict=True):
        reduced |= {k: kappa / (mass * unit) ** 2, partner(k): partner(kappa) / (partner(mass) * unit) ** 2}
    # The pair's unit of temperature takes the place of T_tr.
    return reduced, equations.velocity.xreplace({heating: 0, T_tr: mass * unit, G: G / sp.sqrt(mass)})


def _at_rest(equations: Motion) -> dict[sp.Symbol, sp.Expr]:
    return {equations.rates[0]: -dissipation, equations.rates[1]: 0, T_rot: R * T_tr}


def steady_temperature(dim: int) -> sp.Expr:
    """The T_tr at which the dissipation balances the heating."""
    equations = motion(dim)
    solution = sp.solve(equations.velocity[0].subs(_at_rest(equations)), T_tr)[0]
    exponent = solution.as_powers_dict()[heating]
    return sp.Pow(solution ** (1 / exponent), exponent, evaluate=False)


def steady_jacobian(dim: int) -> sp.Matrix:
    """The Jacobian with respect to T_tr and T_rot in the steady state, over G sqrt(T_tr)."""
    equations = motion(dim)
    return sp.expand(equations.jacobian.subs(_at_rest(equations)) / (G * sp.sqrt(T_tr)))


def relaxation_rates(dim: int) -> tuple[sp.Expr, sp.Expr]:
    """The slow and the fast rate of return to the steady state, over G sqrt(T_tr).

    The slow one is the determinant over the fast one, so that it stays accurate however small it is.
    """
    decay = -steady_jacobian(dim)
    gap = sp.sqrt((decay[0, 0] - decay[1, 1]) ** 2 + 4 * decay[0, 1] * decay[1, 0])
    fast = (decay.trace() + gap) / 2
    return sp.factor(decay.det()) / fast, fast
