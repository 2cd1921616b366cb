import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest
import xarray

from roughgas.numeric import InputError, ValidityWarning
from roughgas.sim import load
from roughgas.sim.files.storage import atomic_write, read, seal
from roughgas.sim.stages import Simulation

SMALL = {"n": 150, "collisions": 60}


def same(a, b):
    particles = zip(a._simulation.particles, b._simulation.particles, strict=True)
    results = a.dataset.drop_vars("seconds").identical(b.dataset.drop_vars("seconds"))
    return results and all(x.tobytes() == y.tobytes() for x, y in particles)


def test_a_stored_run_is_plain_netcdf_and_loads_as_it_was(run, tmp_path):
    path = tmp_path / "new" / "run.nc"
    result = run(out=path, mu=np.inf, seed=2**70, **SMALL)
    with xarray.open_dataset(path, engine="h5netcdf") as data:
        assert data.T_tr == result.T_tr and data.T_tr_series.dims == ("time",)
        assert (data.attrs["format_version"], data.attrs["mu"], int(data.attrs["seed"])) == (1, np.inf, 2**70)
        assert data.attrs["version"] and data.attrs["finished"] == 1
    stored = load(path)
    assert stored.summary() == result.summary() and stored.gas == result.gas and same(stored, result)
    assert [file.name for file in path.parent.iterdir()] == ["run.nc"]


def test_format_version_1_still_loads_and_resumes(run, tmp_path):
    path = shutil.copy(Path(__file__).with_name("format-1.nc"), tmp_path)
    with pytest.warns(ValidityWarning):
        stored = load(path)
    assert stored.gas.r == 0.95 and 0 < stored.collisions < 400_000
    resumed = run(n=8, collisions=100_000, out=path, resume=True)
    assert resumed.collisions >= 400_000
    assert resumed.T_tr == pytest.approx(stored.T_tr, abs=4 * stored.T_tr_err)


