"""The stress of a weakly sheared gas in closed form, and its check against the full theory.

Units are mass = radius = T_tr = 1, and stresses are per number density. Kicks, if any, hold T_tr.
"""

import functools
import itertools
import math
import operator
from collections.abc import Callable, Iterator
from typing import Any

import sympy as sp

from roughgas.symbolic import shear
from roughgas.symbolic.angular import closed_form
from roughgas.symbolic.checks.asymptotics import POINT, SLACK, Check
from roughgas.symbolic.collision import in_parameters
from roughgas.symbolic.driving import drag
from roughgas.symbolic.impacts import collision_frequency
from roughgas.symbolic.shear import shear_rate
from roughgas.symbolic.shear_series import FIRST, SECOND, tensor_response
from roughgas.symbolic.symbols import R, T_tr, contact, density, eta0, mass, mu, radius

tau = sp.Symbol("tau", positive=True)  # the mean free time
# The order of the remainder in the shear rate. Mirroring y turns its sign, so every other power is absent.
REMAINDERS = {"shear stress": 3, "N1": 4, "N2": 4}
# Weak enough for the next order to fade, yet with a remainder far above the quadrature's error.
RATES = (0.2, 0.1, 0.05)
FRICTION, FRACTION = 0.3, 0.2
LEFT = {
    "shear stress": r"\frac{P_{xy}}{n_0 \dot\gamma}",
    "N1": r"\frac{P_{xx} - P_{yy}}{n_0 \dot\gamma^2}",
    "N2": r"\frac{P_{yy} - P_{zz}}{n_0 \dot\gamma^2}",
}


def _names(letter: str, columns: int, dim: int) -> sp.Matrix:
    """Symbols for the `tensor_response`s. A monolayer has no tensor of the spins."""
    lacking = {1} if dim == 2 else set()
    return sp.Matrix(
        3, columns, lambda i, j: 0 if lacking & {i, j} else sp.Symbol(f"{letter}_{i + 1}{j + 1}", real=True)
    )


def _linear(dim: int) -> sp.Matrix:
    return _names("L", len(FIRST), dim)


@functools.cache
def responses(dim: int) -> dict[sp.Symbol, sp.Expr]:
    """The values of L, at first order, and of Q, at second."""
    tables = [(_linear(dim), FIRST), (_names("Q", len(SECOND), 3), SECOND if dim == 3 else [])]
    return {
        name: value
        for names, orders in tables
        for j, powers in enumerate(orders)
        if names[0, j] != 0
        for name, value in zip(names[:, j], tensor_response(powers, dim), strict=True)
        if name != 0
    }


@functools.cache
def stresses(dim: int) -> dict[str, sp.Expr]:
    """The leading terms of stress_xy, stress_xx - stress_yy and stress_yy - stress_zz, in L and Q.

    In each of the three channels, collisions balance what the flow does to the state of the order below.
    """
    L, tensors = _linear(dim), dim - 1
    streaming = sp.Matrix(shear.free_motion()).subs(dict.fromkeys(shear.OTHER_DRIVING, 0))

    def streamed(xy: sp.Expr) -> sp.Matrix:
        return streaming.subs(dict(zip(shear.STATE[:4], (1, 1, 1, xy), strict=True)))

    def balance(flow: sp.Expr, collisions: sp.Matrix) -> tuple[sp.Matrix, sp.Expr]:
        """The two anisotropies and the stress, given what the flow and the collisions add by themselves."""
        source = collisions + sp.Matrix([tau * flow, 0, 0])
        anisotropy = -L[:tensors, :tensors].adjugate() * source[:tensors, :] / L[:tensors, :tensors].det()
        return anisotropy, anisotropy[0] + (L[2, :tensors].dot(anisotropy) + source[2]) / tau

    strain = (shear.GRADIENT + shear.GRADIENT.T)[0, 1] / 2
    first, stress = balance(streamed(0)[3], L[:, 2] * strain)
    xx, yy, zz = streamed(first[0])[:3]
    results = {"shear stress": stress, "N1": balance(xx - yy, sp.zeros(3, 1))[1]}
    if dim == 3:  # the square of the disturbing tensor is xx + yy
        products = [sp.Mul(*map(sp.Pow, [*first, strain], powers)) for powers in SECOND]
        results["N2"] = balance(yy - zz, _names("Q", len(SECOND), dim) * sp.Matrix(products))[1]
    return results


def formulas(dim: int) -> Iterator[tuple[str, str, sp.Expr]]:
    """For the document."""
    named = {shear_rate: sp.Symbol(r"\dot\gamma"), drag: sp.Symbol("xi")}
    if dim == 2:
        for moment, rate in zip(shear.STATE[:4], shear.free_motion(), strict=False):
            yield f"shear_free_{moment}", rf"\dot {sp.latex(moment)}", rate.xreplace(named)
    for name in filter(None, _linear(dim)):
        yield f"shear_response_{name.name[2:]}_{dim}d", sp.latex(name), closed_form(responses(dim)[name])
    smooth = {name: sp.factor(value.subs(eta0, 0)) for name, value in responses(dim).items()}
    if dim == 3:  # without friction the spins' anisotropy drops out, at whatever rate it decays
        smooth[_linear(dim)[1, 1]] = -1
    absent = {name: 0 for name, value in responses(dim).items() if value == 0}
    for quantity, value in stresses(dim).items():
        tag, value = f"{quantity.removeprefix('shear ')}_{dim}d", value.xreplace(absent | {shear_rate: 1})
        if quantity != "N2":  # which has 18 more averages
            yield f"shear_{tag}", LEFT[quantity], sp.factor(value)
        yield (
            f"shear_smooth_{tag}",
            LEFT[quantity],
            sp.collect(sp.expand(value.xreplace(smooth)), tau, sp.factor),
        )


def checks(dim: int, make_gas: Callable[..., Any], steady_state: Callable[..., Any]) -> list[Check]:
    """Measures the order of each remainder against the full theory: `roughgas.Gas` and `steady_state`."""
    point = {symbol: float(value) for symbol, value in POINT.items() if symbol != R} | {mu: FRICTION}
    gas = make_gas(**{str(symbol): value for symbol, value in point.items()}, nu=FRACTION, dim=dim)
    averages = [in_parameters(closed_form(value)).subs(point) for value in responses(dim).values()]
    at_ratio = sp.lambdify(R, averages, "math", cse=True)
    leading = sp.lambdify([shear_rate, tau, *responses(dim)], list(stresses(dim).values()), "math")
    enskog = {density: gas.number_density, contact: gas.contact_value, radius: 1, mass: 1, T_tr: 1}
    free_time = float(1 / collision_frequency(dim).subs(enskog))

    logarithms = []
    for rate in RATES:
        state = steady_state(gas, heating=1, shear_rate=rate)
        P, rate = state.stress / (gas.number_density * state.T_tr), rate / math.sqrt(state.T_tr)
        full = [P[0, 1], *(P[i, i] - P[i + 1, i + 1] for i in range(dim - 1))]
        series = leading(rate, free_time, *at_ratio(state.R))
        logarithms.append([math.log(abs(e)) for e in (rate, *map(operator.sub, full, series))])

    found = []
    for i, quantity in enumerate(stresses(dim), 1):
        claimed = REMAINDERS[quantity]
        orders = [(a[i] - b[i]) / (a[0] - b[0]) for a, b in itertools.pairwise(logarithms)]
        observed = max(orders, key=lambda order: abs(order - claimed))
        found.append(
            Check("E", dim, "weak shear", quantity, claimed, observed, abs(observed - claimed) < SLACK)
        )
    return found
