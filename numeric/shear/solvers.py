"""The steady states of one sheared gas, and its path in time."""

import contextlib
import itertools
import math
import warnings
from typing import NamedTuple

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.numeric.shear.equations import LAG, ShearedGas, is_covariance
from roughgas.numeric.shear.grid import QUICK, ROUGH, Accuracy, Grid
from roughgas.numeric.system import Driving

LONGEST_STEP = 0.75  # relative, so that a variance stays positive
MOST_TIME_STEPS = 5000  # between two outputs; cooling by ten decades takes a few hundred
NEAR = 0.03  # a step this short is taken with the accurate quadrature
MOST_STEPS, MOST_STALLS = 400, 4
WEAKEST_TILT = 1e-6  # T_xy / T_tr below which round-off limits its relative accuracy
HOT = 4.0  # times the estimate of the ignited state, which is good to a factor of 3
FIRST_RATIO = 0.3  # of T_rot to T_tr, as with ordinary friction


class Settled(NamedTuple):
    state: Array
    collisions: Array  # as `ShearedGas.collisions` gives them
    relaxation_rates: Array


def stable_states(gas: ShearedGas, accuracy: Accuracy) -> list[Settled]:
    """Where a hot gas settles, and then, if that is elsewhere, a cold one. Only drag can part the two."""
    if gas.spin_powers.size:  # small cumulants only shift the states of the Gaussian
        gaussian = stable_states(ShearedGas(gas.gas, gas.driving), QUICK)
        shifted = (
            _settle(gas, np.pad(each.state, (0, gas.spin_powers.size)), accuracy, []) for each in gaussian
        )
        return [each for each in itertools.takewhile(bool, shifted) if each]
    hot = _temperature_estimate(gas)
    starts = [hot]
    if gas.driving.drag > 0 and gas.driving.shear_rate != 0:
        starts = [HOT * hot, min(hot, _quenched_estimate(gas))]
    found: list[Settled] = []
    for T_tr in starts:
        start = gas.isotropic(T_tr, gas.lone_spin_temperature if gas.smooth else FIRST_RATIO * T_tr)
        if settled := _settle(gas, start, accuracy, known=[each.state for each in found]):
            found.append(settled)
    return found


def _temperature_estimate(gas: ShearedGas) -> float:
    """From an energy balance with a crude viscosity, and the loss of an isotropic gas."""
    driving, at_rest = gas.driving, ShearedGas(gas.gas, Driving())
    unit = at_rest.isotropic(1.0, FIRST_RATIO)
    loss = max(at_rest.loss(unit, at_rest.collisions(unit, at_rest.grid(unit, ROUGH))), 0) * 2
    viscosity = (1 + gas.coupling) ** 2 / gas.frequency + gas.frequency / 3
    kicks = gas.traces.sum(axis=1) @ [driving.heating, 0 if gas.smooth else driving.spin_heating] / gas.unit
    friction = gas.dim * driving.drag + (0 if gas.smooth else FIRST_RATIO * driving.spin_drag)
    speeds = np.roots([loss, 2 * friction, -3 * viscosity * driving.shear_rate**2, -kicks])
    return float(speeds.real.max() ** 2)


def _quenched_estimate(gas: ShearedGas) -> float:
    """What drag leaves of the heat from kicks, and from the collisions of particles that follow the flow."""
    cold = gas.isotropic(1.0, 1.0) * (gas.driving.shear_rate / 100) ** 2
    gain = gas.means[0] @ gas.collisions(cold, gas.grid(cold, ROUGH))[: cold.size]
    return float(
        max(gain, 1e-3 * abs(gas.driving.shear_rate) ** 3 * gas.coupling) + gas.driving.heating / gas.unit
    ) / (2 * gas.driving.drag)


def _settle(gas: ShearedGas, state: Array, accuracy: Accuracy, known: list[Array]) -> Settled | None:
    """Implicit steps in time, as long as they may be: Newton's method, but it ends only in a stable state.

    A rough quadrature will do for all but the last steps, and for the Jacobian, unless that stalls. Returns
    None if the gas does not settle, or nears a `known` state.
    """
    length, grid, stalls = math.inf, None, 0
    for _ in range(MOST_STEPS):
        scales = gas.scales(state)
        if any(np.abs((state - each) / scales).max() < NEAR for each in known):
            return None
        if length > NEAR or stalls:
            velocity, jacobian = gas.jacobian(state, ROUGH if stalls < MOST_STALLS else accuracy)
            if not np.isfinite(jacobian).all():
                return None
        grid = (grid or gas.grid(state, accuracy)) if length < 3 * NEAR else None
        if grid:
            collisions = gas.collisions(state, grid)
            velocity = gas.velocity(state, collisions)
        step, newtonian = _step(gas, state, velocity, jacobian)
        before, length = length, np.abs(step).max() if newtonian else math.inf
        tilt = abs(state[3]) / scales[3] + WEAKEST_TILT  # in weak shear, the small T_xy is what one is after
        if grid and max(length, abs(step[3]) / tilt) < accuracy.tolerance:
            return Settled(state, collisions, _relaxation_rates(gas, state, velocity, grid, jacobian))
        state, stalls = state + step * scales, stalls + (LONGEST_STEP / 2 > length > before / 2)
    return None


