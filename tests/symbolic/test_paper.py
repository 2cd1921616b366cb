from pathlib import Path

import pytest
import sympy as sp

from roughgas.symbolic.checks import asymptotics, series
from roughgas.symbolic.checks.misprints import check_paper

MISPRINTS = {
    ("Eq. (4)", "tangential impulse over -g_t"),
    ("Eq. (29), small mu", "model C: mean r_t"),
    ("Eqs. (30), (31)", "model D: A"),
    ("Eq. (40)", "model A: dissipation"),
    ("Sec. V A, small mu", "model D: steady R"),
    ("Eq. (43)", "linearised equations: prefactor"),
    ("Eq. (43)", "linearised equations: T_tr on T_tr"),
    ("Eq. (A23)", "model E in 3D: translational rate"),
    ("Eq. (A23)", "heating in 3D, with H as defined in Eq. (9)"),
}


def test_the_comparison_finds_the_known_misprints_and_no_others():
    assert {(f.where, f.quantity) for f in check_paper() if not f.agrees} == MISPRINTS


def test_the_manual_shows_every_finding():
    page = (Path(__file__).parents[2] / "docs" / "misprints.md").read_text(encoding="utf-8")
    for finding in check_paper():
        assert finding.where in page
        assert finding.agrees or finding.witness in page


def test_the_misprinted_expansion_of_model_C_fails(cli):
    status, out, _ = cli("asymptotics --printed")
    assert status == 1
    assert [line.split()[:6] for line in out.splitlines() if "MISMATCH" in line] == [
        ["C", "2", "weak", "r_t", "3", "1.000"]
    ]


def test_an_error_in_the_last_term_or_in_the_claim_fails():
    expansion = next(e for e in series.expansions("E", 2) if (e.quantity, e.friction) == ("R", "weak"))
    assert asymptotics.check(expansion).passed
    assert not asymptotics.check(
        expansion._replace(series=expansion.series + series.epsilon**2 / 10**6)
    ).passed
    assert not asymptotics.check(expansion._replace(remainder=2)).passed


@pytest.mark.parametrize("function", [sp.sqrt, sp.log, sp.atan, lambda e: e**-3])
def test_the_quick_taylor_series_is_sympys(function):
    t = sp.Symbol("t")
    expression = (1 + t) * function(1 + t / 2 + t**2)
    expected = sp.series(expression, t, 0, 4).removeO()
    assert [sp.expand(term) for term in series.taylor(expression, t, 4)] == [
        sp.expand(expected).coeff(t, n) for n in range(4)
    ]
