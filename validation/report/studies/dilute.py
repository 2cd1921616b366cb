"""Dilute gases, in which the two simulators must agree: driven disks, and driven and cooling spheres."""

import dataclasses

import numpy as np

from roughgas.numeric import Gas, steady_state
from roughgas.plotting import ENGINE_STYLE, ROTATION, TRANSLATION, label
from roughgas.validation.report.chart import NESTED, Chart, Panel
from roughgas.validation.report.evidence import (
    TEMPERATURES,
    Evidence,
    Runs,
    after_a_collision,
    collision_time,
    engine_gaps,
    those,
    time_series,
    where,
)
from roughgas.validation.report.studies.budget import QUANTITIES, by_dsmc, frictions, log_percent
from roughgas.validation.report.studies.dense_gas import DENSE, named
from roughgas.validation.report.studies.evolution import NO_SPIN, draw_series
from roughgas.validation.report.study import ENGINES, KICKS, Case, Plan, Study, grid, precise_to, sized
from roughgas.validation.report.verdicts import Claim, within

SPHERES: Case = {"r": 0.9, "mu": 0.3, "rtm": 0.4, "nu": 0.02, "dim": 3}


def plans(preset: str) -> dict[str, Plan]:
    n, error = sized(preset, 1024, 2048, 11025), sized(preset, 0.0035, 0.0032, 0.001)
    driven = grid(SPHERES | {"n": n, "kicks": KICKS}, mu=frictions(preset))
    disks = grid(DENSE | {"nu": SPHERES["nu"], "n": n, "kicks": KICKS}, engine=ENGINES)
    cooling = SPHERES | NO_SPIN | {"heating": 0, "T_tr_start": 1, "collisions": 25}
    cooling["n"] = sized(preset, 4096, 6400, 11025)
    return {
        "disks": Plan(precise_to(error / 1.5, disks)),
        "spheres": Plan(precise_to(error, driven) + by_dsmc(preset, SPHERES)),
        "cooling": Plan(grid(cooling, engine=ENGINES), 12, time_series),
    }


def claims(model: str) -> list[Claim]:
    return [
        Claim(
            "dilute-disks",
            "In a dilute 2D gas, event-driven runs agree with DSMC.",
            "budget-against-density",
            [within("T_tr and R, driven", lambda e: engine_gaps(e.runs["disks"]), 0.02)],
        ),
        Claim(
            "dilute-spheres",
            "In a dilute 3D gas, event-driven runs agree with DSMC.",
            "three-dimensions",
            [
                within("T_tr and R, driven", lambda e: engine_gaps(e.runs["spheres"]), 0.02),
                within(
                    "T_tr and T_rot after the first collision, cooling",
                    lambda e: engine_gaps(
                        those(e.runs["cooling"], after_a_collision(e.runs["cooling"])), TEMPERATURES
                    ),
                    0.05,
                ),
            ],
        ),
    ]


def three_dimensions(e: Evidence) -> Chart:
    driven, cooling = e.runs["spheres"], e.runs["cooling"]
    chart = Chart(
        "three-dimensions",
        "A dilute gas of spheres in three dimensions",
        f"r = 0.9, rtm = 0.4, nu = 0.02. (a, b) Driven, N = {driven.n[0]}. (c, d) Cooling freely from T_rot "
        f"= 0 at mu = 0.3, N = {cooling.n[0]}; means of independent runs, with tau the collision time at "
        "the start.",
        named(driven, "mu", "n"),
        columns=2,
        rows=2,
    )
    mu = np.geomspace(0.7 * driven.mu.min(), 1.4 * driven.mu.max(), 81)
    gas = dataclasses.replace(Gas(**SPHERES), mu=mu)
    states = {model: steady_state(gas, model=model) for model in "ES"}
    for panel, name in zip(chart.panels, QUANTITIES, strict=False):
        for model, state in states.items():
            panel.model(model, mu, getattr(state, name))
        for engine in ENGINES:
            runs = where(driven, engine=engine)
            points = runs.mu, runs[name], runs[f"{name}_err"]
            panel.points(ENGINE_STYLE[engine]["label"], *points, engine, **NESTED[engine])
        panel.finish(
            label("mu"), label(name), "driven", "upper right" if name == "T_tr" else None, xscale="log"
        )

    decay, gaps = chart.panels[2:]
    draw_series(decay, e, cooling, "E")
    decay.finish(
        r"$t / \tau$", r"$T\ /\ T_\mathrm{tr}(0)$", "cooling", "lower center", yscale="log", xlim=(0, None)
    )
    decay.axes.set_ylim(0.1 * cooling.T_rot[-1], 1.5)
    _cooling_gaps(gaps, e, cooling)
    return chart


def _cooling_gaps(panel: Panel, e: Evidence, cooling: Runs) -> None:
    tau = collision_time(cooling)
    for name, colour in (("T_tr", TRANSLATION), ("T_rot", ROTATION)):
        for engine in ENGINES:
            runs = where(cooling, engine=engine)
            gap = log_percent(those(runs, runs.time > 0), name, getattr(e.evolution(runs, "E"), name)[1:])
            series = f"{label(name)}, {ENGINE_STYLE[engine]['label']}"
            panel.points(series, runs.time[1:] / tau, *gap, engine, color=colour, markersize=4, label=None)
        ratio = getattr(e.evolution(runs, "S"), name)[1:] / getattr(e.evolution(runs, "E"), name)[1:]
        panel.line(
            f"{label(name)}, model S", runs.time[1:] / tau, 100 * np.log(ratio), color=colour, linestyle=":"
        )
    panel.zero()
    panel.finish(
        r"$t / \tau$", "deviation from model E, %", "cooling, symbols as in (c)", "lower left", xscale="log"
    )


STUDY = Study(plans, claims, (three_dimensions,))
