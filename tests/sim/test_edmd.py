import math

import numpy as np
import pytest

from roughgas.numeric import Gas
from roughgas.numeric.system import System
from roughgas.sim.results import Run
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Simulation


@pytest.mark.parametrize(("dim", "rho", "Z"), [(2, 0.4, 2.1514393), (2, 0.6, 3.663691), (3, 0.5, 3.26937)])
def test_the_elastic_pressure_is_the_published_one(run, dim, rho, Z):
    """Kolafa and Rottner (2006) for disks; Kolafa, Labik and Malijevsky (2004) for spheres."""
    result = run(0, r=1, mu=0, dim=dim, nu=rho * math.pi / (2 * dim), n=2000, collisions=1000)
    assert pytest.approx(Z, rel=0.002) == result.Z
    assert result.Z_err < 0.0014 * Z  # twice the true error, since this is an estimate of it
    assert (result.stationary, result.warnings, result.tc_share) == (True, [], 0)


@pytest.mark.parametrize(("dim", "n"), [(2, 500), (3, 500), (3, 40_000)])
def test_an_elastic_rough_gas_keeps_its_energy_and_momentum_and_never_overlaps(run, closest, dim, n):
    result = run(0, r=1, mu=math.inf, rtm=1, dim=dim, nu=0.3, n=n, collisions=4e5 / n, transient=0, T_rot=0)
    data = result.dataset
    energy = dim * (n - 1) * data.T_tr_series + result.gas.spin_components * n * data.T_rot_series
    assert energy.values == pytest.approx(dim * (n - 1), rel=1e-12)
    assert data.R_series[-1] == pytest.approx(1, abs=0.25)
    assert abs(result._simulation.particles.motion["v"].mean(axis=0)).max() < 1e-14
    assert closest(result) > 1 - 1e-11


@pytest.mark.parametrize("dim", [2, 3])
def test_round_off_does_not_push_the_energy_one_way(run, dim):
    """A bias of one last digit in each collision would add up to 2e-12 here."""
    assert run(0, r=1, mu=0, dim=dim, nu=0.3, n=200, collisions=10_000).T_tr == pytest.approx(1, abs=5e-14)


@pytest.mark.parametrize(("dim", "nu"), [(2, 0.7), (3, 0.5)])
@pytest.mark.parametrize("n", [4, 33, 101, 1001])
def test_any_n_runs_at_the_densest_fluid(run, closest, dim, nu, n):
    result = run(dim=dim, nu=nu, n=n, collisions=50)
    assert closest(result) > 1 - 1e-11
    assert result.collisions >= 25 * n


def test_spheres_near_freezing_start_as_a_fluid(run):
    """A crystal of this density would have Z = 10."""
    assert pytest.approx(12.16, rel=0.02) == run(0, r=1, mu=0, dim=3, nu=0.49, n=864, collisions=100).Z


def test_simultaneous_collisions_let_no_particle_through():
    """Rows of disks that all touch at the same instant, and that leave their cells through the corners."""
    simulation = Simulation(Settings(System.of(Gas(1, 0, 0, nu=math.pi / 16), 0.0), n=64))
    motion = simulation.particles.motion
    sites = np.indices((8, 8)).reshape(2, -1).T
    motion["x"], motion["v"], simulation.clock["horizon"] = 2.0 * sites, 1 - 2.0 * (sites % 2), 1.0
    simulation._begin("measure", 40)
    simulation.step()
    apart = (motion["x"][:, None] - motion["x"] + 8) % 16 - 8
    assert simulation.clock["count"] == 64 * 20
    assert np.linalg.norm(apart, axis=-1)[np.triu_indices(64, 1)].min() > 1 - 1e-12
    assert (motion["v"] ** 2).sum() == pytest.approx(128, rel=1e-12)


@pytest.mark.parametrize(("dim", "nu", "mu"), [(2, 0.6, 0.5), (2, 0.6, 0), (3, 0.45, math.inf)])
def test_inelastic_collapse_neither_stalls_nor_overlaps_and_is_reported(run, closest, dim, nu, mu):
    result = run(0, r=0, mu=mu, rtm=0, dim=dim, nu=nu, n=300, collisions=3000, transient=0)
    assert result.collisions == 450_000
    assert result.T_tr < 1e-4
    assert closest(result) > 1 - 1e-9
    assert result.tc_share > 0.01 and {"tc", "structure"} <= set(result.cautions)


def test_the_tc_rule_leaves_an_ordinary_gas_alone(run):
    result = run(nu=0.34, mu=math.inf, collisions=200)
    assert 0 < result.tc_share < 4e-4
    assert result.mean_rt == pytest.approx(0.4, abs=1e-12)


def test_particles_that_find_lanes_of_their_own_end_the_run():
    simulation = Simulation(Settings(System.of(Gas(1, 0, 0, nu=0.05), 0.0), n=2))
    motion = simulation.particles.motion
    motion["x"], motion["v"], simulation.clock["horizon"] = [[0, 1], [0, 3]], [[1, 0], [-1, 0]], 1.0
    simulation._begin("measure", 10)
    for _ in range(100):
        if simulation.progress.stage != "done":
            simulation.step()
    result = Run([simulation])
    assert "stopped colliding" in " ".join(result.warnings)
    assert (result.collisions, result.Z, result.stationary) == (0, 1, False)
