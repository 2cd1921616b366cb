"""Whatever was released keeps working: names, arguments, attributes, flags and JSON keys.

released.json was recorded from release 0.1.0. In a signature, ? marks a default and * a keyword.
In a key, ~ is a space.
The keys of `derive` and `validate` are held where those commands are tested, by the same fixture.
"""

import importlib
import inspect
import json
from pathlib import Path

import pytest

import roughgas
from roughgas.cli.main import make_parser

ROOT = Path(__file__).parents[1]
RELEASED = json.loads((ROOT / "tests/released.json").read_text())
LOG = ROOT / "examples/data/cooling-3d.log"
pytestmark = pytest.mark.filterwarnings("ignore::roughgas.ValidityWarning")


@pytest.mark.parametrize(("path", "arguments"), RELEASED["names"].items())
def test_a_name_takes_its_arguments_as_before(path, arguments):
    layer, name = path.split(".")
    package = importlib.import_module(f"roughgas.{layer}")
    assert name in package.__all__
    assert layer == "symbolic" or getattr(roughgas, name) is getattr(package, name)
    if arguments is not None:
        signature, words = inspect.signature(getattr(package, name)), arguments.split()
        signature.bind(**{word.strip("*?"): 0 for word in words})
        signature.bind(**{word.strip("*"): 0 for word in words if "?" not in word})
        positional = [word.strip("?") for word in words if "*" not in word]
        assert list(signature.bind_partial(*positional).arguments) == positional


def test_results_keep_their_attributes():
    gas = roughgas.Gas(0.9, 0.3, 0.4)
    made = {
        "Gas": gas,
        "steady_state": roughgas.steady_state(gas),
        "evolve": roughgas.evolve(gas, [0, 1]),
        "cooling_states": roughgas.cooling_states(gas)[0],
        "simulate": roughgas.simulate(gas, engine="dsmc", n=200, collisions=20),
        "read_temperatures": roughgas.read_temperatures(LOG),
        "compare": roughgas.compare(LOG, r=0.9, mu=0.1, rtm=1),
        "fit": roughgas.fit(LOG, rtm=1),
        "Collision": roughgas.symbolic.Collision(3),
        "symbols": roughgas.symbolic.symbols,
        "coefficients": roughgas.symbolic.coefficients("A", 2),
    }
    for maker, names in RELEASED["attributes"].items():
        assert [name for name in names.split() if not hasattr(made[maker], name)] == [], maker
    assert set(RELEASED["variables"].split()) <= set(made["simulate"].dataset.variables)


@pytest.mark.parametrize(("command", "flags"), RELEASED["flags"].items())
def test_a_command_takes_its_flags(command, flags, capsys):
    parser = make_parser([command])
    needed = {"compare": ["file"], "fit": ["file"], "derive": ["--out", "folder"]}.get(command, [])

    def complaint(flag):
        try:
            parser.parse_args([command, *needed, flag])
        except SystemExit:
            return capsys.readouterr().err
        return ""

    assert [flag for flag in [*flags.split(), "--never"] if "unrecognized" in complaint(flag)] == ["--never"]


@pytest.mark.parametrize("line", [line for line in RELEASED["json"] if " " in line])
def test_a_command_prints_its_keys(line, cli, has_released_keys, monkeypatch):
    monkeypatch.chdir(ROOT)
    has_released_keys(line, cli(line, "--json").json)
