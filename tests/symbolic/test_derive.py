"""Everything that needs the whole derivation, in one file so that one process pays for it."""

import ctypes
import importlib
import itertools
import math
import re
import runpy
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
import sympy as sp
from pytest import approx

from roughgas.cli.main import main
from roughgas.numeric import Gas, energy_rates, steady_state
from roughgas.numeric.generated import models
from roughgas.numeric.kernels import kernel
from roughgas.sim.files.writing import HDF5_SIGNATURE
from roughgas.symbolic.emit import document, kernels, latex
from roughgas.symbolic.emit.formulas import formulas

EDGES = [
    {"mu": 0.0},
    {"mu": math.inf},
    {"mu": 1e-12},
    {"mu": 1e5},
    {"rtm": -1.0, "mu": 0.0},
    {"R": 0.0},
    {"R": 1e4},
]
SINGULAR = re.compile(r"steady_(ratio_)?[A-E]|tangential")  # 0/0 or infinite at some edges


@pytest.fixture(scope="module")
def derived(tmp_path_factory):
    folder = tmp_path_factory.mktemp("derived")
    assert main(["derive", "--out", str(folder)]) == 0
    return folder


def cases():
    """Each routine with arguments, and the values of the committed kernel there."""
    rng = np.random.default_rng(0)
    for group in kernels.GROUPS:
        for code in kernels.routines(group):
            names = [symbol.name for symbol in code.arguments]
            regular = "mu" in names and not SINGULAR.match(code.name) and group not in kernels.OTHER_GROUPS
            for edge in [{}, {}, *(EDGES if regular else [])]:
                drawn = {name: rng.uniform(0.1, 0.9) + 2 * (name == "gamma") for name in names}
                arguments = [edge.get(name, value) for name, value in drawn.items()]
                committed = kernel(code.name, group=group)
                values = tuple(committed.at(*arguments))
                assert committed.arguments == tuple(names) and list(committed.outputs) == list(code.outputs)
                if group not in kernels.OTHER_GROUPS or np.isfinite(values).all():
                    yield group, code, arguments, approx(values, rel=1e-10, abs=1e-14 * max(map(abs, values)))


