"""A figure that remembers what was drawn in it, so that its CSV file holds exactly those numbers."""

import csv
import string
from pathlib import Path
from typing import Any

import numpy as np

from roughgas.validation.plotting import ENGINE_STYLE, MODEL_STYLE, new_figure


def _plain(label: str) -> str:
    """A label without its TeX."""
    label = (
        label.replace("r_t^m", "rtm").replace(r"\mathrm", "").replace(r"\infty", "inf").replace(r"\,", " ")
    )
    return label.translate(str.maketrans("", "", "$\\{}"))


class Panel:
    def __init__(self, axes: Any, letter: str) -> None:
        self.axes = axes
        self.letter = letter
        self.series: list[tuple[str, Any, Any, Any]] = []

    def line(self, name: str, x: Any, y: Any, **style: Any) -> None:
        """`name` is the series' name in the CSV file, and in the legend unless `label` replaces it."""
        x, y = np.broadcast_arrays(x, y)
        self.axes.plot(x, y, **{"label": name, "linewidth": 1.4} | style)
        self.series.append((name, x, y, [""] * len(x)))

    def model(self, model: str, x: Any, y: Any, case: str = "", **style: Any) -> None:
        self.line(f"model {model}{case and ', '}{case}", x, y, **MODEL_STYLE[model] | style)

    def points(self, name: str, x: Any, y: Any, error: Any, engine: str = "edmd", **style: Any) -> None:
        self.axes.errorbar(x, y, error, **ENGINE_STYLE[engine] | {"label": name, "zorder": 3} | style)
        self.series.append((name, x, y, error))

    def finish(self, x: str, y: str, title: str = "", legend: str | None = None, **settings: Any) -> None:
        """`legend` is where the legend goes, if there is to be one."""
        self.axes.set(xlabel=x, ylabel=y, **settings)
        self.axes.set_title(f"({self.letter})  {title}" if self.letter else title, loc="left", fontsize=10)
        if legend:
            self.axes.legend(loc=legend, frameon=False, fontsize=8.5, handlelength=2.4, labelspacing=0.3)


class Chart:
    def __init__(self, name: str, title: str, caption: str, columns: int = 1, rows: int = 1) -> None:
        self.name, self.title, self.caption = name, title, caption
        self.figure, axes = new_figure(columns, rows)
        letters = string.ascii_lowercase if len(axes) > 1 else [""]
        self.panels = [Panel(one, letter) for one, letter in zip(axes, letters, strict=False)]

    def legend_below(self) -> None:
        """One legend under all panels, from the first."""
        entries = self.panels[0].axes.get_legend_handles_labels()
        self.figure.legend(*entries, loc="outside lower center", ncols=4, frameon=False, fontsize=8.5)

    def save(self, folder: Path) -> None:
        self.figure.savefig(folder / f"{self.name}.png")
        self.figure.set_layout_engine("none")  # the layout, which takes most of the time, is done
        self.figure.savefig(folder / f"{self.name}.pdf", metadata={"CreationDate": None})
        with open(folder / f"{self.name}.csv", "w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(["panel", "series", "x_name", "y_name", "x", "y", "y_err"])
            for panel in self.panels:
                names = _plain(panel.axes.get_xlabel()), _plain(panel.axes.get_ylabel())
                for name, *columns in panel.series:
                    rows = zip(*(np.asarray(column).tolist() for column in columns), strict=True)
                    writer.writerows([panel.letter or "a", _plain(name), *names, *row] for row in rows)
