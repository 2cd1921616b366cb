"""Single impacts: the paper's figures 2 to 4."""

import numpy as np

from roughgas.numeric import Gas
from roughgas.numeric.errors import Array, Real
from roughgas.numeric.impacts import impact_angle_density, mean_tangential_restitution, tangential_restitution
from roughgas.plotting import label
from roughgas.validation.report.chart import COLOURS, Chart, Panel
from roughgas.validation.report.evidence import Evidence, Runs, gas_of, those, where
from roughgas.validation.report.studies.dense_gas import dense_gas, dense_runs, named
from roughgas.validation.report.study import Study
from roughgas.validation.report.verdicts import Claim, Condition

GAMMA = np.linspace(np.pi / 2, np.pi, 361)[1:]


def cumulative_gaps(runs: Runs, name: str) -> Array:
    """The cumulative histogram of an angle less that of its predicted density; a column for each run."""
    predicted = impact_angle_density(gas_of(runs), runs.gamma.T, runs.R if name == "gamma" else 0.0)
    simulated, expected = (
        np.cumsum(one, axis=0) / one.sum(axis=0) for one in (runs[f"{name}_density"].T, predicted)
    )
    return simulated - expected


def _distribution_gaps(e: Evidence, name: str) -> Array:
    """Kolmogorov's distance, for each run."""
    return np.abs(cumulative_gaps(dense_runs(e), name)).max(axis=0)


def _mean_restitution(model: str, R: Real) -> Array:
    return mean_tangential_restitution(Gas(r=0.95, mu=np.geomspace(0.01, 10, 13), rtm=1.0), R, model)


def claims(model: str) -> list[Claim]:
    return [
        Claim(
            "impact-parameter",
            "The impact parameter, sin gamma_12, is uniformly distributed.",
            "impact-angles",
            [
                Condition(
                    "Kolmogorov distance, every run", lambda e: _distribution_gaps(e, "gamma12"), high=0.02
                )
            ],
        ),
        Claim(
            "impact-angle",
            "P(gamma), taken at the simulated R, agrees reasonably well with simulation.",
            "impact-angles",
            [
                Condition(
                    "Kolmogorov distance, every run", lambda e: _distribution_gaps(e, "gamma"), high=0.03
                )
            ],
        ),
        Claim(
            "mean-restitution",
            "Models B and C share their mean r_t as R goes to 0, and a larger R lowers it.",
            "mean-restitution",
            [
                Condition(
                    "largest difference of C from B at R = 1e-9",
                    lambda e: np.abs(_mean_restitution("C", 1e-9) - _mean_restitution("B", 0.0)).max(),
                    high=1e-6,
                ),
                Condition(
                    "drop from R = 0.15 to R = 1",
                    lambda e: _mean_restitution("C", 0.15) - _mean_restitution("C", 1.0),
                    low=0,
                ),
            ],
        ),
    ]


def restitution(e: Evidence) -> Chart:
    chart = Chart(
        "restitution",
        "Tangential restitution (the paper's Fig. 2)",
        "r_t against the impact angle, for r = 0.95 and rtm = 0.4. Grazing contacts, on the left, slide; "
        "beyond gamma_0 they stick. The values of mu are our choice.",
        {"r": 0.95, "rtm": 0.4},
    )
    (panel,) = chart.panels
    for mu, colour in zip((0.01, 0.05, 0.2, 0.5, 2.0), COLOURS, strict=True):
        panel.line(
            f"{label('mu')} = {mu}",
            GAMMA / np.pi,
            tangential_restitution(dense_gas(mu=mu), GAMMA),
            color=colour,
        )
    panel.finish(r"$\gamma / \pi$", "$r_t$", xlim=(0.5, 1), ylim=(-1.05, 0.85))
    panel.axes.legend(loc="upper center", ncols=3, frameon=False, fontsize=8.5)
    return chart


def _angle_densities(panel: Panel, runs: Runs, name: str) -> None:
    for run, colour in zip(runs, COLOURS, strict=False):
        case, gas = f"{label(name)} = {run[name]:g}", gas_of(run)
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
    by_rtm, by_mu = (
        those(by_rtm, np.isin(by_rtm.rtm, (-0.8, 0, 1))),
        those(by_mu, np.isin(by_mu.mu, (0.01, 0.1, 0.5, 5))),
    )
    chart = Chart(
        "impact-angles",
        "Distribution of impact angles (the paper's Fig. 3)",
        f"Event-driven runs at r = 0.95, nu = {by_rtm.nu[0]}, N = {by_rtm.n[0]} (symbols), and P(gamma) "
        "at the simulated R (lines). Arrows mark gamma_0. (c) The angle gamma_12 of the translational "
        "velocities alone, in the runs of (b), over the density for a uniform impact parameter.",
        named(by_rtm, "mu", "rtm"),
        columns=3,
    )
    first, second, third = chart.panels
    for panel, runs, name, title in (
        (first, by_rtm, "rtm", f"{label('mu')} = 0.5"),
        (second, by_mu, "mu", f"{label('rtm')} = 0.4"),
    ):
        _angle_densities(panel, runs, name)
        panel.finish(r"$\gamma / \pi$", r"$P(\gamma)$", title, "upper left", xlim=(0.5, 1), ylim=(0, 1.25))
    for run, colour in zip(by_mu, COLOURS, strict=False):
        uniform = impact_angle_density(gas_of(run), run.gamma, 0.0)
        ratio = run.gamma12_density / uniform, run.gamma12_density_err / uniform
        third.points(f"{label('mu')} = {run.mu:g}", np.sin(run.gamma), *ratio, color=colour, markersize=2.5)
    third.line("molecular chaos", [0, 1], 1.0, color="black", linewidth=0.8)
    third.finish(
        r"$\sin\gamma_{12}$",
        r"$P'_{12}(\sin\gamma_{12})$",
        f"{label('rtm')} = 0.4",
        "lower left",
        ylim=(0.7, 1.2),
    )
    return chart


def mean_restitution(e: Evidence) -> Chart:
    chart = Chart(
        "mean-restitution",
        "Mean tangential restitution (the paper's Fig. 4)",
        "The r_t that models A, B and C use, for r = 0.95 and rtm = 1. Model C's depends on R.",
        {"r": 0.95, "rtm": 1.0},
    )
    (panel,) = chart.panels
    mu = np.geomspace(1e-3, 100, 151)
    gas = dense_gas(mu=mu, rtm=1.0)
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
    panel.finish(label("mu"), r"$\langle r_t \rangle$", legend="lower right", xscale="log")
    return chart


STUDY = Study(claims=claims, figures=(restitution, impact_angles, mean_restitution))
