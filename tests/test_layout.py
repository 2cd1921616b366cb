"""Who may import whom, and what is offered to users."""

import ast
import graphlib
import importlib
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import roughgas

ROOT = Path(__file__).parents[1]
DESCRIPTION = ("compiler", "errors", "gas", "laws", "mixture", "parameters", "system")
ALLOWED = {
    "symbolic": ("symbolic",),
    "numeric": ("numeric", "lazy", "plotting"),
    # The simulators know the description of the problem, but nothing of the theory that they test.
    "sim": ("sim", "lazy", "plotting", *(f"numeric.{name}" for name in DESCRIPTION)),
    "validation": ("symbolic", "numeric", "sim", "validation", "lazy", "plotting"),
    "cli": ("symbolic", "numeric", "sim", "validation", "cli", "plotting"),
}
# Each of these is a lasting promise.
PUBLIC = {
    "symbolic": "Collision closed_form coefficients collision_average energy_rates "
    "in_parameters symbols to_latex to_source",
    "numeric": "Gas InputError Mixture ValidityWarning collision_frequency cooling_states energy_rates "
    "evolve impact_angle_density mean_tangential_restitution steady_state transport",
    "sim": "Particles Run load simulate",
    "validation": "Temperatures compare fit read_temperatures sweep validate",
}
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in [
        *(path for folder in ALLOWED for path in (ROOT / folder).rglob("*.py")),
        *ROOT.glob("[a-z]*.py"),
    ]
}


def imports(module):
    """All that a module imports, wherever in it: the full name of each thing."""
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def ours(module):
    """The modules of roughgas that it imports from."""
    names = [name.removeprefix("roughgas.") for name in imports(module) if name.startswith("roughgas.")]
    return {name if name in MODULES else name.rpartition(".")[0] for name in names} - {""}


@pytest.mark.parametrize("folder", ALLOWED)
def test_a_folder_imports_only_what_it_may(folder):
    modules = [module for module in MODULES if module.split(".")[0] == folder]
    assert modules
    allowed = tuple(f"{name}." for name in ALLOWED[folder])
    assert [
        (module, name) for module in modules for name in ours(module) if not f"{name}.".startswith(allowed)
    ] == []
    for module in modules:
        for name in imports(module):
            assert name.split(".")[0] not in ALLOWED, f"{module} imports {name} without its prefix"
            assert not name.startswith("sympy") or folder not in ("numeric", "sim"), f"{module} imports sympy"
            assert not name.startswith("roughgas") or "._" not in name, f"{module} imports the private {name}"


def test_no_import_goes_round_in_a_circle():
    """Imports inside functions, and those for types alone, count too. A package only hands on its names."""
    graph = {module: ours(module) for module, path in MODULES.items() if path.name != "__init__.py"}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) >= len(graph) > 100


def loaded_by(code):
    command = [sys.executable, "-c", f"import sys, roughgas; {code}; print(*sys.modules)"]
    return set(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())


def test_importing_the_simulators_loads_no_theory():
    loaded = loaded_by("roughgas.simulate")
    assert "roughgas.numeric.gas" in loaded
    assert not {"sympy", "roughgas.numeric.kernels", "roughgas.numeric.generated"} & loaded


def test_a_single_steady_state_loads_no_compiler_and_no_algebra():
    loaded = loaded_by("roughgas.steady_state(roughgas.Gas(0.9, 0.3, 0.4), model='S'); roughgas.__version__")
    assert "roughgas.numeric.kernels" in loaded
    assert not {"sympy", "numba", "xarray", "matplotlib"} & loaded


@pytest.mark.parametrize("folder", PUBLIC)
def test_the_public_names_are_the_promised_ones(folder):
    package = importlib.import_module(f"roughgas.{folder}")
    assert sorted(package.__all__) == PUBLIC[folder].split()
    assert all(getattr(package, name).__doc__ for name in package.__all__)
    assert folder == "symbolic" or set(package.__all__) <= set(roughgas.__all__)


def test_every_package_goes_into_the_wheel():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    folders = {path.parent.relative_to(ROOT) for path in MODULES.values()}
    assert set(listed) == {".".join(["roughgas", *folder.parts]) for folder in folders}
