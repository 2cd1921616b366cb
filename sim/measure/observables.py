"""The table of what a run measures. Its attributes, JSON keys, printed rows and stored variables follow."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric.errors import Array
from roughgas.sim.settings import Settings

Rows = NDArray[np.void]  # records.ROW: sums over the stretches of a run, in reduced units
Column = Callable[[Rows, Settings], Array]


def field(name: str, factor: float = 1.0) -> Column:
    return lambda rows, _: factor * rows[name]


class Observable(NamedTuple):
    """An average: the total of `sums` over that of `weights`."""

    meaning: str
    sums: Column
    weights: Column = field("sampled")
    memory: str = "shape"  # which of relaxation.Times is its longest correlation time
    flow: Column | None = None  # how far `sums` move with the share of T_tr that long waves hold
    unit: Callable[[Settings], float] = lambda _: 1.0  # takes it to the user's units
    series: bool = False  # whether it is also given over time


_TIME, _COLLISIONS = field("duration"), field("collisions")
OBSERVABLES = {
    "T_tr": Observable(
        "translational temperature", field("T_tr"), _TIME, "T_tr", field("T_tr"), lambda s: s.temperature_unit
    ),
    "T_rot": Observable(
        "rotational temperature", field("T_rot"), _TIME, "slowest", unit=lambda s: s.temperature_unit
    ),
    "R": Observable("T_rot / T_tr", field("T_rot"), field("T_tr"), "slowest", field("T_rot")),
    "Z": Observable(
        "pressure / (number density * T_tr)",
        lambda rows, _: rows["T_tr"] + rows["virial"],
        field("T_tr"),
        flow=field("virial"),
    ),
    "a20": Observable("fourth cumulant of the velocity", field("a20"), series=True),
    "a11": Observable("correlation of speed and spin", field("a11"), series=True),
    "a02": Observable("fourth cumulant of the spin", field("a02"), memory="spin", series=True),
    "a00": Observable("correlation of the directions of velocity and spin", field("a00"), series=True),
    "sliding_share": Observable("share of collisions that slide", field("sliding"), _COLLISIONS),
    "mean_rt": Observable("mean tangential restitution", field("rt"), _COLLISIONS),
    "collision_rate": Observable(
        "collisions per particle and time",
        lambda rows, settings: rows["collisions"] * (2 / settings.n),
        _TIME,
        "T_tr",
        unit=lambda s: 1 / s.time_unit,
    ),
    "cooling_rate": Observable(
        "collisional -dln(T_tr)/dt / (G sqrt(T_tr))",
        field("loss"),
        lambda rows, settings: rows["T_tr_32"] * (2 * settings.frequency),
        flow=field("loss", 1.5),
    ),
}
FACTS = {
    "tc_share": "share of collisions that the TC rule made elastic",
    "stationary": "whether the averages are those of a steady or scaling state",
    "relaxation_collisions": "relaxation time of the temperatures, in collisions per particle",
    "transient": "collisions per particle before measuring",
    "collisions": "pair collisions measured",
    "seconds": "wall time of the measured stretch",
}
