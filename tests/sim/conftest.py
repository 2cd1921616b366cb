import signal
import warnings

import pytest
from scipy.spatial import cKDTree

from roughgas.numeric import Gas, ValidityWarning
from roughgas.sim import simulate

PAPER = {"r": 0.95, "mu": 0.5, "rtm": 0.4}


@pytest.fixture
def run():
    """simulate, with the gas's parameters among its arguments. Its warnings are left to Run.warnings."""

    def simulate_quietly(heating=None, **options):
        gas = {name: options.pop(name) for name in list(options) if name in Gas.__dataclass_fields__}
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            warnings.simplefilter("ignore", ValidityWarning)
            return simulate(Gas(**PAPER | gas), heating, **options)

    return simulate_quietly


@pytest.fixture
def closest():
    """The least distance between two centres at the end of a run, in diameters."""

    def distance(result):
        box = result._settings.box
        x = result._simulation.particles.motion["x"] % box % box
        return cKDTree(x, boxsize=box).query(x, 2)[0][:, 1].min()

    return distance


@pytest.fixture
def interruptible():
    """Ctrl-C as on a terminal: a job in the background inherits it as ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture
def same():
    """Whether two runs have the same results and particles, bit for bit."""

    def equal(a, b):
        results = a.dataset.drop_vars("seconds").identical(b.dataset.drop_vars("seconds"))
        return results and a.particles.to_pandas().equals(b.particles.to_pandas())

    return equal


@pytest.fixture
def warned():
    return lambda result, words: any(words in warning for warning in result.warnings)
