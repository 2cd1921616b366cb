"""Finds the collision parameters, or the heating, with which the theory follows a user's temperatures."""

import dataclasses
from collections.abc import Sequence
from typing import Any

from roughgas.numeric import InputError
from roughgas.validation.calibration.comparison import Comparison, checked_model, judge
from roughgas.validation.calibration.prediction import Samples, load_data, parameters_of, quietly
from roughgas.validation.calibration.search import BOUNDS, Search
from roughgas.validation.readers.temperatures import Fact, warn

MOST_SAMPLES, FEWEST_SAMPLES, FEW_SAMPLES = 1000, 4, 15


@dataclasses.dataclass(frozen=True)
class Fit:
    """The parameters that fit best; those that were not free are as given.

    r, mu, rtm, heating  the values
    errors               for each free parameter, one standard deviation from the noise in the data
    biases               for each, by how much the theory's own errors can move it
    undetermined         the free parameters that these two leave open, whose values mean little
    comparison           the data beside the theory with these parameters
    """

    r: float
    mu: float
    rtm: float
    heating: float
    errors: dict[str, float]
    biases: dict[str, float]
    undetermined: list[str]
    comparison: Comparison


def _free_names(free: str | Sequence[str]) -> list[str]:
    names = [str(name).strip().lower() for name in (free.split(",") if isinstance(free, str) else free)]
    if not names or not set(names) <= set(BOUNDS):
        raise InputError(f"free = {free!r} is not allowed: it must list some of {', '.join(BOUNDS)}")
    return [name for name in BOUNDS if name in names]


def fit(
    data: Any,
    free: str | Sequence[str] = ("r", "mu"),
    *,
    model: str = "E",
    initial_R: float | None = None,
    force: bool = False,
    **options: Any,
) -> Fit:
    """Find the `free` parameters, any of r, mu, rtm and heating, with which the theory follows the data.

    The other arguments are those of `compare`. A value that is given or stated for a free parameter is not
    used. `force` fits data to which the theory does not apply, which otherwise raise InputError. There is a
    ValidityWarning if a parameter is not determined, or if even the best fit disagrees with the data.

    >>> from roughgas.numeric import Gas, evolve
    >>> cooling = evolve(Gas(r=0.9, mu=0.3, rtm=0.4), range(0, 200, 4), heating=0)
    >>> known = {"rtm": 0.4, "heating": 0, "nu": 0.1, "dim": 2, "radius": 1, "mass": 1}
    >>> found = fit((cooling.time, cooling.T_tr, cooling.T_rot), "r,mu", **known)
    >>> round(found.r, 3), round(found.mu, 3)
    (0.9, 0.3)
    """
    free, model, data = _free_names(free), checked_model(model), load_data(data, options)
    if data.objections:
        reasons = f"the theory does not apply: {'; '.join(data.objections)}"
        if not force:
            raise InputError(f"{reasons}. --force fits all the same")
        warn(reasons)
    every = Samples(data, initial_R)
    if (count := len(every.time)) < FEWEST_SAMPLES:
        raise InputError(
            f"a fit needs at least {FEWEST_SAMPLES} samples over time, and the data hold {count}"
        )
    if count < FEW_SAMPLES:
        warn(f"{count} samples show little of their noise, so the errors are rough")
    fixed = parameters_of(data, model, free)
    with quietly():
        search = Search(Samples(data, initial_R, MOST_SAMPLES), fixed, free, model)
        x, errors, biases, undetermined = search.solve()
    values = search.parameters(x)
    if undetermined:
        warn(f"the data do not determine {' or '.join(undetermined)}: other values would do as well")
    for name in free:
        if name in data.taken:
            data.taken[name] = Fact(
                data.taken[name].value, f"{data.taken[name].source}; not used, as it is free"
            )
    comparison = judge(data, every, values, model, search.start(x))
    if comparison.agrees is False:
        warn("even the best fit disagrees with the data, so its errors and biases are too small")
    return Fit(
        values["r"], values["mu"], values["rtm"], values["heating"], errors, biases, undetermined, comparison
    )
