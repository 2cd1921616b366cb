import re
import resource
import shutil
import signal
import subprocess
import sys
import threading
import time
import warnings
from pathlib import Path

import h5py
import numpy as np
import pytest
import xarray

from roughgas.numeric import Gas, InputError, ValidityWarning
from roughgas.sim import load, simulate
from roughgas.sim.api import read_run, simulate_all
from roughgas.sim.files.guards import seal_of
from roughgas.sim.files.storage import read
from roughgas.sim.settings import Settings
from roughgas.sim.stages import Simulation

SMALL = {"n": 150, "collisions": 60}
STORED = Path(__file__).with_name("stored")


def stage_of(path):
    return read(path).simulations[0].progress.stage


def reseal(path):
    path.write_bytes(path.read_bytes() + seal_of(path.read_bytes()))


def test_a_stored_run_is_plain_netcdf_and_loads_as_it_was(run, same, tmp_path):
    path = tmp_path / "new" / "run.nc"
    result = run(out=path, mu=np.inf, seed=2**70, **SMALL)
    with xarray.open_dataset(path, engine="h5netcdf") as data:
        assert data.T_tr == result.T_tr and data.T_tr_series.dims == ("time",)
        assert (data.attrs["format_version"], data.attrs["mu"], int(data.attrs["seed"])) == (2, np.inf, 2**70)
        assert data.attrs["version"] and data.attrs["finished"] == 1
    stored = load(path)
    assert stored.summary() == result.summary() and stored.gas == result.gas and same(stored, result)
    assert [file.name for file in path.parent.iterdir()] == ["run.nc"]


@pytest.mark.parametrize("path", sorted(STORED.glob("*.nc")), ids=lambda path: path.stem)
def test_files_of_every_version_and_stage_load_and_resume(cli, tmp_path, path):
    """The name says the version and the stage. Version 1 was written by release 0.1.0."""
    copy, stage = Path(shutil.copy(path, tmp_path)), path.stem.split("-")[1]
    assert stage_of(copy) == stage
    resumed = cli("simulate --resume --json --out", copy).json
    settings = resumed["parameters"]
    assert resumed["collisions"] >= settings["n"] * settings["collisions"] / 2 and stage_of(copy) == "done"
    if stage in ("measure", "done"):
        before, data = read_run(path), xarray.load_dataset(path, engine="h5netcdf")
        assert (before.T_tr, before.R_err, before.collisions) == (data.T_tr, data.R_err, data.collisions)
        rows = len(data.time) - 1
        assert read_run(copy).series["T_rot_series"][:rows] == pytest.approx(data.T_rot_series[:rows].values)
    if stage == "done":
        assert copy.read_bytes() == path.read_bytes()
    else:
        fresh = simulate_all([Settings.from_flat(settings | {"seed": 1})])[0]
        assert resumed["R"] == pytest.approx(fresh.R, abs=4 * (resumed["R_err"] + fresh.R_err))


def test_an_unknown_field_is_a_warning_and_a_missing_one_has_a_default(run, tmp_path):
    path, options = tmp_path / "run.nc", SMALL | {"engine": "dsmc"}
    result = run(out=path, **options)
    with h5py.File(path, "r+") as file:
        file["state"].move("rows.a11", "rows.a99")
    reseal(path)
    with pytest.warns(ValidityWarning, match=r"does not know, and ignores: rows\.a99"):
        assert load(path).summary() == result.summary()
    longer = run(out=path, resume=True, collisions=180)
    assert longer.T_tr == result.extend(120).T_tr
    # The rows without it are left out, where zeros would take a third off the average.
    assert longer.a11 == pytest.approx(np.nanmean(longer.series["a11_series"]), rel=0.05)


