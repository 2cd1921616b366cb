"""Where model S stops being accurate: its error against DSMC, driven and cooling, beside its cumulants.

python benchmarks/closure_map.py DIR   (about 9 core-minutes; resumes from DIR, and draws the map there)
"""

import functools
import itertools
import sys
import warnings
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib.colors import BoundaryNorm, ListedColormap

from roughgas.numeric import Gas, ValidityWarning, evolve, steady_state
from roughgas.numeric.cumulants import POWERS, weighted_size
from roughgas.plotting import LABELS, new_figure
from roughgas.validation.sweeps.points import point
from roughgas.validation.sweeps.runner import run_points

DIMS, MU = (2, 3), (0.03, 0.1, 0.2, 0.4, 1.0, np.inf)
COOLING = {"heating": 0, "transient": 0, "T_rot_start": 0}


class Regime(NamedTuple):
    r: tuple[float, ...]
    rtm: tuple[float, ...]
    run: dict
    stops: tuple[int, ...]  # collisions per particle at which a cooling run is compared


REGIMES = {
    "driven": Regime((0, 0.3, 0.6, 0.9), (-0.5, 0.4, 1), {"n": 10_000, "collisions": 300, "kicks": 8}, (0,)),
    "cooling": Regime(
        (0.6, 0.8, 0.9, 0.95, 0.99),
        (-0.5, 0.4, 1),
        COOLING | {"n": 200_000, "collisions": 40},
        (5, 10, 20, 40),
    ),
    "long cooling": Regime(
        (0.6, 0.8, 0.9, 0.95, 0.99), (0.4,), COOLING | {"n": 100_000, "collisions": 160}, (80, 160)
    ),
}
FAR = 1e-3  # of the starting T_tr


def compare(gas, solve, T_tr, R):
    """Whether S warns, its weighted cumulants, and for S and E the larger error of T_tr and R, in percent."""

    def error(state):
        return 100 * max(abs(np.ravel(state.T_tr)[-1] / T_tr - 1), abs(np.ravel(state.R)[-1] / R - 1))

    with warnings.catch_warnings(record=True, action="always", category=ValidityWarning) as caught:
        S = solve(model="S")
    size = np.max(weighted_size({name: getattr(S, name) for name in POWERS}, S.R, gas.q))
    return bool(caught), size, error(S), error(solve(model="E"))


def driven(gas, record, stops):
    measured = record["results"]["T_tr"], record["results"]["R"]
    yield stops[0], "driven", *compare(gas, functools.partial(steady_state, gas), *measured)


def cooling(gas, record, stops):
    series = {name.removesuffix("_series"): np.array(values) for name, values in record["arrays"].items()}
    for stop in stops:
        last = np.abs(series["collisions"] - stop).argmin()
        T_tr, solve = (
            series["T_tr"][last],
            functools.partial(evolve, gas, series["time"][: last + 1], heating=0),
        )
        kind = "cooled far, finite mu" if T_tr < FAR and gas.mu < np.inf else "other cooling"
        yield stop, kind, *compare(gas, solve, T_tr, series["T_rot"][last] / T_tr)


def measure(folder):
    cases = [
        (regime, {"dim": dim, "r": r, "mu": mu, "rtm": rtm})
        for regime, plan in REGIMES.items()
        for dim, rtm, r, mu in itertools.product(DIMS, plan.rtm, plan.r, MU)
    ]
    points = [point(gas | REGIMES[regime].run | {"engine": "dsmc"}, seed=0) for regime, gas in cases]
    records = run_points(points, folder / "points", arrays=True, progress=True).records
    rows = [
        (regime, *gas.values(), *found)
        for (regime, gas), record in zip(cases, records, strict=True)
        for found in (driven if regime == "driven" else cooling)(Gas(**gas), record, REGIMES[regime].stops)
    ]
    return np.rec.fromrecords(rows, names="regime,dim,r,mu,rtm,stop,kind,warns,cumulants,S,E")


def tabulate(table):
    groups = {
        f"{kind}, cumulants {low:g} to {high:g}": (table.kind == kind)
        & (table.cumulants > low)
        & (table.cumulants <= high)
        for kind in np.unique(table.kind)
        for low, high in itertools.pairwise((0, 0.2, 0.5, np.inf))
    } | {"all without a warning": ~table.warns, "all with a warning": table.warns}
    print(f"{'':46}cases   error of S, %: median  largest   error of E, %: median  largest")
    for name, chosen in groups.items():
        if len(part := table[chosen]):
            errors = "".join(f"{np.median(part[model]):24.1f}{part[model].max():9.1f}" for model in "SE")
            print(f"{name:46}{len(part):5}{errors}")


def draw_map(table, path):
    """Each cell is the end of a run, for rtm = 0.4. The table covers the other values too."""
    figure, panels = new_figure(len(REGIMES), len(DIMS))
    figure.set_size_inches(10.5, 5.6)
    colours = ListedColormap(["#dcecf7", "#92c5de", "#fee090", "#f4a582", "#d6604d"])
    scale = BoundaryNorm([0, 1, 2, 5, 20, 1e300], colours.N)
    for panel, (dim, (regime, plan)) in zip(panels, itertools.product(DIMS, REGIMES.items()), strict=True):
        chosen = (table.regime == regime) & (table.dim == dim) & (table.rtm == 0.4)
        cells = table[chosen & (table.stop == plan.stops[-1])].reshape(-1, len(MU))
        panel.imshow(cells.S, colours, scale, origin="lower", aspect="auto")
        for (row, column), cell in np.ndenumerate(cells):
            text = ">99" if cell.S > 99 else f"{cell.S:.{int(cell.S < 10)}f}"
            text = f"[{text}]" if cell.warns else text
            panel.text(column, row, text, ha="center", va="center", size=9)
        panel.set_xticks(range(len(MU)), [f"{mu:g}".replace("inf", "∞") for mu in MU])
        panel.set_yticks(range(len(cells)), plan.r)
        what = regime if regime == "driven" else f"cooled for {plan.stops[-1]} collisions"
        panel.set_title(f"{dim}D, {what}", size=10)
        panel.tick_params(length=0, labelsize=9)
    figure.supxlabel(LABELS["mu"])
    figure.supylabel(LABELS["r"])
    figure.suptitle(f"Error of model S against DSMC at {LABELS['rtm']} = 0.4, in percent; [ ] where it warns")
    figure.savefig(path, dpi=100)


if __name__ == "__main__":
    warnings.simplefilter("ignore", ValidityWarning)
    folder = Path(sys.argv[1])
    table = measure(folder)
    tabulate(table)
    draw_map(table, folder / "closure-map.png")
