"""A run in progress: melt, transient, measurement. It moves in steps, and can be saved between any two.

Where a step ends depends on the run alone, never on the wall clock, so a resumed run equals an unbroken one.
"""

import math
import time
from dataclasses import dataclass
from typing import Any

import numpy as np

from roughgas.sim.engines.cells import make_grid, sort_by_cell
from roughgas.sim.engines.dsmc import Dsmc
from roughgas.sim.engines.edmd import TC, Edmd
from roughgas.sim.engines.event_queue import make_calendar
from roughgas.sim.engines.placement import place
from roughgas.sim.engines.prefetch import RING
from roughgas.sim.loop import Stage, run_ticks
from roughgas.sim.measure import relaxation
from roughgas.sim.measure.records import CLOCK, ROW, snapshot
from roughgas.sim.physics.collision import Law
from roughgas.sim.physics.particles import allocate
from roughgas.sim.settings import Settings

MAX_ROWS = 1000
CHEAP = 6e6  # collisions of single particles that take a second or two
RUNAWAY_R = 1e6  # spin has outlived translation, and no waiting will bring a steady ratio


@dataclass
class Progress:
    stage: str = "melt"  # then "transient", "measure" and "done"
    target: float = 0.0  # pair collisions in the present stage, or in the present piece of the transient
    transient: float = 0.0  # collisions per particle so far
    relaxations: float = 0.0  # and relaxation times
    seconds: float = 0.0


