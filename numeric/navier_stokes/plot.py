"""The transport coefficients against the volume fraction."""

from collections.abc import Mapping, Sequence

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


def draw(gas: Gas, words: str, states: Sequence[State], path: Name | None, axes: object) -> Figure:
    """The `states` are a curve for the gas, one for smooth particles, and the gas's own points."""
    figure, panels = new_figure(2, 2, axes=axes)
    for panel, (title, curves) in zip(panels, PANELS.items(), strict=True):
        for (name, legend), color in zip(curves.items(), COLORS, strict=False):
            for state, style in zip(states, ("-", "--", "o"), strict=True):
                values = state[name] * (state["n"] / state["T_tr"] if name == "dufour" else 1)
                text = (legend or "with friction") if style == "-" else None
                panel.plot(state["nu"], values, style, color=color, label=text, markersize=4)
        panel.plot([], [], "--", color="gray", label="smooth, same $r$")
        panel.set(xlabel=rf"{'volume' if gas.dim == 3 else 'area'} fraction $\nu$", ylabel=title, xlim=0)
        panel.legend(frameon=False)
    title = f"{gas_title(gas, without=['nu'])}\n{words}"
    if axes is None:
        figure.suptitle(title)
    else:
        panels[0].set_title(title, fontsize="small")
    return finish(figure, path)
