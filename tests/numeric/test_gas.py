import numpy as np
import pytest

from roughgas.numeric import Gas, InputError, ValidityWarning

GOOD = {"r": 0.9, "mu": 0.3, "rtm": 0.4}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("r", v) for v in (1.2, -0.1, np.nan, [0.5, 2], "glass", None, 1j)],
        *[
            ("mu", -1),
            ("rtm", 1.1),
            ("rtm", -2),
            ("q", 0),
            ("nu", 0),
            ("nu", 0.91),
            ("dim", 4),
            ("dim", [2, 3]),
        ],
        *[("radius", 0), ("mass", np.inf), ("contact", -1)],
    ],
)
def test_an_impossible_value_is_named(name, value):
    with pytest.raises(InputError, match=f"^{name} = .* is not allowed: it must"):
        Gas(**GOOD | {name: value})


def test_shapes_must_fit_together():
    with pytest.raises(InputError, match=r"r \(2,\), mu \(3,\)"):
        Gas([0.8, 0.9], [1, 2, 3], 0.4)


@pytest.mark.parametrize(("dim", "nu"), [(2, 0.75), (3, 0.55)])
def test_a_gas_that_would_freeze_warns(dim, nu):
    with pytest.warns(ValidityWarning, match="freeze"):
        Gas(**GOOD, dim=dim, nu=nu)


def test_a_checked_array_cannot_change_afterwards():
    r = np.array([0.8, 0.9])
    gas = Gas(r, 0.3, 0.4)
    r[0] = 7
    assert gas.r[0] == 0.8
    with pytest.raises(ValueError, match="read-only"):
        gas.r[0] = 7
