"""The steady state of a driven gas."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.balance import spin_balance
from roughgas.numeric.cumulants import POWERS, carried, normalised, warn_if_large
from roughgas.numeric.errors import Array, InputError, ValidityWarning
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import (
    collision_parameters,
    kernel,
    plain,
    rate_scale,
)
from roughgas.numeric.models import model_named
from roughgas.numeric.results import SteadyState, isotropic
from roughgas.numeric.shear import sheared_steady_state
from roughgas.numeric.system import System


def steady_state(
    gas: Gas, heating: ArrayLike | None = None, model: str = "E", **driving: ArrayLike
) -> SteadyState:
    """The state in which collisions take away what the driving puts in.

    `heating` is the rise of T_tr per unit time that the driving alone causes. R makes the rotational rate
    vanish, and then T_tr = (dim heating / (2 G I))^(2/3).

    Raises InputError if there is no heating or nothing dissipates. If that is so for only some points of an
    array, those get their limits, T_tr = 0 or inf, with a ValidityWarning. Smooth particles keep whatever
    spin they have: they get the limit of weak roughness, R = 0, with a ValidityWarning.

    >>> round(steady_state(Gas(r=0.9, mu=0.3, rtm=0.4)).R, 9)
    0.29375893
    """
    model_named(model)
    system = System.of(gas, heating, **driving)
    if np.any(system.driving.shear_rate):
        system.allow_only(*set(system.features) - {"species"}, taker="the theory of shear")
        return sheared_steady_state(system, model)
    system.allow_only(taker="the theory")
    solve = _gaussian_block if model != "S" else _sonine_block
    arguments = *collision_parameters(gas), rate_scale(gas), system.driving.heating
    results = solve(np.array([np.broadcast_to(a, system.shape).ravel() for a in arguments]), gas.dim, model)
    R, T_tr, dissipation, slow, fast, *scaled = results = results.reshape(len(results), *system.shape)
    if np.isnan(R).any():
        raise ArithmeticError(f"the steady state of model {model} was not found")

    smooth = (gas.rtm == -1) | ((gas.mu == 0) & (model != "A"))
    _report(system.driving.heating == 0, "there is no heating, so the gas cools for ever", "T_tr = 0")
    _report(dissipation == 0, "nothing dissipates, so the gas heats up for ever", "T_tr = inf")
    if np.any(smooth):
        message = "T_rot is undetermined for smooth particles (mu = 0 or rtm = -1); giving the limit R = 0"
        warnings.warn(message, ValidityWarning, stacklevel=2)
    with np.errstate(invalid="ignore"):
        T_rot = R * T_tr
    if not np.all(dissipation):  # 0 * inf, whose limit is 0 in each case
        T_tr, T_rot, slow, fast = np.nan_to_num([T_tr, T_rot, slow, fast], posinf=np.inf)
        results[3:5] = slow, fast
    cumulants = normalised(scaled, R)
    if scaled:
        warn_if_large(cumulants, R, gas.q)
    values = {"T_tr": T_tr, "T_rot": T_rot, "R": R, "dissipation": dissipation}
    per_T = kernel("collisional_pressure", gas.dim)(
        gas.r, gas.number_density, gas.contact_value, gas.radius, gas.mass, 1.0
    ).pressure
    stress = isotropic((gas.number_density + per_T) * T_tr, gas.dim)
    return SteadyState(
        system=system,
        model=model,
        stress=stress,
        **{k: plain(v) for k, v in values.items()},
        relaxation_rates=results[3:5],
        **cumulants,
    )


def _report(missing: Any, cause: str, limit: str) -> None:
    if np.size(missing) and np.all(missing):
        raise InputError(f"no steady state exists: {cause}")
    if np.any(missing):
        message = f"no steady state exists at some points: {cause}; giving the limit {limit}"
        warnings.warn(message, ValidityWarning, stacklevel=3)


def _gaussian_block(block: Array, dim: int, model: str) -> Array:
    """Rows r, mu, rtm, q, G, heating in; R, T_tr, dissipation and the two relaxation rates out."""
    R = spin_balance(kernel("spin_balance", dim, model), *block[:4])
    return np.vstack([R, kernel("steady", dim, model).stacked(*block[:4], R, *block[4:])])


def _sonine_block(block: Array, dim: int, model: str) -> Array:
    """Like `_gaussian_block`, followed by the scaled cumulants: Newton's method from model E, at T_tr = 1."""
    parameters, (G, heating) = block[:4], block[4:]
    powers = np.array([0, 1, *(POWERS[name] for name in carried(model, dim))])
    size = len(powers)
    state = np.zeros((block.shape[1], size))
    gaussian = _gaussian_block(np.vstack([parameters, np.ones((2, len(state)))]), dim, "E")
    state[:, 0], state[:, 1] = 1, gaussian[0]

    # Measuring each variable in its power of R keeps the systems well conditioned for any friction.
    spinning = state[:, 1:2] > 1e-90
    scale = np.where(spinning, state[:, 1:2], 1.0) ** powers
    idle = ~spinning & (powers > 0)
    for _ in range(50):
        motion = kernel("motion", dim, model).stacked(*parameters, 1.0, 0.0, *state.T).T
        velocity = np.where(idle, 0, motion[:, :size] / scale)
        jacobian = motion[:, size:].reshape(-1, size, size) * scale[:, None, :] / scale[:, :, None]
        jacobian[idle[:, :, None] | idle[:, None, :]] = 0
        system = (jacobian + idle[:, :, None] * np.eye(size))[:, 1:, 1:]
        rows = np.abs(system).max(axis=2, keepdims=True)
        step = np.linalg.solve(system / rows, -velocity[:, 1:, None] / rows)[..., 0]
        state[:, 1:] += step * scale[:, 1:]
        if np.abs(step).max() < 1e-11:
            break
    else:
        state[:, 1] = np.nan

    R, scaled = state[:, 1], state[:, 2:].T
    corrections = kernel("rate_corrections", dim, model).stacked(*parameters, R, *scaled)
    gaussian_loss = kernel("rates", dim, "E").stacked(*parameters, R)[2]
    dissipation = np.where(gaussian_loss == 0, 0, gaussian_loss - corrections.sum(axis=0))
    T_tr = kernel("steady_temperature", dim).stacked(dissipation, G, heating)[0]

    # Of all the modes, report the two whose rates are nearest to model E's.
    modes = np.abs(np.linalg.eigvals(jacobian).real)
    with np.errstate(invalid="ignore"):
        targets = np.nan_to_num(gaussian[3:] / np.sqrt(gaussian[1]))
        rates = np.take_along_axis(modes.T, np.abs(modes - targets[:, :, None]).argmin(axis=2), axis=0)
        return np.vstack([R, T_tr, dissipation, rates * G * np.sqrt(T_tr), scaled])
