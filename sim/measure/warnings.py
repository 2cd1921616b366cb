"""The reasons not to take a run at face value. Each has a kind, for programs, and a text, for people."""

import math
from collections.abc import Iterator

import numpy as np

from roughgas.sim.loop import MAX_R
from roughgas.sim.measure import relaxation
from roughgas.sim.measure.averages import LOG_RANGE, Measurement
from roughgas.sim.measure.relaxation import SETTLED
from roughgas.sim.measure.structure import Structure
from roughgas.sim.stages import RUNAWAY_R, has_scaling_state

Found = Iterator[tuple[str, str]]
DRIFT = 6.0  # standard deviations, which are themselves estimates: four would give false alarms
JUMP = 12.0  # of ln T_tr between the ends, over 1 / sqrt(n): far beyond any fluctuation
LARGE_R, STILL_GROWING = 100.0, 1.5  # spins that run away: R, and its growth in the second half
BIAS, LEAST_BIAS = 0.7, 1e-4  # that is worth a word: in errors, and in any case relative to T_tr
CLUMPED, SEGREGATED = 1.5, 2.0  # variances over random ones; packing alone gives up to about 1
VORTICES = 0.03  # share of T_tr, at which the cooling rate is off by about 5%
BANDED, LAYERED = 0.25, 0.1  # amplitudes at which the mean stress moves by a few percent
TC_SHARE, TC_COUNT = 2e-3, 3  # ten times what an ordinary gas has, and more than chance in a tiny run
TOOTH = 0.4  # of the kicks' sawtooth, relative to the temperature: R is then off by about 1%
LONG_TAIL, TAIL_AFTER = 3.0, 10.0  # a02; and the collisions in which spins that start at rest lose as much
FEW = 100  # particles, or collisions


def _drifting(measurement: Measurement) -> list[str]:
    settings, log_T = measurement.settings, measurement.simulation.filled_rows["log_T_tr"]
    found = {name for name, each in measurement.averages.items() if np.any(each.drift > DRIFT)}
    # A steep fall at the start lifts all modes alike, but no fluctuation is as large.
    noise = JUMP / math.sqrt(settings.n - 1) + 3 * measurement.flows.share.sum()
    return sorted(found | {"T_tr"} if settings.powered and abs(log_T[-1] - log_T[0]) > noise else found)


