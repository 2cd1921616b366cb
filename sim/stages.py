"""A run in progress: melt, transient, measurement. It moves in steps, and can be saved between any two."""

import math
from dataclasses import dataclass

from roughgas.sim.measure import relaxation
from roughgas.sim.settings import Settings
from roughgas.sim.state import State

CHEAP = 6e6  # collisions of single particles that take a second or two
RUNAWAY_R = 1e6  # spin has outlived translation, and no waiting will bring a steady ratio


@dataclass
class Progress:
    stage: str = "melt"  # then "transient", "measure" and "done"
    target: float = 0.0  # pair collisions in the present stage, or in the present piece of the transient
    transient: float = 0.0  # collisions per particle so far
    relaxations: float = 0.0  # and relaxation times
    seconds: float = 0.0


class Simulation(State):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.progress = Progress()

    def start(self) -> None:
        settings = self.settings
        self.scatter()
        if settings.engine == "edmd":  # the local structure of a dense fluid takes longer to form
            self._begin("melt", max(5 + 100 * settings.gas.nu**2, 1e5 / (settings.n + 1000)))
        else:
            self._next_stage()

    @property
    def position(self) -> tuple[float, float]:
        """Collisions per particle that this stage has had, and that it will have as far as is known."""
        before, each = self.progress.transient * (self.progress.stage == "transient"), 2 / self.settings.n
        return before + each * self.clock["count"], before + each * self.progress.target

    def step(self) -> None:
        progress = self.progress
        over = self.advance(progress.target, melt=progress.stage == "melt")
        if progress.stage == "measure":
            progress.seconds += self.seconds
        if over:
            self._next_stage()

    def _begin(self, stage: str, collisions: float) -> None:
        """Start a stage of so many collisions per particle."""
        self.progress.stage = stage
        self.progress.target = float(math.ceil(collisions * self.settings.n / 2))
        self.begin(renew=self.progress.transient > 0)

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
        self.scale(math.sqrt(T_tr / self.temperatures()[0]))
