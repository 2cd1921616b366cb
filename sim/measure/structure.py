"""How far the particles of one instant are from a uniform gas. Each measure is less what chance can give."""

import math

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.sim.measure.flows import BLOCK
from roughgas.sim.settings import Settings
from roughgas.sim.state import Instant

CHANCE = 4.0  # standard deviations
LONG_WAVES = 4  # across the box, that may count as bands or layers
STRING_SPACING = (0.7, 1.3)  # diameters between the strings into which shear can order a dense gas
STRING_WAVES = 256  # that are tried at most
FLUID_PEAK = 4.0  # the structure factor that a dense fluid can reach at such a wavelength


class Structure:
    def __init__(self, instant: Instant, settings: Settings) -> None:
        assert instant.x is not None
        self.settings, self.x, self.species = settings, instant.x, instant.species
        self.n, self.dim = instant.x.shape
        # This is where a run needs the most memory, so nothing is copied that need not be.
        self.mass, self.momentum = np.broadcast_to(1.0, self.n), instant.v  # the imposed flow is not in it
        if len(settings.masses) > 1:
            self.mass = settings.masses[instant.species]
            self.momentum = instant.v * self.mass[:, None]
        self.T = np.einsum("ij,ij", self.momentum, instant.v) / (self.dim * (self.n - 1))
        side = max(round((self.n / BLOCK) ** (1 / self.dim)), 2)
        self.block = np.zeros(self.n, np.intp)
        for along in self.x.T:
            self.block *= side
            self.block += (along * (side / settings.box)).astype(np.intp) % side
        self.free = side**self.dim - 1
        self.counts = self._by_block(np.ones(self.n))

    def _by_block(self, values: Array) -> Array:
        return np.bincount(self.block, values, self.free + 1).astype(float)

    def clumping(self) -> float:
        """The variance of the blocks' populations, over that in an ideal gas."""
        return self.counts.var(ddof=1) / self.counts.mean() - CHANCE * math.sqrt(2 / self.free)

    def segregation(self) -> float:
        """The variance of the blocks' mean rank in size and mass, over that in a random mixture."""
        order = np.lexsort((self.settings.masses, self.settings.radii))
        rank = np.argsort(order)[self.species].astype(float)
        sums = self._by_block((rank - rank.mean()) / rank.std())
        return (sums**2 / np.maximum(self.counts, 1)).sum() / self.free - CHANCE * math.sqrt(2 / self.free)

    def flow(self) -> float:
        """The share of T_tr in the motion of blocks, or of waves as long as the box, which blocks miss."""
        mass = np.maximum(self._by_block(self.mass), self.mass.min())
        blocks = sum((self._by_block(part) ** 2 / mass).sum() for part in self.momentum.T)
        phases = 2 * math.pi / self.settings.box * self.x
        waves = sum((np.einsum("ik,ij", wave(phases), self.momentum) ** 2).sum() for wave in (np.sin, np.cos))
        return max(
            (energy / self.T - freedom - CHANCE * math.sqrt(2 * freedom)) / (self.dim * (self.n - 1))
            for energy, freedom in ((blocks, self.dim * self.free), (2 / self.n * waves, 2 * self.dim**2))
        )

    def _amplitudes(self, values: Array, waves: Array) -> Array:
        """Of waves along y, so many across the box, in the mean of `values` by particle."""
        phases = 2j * math.pi / self.settings.box * self.x[:, 1]
        return np.array([2 * abs((values * np.exp(count * phases)).mean()) for count in waves])

    def banding(self) -> float:
        """How far the local shear rate strays from the imposed one, over the latter."""
        waves = np.arange(1.0, LONG_WAVES + 1)
        speeds = self._amplitudes(self.momentum[:, 0], waves) - CHANCE * math.sqrt(2 * self.T / self.n)
        return (
            (speeds * waves).max() * 2 * math.pi / abs(self.settings.box * self.settings.reduced.shear_rate)
        )

    def layering(self) -> float:
        """The relative amplitude of the density along y, in long waves or in strings of single particles."""
        box, ones, chance = self.settings.box, np.ones(self.n), CHANCE * math.sqrt(2 / self.n)
        strings = np.arange(math.ceil(box / STRING_SPACING[1]), box / STRING_SPACING[0])
        fine = self._amplitudes(ones, strings).max(initial=0) if len(strings) <= STRING_WAVES else 0.0
        long = self._amplitudes(ones, np.arange(1.0, LONG_WAVES + 1)).max()
        return max(long - chance, fine - chance * math.sqrt(FLUID_PEAK))
