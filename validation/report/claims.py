"""The paper's claims and our own, each with its criterion.

The limits put the paper's words into numbers: "quantitative" is 15% at its high density, "good" is 10% at its
low one. They are the same for every preset, and are not to be moved to suit a result.
"""

from typing import Any

import numpy as np
from scipy.optimize import minimize_scalar

from roughgas.numeric import Gas, energy_rates, steady_state
from roughgas.numeric.impacts import impact_angle_density, mean_tangential_restitution
from roughgas.validation.report.evidence import Evidence, Runs, gas_of, small_mu_fit, where
from roughgas.validation.report.plan import SMALL_MU
from roughgas.validation.report.verdicts import Claim, Condition

PAPER_EXPONENTS = {0.99: 1.00, 0.95: 0.99}  # by r; the paper gives each an error of 0.04
PAPER_EXPONENT_ERROR = 0.04
TEMPERATURES = ("T_tr", "T_rot")


def within(what: str, measure: Any, limit: float) -> Condition:
    return Condition(what, measure, -limit, limit, percent=True)


def _gaps(e: Evidence, runs: Runs, model: str | None = None, names: tuple[str, ...] = ("T_tr", "R")) -> Any:
    """Simulation over theory, less 1."""
    theory = e.theory(runs, model)
    return np.concatenate([runs[name] / getattr(theory, name) - 1 for name in names])


def _rms(e: Evidence, runs: Runs, model: str | None = None) -> float:
    return np.sqrt(np.mean(np.log1p(_gaps(e, runs, model)) ** 2))


def _dense(e: Evidence) -> Runs:
    return np.concatenate([e.runs["rtm"], e.runs["mu"]]).view(np.recarray)


def _distribution_gaps(e: Evidence, name: str) -> Any:
    """For each run, the Kolmogorov distance between the histogram of an angle and its predicted density."""
    runs = _dense(e)
    gamma = runs.gamma[0]
    predicted = impact_angle_density(gas_of(runs), gamma[:, None], runs.R if name == "gamma" else 0.0)
    difference = runs[f"{name}_density"].T - predicted
    return np.abs(np.cumsum(difference, axis=0)).max(axis=0) * (gamma[1] - gamma[0])


def _dip(T_tr: Any) -> float:
    """How far the lowest inner value lies below the lower of the two ends."""
    return 1 - T_tr[1:-1].min() / min(T_tr[0], T_tr[-1])


def _dips(e: Evidence, *curves: Runs) -> list[float]:
    return [_dip(T_tr) for runs in curves for T_tr in (runs.T_tr, e.theory(runs).T_tr)]


def _rough(e: Evidence) -> list[Runs]:
    return [where(e.runs["mu"], rtm=1.0, r=r) for r in PAPER_EXPONENTS]


def _extreme(e: Evidence, pick: Any) -> Runs:
    return where(e.runs["mu"], mu=pick(e.runs["mu"].mu))


def _large_mu_gaps(e: Evidence) -> Any:
    runs = _extreme(e, max)
    return runs.R / (2 * (1 + runs.rtm) / (9 - 5 * runs.rtm)) - 1


def _exponent(e: Evidence, r: float) -> float:
    return small_mu_fit(where(e.runs["mu"], r=r)).exponent


def _exponent_gaps(e: Evidence) -> list[float]:
    curves = {r: where(e.runs["mu"], r=r) for r in PAPER_EXPONENTS}
    return [_exponent(e, r) - small_mu_fit(runs, e.theory(runs).R).exponent for r, runs in curves.items()]


def _mean_restitution(model: str, R: Any) -> Any:
    return mean_tangential_restitution(Gas(r=0.95, mu=np.geomspace(0.01, 10, 13), rtm=1.0), R, model)


def _roots(e: Evidence) -> Any:
    runs = _dense(e)
    rot = energy_rates(gas_of(runs), np.geomspace(1e-6, 1e4, 400)[:, None], "E")[1]
    return np.count_nonzero(np.diff(np.sign(rot), axis=0), axis=0)


