"""How a claim is judged.

A claim is a few conditions, each of which keeps some measured numbers between two limits. The numbers' errors
come from measuring again on evidence that has been shaken by its own error bars. A claim fails when a number
is beyond a limit by more than `SIGMAS` errors, and is undecided when it is beyond by less.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from roughgas.validation.report.evidence import Evidence

HOLDS, UNDECIDED, FAILS = "holds", "undecided", "fails"
SIGMAS = 3
SHAKES = 100


class Condition(NamedTuple):
    what: str
    measure: Callable[[Evidence], Any]
    low: float = -math.inf
    high: float = math.inf
    percent: bool = False

    def text(self, value: float) -> str:
        return f"{round(100 * value, 1) + 0:g}%" if self.percent else f"{value:.4g}"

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


class Claim(NamedTuple):
    name: str
    text: str
    figure: str
    conditions: Sequence[Condition]
    erratum: str = ""  # what is true instead, where the paper is known to be wrong


class Verdict(NamedTuple):
    claim: Claim
    measured: list[str]  # one for each condition
    outcomes: list[str]

    @property
    def outcome(self) -> str:
        return max(self.outcomes, key=(HOLDS, UNDECIDED, FAILS).index)

    @property
    def passed(self) -> bool:
        """Whether a sound theory and simulator would give this: they must refute a known erratum."""
        return (self.outcome == FAILS) == bool(self.claim.erratum)

    @property
    def label(self) -> str:
        if not self.claim.erratum:
            return self.outcome
        return "fails (known erratum)" if self.passed else f"{self.outcome}, but should fail"


def with_error(value: float, error: float) -> str:
    """
    >>> with_error(1.0123, 0.0087), with_error(13.657, 0)
    ('1.012(9)', '13.66')
    """
    if not (0 < error < math.inf):
        return f"{value:.4g}"
    digits = max(0, -math.floor(math.log10(float(f"{error:.0e}"))))
    return f"{round(value, digits) + 0:.{digits}f}({round(error * 10**digits)})"


def _test(condition: Condition, evidence: Evidence, shaken: list[Evidence]) -> tuple[str, str]:
    values = np.ravel(condition.measure(evidence))
    if not values.size or np.isnan(values).any():
        return "no value", FAILS
    errors = np.zeros(values.size)
    if not np.array_equal(values, np.ravel(condition.measure(shaken[0]))):
        errors = np.std([np.ravel(condition.measure(other)) - values for other in shaken], axis=0)
    excess = np.maximum(condition.low - values, values - condition.high)
    outcome = HOLDS if (excess <= 0).all() else UNDECIDED if (excess <= SIGMAS * errors).all() else FAILS
    scale, unit = (100, "%") if condition.percent else (1, "")
    ends = [
        with_error(scale * values[i], scale * errors[i]) + unit if errors[i] else condition.text(values[i])
        for i in (values.argmin(), values.argmax())
    ]
    return " to ".join(dict.fromkeys(ends)), outcome


def judge(claims: Sequence[Claim], evidence: Evidence) -> list[Verdict]:
    generator = np.random.default_rng(0)
    shaken = [evidence.shaken(generator) for _ in range(SHAKES)]
    verdicts = []
    for claim in claims:
        tests = [_test(condition, evidence, shaken) for condition in claim.conditions]
        verdicts.append(Verdict(claim, [text for text, _ in tests], [outcome for _, outcome in tests]))
    return verdicts