class Simulation:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.particles = allocate(settings.n, settings.gas.dim)
        self.clock: Any = np.zeros(1, CLOCK)[0]
        self.rows: Any = np.zeros(MAX_ROWS + 4, ROW)  # row 0 is the state at the start of the stage
        self.rng = np.random.Generator(np.random.SFC64(settings.seed))
        self.progress = Progress()
        self._compiled = False

    def start(self) -> None:
        settings, p = self.settings, self.particles
        if settings.engine == "edmd":
            place(p, make_grid(settings.n, settings.gas.dim, settings.box), self.rng)
        for field in (p.motion["v"], p.body["w"]):
            field[:] = self.rng.standard_normal(field.shape)
        p.motion["v"] -= p.motion["v"].mean(axis=0)
        T_tr, T_rot = self.temperatures()
        p.motion["v"] /= math.sqrt(T_tr)
        p.body["w"] *= math.sqrt(settings.start_R / T_rot)
        self.clock["horizon"] = min(1 / settings.frequency, settings.density ** (-1 / settings.gas.dim))
        if settings.engine == "edmd":  # the local structure of a dense fluid takes longer to form
            self._begin("melt", max(5 + 100 * settings.gas.nu**2, 1e5 / (settings.n + 1000)))
        else:
            self._next_stage()

    def temperatures(self) -> tuple[float, float]:
        n, gas = self.settings.n, self.settings.gas
        v2, w2 = (
            np.einsum("ij,ij", field, field)
            for field in (self.particles.motion["v"], self.particles.body["w"])
        )
        return float(v2 / (gas.dim * (n - 1))), float(gas.q * w2 / (gas.spin_components * n))

    @property
    def filled_rows(self) -> Any:
        """The rows so far, the open one included."""
        last = int(self.clock["row"])
        return self.rows[: last + int(self.rows[last]["ticks"] > 0)]

    @property
    def position(self) -> tuple[float, float]:
        """Collisions per particle that this stage has had, and that it will have as far as is known."""
        before, each = self.progress.transient * (self.progress.stage == "transient"), 2 / self.settings.n
        return before + each * self.clock["count"], before + each * self.progress.target

    def step(self) -> None:
        settings, progress = self.settings, self.progress
        began = time.perf_counter()
        events = chance = None
        if settings.engine == "edmd":
            grid = make_grid(settings.n, settings.gas.dim, settings.box)
            sort_by_cell(grid, self.particles)
            events = Edmd(grid, make_calendar(settings.n), np.zeros(RING, np.uint32))
        else:
            mean_speed = math.sqrt(math.pi) if settings.gas.dim == 2 else 4 / math.sqrt(math.pi)
            chance = Dsmc(0.5 * (settings.n - 1) * settings.frequency / mean_speed)
        state = (self.clock, self.rows, self.rng)
        if not self._compiled:  # by a call with no work to do, which the stopwatch does not see
            paused = time.perf_counter()
            run_ticks(self.particles, events, chance, self._stage()._replace(work=0.0), *state)
            began += time.perf_counter() - paused
            self._compiled = True
        over = run_ticks(self.particles, events, chance, self._stage(), *state)
        if progress.stage == "measure":
            progress.seconds += time.perf_counter() - began
        if over:
            self._next_stage()

    def _stage(self) -> Stage:
        settings, gas, target = self.settings, self.settings.gas, self.progress.target
        melt = self.progress.stage == "melt"
        heating, cooling = (0.0, False) if melt else (settings.reduced_heating, settings.cooling)
        return Stage(
            law=Law(1.0, 0.0, -1.0, gas.q) if melt else Law(gas.r, gas.mu, gas.rtm, gas.q),
            heating=heating,
            cooling=cooling,
            frequency=settings.frequency,
            ticks=settings.kicks if heating else 4.0 if cooling else 1.0,
            tc=0.0 if melt or settings.conservative else TC,
            target=target,
            row_length=max(target / MAX_ROWS, 1.0),
            work=max(6e5, 8.0 * settings.n),
        )

    def _begin(self, stage: str, collisions: float) -> None:
        """Start a stage of so many collisions per particle."""
        self.progress.stage = stage
        self.progress.target = float(math.ceil(collisions * self.settings.n / 2))
        clock, (T_tr, T_rot) = self.clock, self.temperatures()
        self.rows.view(float)[:] = 0
        clock["count"], clock["idle"], clock["row"], clock["log_time"] = 0, 0, 1, -np.inf
        if (
            self.settings.cooling
        ):  # there is no energy scale, so the requested T_tr holds when the clock starts
            clock["log_unit"] = -math.log(T_tr) if self.progress.transient else 0.0
        gas, n = self.settings.gas, self.settings.n
        clock["v2"], clock["w2"] = T_tr * gas.dim * (n - 1), T_rot * gas.spin_components * n / gas.q
        if stage == "measure":
            first = self.rows[0]
            snapshot(self.particles, clock, first, 1.0)
            T_tr += max(clock["owed"], 0.0)
            first["log_time"], first["log_T_tr"], first["R"] = (
                -np.inf,
                clock["log_unit"] + math.log(T_tr),
                T_rot / T_tr,
            )

    def _next_stage(self) -> None:
        settings, progress = self.settings, self.progress
        if progress.stage == "measure":
            progress.stage = "done"
            return
        if progress.stage == "melt":
            piece = self._shortest_piece if settings.transient is None else settings.transient
        else:
            piece = self._more_transient()
        if piece > 0:
            self._begin("transient", piece)
        else:
            self._begin("measure", settings.collisions)

    @property
    def _shortest_piece(self) -> float:
        return max(2.0, 1000 / self.settings.n)

    def _more_transient(self) -> float:
        """Judge the piece of the transient that has just run; return the length of the next, or 0."""
        settings, progress, rows = self.settings, self.progress, self.filled_rows[1:]
        collisions = 2 * float(self.clock["count"]) / settings.n
        sums = relaxation.total(rows if settings.transient is None else rows[len(rows) // 2 :])
        slowest = relaxation.thermal_times(settings, sums).slowest
        progress.transient += collisions
        # Spins that are still heating up from rest seem to relax in the time that has passed, so the sum
        # alone would count one relaxation for each doubling of that time.
        progress.relaxations = min(progress.relaxations + collisions / slowest, progress.transient / slowest)
        stuck = self.clock["count"] < progress.target or rows[-1]["R"] > max(RUNAWAY_R, settings.start_R)
        if settings.transient is not None or stuck:
            return 0.0
        longest = max(2500.0, 10 * settings.collisions)
        if settings.heating > 0 and progress.transient < longest:
            loss = relaxation.dissipated(settings, sums)
            if (
                not 0.7 < loss / (settings.reduced_heating * sums["duration"]) < 1.4
                and loss > 1e-14 * sums["T_tr"] / sums["duration"]
            ):
                self._jump((settings.reduced_heating * sums["T_tr_32"] / loss) ** (2 / 3))
                progress.relaxations = 0.0
                return self._shortest_piece
        left = (relaxation.needed_relaxations(settings.n) - progress.relaxations) * slowest
        waves = 2 * relaxation.flows(settings, sums).time[0]
        # A run much shorter than the long waves live could not average over them: waiting would cost many
        # times the run, and only trade a bias, which is warned of, for a scatter of about the same size.
        if waves < max(2 * settings.collisions, CHEAP / settings.n):
            left = max(left, waves - progress.transient)
        left = min(left, longest - progress.transient)
        return max(min(left, progress.transient), self._shortest_piece) if left > 0 else 0.0

    def _jump(self, T_tr: float) -> None:
        """Scale all speeds to where the measured loss would balance the heating: a short cut, no more."""
        factor = math.sqrt(T_tr / (self.temperatures()[0] + max(self.clock["owed"], 0.0)))
        self.particles.motion["v"] *= factor
        self.particles.body["w"] *= factor
        self.particles.body["last"] /= factor
        self.clock["owed"] *= factor**2
        self.clock["horizon"] /= factor
        self.clock["elapsed"] /= factor
