"""The steady state of a driven gas."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.cumulants import POWERS, Cumulants, carried, normalised, warn_if_large
from roughgas.numeric.errors import InputError, ValidityWarning, checked
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import (
    KERNEL,
    Array,
    check_model,
    collision_parameters,
    evaluate,
    in_blocks,
    kernel,
    plain,
    rate_scale,
    specialised,
)


@dataclass(frozen=True, kw_only=True, eq=False)
class SteadyState(Cumulants):
    """Floats for a single gas, and arrays for many.

    dissipation       the paper's I: translational energy lost per particle and time, over G T_tr^(3/2)
    relaxation_rates  the slow and the fast rate at which disturbed temperatures return, along the first axis
    """

    T_tr: Any
    T_rot: Any
    R: Any
    dissipation: Any
    relaxation_rates: Any

    @property
    def effective_restitution(self) -> Any:
        """sqrt(1 - 4 I): the r of smooth particles that lose as much. NaN where even r = 0 loses less."""
        with np.errstate(invalid="ignore"):
            return plain(np.sqrt(1 - 4 * np.asarray(self.dissipation)))


def steady_state(gas: Gas, heating: ArrayLike = 1.0, model: str = "E") -> SteadyState:
    """The state in which collisions take away what the driving puts in.

    `heating` is the rise of T_tr per unit time that the driving alone causes. R makes the rotational rate
    vanish, and then T_tr = (dim heating / (2 G I))^(2/3).

    Raises InputError if there is no heating or nothing dissipates. If that is so for only some points of an
    array, those get their limits, T_tr = 0 or inf, with a ValidityWarning. Smooth particles keep whatever
    spin they have: they get the limit of weak roughness, R = 0, with a ValidityWarning.

    >>> round(steady_state(Gas(r=0.9, mu=0.3, rtm=0.4)).R, 9)
    0.29375893
    """
    check_model(model)
    driving = checked("heating", heating, "[0, inf)")
    solve = _gaussian_block if model != "S" else _sonine_block
    arguments = *collision_parameters(gas), rate_scale(gas), driving
    R, T_tr, dissipation, slow, fast, *scaled = results = in_blocks(
        lambda b: solve(b, gas.dim, model), *arguments
    )
    if np.isnan(R).any():
        raise ArithmeticError(f"the steady state of model {model} was not found")

    smooth = (gas.rtm == -1) | ((gas.mu == 0) & (model != "A"))
    _report(driving == 0, "there is no heating, so the gas cools for ever", "T_tr = 0")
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
    return SteadyState(**{k: plain(v) for k, v in values.items()}, relaxation_rates=results[3:5], **cumulants)


def _report(missing: Any, cause: str, limit: str) -> None:
    if np.size(missing) and np.all(missing):
        raise InputError(f"no steady state exists: {cause}")
    if np.any(missing):
        message = f"no steady state exists at some points: {cause}; giving the limit {limit}"
        warnings.warn(message, ValidityWarning, stacklevel=3)


def _newton_sweeps(block: Array) -> Array:
    """The zero of the rotational rate, which is positive at R = 0 and negative at R = 2.

    Sweeping over all points of a block, instead of finishing one by one, lets the compiler vectorise.
    """
    r, mu, rtm, q = block[0], block[1], block[2], block[3]
    R, low, high = np.zeros(r.size), np.zeros(r.size), np.full(r.size, 2.0)
    rates, steps = np.empty(r.size), np.empty(r.size)
    for _ in range(200):
        for i in range(r.size):
            rate, slope = KERNEL(r[i], mu[i], rtm[i], q[i], R[i])
            rates[i], steps[i] = rate, -rate / slope if rate != 0 else 0.0
        done = True
        for i in range(r.size):
            old, new = R[i], R[i] + steps[i]
            below, above = old if rates[i] > 0 else low[i], old if rates[i] < 0 else high[i]
            # Newton's method doubles the digits, so a step of 1e-8 is the last one that matters.
            last = abs(steps[i]) <= 1e-8 * old
            R[i] = new if last | ((below < new) & (new < above)) else (below + above) / 2
            low[i], high[i] = below, above
            done &= last
        if done:
            return R
    return R * np.nan


def _gaussian_block(block: Array, dim: int, model: str) -> Array:
    """Rows r, mu, rtm, q, G, heating in; R, T_tr, dissipation and the two relaxation rates out."""
    R = specialised(_newton_sweeps, kernel("spin_balance", dim, model))(block)
    return np.vstack([R, specialised(_steady_values, kernel("steady", dim, model))(block, R)])


def _steady_values(block: Array, R: Array) -> Array:
    values = np.empty((4, R.size))
    for i in range(R.size):
        r, mu, rtm, q, G, heating = (
            block[0, i],
            block[1, i],
            block[2, i],
            block[3, i],
            block[4, i],
            block[5, i],
        )
        values[0, i], values[1, i], values[2, i], values[3, i] = KERNEL(r, mu, rtm, q, R[i], G, heating)
    return values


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
        motion = evaluate(kernel("motion", dim, model), *parameters, 1.0, 0.0, *state.T).T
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
    corrections = evaluate(kernel("rate_corrections", dim, model), *parameters, R, *scaled)
    gaussian_loss = evaluate(kernel("rates", dim, "E"), *parameters, R)[2]
    dissipation = np.where(gaussian_loss == 0, 0, gaussian_loss - corrections.sum(axis=0))
    T_tr = evaluate(kernel("steady_temperature", dim), dissipation, G, heating)[0]

    # Of all the modes, report the two whose rates are nearest to model E's.
    modes = np.abs(np.linalg.eigvals(jacobian).real)
    with np.errstate(invalid="ignore"):
        targets = np.nan_to_num(gaussian[3:] / np.sqrt(gaussian[1]))
        rates = np.take_along_axis(modes.T, np.abs(modes - targets[:, :, None]).argmin(axis=2), axis=0)
        return np.vstack([R, T_tr, dissipation, rates * G * np.sqrt(T_tr), scaled])
