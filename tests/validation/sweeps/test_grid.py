import math

import numpy as np
import pytest

from roughgas.numeric import InputError, ValidityWarning
from roughgas.validation.sweeps.grid import axes_of, axis, read_toml


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("mu", 0.3, [0.3]),
        ("mu", " 0.3, 0.1,0.3", [0.3, 0.1]),
        ("mu", np.array([0.1, np.inf]), [0.1, math.inf]),
        ("mu", [0, "0.01:1:3:log", "inf"], [0, 0.01, 0.1, 1, math.inf]),
        ("r", "0.9:0.6:4", [0.9, 0.8, 0.7, 0.6]),
        ("rtm", "-0.3:0.3:7", [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]),
        ("n", "100:1000:3:log", [100, 316, 1000]),
        ("n", range(100, 301, 100), [100, 200, 300]),
        ("n", "1e4", [10000]),
        ("radius", "1e-9:3e-9:3", [1e-9, 2e-9, 3e-9]),
        ("engine", "DSMC,edmd", ["dsmc", "edmd"]),
        ("model", "e", ["E"]),
        ("heating", "0,1", [0, 1]),
        ("dim", "2,3", [2, 3]),
        ("law", "Walton,hertz-mindlin:damping=0.5", ["walton", "hertz-mindlin:damping=0.5"]),
    ],
)
def test_lists_and_ranges_give_exactly_these_values(name, given, expected):
    assert axis(name, given) == expected


@pytest.mark.parametrize(("narrow", "wide"), [("0.1:0.5:5", "0:1:21"), ("0.01:1:5:log", "0.001:100:21:log")])
def test_a_widened_range_meets_its_old_points_exactly(narrow, wide):
    assert set(axis("mu", narrow)) < set(axis("mu", wide))


@pytest.mark.parametrize(
    ("name", "given"),
    [
        *(("mu", text) for text in ("", "0.1,", "a", "nan", "-1", "0:1", "0:1:1", "0:1:2.5", "0:1:3:lin")),
        *(("mu", text) for text in ("0:1:3:log", "0:inf:3", "0:1:99999999999")),
        *(("mu", value) for value in ([], [[0.1, 0.2]], np.ones((2, 2)), True, {"from": 0}, [None])),
        ("r", "0.5:1.5:3"),
        ("n", 100.5),
        ("dim", 2.5),
        ("engine", "lammps"),
    ],
)
def test_a_bad_value_is_refused_by_name(name, given):
    with pytest.raises(InputError, match=f"^{name} "):
        axis(name, given)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (b"r = 0.9\ncolisions = 5", "unknown key 'colisions' in .*sweep.toml: did you mean collisions"),
        (b"[gas]\nr = 0.9", "unknown key 'gas'"),
        (b"r = ", "not a TOML file"),
        (b"\xff\xfe\x00", "not a TOML file"),
        (b"out = 3", "out = 3"),
        (b"T-tr = 1\nT_tr_start = 2", "T_tr_start is given twice"),
        (b"e = 0.9", "did you mean r"),
    ],
)
def test_a_bad_toml_file_is_refused_with_its_cause(tmp_path, text, cause):
    (tmp_path / "sweep.toml").write_bytes(text)
    with pytest.raises(InputError, match=cause):
        read_toml(tmp_path / "sweep.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_a_toml_file_may_spell_keys_as_flags_in_any_unicode_encoding(tmp_path, encoding):
    (tmp_path / "sweep.toml").write_text("T-tr = 2\nshear-rate = [1, 2]", encoding=encoding)
    assert read_toml(tmp_path / "sweep.toml") == {"T_tr_start": 2, "shear_rate": [1, 2]}


@pytest.mark.parametrize(
    ("name", "text", "cure"), [("mu", "0,05", "0.05"), ("r", "0,9", "0.9"), ("n", "10,000", "10000")]
)
def test_a_decimal_comma_is_answered_with_what_to_write(name, text, cure):
    with pytest.raises(InputError, match=f"write {cure}$"):
        axis(name, text)
    assert axis(name, cure) == [float(cure)]


def test_a_list_that_may_be_a_decimal_comma_is_taken_with_a_warning():
    with pytest.warns(ValidityWarning, match="two values.*write 0.3"):
        assert axis("mu", "0,3") == [0, 3]


@pytest.mark.parametrize(
    ("r", "replicas", "engine", "size"),
    [("0.1:0.9:4000000", 1, "theory", "8000000 points"), (0.9, 4000000, "dsmc", "8000000 sim")],
)
def test_a_huge_grid_is_refused_before_it_is_laid_out(monkeypatch, r, replicas, engine, size):
    monkeypatch.setattr("roughgas.validation.sweeps.grid._Range.values", None)
    with pytest.raises(InputError, match=size):
        axes_of({"r": r, "mu": [0.1, 0.3], "rtm": 0.4, "engine": engine}, replicas)


@pytest.mark.parametrize(
    ("driving", "heating"), [({}, 1), ({"drag": 1}, 1), ({"shear_rate": [0, 1]}, 0), ({"spin_heating": 1}, 0)]
)
def test_the_default_heating_is_one_for_the_whole_grid(driving, heating):
    assert axes_of({"r": 0.9, "mu": 0.3, "rtm": 0.4} | driving, 1)["heating"] == [heating]
