"""The temperatures at which collisions and driving balance, without shear."""

import dataclasses
import math
import warnings
from typing import Any

import numpy as np

from roughgas.numeric.cumulants import carried, warn_if_large
from roughgas.numeric.equations import Equations, check_theory
from roughgas.numeric.errors import Array, InputError, ValidityWarning
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import Kernel, collision_parameters, kernel, plain, rate_scale
from roughgas.numeric.models import MODELS
from roughgas.numeric.newton import Mask, in_batches, linearised, settled
from roughgas.numeric.results import SteadyState, state_fields
from roughgas.numeric.system import System

SWEEP = 16384  # points that take Newton's steps in R together
HOT_START = 30  # times (power / G)^(2/3). Of two steady states, the search thus meets the hot and stable one
NO_SPIN = 1e-90  # an R whose square would underflow; the spin's cumulants are then left at 0
NO_LOSS = 1e-9  # of the energy in a collision: a gas that is hotter than that allows has run away

NO_HEATING = "there is no heating, so the gas cools for ever"
NO_DISSIPATION = "nothing dissipates, so the gas heats up for ever"
NO_TRANSFER = "friction cannot pass on the energy that the spins are given, so T_rot / T_tr grows for ever"


def balanced(system: System, model: str) -> SteadyState:
    """The steady state of a system that is not sheared."""
    check_theory(system, model)
    with np.errstate(all="ignore"):
        if isinstance(system.gas, Gas) and set(system.features) <= {"law"}:
            values = _kicked(system, system.gas, model)
        else:
            values = _driven(system, model)
    return SteadyState(system=system, model=model, **values)


def driven_ratio(gas: Gas) -> Any:
    """Model E's R under kicks alone, whatever their strength; 0 for smooth particles."""
    if gas.law is None:
        return plain(_spin_balance(kernel("spin_balance", gas.dim, "E"), *collision_parameters(gas)))
    with np.errstate(all="ignore"):
        z = _search(System.of(gas, 0.0), "E", thermostat=True).z
    return plain(np.exp(z[1]).reshape(gas.shape))


def _kicked(system: System, gas: Gas, model: str) -> dict[str, Any]:
    """Identical particles under kicks alone. R and the cumulants then do not depend on T_tr."""
    heating, G, shape = system.driving.heating, rate_scale(gas), system.shape
    _report(heating == 0, NO_HEATING, "the limit T_tr = 0")
    if gas.law is None and not MODELS[model].cumulants:
        R = _spin_balance(kernel("spin_balance", gas.dim, model), *collision_parameters(gas))
        rest = kernel("steady", gas.dim, model)(*collision_parameters(gas), R, G, heating)
        T_tr, dissipation, rates, cumulants = rest.temperature, rest.I, np.array([rest.slow, rest.fast]), []
        smooth = (gas.rtm == -1) | ((gas.mu == 0) & (not MODELS[model].ignores_mu))
    else:
        unit = Gas(gas.r, gas.mu, gas.rtm, gas.q, dim=gas.dim, law=gas.law)
        found = _search(System.of(unit, 0.0), model, thermostat=True)
        if not found.at_rest.all():
            raise InputError(f"the steady state of model {model} was not found")
        loss = np.maximum(found.equations.dissipation(found.state), 0)
        rows = [loss, *found.rates, np.exp(found.z[1]), *found.z[2:]]
        dissipation, slow, fast, R, *cumulants = (np.ones(shape) * row.reshape(unit.shape) for row in rows)
        T_tr = kernel("steady_temperature", gas.dim)(dissipation, G, heating).temperature
        rates, smooth = np.array([slow, fast]) * (G / rate_scale(unit) * np.sqrt(T_tr)), R == 0
    _report(dissipation == 0, NO_DISSIPATION, "the limit T_tr = inf")
    _warn_if_undetermined(smooth)
    T_rot = R * T_tr
    if not np.all(dissipation):  # 0 * inf, whose limit is 0 in each case
        T_tr, T_rot, rates = (np.nan_to_num(value, posinf=np.inf) for value in (T_tr, T_rot, rates))
    named = dict(zip(carried(model, gas.dim), cumulants, strict=True))
    warn_if_large(named, R, gas.q)
    own = {"R": plain(np.array(np.broadcast_to(R, shape))), "dissipation": plain(dissipation)}
    return state_fields(gas, T_tr, T_rot, named) | own | {"relaxation_rates": rates}


