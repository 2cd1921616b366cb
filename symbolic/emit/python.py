"""Routines printed as the plain Python that `roughgas.numeric.kernels` runs on floats, arrays or numba."""

import re
import textwrap
from collections.abc import Sequence

import sympy as sp
from sympy.printing.str import StrPrinter

from roughgas.symbolic.emit.languages import NOTICE, flat_outputs
from roughgas.symbolic.emit.routines import Routine

ELEMENTARY = ("asinh", "atan", "cos", "erf", "erfc", "exp", "log", "power", "sin", "sqrt", "where")


class _Printer(StrPrinter):
    """Collects the lines of one function. Powers become products, each on a line of its own: pow is slow."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[str] = []
        self.names: dict[str, str] = {}

    def _named(self, text: str) -> str:
        if not text.isidentifier() and text not in self.names:
            self.names[text] = f"_{len(self.names)}"
            self.lines.append(f"{self.names[text]} = {text}")
        return self.names.get(text, text)

    def _raised(self, base: str, n: int) -> str:
        return (
            base if n == 1 else self._named(f"{self._raised(base, n - n // 2)}*{self._raised(base, n // 2)}")
        )

    def _print_Pow(self, expr: sp.Pow, rational: bool = False) -> str:
        base, exponent = self.number(expr.base), expr.exp
        if not (2 * exponent).is_Integer:
            return f"power({base}, {self.number(exponent)})"
        root = base if exponent.is_Integer else f"sqrt({base})"
        text = self._raised(self._named(root), abs(exponent.p))
        return text if exponent > 0 else self._named(f"1/{text}")

    def _print_Mul(self, expr: sp.Mul) -> str:
        number, rest = expr.as_coeff_Mul()
        above = [] if abs(number) == 1 else [self.number(abs(number))]
        below: list[str] = []
        for factor in rest.as_ordered_factors():
            divides = factor.is_Pow and factor.exp.is_Rational and factor.exp < 0
            text = self._print(part := 1 / factor if divides else factor)
            (below if divides else above).append(f"({text})" if part.is_Add else text)
        return "-" * bool(number < 0) + "/".join(["*".join(above) or "1.0", *below])

    def _print_Relational(self, expr: sp.Rel) -> str:
        return f"{self.number(expr.lhs)} {expr.rel_op} {self.number(expr.rhs)}"

    def _print_Piecewise(self, expr: sp.Piecewise) -> str:
        *branches, (text, _) = ((self.number(e), self._print(condition)) for e, condition in expr.args)
        for value, condition in reversed(branches):
            text = f"where({condition}, {value}, {text})"
        return text

    def _print_Min(self, expr: sp.Min) -> str:
        return self._print(expr.rewrite(sp.Piecewise, deep=False))

    _print_Max = _print_Min

    def _print_Abs(self, expr: sp.Abs) -> str:
        return f"abs({self._print(expr.args[0])})"

    def _print_Pi(self, expr: sp.Expr) -> str:
        return repr(float(expr))

    _print_Float = _print_Exp1 = _print_Pi

    def number(self, expr: sp.Expr) -> str:
        """Float literals keep numba from having to unify an integer with a float."""
        return repr(float(expr)) if expr.is_Number else self._print(expr)


def _function(code: Routine) -> tuple[str, str]:
    """The function and the loop over a block's columns that numba compiles; and its entry in the table."""
    printer = _Printer()
    for symbol, value in code.steps:
        text = printer.number(value)
        printer.lines.append(f"{symbol} = {text}")
    results = [f"    {printer.number(e)}," for _, e in flat_outputs(code.outputs, "", 0)]
    body = "\n".join([*printer.lines, "return (", *results, ")"])
    targets = " ".join(f"b[{j}, i]," for j in range(len(results)))
    column = ", ".join(f"a[{j}, i]" for j in range(len(code.arguments)))
    text = f'''def {code.name}({", ".join(f"{symbol}: Any" for symbol in code.arguments)}) -> tuple[Any, ...]:
    """{code.summary}"""
{textwrap.indent(body, "    ")}


def _{code.name}(a: Any) -> Any:
    b = np.empty(({len(results)}, a.shape[1]))
    for i in range(a.shape[1]):
        ({targets}) = {code.name}({column})
    return b
'''
    rows: dict[str, int | slice] = {}
    end = 0
    for name, value in code.outputs.items():
        start, end = end, end + (len(value) if isinstance(value, list) else 1)
        rows[name] = slice(start, end) if isinstance(value, list) else start
    operations = len(re.findall(r"[-+*/]", body))
    return text, f'    "{code.name}": ({code.name}, _{code.name}, {rows}, {end}, {operations}),\n'


def python_file(routines: Sequence[Routine]) -> str:
    """A module whose KERNELS hold, by name, the arguments of each routine's `Kernel`."""
    functions, entries = zip(*map(_function, routines), strict=True)
    body = "\n\n".join(functions)
    used = ", ".join(name for name in ELEMENTARY if re.search(rf"\b{name}\(", body))
    imports = used and f"\nfrom roughgas.numeric.elementary import {used}\n"
    head = f'"""{NOTICE}"""\n\nfrom typing import Any\n\nimport numpy as np\n{imports}'
    return f"{head}\n\n{body}\n\nKERNELS = {{\n{''.join(entries)}}}\n"
