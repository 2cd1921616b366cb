"""A run in progress: melt, transient, measurement. It moves in steps, and can be saved between any two."""

import dataclasses
import math
from collections.abc import Callable, Mapping

import numpy as np

from roughgas.sim.measure import relaxation
from roughgas.sim.measure.flows import driven_flows, homogeneous_length
from roughgas.sim.measure.observables import Rows
from roughgas.sim.measure.records import ENDS
from roughgas.sim.rules import MAX_ROWS
from roughgas.sim.settings import Settings
from roughgas.sim.state import Instant, State

CHEAP = 6e6  # collisions of single particles that take a second or two
RUNAWAY_R = 1e6  # spin has outlived translation, and no waiting will bring a steady ratio
PATIENCE, PATIENCE_IN_RUNS = 2500.0, 10  # the longest transient: so many collisions, or measured stretches
BALANCED = (0.7, 1.4)  # loss over heating, within which waiting is as quick as a jump
ROUND_OFF = 1e-14  # of the energy: a smaller loss is no measurement


@dataclasses.dataclass
class Progress:
    stage: str = "new"  # then "melt", "transient", "measure" and "done"
    target: float = 0.0  # pair collisions in the present stage, or in the present piece of the transient
    transient: float = 0.0  # collisions per particle so far
    relaxations: float = 0.0  # and relaxation times
    seconds: float = 0.0


def has_scaling_state(settings: Settings) -> bool:
    """Whether a cooling gas can keep its shape while it slows down. A drag brings a time of its own."""
    return settings.cooling and not (np.any(settings.driving.drag) or np.any(settings.driving.spin_drag))


