"""The paper's data figures, 2 to 11, recomputed."""

import math
from typing import Any

import numpy as np

from roughgas.numeric import Gas, collision_frequency, energy_rates, steady_state
from roughgas.numeric.impacts import impact_angle_density, mean_tangential_restitution, tangential_restitution
from roughgas.validation.plotting import LABELS, ROTATION, TRANSLATION
from roughgas.validation.report.chart import Chart, Panel
from roughgas.validation.report.claims import PAPER_EXPONENTS, closest_rates
from roughgas.validation.report.evidence import Evidence, Runs, collision_time, gas_of, small_mu_fit, where
from roughgas.validation.report.plan import DENSE, SMALL_MU
from roughgas.validation.report.verdicts import with_error

MU, RTM, R = LABELS["mu"], LABELS["rtm"], LABELS["R"]
COLOURS = ("#0072B2", "#009E73", "#E69F00", "#D55E00", "#CC79A7")
OPEN = {"markerfacecolor": "white"}
GAMMA = np.linspace(np.pi / 2, np.pi, 361)[1:]
OVER_SMOOTH = r" $/\ T_\mathrm{tr}(\mu = 0)$"


def _dense(**changes: Any) -> Gas:
    return Gas(**DENSE | changes)


def _smooth_temperature(r: float) -> float:
    """The paper's unit: the mean-field T_tr of smooth particles, at heating 1."""
    gas = _dense(r=r, mu=0.0)
    return (-energy_rates(gas, 0.0)[0] * 2 * collision_frequency(gas, 1.0)) ** (-2 / 3)


def _models(e: Evidence) -> list[str]:
    return sorted({*"ABCDE", e.model})


def _size(runs: Runs) -> str:
    return f"nu = {runs.nu[0]}, N = {runs.n[0]}"


def restitution(e: Evidence) -> Chart:
    chart = Chart(
        "restitution",
        "Tangential restitution (the paper's Fig. 2)",
        "r_t against the impact angle, for r = 0.95 and rtm = 0.4. Grazing contacts, on the left, slide; "
        "beyond gamma_0 they stick. The values of mu are our choice.",
    )
    (panel,) = chart.panels
    for mu, colour in zip((0.01, 0.05, 0.2, 0.5, 2.0), COLOURS, strict=True):
        panel.line(f"{MU} = {mu}", GAMMA / np.pi, tangential_restitution(_dense(mu=mu), GAMMA), color=colour)
    panel.finish(r"$\gamma / \pi$", "$r_t$", xlim=(0.5, 1), ylim=(-1.05, 0.85))
    panel.axes.legend(loc="upper center", ncols=3, frameon=False, fontsize=8.5)
    return chart


def _angle_densities(panel: Panel, runs: Runs, name: str) -> None:
    for run, colour in zip(runs, COLOURS, strict=False):
        case, gas = f"{LABELS[name]} = {run[name]:g}", gas_of(run)
        density = impact_angle_density(gas, GAMMA, run.R)
        panel.line(f"theory, {case}", GAMMA / np.pi, density, color=colour, label=None)
        panel.points(
            case, run.gamma / np.pi, run.gamma_density, run.gamma_density_err, color=colour, markersize=2.5
        )
        sticking = GAMMA[tangential_restitution(gas, GAMMA) >= run.rtm - 1e-12]
        arrow = {"arrowstyle": "->", "color": colour, "linewidth": 1.3}
        panel.axes.annotate("", (sticking[0] / np.pi, 0), (sticking[0] / np.pi, 0.16), arrowprops=arrow)


