"""Where model E's error comes from: its Gaussians, the truncation of model S, or correlations."""

import numpy as np

from roughgas.numeric.errors import Array, Real
from roughgas.numeric.navier_stokes.waves import long_wave_share
from roughgas.plotting import MODEL_STYLE, label
from roughgas.validation.report.chart import OPEN, Chart, Panel, Style
from roughgas.validation.report.evidence import Evidence, Runs, gas_of, where
from roughgas.validation.report.studies.dense_gas import DENSE, dense_gas, dense_plan, named
from roughgas.validation.report.study import ENGINES, KICKS, Case, Plan, Study, grid, precise_to, sized
from roughgas.validation.report.verdicts import Claim, within

QUANTITIES = ("T_tr", "R")


def frictions(preset: str) -> tuple[float, ...]:
    return sized(preset, (0.1, 0.5), (0.05, 0.1, 0.25, 0.5, 1.0, 5.0), (0.02, 0.05, 0.1, 0.25, 0.5, 1.0, 5.0))


def by_dsmc(preset: str, gas: Case) -> list[Case]:
    """Precise enough to hold model S to 1%, of which it needs 0.3% itself."""
    cases = grid(gas | {"engine": "dsmc", "n": 4096, "kicks": KICKS}, mu=frictions(preset))
    return precise_to(sized(preset, 0.0016, 0.0015, 0.0008), cases)


def plans(preset: str) -> dict[str, Plan]:
    sizes = sized(preset, (256, 1024), (256, 576, 1600, 4096), (256, 1024, 4096, 11025))
    nu = sized(preset, (0.0866, 0.34), (0.02, 0.0866, 0.2, 0.34), (0.02, 0.0866, 0.2, 0.34, 0.5))
    largest = {"n": sizes[-1]}
    return {
        "budget": Plan(dense_plan(preset, largest, mu=frictions(preset)).cases + by_dsmc(preset, DENSE)),
        "density": dense_plan(preset, largest, nu=nu),
        "size": dense_plan(preset, {}, nu=(0.0866, 0.34), n=sizes),
    }


def _pressure_gaps(e: Evidence) -> Array:
    runs = where(e.runs["budget"], engine="dsmc")
    state = e.theory(runs, "S")
    return runs.Z * gas_of(runs).number_density * state.T_tr / state.pressure - 1


def claims(model: str) -> list[Claim]:
    return [
        Claim(
            "molecular-chaos",
            f"With molecular chaos, as in DSMC, model {model} is off by a few percent only.",
            "budget-against-mu",
            [
                within("T_tr and R, 2D", lambda e: e.gaps(where(e.runs["budget"], engine="dsmc")), 0.07),
                within("T_tr and R, 3D", lambda e: e.gaps(where(e.runs["spheres"], engine="dsmc")), 0.10),
                within(
                    "T_tr and T_rot after the first collision, 3D cooling",
                    lambda e: e.evolution_gaps(where(e.runs["cooling"], engine="dsmc")),
                    0.10,
                ),
            ],
        ),
        Claim(
            "closure",
            "Model S removes nearly all of model E's gap to DSMC.",
            "budget-against-mu",
            [
                within("T_tr and R, 2D", lambda e: e.gaps(where(e.runs["budget"], engine="dsmc"), "S"), 0.01),
                within(
                    "T_tr and R, 3D", lambda e: e.gaps(where(e.runs["spheres"], engine="dsmc"), "S"), 0.01
                ),
                within("pressure over T_tr, 2D", _pressure_gaps, 0.01),
            ],
        ),
    ]


def log_percent(runs: Runs, name: str, reference: Real, reference_err: Real = 0.0) -> tuple[Array, Array]:
    """100 ln(simulated / reference) and its error. Logarithms, so that the steps of a budget add up."""
    error = np.hypot(runs[f"{name}_err"] / runs[name], reference_err / reference)
    return 100 * np.log(runs[name] / reference), 100 * error


