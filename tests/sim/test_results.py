"""Any driving, shear, laws and mixtures, through the transient, the analysis, the warnings and the files."""

import math

import numpy as np
import pytest

from roughgas import (
    Gas,
    Mixture,
    Particles,
    load,
    mean_tangential_restitution,
    simulate,
    steady_state,
    transport,
)
from roughgas.numeric.system import System
from roughgas.sim.measure.flows import viscosity
from roughgas.sim.measure.structure import Structure
from roughgas.sim.measure.warnings import BANDED, CLUMPED, LAYERED, SEGREGATED
from roughgas.sim.settings import Settings
from roughgas.sim.state import Instant

pytestmark = pytest.mark.filterwarnings("ignore::roughgas.ValidityWarning")
CONTACT = {"r": 0.9, "mu": 0.3, "rtm": 0.4}
BINARY = Mixture(**CONTACT, nu=0.2, dim=3, radius=[0.5, 1], mass=[1, 8], share=[3, 1])


@pytest.mark.parametrize(
    ("gas", "driving"),
    [
        (Gas(**CONTACT), {"heating": 1, "drag": 3}),
        (Gas(0.9, math.inf, 0.4), {"spin_heating": 1, "spin_drag": 0.05}),
        (Gas(0.99, 0.02, 0.4), {"shear_rate": 1}),
        (Mixture(**CONTACT, dim=3, radius=[1, 1], mass=[1, 30]), {"heating": 1}),
    ],
)
@pytest.mark.parametrize("T_tr", [1e-4, 1e9])
def test_any_driving_forgets_its_start_before_measuring_begins(gas, driving, T_tr):
    options = driving | {"engine": "dsmc", "n": 600}
    reference = simulate(gas, **options, transient=600, collisions=600, seed=1)
    result = simulate(gas, **options, T_tr=T_tr, collisions=200)
    assert result.stationary and result.transient < 1500
    for name in ("T_tr", "T_rot"):
        error = math.hypot(getattr(result, f"{name}_err"), getattr(reference, f"{name}_err"))
        assert (
            abs(getattr(result, name) - getattr(reference, name)) < 4 * error < 0.3 * getattr(reference, name)
        )


def test_a_gas_that_cools_under_drag_starts_at_once_and_is_never_stationary(run):
    result = run(0, drag=0.01, engine="dsmc")
    assert result.transient == 0 and not result.stationary and "drag" in result.cautions["cut-short"]


@pytest.mark.parametrize("heating", [0, 1e-7])
def test_without_shear_the_stress_is_the_pressure_in_the_users_units(run, heating):
    result = run(heating, radius=1.5e-3, mass=4e-5, nu=0.3, n=500, collisions=40, engine="dsmc")
    assert result.pressure == pytest.approx(result.Z * result.gas.number_density * result.T_tr)
    assert np.trace(result.stress) / 2 == pytest.approx(result.pressure)
    assert abs(result.stress[0, 1]) < 4 * result.stress_err[0, 1] < 0.15 * result.pressure
    assert abs(result.mean_spin) < 4 * result.mean_spin_err
    ideal = result.gas.number_density * result.series["T_tr_series"]
    assert (result.series["pressure_series"] / ideal).mean() == pytest.approx(result.Z, rel=0.02)


@pytest.mark.parametrize("engine", ["edmd", "dsmc"])
def test_a_sheared_run_gives_its_stress_and_spin_and_no_warning(run, engine):
    result = run(**CONTACT, shear_rate=-30, radius=1.5e-3, mass=4e-5, nu=0.2, n=400, engine=engine)
    theory = steady_state(result.gas, shear_rate=-30)
    assert result.stress == pytest.approx(np.array(theory.stress), rel=0.08 if engine == "edmd" else 0.04)
    assert result.mean_spin == pytest.approx(15, abs=4 * result.mean_spin_err) and result.mean_spin_err < 1.5
    assert not result.warnings


@pytest.mark.parametrize("heating", [0, [1, 2]])
def test_the_species_temperatures_have_the_gas_s_as_their_mean(heating):
    result = simulate(BINARY, heating, engine="dsmc", n=2000, collisions=100 if heating else 10, T_tr=1)
    for name in ("T_tr", "T_rot"):
        assert getattr(result, f"species_{name}") @ BINARY.share == pytest.approx(getattr(result, name))
        assert result.series[f"species_{name}_series"] @ BINARY.share == pytest.approx(
            result.series[f"{name}_series"]
        )
    assert result.species_T_tr[1] > result.species_T_tr[0] + 4 * result.species_T_tr_err.sum()
    assert not hasattr(simulate(Gas(**CONTACT), engine="dsmc", collisions=1), "species_T_tr")


