"""The states that a freely cooling gas settles into: all temperatures fall, and their ratios stay."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from roughgas.numeric.cumulants import POWERS, Cumulants, carried, warn_if_large
from roughgas.numeric.equations import Equations
from roughgas.numeric.errors import Array, InputError, ValidityWarning
from roughgas.numeric.gas import Gas
from roughgas.numeric.mixture import Mixture
from roughgas.numeric.models import model_named
from roughgas.numeric.newton import Mask, linearised, settled
from roughgas.numeric.system import System

# Where fixed points are looked for. A mixture has fewer, since each costs a solution for its species.
LOG_RATIOS = np.linspace(-100, 100, 12801) * math.log(10)
MIXTURE_LOG_RATIOS = np.r_[-100:-6:2, -6:6:0.125, 6:25:1] * math.log(10)
ESCAPED = 1e12  # a species' T_rot / T_tr that counts as infinite, in a state where any does
ROUND_OFF = 1e-14  # of the drift of ln R, relative to 1 - r


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CoolingState(Cumulants):
    """A fixed point of R. R = inf is the regime in which spin outlives translation.

    cooling_rate is zeta in dT_tr/dt = -zeta G T_tr^(3/2), so T_tr = T0 / (1 + zeta G sqrt(T0) t / 2)^2, where
    G sqrt(T_tr) is twice the collision frequency. In a mixture, species_T_tr and species_T_rot are in units
    of the mean T_tr, and the cumulants are by species too.
    """

    R: float
    stable: bool
    cooling_rate: float
    species_T_tr: Any = None
    species_T_rot: Any = None

    def __repr__(self) -> str:
        return f"CoolingState(R={self.R:.6g}, stable={self.stable}, cooling_rate={self.cooling_rate:.6g})"


def cooling_states(gas: Gas | Mixture, model: str = "E") -> list[CoolingState]:
    """Every fixed point of R for one gas or mixture, in ascending order, and R = inf last if it attracts.

    Ratios beyond 1e100, or 1e24 in a mixture, count as infinite. With friction, model S gives the states that
    continue model E's finite ones. At finite mu a stable R is only a long plateau in a real gas: see the
    warning that `evolve` gives. Raises InputError for smooth elastic particles, which keep any R.

    >>> [(round(s.R, 3), s.stable) for s in cooling_states(Gas(r=0.9, mu=0.1, rtm=0.4))]
    [(0.331, True), (6.412, False), (inf, True)]
    """
    system = System.of(gas, 0.0)
    if gas.shape:
        raise InputError(f"cooling_states takes a single gas, not one of shape {gas.shape}")
    states = []
    with np.errstate(all="ignore"):
        full = _Cooling(Equations.of(system, model))
        gaussian = _Cooling(Equations.of(system, model_named(model).gaussian))
        smooth = not gaussian.rough[gaussian.present].any()
        if smooth and np.all(gas.r == 1):
            raise InputError("smooth elastic particles do not cool, and keep any R")
        for log_R, stable in [(-math.inf, False), (math.inf, True)] if smooth else gaussian.fixed_points():
            z = gaussian.with_tracers(gaussian.at_ratios(-math.inf if smooth else log_R))
            if len(full.equations.source) > 2 or len(z[0]) > 1:
                z, attracts = full.continued(z, infinite=log_R == math.inf and not smooth)
                stable = stable if smooth or attracts is None else attracts
            if np.isnan(z).any():
                message = f"model {model} has no cooling state near model E's at R = {math.exp(log_R):.4g}"
                warnings.warn(message, ValidityWarning, stacklevel=2)
            else:
                states.append(_described(gas, full, z, stable, infinite=log_R == math.inf))
    return sorted(states, key=lambda state: state.R)


class _Cooling:
    """The drift of the temperatures' ratios. Its variables z are those of `Equations.drift`."""

    def __init__(self, equations: Equations) -> None:
        self.equations, count = equations, len(equations.share)
        self.present = equations.share[:, None, None] > 0
        self.rough = equations.spin_transfer(np.ones((count, 1, 1)))[0] > 0
        # All are measured against the commonest species, among those that spin if there are any.
        self.first = int(np.argmax(equations.share * (1e-9 + self.rough.ravel())))
        self.others = (np.arange(count) != self.first)[:, None, None]
        self.grid = LOG_RATIOS if count == 1 else MIXTURE_LOG_RATIOS

    def scaled(self, z: Array, log_R: Any = None) -> Array:
        """At a mean T_tr of 1, and if so asked at a given R."""
        z, (tr, rot) = z.copy(), np.log([self.equations.mean(np.exp(row) * self.present) for row in z[:2]])
        z[0] -= tr
        z[1] = np.where(z[1] == -np.inf, -np.inf, z[1] - (tr if log_R is None else rot - log_R))
        return z

    def relative(self, z: Array, _: Any = None) -> Array:
        drift = self.equations.drift(z)
        drift[:2] -= drift[0, self.first].copy()
        return drift

    def at_ratios(self, log_R: Any) -> Array:
        """For each R, the state in which all species' T_tr fall at one rate, and all T_rot at another."""
        log_R = np.minimum(np.ravel(log_R), self.grid[-1])
        z = np.zeros((2, len(self.others), 1, len(log_R)))
        z[1] = np.where(self.rough, log_R, -np.inf)
        if not (free := np.isfinite(z) & self.present & self.others).any():
            return z

        def lag(z: Array, points: Any) -> Array:
            drift = self.equations.drift(self.scaled(z, log_R[points]))
            return drift - drift[:, [self.first]]

        z, found = settled(lag, z, free)
        return np.where(found, self.scaled(z, log_R), np.nan)

    def drift_of_ratio(self, log_R: Any) -> Any:
        """Over G sqrt(T_tr)."""
        z = self.at_ratios(log_R)
        state = self.equations.state_of(z)
        tr, rot = (
            self.equations.mean(a) / self.equations.mean(b)
            for a, b in zip(self.equations.collisions(state), state, strict=True)
        )
        return ((rot - tr) / (2 * self.equations.frequency(state[0]))).reshape(np.shape(log_R))[()]

    def fixed_points(self) -> list[tuple[float, bool]]:
        """ln R of each, and whether it attracts."""
        from scipy.optimize import brentq

        grid, values = _with_turning_points(self.drift_of_ratio, self.grid)
        clear = np.abs(values) > ROUND_OFF * (1 - self.equations.pairs[0].min())
        grid, values = grid[clear], values[clear]
        found = [
            (brentq(self.drift_of_ratio, grid[i], grid[i + 1], xtol=1e-15), bool(values[i] > 0))
            for i in np.flatnonzero(np.diff(np.sign(values)))
        ]
        return [*found, (math.inf, True)] if values[-1] > 0 else found

    def with_tracers(self, z: Array) -> Array:
        """Tracers change nothing else, so they settle last. The spin of one may run away by itself."""
        if self.present.all():
            return z
        z = np.where(self.present, z, 0)
        z[1] = np.where(self.rough, z[1], -np.inf)
        return settled(self.relative, z, np.isfinite(z) & ~self.present)[0]

    def continued(self, gaussian: Array, infinite: bool) -> tuple[Array, bool | None]:
        """A Gaussian state with this model's cumulants, or NaN; and whether it attracts, if it is finite."""
        powers = self.equations.spin_powers
        if infinite or (gaussian[1] - gaussian[0] > math.log(ESCAPED))[~self.present].any():
            return (gaussian * np.nan if powers else gaussian), None
        spinning = np.isfinite(gaussian[1])
        free: Mask = np.array([self.others, spinning, *(spinning | (power == 0) for power in powers)])
        z = np.concatenate([gaussian, np.zeros((len(powers), *spinning.shape))])
        z, found = settled(self.relative, z, free, follow=False)
        if not found.all():
            return z * np.nan, None
        jacobian = linearised(self.relative, z, free, None)[1][0][np.ix_(free.ravel(), free.ravel())]
        return self.scaled(z), bool(np.linalg.eigvals(jacobian).real.max(initial=-1) < 0)


