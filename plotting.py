"""The look that all plots share. Figures are built without pyplot, so no screen or global state is needed."""

import io
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from roughgas.numeric.errors import InputError
from roughgas.numeric.gas import Gas
from roughgas.numeric.mixture import Mixture
from roughgas.numeric.parameters import declared
from roughgas.numeric.system import Driving, System, flat_gas
from roughgas.sim.files.writing import Name, picture_format, writing

# Okabe and Ito's palette, which colour-blind readers can tell apart; the dashes do the same in print.
MODEL_STYLE: dict[str, dict[str, Any]] = {
    "A": {"color": "#999999", "linestyle": ":"},
    "B": {"color": "#E69F00", "linestyle": "--"},
    "C": {"color": "#CC79A7", "linestyle": (0, (5, 1, 1, 1, 1, 1))},
    "D": {"color": "#009E73", "linestyle": "-."},
    "E": {"color": "#0072B2", "linestyle": "-"},
    "S": {"color": "#D55E00", "linestyle": "-"},
}
_POINTS = {"linestyle": "", "color": "black", "markersize": 4.5, "linewidth": 0.8, "capsize": 1.5}
ENGINE_STYLE: dict[str, dict[str, Any]] = {
    "edmd": _POINTS | {"marker": "o", "label": "event-driven"},
    "dsmc": _POINTS | {"marker": "s", "markerfacecolor": "none", "label": "DSMC"},
}
TRANSLATION, ROTATION = "#0072B2", "#D55E00"
LABELS = {
    **{
        name: entry.label
        for table in (Gas, Driving)
        for name, entry in declared(table).items()
        if entry.label
    },
    "n": "$N$",
    "T_tr": r"$T_\mathrm{tr}$",
    "T_rot": r"$T_\mathrm{rot}$",
    "R": "$R$",
}
TITLE_WIDTH = 4  # parameters in one line of a title, for each panel


def label(name: str) -> str:
    """The symbol of a parameter or result, or else its name in words."""
    return LABELS.get(name, name.replace("_", " "))


def literal(text: object) -> str:
    """A user's text, in which dollar signs are not to start a formula."""
    return str(text).replace("$", r"\$")


def gas_title(
    named: System | Gas | Mixture | Mapping[str, Any], without: Collection[str] = (), columns: int = 2
) -> str:
    """The words that name a gas and its driving, over so many panels. Arrays are left out."""
    if isinstance(named, Gas | Mixture):
        named = flat_gas(named)
    values = named.flat() if isinstance(named, System) else named
    usual = {name: entry.default for table in (Gas, Driving) for name, entry in declared(table).items()}
    parts: list[str] = []
    for name, value in values.items():
        if name in without or value is None:
            continue
        if name == "dim":
            parts.insert(0, f"{value}D")
        elif name == "species":
            parts.append(f"{len(value)} species")
        elif name == "law" or isinstance(value, str):
            parts.append(literal(str(value).split(":")[0]))
        elif np.ndim(value) or (name != "nu" and value == usual.get(name)):
            continue
        elif name == "heating" and value == 0:
            others = (np.any(values.get(other, 0)) for other in ("spin_heating", "shear_rate"))
            parts += [] if any(others) or "shear_rate" in without else ["cooling"]
        else:
            parts.append(f"{label(name)} = {value:{'d' if isinstance(value, int) else '.4g'}}")
    width = TITLE_WIDTH * columns
    return ",\n".join(", ".join(parts[start : start + width]) for start in range(0, len(parts), width))


def new_figure(columns: int = 1, rows: int = 1, axes: Any = None, **options: Any) -> tuple[Figure, list[Any]]:
    """A figure and its axes, row by row: the user's `axes`, or new ones."""
    if axes is not None:
        panels = list(np.ravel(axes))
        if len(panels) != columns * rows or not all(isinstance(panel, Axes) for panel in panels):
            raise InputError(
                f"axes must be {columns * rows} matplotlib Axes, one for each panel of this plot"
            )
        return panels[0].figure, panels
    figure = _Figure(figsize=(0.8 + 4.2 * columns, 0.4 + 3.3 * rows), dpi=150, layout="constrained")
    panels = list(figure.subplots(rows, columns, squeeze=False, **options).flat)
    for panel in panels:
        panel.tick_params(which="both", direction="in", top=True, right=True)
    return figure, panels


class _Figure(Figure):
    def _repr_png_(self) -> bytes:
        """A notebook shows the figure, although pyplot does not know it."""
        self.savefig(picture := io.BytesIO(), format="png", dpi=100)
        return picture.getvalue()


def save_figure(figure: Figure, path: Name) -> None:
    """Write the figure in the format that the file's ending names."""
    ending = picture_format(path)
    with writing(path) as file:
        figure.savefig(file, format=ending, metadata={"CreationDate": None} if ending == "pdf" else None)


def finish(figure: Figure, path: Name | None) -> Figure:
    """The end of every `plot` method: save the figure if there is a path, and return it."""
    if path is not None:
        save_figure(figure, path)
    return figure
