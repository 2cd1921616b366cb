"""The uniform shear in a series of frames: from the profile of the velocities, and the tilt of the box."""

from itertools import permutations

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.validation.readers.request import Request
from roughgas.validation.readers.temperatures import Shear

SIGNIFICANT = 5  # standard errors; there are six pairs of axes, and a gas has slow flows of its own
SAME_RATE = 0.1  # the share by which the profile may miss the box's rate, beyond its error
SAME_TILT = 1e-3  # of the box's side; six digits are printed


def _profile(sums: Array, count: float, flow: int, gradient: int) -> tuple[Shear, float]:
    """The slope of one velocity along another axis, over all frames, and its error in one."""
    slope = sums[3 + flow, gradient] / sums[gradient, gradient]
    scatter = max(sums[3 + flow, 3 + flow] / sums[gradient, gradient] - slope**2, 0)
    return Shear(float(slope), flow, gradient), np.sqrt(scatter / count)


def _from_tilt(cells: Array, time: Array, profile: Shear) -> float | None:
    """The rate nearest to the profile's at which the box tilts, if it does so evenly. It flips at times."""
    side, height = (cells[0, axis, axis] for axis in (profile.flow, profile.gradient))
    shift, elapsed = np.diff(cells[:, profile.gradient, profile.flow]), np.diff(time)
    rate = profile.rate
    for at in np.argsort(elapsed)[[0, -1]]:  # the shortest wait tells the flips, the longest most digits
        rate = (
            (shift[at] + side * np.round((rate * height * elapsed[at] - shift[at]) / side))
            / height
            / elapsed[at]
        )
    flips = (rate * height * elapsed - shift) / side
    if not np.abs(flips - flips.round()).max() < SAME_TILT:
        return None
    return float(f"{(shift + side * flips.round()).sum() / height / elapsed.sum():.6g}")


def find_shear(
    request: Request, motion: Array, count: float, cells: Array | None, time: Array, axes: list[int]
) -> Shear:
    """A linear profile is a shear only if the box is tilted, or if the user gives a rate."""
    given, sums = request.given.get("shear_rate"), motion.sum(axis=0)
    tilts = np.zeros((1, 3)) if cells is None else cells[:, [1, 2, 2], [0, 0, 1]] / cells[0, 0, 0]
    tilting = np.ptp(tilts, axis=0).max() > SAME_TILT
    profiles = [_profile(sums, count, *pair) for pair in permutations(axes, 2)]
    profile, error = max(profiles, key=lambda pair: np.nan_to_num(abs(pair[0].rate) / pair[1]))
    clear = abs(profile.rate) > SIGNIFICANT * error
    if given == 0 or not (given or tilting or (clear and tilts.any())):
        return Shear(0.0)
    if not clear:  # a weak shear, whose axes only the box can tell
        profile, error = _profile(sums, count, *((0, 1), (0, 2), (1, 2))[np.ptp(tilts, axis=0).argmax()])
    exact = None
    if cells is not None and tilts.any() and len(time) > 1 and "timestep" not in request.missing:
        exact = _from_tilt(cells, time, profile._replace(rate=given or profile.rate))
        request.facts.state("shear_rate", exact, f"the tilt of the box; {profile}")
        request.objections += ["the box does not tilt at a constant rate"] * (exact is None)
    if not given:
        source = f"the profile of {profile}, within about {error:.1g}; --shear-rate gives it"
        request.facts.state("shear_rate", profile.rate, source)
    rate = request.facts.value("shear_rate")
    if not abs(profile.rate - rate) <= SIGNIFICANT * error + SAME_RATE * abs(rate):
        request.objections.append(
            f"the velocities do not follow the shear rate {rate:g}: the slope of {profile} is "
            f"{profile.rate:.3g} "
            "(fix deform needs remap v, and --start leaves out the time in which the flow builds up)"
        )
    return profile._replace(rate=rate)
