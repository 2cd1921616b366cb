"""Particles as a LAMMPS dump, of one frame or many."""

import contextlib
from typing import BinaryIO

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.sim.files.writing import Name, writable, writing
from roughgas.sim.frames import Particles
from roughgas.sim.settings import Settings

COLUMNS = "id type x y z vx vy vz omegax omegay omegaz radius mass"
FORMATS = ["%d"] * 2 + ["%.17g"] * 9 + ["%.15g"] * 2


def _write_frame(file: BinaryIO, particles: Particles, settings: Settings) -> None:
    assert particles.positions is not None and particles.box
    (n, dim), side, tilt = particles.positions.shape, particles.box, particles.tilt
    table = np.zeros((n, len(FORMATS)))
    table[:, 0], table[:, 1] = particles.ids + (particles.ids.min() == 0), particles.species + 1
    table[:, 2 : 2 + dim], table[:, 5 : 5 + dim] = particles.positions, particles.velocities
    table[:, 11 - settings.gas.spin_components : 11] = particles.spins.reshape(n, -1)
    table[:, 11], table[:, 12] = particles.radius, particles.mass
    depth = (0.0, side) if dim == 3 else (-settings.length_unit / 2, settings.length_unit / 2)
    kind, bounds = "", [[0.0, side], [0.0, side], [*depth]]
    if settings.driving.shear_rate:  # a tilted cell, as fix deform has it, inside an upright bounding box
        tilt -= side * round(tilt / side)
        table[:, 2] -= side * np.floor((table[:, 2] - tilt * table[:, 3] / side) / side)
        kind, bounds = (
            "xy xz yz ",
            [[min(tilt, 0.0), side + max(tilt, 0.0), tilt], [0.0, side, 0.0], [*depth, 0.0]],
        )
    head = ["ITEM: TIME", repr(particles.time), "ITEM: TIMESTEP", str(round(particles.collisions * n / 2))]
    head += ["ITEM: NUMBER OF ATOMS", str(n), f"ITEM: BOX BOUNDS {kind}pp pp pp"]
    head += [*(" ".join(repr(float(value)) for value in line) for line in bounds), f"ITEM: ATOMS {COLUMNS}"]
    np.savetxt(file, table, fmt=FORMATS, header="\n".join(head), comments="")


class Dump:
    """A dump that gets its name when it is closed. Only `close` tells of a failure to write."""

    def __init__(self, name: Name, settings: Settings) -> None:
        if settings.engine != "edmd":
            raise InputError("a dump needs the edmd engine: in DSMC the particles have no positions")
        self._path, self._settings = writable(name, "nothing"), settings
        self._open = contextlib.ExitStack()
        self._file: BinaryIO | None = None
        self._failure: InputError | None = None

    def add(self, particles: Particles) -> None:
        if self._failure:
            return
        try:
            with self._open as stack:
                self._file = self._file or stack.enter_context(writing(self._path, "nothing"))
                _write_frame(self._file, particles, self._settings)
                self._open = stack.pop_all()
        except InputError as error:
            self._failure = error

    def close(self) -> None:
        self._open.close()
        if self._failure:
            raise self._failure