def impact_angles(e: Evidence) -> Chart:
    by_rtm, by_mu = e.runs["rtm"], where(e.runs["mu"], r=0.95, rtm=0.4)
    by_rtm, by_mu = by_rtm[np.isin(by_rtm.rtm, (-0.8, 0, 1))], by_mu[np.isin(by_mu.mu, (0.01, 0.1, 0.5, 5))]
    chart = Chart(
        "impact-angles",
        "Distribution of impact angles (the paper's Fig. 3)",
        f"Event-driven runs at r = 0.95, {_size(by_rtm)} (symbols), and P(gamma) at the simulated R "
        "(lines). Arrows mark gamma_0. (c) The angle gamma_12 of the translational velocities alone, in "
        "the runs of (b), over the density that a uniform impact parameter gives it.",
        columns=3,
    )
    first, second, third = chart.panels
    for panel, runs, name, title in (
        (first, by_rtm, "rtm", f"{MU} = 0.5"),
        (second, by_mu, "mu", f"{RTM} = 0.4"),
    ):
        _angle_densities(panel, runs, name)
        panel.finish(r"$\gamma / \pi$", r"$P(\gamma)$", title, "upper left", xlim=(0.5, 1), ylim=(0, 1.25))
    for run, colour in zip(by_mu, COLOURS, strict=False):
        uniform = impact_angle_density(gas_of(run), run.gamma, 0.0)
        ratio = run.gamma12_density / uniform, run.gamma12_density_err / uniform
        third.points(f"{MU} = {run.mu:g}", np.sin(run.gamma), *ratio, color=colour, markersize=2.5)
    third.line("molecular chaos", [0, 1], 1.0, color="black", linewidth=0.8)
    third.finish(
        r"$\sin\gamma_{12}$", r"$P'_{12}(\sin\gamma_{12})$", f"{RTM} = 0.4", "lower left", ylim=(0.7, 1.2)
    )
    return chart


def mean_restitution(e: Evidence) -> Chart:
    chart = Chart(
        "mean-restitution",
        "Mean tangential restitution (the paper's Fig. 4)",
        "The r_t that models A, B and C use, for r = 0.95 and rtm = 1. Model C's depends on R.",
    )
    (panel,) = chart.panels
    mu = np.geomspace(1e-3, 100, 151)
    gas = _dense(mu=mu, rtm=1.0)
    for model in "AB":
        panel.model(model, mu, mean_tangential_restitution(gas, 0.0, model))
    for ratio, alpha in ((0.15, 0.4), (0.4, 0.7), (1.0, 1.0)):
        panel.model(
            "C",
            mu,
            mean_tangential_restitution(gas, ratio, "C"),
            f"$R$ = {ratio}",
            alpha=alpha,
            linestyle="-",
        )
    panel.finish(MU, r"$\langle r_t \rangle$", legend="lower right", xscale="log")
    return chart


def against_rtm(e: Evidence) -> Chart:
    runs = e.runs["rtm"]
    chart = Chart(
        "against-rtm",
        "Steady state against rtm (the paper's Fig. 5)",
        f"r = 0.95, mu = 0.5, {_size(runs)}. Temperatures are in units of the mean-field T_tr of smooth "
        "particles.",
        columns=3,
    )
    rtm = np.linspace(-0.9999, 1, 161)
    states = {model: steady_state(_dense(rtm=rtm), model=model) for model in _models(e)}
    for panel, name in zip(chart.panels, ("T_tr", "T_rot", "R"), strict=True):
        unit, suffix = (1, "") if name == "R" else (_smooth_temperature(0.95), OVER_SMOOTH)
        for model, state in states.items():
            panel.model(model, rtm, getattr(state, name) / unit)
        panel.points("event-driven", runs.rtm, runs[name] / unit, runs[f"{name}_err"] / unit)
        panel.axes.locator_params("x", nbins=5)
        panel.finish(RTM, LABELS[name] + suffix, legend="upper left" if name == "R" else None, ylim=(0, None))
    return chart


def _against_mu(e: Evidence, chart: Chart, name: str, legend: str) -> Chart:
    mu = np.geomspace(7e-4, 40, 161)
    for panel, rtm in zip(chart.panels, (0.4, 1.0), strict=True):
        for r in (0.99, 0.95):
            unit = 1 if name == "R" else _smooth_temperature(r)
            for model in _models(e) if r == 0.99 else _models(e)[3:]:
                values = getattr(steady_state(_dense(r=r, mu=mu, rtm=rtm), model=model), name) / unit
                style = (
                    {"linewidth": 1.8, "label": f"model {model}"}
                    if r == 0.99
                    else {"linewidth": 0.8, "label": None}
                )
                panel.model(model, mu, values, f"$r$ = {r}", **style)
            runs = where(e.runs["mu"], r=r, rtm=rtm)
            points = runs.mu, runs[name] / unit, runs[f"{name}_err"] / unit
            panel.points(f"event-driven, $r$ = {r}", *points, **OPEN if r == 0.95 else {})
        label = LABELS[name] + ("" if name == "R" else OVER_SMOOTH)
        panel.finish(
            MU, label, f"{RTM} = {rtm}", legend if rtm == 0.4 else None, xscale="log", ylim=(0, 1.15)
        )
    return chart


