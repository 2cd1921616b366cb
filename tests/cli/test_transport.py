import ctypes
import math
import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from roughgas import Gas, transport

FLAGS = "transport --r 0.95 --mu 0.3 --rtm 0.4"
NU, G0, SLOPE, THETA, DIAMETER, MASS = 0.31, 2.7, 11.0, 0.02, 3e-3, 4e-5


def tool(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")


@pytest.fixture(params=[(3, "driven"), (3, "cooling"), (2, "driven")], ids=str)
def exported(request, cli, tmp_path, monkeypatch):
    """The files; a host's arguments; and what Python gives there, in the host's variables."""
    dim, reference = request.param
    monkeypatch.chdir(tmp_path)
    files = " ".join(f"--export closure.{ending}" for ending in ("c", "h", "f90", "csv"))
    assert cli(f"{FLAGS} --dim {dim} --reference {reference} --spin-anisotropy {files}").status == 0
    gas = Gas(0.95, 0.3, 0.4, nu=NU, dim=dim, diameter=DIAMETER, mass=MASS, contact=G0)
    closure = transport(gas, MASS * THETA, reference, contact_slope=SLOPE, spin_anisotropy=True)
    host = {"conductivity": MASS, "heat_capacity": MASS, "dufour": gas.number_density / NU}
    names = [name for name in closure.summary() if hasattr(closure, name) and name not in ("T_tr", "R")]
    rho = gas.number_density * MASS / NU
    return (NU, G0, THETA, rho, DIAMETER), {
        name: getattr(closure, name) * host.get(name, 1) for name in names
    }


def test_the_exported_c_gives_pythons_numbers(exported, tmp_path):
    arguments, expected = exported
    strict = [tool("cc"), "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"]
    subprocess.run([*strict, "-shared", "-fPIC", "closure.c", "-o", "closure.so", "-lm"], check=True)
    library = ctypes.CDLL(str(tmp_path / "closure.so"))
    for name, value in expected.items():
        function, slope = getattr(library, f"roughgas_{name}"), [SLOPE] * (name == "dufour")
        function.restype = ctypes.c_double
        assert function(*map(ctypes.c_double, [*arguments, *slope])) == approx(value, rel=1e-13), name
        empty = function(*map(ctypes.c_double, [0.0, 1.0, *arguments[2:], *slope]))
        assert math.isfinite(empty) or "do not call it at nu = 0" in (tmp_path / "closure.c").read_text()

    # The header can be included in several files of one program.
    (tmp_path / "a.c").write_text(
        '#include "closure.h"\nint main(void) { return roughgas_pressure(0, 1, 1, 1, 1); }\n'
    )
    (tmp_path / "b.c").write_text('#include "closure.h"\n')
    subprocess.run([*strict, "a.c", "b.c", "-o", "host", "-lm"], check=True)


def test_the_exported_fortran_gives_pythons_numbers(exported, tmp_path):
    arguments, expected = exported
    calls = [f"print *, roughgas_{name}(a, b, c, d, e{', f' * (name == 'dufour')})" for name in expected]
    program = [
        "use roughgas_closure",
        "double precision a, b, c, d, e, f",
        "read *, a, b, c, d, e, f",
        *calls,
    ]
    (tmp_path / "host.f90").write_text("\n".join([*program, "end", ""]))
    flags = ["-std=f2008", "-Wall", "-Wextra", "-Werror", "-ffpe-trap=zero,invalid,overflow"]
    subprocess.run([tool("gfortran"), *flags, "closure.f90", "host.f90", "-o", "host"], check=True)
    text = " ".join(map(repr, [*arguments, SLOPE]))
    printed = subprocess.run(tmp_path / "host", input=text, capture_output=True, text=True, check=True).stdout
    assert list(map(float, printed.split())) == approx(list(expected.values()), rel=1e-13)


def test_the_exported_table_gives_pythons_numbers(exported):
    arguments, expected = exported
    names = dict(zip(["nu", "g0", "theta", "rho", "d"], arguments, strict=True)) | {
        "dg0": SLOPE,
        "sqrt": np.sqrt,
    }
    table = pd.read_csv("closure.csv", comment="#")
    values = [eval(scale, names) for scale in table.scale] * (
        table.A / G0 + table.B * NU + table.C * NU**2 * G0
    )
    assert values.groupby(table.quantity).sum().to_dict() == approx(expected, rel=1e-12)


def test_json_csv_and_plot_hold_the_same_state(cli, tmp_path):
    result = cli(f"{FLAGS} --T-tr 2 --json --csv {tmp_path}/t.csv --plot {tmp_path}/t.svg").json
    expected = transport(Gas(0.95, 0.3, 0.4), 2).summary()
    assert {name: result[name] for name in expected} == expected
    assert pd.read_csv(tmp_path / "t.csv").iloc[0].to_dict() == approx(expected)
    assert (tmp_path / "t.svg").stat().st_size > 10_000


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("--export closure.py", "must end in one of"),
        ("--export t.csv --csv t.csv", "must differ"),
        ("--mu 0.005 --reference cooling --export closure.c", "no stable cooling state"),
        ("--species 1,1,1 --species 2,8,1", "does not take a mixture"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(cli, tmp_path, monkeypatch, more, message):
    monkeypatch.chdir(tmp_path)
    result = cli(f"{FLAGS} {more}")
    assert result.status == 2 and message in result.err and not list(tmp_path.iterdir())
