"""What the fixes and the contact of an input do to its gas: the driving, or why the theory does not apply."""

import math
import re
from itertools import combinations_with_replacement, pairwise

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.validation.readers.lammps.census import Kind
from roughgas.validation.readers.lammps.flow import Box
from roughgas.validation.readers.lammps.formulas import constant, number, option, switch, within
from roughgas.validation.readers.lammps.input import LIGGGHTS, UNITS, Definition, Setup
from roughgas.validation.readers.temperatures import SOLID_SPHERE, Shear
from roughgas.validation.readers.text import shown

VARIANT = "(/omp|/kk|/opt|/intel)?$"
INTEGRATORS = f"nve(/sphere)?{VARIANT}"
LANGEVIN, VISCOUS, DEFORM = f"langevin{VARIANT}", f"viscous(/sphere)?{VARIANT}", f"deform(/check)?{VARIANT}"
NEUTRAL = (
    f"{INTEGRATORS}|{LANGEVIN}|{VISCOUS}|{DEFORM}|enforce2d|print|ave/|balance|property/|store/|recenter|halt"
    f"|momentum{VARIANT}|vector|dt/reset|check/|particletemplate/sphere|particledistribution/|heat/gran"
    "|pour|deposit|insert/"
)
THERMOSTATS = "temp/|nv[tk]|np[th]|heat$|ehex|gj?[fl]|brownian|ffl|langevin/"
OBJECTIONS = {
    "gravity": "gravity acts, so the gas is not uniform, and any mean flow counts as kinetic energy",
    "wall|mesh/|freeze|indent": "there are walls or frozen particles",
    "deform|np[th]|press/": "the box is deformed other than by a steady shear",
    "addforce|aveforce|move|efield|flow": "an outside force drives a mean flow",
    "damping": "this drag is not proportional to the velocity",
    THERMOSTATS: "this thermostat is not the theory's white noise",
    "adapt": "the particles or their contacts change during the run",
    "rigid|multisphere|nve/asphere": "the particles are not single spheres",
}
TILTS = {"xy": (0, 1), "xz": (0, 2), "yz": (1, 2)}
RATES = ("heating", "drag", "spin_heating", "spin_drag")


def shear_of(setup: Setup) -> Shear | None:
    """The steady shear of fix deform, at the rate NaN if that is not stated; None for any other change."""
    moves = []
    for group, _, words, _ in setup.styles(DEFORM).values():
        for at, word in enumerate(words[:-2]):
            style, value = words[at + 1], number(words[at + 2])
            if (word in TILTS or word in "xyz") and words[at - 1] != "remap" and words[0] != "0":
                if value == 0 and style in ("erate", "vel", "trate"):
                    continue
                if (
                    word not in TILTS
                    or style not in ("erate", "vel", "delta", "final")
                    or not setup.census.covers(group)
                ):
                    return None
                flow, gradient = TILTS[word]
                per_height = setup.length_unit(words)[flow] / setup.box.sides[gradient]
                factor = {"erate": 1.0, "vel": per_height}.get(style, math.nan)
                moves.append(Shear(float(factor * (math.nan if value is None else value)), flow, gradient))
    return None if len(moves) > 1 else moves[0] if moves else Shear(0.0)


def holds_momentum(setup: Setup) -> bool:
    return any(
        setup.census.covers(fix.group)
        and all(option(fix.words, "linear", k) == "1" for k in range(setup.dim or 3))
        for fix in setup.styles(f"momentum{VARIANT}").values()
    )


def _foreign(setup: Setup) -> dict[str, Definition]:
    return {
        label: fix
        for label, fix in setup.fixes.items()
        if not re.match(NEUTRAL, fix.style)
        and not (fix.style == "gravity" and number([*fix.words, ""][0]) == 0)
    }


