"""The equations of motion of a gas at rest: collisions between all pairs of species, and the driving.

A state has four axes: the variable (T_tr, T_rot, then each cumulant times its product of temperatures), the
species, the trials that a solver makes at once, and the points of an array of gases.
"""

import dataclasses
import functools
import itertools
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from roughgas.numeric.cumulants import POWERS, carried
from roughgas.numeric.errors import Array, InputError
from roughgas.numeric.gas import Gas
from roughgas.numeric.kernels import Kernel, kernel, rate_scale
from roughgas.numeric.mixture import Mixture
from roughgas.numeric.models import MODELS, model_named
from roughgas.numeric.parameters import values_of
from roughgas.numeric.quadrature import Integrals, integrals_of, looked_up, orders_of
from roughgas.numeric.system import System

FEW_SPECIES = 5  # up to which a loop over the pairs, on floats, is quicker than arrays
Rows = list[list[float]]  # one state, species by species


def check_theory(system: System, model: str) -> None:
    """Refuse what the model cannot honour. Of the driving, it takes whatever has been derived."""
    if system.gas.law is not None and not model_named(model).any_law:
        able = " or ".join(name for name, entry in MODELS.items() if entry.any_law)
        raise InputError(f"model {model} does not take the law {system.gas.law.name}: use model {able}")
    derived = kernel("driving", system.gas.dim, group="driving").arguments
    system.allow_only("species", "law", *derived, taker=f"model {model_named(model).name}")


def pair_sizes(mixture: Mixture) -> tuple[Array, Array]:
    """The radius and the mass of identical particles that would collide as each pair does."""
    return np.add.outer(mixture.radius, mixture.radius) / 2, 2 / np.add.outer(
        1 / mixture.mass, 1 / mixture.mass
    )


def pair_scales(mixture: Mixture) -> Array:
    """The G with which each species meets each other one, at unit mass."""
    densities, radius = mixture.number_density * mixture.share, pair_sizes(mixture)[0]
    return kernel("rate_scale", mixture.dim)(densities, mixture.contact_value, radius, 1.0).G


