"""What a contact law does to one impact, and the Walton's rule that comes nearest to it."""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from roughgas.numeric.errors import Array
from roughgas.numeric.gas import Gas, rebound_of
from roughgas.numeric.laws import walton_rebound
from roughgas.sim.files.writing import Name

# Incidences that stand for equal shares of the collisions among spheres, each weighted by its normal energy.
_SHARES = (np.arange(4000) + 0.5) / 4000
INCIDENCES = np.sqrt(1 / np.sqrt(1 - _SHARES) - 1)


class Walton(NamedTuple):
    mu: float
    rtm: float
    miss: float  # the rms difference in the tangential impulse, over the law's own rms impulse


def nearest_walton(gas: Gas) -> Walton:
    """By least squares in the tangential impulse, over the collisions of a gas whose spheres do not spin."""
    if gas.law is None:
        return Walton(gas.mu, gas.rtm, 0.0)
    lost = INCIDENCES - rebound_of(gas).at(INCIDENCES)
    if not lost.any():
        return Walton(0.0, -1.0, 0.0)

    def misses(x: Array) -> Array:
        return (np.minimum(x[0], (1 + x[1]) * INCIDENCES) - lost) / np.linalg.norm(lost)

    start = max(lost.max(), 1e-12), np.clip(np.max(lost / INCIDENCES) - 1, -0.99, 0.99)
    best = least_squares(misses, start, bounds=([0, -1], [np.inf, 1]), x_scale=[start[0], 1])
    (limit, rtm), slides = best.x, best.x[0] < (1 + best.x[1]) * INCIDENCES[-2]
    mu = limit / ((1 + gas.r) * (1 + 1 / gas.q)) if slides else math.inf
    return Walton(float(mu), float(rtm), float(np.linalg.norm(best.fun)))


def sampled(gas: Gas, points: int) -> dict[str, Array]:
    """The law from nearly head-on to well past the start of sliding, beside the nearest Walton's rule."""
    curve, walton = rebound_of(gas), nearest_walton(gas)
    knee = walton.mu * (1 + gas.r) * (1 + 1 / gas.q) / max(1 + walton.rtm, 0.1)
    incidence = np.linspace(0, 2.5 * knee if 0 < knee < math.inf else 5, points + 1)[1:]
    return {
        "incidence": incidence,
        "rebound": curve.at(incidence),
        "r_t": -curve.at(incidence) / incidence,
        "walton_rebound": walton_rebound(gas.r, walton.mu, walton.rtm, gas.q).at(incidence),
    }


def plot_law(gas: Gas, path: Name) -> None:
    from roughgas.plotting import ROTATION, TRANSLATION, gas_title, new_figure, save_figure

    columns, walton = sampled(gas, 400), nearest_walton(gas)
    figure, (left, right) = new_figure(2)
    incidence, nearest = columns["incidence"], rf"Walton, $\mu$ = {walton.mu:.3g}, $r_t^m$ = {walton.rtm:.2f}"
    curves = [("rebound", gas.law.name if gas.law else "Walton", TRANSLATION, "-")]
    for key, name, color, style in curves + [("walton_rebound", nearest, ROTATION, "--")] * bool(gas.law):
        left.plot(incidence, columns[key], style, color=color, label=name)
        right.plot(incidence, -columns[key] / incidence, style, color=color)
    for panel, name in ((left, "rebound: slip after / approach"), (right, "tangential restitution $r_t$")):
        panel.axhline(0, color="0.7", linewidth=0.8, zorder=0)
        panel.set(xlabel="incidence: slip before / approach", ylabel=name, xlim=(0, incidence[-1]))
    left.legend(frameon=False)
    figure.suptitle(gas_title(gas, without=("dim", "nu")))
    save_figure(figure, path)
