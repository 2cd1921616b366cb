"""The examples in the docstrings give what they show."""

import doctest
import importlib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MODULES = [
    ".".join(["roughgas", *path.relative_to(ROOT).with_suffix("").parts])
    for folder in ("symbolic", "numeric", "sim", "validation", "cli")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]


@pytest.mark.parametrize("name", MODULES)
def test_a_docstring_shows_what_its_example_gives(name):
    failed, attempted = doctest.testmod(importlib.import_module(name))
    assert attempted and not failed