@pytest.mark.parametrize(
    "options", [{}, {"engine": "dsmc", "collisions": 2500}, {"dim": 3, "heating": 0, "r": 0.99, "mu": np.inf}]
)
def test_a_run_interrupted_after_every_step_equals_an_unbroken_one(run, tmp_path, monkeypatch, options):
    options = {"n": 500, "collisions": 1200} | options
    unbroken, step = run(**options), Simulation.step
    monkeypatch.setattr(Simulation, "step", lambda self: (step(self), signal.raise_signal(signal.SIGINT)))
    path, stages = tmp_path / "run.nc", []
    while not stages or stages[-1] != "done":
        with pytest.raises(KeyboardInterrupt):
            run(out=path, resume=True, **options)
        stages.append(read(path)[0].progress.stage)
    assert "transient" in stages and stages.count("measure") > 1
    assert same(run(out=path, resume=True, **options), unbroken)


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
def test_a_killed_run_is_readable_and_resumes_bit_for_bit(run, tmp_path, number):
    options, path = {"engine": "dsmc", "n": 1000, "collisions": 12_000}, tmp_path / "run.nc"
    unbroken = run(**options)
    script = f"""
from roughgas.numeric import Gas
from roughgas.sim import api as running
from roughgas.sim import stages as simulation
import time
step, running.CHECKPOINT_SECONDS = simulation.Simulation.step, 0
def slow(self):
    step(self)
    if self.progress.stage == "measure" and self.clock["count"] > 1e6:
        print(flush=True), time.sleep(0.5)
simulation.Simulation.step = slow
running.simulate(Gas(0.95, 0.5, 0.4), out={str(path)!r}, **{options})
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        time.sleep(0.1)
        process.send_signal(number)
        assert process.wait() == -number
    assert read(path)[0].progress.stage != "done"
    if number == signal.SIGTERM:
        with pytest.warns(ValidityWarning, match="unfinished"):
            assert 1e6 < load(path).collisions < unbroken.collisions
    assert same(run(out=path, resume=True, **options), unbroken)


def test_a_stored_run_is_neither_overwritten_nor_resumed_with_other_settings(run, tmp_path):
    path = tmp_path / "run.nc"
    run(out=path, **SMALL)
    content = path.read_bytes()
    with pytest.raises(InputError, match="exists"):
        run(out=path, **SMALL)
    with pytest.raises(InputError, match=r"mu = 0\.5, not 0\.2"):
        run(out=path, resume=True, mu=0.2, **SMALL)
    assert path.read_bytes() == content


@pytest.mark.parametrize("kind", ["empty", "truncated", "damaged", "text", "netcdf", "newer"])
def test_a_bad_file_is_named_as_such_and_left_alone(run, tmp_path, kind):
    path = tmp_path / "run.nc"
    result = run(out=path, **SMALL)
    content, words = bytearray(path.read_bytes()), kind
    if kind in ("netcdf", "newer"):
        attrs = {"format": "roughgas run", "format_version": 2} if kind == "newer" else {}
        xarray.Dataset({"T_tr": 1.0}, attrs=attrs).to_netcdf(path, engine="h5netcdf")
        if attrs:
            seal(path)
        content, words = path.read_bytes(), "upgrade" if attrs else "not a roughgas run"
    elif kind == "damaged":
        content[content.index(result._simulation.particles.motion[70].tobytes())] ^= 1
    elif kind == "text":
        content, words = b"time,T_tr\n0,1\n", "not a roughgas run"
    else:
        content = content[: len(content) // 2 * (kind == "truncated")]
    path.write_bytes(content)
    for attempt in (lambda: load(path), lambda: run(out=path, resume=True, **SMALL)):
        with pytest.raises(InputError, match=f"run.nc .*{words}"):
            attempt()
    assert path.read_bytes() == content


def test_no_damage_to_a_stored_run_goes_unnoticed(run, cli, tmp_path):
    path, rng = tmp_path / "run.nc", np.random.default_rng(0)
    run(out=path, **SMALL)
    good = path.read_bytes()
    for trial in range(300):
        at = int(rng.choice([rng.integers(len(good)), rng.integers(64), len(good) - 1 - rng.integers(64)]))
        flipped, zeroed = bytes([good[at] ^ 1 << rng.integers(8)]), bytes(len(good[at : at + 512]))
        content = good[:at] + [b"", flipped + good[at + 1 :], zeroed + good[at + 512 :]][trial % 3]
        if content == good:  # zeros over zeros
            continue
        path.write_bytes(content)
        with pytest.raises(InputError, match=r"truncated|damaged|empty|not a roughgas run"):
            load(path)
        if trial < 30:
            outcome = cli("compare", path)
            assert (outcome.status, outcome.err.count("\n")) == (2, 1)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "kept"
    path.write_text("old")
    with pytest.raises(OSError, match="disk full"), atomic_write(path) as temporary:
        temporary.write_text("half")
        raise OSError("disk full")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("kept", "old")]


def test_a_simulation_runs_outside_the_main_thread(run):
    results = []
    thread = threading.Thread(target=lambda: results.append(run(engine="dsmc", **SMALL)))
    thread.start()
    thread.join()
    assert same(results[0], run(engine="dsmc", **SMALL))


@pytest.mark.parametrize("dim", [2, 3])
def test_a_dump_holds_the_last_state_in_the_users_units(run, tmp_path, dim):
    path = tmp_path / "last.dump"
    result = run(0, dim=dim, radius=1.5e-3, mass=4e-5, T_tr=1e-8, **SMALL)
    result.write_dump(path)
    lines = path.read_text().splitlines()
    assert lines[10] == "ITEM: ATOMS id type x y z vx vy vz omegax omegay omegaz radius mass"
    table, side = np.loadtxt(lines[11:]), float(lines[7].split()[1])
    x, v, omega = table[:, 2:5], table[:, 5:8], table[:, 8:11]
    assert 150 / side**dim == pytest.approx(result.gas.number_density)
    assert 4e-5 * (v**2).sum() / (dim * 149) == pytest.approx(result.T_tr, rel=1e-9, abs=0)
    T_rot = 0.4 * 4e-5 * 1.5e-3**2 * (omega**2).sum() / (150 * result.gas.spin_components)
    assert T_rot == pytest.approx(result.T_rot, rel=1e-9, abs=0)
    assert 0 <= x.min() < x.max() <= side
    assert dim == 3 or not (x[:, 2].any() or v[:, 2].any() or omega[:, :2].any())
    with pytest.raises(InputError, match="exists"):
        result.write_dump(path)
