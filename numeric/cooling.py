"""The states that a freely cooling gas settles into: all temperatures fall, and their ratios stay."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from roughgas.numeric.cumulants import POWERS, Cumulants, carried, warn_if_large
from roughgas.numeric.equations import Equations
from roughgas.numeric.errors import Array, InputError, ValidityWarning
from roughgas.numeric.gas import Gas
from roughgas.numeric.mixture import Mixture
from roughgas.numeric.models import model_named
from roughgas.numeric.newton import Mask, linearised, settled
from roughgas.numeric.system import System

LOG_RATIOS = np.linspace(-100, 100, 12801) * math.log(10)  # where a pure gas's fixed points are looked for
LOG_STARTS = np.r_[-1.5:3.1:0.25, 4, 6, 12] * math.log(10)  # the R from which a mixture's are
ESCAPED = math.log(1e20)  # in a mixture, a spin that runs past this R counts as infinite
DISTINCT = 1e-5  # two states differ by more, in the logarithm of some temperature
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
    """Every fixed point of R for a single gas, in ascending order, and R = inf last if it attracts.

    Ratios beyond 1e100 count as infinite. For a mixture they are the states that are found from a range of
    starts, each with one R for all species. With friction, model S gives the states that continue model E's
    finite ones. At finite mu a stable R is only a long plateau in a real gas: see the warning that `evolve`
    gives. Raises InputError for smooth elastic particles, which keep any R.

    >>> [(round(s.R, 3), s.stable) for s in cooling_states(Gas(r=0.9, mu=0.1, rtm=0.4))]
    [(0.331, True), (6.412, False), (inf, True)]
    """
    system = System.of(gas, 0.0)
    if gas.shape:
        raise InputError(f"cooling_states takes a single gas, not one of shape {gas.shape}")
    states = []
    with np.errstate(all="ignore"):
        full, gaussian = (
            _Cooling(Equations.of(system, name)) for name in (model, model_named(model).gaussian)
        )
        if not gaussian.rough.any() and np.all(gas.r == 1):
            raise InputError("smooth elastic particles do not cool, and keep any R")
        for point in gaussian.fixed_points():
            if found := full.continued(point) if full.equations.spin_powers else point:
                states += full.described(gas, found)
            else:
                R = gaussian.described(gas, point)[0].R
                message = f"model {model} has no cooling state that continues model E's at R = {R:.4g}"
                warnings.warn(message, ValidityWarning, stacklevel=2)
    return sorted(states, key=lambda state: state.R)


class _Point(NamedTuple):
    z: Array  # the variables of `Equations.drift`
    escaped: Mask  # by species: its spin is infinite, and z holds a large stand-in
    stable: bool


class _Cooling:
    """The drift of the temperatures' ratios to the T_tr of the commonest species."""

    def __init__(self, equations: Equations) -> None:
        self.equations, count = equations, len(equations.share)
        self.rough = equations.spin_transfer(np.ones((count, 1, 1)))[0] > 0
        self.first = int(np.argmax(equations.share))

    def drift(self, z: Array, _: Any = None) -> Array:
        drift = self.equations.drift(z)
        drift[:2] -= drift[0, self.first].copy()
        return drift

    def at_ratios(self, log_R: Any) -> Array:
        """Gaussian states in which all species have one T_tr, and the rough ones one R."""
        spins = np.where(self.rough, np.ravel(log_R), -np.inf)
        return np.array([np.zeros(spins.shape), spins])

    def free(self, z: Array, escaped: Any = False) -> Mask:
        spinning = np.isfinite(z[1]) & ~np.asarray(escaped)
        free = np.array([spinning | (power == 0) for power in (0, 1, *self.equations.spin_powers)])
        free[0, self.first] = False
        return free

    def attracts(self, z: Array, escaped: Mask) -> bool:
        free = self.free(z, escaped)
        jacobian = linearised(self.drift, z, free, None)[1][0][np.ix_(free.ravel(), free.ravel())]
        return bool(np.linalg.eigvals(jacobian).real.max(initial=-1) < 0)

    def fixed_points(self) -> list[_Point]:
        """Those of a Gaussian gas."""
        if self.rough.size == 1 and self.rough.all():
            return self._along_one_ratio()
        z = self.at_ratios(LOG_STARTS)
        z = settled(self.drift, z, self.free(z))[0]
        escaped = z[1] - z[0] > ESCAPED
        z[1] = np.where(escaped, LOG_RATIOS[-1], z[1])
        z, found = settled(self.drift, z, self.free(z, escaped))
        points: list[_Point] = []
        for i in np.flatnonzero(found & ~(escaped & ~(self.drift(z)[1] > 0)).any(axis=(0, 1))):
            if not any(np.allclose(z[..., [i]], other.z, rtol=0, atol=DISTINCT) for other in points):
                points.append(
                    _Point(z[..., [i]], escaped[..., [i]], self.attracts(z[..., [i]], escaped[..., [i]]))
                )
        return [point for point in points if point.stable or not point.escaped.any()]

    def _along_one_ratio(self) -> list[_Point]:
        from scipy.optimize import brentq

        scale = 2 * self.equations.frequency(np.ones((1, 1, 1))).item()

        def drift(log_R: Any) -> Any:
            return self.drift(self.at_ratios(log_R))[1].reshape(np.shape(log_R))[()] / scale

        grid, values = _with_turning_points(drift, LOG_RATIOS)
        clear = np.abs(values) > ROUND_OFF * (1 - self.equations.pairs[0].item())
        grid, values = grid[clear], values[clear]
        points = [
            _Point(
                self.at_ratios(brentq(drift, *grid[i : i + 2], xtol=1e-15)), ~self.rough, bool(values[i] > 0)
            )
            for i in np.flatnonzero(np.diff(np.sign(values)))
        ]
        return (
            [*points, _Point(self.at_ratios(LOG_RATIOS[-1]), self.rough, True)] if values[-1] > 0 else points
        )

    def continued(self, gaussian: _Point) -> _Point | None:
        """The same point with this model's cumulants."""
        if gaussian.escaped.any():
            return None
        z = np.concatenate([gaussian.z, np.zeros((len(self.equations.spin_powers), *self.rough.shape))])
        z, found = settled(self.drift, z, self.free(z), follow=False)
        return _Point(z, gaussian.escaped, self.attracts(z, gaussian.escaped)) if found.all() else None

    def described(self, gas: Gas | Mixture, point: _Point) -> list[CoolingState]:
        """A smooth species makes two states: without spin, and with any, which then outlives all else."""
        equations, z = self.equations, point.z.copy()
        z[:2] -= np.log(equations.mean(np.exp(z[0])))
        state, present = equations.state_of(z), equations.share > 0
        T_tr, T_rot, *cumulants = np.array([*state[:2], *z[2:]])[..., 0, 0]
        if point.escaped[present].any():
            rate = -equations.mean(equations.collisions(state)[0]) / (2 * equations.frequency(state[0]))
        else:  # all energy decays at one rate, and the total loss is the more accurate number
            rate = 2 * equations.dissipation(state) / (gas.dim + gas.spin_components * equations.mean(T_rot))
        named = dict(zip(carried(equations.model, gas.dim), cumulants, strict=True))
        warn_if_large(named, T_rot / T_tr, gas.q)

        def with_infinite(spins: Mask, stable: bool) -> CoolingState:
            fields: dict[str, Any] = {name: named.get(name, np.zeros_like(T_tr)) for name in POWERS}
            if isinstance(gas, Gas):
                fields = {name: value.item() for name, value in fields.items()}
            else:
                fields |= {"species_T_tr": T_tr, "species_T_rot": np.where(spins.ravel(), np.inf, T_rot)}
            R = math.inf if spins[present].any() else float(equations.mean(T_rot))
            return CoolingState(R=R, stable=stable, cooling_rate=max(rate.item(), 0.0), **fields)

        if self.rough.all():
            return [with_infinite(point.escaped, point.stable)]
        spinning = [with_infinite(point.escaped | ~self.rough, True)] if point.stable else []
        return [with_infinite(point.escaped, False), *spinning]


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
