"""The table of what a run measures. Its attributes, JSON keys, printed rows and stored variables follow."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric.errors import Array
from roughgas.numeric.mixture import Mixture
from roughgas.sim.settings import Settings

Rows = NDArray[np.void]  # records.ROW: sums over the stretches of a run, in reduced units
Column = Callable[[Rows, Settings], Array]


def field(name: str, factor: float = 1.0) -> Column:
    return lambda rows, _: factor * rows[name]


def per_row(values: Array, factors: Array) -> Array:
    """Each row's values, however many, times that row's factor."""
    return (values.T * factors).T


SNAPSHOTS = field("sampled")


class Observable(NamedTuple):
    """An average: the total of `sums` over that of `weights`. The defaults suit a pure number in a snapshot.

    A cooling gas is recorded in units of its momentary T_tr, and what has a `power` is given at the end.
    """

    meaning: str
    sums: Column
    weights: Column = SNAPSHOTS
    memory: str = "shape"  # which of relaxation.Times is its longest correlation time
    flow: Column | None = None  # how far `sums` move with the share of T_tr that long waves hold
    power: float = 0.0  # of T_tr that it scales with
    unit: Callable[[Settings], float] = lambda _: 1.0  # takes it to the user's units
    axes: tuple[str, ...] = ()  # if it is more than one number
    series: bool = True  # whether it is also given over time
    instant: Column | None = None  # at the end of each row, over T_tr**power; else the row's mean stands in
    of_spins: bool = False  # whether its `instant` rises as energy passes from translation to spin
    chance: Callable[[int, int], float] | None = None  # n times its variance in a Maxwellian, by d and k


_TIME = field("duration")


def _under_the_law(rows: Rows, _: Settings) -> Array:
    """The collisions that the TC rule has left alone."""
    return rows["collisions"] - rows["tc"]


def _stress(rows: Rows, settings: Settings) -> Array:
    both = per_row(rows["kinetic"], rows["T_tr"] / rows["sampled"]) + rows["impulse"]
    return both[:, : settings.gas.dim, : settings.gas.dim]


def _pressure_unit(settings: Settings) -> float:
    return settings.temperature_unit * settings.density / settings.length_unit**settings.gas.dim


def _by_species(name: str, whole: Observable) -> Observable:
    """Snapshots tell how the species share a temperature, whose mean is known at every instant."""

    def shared(column: Column | None) -> Column:
        def by_species(rows: Rows, settings: Settings) -> Array:
            assert column
            each = rows[name][:, : len(settings.counts)]
            mean = (each * settings.counts).sum(axis=1) / settings.n
            return per_row(
                np.where(mean[:, None] == 0, 1.0, each), column(rows, settings) / (mean + (mean == 0))
            )

        return by_species

    return whole._replace(
        meaning=f"{whole.meaning} of each species",
        sums=shared(whole.sums),
        instant=shared(whole.instant),
        memory="slowest",
        axes=("species",),
    )


_T_TR = Observable(
    "translational temperature",
    field("T_tr"),
    _TIME,
    memory="T_tr",
    flow=field("T_tr"),
    power=1,
    unit=lambda settings: settings.temperature_unit,
    instant=lambda rows, _: np.ones(len(rows)),
)
_T_ROT = _T_TR._replace(
    meaning="rotational temperature",
    sums=field("T_rot"),
    memory="slowest",
    flow=None,
    instant=field("R"),
    of_spins=True,
)
_PRESSURE = Observable(
    "trace of the stress over dim",
    lambda rows, _: rows["T_tr"] + rows["virial"],
    _TIME,
    memory="T_tr",
    flow=field("T_tr"),
    power=1,
    unit=_pressure_unit,
)
OBSERVABLES = {
    "T_tr": _T_TR,
    "T_rot": _T_ROT,
    "R": Observable(
        "T_rot / T_tr",
        field("T_rot"),
        field("T_tr"),
        "slowest",
        field("T_rot"),
        instant=field("R"),
        of_spins=True,
    ),
    "species_T_tr": _by_species("species_T_tr", _T_TR),
    "species_T_rot": _by_species("species_T_rot", _T_ROT),
    "pressure": _PRESSURE,
    "stress": _PRESSURE._replace(
        meaning="pressure tensor, kinetic plus collisional", sums=_stress, axes=("component", "across")
    ),
    "mean_spin": Observable(
        "mean angular velocity about z",
        field("mean_spin"),
        memory="mean_spin",
        power=0.5,
        unit=lambda settings: 1 / settings.time_unit,
    ),
    "Z": Observable(
        "pressure / (number density * T_tr)",
        _PRESSURE.sums,
        field("T_tr"),
        flow=field("virial"),
        series=False,
    ),
    "a20": Observable("fourth cumulant of the velocity", field("a20"), chance=lambda d, _: 8 / (d * (d + 2))),
    "a11": Observable("correlation of speed and spin", field("a11"), chance=lambda d, k: 4 / (d * k)),
    "a02": Observable(
        "fourth cumulant of the spin", field("a02"), memory="spin", chance=lambda _, k: 8 / (k * (k + 2))
    ),
    "a00": Observable(
        "correlation of the directions of velocity and spin", field("a00"), chance=lambda *_: 16 / 45
    ),
    "sliding_share": Observable(
        "share of collisions that slide", field("sliding"), _under_the_law, series=False
    ),
    "mean_rt": Observable("mean tangential restitution", field("rt"), _under_the_law, series=False),
    "collision_rate": Observable(
        "collisions per particle and time",
        lambda rows, settings: rows["collisions"] * (2 / settings.n),
        _TIME,
        memory="T_tr",
        power=0.5,
        unit=lambda settings: 1 / settings.time_unit,
        series=False,
    ),
    "cooling_rate": Observable(
        "collisional -dln(T_tr)/dt / (G sqrt(T_tr))",
        field("loss"),
        lambda rows, settings: rows["T_tr_32"] * (2 * settings.frequency),
        flow=field("loss", 1.5),
        series=False,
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


def observables(settings: Settings) -> dict[str, Observable]:
    """Those that a run with these settings has."""
    mixed = isinstance(settings.gas, Mixture)
    return {name: each for name, each in OBSERVABLES.items() if (mixed or "species" not in each.axes)}


def column_name(name: str, index: tuple[int, ...]) -> str:
    """Of one number of an observable, such as stress_xy, or species_T_tr_1 for the first species."""
    end = str(index[0] + 1) if len(index) == 1 else "".join("xyz"[axis] for axis in index)
    return f"{name}_{end}" if index else name


def series_columns(series: dict[str, Array]) -> dict[str, Array]:
    return {
        column_name(name.removesuffix("_series"), index): values[:, *index]
        for name, values in series.items()
        for index in np.ndindex(values.shape[1:])
    }
