"""`simulate` and `load`."""

import dataclasses
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from roughgas.numeric.errors import InputError
from roughgas.numeric.gas import Gas
from roughgas.numeric.mixture import Mixture
from roughgas.numeric.parameters import declared, refuse_unknown
from roughgas.numeric.system import Driving, System
from roughgas.sim.files import storage
from roughgas.sim.files.writing import Name
from roughgas.sim.frames import Particles
from roughgas.sim.options import Options
from roughgas.sim.results import Run, with_warnings
from roughgas.sim.running import Runner
from roughgas.sim.session import carry_out
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Simulation
from roughgas.sim.workers import Scheduler


def simulate(
    gas: Gas | Mixture,
    heating: Any = None,
    *,
    engine: str | None = None,
    n: int | None = None,
    collisions: float | None = None,
    kicks: float | None = None,
    seed: int | None = None,
    T_tr: float | None = None,
    T_rot: float | None = None,
    transient: float | None = None,
    start: Particles | Run | None = None,
    callback: Callable[[Particles], object] | None = None,
    every: float | None = None,
    dump: Name | None = None,
    replicas: int | None = None,
    workers: int | None = None,
    scheduler: Scheduler = None,
    out: Name | None = None,
    resume: bool = False,
    progress: bool | None = None,
    **driving: Any,
) -> Run:
    """Simulate `n` particles of `gas` in a periodic box, and return averages with their errors.

    heating      the rise of T_tr per unit time by kicks alone, 1 unless something else drives; 0 lets the gas
                 cool. `driving` takes spin_heating, drag, spin_drag and shear_rate
    engine       "edmd", event-driven molecular dynamics, or "dsmc", which has molecular chaos by construction
    n            1024, or as many as `start` has
    collisions   per particle to measure over: 500, but an event-driven gas cools only while it stays uniform
    kicks        steps of the driving per collision time, 4 if left out
    T_tr, T_rot  the starting temperatures; or `start`, the Particles or the Run to go on from
    transient    collisions per particle before measuring. Left out, it lasts until the gas has relaxed, but
                 cooling from a given state starts there
    callback     is given the Particles while measuring: at the start, after `every` so many collisions per
                 particle (1 if left out), and at the end. It cannot change the run
    dump         a LAMMPS dump of the last state, or with `every` of all those states
    replicas     independent runs to pool, on `workers` cores (all if left out) or on a Dask `scheduler`
    out          a netCDF file for the run, and for checkpoints on the way. It must not exist, unless
    resume       is set: then the run in it is carried on, bit for bit as if it had never stopped. Settings
                 that are left out come from the file, and more `collisions` than it has extend it
    progress     whether to show a progress bar; None shows one on a terminal

    Raises InputError for settings that cannot be run, and gives a ValidityWarning for each of `Run.warnings`.
    If a file cannot be written after all, the Run is returned with a RuntimeWarning: see `Run.save`.

    >>> run = simulate(Gas(r=0.9, mu=0.3, rtm=0.4), engine="dsmc", n=2000, collisions=200)
    >>> round(run.R, 1), run.stationary
    (0.3, True)
    """
    arguments = locals() | driving
    refuse_unknown(driving, [*declared(Driving), *declared(Settings)], "the arguments")
    given = {name: arguments[name] for name in declared(Settings) if arguments.get(name) is not None}
    system = System.of(gas, **{name: arguments.get(name) for name in declared(Driving)})
    options = Options(**{field.name: arguments[field.name] for field in dataclasses.fields(Options)})
    run, failure = carry_out(system, given, options, start)
    if failure:
        warnings.warn(f"{failure}; the Run is returned, and can still be saved", RuntimeWarning, stacklevel=2)
    return with_warnings(run)


def simulate_all(
    each: Sequence[Settings], workers: int | None = None, progress: bool | None = None
) -> list[Run]:
    """Several runs side by side on this machine. Their warnings are not raised."""
    runner = Runner([Simulation(settings) for settings in each], workers, progress=progress)
    runner.compile()
    runner.finish()
    return [Run([simulation]) for simulation in runner.simulations]


def read_run(path: Name) -> Run:
    """`load`, without raising the run's warnings."""
    stored = storage.read(Path(path).expanduser())
    if stored.results is None:
        raise InputError(f"{path} is unfinished and has measured nothing yet: resume it")
    return Run(stored.simulations, stored)


def load(path: Name) -> Run:
    """Read a stored run, and repeat its warnings. An unfinished one gives its results so far.

    Raises InputError for a file that is damaged or is not a run.
    """
    return with_warnings(read_run(path))