def _growth_of_R_over_mu(model: str) -> float:
    R = steady_state(Gas(r=0.95, mu=np.array([1e-4, 1e-8]), rtm=0.4), model=model).R
    return (R[1] / 1e-8) / (R[0] / 1e-4)


def _rates(rtm: Any) -> Any:
    return steady_state(Gas(r=0.95, mu=np.inf, rtm=rtm), model="A").relaxation_rates


def _rate_ratio(rtm: Any) -> Any:
    slow, fast = _rates(rtm)
    return fast / slow


def closest_rates() -> tuple[float, float]:
    """The rtm at which model A's two rates come closest, and their ratio there."""
    best = minimize_scalar(_rate_ratio, bounds=(-0.95, -0.7), method="bounded", options={"xatol": 1e-9})
    return best.x, best.fun


def _evolution_gaps(e: Evidence, runs: Runs, model: str | None = None) -> Any:
    theory = e.evolution(runs, model)
    later = runs.time > 0
    return np.concatenate([runs[name][later] / getattr(theory, name)[later] - 1 for name in TEMPERATURES])


def _engine_gaps(runs: Runs, names: tuple[str, ...]) -> Any:
    edmd, dsmc = where(runs, engine="edmd"), where(runs, engine="dsmc")
    return np.concatenate([edmd[name] / dsmc[name] - 1 for name in names])


