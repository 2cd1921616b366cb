"""Temperatures from a table with one row for each sample, such as MercuryDPM's .ene file."""

import re
import unicodedata
from typing import NamedTuple

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.columns import is_ambiguous, naming, plain, rivals_of, role_of
from roughgas.validation.readers.request import Request
from roughgas.validation.readers.temperatures import (
    COMPONENTS,
    SOLID_SPHERE,
    Fact,
    Temperatures,
    changes,
    from_energies,
    stress_from,
    warn,
)
from roughgas.validation.readers.text import shown

MERCURY = {"enekin", "trakineticenergy"}
# Units, in lower case and without spaces, brackets, powers' signs and products' dots.
FORMS = {
    "energy": re.compile(r"[mμunpf]?j|joules?|ergs?|k?gc?m2(/s2|s-2)"),
    "velocity-squared": re.compile(r"([cmμu]?m|px)(2[/_]?s-?2|/s2)|j/kg|jkg-1|erg/g"),
}
SPIN_SQUARED = re.compile(r"(rad2|1)?/?s-?2|rad/s2")
SCALED_UNIT = re.compile(r"[mμunpf][sj]|min|h|k|[cmμu]m.*|px.*|pix.*|erg.*")
COUNTLESS = 1e18  # particles, so many that one more or less does not count
THERMAL = ("T_tr", "T_rot", "E_tr", "E_rot", "E_total")


class Table(NamedTuple):
    names: list[str]
    units: list[str]
    roles: dict[str, int]
    columns: dict[str, Array]  # by role, and "line" for the number of each row's line

    def name(self, role: str) -> str:
        return shown(self.names[self.roles[role]])

    def unit(self, role: str) -> str:
        return re.sub(
            r"[\s^*·.(){}$]", "", unicodedata.normalize("NFKC", self.units[self.roles[role]]).lower()
        )

    def state_columns(self, request: Request) -> None:
        for role, index in self.roles.items():
            request.facts.state(f"{role} column", self.name(role), f"column {index + 1}")
        if scaled := {self.unit(role) for role in self.roles if SCALED_UNIT.fullmatch(self.unit(role))}:
            warn(
                "the table is read as it stands: give the gas in units that go with "
                f"{shown(', '.join(sorted(scaled)))}"
            )
        if "time" in self.roles and role_of(self.name("time")) == "step":
            warn(
                f"{self.name('time')} is read as the time; if it counts steps, name it step and give "
                "--timestep"
            )


def _in_order(table: dict[str, Array], request: Request) -> dict[str, Array]:
    clock = "time" if "time" in table else "step"
    if (np.diff(table[clock]) < 0).all():
        table = {role: column[::-1] for role, column in table.items()}
    back = np.flatnonzero(np.diff(table[clock]) < 0)
    if back.size and "run" not in request.given:
        raise InputError(
            f"time goes back on line {table['line'][back[0] + 1]:.0f}: sort the rows, or pick one of the "
            f"{back.size + 1} stretches, as with --run 1"
        )
    rows = request.stretch(table[clock])
    table = {role: column[rows] for role, column in table.items()}
    differ = np.any([np.diff(column) != 0 for role, column in table.items() if role != "line"], axis=0)
    if (twice := table["line"][:-1][differ & (np.diff(table[clock]) == 0)]).size:
        warn(
            f"left out {twice.size} row(s) whose time the next row repeats, the first on line {twice[0]:.0f}"
        )
    return table


def _mass(request: Request) -> float:
    if "species" in request.facts:
        raise InputError(
            "a squared velocity is no temperature in a mixture, whose masses differ: give energies"
        )
    request.settle_sizes()
    return float(request.need("mass", 1.0))


def _as_energies(table: Table, request: Request) -> dict[str, Array]:
    """The columns of temperature and energy, with the mass in them whatever their unit."""
    facts, found = request.facts, {}
    for role in (role for role in THERMAL if role in table.roles):
        unit, values = table.unit(role), table.columns[role]
        if (values < 0).any():
            raise InputError(f"line {table.columns['line'][values < 0][0]:.0f}: {role} is negative")
        form = next((form for form, pattern in FORMS.items() if pattern.fullmatch(unit)), None)
        if role == "T_rot" and SPIN_SQUARED.fullmatch(unit):
            values = (
                values * (facts.value("q") or SOLID_SPHERE) * _mass(request) * request.need("radius") ** 2
            )
        elif role[0] == "T":
            facts.state("temperatures", form, f"the unit {unit}")
            if (request.use("temperatures") or form or facts.value("temperatures")) == "velocity-squared":
                values = values * _mass(request)
        elif form == "velocity-squared":
            facts.state("energies", "per-particle", f"the unit {unit}")
            values = values * _mass(request)
        found[role] = values
    return found


