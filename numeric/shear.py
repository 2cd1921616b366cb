"""The steady state and the evolution of a gas in uniform shear, for arrays of parameters."""

import contextlib
import contextvars
import dataclasses
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from roughgas.numeric.errors import Array, InputError, ValidityWarning, checked
from roughgas.numeric.kernels import plain
from roughgas.numeric.parameters import broadcast_shape, values_of
from roughgas.numeric.results import Evolution, SteadyState
from roughgas.numeric.shear_equations import LAG, SIZE, ShearedGas
from roughgas.numeric.shear_grid import FINE, QUICK, Accuracy
from roughgas.numeric.shear_solvers import path, stable_states
from roughgas.numeric.system import System

SHEARED_MODELS = ("E",)
_accuracy = contextvars.ContextVar("accuracy", default=FINE)


@contextlib.contextmanager
def quick_shear() -> Iterator[None]:
    """Inside this block sheared states are good to 3e-3 and not 1e-6, and ten times as quick."""
    token = _accuracy.set(QUICK)
    try:
        yield
    finally:
        _accuracy.reset(token)


@dataclasses.dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ShearedState(SteadyState):
    """A steady state that can start an evolution."""

    _moments: Array  # the state of `ShearedGas`, along the last axis


def _check(system: System, model: str) -> None:
    if model not in SHEARED_MODELS:
        raise InputError(
            f"model {model} does not take shear_rate, which needs the exact collision rule: "
            f"use model {' or '.join(SHEARED_MODELS)}"
        )


def _each_gas(system: System, shape: tuple[int, ...]) -> Iterator[tuple[tuple[int, ...], ShearedGas]]:
    def single(whole: Any, index: tuple[int, ...]) -> Any:
        arrays = {name: value for name, value in values_of(whole).items() if isinstance(value, np.ndarray)}
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):  # the whole has warned
            taken = {name: np.broadcast_to(value, shape)[index] for name, value in arrays.items()}
            return type(whole)(**values_of(whole) | taken) if arrays else whole

    for index in np.ndindex(shape):
        yield index, ShearedGas(single(system.gas, index), single(system.driving, index))


def _without_steady_state(gas: ShearedGas) -> tuple[str, float] | None:
    """The cause, and the limit of T_tr, where that is plain from the parameters."""
    driving = gas.driving
    if not driving.powered:
        return "nothing puts energy in, so the gas cools for ever", 0.0
    if gas.smooth and driving.spin_heating and not driving.spin_drag:
        return "nothing brakes the spins of smooth particles, so spin_heating raises T_rot for ever", np.nan
    if gas.gas.r == 1 and not driving.drag and (gas.smooth or (gas.reverses and not driving.spin_drag)):
        return "nothing dissipates, so the gas heats up for ever", np.inf
    return None


def sheared_steady_state(system: System, model: str) -> SteadyState:
    _check(system, model)
    shape, dim = system.shape, system.gas.dim
    moments, stress = np.full((*shape, SIZE), np.nan), np.full((*shape, dim, dim), np.nan)
    values = np.full((*shape, 6), np.nan)
    failures: dict[tuple[str, float], int] = {}
    cautions: dict[str, str] = {}
    for index, gas in _each_gas(system, shape):
        failure = _without_steady_state(gas)
        states = [] if failure else stable_states(gas, _accuracy.get())
        if not states:
            failure = failure or ("the gas does not settle", np.nan)
            failures[failure] = failures.get(failure, 0) + 1
            values[index][:2] = failure[1], 0 if gas.smooth else failure[1]
            stress[index] = np.diag(np.full(dim, failure[1]))
            continue
        state, collisions, rates = states[0]
        temperatures = gas.means @ state
        dissipation = gas.loss(state, collisions) / (2 * gas.frequency * temperatures[0] ** 1.5)
        values[index] = *gas.unit * temperatures, state[LAG] - gas.driving.shear_rate / 2, dissipation, *rates
        moments[index], stress[index] = state, gas.stress(state, collisions)
        cautions = _cautions(gas, [each.state for each in states]) | cautions

    for (cause, limit), count in failures.items():
        if sum(failures.values()) == np.prod(shape):
            raise InputError(f"no steady state exists: {cause}")
        cautions[cause] = f"no steady state exists at {count} of the points: {cause}; giving T_tr = {limit}"
    for message in cautions.values():
        warnings.warn(message, ValidityWarning, stacklevel=3)
    T_tr, T_rot, mean_spin, dissipation, slow, fast = np.moveaxis(values, -1, 0)
    with np.errstate(invalid="ignore"):
        R = T_rot / T_tr
    scalars = {"T_tr": T_tr, "T_rot": T_rot, "R": R, "mean_spin": mean_spin, "dissipation": dissipation}
    return ShearedState(
        system=system,
        model=model,
        **{name: plain(value) for name, value in scalars.items()},
        relaxation_rates=np.array([slow, fast]),
        stress=np.moveaxis(stress, (-2, -1), (0, 1)),
        _moments=moments,
    )


