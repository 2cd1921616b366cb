"""Very weak and very strong friction: the paper's figures 8 and 9, from the runs against mu."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from roughgas.numeric import Gas, steady_state
from roughgas.numeric.errors import Array, Real
from roughgas.plotting import label
from roughgas.validation.report.chart import OPEN, Chart
from roughgas.validation.report.evidence import Evidence, Runs, where
from roughgas.validation.report.studies.dense_gas import dense_gas, models_shown, named
from roughgas.validation.report.study import Study
from roughgas.validation.report.verdicts import Claim, Condition, with_error, within

SMALL_MU = 0.01  # the power law is fitted up to here
PAPER_EXPONENTS = {0.99: 1.00, 0.95: 0.99}  # by r
PAPER_EXPONENT_ERROR = 0.04


class PowerLaw(NamedTuple):
    exponent: float
    error: float
    prefactor: float


def small_mu_fit(runs: Runs, R: Array | None = None) -> PowerLaw:
    """The weighted fit of R = b mu^alpha to the runs at small mu, or to a theory's `R` with their weights."""
    small = runs.mu <= SMALL_MU
    x, y = np.log(runs.mu[small]), np.log((runs.R if R is None else R)[small])
    (slope, offset), covariance = np.polyfit(x, y, 1, w=(runs.R / runs.R_err)[small], cov="unscaled")
    return PowerLaw(slope, np.sqrt(covariance[0, 0]), np.exp(offset))


def _extreme(e: Evidence, pick: Callable[[Array], float]) -> Runs:
    return where(e.runs["mu"], mu=pick(e.runs["mu"].mu))


def _large_mu_gaps(e: Evidence) -> Array:
    runs = _extreme(e, max)
    return runs.R / (2 * (1 + runs.rtm) / (9 - 5 * runs.rtm)) - 1


def _exponent(e: Evidence, r: float) -> float:
    return small_mu_fit(where(e.runs["mu"], r=r)).exponent


def _exponent_gaps(e: Evidence) -> list[float]:
    curves = {r: where(e.runs["mu"], r=r) for r in PAPER_EXPONENTS}
    return [_exponent(e, r) - small_mu_fit(runs, e.theory(runs).R).exponent for r, runs in curves.items()]


def _growth_of_R_over_mu(model: str) -> float:
    R = steady_state(Gas(r=0.95, mu=np.array([1e-4, 1e-8]), rtm=0.4), model=model).R
    return (R[1] / 1e-8) / (R[0] / 1e-4)


def _logarithm_gap(e: Evidence) -> float:
    """A slope, since the constant beside the logarithm matters down to any mu that a float can hold."""
    gas = dense_gas(mu=np.array([1e-30, 1e-60]))
    inverse = gas.mu / steady_state(gas, model="D").R
    return (1 + gas.r) * (inverse[1] - inverse[0]) / np.log(gas.mu[0] / gas.mu[1]) - 1


def claims(model: str) -> list[Claim]:
    return [
        Claim(
            "large-mu",
            "At large mu, R tends to 2 (1 + rtm) / (9 - 5 rtm).",
            "large-mu",
            [within("simulated R at the largest mu from this", _large_mu_gaps, 0.15)],
        ),
        Claim(
            "small-mu",
            f"At small mu, R is proportional to mu, as in model {model}: the exponent is 1.00(4) at "
            "r = 0.99 and 0.99(4) at r = 0.95.",
            "small-mu",
            [
                *(
                    Condition(
                        f"exponent for mu up to {SMALL_MU}, r = {r}",
                        partial(_exponent, r=r),
                        alpha - PAPER_EXPONENT_ERROR,
                        alpha + PAPER_EXPONENT_ERROR,
                    )
                    for r, alpha in PAPER_EXPONENTS.items()
                ),
                Condition(
                    f"its difference from that of model {model}",
                    _exponent_gaps,
                    -PAPER_EXPONENT_ERROR,
                    PAPER_EXPONENT_ERROR,
                ),
            ],
        ),
        Claim(
            "breakdown",
            "Models A to D break down as mu goes to 0.",
            "small-mu",
            [
                Condition(
                    "factor by which each misses R at the smallest mu",
                    lambda e: np.exp(
                        abs(np.log1p([e.gaps(_extreme(e, min), one, ("R",)) for one in "ABCD"]))
                    ),
                    low=1.5,
                )
            ],
        ),
        Claim(
            "model-d-logarithm",
            "In model D, R falls more slowly than mu, as mu |ln mu|.",
            "small-mu",
            [Condition("R / mu at mu = 1e-8 over that at 1e-4", lambda e: _growth_of_R_over_mu("D"), low=1)],
            erratum="Model D's own coefficients give (1 + r) mu / |ln mu|, which falls faster than mu.",
            corrected=[within("slope of mu / R against |ln mu| from 1 / (1 + r)", _logarithm_gap, 0.01)],
        ),
    ]


def large_mu(e: Evidence) -> Chart:
    chart = Chart(
        "large-mu",
        "Approach to equipartition (the paper's Fig. 8)",
        "1 - R against 1 / mu for rtm = 1; the lines are for r = 0.99. The runs level off, as R stays a "
        "little below the models' even at large mu; the error budget below takes that gap apart. A run "
        "with R above 1 has no place on this scale, and is in the CSV file only.",
        named(where(e.runs["mu"], rtm=1.0), "r", "mu"),
    )
    (panel,) = chart.panels
    mu = np.geomspace(0.01, 40, 121)
    for model in models_shown(e)[1:]:
        panel.model(model, 1 / mu, 1 - steady_state(dense_gas(r=0.99, mu=mu, rtm=1.0), model=model).R)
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
        named(e.runs["mu"], "r", "mu", "rtm"),
        columns=2,
    )
    mu = np.geomspace(7e-4, 1, 101)
    for panel, divided in zip(chart.panels, (False, True), strict=True):

        def unit(r: float, mu: Real, divided: bool = divided) -> Real:
            return (1 + r) * mu if divided else 1

        for model in models_shown(e)[1:]:
            panel.model(
                model, mu, steady_state(dense_gas(r=0.99, mu=mu, rtm=1.0), model=model).R / unit(0.99, mu)
            )
        for r, fit in fits.items():
            for rtm, marker in ((1.0, "o"), (0.4, "^")):
                runs = where(e.runs["mu"], r=r, rtm=rtm)
                runs = runs[runs.mu <= 1]
                points = runs.mu, runs.R / unit(r, runs.mu), runs.R_err / unit(r, runs.mu)
                panel.points(
                    f"$r$ = {r}, {label('rtm')} = {rtm}", *points, marker=marker, **OPEN if r == 0.95 else {}
                )
            ends = np.array([mu[0], SMALL_MU])
            name = f"fit, $r$ = {r}: $\\alpha$ = {with_error(fit.exponent, fit.error)}"
            style = {"color": "black", "linewidth": 0.7, "linestyle": "-" if r == 0.99 else "--"}
            panel.line(name, ends, fit.prefactor * ends**fit.exponent / unit(r, ends), **style)
    chart.panels[0].finish(
        label("mu"), label("R"), legend="lower right", xscale="log", yscale="log", ylim=(3e-5, 1.5)
    )
    chart.panels[1].finish(label("mu"), r"$R\ /\ (1 + r) \mu$", xscale="log", ylim=(0, None))
    return chart


STUDY = Study(claims=claims, figures=(large_mu, small_mu))
