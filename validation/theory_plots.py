"""Plots of the theory alone, for `roughgas steady` and `roughgas evolve`."""

import dataclasses
import warnings

import numpy as np

from roughgas.numeric import Gas, ValidityWarning, evolve, steady_state
from roughgas.numeric.evolution import Evolution
from roughgas.validation.plotting import ROTATION, TRANSLATION, new_figure, save_figure

TEMPERATURES = {"T_tr": (r"$T_\mathrm{tr}$", TRANSLATION), "T_rot": (r"$T_\mathrm{rot}$", ROTATION)}


def plot_steady(gas: Gas, heating: float, model: str, path: str) -> None:
    """The steady state against mu, with the gas's own mu marked."""
    marked = [gas.mu] if 0 < gas.mu < np.inf else []
    mu = np.geomspace(min([1e-3, *marked]), max([1e2, *marked]), 200)
    figure, (left, right) = new_figure(2)
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        for values, style in ((mu, "-"), (marked, "o")):
            state = steady_state(dataclasses.replace(gas, mu=values), heating, model)
            for name, (label, color) in TEMPERATURES.items():
                left.semilogx(
                    values, getattr(state, name), style, color=color, label=label if style == "-" else None
                )
            right.semilogx(values, state.R, style, color="black")
    left.set(xlabel=r"$\mu$", ylabel="steady temperature")
    right.set(xlabel=r"$\mu$", ylabel=r"$R = T_\mathrm{rot} / T_\mathrm{tr}$")
    left.legend(frameon=False)
    figure.suptitle(rf"Model {model}, {gas.dim}D, $r$ = {gas.r:g}, $r_t^m$ = {gas.rtm:g}")
    save_figure(figure, path)


def plot_evolution(gas: Gas, sampled: Evolution, heating: float, model: str, path: str) -> None:
    """Both temperatures and their ratio over time, on a logarithmic scale if T_tr spans decades."""
    time = sampled.time[-1] * np.linspace(0, 1, 400) ** 2  # finer than the table, most of all at the start
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        evolution = evolve(gas, time, sampled.T_tr[0], sampled.T_rot[0], heating, model)
    figure, (left, right) = new_figure(2)
    for name, (label, color) in TEMPERATURES.items():
        left.plot(evolution.time, getattr(evolution, name), color=color, label=label)
    if evolution.T_tr[0] > 20 * evolution.T_tr[-1]:
        left.set_yscale("log", nonpositive="mask")
        left.set_ylim(bottom=max(evolution.T_tr[-1] / 100, min(evolution.T_tr[-1], evolution.T_rot[-1]) / 2))
    right.plot(evolution.time, evolution.R, color="black")
    left.set(xlabel="time", ylabel="temperature")
    right.set(xlabel="time", ylabel=r"$R = T_\mathrm{rot} / T_\mathrm{tr}$")
    left.legend(frameon=False)
    figure.suptitle(f"Model {model}")
    save_figure(figure, path)
