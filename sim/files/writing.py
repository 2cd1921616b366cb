"""The one way in which roughgas writes a file: whole or not at all, and never over stored results."""

import contextlib
import os
import uuid
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import BinaryIO, Literal

from roughgas.numeric.errors import InputError

Name = str | os.PathLike[str]
# What a file may replace: nothing; an older table or picture; or whatever the caller knows to be its own.
Replace = Literal["nothing", "output", "own"]
HDF5_SIGNATURE = b"\x89HDF\r\n\x1a\n"
STORED = (HDF5_SIGNATURE, b'{"format": "roughgas')  # how a run, a sweep and a sweep's point begin


class WriteError(InputError, OSError):
    """A file could not be written. What stood under its name before is untouched."""


def _taken(path: Path, advice: str) -> InputError:
    return InputError(f"{path} exists and is left as it is: choose another name{advice}")


def writable(name: Name, replace: Replace = "output", advice: str = "") -> Path:
    """The path with ~ spelled out and its folder made, or an InputError. Call it before any long work."""
    path = Path(name).expanduser()
    try:
        if path.is_dir() or not os.fspath(name).strip() or os.fspath(name).endswith(("/", os.sep)):
            raise InputError(f"{path} is a folder: give the name of a file")
        if path.exists() and replace == "nothing":
            raise _taken(path, advice)
        if path.is_file() and replace == "output":
            with path.open("rb") as file:
                if file.read(32).startswith(STORED):
                    raise InputError(f"{path} holds stored results and is left as it is: choose another name")
        folder = path.resolve().parent
        if path.is_file() or not path.exists():
            folder.mkdir(parents=True, exist_ok=True)
            if not os.access(folder, os.W_OK):
                raise InputError(f"{path} cannot be written: no permission to write in its folder")
    except OSError as error:
        raise WriteError(f"{path} cannot be written: {error.strerror} ({error.filename})") from None
    return path


def check_distinct(outputs: Mapping[str, Name | None], inputs: Iterable[Name] = ()) -> None:
    """Refuse outputs, given by their flags, that name an input or each other."""
    seen = [("an input", Path(name).expanduser()) for name in inputs]
    for flag, name in outputs.items():
        if name is not None:
            path = Path(name).expanduser()
            for what, other in seen:
                if path.resolve() == other.resolve() or (
                    path.exists() and other.exists() and path.samefile(other)
                ):
                    raise InputError(f"{flag} and {what} both name {path}: they must differ")
            seen.append((flag, path))


@contextlib.contextmanager
def writing(name: Name, replace: Replace = "output", advice: str = "") -> Iterator[BinaryIO]:
    """Yield a file, and give it its name in one step once it is complete and on the disk.

    With replace="nothing" that step fails if the name is taken, also by a process that runs beside this one.
    Do not hand the file to h5py, which crashes when the disk fills: let it write to memory.
    """
    path = writable(name, replace, advice)
    target = path.resolve()
    temporary = target.with_name(f".{target.name[:100]}.{uuid.uuid4().hex[:12]}.part")
    try:
        if path.exists() and not path.is_file():  # a pipe or a device
            with path.open("wb") as stream:
                yield stream
            return
        with temporary.open("xb+") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if replace == "nothing":
            _claim(temporary, target, advice)
        else:
            temporary.replace(writable(target, replace))
    except OSError as error:
        if isinstance(error, WriteError | BrokenPipeError):
            raise
        raise WriteError(f"{path} could not be written: {error.strerror or error}") from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def _claim(temporary: Path, target: Path, advice: str) -> None:
    try:
        try:
            os.link(temporary, target)
        except FileExistsError:
            raise
        except OSError:  # a file system without hard links
            target.touch(exist_ok=False)
            temporary.replace(target)
    except FileExistsError:
        raise _taken(target, advice) from None


def write_file(name: Name, content: bytes | memoryview | str, replace: Replace = "output") -> None:
    with writing(name, replace) as file:
        file.write(content.encode() if isinstance(content, str) else content)


def picture_format(name: Name) -> str:
    """The format that the ending of a picture's name asks for."""
    if (ending := Path(name).suffix[1:].lower()) not in ("png", "pdf", "svg"):
        raise InputError(f"cannot plot to {name}: the name must end in .png, .pdf or .svg")
    return ending