class Simulation(State):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.progress = Progress()

    def start(self, instant: Instant | None = None) -> None:
        """From the given particles, or else from random ones."""
        settings = self.settings
        if instant is None:
            self.scatter()
        else:
            self.put(instant)
        if settings.engine == "edmd" and instant is None:
            # The local structure of a dense fluid takes longer to form, and a small box can afford more.
            self._begin("melt", max(5 + 100 * settings.gas.nu**2, 1e5 / (settings.n + 1000)))
        else:
            self._next_stage()

    @property
    def finished(self) -> bool:
        return self.progress.stage == "done"

    @property
    def measured(self) -> bool:
        """Whether there is anything to analyse."""
        return self.finished or (self.progress.stage == "measure" and self.clock["count"] > 0)

    @property
    def position(self) -> tuple[float, float]:
        """Collisions per particle that this stage has had, and that it will have as far as is known."""
        before, each = self.progress.transient * (self.progress.stage == "transient"), 2 / self.settings.n
        return before + each * self.clock["count"], before + each * self.progress.target

    def step(self, watch: Callable[[], None] | None = None, every: float = math.inf) -> None:
        """While measuring, `watch` is called after `every` so many collisions per particle."""
        progress = self.progress
        if progress.stage == "new":
            return self.start()
        if progress.stage == "measure":
            over = self.advance(progress.target, watch=watch, every=every * self.settings.n / 2)
            progress.seconds += self.seconds
        else:
            over = self.advance(progress.target, melt=progress.stage == "melt")
        if over:
            self._next_stage()

    def extend(self, collisions: float) -> None:
        """Measure over so many collisions per particle in all. Rows are merged to make room for more."""
        self.settings = dataclasses.replace(self.settings, collisions=collisions)
        if self.progress.stage not in ("measure", "done"):
            return
        self.progress.target = self._pairs(collisions)
        self.progress.stage = "measure" if self.clock["count"] < self.progress.target else "done"
        if len(rows := self.filled_rows[1:].copy()):
            before = np.cumsum(rows["collisions"]) - rows["collisions"]
            _, firsts = np.unique(before // max(self.progress.target / MAX_ROWS, 1.0), return_index=True)
            self.rows[1:] = np.zeros((), rows.dtype)
            merged, lasts = self.rows[1 : len(firsts) + 1], np.append(firsts[1:], len(rows)) - 1
            for name in rows.dtype.names:
                merged[name] = rows[name][lasts] if name in ENDS else np.add.reduceat(rows[name], firsts)
            self.clock["row"] = len(firsts) + 1

    def used_tables(self) -> dict[str, Rows]:
        return self.tables() | {"rows": self.rows[: int(self.clock["row"]) + 1]}

    def __getstate__(self) -> tuple[Settings, Progress, Mapping[str, Rows], np.random.Generator]:
        return self.settings, self.progress, self.used_tables(), self.rng

    def __setstate__(self, state: tuple[Settings, Progress, Mapping[str, Rows], np.random.Generator]) -> None:
        settings, progress, tables, rng = state
        super().__init__(settings)  # whose arrays are aligned, as unpickled ones are not
        self.progress, self.rng = progress, rng
        for name, table in self.tables().items():
            table[: len(tables[name])] = tables[name]

    def _pairs(self, collisions: float) -> float:
        return float(math.ceil(collisions * self.settings.n / 2))

    def _begin(self, stage: str, collisions: float) -> None:
        """Start a stage of so many collisions per particle."""
        self.progress.stage, self.progress.target = stage, self._pairs(collisions)
        self.begin(renew=self.progress.transient > 0)

    def _next_stage(self) -> None:
        settings, progress = self.settings, self.progress
        if progress.stage == "measure":
            progress.stage = "done"
            return
        piece = self._more_transient() if progress.stage == "transient" else self._first_transient()
        if settings.transient is None and (safe := homogeneous_length(settings, PATIENCE)) < PATIENCE:
            piece = min(piece, safe / 2)
            if progress.stage == "transient":
                self._shuffle()
        if piece > 0:
            self._begin("transient", piece)
        else:
            self._begin("measure", settings.collisions)

    @property
    def _shortest_piece(self) -> float:
        """Enough collisions to judge the rates by."""
        return max(relaxation.FASTEST, 1000 / self.settings.n)

    def _first_transient(self) -> float:
        settings = self.settings
        if settings.transient is not None:
            return settings.transient
        from_given_state = settings.T_tr is not None or settings.T_rot is not None
        if settings.cooling and (from_given_state or not has_scaling_state(settings)):
            return 0.0
        return self._shortest_piece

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
        if settings.driving.shear_rate:  # a gas that is e times too hot takes one relaxation to come down
            fall = max(float(self.rows[0]["log_T_tr"] - rows[-1]["log_T_tr"]), 0.0)
            progress.relaxations = max(progress.relaxations - fall, 0.0)
        runaway = settings.cooling and rows[-1]["R"] > max(RUNAWAY_R, settings.start_R)
        if settings.transient is not None or self.clock["count"] < progress.target or runaway:
            return 0.0
        longest = max(PATIENCE, PATIENCE_IN_RUNS * settings.collisions)
        if progress.transient < longest and self._jump(sums):
            progress.relaxations = 0.0
            return self._shortest_piece
        left = (relaxation.needed_relaxations(settings.n) - progress.relaxations) * slowest
        waves = 2 * driven_flows(settings, sums).time[0]
        # A run much shorter than the long waves live could not average over them: waiting would cost many
        # times the run, and only trade a bias, which is warned of, for a scatter of about the same size.
        if waves < max(2 * settings.collisions, CHEAP / settings.n):
            left = max(left, waves - progress.transient)
        left = min(left, longest - progress.transient)
        return max(min(left, progress.transient), self._shortest_piece) if left > 0 else 0.0

    def _jump(self, sums: relaxation.Sums) -> bool:
        """If the losses are far from the kicks, scale all speeds to where they would match: a short cut.

        A sheared gas needs none, and the work of the shear is too noisy to steer by.
        """
        energy = relaxation.budget(self.settings, sums)
        lost = energy.collided + energy.dragged
        if not energy.kicked or self.settings.driving.shear_rate or lost < ROUND_OFF * energy.stored:
            return False
        if BALANCED[0] < lost / energy.kicked < BALANCED[1]:
            return False
        self.scale(math.sqrt(relaxation.balanced_T_tr(self.settings, sums) / self.temperatures()[0]))
        return True

    def _shuffle(self) -> None:
        """Deal out the velocities and spins anew among like particles, which ends every vortex."""
        instant = self.present()
        for species in range(len(self.settings.counts)):
            members = np.flatnonzero(instant.species == species)
            dealt = self.rng.permutation(members)
            for field in (self.particles.motion["v"], self.particles.body["w"]):
                field[members] = field[dealt]


def replicas_of(settings: Settings, count: int) -> list[Settings]:
    """The first has the seed itself, and no two seeds below 2**64 share a replica."""
    others = (dataclasses.replace(settings, seed=settings.seed + (index << 64)) for index in range(1, count))
    return [settings, *others]
