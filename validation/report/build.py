"""`validate`: run the studies, judge their claims, draw their figures, write the page."""

import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from roughgas.numeric import InputError, ValidityWarning
from roughgas.numeric.parameters import chosen
from roughgas.sim.files.writing import Name, writable, write_file
from roughgas.sim.workers import Scheduler, Workers
from roughgas.validation.report.chart import Chart, Picture
from roughgas.validation.report.contents import SECTIONS
from roughgas.validation.report.evidence import Evidence, Point
from roughgas.validation.report.formulas import Checked, checked_formulas
from roughgas.validation.report.opening import findings, overview
from roughgas.validation.report.page import MARK, page
from roughgas.validation.report.study import KICKS, PRESETS, Plan
from roughgas.validation.report.verdicts import BEYOND, FAILS, INSIDE, Verdict, judge, status_of, summary
from roughgas.validation.sweeps.grid import PARAMETERS, SEED
from roughgas.validation.sweeps.points import Settings, point
from roughgas.validation.sweeps.runner import run_points

Result = TypeVar("Result")
STUDIES = [study for section in SECTIONS for study in section.studies]


class IncompleteError(RuntimeError):
    """Some simulations failed, so there is nothing to judge."""


class Made(NamedTuple):
    """What is made of the evidence."""

    verdicts: list[list[Verdict]]  # by section
    pictures: dict[Callable[[Evidence], Chart], Picture]
    findings: list[str]
    formulas: list[Checked]
    doubts: list[str]


class Report(NamedTuple):
    result: dict[str, Any]  # what --json prints
    verdicts: list[Verdict]
    files: dict[Path, bytes]

    def write(self) -> None:
        for path, content in self.files.items():
            write_file(path, content)


def validate(
    out: Name = "report",
    *,
    preset: str = "default",
    model: str = "E",
    seed: int = 0,
    workers: int | None = None,
    scheduler: Scheduler = None,
    progress: bool = True,
) -> dict[str, Any]:
    """Hold the theory against simulations and published values, and write out/index.html and out/figures/.

    preset   "tiny" for a smoke run, "default", or "paper" for the paper's N = 11025
    model    the model that must live up to what the paper claims for model E
    seed, workers and scheduler are those of `sweep`. The runs are stored in out/points/ and reused.

    Returns what `roughgas validate --json` prints: passed, outcome, summary, page, claims, computed, reused.
    Raises InputError for a bad argument, and RuntimeError if a simulation fails.
    """
    report = assess(out, preset, model, seed, Workers(workers, scheduler), progress)
    report.write()
    return report.result


def assess(out: Name, preset: str, model: str, seed: int, pool: Workers, progress: bool = True) -> Report:
    """All of `validate` but the writing of its page and figures."""
    preset, seed = chosen("preset", preset, PRESETS), SEED.check(seed)
    model = PARAMETERS["model"].check(model)
    folder, plans = _claim(Path(out).expanduser()), plans_of(preset)

    def say(text: str) -> None:
        if progress:
            print(text, file=sys.stderr)

    with pool:
        say("simulating")
        points, counts = simulated(plans, seed, folder, pool, progress)
        say("judging the claims, drawing the figures and checking the printed formulas")
        made = _made(evidence_of(plans, points, model), pool)
    every = [verdict for judged in made.verdicts for verdict in judged]
    result = {
        "passed": all(verdict.passed for verdict in every),
        "outcome": status_of(every),
        "summary": summary(made.verdicts[0], every[len(made.verdicts[0]) :]),
        "page": str(folder / "index.html"),
        "claims": [verdict.entry() for verdict in every],
    }
    runs = {one.settings["seed"]: one.record["results"] for some in points.values() for one in some}
    text = page(
        **result,
        **made._asdict(),
        sections=SECTIONS,
        overview=overview,
        runs=list(runs.values()),
        warnings=list(dict.fromkeys([*_warnings(plans, points), *made.doubts])),
        release=version("roughgas"),
        preset=preset,
        seed=seed,
        kicks=KICKS,
        inside=INSIDE,
        beyond=BEYOND,
    )
    files = {
        folder / "figures" / f"{picture.name}.{ending}": content
        for picture in made.pictures.values()
        for ending, content in picture.files.items()
    }
    return Report(result | counts, every, files | {folder / "index.html": text.encode()})


