"""The samples of a user's data, and the measures of how far a prediction is from them."""

import numpy as np

from roughgas.numeric.errors import Array, InputError, checked
from roughgas.numeric.gas import Gas
from roughgas.numeric.system import System
from roughgas.validation.readers import Temperatures
from roughgas.validation.readers.temperatures import FLOW_SPIN, series_of, warn

Series = dict[str, Array]  # by the names of the readers' SERIES, each with time as its first axis

SOFTENING = 0.02  # T_rot is compared as log(T_rot + this share of its scale), since it can start from zero
SMALLEST_R = 1e-3  # below it the spins hold too little energy to set that scale
STRETCHES = 5  # the stress of an instant rests on the few contacts then open, so it is judged by long means
FEWEST_FOR_NOISE = 8  # samples; fewer cannot tell noise from a trend
ROUNDING = 1e-3  # the least noise that is allowed for
EARLY_ROWS = 20  # when samples are thinned out, so many of the first gaps are filled in again
LARGEST_LOG = 200.0  # keeps the square of a deviation finite


def stresses_of(series: Series) -> Series:
    """The two stresses that are held against a prediction."""
    found = {"pressure": series["pressure"]} if "pressure" in series else {}
    return found | ({"shear_stress": series["stress"][:, 0, 1]} if "stress" in series else {})


def white_variance(values: Array) -> Array:
    """The variance of what changes from each row to the next, with smooth trends taken out."""
    if len(values) < FEWEST_FOR_NOISE:
        return np.zeros(values.shape[1:])
    return np.mean(np.diff(values, 2, axis=0) ** 2, axis=0) / 6


class Samples:
    """The usable rows of the data.

    temperatures  the names of those that the data hold: T_tr, and perhaps T_rot
    stress_units  for each stress that the data hold, its mean over T_tr
    observed      the `levels` of the data
    """

    def __init__(self, data: Temperatures, initial_R: float | None, most: int | None = None) -> None:
        whole = series_of(data)
        self.temperatures: list[str] = [name for name in ("T_tr", "T_rot") if name in whole]
        usable = np.isfinite([whole[name] for name in self.temperatures]).all(axis=0) & (data.T_tr > 0)
        self.rows = _thinned(np.flatnonzero(usable), most)
        if not self.rows.size:
            raise InputError("no sample has a positive T_tr and finite values")
        if left_out := np.sum(~usable):
            warn(f"left out {left_out} sample(s) in which T_tr is zero or a value is not finite")
        self.time = data.time[self.rows]
        self.series = {name: values[self.rows] for name, values in whole.items()}
        self.first = np.array([self.series[name][0] for name in self.temperatures])

        self.has_spin = "T_rot" in whole
        self.assumes_mean_spin = data.taken.value("mean spin") == FLOW_SPIN
        self.initial_R = None if initial_R is None else float(checked("initial_R", initial_R, "[0, inf)"))
        if self.has_spin and initial_R is not None:
            raise InputError("--initial-R is for data without T_rot, and these have it")
        if not self.has_spin and initial_R is None:
            warn("the data hold no T_rot, so the spins are taken as settled; --initial-R gives their start")
        T_tr = self.series["T_tr"]
        usual_R = np.percentile(self.series[self.temperatures[-1]] / T_tr, 75)
        self.softening = SOFTENING * float(np.clip(usual_R, SMALLEST_R, 1))

        stresses = stresses_of(self.series)
        if not data.parameters.get("shear_rate"):
            stresses.pop("shear_stress", None)
        units = {name: float(np.mean(values / T_tr)) for name, values in stresses.items()}
        self.stress_units = {name: unit for name, unit in units.items() if 0 < abs(unit) < np.inf}
        self.observed = self.levels(self.series)

    def as_read(self, series: Series, system: System) -> Series:
        """A prediction, with T_rot as the reader would have found it.

        Without a column for the mean spin, it took the energy of the flow's own out of T_rot. That is too
        much while spins that start at rest are still catching up with the flow.
        """
        gas = system.gas
        if not (self.assumes_mean_spin and isinstance(gas, Gas)):
            return series
        ahead = series["mean_spin"] ** 2 - (system.driving.shear_rate / 2) ** 2
        inertia = gas.q * gas.mass * gas.radius**2
        return series | {"T_rot": np.maximum(series["T_rot"] + inertia * ahead / gas.spin_components, 0)}

    def levels(self, series: Series) -> Array:
        """What a fit compares, one row for each sample and all of order one.

        The columns are the logarithms of T_tr and the softened T_rot, and the stresses over T_tr, which
        takes the noise of the temperature out of them.
        """
        T_tr, stresses = series["T_tr"], stresses_of(series)
        temperatures = [T_tr, series["T_rot"] + self.softening * T_tr] if self.has_spin else [T_tr]
        ratios = [stresses[name] / (T_tr * unit) for name, unit in self.stress_units.items()]
        return np.column_stack([*np.log(np.maximum(temperatures, 1e-300)), *ratios])

    def deviations(self, series: Series, reference: Series, noise: Array | float = 0.0) -> Series:
        """series / reference - 1: of the temperatures after the first sample, and of the stresses' means.

        `noise` is added to the levels of `series`.
        """
        levels, base = (self.levels(series) + noise)[1:], self.levels(reference)[1:]
        ratios = np.exp(np.clip(levels - base, -LARGEST_LOG, LARGEST_LOG))
        found = {name: ratios[:, column] - 1 for column, name in enumerate(self.temperatures)}
        stretches = np.array_split(np.arange(len(base)), min(STRETCHES, len(base)))
        for column, name in enumerate(self.stress_units, len(self.temperatures)):
            stress = levels[:, column] * ratios[:, 0]
            found[name] = np.array([stress[rows].sum() / base[rows, column].sum() - 1 for rows in stretches])
        return found

    @property
    def starts_at_rest(self) -> bool:
        """Whether no particle spins at first, as when friction has just been switched on."""
        return bool(self.first[1] == 0 if self.has_spin else self.initial_R == 0)

    @property
    def starts_settled(self) -> bool:
        """Whether the first temperatures could be any of those in the second half."""
        logs = self.observed[:, : len(self.temperatures)]
        late = logs[len(logs) // 2 :]
        near = np.abs(logs[0] - late.mean(axis=0)) < 3 * late.std(axis=0) + ROUNDING
        return bool(near.all()) and not self.starts_at_rest


def _thinned(rows: np.ndarray, most: int | None) -> np.ndarray:
    """About `most` rows: evenly, with more at first, so that a quick start is not lost in a long run."""
    if not most or len(rows) <= most:
        return rows
    even, early = np.linspace(0, len(rows) - 1, most), np.geomspace(1, len(rows), most // 10) - 1
    early = early[early < EARLY_ROWS * len(rows) / most]
    return rows[np.unique(np.r_[even, early].round().astype(int))]
