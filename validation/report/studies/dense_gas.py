"""The paper's driven gas at its high density, which its studies of the steady state share."""

from collections.abc import Sequence

import numpy as np

from roughgas.numeric import Gas, collision_frequency, energy_rates
from roughgas.numeric.errors import Real
from roughgas.validation.report.evidence import (
    Evidence,
    Runs,
)
from roughgas.validation.report.study import KICKS, Case, Plan, grid, precise_to, sized

DENSE: Case = {"r": 0.95, "mu": 0.5, "rtm": 0.4, "nu": 0.34}
OVER_SMOOTH = r" $/\ T_\mathrm{tr}(\mu = 0)$"


def dense_gas(**changes: Real) -> Gas:
    return Gas(**DENSE | Case(changes))


def dense_plan(preset: str, fixed: Case, **axes: Sequence[object]) -> Plan:
    """At weak friction the length is set by the exponent of R against mu, which needs an error of 0.005."""
    cases = grid(DENSE | {"n": sized(preset, 400, 2025, 11025), "kicks": KICKS} | fixed, **axes)
    return Plan(precise_to(sized(preset, 0.013, 0.013, 0.0055), cases, sized(preset, 3.5e5, 4e5, 5.5e6)))


def named(runs: Runs, *varied: str) -> Case:
    """What a figure of these runs holds fixed."""
    return {name: runs[name][0] for name in (*DENSE, "dim", "n") if name not in varied}


def dense_runs(e: Evidence) -> Runs:
    return np.concatenate([e.runs["rtm"], e.runs["mu"]]).view(np.recarray)


def smooth_temperature(r: float) -> float:
    """The paper's unit: the mean-field T_tr of smooth particles, at heating 1."""
    gas = dense_gas(r=r, mu=0.0)
    return (-energy_rates(gas, 0.0)[0] * 2 * collision_frequency(gas, 1.0)) ** (-2 / 3)


def models_shown(e: Evidence) -> list[str]:
    return sorted({*"ABCDE", e.model})


def rms_gap(e: Evidence, runs: Runs, model: str | None = None) -> float:
    return np.sqrt(np.mean(np.log1p(e.gaps(runs, model)) ** 2))


def minimum_depths(e: Evidence, *curves: Runs) -> list[float]:
    """How far the lowest inner T_tr lies below the lower of the two ends, simulated and in theory."""
    temperatures = [T_tr for runs in curves for T_tr in (runs.T_tr, e.theory(runs).T_tr)]
    return [1 - T_tr[1:-1].min() / min(T_tr[0], T_tr[-1]) for T_tr in temperatures]
