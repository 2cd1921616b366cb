"""The particles that fixes put in: LAMMPS's pour and deposit, and LIGGGHTS's insert with its templates."""

import math
from collections.abc import Mapping

from roughgas.validation.readers.lammps.census import Kind, weighed
from roughgas.validation.readers.lammps.formulas import Definition, number, option


def poured(fix: Definition) -> Kind:
    """Its number is never told."""
    densities = {option(fix.words, "dens", k) or "1" for k in (0, 1)}
    if fix.style == "deposit" or option(fix.words, "diam") not in (None, "one") or len(densities) > 1:
        return Kind(spread=fix.style == "pour")
    radius = float(option(fix.words, "diam", 1) or 1) / 2
    return weighed(Kind(int(fix.words[1]), radius, density=float(densities.pop())), 3)


def template(fix: Definition) -> Kind:
    forms = [option(fix.words, keyword) for keyword in ("radius", "density")]
    if fix.style != "particletemplate/sphere" or forms != ["constant"] * 2:
        return Kind(spread=True)
    radius, density = (number(option(fix.words, keyword, 1)) for keyword in ("radius", "density"))
    kind = int(number(option(fix.words, "atom_type")) or 1)
    return weighed(Kind(kind, radius, density=density, groups=frozenset({fix.group} - {"all"})), 3)


def inserted(fix: Definition, fixes: Mapping[str, Definition]) -> list[Kind]:
    """With their shares as their numbers. A distribution's weights are by mass, unless it says not."""
    mix = fixes.get(option(fix.words, "distributiontemplate") or "")
    if not mix or not (parts := list(zip(mix.words[2::2], mix.words[3::2], strict=False))):
        return [Kind(number=1)]
    kinds = [template(fixes[label]) if label in fixes else Kind() for label, _ in parts]
    units = [1 if "numberbased" in mix.style else kind.mass or math.nan for kind in kinds]
    weights = [float(weight) / unit for (_, weight), unit in zip(parts, units, strict=True)]
    return [
        kind._replace(number=weight / sum(weights), groups=kind.groups | {fix.group} - {"all"})
        for kind, weight in zip(kinds, weights, strict=True)
    ]
