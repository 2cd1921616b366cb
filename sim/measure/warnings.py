"""The reasons not to take a run at face value."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from roughgas.sim.loop import MAX_R
from roughgas.sim.measure.error_bars import Average
from roughgas.sim.measure.relaxation import Flows
from roughgas.sim.stages import Simulation


def _structure(simulation: Simulation) -> tuple[float, float]:
    """Cut the box into blocks of about 25 particles. Returns, less four standard deviations of chance, the
    variance of their populations over that of an ideal gas, and the share of T_tr that is their flow."""
    settings, motion = simulation.settings, simulation.particles.motion
    n, dim = motion["x"].shape
    side = max(round((n / 25) ** (1 / dim)), 2)
    block = np.zeros(n, np.intp)
    for k in range(dim):
        block = block * side + np.floor(motion["x"][:, k] * (side / settings.box)).astype(np.intp) % side
    counts = np.bincount(block, minlength=side**dim)
    flow = sum((np.bincount(block, v, side**dim) ** 2 / np.maximum(counts, 1)).sum() for v in motion["v"].T)
    flow /= simulation.temperatures()[0] * dim * (n - 1)
    free = side**dim - 1
    return (
        counts.var(ddof=1) / counts.mean() - 4 * math.sqrt(2 / free),
        flow - (free + 4 * math.sqrt(2 * free / dim)) / (n - 1),
    )


def _longest_waves(simulation: Simulation) -> float:
    """The share of T_tr, beyond chance, in waves as long as the box: a few blocks can miss them."""
    motion, wavenumber = simulation.particles.motion, 2 * math.pi / simulation.settings.box
    n, dim = motion["x"].shape
    amplitudes = [
        np.einsum("i,ij", wave(wavenumber * x), motion["v"])
        for x in motion["x"].T
        for wave in (np.sin, np.cos)
    ]
    energy, waves = 2 / n * np.square(amplitudes).sum() / simulation.temperatures()[0], 2 * dim**2
    return (energy - waves - 4 * math.sqrt(2 * waves)) / (dim * (n - 1))


def _drifting(simulation: Simulation, averages: dict[str, Average], flows: Flows) -> list[str]:
    settings, log_T = simulation.settings, simulation.filled_rows["log_T_tr"]
    found = {name for name in ("T_tr", "R", "Z", "a20") if averages[name].drift > 6}
    # A steep fall at the start lifts all modes alike, but no fluctuation is as large.
    if (
        settings.heating > 0
        and abs(log_T[-1] - log_T[0]) > 12 / math.sqrt(settings.n - 1) + 3 * flows.share.sum()
    ):
        found.add("T_tr")
    return sorted(found)


def _unsettled(
    simulation: Simulation, length: float, averages: dict[str, Average], slowest: float, flows: Flows
) -> Iterator[str]:
    """Signs that the averages are not those of a steady or scaling state."""
    settings, progress, R = simulation.settings, simulation.progress, simulation.filled_rows["R"]
    if settings.cooling and not settings.smooth and R[-1] > max(100, 1.5 * R[len(R) // 2]):
        yield f"spin outlives translation: R has reached {R[-1]:.3g} and grows on, so it has no average"
        return
    part = min(1, slowest / length)
    remembered, noise = math.exp(-progress.relaxations) * part, math.sqrt(2 / settings.n * part)
    in_equilibrium = settings.conservative and (settings.smooth or settings.start_R == 1)
    if not in_equilibrium and progress.relaxations < 5 and (remembered > noise / 2 or part == 1):
        yield (
            f"the run is not stationary: the gas needs {slowest:.3g} collisions per particle or more to "
            f"relax and the transient lasted {progress.transient:.4g}, so the averages remember the start; "
            f"set transient to at least {7 * slowest:.2g}"
        )
    elif drifting := _drifting(simulation, averages, flows):
        yield f"the run is not stationary: {' and '.join(drifting)} drifted while being averaged"
    lag = np.exp(-progress.transient / flows.time) * -np.expm1(-length / flows.time) * flows.time / length
    missing = float((flows.share * lag).sum())
    if missing > max(0.7 * averages["T_tr"].error / averages["T_tr"].value, 1e-4):
        yield (
            f"flows as long as the box are still building up: in the end they add about {100 * missing:.2g}% "
            f"to T_tr and take as much off R; to wait for them, set transient to {2 * flows.time[0]:.0f}"
        )


def _cut_short(simulation: Simulation, length: float) -> Iterator[str]:
    if simulation.clock["count"] < simulation.progress.target:
        if simulation.progress.stage != "done":
            cause = "it is unfinished, and can be resumed"
        elif simulation.filled_rows["R"][-1] < MAX_R:
            cause = "the particles have stopped colliding"
        else:
            cause = "R has grown beyond all bounds"
        wanted = simulation.settings.collisions
        yield f"the run ends after {length:.3g} of {wanted:g} collisions per particle: {cause}"


def _inhomogeneous(simulation: Simulation) -> Iterator[str]:
    settings = simulation.settings
    if settings.engine == "edmd" and not settings.conservative:
        clumping, flow = _structure(simulation)
        if clumping > 1.5:
            yield (
                f"the gas has formed clusters (the density varies over {clumping:.3g} times as much as in an "
                "ideal gas): the theory of a homogeneous gas does not apply"
            )
        elif settings.cooling and (flow := max(flow, _longest_waves(simulation))) > 0.03:
            yield (
                f"the cooling gas has broken into vortices, the first step to clusters (over {flow:.0%} of "
                "T_tr is flow): the theory of a homogeneous gas does not apply; use fewer particles, fewer "
                "collisions or the dsmc engine"
            )


def _doubts(simulation: Simulation, sums: dict[str, Any], length: float, slowest: float) -> Iterator[str]:
    settings = simulation.settings
    if length < 5 * slowest < 1e9:
        yield (
            f"the run is short: {length:.3g} collisions per particle against a relaxation time of "
            f"{slowest:.3g}, so the error bars are rough; raise collisions"
        )
    if (share := sums["tc"] / max(sums["collisions"], 1)) > 2e-3 and sums["tc"] > 3:
        yield (
            f"the TC rule made {share:.2%} of the collisions elastic to prevent inelastic collapse, "
            "so the gas dissipates less than r and mu say"
        )
    tooth = settings.reduced_heating * sums["duration"] ** 2 / (sums["ticks"] * sums["T_tr"])
    if tooth > 0.4:
        yield (
            f"each kick adds {tooth:.0%} to T_tr, which is far from the steady heating that the theory "
            "assumes; raise kicks"
        )
    late = simulation.filled_rows[int(simulation.clock["row"]) // 2 :]
    if settings.cooling and length > 10 and (tail := (late["a02"] / late["sampled"]).max()) > 3:
        yield (
            f"a few particles hold much of the spin (a02 reached {tail:.3g}), so R, a02 and a11 depend on "
            "rare events and on n, beyond their errors"
        )
    if settings.n < 100:
        yield f"with n = {settings.n} the results differ from a large gas's by about 1/n, beyond their errors"
    if settings.smooth and settings.start_R > 0:
        yield "smooth particles keep the spins that they start with, so T_rot and R are not results"


def diagnose(
    simulation: Simulation, sums: dict[str, Any], averages: dict[str, Average], slowest: float, flows: Flows
) -> tuple[bool, list[str]]:
    """Whether the run is stationary, and its warnings."""
    length = max(2 * sums["collisions"], 1) / simulation.settings.n
    unsettled = [*_unsettled(simulation, length, averages, slowest, flows), *_cut_short(simulation, length)]
    structure = list(_inhomogeneous(simulation))
    stationary = not (unsettled or (structure and simulation.settings.cooling))
    return stationary, [*unsettled, *structure, *_doubts(simulation, sums, length, slowest)]
