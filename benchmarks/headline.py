"""The README's figure: what friction does to a gas, by theory and by event-driven runs.

python benchmarks/headline.py docs/images/headline.png
"""

import sys

import numpy as np
from matplotlib.collections import EllipseCollection

from roughgas import Gas, simulate, steady_state
from roughgas.plotting import ROTATION, TRANSLATION, new_figure, save_figure

CONTACT = {"r": 0.9, "rtm": 0.4, "diameter": 1}


def draw_grains(panel):
    grains = simulate(Gas(mu=0.3, nu=0.4, **CONTACT), shear_rate=1, n=400, collisions=60).particles
    spin = grains.spins
    discs = EllipseCollection(
        1, 1, 0, units="xy", offsets=grains.positions, offset_transform=panel.transData, cmap="RdBu_r"
    )
    discs.set(array=spin, clim=np.array([-2, 2]) * spin.std(), edgecolor="0.3", linewidth=0.3)
    panel.add_collection(discs)
    panel.set(xlim=(0, grains.box), ylim=(0, grains.box), xticks=[], yticks=[], aspect=1)
    panel.set_title("Sheared grains, coloured by spin", size=10)


def main(out):
    figure, (grains, temperatures, stress) = new_figure(3, width_ratios=[0.85, 1, 1])
    figure.set_size_inches(11, 3.5)
    draw_grains(grains)
    mu, tried = np.geomspace(0.003, 3, 60), np.geomspace(0.005, 2, 7)
    theory = steady_state(Gas(mu=mu, nu=0.3, dim=3, **CONTACT), shear_rate=1, model="S")
    runs = [simulate(Gas(mu=each, nu=0.3, dim=3, **CONTACT), shear_rate=1, n=1000) for each in tried]
    for name, words, colour in (("T_tr", "translation", TRANSLATION), ("T_rot", "spin", ROTATION)):
        temperatures.semilogx(mu, getattr(theory, name), color=colour, label=words)
        temperatures.plot(tried, [getattr(run, name) for run in runs], "ko", markersize=4.5)
    stress.semilogx(mu, -theory.stress[0, 1] / theory.pressure, color=TRANSLATION, label="theory")
    stress.plot(
        tried, [-run.stress[0, 1] / run.pressure for run in runs], "ko", markersize=4.5, label="simulation"
    )
    temperatures.set(ylabel="temperature, at unit shear rate", ylim=(0, None))
    stress.set(ylabel="shear stress / pressure")
    for panel in (temperatures, stress):
        panel.set_xlabel("friction coefficient")
        panel.set_title("Sheared spheres, 30% by volume, restitution 0.9", size=10)
        panel.legend(frameon=False)
    save_figure(figure, out)


if __name__ == "__main__":
    main(sys.argv[1])
