"""The collision average itself. In a gas that has just been made Gaussian, model E's rates are exact.

The other claims here have no noise. They tie the steady states and the simpler models to those rates, so that
an error of a few percent in any of them cannot hide behind the error of the closure.
"""

import dataclasses
import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from roughgas.numeric import Gas, collision_frequency, energy_rates, evolve, steady_state
from roughgas.numeric.errors import Array
from roughgas.numeric.impacts import impact_angle_density, mean_tangential_restitution, tangential_restitution
from roughgas.validation.report.evidence import (
    TEMPERATURES,
    Evidence,
    Point,
    Runs,
    alike,
    mean_and_error,
    table,
    where,
)
from roughgas.validation.report.study import Case, Plan, Study, grid, sized
from roughgas.validation.report.verdicts import ROUND_OFF, Claim, within

# Most particles have not collided yet at the end, so the gas is still Gaussian: model S sees 1% at most.
BRIEF: Case = {
    "engine": "dsmc",
    "heating": 0,
    "transient": 0,
    "collisions": 0.25,
    "T_tr_start": 1,
    "n": 100000,
}
STARTS: list[Case] = [  # spins that sliding contacts wind up, and spins that sticking ones brake
    {"r": 0.9, "mu": 0.1, "rtm": 0.4, "T_rot_start": 0},
    {"r": 0.5, "mu": 1.0, "rtm": -0.2, "T_rot_start": 2},
]
FRICTIONS = np.array([0.03, 0.1, 0.3, 1.0])
ANGLES = 20000  # of the midpoint rule, which the kink at gamma_0 holds to second order


def _changes(points: Sequence[Point]) -> Runs:
    """For each start, the mean length of its runs and the mean change of their temperatures."""
    rows = []
    for replicas in alike(points):
        series = [point.record["arrays"] for point in replicas]
        time = np.array([one["time"][-1] for one in series])
        row = replicas[0].settings | {"time": time.mean()}
        for name in TEMPERATURES:
            change = np.array([one[f"{name}_series"][-1] - one[f"{name}_series"][0] for one in series])
            row |= mean_and_error(f"{name}_change", change * time.mean() / time)
        rows.append(row)
    return table(rows)


def plans(preset: str) -> dict[str, Plan]:
    cases = [case for start in STARTS for case in grid(BRIEF | start, dim=(2, 3))]
    return {"gaussian start": Plan(cases, sized(preset, 12, 16, 100), _changes)}


def _change_gaps(e: Evidence, name: str) -> list[float]:
    runs = e.runs["gaussian start"]
    paths = [
        getattr(e.evolution(where(runs, seed=run.seed), time=np.array([0, run.time])), name) for run in runs
    ]
    return [
        change / (end - start) - 1 for change, (start, end) in zip(runs[f"{name}_change"], paths, strict=True)
    ]


def _gases() -> list[Gas]:
    return [Gas(r=0.9, mu=FRICTIONS, rtm=0.4, dim=dim) for dim in (2, 3)]


def _imbalances(gas: Gas, model: str) -> list[Array]:
    state = steady_state(gas, 1.0, model)
    tr, rot = energy_rates(gas, state.R, model)
    loss = -4 / gas.dim * collision_frequency(gas, state.T_tr) * state.T_tr * tr
    return [loss - 1, rot / tr]


def _slope_gaps(gas: Gas, model: str) -> Array:
    """evolve's first slopes against the rates, by a step so short that its curvature is round-off."""
    R, step = 0.1, 1e-7 / collision_frequency(gas, 1.0)
    path = evolve(gas, [0, step], 1.0, R, 0.0, model)
    slopes = [gas.dim * (path.T_tr[:, 1] - 1), gas.spin_components * (path.T_rot[:, 1] - R)]
    return np.array(slopes) / 4e-7 - energy_rates(gas, R, model)


def _constant_restitution_gaps(gas: Gas, model: str, R: float = 0.5) -> list[Array]:
    """Against model E with contacts that all stick, at the mean r_t that a quadrature gives."""
    gamma = math.pi / 2 * (1 + (np.arange(ANGLES)[:, None] + 0.5) / ANGLES)
    weights = impact_angle_density(gas, gamma, R if model == "C" else 0.0) * (math.pi / 2 / ANGLES)
    mean = gas.rtm if model == "A" else (weights * tangential_restitution(gas, gamma)).sum(axis=0)
    sticking = dataclasses.replace(gas, mu=np.inf + gas.mu, rtm=mean)
    differences = np.subtract(energy_rates(gas, R, model), energy_rates(sticking, R, "E"))
    return [*differences, mean_tangential_restitution(gas, R, model) - mean]


def claims(model: str) -> list[Claim]:
    return [
        Claim(
            "exact-rates",
            f"From a Gaussian start, the temperatures first change just as model {model} says.",
            "",
            [
                within(f"change of {name} in DSMC from it, 2D and 3D", partial(_change_gaps, name=name), 0.03)
                for name in TEMPERATURES
            ],
        ),
        Claim(
            "one-theory",
            "Steady states and time evolutions follow from these same rates, in models A to E.",
            "",
            [
                within(
                    "imbalance of the rates in the steady state",
                    lambda e: [_imbalances(gas, one) for gas in _gases() for one in "ABCDE"],
                    ROUND_OFF,
                ),
                within(
                    "first slope of the evolution less the rates",
                    lambda e: [_slope_gaps(gas, one) for gas in _gases() for one in "ABCDE"],
                    ROUND_OFF,
                ),
            ],
        ),
        Claim(
            "simpler-models",
            "Models A to C are model E with one r_t for all collisions, and model D is model E without spin.",
            "",
            [
                within(
                    "difference of their rates and mean r_t, A to C",
                    lambda e: [_constant_restitution_gaps(gas, one) for gas in _gases() for one in "ABC"],
                    ROUND_OFF,
                ),
                within(
                    "difference of D's rates at R = 0",
                    lambda e: [
                        np.diff([energy_rates(gas, 0, one) for one in "DE"], axis=0) for gas in _gases()
                    ],
                    ROUND_OFF,
                ),
            ],
        ),
    ]


STUDY = Study(plans, claims)
