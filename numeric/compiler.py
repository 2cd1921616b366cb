"""The one way in which roughgas compiles with numba: on first use, saying so, and open to Ctrl-C."""

import contextlib
import functools
import gc
import logging
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from typing import Any

import numba
from numba.core import event

from roughgas.numeric.errors import InputError

try:
    from roughgas.numeric import compiler_cache
except (ImportError, AttributeError):  # numba has changed: every process compiles for itself
    compiler_cache = None  # type: ignore[assignment]

AVAILABLE = not numba.config.DISABLE_JIT  # type: ignore[attr-defined]
THREAD = "roughgas compiler"


class _Notice(event.Listener):
    """Tells once for each layer that it is being compiled. What comes from the cache raises no event."""

    def __init__(self) -> None:
        self.untold = {"sim": "the simulator", "numeric": "the theory"}

    def on_start(self, started: Any) -> None:
        package, layer, *_ = *str(started.data["dispatcher"].py_func.__module__).split("."), ""
        if package == "roughgas" and layer in self.untold:
            message = "compiling %s, which takes some seconds; later runs reuse it"
            logging.getLogger("roughgas").warning(message, self.untold.pop(layer))

    def on_end(self, ended: Any) -> None:
        """Nothing to add."""


event.register("numba:compile", _Notice())


@contextlib.contextmanager
def _without_collection() -> Iterator[None]:
    """The compiler makes millions of objects, which the garbage collector would search again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _in_a_thread(compile_for: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """LLVM does not return to Python for seconds on end, so the caller waits where a signal can reach it."""

    def work(signature: Any, result: Future[Any]) -> None:
        try:
            with compiler_cache.unique_symbols(), _without_collection():
                compiled = compile_for(signature)
            result.set_result(compiled)
        except BaseException as error:
            result.set_exception(error)

    def waiting(signature: Any) -> Any:
        if compiler_cache is None or threading.current_thread().name == THREAD:
            return compile_for(signature)
        result: Future[Any] = Future()
        if compiler_cache.global_compiler_lock.is_locked():  # by this thread, for a user's own function
            work(signature, result)
        else:
            threading.Thread(target=work, args=(signature, result), name=THREAD, daemon=True).start()
        return result.result()

    return waiting


def is_compiling() -> bool:
    return any(thread.name == THREAD for thread in threading.enumerate())


def _refuse(*_: Any) -> None:
    raise InputError("NUMBA_DISABLE_JIT is set, and the simulators run only as compiled code: unset it")


def jit(function: Callable[..., Any] | None = None, **options: Any) -> Any:
    """Compile lazily, with IEEE division and a safe disk cache. Use as `@jit` or `@jit(inline="always")`."""
    if function is None:
        return functools.partial(jit, **options)
    if not AVAILABLE:
        return _refuse
    compiled = numba.njit(**{"error_model": "numpy", "nogil": True, **options})(function)
    with contextlib.suppress(RuntimeError, OSError, AttributeError):  # no folder to cache in, or no cache
        compiler_cache.attach(compiled)
    compiled.compile = _in_a_thread(compiled.compile)
    return compiled
