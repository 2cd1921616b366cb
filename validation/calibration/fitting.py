"""Finds the collision parameters, or the heating, with which a prediction follows a user's data."""

import dataclasses
import math
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.numeric.laws import law_from
from roughgas.numeric.models import MODELS
from roughgas.sim.files.writing import Name
from roughgas.validation.calibration.comparison import Comparison, judge
from roughgas.validation.calibration.correction import corrected
from roughgas.validation.calibration.prediction import quietly
from roughgas.validation.calibration.question import Question
from roughgas.validation.calibration.replicas import Replicas
from roughgas.validation.calibration.samples import Samples
from roughgas.validation.calibration.search import FREE, Search
from roughgas.validation.calibration.uncertainty import Estimate, assess, concluded
from roughgas.validation.calibration.verdict import FEW_COLLISIONS, MANY_COLLISIONS, beyond, sim_flags
from roughgas.validation.readers.temperatures import Fact, warn

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MOST_SAMPLES = 1000  # more would be slow, and are so correlated that they add little
FEWEST_SAMPLES, FEW_SAMPLES = 4, 15  # to fit two parameters at all, and to see the noise
GROSS = 0.25  # an rms deviation of the best fit that no soft contact or closure explains
NEARLY_ELASTIC = 0.999  # where a fit ends if the times are far too long
CAUSES = (
    "Check the units: of time (steps taken for times, --timestep), of temperature (--temperatures, "
    "--energies), and of the radius and mass; and the driving and the parameters that were held"
)


