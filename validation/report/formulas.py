"""LaTeX formulas as pictures, so that the page needs no script, no network and no particular font."""

import base64
import html
import io
import re

from matplotlib import rc_context
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import math_to_image


def formula(latex: str, text: str) -> str:
    """HTML for a formula. `text` is its plain form, which stands in if matplotlib cannot set the LaTeX."""
    latex = latex.replace(r"\limits", "").replace(r"\frac", r"\dfrac")
    latex = re.sub(r"([_^]\{)\\dfrac", r"\1\\frac", latex)  # exponents and bounds stay small
    latex = re.sub(r"\\left\(((?:(?!\\left|frac).)*?)\\right\)", r"(\1)", latex)  # it would shrink these
    picture = io.BytesIO()
    try:
        with rc_context({"savefig.transparent": True, "svg.hashsalt": "roughgas"}):
            font = FontProperties(size=13, math_fontfamily="cm")
            math_to_image(f"${latex}$", picture, prop=font, format="svg")
    except ValueError:
        return f"<code>{html.escape(text)}</code>"
    source = f"data:image/svg+xml;base64,{base64.b64encode(picture.getvalue()).decode()}"
    return f'<img class="formula" alt="{html.escape(text)}" src="{source}">'
