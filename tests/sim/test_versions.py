"""Stored sweep points are reused for as long as `results_version` stands, so it must notice a change.

If a run here fails because the simulator was changed on purpose, raise the version for the runs concerned,
and add their new values under it. Values and errors are means over 12 seeds or more; those of the plain
driven gas come from release 0.1.0.
"""

import math

import pytest

from roughgas import Gas, Mixture, simulate
from roughgas.sim.versions import results_version

CONTACT = {"r": 0.8, "mu": 0.3, "rtm": 0.4}
DSMC = {"engine": "dsmc", "n": 2000, "collisions": 100}
RUNS = {
    "dsmc": (Gas(**CONTACT), DSMC | {"collisions": 200}),
    "edmd": (Gas(**CONTACT, nu=0.3), {"n": 300, "collisions": 600}),
    "cooling": (Gas(**CONTACT), DSMC | {"heating": 0, "T_tr": 1, "T_rot": 0, "n": 5000, "collisions": 10}),
    "sheared": (Gas(**CONTACT), DSMC | {"shear_rate": 1, "spin_heating": 1, "drag": 0.1}),
    "mixture": (Mixture(**CONTACT, dim=3, radius=[0.5, 1], mass=[1, 8]), DSMC),
}
RESULTS = {
    ("dsmc", 1): {
        "T_tr": (5.6231, 0.019),
        "R": (0.27598, 0.0013),
        "Z": (1.2126, 0.00056),
        "a11": (0.1203, 0.0036),
    },
    ("edmd", 1): {
        "T_tr": (2.2208, 0.018),
        "R": (0.26218, 0.0026),
        "Z": (1.8959, 0.0065),
        "sliding_share": (0.28215, 0.0016),
    },
    ("cooling", 2): {"T_tr": (0.064781, 0.00088), "R": (0.37583, 0.0077), "cooling_rate": (0.13703, 0.0011)},
    ("sheared", 1): {"T_tr": (23.081, 0.18), "R": (0.41514, 0.0042), "pressure": (0.89761, 0.006)},
    ("mixture", 1): {"T_tr": (3.9695, 0.02), "R": (0.24443, 0.0017), "pressure": (0.23803, 0.001)},
}
REPLICAS = 4


def changed(name, **more):
    gas, options = RUNS[name]
    run = simulate(gas, **options | more, replicas=REPLICAS, workers=1)
    found = []
    for key, (value, error) in RESULTS[name, results_version(run.parameters)].items():
        stated = sum(getattr(one, f"{key}_err") for one in run.replicas) / REPLICAS
        moved = abs(getattr(run, key) - value) > 4 * error * math.sqrt(1 / REPLICAS + 1 / 12)
        found += [key] * (moved or not 0.6 < stated / error < 1.6)
    return found


@pytest.mark.filterwarnings("ignore::roughgas.ValidityWarning")
@pytest.mark.parametrize("name", RUNS)
def test_the_results_are_those_of_their_version(name):
    assert not changed(name)


def test_a_heating_that_is_off_by_two_percent_is_noticed():
    assert changed("dsmc", heating=1.02) == ["T_tr"]


def test_of_the_first_releases_runs_only_the_cooling_ones_are_void():
    elastic = {"r": 1, "mu": 0, "rtm": -1, "heating": 0}
    assert [results_version(each) for each in (CONTACT, elastic, CONTACT | {"heating": 0})] == [1, 1, 2]
