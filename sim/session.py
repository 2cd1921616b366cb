"""One call of `simulate`: a run that is begun or resumed, and the files that it writes."""

import contextlib
import dataclasses
import sys
from pathlib import Path
from typing import Any, NamedTuple

from roughgas.numeric.errors import InputError
from roughgas.numeric.system import System
from roughgas.sim.files import guards, storage
from roughgas.sim.files.dump import Dump
from roughgas.sim.files.writing import Replace, WriteError, check_distinct, writable
from roughgas.sim.frames import Particles, starting_from
from roughgas.sim.measure.flows import homogeneous_length
from roughgas.sim.options import Options
from roughgas.sim.results import Run
from roughgas.sim.running import Runner, Signals
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Simulation, replicas_of


class Outcome(NamedTuple):
    run: Run
    failure: InputError | None  # of a file that could not be written


def _fresh(
    system: System, given: dict[str, Any], options: Options, start: Particles | None
) -> list[Simulation]:
    given = given if start is None else {"n": len(start)} | given
    settings, instant = Settings(system, **given), None
    if start is not None:
        settings, instant = starting_from(start, settings)
    if "collisions" not in given:
        settings = dataclasses.replace(settings, collisions=homogeneous_length(settings, settings.collisions))
    options.check_against(settings, from_particles=start is not None)
    if options.dump is not None:
        Dump(options.dump, settings)  # which checks, and writes nothing yet
    simulations = [Simulation(each) for each in replicas_of(settings, options.replicas or 1)]
    for simulation in simulations[: 1 if instant is None else None]:  # the others are placed side by side
        simulation.start(instant)
    return simulations


def _resumed(
    path: Path, system: System, given: dict[str, Any], options: Options, start: Particles | None
) -> storage.Stored:
    stored = storage.read(path)
    settings, count = stored.simulations[0].settings, len(stored.simulations)
    asked = dataclasses.replace(settings, system=system, **given)
    if start is not None:
        asked = starting_from(
            start, dataclasses.replace(asked, T_tr=given.get("T_tr"), T_rot=given.get("T_rot"))
        )[0]
    has, wanted = (
        settings.flat() | {"replicas": count},
        asked.flat() | {"replicas": options.replicas or count},
    )
    differing = [name for name in has | wanted if has.get(name) != wanted.get(name)]
    if asked.collisions > settings.collisions:
        differing.remove("collisions")
    if differing:
        listed = ", ".join(f"{name} = {has.get(name)}, not {wanted.get(name)}" for name in differing)
        raise InputError(f"{path} cannot be resumed with other settings: it has {listed}")
    dataclasses.replace(options, replicas=count).check_against(settings)
    for simulation in stored.simulations if asked.collisions > settings.collisions else ():
        simulation.extend(asked.collisions)
    return stored


def carry_out(
    system: System, given: dict[str, Any], options: Options, start: Particles | Run | None
) -> Outcome:
    """`simulate` with the `given` settings, but it raises no warnings and hands back a failure to write."""
    if not isinstance(start := start.particles if isinstance(start, Run) else start, Particles | None):
        raise InputError(f"start must be Particles or a Run, not {type(start).__name__}")
    check_distinct({"out": options.out, "dump": options.dump})
    path = None if options.out is None else Path(options.out).expanduser()
    with Signals() as signals, contextlib.ExitStack() as stack:
        resuming = path is not None and options.resume and path.exists()
        if path and options.out is not None:
            stack.enter_context(
                guards.claimed(path if resuming else writable(options.out, "nothing", ", or resume it"))
            )
        try:
            stored = _resumed(path, system, given, options, start) if path and resuming else None
            simulations = stored.simulations if stored else _fresh(system, given, options, start)
            return _Session(simulations, options, path, stored).finish(signals)
        except MemoryError:
            raise InputError("n is too large: that many particles do not fit in memory") from None


class _Session:
    """A run with its files. None of them is worth the run, so a failure to write is kept for the end."""

    def __init__(
        self,
        simulations: list[Simulation],
        options: Options,
        path: Path | None,
        stored: storage.Stored | None,
    ) -> None:
        self.options, self.path, self.stored = options, path, stored
        self.replace: Replace = "own" if stored else "nothing"
        self.failure: InputError | None = None
        self.dump = None if options.dump is None else Dump(options.dump, simulations[0].settings)
        self.filming = bool(self.dump and options.every)
        watch = self._watch if options.callback or self.filming else None
        self.runner = Runner(
            simulations, options.workers, options.scheduler, options.progress, watch, options.every or 1.0
        )

    def _watch(self, particles: Particles) -> None:
        if self.dump and self.filming:
            self.dump.add(particles)
        if self.options.callback:
            self.options.callback(particles)

    def _save(self) -> None:
        if self.path:
            self.stored = storage.snapshot_of(self.runner.simulations)
            try:
                storage.save(self.path, self.stored, self.replace)
                self.replace, self.failure = "own", None
            except WriteError as error:
                if not self.failure and not self._finished and sys.stderr.isatty():  # someone can make room
                    print(f"{error}; the run goes on, and tries again", file=sys.stderr)
                self.failure = error

    @property
    def _finished(self) -> bool:
        return all(each.finished for each in self.runner.simulations)

    def finish(self, signals: Signals) -> Outcome:
        if self._finished and self.runner.watch:
            raise InputError(
                f"{self.path} is finished, so there are no frames to see: ask for more collisions"
            )
        try:
            if not self._finished:
                self.runner.compile()
                if self.path or self.dump:
                    signals.defer()
                if not self.stored:
                    self._save()
                self.runner.finish(self._save if self.path else None, lambda: signals.caught)
                self._save()
            run = Run(self.runner.simulations, self.stored)
            if self.dump and not self.filming and self._finished:
                self.dump.add(run.particles)
        finally:
            try:
                if self.dump:
                    self.dump.close()
            except InputError as error:
                self.failure = self.failure or error
        if self.failure and signals.caught:  # nobody will see the outcome
            print(self.failure, file=sys.stderr)
        return Outcome(run, self.failure)
