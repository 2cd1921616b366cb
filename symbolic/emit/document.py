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


def _labelled(name: str) -> tuple[str, sp.Expr]:
    """A formula whose number will say in which dimension it holds."""
    left, right = formulas()[name]
    dimension = re.search(r"_(\d)d$", name)
    return rf"\holdsin{{{f', {dimension[1]}D' if dimension else ''}}}{left}", right


def _filled(match: re.Match[str]) -> str:
    patterns = match[1].split()
    if patterns == ["misprints"]:
        return _misprints()
    if patterns[0] == "include":
        return document(f"sections/{patterns[1]}.tex")
    # A pattern that matches nothing stays as it is, and so raises a KeyError.
    names = [name for pattern in patterns for name in fnmatch.filter(formulas(), pattern) or [pattern]]
    return display([_labelled(name) for name in names]) + r"\holdsin{}%"


def document(template: str = "derivation.tex") -> str:
    """The template, with <<patterns>> replaced by the formulas so named and <<include NAME>> by a section."""
    return re.sub(r"<<(.+?)>>", _filled, resources.files(__package__).joinpath(template).read_text("utf-8"))


def texts() -> dict[str, str]:
    """All that `roughgas derive` writes, by the names of the files."""
    singles = {
        f"formulas/{name}.tex": f"{left} = {to_latex(right)}\n" for name, (left, right) in formulas().items()
    }
    return {"derivation.tex": document(), **singles, **kernels.exported()}
