"""The frames of one or several files in the order of time, each reduced to its sums."""

import math
from collections.abc import Iterable

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.particles.frames import Frame, Sums, reduced
from roughgas.validation.readers.request import Request


def _clock(sums: Sums) -> float:
    return sums.frame.time if math.isnan(sums.frame.step) else sums.frame.step


class Film:
    """The frames that the request asks for. Its arrays have one entry for each, summed over the species."""

    def __init__(self, files: Iterable[Iterable[Frame]], request: Request) -> None:
        self.names: set[str] = set()  # of the columns
        sums = self._gathered(files, request)
        sums = sums[request.stretch(np.array([_clock(each) for each in sums]))]
        steps, time, counts = np.array([(s.frame.step, s.frame.time, s.frame.count) for s in sums], float).T
        if np.isnan(time).any() or ("timestep" in request.facts and not np.isnan(steps).any()):
            time = request.from_steps(steps)
        rows = request.window(time, counts)
        self.sums, self.time, self.counts = [sums[row] for row in rows], time[rows], counts[rows]
        self.motion = np.array([each.motion.sum(axis=0) for each in self.sums])
        self.spin = np.array([each.spin.sum(axis=0) for each in self.sums])
        cells = [each.frame.cell for each in self.sums]
        self.cells: Array | None = None if any(cell is None for cell in cells) else np.array(cells)

    def _gathered(self, files: Iterable[Iterable[Frame]], request: Request) -> list[Sums]:
        parts: list[list[Sums]] = []
        for frames in files:
            parts.append([])
            for frame in frames:
                self.names = self.names or set(frame.columns if frame.count else ())
                if frame.count and self.names != set(frame.columns):
                    raise InputError(f"the columns change at the frame of step {frame.step:.0f}")
                parts[-1].append(reduced(frame, request))
        if not self.names:
            raise InputError("there is no frame with particles")
        sums = [
            each for part in sorted(filter(None, parts), key=lambda part: _clock(part[0])) for each in part
        ]
        if len(parts) > 1:
            request.facts.state("files", len(parts), "in the order of their steps")
            clock = np.array([_clock(each) for each in sums])
            if (np.diff(clock) < 0).any() or len(np.unique(clock)) < len(parts):
                raise InputError("the files overlap in their steps, so they are not one run")
        return sums
