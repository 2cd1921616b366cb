"""Which simulations the report runs, at each size."""

import itertools
import math
from typing import Any, NamedTuple

from roughgas.validation.sweeps.points import Settings, point

SMALL_MU = 0.01  # the power law is fitted up to here
KICKS = 2  # per collision time; the paper has "larger than or comparable to" one
TIME_SERIES = ("evolution", "cooling")

DENSE: dict[str, Any] = {"r": 0.95, "mu": 0.5, "rtm": 0.4, "nu": 0.34}
SPHERES: dict[str, Any] = {"r": 0.9, "mu": 0.3, "rtm": 0.4, "nu": 0.02, "dim": 3}
ENGINES = ("edmd", "dsmc")


class Preset(NamedTuple):
    n: int  # particles in the paper's steady states
    collisions: float  # measured, per particle
    rtm: tuple[float, ...]
    mu: tuple[float, ...]
    series_n: int  # particles in the time series
    replicas: int  # of each time series
    budget_n: int  # particles in the error budget and in 3D
    budget_mu: tuple[float, ...]
    budget_nu: tuple[float, ...]
    sizes: tuple[int, ...]


PRESETS = {
    "tiny": Preset(
        n=196,
        collisions=400,
        rtm=(-0.8, 0.0, 0.4, 1.0),
        mu=(0.002, 0.01, 0.1, 0.5, 5.0),
        series_n=1024,
        replicas=12,
        budget_n=1024,
        budget_mu=(0.1, 0.5, 5.0),
        budget_nu=(0.0866, 0.34),
        sizes=(256, 1024),
    ),
    "default": Preset(
        n=2025,
        collisions=1000,
        rtm=(-0.9, -0.8, -0.6, -0.3, 0.0, 0.4, 0.7, 1.0),
        mu=(0.001, 0.003, 0.01, 0.03, 0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 20.0),
        series_n=11025,
        replicas=8,
        budget_n=4096,
        budget_mu=(0.03, 0.1, 0.25, 0.5, 1.0, 5.0),
        budget_nu=(0.02, 0.0866, 0.2, 0.34),
        sizes=(256, 1024, 4096),
    ),
    "paper": Preset(
        n=11025,
        collisions=1000,  # longer than the box-long flows live, so that the simulator waits for them
        rtm=(-0.9, -0.8, -0.6, -0.4, -0.2, 0.0, 0.2, 0.4, 0.6, 0.8, 1.0),
        mu=(0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 20.0),
        series_n=11025,
        replicas=8,
        budget_n=11025,
        budget_mu=(0.02, 0.05, 0.1, 0.25, 0.5, 1.0, 5.0),
        budget_nu=(0.02, 0.0866, 0.2, 0.34, 0.5),
        sizes=(256, 1024, 4096, 11025),
    ),
}


def _grid(fixed: dict[str, Any], **axes: Any) -> list[dict[str, Any]]:
    return [fixed | dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]


def _length(preset: Preset, case: dict[str, Any]) -> float:
    """Small boxes run for longer. So does weak friction, where spins forget in 0.2 / mu collisions."""
    return max(preset.collisions * max(preset.n / case["n"], 1), 2 / case["mu"])


def studies(preset: Preset, seed: int) -> dict[str, list[Settings]]:
    """The points of each study. Those that two studies share are computed once."""
    paper = DENSE | {"n": preset.n, "kicks": KICKS}
    budget = paper | {"n": preset.budget_n}
    steady = {
        "rtm": _grid(paper, rtm=preset.rtm),
        "mu": _grid(paper, r=(0.99, 0.95), rtm=(0.4, 1.0), mu=preset.mu),
        "budget": _grid(budget, engine=ENGINES, mu=preset.budget_mu),
        "density": _grid(budget, nu=preset.budget_nu),
        "size": _grid(budget, nu=(0.0866, 0.34), n=preset.sizes),
        "spheres": _grid(budget | SPHERES, engine=ENGINES, mu=preset.budget_mu),
    }
    start = {"n": preset.series_n, "kicks": KICKS, "transient": 0, "T_rot_start": 0}
    # The paper's text does not give its start. This one is five times as hot as the steady state.
    dilute = {"r": 0.95, "rtm": 1.0, "nu": 0.0866, "T_tr_start": 100, "collisions": 100}
    series = {
        "evolution": _grid(start | dilute, mu=(math.inf, 0.5)),
        "cooling": _grid(start | SPHERES | {"heating": 0, "T_tr_start": 1, "collisions": 25}, engine=ENGINES),
    }
    return {
        name: [point(case | {"collisions": _length(preset, case)}, seed) for case in cases]
        for name, cases in steady.items()
    } | {
        name: [point(case, seed, replica) for case in cases for replica in range(preset.replicas)]
        for name, cases in series.items()
    }
