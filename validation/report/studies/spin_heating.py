"""Rough disks that are heated through their spins too, against other authors' simulations.

The figures are from the DSMC runs of A. Megias and A. Santos, Front. Phys. 10, 971671 (2022), to five digits;
their errors are 0.04% at most. A share epsilon of the power goes to the spins.
"""

import math
import warnings

import numpy as np

from roughgas.numeric import Gas, ValidityWarning, steady_state
from roughgas.numeric.errors import Array, Real
from roughgas.plotting import label
from roughgas.validation.report.chart import COLOURS, Chart
from roughgas.validation.report.evidence import Evidence, Runs, where
from roughgas.validation.report.study import Case, Plan, Study, grid, lasting, sized
from roughgas.validation.report.verdicts import Claim, within

DISKS: Case = {"r": 0.7, "mu": math.inf, "q": 0.5, "dim": 2}
SHARES = (0.0, 0.1, 0.25, 0.5, 0.8, 0.9, 1.0)
PUBLISHED_R = {  # by rtm
    -0.7: (0.054627, 0.42362, 1.1477, 3.2127, 10.924, 19.908, 60.716),
    0.0: (0.24419, 0.42647, 0.76324, 1.5939, 3.6363, 4.9910, 7.3092),
}


def _driving(share: Real) -> Case:
    return {"heating": 1 - share, "spin_heating": 2 * share}


def plans(preset: str) -> dict[str, Plan]:
    run = DISKS | {"engine": "dsmc", "n": 4096}
    shares = sized(preset, (0.5,), (0.1, 0.8), SHARES)
    cases = [case for share in shares for case in grid(run | _driving(share), rtm=list(PUBLISHED_R))]
    return {"spin heating": Plan([lasting(case, sized(preset, 5e6, 5e6, 1e7)) for case in cases])}


def _theory(rtm: float, share: Real, model: str) -> Array:
    return steady_state(Gas(**DISKS, rtm=rtm), model=model, **_driving(share)).R


def _theory_gaps(model: str) -> list[Array]:
    """Wherever the model does not warn that it is out of its range."""
    gaps = []
    for rtm, published in PUBLISHED_R.items():
        for share, R in zip(SHARES, published, strict=True):
            with warnings.catch_warnings(record=True, action="always", category=ValidityWarning) as caught:
                gap = _theory(rtm, share, model) / R - 1
            gaps += [] if caught else [gap]
    return gaps


def _published(runs: Runs) -> Array:
    return np.array([PUBLISHED_R[run.rtm][SHARES.index(run.spin_heating / 2)] for run in runs])


def _run_gaps(e: Evidence) -> Array:
    return e.runs["spin heating"].R / _published(e.runs["spin heating"]) - 1


def claims(model: str) -> list[Claim]:
    return [
        Claim(
            "megias-santos",
            "Heated through their spins too, rough disks have the R that Megias and Santos simulated.",
            "spin-heating",
            [
                within(f"model {model} from theirs", lambda e: _theory_gaps(model), 0.04),
                within("model S from theirs, where it does not warn", lambda e: _theory_gaps("S"), 0.01),
                within("our DSMC from theirs", _run_gaps, 0.01),
            ],
        )
    ]


def spin_heating(e: Evidence) -> Chart:
    chart = Chart(
        "spin-heating",
        "Heating through the spins, beside published simulations",
        "Crosses are the DSMC results of A. Megias and A. Santos, Front. Phys. 10, 971671 (2022). (b) The "
        "deviations from them.",
        DISKS,
        columns=2,
    )
    values, gaps = chart.panels
    shares, across = np.array(SHARES), "share of the power that goes to the spins"
    smooth = np.linspace(0, 1, 101)
    gaps.zero()
    for (rtm, published), colour in zip(PUBLISHED_R.items(), COLOURS, strict=False):
        case, runs = f"{label('rtm')} = {rtm:g}", where(e.runs["spin heating"], rtm=rtm)
        values.line(f"model S, {case}", smooth, _theory(rtm, smooth, "S"), color=colour)
        values.line(f"published, {case}", shares, published, color=colour, linestyle="", marker="x")
        for model, dashes in (("E", "--"), ("S", "-")):
            gap = 100 * (_theory(rtm, shares, model) / published - 1)
            gaps.line(f"model {model}, {case}", shares, gap, color=colour, linestyle=dashes, marker=".")
        gap, error = 100 * (runs.R / _published(runs) - 1), 100 * runs.R_err / runs.R
        gaps.points(f"our DSMC, {case}", runs.spin_heating / 2, gap, error, "dsmc", color=colour)
    values.finish(across, label("R"), legend="upper left", yscale="log")
    gaps.finish(across, f"deviation of {label('R')}, %", legend="best")
    return chart


STUDY = Study(plans, claims, (spin_heating,))
