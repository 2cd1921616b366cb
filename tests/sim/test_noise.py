import numpy as np
import pytest
from scipy import stats

from roughgas.sim.compilation import kernel
from roughgas.sim.physics.noise import TAIL, bits, normal


@kernel
def draw(rng, words, numbers):
    for i in range(len(words)):
        words[i] = bits(rng)
    for i in range(len(numbers)):
        numbers[i] = normal(rng)


@pytest.fixture(scope="module")
def drawn():
    words, numbers = np.zeros(100, np.int64), np.zeros(10_000_000)
    draw(np.random.SFC64(5).state["state"]["state"], words, numbers)
    return words, numbers


def test_the_bits_are_those_of_numpy(drawn):
    assert (drawn[0].view(np.uint64) == np.random.SFC64(5).random_raw(100)).all()


def test_the_normal_numbers_fill_the_bell_and_its_tails(drawn):
    edges = np.concatenate([[-np.inf, -4.2], np.linspace(-TAIL, TAIL, 200), [4.2, np.inf]])
    counts, expected = np.histogram(drawn[1], edges)[0], np.diff(stats.norm.cdf(edges)) * len(drawn[1])
    assert stats.chisquare(counts, expected).pvalue > 0.001
    assert stats.kurtosis(drawn[1]) == pytest.approx(0, abs=0.005)
