import numpy as np
import pytest

from roughgas.validation.report.evidence import Evidence
from roughgas.validation.report.page import typeset
from roughgas.validation.report.studies.limits import small_mu_fit
from roughgas.validation.report.verdicts import Claim, Condition, judge, summary


def near(value):
    return [Condition("R", lambda e: e.runs["all"].R, value - 0.1, value + 0.1)]


def verdict(values, error, **erratum):
    runs = np.rec.fromarrays([values, np.full(len(values), error)], names="R,R_err")
    return judge([Claim("name", "R is near 1.", "", near(1), **erratum)], Evidence({"all": runs}, "E"))[0]


@pytest.mark.parametrize(
    ("values", "error", "outcome"),
    [
        ([0.95, 1.07], 0.01, "holds"),
        ([1.0999], 0.0, "holds"),
        ([0.95, 1.09], 0.01, "undecided"),
        ([1.0], 0.5, "undecided"),
        ([1.0, 1.12], 0.01, "undecided"),
        ([1.0, 1.15], 0.01, "fails"),
        ([0.85, 1.0], 0.01, "fails"),
        ([1.1001], 0.0, "fails"),
        ([1.0, np.nan], 0.01, "fails"),
        ([1.0], np.nan, "fails"),
        ([], 0.01, "fails"),
    ],
)
def test_a_claim_holds_two_errors_inside_its_limits_and_fails_three_outside(values, error, outcome):
    found = verdict(values, error)
    assert (found.outcome, found.passed) == (outcome, outcome == "holds")


@pytest.mark.parametrize(
    ("value", "error", "status"),
    [(2, 0, "holds"), (1, 0, "fails"), (3, 0, "fails"), (np.nan, 0, "fails"), (2.09, 0.01, "undecided")],
)
def test_an_erratum_passes_only_if_it_is_refuted_and_its_correction_holds(value, error, status):
    assert verdict([float(value)], error, erratum="It is 2.", corrected=near(2)).status == status


def test_the_summary_names_what_is_undecided_and_does_not_call_it_passed():
    holds, undecided, fails = (verdict([value], 0.01) for value in (1.0, 1.1, 2.0))
    assert summary([holds], [holds]).startswith("Validation passed")
    assert "passed" not in summary([holds], [undecided])
    assert summary([holds], [undecided]).startswith("Validation undecided")
    assert summary([fails], [undecided]).endswith("1 of 2 claims: name. Undecided: 1 of 2 claims: name.")


def test_text_stays_text_on_the_page():
    assert typeset("<script>alert('&')</script>").striptags() == "<script>alert('&')</script>"
    assert "<script" not in typeset("<script>")


def test_the_fit_finds_a_power_law_and_its_error():
    mu = np.array([1e-4, 1e-2, 1.0])
    R = np.array([3 * 1e-4**0.8, 3 * 1e-2**0.8, 0.4])
    fit = small_mu_fit(np.rec.fromarrays([mu, R, 0.01 * R], names="mu,R,R_err"))
    assert fit == pytest.approx((0.8, 0.01 * np.sqrt(2) / np.log(100), 3))
