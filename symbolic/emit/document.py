"""Writes the derivation: the LaTeX document, single formulas, and source code."""

import fnmatch
import re
from importlib import resources

import sympy as sp

from roughgas.symbolic.checks.misprints import check_paper
from roughgas.symbolic.emit import kernels
from roughgas.symbolic.emit.formulas import formulas
from roughgas.symbolic.emit.latex import display, to_latex


def _in_notation(text: str) -> str:
    """Set the symbols in a plain text as mathematics."""
    names = r"\b(mu|r_t|rtm|g_t|T_tr|T_rot|B_prime|heating(?= =)|[ABCGRqr](?= =))\b"
    return re.sub(
        names, lambda name: f"${to_latex(sp.Symbol(name[0]))}$", re.sub(r"-(?=\d|g_t)", "$-$", text)
    )


def _misprints() -> str:
    findings = check_paper()
    items = [
        f"\\begin{{minipage}}{{\\linewidth}}\\textbf{{{_in_notation(f.where)}}}, {_in_notation(f.quantity)}\n"
        f"\\[ \\begin{{aligned}} \\text{{printed}} \\quad & {f.printed} \\\\\n"
        f"\\text{{derived}} \\quad & {f.derived} \\end{{aligned}} \\]\n"
        f"Witness: {_in_notation(f.witness)}.\\end{{minipage}}\\medskip\n"
        for f in findings
        if not f.agrees
    ]
    return "\n".join([f"Of {len(findings)} comparisons, these {len(items)} differ.\n", *items])


def document() -> str:
    """The template with each <<patterns>> replaced by the formulas whose names match."""

    def filled(match: re.Match[str]) -> str:
        if match[1] == "misprints":
            return _misprints()
        # A pattern that matches nothing stays as it is, and so raises a KeyError.
        names = [
            name for pattern in match[1].split() for name in fnmatch.filter(formulas(), pattern) or [pattern]
        ]
        return display([formulas()[name] for name in names])

    template = resources.files(__package__).joinpath("derivation.tex").read_text(encoding="utf-8")
    return re.sub(r"<<(.+?)>>", filled, template)


def texts() -> dict[str, str]:
    """All that `roughgas derive` writes, by the names of the files."""
    singles = {
        f"formulas/{name}.tex": f"{left} = {to_latex(right)}\n" for name, (left, right) in formulas().items()
    }
    return {"derivation.tex": document(), **singles, **kernels.exported()}
