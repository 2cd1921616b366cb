"""The picture of a run: its series, its distributions, and its particles."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import Collection, EllipseCollection
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from roughgas.numeric.errors import Array
from roughgas.plotting import ROTATION, TRANSLATION, finish, gas_title, label, new_figure
from roughgas.sim.files.writing import Name
from roughgas.sim.frames import Particles
from roughgas.sim.measure.analysis import Results
from roughgas.sim.settings import Settings

MOST_SHOWN = 20_000  # particles: more would be smaller than a pixel
MOST_DRAWN = 2000  # one by one, in a PDF or SVG
SLAB_COVER = 0.4  # of the picture of a 3D box that the spheres in its front slab fill
FEW_SPECIES = 4  # that are told apart by their dashes
DASHES = ("--", ":", "-.", (0, (5, 1, 1, 1, 1, 1)))
COLOURS = (TRANSLATION, ROTATION, "#009E73", "#CC79A7")
MOST_POINTS = 100  # of a noisy curve


def _temperatures(panel: Axes, arrays: dict[str, Array], cooling: bool) -> None:
    for name, colour in (("T_tr", TRANSLATION), ("T_rot", ROTATION)):
        if not arrays[f"{name}_series"].any():
            continue
        panel.plot(arrays["time"], arrays[f"{name}_series"], color=colour, label=label(name))
        species = arrays.get(f"species_{name}_series", np.empty((0, 0))).T
        for index, values in enumerate(species):
            told = len(species) <= FEW_SPECIES
            text = f"species {index + 1}" if told and name == "T_tr" else None
            panel.plot(arrays["time"], values, color=colour, lw=0.7, ls=DASHES[index * told], label=text)
    if cooling and len(arrays["time"]) > 2:
        panel.set_xscale("log", nonpositive="mask")
        panel.set_yscale("log", nonpositive="mask")
        late = arrays["time"][-1] / np.array([min(3, arrays["time"][-1] / arrays["time"][1]), 1])
        guide = 1.5 * arrays["T_tr_series"][-1] * (late[1] / late) ** 2
        panel.plot(late, guide, color="gray", ls=":", label="Haff's $t^{-2}$")
    else:
        panel.set_ylim(bottom=0)
    panel.set(xlabel="time", ylabel="temperature")


def _smoothed(panel: Axes, arrays: dict[str, Array], curves: dict[str, Array], title: str) -> None:
    """Noisy series over the collisions, as means of neighbouring samples."""
    x = arrays["collisions_series"]
    blocks = np.arange(len(x)) // math.ceil(len(x) / MOST_POINTS)
    for (text, y), colour in zip(curves.items(), COLOURS, strict=False):
        panel.plot(
            *(np.bincount(blocks, each) / np.bincount(blocks) for each in (x, y)),
            color=colour,
            lw=1,
            label=text,
        )
    panel.set(xlabel="collisions per particle", ylabel=title)


def _cumulants(panel: Axes, arrays: dict[str, Array], dim: int) -> None:
    names = ["a20", "a02", "a11", "a00"][: dim + 1 if arrays["T_rot_series"].any() else 1]
    _smoothed(
        panel, arrays, {f"$a_{{{name[1:]}}}$": arrays[f"{name}_series"] for name in names}, "fourth cumulants"
    )
    if panel.dataLim.ymax > 1:
        panel.set_yscale("symlog", linthresh=0.1)


def _stress(panel: Axes, arrays: dict[str, Array], dim: int) -> None:
    entries = [*((axis, axis) for axis in range(dim)), (0, 1)]
    curves = {
        "xyz"[i] + "xyz"[j]: arrays["stress_series"][:, i, j] / arrays["pressure_series"] for i, j in entries
    }
    _smoothed(panel, arrays, curves, "stress / pressure")


def _density(panel: Axes, x: Array, arrays: dict[str, Array], name: str, text: str, colour: str) -> None:
    value, error = arrays[f"{name}_density"], arrays[f"{name}_density_err"]
    if (seen := value > 1.5 * error).any():
        panel.errorbar(x[seen], value[seen], error[seen], fmt="o", ms=2.5, lw=0.7, color=colour, label=text)


def _distributions(speeds: Axes, angles: Axes, arrays: dict[str, Array]) -> None:
    x = arrays["velocity"]
    _density(speeds, x, arrays, "velocity", "velocity", TRANSLATION)
    _density(speeds, x, arrays, "spin", "spin", ROTATION)
    x = x[abs(x) <= 4.5]
    speeds.plot(x, np.exp(-(x**2) / 2) / math.sqrt(2 * math.pi), color="gray", ls=":", label="Gaussian")
    speeds.set(xlabel="one component / its root mean square", ylabel="probability density", yscale="log")
    _density(angles, np.degrees(arrays["gamma"]), arrays, "gamma", "of the contact points", ROTATION)
    _density(angles, np.degrees(arrays["gamma"]), arrays, "gamma12", "of the centres", TRANSLATION)
    angles.set(xlabel="impact angle in degrees (180 is head-on)", ylabel="probability density per radian")


def _particles(panel: Axes, particles: Particles, nu: float) -> None:
    """In space; or, since DSMC has no positions, in the plane of velocities."""
    assert particles.radius is not None and particles.box
    spin = particles.spins.reshape(len(particles), -1)[:, -1]
    reach = float(np.quantile(abs(spin), 0.98)) or 1.0
    marks: Collection
    if particles.positions is None:
        vx, vy = particles.velocities[:MOST_SHOWN, :2].T
        marks = panel.scatter(vx, vy, c=spin[:MOST_SHOWN], s=9, lw=0.2, ec="0.3")
        panel.set(xlabel="$v_x$", ylabel="$v_y$")
    else:
        x, depth = particles.positions, particles.box
        if x.shape[1] == 3:
            depth = min(4 / 3 * particles.radius.mean() * SLAB_COVER / nu, depth)
        side = particles.box * min(math.sqrt(MOST_SHOWN / len(x) * particles.box / depth), 1)
        shown = np.flatnonzero((x < [side, side, depth][: x.shape[1]]).all(axis=1))
        shown = shown[np.argsort(-x[shown, -1])]
        size = 2 * particles.radius[shown]
        marks = EllipseCollection(
            size,
            size,
            0,
            units="xy",
            offsets=x[shown, :2],
            offset_transform=panel.transData,
            array=spin[shown],
        )
        marks.set(edgecolor="0.3", linewidth=min(10 / math.sqrt(len(shown) + 1), 0.5))
        panel.add_collection(marks)
        slab = f" (z below {depth:.3g})" if depth < particles.box else ""
        panel.set(xlim=(0, side), ylim=(0, side), xlabel=f"x{slab}", ylabel="y")
    marks.set(cmap="coolwarm", clim=(-reach, reach), rasterized=len(particles) > MOST_DRAWN)
    panel.set_aspect("equal")
    panel.figure.colorbar(marks, ax=panel, label="spin about z", extend="both")


def plot_run(
    settings: Settings, results: Results, particles: Particles, path: Name | None, axes: ArrayLike | None
) -> Figure:
    figure, (temperatures, middle, shape, speeds, angles, last) = new_figure(3, 2, axes)
    arrays = results.arrays
    _temperatures(temperatures, arrays, settings.cooling)
    if settings.driving.shear_rate or not arrays["R_series"].any():
        _stress(middle, arrays, settings.gas.dim)
    else:
        middle.plot(arrays["collisions_series"], arrays["R_series"], color=COLOURS[2], lw=0.8, label="$R$")
        if results.values["stationary"]:
            middle.axhline(float(results.values["R"]), color="black", lw=0.8, label="average")
        middle.set(xlabel="collisions per particle", ylabel=f"{label('T_rot')} / {label('T_tr')}")
    _cumulants(shape, arrays, settings.gas.dim)
    _distributions(speeds, angles, arrays)
    _particles(last, particles, settings.gas.nu)
    for panel in (temperatures, middle, shape, speeds, angles):
        if panel.get_legend_handles_labels()[0]:
            panel.legend(fontsize="small", framealpha=0.8)
    title = gas_title(settings.system.flat() | {"n": settings.n, "engine": settings.engine}, columns=3)
    if axes is None:
        figure.suptitle(title)
    else:
        middle.set_title(title, fontsize="small")
    return finish(figure, path)
