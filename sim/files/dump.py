"""A snapshot as a LAMMPS dump."""

import math
import os
from pathlib import Path

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.sim.files.storage import atomic_write, check_free
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Simulation

COLUMNS = "id type x y z vx vy vz omegax omegay omegaz radius mass"


def check_dump(settings: Settings, path: str | os.PathLike[str]) -> None:
    if settings.engine != "edmd":
        raise InputError("a dump needs the edmd engine: in DSMC the particles have no positions")
    check_free(Path(path))


def write_dump(simulation: Simulation, path: str | os.PathLike[str]) -> None:
    settings, clock, (motion, body) = simulation.settings, simulation.clock, simulation.particles
    check_dump(settings, path)
    gas, n, dim = settings.gas, settings.n, settings.gas.dim
    diameter = 2 * gas.radius
    speed = diameter / settings.time_unit * math.exp(clock["log_unit"] / 2)
    time = settings.time_unit * math.exp(min(clock["log_time"], 700))
    bounds = [(0.0, settings.box * diameter)] * dim + [(-gas.radius, gas.radius)] * (3 - dim)
    with atomic_write(path) as temporary, temporary.open("w") as file:
        file.write(
            f"ITEM: TIME\n{time!r}\nITEM: TIMESTEP\n{int(clock['count'])}\nITEM: NUMBER OF ATOMS\n{n}\n"
        )
        file.write("ITEM: BOX BOUNDS pp pp pp\n" + "".join(f"{low!r} {high!r}\n" for low, high in bounds))
        file.write(f"ITEM: ATOMS {COLUMNS}\n")
        for start in range(0, n, 50_000):
            part = slice(start, min(start + 50_000, n))
            table = np.zeros((part.stop - start, 13))
            table[:, 0], table[:, 1] = np.arange(start, part.stop) + 1, 1
            table[:, 2 : 2 + dim] = motion["x"][part] % settings.box * diameter
            table[:, 5 : 5 + dim] = motion["v"][part] * speed
            table[:, 11 - gas.spin_components : 11] = body["w"][part] * (speed / gas.radius)
            table[:, 11:] = gas.radius, gas.mass
            np.savetxt(file, table, fmt=["%d"] * 2 + ["%.17g"] * 9 + ["%.15g"] * 2)
