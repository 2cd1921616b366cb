"""The sections of the report, and the studies in each."""

from collections.abc import Sequence
from typing import NamedTuple

from roughgas.validation.report.studies import (
    budget,
    evolution,
    friction,
    impacts,
    limits,
    relaxation,
    roughness,
    spheres,
)
from roughgas.validation.report.study import Study


class Section(NamedTuple):
    name: str
    title: str
    text: str
    studies: Sequence[Study]


PAPER = Section(
    "paper",
    "The paper",
    "Model A has a constant tangential restitution. B and C average it over impact angles, and D lets it "
    "vary with the angle of the translational velocities. E is the exact Coulomb rule in a Gaussian gas.",
    (impacts.STUDY, roughness.STUDY, friction.STUDY, limits.STUDY, relaxation.STUDY, evolution.STUDY),
)
SECTIONS = (
    PAPER,
    Section(
        "beyond",
        "Where the theory's error comes from",
        "Model E makes two assumptions: that speeds and spins are independent Gaussians, and that colliding "
        "particles are uncorrelated. Model S relaxes the first, by carrying the fourth cumulants. DSMC, a "
        "Monte Carlo simulation, drops the first and keeps the second. The event-driven runs make neither.",
        (budget.STUDY, spheres.STUDY),
    ),
)
