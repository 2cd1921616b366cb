"""The sections of the report, and the studies in each."""

from collections.abc import Sequence
from typing import NamedTuple

from roughgas.validation.report.studies import (
    budget,
    coefficients,
    dilute,
    equilibrium,
    evolution,
    friction,
    impacts,
    limits,
    mixtures,
    rates,
    relaxation,
    rheology,
    roughness,
    spin_heating,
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
    "Herbst, Cafiero, Zippelius, Herrmann and Luding, “A driven two-dimensional granular gas with Coulomb "
    "friction” (arXiv cond-mat/0501223), recomputed. "
    "Model A has a constant tangential restitution. B and C average it over impact angles, and D lets it "
    "vary with the angle of the translational velocities. E is the exact Coulomb rule in a Gaussian gas.",
    (impacts.STUDY, roughness.STUDY, friction.STUDY, limits.STUDY, relaxation.STUDY, evolution.STUDY),
)
SECTIONS = (
    PAPER,
    Section(
        "exact",
        "Where the answer is known",
        "The paper's claims allow an error of 15%, which would hide a slip in a formula. These allow "
        "little: in these cases the theory is exact, or others have published the answer.",
        (rates.STUDY, equilibrium.STUDY, spin_heating.STUDY),
    ),
    Section(
        "beyond",
        "Where the theory's error comes from",
        "Model E makes two assumptions: that speeds and spins are independent Gaussians, and that colliding "
        "particles are uncorrelated. Model S relaxes the first, by carrying the fourth cumulants. DSMC, a "
        "Monte Carlo simulation, drops the first and keeps the second. The event-driven runs make neither.",
        (budget.STUDY, dilute.STUDY),
    ),
    Section(
        "shear",
        "Shear and transport",
        "A gas that is sheared heats itself. The theory then lets velocities and spins be Gaussians that are "
        "stretched along the flow. Weak shear gives the viscosity that continuum codes need.",
        (rheology.STUDY, coefficients.STUDY),
    ),
    Section(
        "mixed",
        "Mixtures",
        "Grains of different sizes have different temperatures, since collisions lose energy.",
        (mixtures.STUDY,),
    ),
)
