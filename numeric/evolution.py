"""Temperatures over time."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.cumulants import POWERS, carried, normalised, warn_if_large
from roughgas.numeric.errors import Array, InputError, ValidityWarning, checked
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import (
    broadcast_shape,
    collision_parameters,
    kernel,
    rate_scale,
)
from roughgas.numeric.models import model_named
from roughgas.numeric.rates import collision_frequency, energy_rates
from roughgas.numeric.results import Evolution, SteadyState, isotropic
from roughgas.numeric.shear import sheared_evolution
from roughgas.numeric.steady import steady_state
from roughgas.numeric.system import System

TOLERANCE = 1e-11


def evolve(
    gas: Gas,
    time: ArrayLike,
    T_tr: ArrayLike = 1.0,
    T_rot: ArrayLike = 0.0,
    heating: ArrayLike | None = None,
    model: str = "E",
    *,
    mean_spin: ArrayLike | None = None,
    anisotropy: SteadyState | None = None,
    **driving: ArrayLike,
) -> Evolution:
    """Integrate from a Gaussian gas with T_tr and T_rot at time[0]; heating = 0 is free cooling.

    dT_tr/dt = heating + (2 / dim) G T_tr^(3/2) tr and dT_rot/dt = (2 / k) G T_tr^(3/2) rot, with the rates of
    `energy_rates` and k spin components. The error is relative, about 1e-9, in any units and however far the
    gas cools. Raises InputError unless `time` is a list of times that do not decrease. Gives a
    ValidityWarning after long cooling with finite friction, and if model S's cumulants grow large.

    >>> cooled = evolve(Gas(r=0.9, mu=0.3, rtm=0.4), [0, 10, 100], heating=0)
    >>> cooled.T_tr.round(4)
    array([1.    , 0.6062, 0.0803])
    """
    model_named(model)
    times = np.asarray(checked("time", time, "(-inf, inf)"))
    if times.ndim != 1 or times.size == 0 or (np.diff(times) < 0).any():
        raise InputError("time must be a list of times that do not decrease, starting with the initial one")
    start = checked("T_tr", T_tr, "(0, inf)"), checked("T_rot", T_rot, "[0, inf)")
    system = System.of(gas, heating, **driving)
    if np.any(system.driving.shear_rate) or mean_spin is not None or anisotropy is not None:
        system.allow_only(*set(system.features) - {"species"}, taker="the theory of shear")
        return sheared_evolution(system, model, times, *start, mean_spin, anisotropy)
    system.allow_only(taker="the theory")
    values = (*collision_parameters(gas), rate_scale(gas), system.driving.heating, *start)
    shape = broadcast_shape(*values)
    powers = [POWERS[name] for name in carried(model, gas.dim)]
    code = kernel("motion", gas.dim, model)

    def motion(fixed: Array, state: Array) -> Array:
        return np.array(code.at(*fixed.tolist(), *state.tolist()))

    # Model S can leave its range between the times that were asked for, so it is watched at others too.
    elapsed = times - times[0]
    watched = np.union1d(elapsed, elapsed[-1] * np.geomspace(1e-12, 1, 120 if powers else 0))
    states = np.empty((2 + len(powers), *shape, watched.size))
    for index in np.ndindex(shape):
        *parameters, G, H, hot, spin = (np.broadcast_to(value, shape)[index] for value in values)
        # Units in which the initial T_tr and G are 1.
        rate = G * np.sqrt(hot)
        path = _integrate(motion, [*parameters, 1.0, H / (hot * rate)], spin / hot, powers, watched * rate)
        states[(slice(None), *index)] = [hot * path[0], hot * path[1], *(path[2:] / path[0] ** 2)]
    R = states[1] / states[0]
    cumulants = normalised(list(states[2:]), R)
    if powers:
        warn_if_large(cumulants, R, np.expand_dims(gas.q, -1))
    if model != "A":
        _warn_if_spinners_escape(gas, np.moveaxis(states[0], -1, 0), np.moveaxis(R, -1, 0))
    results = {"T_tr": states[0], "T_rot": states[1], "R": R} | cumulants
    asked = np.searchsorted(watched, elapsed)
    per_T = kernel("collisional_pressure", gas.dim)(
        gas.r, gas.number_density, gas.contact_value, gas.radius, gas.mass, 1.0
    ).pressure
    results["stress"] = isotropic(np.expand_dims(gas.number_density + per_T, -1) * states[0], gas.dim)
    return Evolution(
        system=system, model=model, time=times, **{name: value[..., asked] for name, value in results.items()}
    )


def _warn_if_spinners_escape(gas: Gas, T_tr: Array, R: Array) -> None:
    """In a cooling gas, sliding can take only so much spin from a particle before the collisions die out.

    Particles with more keep it, and in the end they make up T_rot, which no closure by moments can follow.
    If the spin that can be taken is K thermal spins, that happens after about K / 2 e-folds of cooling.
    The thresholds are the earliest at which DSMC showed it; see docs/accuracy.md.
    """
    fall = np.log(T_tr[0] / T_tr)
    late = (fall > np.log(1000)) & (gas.mu > 0) & (gas.mu < np.inf) & (gas.rtm > -1)
    if not late.any():
        return
    cooling_rate = -2 / gas.dim * energy_rates(gas, R)[0]
    if (late & (2 * fall * cooling_rate * np.sqrt(gas.q * R) > gas.mu * (1 + gas.r))).any():
        message = (
            "after this much cooling with Coulomb friction, a few particles that keep a fast spin can raise "
            "T_rot far above the theory's value; trust it only until T_tr has fallen 1000-fold"
        )
        warnings.warn(message, ValidityWarning, stacklevel=3)


def natural_duration(gas: Gas, T_tr: float, heating: float, model: str) -> float:
    """Six times the slowest relaxation to the steady state; without one, 200 initial collision times."""
    start = checked("T_tr", T_tr, "(0, inf)")
    try:
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):
            rates = steady_state(gas, heating, model).relaxation_rates
        return 6 / rates[rates > 0].min()
    except InputError:
        return 200 / collision_frequency(gas, start)


def _integrate(motion: Any, constants: list[Any], R: float, powers: list[int], times: Array) -> Array:
    """The kernel's state at `times`, one row for each variable."""
    from scipy.integrate import ODEintWarning, odeint

    # A cumulant can be zero, so it has no relative error to control. The solver therefore sees fourth
    # moments instead: each cumulant plus its product of temperatures, state @ products[i] @ state / 2.
    size, fixed = 2 + len(powers), np.array(constants)
    products = np.zeros((size, size, size))
    for i, power in enumerate(powers, 2):
        products[i, :2, :2] = [[[2, 0], [0, 0]], [[0, 1], [1, 0]], [[0, 0], [0, 2]]][power]
    identity = np.eye(size)

    def velocity(moments: Array, _: float) -> Array:
        if not powers:
            return motion(fixed, moments)[:size]
        shift = products @ moments
        rates = motion(fixed, moments - shift @ moments / 2)[:size]
        return rates + shift @ rates

    def jacobian(moments: Array, _: float) -> Array:
        shift = products @ moments
        rates, slopes = np.split(motion(fixed, moments - shift @ moments / 2), [size])
        return ((identity + shift) @ slopes.reshape(size, size) + products @ rates) @ (identity - shift)

    start = np.array([1.0, R, *(R**power for power in powers)])
    if times[-1] == 0:
        return np.array([1.0, R, *np.zeros(len(powers))])[:, None]
    with warnings.catch_warnings(action="ignore", category=ODEintWarning), np.errstate(all="ignore"):
        path, info = odeint(
            velocity,
            start,
            times,
            Dfun=jacobian,
            rtol=TOLERANCE,
            atol=1e-130,
            mxstep=200_000,
            full_output=True,
        )
    if not (info["message"] == "Integration successful." and (path[:, :2] >= 0).all()):
        closure = "; the cumulants have probably outgrown model S, so try model E" if powers else ""
        raise InputError(
            f"the equations cannot be integrated over {times[-1] / 2:.3g} initial collision times{closure}"
        )
    return (path - np.einsum("ijk,tj,tk->ti", products, path, path) / 2).T
