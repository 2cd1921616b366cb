"""The look that all plots share. Figures are built without pyplot, so no screen or global state is needed."""

from typing import Any

from matplotlib.figure import Figure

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
    "r": "$r$",
    "mu": r"$\mu$",
    "rtm": "$r_t^m$",
    "nu": r"$\nu$",
    "dim": "dim",
    "n": "$N$",
    "T_tr": r"$T_\mathrm{tr}$",
    "T_rot": r"$T_\mathrm{rot}$",
    "R": "$R$",
}


def new_figure(columns: int = 1, rows: int = 1, **options: Any) -> tuple[Figure, list[Any]]:
    """A figure and its axes, row by row."""
    figure = Figure(figsize=(0.8 + 4.2 * columns, 0.4 + 3.3 * rows), dpi=150, layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False, **options).flat)
    for panel in axes:
        panel.tick_params(which="both", direction="in", top=True, right=True)
    return figure, axes


def save_figure(figure: Figure, path: Name) -> None:
    """Write the figure in the format that the file's ending names."""
    ending = picture_format(path)
    with writing(path) as file:
        figure.savefig(file, format=ending, metadata={"CreationDate": None} if ending == "pdf" else None)