def temperature_against_mu(e: Evidence) -> Chart:
    caption = (
        f"{_size(e.runs['mu'])}. Thick lines and full symbols are for r = 0.99, thin lines (from model D "
        "on) and open symbols for r = 0.95."
    )
    title = "Translational temperature against mu (the paper's Fig. 6)"
    return _against_mu(e, Chart("temperature-against-mu", title, caption, columns=2), "T_tr", "upper right")


def ratio_against_mu(e: Evidence) -> Chart:
    title = "Temperature ratio against mu (the paper's Fig. 7)"
    caption = "R = T_rot / T_tr in the runs of the figure above, with the same lines and symbols."
    return _against_mu(e, Chart("ratio-against-mu", title, caption, columns=2), "R", "upper left")


def large_mu(e: Evidence) -> Chart:
    chart = Chart(
        "large-mu",
        "Approach to equipartition (the paper's Fig. 8)",
        "1 - R against 1 / mu for rtm = 1; the lines are for r = 0.99. The runs level off, as R stays a "
        "little below the models' even at large mu; the error budget below takes that gap apart. A run "
        "with R above 1 has no place on this scale, and is in the CSV file only.",
    )
    (panel,) = chart.panels
    mu = np.geomspace(0.01, 40, 121)
    for model in _models(e)[1:]:
        panel.model(model, 1 / mu, 1 - steady_state(_dense(r=0.99, mu=mu, rtm=1.0), model=model).R)
    for r in (0.99, 0.95):
        runs = where(e.runs["mu"], r=r, rtm=1.0)
        runs = runs[runs.mu >= 0.01]
        panel.points(
            f"event-driven, $r$ = {r}", 1 / runs.mu, 1 - runs.R, runs.R_err, **OPEN if r == 0.95 else {}
        )
    panel.finish(r"$1 / \mu$", "$1 - R$", legend="lower right", xscale="log", yscale="log", ylim=(1e-4, 1.5))
    return chart


def small_mu(e: Evidence) -> Chart:
    fits = {r: small_mu_fit(where(e.runs["mu"], r=r)) for r in PAPER_EXPONENTS}
    found = " and ".join(
        f"{with_error(fit.exponent, fit.error)} for r = {r} (paper: {PAPER_EXPONENTS[r]:.2f}(4))"
        for r, fit in fits.items()
    )
    chart = Chart(
        "small-mu",
        "Temperature ratio at small mu (the paper's Fig. 9)",
        f"A power law fitted to the runs with mu up to {SMALL_MU}, both rtm together, has the exponent "
        f"{found}. The models' lines are for r = 0.99 and rtm = 1. (b) The same, divided by model E's limit "
        "(1 + r) mu.",
        columns=2,
    )
    mu = np.geomspace(7e-4, 1, 101)
    for panel, divided in zip(chart.panels, (False, True), strict=True):

        def unit(r: float, mu: Any, divided: bool = divided) -> Any:
            return (1 + r) * mu if divided else 1

        for model in _models(e)[1:]:
            panel.model(
                model, mu, steady_state(_dense(r=0.99, mu=mu, rtm=1.0), model=model).R / unit(0.99, mu)
            )
        for r, fit in fits.items():
            for rtm, marker in ((1.0, "o"), (0.4, "^")):
                runs = where(e.runs["mu"], r=r, rtm=rtm)
                runs = runs[runs.mu <= 1]
                points = runs.mu, runs.R / unit(r, runs.mu), runs.R_err / unit(r, runs.mu)
                panel.points(f"$r$ = {r}, {RTM} = {rtm}", *points, marker=marker, **OPEN if r == 0.95 else {})
            ends = np.array([mu[0], SMALL_MU])
            name = f"fit, $r$ = {r}: $\\alpha$ = {with_error(fit.exponent, fit.error)}"
            style = {"color": "black", "linewidth": 0.7, "linestyle": "-" if r == 0.99 else "--"}
            panel.line(name, ends, fit.prefactor * ends**fit.exponent / unit(r, ends), **style)
    chart.panels[0].finish(MU, R, legend="lower right", xscale="log", yscale="log", ylim=(3e-5, 1.5))
    chart.panels[1].finish(MU, r"$R\ /\ (1 + r) \mu$", xscale="log", ylim=(0, None))
    return chart


