"""Elastic particles, for which the answers are known: they test the event-driven engine with no theory."""

import math
from collections.abc import Callable

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.numeric.gas import UNIT_BALL
from roughgas.validation.report.evidence import Evidence, Runs, gas_of
from roughgas.validation.report.studies.impacts import cumulative_gaps
from roughgas.validation.report.study import Case, Plan, Study, sized
from roughgas.validation.report.verdicts import Claim, Condition, Measure, within

# Pressure over n T, by dim and n diameter^dim. Kolafa and Rottner (2006) for disks; Kolafa, Labik and
# Malijevsky (2004) for spheres. Perfect roughness changes neither.
PUBLISHED = {(2, 0.4): 2.1514393, (2, 0.6): 3.663691, (3, 0.5): 3.26937}
ROUGH: Case = {"r": 1, "mu": math.inf, "rtm": 1, "heating": 0, "T_tr_start": 1, "T_rot_start": 1, "n": 1024}


def plans(preset: str) -> dict[str, Plan]:
    run = ROUGH | {"collisions": sized(preset, 1000, 1500, 6000)}
    cases = [run | {"dim": dim, "nu": density * UNIT_BALL[dim] / 2**dim} for dim, density in PUBLISHED]
    return {f"elastic {dim}D": Plan([case for case in cases if case["dim"] == dim]) for dim in (2, 3)}


def _each(e: Evidence, measure: Callable[[Runs], Array]) -> Array:
    return np.concatenate([np.ravel(measure(e.runs[f"elastic {dim}D"])) for dim in (2, 3)])


def _pressure_gaps(compressibility: Callable[[Runs], Array]) -> Measure:
    return lambda e: _each(e, compressibility) / list(PUBLISHED.values()) - 1


def _measured(runs: Runs) -> Array:
    return runs.pressure / (gas_of(runs).number_density * runs.T_tr)


def _enskog(runs: Runs) -> Array:
    return 1 + 2.0 ** (runs.dim - 1) * runs.nu * gas_of(runs).contact_value


def claims(model: str) -> list[Claim]:
    # 1% covers the finite box, about 1 / N, and Henderson's contact value, which is up to 0.5% high.
    return [
        Claim(
            "elastic-pressure",
            "Elastic disks and spheres have the pressures that Kolafa and coworkers published.",
            "",
            [
                within("event-driven pressure from theirs", _pressure_gaps(_measured), 0.01),
                within("that of the theory's contact value", _pressure_gaps(_enskog), 0.01),
            ],
        ),
        Claim(
            "gaussian-angles",
            "Elastic, perfectly rough particles are Gaussian, and for them P(gamma) is exact.",
            "",
            [
                Condition(
                    "cumulative distribution less the theory's, 2D and 3D",
                    lambda e: _each(e, lambda runs: cumulative_gaps(runs, "gamma")),
                    -0.01,
                    0.01,
                )
            ],
        ),
    ]


STUDY = Study(plans, claims)
