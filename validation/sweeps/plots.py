"""The picture of a sweep: curves while they are few, and maps for two parameters with many values each."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import xarray as xr
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from roughgas.numeric.errors import Array
from roughgas.plotting import ENGINE_STYLE, MODEL_STYLE, gas_title, label, literal, new_figure
from roughgas.validation.sweeps.grid import RUN

Style = dict[str, Any]  # matplotlib's keywords
MOST_CURVES = 8  # that colours can tell apart
MOST_MARKED = 20  # values, up to which a curve shows where it was computed
MOST_SPECIES = 4  # that get a row of panels each
SHARED = ("engine", "model", "replica")  # they vary within a picture


class Quantity(NamedTuple):
    label: str
    theory: dict[str, xr.DataArray]  # by model
    runs: dict[str, tuple[xr.DataArray, xr.DataArray]]  # by engine, with their errors


def sweep_figure(data: xr.Dataset) -> Figure | None:
    """None if nothing varies or too much does, or if there is nothing to draw."""
    varied = [str(name) for name in data.error.dims if name not in SHARED]
    numbers = [name for name in varied if data[name].dtype.kind in "if"]
    data = data.sortby(numbers).expand_dims([name for name in SHARED if name not in data.dims])
    if not varied or not (quantities := list(_quantities(data))):
        return None
    across = max(varied, key=lambda name: (name in numbers and name != "dim", data.sizes[name]))
    others = [name for name in varied if name != across]
    if math.prod(data.sizes[name] for name in others) <= MOST_CURVES:
        figure = _curves(data, quantities, across, others)
    elif len(varied) == len(numbers) == 2:
        figure = _maps(data, quantities, *varied)
    else:
        return None
    fixed = {str(name): one.item() for name, one in data.coords.items() if not one.ndim}
    named = {name: value for name, value in fixed.items() if name == "n" or name not in RUN}
    figure.suptitle(gas_title(named, varied, round(figure.get_figwidth() / 4.5)), fontsize="medium")
    return figure


def _quantities(data: xr.Dataset) -> Iterator[Quantity]:
    """Those that have a value anywhere, with no model or engine that has none."""
    places: list[tuple[str, str, dict[str, object], int]] = [(label(k), k, {}, 1) for k in ("T_tr", "R")]
    if "i" in data.dims:
        places += [("pressure", "pressure", {}, 1), ("shear stress", "stress", {"i": "x", "j": "y"}, -1)]
    if "species" in data.dims:
        places += [
            (f"{label(name)} of species {number}", f"species_{name}", {"species": number}, 1)
            for number in data.species.values[:MOST_SPECIES]
            for name in ("T_tr", "T_rot")
        ]
    for text, name, place, sign in places:
        models = data[f"theory_{name}"].sel(place).isel(engine=0, replica=0)
        theory = {model: sign * models.sel(model=model) for model in data.model.values.tolist()}
        runs = {}
        for engine in data.engine.values.tolist() if name in data else ():
            values, errors = (
                data[k].sel(place | {"engine": engine}).isel(model=0) for k in (name, f"{name}_err")
            )
            count = values.count("replica").where(lambda count: count > 0)
            runs[engine] = sign * values.sum("replica") / count, (errors**2).sum("replica") ** 0.5 / count
        theory = {model: values for model, values in theory.items() if np.isfinite(values).any()}
        runs = {engine: pair for engine, pair in runs.items() if np.isfinite(pair[0]).any()}
        if theory or runs:
            yield Quantity(text, theory, runs)


def _panels(count: int, columns: int) -> tuple[Figure, list[Axes]]:
    figure, panels = new_figure(min(count, columns), math.ceil(count / columns))
    for unused in panels[count:]:
        unused.remove()
    return figure, panels[:count]


def _text(value: float | str) -> str:
    return literal(value[:30]) if isinstance(value, str) else f"{value:.4g}".replace("inf", "∞")


def _spans_decades(values: Array) -> bool:
    """Whether the positive, finite values lie more evenly on a logarithmic axis than on a linear one."""
    inner = np.unique(values[np.isfinite(values) & (values > 0)])
    if len(inner) < 3 or (values < 0).any() or inner[-1] < 10 * inner[0]:
        return False
    return bool(
        np.diff(np.log(inner)).max() / np.log(inner[-1] / inner[0]) < np.diff(inner).max() / np.ptp(inner)
    )


def _place(panel: Axes, side: str, name: str, values: Array) -> Array:
    """Set up an axis and return the positions on it. Values that no scale can hold are set out evenly."""
    panel.set(**{f"{side}label": label(name)})
    if name not in ("dim", "law") and np.isfinite(values).all():
        logarithmic = _spans_decades(values)
        if not logarithmic or values[0] > 0:
            panel.set(**{f"{side}scale": "log" if logarithmic else "linear"})
            return values
    step = 1 + len(values) // 8
    ticks = [*range(0, len(values) - step, step), len(values) - 1]
    getattr(panel, f"set_{side}ticks")(ticks, list(map(_text, values[ticks].tolist())))
    return np.arange(len(values), dtype=float)


def _curves(data: xr.Dataset, quantities: Sequence[Quantity], across: str, others: Sequence[str]) -> Figure:
    """Dashes tell the models and symbols the engines; so do colours, unless other parameters need them."""
    figure, panels = _panels(len(quantities), 2)
    cases = [
        dict(zip(others, one, strict=True)) for one in itertools.product(*(data[k].values for k in others))
    ]
    colours = colormaps["viridis"](np.linspace(0, 0.85, len(cases)))
    marker = {"marker": "." if data.sizes[across] < MOST_MARKED else ""}
    dashes = itertools.cycle(("-", "--", ":", "-.", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2))))
    lines: dict[str, Style] = {
        model: marker | ({"color": "black"} if others else MODEL_STYLE.get(model, {})) | {"linestyle": dash}
        for model, dash in zip(data.model.values.tolist(), dashes, strict=False)
    }
    keys: dict[str, Style] = {}
    for panel, quantity in zip(panels, quantities, strict=True):
        x = _place(panel, "x", across, data[across].values)
        for case, colour in zip(cases, colours, strict=True):
            tint: Style = {"color": colour} if others else {}
            for model, values in quantity.theory.items():
                panel.plot(x, values.sel(case), **lines[model] | tint)
                keys[f"model {model}"] = lines[model]
            for engine, (values, errors) in quantity.runs.items():
                panel.errorbar(x, values.sel(case), errors.sel(case), **ENGINE_STYLE[engine] | tint)
                keys[ENGINE_STYLE[engine]["label"]] = {
                    k: v for k, v in ENGINE_STYLE[engine].items() if k != "capsize"
                }
        panel.set(ylabel=quantity.label, yscale=_scale(*_limits(quantity)))
    for case, colour in zip(cases, colours, strict=True) if others else ():
        keys[", ".join(f"{label(name)} = {_text(value)}" for name, value in case.items())] = {"color": colour}
    handles = [Line2D([], [], **style) for style in keys.values()]
    figure.legend(handles, keys, loc="outside lower center", ncols=2 * min(len(panels), 2), frameon=False)
    return figure


def _edges(centres: Array, logarithmic: bool) -> Array:
    x = np.log(centres) if logarithmic else centres
    edges = np.concatenate([[1.5 * x[0] - x[1] / 2], (x[1:] + x[:-1]) / 2, [1.5 * x[-1] - x[-2] / 2]])
    return np.exp(edges) if logarithmic else edges


def _maps(data: xr.Dataset, quantities: Sequence[Quantity], up: str, across: str) -> Figure:
    """For each quantity: the theory, each engine, and how far each engine is from each model."""
    rows = []
    for quantity in quantities:
        theory = {f"model {model}": values for model, values in quantity.theory.items()}
        runs = {ENGINE_STYLE[engine]["label"]: values for engine, (values, _) in quantity.runs.items()}
        low, high = _limits(quantity)
        scale: Style = {"vmin": low, "vmax": high, "norm": _scale(low, high)}
        maps = [(f"{quantity.label}, {name}", values, scale) for name, values in (theory | runs).items()]
        for engine, model in itertools.product(runs, theory):
            gap = 100 * (runs[engine] / theory[model].where(theory[model] > 0) - 1)
            if np.isfinite(widest := float(abs(gap).max())):
                scale = {"vmin": -widest, "vmax": widest, "cmap": "coolwarm"}
                maps.append((f"{quantity.label}, deviation of {engine} from {model}, %", gap, scale))
        rows.append(maps)
    figure, panels = _panels(sum(map(len, rows)), max(2, *map(len, rows)))
    for panel, (title, values, scale) in zip(panels, itertools.chain(*rows), strict=True):
        x = _edges(_place(panel, "x", across, data[across].values), panel.get_xscale() == "log")
        y = _edges(_place(panel, "y", up, data[up].values), panel.get_yscale() == "log")
        figure.colorbar(panel.pcolormesh(x, y, values.transpose(up, across).values, **scale), ax=panel)
        gaps = [word for word, test in (("infinite", np.isinf), ("no value", np.isnan)) if test(values).any()]
        panel.set_title(title + (f"\nwhite: {' or '.join(gaps)}" if gaps else ""), fontsize="medium")
    return figure


def _limits(quantity: Quantity) -> tuple[float, float]:
    drawn = [*quantity.theory.values(), *(values for values, _ in quantity.runs.values())]
    values = np.concatenate([one.values[np.isfinite(one.values)] for one in drawn])
    return values.min(), values.max()


def _scale(low: float, high: float) -> str:
    return "log" if 0 < 100 * low < high else "linear"