@dataclasses.dataclass(frozen=True)
class Equations:
    model: str
    dim: int
    identical: bool  # identical particles with Walton's rule have kernels of their own, in closed form
    share: Array
    # Over (species, partner, trial, point): r, mu, rtm, q, G and the two masses; and the law's table.
    pairs: tuple[Array, ...]
    which: NDArray[np.intp]
    tables: Sequence[Integrals]
    # The driving adds source - decay * state.
    source: Array
    decay: Array

    @classmethod
    def of(cls, system: System, model: str, shape: tuple[int, ...] = ()) -> "Equations":
        """Those of a system whose arrays are broadcast to `shape`, and then flattened."""
        check_theory(system, model)
        gas, single = system.gas, isinstance(system.gas, Gas)
        sizes: tuple[Any, ...]
        if isinstance(gas, Gas):
            share, sizes = np.ones(1), (rate_scale(gas), 1.0, 1.0)
        else:
            share, sizes = gas.share, (pair_scales(gas), gas.mass[:, None], gas.mass)

        def spread(value: Any, axes: int = 2) -> Array:
            if single:
                return np.broadcast_to(value, shape).reshape(*[1] * (axes + 1), math.prod(shape))
            return np.broadcast_to(value, [len(share)] * axes)[..., None, None]

        rtm = np.nan if gas.rtm is None else gas.rtm
        r, mu, _, q, *_ = pairs = tuple(map(spread, (gas.r, gas.mu, rtm, gas.q, *sizes)))
        tables: list[Integrals] = []
        which: NDArray[Any] = spread(0)
        if gas.law is not None:
            tables, which = integrals_of(gas.law, _pair_kernel("pair_collisions", gas.dim, model), r, mu, q)
        terms = kernel("driving", gas.dim, group="driving").given(values_of(system.driving))
        rows = [getattr(terms, f"{name}_terms") for name in ("T_tr", "T_rot", *carried(model, gas.dim))]
        source, decay = (np.array([spread(row[i], 1) for row in rows]) for i in (0, 1))
        return cls(model, gas.dim, single and gas.law is None, share, pairs, which, tables, source, decay)

    @functools.cached_property
    def spin_powers(self) -> list[int]:
        """The power of T_rot in each cumulant's product of two temperatures."""
        return [POWERS[name] for name in carried(self.model, self.dim)]

    def at_points(self, points: Any) -> "Equations":
        """The equations of some of the points. A mixture's single one stands for any."""
        if self.source.shape[-1] == 1:
            return self
        arrays = {name: getattr(self, name)[..., points] for name in ("which", "source", "decay")}
        return dataclasses.replace(self, pairs=tuple(value[..., points] for value in self.pairs), **arrays)

    def collisions(self, state: Array) -> Array:
        """What collisions add to the time derivative of the state."""
        *contact, G, mass, other_mass = self.pairs
        if self.identical:
            return kernel("collisions", self.dim, self.model).stacked(*(v[0] for v in (*contact, G)), *state)
        code = _pair_kernel("pair_collisions", self.dim, self.model)
        own, other = state[:, :, None], state[:, None]
        integrals: Any = []
        if count := len(orders_of(code)):
            tr, rot = own[:2] / mass + other[:2] / other_mass
            if self.tables:
                integrals = looked_up(self.tables, self.which, rot / tr, count)
            else:
                integrals = _pair_kernel("walton_integrals", self.dim, self.model).stacked(*contact, rot / tr)
        return code.stacked(*self.pairs, *own, *other, *integrals).sum(axis=2)

    def collisions_on_floats(self) -> Callable[[Rows], Sequence[Sequence[float]]]:
        """The same at the first point, for the many small steps of an integration."""
        count = len(self.share)
        if count > FEW_SPECIES:
            return lambda rows: self.collisions(np.transpose(rows)[..., None, None])[..., 0, 0].T.tolist()
        constants = np.stack(self.pairs, axis=-1)[:, :, 0, 0].tolist()
        if self.identical:
            alone, fixed = kernel("collisions", self.dim, self.model).at, constants[0][0][:5]
            return lambda rows: [alone(*fixed, *rows[0])]

        code = _pair_kernel("pair_collisions", self.dim, self.model)
        pairs = list(itertools.combinations_with_replacement(range(count), 2))
        lookups: list[Callable[[float], Sequence[float]]] = [lambda _: ()] * len(pairs)
        if self.tables:
            lookups = [self.tables[self.which[i, j, 0, 0]].at for i, j in pairs]
        elif orders_of(code):
            walton = _pair_kernel("walton_integrals", self.dim, self.model).at
            lookups = [functools.partial(walton, *constants[i][j][:4]) for i, j in pairs]

        def summed(rows: Rows) -> Rows:
            terms: list[list[Sequence[float]]] = [[] for _ in rows]
            for (i, j), lookup in zip(pairs, lookups, strict=True):
                one, other, ratio = rows[i], rows[j], constants[i][j][5] / constants[i][j][6]
                integrals = lookup((one[1] + other[1] * ratio) / (one[0] + other[0] * ratio))
                terms[i].append(code.at(*constants[i][j], *one, *other, *integrals))
                if i != j:
                    terms[j].append(code.at(*constants[j][i], *other, *one, *integrals))
            return [list(map(sum, zip(*each, strict=True))) for each in terms]

        return summed

    def state_of(self, z: Array) -> Array:
        """The state, from ln T_tr, ln T_rot and the normalised cumulants."""
        T_tr, T_rot = np.exp(z[:2])
        cumulants = (a * T_tr ** (2 - p) * T_rot**p for a, p in zip(z[2:], self.spin_powers, strict=True))
        return np.array([T_tr, T_rot, *cumulants])

    def drift(self, z: Array, thermostat: bool = False) -> Array:
        """The time derivative of those variables. A `thermostat` kicks just so as to hold T_tr."""
        state = self.state_of(z)
        velocity = self.collisions(state) + self.source - self.decay * state
        if thermostat:
            velocity[0] = 0
        tr, rot = velocity[0] / state[0], np.where(state[1] > 0, velocity[1] / state[1], 0)
        cumulants = (
            rate / (state[0] ** (2 - p) * state[1] ** p) - a * ((2 - p) * tr + p * rot)
            for rate, a, p in zip(velocity[2:], z[2:], self.spin_powers, strict=True)
        )
        return np.array([tr, rot, *cumulants])

    def mean(self, by_species: Array) -> Array:
        """By number, over the first axis."""
        return np.tensordot(self.share, by_species, 1)

    def frequency(self, T_tr: Array) -> Array:
        """Collisions per particle and time, over all species."""
        *_, G, mass, other_mass = self.pairs
        return self.mean((G * np.sqrt((T_tr[:, None] / mass + T_tr / other_mass) / 2)).sum(axis=1)) / 2

    def dissipation(self, state: Array) -> Array:
        """The energy that collisions take per particle and time, over G T_tr^(3/2)."""
        if self.identical:  # in the form that stays accurate when almost nothing is lost
            arguments = [*(value[0, 0] for value in self.pairs[:4]), state[1, 0] / state[0, 0]]
            loss = kernel("rates", self.dim, MODELS[self.model].gaussian)(*arguments).loss
            if not self.spin_powers:
                return loss
            extra = kernel("rate_corrections", self.dim, self.model)(
                *arguments, *state[2:, 0] / state[0, 0] ** 2
            )
            return np.where(loss == 0, 0, loss - extra.tr - extra.rot)
        tr, rot = map(self.mean, self.collisions(state)[:2])
        energy = (self.dim * tr + (1 if self.dim == 2 else 3) * rot) / 2
        return -energy / (2 * self.frequency(state[0]) * self.mean(state[0]))

    def spin_transfer(self, T_tr: Array) -> tuple[Array, Array]:
        """In a Gaussian gas: the rise of T_rot while that is 0, and what a unit of T_rot takes from it."""
        state = np.zeros((len(self.source), *T_tr.shape))
        state[0] = T_tr
        at_rest = self.collisions(state)[1]
        state[1] = T_tr
        return at_rest, (at_rest - self.collisions(state)[1]) / T_tr


def _pair_kernel(name: str, dim: int, model: str) -> Kernel:
    return kernel(name, dim, model, group=f"pairs_{model}")
