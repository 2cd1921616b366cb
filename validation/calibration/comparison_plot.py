"""The picture of a comparison: the temperatures above, the deviations below."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.ticker import PercentFormatter

from roughgas.validation.plotting import ROTATION, TRANSLATION, new_figure, save_figure

if TYPE_CHECKING:
    from roughgas.validation.calibration.comparison import Comparison

MOST_POINTS = 2000


def draw(comparison: "Comparison", path: str | Path) -> None:
    data, theory = comparison.data, comparison.theory
    if theory is None or not comparison.deviations:
        theory = None
        figure, axes = new_figure()
    else:
        figure, axes = new_figure(rows=2, sharex=True, height_ratios=(2, 1))
        figure.set_size_inches(6, 5.4)
    rows = np.unique(np.linspace(0, len(data.time) - 1, MOST_POINTS).round().astype(int))
    time = data.time[rows]
    for name, color, marker in (("T_tr", TRANSLATION, "o"), ("T_rot", ROTATION, "s")):
        symbol, measured = rf"$T_\mathrm{{{name[2:]}}}$", getattr(data, name)
        dots = {"color": color, "marker": marker, "markersize": 3, "linestyle": "", "alpha": 0.55, "mew": 0}
        if measured is not None:
            axes[0].plot(time, measured[rows], label=f"{symbol}, data", **dots)
        if theory is not None:
            axes[0].plot(
                time, theory[name][rows], color=color, lw=1.2, label=f"{symbol}, model {comparison.model}"
            )
        if theory is not None and measured is not None:
            with np.errstate(all="ignore"):
                axes[1].plot(time, measured[rows] / theory[name][rows] - 1, **dots)
            allowed = comparison.deviations[name]["allowed"]
            for limit in (-allowed, allowed):
                axes[1].axhline(limit, color=color, lw=0.8, linestyle="--")
    positive = data.T_tr[data.T_tr > 0]
    if positive.size and positive.max() > 8 * positive.min():
        axes[0].set_yscale("log", nonpositive="mask")
    axes[0].set_ylabel("temperature per unit mass" if "mass" in data.missing else "temperature")
    axes[0].legend(frameon=False, fontsize="small")
    words = {True: "agree", False: "disagree", None: "no verdict"}
    outcome = "the theory does not apply" if data.objections else words[comparison.agrees]
    axes[0].set_title(
        outcome if comparison.agrees is None else f"data and theory {outcome}", fontsize="medium"
    )
    if theory is not None:
        axes[1].axhline(0, color="black", lw=0.6)
        axes[1].set_ylabel("data / theory $-$ 1")
        axes[1].set_title("dashed: the rms deviation that is allowed", fontsize="small")
        axes[1].yaxis.set_major_formatter(PercentFormatter(1))
    axes[-1].set_xlabel("step" if "timestep" in data.missing else "time")
    save_figure(figure, path)
