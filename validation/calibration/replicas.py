"""The data's own experiment, repeated by the event-driven simulator."""

import dataclasses
from collections.abc import Sequence

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.sim.results import Run
from roughgas.sim.settings import Settings
from roughgas.validation.calibration.prediction import Theory, quietly
from roughgas.validation.calibration.question import Replication
from roughgas.validation.calibration.samples import Samples, Series, white_variance
from roughgas.validation.readers.temperatures import SERIES, Fact, Facts, warn

MOST_PARTICLES = 20_000  # a fit then takes minutes, and its errors are below the effects of soft contacts
MOST_COLLISIONS = 1e8  # in one run, which takes minutes; a fit would take hours
MARGIN = 1.15, 1.0  # a factor and a sum, for the collisions that a run needs beyond the theory's count
LONGEST = 30  # times that count: a run that needs more has collapsed into clusters
LEAST_LEAD_IN = 30.0  # collisions per particle, in which a steady gas builds up its correlations


class Replicas:
    """Seeded runs with the data's number of particles, from the data's first sample to their last."""

    def __init__(self, replication: Replication, facts: Facts) -> None:
        self.replication, self.count = replication, replication.replicas
        self.rng = np.random.default_rng(replication.seed)
        self.n = min(facts.value("n"), MOST_PARTICLES)
        facts["replicas"] = Fact(self.count, f"runs of {self.n} particles at a time, seed {replication.seed}")
        if self.n < facts.value("n"):
            warn(
                f"the simulated box holds {self.n} particles in the place of {facts.value('n')}: the errors "
                "are those of this box, which lacks the longest waves of the large one"
            )

    def run(self, theories: Sequence[Theory]) -> list[Series]:
        """One run for each theory's system and start, read at the times of its samples."""
        from roughgas.sim.api import simulate_all  # numba is slow to import

        elapsed = theories[0].samples.time - theories[0].samples.time[0]
        with quietly():
            planned = self._settings(theories[0])
            waiting = {
                index: dataclasses.replace(planned, system=theory.system, seed=int(self.rng.integers(2**62)))
                for index, theory in enumerate(theories)
            }
        found: dict[int, Series] = {}
        while waiting:
            runs = simulate_all(
                list(waiting.values()), workers=self.replication.workers, progress=self.replication.progress
            )
            for (index, settings), run in zip(list(waiting.items()), runs, strict=True):
                if run.series["time"][-1] >= elapsed[-1]:
                    found[index] = theories[index].samples.as_read(_sampled(run, elapsed), settings.system)
                    del waiting[index]
                elif settings.collisions < LONGEST * planned.collisions:
                    waiting[index] = dataclasses.replace(settings, collisions=2 * settings.collisions)
                else:
                    raise InputError(
                        "the simulated gas collapses into clusters before the last sample: leave out the "
                        "late ones with --stop"
                    )
        return [found[index] for index in range(len(theories))]

    def _settings(self, theory: Theory) -> Settings:
        collisions = MARGIN[0] * theory.collisions(theory.series()) + MARGIN[1]
        if collisions * self.n / 2 > MOST_COLLISIONS:
            raise InputError(
                f"the data span {collisions:.2g} collisions per particle, too many to simulate: check the "
                "units of time, or take a part with --start and --stop"
            )
        steady = np.any(theory.system.driving.powered) and theory.samples.starts_settled
        lead_in = max(collisions / 2, LEAST_LEAD_IN) if steady else 0.0
        T_tr, T_rot = theory.first
        return Settings(
            theory.system, n=self.n, collisions=collisions, T_tr=T_tr, T_rot=T_rot, transient=lead_in
        )


def _sampled(run: Run, elapsed: Array) -> Series:
    from scipy.interpolate import PchipInterpolator

    found, time = {}, run.series["time"]
    for name in SERIES:
        if (values := run.series.get(f"{name}_series")) is not None:
            rows = np.isfinite(values.reshape(len(time), -1)).all(axis=1) & (np.diff(time, prepend=-1) > 0)
            found[name] = PchipInterpolator(time[rows], values[rows])(np.maximum(elapsed, time[rows][0]))
    return found


def measuring_noise(samples: Samples, levels: Array) -> Array:
    """The covariance of the white noise that the data have beyond that of replicas with these levels.

    It comes from a measurement, or from stresses that are those of an instant where the replicas' are means.
    """
    mean = levels.mean(axis=0)
    residuals, size = samples.observed - mean, len(samples.temperatures)
    own = white_variance(np.moveaxis(levels - mean, 0, 1)).mean(axis=0)
    covariance = np.diag(np.maximum(white_variance(residuals) - own, 0))
    if len(samples.stress_units) > 1:  # both rest on the same contacts
        widths = np.sqrt(np.diag(covariance)[size:])
        shared = np.nan_to_num(np.corrcoef(np.diff(residuals[:, size:], axis=0).T))
        covariance[size:, size:] = shared * np.outer(widths, widths)
    return covariance
