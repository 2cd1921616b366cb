"""Routines printed as numba, C99 and Fortran 2008. None of the three needs anything from roughgas."""

import textwrap
from collections.abc import Iterator, Sequence

import sympy as sp
from sympy.printing.c import C99CodePrinter
from sympy.printing.pycode import PythonCodePrinter

from roughgas.symbolic.collision import ABBREVIATIONS, in_parameters
from roughgas.symbolic.emit.routines import PARAMETERS, Routine, routine
from roughgas.symbolic.symbols import R

NOTICE = "Written by `roughgas derive` from the collision rule. Do not edit."
C_MACROS = ("I", "complex", "imaginary", "errno", "bool", "true", "false", "linux", "unix", "B0")
PI = {sp.pi: sp.pi.evalf(17)}  # neither C99 nor Fortran has a name for it


class _Python(PythonCodePrinter):
    def _print_Piecewise(self, expr: sp.Piecewise) -> str:
        # Float literals keep numba from having to unify an integer branch with a float one.
        *branches, last = (self._print(sp.Float(e) if e.is_Integer else e) for e, _ in expr.args)
        conditions = (self._print(condition) for _, condition in expr.args)
        return "".join(f"{e} if {c} else " for e, c in zip(branches, conditions, strict=False)) + last


def flat_outputs(
    outputs: dict[str, sp.Expr | list[sp.Expr]], index: str, first: int
) -> Iterator[tuple[str, sp.Expr]]:
    for name, value in outputs.items():
        if isinstance(value, list):
            yield from ((name + index.format(i), item) for i, item in enumerate(value, first))
        else:
            yield name, value


def _numba(code: Routine) -> str:
    text = _Python().doprint
    results = [text(sp.Float(e) if e.is_Integer else e) for _, e in flat_outputs(code.outputs, "", 0)]
    lines = [
        f'"""{code.summary} Returns the tuple ({", ".join(code.outputs)})."""',
        *(f"{symbol} = {text(value)}" for symbol, value in code.steps),
        "return (",
        *(f"    {result}," for result in results),
        ")",
    ]
    arguments = ", ".join(f"{symbol}: float" for symbol in code.arguments)
    head = (
        f'@njit(error_model="numpy", forceinline=True)\ndef {code.name}({arguments}) -> tuple[float, ...]:\n'
    )
    return head + textwrap.indent("\n".join(lines), "    ") + "\n"


def _for_c(code: Routine) -> Routine:
    """The routine without names that a standard header defines as macros."""

    def spelled(name: str) -> str:
        return f"{name}_" if name in C_MACROS else name

    symbols = [*code.arguments, *(symbol for symbol, _ in code.steps)]
    new = {s: sp.Symbol(spelled(s.name), **s.assumptions0) for s in symbols if s.name in C_MACROS}
    return code._replace(
        arguments=tuple(new.get(symbol, symbol) for symbol in code.arguments),
        steps=[(new.get(symbol, symbol), value.xreplace(new)) for symbol, value in code.steps],
        outputs={
            spelled(name): [e.xreplace(new) for e in value]
            if isinstance(value, list)
            else value.xreplace(new)
            for name, value in code.outputs.items()
        },
    )


def _c_signature(code: Routine) -> str:
    outputs = (
        f"double {name}[{len(v)}]" if isinstance(v, list) else f"double *{name}"
        for name, v in code.outputs.items()
    )
    arguments = ", ".join([*(f"double {symbol}" for symbol in code.arguments), *outputs])
    return f"/* {code.summary} */\nvoid roughgas_{code.name}({arguments})"


def _c(code: Routine) -> str:
    printer = C99CodePrinter({"math_macros": {}})

    def text(e: sp.Expr) -> str:
        return " ".join(printer.doprint(e.xreplace(PI)).split())

    used = sp.Tuple(*(e for _, e in [*code.steps, *flat_outputs(code.outputs, "", 0)])).free_symbols
    lines = [
        *(f"(void){symbol};" for symbol in code.arguments if symbol not in used),
        *(f"const double {symbol} = {text(value)};" for symbol, value in code.steps),
        *(
            f"{'' if '[' in name else '*'}{name} = {text(e)};"
            for name, e in flat_outputs(code.outputs, "[{}]", 0)
        ),
    ]
    return f"{_c_signature(code)}\n{{\n" + textwrap.indent("\n".join(lines), "    ") + "\n}\n"


