"""`simulate` and `load`: a simulation from start to end, with its progress bar, checkpoints and signals."""

import contextlib
import os
import signal
import threading
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

from roughgas.numeric.errors import InputError, ValidityWarning
from roughgas.numeric.gas import Gas
from roughgas.numeric.system import System
from roughgas.sim.files import storage
from roughgas.sim.measure.analysis import analyse
from roughgas.sim.results import Run
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Simulation

CHECKPOINT_SECONDS = 5.0  # at least, and so rarely that saving takes under 2% of the time
BAR = "{l_bar}{bar}| {n:.0f}/{total:.0f} collisions per particle [{elapsed}<{remaining}]"
LABELS = {"melt": "melting", "transient": "relaxing", "measure": "measuring"}


@contextlib.contextmanager
def _deferred_signals() -> Iterator[list[int]]:
    """Note Ctrl-C and SIGTERM in a list, and act on them at the end. A second one acts at once."""
    caught: list[int] = []
    usual = {signal.SIGINT: signal.default_int_handler, signal.SIGTERM: signal.SIG_DFL}
    in_main = threading.current_thread() is threading.main_thread()
    taken = {
        number: handler
        for number, handler in usual.items()
        if in_main and signal.getsignal(number) == handler
    }

    def restore() -> None:
        for number, handler in taken.items():
            signal.signal(number, handler)  # type: ignore[arg-type]

    def note(number: int, _: object) -> None:
        caught.append(number)
        restore()

    for number in taken:
        signal.signal(number, note)
    try:
        yield caught
    finally:
        restore()
    if caught:
        signal.raise_signal(caught[0])


def _save(path: Path, simulation: Simulation) -> None:
    measured = simulation.progress.stage == "measure" and simulation.clock["count"] > 0
    storage.save(path, simulation, analyse(simulation) if measured else None)


def _finish(simulation: Simulation, path: Path | None, progress: bool | None) -> Run:
    from tqdm import tqdm

    state, due = simulation.progress, time.monotonic() + CHECKPOINT_SECONDS
    quiet = None if progress is None else not progress
    style = {"bar_format": BAR, "leave": False, "disable": quiet, "delay": 0 if progress else 1}
    with _deferred_signals() as caught:
        while state.stage != "done" and not caught:
            stage, (done, total) = state.stage, simulation.position
            with tqdm(desc=LABELS[stage], initial=done, total=total, **style) as bar:
                while state.stage == stage and not caught:
                    done, bar.total = simulation.position
                    bar.update(done - bar.n)
                    simulation.step()
                    if path and state.stage != "done" and (now := time.monotonic()) > due:
                        _save(path, simulation)
                        due = time.monotonic() + max(CHECKPOINT_SECONDS, 50 * (time.monotonic() - now))
        if state.stage == "done":
            results = analyse(simulation)
            if path:
                storage.save(path, simulation, results)
        elif path:
            _save(path, simulation)
    return Run(simulation, results)


def _resumed(path: Path, settings: Settings) -> tuple[Simulation, Run | None]:
    simulation, results = storage.read(path)
    stored, asked = simulation.settings.flat(), settings.flat()
    if differing := [name for name in stored | asked if stored.get(name) != asked.get(name)]:
        listed = ", ".join(f"{name} = {stored.get(name)}, not {asked.get(name)}" for name in differing)
        raise InputError(f"{path} cannot be resumed with other settings: it has {listed}")
    return simulation, Run(simulation, results) if results and simulation.progress.stage == "done" else None


def _warn(run: Run) -> Run:
    for message in run.warnings:
        warnings.warn(message, ValidityWarning, stacklevel=3)
    return run


def simulate(
    gas: Gas,
    heating: float = 1.0,
    *,
    engine: str = Settings.engine,
    n: int = Settings.n,
    collisions: float = Settings.collisions,
    kicks: float = Settings.kicks,
    seed: int = Settings.seed,
    T_tr: float | None = None,
    T_rot: float | None = None,
    transient: float | None = None,
    out: str | os.PathLike[str] | None = None,
    resume: bool = False,
    progress: bool | None = None,
) -> Run:
    """Simulate `n` particles of `gas` in a periodic box, and return averages with their errors.

    heating      the rise of T_tr per unit time that the kicks alone cause; 0 lets the gas cool
    engine       "edmd", event-driven molecular dynamics, or "dsmc", which has molecular chaos by construction
    collisions   per particle, in the measured stretch
    kicks        per collision time
    T_tr, T_rot  the starting temperatures
    transient    collisions per particle before measuring; None waits until the gas has relaxed
    out          a netCDF file for the run, and for checkpoints on the way. It must not exist, unless
    resume       is set: then the run in it is carried on, bit for bit as if it had never stopped
    progress     whether to show a progress bar; None shows one on a terminal

    Raises InputError for settings that cannot be run, and gives a ValidityWarning for each of `Run.warnings`.

    >>> run = simulate(Gas(r=0.9, mu=0.3, rtm=0.4), engine="dsmc", n=2000, collisions=200)
    >>> round(run.R, 1), run.stationary
    (0.3, True)
    """
    settings = Settings(System.of(gas, heating), engine, n, collisions, kicks, seed, T_tr, T_rot, transient)
    path = None if out is None else Path(out)
    if resume and path is None:
        raise InputError("resume needs out, the file of the run to carry on")
    try:
        if path and resume and path.exists():
            simulation, run = _resumed(path, settings)
        else:
            if path:
                storage.check_free(path, ", or resume it")
            simulation, run = Simulation(settings), None
            simulation.start()
            if path:
                storage.check_free(path, ", or resume it")
                _save(path, simulation)
        return _warn(run or _finish(simulation, path, progress))
    except MemoryError:
        raise InputError(
            f"n = {settings.n} is not allowed: that many particles do not fit in memory"
        ) from None


def load(path: str | os.PathLike[str]) -> Run:
    """Read a stored run, and repeat its warnings. An unfinished one gives its results so far.

    Raises InputError for a file that is damaged or is not a run.
    """
    simulation, results = storage.read(Path(path))
    if results is None:
        raise InputError(f"{path} is unfinished and has measured nothing yet: resume it")
    return _warn(Run(simulation, results))
