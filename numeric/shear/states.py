"""The steady state and the evolution of a gas in uniform shear, for arrays of parameters."""

import contextlib
import contextvars
import dataclasses
import warnings
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from roughgas.numeric.cumulants import carried, warn_if_large
from roughgas.numeric.errors import Array, InputError, ValidityWarning, checked
from roughgas.numeric.kernels import plain
from roughgas.numeric.models import MODELS, model_named
from roughgas.numeric.parameters import broadcast_shape, values_of
from roughgas.numeric.results import Evolution, SteadyState
from roughgas.numeric.shear.cumulants import WithCumulants
from roughgas.numeric.shear.equations import DRIVING, LAG, SIZE, ShearedGas
from roughgas.numeric.shear.grid import FINE, QUICK
from roughgas.numeric.shear.solvers import path, stable_states
from roughgas.numeric.system import System

_accuracy = contextvars.ContextVar("accuracy", default=FINE)


@contextlib.contextmanager
def quick_shear() -> Iterator[None]:
    """Inside this block sheared states are up to ten times as quick, and good to about 1e-3, not 1e-6."""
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
    system.allow_only("law", *DRIVING, taker="the theory of shear")
    if not model_named(model).any_law:
        able = " or ".join(name for name, entry in MODELS.items() if entry.any_law)
        raise InputError(
            f"model {model} does not take shear_rate, which needs the exact rule: use model {able}"
        )


def _each_gas(
    system: System, model: str, shape: tuple[int, ...]
) -> Iterator[tuple[tuple[int, ...], ShearedGas]]:
    def single(whole: Any, index: tuple[int, ...]) -> Any:
        arrays = {name: value for name, value in values_of(whole).items() if isinstance(value, np.ndarray)}
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):  # the whole has warned
            taken = {name: np.broadcast_to(value, shape)[index] for name, value in arrays.items()}
            return type(whole)(**values_of(whole) | taken) if arrays else whole

    for index in np.ndindex(shape):
        gas, driving = single(system.gas, index), single(system.driving, index)
        yield (
            index,
            WithCumulants(gas, driving, model) if MODELS[model].cumulants else ShearedGas(gas, driving),
        )


class _Table:
    """Gathers what states and evolutions have in common, point by point."""

    def __init__(self, system: System, model: str, shape: tuple[int, ...]) -> None:
        self.names = carried(model, system.gas.dim)
        self.values = np.full((3, *shape), np.nan)  # T_tr, T_rot and the mean spin
        self.stress = np.full((system.gas.dim, system.gas.dim, *shape), np.nan)
        self.cumulants = np.full((2, len(self.names), *shape), np.nan)

    def enter(self, index: tuple[int, ...], gas: ShearedGas, state: Array, collisions: Array) -> None:
        at: Any = (..., *index)
        self.values[at] = *gas.unit * gas.means @ state, state[LAG] - gas.driving.shear_rate / 2
        self.stress[at] = gas.stress(state, collisions)
        self.cumulants[at] = gas.cumulants(state)

    def fields(self, q: Any) -> dict[str, Any]:
        (T_tr, T_rot, mean_spin), (own, usual) = self.values, self.cumulants
        with np.errstate(invalid="ignore"):
            R = T_rot / T_tr
        warn_if_large(dict(zip(self.names, own, strict=True)), R, q)
        values = {"T_tr": T_tr, "T_rot": T_rot, "R": R, "mean_spin": mean_spin}
        values |= zip(self.names, usual, strict=True)
        return {name: plain(value) for name, value in values.items()} | {"stress": self.stress}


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
    shape = system.shape
    table, moments = _Table(system, model, shape), np.full((*shape, SIZE), np.nan)
    dissipation, rates = np.full(shape, np.nan), np.full((2, *shape), np.nan)
    failures: Counter[tuple[str, float]] = Counter()
    cautions: dict[str, str] = {}
    for index, gas in _each_gas(system, model, shape):
        at: Any = (..., *index)
        failure = _without_steady_state(gas)
        if failure or not (states := stable_states(gas, _accuracy.get())):
            failures[failure := failure or (f"the gas does not settle{gas.advice}", np.nan)] += 1
            table.values[:2][at] = failure[1], 0 if gas.smooth and failure[1] >= 0 else failure[1]
            table.stress[at] = np.diag(np.full(gas.dim, failure[1]))
            continue
        state, collisions, rates[at] = states[0]
        table.enter(index, gas, state, collisions)
        dissipation[index] = gas.loss(state, collisions) / (2 * gas.frequency * (gas.means[0] @ state) ** 1.5)
        moments[index] = state[:SIZE]
        cautions = _cautions(gas, [each.state for each in states]) | cautions

    for (cause, limit), count in failures.items():
        if failures.total() == np.prod(shape):
            raise InputError(f"no steady state exists: {cause}")
        cautions[cause] = f"no steady state exists at {count} of the points: {cause}; giving T_tr = {limit}"
    for message in cautions.values():
        warnings.warn(message, ValidityWarning, stacklevel=3)
    fields = table.fields(system.gas.q) | {"dissipation": plain(dissipation), "relaxation_rates": rates}
    return ShearedState(system=system, model=model, **fields, _moments=moments)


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