def after_run(setup: Setup, count: int | None) -> None:
    """Follow what a run does to the gas without saying so."""
    setup.census.recount(count)
    shear, flow = shear_of(setup), setup.flow
    pushing = [fix for fix in setup.styles(LANGEVIN).values() if not switch(fix.words, "zero")]
    for fix in [*pushing, *_foreign(setup).values()]:
        flow = flow._replace(chance=f"fix {fix.style} in an earlier run")
    if shear and shear.rate:
        field = setup.box.streaming(shear)
        flow = flow._replace(
            field=field + (flow.field - field).mean(axis=1)[:, None], cause="an earlier fix deform"
        )
    setup.flow = flow.without_drift() if holds_momentum(setup) else flow
    if shear is None or setup.styles("deform/p|np[th]|press/"):
        setup.box = Box()
    if any("diameter" in fix.words for fix in setup.styles("adapt").values()):
        setup.census.kinds = [kind._replace(radius=None, mass=None) for kind in setup.census.kinds]


def _bias(setup: Setup, fix: Definition) -> str:
    """The style of the compute whose flow a thermostat leaves alone."""
    compute = setup.computes.get(option(list(fix.modified), "temp") or "")
    return compute.style if compute else "temp"


def objections(setup: Setup) -> list[str]:
    """The reasons, in the input, why the theory does not apply."""
    causes: dict[str, list[str]] = {}
    shear, census = shear_of(setup), setup.census
    for label, fix in (_foreign(setup) | (setup.styles(DEFORM) if shear is None else {})).items():
        texts = (text for pattern, text in OBJECTIONS.items() if re.match(pattern, fix.style))
        causes.setdefault(next(texts, "a fix acts that the theory does not know"), []).append(
            f"fix {label} {fix.style}"
        )
    found = [f"{text} ({shown(', '.join(fixes))})" for text, fixes in causes.items()]
    found += filter(None, setup.oddities.values())
    if setup.boundary and any(side != "p" for side in setup.boundary[: setup.dim or 3]):
        found.append(f"the box has walls or open sides (boundary {shown(' '.join(setup.boundary))})")
    if setup.styles(f"nve{VARIANT}"):
        found.append("the spins are not integrated (fix nve in place of nve/sphere)")
    movers = [
        [census.member(kind, fix.group) for fix in setup.styles(INTEGRATORS).values()]
        for kind in census.kinds
    ]
    if any(row and None not in row and sum(map(bool, row)) != 1 for row in movers):
        found.append("not every particle is moved by exactly one fix nve/sphere")
    order = [bool(re.match(LANGEVIN, fix.style)) for fix in setup.styles(f"{LANGEVIN}|enforce2d").values()]
    if setup.dim == 2 and setup.complete and order and order[-1]:
        found.append(
            "fix langevin pushes the particles out of the plane, unless fix enforce2d comes after it"
        )
    sheared = bool(shear and shear.rate)
    if sheared and any(option(fix.words, "remap") != "v" for fix in setup.styles(DEFORM).values()):
        found.append(
            "without remap v, fix deform moves the particles but gives them no mean flow, so this is no shear"
        )
    for fix in setup.styles(f"{LANGEVIN}|{VISCOUS}").values():
        if _bias(setup, fix) not in (("temp/deform",) if sheared else ("temp", "temp/com")):
            cure = ", unless fix_modify gives it a temp/deform" * bool(
                re.match(LANGEVIN, fix.style) and sheared
            )
            found.append(
                f"the drag of fix {fix.style} is not on the velocity relative to the mean flow{cure}"
            )
        elif sheared and switch(fix.words, "omega"):
            found.append("with omega yes, fix langevin brakes the mean spin of the shear too")
    style, *words = [word for command in setup.contact for word in command[1:]] or ["gran"]
    if not style.startswith(("gran", "hybrid")):
        found.append(f"the particles do not collide as grains (pair_style {shown(style)})")
    settings = {
        key: {after for word, after in pairwise(words) if word == key} - {"none", "off"}
        for key in ("cohesion", "rolling", "twisting", "rolling_friction")
    }
    if {"jkr", "dmt", "mdr"} & set(words) or settings.pop("cohesion"):
        found.append("the contacts are cohesive")
    elif any(settings.values()):
        found.append("the contacts have rolling or twisting friction")
    return found


