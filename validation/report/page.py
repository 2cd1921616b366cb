"""The report as one HTML file that needs nothing else. page.html is its template."""

import base64
import re
from pathlib import Path

import jinja2
from markupsafe import Markup, escape

MARK = '<meta name="generator" content="roughgas">'
_SYMBOLS = {
    "mu": "<i>&mu;</i>",
    "nu": "<i>&nu;</i>",
    "tau": "<i>&tau;</i>",
    "gamma": "<i>&gamma;</i>",
    "gamma_0": "<i>&gamma;</i><sub>0</sub>",
    "gamma_12": "<i>&gamma;</i><sub>12</sub>",
    "gamma12": "<i>&gamma;</i><sub>12</sub>",
    "Delta": "&Delta;",
    "B_prime": "B&prime;",
    "eta": "<i>&eta;</i>",
    **{
        name: f"<i>{name[0]}</i><sub>{name[2:]}</sub>"
        for name in ("r_t", "g_n", "g_t", "T_tr", "T_rot", "E_tr", "E_rot")
    },
    "rtm": "<i>r</i><sub>t</sub><sup>m</sup>",
    **{letter: f"<i>{letter}</i>" for letter in "qrRNP"},
    "inf": "&infin;",
}


def _power_of_ten(number: re.Match[str]) -> str:
    return f"{number[1] + '&times;' if number[1] else ''}10<sup>&minus;{number[2]}</sup>"


def typeset(text: str) -> Markup:
    """Plain text as HTML, with the symbols set as the paper sets them.

    >>> print(typeset("mu < 1e-4"))
    <i>&mu;</i> &lt; 10<sup>&minus;4</sup>
    """
    text = re.sub(r"(?<![\w)])-(?=[\w ])", "&minus;", str(escape(text)))
    text = re.sub(r"\b(?:1|(\d\.?\d*))e-0?(\d+)", _power_of_ten, text)
    text = text.replace(" = ", "&nbsp;=&nbsp;")
    return Markup(re.sub(r"\b\w+\b", lambda word: _SYMBOLS.get(word[0], word[0]), text))


def page(**contents: object) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    environment.filters |= {"typeset": typeset, "base64": lambda content: base64.b64encode(content).decode()}
    return environment.get_template("page.html").render(contents)
