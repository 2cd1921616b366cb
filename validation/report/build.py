"""`validate`: run the plan, judge the claims, draw the figures, write the page."""

import os
import sys
import warnings
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from roughgas.numeric import InputError, ValidityWarning
from roughgas.sim.files.storage import atomic_write
from roughgas.validation.report import own_figures, paper_figures
from roughgas.validation.report.claims import own_claims, paper_claims
from roughgas.validation.report.evidence import Evidence
from roughgas.validation.report.page import MARK, page, summary
from roughgas.validation.report.plan import KICKS, PRESETS, TIME_SERIES, studies
from roughgas.validation.report.verdicts import Verdict, judge
from roughgas.validation.sweeps import grid
from roughgas.validation.sweeps.points import SIMULATOR, Record, Settings
from roughgas.validation.sweeps.runner import run_points

Studies = dict[str, list[tuple[Settings, Record]]]
# Warnings that are of no concern to a time series.
ABOUT_AVERAGES = ("the run is not stationary", "the run is short", "flows as long as the box")


class IncompleteError(RuntimeError):
    """Some simulations failed, so there is nothing to judge."""


def validate(
    out: str | os.PathLike[str] = "report",
    *,
    preset: str = "default",
    model: str = "E",
    seed: int = 0,
    workers: int | None = None,
    scheduler: Any = None,
    progress: bool = True,
) -> dict[str, Any]:
    """Recompute the paper, judge its claims, and write out/index.html and out/figures/.

    preset   "tiny" for a smoke run, "default", or "paper" for the paper's N = 11025
    model    the model that must live up to what the paper claims for model E
    seed, workers and scheduler are those of `sweep`. The runs are stored in out/points/ and reused.

    Returns what `roughgas validate --json` prints: passed, summary, page, claims, computed and reused.
    Raises InputError for a bad argument, and RuntimeError if a simulation fails.
    """
    if preset not in PRESETS:
        raise InputError(f"preset = {preset!r} is not allowed: it must be one of {', '.join(PRESETS)}")
    model = grid.value("model", model)
    plan = studies(PRESETS[preset], grid.whole_number("seed", seed, 0))
    folder = _claim(Path(out))

    def say(text: str) -> None:
        if progress:
            print(text, file=sys.stderr)

    say("simulating")
    points = [settings for study in plan.values() for settings in study]
    outcome = run_points(
        points, folder / "points", workers=workers, scheduler=scheduler, arrays=True, progress=progress
    )
    records = iter(outcome.records)
    results = {name: [(settings, next(records)) for settings in study] for name, study in plan.items()}
    if failed := [
        (one, record) for one, record in zip(points, outcome.records, strict=True) if "error" in record
    ]:
        raise IncompleteError(
            f"{len(failed)} of {len(points)} simulations failed; the others are stored, and a rerun will "
            f"use them. The first, at {_place(failed[0][0])}: {failed[0][1]['error']}"
        )

    say("judging the claims and drawing the figures")
    evidence = Evidence.gather(results, model)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        verdicts = judge(paper_claims(model), evidence), judge(own_claims(model), evidence)
        charts = (
            [draw(evidence) for draw in paper_figures.FIGURES],
            [draw(evidence) for draw in own_figures.FIGURES],
        )
    (folder / "figures").mkdir(exist_ok=True)
    for chart in (*charts[0], *charts[1]):
        chart.save(folder / "figures")

    say("checking the printed formulas")
    from roughgas.symbolic.checks.misprints import (
        check_paper,
    )  # a sweep's workers import this package, and need no sympy

    text = page(
        release=version("roughgas"),
        preset=preset,
        verdicts=verdicts,
        charts=charts,
        folder=folder / "figures",
        findings=check_paper(),
        method=_method(results, seed),
        warnings=list(dict.fromkeys([*_warnings(results), *(f"Theory: {one.message}" for one in caught)])),
    )
    with atomic_write(folder / "index.html") as temporary:
        Path(temporary).write_text(text, encoding="utf-8")
    every = [*verdicts[0], *verdicts[1]]
    return {
        "passed": all(verdict.passed for verdict in every),
        "summary": summary(*verdicts),
        "page": str(folder / "index.html"),
        "claims": list(map(_entry, every)),
        "computed": outcome.computed,
        "reused": outcome.reused,
    }


def _claim(folder: Path) -> Path:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file: the report needs a folder")
    if (index := folder / "index.html").exists() and MARK.encode() not in index.read_bytes():
        raise InputError(f"{index} exists and is not a roughgas report: choose another folder")
    return folder


def _entry(verdict: Verdict) -> dict[str, Any]:
    return {
        "name": verdict.claim.name,
        "claim": verdict.claim.text,
        "criteria": [condition.criterion for condition in verdict.claim.conditions],
        "measured": verdict.measured,
        "verdict": verdict.outcome,
        "erratum": verdict.claim.erratum or None,
        "passed": verdict.passed,
    }


def _place(settings: Settings) -> str:
    values = ", ".join(f"{name} = {settings[name]:g}" for name in ("r", "mu", "rtm", "nu"))
    return f"{settings['engine']}, {settings['dim']}D, N = {settings['n']}, {values}"


def _warnings(results: Studies) -> list[str]:
    return [
        f"{_place(settings)}: {warning}"
        for name, study in results.items()
        for settings, record in study
        for warning in record["results"]["warnings"]
        if not (name in TIME_SERIES and warning.startswith(ABOUT_AVERAGES))
    ]


def _method(results: Studies, seed: int) -> Sequence[str]:
    runs = {
        settings["seed"]: record["results"] for study in results.values() for settings, record in study
    }.values()
    return (
        f"{len(runs)} simulations, with {sum(run['collisions'] for run in runs) / 1e6:.0f} million "
        f"collisions in their measured stretches, from seed {seed} and simulator {SIMULATOR}. Each is "
        "stored with its settings in the folder points/ beside this page. No run starts from a temperature "
        "that the theory predicts.",
        f"The driving kicks every particle {KICKS} times in a collision time. Steady values "
        "are averages over time, with standard errors that allow for correlation; the paper's bars are "
        "standard deviations. The TC rule against inelastic collapse touched at most "
        f"{max(run['tc_share'] for run in runs):.1g} of the collisions of any run.",
        "The symbols are new simulations: the paper's own points are not reproduced, and where its text "
        "does not list its parameter values, ours span the range that it describes.",
    )
