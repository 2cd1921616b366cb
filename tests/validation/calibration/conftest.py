import numpy as np
import pytest

from roughgas import Gas, collision_frequency, evolve, steady_state


@pytest.fixture(scope="session")
def history():
    """The theory's own samples over so many collision times, and all that describes their gas.

    `driving` is the heating, and `drags` are further keywords of it, in units of the first collision time.
    """

    def make(driving=0.0, T_tr=1.0, R=0.0, collisions=60, count=60, noise=0.0, seed=0, drags=(), **more):
        gas = Gas(**{"r": 0.9, "mu": 0.2, "rtm": 0.4} | more)
        frequency = collision_frequency(gas, T_tr)
        drive = {"heating": driving * frequency * T_tr}
        drive |= {name: rate * frequency for name, rate in dict(drags).items()}
        if R == "steady":
            state = steady_state(gas, **drive)
            T_tr, R = state.T_tr, state.R
        path = evolve(gas, np.linspace(0, collisions / frequency, count), T_tr, R * T_tr, **drive)
        factors = np.exp(noise * np.random.default_rng(seed).normal(size=(2, count)))
        return (path.time, *(factors * [path.T_tr, path.T_rot])), vars(gas) | drive

    return make
