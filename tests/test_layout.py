"""Who may import whom, and what is promised to users."""

import ast
import importlib
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
DESCRIPTION = ("compiler", "errors", "gas", "laws", "mixture", "parameters", "system")
ALLOWED = {
    "symbolic": ("roughgas.symbolic",),
    "numeric": ("roughgas.numeric",),
    # The simulators know the gas, but nothing of the theory that they test.
    "sim": (
        "roughgas.sim",
        *(f"roughgas.numeric.{name}." for name in DESCRIPTION),
    ),
    "validation": ("roughgas.symbolic", "roughgas.numeric", "roughgas.sim", "roughgas.validation"),
    "cli": ("roughgas",),
}
PUBLIC = {
    "symbolic": "Collision closed_form coefficients collision_average energy_rates "
    "in_parameters symbols to_latex to_source",
    "numeric": "Gas InputError ValidityWarning collision_frequency cooling_states energy_rates evolve "
    "impact_angle_density mean_tangential_restitution steady_state",
    "sim": "Run load simulate",
    "validation": "Temperatures compare fit read_temperatures sweep validate",
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", ALLOWED)
def test_a_folder_imports_only_what_it_may(folder):
    found = {(name, path.name) for path in (ROOT / folder).rglob("*.py") for name in imports(path)}
    assert found
    for name, file in found:
        top = name.split(".")[0]
        assert top not in ALLOWED, f"{file} imports {name} without its prefix"
        assert top != "roughgas" or name.startswith(
            ("roughgas.lazy", "roughgas.plotting", *ALLOWED[folder])
        ), f"{file} imports {name}"
        assert top != "sympy" or folder not in ("numeric", "sim"), f"{file} imports sympy"


def test_importing_the_simulators_loads_no_theory():
    code = "import sys, roughgas.sim as s; s.simulate; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "roughgas.numeric.gas" in loaded
    assert not {"sympy", "roughgas.numeric.kernels", "roughgas.numeric.generated"} & set(loaded)


@pytest.mark.parametrize("folder", PUBLIC)
def test_the_public_names_are_the_promised_ones(folder):
    package = importlib.import_module(f"roughgas.{folder}")
    assert set(package.__all__) >= set(PUBLIC[folder].split())
    assert all(getattr(package, name).__doc__ for name in package.__all__)


def test_every_package_goes_into_the_wheel():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    folders = {path.parent.relative_to(ROOT) for folder in ALLOWED for path in (ROOT / folder).rglob("*.py")}
    assert set(listed) - {"roughgas"} == {".".join(["roughgas", *folder.parts]) for folder in folders}
