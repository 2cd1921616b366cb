"""Real processes, really killed. Every wait is bounded, and Dask listens on loopback only."""

import json
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from roughgas.numeric import InputError
from roughgas.validation.sweeps.study import sweep

psutil = pytest.importorskip("psutil")
pytestmark = pytest.mark.filterwarnings("ignore::roughgas.numeric.ValidityWarning")
GRID = {"r": "0.8,0.9", "mu": "0.1:0.6:6", "rtm": 0.4, "engine": "dsmc", "n": 1000, "collisions": 500}
POINTS = 12


def wait_for(condition, seconds=180):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def stored(folder):
    return len(list(folder.glob("points/[!.]*.json")))


def ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    return sweep(**GRID, workers=1, out=folder), (folder / "sweep.csv").read_bytes()


@pytest.fixture
def start(tmp_path):
    """Start the command on two workers, and return when it has stored a point."""
    started = []

    def start(**changes):
        flags = [f"--{name}={value}" for name, value in (GRID | changes).items()]
        command = [sys.executable, "-m", "roughgas.cli", "sweep", *flags, "--workers=2", f"--out={tmp_path}"]
        usual = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
        started.append(parent := psutil.Popen([*command, "--json"], stdout=subprocess.PIPE))
        signal.signal(signal.SIGINT, usual)
        wait_for(lambda: stored(tmp_path))
        started.extend(workers := parent.children())
        assert len(workers) == 2
        return parent, workers

    yield start
    for process in started:
        if process.is_running() and not ended(process):
            process.kill()


def test_a_sweep_killed_and_rerun_equals_an_unbroken_one(unbroken, start, tmp_path):
    parent, _ = start()
    parent.kill()
    parent.communicate()
    done = stored(tmp_path)
    assert 0 < done < POINTS
    data = sweep(**GRID, workers=1, out=tmp_path)
    assert (data.reused, data.computed) == (done, POINTS - done)
    assert (tmp_path / "sweep.csv").read_bytes() == unbroken[1]


@pytest.mark.parametrize(("how", "status"), [(signal.SIGKILL, -signal.SIGKILL), (signal.SIGINT, 130)])
def test_a_worker_in_mid_simulation_ends_with_its_parent(unbroken, start, how, status):
    parent, workers = start(r=0.9, mu=0.3, collisions="10,1e8")
    parent.send_signal(how)
    parent.communicate(timeout=60)
    assert parent.returncode == status
    wait_for(lambda: all(map(ended, workers)), seconds=30)


def test_a_killed_worker_loses_nothing(unbroken, start, tmp_path):
    parent, workers = start()
    workers[0].kill()
    assert stored(tmp_path) < POINTS - 1
    assert json.loads(parent.communicate(timeout=180)[0])["computed"] == POINTS
    assert (tmp_path / "sweep.csv").read_bytes() == unbroken[1]


def test_a_script_needs_no_main_guard(unbroken, tmp_path):
    (tmp_path / "study.py").write_text(
        "from roughgas.validation import sweep\n"
        f"print(sweep(**{GRID | {'r': 0.9, 'mu': [0.2, 0.1]}}, workers=2).R.values.tolist())"
    )
    printed = subprocess.check_output([sys.executable, tmp_path / "study.py"], timeout=180)
    assert json.loads(printed) == unbroken[0].R.sel(r=0.9, mu=[0.2, 0.1]).values.tolist()


def test_a_point_whose_worker_always_dies_is_given_up(monkeypatch, tmp_path):
    (tmp_path / "python").write_text("#!/bin/sh\nexit 9\n")
    (tmp_path / "python").chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert all("worker died 3 times" in error for error in sweep(**GRID, workers=2).error.values.flat)


def test_dask_with_a_killed_worker_equals_an_unbroken_sweep(unbroken, tmp_path):
    distributed = pytest.importorskip("distributed")
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "processes": True}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster,
        distributed.Client(cluster) as client,
        ThreadPoolExecutor(1) as background,
    ):
        running = background.submit(sweep, **GRID, scheduler=cluster.scheduler_address, out=tmp_path)
        wait_for(lambda: stored(tmp_path) or running.done())
        psutil.Process(cluster.workers[0].pid).kill()
        assert stored(tmp_path) < POINTS - 1
        assert running.result(timeout=180).equals(unbroken[0])
        assert (tmp_path / "sweep.csv").read_bytes() == unbroken[1]

        assert sweep(**GRID | {"mu": 0.2}, scheduler=client).equals(unbroken[0].sel(mu=0.2))
        assert client.status == "running"


def test_an_address_without_a_scheduler_is_refused(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("roughgas.sim.workers.PATIENCE", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # bound but not listening, so that nobody else can be there
        with pytest.raises(InputError, match="no Dask scheduler answers"):
            sweep(**GRID, scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}")
