import itertools
import signal

import numpy as np
import pytest

ENGINES = ["edmd", "dsmc"]
SPHERES = {"dim": 3, "nu": 0.3, "r": 0.9, "mu": 0.1, "radius": 0.5, "shear_rate": 1.0}
DISKS = {"dim": 2, "nu": 0.4, "r": 0.9, "mu": 0.3, "radius": 0.5, "shear_rate": 1.0}


@pytest.mark.parametrize(
    ("case", "expected", "normal"),
    [
        (SPHERES, [0.5517, 0.1330, 2.267, 0.4488], [0.075, 0.096]),
        (DISKS, [1.659, 0.3318, 4.794, 0.4356], [0.122]),
    ],
)
def test_sheared_dsmc_meets_an_independent_monte_carlo(run, case, expected, normal):
    result = run(**case, engine="dsmc", n=5000, collisions=1000)
    stress, p = np.array(result.stress), result.pressure
    measured = [result.T_tr, result.R, p / result.gas.number_density, -stress[0, 1] / p]
    assert measured == pytest.approx(expected, rel=0.01)
    assert -np.diff(stress.diagonal()) / p == pytest.approx(normal, abs=0.008)
    assert result.mean_spin == pytest.approx(-0.5, abs=0.02)


@pytest.mark.parametrize(
    ("case", "n", "expected", "noise"),
    [
        (SPHERES, 1372, [0.559, 0.082, 2.35], [0.004, 0.001, 0.05]),
        (DISKS, 1024, [1.89, 0.893, 5.2], [0.01, 0.006, 0.1]),
    ],
)
def test_the_sheared_event_driven_gas_meets_lammps(run, case, n, expected, noise):
    result = run(**case, rtm=1, n=n, collisions=1000)
    measured = np.array([result.T_tr, result.T_rot, result.pressure / result.gas.number_density])
    assert (abs(measured - expected) < 0.03 * measured + noise).all(), measured


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    "case", [SPHERES, DISKS | {"nu": 0.05, "shear_rate": -3.0}], ids=["spheres", "disks"]
)
def test_the_work_of_the_shear_stress_is_the_collisional_loss(run, engine, case):
    """The loss is that of the laboratory's energy, and knows nothing of the stress."""
    result = run(**case, engine=engine, n=1000, collisions=1000)
    gas, settings, rows = result.gas, result._settings, result._simulation.filled_rows
    fall = (gas.dim * rows["loss"] + gas.spin_components * rows["spin_loss"]).sum() / rows["duration"].sum()
    loss = gas.number_density * fall / 2 * settings.temperature_unit / settings.time_unit
    assert -case["shear_rate"] * result.stress[0][1] == pytest.approx(loss, rel=0.004)


@pytest.mark.parametrize("engine", ENGINES)
def test_an_unsheared_gas_has_an_isotropic_stress_and_no_mean_spin(run, engine):
    result = run(engine=engine, dim=3, nu=0.3, n=500, collisions=200)
    assert result.pressure == pytest.approx(result.gas.number_density * result.T_tr * result.Z)
    assert np.array(result.stress) == pytest.approx(result.pressure * np.eye(3), abs=0.02 * result.pressure)
    assert abs(result.mean_spin) < 4 * result.mean_spin_err


@pytest.mark.parametrize("engine", ENGINES)
def test_a_sheared_run_is_not_changed_by_a_callback_or_by_a_resume(
    run, same, interruptible, tmp_path, engine
):
    options, tilts = (
        DISKS | {"heating": 0.5, "engine": engine, "n": 300, "collisions": 2500, "transient": 5},
        [],
    )
    whole = run(**options)
    assert same(whole, run(**options, callback=lambda particles: tilts.append(particles.tilt), every=100))
    assert len(tilts) > 20

    calls = itertools.count()

    def interrupt(_):
        if next(calls) == 3:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        run(**options, out=tmp_path / "run.nc", callback=interrupt)
    assert same(whole, run(**options, out=tmp_path / "run.nc", resume=True))


def test_spins_that_are_given_no_temperature_start_at_rest_and_catch_up_with_the_flow(run):
    data = run(**DISKS, engine="dsmc", n=5000, T_rot=0, transient=0, collisions=50).dataset
    assert (data.T_rot_series[0], data.mean_spin_series[0]) == pytest.approx((0, 0), abs=1e-12)
    assert data.mean_spin_series[-20:].mean() == pytest.approx(-0.5, abs=0.08)
