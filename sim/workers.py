"""Where independent runs are computed: in this process, in worker processes, or on a Dask cluster."""

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable, Generator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Self, TypeAlias, TypeVar

from roughgas.numeric.errors import InputError
from roughgas.numeric.parameters import Parameter

if TYPE_CHECKING:
    import distributed

Task = TypeVar("Task")
Result = TypeVar("Result")
Scheduler: TypeAlias = "str | distributed.Client | None"
Finished: TypeAlias = Generator[tuple[int, Result | Exception], None, None]

WORKERS = Parameter(
    "processes on this machine (default: one for each core)", "[1, 1e6]", whole=True, name="workers"
)
ATTEMPTS = 3  # a task that takes its worker down this often is given up
PATIENCE = 10  # seconds for a scheduler to answer


def available_cores() -> int:
    """The cores that this process may use, which under a batch system are fewer than the machine's."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """So many processes, by default one for each core, or the Dask `scheduler`: an address or a client.

    One worker means this process. Others start when they are first needed, and end with the `with` block.

    >>> with Workers(1) as workers:
    ...     dict(workers.map(abs, [-3, 4]))
    {0: 3, 1: 4}
    """

    def __init__(self, workers: int | None = None, scheduler: Scheduler = None) -> None:
        self.count: int = available_cores() if workers is None else WORKERS.check(workers)
        if workers is not None and scheduler is not None:
            raise InputError("workers and scheduler exclude each other: a scheduler has its own workers")
        self._scheduler = scheduler
        self._processes: list[_Process] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        while self._processes:
            self._processes.pop().dismiss()

    def map(self, function: Callable[[Task], Result], tasks: Sequence[Task]) -> Finished[Result]:
        """Start the tasks in order, and yield (index, result) as they finish.

        A task that raises, or is lost, has the exception for its result. `function` must be importable, and
        tasks and results must pickle.
        """
        if tasks and self._scheduler is not None:
            return _on_dask(function, tasks, self._scheduler)
        if self.count > 1:
            return self._on_processes(function, tasks)
        return ((index, attempt(function, task)) for index, task in enumerate(tasks))

    def _on_processes(self, function: Callable[[Task], Result], tasks: Sequence[Task]) -> Finished[Result]:
        waiting: queue.SimpleQueue[tuple[int, Task]] = queue.SimpleQueue()
        finished: queue.SimpleQueue[tuple[int, Result | Exception]] = queue.SimpleQueue()
        for numbered in enumerate(tasks):
            waiting.put(numbered)

        def feed(process: _Process) -> None:
            with contextlib.suppress(queue.Empty):
                while not process.dismissed:
                    index, task = waiting.get_nowait()
                    finished.put((index, attempt(lambda task: process.call(function, task), task)))

        self._processes += [_Process() for _ in range(len(self._processes), min(self.count, len(tasks)))]
        left = len(tasks)
        try:
            for process in self._processes:
                threading.Thread(target=feed, args=(process,), daemon=True).start()
            while left:
                answer, left = finished.get(), left - 1
                yield answer
        finally:
            if left:  # nobody waits for the rest
                self.__exit__()


def attempt(function: Callable[[Task], Result], task: Task) -> Result | Exception:
    try:
        return function(task)
    except Exception as error:  # every task must be answered, or its caller would wait for ever
        return error


class _Process:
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
                raise ChildProcessError("the workers were dismissed")
            paths = os.pathsep.join(map(os.path.abspath, sys.path))
            self.process = self.process or subprocess.Popen(
                [sys.executable, "-P", str(Path(__file__).with_name("worker_process.py"))],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={"OMP_NUM_THREADS": "1"} | dict(os.environ) | {"PYTHONPATH": paths},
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

    def call(self, function: Callable[[Task], Result], task: Task) -> Result | Exception:
        request = pickle.dumps((function, task))
        for _ in range(ATTEMPTS):
            process = self._start()
            assert process.stdin and process.stdout
            try:
                pickle.dump(request, process.stdin)
                process.stdin.flush()
                answer = pickle.load(process.stdout)
            except (OSError, ValueError, EOFError, pickle.UnpicklingError):  # the pipe broke or was cut short
                status = self._end()
            else:
                return pickle.loads(answer)
        return ChildProcessError(f"its worker died {ATTEMPTS} times, last with exit status {status}")

    def dismiss(self) -> None:
        self.dismissed = True
        self._end()


def _on_dask(
    function: Callable[[Task], Result], tasks: Sequence[Task], scheduler: Scheduler
) -> Finished[Result]:
    """A client that is handed in is left open."""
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
            client.submit(attempt, function, task, pure=False, priority=-index): index
            for index, task in enumerate(tasks)
        }
        try:
            for future in distributed.as_completed(futures, loop=client.loop):
                yield futures.pop(future), attempt(distributed.Future.result, future)
        finally:
            for future in futures:
                future.release()
