"""Temperatures over time."""

import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.cumulants import carried, warn_if_large
from roughgas.numeric.equations import Equations
from roughgas.numeric.errors import Array, InputError, ValidityWarning, checked
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import broadcast_shape
from roughgas.numeric.mixture import Mixture, pair_of
from roughgas.numeric.models import model_named
from roughgas.numeric.rates import by_species, collision_frequency, energy_rates
from roughgas.numeric.results import Evolution, SteadyState, state_fields
from roughgas.numeric.shear.states import sheared_evolution
from roughgas.numeric.steady import check_sheared, steady_state
from roughgas.numeric.system import System

TOLERANCE = 1e-11
FLOOR = 1e-130  # of the initial T_tr, below which errors are not controlled; its square must not underflow
WATCHED = 120  # further times at which the cumulants are checked, evenly over twelve decades
TRUSTED_FALL = 1000  # of T_tr: DSMC showed no escaping spinners before; see docs/accuracy.md


def evolve(
    gas: Gas | Mixture,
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

    dT_tr/dt = heating - 2 drag T_tr + (2 / dim) G T_tr^(3/2) tr, with the rate tr of `energy_rates`; likewise
    for T_rot. The driving is that of `steady_state`. In a mixture, T_tr and T_rot may be lists by species.

    mean_spin   at the start; -shear_rate / 2 if left out
    anisotropy  a sheared steady state, whose shape of the distribution and mean spin the gas starts with

    The error is relative, about 1e-9, in any units and however far the gas cools. Raises InputError unless
    `time` is a list of times that do not decrease. Gives a ValidityWarning after long cooling with finite
    friction, and if model S's cumulants grow large.

    >>> cooled = evolve(Gas(r=0.9, mu=0.3, rtm=0.4), [0, 10, 100], heating=0)
    >>> cooled.T_tr.round(4)
    array([1.    , 0.6062, 0.0803])
    """
    model_named(model)
    system = System.of(gas, heating, **driving)
    times = np.asarray(checked("time", time, "(-inf, inf)"))
    if times.ndim != 1 or times.size == 0 or (np.diff(times) < 0).any():
        raise InputError("time must be a list of times that do not decrease, starting with the initial one")
    hot, spin = checked("T_tr", T_tr, "(0, inf)"), checked("T_rot", T_rot, "[0, inf)")
    if np.any(system.driving.shear_rate) or mean_spin is not None or anisotropy is not None:
        check_sheared(system)
        return sheared_evolution(system, model, times, hot, spin, mean_spin, anisotropy)

    if isinstance(gas, Gas):
        shape = axes = broadcast_shape(np.broadcast_to(0, system.shape), hot, spin)
        starts = np.reshape(
            [np.broadcast_to(value, shape) for value in (hot, spin)], (2, 1, math.prod(shape))
        )
    else:
        shape, axes = (), gas.share.shape
        starts = np.array([by_species("T_tr", hot, gas), by_species("T_rot", spin, gas)])[..., None]
    equations, names = Equations.of(system, model, shape), carried(model, gas.dim)

    # Model S can leave its range between the times that were asked for, so it is watched at others too.
    elapsed = times - times[0]
    watched = np.union1d(elapsed, elapsed[-1] * np.geomspace(1e-12, 1, WATCHED if names else 0))
    paths = np.empty((2 + len(names), *starts.shape[1:], watched.size))
    for i in range(starts.shape[-1]):
        paths[:, :, i] = _integrate(equations.at_points([i]), starts[..., i], watched)
    paths = paths.reshape(len(paths), *axes, watched.size)
    warn_if_large(dict(zip(names, paths[2:], strict=True)), paths[1] / paths[0], np.expand_dims(gas.q, -1))

    hot, spin, *cumulants = paths[..., np.searchsorted(watched, elapsed)]
    fields = state_fields(gas, hot, spin, dict(zip(names, cumulants, strict=True)), time=1)
    result = Evolution(system=system, model=model, time=times, **fields)
    _warn_if_spinners_escape(result)
    return result


def _warn_if_spinners_escape(path: Evolution) -> None:
    """In a cooling gas, sliding can take only so much spin from a particle before the collisions die out.

    Particles with more keep it, and in the end they make up T_rot, which no closure by moments can follow.
    If the spin that can be taken is K thermal spins, that happens after about K / 2 e-folds of cooling.
    A mixture is judged by the contact of its commonest species.
    """
    gas, driving = path.system.gas, path.system.driving
    T_tr, R = np.moveaxis(path.T_tr, -1, 0), np.moveaxis(path.R, -1, 0)
    fall = np.log(T_tr[0] / T_tr)
    if (
        model_named(path.model).ignores_mu
        or np.any(driving.drag)
        or not (fall > math.log(TRUSTED_FALL)).any()
    ):
        return
    if isinstance(gas, Mixture):
        gas = pair_of(gas, *[int(gas.share.argmax())] * 2)
    late = (fall > math.log(TRUSTED_FALL)) & (gas.mu > 0) & (gas.mu < np.inf) & (gas.rtm != -1)
    cooling_rate = -2 / gas.dim * energy_rates(gas, R)[0]
    if (late & (2 * fall * cooling_rate * np.sqrt(gas.q * R) > gas.mu * (1 + gas.r))).any():
        message = (
            "after this much cooling with Coulomb friction, a few particles that keep a fast spin can raise "
            f"T_rot far above the theory's value; trust it only until T_tr has fallen {TRUSTED_FALL}-fold"
        )
        warnings.warn(message, ValidityWarning, stacklevel=3)


def natural_duration(system: System, T_tr: Any, model: str) -> float:
    """Six of the slowest relaxation time; without a steady state, 200 collision times or 5 of the drag."""
    frequency = collision_frequency(system.gas, checked("T_tr", T_tr, "(0, inf)"))
    try:
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):
            rates = steady_state(system.gas, model=model, **vars(system.driving)).relaxation_rates
        return 6 / rates[rates > 0].min()
    except InputError:
        return 1 / max(frequency / 200, np.max(system.driving.drag) / 5)


def _velocity(equations: Equations) -> Callable[[Array, float], list[float]]:
    """The time derivative of the temperatures and the fourth moments, species by species.

    A cumulant can be zero, so it has no relative error to control. The solver therefore sees each one plus
    its product of temperatures.
    """
    collisions, size = equations.collisions_on_floats(), len(equations.source)
    powers = list(enumerate(equations.spin_powers, 2))
    driving = np.stack([equations.source, equations.decay], axis=-1)[:, :, 0, 0].swapaxes(0, 1).tolist()

    def velocity(moments: Array, _: float) -> list[float]:
        rows, result = moments.reshape(-1, size).tolist(), []
        for row in rows if powers else ():
            products = row[0] * row[0], row[0] * row[1], row[1] * row[1]
            for i, power in powers:
                row[i] -= products[power]
        for row, rates, terms in zip(rows, collisions(rows), driving, strict=True):
            change = [
                rate + source - decay * x for x, rate, (source, decay) in zip(row, rates, terms, strict=True)
            ]
            if powers:
                products = (
                    2 * row[0] * change[0],
                    row[0] * change[1] + row[1] * change[0],
                    2 * row[1] * change[1],
                )
                for i, power in powers:
                    change[i] += products[power]
            result += change
        return result

    return velocity


def _integrate(equations: Equations, start: Array, times: Array) -> Array:
    """T_tr, T_rot and the normalised cumulants, over species and `times`, from the first two by species."""
    from scipy.integrate import ODEintWarning, odeint

    def products(T_tr: Array, T_rot: Array) -> list[Array]:
        return [T_tr ** (2 - power) * T_rot**power for power in equations.spin_powers]

    first, unit = np.transpose([*start, *products(*start)]), start[0].max()
    floors = FLOOR * np.broadcast_to([unit, unit, *products(unit, unit)], first.shape).ravel()
    path, reached = first.reshape(1, -1), True
    if times[-1] > 0:
        # The solver tells of a failure by a warning alone.
        with warnings.catch_warnings(record=True) as caught, np.errstate(all="ignore"):
            warnings.simplefilter("always", ODEintWarning)
            path = odeint(
                _velocity(equations), first.ravel(), times, rtol=TOLERANCE, atol=floors, mxstep=200_000
            )
        reached = not any(issubclass(each.category, ODEintWarning) for each in caught)
    T_tr, T_rot, *moments = path.reshape(len(path), *first.shape).T
    margin = FLOOR / TOLERANCE * unit
    if not (reached and (T_tr > margin).all() and (T_rot > -margin).all()):
        cause = "; the cumulants have probably outgrown model S, so try model E" if moments else ""
        if reached and np.abs(T_tr).min() <= margin:
            cause = f": T_tr falls below {margin / unit:.0e} of its start"
        collisions = times[-1] * equations.frequency(start[0][:, None, None]).item()
        raise InputError(
            f"the equations cannot be integrated over {collisions:.3g} initial collision times{cause}"
        )
    T_rot = np.maximum(T_rot, 0)
    cumulants = (
        np.divide(moment - product, product, out=np.zeros(product.shape), where=product > 0)
        for moment, product in zip(moments, products(T_tr, T_rot), strict=True)
    )
    return np.array([T_tr, T_rot, *cumulants])