def _from_energies(table: Table, found: dict[str, Array], request: Request) -> tuple[Array, Array | None]:
    """Temperatures from the columns of energy, NaN where the table holds a temperature instead."""
    facts = request.facts
    if not request.use("energies") and "energies" not in facts:
        facts.state("energies", "total", "assumed")
        warn("the energies were taken as totals over all particles; --energies says which they are")
    dim, each = request.need("dim", 3), facts.value("energies") == "per-particle"
    if each and "n" not in facts:
        warn("without --n, T_tr counts dim n degrees of freedom in place of dim (n - 1)")
    n = COUNTLESS if each and "n" not in facts else request.need("n")
    n = n if "n" in request.given else table.columns.get("n", n)
    blank = np.full(len(table.columns["line"]), np.nan)
    E_tr, E_rot, total = (
        found.get(role, blank) * (n if each else 1) for role in ("E_tr", "E_rot", "E_total")
    )
    if "E_total" in found and "E_tr" in found and "E_rot" not in found:
        E_rot = np.maximum(total - E_tr, 0)
    elif "E_total" in found and "E_tr" not in found:
        if "E_rot" not in found or (total < E_rot).any():
            raise InputError(
                f"{table.name('E_total')} is the total only beside a column E_rot that is part of it"
            )
        E_tr = total - E_rot
    return from_energies(E_tr, E_rot, dim, n)


def _question_names(table: Table, request: Request) -> None:
    """Say what was guessed of the columns from their names, and how to say otherwise."""
    roles, named = table.roles, request.given.get("columns", {})
    if (
        "E_tr" in roles
        and "E_tr" not in named
        and "E_total" not in roles
        and is_ambiguous(table.name("E_tr"))
    ):
        alone, total = (naming(named, role, roles["E_tr"] + 1) for role in ("E_tr", "E_total"))
        warn(
            f"{table.name('E_tr')} is taken as the energy of translation alone, which {alone} confirms. If "
            "it "
            f"includes the spin's, as Yade's kineticEnergy does, use {total}"
        )
    free = [at for at, name in enumerate(table.names) if at not in roles.values() and not name.isdigit()]
    if (unknown := [at for at in free if table.names[at] and not role_of(table.names[at])]) and not (
        {*rivals_of("T_rot"), "E_total"} & {*roles, *named}
    ):
        flag = naming(named, "T_rot" if "T_tr" in roles else "E_rot", unknown[0] + 1)
        listed = shown(", ".join(table.names[at] for at in unknown))
        warn(f"no column of spin was found; if it is among {listed}, name it as in {flag}")


def _question_unit(request: Request) -> None:
    """A temperature is an energy to a physicist, and to an engineer that over the mass."""
    facts = request.facts
    unsure = "temperatures" in request.used and "temperatures" not in facts
    if unsure and facts.value("format") == "table" and facts.value("mass") not in (None, 1):
        facts.state("temperatures", "energy", "assumed")
        warn(
            "the table states no unit, so its temperatures are taken as energies, which --temperatures "
            "energy "
            "confirms. If they are squared velocities, as in MFiX, give --temperatures velocity-squared"
        )


def read_samples(table: Table, request: Request) -> Temperatures:
    """`request` has begun, and may hold facts that came with the table."""
    facts = request.facts
    if MERCURY & set(map(plain, table.names)):
        facts["format"] = Fact("MercuryDPM energies", "")
        facts.state("energies", "total", "MercuryDPM sums over the particles")
    if "T_tr" in table.roles and "E_total" not in request.given.get("columns", {}):
        table.roles.pop("E_total", None)
    table.state_columns(request)
    _question_names(table, request)
    columns = _in_order(table.columns, request)
    time = columns["time"] if "time" in columns else request.from_steps(columns["step"])
    rows = request.window(time, columns.get("n"))
    table = table._replace(columns=(columns := {role: column[rows] for role, column in columns.items()}))
    request.objections += changes("the number of particles", columns.get("n"))
    if "gravity" in columns and columns["gravity"].any():
        request.objections.append("gravity acts on the particles: their gravitational energy is not zero")
    if "n" in columns:
        facts.state("n", int(columns["n"][-1]), "the last row")

    found = _as_energies(table, request)
    T_tr, T_rot = found.get("T_tr"), found.get("T_rot")
    if {"E_tr", "E_rot", "E_total"} & set(found):
        translation, spin = _from_energies(table, found, request)
        T_tr = translation if T_tr is None else T_tr
        T_rot = spin if T_rot is None and {"E_rot", "E_total"} & set(found) else T_rot
    assert T_tr is not None
    T_rot = columns["R"] * T_tr if "R" in columns else T_rot
    request.settle_sizes()
    _question_unit(request)
    components = {key: columns[f"stress_{key}"] for key in COMPONENTS if f"stress_{key}" in columns}
    if any(values.mean() < 0 for key, values in components.items() if key[0] == key[1]):
        raise InputError("a normal stress is negative: the stress must be positive in compression")
    stress = stress_from(components, request.need("dim", 3) if components else 3)
    more = {name: columns.get(name) for name in ("pressure", "mean_spin")}
    for name in ("species_T_tr", "species_T_rot") if "species" in facts else ():
        each = [columns.get(f"{name}_{number}") for number in range(1, len(facts.value("species")) + 1)]
        if any(values is not None for values in each):
            more[name] = np.column_stack([T_tr * np.nan if values is None else values for values in each])
    return request.result(time[rows], T_tr, T_rot, stress=stress, **more)