def paper_claims(model: str) -> list[Claim]:
    """What the paper says, with `model` in the place of its model E."""
    full = f"model {model}"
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
                    f"simulated T_tr from {full}, every run",
                    lambda e: _gaps(e, _dense(e), None, ("T_tr",)),
                    0.15,
                ),
                within(
                    f"simulated R from {full}, every run", lambda e: _gaps(e, _dense(e), None, ("R",)), 0.15
                ),
            ],
        ),
        Claim(
            "refinement",
            "The more refined the model, the better it agrees as rtm varies.",
            "against-rtm",
            [
                Condition(
                    f"rms deviation of T_tr and R: its drop at each step from A to B to D to {model}",
                    lambda e: -np.diff([_rms(e, e.runs["rtm"], one) for one in ("A", "B", "D", None)]),
                    low=0.001,
                    percent=True,
                )
            ],
        ),
        Claim(
            "weak-dissipation",
            "The agreement is better at r = 0.99 than at r = 0.95.",
            "temperature-against-mu",
            [
                Condition(
                    f"rms deviation from {full}: that at 0.99 over that at 0.95",
                    lambda e: _rms(e, where(e.runs["mu"], r=0.99)) / _rms(e, where(e.runs["mu"], r=0.95)),
                    high=1,
                )
            ],
        ),
        Claim(
            "minimum-in-rtm",
            "T_tr is not monotonic in rtm.",
            "against-rtm",
            [
                Condition(
                    f"depth of the minimum below both ends, simulated and in {full}",
                    lambda e: _dips(e, e.runs["rtm"]),
                    low=0.01,
                    percent=True,
                )
            ],
        ),
        Claim(
            "minimum-in-mu",
            "At rtm = 1, T_tr is lowest near mu = 0.4, and returns to its smooth value at large mu.",
            "temperature-against-mu",
            [
                Condition(
                    f"depth of the minimum below both ends, simulated and in {full}",
                    lambda e: _dips(e, *_rough(e)),
                    low=0.1,
                    percent=True,
                ),
                Condition(
                    "mu of the coldest run", lambda e: [c.mu[c.T_tr.argmin()] for c in _rough(e)], 0.2, 0.8
                ),
                within(
                    "T_tr at the largest mu from that at the smallest",
                    lambda e: [curve.T_tr[-1] / curve.T_tr[0] - 1 for curve in _rough(e)],
                    0.15,
                ),
            ],
        ),
        Claim(
            "large-mu",
            "At large mu, R tends to 2 (1 + rtm) / (9 - 5 rtm).",
            "large-mu",
            [within("simulated R at the largest mu from this", _large_mu_gaps, 0.15)],
        ),
        Claim(
            "small-mu",
            f"At small mu, R is proportional to mu, as in {full}: the exponent is 1.00(4) at r = 0.99 and "
            "0.99(4) at r = 0.95.",
            "small-mu",
            [
                *(
                    Condition(
                        f"exponent for mu up to {SMALL_MU}, r = {r}",
                        lambda e, r=r: _exponent(e, r),  # type: ignore[misc]
                        alpha - PAPER_EXPONENT_ERROR,
                        alpha + PAPER_EXPONENT_ERROR,
                    )
                    for r, alpha in PAPER_EXPONENTS.items()
                ),
                Condition(
                    f"its difference from that of {full}",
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
                        abs(np.log1p([_gaps(e, _extreme(e, min), one, ("R",)) for one in "ABCD"]))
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
        ),
        Claim(
            "time-scales",
            "Both relaxation rates of model A are positive. One vanishes for smooth particles; for perfectly "
            "rough ones they differ by a factor of about 14.",
            "relaxation-rates",
            [
                Condition(
                    "the rates, rtm from -0.99 to 1", lambda e: _rates(np.linspace(-0.99, 1, 200)), low=0
                ),
                Condition("slow over fast at rtm = -1 + 1e-6", lambda e: 1 / _rate_ratio(-1 + 1e-6), 0, 1e-4),
                Condition("fast over slow at rtm = 1", lambda e: _rate_ratio(1.0), 13.5, 14.5),
            ],
        ),
        Claim(
            "crossing",
            "The two rates are equal near rtm = -0.84.",
            "relaxation-rates",
            [
                Condition(
                    "smallest gap between them", lambda e: closest_rates()[1] - 1, high=0.001, percent=True
                )
            ],
            erratum="They come close and part again: each temperature feeds the other, so they cannot meet.",
        ),
        Claim(
            "evolution",
            f"Model {model} gives the whole time evolution well.",
            "evolution",
            [
                within(
                    f"simulated T_tr and T_rot from {full} at all times, mu = {mu}",
                    lambda e, mu=mu: _evolution_gaps(e, where(e.runs["evolution"], mu=mu)),
                    0.10,
                )
                for mu in (np.inf, 0.5)
            ],
        ),
    ]


def own_claims(model: str) -> list[Claim]:
    """What this project adds: DSMC, three dimensions and model S."""

    def dsmc(e: Evidence, study: str) -> Runs:
        return where(e.runs[study], engine="dsmc")

    def later(runs: Runs) -> Runs:
        return runs[runs.time > 0]

    return [
        Claim(
            "molecular-chaos",
            f"With molecular chaos, as in DSMC, model {model} is off by a few percent only.",
            "budget-against-mu",
            [
                within("T_tr and R, 2D", lambda e: _gaps(e, dsmc(e, "budget")), 0.07),
                within("T_tr and R, 3D", lambda e: _gaps(e, dsmc(e, "spheres")), 0.10),
                within(
                    "T_tr and T_rot at all times, 3D cooling",
                    lambda e: _evolution_gaps(e, dsmc(e, "cooling")),
                    0.10,
                ),
            ],
        ),
        Claim(
            "closure",
            "Model S removes nearly all of model E's gap to DSMC.",
            "budget-against-mu",
            [
                within("T_tr and R, 2D", lambda e: _gaps(e, dsmc(e, "budget"), "S"), 0.01),
                within("T_tr and R, 3D", lambda e: _gaps(e, dsmc(e, "spheres"), "S"), 0.01),
            ],
        ),
        Claim(
            "dilute-spheres",
            "In a dilute 3D gas, event-driven runs agree with DSMC.",
            "three-dimensions",
            [
                within("T_tr and R, driven", lambda e: _engine_gaps(e.runs["spheres"], ("T_tr", "R")), 0.02),
                within(
                    "T_tr and T_rot at all times, cooling",
                    lambda e: _engine_gaps(later(e.runs["cooling"]), TEMPERATURES),
                    0.05,
                ),
            ],
        ),
    ]