def _driven(system: System, model: str) -> dict[str, Any]:
    """Any species, law and driving."""
    gas, shape = system.gas, system.shape
    found = _search(system, model)
    equations, state = found.equations, found.state
    power = equations.mean(equations.source[0] + equations.source[1])[0]
    scale = (equations.frequency(state[0]) * equations.mean(state[0]))[0]
    hot = (power > 0) & (power < NO_LOSS * scale * np.where(found.at_rest, 0.01, 10))
    lost = ~found.at_rest & ~hot & (power > 0)
    spun = lost & ~found.gaussian_at_rest & (equations.source[1] > 0).any(axis=(0, 1))
    unknown = f"model {model} finds none" + ", since its cumulants grow too large" * bool(
        equations.spin_powers
    )
    for missing, cause in [
        (power == 0, NO_HEATING),
        (hot, NO_DISSIPATION),
        (spun, NO_TRANSFER),
        (lost & ~spun, unknown),
    ]:
        _report(missing, cause, "NaN")
    exists = found.at_rest & ~hot
    _warn_if_undetermined(exists & (state[1] == 0) & (equations.decay[1] == 0))
    if (found.unstable & exists).any():
        message = "the steady state is unstable: a gas moves away from it, as `evolve` will show"
        warnings.warn(message, ValidityWarning, stacklevel=4)

    def shaped(values: Array, *first: int) -> Array:
        return np.where(exists, values, np.nan).reshape((*first, *shape))

    species = () if isinstance(gas, Gas) else gas.share.shape
    T_tr, T_rot, *cumulants = (shaped(row, *species) for row in (*state[:2], *found.z[2:]))
    named = dict(zip(carried(model, gas.dim), cumulants, strict=True))
    warn_if_large(named, T_rot / T_tr, gas.q)
    own = {
        "dissipation": plain(shaped(equations.dissipation(state))),
        "relaxation_rates": shaped(found.rates, 2),
    }
    return state_fields(gas, T_tr, T_rot, named) | own


def _report(missing: Any, cause: str, result: str) -> None:
    if np.size(missing) and np.all(missing):
        raise InputError(f"no steady state exists: {cause}")
    if np.any(missing):
        message = f"no steady state exists at some points: {cause}; giving {result}"
        warnings.warn(message, ValidityWarning, stacklevel=5)


def _warn_if_undetermined(smooth: Any) -> None:
    if np.any(smooth):
        message = "T_rot is undetermined for smooth particles (mu = 0 or rtm = -1); giving the limit R = 0"
        warnings.warn(message, ValidityWarning, stacklevel=5)


@dataclasses.dataclass
class _Search:
    equations: Equations
    z: Array  # ln T_tr, ln T_rot and the normalised cumulants
    at_rest: Mask
    gaussian_at_rest: Mask  # before any cumulants were let in
    unstable: Mask
    rates: Array  # the slow and the fast one

    @property
    def state(self) -> Array:
        return self.equations.state_of(self.z)


