"""The reasons not to take a run at face value."""

import math
from typing import Any

import numpy as np

from roughgas.sim.relaxation import Flows, dissipated
from roughgas.sim.simulation import Simulation
from roughgas.sim.statistics import Average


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


def _unsettled(
    simulation: Simulation, length: float, averages: dict[str, Average], slowest: float, flows: Flows
) -> list[str]:
    settings, progress = simulation.settings, simulation.progress
    found = []
    R = simulation.filled_rows["R"]
    if settings.cooling and not settings.smooth and R[-1] > max(100, 1.5 * R[len(R) // 2]):
        return [
            f"spin outlives translation: R has reached {R[-1]:.3g} and keeps growing, so its average means little"
        ]
    left = math.exp(-progress.relaxations) * min(1, slowest / length)
    at_rest = settings.conservative and (settings.smooth or settings.start_R == 1)
    if (
        not at_rest
        and progress.relaxations < 5
        and left > 0.5 * math.sqrt(2 / settings.n * min(1, slowest / length))
    ):
        found.append(
            f"the run is not stationary: the gas relaxes in about {slowest:.3g} collisions per particle and the "
            f"transient lasted {progress.transient:.3g}, so the averages remember the start; "
            f"set transient to {7 * slowest:.2g} or more"
        )
    elif drifting := [name for name in ("T_tr", "R", "Z", "a20") if averages[name].drift > 6]:
        found.append(f"the run is not stationary: {' and '.join(drifting)} drifted while being averaged")
    lag = np.exp(-progress.transient / flows.time) * -np.expm1(-length / flows.time) * flows.time / length
    missing = float((flows.share * lag).sum())
    if missing > max(0.7 * averages["T_tr"].error / averages["T_tr"].value, 1e-4):
        found.append(
            f"the run is not stationary: the kicks are still building up flows as long as the box, which would "
            f"add about {100 * missing:.2g}% to T_tr; set transient to {2 * flows.time[0]:.2g}, or lower n"
        )
    return found


def diagnose(
    simulation: Simulation, sums: dict[str, Any], averages: dict[str, Average], slowest: float, flows: Flows
) -> tuple[bool, list[str]]:
    """Whether the run is stationary, and its warnings."""
    settings, progress = simulation.settings, simulation.progress
    length = max(2 * sums["collisions"], 1) / settings.n
    found = _unsettled(simulation, length, averages, slowest, flows)
    if sums["collisions"] < progress.target:
        if progress.stage != "done":
            cause = "it is unfinished, and can be resumed"
        elif simulation.clock["idle"] > 0:
            cause = "the particles have stopped colliding"
        else:
            cause = "R has grown beyond all bounds"
        found.append(
            f"the run ends after {length:.3g} of {settings.collisions:g} collisions per particle: {cause}"
        )
    if settings.engine == "edmd" and not settings.conservative:
        clumping, flow = _structure(simulation)
        if clumping > 1.5:
            found.append(
                f"the gas has formed clusters (the density varies over {clumping:.3g} times as much as in an ideal "
                "gas): the theory of a homogeneous gas does not apply"
            )
        elif settings.cooling and flow > 0.03:
            found.append(
                f"the cooling gas has broken into vortices, the first step to clusters (over {flow:.0%} of T_tr is "
                "flow): the theory of a homogeneous gas does not apply; use fewer particles or the dsmc engine"
            )
        stationary = not found or (not settings.cooling and len(found) == (clumping > 1.5))
    else:
        stationary = not found

    if length < 5 * slowest:
        found.append(
            f"the run is short: {length:.3g} collisions per particle against a relaxation time of {slowest:.3g}, "
            "so the error bars are rough; raise collisions"
        )
    if (share := sums["tc"] / max(sums["collisions"], 1)) > 2e-3 and sums["tc"] > 3:
        found.append(
            f"the TC rule made {share:.2%} of the collisions elastic to prevent inelastic collapse, "
            "so the gas dissipates less than r and mu say"
        )
    if settings.heating > 0 and sums["ticks"] > 0:
        tooth = min(settings.reduced_heating * sums["duration"], dissipated(settings, sums)) / sums["ticks"]
        if (tooth := tooth * sums["duration"] / sums["T_tr"]) > 0.4:
            found.append(
                f"each kick adds {tooth:.0%} to T_tr, which is far from the steady heating that the theory "
                "assumes; raise kicks"
            )
    late = simulation.filled_rows[int(simulation.clock["row"]) // 2 :]
    if settings.cooling and length > 10 and (tail := (late["a02"] / late["sampled"]).max()) > 3:
        found.append(
            f"a few particles hold much of the spin (a02 reached {tail:.3g}), so R, a02 and a11 depend on rare "
            "events and on n, beyond their errors"
        )
    if settings.n < 100:
        found.append(
            f"with n = {settings.n} the results differ from a large gas's by about 1/n, beyond their errors"
        )
    if settings.smooth and settings.start_R > 0:
        found.append("smooth particles keep the spins that they start with, so T_rot and R are not results")
    return bool(stationary), found