@pytest.mark.parametrize(
    ("gas", "driving"),
    [
        (
            Mixture([[0.9, 0.8], [0.8, 0.7]], math.inf, 0.4, dim=3, radius=[1, 0.7], mass=[2, 1]),
            {"heating": [1, 2]},
        ),
        (Mixture(**CONTACT, radius=[2]), {"shear_rate": 1, "drag": [0.01]}),
        (Gas(0.9, 0.3, law="spring-dashpot:stiffness=1"), {}),
    ],
)
def test_every_system_is_stored_and_started_from(same, tmp_path, gas, driving):
    result = simulate(gas, **driving, n=150, collisions=10, out=tmp_path / "run.nc")
    stored = load(tmp_path / "run.nc")
    assert same(stored, result) and same(stored.extend(5), result.extend(5))
    frames = []
    simulate(gas, **driving, start=stored, transient=0, collisions=1, callback=frames.append)
    assert frames[0].to_pandas().to_numpy() == pytest.approx(
        result.particles.to_pandas().to_numpy(), rel=1e-7
    )


@pytest.mark.parametrize("kind", ["uniform", "layering", "strings", "banding", "clumping", "segregation"])
def test_each_structure_is_found_where_it_is_and_not_in_a_uniform_gas(kind):
    discs = Mixture(**CONTACT, nu=0.2, radius=[0.5, 1], mass=[1, 8], share=[3, 1])
    settings, rng = Settings(System.of(discs, shear_rate=1), n=4000, T_tr=50), np.random.default_rng(0)
    x, species = rng.random((4000, 2)), np.repeat([0, 1], settings.counts)
    v = rng.normal(size=(4000, 2)) / np.sqrt(settings.masses[species, None])
    if kind in ("layering", "strings"):
        waves = 2 * math.pi * (1 if kind == "layering" else round(settings.box))
        x[:, 1] += 0.35 * np.sin(waves * x[:, 1]) / waves
    elif kind == "banding":
        v[:, 0] += (
            0.4 * settings.reduced.shear_rate * settings.box / (2 * math.pi) * np.sin(2 * math.pi * x[:, 1])
        )
    elif kind == "clumping":
        x[:, 0] += 0.5 * np.sin(4 * math.pi * x[:, 0]) / (4 * math.pi)
    elif kind == "segregation":
        species = species[np.argsort(np.argsort(x[:, 0] + 2 * rng.random(4000)))]
    found = Structure(Instant(x * settings.box, v, v[:, :1], np.arange(4000), species), settings)
    limits = {"layering": LAYERED, "banding": BANDED, "clumping": CLUMPED, "segregation": SEGREGATED}
    over = [name for name, limit in limits.items() if getattr(found, name)() > limit]
    assert over[:1] == {"uniform": [], "strings": ["layering"]}.get(kind, [kind])


def test_species_that_lie_apart_are_warned_of():
    gas, rng = Mixture(**CONTACT, nu=0.3, dim=3, radius=0.5, mass=[1, 2]), np.random.default_rng(0)
    before = simulate(gas, n=1000, collisions=5)
    x = before.particles.positions
    apart = Particles(x, rng.normal(size=x.shape), species=np.argsort(np.argsort(x[:, 0])) // 500)
    assert "segregation" not in before.cautions
    assert "segregated" in simulate(gas, start=apart, transient=0, collisions=5).cautions["segregation"]


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize(
    ("r", "mu", "rtm", "tolerance"),
    [(1, 0, -1, 1e-9), (0.8, 0, -1, 1e-9), (0.9, math.inf, 0.4, 0.02), (0.9, 0.3, 0.4, 0.1)],
)
def test_the_viscosity_behind_the_long_waves_is_the_theorys(dim, r, mu, rtm, tolerance):
    gas = Gas(r, mu, rtm, dim=dim, nu=0.35, radius=0.5)
    settings, theory = Settings(System.of(gas, 0)), transport(gas)
    R = steady_state(gas).R if mu else 0.0
    excess, rt = theory.pressure / gas.number_density - 1, mean_tangential_restitution(gas, R)
    ours = viscosity(settings, settings.frequency, excess, rt, R) * gas.number_density
    assert ours == pytest.approx(theory.shear_viscosity, rel=tolerance)
