"""Particles out of a run and into one, callbacks, dumps and extensions."""

import math
import pickle

import numpy as np
import pytest

from roughgas import InputError, Particles, load, read_temperatures

SMALL = {"n": 150, "collisions": 20}
SI = {"radius": 1.5e-3, "mass": 4e-5}


def temperatures(particles, q=0.4, shear_rate=0.0):
    (n, dim), mass = particles.velocities.shape, particles.mass[:, None]
    v, omega = particles.velocities.copy(), particles.spins.reshape(n, -1).copy()
    if shear_rate:
        v[:, 0] -= shear_rate * particles.positions[:, 1]
        omega[:, -1] -= np.average(omega[:, -1], weights=particles.mass * particles.radius**2)
    return (mass * v**2).sum() / (dim * (n - 1)), q * (mass * (particles.radius[:, None] * omega) ** 2).mean()


@pytest.mark.parametrize(
    "options", [{"heating": 1e-7}, {"heating": 0, "T_tr": 1e-8, "dim": 3}, {"engine": "dsmc"}]
)
def test_the_particles_are_the_last_state_in_the_users_units(run, options):
    result = run(**SI, **SMALL, **options)
    particles, series = result.particles, result.series
    last = series["T_tr_series"][-1], series["T_rot_series"][-1]
    assert temperatures(particles) == pytest.approx(last, rel=1e-9, abs=0)
    assert particles.time == pytest.approx(series["time"][-1]) and particles.ids.tolist() == list(range(150))
    assert 150 / particles.box**result.gas.dim == pytest.approx(result.gas.number_density)
    assert (particles.positions is None) == ("engine" in options) == ("x" not in particles.to_pandas())


def test_the_dump_of_a_driven_run_has_the_runs_temperature(run, tmp_path):
    """The bottom of this sawtooth lies 16% lower."""
    result = run(r=0.7, kicks=1, n=5000, collisions=10, transient=20, dump=tmp_path / "last.dump")
    assert read_temperatures(tmp_path / "last.dump", dim=2).T_tr[-1] == pytest.approx(result.T_tr, rel=0.05)


def test_a_callback_follows_lasting_ids_and_changes_nothing(run, same):
    frames, options = [], {"n": 400, "collisions": 10, "nu": 0.3}

    def spoil(particles):
        frames.append(pickle.loads(pickle.dumps(particles)))
        particles.velocities[:] = particles.positions[:] = 0

    watched = run(**options, callback=spoil, every=0.5)
    assert same(watched, run(**options))
    assert [frame.collisions for frame in frames] == pytest.approx(np.arange(21) / 2, abs=0.35)
    assert frames[0].time == 0 and frames[-1].to_pandas().equals(watched.particles.to_pandas())
    steps = np.diff([frame.positions for frame in frames], axis=0) / frames[0].box
    assert abs(steps - steps.round()).max() < 0.15  # a particle of another id would be anywhere


@pytest.mark.parametrize(
    "options", [{}, {"dim": 3, "heating": 0}, {"shear_rate": 3}, {"shear_rate": -3, "dim": 3}]
)
def test_a_film_is_read_back_with_the_runs_temperatures(run, tmp_path, options):
    path, frames, rate = tmp_path / "film.dump", [], options.get("shear_rate", 0)
    run(**SI, n=300, collisions=8, **options, dump=path, every=2, callback=frames.append)
    data = read_temperatures(path, dim=options.get("dim", 2), **({"shear_rate": rate} if rate else {}))
    expected = np.array([temperatures(frame, shear_rate=rate) for frame in frames]).T
    assert len(frames) == 5 and data.time == pytest.approx([frame.time for frame in frames])
    assert np.array([data.T_tr, data.T_rot]) == pytest.approx(expected, rel=0.01, abs=0)
    assert ("xy xz yz" in path.read_text()) == bool(rate)


