"""Formulas in the paper's notation, as LaTeX and as plain text."""

import itertools
from collections.abc import Sequence
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

from roughgas.symbolic.angular import INTEGRALS, closed_form
from roughgas.symbolic.symbols import c, r, x

f, f_tilde = sp.symbols("f f_tilde", positive=True)
NAMES = {
    "rtm": r"r_t^m",
    "f_tilde": r"\tilde{f}",
    "B_prime": "B'",
    "T_tr": r"T_\mathrm{tr}",
    "T_rot": r"T_\mathrm{rot}",
    "heating": r"H_\mathrm{dr}",
    "spin_heating": r"H_\mathrm{rot}",
    "drag": r"\xi",
    "spin_drag": r"\xi_\mathrm{rot}",
    "recoil": r"\rho_1",
    "var_v": "s_1",
    "var_w": "u_1",
    "dissipation": r"\mathcal{I}",
    "radius": "a",
    "mass": "m",
    "density": "n_0",
    "contact": "g_{2a}",
    "v_dot_w": r"(\boldsymbol{v} \cdot \boldsymbol{w})",
    "rate_tr": r"F_\mathrm{tr}",
    "rate_rot": r"F_\mathrm{rot}",
    "dtr_dR": r"F_\mathrm{tr}'",
    "drot_dR": r"F_\mathrm{rot}'",
}
LINE = 75  # characters


def _width(e: sp.Basic) -> float:
    """A rough count of the characters that a formula takes across the page."""
    if e.is_Mul:
        return max(
            sum(_width(factor) + 2 * factor.is_Add for factor in sp.Mul.make_args(part))
            for part in sp.fraction(e)
        )
    if e.is_Pow:
        return _width(e.base) + 1 + 2 * e.base.is_Add
    if e.args:
        return sum(_width(argument) + 2 for argument in e.args)
    return len(str(e)) if e.is_Number else 1.5 + 0.7 * sum(map(str.isdigit, str(e)))


def _polished(expression: sp.Expr) -> sp.Expr:
    """Evaluate angular integrals, and abbreviate the square roots."""
    expression = sp.sympify(expression)
    if expression.has(*INTEGRALS):
        expression = closed_form(expression)
    roots = {1 + c**2: f, 1 + c**2 * x**2: f_tilde}
    powers = {p: roots[p.base] ** (2 * p.exp) for p in expression.atoms(sp.Pow) if p.base in roots}
    return expression.xreplace(powers)


class _Printer(LatexPrinter):
    """Prints as people write: rising powers, and 1 - r^2 in one piece."""

    def __init__(self, breakable: bool) -> None:
        super().__init__({"ln_notation": True, "inv_trig_style": "full"})
        self.breakable = breakable

    def _print_Symbol(self, expr: sp.Symbol, style: str = "plain") -> str:
        return NAMES.get(expr.name) or super()._print_Symbol(expr, style)

    def _as_ordered_terms(self, expr: sp.Expr, order: Any = None) -> list[sp.Expr]:
        def rank(term: sp.Expr) -> tuple:
            powers = {str(base): power for base, power in term.as_powers_dict().items() if base.is_Symbol}
            small = [max(powers.get(name, 0), 0) for name in ("epsilon", "eta0", "J1", "J3")]
            return small, sum(map(abs, powers.values())), str(term)

        remainder = [term for term in expr.args if str(term.func) == "O"]
        terms = sorted((term for term in expr.args if term not in remainder), key=rank)
        constant = expr.as_coeff_Add()[0]
        if abs(constant) < 1 and -constant * r**2 in terms:
            rest = [term for term in terms if term not in (constant, -constant * r**2)]
            terms = [sp.Mul(constant, 1 - r**2, evaluate=False), *rest]
        if len(terms) == 2 and str(terms[0])[0] == "-" != str(terms[1])[0] and not remainder:
            terms.reverse()
        return terms + remainder

    def _print_Add(self, expr: sp.Expr, order: Any = None) -> str:
        terms = (self._print(term).strip() for term in self._as_ordered_terms(expr))
        return " + ".join(terms).replace("+ -", "-")

    def _print_Mul(self, expr: sp.Expr) -> str:
        number, factors = expr.as_coeff_mul()
        if r - 1 in factors and r + 1 in factors:
            number, factors = -number, [1 - r**2, *(e for e in factors if e not in (r - 1, r + 1))]
        contents = [e.primitive() if e.is_Add else (1, e) for e in factors]
        number, factors = number * sp.Mul(*(content for content, _ in contents)), [e for _, e in contents]

        # TeX cannot break inside a fraction or between \left and \right, so long sums stand outside both.
        overlong = self.breakable and _width(expr) > LINE * 2 / 3
        long = [e for e in factors if overlong and e.as_base_exp()[0].is_Add and _width(e) > LINE / 4]
        above, below = sp.fraction(sp.Mul(*(e for e in factors if e not in long)))
        text = self._product(abs(number.p), above, alone=not long or below * number.q != 1)
        if below * number.q != 1:
            text = rf"\frac{{{self._product(abs(number.p), above)}}}{{{self._product(number.q, below)}}}"
        elif above.is_Add:
            text = text if abs(number.p) != 1 else rf"\left({text}\right)"
        for base, power in sorted((e.as_base_exp() for e in long), key=lambda pair: -pair[1]):
            exponent = f"^{{{self._print(power)}}}" if power != 1 else ""
            text += (r" \times " if text else "") + rf"\bigl({self._print(base)}\bigr){exponent}"
        return f"- {text}" if number < 0 else text

    def _product(self, integer: int, rest: sp.Expr, alone: bool = True) -> str:
        """An integer times factors without a denominator; a bare 1 is printed only if it stands alone."""
        if rest == 1:
            return str(integer) if alone or integer != 1 else ""
        if integer == 1 and not rest.is_Mul:
            return self._print(rest)
        return super()._print_Mul(
            sp.Mul(*([integer] if integer != 1 else []), *rest.as_ordered_factors(), evaluate=False)
        )


def to_latex(expression: sp.Expr) -> str:
    r"""LaTeX in the paper's notation, with f = sqrt(1 + c^2) and \tilde{f} = sqrt(1 + c^2 x^2).

    >>> print(to_latex(x / sp.sqrt(1 + c**2)))
    \frac{x}{f}
    """
    return _Printer(breakable=False).doprint(_polished(expression))


def to_text(expression: sp.Expr) -> str:
    return str(_polished(expression)).replace("**", "^").replace("log(", "ln(")


def display(equations: Sequence[tuple[str, sp.Expr]]) -> str:
    """Numbered equations. Long ones become ragged paragraphs, for a document that defines \\longequation."""
    blocks = []
    for short, group in itertools.groupby(equations, lambda equation: _width(_polished(equation[1])) <= LINE):
        lines = [(left, _Printer(breakable=not short).doprint(_polished(right))) for left, right in group]
        if short:
            rows = " \\\\\n".join(f"{left} &= {right}" for left, right in lines)
            blocks.append(f"\\begin{{align}}\n{rows}\n\\end{{align}}")
        else:
            blocks += [f"\\longequation{{{left} = {right}}}" for left, right in lines]
    return "\n".join(blocks)
