"""Cells of a table and the numbers in them, however a person or a spreadsheet wrote them."""

import csv
import math
import re

from roughgas.numeric import InputError
from roughgas.validation.readers.text import shown

DELIMITERS = (";", "\t", ",", "|", " ")
BLANKS = {"", "-", "--", "?", "na", "n/a", "#n/a", "nan", "-nan", "null", "none"}
EXPONENT = r"(?:[edq]([+-]?[0-9]+)|([+-][0-9]{3}))?"  # Fortran drops the letter before three digits
GROUP = r"[ '\u2019{}][0-9]{{3}}"
STYLES = {
    mark: re.compile(
        rf"([+-]?(?:[0-9]*|[1-9][0-9]{{0,2}}(?:{GROUP.format(other)})+))(?:[{mark}]([0-9]*))?{EXPONENT}", re.I
    )
    for mark, other in (".,", ",.")
}
WORD = re.compile(r'"[^"]*"|\S+')


def split(line: str, delimiter: str) -> list[str]:
    """The cells of a line, trimmed and unquoted. The delimiter " " stands for any run of white space."""
    if delimiter == " ":
        return [word.strip('"') for word in WORD.findall(line)] if '"' in line else line.split()
    if '"' not in line:
        return [cell.strip() for cell in line.split(delimiter)]
    cells = next(csv.reader([line.replace("\n", " ")], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def readings(cell: str) -> dict[str, float]:
    """The cell's value for each decimal mark with which it is a number.

    >>> readings("1,5D-3"), readings("1,500")
    ({',': 0.0015}, {'.': 1500.0, ',': 1.5})
    """
    found = {}
    for mark, style in STYLES.items():
        if match := style.fullmatch(cell):
            whole, fraction = re.sub(r"[^-0-9]", "", match[1]), match[2] or ""
            grouped = not match[1].lstrip("+-").isdigit() and bool(whole.lstrip("-"))
            if (whole.lstrip("-") or fraction) and not (grouped and (match[3] or match[4])):
                found[mark] = float(f"{whole}.{fraction}e{match[3] or match[4] or 0}")
    return found


class Numbers:
    """Reads the cells of one column, and learns its decimal mark from those that leave no doubt."""

    def __init__(self) -> None:
        self.marks: set[str] = set()
        self.doubt: tuple[int, str] | None = None
        self.bare = False  # some number has no mark at all

    def read(self, cell: str, line: int) -> tuple[float, float] | None:
        """The value with a decimal point and with a decimal comma; NaN for a blank, None for a word."""
        if cell[-4:-3] != "." and "_" not in cell:  # the usual case, without the patterns
            try:
                value = float(cell)
            except ValueError:
                pass
            else:
                if "." in cell:
                    self.marks.add(".")
                else:
                    self.bare = True
                return value, value
        if cell.lower() in BLANKS:
            return math.nan, math.nan
        found = readings(cell)
        if len(found) == 1:
            ((mark, value),) = found.items()
            self.marks.add(mark)
            return value, value
        if found and found["."] != found[","] and (self.doubt is None or "," not in self.doubt[1]):
            self.doubt = line, cell
        return (found["."], found[","]) if found else None

    def uses_comma(self, marks: set[str], delimiter: str, whole: bool) -> bool:
        """Whether to read cells such as 1,234 and 1.234 with a decimal comma.

        `marks` are those of the entire table, and `whole` says that the column holds whole numbers.
        """
        if self.doubt is None or len(self.marks) == 1:
            return self.marks == {","}
        line, cell = self.doubt
        if whole:
            return "." in cell
        # Semicolons come with the languages in which 500 and 1.500 can stand in one column.
        grouping = delimiter == ";" and "." in cell
        if marks == {","} or (marks == {"."} and not (grouping and self.bare)):
            return marks == {","}
        if not marks and "," not in cell and not grouping:
            return False
        raise InputError(
            f"line {line}: {shown(cell)} could hold a decimal mark or a thousands separator, and the other "
            "numbers do not tell: save them without separators, or with another count of decimals"
        )