def _starting_shape(system: System, mean_spin: Any, anisotropy: Any) -> tuple[Array, Any]:
    """A state whose tensors the start is to resemble, and the lag of the mean spin."""
    dim = system.gas.dim
    if anisotropy is not None and not (isinstance(anisotropy, SteadyState) and len(anisotropy.stress) == dim):
        raise InputError(f"anisotropy = {anisotropy!r} is not allowed: it must be a steady state in {dim}D")
    like = anisotropy._moments if isinstance(anisotropy, ShearedState) else np.zeros(SIZE)
    if not np.isfinite(like).all():
        raise InputError("anisotropy is not allowed: it has points without a steady state")
    if mean_spin is None:
        return like, like[..., LAG]
    mean_spin = checked("mean_spin", mean_spin, "(-inf, inf)")
    broadcast_shape(mean_spin=mean_spin, shear_rate=system.driving.shear_rate)
    return like, mean_spin + system.driving.shear_rate / 2


def sheared_evolution(
    system: System, model: str, time: Array, T_tr: Any, T_rot: Any, mean_spin: Any, anisotropy: Any
) -> Evolution:
    _check(system, model)
    like, lag = _starting_shape(system, mean_spin, anisotropy)
    given = {"T_tr": T_tr, "T_rot": T_rot, "mean_spin": lag}
    shape = broadcast_shape(gas=np.empty(system.shape), anisotropy=like[..., 0], **given)
    starts = np.stack([np.broadcast_to(each, shape) for each in given.values()], axis=-1)

    # Cumulants can leave their range between the times that were asked for, so are watched at others too.
    elapsed, accuracy = time - time[0], _accuracy.get()
    watched = np.union1d(elapsed, elapsed[-1] * np.geomspace(1e-6, 1, 60 if MODELS[model].cumulants else 0))
    table, asked = _Table(system, model, (*shape, watched.size)), np.isin(watched, elapsed)
    for index, gas in _each_gas(system, model, shape):
        start = gas.shaped_like(np.broadcast_to(like, (*shape, SIZE))[index], starts[index][:2] / gas.unit)
        start[LAG], last = starts[index][2], np.inf
        for moment, state in enumerate(path(gas, start, watched, accuracy)):
            moved = np.abs(state - last) > 3 * accuracy.tolerance * gas.scales(state)
            if asked[moment] and moved.any():
                last, collisions = state, gas.collisions(state, gas.grid(state, accuracy))
            table.enter((*index, moment), gas, state, collisions)
    fields, wanted = table.fields(np.expand_dims(system.gas.q, -1)), np.searchsorted(watched, elapsed)
    return Evolution(system=system, model=model, time=time, **{k: v[..., wanted] for k, v in fields.items()})
