"""How a run is carried out, watched and stored. Unlike its `Settings`, these leave each replica as it is."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from roughgas.numeric.errors import InputError
from roughgas.numeric.parameters import check_fields, parameter
from roughgas.sim.files.writing import Name
from roughgas.sim.settings import Settings
from roughgas.sim.workers import Scheduler, Workers


@dataclass(frozen=True)
class Options:
    # Each replica holds a few megabytes of sums, and all are kept at once.
    replicas: int | None = parameter("independent runs to pool (default 1)", "[1, 1000]", None, whole=True)
    every: float | None = parameter(
        "collisions per particle between two frames of the dump", "(0, inf)", None
    )
    callback: Callable[..., object] | None = None
    dump: Name | None = None
    workers: int | None = None
    scheduler: Scheduler = None
    out: Name | None = None
    resume: bool = False
    progress: bool | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        Workers(self.workers, self.scheduler)  # which checks the two, and starts nothing
        if self.resume and self.out is None:
            raise InputError("resume needs out, the file of the run to carry on")
        if self.callback is not None and not callable(self.callback):
            raise InputError(
                f"callback = {self.callback!r} is not allowed: it must be a function of the particles"
            )
        if self.every is not None and self.callback is None and self.dump is None:
            raise InputError("every sets the frames of a dump or a callback, and neither is given")
        if self.every is not None and not isinstance(self.every, float):
            raise InputError("every must be a single number")

    def check_against(self, settings: Settings, from_particles: bool = False) -> None:
        count = self.replicas or 1
        if (self.callback or self.every) and (count > 1 or self.scheduler is not None):
            raise InputError(
                "a callback or a film follows one run on this machine: leave out replicas and scheduler"
            )
        try:
            replace(settings, n=count * settings.n)
        except InputError as error:
            raise InputError(f"replicas = {count} are held all at once, and {error}") from None
        random = settings.engine == "dsmc" or settings.heating or "spin_heating" in settings.system.features
        if from_particles and count > 1 and not random:
            raise InputError(
                "replicas from one start would all be the same, since nothing in this run is random"
            )