def _fortran(code: Routine) -> str:
    # Fortran ignores case, so a capital that would clash with a small letter gets a longer name.
    locals_ = [symbol for symbol, _ in code.steps]
    names = [*map(str, code.arguments), *map(str, locals_), *code.outputs]
    spelled = {
        name: name + "_cap" if name != name.lower() and name.lower() in names else name for name in names
    }
    renamed = {
        s: sp.Symbol(spelled[s.name], **s.assumptions0)
        for s in [*code.arguments, *locals_]
        if spelled[s.name] != s.name
    }
    outputs = {spelled[name]: value for name, value in code.outputs.items()}

    def assignment(target: str, e: sp.Expr) -> list[str]:
        e = e.xreplace(renamed | PI)
        printed = sp.fcode(
            e, assign_to=sp.Symbol("_"), source_format="free", standard=2008, name_mangling=False
        )
        return printed.replace("_ = ", f"{target} = ").splitlines()

    def wrapped(line: str) -> list[str]:
        return " &\n    ".join(textwrap.wrap(line, 100)).splitlines()

    arguments = [spelled[symbol.name] for symbol in code.arguments]
    shapes = [f"{name}({len(v)})" if isinstance(v, list) else name for name, v in outputs.items()]
    body = [
        *wrapped(f"real(real64), intent(in) :: {', '.join(arguments)}"),
        *wrapped(f"real(real64), intent(out) :: {', '.join(shapes)}"),
        *(wrapped(f"real(real64) :: {', '.join(spelled[s.name] for s in locals_)}") if locals_ else []),
        *(line for symbol, value in code.steps for line in assignment(spelled[symbol.name], value)),
        *(line for name, value in flat_outputs(outputs, "({})", 1) for line in assignment(name, value)),
    ]
    kind = "elemental" if shapes == list(outputs) else "pure"
    head = wrapped(f"{kind} subroutine {code.name}({', '.join([*arguments, *outputs])})")
    comment = textwrap.wrap(code.summary, 100, initial_indent="! ", subsequent_indent="! ")
    return "\n".join([*comment, *head, *(f"  {line}" for line in body), f"end subroutine {code.name}", ""])


def c_header(routines: Sequence[Routine]) -> str:
    """The declarations that go with `source_file(routines, "c")`."""
    declarations = "".join(f"{_c_signature(_for_c(code))};\n\n" for code in routines)
    cpp = "#ifdef __cplusplus\n{}\n#endif\n".format
    opening = cpp('extern "C" {')
    return (
        f"/* {NOTICE} */\n#ifndef ROUGHGAS_H\n#define ROUGHGAS_H\n{opening}\n{declarations}{cpp('}')}#endif\n"
    )


def source_file(routines: Sequence[Routine], language: str, module: str = "roughgas") -> str:
    """A whole file in "numba", "c" or "fortran"; `module` names the Fortran module."""
    if language == "numba":
        body = "\n\n".join(map(_numba, routines))
        imports = "import math\n\n" if "math." in body else ""
        return f'"""{NOTICE}"""\n\n{imports}from numba import njit\n\n\n{body}'
    if language == "c":
        return f"/* {NOTICE} */\n#include <math.h>\n\n" + "\n".join(map(_c, map(_for_c, routines)))
    if language == "fortran":
        head = (
            f"! {NOTICE}\nmodule {module}\nuse, intrinsic :: iso_fortran_env, only: real64\nimplicit none\n"
        )
        return f"{head}contains\n\n" + "\n".join(map(_fortran, routines)) + f"\nend module {module}\n"
    raise ValueError(f"language = {language!r} is not allowed: it must be 'numba', 'c' or 'fortran'")


def to_source(name: str, expression: sp.Expr, language: str = "numba") -> str:
    """A source file with one function of (r, mu, rtm, q, R) and then, by name, of any other symbols.

    Pass an average taken with closed=False to get code that is accurate for all mu, 0 and inf included.
    """
    expression = sp.sympify(expression)
    if expression.has(sp.Integral):
        raise ValueError("cannot write an Integral as code: evaluate it with doit(), or give a Gas the law")
    others = in_parameters(expression).free_symbols - {*PARAMETERS, R, *dict(ABBREVIATIONS)}
    arguments = (*PARAMETERS, R, *sorted(others, key=str))
    code = routine(name, "A formula derived with roughgas.", {"result": expression}, arguments)
    return source_file([code], language, module=f"roughgas_{name}")
