"""Frames from a table with one row for each particle and frame, such as tracking gives."""

import math
from collections.abc import Iterator

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.particles.frames import WANTED, Frame
from roughgas.validation.readers.request import Request
from roughgas.validation.readers.table.series import Table
from roughgas.validation.readers.temperatures import warn

BLURRED = 0.1  # the error of a temperature from displacements beyond which it is of no use
SPIN_UNITS = dict.fromkeys(("deg/s", "°/s"), math.pi / 180) | {"rpm": math.tau / 60, "rev/s": math.tau}
SHARP = 0.005  # and the one below which it is not worth a word


def _judge(name: str, rates: Array, follows: Array, request: Request) -> None:
    """Bound the error of a temperature by how much each displacement differs from the one before it.

    Let C be their correlation. Collisions between frames lower the temperature by the share (1 - C) / 2, and
    noise in the positions raises it by 2 (1 - C) / 3.
    """
    if not follows.any():
        raise InputError(
            "without velocities, a particle must be in three frames in a row, to tell their error"
        )
    rates = rates - rates.mean(axis=0)
    earlier, later = rates[:-1][follows], rates[1:][follows]
    error = 2 / 3 * ((later - earlier) ** 2).sum() / (later**2 + earlier**2).sum()
    text = (
        f"{name} comes from displacements, and is off by up to {error:.1%}: collisions between frames "
        "lower it, and noise raises it"
    )
    request.facts.state(f"{name} from", "displacements", f"off by up to {error:.1%}")
    if error > BLURRED:
        request.objections.append(text)
    elif error > SHARP:
        warn(text)


def _differentiated(table: Table, time: Array, request: Request) -> tuple[dict[str, Array], Array]:
    """One row for each move of a particle from one frame to the next, at the middle of both."""
    if "id" not in table.columns:
        raise InputError("the table has no velocities (vx, vy), and no column id to follow a particle by")
    order = np.lexsort([time, table.columns["id"]])
    columns, time = {role: column[order] for role, column in table.columns.items()}, time[order]
    frame = np.unique(time, return_inverse=True)[1]
    axes = [axis for axis in "xyz" if axis in columns]
    moves = np.column_stack([np.diff(columns[axis]) for axis in axes])
    # A jump over half the box is a particle that has left it on one side and entered on the other.
    inside = (np.abs(moves) <= [np.ptp(columns[axis]) / 2 for axis in axes]).all(axis=1)
    rows = np.flatnonzero((np.diff(columns["id"]) == 0) & (np.diff(frame) == 1) & inside)
    waits, follows = np.diff(time)[rows], np.diff(rows) == 1
    found = {role: column[rows] for role, column in columns.items()}
    if "vx" not in columns:
        found |= {f"v{axis}": move[rows] / waits for axis, move in zip(axes, moves.T, strict=True)}
        _judge("T_tr", moves[rows] / waits[:, None], follows, request)
    if "angle" in columns and "omegaz" not in columns:
        degrees = table.unit("angle").startswith(("deg", "°"))
        if not degrees and not table.unit("angle") and np.abs(columns["angle"]).max() > 2.001 * math.pi:
            warn(f"{table.name('angle')} is taken in radians; for degrees, write (deg) after its name")
        turns = np.diff(np.radians(columns["angle"]) if degrees else columns["angle"])[rows]
        found["omegaz"] = ((turns + math.pi) % (2 * math.pi) - math.pi) / waits
        _judge("T_rot", found["omegaz"][:, None], follows, request)
    return found, time[rows] + waits / 2


def tracked_frames(table: Table, request: Request) -> Iterator[Frame]:
    table.state_columns(request)
    columns = table.columns
    for role in {"omegax", "omegay", "omegaz"} & set(columns):
        columns[role] = columns[role] * SPIN_UNITS.get(table.unit(role), 1)
    time = columns["time"] if "time" in columns else columns["step"]
    if "id" in columns and np.unique([time, columns["id"]], axis=1).shape[1] < len(time):
        raise InputError(f"two rows have the same {table.name('id')} in one frame")
    if "time" not in columns:
        time = time * request.need("timestep", 1.0) if np.ptp(time) else time * (request.use("timestep") or 0)
    if "vx" not in columns or ("angle" in columns and "omegaz" not in columns and "id" in columns):
        columns, time = _differentiated(table, time, request)
    order = np.argsort(time, kind="stable")
    frames = np.split(order, np.flatnonzero(np.diff(time[order])) + 1)
    if max(map(len, frames)) < 2:
        raise InputError("no frame has two particles: the rows of a frame must have the same time")
    for rows in frames:
        yield Frame(
            math.nan, time[rows[0]], len(rows), {name: columns[name][rows] for name in WANTED & set(columns)}
        )
