import math

import numpy as np
import pytest

from roughgas.numeric import steady_state

ENGINES = ["edmd", "dsmc"]


def test_dsmc_meets_an_independent_simulator(run):
    result = run(engine="dsmc", n=10_000, collisions=1000)
    theory = steady_state(result.gas)
    measured = [result.T_tr / theory.T_tr, result.R / theory.R, result.a20, result.a11, result.a02]
    assert measured == pytest.approx([1.003, 0.963, -0.018, 0.118, 0.030], abs=0.004)


def test_the_event_driven_engine_meets_an_independent_simulator(run):
    result = run(nu=0.0866, n=11025, collisions=300)
    theory = steady_state(result.gas)
    assert [result.T_tr / theory.T_tr, result.R / theory.R] == pytest.approx([1.024, 0.949], rel=0.015)


@pytest.mark.parametrize("dim", [2, 3])
def test_a_dilute_event_driven_gas_is_dsmc(run, dim):
    ours, theirs = (run(engine=engine, r=0.9, dim=dim, nu=0.01, n=1500, collisions=300) for engine in ENGINES)
    for name in ("T_tr", "R", "Z", "a20", "a11", "a02", "a00", "sliding_share", "mean_rt", "collision_rate"):
        error = math.hypot(getattr(ours, f"{name}_err"), getattr(theirs, f"{name}_err"))
        assert getattr(ours, name) == pytest.approx(getattr(theirs, name), abs=4 * error), name


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("dim", [2, 3])
def test_equilibrium_has_equipartition_maxwellians_and_uniform_impact_parameters(run, engine, dim):
    result = run(0, r=1, mu=math.inf, rtm=1, engine=engine, dim=dim, n=200, collisions=3000)
    assert pytest.approx(1, abs=4 * result.R_err + 1 / 200) == result.R
    for name in ("a20", "a11", "a02", "a00"):
        assert abs(getattr(result, name)) <= 4 * getattr(result, f"{name}_err") < 0.02, name
    data = result.dataset
    gaussian = np.exp(-(data.velocity.values**2) / 2) / math.sqrt(2 * math.pi)
    assert data.velocity_density.values == pytest.approx(gaussian, abs=0.007)
    assert data.spin_density.values == pytest.approx(gaussian, abs=0.007)
    gamma = data.gamma.values
    uniform = -np.cos(gamma) if dim == 2 else -np.sin(2 * gamma)
    assert abs((data.gamma12_density - uniform) / data.gamma12_density_err).max() < 5
    if dim == 2:  # the paper's P(gamma) is exact here
        assert data.gamma_density.values == pytest.approx(
            3.5 * uniform / (1 + 2.5 * uniform**2) ** 1.5, abs=0.04
        )


@pytest.mark.parametrize("dim", [2, 3])
def test_dsmc_collides_at_the_enskog_rate_of_the_given_contact_value(run, dim):
    result = run(0, r=1, mu=0, engine="dsmc", dim=dim, contact=1.7, radius=0.3, mass=2, T_tr=5, n=4000)
    cross_section = 4 * 0.3 if dim == 2 else 4 * math.pi * 0.3**2
    speed = math.sqrt(5 / 2) * (math.sqrt(math.pi) if dim == 2 else 4 / math.sqrt(math.pi))
    assert result.collision_rate == pytest.approx(
        result.gas.number_density * cross_section * speed * 1.7, rel=0.004
    )
    assert pytest.approx(1 + 2 ** (dim - 1) * 0.1 * 1.7, rel=0.002) == result.Z


def test_the_cumulants_are_those_of_their_definitions(run):
    result = run(0, r=0.8, engine="dsmc", dim=3, n=20_000, collisions=5, transient=0)
    simulation = result._simulation
    v, w = simulation.particles.motion["v"], simulation.particles.body["w"]
    w += 0.5 * v
    simulation._begin("measure", 1)
    v2, w2, both = (v * v).sum(1), (w * w).sum(1), (v * w).sum(1) ** 2
    expected = {
        "a20": 0.6 * (v2**2).mean() / v2.mean() ** 2 - 1,
        "a02": 0.6 * (w2**2).mean() / w2.mean() ** 2 - 1,
        "a11": (v2 * w2).mean() / (v2.mean() * w2.mean()) - 1,
        "a00": 1.2 * (both - v2 * w2 / 3).mean() / (v2.mean() * w2.mean()),
    }
    assert expected["a00"] > 0.1
    simulation.step()
    assert {name: simulation.rows[0][name] for name in expected} == pytest.approx(expected, abs=1e-4)


