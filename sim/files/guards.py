"""What protects a stored run: a checksum against damage, and a lock against a second writer."""

import contextlib
import hashlib
import os
import warnings
from collections.abc import Iterator
from pathlib import Path

from roughgas.numeric.errors import InputError, ValidityWarning
from roughgas.sim.files.writing import HDF5_SIGNATURE

SEAL = b"roughgas-sha256:"
SEAL_LENGTH = len(SEAL) + hashlib.sha256().digest_size
END_ADDRESS = {0: 40, 1: 44, 2: 28, 3: 28}  # where each version of HDF5's superblock holds the file's length


def seal_of(content: bytes | memoryview) -> bytes:
    """A checksum to append, which netCDF readers ignore. HDF5 can misread a damaged file, or hang on it."""
    return SEAL + hashlib.sha256(content).digest()


def _is_whole_hdf5(content: bytes) -> bool:
    at = END_ADDRESS.get(int.from_bytes(content[8:9])) if content.startswith(HDF5_SIGNATURE) else None
    return at is not None and int.from_bytes(content[at : at + 8], "little") == len(content)


def checked_content(path: Path, mark: str) -> bytes:
    """The bytes of a file that is intact. Any file of its format holds the text `mark`."""
    try:
        with path.open("rb") as file:
            start = file.read(len(HDF5_SIGNATURE))
            file.seek(max(path.stat().st_size - SEAL_LENGTH, 0))
            sealed = file.read(len(SEAL)) == SEAL
        content = path.read_bytes() if sealed or start == HDF5_SIGNATURE else start
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    if sealed and content[-SEAL_LENGTH:] == seal_of(memoryview(content)[:-SEAL_LENGTH]):
        return content
    ours = mark.encode() in content
    if ours and not sealed and _is_whole_hdf5(content):
        warnings.warn(
            f"{path} has lost its checksum, as when another program opens it for writing: changes to it "
            "cannot be detected",
            ValidityWarning,
            stacklevel=5,
        )
        return content
    if not content:
        kind = "empty"
    elif sealed:
        kind = "damaged: its checksum is wrong"
    elif ours:
        kind = "truncated or damaged"
    else:
        kind = f"not a {mark}" + ", or a truncated one" * HDF5_SIGNATURE.startswith(start)
    raise InputError(f"{path} is {kind}; it is left as it is")


@contextlib.contextmanager
def claimed(path: Path) -> Iterator[None]:
    """Be the only one to write `path`. The system frees the lock however its holder ends.

    Where there can be no lock, as in a folder that is only read, the claim is taken on trust.
    """
    import fcntl

    target = path.resolve()
    lock = target.with_name(f".{target.name[:200]}.lock")
    with contextlib.ExitStack() as stack:
        try:
            file = stack.enter_context(lock.open("ab"))
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if not (lock.exists() and os.path.samestat(lock.stat(), os.fstat(file.fileno()))):
                raise BlockingIOError  # its last holder has just removed it, and a third may hold a new one
            stack.callback(lock.unlink, missing_ok=True)
        except BlockingIOError:
            raise InputError(
                f"{path} is being written by another run: choose another name, or wait"
            ) from None
        except OSError:
            pass
        yield