def _budget(panel: Panel, e: Evidence, x: Real, edmd: Runs, dsmc: Runs, name: str) -> None:
    """The three steps from model E to the event-driven runs, and their sum."""
    E, S = (getattr(e.theory(dsmc, model), name) for model in "ES")
    joined: Style = {"linestyle": "-", "linewidth": 0.9}
    panel.zero()
    panel.line("E to S: non-Gaussian velocities", x, 100 * np.log(S / E), **MODEL_STYLE["S"])
    gap, error, _ = np.broadcast_arrays(*log_percent(dsmc, name, S), x)
    panel.points("S to DSMC: truncation", x, gap, error, "dsmc", color="#009E73", **joined)
    # DSMC over theory is the same at every density, so one DSMC run serves them all.
    scale = getattr(e.theory(edmd, "E"), name) / E
    correlations = log_percent(edmd, name, dsmc[name] * scale, dsmc[f"{name}_err"] * scale)
    panel.points(
        "DSMC to event-driven: correlations", x, *correlations, color="#0072B2", marker="^", **joined
    )
    panel.points("sum: E to event-driven", x, *log_percent(edmd, name, E * scale), **joined)


def budget_against_mu(e: Evidence) -> Chart:
    edmd, dsmc = (where(e.runs["budget"], engine=engine) for engine in ENGINES)
    chart = Chart(
        "budget-against-mu",
        "Error budget against mu",
        f"2D, r = 0.95, rtm = 0.4, nu = 0.34, N = {edmd.n[0]}. Each step is 100 times the logarithm of a "
        "ratio, so that the three add up to the whole gap between model E and the event-driven runs.",
        named(edmd, "mu"),
        columns=2,
    )
    for panel, name in zip(chart.panels, QUANTITIES, strict=True):
        _budget(panel, e, edmd.mu, edmd, dsmc, name)
        panel.finish(label("mu"), f"change in {label(name)}, %", xscale="log")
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
        "holds more of them. Dotted lines are the growth that the shear viscosity predicts, with no fitted "
        "constant. It says how boxes differ, so each line starts at the smallest box.",
        named(edmd, "nu", "n"),
        columns=2,
        rows=2,
    )
    for against_nu, against_n, name in zip(chart.panels[:2], chart.panels[2:], QUANTITIES, strict=True):
        up = f"change in {label(name)}, %"
        _budget(against_nu, e, edmd.nu, edmd, dsmc, name)
        against_nu.finish(label("nu"), up, xlim=(0, None))
        against_n.zero()
        for nu in np.unique(e.runs["size"].nu):
            runs = where(e.runs["size"], nu=nu)
            scale = getattr(e.theory(runs, "E"), name) / getattr(e.theory(dsmc, "E"), name)
            gap = log_percent(runs, name, dsmc[name] * scale, dsmc[f"{name}_err"] * scale)
            style = {"color": "#0072B2", "marker": "^"} | ({} if nu == DENSE["nu"] else OPEN)
            against_n.points(f"{label('nu')} = {nu}", runs.n, *gap, **style)
            n = np.geomspace(runs.n[0], runs.n[-1], 20)
            growth = 100 * np.log1p(long_wave_share(dense_gas(nu=nu), n))
            # The waves add to T_tr and leave T_rot alone, so R falls by as much.
            predicted = gap[0][0] + (growth - growth[0]) * (1 if name == "T_tr" else -1)
            words = "predicted growth" if nu == DENSE["nu"] else None
            against_n.line(
                f"predicted, {label('nu')} = {nu}", n, predicted, color="black", linestyle=":", label=words
            )
        against_n.finish(label("n"), up, "DSMC to event-driven", "best", xscale="log")
        against_n.axes.set_xticks(runs.n, list(map(str, runs.n)))
        against_n.axes.set_xticks([], minor=True)
    chart.legend_below()
    return chart


STUDY = Study(plans, claims, (budget_against_mu, budget_against_density))
