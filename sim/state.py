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
from roughgas.sim.engines.cells import fill, make_grid, sort_by_cell
from roughgas.sim.engines.dsmc import Dsmc, make_dsmc
from roughgas.sim.engines.edmd import Edmd
from roughgas.sim.engines.event_queue import make_calendar
from roughgas.sim.engines.placement import place
from roughgas.sim.engines.prefetch import make_ring
from roughgas.sim.loop import run_ticks
from roughgas.sim.measure.records import row_type
from roughgas.sim.physics.clock import CLOCK
from roughgas.sim.physics.driving import relaxed
from roughgas.sim.physics.particles import allocate, assign
from roughgas.sim.rules import MAX_ROWS, box_of, forcing_of, species_table, stage_of
from roughgas.sim.settings import Settings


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
        self.particles = allocate(species_table(settings), settings.gas.dim, settings.engine == "edmd")
        self.labels = np.arange(settings.n, dtype=np.uint32).view([("id", np.uint32)])
        self.clock: Any = np.zeros(1, CLOCK)[0]
        self.rows: Any = np.zeros(MAX_ROWS + 4, row_type(bool(self.particles.mixed)))  # row 0 is the start
        self.rng = np.random.Generator(np.random.SFC64(settings.seed))
        self.seconds = 0.0  # that the last step took, without compiling
        self._compiled = False
        self.clock["horizon"] = min(1 / settings.frequency, settings.density ** (-1 / settings.gas.dim))

    def tables(self) -> dict[str, Any]:
        """All of the state but the generator, as record arrays that share its memory."""
        particles = {"motion": self.particles.motion, "body": self.particles.body, "labels": self.labels}
        return particles | {"rows": self.rows, "clock": self.clock.base}

    @property
    def filled_rows(self) -> Any:
        """The rows so far, the open one included."""
        last = int(self.clock["row"])
        return self.rows[: last + int(self.rows[last]["ticks"] > 0)]

    def _own(self, values: Array) -> Any:
        """A value by species as one for each particle, or as the one for all."""
        return values[self.particles.body["species"], None] if self.particles.mixed else values[0]

    def scatter(self) -> None:
        """Start from random places, and Gaussian velocities and spins at the starting temperatures."""
        settings, p = self.settings, self.particles
        if p.placed:
            place(p, make_grid(settings.n, settings.gas.dim, box_of(settings)), self.rng)
        v, w, mass = p.motion["v"], p.body["w"], self._own(settings.masses)
        for field in (v, w):
            field[:] = self.rng.standard_normal(field.shape)
            field /= np.sqrt(mass)
        v -= (mass * v).mean(axis=0)
        w[:, -1:] -= self._mean_spin()
        T_tr, T_rot = self.temperatures()
        v /= math.sqrt(T_tr)
        w *= math.sqrt(settings.start_R / T_rot)
        if settings.T_rot == 0:  # at rest in the laboratory, and not turning with the flow
            w[:, -1:] += self._own(settings.radii) * settings.reduced.shear_rate / 2

    def put(self, instant: Instant) -> None:
        """Start from these particles, which must not overlap."""
        p = self.particles
        order = slice(None) if p.placed else np.argsort(instant.species, kind="stable")
        p.motion["v"], p.body["w"], self.labels["id"] = instant.v[order], instant.w[order], instant.id[order]
        if p.mixed:
            assign(p, instant.species[order])
        if p.placed:
            p.motion["x"], self.clock["tilt"] = instant.x, instant.tilt - round(instant.tilt)

    def _mean_spin(self) -> Any:
        """What the mean angular velocity of a sheared gas adds to each w."""
        settings = self.settings
        if not settings.driving.shear_rate:
            return 0.0
        turning = (self._own(settings.masses * settings.radii) * self.particles.body["w"][:, -1:]).mean()
        return self._own(settings.radii) * turning / settings.mean(settings.masses * settings.radii**2)

    def _thermal(self) -> tuple[Array, Array]:
        """The velocities and spins about their means."""
        v, w = self.particles.motion["v"], self.particles.body["w"]
        if rate := self.settings.reduced.shear_rate:
            v, w = v.copy(), w.copy()
            v[:, 0] -= rate * self.clock["now"] * v[:, 1]
            w[:, -1:] -= self._mean_spin()
        return v, w

    def _shares(self) -> tuple[Array, Array]:
        """What each species adds to T_tr and to T_rot: as the particles are, and halfway up the next kick."""
        p, forcing = self.particles, forcing_of(self.settings)
        squares = [np.einsum("ij,ij->i" if p.mixed else "ij,ij", field, field) for field in self._thermal()]
        sums = [np.bincount(p.body["species"], each) if p.mixed else [each] for each in squares]
        bare = np.array(sums) * p.species["mass"] * [[forcing.per_v2], [forcing.per_w2]]
        if not forcing.kicked:
            return bare, bare
        heating = (
            np.array([p.species["heating"], p.species["spin_heating"]]) * p.species["count"] / len(p.body)
        )
        unpaid = max(self.clock["unpaid"], 0.0) * math.exp(-self.clock["log_unit"] / 2)
        return bare, np.vectorize(relaxed)(bare, heating, [p.species["drag"], p.species["spin_drag"]], unpaid)

    def temperatures(self) -> tuple[float, float]:
        """T_tr and T_rot, at the run's level and not at the bottom of the kicks' sawtooth."""
        T_tr, T_rot = self._shares()[1].sum(axis=1).tolist()
        return T_tr, T_rot

    def present(self) -> Instant:
        """A copy of the particles, in their order in memory, scaled to `temperatures`."""
        p, box, now = self.particles, box_of(self.settings), self.clock["now"]
        bare, level = self._shares()
        factors = np.sqrt(np.divide(level, bare, out=np.ones_like(bare), where=bare > 0))
        v, w = (field * self._own(factor) for field, factor in zip(self._thermal(), factors, strict=True))
        w[:, -1:] += self._mean_spin()
        if p.mixed:
            v -= (self._own(self.settings.masses) * v).mean(axis=0)
        species = p.body["species"].copy() if p.mixed else np.zeros(len(v), np.uint8)
        if not p.placed:
            return Instant(None, v, w, self.labels["id"].copy(), species)
        x, tilt = p.motion["x"] + now * p.motion["v"], float(self.clock["tilt"] + box.rate * now)
        x[:, 0] += box.rate * now * p.motion["x"][:, 1] - tilt * box.length * (x[:, 1] // box.length)
        return Instant(x % box.length, v, w, self.labels["id"].copy(), species, tilt)

    def scale(self, factor: float) -> None:
        """Multiply all speeds relative to the flow."""
        self.particles.motion["v"] *= factor
        self.particles.body["w"] *= factor
        if self.particles.placed:
            self.particles.body["last"] /= factor
        for name in ("unpaid", "horizon", "elapsed"):
            self.clock[name] /= factor

    def begin(self, renew: bool = False) -> None:
        """Open a stage. With `renew`, a cooling gas is given its starting T_tr again."""
        clock = self.clock
        self.rows.view(np.uint8)[:] = 0
        clock["count"] = clock["idle"] = clock["stalled"] = 0
        clock["row"], clock["log_time"] = 1, -np.inf
        if self.settings.cooling:
            clock["log_unit"] = -math.log(self.temperatures()[0]) if renew else 0.0

    def _engines(self, melt: bool, sort: bool) -> tuple[Edmd | None, Dsmc | None]:
        settings, p, box = self.settings, self.particles, box_of(self.settings, melt)
        if not p.placed:
            return None, make_dsmc(p.species, settings.frequencies, box, settings.gas.dim)
        grid = make_grid(settings.n, settings.gas.dim, box)
        if sort:
            sort_by_cell(grid, p, self.clock["tilt"], self.labels)
        else:
            fill(grid, p._replace(motion=p.motion[:0]), 0.0)
        return Edmd(grid, make_calendar(settings.n), make_ring(settings.n)), None

    def compile(self) -> None:
        """Have the loop compiled, or fetched from the cache, by a call that has nothing to do."""
        if not self._compiled:
            engines, stage = self._engines(False, sort=False), stage_of(self.settings, 0, False)
            run_ticks(self.particles, *engines, stage, self.clock, self.rows, np.zeros(4, np.uint64), 0.0)
            self._compiled = True

    def advance(
        self,
        target: float,
        melt: bool = False,
        watch: Callable[[], None] | None = None,
        every: float = math.inf,
    ) -> bool:
        """One step towards `target` pair collisions in this stage; says whether the stage is over.

        `watch` is called after each tick that passes a multiple of `every` collisions, and changes nothing.
        """
        self.compile()
        began, clock, generator = time.perf_counter(), self.clock, self.rng.bit_generator.state
        engines, stage = self._engines(melt, sort=True), stage_of(self.settings, target, melt)
        over, clock["work"] = False, 0.0
        while not over and clock["work"] < stage.work:
            pause = (clock["count"] // every + 1) * every if watch else math.inf
            pause = float(max(pause, clock["count"] + 1))
            over = run_ticks(
                self.particles, *engines, stage, clock, self.rows, generator["state"]["state"], pause
            )
            if watch and clock["count"] >= pause:
                paused = time.perf_counter()
                watch()
                began += time.perf_counter() - paused
        self.rng.bit_generator.state = {**generator, "has_uint32": 0}  # a checkpoint has no half-used word
        self.seconds = time.perf_counter() - began
        return over
