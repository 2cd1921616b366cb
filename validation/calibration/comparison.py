"""Holds the theory, or the simulator, against temperatures that a user has measured or simulated."""

import dataclasses
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.numeric.system import System
from roughgas.sim.files.writing import Name
from roughgas.validation.calibration.prediction import Theory, quietly, settled_ratio
from roughgas.validation.calibration.question import SIM, Question
from roughgas.validation.calibration.replicas import Replicas
from roughgas.validation.calibration.samples import Samples, Series
from roughgas.validation.calibration.verdict import Deviations, by_simulation, by_theory, decide, measured
from roughgas.validation.readers import Temperatures
from roughgas.validation.readers.temperatures import SERIES, warn

if TYPE_CHECKING:
    import pandas
    import xarray
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclasses.dataclass(frozen=True, repr=False)
class Comparison:
    """The data beside the theory, or for model "sim" beside the mean of the simulated replicas.

    data        the `Temperatures` as read, with what was taken from the file and any objections
    theory      T_tr, T_rot and whatever else the data hold, at the data's times, by name; None if the
                theory could not be integrated
    deviations  for T_tr, T_rot, pressure and shear_stress, of the data from the theory, as shares: the mean,
                the rms, the largest, and the rms that is allowed by the noise and by the theory's own error
    agrees      whether all are within that; None if the data cannot tell, if the allowance is too wide to
                mean anything, or if the theory does not apply
    verdict     the same in a sentence
    system      the gas and its driving; None if they are not known
    """

    data: Temperatures
    model: str
    theory: Series | None
    deviations: Deviations
    agrees: bool | None
    verdict: str
    system: System | None = None

    def __repr__(self) -> str:
        shares = "".join(f", {name} rms {found['rms']:.1%}" for name, found in self.deviations.items())
        return f"Comparison(model={self.model!r}, agrees={self.agrees}{shares})"

    @property
    def label(self) -> str:
        return label_of(self.model)

    def _sources(self) -> dict[str, Temperatures]:
        if self.theory is None:
            return {"data": self.data}
        series: dict[str, Any] = dict.fromkeys(SERIES) | self.theory
        return {"data": self.data, "theory": dataclasses.replace(self.data, **series)}

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each sample of each `source`, which is "data" or "theory"."""
        import pandas

        tables = [part.to_pandas().assign(source=name) for name, part in self._sources().items()]
        return pandas.concat(tables, ignore_index=True)

    def to_xarray(self) -> "xarray.Dataset":
        """The series over `time` and `source`, which is "data" or "theory"."""
        import xarray

        parts = [part.to_xarray().expand_dims(source=[name]) for name, part in self._sources().items()]
        return xarray.concat(parts, "source", join="outer").assign_attrs(
            model=self.model, verdict=self.verdict
        )

    def plot(self, path: Name | None = None, *, axes: "Axes | Sequence[Axes] | None" = None) -> "Figure":
        """Draw the temperatures, any stresses and the deviations, into as many `axes` as are given.

        `path` is a .png, .pdf or .svg file to write.
        """
        from roughgas.validation.calibration.picture import draw  # matplotlib is slow to import

        words = {
            True: f"agree with {self.label}",
            False: f"disagree with {self.label}",
            None: "give no verdict",
        }
        outcome = "the theory does not apply" if self.data.objections else f"the data {words[self.agrees]}"
        return draw(self.data, self.theory, self.deviations, self.system, self.label, outcome, path, axes)


def label_of(model: str) -> str:
    return "the simulation" if model == SIM else f"model {model}"


def judge(question: Question, theory: Theory, replicas: Replicas | None) -> Comparison:
    """Set the prediction for a system beside the data, and give the verdict."""
    data, samples, n = question.data, theory.samples, question.data.taken.value("n")
    agrees, deviations = None, {}
    if len(samples.time) == 1:
        series, settled = theory.series(), settled_ratio(theory.system, theory.model)
        verdict = f"{_lone_sample(data)} In model {theory.model}, R settles at {settled:.4g}."
    else:
        expected = by_simulation(theory, replicas) if replicas else by_theory(theory, n)
        series, deviations = expected.series, measured(samples, expected)
        with quietly():
            collisions = theory.collisions(series)
        agrees, verdict = decide(deviations, expected, label_of(question.model), collisions, n)
    if data.objections:
        agrees, verdict = None, _objected(data)

    shown = {}
    for name, values in series.items():
        if name in samples.series or name == "T_rot" or name.startswith("species"):
            shown[name] = np.full((len(data.time), *values.shape[1:]), np.nan)
            shown[name][samples.rows] = values
    return Comparison(data, question.model, shown, deviations, agrees, verdict, theory.system)


def _objected(data: Temperatures) -> str:
    return f"The theory does not apply: {'; '.join(data.objections)}." if data.objections else ""


def _lone_sample(data: Temperatures) -> str:
    ratio = ""
    if data.T_rot is not None and 0 < data.T_tr[-1] < np.inf:
        ratio = f", with R = {data.T_rot[-1] / data.T_tr[-1]:.4g}"
    return f"There is only one sample{ratio}, and so no history to compare."


def compare(
    data: Any,
    *,
    model: str = "E",
    initial_R: float | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Comparison:
    """Follow the theory from the first sample of the data, and say whether the two agree.

    data       a file, a list of dumps, a `Run`, a DataFrame, a Dataset, a dict of columns, or the arrays
               (time, T_tr, T_rot) or (time, T_tr)
    model      the letter of a model, or "sim" for the event-driven simulator. That takes `replicas` (24),
               `seed` (0), `workers` (all cores) and `progress` (a bar on a terminal)
    initial_R  T_rot / T_tr at the first sample, for data without T_rot
    options    those of `read_temperatures`: `gas`, or r, mu, rtm and whatever else the data do not state

    Raises InputError if something is missing. Data to which the theory does not apply give a ValidityWarning
    and a verdict that says why.

    >>> from roughgas import Gas, evolve
    >>> gas = Gas(r=0.9, mu=0.3, rtm=0.4)
    >>> cooling = evolve(gas, np.linspace(0, 200, 50), heating=0)
    >>> samples = cooling.time, cooling.T_tr, cooling.T_rot
    >>> compare(samples, gas=gas, heating=0).agrees
    True
    >>> compare(samples, gas=gas, r=0.8, heating=0).agrees
    False
    """
    question = Question.of(data, model, progress, options)
    data = question.data
    if data.objections:
        warn(f"the theory does not apply: {'; '.join(data.objections)}")
    try:
        system, samples = System.from_flat(question.parameters()), Samples(data, initial_R)
        replicas = Replicas(question.replication, data.taken) if question.replication else None
        return judge(question, Theory(samples, system, question.theory_model, samples.first), replicas)
    except InputError as error:
        if not data.objections and (len(data.time) != 1 or data.missing):
            raise
        warn(f"the theory was not integrated: {error}")
        return Comparison(data, question.model, None, {}, None, _objected(data) or _lone_sample(data))
