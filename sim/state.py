"""The state of a run in progress, and the way from Python into the compiled loop.

Where a step ends depends on the run alone, never on the wall clock, so a resumed run equals an unbroken one.
"""

import math
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric.errors import Array
from roughgas.sim.engines.cells import make_grid, sort_by_cell
from roughgas.sim.engines.dsmc import Dsmc
from roughgas.sim.engines.edmd import TC, Edmd
from roughgas.sim.engines.event_queue import make_calendar
from roughgas.sim.engines.placement import place
from roughgas.sim.engines.prefetch import RING
from roughgas.sim.loop import Stage, run_ticks
from roughgas.sim.measure.records import ROW, snapshot
from roughgas.sim.physics.box import Box
from roughgas.sim.physics.clock import CLOCK
from roughgas.sim.physics.collision import Law
from roughgas.sim.physics.driving import Forcing
from roughgas.sim.physics.particles import allocate
from roughgas.sim.settings import Settings

MAX_ROWS = 1000


class Instant(NamedTuple):
    """The particles at one time, in reduced units."""

    x: Array | None  # in the box; DSMC has none
    v: Array  # relative to the imposed flow
    w: Array  # radius * angular velocity, relative to the flow's
    id: NDArray[np.integer]
    species: NDArray[np.integer]
    tilt: float = 0.0  # how far the image above is shifted along x, in box lengths


class State:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.particles = allocate(settings.n, settings.gas.dim)
        self.clock: Any = np.zeros(1, CLOCK)[0]
        self.rows: Any = np.zeros(MAX_ROWS + 4, ROW)  # row 0 is the state at the start of the stage
        self.rng = np.random.Generator(np.random.SFC64(settings.seed))
        self.seconds = 0.0  # that the last step took, without compiling
        self._compiled = False
        self.clock["horizon"] = min(1 / settings.frequency, settings.density ** (-1 / settings.gas.dim))

    def tables(self) -> dict[str, Any]:
        """All of the state but the generator, as record arrays that share its memory."""
        return self.particles._asdict() | {"rows": self.rows, "clock": self.clock.base}

    def scatter(self) -> None:
        """Start from random places, and Gaussian velocities and spins at the starting temperatures."""
        settings, p = self.settings, self.particles
        if settings.engine == "edmd":
            place(p, make_grid(settings.n, settings.gas.dim, Box(settings.box)), self.rng)
        for field in (p.motion["v"], p.body["w"]):
            field[:] = self.rng.standard_normal(field.shape)
        p.motion["v"] -= p.motion["v"].mean(axis=0)
        T_tr, T_rot = self.temperatures()
        p.motion["v"] /= math.sqrt(T_tr)
        p.body["w"] *= math.sqrt(settings.start_R / T_rot)

    def put(self, instant: Instant) -> None:
        """Start from these particles, which must not overlap."""
        motion, body = self.particles
        motion["x"], motion["v"], body["w"] = 0 if instant.x is None else instant.x, instant.v, instant.w

    def present(self) -> Instant:
        """A copy of the particles, at the run's temperatures and not at the bottom of the kicks' sawtooth."""
        (motion, body), n = self.particles, self.settings.n
        x = motion["x"] % self.settings.box if self.settings.engine == "edmd" else None
        v = motion["v"] * math.sqrt(self.temperatures()[0] / self._bare()[0])
        return Instant(x, v, body["w"].copy(), np.arange(n), np.zeros(n, int))

    def _bare(self) -> tuple[float, float]:
        n, gas = self.settings.n, self.settings.gas
        v2, w2 = (
            np.einsum("ij,ij", field, field)
            for field in (self.particles.motion["v"], self.particles.body["w"])
        )
        return float(v2 / (gas.dim * (n - 1))), float(gas.q * w2 / (gas.spin_components * n))

    def temperatures(self) -> tuple[float, float]:
        """T_tr and T_rot, halfway up the next kick."""
        T_tr, T_rot = self._bare()
        return T_tr + max(self.clock["owed"], 0.0), T_rot

    @property
    def filled_rows(self) -> Any:
        """The rows so far, the open one included."""
        last = int(self.clock["row"])
        return self.rows[: last + int(self.rows[last]["ticks"] > 0)]

    def begin(self, renew: bool = False) -> None:
        """Open a stage. With `renew`, a cooling gas is given its starting T_tr again."""
        clock, (T_tr, T_rot) = self.clock, self._bare()
        self.rows.view(float)[:] = 0
        clock["count"], clock["idle"], clock["row"], clock["log_time"] = 0, 0, 1, -np.inf
        if self.settings.cooling:
            clock["log_unit"] = -math.log(T_tr) if renew else 0.0
        gas, n = self.settings.gas, self.settings.n
        clock["v2"], clock["w2"] = T_tr * gas.dim * (n - 1), T_rot * gas.spin_components * n / gas.q
        first = self.rows[0]
        snapshot(self.particles, clock, first, 1.0)
        T_tr += max(clock["owed"], 0.0)
        first["log_time"], first["log_T_tr"] = -np.inf, clock["log_unit"] + math.log(T_tr)
        first["R"] = T_rot / T_tr

    def advance(
        self,
        target: float,
        melt: bool = False,
        watch: Callable[[], None] | None = None,
        every: float = math.inf,
    ) -> bool:
        """One step towards `target` pair collisions in this stage; says whether the stage is over."""
        settings, began = self.settings, time.perf_counter()
        events = chance = None
        if settings.engine == "edmd":
            grid = make_grid(settings.n, settings.gas.dim, Box(settings.box))
            sort_by_cell(grid, self.particles)
            events = Edmd(grid, make_calendar(settings.n), np.zeros(RING, np.uint32))
        else:
            mean_speed = math.sqrt(math.pi) if settings.gas.dim == 2 else 4 / math.sqrt(math.pi)
            chance = Dsmc(0.5 * (settings.n - 1) * settings.frequency / mean_speed)
        stage, state = self._stage(target, melt), (self.clock, self.rows, self.rng)
        if not self._compiled:  # by a call with no work to do, which the stopwatch does not see
            paused = time.perf_counter()
            run_ticks(self.particles, events, chance, stage._replace(work=0.0), *state)
            began += time.perf_counter() - paused
            self._compiled = True
        over = run_ticks(self.particles, events, chance, stage, *state)
        self.seconds = time.perf_counter() - began
        if watch:
            watch()
        return over

    def _stage(self, target: float, melt: bool) -> Stage:
        settings, gas = self.settings, self.settings.gas
        heating, cooling = (0.0, False) if melt else (settings.reduced_heating, settings.cooling)
        ticks = settings.kicks if heating else 4.0 if cooling else 1.0
        return Stage(
            law=Law(1.0, 0.0, -1.0, gas.q) if melt else Law(gas.r, gas.mu, gas.rtm, gas.q),
            forcing=Forcing(heating, cooling, settings.frequency, ticks),
            tc=0.0 if melt or settings.conservative else TC,
            target=int(target),
            row_length=max(target / MAX_ROWS, 1.0),
            work=max(6e5, 8.0 * settings.n),
        )

    def scale(self, factor: float) -> None:
        """Multiply all speeds."""
        self.particles.motion["v"] *= factor
        self.particles.body["w"] *= factor
        self.particles.body["last"] /= factor
        self.clock["owed"] *= factor**2
        self.clock["horizon"] /= factor
        self.clock["elapsed"] /= factor