@pytest.mark.parametrize("options", [{"heating": 0}, {"heating": 0, "dim": 3}, {"shear_rate": 40}])
def test_a_run_starts_from_the_particles_of_another(run, options):
    before, frames = run(**SI, **SMALL, **options).particles, []
    run(**SI, **options, start=before, transient=0, collisions=2, callback=frames.append)
    assert frames[0].to_pandas().to_numpy() == pytest.approx(before.to_pandas().to_numpy(), rel=1e-7)


def test_two_of_the_users_particles_collide_as_the_rule_says(run):
    start = Particles([[2, 5], [8, 5]], [[1, 0], [-1, 0]], ids=[7, 3], box=10)
    after = run(0, r=0.5, nu=2 * math.pi / 100, start=start, collisions=1).particles
    assert after.ids.tolist() == [3, 7] and after.time == pytest.approx(2)
    assert after.positions == pytest.approx(np.array([[6, 5], [4, 5]]))
    assert after.velocities == pytest.approx(np.array([[0.5, 0], [-0.5, 0]]))


@pytest.mark.parametrize(
    ("changes", "options", "words"),
    [
        ({"positions": [[2, 5], [3.9, 5]]}, {}, "overlap, such as ids 0 and 1 by 5%"),
        ({"positions": [[5, 0.5], [5, 9]]}, {}, "overlap"),
        ({"positions": [[2, 5], [2, 5]]}, {}, "overlap"),
        ({"positions": [[1, 0.5], [4, 9]], "tilt": 3}, {"shear_rate": 1}, "overlap"),
        ({"tilt": 3}, {}, "needs a shear_rate"),
        ({"positions": [[2, 5], [28, 5]]}, {}, "spans 26"),
        ({"box": 20}, {}, r"set nu to 0\.01570796"),
        ({"positions": None}, {}, "no positions"),
        ({"positions": [[2, 5], [math.nan, 5]]}, {}, "positions = nan"),
        ({"spins": [1, 2, 3]}, {}, "spins has the shape"),
        ({"velocities": [[1, 0], [1, 0]]}, {}, "at rest"),
        ({"ids": [1, 1]}, {}, "more than once"),
        ({"species": [0, 1]}, {}, "species 1"),
        ({}, {"n": 3}, "2 particles in 2D, but n = 3"),
        ({}, {"dim": 3}, "dim = 3"),
        ({}, {"T_tr": 3}, "beside start"),
        ({}, {"replicas": 2}, "all be the same"),
    ],
)
def test_a_start_that_cannot_be_run_is_refused_by_name(run, changes, options, words):
    given = {"positions": [[2, 5], [8, 5]], "velocities": [[1, 0], [-1, 0]]} | changes
    with pytest.raises(InputError, match=words):
        run(0, nu=2 * math.pi / 100, start=Particles(**given), **options)


@pytest.mark.parametrize("heating", [0, 1])
def test_an_extended_run_keeps_what_it_had_and_measures_on(run, same, tmp_path, heating):
    path = tmp_path / "run.nc"
    first = run(heating, engine="dsmc", n=500, collisions=300, out=path)
    summary, longer = first.summary(), first.extend(600)
    assert first.summary() == summary and first.particles.collisions == pytest.approx(300, rel=0.01)
    assert longer.collisions == pytest.approx(3 * first.collisions, rel=0.002) and longer.stationary
    assert 0.35 < longer.R_err / first.R_err < 0.85 and 950 < len(longer.series["time"]) < 1005
    early = longer.series["time"] <= first.series["time"][-1]
    assert np.isin(longer.series["T_tr_series"][early], first.series["T_tr_series"]).all()
    assert same(run(heating, out=path, resume=True, collisions=900), longer) and same(load(path), longer)


def test_a_run_turns_into_tables_and_pickles(run, same):
    result = run(**SMALL)
    table, data = result.to_pandas(), result.to_xarray()
    assert table["stress_xy"].tolist() == data.stress_series[:, 0, 1].values.tolist()
    assert table["T_tr"].tolist() == result.arrays["T_tr_series"].tolist()
    assert same(pickle.loads(pickle.dumps(result)), result) and len(repr(result)) < 120