def test_averages_are_true_ones_over_the_sawtooth_of_the_kicks(run):
    """Here T_tr jumps by a third at each of the rare kicks, which would add 0.01 to a naive a20."""
    rare, frequent = (run(r=0.8, engine="dsmc", n=20_000, collisions=400, kicks=kicks) for kicks in (1, 8))
    assert rare.T_tr == pytest.approx(frequent.T_tr, rel=0.004)
    assert rare.a20 == pytest.approx(frequent.a20, abs=0.003)
    assert rare.dataset.T_tr_series.mean() == pytest.approx(rare.T_tr, rel=0.02)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("dim", [2, 3])
def test_the_kicks_heat_at_the_given_rate_and_add_no_momentum(run, engine, dim):
    result = run(0.5, r=1 - 1e-9, mu=0, engine=engine, dim=dim, n=20_000, collisions=20, T_tr=2, transient=0)
    data = result.dataset
    assert (data.time[0], data.T_tr_series[0]) == pytest.approx((0, 2))
    assert data.T_tr_series[-1] > 5
    assert data.T_tr_series.values == pytest.approx(2 + 0.5 * data.time.values, rel=0.03)
    assert abs(result._simulation.particles.motion["v"].mean(axis=0)).max() < 1e-13


@pytest.mark.parametrize("engine", ENGINES)
def test_a_smooth_gas_cools_by_haffs_law(run, engine):
    result = run(0, r=0.9, mu=0, engine=engine, nu=0.02, dim=3, n=3000, collisions=50, T_tr=3, transient=0)
    frequency = 16 * result.gas.number_density * result.gas.contact_value * math.sqrt(math.pi * 3)
    haff = 3 / (1 + (1 - 0.9**2) / 6 * frequency * result.dataset.time.values) ** 2
    assert result.dataset.T_tr_series.values == pytest.approx(haff, rel=0.05)
    assert result.T_tr == pytest.approx(haff[-1], rel=0.05) and result.T_tr < 0.2
    assert result.cooling_rate == pytest.approx((1 - 0.9**2) / 6, rel=0.02)


def test_the_cooling_state_outlasts_the_range_of_floating_point_numbers(run, warned):
    brief, long = (run(0, r=0.7, mu=math.inf, engine="dsmc", n=500, collisions=c) for c in (500, 5000))
    assert pytest.approx(brief.R, abs=4 * brief.R_err) == long.R
    assert long.stationary and long.T_tr == 0 and warned(long, "decades")
    assert all(np.isfinite(values).all() for values in long.dataset.variables.values())


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("heating", [0, 1])
def test_si_units_give_the_same_run_as_reduced_ones(run, engine, heating):
    """The scales are powers of two near 1.5 mm, 40 mg and 1e-8 J, so not even round-off tells them apart."""
    radius, mass, T = 2.0**-9, 2.0**-14, 2.0**-26
    time = radius * math.sqrt(mass / T)
    reduced = run(heating, engine=engine, n=200, collisions=50, T_tr=1)
    si = run(heating * T / time, engine=engine, n=200, collisions=50, T_tr=T, radius=radius, mass=mass)
    scaled = [
        si.T_tr / T,
        si.T_rot_err / T,
        si.collision_rate * time,
        si.Z,
        si.dataset.time.values[-1] / time,
    ]
    expected = [
        reduced.T_tr,
        reduced.T_rot_err,
        reduced.collision_rate,
        reduced.Z,
        reduced.dataset.time.values[-1],
    ]
    assert scaled == pytest.approx(expected, rel=1e-9)


def test_the_default_start_has_no_preferred_unit(run):
    result = run(1e-8, engine="dsmc", radius=1.5e-3, mass=4e-5)
    assert result.T_tr / steady_state(result.gas, 1e-8).T_tr == pytest.approx(1.003, abs=0.015)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_seed_fixes_the_run(run, engine):
    first, again, other = (run(engine=engine, n=100, collisions=20, seed=seed) for seed in (7, 7, 8))
    assert first.dataset.drop_vars("seconds").identical(again.dataset.drop_vars("seconds"))
    assert first.T_tr != other.T_tr
