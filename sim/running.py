"""Carrying simulations to their end: on threads or a cluster, with a progress bar, checkpoints and frames."""

import collections
import concurrent.futures
import contextlib
import math
import signal
import threading
import time
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass

from tqdm import tqdm

from roughgas.sim.frames import Particles, particles_of
from roughgas.sim.stages import Simulation
from roughgas.sim.workers import Scheduler, Workers

CHECKPOINT_SECONDS = 5.0  # at least
SAVING_SHARE = 0.02  # of the time, at most
REMOTE_SECONDS = 20.0  # between two returns of a state from a cluster
GLANCE_SECONDS = 0.1  # between two looks at the threads
BAR = "{l_bar}{bar}| {n:.0f}/{total:.0f} collisions per particle [{elapsed}<{remaining}]"
LABELS = {"new": "placing", "melt": "melting", "transient": "relaxing", "measure": "measuring"}


class Signals(contextlib.AbstractContextManager["Signals"]):
    """After `defer`, notes Ctrl-C and SIGTERM and acts on them on leaving. A second one acts at once."""

    def __init__(self) -> None:
        self.caught: int | None = None
        self._restore = contextlib.ExitStack()

    def defer(self) -> None:
        if threading.current_thread() is threading.main_thread():
            for number, usual in (
                (signal.SIGINT, signal.default_int_handler),
                (signal.SIGTERM, signal.SIG_DFL),
            ):
                if signal.getsignal(number) == usual:
                    self._restore.callback(signal.signal, number, signal.signal(number, self._note))

    def _note(self, number: int, _: object) -> None:
        self.caught = number
        self._restore.close()

    def __exit__(self, *_: object) -> None:
        self._restore.close()
        if self.caught:
            signal.raise_signal(self.caught)


class _Bar:
    """One bar for each stage of a single run, or one for the measuring of several."""

    def __init__(self, simulations: Sequence[Simulation], wanted: bool | None) -> None:
        self._simulations, self._label, self._bar = simulations, "", tqdm(disable=True)
        quiet = None if wanted is None else not wanted
        self._style = {"bar_format": BAR, "leave": False, "disable": quiet, "delay": 0 if wanted else 1}

    def update(self) -> None:
        runs = self._simulations
        label, (done, total) = LABELS.get(runs[0].progress.stage, self._label), runs[0].position
        if len(runs) > 1:
            label, total = f"{len(runs)} runs", sum(each.settings.collisions for each in runs)
            done = sum(min(each.position[0], each.settings.collisions) for each in runs if each.measured)
        if label != self._label:
            self.close()
            self._label, self._bar = label, tqdm(desc=label, initial=done, total=total, **self._style)
        self._bar.total = max(total, done)
        self._bar.update(done - self._bar.n)

    def close(self) -> None:
        self._bar.close()


def _carried_on(simulation: Simulation) -> Simulation:
    """What a worker of a cluster does."""
    until = time.monotonic() + REMOTE_SECONDS
    while not simulation.finished and time.monotonic() < until:
        simulation.step()
    return simulation


@dataclass
class Runner:
    """Steps its simulations, in place. `watch` is given the first one's particles as it measures."""

    simulations: list[Simulation]
    workers: int | None = None
    scheduler: Scheduler = None
    progress: bool | None = None
    watch: Callable[[Particles], None] | None = None
    every: float = math.inf

    def __post_init__(self) -> None:
        self._pool, self._bar = Workers(self.workers, self.scheduler), _Bar(self.simulations, self.progress)
        self._watched = -1  # at which count of collisions

    def compile(self) -> None:
        """In this thread and before any signal is deferred, so that Ctrl-C can end it."""
        for simulation in self.simulations if self.scheduler is None else ():
            simulation.compile()

    def finish(
        self, save: Callable[[], None] | None = None, stop: Callable[[], object] = lambda: False
    ) -> None:
        """Run to the end, or until `stop()` is true. `save` is called now and then, between steps."""
        due = time.monotonic() + CHECKPOINT_SECONDS

        def pause() -> bool:
            self._bar.update()
            return bool(stop() or (save and time.monotonic() > due))

        with contextlib.closing(self._bar), contextlib.closing(self._rests(pause)) as rests:
            for _ in rests:
                if stop():
                    break
                if save and pause() and not all(each.finished for each in self.simulations):
                    began = time.monotonic()
                    save()
                    due = began + max(CHECKPOINT_SECONDS, (time.monotonic() - began) / SAVING_SHARE)

    def _rests(self, pause: Callable[[], bool]) -> Generator[None, None, None]:
        """Yields at times when no simulation is in mid-step, and soon after `pause()` is true."""
        while left := [index for index, each in enumerate(self.simulations) if not each.finished]:
            self._bar.update()
            pending = [self.simulations[index] for index in left]
            if self.scheduler is not None:
                with contextlib.closing(self._pool.map(_carried_on, pending)) as answers:
                    for index, answer in answers:
                        if isinstance(answer, Exception):
                            raise answer
                        self.simulations[left[index]] = answer
                        self._bar.update()
                        yield
                continue
            if min(self._pool.count, len(pending)) > 1:
                self._on_threads(pending, pause)
            else:
                self._step(pending[0])
            yield

    def _on_threads(self, pending: list[Simulation], pause: Callable[[], bool]) -> None:
        """The kernels release the interpreter's lock. All take turns, so that no core idles at the end."""
        waiting, paused = collections.deque(pending), threading.Event()

        def work() -> None:
            while not paused.is_set():
                try:
                    simulation = waiting.popleft()
                except IndexError:
                    return
                simulation.step()
                if not simulation.finished:
                    waiting.append(simulation)

        count = min(self._pool.count, len(pending))
        with concurrent.futures.ThreadPoolExecutor(count) as threads:
            jobs = [threads.submit(work) for _ in range(count)]
            try:
                while not pause():
                    done, busy = concurrent.futures.wait(jobs, GLANCE_SECONDS)
                    if not busy or any(job.exception() for job in done):
                        break
            finally:
                paused.set()
        for job in jobs:
            job.result()

    def _step(self, simulation: Simulation) -> None:
        if not self.watch or simulation.progress.stage != "measure":
            return simulation.step()
        if self._watched < 0:
            self._show()
        simulation.step(self._show, self.every)
        if simulation.finished:
            self._show()

    def _show(self) -> None:
        first = self.simulations[0]
        if self.watch and first.clock["count"] != self._watched:
            self._watched = int(first.clock["count"])
            self.watch(particles_of(first))
