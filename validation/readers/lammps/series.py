"""Temperatures, stresses and the mean spin from a thermo table, with the mean flow taken out of them."""

import math

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.columns import naming
from roughgas.validation.readers.lammps import fixes
from roughgas.validation.readers.lammps.drift import judge_flow, offset, streaming
from roughgas.validation.readers.lammps.gas import state_box, state_particles, state_shear
from roughgas.validation.readers.lammps.meanings import (
    COM,
    DEFORM,
    GIVEN,
    LAB,
    VIRIAL,
    VOIGT,
    Quantity,
    profile_freedom,
    solve,
)
from roughgas.validation.readers.lammps.thermo import Thermo
from roughgas.validation.readers.temperatures import FLOW_SPIN, Temperatures, from_energies, stress_from, warn
from roughgas.validation.readers.text import shown

STRESSES = ("pressure", *VOIGT)


class Series:
    """The quantities of a table, each in the best of the frames in which the table holds it."""

    def __init__(self, thermo: Thermo) -> None:
        state_box(thermo)
        self.thermo, self.facts, self.dim = thermo, thermo.facts, thermo.request.need("dim", 3)
        self.species, self.shear, self.columns = (
            state_particles(thermo),
            state_shear(thermo),
            thermo.meanings(),
        )
        usable = (item for item in self.columns.items() if not thermo.rounded(item[0]))
        self.found = solve([(meaning, thermo.rows[:, at], shown(thermo.names[at])) for at, meaning in usable])
        self.order = [GIVEN, COM, LAB]
        if self.shear.rate:
            span = self.shear.rate * thermo.setup.box.sides[self.shear.gradient]
            self.order = [GIVEN] if offset(thermo, self.shear) > 1e-4 * span**2 else [GIVEN, DEFORM]
        rows = self.facts.value("species") or [[self.facts.value("radius"), self.facts.value("mass"), 1]]
        self.radius, self.mass, self.share = np.array(rows, dtype=float).T

    def frame(self, name: str, group: str = "all") -> str | None:
        def fault(frame: str) -> tuple[bool, int]:
            rank = self.order.index(frame) if frame in self.order else len(self.order) + (frame == DEFORM)
            return streaming(self.thermo, self.shear, frame) is None, rank

        frames = [key.frame for key in self.found if key[:2] == (name, group) and key.frame != VIRIAL]
        return min(frames, key=fault, default=None)

    def _need_sizes(self, *names: str) -> None:
        for name in names if "species" not in self.facts else ():
            self.thermo.request.need(name)

    def energy(self, name: str, group: str, mass: float) -> Array | None:
        """Of translation or of spin, in a group whose particles have this mass on average."""
        if not (frame := self.frame(name, group)):
            return None
        (energy, column), setup = self.found[Quantity(name, group, frame)], self.thermo.setup
        source = f"less {frame}" if frame in (COM, DEFORM) else ""
        self.facts.state(
            {"tr": "translation", "rot": "spin"}[name] + f" of {group}" * (group != "all"), column, source
        )
        if profile := setup.computes.get(frame):  # its bins leave some flow in, and take some heat out
            count = self.thermo.count if group == "all" else setup.census.size(group)
            if left := streaming(self.thermo, self.shear, frame):
                self._need_sizes("mass")
                energy = energy - left * count * mass / 2
            energy = energy * (count - 1) / (count - profile_freedom(profile) / self.dim)
        return energy

    def energies(self, name: str) -> tuple[Array | None, Array]:
        """Of all particles, and [sample, species] with NaN where no compute's group is just that species."""
        whole = self.energy(name, "all", self.share @ self.mass)
        parts = np.full((len(self.thermo.rows), len(self.share)), np.nan)
        for group in sorted(
            {key.group for key in self.found if key.name == name} & self.thermo.setup.census.traced
        ):
            inside = [{group in kind.groups for kind in kinds} for kinds in self.species]
            usable = (
                name == "rot"
                or streaming(self.thermo, self.shear, self.frame(name, group) or LAB) is not None
            )
            if (
                usable
                and inside.count({True}) == 1
                and {True, False} not in inside
                and len(inside) == len(self.share)
            ):
                at = inside.index({True})
                parts[:, at] = self.energy(name, group, self.mass[at])
        unknown = np.isnan(parts).all(axis=0)
        if whole is not None and unknown.sum() == 1:
            parts[:, unknown] = (whole - np.nansum(parts, axis=1)).clip(0)[:, None]
        return parts.sum(axis=1) if whole is None and not unknown.any() else whole, parts

    def mean_spin(self) -> Array | None:
        vorticity = self.shear.vorticity
        for name, sign in (("mean_spin", 1), ("omega" + "xyz"[np.abs(vorticity).argmax()], vorticity.sum())):
            if frame := self.frame(name):
                values, column = self.found[Quantity(name, frame=frame)]
                self.facts.state("mean spin", column, "taken out of T_rot" if self.shear.rate else "")
                return sign * values
        return None

    def in_mean_spin(self, mean_spin: Array | None) -> Array:
        """The energy [sample, species] of the spin that the shear gives all particles."""
        self._need_sizes("radius", "mass")
        if mean_spin is None:
            self.facts.state("mean spin", FLOW_SPIN, "taken out of T_rot; the log does not print it")
            mean_spin = np.full(len(self.thermo.rows), -self.shear.rate / 2)
        inertia = self.facts.value("q") * self.share * self.mass * self.radius**2
        return np.outer(self.thermo.count * mean_spin**2 / 2, inertia)

    def _stress(self, name: str, E_tr: Array) -> Array | None:
        """Only the normal stress along the flow, and so the pressure, holds the streaming."""
        frame = self.frame(name)
        per_energy = 2 / (self.facts.value("volume") or math.nan) / (self.dim if name == "pressure" else 1)
        if not frame:
            virial = self.found.get(Quantity(name, frame=VIRIAL))
            return virial[0] + per_energy * E_tr if virial and name == "pressure" else None
        values = self.found[Quantity(name, frame=frame)][0]
        if not self.shear.rate or frame in self.order or name not in ("pressure", 2 * "xyz"[self.shear.flow]):
            return values
        kinetic = self.found.get(Quantity("tr", frame=frame))
        return values - per_energy * (kinetic[0] - E_tr) if kinetic else None

    def stresses(self, E_tr: Array) -> dict[str, Array | None]:
        printed = {key.name: column for key, (_, column) in self.found.items() if key.name in STRESSES}
        held = {name: values for name in printed if (values := self._stress(name, E_tr)) is not None}
        if left := [column for name, column in printed.items() if name not in held]:
            warn(
                f"{', '.join(left)}: not used, as the kinetic part is missing or holds the flow of the shear"
            )
        self.facts.state("stress", " ".join(printed[name] for name in held) or None, "")
        pressure = held.pop("pressure", None)
        if (stress := stress_from(held, self.dim)) is not None:
            stress, mean = self.shear.turned(stress), np.trace(stress, axis1=1, axis2=2) / self.dim
            pressure = mean if pressure is None and np.isfinite(mean).any() else pressure
        return {"pressure": pressure, "stress": stress}

    def advice(self, name: str) -> str:
        """Why the table gives no energy of translation, or of spin, or what would help."""
        thermo, names = self.thermo, [shown(name) for name in self.thermo.names]
        if any(thermo.rounded(at) and (name, "all") in own.subjects for at, own in self.columns.items()):
            listed = shown(", ".join(names[at] for at in self.columns if thermo.rounded(at)))
            return f"the log has rounded {listed} away; `thermo_modify format float %.8g` keeps the digits"
        if name == "tr" and "temp" in thermo.keywords and "units" not in self.facts:
            column = names[thermo.keywords.index("temp")]
            flag = naming(thermo.named, "T_tr", column)
            return f"the log does not state Boltzmann's constant; if it is 1, use {flag}"
        for at, keyword in enumerate(thermo.keywords):
            if at not in self.columns and keyword[:2] in ("c_", "v_", "f_"):
                return f"if one is, name it as in {naming(thermo.named, f'E_{name}', names[at])}"
        return "print ke" if name == "tr" else ""


