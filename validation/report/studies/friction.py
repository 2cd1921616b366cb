"""The steady state against mu: the paper's figures 6 and 7."""

import numpy as np

from roughgas.numeric import energy_rates, steady_state
from roughgas.numeric.errors import Array
from roughgas.plotting import label
from roughgas.validation.report.chart import OPEN, Chart
from roughgas.validation.report.evidence import Evidence, Runs, gas_of, where
from roughgas.validation.report.studies.dense_gas import (
    DENSE,
    OVER_SMOOTH,
    dense_gas,
    dense_plan,
    dense_runs,
    minimum_depths,
    models_shown,
    named,
    rms_gap,
    smooth_temperature,
)
from roughgas.validation.report.study import Plan, Study, sized
from roughgas.validation.report.verdicts import Claim, Condition, within

RESTITUTIONS = (0.99, 0.95)


def plans(preset: str) -> dict[str, Plan]:
    mu = sized(
        preset,
        (0.001, 0.01, 0.1, 0.5, 5.0),
        (0.001, 0.003, 0.01, 0.03, 0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 20.0),
        (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 20.0),
    )
    return {"mu": dense_plan(preset, {}, r=RESTITUTIONS, rtm=(0.4, 1.0), mu=mu)}


def _roots(e: Evidence) -> Array:
    runs = dense_runs(e)
    rot = energy_rates(gas_of(runs), np.geomspace(1e-6, 1e4, 400)[:, None], "E")[1]
    return np.count_nonzero(np.diff(np.sign(rot), axis=0), axis=0)


def _rough(e: Evidence) -> list[Runs]:
    return [where(e.runs["mu"], rtm=1.0, r=r) for r in RESTITUTIONS]


def _coldest(e: Evidence) -> list[float]:
    curves = [(runs.T_tr, (runs.mu >= 0.2) & (runs.mu <= 0.8)) for runs in _rough(e)]
    return [T_tr[inside].min() / T_tr[~inside].min() for T_tr, inside in curves]


def claims(model: str) -> list[Claim]:
    return [
        Claim(
            "unique",
            "The driven gas has exactly one steady state.",
            "ratio-against-mu",
            [Condition("roots in R of model E's spin balance, at every run's parameters", _roots, 1, 1)],
        ),
        Claim(
            "quantitative",
            f"Model {model} predicts the steady state quantitatively, for all friction.",
            "temperature-against-mu",
            [
                within(
                    f"simulated T_tr from model {model}, every run",
                    lambda e: e.gaps(dense_runs(e), None, ("T_tr",)),
                    0.15,
                ),
                within(
                    f"simulated R from model {model}, every run",
                    lambda e: e.gaps(dense_runs(e), None, ("R",)),
                    0.15,
                ),
            ],
        ),
        Claim(
            "weak-dissipation",
            "The agreement is better at r = 0.99 than at r = 0.95.",
            "temperature-against-mu",
            [
                Condition(
                    f"rms deviation from model {model}: that at 0.99 over that at 0.95",
                    lambda e: (
                        rms_gap(e, where(e.runs["mu"], r=0.99)) / rms_gap(e, where(e.runs["mu"], r=0.95))
                    ),
                    high=1,
                )
            ],
        ),
        Claim(
            "minimum-in-mu",
            "At rtm = 1, T_tr is lowest near mu = 0.4, and returns to its smooth value at large mu.",
            "temperature-against-mu",
            [
                Condition(
                    f"depth of the minimum below both ends, simulated and in model {model}",
                    lambda e: minimum_depths(e, *_rough(e)),
                    low=0.1,
                    percent=True,
                ),
                Condition(
                    "T_tr of the coldest run with mu from 0.2 to 0.8 over that of any other", _coldest, high=1
                ),
                within(
                    "T_tr at the largest mu from that at the smallest",
                    lambda e: [curve.T_tr[-1] / curve.T_tr[0] - 1 for curve in _rough(e)],
                    0.15,
                ),
            ],
        ),
    ]


def _against_mu(e: Evidence, chart: Chart, name: str, legend: str) -> Chart:
    mu = np.geomspace(7e-4, 40, 161)
    for panel, rtm in zip(chart.panels, (0.4, 1.0), strict=True):
        for r in (0.99, 0.95):
            unit = 1 if name == "R" else smooth_temperature(r)
            for model in models_shown(e) if r == 0.99 else models_shown(e)[3:]:
                values = getattr(steady_state(dense_gas(r=r, mu=mu, rtm=rtm), model=model), name) / unit
                style = (
                    {"linewidth": 1.8, "label": f"model {model}"}
                    if r == 0.99
                    else {"linewidth": 0.8, "label": None}
                )
                panel.model(model, mu, values, f"$r$ = {r}", **style)
            runs = where(e.runs["mu"], r=r, rtm=rtm)
            points = runs.mu, runs[name] / unit, runs[f"{name}_err"] / unit
            panel.points(f"event-driven, $r$ = {r}", *points, **OPEN if r == 0.95 else {})
        up = label(name) + ("" if name == "R" else OVER_SMOOTH)
        panel.finish(
            label("mu"),
            up,
            f"{label('rtm')} = {rtm}",
            legend if rtm == 0.4 else None,
            xscale="log",
            ylim=(0, 1.15),
        )
    return chart


def temperature_against_mu(e: Evidence) -> Chart:
    caption = (
        f"nu = {DENSE['nu']}, N = {e.runs['mu'].n[0]}. Thick lines and full symbols are for r = 0.99, thin "
        "lines (from model D on) and open symbols for r = 0.95."
    )
    title = "Translational temperature against mu (the paper's Fig. 6)"
    return _against_mu(
        e,
        Chart("temperature-against-mu", title, caption, named(e.runs["mu"], "r", "mu", "rtm"), 2),
        "T_tr",
        "upper right",
    )


def ratio_against_mu(e: Evidence) -> Chart:
    title = "Temperature ratio against mu (the paper's Fig. 7)"
    caption = "R = T_rot / T_tr in the runs of the figure above, with the same lines and symbols."
    return _against_mu(
        e,
        Chart("ratio-against-mu", title, caption, named(e.runs["mu"], "r", "mu", "rtm"), 2),
        "R",
        "upper left",
    )


STUDY = Study(plans, claims, (temperature_against_mu, ratio_against_mu))
