import json
import math
import shutil
from pathlib import Path

import pytest

from roughgas.numeric import InputError, ValidityWarning
from roughgas.validation.sweeps import points
from roughgas.validation.sweeps.points import Store, compute, point, read_point
from roughgas.validation.sweeps.study import sweep

SETTINGS = point({"r": 0.9, "mu": math.inf, "rtm": 0.4, "engine": "dsmc", "n": 64, "collisions": 5}, seed=0)
RECORD = {
    "results": {"R": 0.1 + 0.2, "R_err": math.inf, "stress": [[-math.inf]], "warnings": ["short"]},
    "arrays": {"time": [0.0, 1.5]},
}
VERSION_1 = Path(__file__).with_name("point-v1.json")


def test_a_point_of_format_version_1_still_opens():
    record = read_point(VERSION_1)
    assert record["settings"]["mu"] == math.inf
    assert record["results"]["R"] == json.loads(VERSION_1.read_text())["results"]["R"] > 0
    assert len(record["arrays"]["time"]) == len(record["arrays"]["T_tr_series"]) > 1


def test_seeds_are_those_of_format_version_1():
    stored = read_point(VERSION_1)["settings"]
    assert point(stored, seed=0) == stored


def test_a_point_comes_back_exactly_from_strict_json(tmp_path):
    Store(tmp_path).put(SETTINGS, RECORD)
    (path,) = tmp_path.iterdir()
    json.loads(path.read_text(), parse_constant=pytest.fail)
    assert RECORD.items() <= Store(tmp_path).get(SETTINGS).items()


def test_another_simulators_point_is_kept_but_not_reused(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(points, "results_version", lambda settings: 99)
        Store(tmp_path).put(SETTINGS, RECORD)
    store = Store(tmp_path)
    assert store.get(SETTINGS) is None
    assert store.is_stale(SETTINGS)
    store.put(SETTINGS, RECORD)
    assert len(list(tmp_path.iterdir())) == 2


def test_a_point_that_release_0_1_stored_is_found_and_reused(tmp_path):
    (stored,) = Path(__file__).parent.glob(f"*-{points.FIRST_SIMULATOR}.json")
    (tmp_path / "points").mkdir()
    shutil.copy(stored, tmp_path / "points")
    with pytest.warns(ValidityWarning):
        data = sweep(
            r=0.9, mu=[0.3, 0.2], rtm=0.4, engine="dsmc", n=64, collisions=20, out=tmp_path, workers=1
        )
    assert (data.computed, data.reused) == (1, 1)
    assert data.R.sel(mu=0.3) == read_point(stored)["results"]["R"]


def test_a_worker_with_another_simulator_refuses():
    with pytest.raises(RuntimeError, match="another version"):
        compute((SETTINGS, "results99"))


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text[:-9],
        lambda text: "",
        lambda text: "[]",
        lambda text: text.replace('"r": 0.9', '"r": 0.8'),
    ],
)
def test_a_damaged_point_is_set_aside(tmp_path, damage):
    Store(tmp_path).put(SETTINGS, RECORD)
    (path,) = tmp_path.iterdir()
    path.write_text(text := damage(path.read_text()))
    with pytest.warns(ValidityWarning, match="computed again"):
        assert Store(tmp_path).get(SETTINGS) is None
    assert path.with_suffix(".damaged").read_text() == text


def test_a_later_format_is_named_as_such(tmp_path):
    (tmp_path / "new.json").write_text('{"format": "roughgas point", "format_version": 99}')
    with pytest.raises(InputError, match="newer roughgas"):
        read_point(tmp_path / "new.json")
