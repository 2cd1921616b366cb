"""Small files of numbers that describe a gas: the points of a contact law, or a sample of radii."""

import re
from collections.abc import Mapping
from pathlib import Path

from roughgas.numeric.errors import InputError

COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?]).*")  # but not a spreadsheet's #DIV/0!, which stands for a number


def read_numbers(path: Path, headings: Mapping[str, int], expected: str) -> list[list[float]]:
    """The rows, with each column in the place that its heading has, if there is a header.

    Between semicolons or tabs, a comma is a decimal point. `expected` describes the file, for an error.
    """
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    text = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")
    rows, order = [], sorted(set(headings.values()))
    for number, line in enumerate(text.replace("\N{MINUS SIGN}", "-").splitlines(), 1):
        line = COMMENT.sub("", line).replace('"', " ")
        cells = re.findall(r"[^\s,;]+", line.replace(",", ".") if re.search(r"[;\t]", line) else line)
        columns = [headings.get(re.sub(r"[\W_]", "", cell).lower(), -1) for cell in cells]
        if sorted(columns) == sorted(order):
            order = columns
        elif cells:
            try:
                rows.append([value for _, value in sorted(zip(order, map(float, cells), strict=True))])
            except ValueError:
                shown = line.strip()[:40]
                raise InputError(
                    f"line {number} of {path} is {shown!r}: {expected}; # starts a comment"
                ) from None
    return rows
