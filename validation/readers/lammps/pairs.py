"""Which contact each pair of types has. `contacts` then says what it does."""

import re
from collections.abc import Iterator
from itertools import combinations_with_replacement, pairwise

from roughgas.numeric.mixture import BY_PAIR
from roughgas.validation.readers.contacts import state_contact
from roughgas.validation.readers.lammps.formulas import number, within
from roughgas.validation.readers.lammps.input import LAMMPS, Setup
from roughgas.validation.readers.temperatures import Temperatures
from roughgas.validation.readers.text import shown

Commands = list[list[str]]

MOST_TYPES = 100  # that are looked at
GRANULAR = "gran|limit_damping|model|hooke|hertz|tangential|(no_)?history"  # styles, and their options
BOUNDS = re.compile(r"\d{1,9}|\d{0,9}\*\d{0,9}")


def _types(setup: Setup) -> list[int]:
    """Those that are present, or if that is not known those that the input names."""
    present = [kind.type for kind in setup.census.kinds]
    if present and all(present):
        return sorted(set(filter(None, present)))[:MOST_TYPES]
    named = [
        int(word) for command in setup.contact[1:] for word in command[1:3] if re.fullmatch(r"\d{1,9}", word)
    ]
    named += [
        len(fix.words) - 2 for fix in setup.styles("property/global").values() if "peratomtype" in fix.words
    ]
    return list(range(1, min(max(named, default=1), MOST_TYPES) + 1))


def _contacts(setup: Setup) -> list[Commands]:
    """For each different contact, the commands that define it, with LIGGGHTS's properties cut down to it."""
    found: dict[tuple[float | str, ...], Commands] = {}
    coefficients = [command for command in setup.contact[1:] if all(map(BOUNDS.fullmatch, command[1:3]))]
    for i, j in combinations_with_replacement(_types(setup), 2):
        fitting = [
            c for c in coefficients if any(within(a, c[1]) and within(b, c[2]) for a, b in ((i, j), (j, i)))
        ]
        if not fitting:  # the pair is mixed from the others
            continue
        commands, telling = [setup.contact[0], fitting[-1]], fitting[-1][3:]
        for label, (group, style, words, _) in setup.styles("property/global").items():
            match words:
                case [name, "peratomtypepair" as form, size, *values] if size.isdecimal():
                    words = [name, form, "1", *values[(i - 1) * int(size[:9]) + j - 1 :][:1]]
                    telling.append(words[-1])
                case [name, "peratomtype" as form, *values]:
                    words = [name, form, *values[i - 1 : i]]
            commands.append(["fix", label, group, style, *words])
        found.setdefault(tuple(number(word) or word for word in telling), commands)
    return list(found.values())


def _objections(setup: Setup) -> Iterator[str]:
    style, *words = [word for command in setup.contact for word in command[1:]] or ["gran"]
    models = {word for word, after in pairwise(words) if after not in ("none", "off")}
    parts = setup.contact[0][2:] if style.startswith("hybrid") else [style]
    if others := [part for part in parts if part[0].islower() and not re.match(GRANULAR, part)]:
        yield f"the particles do not collide as grains alone (pair_style {shown(others[0])})"
    if {"jkr", "dmt", "mdr", "cohesion"} & models:
        yield "the contacts are cohesive"
    if {"rolling", "twisting", "rolling_friction"} & models:
        yield "the contacts have rolling or twisting friction"


def state_pairs(setups: list[Setup], data: Temperatures) -> None:
    """Add what the contact of these runs is to the facts, or else to the objections."""
    setup, contacts = setups[-1], _contacts(setups[-1])
    data.objections.extend(_objections(setup))
    if setup.contact:
        written = [*setup.contact[0][1:], *(setup.contact[-1][3:] if len(setup.contact) > 1 else ())]
        data.taken.state("contact law", shown(" ".join(written), 80), "the input")
    if any(other.contact[:1] != setup.contact[:1] or _contacts(other) != contacts for other in setups[:-1]):
        data.objections.append("the runs differ in contact law")
    if len(contacts) == 1:
        data.taken.state("timestep", None if setup.styles("dt/reset") else setup.timestep, "the log")
        state_contact(setup.program or LAMMPS, setup.version, contacts[0], data.taken, data.T_tr)
    elif contacts and not any(isinstance(data.taken.value(name), list) for name in BY_PAIR):
        data.objections.append(
            "the contact differs between the types of particle: give r and mu for each pair, as in "
            "--r 0.9,0.8/0.8,0.7"
        )
