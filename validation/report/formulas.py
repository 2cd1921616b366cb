"""The paper's printed formulas beside the derived ones, as pictures: the page needs no script and no font."""

import io
import re
from typing import NamedTuple

from matplotlib import rc_context
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import math_to_image


class Formula(NamedTuple):
    text: str
    svg: bytes  # empty if matplotlib cannot set it


class Checked(NamedTuple):
    quantity: str
    where: str
    printed: Formula
    derived: Formula | None  # None if the two agree
    witness: str


def _set(latex: str, text: str) -> Formula:
    latex = latex.replace(r"\limits", "").replace(r"\frac", r"\dfrac")
    latex = re.sub(r"([_^]\{)\\dfrac", r"\1\\frac", latex)  # exponents and bounds stay small
    latex = re.sub(r"\\left\(((?:(?!\\left|frac).)*?)\\right\)", r"(\1)", latex)  # it would shrink these
    picture = io.BytesIO()
    try:
        with rc_context({"savefig.transparent": True, "svg.hashsalt": "roughgas"}):
            font = FontProperties(size=13, math_fontfamily="cm")
            math_to_image(f"${latex}$", picture, prop=font, format="svg")
    except ValueError:
        return Formula(text, b"")
    return Formula(text, picture.getvalue())


def checked_formulas() -> list[Checked]:
    from roughgas.symbolic.checks.misprints import check_paper  # of all the workers, one needs sympy

    return [
        Checked(
            one.quantity,
            one.where,
            _set(one.printed, one.printed_text),
            None if one.agrees else _set(one.derived, one.derived_text),
            one.witness,
        )
        for one in check_paper()
    ]
