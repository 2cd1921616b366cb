"""The transport coefficients against the volume fraction."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from roughgas.numeric.errors import Real
from roughgas.numeric.gas import Gas
from roughgas.plotting import ROTATION, TRANSLATION, Name, finish, gas_title, new_figure

PANELS = {
    "pressure": {"pressure": ""},
    "viscosity": {"shear_viscosity": "shear", "bulk_viscosity": "bulk", "spin_viscosity": "spin"},
    "conductivity": {"conductivity": "conductivity", "dufour": r"Dufour term $\times\ n / T_\mathrm{tr}$"},
    "dissipation rate": {"dissipation_rate": ""},
}
COLORS = (TRANSLATION, ROTATION, "#009E73")
State = Mapping[str, Real]


def draw(
    gas: Gas, words: str, rough: State, smooth: State, own: State, path: Name | None, axes: object
) -> Figure:
    """Curves for the gas and for smooth particles, and a dot for each of the gas's `own` states."""
    figure, panels = new_figure(2, 2, axes=axes)
    for panel, (title, curves) in zip(panels, PANELS.items(), strict=True):
        for (name, legend), color in zip(curves.items(), COLORS, strict=False):
            for state, style in ((rough, "-"), (smooth, "--"), (own, "o")):
                values = state[name] * (state["n"] / state["T_tr"] if name == "dufour" else 1)
                text = {"-": legend or "with friction", "--": "" if legend else "smooth, same $r$"}
                panel.plot(state["nu"], values, style, color=color, label=text.get(style), markersize=4)
        panel.set(xlabel=rf"{'volume' if gas.dim == 3 else 'area'} fraction $\nu$", ylabel=title, xlim=0)
        panel.legend(frameon=False)
    title = f"{gas_title(gas, without=['nu'])}\n{words}"
    if axes is None:
        figure.suptitle(title)
    else:
        panels[0].set_title(title, fontsize="small")
    return finish(figure, path)
