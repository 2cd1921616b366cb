"""The fixes that drive a gas in a way that the theory has: langevin, viscous and deform."""

import math
from collections.abc import Iterator

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.validation.readers.lammps.census import Kind
from roughgas.validation.readers.lammps.formulas import Definition, constant, number, option, switch
from roughgas.validation.readers.lammps.input import UNITS, Setup
from roughgas.validation.readers.temperatures import SOLID_SPHERE, Shear

VARIANT = "(/omp|/kk|/opt|/intel)?$"
LANGEVIN, VISCOUS, DEFORM = f"langevin{VARIANT}", f"viscous(/sphere)?{VARIANT}", f"deform(/check)?{VARIANT}"
BATHS = f"{LANGEVIN}|{VISCOUS}"
TILTS = {"xy": (0, 1), "xz": (0, 2), "yz": (1, 2)}
STOKES = 10 / 3  # the rate at which a fluid brakes a sphere's spin, over that for its velocity


def shear_of(setup: Setup) -> Shear | None:
    """The steady shear of fix deform, at the rate NaN if that is not stated; None for any other change."""
    moves = [
        (fix, side, style, number(value))
        for fix in setup.styles(DEFORM).values()
        for before, side, style, value in zip(*(fix.words[at:] for at in range(4)), strict=False)
        if side in (*TILTS, *"xyz") and before != "remap" and fix.words[0] != "0"
        if number(value) != 0 or style not in ("erate", "vel", "trate")
    ]
    match moves:
        case []:
            return Shear(0.0)
        case [(fix, side, "erate" | "vel" | "delta" | "final" as style, float() as value)] if side in TILTS:
            flow, gradient = TILTS[side]
            per_height = setup.length_unit(fix.words)[flow] / setup.box.sides[gradient]
            rate = value * {"erate": 1.0, "vel": per_height}.get(style, math.nan)
            return Shear(float(rate), flow, gradient) if setup.census.covers(fix.group) else None
    return None


def holds_momentum(setup: Setup) -> bool:
    return any(
        setup.census.covers(fix.group)
        and all(option(fix.words, "linear", k) == "1" for k in range(setup.dim or 3))
        for fix in setup.styles(f"momentum{VARIANT}").values()
    )


def _scale(fix: Definition, kind: Kind) -> float:
    """The factor that a fix has for the type of this kind."""
    words = [*fix.words, "", ""]
    scales = {words[at + 1]: number(words[at + 2]) for at, word in enumerate(words) if word == "scale"}
    if scales and (kind.type is None or not all(key.isdigit() for key in scales)):
        return math.nan
    scale = scales.get(str(kind.type), 1.0)
    return math.nan if scale is None else scale


def strengths(setup: Setup, kind: Kind) -> Array:
    """What `rates` needs of a kind. NaN is a driving that varies, or that cannot be told for this kind.

    fix langevin has the drag 1 / (damp * scale), and kicks that would hold the gas at its temperature.
    """
    units, total = UNITS[setup.units or "lj"], np.zeros(6)
    for fix in setup.styles(BATHS).values():
        if (acts := setup.census.member(kind, fix.group)) is False:
            continue
        first, last, damp = np.array(
            [constant(w, setup.variables) for w in [*fix.words, "", "", ""][:3]], float
        )
        scale = _scale(fix, kind) if acts else math.nan
        if fix.style.startswith("viscous"):
            total[5 if "sphere" in fix.style else 4] += first * scale / units.energy
        else:
            drag = (
                1 / (damp * scale)
                if damp * scale > 0 and (first == last or fix.words[0][:2] == "v_")
                else math.nan
            )
            pair = drag * np.array([2 * first * units.boltzmann / units.energy, 1])
            total[:4] += np.outer([1, STOKES if switch(fix.words, "omega") else 0], pair).ravel()
    return total


def rates(strength: Array, radius: Array, mass: Array, q: float) -> dict[str, Array]:
    """For each kind. fix langevin takes every particle for a sphere, and fix viscous sets a force."""
    heating, drag, spin_heating, spin_drag, force, torque = strength
    return {
        "heating": heating,
        "drag": drag + np.where(force, force / mass, 0),
        "spin_heating": spin_heating * SOLID_SPHERE / q,
        "spin_drag": spin_drag * SOLID_SPHERE / q + np.where(torque, torque / (q * mass * radius**2), 0),
    }


def driving_objections(setup: Setup) -> Iterator[str]:
    order = [fix.style for fix in setup.styles(f"{LANGEVIN}|enforce2d").values()]
    if setup.dim == 2 and setup.complete and order and order[-1].startswith("langevin"):
        yield "fix langevin pushes the particles out of the plane, unless fix enforce2d comes after it"
    sheared = bool((shear := shear_of(setup)) and shear.rate)
    if sheared and any(option(fix.words, "remap") != "v" for fix in setup.styles(DEFORM).values()):
        yield "without remap v, fix deform moves the particles but gives them no mean flow: that is no shear"
    for fix in setup.styles(BATHS).values():
        bias = setup.computes.get(option(list(fix.modified), "temp") or "")
        if (bias.style if bias else "temp") not in (("temp/deform",) if sheared else ("temp", "temp/com")):
            cure = "; fix_modify can give it a temp/deform" if sheared and "langevin" in fix.style else ""
            yield f"the drag of fix {fix.style} is not on the motion relative to the mean flow{cure}"
        elif sheared and switch(fix.words, "omega"):
            yield "with omega yes, fix langevin brakes the mean spin of the shear too"
