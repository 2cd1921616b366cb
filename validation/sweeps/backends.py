"""Where points are computed: in this process, in worker processes, or on a Dask cluster.

Each back end yields (index, record) as points finish. Only the caller touches the disk.
"""

import contextlib
import json
import os
import queue
import subprocess
import sys
import threading
from collections.abc import Generator, Sequence
from pathlib import Path
from typing import Any

from roughgas.numeric import InputError
from roughgas.validation.sweeps.points import SIMULATOR, Record, Settings, compute, failure

Finished = Generator[tuple[int, Record], None, None]
ATTEMPTS = 3  # a point that takes its worker down this often is given up
PATIENCE = 10  # seconds for a scheduler to answer


def available_cores() -> int:
    """The cores that this process may use, which under a batch system are fewer than the machine's."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_this_process(points: Sequence[Settings]) -> Finished:
    for index, settings in enumerate(points):
        yield index, compute(settings, SIMULATOR)


class _Worker:
    """A fresh interpreter that is replaced when it dies.

    Unlike multiprocessing's, it does not import the caller's script, so that needs no `__main__` guard.
    """

    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self.dismissed = False
        self.lock = threading.Lock()

    def _start(self) -> subprocess.Popen[bytes]:
        with self.lock:
            if self.dismissed:
                raise ChildProcessError("the sweep has ended")
            self.process = self.process or subprocess.Popen(
                [sys.executable, "-P", str(Path(__file__).with_name("worker.py"))],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
                process_group=0,  # Ctrl-C is for the parent, which then dismisses its workers
            )
            return self.process

    def _end(self) -> int | None:
        with self.lock:
            process, self.process = self.process, None
        if process is None:
            return None
        with contextlib.suppress(OSError), process:
            process.kill()
        return process.wait()

    def compute(self, settings: Settings) -> Record:
        for _ in range(ATTEMPTS):
            process = self._start()
            assert process.stdin and process.stdout
            try:
                process.stdin.write(json.dumps([settings, SIMULATOR]).encode() + b"\n")
                process.stdin.flush()
                return json.loads(process.stdout.readline())
            except (OSError, ValueError):  # the pipe broke, or the answer was cut short
                status = self._end()
        return failure(f"its worker died {ATTEMPTS} times, last with exit status {status}")

    def dismiss(self) -> None:
        self.dismissed = True
        self._end()


def on_this_machine(points: Sequence[Settings], workers: int) -> Finished:
    waiting: queue.SimpleQueue[tuple[int, Settings]] = queue.SimpleQueue()
    finished: queue.SimpleQueue[tuple[int, Record]] = queue.SimpleQueue()
    for task in enumerate(points):
        waiting.put(task)

    def feed(worker: _Worker) -> None:
        with contextlib.suppress(queue.Empty):
            while not worker.dismissed:
                index, settings = waiting.get_nowait()
                try:
                    finished.put((index, worker.compute(settings)))
                except Exception as error:  # every point must be answered, or the sweep would wait for ever
                    finished.put((index, failure(f"no worker could run it: {error}")))

    pool = [_Worker() for _ in range(min(workers, len(points)))]
    try:
        for worker in pool:
            threading.Thread(target=feed, args=(worker,), daemon=True).start()
        for _ in points:
            yield finished.get()
    finally:
        for worker in pool:
            worker.dismiss()


def on_dask(points: Sequence[Settings], scheduler: Any) -> Finished:
    """`scheduler` is an address, or a client, which is left open."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            "a scheduler needs Dask: install roughgas with its extra [dask], or `pip install distributed`"
        ) from None
    with contextlib.ExitStack() as stack:
        if isinstance(scheduler, distributed.Client):
            client = scheduler
        elif isinstance(scheduler, str) and scheduler.strip():  # given no address, Dask would start a cluster
            try:
                client = stack.enter_context(
                    distributed.Client(scheduler, timeout=PATIENCE, set_as_default=False)
                )
            except (OSError, ValueError) as error:
                raise InputError(f"no Dask scheduler answers at {scheduler}: {error}") from None
        else:
            raise InputError(f"scheduler = {scheduler!r} is not allowed: it must be an address or a Client")
        if not client.nthreads():
            print("the scheduler has no workers yet: waiting for them", file=sys.stderr)
        futures = {
            client.submit(compute, settings, SIMULATOR, pure=False, priority=-index): index
            for index, settings in enumerate(points)
        }
        try:
            for future in distributed.as_completed(futures, loop=client.loop):
                try:
                    record = future.result()
                except Exception as error:
                    record = failure(f"Dask gave it up: {type(error).__name__}: {error}")
                yield futures.pop(future), record
        finally:
            for future in futures:
                future.release()
