from pathlib import Path

import numpy as np
import pytest

from roughgas.numeric import Gas, collision_frequency, evolve, steady_state
from roughgas.validation.readers import read_temperatures


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parents[2] / "examples" / "data"


@pytest.fixture
def read(tmp_path):
    """Read this text, or these bytes, from a file whose name tells nothing."""

    def run(content, **options):
        path = tmp_path / "file"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_temperatures(path, **options)

    return run


@pytest.fixture(scope="session")
def history():
    """The theory's own samples over so many collision times, and all that describes their gas."""

    def make(driving=0.0, T_tr=1.0, R=0.0, collisions=60, count=60, noise=0.0, seed=0, **parameters):
        gas = Gas(**{"r": 0.9, "mu": 0.2, "rtm": 0.4} | parameters)
        frequency = collision_frequency(gas, T_tr)
        heating = driving * frequency * T_tr
        if R == "steady":
            state = steady_state(gas, heating)
            T_tr, R = state.T_tr, state.R
        path = evolve(gas, np.linspace(0, collisions / frequency, count), T_tr, R * T_tr, heating)
        factors = np.exp(noise * np.random.default_rng(seed).normal(size=(2, count)))
        return (path.time, *(factors * [path.T_tr, path.T_rot])), vars(gas) | {"heating": heating}

    return make
