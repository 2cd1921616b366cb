"""What the input of a run says of its gas: the box, the species, the driving and the shear."""

import math

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.validation.readers.lammps import driving, fixes
from roughgas.validation.readers.lammps.census import Kind
from roughgas.validation.readers.lammps.input import LIGGGHTS
from roughgas.validation.readers.lammps.insertion import template
from roughgas.validation.readers.lammps.thermo import Thermo
from roughgas.validation.readers.request import SAME_VOLUME, Rows
from roughgas.validation.readers.species import sort_particles, state_inertia, state_sizes, tally
from roughgas.validation.readers.temperatures import Shear, changes, varies, warn
from roughgas.validation.readers.text import shown


def state_box(thermo: Thermo) -> None:
    setup, facts, dim = thermo.setup, thermo.facts, thermo.request.need("dim", 3)
    movers = setup.styles("nve/sphere").values()
    discs = setup.program == LIGGGHTS or any("disc" in fix.words for fix in movers)
    state_inertia(thermo.request, dim, discs, sure=discs or bool(setup.program and movers))
    volumes, sides = thermo.column("vol"), [thermo.column(side) for side in ("lx", "ly", "lz")[:dim]]
    if volumes is None and all(side is not None for side in sides):
        volumes = np.prod(np.array(sides), axis=0)
    if volumes is not None:
        facts.state("volume", float(volumes[-1]), "the last row")
    elif not math.isnan(volume := math.prod(setup.box.sides[:dim])) and "dim" in facts:
        facts.state("volume", float(volume), "the box")
    thermo.request.objections += changes("the volume of the box", volumes, SAME_VOLUME)


def state_particles(thermo: Thermo) -> list[list[Kind]]:
    """State the sizes, the masses and the driving, and return the kinds of particle in each species."""
    setup, facts, request = thermo.setup, thermo.facts, thermo.request
    templates = [template(fix) for fix in setup.styles("particletemplate/").values()]
    kinds = setup.census.kinds or templates or [Kind()]
    types, radius, mass, counts = np.array([(k.type, k.radius, k.mass, k.number) for k in kinds], float).T
    strength = np.array([driving.strengths(setup, kind) for kind in kinds]).T
    by_pair = any(isinstance(facts.value(name), list) for name in ("r", "mu", "rtm"))
    weight = np.ones(len(kinds)) if np.isnan(counts).any() else counts
    apart = np.nan_to_num(np.vstack([strength, types * by_pair]))
    labels, radius, mass = sort_particles(request, radius, mass, types, weight, apart)
    if labels is None:  # the user's species, of which the log knows nothing
        radius, mass, weight = np.array(facts.value("species")).T
        kinds, labels = [Kind()] * len(weight), np.arange(len(weight))
        common = np.where(np.ptp(strength, axis=1) == 0, strength[:, 0], np.nan)
        strength = np.outer(common, np.ones(len(weight)))
    elif any(kind.spread for kind in kinds) and "species" not in facts:
        request.objections.append(
            "the sizes may be mixed in a way that the log does not state: read a dump, or give --species"
        )
    species = tally(request, labels, radius, mass, weight)
    if len(species) > 1 and weight is not counts:
        species["count"] = np.nan
    state_sizes(request, species, request.need("dim", 3), "the input")
    if setup.census.estimated and "species" in facts and "species" not in request.given:
        warn(
            "the sizes and shares are those to be expected of the input's random draws; a dump has the real "
            "ones"
        )

    if len(species) == 1 and "species" not in facts:
        density, plain = thermo.column("density"), facts.value("units") in ("lj", "si", "cgs")
        if (
            density is not None
            and plain
            and facts.missing("volume", "n", "mass", "density") == ["mass", "density"]
        ):
            each = density[-1] * facts.value("volume") / np.float64(facts.value("n"))
            facts.state("mass", float(each), "the Density column")
        request.settle_sizes()
        mass = request.need("mass") if strength[4:].any() else mass
        radius = request.need("radius") if strength[5].any() else radius
    acting = setup.styles(driving.BATHS)
    source = ", ".join(dict.fromkeys(f"fix {fix.style}" for fix in acting.values()))
    if np.isnan(strength).any():
        request.objections.append(
            f"the driving is not the same for all particles and times ({shown(source)})"
        )
    else:
        for name, values in driving.rates(strength, radius, mass, facts.value("q")).items():
            _state_rate(thermo, name, values, labels, weight, source)
    return [[kinds[at] for at in np.flatnonzero(labels == label)] for label in range(len(species))]


def _state_rate(thermo: Thermo, name: str, values: Array, labels: Rows, weight: Array, source: str) -> None:
    setup, facts = thermo.setup, thermo.facts
    size, weight = len(facts.value("species") or ()), np.maximum(weight, 1e-100)  # a tracer has a rate too
    means = np.nan_to_num(np.bincount(labels, weight * values, size) / np.bincount(labels, weight, size))
    if name.endswith("heating") and means.any() and "units" not in facts:
        thermo.request.need(name)  # Boltzmann's constant is not known
    elif means.any():
        facts.state(name, means.tolist() if varies(means, 1e-9) else float(f"{means[0]:.14g}"), source)
    elif setup.complete and (name == "heating" or name in facts) and not setup.styles(fixes.THERMOSTATS):
        facts.state(name, 0.0, "the input has no thermostat")


def state_shear(thermo: Thermo) -> Shear:
    shear, facts = driving.shear_of(thermo.setup) or Shear(0.0), thermo.facts
    if shear.rate:
        facts.state("shear_rate", None if math.isnan(shear.rate) else shear.rate, f"fix deform: {shear}")
    elif "shear_rate" not in facts:
        return shear
    elif thermo.setup.complete:
        thermo.request.fixed("shear_rate", 0, "an input without fix deform")
    return shear._replace(rate=thermo.request.need("shear_rate"))
