"""A material's closure for a continuum code: a table of constants, or C or Fortran that stands alone."""

import functools
import re
import textwrap
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from roughgas.numeric.errors import InputError
from roughgas.numeric.gas import Gas
from roughgas.numeric.navier_stokes.closure import CONTACT, SCALES, Closure
from roughgas.numeric.parameters import chosen
from roughgas.numeric.system import flat_gas

MEANING = """\
nu     the {size} fraction
g0     the host code's own contact value at nu; dg0 is its slope, d g0 / d nu
theta  the granular temperature T_tr / mass, a velocity squared
rho    a particle's mass over its own {size}
d      its diameter

stress    = pressure - bulk_viscosity div u - shear_viscosity (grad u + transpose, less its trace)
heat flux = -conductivity grad theta - dufour grad nu, with the energy that the spins carry
heat_capacity D theta / Dt
          = -stress : grad u - div(heat flux) - dissipation_rate - dissipation_div_u div u + any driving

The torque per volume is 2 spin_viscosity (curl u - 2 mean spin). relaxation_viscosity adds to
bulk_viscosity only if theta stands for the whole energy. Any consistent units will do."""


class Term(NamedTuple):
    """scale * (A / g0 + B nu + C nu^2 g0). A quantity is the sum of its terms."""

    scale: str
    constants: list[float]


Formulas = dict[str, list[Term]]


def exported(gas: Gas, reference: str, closure: Closure, form: str) -> str:
    header = functools.partial(_c, linkage="static inline ")
    writers: dict[str, Callable[[list[str], Formulas], str]]
    writers = {"c": _c, "header": header, "fortran": _fortran, "table": _table}
    write = writers[chosen("form", form, writers)]
    if closure.R.shape:
        raise InputError("an export is for one material: r, mu, rtm and q must each be one number")
    contact = ", ".join(f"{name}={value}" for name, value in flat_gas(gas).items() if name in CONTACT)
    about = (
        f"The Navier-Stokes closure of rough spheres in {gas.dim}D, written by roughgas for {contact}. "
        f"The reference state is the {reference} gas, in which T_rot/T_tr={closure.R:.6g}."
    )
    if closure.anisotropic_spins:
        about += " shear_viscosity includes the anisotropy of the spins."
    meaning = MEANING.format(size="volume" if gas.dim == 3 else "area")
    if reference == "cooling":
        meaning += "\ndufour grows as 1 / nu in a dilute gas: do not call it at nu = 0."
    return write([*textwrap.wrap(about, 100), "", *meaning.splitlines()], _formulas(gas, closure))


def _formulas(gas: Gas, closure: Closure) -> Formulas:
    formulas: Formulas = {}
    for name, (length, theta) in SCALES.items():
        speed = {0.5: "sqrt(theta)", 1: "theta", 1.5: "theta*sqrt(theta)"}[theta]
        scale = f"rho{('/d', '', '*d')[length + 1]}*{speed}"
        scale += {"dufour": "/nu", "dufour_slope": "*dg0/g0"}.get(name, "")
        term = Term(scale, closure.constants[name].sum(axis=0).tolist())
        formulas.setdefault(name.removesuffix("_slope"), []).append(term)
    capacity = float(gas.dim + gas.spin_components * closure.R) / 2
    return formulas | {"heat_capacity": [Term("rho", [0.0, capacity, 0.0])]}


def _table(about: list[str], formulas: Formulas) -> str:
    about = [*about, "", "A quantity is the sum over its rows of scale * (A / g0 + B nu + C nu^2 g0)."]
    rows = [
        ",".join([name, scale, *map(repr, constants)])
        for name, terms in formulas.items()
        for scale, constants in terms
    ]
    return "\n".join([*(f"# {line}".rstrip() for line in about), "quantity,scale,A,B,C", *rows, ""])


def _function(name: str, terms: list[Term], exponent: str) -> tuple[list[str], list[str], list[str]]:
    """The arguments, those of them that go unused, and the lines of the formula."""
    lines: list[str] = []
    for scale, constants in terms:
        # Cancelling nu here spares a host 0 / 0 in its empty cells.
        factors = ("/(nu*g0)", "", "*nu*g0") if scale.endswith("/nu") else ("/g0", "*nu", "*nu*nu*g0")
        total = " + ".join(
            np.format_float_scientific(constant, trim="0").replace("e", exponent) + factor
            for constant, factor in zip(constants, factors, strict=True)
            if constant
        )
        if total:
            lines += [
                ("+ " if lines else "") + scale.removesuffix("/nu"),
                f"* ({total.replace('+ -', '- ')})",
            ]
    arguments = ["nu", "g0", "theta", "rho", "d", *(["dg0"] if name == "dufour" else [])]
    used = re.findall(r"\b[a-z]\w*", " ".join(lines))
    return arguments, [each for each in arguments if each not in used], lines or [f"0.0{exponent}0"]


def _c(about: list[str], formulas: Formulas, linkage: str = "") -> str:
    lines = ["/*", *(f" * {line}".rstrip() for line in about), " */"]
    lines += ["#ifndef ROUGHGAS_CLOSURE", "#define ROUGHGAS_CLOSURE", "#include <math.h>"]
    for name, terms in formulas.items():
        arguments, unused, formula = _function(name, terms, "e")
        lines += ["", f"{linkage}double roughgas_{name}(double {', double '.join(arguments)})", "{"]
        lines += [f"    (void){argument};" for argument in unused]
        lines += ["    return " + "\n        ".join(formula) + ";", "}"]
    return "\n".join([*lines, "", "#endif", ""])


def _fortran(about: list[str], formulas: Formulas) -> str:
    lines = [
        *(f"! {line}".rstrip() for line in about),
        "module roughgas_closure",
        "implicit none",
        "contains",
    ]
    for name, terms in formulas.items():
        arguments, unused, formula = _function(name, terms, "d")
        lines += [
            "",
            f"elemental double precision function roughgas_{name}({', '.join(arguments)})",
            f"  double precision, intent(in) :: {', '.join(arguments)}",
            *(f"  associate (unused => {argument}); end associate" for argument in unused),
            f"  roughgas_{name} = " + " &\n    ".join(formula),
            f"end function roughgas_{name}",
        ]
    return "\n".join([*lines, "", "end module roughgas_closure", ""])
