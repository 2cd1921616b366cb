"""Mean flows in a film: a uniform shear, which is taken out, and any other, which is an objection."""

from itertools import permutations

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.particles.film import Film
from roughgas.validation.readers.request import Request, Rows
from roughgas.validation.readers.temperatures import Shear, warn

SIGNIFICANT = 5  # standard errors; there are six pairs of axes, and a gas has slow flows of its own
SAME_RATE = 0.1  # the share by which the profile may miss the box's rate, beyond its error
SAME_TILT = 1e-3  # of the box's side; six digits are printed
UNEVEN_FLOW = 0.25  # share of the kinetic energy in the mean velocities of parts of the box, beyond chance
UNEVEN_DENSITY = 0.5  # spread of the density between those parts, beyond chance
CHANCE = 10  # over the count of particles: the share of the energy that a resting gas's slopes stay below
DRIFT = 0.1  # energy of a uniform drift, over the thermal energy, from which it is mentioned
ANISOTROPY, MANY = 2.5, 100  # between the axes' energies, which so many particles do not reach by chance
TILTS = ((0, 1), (0, 2), (1, 2))


def _profile(film: Film, flow: int, gradient: int) -> tuple[Shear, float]:
    """The slope of one velocity along another axis, over all frames, and its error in one."""
    sums = np.nansum(film.motion, axis=0)
    slope = sums[3 + flow, gradient] / sums[gradient, gradient]
    scatter = max(sums[3 + flow, 3 + flow] / sums[gradient, gradient] - slope**2, 0)
    return Shear(float(slope), flow, gradient), np.sqrt(scatter / film.counts.mean())


def _from_tilt(cells: Array, time: Array, guess: Shear) -> float | None:
    """The rate nearest to the guess at which the box tilts, if it does so evenly. It flips back at times."""
    side, height = (cells[0, axis, axis] for axis in (guess.flow, guess.gradient))
    seen, waits = np.diff(cells[:, guess.gradient, guess.flow]) / side, np.diff(time) * height / side
    shortest = waits.argmin()
    rate = (seen[shortest] + np.round(guess.rate * waits[shortest] - seen[shortest])) / waits[shortest]
    turns = seen + np.round(rate * waits - seen)
    rate = turns.sum() / waits.sum()
    return float(f"{rate:.6g}") if np.abs(turns - rate * waits).max() < SAME_TILT else None


def find_shear(film: Film, axes: list[int], request: Request) -> Shear:
    """A linear profile is a shear only if the box can tilt, or if the user gives a rate."""
    given, cells = request.given.get("shear_rate"), film.cells
    if not {"x", "xs"} & film.names:
        if given:
            raise InputError("the flow of a shear can be taken out only with the wrapped positions x y z")
        energies = np.nansum(film.motion, axis=0).diagonal()[3:][axes]
        if film.counts.min() > MANY and energies.max() > ANISOTROPY * energies.min():
            request.objections.append("one axis holds most of the energy: if that is a shear, dump x y z too")
        return Shear(0.0)
    tilts = np.zeros((1, 3)) if cells is None else cells[:, [1, 2, 2], [0, 0, 1]] / cells[0, 0, 0]
    can_tilt = tilts.any() or film.sums[0].frame.triclinic
    profiles = [_profile(film, *pair) for pair in permutations(axes, 2)]
    profile, error = max(profiles, key=lambda pair: np.nan_to_num(abs(pair[0].rate) / pair[1]))
    clear = abs(profile.rate) > SIGNIFICANT * error
    if given == 0 or not (given or np.ptp(tilts, axis=0).max() > SAME_TILT or (clear and can_tilt)):
        return Shear(0.0)
    if not clear:  # a weak shear, whose axes only the box can tell
        profile, error = _profile(film, *TILTS[np.ptp(tilts, axis=0).argmax()])
    if cells is not None and can_tilt and len(cells) > 1 and "timestep" not in request.missing:
        if (exact := _from_tilt(cells, film.time, profile._replace(rate=given or profile.rate))) is None:
            request.objections.append("the box does not tilt at a constant rate")
        if exact == 0 and not given:
            return Shear(0.0)
        request.facts.state("shear_rate", exact, f"the tilt of the box; {profile}")
    if not given:
        source = f"the profile of {profile}, within about {error:.1g}; --shear-rate gives it"
        request.facts.state("shear_rate", profile.rate, source)
    rate = request.facts.value("shear_rate")
    if not abs(profile.rate - rate) <= SIGNIFICANT * error + SAME_RATE * abs(rate):
        request.objections.append(
            f"the velocities do not follow the shear rate {rate:g}: the slope of {profile} is "
            f"{profile.rate:.3g} (fix deform needs remap v; --start leaves out the time in which a flow "
            "builds up)"
        )
    return profile._replace(rate=rate)


def less_shear(shear: Shear) -> Array:
    """The matrix that turns a position and velocity into that position and the velocity about the flow."""
    matrix = np.eye(6)
    matrix[3 + shear.flow, shear.gradient] = -shear.rate
    return matrix


def _when(over: Rows, time: Array) -> str:
    if over[0] > 1:
        return f", from time {time[over[0]]:g} on (--stop ends the data earlier)"
    return f", until time {time[over[-1]]:g} (--start begins them later)" if over[-1] < len(time) - 2 else ""


def judge_flows(film: Film, shear: Shear, energy: Array, request: Request) -> None:
    """`energy` is that of the motion about the shear."""
    motion = np.nan_to_num(less_shear(shear) @ film.motion @ less_shear(shear).T)
    mixed, inverse = motion[:, 3:, :3], np.linalg.pinv(motion[:, :3, :3], hermitian=True)
    in_slopes = np.einsum("fij,fjk,fik->f", mixed, inverse, mixed) / 2
    in_cells, lumps, drift = np.array([(each.flow, each.lumps, each.drift) for each in film.sums]).T
    flow = (in_cells + in_slopes) / energy - CHANCE / film.counts
    if (over := np.flatnonzero(flow > UNEVEN_FLOW)).size:
        cure = _when(over, film.time) or ("" if shear.rate else " (--shear-rate takes out a uniform shear)")
        request.objections.append(
            f"there is a mean flow: shear or vortices hold {flow[over].max():.0%} of the kinetic energy{cure}"
        )
    if (over := np.flatnonzero(lumps > UNEVEN_DENSITY)).size:
        request.objections.append(
            f"the gas is not uniform: its density varies by {lumps.max():.0%} across the box"
            + _when(over, film.time)
        )
    if not shear.rate and not request.objections and (drift > DRIFT * energy).any():
        warn("the gas has a mean flow; its uniform part was taken out of T_tr")
