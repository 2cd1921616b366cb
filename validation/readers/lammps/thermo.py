"""One thermo table: its times, its counts, and what its columns mean."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.columns import SAMPLE_NAMES, chosen_columns, refuse_roles
from roughgas.validation.readers.lammps import fixes
from roughgas.validation.readers.lammps.input import UNITS
from roughgas.validation.readers.lammps.meanings import GIVEN, LAB, Meanings, Quantity, Sum, spelled_out
from roughgas.validation.readers.lammps.tables import Table
from roughgas.validation.readers.request import Request, Rows
from roughgas.validation.readers.temperatures import changes, warn
from roughgas.validation.readers.text import shown

KEYWORDS = {"KinEng": "ke", "Volume": "vol", "RotEng": "erotate"}
COARSE = 0.01  # a last digit that is a larger share of a column's usual value has rounded it away


class Thermo:
    """A table whose columns are known by their thermo_style keywords."""

    def __init__(self, table: Table, request: Request) -> None:
        self.table, self.setup, self.names, self.rows = table, table.setup, table.names, table.rows
        self.request = request.begin(f"{table.setup.program or 'LAMMPS'} log")
        self.facts = self.request.facts
        self.keywords = [
            KEYWORDS.get(name, name if name[1:2] == "_" else name.lower()) for name in self.names
        ]
        if len(stated := spelled_out(self.setup.keywords or [])) == len(self.names):
            self.keywords = stated  # the header can be renamed, and LIGGGHTS drops the c_
        self.named = request.use("columns") or {}
        refuse_roles(self.named, SAMPLE_NAMES, "a log")
        self.chosen = chosen_columns(self.named, self.names)
        counts = self.column("atoms", "n")
        self.counts = table.counts if counts is None else counts
        if counts is not None and not ((counts >= 0) & (counts < 1e15)).all():
            raise InputError("the column of atoms holds something other than counts")
        self.count: Any = None  # that the temperatures take: one number, or one for each row
        self.time = self._times()
        self.start = self.time[0]

    def column(self, keyword: str, role: str = "") -> Array | None:
        if role in self.named:
            return self.rows[:, self.chosen[role]] if role in self.chosen else None
        return self.rows[:, self.keywords.index(keyword)] if keyword in self.keywords else None

    def _times(self) -> Array:
        setup, facts, elapsed = self.setup, self.facts, self.table.elapsed
        time, steps = self.column("time", "time"), self.column("step", "step")
        timestep = setup.timestep if not setup.styles("dt/reset") and (setup.timestep or 0) > 0 else None
        by_steps = False
        if steps is not None and "time" not in self.chosen:
            digit = self.table.digits[self.keywords.index("time")] if "time" in self.keywords else 0
            coarse = timestep is not None and (digit > COARSE * timestep * np.diff(steps)).any()
            by_steps = bool(coarse) or "timestep" in facts or "step" in self.chosen
        if time is not None and not by_steps:
            if "time" in self.chosen and self.keywords[self.chosen["time"]] == "step":
                warn("the steps are read as the time; --columns step=N multiplies them by the time step")
            facts.state("time", "the Time column", "")
            return time
        if steps is None:
            raise InputError(
                "the table has neither Step nor Time: name one, as in --columns step=1 or time=1"
            )
        if setup.styles("dt/reset") and "timestep" not in facts:
            raise InputError("the time step varies (fix dt/reset), so the table needs a Time column")
        facts.state("timestep", timestep, "the log")
        time = self.request.from_steps(steps)
        if elapsed and elapsed[0] == steps[0] and facts.value("timestep") == timestep:
            return time + (elapsed[1] - time[0])
        return time

    def keep(self, rows: Rows) -> None:
        """Read only these rows from here on, and state how their particles and energies are counted."""
        table, facts, request = self.table, self.facts, self.request
        self.time = self.time[rows]
        self.rows, counts = self.rows[rows], None if self.counts is None else self.counts[rows]
        final = None if self.column("atoms", "n") is not None else table.final_count
        facts.state("n", final or (None if counts is None else int(counts[-1])), "the log")
        if counts is not None:
            request.objections += changes("the number of particles", np.append(counts, final or counts[-1]))
        elif self.setup.styles(fixes.INSERTING):
            request.objections.append("a fix may change the number of particles, and the table lacks `atoms`")
        self.count = counts if counts is not None and "n" not in request.given else request.need("n")
        self._state_counting()

    def _state_counting(self) -> None:
        """State the units, the dimension and the norm: from the input, or else from KinEng over Temp."""
        setup, facts = self.setup, self.facts
        facts.state("units", setup.units, "the log")
        if setup.dim:
            self.request.fixed("dim", setup.dim, "the input")
        if setup.norm in ("yes", "no") or (setup.norm and setup.units):
            each = setup.units == "lj" if setup.norm == "default" else setup.norm == "yes"
            source = (
                f"the default of units {setup.units}" if setup.norm == "default" else f"norm {setup.norm}"
            )
            facts.state("norm", "per-particle" if each else "total", source)
        energy, temperature = self.column("ke"), self.column("temp")
        if energy is None or temperature is None or not facts.missing("units", "dim", "norm"):
            return
        ratio, n = energy[-1] / temperature[-1], np.ravel(self.count)[-1]
        fitting = [
            (name, dim, norm)
            for name in ([setup.units] if setup.units else ["lj", "si", "cgs"])
            for dim in (2, 3)
            for norm, share in (("total", 1), ("per-particle", 1 / n))
            if math.isclose(ratio, UNITS[name].boltzmann * dim * (n - 1) * share / 2, rel_tol=1e-3)
        ]
        if len(fitting) == 1:
            for name, value in zip(("units", "dim", "norm"), fitting[0], strict=True):
                facts.state(name, value, "the ratio of KinEng to Temp")

    def _meanings(self, norm: Callable[[], Any]) -> Meanings:
        facts, dim = self.facts, self.request.need("dim", 3)
        volume = facts.value("volume") or math.nan
        return Meanings(self.setup, facts.value("units"), dim, facts.value("q"), self.count, volume, norm)

    def _said(self, role: str) -> Sum | None:
        """What the user says of a column by giving it a role."""
        form, _, part = role.partition("_")
        dim, frame = self.request.need("dim", 3), GIVEN if part == "tr" else LAB
        if form == "E":
            unit = UNITS[self.facts.value("units") or "lj"].energy
            parts = ["tr", "rot"] if part == "total" else [part]
            return Sum({Quantity(name, frame=frame): unit for name in parts})
        if form == "T":
            freedom = dim * (self.count - 1) if part == "tr" else (2 * dim - 3) * self.count
            return Sum({Quantity(part, frame=frame): 2 / np.float64(freedom)})
        if form in ("stress", "pressure", "mean"):
            return Sum({Quantity(part if form == "stress" else role, frame=GIVEN): 1.0})
        return None

    def meanings(self) -> dict[int, Sum]:
        """What the known columns mean. One that the user names replaces the others of its kind."""
        request, norm = self.request, self.facts.pop("norm", None)
        named = {at: self.keywords[at] for role, at in self.chosen.items() if role[0] == "E"}
        understood = self._meanings(lambda: 1).column
        opaque = [
            at for at, keyword in named.items() if keyword[:2] in ("v_", "f_") and not understood(keyword)
        ]
        if opaque and not request.use("energies"):
            name = shown(self.names[opaque[0]])
            warn(f"{name} is taken as a total; if it is per particle, give --energies per-particle")

        def divisor(index: int = -1) -> Any:
            """--energies speaks of a variable that is not understood, and else overrides the norm."""
            if norm and not opaque:
                self.facts.state("energies", *norm)
            if index in opaque:
                counting = request.given.get("energies")
            else:
                counting = norm.value if norm and opaque else request.need("energies")
            return self.count if counting == "per-particle" else 1

        found = map(self._meanings(divisor).column, self.keywords)
        columns = {index: meaning for index, meaning in enumerate(found) if meaning}
        for role in self.named:
            if not (said := self._said(role)):
                continue
            if (index := self.chosen.get(role)) is None:  # "none"
                columns = {at: own for at, own in columns.items() if not own.subjects & said.subjects}
                continue
            if (meaning := columns.get(index)) is None or meaning.subjects != said.subjects:
                meaning = said / (divisor(index) if role[0] == "E" else 1)
            columns = {at: own for at, own in columns.items() if own.subjects != said.subjects}
            columns[index] = meaning
        return columns

    def rounded(self, index: int) -> bool:
        return bool(self.table.digits[index] > COARSE * np.median(np.abs(self.rows[:, index])))
