"""The transport coefficients: their classical limits, and the viscosity of weakly sheared DSMC."""

import math

import numpy as np

from roughgas.numeric import Gas, steady_state, transport
from roughgas.numeric.errors import Array, Real
from roughgas.validation.report.evidence import Evidence, gas_of
from roughgas.validation.report.studies.rheology import SPHERES, spheres
from roughgas.validation.report.study import Case, Plan, Study, lasting, sized
from roughgas.validation.report.verdicts import ROUND_OFF, Claim, within

# Of dilute smooth elastic spheres, with diameter, mass and temperature 1. Their conductivity is 15/4 of it.
VISCOSITY = 5 / (16 * math.sqrt(math.pi))
PIDDUCK = (1.05, 1.53290)  # viscosity and conductivity over those, for perfectly rough solid spheres (1922)
# Shear viscosity, bulk viscosity and conductivity likewise, from the formulas of Garzo and Dufty (1999) for
# smooth spheres that cool with r = 0.9 at nu = 0.3. They carry a cumulant that we leave out.
GARZO_DUFTY = (3.83188, 3.45626, 4.02299)
WEAK_SHEAR = 0.2  # makes the shear stress a tenth of the pressure, whose square is the error of linearity


def plans(preset: str) -> dict[str, Plan]:
    run = SPHERES | {"engine": "dsmc", "n": 4096, "heating": 1, "shear_rate": WEAK_SHEAR}
    places = [{"nu": 0.3, "mu": 0.3}, {"nu": 0.1, "mu": 1.0}][: sized(preset, 1, 2, 2)]
    return {"weak shear": Plan([lasting(run | place, sized(preset, 2e6, 2e6, 1e7)) for place in places])}


def _reduced(reference: str = "driven", **contact: Real) -> Array:
    found = transport(Gas(**Case(contact), dim=3, diameter=1), reference=reference, spin_anisotropy=False)
    return np.array([found.shear_viscosity, found.bulk_viscosity, found.conductivity * 4 / 15]) / VISCOSITY


def _enskog_gaps(e: Evidence, nu: float = 0.3) -> Array:
    contact = (1 - nu / 2) / (1 - nu) ** 3
    y = 4 * nu * contact
    collisional = 16 / (5 * math.pi) * y**2
    enskog = [(1 + 0.4 * y) ** 2 + 0.6 * collisional, collisional, (1 + 0.6 * y) ** 2 + 0.4 * collisional]
    return _reduced(r=1, mu=0, rtm=-1, nu=nu) * contact / enskog - 1


def _viscosity_gaps(e: Evidence) -> Array:
    runs = e.runs["weak shear"]
    viscosity = transport(gas_of(runs), runs.T_tr, spin_anisotropy=True).shear_viscosity
    return -runs.stress[:, 0, 1] / (WEAK_SHEAR * viscosity) - 1


def _weak_shear_gaps(e: Evidence, rate: float = 1e-3) -> list[Array]:
    gas = spheres(mu=np.array([0.1, 1.0]))
    state = steady_state(gas, 1.0, shear_rate=rate)
    found = transport(gas, state.T_tr, spin_anisotropy=True)
    return [
        -state.stress[0, 1] / (rate * found.shear_viscosity) - 1,
        state.pressure / found.pressure - 1,
        1.5 * gas.number_density / found.dissipation_rate - 1,
    ]


def claims(model: str) -> list[Claim]:
    return [
        Claim(
            "classical-transport",
            "The viscosities and the conductivity have the published limits.",
            "",
            [
                within("from Enskog's, for smooth elastic spheres", _enskog_gaps, ROUND_OFF),
                within(
                    "from Pidduck's, for perfectly rough ones",
                    lambda e: _reduced(r=1, mu=math.inf, rtm=1, nu=1e-9)[::2] / PIDDUCK - 1,
                    1e-5,
                ),
                within(
                    "from Garzo and Dufty's, for smooth ones that cool",
                    lambda e: _reduced("cooling", r=0.9, mu=0, rtm=-1, nu=0.3) / GARZO_DUFTY - 1,
                    0.03,
                ),
            ],
        ),
        Claim(
            "viscosity",
            "With Coulomb friction, the shear viscosity is that of a weakly sheared gas.",
            "",
            [
                within("DSMC from it", _viscosity_gaps, 0.03),
                within(
                    "the shear theory's viscosity, pressure and dissipation from it", _weak_shear_gaps, 1e-4
                ),
            ],
        ),
    ]


STUDY = Study(plans, claims)
