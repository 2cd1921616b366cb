"""The states that a freely cooling gas settles into: all temperatures fall, and their ratio R stays."""

import math
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from roughgas.numeric.cumulants import POWERS, Cumulants, carried, normalised, warn_if_large
from roughgas.numeric.errors import Array, InputError, ValidityWarning
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import collision_parameters, kernel
from roughgas.numeric.models import model_named

LOG_RATIOS = np.linspace(-100, 100, 12801) * math.log(10)


@dataclass(frozen=True, kw_only=True, eq=False)
class CoolingState(Cumulants):
    """A fixed point of R. R = inf is the regime in which spin outlives translation.

    cooling_rate is zeta in dT_tr/dt = -zeta G T_tr^(3/2), so T_tr = T0 / (1 + zeta G sqrt(T0) t / 2)^2.
    """

    R: float
    stable: bool
    cooling_rate: float


def cooling_states(gas: Gas, model: str = "E") -> list[CoolingState]:
    """Every fixed point of R for a single gas, in ascending order, and R = inf last if it attracts.

    Ratios beyond 1e100 count as infinite. Model S gives the states that continue model E's finite ones.
    At finite mu a stable R is only a long plateau in a real gas: see the warning that `evolve` gives.
    Raises InputError for smooth elastic particles, for which every R is a fixed point.

    >>> [(round(s.R, 3), s.stable) for s in cooling_states(Gas(r=0.9, mu=0.1, rtm=0.4))]
    [(0.331, True), (6.412, False), (inf, True)]
    """
    from scipy.optimize import brentq

    model_named(model)
    if gas.shape:
        raise InputError(f"cooling_states takes a single gas, not one of shape {gas.shape}")
    if model == "S":
        return _sonine_states(gas)
    smooth = gas.rtm == -1 or (gas.mu == 0 and model != "A")
    if smooth and gas.r == 1:
        raise InputError("smooth elastic particles do not cool, and keep any R")

    def drift(log_R: Any) -> Any:
        return _drift(gas, model, np.exp(log_R))[0]

    def state(R: float, stable: bool) -> CoolingState:
        finite = min(R, math.exp(LOG_RATIOS[-1]))
        tr, _, loss = kernel("rates", gas.dim, model).stacked(*collision_parameters(gas), finite)
        # At a fixed point all energy decays at one rate, and the total loss is the more accurate number.
        rate = -2 * tr / gas.dim if math.inf == R else 2 * loss / (gas.dim + gas.spin_components * R)
        return CoolingState(R=R, stable=stable, cooling_rate=float(rate), **normalised([], 0.0))

    grid = _with_turning_points(drift)
    values = drift(grid)
    grid, values = (v[np.abs(values) > 1e-14 * (1 - gas.r)] for v in (grid, values))  # the rest is rounding
    states = [state(0.0, stable=False)] if smooth else []
    for i in np.flatnonzero(np.diff(np.sign(values))):
        states.append(state(math.exp(brentq(drift, grid[i], grid[i + 1], xtol=1e-15)), bool(values[i] > 0)))
    return [*states, state(math.inf, stable=True)] if values[-1] > 0 else states


def _drift(gas: Gas, model: str, R: Any, *scaled: Any) -> Array:
    """d/dt of ln R and of the normalised cumulants, and last of ln T_tr, in units of G sqrt(T_tr)."""
    velocity = kernel("motion", gas.dim, model).stacked(*collision_parameters(gas), 1.0, 0.0, 1.0, R, *scaled)
    tr, spin = velocity[0], velocity[1] / R
    cumulants = (
        (rate - value * ((2 - p) * tr + p * spin)) / R**p
        for rate, value, p in zip(velocity[2:], scaled, POWERS.values(), strict=False)
    )
    return np.array([spin - tr, *cumulants, tr])


def _with_turning_points(drift: Any) -> Array:
    """The grid, plus the extrema near zero, where two fixed points could hide between neighbours."""
    from scipy.optimize import minimize_scalar

    values = drift(LOG_RATIOS)
    slopes = np.diff(values)
    turning = (slopes[:-1] * slopes[1:] < 0) & (np.abs(values[1:-1]) < np.abs(np.diff(slopes)))
    extrema = [
        minimize_scalar(
            lambda t, i=i: -np.sign(slopes[i]) * drift(t),
            bounds=LOG_RATIOS[[i, i + 2]],
            options={"xatol": 1e-9},
        ).x
        for i in np.flatnonzero(turning)
    ]
    return np.sort([*LOG_RATIOS, *extrema])


def _sonine_states(gas: Gas) -> list[CoolingState]:
    from scipy.optimize import approx_fprime, root

    powers = np.array([POWERS[name] for name in carried("S", gas.dim)])

    def drift(point: Array) -> Array:
        R = np.exp(np.clip(point[0], -50, 50))
        return _drift(gas, "S", R, *(point[1:] * R**powers))

    states = []
    for gaussian in cooling_states(gas, "E"):
        start = [math.log(np.clip(gaussian.R, 1e-20, 1e20)), *np.zeros(len(powers))]
        point = root(lambda point: drift(point)[:-1], start, tol=1e-13).x
        *residual, tr = drift(point)
        if not 0 < gaussian.R < math.inf or np.abs(residual).max() > 1e-10 * abs(tr) + 1e-15:
            message = f"model S has no cooling state that continues model E's at R = {gaussian.R:.4g}"
            warnings.warn(message, ValidityWarning, stacklevel=3)
            continue
        R = math.exp(point[0])
        cumulants = normalised(list(point[1:] * R**powers), R)
        warn_if_large(cumulants, R, gas.q)
        growth = np.linalg.eigvals(approx_fprime(point, lambda point: drift(point)[:-1])).real.max()
        states.append(CoolingState(R=R, stable=bool(growth < 0), cooling_rate=float(-tr), **cumulants))
    return sorted(states, key=lambda state: state.R)
