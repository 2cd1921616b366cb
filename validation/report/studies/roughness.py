"""The steady state against rtm: the paper's figure 5."""

import numpy as np

from roughgas.numeric import steady_state
from roughgas.plotting import label
from roughgas.validation.report.chart import Chart
from roughgas.validation.report.evidence import Evidence
from roughgas.validation.report.studies.dense_gas import (
    OVER_SMOOTH,
    dense_gas,
    dense_plan,
    minimum_depths,
    models_shown,
    named,
    rms_gap,
    smooth_temperature,
)
from roughgas.validation.report.study import Plan, Study, sized
from roughgas.validation.report.verdicts import Claim, Condition


def plans(preset: str) -> dict[str, Plan]:
    rtm = sized(
        preset,
        (-0.8, 0.0, 0.4, 1.0),
        (-0.9, -0.8, -0.6, -0.3, 0.0, 0.4, 0.7, 1.0),
        (-0.9, -0.8, -0.6, -0.4, -0.2, 0.0, 0.2, 0.4, 0.6, 0.8, 1.0),
    )
    return {"rtm": dense_plan(preset, {}, rtm=rtm)}


def claims(model: str) -> list[Claim]:
    return [
        Claim(
            "refinement",
            "The more refined the model, the better it agrees as rtm varies.",
            "against-rtm",
            [
                Condition(
                    f"rms deviation of T_tr and R: its drop at each step from A to B to D to {model}",
                    lambda e: -np.diff([rms_gap(e, e.runs["rtm"], one) for one in ("A", "B", "D", None)]),
                    low=0.001,
                    percent=True,
                )
            ],
        ),
        Claim(
            "minimum-in-rtm",
            "T_tr is not monotonic in rtm.",
            "against-rtm",
            [
                Condition(
                    f"depth of the minimum below both ends, simulated and in model {model}",
                    lambda e: minimum_depths(e, e.runs["rtm"]),
                    low=0.01,
                    percent=True,
                )
            ],
        ),
    ]


def against_rtm(e: Evidence) -> Chart:
    runs = e.runs["rtm"]
    chart = Chart(
        "against-rtm",
        "Steady state against rtm (the paper's Fig. 5)",
        f"r = 0.95, mu = 0.5, nu = {runs.nu[0]}, N = {runs.n[0]}. Temperatures are in units of the "
        "mean-field T_tr of smooth particles.",
        named(runs, "rtm"),
        columns=3,
    )
    rtm = np.linspace(-0.9999, 1, 161)
    states = {model: steady_state(dense_gas(rtm=rtm), model=model) for model in models_shown(e)}
    for panel, name in zip(chart.panels, ("T_tr", "T_rot", "R"), strict=True):
        unit, suffix = (1, "") if name == "R" else (smooth_temperature(0.95), OVER_SMOOTH)
        for model, state in states.items():
            panel.model(model, rtm, getattr(state, name) / unit)
        panel.points("event-driven", runs.rtm, runs[name] / unit, runs[f"{name}_err"] / unit)
        panel.axes.locator_params("x", nbins=5)
        panel.finish(
            label("rtm"), label(name) + suffix, legend="upper left" if name == "R" else None, ylim=(0, None)
        )
    return chart


STUDY = Study(plans, claims, (against_rtm,))
