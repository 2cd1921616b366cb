import math

import numpy as np
import pytest

from roughgas.numeric import InputError, Mixture
from roughgas.numeric.system import System
from roughgas.sim import simulate
from roughgas.sim.settings import Settings
from roughgas.sim.state import State

ENGINES = ["edmd", "dsmc"]
ROUGH = {"r": 0.9, "mu": 0.3, "rtm": 0.4}
UNLIKE = {"dim": 3, "nu": 0.2, "radius": [0.5, 1], "mass": [1, 8]}


def test_dsmc_meets_an_independent_monte_carlo():
    result = simulate(Mixture(**ROUGH, **UNLIKE), engine="dsmc", n=4000, collisions=500)
    assert result.species_T_tr == pytest.approx([2.146, 2.708], rel=0.007)
    assert result.species_T_rot == pytest.approx([0.5319, 0.682], rel=0.012)
    assert np.mean(result.species_T_tr) == pytest.approx(result.T_tr)


@pytest.mark.parametrize("engine", ENGINES)
def test_an_elastic_rough_mixture_keeps_its_energy_and_reaches_equipartition_and_boubliks_pressure(engine):
    gas = Mixture(1, math.inf, 1, **UNLIKE | {"nu": 0.3}, share=[3, 1])
    result = simulate(gas, 0, engine=engine, n=1000, collisions=500, T_rot=0)
    assert [*result.species_T_tr, *result.species_T_rot] == pytest.approx([999 / 1999] * 4, rel=0.012)
    assert 999 * result.T_tr + 1000 * result.T_rot == pytest.approx(999, rel=1e-12)
    first, second, third = (np.dot([0.75, 0.25], np.array([1.0, 2.0]) ** power) for power in (1, 2, 3))
    nu, void = 0.3, 0.7
    Z = (
        1 / void
        + 3 * first * second / third * nu / void**2
        + second**3 / third**2 * nu**2 * (3 - nu) / void**3
    )
    assert pytest.approx(Z, rel=0.007) == result.Z
    assert max(abs(result.a20), abs(result.a02), abs(result.a11)) < 0.01


def test_unlike_particles_conserve_momentum_and_angular_momentum():
    """A cloud in the middle of a wide box, until its first particle would reach a wall."""
    cloud, state = (
        State(Settings(System.of(Mixture(**ROUGH, **UNLIKE | {"nu": nu}), 0), n=200, T_rot=1))
        for nu in (0.4, 4e-4)
    )
    cloud.scatter()
    start = cloud.present()
    state.put(start._replace(x=start.x + 0.45 * state.settings.box))

    def momenta():
        now, unit = state.present(), math.exp(state.clock["log_unit"] / 2)
        mass, radius = (
            unit * state.settings.masses[now.species, None],
            state.settings.radii[now.species, None],
        )
        orbit, spin = (mass * np.cross(now.x, now.v)).sum(axis=0), (0.4 * mass * radius * now.w).sum(axis=0)
        return (mass * now.v).sum(axis=0), orbit + spin, spin

    before = momenta()
    state.begin()
    state.advance(150)
    after = momenta()
    assert state.clock["count"] == 150 and abs(after[2] - before[2]).max() > 0.1
    assert np.array(after[:2]) == pytest.approx(np.array(before[:2]), abs=1e-9)


def test_each_pair_has_its_own_contact_and_each_species_its_own_driving():
    """Only the first species is rough, and only with its own kind; the second is held by a fast bath."""
    gas = Mixture([[0.5, 1], [1, 1]], [[0.3, 0], [0, 0]], 0.4, dim=3, radius=[1, 1], mass=[1, 2])
    result = simulate(gas, [0, 120], drag=[0, 20], engine="dsmc", n=500, collisions=60)
    assert result.species_T_tr[1] == pytest.approx(3, rel=0.02)
    assert result.species_T_tr[0] < 2.2
    assert result.species_T_rot[0] > 0.1 and result.species_T_rot[1] == 0


@pytest.mark.parametrize(
    ("species", "words"),
    [
        ({"radius": [1, 11]}, "size ratio of 11 .* up to 10"),
        ({"radius": [1, 2], "share": [1, 0]}, "species 2, with share 0, .* the theory takes tracers"),
        ({"radius": [1, 2], "share": [1e-4, 1]}, "raise n to 10001"),
    ],
)
def test_a_mixture_that_cannot_be_run_is_refused_at_once(species, words):
    with pytest.raises(InputError, match=words):
        simulate(Mixture(**ROUGH, **species))