def tool(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")


def test_the_committed_kernels_are_the_derived_ones(derived):
    fresh = {group: runpy.run_path(derived / "numba" / f"{group}.py") for group in kernels.GROUPS}
    for group, code, arguments, committed in cases():
        assert fresh[group][code.name].py_func(*arguments) == committed, (
            f"run `make kernels`: {code.name} drifted"
        )
    for group in kernels.GROUPS:
        names = importlib.import_module(f"roughgas.numeric.generated.{group}").KERNELS
        assert list(names) == [code.name for code in kernels.routines(group)]
    assert Path(models.__file__).read_text(encoding="utf-8") == kernels.table_of_models()


def test_derive_lists_its_files_and_replaces_no_stored_run(derived, cli, has_released_keys, monkeypatch):
    monkeypatch.setattr(document, "texts", lambda: {"c/roughgas.h": "new", "run.nc": "new"})
    again = derived / "again"
    result = cli("derive --json --out", again).json
    has_released_keys("derive", result)
    assert [Path(name).read_text() for name in result["files"]] == ["new", "new"]
    (again / "run.nc").write_bytes(HDF5_SIGNATURE)
    assert cli("derive --out", again).status == 2
    assert (again / "run.nc").read_bytes() == HDF5_SIGNATURE


def test_the_c_code_gives_the_same_numbers(derived):
    flags = "-std=c99 -Wall -Wextra -pedantic -Werror -shared -fPIC -include complex.h -include roughgas.h"
    subprocess.run(
        [tool("cc"), *flags.split(), "roughgas.c", "-o", "roughgas.so", "-lm"], cwd=derived / "c", check=True
    )
    library = ctypes.CDLL(str(derived / "c" / "roughgas.so"))
    for _, code, arguments, expected in cases():
        results = [(ctypes.c_double * np.size(value))() for value in code.outputs.values()]
        getattr(library, f"roughgas_{code.name}")(*map(ctypes.c_double, arguments), *results)
        assert tuple(itertools.chain(*results)) == expected, code.name


def test_the_fortran_code_gives_the_same_numbers_and_raises_no_trap(derived):
    compiler, lines, checks = tool("gfortran"), [], list(cases())
    for _, code, arguments, _ in checks:
        results, end = [], 0
        for value in code.outputs.values():
            start, end = end + 1, end + np.size(value)
            results.append(f"b({start}:{end})" if isinstance(value, list) else f"b({end})")
        listed = ", &\n".join([*(f"a({i + 1})" for i in range(len(arguments))), *results])
        lines += [
            f"read *, a(:{len(arguments)})",
            f"call {code.name}( &\n{listed})",
            f"print '(200es26.17e3)', b(:{end})",
        ]
    program = ["use roughgas", "double precision a(200), b(200)", *lines, "end", ""]
    (derived / "fortran" / "check.f90").write_text("\n".join(program))
    flags = ["-std=f2008", "-Werror", "-ffpe-trap=zero,invalid,overflow"]
    subprocess.run(
        [compiler, *flags, "roughgas.f90", "check.f90", "-o", "check"], cwd=derived / "fortran", check=True
    )
    text = "".join(" ".join(map(repr, arguments)) + "\n" for _, _, arguments, _ in checks)
    output = subprocess.run(
        derived / "fortran" / "check", input=text, capture_output=True, text=True, check=True
    )
    for line, (_, code, _, expected) in zip(output.stdout.splitlines(), checks, strict=True):
        assert tuple(map(float, line.split())) == expected, code.name


def test_the_latex_compiles_and_no_line_runs_off_the_page(derived):
    singles = "".join(f"$\\input{{{path.stem}}}$\\par\n" for path in (derived / "formulas").iterdir())
    (derived / "formulas" / "all.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{singles}\end{{document}}"
    )
    command = [tool("pdflatex"), "-interaction=nonstopmode", "-halt-on-error"]
    subprocess.run([*command, "all.tex"], cwd=derived / "formulas", capture_output=True, check=True)
    log = subprocess.run(
        [*command, "derivation.tex"], cwd=derived, capture_output=True, text=True, check=True
    ).stdout
    assert "Output written" in log
    assert "Overfull" not in log


def read_back(text, names):
    """Evaluate LaTeX the way a reader would."""
    for name in sorted(names, key=len, reverse=True):
        text = re.sub(rf"(?<![\\a-zA-Z]){re.escape(name)}(?![a-zA-Z])", f"<{names[name]}>", text)
    text = re.sub(r"\\(left|right|bigl|bigr)|\\times", "", text).replace(r"\operatorname{arsinh}", r"\asinh")
    text = text.replace(r"\pi", f"<{math.pi}>")
    tokens = re.findall(r"<.*?>|\\[a-z]+|\d+|\S", text)
    functions = {"sqrt": math.sqrt, "ln": math.log, "arctan": math.atan, "cot": lambda v: 1 / math.tan(v)}

    def atom():
        token = tokens.pop(0)
        if token in "({":
            value = total()
            assert tokens.pop(0) == {"(": ")", "{": "}"}[token]
        elif token == r"\frac":
            value = atom() / atom()
        elif token[0] == "\\":
            power = tokens.pop(0) and atom() if tokens[0] == "^" else 1
            value = (functions.get(token[1:]) or getattr(math, token[1:]))(atom()) ** power
        else:
            value = float(token.strip("<>"))
        return value

    def total():
        terms = [1.0] if tokens[0] != "-" else []
        while tokens and tokens[0] not in ")}":
            if tokens[0] in "+-":
                terms.append(float(tokens.pop(0) + "1"))
            value = atom()
            terms[-1] *= value ** (tokens.pop(0) and atom()) if tokens and tokens[0] == "^" else value
        return sum(terms)

    return total()


def test_every_latex_formula_reads_back_as_its_value(derived):
    rng = np.random.default_rng(0)
    for name, (_, formula) in formulas().items():
        for entry in formula if formula.is_Matrix else [formula.replace(sp.Function("O"), lambda _: 0)]:
            entry = latex._polished(entry)
            point = {symbol: rng.uniform(0.3, 0.9) for symbol in sorted(entry.free_symbols, key=str)}
            names = {latex.to_latex(symbol): value for symbol, value in point.items()}
            for breakable in (False, True):
                text = latex._Printer(breakable).doprint(entry)
                assert read_back(text, names) == approx(float(entry.xreplace(point)), rel=1e-8), name


@pytest.mark.parametrize(("model", "dim"), list(itertools.product("ABCDE", (2, 3))))
def test_coefficients_and_closed_steady_states_agree_with_the_rates(model, dim):
    gas = Gas(0.8, 0.25, 0.3, 0.45, dim=dim)
    A, B, B_prime, C = kernel("coefficients", dim, model).at(0.8, 0.25, 0.3, 0.45, 0.7)
    assert energy_rates(gas, 0.7, model) == approx((-A + 0.7 * B, B_prime - 0.7 * C))
    if model in "ABD":
        assert kernel("steady_ratio", dim, model).at(0.8, 0.25, 0.3, 0.45) == approx(
            [steady_state(gas, model=model).R]
        )


def test_every_expansion_has_the_remainder_it_claims(cli):
    result = cli("asymptotics --json").json
    assert result["passed"]
    assert {(check["model"], check["dim"]) for check in result["checks"]} == set(
        itertools.product("BCDES", (2, 3))
    )
