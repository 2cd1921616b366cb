"""Figures that go past the paper: three dimensions, and where model E's error comes from."""

import dataclasses
from typing import Any

import numpy as np

from roughgas.numeric import Gas, steady_state
from roughgas.validation.plotting import ENGINE_STYLE, LABELS, MODEL_STYLE, ROTATION, TRANSLATION
from roughgas.validation.report.chart import Chart, Panel
from roughgas.validation.report.evidence import Evidence, Runs, collision_time, where
from roughgas.validation.report.paper_figures import MU, OPEN, time_series
from roughgas.validation.report.plan import DENSE, ENGINES, SPHERES

QUANTITIES = ("T_tr", "R")


def _percent(runs: Runs, name: str, reference: Any, reference_err: Any = 0.0) -> tuple[Any, Any]:
    """100 ln(simulated / reference) and its error. Logarithms, so that the steps of a budget add up."""
    error = np.hypot(runs[f"{name}_err"] / runs[name], reference_err / reference)
    return 100 * np.log(runs[name] / reference), 100 * error


def _zero(panel: Panel) -> None:
    panel.axes.axhline(0, color="black", linewidth=0.5)


def three_dimensions(e: Evidence) -> Chart:
    driven, cooling = e.runs["spheres"], e.runs["cooling"]
    chart = Chart(
        "three-dimensions",
        "A dilute gas of spheres in three dimensions",
        f"r = 0.9, rtm = 0.4, nu = 0.02. (a, b) Driven, N = {driven.n[0]}. (c, d) Cooling freely from T_rot "
        f"= 0 at mu = 0.3, N = {cooling.n[0]}; means of independent runs, with tau the collision time at "
        "the start.",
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
            size = 4 if engine == "edmd" else 7
            panel.points(
                ENGINE_STYLE[engine]["label"],
                runs.mu,
                runs[name],
                runs[f"{name}_err"],
                engine,
                markersize=size,
            )
        panel.finish(MU, LABELS[name], "driven", "upper right" if name == "T_tr" else None, xscale="log")

    decay, gaps = chart.panels[2:]
    time_series(decay, e, cooling, "E")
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
            gap = _percent(runs[1:], name, getattr(e.evolution(runs, "E"), name)[1:])
            label = f"{LABELS[name]}, {ENGINE_STYLE[engine]['label']}"
            panel.points(label, runs.time[1:] / tau, *gap, engine, color=colour, markersize=4, label=None)
        ratio = getattr(e.evolution(runs, "S"), name)[1:] / getattr(e.evolution(runs, "E"), name)[1:]
        panel.line(
            f"{LABELS[name]}, model S", runs.time[1:] / tau, 100 * np.log(ratio), color=colour, linestyle=":"
        )
    _zero(panel)
    panel.finish(
        r"$t / \tau$", "deviation from model E, %", "cooling, symbols as in (c)", "lower left", xscale="log"
    )


def _budget(panel: Panel, e: Evidence, x: Any, edmd: Runs, dsmc: Runs, name: str) -> None:
    """The three steps from model E to the event-driven runs, and their sum."""
    E, S = (getattr(e.theory(dsmc, model), name) for model in "ES")
    joined: dict[str, Any] = {"linestyle": "-", "linewidth": 0.9}
    _zero(panel)
    panel.line("E to S: non-Gaussian velocities", x, 100 * np.log(S / E), **MODEL_STYLE["S"])
    gap, error, _ = np.broadcast_arrays(*_percent(dsmc, name, S), x)
    panel.points("S to DSMC: truncation", x, gap, error, "dsmc", color="#009E73", **joined)
    # DSMC over theory is the same at every density, so one DSMC run serves them all.
    scale = getattr(e.theory(edmd, "E"), name) / E
    correlations = _percent(edmd, name, dsmc[name] * scale, dsmc[f"{name}_err"] * scale)
    panel.points(
        "DSMC to event-driven: correlations", x, *correlations, color="#0072B2", marker="^", **joined
    )
    panel.points("sum: E to event-driven", x, *_percent(edmd, name, E * scale), **joined)


def budget_against_mu(e: Evidence) -> Chart:
    edmd, dsmc = (where(e.runs["budget"], engine=engine) for engine in ENGINES)
    chart = Chart(
        "budget-against-mu",
        "Error budget against mu",
        f"2D, r = 0.95, rtm = 0.4, nu = 0.34, N = {edmd.n[0]}. Each step is 100 times the logarithm of a "
        "ratio, so that the three add up to the whole gap between model E and the event-driven runs.",
        columns=2,
    )
    for panel, name in zip(chart.panels, QUANTITIES, strict=True):
        _budget(panel, e, edmd.mu, edmd, dsmc, name)
        panel.finish(MU, f"change in {LABELS[name]}, %", xscale="log")
    chart.legend_below()
    return chart


def budget_against_density(e: Evidence) -> Chart:
    edmd, dsmc = e.runs["density"], where(e.runs["budget"], engine="dsmc", mu=DENSE["mu"])
    chart = Chart(
        "budget-against-density",
        "Error budget against density and size",
        f"2D, r = 0.95, mu = 0.5, rtm = 0.4. (a, b) N = {edmd.n[0]}. Only the correlations depend on "
        "density; they include the error of Henderson's contact value. (c, d) That step alone, against the "
        "number of particles. Random kicks feed long waves, which collisions hardly damp, and a larger box "
        "holds more of them.",
        columns=2,
        rows=2,
    )
    for against_nu, against_n, name in zip(chart.panels[:2], chart.panels[2:], QUANTITIES, strict=True):
        label = f"change in {LABELS[name]}, %"
        _budget(against_nu, e, edmd.nu, edmd, dsmc, name)
        against_nu.finish(LABELS["nu"], label, xlim=(0, None))
        _zero(against_n)
        for nu in np.unique(e.runs["size"].nu):
            runs = where(e.runs["size"], nu=nu)
            scale = getattr(e.theory(runs, "E"), name) / getattr(e.theory(dsmc, "E"), name)
            gap = _percent(runs, name, dsmc[name] * scale, dsmc[f"{name}_err"] * scale)
            style = {"color": "#0072B2", "marker": "^", "linestyle": "-"} | (
                {} if nu == DENSE["nu"] else OPEN
            )
            against_n.points(f"{LABELS['nu']} = {nu}", runs.n, *gap, **style)
        against_n.finish(LABELS["n"], label, "DSMC to event-driven", "best", xscale="log")
        against_n.axes.set_xticks(runs.n, list(map(str, runs.n)))
        against_n.axes.set_xticks([], minor=True)
    chart.legend_below()
    return chart


FIGURES = (three_dimensions, budget_against_mu, budget_against_density)
