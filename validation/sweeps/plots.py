"""The picture of a sweep: curves for one varied number, maps for two."""

import itertools
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from roughgas.validation.plotting import ENGINE_STYLE, LABELS, MODEL_STYLE, new_figure

QUANTITIES = ("T_tr", "R")


def sweep_figure(data: xr.Dataset) -> Figure | None:
    """None unless one or two numbers vary. Engines, models and replicas share a picture."""
    varied = [str(name) for name in data.error.dims if name not in ("engine", "model", "replica")]
    if len(varied) not in (1, 2):
        return None
    data = data.sortby(varied)
    data = data.expand_dims([name for name in ("engine", "model", "replica") if name not in data.dims])
    figure = _curves(data, *varied) if len(varied) == 1 else _maps(data, *varied)
    shown = [
        name for name in ("r", "mu", "rtm", "nu", "dim", "n") if name in data.coords and name not in varied
    ]
    figure.suptitle(
        ",  ".join(f"{LABELS[name]} = {data[name].item():g}" for name in shown), fontsize="medium"
    )
    return figure


def _theory(data: xr.Dataset, name: str, model: str) -> xr.DataArray:
    return data[f"theory_{name}"].sel(model=model).isel(engine=0, replica=0)


def _simulated(data: xr.Dataset, name: str, engine: str) -> tuple[xr.DataArray, xr.DataArray]:
    """The mean over replicas, and its error."""
    runs = data.sel(engine=engine).isel(model=0)
    count = runs[name].count("replica")
    count = count.where(count > 0)
    return runs[name].sum("replica") / count, (runs[f"{name}_err"] ** 2).sum("replica") ** 0.5 / count


def _engines(data: xr.Dataset) -> list[str]:
    return data.engine.values.tolist() if "T_tr" in data else []


def _spans_decades(values: Any) -> bool:
    """Whether the positive, finite values lie more evenly on a logarithmic axis than on a linear one."""
    inner = np.unique(values[np.isfinite(values) & (values > 0)])
    if len(inner) < 3 or (values < 0).any() or inner[-1] < 10 * inner[0]:
        return False
    return bool(
        np.diff(np.log(inner)).max() / np.log(inner[-1] / inner[0]) < np.diff(inner).max() / np.ptp(inner)
    )


def _place(panel: Any, side: str, name: str, values: Any) -> Any:
    """Set up an axis and return the positions on it. Values that no scale can hold are set out evenly."""
    logarithmic = _spans_decades(values)
    panel.set(**{f"{side}label": LABELS.get(name, name)})
    if np.isinf(values).any() or (logarithmic and values[0] == 0) or name == "dim":
        step = 1 + len(values) // 8
        ticks = [*range(0, len(values) - step, step), len(values) - 1]
        labels = [f"{value:.3g}".replace("inf", "∞") for value in values[ticks]]
        getattr(panel, f"set_{side}ticks")(ticks, labels)
        return np.arange(len(values))
    panel.set(**{f"{side}scale": "log" if logarithmic else "linear"})
    return values


def _curves(data: xr.Dataset, across: str) -> Figure:
    figure, panels = new_figure(len(QUANTITIES))
    for panel, name in zip(panels, QUANTITIES, strict=True):
        x = _place(panel, "x", across, data[across].values)
        for model in data.model.values.tolist():
            marker = "." if len(x) < 20 else ""
            panel.plot(
                x, _theory(data, name, model), marker=marker, label=f"model {model}", **MODEL_STYLE[model]
            )
        for engine in _engines(data):
            panel.errorbar(x, *_simulated(data, name, engine), **ENGINE_STYLE[engine])
        panel.set_ylabel(LABELS[name])
    panels[0].legend(frameon=False)
    return figure


def _edges(centres: Any, logarithmic: bool) -> Any:
    x = np.log(centres) if logarithmic else centres
    edges = np.concatenate([[1.5 * x[0] - x[1] / 2], (x[1:] + x[:-1]) / 2, [1.5 * x[-1] - x[-2] / 2]])
    return np.exp(edges) if logarithmic else edges


def _maps(data: xr.Dataset, up: str, across: str) -> Figure:
    """One row for each quantity: the theory, each engine, and how far each engine is from each model."""
    models, engines = data.model.values.tolist(), _engines(data)
    figure, panels = new_figure(len(models) + len(engines) * (1 + len(models)), len(QUANTITIES))
    maps: list[tuple[str, xr.DataArray, dict[str, Any]]] = []
    for name in QUANTITIES:
        theory = {f"model {model}": _theory(data, name, model) for model in models}
        simulated = {ENGINE_STYLE[engine]["label"]: _simulated(data, name, engine)[0] for engine in engines}
        low, high = _limits(*theory.values(), *simulated.values())
        scale = {"vmin": low, "vmax": high, "norm": "log" if 0 < 100 * low < high else "linear"}
        maps += [
            (f"{LABELS[name]}, {label}", values, scale) for label, values in (theory | simulated).items()
        ]
        for engine, model in itertools.product(simulated, theory):
            gap = 100 * (simulated[engine] / theory[model].where(theory[model] > 0) - 1)
            widest = _limits(abs(gap))[1]
            scale = {"vmin": -widest, "vmax": widest, "cmap": "coolwarm"}
            maps.append((f"{LABELS[name]}, deviation of {engine} from {model}, %", gap, scale))
    for panel, (title, values, scale) in zip(panels, maps, strict=True):
        x = _edges(_place(panel, "x", across, data[across].values), panel.get_xscale() == "log")
        y = _edges(_place(panel, "y", up, data[up].values), panel.get_yscale() == "log")
        figure.colorbar(panel.pcolormesh(x, y, values.transpose(up, across).values, **scale), ax=panel)
        panel.set_title(title, fontsize="medium")
    return figure


def _limits(*maps: xr.DataArray) -> tuple[float, float]:
    values = np.concatenate([one.values.ravel() for one in maps])
    values = values[np.isfinite(values)]
    return (values.min(), values.max()) if values.size else (0.0, 1.0)
