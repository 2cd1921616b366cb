"""Contact laws as curves of rebound against incidence. tests/validation/readers has real DEM impacts."""

import math

import numpy as np
import pytest

from roughgas.numeric import Gas, InputError, ValidityWarning
from roughgas.numeric.gas import rebound_of
from roughgas.numeric.laws import law_from
from roughgas.numeric.spring_impact import approach_for
from roughgas.validation.law_summary import nearest_walton

INCIDENCES = np.geomspace(1e-3, 1e3, 200)


def restitution(gas, incidence=INCIDENCES):
    return -rebound_of(gas).at(incidence) / incidence


@pytest.mark.parametrize("mu", [0, 0.3, math.inf])
@pytest.mark.parametrize("rtm", [-1, 0.4, 1])
def test_waltons_curve_takes_the_smaller_impulse(mu, rtm):
    expected = np.minimum(rtm, -1 + mu * 1.9 * 3.5 / INCIDENCES)
    assert restitution(Gas(0.9, mu, rtm)) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("pulls", [True, False])
@pytest.mark.parametrize(("power", "dashpot"), [(1, 0), (1.5, 0.25), (1.5, 0.5)])
@pytest.mark.parametrize("r", [0.3, 0.9, 1])
def test_the_dashpot_gives_the_restitution_that_was_asked_for(r, power, dashpot, pulls):
    assert approach_for(r, power, dashpot, pulls, 1000).r == pytest.approx(r, abs=1e-3)


@pytest.mark.parametrize("stiffness", [0.05, 2 / 7, 0.2])
def test_a_linear_spring_that_holds_turns_the_slip_like_an_oscillator(stiffness):
    gas = Gas(1, math.inf, law=f"spring-dashpot:stiffness={stiffness}:steps=1000")
    phase = math.pi * math.sqrt(stiffness * 3.5)
    assert restitution(gas) == pytest.approx(-math.cos(phase), abs=5e-3)


@pytest.mark.parametrize("law", ["hertz-mindlin", "spring-dashpot"])
def test_a_grazing_impact_slides_by_coulombs_law(law):
    gas = Gas(0.8, 0.2, law=f"{law}:pull=no:damping=0")
    assert 5 - rebound_of(gas).at(5) == pytest.approx(0.2 * 1.8 * 3.5, rel=2e-3)


@pytest.mark.parametrize(
    "text", ["hertz-mindlin", "spring-dashpot:stiffness=0.1:limit=spring:steps=50", "table:0.5=-0.2:2.0=0.1"]
)
def test_a_law_is_its_own_text(text):
    assert str(law_from(text)) == text


@pytest.mark.parametrize(
    ("law", "cause"),
    [
        ("hertz", "hertz-mindlin"),
        ("hertz-mindlin:stifness=1", "did you mean stiffness"),
        ("hertz-mindlin:poisson=0.7", "poisson = 0.7"),
        ("hertz-mindlin:0.3", "NAME=VALUE"),
        ([[-1, 0.2]], "positive"),
        ([1, 2, 3], "pairs"),
    ],
)
def test_a_law_that_cannot_be_is_named(law, cause):
    with pytest.raises(InputError, match=cause):
        Gas(0.9, 0.3, law=law)


def test_a_law_and_rtm_exclude_each_other():
    with pytest.raises(InputError, match="one of the two"):
        Gas(0.9, 0.3, 0.4, law="hertz-mindlin")


@pytest.mark.parametrize(
    ("mu", "points"), [(math.inf, [(1.425, -0.57), (3, 1.005)]), (0.3, [(1, -0.4)]), (0.3, [(9, -3.6)])]
)
def test_a_table_of_waltons_rule_is_waltons_rule(mu, points):
    gas = Gas(0.9, mu, law=points)
    assert restitution(gas) == pytest.approx(restitution(Gas(0.9, 0.3, 0.4)), abs=1e-12)
    assert rebound_of(gas).slides_from == pytest.approx(1.425)
    assert nearest_walton(gas) == pytest.approx((0.3, 0.4, 0), abs=1e-6)


@pytest.mark.parametrize(
    "content",
    [
        b"0.5 -0.2\n2 0.1\n",
        "\ufeffrebound;incidence\r\n0,1;2\r\n\r\n-0,2;0,5\r\n".encode(),
        '# glass\n"Psi_1","Psi_2"\n0,0\n0.5,-0.1\n0.5,-0.3\n2,0.1'.encode("utf-16"),
    ],
)
def test_measured_points_are_read_as_they_were_saved(content, tmp_path):
    (tmp_path / "points").write_bytes(content)
    assert np.array(law_from(tmp_path / "points").points) == pytest.approx(np.array([(0.5, -0.2), (2, 0.1)]))


def test_columns_of_another_meaning_are_refused(tmp_path):
    (tmp_path / "points").write_text("angle,restitution\n30,0.4\n")
    with pytest.raises(InputError, match=r"line 1.*incidence and rebound"):
        law_from(tmp_path / "points")


def test_a_law_that_creates_energy_is_named():
    with pytest.warns(ValidityWarning, match=r"creates energy.* 1\.1 times"):
        rebound_of(Gas(1, math.inf, law=[(1, -1.1), (3, 0)]))
