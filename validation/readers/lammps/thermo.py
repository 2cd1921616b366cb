"""Temperatures from the thermo output of a LAMMPS or LIGGGHTS log."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric import InputError
from roughgas.validation.readers.columns import chosen_columns
from roughgas.validation.readers.lammps.input import INSERTING_FIXES, UNITS, Setup, number, option
from roughgas.validation.readers.temperatures import (
    SAME_SIZE,
    SOLID_SPHERE,
    Array,
    Fact,
    Request,
    Temperatures,
    changes,
    from_energies,
    from_steps,
    lacking,
    state_density,
    varies,
    warn,
)
from roughgas.validation.readers.text import shown

KEYWORDS = {"KinEng": "ke", "Volume": "vol", "RotEng": "erotate"}
NEGLIGIBLE = 0.02  # share of the heating that a thermostat's drag may take, and of the energy that drift may


class Meaning(NamedTuple):
    """What a column measures."""

    part: str  # "tr", "rot" or "both"
    form: str  # "temperature", "energy" (subject to norm) or "total"
    source: str
    removed_dof: float | None = None


def _compute_meaning(label: str, setup: Setup) -> Meaning | None:
    group, style, *words = setup.computes.get(label, ["all", "temp"] if label == "thermo_temp" else ["", ""])
    source, removed = shown(" ".join(["compute", style, *words])), setup.removed_dof.get(label)
    if style == "reduce" and len(words) == 2 and words[0] == "sum":
        inner_group, inner_style, *_ = setup.computes.get(words[1].removeprefix("c_"), ["", ""])
        style = inner_style.removesuffix("/atom") if inner_group == "all" else ""
    if group != "all" or "bias" in words:
        return None
    if style in ("ke", "erotate/sphere", "erotate"):
        return Meaning("tr" if style == "ke" else "rot", "energy", source)
    if style in ("temp", "temp/com"):
        return Meaning("tr", "temperature", source, removed)
    if style == "temp/sphere":
        spin_only = option(words, "dof") == "rotate"
        return Meaning("rot" if spin_only else "both", "temperature", source, 0 if spin_only else removed)
    return None


def _meaning(keyword: str, setup: Setup) -> Meaning | None:
    if keyword in ("ke", "temp"):  # both follow `thermo_modify temp`
        meaning = _compute_meaning(setup.thermometer, setup)
        if meaning is None or meaning.form != "temperature":
            return None
        source = f"thermo {keyword}" if setup.thermometer == "thermo_temp" else meaning.source
        return meaning._replace(form="energy" if keyword == "ke" else "temperature", source=source)
    if keyword == "erotate":
        return Meaning("rot", "energy", "thermo erotate")
    if keyword.startswith("v_") and keyword[2:] in setup.aliases:  # norm leaves variables alone
        meaning = _compute_meaning(setup.aliases[keyword[2:]][2:], setup)
        return meaning._replace(form="total") if meaning and meaning.form == "energy" else meaning
    return _compute_meaning(keyword[2:], setup) if keyword.startswith("c_") else None


class Thermo:
    """One table, with its columns known by their thermo_style keywords."""

    def __init__(self, setup: Setup, names: list[str], rows: Array, request: Request) -> None:
        self.setup, self.names, self.rows = setup, names, rows
        self.facts = request.facts("LAMMPS log")
        self.keywords = [
            KEYWORDS.get(name, name if name[1:2] == "_" else name.lower()) for name in self.names
        ]
        if self.setup.keywords and len(self.setup.keywords) == len(self.names):
            self.keywords = self.setup.keywords  # the header can be renamed, and LIGGGHTS drops the c_
        self.named = request.columns
        self.chosen = chosen_columns(request.columns, self.names)
        self.count: Any = None  # of particles: one number, or one for each row
        self.missing: list[str] = []

    def column(self, keyword: str, role: str = "") -> Array | None:
        if role in self.chosen:
            return self.rows[:, self.chosen[role]]
        return self.rows[:, self.keywords.index(keyword)] if keyword in self.keywords else None

    def need(self, *names: str) -> None:
        if missing := self.facts.missing(*names):
            raise InputError(f"the log does not show all of its input. {lacking(missing)}")

    def energy(self, part: str) -> Array | None:
        """The total energy, as mass times velocity squared, of the part "tr", "rot" or "both"."""
        meanings = [_meaning(keyword, self.setup) for keyword in self.keywords]
        if role := next((role for role in (f"E_{part}", f"T_{part}") if role in self.named), None):
            if role not in self.chosen:
                return None
            index = self.chosen[role]
            meaning = meanings[index]
            if meaning is None or meaning.part != part or (role[0] == "T" and "units" not in self.facts):
                form = "total" if self.keywords[index].startswith("v_") else "energy"
                meaning = Meaning(part, form if role[0] == "E" else "plain", f"given as {role}")
            found = [(index, meaning)]
        else:
            found = [(index, m) for index, m in enumerate(meanings) if m and m.part == part]
        if not found:
            return None

        # A temperature without the drift is best. The multi-line style can print an energy as 0.0000.
        def merit(pair: tuple[int, Meaning]) -> tuple[bool, bool, bool]:
            coarse = len(np.unique(self.rows[:20, pair[0]])) < min(len(self.rows), 20) / 2 + 0.5
            return not coarse, "temp/com" in pair[1].source, pair[1].form != "temperature"

        index, meaning = max(found, key=merit)
        label = {"tr": "translation", "rot": "spin", "both": "translation and spin"}[part]
        self.facts.state(label, shown(self.names[index]), meaning.source)
        return self._total(self.rows[:, index], meaning)

    def _total(self, values: Array, meaning: Meaning) -> Array:
        units = UNITS[self.facts.value("units") or "lj"]
        if meaning.form == "total":
            return values / units.energy
        if meaning.form == "energy":
            self.need("energies")
            per_particle = self.facts.value("energies") == "per-particle"
            return values * (self.count if per_particle else 1) / units.energy
        dim = self.facts.value("dim")
        each = {"tr": dim, "rot": 2 * dim - 3, "both": 3 * dim - 3}[meaning.part]
        removed = meaning.removed_dof if meaning.removed_dof is not None else dim * (meaning.part != "rot")
        energy = values * (each * self.count - removed) / 2
        if meaning.form == "plain":
            return energy
        if "units" not in self.facts:
            raise InputError(
                "the log does not state its units, so Boltzmann's constant is unknown: if it is 1, as in "
                "units lj, say so with --columns T_tr=Temp"
            )
        return energy * units.boltzmann / units.energy

    def state_counting(self) -> None:
        """State the units, the dimension and the norm: from the input, or else from KinEng over Temp."""
        setup, facts = self.setup, self.facts
        facts.state("units", setup.units, "the log")
        facts.state("dim", setup.dim, "the input")
        if setup.norm in ("yes", "no") or (setup.norm and setup.units):
            per_particle = setup.units == "lj" if setup.norm == "default" else setup.norm == "yes"
            source = (
                f"the default of units {setup.units}" if setup.norm == "default" else f"norm {setup.norm}"
            )
            facts.state("energies", "per-particle" if per_particle else "total", source)
        energy, temperature = self.column("ke"), self.column("temp")
        if energy is None or temperature is None or not facts.missing("units", "dim", "energies"):
            return
        ratio, n = energy[-1] / temperature[-1], np.ravel(self.count)[-1]
        fitting = [
            (name, dim, energies)
            for name in ([setup.units] if setup.units else ["lj", "si", "cgs"])
            for dim in (2, 3)
            for energies, share in (("total", 1), ("per-particle", 1 / n))
            if math.isclose(ratio, UNITS[name].boltzmann * dim * (n - 1) * share / 2, rel_tol=1e-3)
        ]
        if len(fitting) == 1:
            for name, value in zip(("units", "dim", "energies"), fitting[0], strict=True):
                facts.state(name, value, "the ratio of KinEng to Temp")

    def state_particles(self) -> list[str]:
        """State size, mass and density; return the objections to them."""
        setup, facts = self.setup, self.facts
        objections: list[str] = []
        for name, plural in (("radius", "sizes"), ("mass", "masses")):
            values = [getattr(kind, name) for kind in setup.kinds]
            known = np.array([value for value in values if value], dtype=float)
            if known.size and varies(known, SAME_SIZE):
                if not objections:
                    objections.append(
                        f"the particles have mixed {plural}: {name} {min(known):g} to {max(known):g}"
                    )
            elif values and known.size == len(values):
                facts.state(name, float(known.mean()), "the input")
        if setup.sized_by_variable:
            objections.append("the diameters are set by a variable, so the sizes may be mixed")
        discs = any("disc" in fix for fix in setup.styles("nve/sphere").values())
        facts.state("q", 0.5 if discs else SOLID_SPHERE, "fix nve/sphere disc" if discs else "solid spheres")

        dim, volumes = facts.value("dim"), self.column("vol")
        sides = [self.column(side) for side in ("lx", "ly", "lz")[:dim]]
        if volumes is None and all(side is not None for side in sides):
            volumes = np.prod(np.array(sides), axis=0)
        if volumes is not None:
            facts.state("volume", float(volumes[-1]), "the last row")
        elif setup.box:
            facts.state("volume", math.prod(setup.box[:dim]), "the box")
        density = self.column("density")
        if density is not None and facts.value("units") in ("lj", "si", "cgs") and "volume" in facts:
            mass = density[-1] * facts.value("volume") / np.float64(facts.value("n"))
            if facts.missing("mass") and not objections:
                facts.state("mass", float(mass), "the Density column")
        state_density(facts)
        return objections + changes(volumes=volumes)

    def state_heating(self, time: Array, T_tr: Array) -> list[str]:
        """A Langevin thermostat far hotter than the gas is white noise: dT/dt = 2 (T_bath - T) / damp."""
        setup, facts = self.setup, self.facts
        baths = list(setup.styles("langevin").values())
        if not baths:
            if setup.complete and not setup.styles("temp/|nvt|np[th]|heat|ehex"):
                facts.state("heating", 0.0, "the input has no thermostat")
            return []
        group, _, *words = baths[0]
        first, last, damp = (number(word) for word in [*words, "", "", ""][:3])
        uneven = len(baths) > 1 or group != "all" or "scale" in words or first != last
        if uneven or not first or not damp:
            return ["the heating is not the same for all particles and times (fix langevin)"]
        if "units" not in facts:
            return []
        units = UNITS[facts.value("units")]
        bath = first * units.boltzmann / units.energy
        facts.state("heating", 2 * bath / damp, "fix langevin: 2 T / damp")
        objections = []
        if option(words, "omega") == "yes":
            objections.append("the thermostat heats the spins too (fix langevin with omega yes)")
        if (T_tr > NEGLIGIBLE * bath).any():
            objections.append(
                f"the drag of fix langevin takes up to {np.nanmax(T_tr) / bath:.0%} of its heating, and the "
                "theory has no drag: raise its temperature and its damping time by the same factor"
            )
        drift = 2 * bath / damp * (time[-1] - time[0]) / self.count / T_tr
        held = option(words, "zero") == "yes" or setup.styles("momentum")
        if not held and self.counts_drift() and drift[-1] > NEGLIGIBLE:
            objections.append("fix langevin without zero yes builds up a mean flow in the kinetic energy")
        return objections

    def counts_drift(self) -> bool:
        return not any("temp/com" in fact.source for fact in self.facts.values())

    def temperatures(self) -> tuple[Array, Array | None]:
        E_tr, E_rot = self.energy("tr"), self.energy("rot")
        if (E_tr is None) != (E_rot is None) and not any(
            where.lower() == "none" for where in self.named.values()
        ):
            both = self.energy("both")
            if both is not None and E_rot is not None:
                E_tr = both - E_rot
            elif both is not None and E_tr is not None:
                E_rot = np.maximum(both - E_tr, 0)
        names = shown(" ".join(self.names), 200)
        if E_tr is None:
            objections = "; ".join(self.setup.objections())
            raise InputError(
                f"none of the columns {names} is known to be the kinetic energy of all particles: "
                + (
                    f"and the theory does not apply: {objections}"
                    if objections
                    else "name it, as in --columns E_tr=c_ke"
                )
            )
        unknown = [
            name
            for name, keyword in zip(self.names, self.keywords, strict=True)
            if keyword[:2] in ("c_", "v_", "f_") and not _meaning(keyword, self.setup)
        ]
        if "R" in self.chosen:
            T_tr = from_energies(E_tr, None, self.facts.value("dim"), self.count)[0]
            return T_tr, self.rows[:, self.chosen["R"]] * T_tr
        if E_rot is None and unknown and not {"E_rot", "T_rot"} & set(self.named):
            warn(f"no column is known to be the spin; if one is, use --columns E_rot={shown(unknown[0])}")
        if E_rot is not None and not self.facts.get("spin", Fact("", "")).source.startswith("given"):
            E_rot = E_rot * self.facts.value("q") / SOLID_SPHERE  # the computes take discs for spheres too
        return from_energies(E_tr, E_rot, self.facts.value("dim"), self.count)

    def times(self, elapsed: tuple[float, float] | None) -> Array:
        """The time of each row. `elapsed` is the step and the time at which the run before this one ended."""
        setup, facts = self.setup, self.facts
        time, steps = self.column("time", "time"), self.column("step", "step")
        timestep = setup.timestep if not setup.styles("dt/reset") and (setup.timestep or 0) > 0 else None
        by_steps = steps is not None and ("timestep" in facts or "step" in self.chosen)
        if time is not None and steps is not None and timestep and "time" not in self.chosen:
            # The multi-line style rounds the time to four decimals.
            rounding = np.abs(np.diff(time) - np.diff(steps) * timestep)
            by_steps |= bool((rounding > 0.01 * np.diff(time)).any() and (rounding <= 1.001e-4).all())
        if time is not None and not by_steps:
            facts.state("time", "the Time column", "")
            return time
        if steps is None:
            raise InputError("the table has neither Step nor Time: name one, as in --columns time=1")
        if setup.styles("dt/reset") and "timestep" not in facts:
            raise InputError("the time step varies (fix dt/reset), so the table needs a Time column")
        facts.state("timestep", timestep, "the log")
        time = from_steps(steps, facts, self.missing)
        if elapsed and elapsed[0] == steps[0] and facts.value("timestep") == timestep:
            return time + (elapsed[1] - time[0])
        return time

    def read(self, time: Array, rows: NDArray[np.intp], final_count: int | None) -> Temperatures:
        """The temperatures in these rows. `final_count` is the number of particles at the end of the run."""
        setup, facts, objections = self.setup, self.facts, self.setup.objections()
        self.rows, time = self.rows[rows], time[rows]
        counts = self.column("atoms", "n")
        if counts is not None:
            if not (counts >= 0).all() or not (counts < 1e15).all():
                raise InputError("the column of atoms holds something other than counts")
            facts.state("n", int(counts[-1]), "the last row")
            objections += changes(counts)
        else:
            facts.state(
                "n", final_count or (None if setup.styles(INSERTING_FIXES) else setup.count), "the log"
            )
            if final_count is not None and setup.count is not None:
                objections += changes(np.array([setup.count, final_count], dtype=float))
        self.need("n")
        self.count = facts.value("n") if counts is None or facts["n"].source.startswith("given") else counts
        self.state_counting()
        self.need("dim", *(["energies"] if "ke" in self.keywords else []))
        objections += self.state_particles()
        T_tr, T_rot = self.temperatures()
        objections += self.state_heating(time, T_tr)
        if setup.drift and self.counts_drift():
            objections.append(f"the kinetic energy includes a mean flow ({shown(setup.drift)})")
        facts.state("contact law", shown(" ".join(setup.contact_law), 80) or None, "not used")
        return Temperatures(time, T_tr, T_rot, facts, objections, self.missing)
