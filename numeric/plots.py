"""The theory's results as curves: the temperatures, their ratio, and in shear the stresses."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from roughgas.numeric.errors import Array
from roughgas.numeric.mixture import Mixture
from roughgas.numeric.system import System
from roughgas.plotting import ROTATION, TRANSLATION, gas_title, label, new_figure

WIDE = 20  # a range of so many times gets a logarithmic axis
DASHES = ("--", ":", "-.", (0, (5, 1, 1, 1, 1, 1)))  # of the species that are named in the legend
COLORS = {"T_tr": TRANSLATION, "T_rot": ROTATION}


def curves(system: System, model: str, along: str, x: Array, columns: Mapping[str, Any], axes: Any) -> Figure:
    """`columns` are those of a result; their last axis runs along the parameter, or the time, x."""
    sheared = "stress_xy" in columns
    figure, panels = new_figure(2 + sheared, axes=axes)
    marker = "o" if len(x) < 2 or (along != "time" and len(x) < WIDE) else ""

    def draw(panel: Axes, values: Any, name: str | None = None, **style: Any) -> None:
        lines = panel.plot(x, np.reshape(values, (-1, len(x))).T, marker=marker, markersize=4, **style)
        lines[0].set_label(name)

    for name, color in COLORS.items():
        draw(panels[0], columns[name], label(name), color=color)
    draw(panels[1], columns["R"], "all" if "T_tr_1" in columns else None, color="black")
    if isinstance(gas := system.gas, Mixture) and "T_tr_1" in columns:
        for i, (radius, mass) in enumerate(zip(gas.radius, gas.mass, strict=True), 1):
            few = len(gas.share) <= len(DASHES)
            style: dict[str, Any] = {
                "linestyle": DASHES[i - 1] if few else "-",
                "linewidth": 1 if few else 0.4,
            }
            for name, color in COLORS.items():
                draw(panels[0], columns[f"{name}_{i}"], color=color, **style)
            named = f"radius {radius:.3g}, mass {mass:.3g}" if few else "each species" if i == 1 else None
            draw(panels[1], columns[f"T_rot_{i}"] / columns[f"T_tr_{i}"], named, color="black", **style)
    if sheared:
        stress = {
            name[-2:]: value / columns["pressure"] for name, value in columns.items() if "stress" in name
        }
        draw(panels[2], -stress["xy"], r"shear, $-\sigma_{xy}$", color="black")
        for (one, other), dashes in zip([("xx", "yy"), ("yy", "zz")][: gas.dim - 1], DASHES, strict=False):
            difference = rf"$\sigma_{{{one}}} - \sigma_{{{other}}}$"
            draw(panels[2], stress[one] - stress[other], difference, color="black", linestyle=dashes)

    cools = along == "time" and np.max(columns["T_tr"][..., 0] / columns["T_tr"][..., -1]) > WIDE
    if cools:
        _show_cooling(
            panels[0], x, columns, haff=not (np.any(system.driving.drag) or np.any(system.driving.powered))
        )
    for panel, name in zip(
        panels, ("temperature", r"$R = T_\mathrm{rot} / T_\mathrm{tr}$", "stress / pressure"), strict=False
    ):
        panel.set(xlabel=label(along), ylabel=name)
        if cools or (along != "time" and 0 < WIDE * x.min() < x.max()):
            panel.set_xscale("log", nonpositive="mask")
        if panel.get_legend_handles_labels()[0]:
            panel.legend(frameon=False)
    if cools and np.max(columns["R"]) > WIDE:
        panels[1].set_yscale("log", nonpositive="mask")
    title = f"Model {model}: {gas_title(system, columns=len(panels))}"
    (figure.suptitle if axes is None else panels[0].set_title)(title, fontsize="medium")
    return figure


def _show_cooling(panel: Axes, time: Array, columns: Mapping[str, Any], haff: bool) -> None:
    """On logarithmic axes, Haff's law is a straight line."""
    T_tr = np.reshape(columns["T_tr"], (-1, len(time)))[0]
    panel.set_yscale("log", nonpositive="mask")
    if haff:
        late = time[-1] * np.array([np.sqrt(WIDE * T_tr[-1] / T_tr[0]) / 2, 1])
        panel.plot(
            late,
            3 * T_tr[-1] * (late / time[-1]) ** -2,
            color="gray",
            linewidth=0.8,
            label="Haff's law, $t^{-2}$",
        )
    lowest = min(np.min(columns["T_tr"]), max(np.min(columns["T_rot"][..., -1]), T_tr[-1] / WIDE**2))
    panel.set_ylim(bottom=lowest / 2)
