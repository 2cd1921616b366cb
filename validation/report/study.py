"""What a study is: some runs, the claims that they decide, and the figures that show them."""

import itertools
import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from roughgas.validation.report.chart import Chart
from roughgas.validation.report.evidence import Evidence, Point, Runs, averages
from roughgas.validation.report.verdicts import Claim

PRESETS = ("tiny", "default", "paper")
KICKS = 2  # per collision time; the paper has "larger than or comparable to" one
ENGINES = ("edmd", "dsmc")
# The relative variance of R, times a run's pair collisions, is about VARIANCE + SLOW_SPINS / mu.
VARIANCE, SLOW_SPINS = 4, 0.35

Case = dict[str, Any]  # the keywords of a point in a sweep
Value = TypeVar("Value")


class Plan(NamedTuple):
    """Runs that make one table of the evidence. Those that two plans share are computed once."""

    cases: list[Case]
    replicas: int = 1
    table: Callable[[Sequence[Point]], Runs] = averages


class Study(NamedTuple):
    """`plans` takes the preset, and `claims` the model on trial."""

    plans: Callable[[str], dict[str, Plan]] = lambda preset: {}
    claims: Callable[[str], list[Claim]] = lambda model: []
    figures: Sequence[Callable[[Evidence], Chart]] = ()


def sized(preset: str, tiny: Value, default: Value, paper: Value) -> Value:
    return (tiny, default, paper)[PRESETS.index(preset)]


def grid(fixed: Case, **axes: Sequence[Any]) -> list[Case]:
    return [fixed | dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]


def lasting(case: Case, pairs: float) -> Case:
    """With a length of so many pair collisions, which is what sets the errors and the cost."""
    return case | {"collisions": math.ceil(2 * pairs / case["n"])}


def precise_to(error: float, cases: Sequence[Case], least: float = 0) -> list[Case]:
    """Long enough for about this relative error of R, and of `least` pair collisions or more."""
    return [lasting(one, max((VARIANCE + SLOW_SPINS / one["mu"]) / error**2, least)) for one in cases]