def relaxation_rates(e: Evidence) -> Chart:
    closest, ratio = closest_rates()
    chart = Chart(
        "relaxation-rates",
        "Relaxation rates (the paper's Fig. 10)",
        "Model A at r = 0.95, in units of the steady collision frequency. The paper reads the two rates as "
        f"equal near rtm = -0.84. They are not: (b) shows that they come within {ratio - 1:.1%}, at rtm = "
        f"{closest:.3f}.",
        columns=2,
    )
    for panel, ends, title in zip(
        chart.panels, ((-0.9999, 1), (-0.87, -0.82)), ("", "enlarged"), strict=True
    ):
        rtm = np.linspace(*ends, 301)
        gas = _dense(mu=math.inf, rtm=rtm)
        state = steady_state(gas, model="A")
        slow, fast = state.relaxation_rates / collision_frequency(gas, state.T_tr)
        panel.line("fast", rtm, fast, color=ROTATION)
        panel.line("slow", rtm, slow, color=TRANSLATION, linestyle="--")
        panel.axes.locator_params("x", nbins=5)
        panel.finish(RTM, r"$\lambda \tau$", title, "upper left")
    return chart


def time_series(panel: Panel, e: Evidence, runs: Runs, model: str) -> None:
    """T_tr and T_rot over time, in units of their start: lines for a model, symbols for each engine."""
    tau, unit = collision_time(runs), runs.T_tr_start[0]
    time = np.linspace(0, 1, 201) ** 3 * runs.time.max()
    panel.axes.set_xscale("asinh", linear_width=1)
    panel.axes.set_xticks([0, 1, 10, 100], ["0", "1", "10", "100"])
    panel.axes.set_xticks([], minor=True)
    for name, colour in (("T_tr", TRANSLATION), ("T_rot", ROTATION)):
        values = getattr(e.evolution(runs, model, time), name) / unit
        panel.line(f"{LABELS[name]}, model {model}", time / tau, values, color=colour)
        for engine, label in (("edmd", "event-driven"), ("dsmc", "DSMC")):
            if len(one := where(runs, engine=engine)):
                points = one.time / tau, one[name] / unit, one[f"{name}_err"] / unit
                panel.points(f"{LABELS[name]}, {label}", *points, engine, color=colour, markersize=4)


def evolution(e: Evidence) -> Chart:
    runs = e.runs["evolution"]
    chart = Chart(
        "evolution",
        "Approach to the steady state (the paper's Fig. 11)",
        f"r = 0.95, rtm = 1, {_size(runs)}; means of independent runs. tau is the collision time at the "
        "start. The start is our choice: it has no spin and five times the steady T_tr of "
        "smooth particles.",
        columns=2,
    )
    for panel, mu, title in zip(
        chart.panels, (math.inf, 0.5), (r"$\mu = \infty$", f"{MU} = 0.5"), strict=True
    ):
        time_series(panel, e, where(runs, mu=mu), e.model)
        panel.finish(
            r"$t / \tau$", r"$T\ /\ T_\mathrm{tr}(0)$", title, "upper right", xlim=(0, None), ylim=(0, 1.05)
        )
    return chart


FIGURES = (
    restitution,
    impact_angles,
    mean_restitution,
    against_rtm,
    temperature_against_mu,
    ratio_against_mu,
    large_mu,
    small_mu,
    relaxation_rates,
    evolution,
)