def read_series(thermo: Thermo) -> Temperatures:
    request = thermo.request
    request.objections[:0] = fixes.objections(thermo.setup)
    series = Series(thermo)
    (E_tr, tr), (E_rot, rot) = series.energies("tr"), series.energies("rot")
    if E_tr is None:
        raise InputError(
            f"none of the columns {shown(' '.join(thermo.names), 200)} is known to be the kinetic energy of "
            f"all particles: {series.advice('tr')}"
            + f"; and the theory does not apply: {'; '.join(request.objections)}"
            * bool(request.objections)
        )
    if E_rot is None and not {"E_rot", "T_rot", "R"} & set(thermo.named) and (advice := series.advice("rot")):
        warn(f"no column is known to be the spin: {advice}")
    mean_spin = series.mean_spin()
    if series.shear.rate and E_rot is not None:
        turning = series.in_mean_spin(mean_spin)
        E_rot, rot = (E_rot - turning.sum(axis=1)).clip(0), (rot - turning).clip(0)
    T_tr, T_rot = from_energies(E_tr, E_rot, series.dim, thermo.count)
    if "R" in thermo.chosen:
        T_rot = thermo.rows[:, thermo.chosen["R"]] * T_tr
    frame = series.frame("tr") or next(key.frame for key in series.found if key.name == "tr")
    judge_flow(thermo, series.shear, frame, T_tr, series.share @ series.mass)
    more = series.stresses(E_tr) | {"mean_spin": mean_spin}
    each = from_energies(tr / series.share, rot / series.share, series.dim, np.reshape(thermo.count, (-1, 1)))
    for name, values in zip(("species_T_tr", "species_T_rot"), each, strict=True):
        if "species" in thermo.facts and values is not None and np.isfinite(values).any():
            more[name] = values
    return request.result(thermo.time, T_tr, T_rot, **more)
