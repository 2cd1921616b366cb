import json
from pathlib import Path
from typing import NamedTuple

import pytest

from roughgas.cli.main import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out, parse_constant=lambda name: pytest.fail(f"{name} is not strict JSON"))


@pytest.fixture
def cli(capsys):
    """Run a command in this process: cli("steady --r 0.9", more, arguments)."""

    def run(line, *more):
        try:
            status = main([*line.split(), *map(str, more)])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture
def has_released_keys():
    """Assert that a command's JSON holds every key that tests/released.json lists for it."""
    released = json.loads(Path(__file__).with_name("released.json").read_text())["json"]

    def keys(value, prefix=""):
        if isinstance(value, list):
            return keys(value[0], prefix) if value else set()
        items = value.items() if isinstance(value, dict) else ()
        return {path for key, item in items for path in {prefix + key, *keys(item, f"{prefix}{key}/")}}

    def check(line, printed):
        assert released[line] and not {key.replace("~", " ") for key in released[line].split()} - keys(
            printed
        )

    return check
