"""A figure that remembers what was drawn in it, so that its CSV file holds exactly those numbers."""

import csv
import io
import string
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from roughgas.plotting import ENGINE_STYLE, MODEL_STYLE, gas_title, new_figure

Style = dict[str, Any]  # matplotlib's keywords
COLOURS = ("#0072B2", "#009E73", "#E69F00", "#D55E00", "#CC79A7")
OPEN: Style = {"markerfacecolor": "white"}
LEGEND: Style = {"frameon": False, "fontsize": 8.5}
NESTED: dict[str, Style] = {"edmd": {"markersize": 4}, "dsmc": {"markersize": 7}}  # where the two coincide
PIXELS_PER_INCH = 105  # on the page


def _plain(label: str) -> str:
    """A label without its TeX."""
    label = (
        label.replace("r_t^m", "rtm").replace(r"\mathrm", "").replace(r"\infty", "inf").replace(r"\,", " ")
    )
    return label.translate(str.maketrans("", "", "$\\{}"))


class Panel:
    def __init__(self, axes: Axes, letter: str) -> None:
        self.axes = axes
        self.letter = letter
        self.series: list[tuple[str, ArrayLike, ArrayLike, ArrayLike]] = []

    def line(self, name: str, x: ArrayLike, y: ArrayLike, **style: Any) -> None:
        """`name` is the series' name in the CSV file, and in the legend unless `label` replaces it."""
        x, y = np.broadcast_arrays(x, y)
        self.axes.plot(x, y, **Style(label=name, linewidth=1.4) | style)
        self.series.append((name, x, y, [""] * len(x)))

    def model(self, model: str, x: ArrayLike, y: ArrayLike, case: str = "", **style: Any) -> None:
        self.line(f"model {model}{case and ', '}{case}", x, y, **MODEL_STYLE.get(model, {}) | style)

    def points(
        self, name: str, x: ArrayLike, y: ArrayLike, error: ArrayLike, engine: str = "edmd", **style: Any
    ) -> None:
        self.axes.errorbar(x, y, error, **ENGINE_STYLE[engine] | Style(label=name, zorder=3) | style)
        self.series.append((name, x, y, error))

    def zero(self) -> None:
        self.axes.axhline(0, color="black", linewidth=0.5)

    def finish(self, x: str, y: str, title: str = "", legend: str | None = None, **settings: Any) -> None:
        """`legend` is where the legend goes, if there is to be one."""
        self.axes.set(xlabel=x, ylabel=y, **settings)
        self.axes.set_title(f"({self.letter})  {title}" if self.letter else title, loc="left", fontsize=10)
        if legend:
            self.axes.legend(**LEGEND | Style(loc=legend, handlelength=2.4, labelspacing=0.3))


class Picture(NamedTuple):
    """A finished chart, with the content of its files by their endings."""

    name: str
    title: str
    caption: str
    width: int
    files: dict[str, bytes]


class Chart:
    """`gas` holds the parameters that all panels share, which are named in the picture itself."""

    def __init__(
        self, name: str, title: str, caption: str, gas: Mapping[str, object], columns: int = 1, rows: int = 1
    ) -> None:
        self.name, self.title, self.caption = name, title, caption
        self.figure, axes = new_figure(columns, rows)
        if gas:
            plain = {
                key: value.item() if isinstance(value, np.generic) else value for key, value in gas.items()
            }
            self.figure.suptitle(gas_title({"dim": 2} | plain, columns=columns), fontsize=10)
        letters = string.ascii_lowercase if len(axes) > 1 else [""]
        self.panels = [Panel(one, letter) for one, letter in zip(axes, letters, strict=False)]

    def legend_below(self) -> None:
        """One legend under all panels, from the first."""
        entries = self.panels[0].axes.get_legend_handles_labels()
        self.figure.legend(*entries, loc="outside lower center", ncols=4, **LEGEND)

    def picture(self) -> Picture:
        png, pdf, text = io.BytesIO(), io.BytesIO(), io.StringIO()
        self.figure.savefig(png, format="png")
        self.figure.set_layout_engine("none")  # the layout, which takes most of the time, is done
        self.figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
        writer = csv.writer(text)
        writer.writerow(["panel", "series", "x_name", "y_name", "x", "y", "y_err"])
        for panel in self.panels:
            names = _plain(panel.axes.get_xlabel()), _plain(panel.axes.get_ylabel())
            for name, *columns in panel.series:
                rows = zip(*(np.asarray(column).tolist() for column in columns), strict=True)
                writer.writerows([panel.letter or "a", _plain(name), *names, *row] for row in rows)
        files = {"png": png.getvalue(), "pdf": pdf.getvalue(), "csv": text.getvalue().encode()}
        width = round(PIXELS_PER_INCH * self.figure.get_figwidth())
        return Picture(self.name, self.title, self.caption, width, files)
