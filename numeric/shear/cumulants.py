"""Model S in shear: the scalar fourth cumulants, beside the anisotropic Gaussian.

They act on the temperatures, and on each other, as in a gas at rest. Shear adds sources to them, which are
taken to second order. Products of a cumulant with the anisotropy are left out, and so are tensor cumulants.
"""

import math

import numpy as np

from roughgas.numeric.equations import Equations
from roughgas.numeric.errors import Array
from roughgas.numeric.gas import Gas, rebound_of
from roughgas.numeric.kernels import kernel
from roughgas.numeric.quadrature import Integrals, orders_of
from roughgas.numeric.shear.equations import SIZE, ShearedGas
from roughgas.numeric.shear.grid import Grid
from roughgas.numeric.system import Driving, System


class WithCumulants(ShearedGas):
    """The state goes on with the cumulants over T_tr^2: a20, a11 R, a02 R^2 and, in space, a00 R."""

    advice = "; the cumulants have probably outgrown the model, so try model E"

    def __init__(self, gas: Gas, driving: Driving, model: str) -> None:
        at_rest = Equations.of(System(gas, Driving(drag=driving.drag, spin_drag=driving.spin_drag)), model)
        super().__init__(gas, driving, at_rest.spin_powers)
        self._at_rest, self._decay = at_rest.collisions_on_floats(), at_rest.decay[2:].ravel()
        self._sources = kernel("cumulant_sources", gas.dim, group="shear_cumulants")
        self._integrals = Integrals(rebound_of(gas), gas.q, orders_of(self._sources))

    def collisions(self, state: Array, grid: Grid) -> Array:
        gaussian, (T_tr, T_rot) = super().collisions(state, grid), (self.means @ state).tolist()
        R, cumulants = max(T_rot / T_tr, 0.0), state[SIZE:].tolist()
        # At T_tr = 1 in the user's units; the rates grow as the thermal speed.
        corrected, plain = (
            self._at_rest([[1.0, R, *each]])[0] for each in (cumulants, [0.0] * len(cumulants))
        )
        rates = np.subtract(corrected, [*plain[:2], *[0] * len(cumulants)]) * math.sqrt(self.unit * T_tr)
        gaussian[:SIZE] += T_tr * rates[:2] @ self.traces[:, :SIZE]

        strain = self.driving.shear_rate / math.sqrt(T_tr) / 2
        products = self._products(state)[0, 0], 2 * strain * state[3] / T_tr, 2 * strain**2
        sources = self._sources.at(self.gas.r, self.gas.q, R, *map(float, products), *self._integrals.at(R))
        rates[2:] += np.multiply(sources, self.frequency * math.sqrt(T_tr))
        return np.concatenate([gaussian[:SIZE], rates[2:], gaussian[SIZE:]])

    def velocity(self, state: Array, collisions: Array) -> Array:
        velocity = super().velocity(state, collisions)
        warming = self.means[0] @ velocity / (self.means[0] @ state)
        velocity[SIZE:] -= (self._decay + 2 * warming) * state[SIZE:]
        return velocity

    def _products(self, state: Array) -> Array:
        """A:A, A:B and B:B, for the traceless parts of the two tensors over their temperatures."""
        temperatures = (self.means @ state)[:, None]
        parts = (state - self.isotropic(*temperatures[:, 0]))[:8].reshape(2, 4) * [1, 1, 1, math.sqrt(2)]
        parts = np.divide(parts, temperatures, out=np.zeros((2, 4)), where=temperatures > 0)
        return parts @ parts.T

    def cumulants(self, state: Array) -> tuple[Array, Array]:
        """The normalised ones. The usual definitions, second, also count the anisotropy of a Gaussian."""
        T_tr, T_rot = self.means @ state
        scale = (T_rot / T_tr) ** self.spin_powers
        own = np.divide(state[SIZE:], scale, out=np.zeros(len(scale)), where=scale > 0)
        (AA, AB), (_, BB) = self._products(state)
        return own, own + np.array([2 * AA / (self.dim * (self.dim + 2)), 0, 2 * BB / 15, 2 * AB / 15])[
            : len(own)
        ]
