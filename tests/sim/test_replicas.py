import signal

import numpy as np
import pytest

from roughgas import InputError, load
from roughgas.sim import running
from roughgas.sim.files.storage import read

SMALL = {"engine": "dsmc", "n": 300, "collisions": 100}


def test_replicas_pool_into_one_result_whatever_the_workers(run, same):
    pooled = run(**SMALL, replicas=16, workers=2)
    values = np.array([one.R for one in pooled.replicas])
    assert pytest.approx(values.mean()) == pooled.R and len(set(values)) == 16
    assert pooled.R_err == pytest.approx(values.std(ddof=1) / 4, rel=0.2)
    assert pooled.collisions == sum(one.collisions for one in pooled.replicas) and not pooled.warnings
    assert pooled.series["R_series"].std() < 0.4 * pooled.replicas[0].series["R_series"].std()
    assert same(pooled.replicas[0], run(**SMALL)) and same(pooled, run(**SMALL, replicas=16, workers=1))
    assert not {one.R for one in run(**SMALL, replicas=2, seed=1).replicas} & set(values)


def test_replicas_that_disagree_have_a_wider_error_than_their_own_bars(run):
    pooled = run(0, **SMALL, r=0.7, mu=0.01, T_rot=1, replicas=8)
    assert pooled.R_err > 0.7 * np.std([one.R for one in pooled.replicas]) / 8**0.5
    assert "(in 8 of 8 replicas)" in pooled.cautions["runaway"] and not pooled.stationary


def test_interrupted_replicas_resume_bit_for_bit(run, same, interruptible, tmp_path, monkeypatch):
    path, options = tmp_path / "run.nc", SMALL | {"replicas": 3, "workers": 2, "collisions": 5000}
    unbroken = run(**options)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(running, "GLANCE_SECONDS", 1e-3)
        patch.setattr(running._Bar, "update", interrupt_once_measuring)
        run(**options, out=path)
    assert not all(each.finished for each in read(path).simulations)
    with pytest.raises(InputError, match="replicas = 3, not 2"):
        run(out=path, resume=True, replicas=2)
    assert same(run(out=path, resume=True), unbroken) and same(load(path).replicas[2], unbroken.replicas[2])


def interrupt_once_measuring(bar):
    waiting = signal.getsignal(signal.SIGINT) != signal.default_int_handler
    if waiting and any(each.measured for each in bar._simulations):
        signal.raise_signal(signal.SIGINT)


def test_replicas_on_a_dask_cluster_equal_those_at_home(run, same):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "processes": True}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, **local) as cluster:
        remote = run(**SMALL, replicas=2, scheduler=cluster.scheduler_address)
    assert same(remote, run(**SMALL, replicas=2))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"replicas": 0}, "replicas = 0"),
        ({"replicas": 4_000_000}, "replicas = 4000000"),
        ({"replicas": 1000, "n": 5_000_000}, "held all at once"),
        ({"replicas": 2, "callback": print}, "follows one run"),
        ({"workers": 0}, "workers = 0"),
        ({"every": 1}, "neither is given"),
        ({"callback": 1}, "must be a function"),
        ({"shear": 1}, "did you mean shear_rate"),
    ],
)
def test_impossible_options_are_refused_by_name(run, options, words):
    with pytest.raises(InputError, match=words):
        run(**options)
