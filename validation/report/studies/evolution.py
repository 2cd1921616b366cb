"""The approach to the steady state: the paper's figure 11."""

import math
from functools import partial

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.plotting import ENGINE_STYLE, ROTATION, TRANSLATION, label
from roughgas.validation.report.chart import Chart, Panel
from roughgas.validation.report.evidence import Evidence, Runs, collision_time, time_series, where
from roughgas.validation.report.studies.dense_gas import named
from roughgas.validation.report.study import ENGINES, KICKS, Case, Plan, Study, grid, sized
from roughgas.validation.report.verdicts import Claim, within

DILUTE: Case = {"r": 0.95, "rtm": 1.0, "nu": 0.0866}
NO_SPIN: Case = {"kicks": KICKS, "transient": 0, "T_rot_start": 0}


def plans(preset: str) -> dict[str, Plan]:
    # The paper's text does not give its start. This one is five times as hot as the steady state.
    run = DILUTE | NO_SPIN | {"T_tr_start": 100, "collisions": 100, "n": sized(preset, 2025, 6400, 11025)}
    return {"evolution": Plan(grid(run, mu=(math.inf, 0.5)), 12, time_series)}


def _gaps(e: Evidence, mu: float) -> Array:
    return e.evolution_gaps(where(e.runs["evolution"], mu=mu))


def claims(model: str) -> list[Claim]:
    return [
        Claim(
            "evolution",
            f"Model {model} gives the whole time evolution well.",
            "evolution",
            [
                within(
                    f"simulated T_tr and T_rot from model {model} after the first collision, mu = {mu}",
                    partial(_gaps, mu=mu),
                    0.10,
                )
                for mu in (np.inf, 0.5)
            ],
        ),
    ]


def draw_series(panel: Panel, e: Evidence, runs: Runs, model: str) -> None:
    """T_tr and T_rot over time, in units of their start: lines for a model, symbols for each engine."""
    tau, unit = collision_time(runs), runs.T_tr_start[0]
    time = np.linspace(0, 1, 201) ** 3 * runs.time.max()
    panel.axes.set_xscale("asinh", linear_width=1)
    panel.axes.set_xticks([0, 1, 10, 100], ["0", "1", "10", "100"])
    panel.axes.set_xticks([], minor=True)
    for name, colour in (("T_tr", TRANSLATION), ("T_rot", ROTATION)):
        values = getattr(e.evolution(runs, model, time), name) / unit
        panel.line(f"{label(name)}, model {model}", time / tau, values, color=colour)
        for engine in ENGINES:
            if len(one := where(runs, engine=engine)):
                points = one.time / tau, one[name] / unit, one[f"{name}_err"] / unit
                panel.points(
                    f"{label(name)}, {ENGINE_STYLE[engine]['label']}",
                    *points,
                    engine,
                    color=colour,
                    markersize=4,
                )


def evolution(e: Evidence) -> Chart:
    runs = e.runs["evolution"]
    chart = Chart(
        "evolution",
        "Approach to the steady state (the paper's Fig. 11)",
        f"r = 0.95, rtm = 1, nu = {runs.nu[0]}, N = {runs.n[0]}; means of independent runs. tau is the "
        "collision time at the start. The start is our choice: it has no spin and five times the steady T_tr "
        "of smooth particles.",
        named(runs, "mu"),
        columns=2,
    )
    for panel, mu, title in zip(
        chart.panels, (math.inf, 0.5), (r"$\mu = \infty$", f"{label('mu')} = 0.5"), strict=True
    ):
        draw_series(panel, e, where(runs, mu=mu), e.model)
        panel.finish(
            r"$t / \tau$", r"$T\ /\ T_\mathrm{tr}(0)$", title, "upper right", xlim=(0, None), ylim=(0, 1.05)
        )
    return chart


STUDY = Study(plans, claims, (evolution,))