@dataclasses.dataclass(frozen=True, repr=False)
class Fit:
    """The parameters that fit best; those that were not free are as given.

    r, mu, rtm, heating  the values. The free ones are NaN if the fit failed; rtm is None under another law
    errors               for each free parameter, one standard deviation from the noise in the data
    biases               for each, by how much the theory's own errors can move it; 0 for model "sim"
    undetermined         the free parameters that these two leave open, whose values mean little
    comparison           the data beside the prediction with these parameters
    expected             what was given, or the file states, for the free parameters. It has no say in the fit
    failure              None, or how the fit failed and why it may have
    advice               None, or how to get a better result
    """

    r: float
    mu: float
    rtm: float | None
    heating: float
    errors: dict[str, float]
    biases: dict[str, float]
    undetermined: list[str]
    comparison: Comparison
    expected: dict[str, float] = dataclasses.field(default_factory=dict)
    failure: str | None = None
    advice: str | None = None

    def __repr__(self) -> str:
        return f"Fit({self._values('+-')}, model={self.comparison.model!r})"

    def _values(self, plus_minus: str) -> str:
        if self.failure:
            return "failed"
        return ", ".join(
            f"{name} not determined"
            if name in self.undetermined
            else f"{name} = {getattr(self, name):.4g} {plus_minus} {error:.2g}"
            for name, error in self.errors.items()
        )

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each free parameter."""
        import pandas

        rows = [
            {
                "parameter": name,
                "value": getattr(self, name),
                "error": error,
                "bias": self.biases[name],
                "determined": name not in self.undetermined,
                "expected": self.expected.get(name, math.nan),
            }
            for name, error in self.errors.items()
        ]
        return pandas.DataFrame(rows)

    def plot(self, path: Name | None = None, *, axes: "Axes | Sequence[Axes] | None" = None) -> "Figure":
        """As `Comparison.plot`, with the fitted values in the title."""
        from roughgas.validation.calibration.picture import draw  # matplotlib is slow to import

        shown, title = self.comparison, f"fit: {self._values('±')}"
        return draw(shown.data, shown.theory, shown.deviations, shown.system, shown.label, title, path, axes)


def free_names(free: str | Sequence[str] | None, given: Collection[str]) -> list[str]:
    """By default r and mu, or if just one of them is given the other."""
    if free is None:
        return [name for name in ("r", "mu") if name not in given] or ["r", "mu"]
    names = {str(name).strip().lower() for name in (free.split(",") if isinstance(free, str) else free)}
    if not names or not names <= set(FREE):
        raise InputError(f"free = {free!r} is not allowed: it must list some of {', '.join(FREE)}")
    return [name for name in FREE if name in names]


def fit(
    data: Any,
    free: str | Sequence[str] | None = None,
    *,
    model: str = "E",
    initial_R: float | None = None,
    force: bool = False,
    progress: bool | None = None,
    **options: Any,
) -> Fit:
    """Find the `free` parameters, any of r, mu, rtm and heating, with which the theory follows the data.

    By default r and mu are free, or if just one of them is given the other. What `gas`, a keyword or the
    file states for a free parameter is set beside the result, as `expected`. model="sim" fits the
    event-driven simulator, which removes the theory's bias. `force` fits data to which the theory does not
    apply, which otherwise raise InputError. The other arguments are those of `compare`.

    There is a ValidityWarning if the fit failed, if a parameter is not determined or is on a bound, or if
    even the best fit disagrees with the data.

    >>> from roughgas import Gas, evolve
    >>> gas = Gas(r=0.9, mu=0.3, rtm=0.4)
    >>> cooling = evolve(gas, range(0, 200, 4), heating=0)
    >>> found = fit((cooling.time, cooling.T_tr, cooling.T_rot), "r,mu", gas=gas, heating=0)
    >>> round(found.r, 3), round(found.mu, 3)
    (0.9, 0.3)
    """
    free = free_names(free, [name for name, value in options.items() if value is not None])
    if "rtm" in free and options.get("law") is None:
        options["law"] = "walton"  # and not the log's
    question = Question.of(data, model, progress, options)
    data = question.data
    if data.objections:
        reasons = f"the theory does not apply: {'; '.join(data.objections)}"
        if not force:
            raise InputError(f"{reasons}. --force fits all the same")
        warn(reasons)
    fixed, every = question.parameters(free), Samples(data, initial_R)
    _check(question, free, fixed, len(every.time))
    replicas = Replicas(question.replication, data.taken) if question.replication else None

    with quietly():
        search = Search(Samples(data, initial_R, MOST_SAMPLES), fixed, free, question.theory_model)
        x, *rivals = search.minima()
        best = assess(search, x, search.noise(x), biased=True)
        rivals = [other for other in rivals if best.allows(search.residuals(other))]
        estimates = [best, *(assess(search, other, best.noise, biased=True) for other in rivals)]
        collisions = search.theory(x).collisions(search.series(x))
        if best.pushed or collisions < FEW_COLLISIONS:  # no simulation would mend that
            question, replicas = Question(data, question.theory_model, None), None
        estimate = concluded([corrected(found, replicas) for found in estimates] if replicas else estimates)
    comparison = judge(question, dataclasses.replace(search.theory(estimate.x), samples=every), replicas)
    return _reported(question, estimate, comparison, collisions)


def _check(question: Question, free: list[str], fixed: dict[str, Any], count: int) -> None:
    law = law_from(fixed.get("law"))
    if "rtm" in free and law:
        raise InputError(f"rtm cannot be free: it belongs to Walton's rule, and the law {law.name} has none")
    if "mu" in free and (MODELS[question.theory_model].ignores_mu or (law and not law.needs_mu)):
        taker = f"the law {law.name}" if law else f"model {question.model}"
        raise InputError(f"mu cannot be free, since {taker} does not depend on it: give --free r")
    if count < FEWEST_SAMPLES:
        facts = question.data.taken
        hint = (
            "; --run 1- joins the runs of a log"
            if "run" in facts and facts.value("format").endswith("log")
            else ""
        )
        raise InputError(
            f"a fit needs at least {FEWEST_SAMPLES} samples over time, and the data hold {count}{hint}"
        )
    if count < FEW_SAMPLES:
        warn(f"{count} samples show little of their noise, so the errors are rough")


def _failure(values: dict[str, Any], estimate: Estimate, comparison: Comparison, collisions: float) -> str:
    """What shows that the search has not found the gas behind the data, if anything does."""
    off = beyond(comparison.deviations)
    if collisions < FEW_COLLISIONS or (
        collisions > MANY_COLLISIONS and (off or np.min(values["r"]) > NEARLY_ELASTIC)
    ):
        return f"in these units the data span {collisions:.2g} collisions per particle"
    if stuck := estimate.bounded if off else estimate.pushed:
        ends = " and ".join(f"{name} = {values[name]:g}" for name in stuck)
        return f"it ran into the bound {ends}, and the data ask for more than that gives"
    if gross := [name for name in ("T_tr", "T_rot") if name in off and off[name]["rms"] > GROSS]:
        return f"the best that it found leaves {gross[0]} off by {off[gross[0]]['rms']:.0%}"
    return ""


def _reported(question: Question, estimate: Estimate, comparison: Comparison, collisions: float) -> Fit:
    """The estimate in the user's units, with all that must be said about it."""
    facts, search = question.data.taken, estimate.search
    free, values = search.free, search.parameters(estimate.x)
    expected = question.stated | question.data.parameters
    expected = {name: float(expected[name]) for name in free if isinstance(expected.get(name), float | int)}
    for name in facts.keys() & free:
        facts[name] = Fact(facts[name].value, f"{facts[name].source}; free, so only set beside the fit")

    errors, biases = (
        search.widths(estimate.x, estimate.errors, 2),
        search.widths(estimate.x, estimate.biases, 0),
    )
    undetermined, failure, advice = estimate.undetermined, None, None
    if comparison.agrees is False:
        warn("even the best fit disagrees with the data, so its errors and biases are too small")
    if sign := _failure(values, estimate, comparison, collisions):
        failure = f"The fit failed: {sign}. {CAUSES}."
        warn(failure)
        errors = biases = dict.fromkeys(free, math.nan)
        values, undetermined = values | errors, free
        comparison = dataclasses.replace(comparison, agrees=comparison.agrees and None, verdict=failure)
    else:
        _warn_of_doubts(estimate, values)
        if biased := [name for name in free if biases[name] > errors[name]]:
            advice = (
                f"The theory's bias can exceed the error of {' and '.join(biased)}: "
                f"{sim_flags(facts.value('n'))} removes it."
            )
    r, mu, rtm, heating = values["r"], values["mu"], values.get("rtm"), values["heating"]
    return Fit(r, mu, rtm, heating, errors, biases, undetermined, comparison, expected, failure, advice)


def _warn_of_doubts(estimate: Estimate, values: dict[str, Any]) -> None:
    if undetermined := estimate.undetermined:
        warn(f"the data do not determine {' or '.join(undetermined)}: other values would do as well")
    if estimate.rival is not None:
        rival, search = estimate.search.parameters(estimate.rival), estimate.search
        message = ", ".join(f"{name} = {rival[name]:.3g}" for name in search.free)
        message += " could be true instead: with this law, a strong friction can give the spin of a weak one"
        if estimate.alone is not None:
            errors = search.widths(estimate.x, estimate.alone, 2)
            listed = ", ".join(f"{name} = {values[name]:.4g} +- {errors[name]:.2g}" for name in search.free)
            message += f". If you can rule that out, {listed}"
        warn(message)
    for name in sorted({*estimate.bounded} - {*undetermined}):
        warn(f"{name} = {values[name]:g} is on its bound: the data allow it, but check their units")
    if not estimate.settled:
        warn("the last round of simulations still moved the fit by more than its error")