def _scale(fix: Definition, kind: Kind) -> float:
    """The factor that a fix has for the type of this kind."""
    words = [*fix.words, "", ""]
    scales = {words[at + 1]: number(words[at + 2]) for at, word in enumerate(words) if word == "scale"}
    if scales and (kind.type is None or not all(key.isdigit() for key in scales)):
        return math.nan
    scale = scales.get(str(kind.type), 1.0)
    return math.nan if scale is None else scale


def strengths(setup: Setup, kind: Kind) -> Array:
    """The RATES of fix langevin for a sphere of this kind, and the force and torque of fix viscous per speed.

    NaN is a driving that varies, or that cannot be told for this kind.
    """
    units, total = UNITS[setup.units or "lj"], np.zeros(6)
    for fix in setup.styles(f"{LANGEVIN}|{VISCOUS}").values():
        if (acts := setup.census.member(kind, fix.group)) is False:
            continue
        first, last, damp = (constant(word, setup.variables) for word in [*fix.words, "", "", ""][:3])
        scale = np.float64(_scale(fix, kind) if acts and first is not None else math.nan)
        if fix.style.startswith("viscous"):
            total[4 + ("sphere" in fix.style)] += (first or 0) * scale / units.energy
            continue
        steady = damp and (first == last or fix.words[0].startswith("v_"))
        drag = 1 / (scale * (damp if damp and steady else math.nan))
        pair = drag * np.array([2 * (first or 0) * units.boltzmann / units.energy, 1])
        total[:4] += [
            *pair,
            *pair * 10 / 3 * bool(switch(fix.words, "omega")),
        ]  # as Stokes's drag on a sphere
    return total


def rates(strength: Array, radius: Array, mass: Array, q: float) -> dict[str, Array]:
    """From `strengths`, for each kind. fix langevin takes every particle for a sphere."""
    heating, drag, spin_heating, spin_drag, force, torque = strength
    return {
        "heating": heating,
        "drag": drag + np.where(force, force / mass, 0),
        "spin_heating": spin_heating * SOLID_SPHERE / q,
        "spin_drag": spin_drag * SOLID_SPHERE / q + np.where(torque, torque / (q * mass * radius**2), 0),
    }


def contacts(setup: Setup) -> list[list[list[str]]]:
    """For each different contact among the types that are present, the commands that define it."""
    if not setup.contact:
        return []
    style, *coefficients = setup.contact
    properties = setup.styles("property/global") if setup.program == LIGGGHTS else {}
    types = {kind.type for kind in setup.census.kinds} or {None}
    if None in types:
        named = [int(word) for command in coefficients for word in command[1:3] if word.isdigit()]
        named += [len(fix.words) - 2 for fix in properties.values() if fix.words[1:2] == ["peratomtype"]]
        types = set(range(1, min(max(named, default=1), 100) + 1))
    found = {}
    for i, j in combinations_with_replacement(sorted(filter(None, types)), 2):
        fitting = [
            command
            for command in coefficients
            if all(re.fullmatch(r"\d{1,9}|\d{0,9}\*\d{0,9}", word) for word in command[1:3])
            and any(within(a, command[1]) and within(b, command[2]) for a, b in ((i, j), (j, i)))
        ]
        commands, telling = (
            [style, *fitting[-1:]],
            [number(word) or word for command in fitting[-1:] for word in command[3:]],
        )
        for label, (group, name, words, _) in properties.items():
            if words[1:2] == ["peratomtypepair"] and words[2:3] and words[2].isdigit():
                words = [*words[:2], "1", *words[3 + (i - 1) * int(words[2]) + j - 1 :][:1]]
                telling.append(number(words[-1]) or 0)
            elif words[1:2] == ["peratomtype"]:
                words = [*words[:2], *words[1 + i :][:1]]
            commands.append(["fix", label, group, name, *words])
        if fitting:  # else the pair is mixed from the others
            found.setdefault(tuple(telling), commands)
    return list(found.values())