def _step(gas: ShearedGas, state: Array, velocity: Array, jacobian: Array) -> tuple[Array, bool]:
    """The longest step in time that leaves a proper state, in its scales; and if that time is infinite."""
    free, scales, step = gas.present & ~(gas.of_spins & gas.smooth), gas.scales(state), np.zeros(state.size)
    jacobian = jacobian[np.ix_(free, free)]
    modes = np.linalg.eigvals(jacobian)
    haste = max(2 * modes.real.max(), 0)  # one over the time; so a step leads away from an unstable state
    while True:
        with contextlib.suppress(np.linalg.LinAlgError):
            step[free] = np.linalg.solve(haste * np.eye(len(modes)) - jacobian, (velocity / scales)[free])
            if np.abs(step).max() <= LONGEST_STEP and is_covariance(state + step * scales):
                return step, haste == 0
        haste = max(2 * haste, np.abs(modes).min() / 4, 1e-16 * np.abs(modes).max())


def _relaxation_rates(gas: ShearedGas, state: Array, velocity: Array, grid: Grid, jacobian: Array) -> Array:
    """Of the modes that take most part in T_rot and in T_tr. The rough Jacobian is mended along them."""
    at, scales = gas.present, gas.scales(state)

    def modes(matrix: Array) -> tuple[Array, Array]:
        rates, vectors = np.linalg.eig(matrix[np.ix_(at, at)])
        reading, setting = (gas.means * scales)[:, at], (gas.traces / scales)[:, at]
        shares = (reading @ vectors) * np.linalg.lstsq(vectors, setting.T)[0].T
        of_spins = np.argmax(np.abs(shares[1]))
        shares[0, of_spins] = 0
        chosen = [of_spins, np.argmax(np.abs(shares[0]))]
        return rates[chosen], vectors[:, chosen]

    vectors = modes(jacobian)[1]
    _, sizes, span = np.linalg.svd(np.vstack([vectors.real.T, vectors.imag.T]), full_matrices=False)
    directions = span[sizes > 1e-6] @ np.eye(state.size)[at]
    exact = gas.derivatives(state, velocity, grid, directions)
    return np.sort(np.abs(modes(jacobian + (exact - jacobian @ directions.T) @ directions)[0].real))


def path(gas: ShearedGas, start: Array, times: Array, accuracy: Accuracy) -> Array:
    """The states at `times`, which start from 0, one in each row."""
    from scipy.integrate import ODEintWarning, odeint

    if times[-1] == 0:
        return np.tile(start, (times.size, 1))
    # Only what stays positive has a relative error to control, so the solver sees such sums of components.
    sums = np.eye(start.size)
    sums[3, :2] = sums[7, 4:6] = 1 / 2
    sums[4:LAG] += gas.least_ratio * gas.means[0] * (not gas.smooth)
    at = np.ix_(gas.present, gas.present)
    summed, parted = sums[at], np.zeros((start.size, gas.present.sum()))
    parted[gas.present] = np.linalg.inv(summed)
    tolerance = accuracy.tolerance
    # A gas that starts cold need not be followed more closely than it has warmed by the first output.
    pace = abs(gas.driving.shear_rate) + gas.driving.drag + 1 / times[times > 0][0]
    warming = max(gas.means[0] @ gas.motion(start, ROUGH), 0) / pace
    cold = tolerance * warming / 10 if warming > gas.means[0] @ start else 1e-130
    turning = abs(gas.driving.shear_rate) + abs(start[LAG]) + WEAKEST_TILT * math.sqrt(start[0])
    floor = np.array(
        [*[cold] * LAG, tolerance * turning, *tolerance * (10 * gas.least_ratio) ** gas.spin_powers]
    )

    def state_of(seen: Array) -> Array:
        """Spins that have hardly begun to turn can overshoot, within the tolerance."""
        state = parted @ seen
        state[4:7] = np.maximum(state[4:7], 0)
        state[7] = math.copysign(min(abs(state[7]), math.sqrt(state[4] * state[5]) * (1 - 1e-15)), state[7])
        return state

    def velocity(seen: Array, _: float) -> Array:
        if not is_covariance(state := state_of(seen)):
            return np.full(seen.size, 1e30)  # makes the solver try a shorter step
        return summed @ gas.motion(state, accuracy)[gas.present]

    def jacobian(seen: Array, _: float) -> Array:
        if not is_covariance(state := state_of(seen)):
            return np.zeros((seen.size, seen.size))
        scales = gas.scales(state)
        return summed @ (gas.jacobian(state, ROUGH)[1] * scales[:, None] / scales)[gas.present] @ parted

    with warnings.catch_warnings(action="ignore", category=ODEintWarning):
        seen, info = odeint(
            velocity,
            summed @ start[gas.present],
            times,
            Dfun=jacobian,
            rtol=tolerance,
            atol=floor[gas.present],
            mxstep=MOST_TIME_STEPS,
            full_output=True,
        )
    if not (np.isfinite(seen).all() and (info["tcur"] >= times[1:] * (1 - 1e-12)).all()):
        raise InputError(f"the equations cannot be integrated over a time of {times[-1]:.3g}{gas.advice}")
    return np.where(times[:, None] > 0, list(map(state_of, seen)), start)
