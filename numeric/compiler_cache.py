"""A disk cache for compiled code that is never stale. It builds on numba's internals, and is optional.

numba's own disk cache looks only at the file that defines a function, so a cached caller would keep an old
callee from another file. Here the cache key also holds a digest of every source file that this one
imports, directly or not.
A cache that is missing, unwritable or damaged costs a compilation and nothing else.
"""

import contextlib
import functools
import hashlib
import inspect
import itertools
import pickle
import re
import uuid
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numba
import numpy
from numba.core import serialize
from numba.core.bytecode import FunctionIdentity
from numba.core.caching import FunctionCache
from numba.core.compiler_lock import global_compiler_lock

# Importing this module fails if numba has lost any of what it leans on.
_INTERNALS = FunctionIdentity._unique_ids, FunctionCache.load_overload, global_compiler_lock.is_locked

ROOT = Path(__file__).parents[1]
IMPORT = re.compile(r"^ *from (?:roughgas\.)?([\w.]+) import (\([^)]*|.*)", re.MULTILINE)


@functools.cache
def _imported(path: Path) -> set[Path]:
    """The files that `path` imports from: those of roughgas, or for a user's file those beside it."""
    folder = ROOT if path.is_relative_to(ROOT) else path.parent
    candidates = {
        (folder / module.replace(".", "/") / name).with_suffix(".py")
        for module, names in IMPORT.findall(path.read_text(encoding="utf-8"))
        for name in ["", *re.findall(r"\w+", names)]
    }
    return set(filter(Path.is_file, candidates))


@functools.cache
def source_digest(path: Path) -> str:
    """A fingerprint of a Python file, and of all that it imports from roughgas."""
    found: set[Path] = set()
    new = {path}
    while new:
        found |= new
        new = set().union(*map(_imported, new)) - found
    return hashlib.sha256(b"".join(each.read_bytes() for each in sorted(found))).hexdigest()


class _Entries:
    """One file for each compiled signature, named for and sealed with all that it depends on.

    numba's own index hands out running numbers, so two processes that compile at once can swap their code.
    """

    def __init__(self, folder: Path, function: str, digest: str) -> None:
        self.folder, self.function = folder, function
        self.module = f"roughgas-{function.split('.')[0]}-"
        self.prefix = f"{self.module}{digest[:16]}-"

    def _path(self, key: Any) -> Path:
        identity = repr((self.function, key, numba.__version__, numpy.__version__))
        return self.folder / f"{self.prefix}{hashlib.sha256(identity.encode()).hexdigest()[:32]}.nbc"

    def load(self, key: Any) -> Any:
        path = self._path(key)
        content = path.read_bytes()
        seal, payload = content[:32], content[32:]
        return (
            pickle.loads(payload) if seal == hashlib.sha256(path.name.encode() + payload).digest() else None
        )

    def save(self, key: Any, data: Any) -> None:
        path, payload = self._path(key), serialize.dumps(data)
        temporary = path.with_suffix(f".{uuid.uuid4().hex}")
        temporary.write_bytes(hashlib.sha256(path.name.encode() + payload).digest() + payload)
        temporary.replace(path)
        for other in self.folder.glob(f"{self.module}*"):
            if not other.name.startswith(self.prefix):
                other.unlink(missing_ok=True)

    def flush(self) -> None:
        """Nothing is ever stale."""


class _FolderCache(FunctionCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        digest = source_digest(Path(inspect.getfile(function)))
        self._cache_file = _Entries(Path(self.cache_path), self._impl.filename_base, digest)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with contextlib.suppress(Exception):
            return super().load_overload(sig, target_context)

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(sig, data)


@contextlib.contextmanager
def unique_symbols() -> Iterator[None]:
    """numba names machine code by running numbers, for the function and for its record types, that start
    afresh in every process. Code cached by two processes must never share a name."""
    with global_compiler_lock:
        usual = FunctionIdentity._unique_ids
        FunctionIdentity._unique_ids = itertools.count(uuid.uuid4().int >> 68)
        try:
            yield
        finally:
            FunctionIdentity._unique_ids = usual


def attach(compiled: Any) -> None:
    """Give a numba function this cache in the place of none."""
    compiled._cache = _FolderCache(compiled.py_func)
