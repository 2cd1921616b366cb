"""The one way in which roughgas compiles with numba.

numba's own disk cache looks only at the file that defines a function, so a cached caller would keep an old
callee from another file. Here the cache key also holds a digest of every source file in the function's
folder and below. Hence the rule: a compiled function calls only compiled functions of its own top folder.
A cache that is missing, unwritable or damaged costs a compilation and nothing else.
"""

import contextlib
import functools
import hashlib
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache


@functools.cache
def source_digest(folder: Path) -> str:
    """A fingerprint of the Python files in and below `folder`, and of this file."""
    digest = hashlib.sha256()
    for path in [Path(__file__), *sorted(folder.rglob("*.py"))]:
        digest.update(path.read_bytes())
    return digest.hexdigest()


class _FolderCache(FunctionCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file._source_stamp = source_digest(Path(inspect.getfile(function)).parent)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file can raise anything
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(sig, data)


def jit(function: Callable[..., Any] | None = None, **options: Any) -> Any:
    """Compile lazily, with IEEE division and a safe disk cache. Use as `@jit` or `@jit(inline="always")`."""
    if function is None:
        return functools.partial(jit, **options)
    compiled = numba.njit(**{"error_model": "numpy", "nogil": True, **options})(function)
    with contextlib.suppress(RuntimeError, OSError):  # no folder to cache in
        compiled._cache = _FolderCache(function)
    return compiled