def _described(gas: Gas | Mixture, cooling: _Cooling, z: Array, stable: bool, infinite: bool) -> CoolingState:
    equations, state = cooling.equations, cooling.equations.state_of(z)
    R = equations.mean(state[1]).item()
    if infinite:
        rate = -equations.mean(equations.collisions(state)[0]) / (2 * equations.frequency(state[0]))
    else:  # all energy decays at one rate, and the total loss is the more accurate number
        rate = 2 * equations.dissipation(state) / (gas.dim + gas.spin_components * R)
    T_tr, T_rot, *cumulants = np.array([*state[:2], *z[2:]])[..., 0, 0]
    named = dict(zip(carried(equations.model, gas.dim), cumulants, strict=True))
    warn_if_large(named, T_rot / T_tr, gas.q)
    fields: dict[str, Any] = {name: named.get(name, np.zeros_like(T_tr)) for name in POWERS}
    if isinstance(gas, Gas):
        fields = {name: value.item() for name, value in fields.items()}
    else:
        escaped = (T_rot > ESCAPED * T_tr) | (infinite & ~cooling.rough.ravel())
        fields |= {"species_T_tr": T_tr, "species_T_rot": np.where(escaped, np.inf, T_rot)}
    return CoolingState(R=math.inf if infinite else R, stable=stable, cooling_rate=rate.item(), **fields)


def _with_turning_points(drift: Callable[[Any], Any], grid: Array) -> tuple[Array, Array]:
    """The drift on the grid, and at its extrema near zero, where two fixed points could hide."""
    from scipy.optimize import minimize_scalar

    values = drift(grid)
    slopes = np.diff(values)
    turning = (slopes[:-1] * slopes[1:] < 0) & (np.abs(values[1:-1]) < np.abs(np.diff(slopes)))
    extrema = [
        minimize_scalar(
            lambda t, i=i: -np.sign(slopes[i]) * drift(t), bounds=grid[[i, i + 2]], options={"xatol": 1e-9}
        ).x
        for i in np.flatnonzero(turning)
    ]
    order = np.argsort(grid := np.r_[grid, extrema])
    return grid[order], np.r_[values, [drift(t) for t in extrema]][order]
