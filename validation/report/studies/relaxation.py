"""The two rates at which a disturbed gas returns: the paper's figure 10."""

import math

import numpy as np
from scipy.optimize import minimize_scalar

from roughgas.numeric import Gas, collision_frequency, energy_rates, steady_state
from roughgas.numeric.errors import Array, Real
from roughgas.plotting import ROTATION, TRANSLATION, label
from roughgas.validation.report.chart import Chart
from roughgas.validation.report.evidence import Evidence
from roughgas.validation.report.studies.dense_gas import dense_gas
from roughgas.validation.report.study import Study
from roughgas.validation.report.verdicts import Claim, Condition, within


def _rates(rtm: Real) -> Array:
    return steady_state(Gas(r=0.95, mu=np.inf, rtm=rtm), model="A").relaxation_rates


def _rate_ratio(rtm: Real) -> Array:
    slow, fast = _rates(rtm)
    return fast / slow


def closest_rates() -> tuple[float, float]:
    """The rtm at which model A's two rates come closest, and their ratio there."""
    best = minimize_scalar(_rate_ratio, bounds=(-0.95, -0.7), method="bounded", options={"xatol": 1e-9})
    return best.x, best.fun


def _avoided_crossing(e: Evidence) -> float:
    """The eigenvalues of a 2 by 2 matrix J differ by at least 2 sqrt(J12 J21), and by that where J11 = J22.

    Model A's rates are -A + B R and B' - C R, which gives J for the two temperatures.
    """
    gas = dense_gas(mu=math.inf, rtm=closest_rates()[0])
    state = steady_state(gas, model="A")
    at_rest, spinning = np.transpose(energy_rates(gas, [0.0, 1.0], "A"))
    by_T_rot, by_T_tr = spinning[0] - at_rest[0], 2 * at_rest[1]
    slow, fast = state.relaxation_rates / (2 * collision_frequency(gas, state.T_tr))
    return (fast - slow) / (2 * np.sqrt(by_T_rot * by_T_tr)) - 1


def claims(model: str) -> list[Claim]:
    return [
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
            corrected=[
                Condition("rtm of the closest approach", lambda e: closest_rates()[0], -0.85, -0.83),
                within("the gap there from the one that this feeding leaves", _avoided_crossing, 0.01),
            ],
        ),
    ]


def relaxation_rates(e: Evidence) -> Chart:
    closest, ratio = closest_rates()
    chart = Chart(
        "relaxation-rates",
        "Relaxation rates (the paper's Fig. 10)",
        "Model A at r = 0.95, in units of the steady collision frequency. The paper reads the two rates as "
        f"equal near rtm = -0.84. They are not: (b) shows that they come within {ratio - 1:.1%}, at rtm = "
        f"{closest:.3f}.",
        {"r": 0.95, "mu": math.inf},
        columns=2,
    )
    for panel, ends, title in zip(
        chart.panels, ((-0.9999, 1), (-0.87, -0.82)), ("", "enlarged"), strict=True
    ):
        rtm = np.linspace(*ends, 301)
        gas = dense_gas(mu=math.inf, rtm=rtm)
        state = steady_state(gas, model="A")
        slow, fast = state.relaxation_rates / collision_frequency(gas, state.T_tr)
        panel.line("fast", rtm, fast, color=ROTATION)
        panel.line("slow", rtm, slow, color=TRANSLATION, linestyle="--")
        panel.axes.locator_params("x", nbins=5)
        panel.finish(label("rtm"), r"$\lambda \tau$", title, "upper left")
    return chart


STUDY = Study(claims=claims, figures=(relaxation_rates,))