def _cautions(gas: ShearedGas, states: list[Array]) -> dict[str, str]:
    """By kind, so that an array warns of each once."""
    found, driving = {}, gas.driving
    hottest, *others = (gas.means[0] @ state for state in states)
    where = f"at nu = {gas.gas.nu:g}, drag = {driving.drag:g} and shear_rate = {driving.shear_rate:g}"
    if gas.smooth and not driving.spin_drag:
        found["smooth"] = (
            "T_rot and the mean spin are undetermined for smooth particles (mu = 0 or rtm = -1); "
            "giving R = 0 and the rotation of the flow"
        )
    if others:
        found["bistable"] = (
            f"{where} there are two stable states: giving the ignited one, T_tr = {gas.unit * hottest:.4g}. "
            f"A cold gas stays in the quenched one, T_tr = {gas.unit * others[0]:.4g}, which evolve reaches"
        )
    unkicked = driving.heating / gas.unit < driving.drag * hottest  # kicks give less than half of the heat
    if unkicked and driving.drag > gas.frequency * np.sqrt(hottest):
        found["quenched"] = (
            f"{where} the drag quenches the gas: particles stop between collisions, and only the flow "
            "makes them meet. The theory takes them to be placed at random; real ones may cease to collide"
        )
    return found


def _stresses(gas: ShearedGas, states: Array, accuracy: Accuracy) -> Iterator[Array]:
    """The integrals are taken anew only where the state has moved."""
    last = np.full(SIZE, np.inf)
    for state in states:
        if (np.abs(state - last) > 3 * accuracy.tolerance * gas.scales(state)).any():
            last, collisions = state, gas.collisions(state, gas.grid(state, accuracy))
        yield gas.stress(state, collisions)


def sheared_evolution(
    system: System,
    model: str,
    time: Array,
    T_tr: Any,
    T_rot: Any,
    mean_spin: Any = None,
    anisotropy: Any = None,
) -> Evolution:
    _check(system, model)
    dim = system.gas.dim
    if anisotropy is not None and not (
        isinstance(anisotropy, SteadyState) and anisotropy.system.gas.dim == dim
    ):
        raise InputError(f"anisotropy = {anisotropy!r} is not allowed: it must be a steady state in {dim}D")
    like = anisotropy._moments if isinstance(anisotropy, ShearedState) else np.zeros(SIZE)
    if not np.isfinite(like).all():
        raise InputError("anisotropy is not allowed: it has points without a steady state")
    if mean_spin is None:
        lag = like[..., LAG]
    else:
        mean_spin = checked("mean_spin", mean_spin, "(-inf, inf)")
        broadcast_shape(mean_spin=mean_spin, shear_rate=system.driving.shear_rate)
        lag = mean_spin + system.driving.shear_rate / 2
    shape = broadcast_shape(
        gas=np.empty(system.shape), T_tr=T_tr, T_rot=T_rot, mean_spin=lag, anisotropy=like[..., 0]
    )
    starts = np.stack([np.broadcast_to(each, shape) for each in (T_tr, T_rot, lag)], axis=-1)

    values, stress = np.empty((*shape, time.size, 3)), np.empty((*shape, time.size, dim, dim))
    for index, gas in _each_gas(system, shape):
        start = gas.shaped_like(np.broadcast_to(like, (*shape, SIZE))[index], starts[index][:2] / gas.unit)
        start[LAG] = starts[index][2]
        states = path(gas, start, time - time[0], _accuracy.get())
        values[index] = np.column_stack(
            [gas.unit * states @ gas.means.T, states[:, LAG] - gas.driving.shear_rate / 2]
        )
        stress[index] = list(_stresses(gas, states, _accuracy.get()))
    hot, spin, turning = np.moveaxis(values, -1, 0)
    return Evolution(
        system=system,
        model=model,
        time=time,
        T_tr=hot,
        T_rot=spin,
        R=spin / hot,
        mean_spin=turning,
        stress=np.moveaxis(stress, (-2, -1), (0, 1)),
    )