def _search(system: System, model: str, thermostat: bool = False) -> _Search:
    """Newton's method for a Gaussian gas, and from there with cumulants. A `thermostat` holds T_tr at 1."""
    equations = Equations.of(system, MODELS[model].gaussian, system.shape)
    z = _guess(equations, thermostat)
    spinning = np.isfinite(z[1])
    free = np.array([np.full_like(spinning, not thermostat), spinning])
    z, at_rest = settled(lambda z, at: equations.at_points(at).drift(z, thermostat), z, free)
    modes = _modes(equations, z, free, thermostat)
    rates = np.array([np.abs(modes).min(axis=1), np.abs(modes).max(axis=1)])
    gaussian_at_rest = at_rest = at_rest & ~np.isposinf(z[1]).any(axis=(0, 1))
    if MODELS[model].cumulants:
        equations = Equations.of(system, model, system.shape)
        spinning = z[1] - z[0] > math.log(NO_SPIN)
        free = np.array([*free, *(spinning | (power == 0) for power in equations.spin_powers)]) & at_rest
        z = np.concatenate([z, np.zeros((len(equations.spin_powers), *z.shape[1:]))])
        z, found = settled(lambda z, at: equations.at_points(at).drift(z, thermostat), z, free)
        at_rest, modes = at_rest & found, _modes(equations, z, free, thermostat)
        # Of all the modes, report the two whose rates are nearest to the Gaussian gas's.
        rates = np.take_along_axis(
            np.abs(modes.T), np.abs(np.abs(modes) - rates[:, :, None]).argmin(axis=2), 0
        )
    unstable = modes.max(axis=1) > NO_LOSS * np.abs(modes).max(axis=1)
    return _Search(equations, z, at_rest, gaussian_at_rest, unstable, rates)


def _guess(equations: Equations, thermostat: bool) -> Array:
    """A hot T_tr, and a T_rot to go with it: 0 if nothing turns the particles, inf if nothing stops them."""
    source, decay = equations.source, equations.decay
    T_tr = np.ones(source.shape[1:])
    if not thermostat:
        power = equations.mean(source[0] + source[1])
        T_tr *= HOT_START * (power / (2 * equations.frequency(T_tr))) ** (2 / 3)
    gain, rate = equations.spin_transfer(T_tr)
    gain = gain + source[1]
    return np.log([T_tr, np.where(gain > 0, gain / (np.abs(rate) + decay[1]), 0)])


def _modes(equations: Equations, z: Array, free: Mask, thermostat: bool) -> Array:
    """The real parts of the eigenvalues at each point. The kicks of a thermostat are first made steady."""
    if thermostat:
        source, free = equations.source.copy(), free.copy()
        source[0], free[0] = -equations.collisions(equations.state_of(z))[0], True
        equations = dataclasses.replace(equations, source=source)
    size = len(z) * z.shape[1]
    modes, held = np.empty((z.shape[-1], size)), (equations.decay * ~free).reshape(size, z.shape[-1]).T
    for points in in_batches(z):
        drift = equations.at_points(points).drift
        jacobian = linearised(lambda z, _, drift=drift: drift(z), z[..., points], free[..., points], points)[
            1
        ]
        modes[points] = np.linalg.eigvals(
            np.nan_to_num(jacobian, posinf=0, neginf=0) - held[points, :, None] * np.eye(size)
        ).real
    return modes


def _spin_balance(rate: Kernel, *parameters: Any) -> Array:
    """The zero of the rotational rate of a Gaussian gas, which is positive at R = 0 and negative at R = 2."""
    shape = np.broadcast_shapes(*map(np.shape, parameters))
    rows = [np.broadcast_to(value, shape).reshape(-1) for value in parameters]
    R = np.empty(rows[0].size)
    with np.errstate(all="ignore"):
        for start in range(0, R.size, SWEEP):
            R[start : start + SWEEP] = _bracketed_newton(rate, [row[start : start + SWEEP] for row in rows])
    return R.reshape(shape)


def _bracketed_newton(rate: Kernel, rows: list[Array]) -> Array:
    R, low, high = np.zeros(rows[0].size), np.zeros(rows[0].size), np.full(rows[0].size, 2.0)
    for _ in range(200):
        at = rate(*rows, R)
        step = np.where(at.rot == 0, 0.0, at.rot / at.slope)
        # Newton's method doubles the digits, so a step of 1e-8 is the last one that matters.
        last, new = np.abs(step) <= 1e-8 * R, R - step
        if last.all():
            return new
        low, high = np.maximum(low, R * (at.rot > 0)), np.where(at.rot < 0, R, high)
        R = np.where(last | ((low < new) & (new < high)), new, (low + high) / 2)
    raise ArithmeticError("the steady ratio of the temperatures was not found")