def _unsettled(measurement: Measurement, replicas: int) -> Found:
    """Signs that the averages are not those of a steady or scaling state."""
    settings, progress = measurement.settings, measurement.simulation.progress
    R, length, slowest = measurement.rows["R"], measurement.length, measurement.slowest
    if settings.cooling and not has_scaling_state(settings):
        yield (
            "unsettled",
            "the run is not stationary, as a gas that cools under drag never is: use the series",
        )
        return
    runaway = max(LARGE_R, min(STILL_GROWING * R[(len(R) - 1) // 2], RUNAWAY_R))
    if settings.cooling and not settings.smooth and R[-1] > runaway:
        yield (
            "runaway",
            f"spin outlives translation: R has reached {R[-1]:.3g} and grows on, so it has no average",
        )
        return
    part = min(1, slowest / length)
    remembered, noise = math.exp(-progress.relaxations) * part, math.sqrt(2 / (settings.n * replicas) * part)
    in_equilibrium = settings.conservative and (settings.smooth or settings.start_R == 1)
    if not in_equilibrium and progress.relaxations < SETTLED and (remembered > noise / 2 or part == 1):
        cure = f"set transient to at least {(SETTLED + 2) * slowest:.2g}"
        if settings.cooling:
            cure = "use the series, or for the cooling state give no starting state and no transient"
        yield (
            "unsettled",
            (
                f"the run is not stationary: the gas needs {slowest:.3g} collisions per particle or more to "
                f"relax and the transient lasted {progress.transient:.4g}, so the averages remember the "
                f"start; {cure}"
            ),
        )
    elif drifting := _drifting(measurement):
        yield "unsettled", f"the run is not stationary: {' and '.join(drifting)} drifted while being averaged"
    flows, T_tr = measurement.flows, measurement.averages["T_tr"]
    lag = np.exp(-progress.transient / flows.time) * -np.expm1(-length / flows.time) * flows.time / length
    if (missing := (flows.share * lag).sum()) > max(
        BIAS * T_tr.error / T_tr.value / math.sqrt(replicas), LEAST_BIAS
    ):
        wait = flows.time[0] * (2 + math.log(replicas) / 2)
        yield (
            "flows",
            (
                f"flows as long as the box are still building up: in the end they add about "
                f"{100 * missing:.2g}% to T_tr and take as much off R; to wait for them, set transient to "
                f"{wait:.0f}"
            ),
        )


def _cut_short(measurement: Measurement) -> Found:
    simulation, settings = measurement.simulation, measurement.settings
    if simulation.clock["count"] < simulation.progress.target:
        if not simulation.finished:
            cause = "it is unfinished, and can be resumed"
        elif measurement.rows["R"][-1] >= MAX_R:
            cause = "R has grown beyond all bounds"
        elif simulation.clock["stalled"]:
            cause = "the drag has all but stopped the particles"
        else:
            cause = "the particles have stopped colliding"
        yield (
            "cut-short",
            (
                f"the run ends after {measurement.length:.3g} of {settings.collisions:g} collisions per "
                f"particle: {cause}"
            ),
        )


def _inhomogeneous(measurement: Measurement) -> Found:
    settings = measurement.settings
    if settings.engine != "edmd" or settings.conservative:
        return
    structure, sheared = Structure(measurement.simulation.present(), settings), settings.driving.shear_rate
    found, cure = "", "use fewer particles, or the dsmc engine"
    if sheared and (size := structure.layering()) > LAYERED:
        found = f"the sheared gas has formed layers (the density varies by over {size:.0%} across the flow)"
    elif sheared and (size := structure.banding()) > BANDED:
        found = f"the flow has formed shear bands (the shear rate varies by over {size:.0%} across it)"
    elif (size := structure.clumping()) > CLUMPED:
        found = f"the gas has formed clusters (its density varies over {size:.3g} times as much as by chance)"
    elif settings.cooling and (size := structure.flow()) > VORTICES:
        found = f"the cooling gas has broken into vortices (over {min(size, 0.9):.0%} of T_tr is flow)"
        cure = "use fewer particles, fewer collisions or the dsmc engine"
    if found:
        yield "structure", f"{found}: the theory of a homogeneous gas does not apply; {cure}"
    if len(settings.counts) > 1 and (size := structure.segregation()) > SEGREGATED:
        yield (
            "segregation",
            (
                f"the species have segregated (the composition varies over {size:.3g} times as much as in a "
                "random mixture): the theory of a homogeneous mixture does not apply"
            ),
        )


def _doubts(measurement: Measurement) -> Found:
    settings, sums, rows = measurement.settings, measurement.sums, measurement.rows
    length, slowest, driving = measurement.length, measurement.slowest, settings.reduced
    needed = 1.0  # collisions per particle, in a gas that never relaxes
    if slowest < relaxation.NEVER**0.5:
        needed = slowest * (1 if settings.cooling else SETTLED)
    if length < needed or sums["collisions"] < FEW:
        yield (
            "short",
            (
                f"the run is short: {length:.3g} collisions per particle against a relaxation time of "
                f"{slowest:.3g}, so the error bars are rough; raise collisions, or add replicas"
            ),
        )
    if (share := sums["tc"] / max(sums["collisions"], 1)) > TC_SHARE and sums["tc"] > TC_COUNT:
        yield (
            "tc",
            (
                f"the TC rule made {share:.2%} of the collisions elastic to prevent inelastic collapse, "
                "so the gas dissipates less than r and mu say"
            ),
        )
    for name, heating in (("T_tr", driving.heating), ("T_rot", driving.spin_heating)):
        kicked = settings.mean(heating) * sums["duration"] ** 2 / sums["ticks"]
        if kicked > TOOTH * sums[name] > 0:
            yield (
                "kicks",
                (
                    f"each kick adds {kicked / sums[name]:.0%} to {name}, which is far from the steady "
                    "heating that the theory assumes; raise kicks"
                ),
            )
    late, age = rows[len(rows) // 2 :], measurement.simulation.progress.transient + length
    if settings.cooling and age > TAIL_AFTER and (tail := (late["a02"] / late["sampled"]).max()) > LONG_TAIL:
        yield (
            "tail",
            (
                f"a few particles hold much of the spin (a02 reached {tail:.3g}), so R, a02 and a11 depend "
                "on rare events and on n, beyond their errors"
            ),
        )
    if settings.n < FEW:
        yield (
            "few",
            f"with n = {settings.n} the results differ from a large gas's by about 1/n, beyond their errors",
        )
    if settings.smooth and settings.start_R > 0 and not np.any(driving.spin_drag):
        yield (
            "inert-spins",
            "smooth particles keep the spins that they start with, so T_rot and R are not results",
        )
    fall, duration = -rows[-1]["log_T_tr"], rows[-1]["log_time"] + math.log(settings.time_unit)
    if max(fall - math.log(settings.temperature_unit), duration) >= LOG_RANGE:
        yield (
            "range",
            (
                f"T_tr fell by {fall / math.log(10):.0f} decades, out of the range of floating-point "
                "numbers: the time series end early, but the averages cover the whole run"
            ),
        )


def diagnose(measurement: Measurement, replicas: int) -> tuple[bool, dict[str, str]]:
    """Whether the run is stationary, and its warnings. Among `replicas`, a smaller bias matters."""
    unsettled = dict([*_unsettled(measurement, replicas), *_cut_short(measurement)])
    structure = dict(_inhomogeneous(measurement))
    stationary = not (unsettled or (structure and measurement.settings.cooling))
    return stationary, unsettled | structure | dict(_doubts(measurement))
