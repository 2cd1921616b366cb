"""How far the data may be from the theory or from the simulator, and whether they are."""

import dataclasses

import numpy as np
from scipy.special import fdtri

from roughgas.numeric.errors import Array
from roughgas.validation.calibration.prediction import Theory, quietly
from roughgas.validation.calibration.question import SHAPE_MODEL
from roughgas.validation.calibration.replicas import Replicas, measuring_noise
from roughgas.validation.calibration.samples import (
    FEWEST_FOR_NOISE,
    ROUNDING,
    STRETCHES,
    Samples,
    Series,
    white_variance,
)

Deviations = dict[str, dict[str, float]]

SMALL_GAS = 500  # particles, whose fluctuations are allowed for if their number is not known
NOISE_ALLOWANCE = 2  # standard deviations
FALSE_ALARM = 0.003  # the chance that one quantity of a faithful replica is found to disagree
FEW_COLLISIONS = 0.5  # per particle; in a shorter time hardly anything happens that could test the theory
MANY_COLLISIONS = 1e5  # more than a DEM run affords
# A temperature moves by about a fifth if 1 - r is off by a half or mu by a factor of two, so a wider
# allowance for the theory's error would pass that. Noise has a wider limit: it hides less than it adds.
WIDEST_THEORY, WIDEST = 0.2, 0.35
NUDGE = 1e-3  # of a starting temperature, to see how its noise is carried along
MEDIAN_TO_DEVIATION = 1.48  # for Gaussian noise


@dataclasses.dataclass(frozen=True)
class Expectation:
    """What is predicted, the rms deviation that is allowed, and the theory's own part of that."""

    series: Series
    allowed: dict[str, float]
    own: dict[str, float]


def rms(values: Array) -> float:
    return float(np.sqrt(np.mean(np.square(values))))


def by_theory(theory: Theory, n: int | None) -> Expectation:
    """The allowance is the theory's own error plus twice the noise."""
    samples, series = theory.samples, theory.series()
    # It is that of the exact models, so that a cruder one can fail.
    exact = theory if theory.model == "S" else dataclasses.replace(theory, model=SHAPE_MODEL)
    with quietly():
        base = series if exact.model == theory.model else exact.series()
    changes = [samples.deviations(changed, base) for changed in exact.alternatives()]
    own = {name: rms(np.sum([np.abs(change[name]) for change in changes], axis=0)) for name in changes[0]}
    noise = _noise(samples, samples.observed - samples.levels(series), n, theory.system.gas.dim)
    return Expectation(series, {name: own[name] + NOISE_ALLOWANCE * noise[name] for name in own}, own)


def _noise(samples: Samples, residuals: Array, n: int | None, dim: int) -> dict[str, float]:
    """The scatter of the samples: from one to the next, or that of a gas of n particles if it is larger."""
    size, residuals = len(samples.temperatures), residuals[1:]
    scatter = np.zeros(size)
    if len(residuals) >= FEWEST_FOR_NOISE:  # by the median, so that a jump is not taken for noise
        bends = np.abs(np.diff(residuals[:, :size], 2, axis=0))
        scatter = MEDIAN_TO_DEVIATION * np.median(bends, axis=0) / np.sqrt(6)
    thermal = np.sqrt(2 / (np.array([dim, 2 * dim - 3])[:size] * (n or SMALL_GAS)))
    if not n:  # slow fluctuations are made of the steps between samples, so smooth data have none
        thermal = np.minimum(thermal, scatter * np.sqrt(len(residuals)))
    noise = np.maximum(np.maximum(scatter, thermal), ROUNDING)
    stresses = residuals[:, size:]
    white = white_variance(stresses) if len(residuals) >= FEWEST_FOR_NOISE else stresses.var(axis=0)
    of_means = np.sqrt(white * min(STRETCHES / len(residuals), 1) + noise[0] ** 2)
    return dict(zip([*samples.temperatures, *samples.stress_units], [*noise, *of_means], strict=True))


