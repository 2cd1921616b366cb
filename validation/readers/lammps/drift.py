"""Whether the kinetic energy of a log holds a mean flow, which no column shows but the input may."""

import math

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.validation.readers.lammps import driving
from roughgas.validation.readers.lammps.formulas import switch
from roughgas.validation.readers.lammps.input import LIGGGHTS
from roughgas.validation.readers.lammps.meanings import COM, DEFORM, GIVEN, LAB, bins_of
from roughgas.validation.readers.lammps.thermo import Thermo
from roughgas.validation.readers.temperatures import Shear, warn
from roughgas.validation.readers.text import shown

NEGLIGIBLE = 0.02  # share of the thermal energy that a mean flow may hold


def streaming(thermo: Thermo, shear: Shear, frame: str) -> float | None:
    """The mean squared speed of the shear that a frame leaves in; None if that cannot be taken out.

    In the laboratory's frame it is many times the thermal energy, and changes with the particles' places.
    """
    if frame in (GIVEN, DEFORM) or not shear.rate:
        return 0.0
    compute = thermo.setup.computes.get(frame)
    if not compute or compute.words[shear.flow :][:1] != ["1"]:
        return None
    bins = bins_of(compute).get("xyz"[shear.gradient])
    return bins and (shear.rate * thermo.setup.box.sides[shear.gradient] / bins) ** 2 / 12


def offset(thermo: Thermo, shear: Shear) -> float:
    """The squared speed at which the gas drifts against the flow that temp/deform assumes. Shear keeps it."""
    setup = thermo.setup
    flow = setup.flow.without_drift() if driving.holds_momentum(setup) else setup.flow
    if thermo.facts.value("drag") or not (flow.shown or driving.holds_momentum(setup)):
        return 0.0
    return float(np.nansum((flow.field - setup.box.streaming(shear)).mean(axis=1) ** 2))


def judge_flow(thermo: Thermo, shear: Shear, frame: str, T_tr: Array, mass: float) -> None:
    """Object to a mean flow in T_tr, and warn of the drift that random velocities leave."""
    setup, objections, warm = thermo.setup, thermo.request.objections, T_tr[T_tr > 0]
    held, flow = driving.holds_momentum(setup), setup.flow
    if not warm.size:
        return
    # As a squared speed; without a mass, any flow counts.
    tolerated = np.nan_to_num(NEGLIGIBLE * thermo.request.need("dim", 3) * warm.min() / mass, nan=1e-20)
    uneven = (flow.field - (setup.box.streaming(shear) if shear.rate else 0)).var(axis=1).sum()
    if not shear.rate:
        drift = 0 if held or frame == COM else (flow.field.mean(axis=1) ** 2).sum()
        if frame in (LAB, COM, DEFORM) and not uneven + drift <= tolerated:
            objections.append(f"the kinetic energy includes a mean flow ({shown(flow.cause)})")
    elif streaming(thermo, shear, frame) is None:
        cure = "read a dump" if setup.program == LIGGGHTS else "print a compute temp/deform, or read a dump"
        objections.append(f"the kinetic energy includes the mean flow of the shear: {cure}")
    elif frame == DEFORM and offset(thermo, shear) > tolerated:
        objections.append(
            "the gas drifts for good against the mean flow of temp/deform, which is at rest at the box's "
            "lower "
            "face: start it with that flow and without fix momentum, print a temp/profile, or read a dump"
        )
    elif flow.shown and thermo.time[0] == thermo.start and uneven > tolerated:
        warn("the gas starts without the flow of the shear; --start leaves out the time that it takes")
    if frame not in (LAB, DEFORM) or held or objections:
        return
    n, drag = np.mean(thermo.count), np.mean(thermo.facts.value("drag") or 0)
    if drag and not all(switch(fix.words, "zero") for fix in setup.styles(driving.LANGEVIN).values()):
        # The drift is one more particle in the bath, and has no collisions to cool it.
        bath = np.mean(thermo.facts.value("heating") or 0) / (2 * drag)
        if (bath * -np.expm1(-2 * drag * (thermo.time - thermo.start)) > NEGLIGIBLE * n * T_tr).any():
            objections.append("fix langevin without zero yes builds up a mean flow in the kinetic energy")
    elif flow.chance and math.exp(-2 * drag * np.ptp(thermo.time)) > NEGLIGIBLE:
        warn(
            f"the total momentum is not zeroed after {shown(flow.chance)}, so a drift counts as temperature: "
            f"of the order of {warm[0] / warm[-1] / n:.1%} of the last T_tr. Put `velocity all zero linear` "
            "after it, or read a dump"
        )
