"""The temperatures at which collisions and driving balance, without shear."""

import warnings
from typing import Any

import numpy as np

from roughgas.numeric.cumulants import carried, warn_if_large
from roughgas.numeric.equations import check_theory
from roughgas.numeric.errors import Array, InputError, ValidityWarning
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import collision_parameters, kernel, plain, rate_scale
from roughgas.numeric.models import MODELS
from roughgas.numeric.results import SteadyState, state_fields
from roughgas.numeric.search import search, spin_balance
from roughgas.numeric.system import System

# A runaway stalls where the power, per collision and T_tr, is lost in the collisions' round-off.
# The search then either comes to a false rest, below the first of these, or wanders, below the second.
FALSE_REST, WANDERING = 1e-11, 1e-8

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
        return plain(spin_balance(kernel("spin_balance", gas.dim, "E"), *collision_parameters(gas)))
    with np.errstate(all="ignore"):
        z = search(System.of(gas, 0.0), "E", thermostat=True).z
    return plain(np.exp(z[1]).reshape(gas.shape))


def _kicked(system: System, gas: Gas, model: str) -> dict[str, Any]:
    """Identical particles under kicks alone. R and the cumulants then do not depend on T_tr."""
    heating, G, shape = system.driving.heating, rate_scale(gas), system.shape
    _report(heating == 0, NO_HEATING, "the limit T_tr = 0")
    if gas.law is None and not MODELS[model].cumulants:
        R = spin_balance(kernel("spin_balance", gas.dim, model), *collision_parameters(gas))
        rest = kernel("steady", gas.dim, model)(*collision_parameters(gas), R, G, heating)
        T_tr, dissipation, rates, cumulants = rest.temperature, rest.I, np.array([rest.slow, rest.fast]), []
        smooth = (gas.rtm == -1) | ((gas.mu == 0) & (not MODELS[model].ignores_mu))
    else:
        unit = Gas(gas.r, gas.mu, gas.rtm, gas.q, dim=gas.dim, law=gas.law)
        found = search(System.of(unit, 0.0), model, thermostat=True)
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
    own = {"R": plain(R if np.shape(R) == shape else R * np.ones(shape)), "dissipation": plain(dissipation)}
    return state_fields(gas, T_tr, T_rot, named) | own | {"relaxation_rates": rates}


def _driven(system: System, model: str) -> dict[str, Any]:
    """Any species, law and driving."""
    gas, shape = system.gas, system.shape
    found = search(system, model)
    equations, state = found.equations, found.state
    power = equations.mean(equations.source[0] + equations.source[1])[0]
    scale = (equations.frequency(state[0]) * equations.mean(state[0]))[0]
    hot = (power > 0) & (power < scale * np.where(found.at_rest, FALSE_REST, WANDERING))
    lost = ~found.at_rest & ~hot & (power > 0)
    spun = lost & ~found.gaussian_at_rest & (equations.source[1] > 0).any(axis=(0, 1))
    advice = ", since its cumulants grow too large: try model E" if equations.spin_powers else ""
    _report(power == 0, NO_HEATING)
    _report(hot, NO_DISSIPATION)
    _report(spun, NO_TRANSFER)
    _report(lost & ~spun, f"model {model} finds none{advice}")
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


def _report(missing: Any, cause: str, result: str = "NaN") -> None:
    if np.size(missing) and np.all(missing):
        raise InputError(f"no steady state exists: {cause}")
    if np.any(missing):
        message = f"no steady state exists at some points: {cause}; giving {result}"
        warnings.warn(message, ValidityWarning, stacklevel=5)


def _warn_if_undetermined(smooth: Any) -> None:
    if np.any(smooth):
        message = "T_rot is undetermined for smooth particles (mu = 0 or rtm = -1); giving the limit R = 0"
        warnings.warn(message, ValidityWarning, stacklevel=5)
