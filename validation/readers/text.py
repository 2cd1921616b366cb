"""The one place where a file's bytes become lines: compression, encodings, line ends and the line limit."""

import bz2
import codecs
import gzip
import io
import lzma
import zlib
from collections.abc import Callable, Generator, Iterator
from typing import Any

from roughgas.numeric import InputError
from roughgas.validation.readers.temperatures import warn

MAX_LINE = 100_000  # characters

Lines = Iterator[tuple[int, str]]

PACKINGS: dict[bytes, Callable[[Any], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
FOREIGN = {
    b"PK\x03\x04": "a workbook or a zip archive: save the table as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook: save the table as CSV",
    b"\x28\xb5\x2f\xfd": "packed with zstd: unpack it first",
}
# A byte that is not UTF-8 is read as Windows' Western code page. That can only change labels and spaces.
LEGACY = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
PLAIN = {0xDCA0: " ", 0xA0: " ", 0x2009: " ", 0x202F: " ", 0x2212: "-", 0xFEFF: "", 0x200B: ""}
TRANSLATION = LEGACY | PLAIN


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for zeros, letters, name in ((start[1::2], start[::2], "le"), (start[::2], start[1::2], "be")):
        if 0 not in letters and zeros.count(0) > 0.8 * len(zeros):
            return f"utf-16-{name}"
    return "utf-8"


def lines_of(stream: io.BufferedReader) -> Generator[tuple[int, str], None, None]:
    """Yield the lines with their numbers. Each ends in a newline, unless the file stops within it."""
    number, text = 0, None
    try:
        for magic, unpack in PACKINGS.items():
            if stream.peek(8).startswith(magic):
                stream = unpack(stream)
                break
        start = stream.peek(64)[:64]
        for magic, what in FOREIGN.items():
            if start.startswith(magic):
                raise InputError(f"this is {what}")
        encoding = _encoding(start)
        text = io.TextIOWrapper(stream, encoding, "surrogateescape" if encoding == "utf-8" else "replace")
        while line := text.readline(MAX_LINE + 1):
            number += 1
            if "\0" in line:
                if number > 1 and not line.endswith("\n") and not text.read(MAX_LINE).strip("\0"):
                    yield number, line.partition("\0")[0]  # a crash can leave a file padded with zeros
                    return
                raise InputError(f"line {number} holds binary data, and only text files can be read")
            if len(line) > MAX_LINE:
                raise InputError(f"line {number} is longer than the limit of {MAX_LINE} characters")
            yield number, line if line.isascii() else line.translate(TRANSLATION)
    except EOFError:
        warn(f"the compressed file is cut off after line {number}")
    except (OSError, zlib.error, lzma.LZMAError, UnicodeError) as error:
        raise InputError(f"the file is damaged after line {number}: {error}") from None
    finally:
        if text:
            text.close()


def shown(text: str, width: int = 60) -> str:
    """A piece of the user's text, short and free of control characters, for a message."""
    text = "".join(letter if letter.isprintable() else " " for letter in text[: 4 * width].strip())
    return text if len(text) <= width else text[: width - 3] + "..."
