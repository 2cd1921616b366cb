"""How a claim is judged.

A claim is a few conditions, each of which keeps some measured numbers between two limits. The numbers' errors
come from measuring again on evidence that has been shaken by its own error bars. A condition holds when every
number is `INSIDE` errors within the limits, fails when one is `BEYOND` errors outside, and else is undecided.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from roughgas.validation.report.evidence import Evidence

HOLDS, UNDECIDED, FAILS = OUTCOMES = "holds", "undecided", "fails"
INSIDE, BEYOND = 2, 3  # standard errors; a sound report has hundreds of numbers, and none may fail by chance
ROUND_OFF = 1e-6  # the limit for what should be equal, well above the error of solvers and quadratures
SHAKES = 100  # they give an error to 7%

Measure = Callable[[Evidence], ArrayLike]


class Condition(NamedTuple):
    what: str
    measure: Measure
    low: float = -math.inf
    high: float = math.inf
    percent: bool = False

    def text(self, value: float) -> str:
        if self.percent:
            return f"{round(100 * value, 1) + 0:g}%"
        return f"{value:.1g}" if abs(value) < ROUND_OFF else f"{value:.4g}"

    @property
    def criterion(self) -> str:
        if self.low == self.high:
            return f"{self.what}: exactly {self.text(self.high)}"
        if self.low == -self.high:
            return f"{self.what}: within {self.text(self.high)}"
        if math.isinf(self.low):
            return f"{self.what}: at most {self.text(self.high)}"
        if math.isinf(self.high):
            return f"{self.what}: at least {self.text(self.low)}"
        return f"{self.what}: {self.text(self.low)} to {self.text(self.high)}"


def within(what: str, measure: Measure, limit: float) -> Condition:
    """For relative deviations; a limit under 0.1% is one for round-off, and is not shown in percent."""
    return Condition(what, measure, -limit, limit, percent=limit >= 1e-3)


class Claim(NamedTuple):
    name: str
    text: str
    figure: str
    conditions: Sequence[Condition]
    erratum: str = ""  # what is true instead, where the paper is known to be wrong
    corrected: Sequence[Condition] = ()  # and the conditions of that


class Test(NamedTuple):
    criterion: str
    measured: str
    outcome: str
    has_value: bool = True


def _worst(outcomes: Iterable[str]) -> str:
    return max(outcomes, key=OUTCOMES.index, default=FAILS)


class Verdict(NamedTuple):
    claim: Claim
    stated: list[Test]
    corrected: list[Test]

    @property
    def tests(self) -> list[Test]:
        return self.stated + [one._replace(criterion=f"instead, {one.criterion}") for one in self.corrected]

    @property
    def measured(self) -> list[str]:
        return [test.measured for test in self.tests]

    @property
    def outcome(self) -> str:
        """Of the claim as it is stated."""
        return _worst(test.outcome for test in self.stated)

    @property
    def status(self) -> str:
        """Of roughgas, which must refute an erratum by a number, and bear out its correction."""
        if not self.claim.erratum or not all(test.has_value for test in self.stated):
            return self.outcome
        refutation = {HOLDS: FAILS, FAILS: HOLDS}.get(self.outcome, UNDECIDED)
        return _worst([refutation, _worst(test.outcome for test in self.corrected)])

    @property
    def passed(self) -> bool:
        return self.status == HOLDS

    @property
    def label(self) -> str:
        if not self.claim.erratum:
            return self.outcome
        return "fails (known erratum)" if self.passed else f"its correction: {self.status}"

    def entry(self) -> dict[str, object]:
        return {
            "name": self.claim.name,
            "claim": self.claim.text,
            "criteria": [test.criterion for test in self.tests],
            "measured": self.measured,
            "verdict": self.outcome,
            "erratum": self.claim.erratum or None,
            "passed": self.passed,
        }


def status_of(verdicts: Sequence[Verdict]) -> str:
    return _worst(verdict.status for verdict in verdicts)


def summary(paper: Sequence[Verdict], own: Sequence[Verdict]) -> str:
    """The outcome in a sentence or three."""
    every = [*paper, *own]

    def those(status: str) -> str:
        names = [verdict.claim.name for verdict in every if verdict.status == status]
        return f"{len(names)} of {len(every)} claims: {', '.join(names)}." if names else ""

    if those(FAILS):
        return f"Validation failed, at {those(FAILS)}{those(UNDECIDED) and ' Undecided: '}{those(UNDECIDED)}"
    if those(UNDECIDED):
        return f"Validation undecided. Nothing fails, but the runs are too short to decide {those(UNDECIDED)}"
    errata = sum(bool(verdict.claim.erratum) for verdict in paper)
    return (
        f"Validation passed. The paper's claims: {len(paper) - errata} confirmed, {errata} refuted (known "
        f"errata). Our own: {len(own)} confirmed."
    )


def with_error(value: float, error: float) -> str:
    """
    >>> with_error(1.0123, 0.0087), with_error(13.657, 0)
    ('1.012(9)', '13.66')
    """
    if not (0 < error < math.inf):
        return f"{value:.4g}"
    digits = max(0, -math.floor(math.log10(float(f"{error:.0e}"))))
    return f"{round(value, digits) + 0:.{digits}f}({round(error * 10**digits)})"


def _test(condition: Condition, evidence: Evidence, shaken: list[Evidence]) -> Test:
    try:
        values = np.ravel(condition.measure(evidence))
        errors = np.zeros(values.size)
        if not np.array_equal(values, np.ravel(condition.measure(shaken[0])), equal_nan=True):
            errors = np.std([np.ravel(condition.measure(other)) - values for other in shaken], axis=0)
    except (ArithmeticError, ValueError) as error:  # what a broken theory raises is a finding too
        return Test(condition.criterion, f"no value: {error}", FAILS, has_value=False)
    if not values.size or not np.isfinite(values + errors).all():
        return Test(condition.criterion, "no value", FAILS, has_value=False)
    excess = np.maximum(condition.low - values, values - condition.high)
    holds, fails = (excess <= -INSIDE * errors).all(), (excess > BEYOND * errors).any()
    scale, unit = (100, "%") if condition.percent else (1, "")
    ends = [
        with_error(scale * values[i], scale * errors[i]) + unit if errors[i] else condition.text(values[i])
        for i in (values.argmin(), values.argmax())
    ]
    outcome = HOLDS if holds else FAILS if fails else UNDECIDED
    return Test(condition.criterion, " to ".join(dict.fromkeys(ends)), outcome)


def judge(claims: Sequence[Claim], evidence: Evidence) -> list[Verdict]:
    generator = np.random.default_rng(0)
    shaken = [evidence.shaken(generator) for _ in range(SHAKES)]
    verdicts = []
    for claim in claims:
        stated, corrected = (
            [_test(one, evidence, shaken) for one in some] for some in (claim.conditions, claim.corrected)
        )
        # Its words alone, since a verdict may have to travel back from a worker and a measure cannot.
        verdicts.append(Verdict(claim._replace(conditions=(), corrected=()), stated, corrected))
    return verdicts
