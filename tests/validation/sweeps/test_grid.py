import math

import numpy as np
import pytest

from roughgas.numeric import InputError
from roughgas.validation.sweeps.grid import axis, read_toml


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
    ],
)
def test_a_bad_toml_file_is_refused_with_its_cause(tmp_path, text, cause):
    (tmp_path / "sweep.toml").write_bytes(text)
    with pytest.raises(InputError, match=cause):
        read_toml(tmp_path / "sweep.toml")
