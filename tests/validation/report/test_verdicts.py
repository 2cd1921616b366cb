import numpy as np
import pytest

from roughgas.validation.report.evidence import Evidence, small_mu_fit
from roughgas.validation.report.verdicts import Claim, Condition, judge


def verdict(values, error, erratum=""):
    runs = np.rec.fromarrays([values, np.full(len(values), error)], names="R,R_err")
    claim = Claim(
        "name", "R is near 1.", "figure", [Condition("R", lambda e: e.runs["all"].R, 0.9, 1.1)], erratum
    )
    return judge([claim], Evidence({"all": runs}, "E"))[0]


@pytest.mark.parametrize(
    ("values", "error", "outcome"),
    [
        ([0.95, 1.09], 0.5, "holds"),
        ([1.0, 1.12], 0.01, "undecided"),
        ([1.0, 1.15], 0.01, "fails"),
        ([0.85, 1.0], 0.01, "fails"),
        ([1.1001], 0.0, "fails"),
        ([1.0, np.nan], 0.01, "fails"),
        ([1.5], np.nan, "fails"),
        ([], 0.01, "fails"),
    ],
)
def test_a_claim_fails_beyond_its_limit_by_three_errors_or_without_a_value(values, error, outcome):
    found = verdict(values, error)
    assert (found.outcome, found.passed) == (outcome, outcome != "fails")


def test_a_known_erratum_passes_only_by_failing():
    assert verdict([2.0], 0.0, erratum="It is 2.").passed
    assert not verdict([1.0], 0.0, erratum="It is 2.").passed


def test_the_fit_finds_a_power_law_and_its_error():
    mu = np.array([1e-4, 1e-2, 1.0])
    R = np.array([3 * 1e-4**0.8, 3 * 1e-2**0.8, 0.4])
    fit = small_mu_fit(np.rec.fromarrays([mu, R, 0.01 * R], names="mu,R,R_err"))
    assert fit == pytest.approx((0.8, 0.01 * np.sqrt(2) / np.log(100), 3))
