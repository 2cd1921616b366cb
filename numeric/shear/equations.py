"""The moment equations of one sheared gas, in units of its particles' mass and radius.

The state is xx, yy, zz and xy of the velocities' temperature tensor, the same of the spins', and the lag of
the mean spin behind the flow's rotation. symbolic/shear.py derives the equations.
"""

import functools
import math
from collections.abc import Sequence

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.numeric.gas import Gas, rebound_of
from roughgas.numeric.generated.shear import free_motion
from roughgas.numeric.shear.grid import Accuracy, Grid, grid_for, pieces_of
from roughgas.numeric.shear.quadrature import over_normals
from roughgas.numeric.system import Driving

LAG, SIZE = 8, 9
DRIVING = ("shear_rate", "heating", "spin_heating", "drag", "spin_drag")  # that `free_motion` takes
# Which components exist, and which of them make up a temperature. A monolayer has no v_z, w_x or w_y.
PRESENT = {2: np.array([1, 1, 0, 1, 0, 0, 1, 0, 1], bool), 3: np.ones(SIZE, bool)}
DIAGONAL = np.array([[1, 1, 1, 0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 1, 1, 1, 0, 0]])
NUDGE = 1e-6  # of a finite difference, relative


class ShearedGas:
    """Model E: velocities and spins are Gaussians."""

    advice = ""  # where a solver fails

    def __init__(self, gas: Gas, driving: Driving, spin_powers: Sequence[int] = ()) -> None:
        self.gas, self.driving, self.dim = gas, driving, gas.dim
        self.unit = gas.mass * gas.radius**2  # of temperature
        curve = rebound_of(gas)
        self.law = functools.cache(functools.partial(pieces_of, curve))
        self.smooth = bool((curve.rebound == curve.incidence).all())
        self.reverses = bool((curve.rebound == -curve.incidence).all())  # so that friction loses nothing
        self.spin_powers = np.array(spin_powers, int)  # of R, in each cumulant that follows the moments
        self.present = np.append(PRESENT[gas.dim], np.ones(len(spin_powers), bool))
        self.of_spins = np.append(np.arange(SIZE) >= 4, self.spin_powers > 0)
        self.traces = np.pad(DIAGONAL, [(0, 0), (0, len(spin_powers))]) * self.present
        self.means = self.traces / self.traces.sum(axis=1, keepdims=True)  # T_tr and T_rot from a state
        self.coupling = gas.number_density * gas.contact_value * gas.radius**gas.dim * 2 ** (gas.dim - 1)
        self.frequency = self.coupling * 2 ** (gas.dim - 1) * math.sqrt(math.pi)  # at T_tr = 1
        kicks = driving.heating / self.unit, driving.spin_heating / self.unit
        self._free = (driving.shear_rate, *kicks, driving.drag, driving.spin_drag)
        self.lone_spin_temperature = kicks[1] / (2 * driving.spin_drag) if driving.spin_drag else 0.0
        # Far below the T_rot / T_tr that this friction leads to.
        self.least_ratio = 1e-2 * min(abs(1 - curve.at(1.0)) or 1, 1)

    def isotropic(self, T_tr: float, T_rot: float) -> Array:
        return np.array([T_tr, T_rot]) @ self.traces

    def shaped_like(self, other: Array, temperatures: Array) -> Array:
        """A state with these T_tr and T_rot, each tensor a multiple of the other state's unless that is 0."""
        state = self.isotropic(*temperatures)
        for part, wanted, there in zip(
            (slice(0, 4), slice(4, LAG)), temperatures, self.means[:, :SIZE] @ other[:SIZE], strict=True
        ):
            if there:
                state[part] = other[part] * wanted / there
        return state

    def grid(self, state: Array, accuracy: Accuracy) -> Grid:
        return grid_for(
            state.tolist(), self.driving.shear_rate, self.law(accuracy.misfit), self.dim, accuracy.fineness
        )

    def collisions(self, state: Array, grid: Grid) -> Array:
        """Their rates of the state, and then their stress over the number density: xx, yy, zz, xy, yx."""
        values = state[:SIZE].tolist()
        values[2] = values[2] or values[0]  # keeps a monolayer's covariance invertible, and enters no result
        constants = self.gas.r, self.gas.q, self.driving.shear_rate, *values
        return self.coupling * over_normals(constants, grid)

    def loss(self, state: Array, collisions: Array) -> float:
        """The energy that collisions take from a particle in unit time: their work less what it gains."""
        spin = self.gas.q * (state[LAG] - self.driving.shear_rate / 2) * collisions[LAG]
        gain = self.traces.sum(axis=0) @ collisions[: state.size] / 2 + spin
        return float(-self.driving.shear_rate * collisions[state.size + 3] - gain)

    def stress(self, state: Array, collisions: Array) -> Array:
        """In the user's units."""
        xx, yy, zz, xy, yx = state[[0, 1, 2, 3, 3]] + collisions[state.size :]
        tensor = np.array([[xx, xy, 0], [yx, yy, 0], [0, 0, zz]])[: self.dim, : self.dim]
        return self.gas.number_density * self.unit * tensor

    def velocity(self, state: Array, collisions: Array) -> Array:
        """The time derivative of the state."""
        velocity = collisions[: state.size].copy()
        velocity[:SIZE] += free_motion(*self._free, *state[:SIZE].tolist())
        return velocity * self.present

    def motion(self, state: Array, accuracy: Accuracy) -> Array:
        return self.velocity(state, self.collisions(state, self.grid(state, accuracy)))

    def scales(self, state: Array) -> Array:
        """The size against which a change of each component counts."""
        xx, yy, zz, _, wx, wy, wz, _, lag = state[:SIZE].tolist()
        turning = abs(self.driving.shear_rate) + abs(lag) + math.sqrt(wz)
        scales = np.array([xx, yy, zz, math.sqrt(xx * yy), wx, wy, wz, math.sqrt(wx * wy), turning])
        return np.append(np.where(scales > 0, scales, xx), (wz / xx or 1.0) ** self.spin_powers)

    def cumulants(self, state: Array) -> tuple[Array, Array]:
        """A Gaussian carries none."""
        return np.zeros(0), np.zeros(0)

    def derivatives(self, state: Array, velocity: Array, grid: Grid, directions: Array) -> Array:
        """Of the velocity, a column for each direction. Both are measured in `scales`."""
        nudge = NUDGE * self.scales(state)
        nudged = [self.velocity(each, self.collisions(each, grid)) for each in state + nudge * directions]
        return ((nudged - velocity) / nudge).T

    def jacobian(self, state: Array, accuracy: Accuracy) -> tuple[Array, Array]:
        """The velocity, and its Jacobian in `scales`."""
        grid, directions = self.grid(state, accuracy), np.eye(state.size)[self.present]
        velocity = self.velocity(state, self.collisions(state, grid))
        return velocity, self.derivatives(state, velocity, grid, directions) @ directions


def is_covariance(state: Array) -> bool:
    xx, yy, zz, xy, wx, wy, wz, wxy = state[:LAG].tolist()
    return min(xx, yy) > 0 and min(zz, wx, wy, wz) >= 0 and xy**2 < xx * yy and wxy**2 <= wx * wy