def _made(evidence: Evidence, pool: Workers) -> Made:
    """A theory so broken that it cannot be drawn still gets its page, with the claims that it fails."""
    draws = [overview, *(draw for study in STUDIES for draw in study.figures)]
    tasks: dict[object, Callable[[], Any]] = {
        "formulas": checked_formulas,
        "verdicts": partial(verdicts_of, evidence),
        "findings": partial(findings, evidence),
    }
    tasks |= {draw: partial(_picture, draw, evidence) for draw in draws}
    done: dict[object, Any] = {}
    names, lost, doubts = list(tasks), [], []
    for index, answer in sorted(pool.map(_noting, list(tasks.values())), key=lambda pair: pair[0]):
        if isinstance(answer, Exception):
            lost.append(answer)
            doubts.append(f"A part of this page is left out: {answer}")
        else:
            done[names[index]], noted = answer
            doubts += noted
    if lost and not any(status_of(judged) == FAILS for judged in done.get("verdicts", ())):
        raise lost[0]
    pictures = {draw: done[draw] for draw in draws if draw in done}
    return Made(done["verdicts"], pictures, done.get("findings", []), done.get("formulas", []), doubts)


def _claim(folder: Path) -> Path:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file: the report needs a folder")
    if (index := writable(folder / "index.html")).exists() and MARK.encode() not in index.read_bytes():
        raise InputError(f"{index} exists and is not a roughgas report: choose another folder")
    return folder


def plans_of(preset: str) -> dict[str, Plan]:
    return {name: plan for study in STUDIES for name, plan in study.plans(preset).items()}


def simulated(
    plans: Mapping[str, Plan], seed: int, folder: Path, pool: Workers, progress: bool = False
) -> tuple[dict[str, list[Point]], dict[str, int]]:
    """The points of each plan, and how many were computed and reused."""
    wanted = {
        name: [point(case, seed, replica) for case in plan.cases for replica in range(plan.replicas)]
        for name, plan in plans.items()
    }
    every = [settings for some in wanted.values() for settings in some]
    outcome = run_points(every, folder / "points", pool, arrays=True, progress=progress)
    if failed := [one for one in map(Point, every, outcome.records) if "error" in one.record]:
        raise IncompleteError(
            f"{len(failed)} of {len(every)} simulations failed; the others are stored, and a rerun will "
            f"use them. The first, at {_place(failed[0].settings)}: {failed[0].record['error']}"
        )
    records = iter(outcome.records)
    points = {name: [Point(settings, next(records)) for settings in some] for name, some in wanted.items()}
    return points, {"computed": outcome.computed, "reused": outcome.reused}


def evidence_of(plans: Mapping[str, Plan], points: Mapping[str, Sequence[Point]], model: str) -> Evidence:
    return Evidence({name: plan.table(points[name]) for name, plan in plans.items()}, model)


def verdicts_of(evidence: Evidence) -> list[list[Verdict]]:
    """For each section."""
    return [
        judge([claim for study in section.studies for claim in study.claims(evidence.model)], evidence)
        for section in SECTIONS
    ]


def _picture(draw: Callable[[Evidence], Chart], evidence: Evidence) -> Picture:
    return draw(evidence).picture()


def _noting(action: Callable[[], Result]) -> tuple[Result, list[str]]:
    """The result, and what the theory warned of on the way."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        result = action()
    return result, [f"Theory: {one.message}" for one in caught if one.category is ValidityWarning]


def _place(settings: Settings) -> str:
    values = ", ".join(f"{name} = {settings[name]:g}" for name in ("r", "mu", "rtm", "nu"))
    return f"{settings['engine']}, {settings['dim']}D, N = {settings['n']}, {values}"


def _warnings(plans: Mapping[str, Plan], points: Mapping[str, Sequence[Point]]) -> list[str]:
    """Of the steady runs. Replicas are meant to be short and to remember their start."""
    return [
        f"{_place(one.settings)}: {warning}"
        for name, plan in plans.items()
        for one in points[name]
        for warning in one.record["results"]["warnings"]
        if plan.replicas == 1
    ]
