"""The fixes that take a gas beyond the theory, and what a run does to a gas without saying so."""

import re
from collections.abc import Iterator

from roughgas.validation.readers.lammps.driving import (
    BATHS,
    DEFORM,
    LANGEVIN,
    VARIANT,
    driving_objections,
    holds_momentum,
    shear_of,
)
from roughgas.validation.readers.lammps.flow import Box
from roughgas.validation.readers.lammps.formulas import Definition, number, switch
from roughgas.validation.readers.lammps.input import Setup
from roughgas.validation.readers.text import shown

INTEGRATORS = f"nve(/sphere)?{VARIANT}"
INSERTING = "pour|deposit|insert/"
KNOWN = (
    f"{INTEGRATORS}|{BATHS}|{DEFORM}|{INSERTING}|momentum{VARIANT}|enforce2d|print|ave/|balance|property/|store/"
    "|recenter|halt|vector|dt/reset|check/|particletemplate/sphere|particledistribution/|heat/gran"
)
THERMOSTATS = "temp/|nv[tk]|np[th]|heat$|ehex|gjf|gl[de]|brownian|ffl|langevin/"
OBJECTIONS = {
    "gravity": "gravity acts, so the gas is not uniform, and any mean flow counts as kinetic energy",
    "wall|mesh/|freeze|indent": "there are walls or frozen particles",
    "deform|np[th]|press/": "the box is deformed other than by a steady shear",
    "addforce|aveforce|move|efield|flow": "an outside force drives a mean flow",
    "damping": "this drag is not proportional to the velocity",
    THERMOSTATS: "this thermostat is not the theory's white noise",
    "adapt": "the particles or their contacts change during the run",
    "rigid|multisphere|nve/asphere": "the particles are not single spheres",
    "": "a fix acts that the theory does not know",
}


def _foreign(setup: Setup) -> dict[str, Definition]:
    idle = [label for label, fix in setup.styles("gravity").items() if number([*fix.words, ""][0]) == 0]
    found = {label: fix for label, fix in setup.styles(f"(?!{KNOWN})").items() if label not in idle}
    return found | (setup.styles(DEFORM) if shear_of(setup) is None else {})


def objections(setup: Setup) -> Iterator[str]:
    """The reasons, in the input, why the theory does not apply."""
    causes: dict[str, list[str]] = {}
    for label, fix in _foreign(setup).items():
        text = next(text for pattern, text in OBJECTIONS.items() if re.match(pattern, fix.style))
        causes.setdefault(text, []).append(f"fix {label} {fix.style}")
    yield from (f"{text} ({shown(', '.join(fixes))})" for text, fixes in causes.items())
    yield from filter(None, setup.oddities.values())
    if setup.boundary and any(side != "p" for side in setup.boundary[: setup.dim or 3]):
        yield f"the box has walls or open sides (boundary {shown(' '.join(setup.boundary))})"
    if setup.styles(f"nve{VARIANT}"):
        yield "the spins are not integrated (fix nve in place of nve/sphere)"
    groups = [fix.group for fix in setup.styles(INTEGRATORS).values()]
    moved = [[setup.census.member(kind, group) for group in groups] for kind in setup.census.kinds]
    if groups and any(None not in row and row.count(True) != 1 for row in moved):
        yield "not every particle is moved by exactly one fix nve/sphere"
    yield from driving_objections(setup)


def after_run(setup: Setup, count: int | None) -> None:
    setup.census.recount(count)
    shear, flow = shear_of(setup), setup.flow
    kicking = [fix for fix in setup.styles(LANGEVIN).values() if not switch(fix.words, "zero")]
    for fix in [*kicking, *_foreign(setup).values()]:
        flow = flow._replace(chance=f"fix {fix.style} in an earlier run")
    if shear and shear.rate:
        field = setup.box.streaming(shear)
        drift = (flow.field - field).mean(axis=1)[:, None]
        flow = flow._replace(field=field + drift, cause="an earlier fix deform")
    setup.flow = flow.without_drift() if holds_momentum(setup) else flow
    if shear is None or setup.styles("deform/p|np[th]|press/"):
        setup.box = Box()
    if any("diameter" in fix.words for fix in setup.styles("adapt").values()):
        setup.census.kinds = [kind._replace(radius=None, mass=None) for kind in setup.census.kinds]