@pytest.mark.parametrize(
    "options",
    [{"transient": 20}, {"engine": "dsmc", "collisions": 2500}, {"dim": 3, "heating": 0, "r": 0.99, "mu": 0}],
)
def test_a_run_interrupted_after_every_step_equals_an_unbroken_one(
    run, same, interruptible, tmp_path, monkeypatch, options
):
    options = {"n": 500, "collisions": 1200} | options
    unbroken, step = run(**options), Simulation.step
    monkeypatch.setattr(Simulation, "step", lambda self: (step(self), signal.raise_signal(signal.SIGINT)))
    path, stages = tmp_path / "run.nc", []
    while not stages or stages[-1] != "done":
        with pytest.raises(KeyboardInterrupt):
            run(out=path, resume=True, **options)
        stages.append(stage_of(path))
    assert "transient" in stages and stages.count("measure") > 1
    assert same(run(out=path, resume=True, **options), unbroken)


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
def test_a_killed_run_keeps_its_name_to_itself_and_resumes_bit_for_bit(run, same, tmp_path, number):
    options, path = {"engine": "dsmc", "n": 1000, "collisions": 6000}, tmp_path / "run.nc"
    unbroken = run(**options)
    script = f"""
import signal, sys
from roughgas import Gas, simulate
from roughgas.sim import running, stages
signal.signal(signal.SIGTERM, signal.SIG_DFL)
step, running.CHECKPOINT_SECONDS = stages.Simulation.step, 0
def slow(self):
    step(self)
    if self.progress.stage == "measure" and self.clock["count"] > 1e6:
        print(flush=True), sys.stdin.read()
stages.Simulation.step = slow
simulate(Gas(0.95, 0.5, 0.4), out={str(path)!r}, **{options})
"""
    with subprocess.Popen(
        [sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as process:
        process.stdout.readline()
        with pytest.raises(InputError, match="being written by another run"):
            run(out=path, resume=True, **options)
        process.send_signal(number)
        time.sleep(0.1)
        process.stdin.close()
        assert process.wait() == -number
    assert stage_of(path) != "done"
    if number == signal.SIGTERM:
        with pytest.warns(ValidityWarning, match="unfinished"):
            assert 1e6 < load(path).collisions < unbroken.collisions
    assert same(run(out=path, resume=True, **options), unbroken)


def test_of_two_runs_that_start_with_one_name_the_second_is_refused(run, cli, tmp_path, monkeypatch):
    path, start, second = tmp_path / "run.nc", Simulation.start, []

    def start_another(self, instant=None):
        assert not path.exists() and not second
        second.append(cli("simulate --r 0.5 --mu 0 --out", path))
        start(self, instant)

    monkeypatch.setattr(Simulation, "start", start_another)
    first = run(out=path, **SMALL)
    assert second[0].status == 2 and "another run" in second[0].err
    assert load(path).T_tr == first.T_tr


def test_a_stored_run_is_neither_overwritten_nor_resumed_with_other_settings(run, tmp_path):
    path = tmp_path / "run.nc"
    result = run(out=path, **SMALL)
    content = path.read_bytes()
    for attempt in (
        lambda: run(out=path, **SMALL),
        lambda: result.save(path),
        lambda: result.write_dump(path),
    ):
        with pytest.raises(InputError, match="exists"):
            attempt()
    with pytest.raises(InputError, match=r"mu = 0\.5, not 0\.2"):
        run(out=path, resume=True, mu=0.2, **SMALL)
    with pytest.raises(InputError, match=r"collisions = 60\.0, not 30"):
        run(out=path, resume=True, collisions=30)
    assert path.read_bytes() == content


@pytest.fixture
def full_disk():
    """Call it to let no file grow beyond so many bytes."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    yield lambda size: resource.setrlimit(resource.RLIMIT_FSIZE, (size or before[0], before[1]))
    resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.mark.parametrize(
    ("flags", "size"), [("--out", 1000), ("--out", 120_000), ("--every 1 --dump", 120_000)]
)
def test_on_a_full_disk_the_results_are_printed_and_then_one_line(cli, tmp_path, full_disk, flags, size):
    command = "simulate --r 0.9 --mu 0.3 --rtm 0.4 --n 200 --collisions 200"
    expected = cli(command).out.splitlines()[:5]
    full_disk(size)
    outcome = cli(f"{command} {flags}", tmp_path / "file")
    full_disk(None)
    assert outcome.out.splitlines()[:5] == expected
    assert outcome.status == 2 and re.fullmatch(".* error: .* could not be written: .*\n", outcome.err), (
        outcome.err
    )
    left = [stage_of(file) for file in tmp_path.iterdir()]
    assert left == (["melt"] if (flags, size) == ("--out", 120_000) else [])


def test_on_a_full_disk_the_run_is_returned_and_can_be_saved_later(same, tmp_path, full_disk):
    full_disk(1000)
    with pytest.warns(RuntimeWarning, match="could not be written"):
        result = simulate(Gas(0.9, 0.3, 0.4), engine="dsmc", out=tmp_path / "run.nc", **SMALL)
    full_disk(None)
    result.save(tmp_path / "run.nc")
    assert same(load(tmp_path / "run.nc"), result)


def test_a_tilde_is_the_home_folder(run, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)
    result = run(out="~/run.nc", dump="~/last.dump", **SMALL)
    assert load("~/run.nc").T_tr == run(out="~/run.nc", resume=True).T_tr == result.T_tr
    assert sorted(file.name for file in tmp_path.rglob("*")) == ["home", "last.dump", "run.nc"]


@pytest.mark.parametrize("name", ["v1-done-edmd-2d.nc", None])
def test_a_run_that_h5py_has_opened_for_writing_loads_with_a_warning(run, tmp_path, name):
    path = tmp_path / "run.nc"
    shutil.copy(STORED / name, path) if name else run(out=path, **SMALL)
    before = read_run(path).T_tr
    with h5py.File(path, "r+") as file:
        file.attrs["note"] = "the third of May"
    with pytest.warns(ValidityWarning, match="lost its checksum"):
        assert read_run(path).T_tr == before


@pytest.mark.parametrize("kind", ["empty", "truncated", "damaged", "text", "netcdf", "newer", "rewritten"])
def test_a_bad_file_is_named_as_such_and_left_alone(run, tmp_path, kind):
    path = tmp_path / "run.nc"
    result = run(out=path, engine="dsmc", **SMALL)
    content, words = bytearray(path.read_bytes()), kind
    if kind in ("netcdf", "newer", "rewritten"):
        attrs = {"format": "roughgas run", "format_version": 99} if kind == "newer" else {}
        data = result.dataset if kind == "rewritten" else xarray.Dataset({"T_tr": 1.0}, attrs=attrs)
        data.to_netcdf(path, engine="h5netcdf")
        content, words = (
            path.read_bytes(),
            {"newer": "upgrade", "netcdf": "not a roughgas run"}.get(kind, kind),
        )
    elif kind == "damaged":
        content[content.index(result._simulation.particles.motion["v"][70].tobytes())] ^= 1
    elif kind == "text":
        content, words = b"time,T_tr\n0,1\n", "not a roughgas run"
    else:
        content = content[: len(content) // 2 * (kind == "truncated")]
    path.write_bytes(content)
    for attempt in (lambda: load(path), lambda: run(out=path, resume=True)):
        with pytest.raises(InputError, match=f"run.nc .*{words}"), warnings.catch_warnings(action="ignore"):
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
        if content in (good, good[:-48]):  # zeros over zeros, or all but the checksum
            continue
        path.write_bytes(content)
        with pytest.raises(InputError, match=r"truncated|damaged|empty|not a roughgas run"):
            load(path)
        if trial < 12:
            outcome = cli("compare", path)
            assert (outcome.status, outcome.err.count("\n")) == (2, 1)


def test_a_simulation_runs_outside_the_main_thread(run, same, tmp_path):
    results = []
    thread = threading.Thread(
        target=lambda: results.append(run(engine="dsmc", out=tmp_path / "run.nc", **SMALL))
    )
    thread.start()
    thread.join()
    assert same(results[0], run(engine="dsmc", **SMALL))
