"""Contacts as their input files state them, against isolated impacts in the real programs.

impacts.json holds what LAMMPS (22 Jul 2025) and LIGGGHTS 3.8 gave for spheres of unit mass and diameter that
met at unit speed, with 200 steps in an elastic contact, averaged over eight phases of the first step.
"""

import json
import warnings
from pathlib import Path

import numpy as np
import pytest

from roughgas.validation.readers.contacts import springs_of, state_contact
from roughgas.validation.readers.temperatures import Fact, Facts

REAL = json.loads(Path(__file__).with_name("impacts.json").read_text())
INCIDENCE = np.array(REAL["incidence"])
VERSION = "22 Jul 2025 - Update 4"
TSUJI = (
    "pair_style granular",
    "pair_coeff * * hertz/material 1e9 0.8 0.3 tangential mindlin NULL 1 0.5 damping tsuji",
)
LINEAR = "pair_style gran/hooke/history {} NULL 21.07 0 0.3 0", "pair_coeff * *"


@pytest.mark.parametrize("impact", REAL["impacts"], ids=range(len(REAL["impacts"])))
def test_a_law_rebounds_like_the_real_program(impact):
    commands = [line.split() for line in impact["commands"]]
    springs = springs_of(impact["program"], VERSION, commands, mass=0.5, radius=0.25)
    r = springs.restitution(mass=0.5, speed=1)
    assert r == pytest.approx(impact["r"], abs=5e-4)

    def miss(mu):
        return np.abs(springs.law(200).curve(r, mu, 0.4).at(INCIDENCE) / INCIDENCE + impact["r_t"]).max()

    assert miss(springs.mu) < 0.02 < miss(1.1 * springs.mu)


def stated(commands, version=VERSION, **given):
    known = {"radius": 0.5, "mass": 1.0, "nu": 0.1, "dim": 3} | given
    facts = Facts({name: Fact(value, "given") for name, value in known.items()})
    with warnings.catch_warnings(record=True, action="always") as caught:
        state_contact("LAMMPS", version, [line.split() for line in commands], facts, np.array([1, 0.01]))
    return facts, " ".join(str(warning.message) for warning in caught)


def test_tsuji_damping_gives_another_restitution_than_it_is_asked_for():
    facts, said = stated(TSUJI)
    assert (facts.value("stated_r"), facts.value("real_r")) == pytest.approx((0.8, 0.8533), abs=5e-4)
    assert facts.value("law").startswith("hertz-mindlin") and not said
    assert stated(TSUJI, "10 Dec 2026")[0].value("real_r") == pytest.approx(0.8, abs=5e-3)


def test_a_given_rtm_is_kept_and_doubted_only_where_the_contact_has_none():
    facts, said = stated(TSUJI, rtm=1.0)
    assert "law" not in facts and "no single rtm" in said
    assert not stated([LINEAR[0].format(49403), LINEAR[1]], rtm=1.0)[1]


@pytest.mark.parametrize(
    ("style", "given", "words"),
    [
        ("pair_style gran/hertz/history 7e8 NULL 3e4 NULL 0.3 1", {}, "depends on the speed"),
        (LINEAR[0].format(1000), {}, "too soft"),
        (LINEAR[0].format(49403), {"timestep": 0.002}, "only 4 time steps"),
    ],
)
def test_what_the_theory_leaves_out_is_warned_of(style, given, words):
    assert words in stated([style, "pair_coeff * *"], **given)[1]


def test_an_unknown_contact_states_nothing():
    facts, said = stated(
        ["pair_style granular", "pair_coeff * * mdr 1 2 3 4 5 6 tangential linear_history 1 1 1"]
    )
    assert "law" not in facts and "real_r" not in facts and not said
