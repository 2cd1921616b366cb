"""The mean flow that an input gives its gas, which a log cannot show: it is followed at a grid of points."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.validation.readers.lammps.formulas import DRAWS, evaluate, number, switch
from roughgas.validation.readers.temperatures import Shear

GRID = (np.indices((7, 7, 7)).reshape(3, -1) + 0.5) / 7  # shares of the box; few waves vanish at all of them
REST = np.zeros(GRID.shape)


class Box(NamedTuple):
    low: Array = np.full(3, math.nan)
    sides: Array = np.full(3, math.nan)

    @property
    def points(self) -> Array:
        return self.low[:, None] + self.sides[:, None] * GRID

    def names(self) -> dict[str, float]:
        """What formulas call its sizes."""
        parts = {"{}lo": self.low, "{}hi": self.low + self.sides, "l{}": self.sides}
        return {
            form.format(axis): values[i] for form, values in parts.items() for i, axis in enumerate("xyz")
        }

    def streaming(self, shear: Shear) -> Array:
        """The flow that fix deform and temp/deform assume, which is at rest at the box's lower face."""
        field = REST.copy()
        field[shear.flow] = shear.rate * self.sides[shear.gradient] * GRID[shear.gradient]
        return field


class Flow(NamedTuple):
    field: Array = REST  # at the points; NaN where a command has made it unknown
    cause: str = ""  # the last command that made a flow
    chance: str = ""  # the last command that left a random total momentum
    shown: bool = True  # False for velocities that came from a file

    def without_drift(self) -> "Flow":
        return self._replace(field=self.field - self.field.mean(axis=1)[:, None], chance="")

    def moved(
        self, words: list[str], everyone: bool, box: Box, unit: Array, variables: Mapping[str, str]
    ) -> "Flow":
        """After a `velocity` command with these words. `unit` is that of its lengths."""
        (_, style, *values), text = words, " ".join(["velocity", *words])
        if style == "zero":
            return self.without_drift() if everyone and values[0] == "linear" else self
        if style not in ("create", "set", "ramp"):
            return self
        adds, chance = bool(switch(values, "sum")), style == "create" and switch(values, "mom") is False
        new: dict[int, Array] = dict(enumerate(REST)) if style == "create" else {}
        if style == "ramp":
            flow, gradient = "xyz".index(values[0][1:]), "xyz".index(values[3])
            speeds, places = (np.array(values[at : at + 2], dtype=float) for at in (1, 4))
            share = (box.points[gradient] / unit[gradient] - places[0]) / (places[1] - places[0])
            new[flow] = unit[flow] * (speeds[0] + share.clip(0, 1) * (speeds[1] - speeds[0]))
        names = box.names() | dict(zip("xyz", box.points, strict=True))
        names |= dict(zip(("vx", "vy", "vz"), self.field, strict=True))
        for axis, word in enumerate(values[:3] if style == "set" else []):
            if word != "NULL":
                speed = number(word)
                value = evaluate(word, variables, names.get) if speed is None else speed * unit[axis]
                if (
                    np.ndim(value) == 2
                ):  # random, with a mean that counts only if the draws can tell it from 0
                    mean, chance = value.mean(axis=0), True
                    value = mean * (np.abs(mean) > 3 * value.std(axis=0) / math.sqrt(DRAWS))
                new[axis] = REST[axis] + (math.nan if value is None else value)
        field = self.field.copy()
        for axis, part in new.items():
            if everyone:
                field[axis] = part + (field[axis] if adds else 0)
            elif part.any():
                field[axis] = math.nan
        afresh = everyone and not adds and len(new) == 3
        cause = text if any(part.any() for part in new.values()) else self.cause
        return Flow(field, cause, text if chance else "" if afresh else self.chance, afresh or self.shown)
