"""Models E and S against DSMC in the driven steady state, in 2D and 3D.

python benchmarks/closure_accuracy.py DIR   (about 9 core-minutes; resumes from DIR)
"""

import itertools
import sys
from pathlib import Path

import numpy as np

from roughgas.numeric import Gas, collision_frequency, steady_state
from roughgas.validation.sweeps.points import point
from roughgas.validation.sweeps.runner import run_points

GRID = {
    "dim": (2, 3),
    "r": (0.8, 0.9, 0.99),
    "mu": (0.02, 0.1, 0.3, 1.0, np.inf),
    "rtm": (-0.5, 0.4, 1.0),
}
# More points where the grid shows model S at its worst.
RIDGE = {"dim": (2,), "r": (0.9, 0.95, 0.99), "mu": (0.2, 0.4, 0.5), "rtm": (1.0,)}
N, KICKS = 4000, 4
TARGET = 0.001  # relative standard error


def settings(case, **changes):
    """The theory sets the length of a run, so that all get about the same error, and nothing else."""
    gas = Gas(**case)
    state = steady_state(gas)
    memory = collision_frequency(gas, state.T_tr) / state.relaxation_rates[0] + 2
    collisions = float(f"{(4 if gas.dim == 2 else 2) * memory / (N * TARGET**2):.1g}")
    return point(
        case | {"engine": "dsmc", "n": N, "kicks": KICKS, "collisions": collisions} | changes, seed=0
    )


def gaps(case, results):
    """In percent: for T_tr and for R, how far E and S are from DSMC, and DSMC's standard error."""
    states = [steady_state(Gas(**case), model=model) for model in "ES"]
    return [
        100 * value / results[name]
        for name in ("T_tr", "R")
        for value in (*(getattr(state, name) - results[name] for state in states), results[f"{name}_err"])
    ]


def main(folder):
    cases = [
        dict(zip(GRID, values, strict=True))
        for grid in (GRID, RIDGE)
        for values in itertools.product(*grid.values())
    ]
    records = run_points([settings(case) for case in cases], folder, progress=True).records
    table = np.array([gaps(case, record["results"]) for case, record in zip(cases, records, strict=True)])
    heads = ("T_tr: E", "S", "error", "R: E", "S", "error")
    print("".join(f"{head:>9}" for head in (*GRID, *heads)))
    for case, row, record in zip(cases, table, records, strict=True):
        print(
            "".join(f"{value:9g}" for value in case.values()) + "".join(f"{value:9.2f}" for value in row),
            end="",
        )
        print("", *record["results"]["warnings"])
    for dim in GRID["dim"]:
        part = table[[case["dim"] == dim for case in cases]]
        for name, values in (
            ("largest", np.abs(part).max(axis=0)),
            ("rms", np.sqrt(np.mean(part**2, axis=0))),
        ):
            print(f"{f'{dim}D, {name}':>36}" + "".join(f"{value:9.2f}" for value in values))
        print(
            f"{dim}D: S is within 0.5% at {(np.abs(part[:, [1, 4]]) <= 0.5).all(axis=1).sum()} of "
            f"{len(part)} points"
        )

    # The bias of discrete kicks falls as 1 / kicks^2, so it is measured at one kick, where it is large.
    hardest = {"dim": 2, "r": 0.8, "mu": 0.3, "rtm": 0.4}
    runs = run_points(
        [settings(hardest, kicks=kicks, collisions=20000) for kicks in (1, KICKS)], folder
    ).records
    few, many = (run["results"] for run in runs)
    for name in ("T_tr", "R"):
        shift, error = (
            few[name] / many[name] - 1,
            np.hypot(few[f"{name}_err"], many[f"{name}_err"]) / many[name],
        )
        print(f"1 kick in place of {KICKS} moves {name} by {shift:.2%} +- {error:.2%} at {hardest}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
