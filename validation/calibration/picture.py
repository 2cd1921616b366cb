"""The picture of a comparison: dots for the data, and lines for the prediction."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, PercentFormatter

from roughgas.numeric.errors import Array, InputError
from roughgas.numeric.system import System
from roughgas.plotting import ROTATION, TRANSLATION, finish, gas_title, label, new_figure
from roughgas.sim.files.writing import Name
from roughgas.validation.calibration.samples import Series, stresses_of
from roughgas.validation.calibration.verdict import Deviations
from roughgas.validation.readers import Temperatures
from roughgas.validation.readers.temperatures import series_of

MOST_POINTS = 2000  # more only blacken the page
WIDE_RANGE = 8  # the ratio of temperatures from which they need a logarithmic axis
MOST_LABELS = 4  # species in a legend; of more, the smallest and the largest are named
LEGEND_ROOM = 0.15  # of a panel's range, where the points would leave none
DOTS: dict[str, Any] = {"markersize": 3, "linestyle": "", "alpha": 0.55, "markeredgewidth": 0}
STYLES = {
    "T_tr": (TRANSLATION, "o"),
    "T_rot": (ROTATION, "s"),
    "pressure": ("#009E73", "o"),
    "shear_stress": ("#CC79A7", "s"),
}


@dataclass(frozen=True)
class _Panels:
    """The thinned series, and a method for each panel."""

    time: Array
    data: Series
    theory: Series
    deviations: Deviations
    system: System | None
    source: str
    cooling: bool

    def _pair(self, panel: Axes, name: str, data: Series, theory: Series) -> None:
        color, marker = STYLES[name]
        if name in data:
            panel.plot(
                self.time, data[name], color=color, marker=marker, label=f"{label(name)}, data", **DOTS
            )
        if name in theory:
            panel.plot(self.time, theory[name], color=color, lw=1.2, label=f"{label(name)}, {self.source}")

    def temperatures(self, panel: Axes) -> None:
        for name in ("T_tr", "T_rot"):
            self._pair(panel, name, self.data, self.theory)
        positive = self.data["T_tr"][self.data["T_tr"] > 0]
        if self.cooling or (positive.size and positive.max() > WIDE_RANGE * positive.min()):
            panel.set_yscale("log", nonpositive="mask")
        if self.cooling and self.system and not np.any(self.system.driving.drag):
            late = np.array([0.5, 1]) * self.time[-1]
            guide = 1.3 * positive[-1] * (late / late[-1]) ** -2
            panel.plot(late, guide, color="black", lw=0.8, linestyle=":", label="Haff's law, $t^{-2}$")
        panel.set_ylabel("temperature")

    def differences(self, panel: Axes) -> None:
        for name in sorted(self.deviations.keys() & {"T_tr", "T_rot"}):
            (color, marker), allowed = STYLES[name], self.deviations[name]["allowed"]
            with np.errstate(all="ignore"):
                panel.plot(
                    self.time, self.data[name] / self.theory[name] - 1, color=color, marker=marker, **DOTS
                )
            for limit in (-allowed, allowed):
                panel.axhline(limit, color=color, lw=0.8, linestyle="--")
        panel.plot([], [], color="gray", lw=0.8, linestyle="--", label="rms that is allowed")
        panel.axhline(0, color="black", lw=0.6)
        panel.margins(y=LEGEND_ROOM)
        panel.set_ylabel(f"data / {self.source} $-$ 1")
        panel.yaxis.set_major_formatter(PercentFormatter(1))

    def stresses(self, panel: Axes) -> None:
        for name in sorted(self.deviations.keys() - {"T_tr", "T_rot"}):
            self._pair(panel, name, stresses_of(self.data), stresses_of(self.theory))
        panel.margins(y=2 * LEGEND_ROOM)
        panel.set_ylabel("stress")

    def species(self, panel: Axes) -> None:
        for name, marker, line in (("species_T_tr", "o", "-"), ("species_T_rot", "s", "--")):
            for series, style in ((self.data, DOTS | {"marker": marker}), (self.theory, {"linestyle": line})):
                columns = list((series[name] / series["T_tr"][:, None]).T) if name in series else []
                for index, values in enumerate(columns):
                    color = colormaps["viridis"](0.85 * index / max(len(columns) - 1, 1))
                    named = line == "-" and series is self.data
                    named &= len(columns) <= MOST_LABELS or index in (0, len(columns) - 1)
                    text = f"species {index + 1}" if named else None
                    panel.plot(self.time, values, color=color, lw=1.2, label=text, **style)
        panel.set_ylabel(f"by species, over {label('T_tr')}\n(solid: translation, dashed: spin)")


def _logarithmic_time(panel: Axes, time: Array) -> None:
    panel.set_xscale("log", nonpositive="mask")
    panel.xaxis.set_minor_formatter(NullFormatter())
    if time[-1] < 100 * time[1]:  # the decades alone would be too few to read it by
        panel.xaxis.set_major_locator(LogLocator(subs=(1, 3)))
        panel.xaxis.set_major_formatter("{x:g}")


def draw(
    data: Temperatures,
    theory: Series | None,
    deviations: Deviations,
    system: System | None,
    source: str,
    outcome: str,
    path: Name | None,
    axes: Axes | Sequence[Axes] | None,
) -> Figure:
    """`source` names the prediction, and `outcome` is the title's last line."""
    rows = np.unique(np.linspace(0, len(data.time) - 1, MOST_POINTS).round().astype(int))
    seen, predicted = ({name: part[name][rows] for name in part} for part in (series_of(data), theory or {}))
    cooling = bool(deviations) and system is not None and not np.any(system.driving.powered)
    time = data.time[rows] - cooling * data.time[0]
    panels = _Panels(time, seen, predicted if deviations else {}, deviations, system, source, cooling)
    wanted: dict[Callable[[Axes], None], object] = {
        panels.temperatures: True,
        panels.differences: deviations,
        panels.stresses: deviations.keys() - {"T_tr", "T_rot"},
        panels.species: seen.keys() & {"species_T_tr", "species_T_rot"},
    }
    drawers = [drawer for drawer, present in wanted.items() if present]
    count = len(drawers) if axes is None else np.size(axes)  # type: ignore[arg-type]
    if not 1 <= count <= len(drawers):
        raise InputError(f"axes must be at most {len(drawers)} matplotlib Axes, one for each panel")
    columns = 2 if count == 4 else count
    figure, chosen = new_figure(columns, count // columns, axes)
    for drawer, panel in zip(drawers, chosen, strict=False):
        drawer(panel)
        if cooling:
            _logarithmic_time(panel, time)
        unit = "step" if "timestep" in data.missing else "time"
        panel.set_xlabel(f"{unit} since the first sample" if cooling and data.time[0] else unit)
        if panel.get_legend_handles_labels()[1]:
            panel.legend(frameon=False, fontsize="small")
    name = gas_title(system or data.parameters, columns=columns if axes is None else 1)
    (figure.suptitle if axes is None else chosen[0].set_title)(
        f"{name}\n{outcome}".strip(), fontsize="medium"
    )
    return finish(figure, path)