def by_simulation(theory: Theory, replicas: Replicas) -> Expectation:
    """The allowance is what the replicas themselves would need, given the data's noise of measurement."""
    samples, runs = theory.samples, replicas.run([theory] * replicas.count)
    mean = {name: np.mean([run[name] for run in runs], axis=0) for name in runs[0]}
    white = measuring_noise(samples, np.array([samples.levels(run) for run in runs]))
    noises = replicas.rng.multivariate_normal(np.zeros(len(white)), white, (len(runs), len(samples.time)))
    with quietly():  # the noise of the first sample goes into the start, and so into every later deviation
        base = samples.levels(theory.series())
        for column, nudge in enumerate(NUDGE * np.eye(len(theory.start))):
            nudged = dataclasses.replace(theory, start=theory.start * np.exp(nudge))
            noises -= np.multiply.outer(noises[:, 0, column], samples.levels(nudged.series()) - base) / NUDGE
    each = [samples.deviations(run, mean, noise) for run, noise in zip(runs, noises, strict=True)]
    allowed = {name: _rarely_exceeded(np.array([found[name] for found in each])) for name in each[0]}
    return Expectation(mean, allowed, dict.fromkeys(allowed, 0.0))


def _rarely_exceeded(deviations: Array) -> float:
    """The rms by which one more replica hardly ever differs from the mean of these, one in each row.

    A mean square of correlated numbers is nearly chi-squared, with the degrees of freedom that give it the
    right variance (Satterthwaite), and its ratio to an estimate of itself follows Fisher's distribution.
    """
    count = len(deviations)
    products = deviations @ deviations.T / deviations.shape[1]
    square = np.trace(products) / (count - 1)
    overlap = np.mean(products[~np.eye(count, dtype=bool)] ** 2)
    freedom = max(square**2 / (overlap + 1e-300), 1)
    quantile = fdtri(freedom, freedom * (count - 1), 1 - FALSE_ALARM)
    return float(np.sqrt(square * (1 + 1 / count) * quantile)) + ROUNDING


def measured(samples: Samples, expected: Expectation) -> Deviations:
    return {
        name: {
            "mean": float(shares.mean()),
            "rms": rms(shares),
            "largest": float(shares[np.argmax(np.abs(shares))]),
            "allowed": float(expected.allowed[name]),
        }
        for name, shares in samples.deviations(samples.series, expected.series).items()
    }


def beyond(deviations: Deviations) -> Deviations:
    """Those that exceed their allowance."""
    return {name: found for name, found in deviations.items() if not found["rms"] <= found["allowed"]}


def decide(
    deviations: Deviations, expected: Expectation, label: str, collisions: float, n: int | None
) -> tuple[bool | None, str]:
    """Whether the data agree, or None if that would mean nothing; and the same in a sentence."""
    if off := beyond(deviations):
        causes = "; ".join(
            f"{name} is {'higher' if found['mean'] > 0 else 'lower'} on average and off by "
            f"{found['rms']:.1%} (rms), where {found['allowed']:.1%} would be allowed"
            for name, found in off.items()
        )
        verdict = f"The data disagree with {label}: {causes}."
        if not n:
            verdict += f" If the gas has under {SMALL_GAS} particles, give --n to allow for its fluctuations."
        if not FEW_COLLISIONS < collisions < MANY_COLLISIONS:
            verdict += f" Check the units: in these, the data span {collisions:.2g} collisions per particle."
        return False, verdict
    if collisions < FEW_COLLISIONS:
        return None, f"The data span {collisions:.2g} collisions per particle, too few to test the theory."
    for name in [name for name in ("T_tr", "T_rot") if name in deviations]:
        if expected.own[name] > WIDEST_THEORY:
            return None, (
                f"No verdict: in so dense or lossy a gas the theory's own {name} can be off by "
                f"{expected.own[name]:.0%}, which would hide wrong parameters. {sim_flags(n)} gives one."
            )
        if expected.allowed[name] > WIDEST:
            return None, (
                f"No verdict: the noise allows {name} to be off by {expected.allowed[name]:.0%}, which would "
                "hide wrong parameters."
            )
    within = ", ".join(f"{name} within {found['rms']:.1%}" for name, found in deviations.items())
    reason = "noise and the theory's error allow" if any(expected.own.values()) else "the noise allows"
    return True, f"The data agree with {label}: {' and '.join(within.rsplit(', ', 1))} (rms), which {reason}."


def sim_flags(n: int | None) -> str:
    return "--model sim" if n else "--model sim, with --n,"
