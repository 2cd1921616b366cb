"""The README's figure, redrawn from a report's CSV files.

python benchmarks/headline.py REPORT_DIR docs/images/headline.png
"""

import csv
import sys
from pathlib import Path

import numpy as np

from roughgas.validation.plotting import ENGINE_STYLE, LABELS, MODEL_STYLE, ROTATION, TRANSLATION, new_figure

MODELS = {"A": "constant $r_t$", "B": "mean $r_t$", "E": "exact Coulomb friction"}


def series(report, figure, name):
    """x, y and its error in panel (b), which has rtm = 1."""
    with open(report / "figures" / f"{figure}.csv") as file:
        rows = [row for row in csv.DictReader(file) if (row["panel"], row["series"]) == ("b", name)]
    return np.array([[float(row[key] or 0) for key in ("x", "y", "y_err")] for row in rows]).T


def main(report, out):
    figure, (temperature, ratio, evolution) = new_figure(3)
    figure.set_size_inches(11, 3.4)
    steady = r"steady state, $r$ = 0.99, $r_t^m$ = 1, $\nu$ = 0.34"
    for panel, name in ((temperature, "temperature-against-mu"), (ratio, "ratio-against-mu")):
        for model, text in MODELS.items():
            line = series(report, name, f"model {model}, r = 0.99")[:2]
            panel.plot(*line, label=f"{model}: {text}", **MODEL_STYLE[model])
        panel.errorbar(*series(report, name, "event-driven, r = 0.99"), **ENGINE_STYLE["edmd"])
        panel.set(xscale="log", xlabel=r"friction coefficient $\mu$")
        panel.set_title(steady, size=10)
    temperature.set(ylabel=LABELS["T_tr"] + " over that of smooth particles", ylim=(0, 1.1))
    ratio.set(ylabel=r"$T_\mathrm{rot}\ /\ T_\mathrm{tr}$", yscale="log")
    ratio.legend(frameon=False, fontsize=8.5, loc="lower right")

    for name, colour in (("T_tr", TRANSLATION), ("T_rot", ROTATION)):
        evolution.plot(*series(report, "evolution", f"{name}, model E")[:2], color=colour, label=LABELS[name])
        style = ENGINE_STYLE["edmd"] | {"label": None, "markersize": 3.5}
        evolution.errorbar(*series(report, "evolution", f"{name}, event-driven"), **style)
    evolution.set(xscale="log", xlim=(0.4, 300), ylim=(0, 1), xlabel="time, in initial collision times")
    evolution.set_ylabel(r"$T\ /\ T_\mathrm{tr}(0)$")
    evolution.set_title(r"relaxation, $r$ = 0.95, $\mu$ = 0.5, $\nu$ = 0.0866", size=10)
    evolution.legend(frameon=False)
    figure.savefig(out, dpi=120)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
