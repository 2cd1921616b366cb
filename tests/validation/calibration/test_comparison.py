import warnings

import numpy as np
import pytest

from roughgas.numeric import Gas, InputError, ValidityWarning
from roughgas.sim import simulate
from roughgas.validation.calibration.comparison import compare
from roughgas.validation.readers import read_temperatures

pytestmark = pytest.mark.filterwarnings("error::roughgas.numeric.ValidityWarning")

TRUE = {"r": 0.9, "mu": 0.1, "rtm": 1}


@pytest.mark.parametrize("name", ["cooling-3d", "driven-2d"])
@pytest.mark.parametrize(
    ("change", "agrees"),
    [
        ({}, True),
        ({"model": "S"}, True),
        ({"r": 0.85}, False),
        ({"mu": 0.15}, False),
        ({"model": "A"}, False),
    ],
)
def test_lammps_agrees_with_its_own_parameters_and_no_others(examples, name, change, agrees):
    assert compare(examples / f"{name}.log", **TRUE | change).agrees is agrees


def test_the_theory_starts_at_the_first_sample_in_any_units(history):
    (time, T_tr, T_rot), known = history(driving=0.2, T_tr=1e-8, radius=1.5e-3, mass=4e-5, dim=3)
    comparison = compare((time + 5, T_tr, T_rot), **known, start=5 + time[2])
    np.testing.assert_allclose(
        [comparison.theory["T_tr"], comparison.theory["T_rot"]], [T_tr[2:], T_rot[2:]], rtol=1e-7
    )
    assert comparison.agrees


def test_deviations_are_those_of_the_data_from_the_theory(history):
    (time, T_tr, T_rot), known = history(driving=0.1, R="steady")
    raised = np.where(time > 0, 1.3, 1)
    comparison = compare((time, raised * T_tr, raised * T_rot), **known)
    for name in ("T_tr", "T_rot"):
        assert [comparison.deviations[name][key] for key in ("mean", "rms", "largest")] == pytest.approx(
            [0.3] * 3
        )
    assert "T_tr is higher" in comparison.verdict


def test_noise_is_not_taken_for_disagreement(history):
    data, known = history(driving=0.1, noise=0.1, nu=0.01)
    assert compare(data, **known).agrees


def test_too_short_a_record_gives_no_verdict(history):
    data, known = history(collisions=0.01, R=0.3)
    assert compare(data, **known | {"r": 0.5}).agrees is None


def test_data_without_spin_need_a_start_for_it(history):
    (time, T_tr, _), known = history()
    np.testing.assert_allclose(compare((time, T_tr), **known, initial_R=0).theory["T_tr"], T_tr, rtol=1e-7)
    with pytest.warns(ValidityWarning, match="--initial-R"):
        assert compare((time, T_tr), **known).theory["T_rot"][0] > 0


def test_unusable_samples_are_left_out_with_a_warning(history):
    (time, T_tr, T_rot), known = history()
    T_tr[[0, 7]] = 0, np.nan
    with pytest.warns(ValidityWarning, match="left out 2"):
        comparison = compare((time, T_tr, T_rot), **known)
    assert np.flatnonzero(np.isnan(comparison.theory["T_tr"])).tolist() == [0, 7]
    assert comparison.agrees


def test_nothing_is_assumed_silently(history):
    data, _ = history()
    with pytest.raises(InputError, match=r"--rtm.*--heating.*--nu"):
        compare(data, r=0.9, mu=0.2)
    with pytest.warns(ValidityWarning, match="assumed dim = 2, radius = 1, mass = 1"):
        assert compare(data, r=0.9, mu=0.2, rtm=0.4, heating=0, nu=0.1).agrees


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (([0, 1], [1, 1, 1]), {}, "one length"),
        (([0, 0], [1, 1]), {}, "increase"),
        (([0, np.nan], [1, 1]), {}, "finite"),
        (([0, 1], [1, -1]), {}, "negative"),
        (7, {}, "a file, or"),
        (([0, 1], [1, 1]), {"r": 1.2}, "r = 1.2"),
        (([0, 1], [1, 1]), {"mu": [0.1, 0.2]}, "single value"),
        (([0, 1], [1, 1]), {"friction": 1}, "friction is not a parameter"),
        (([0, 1], [1, 1]), {"model": "Z"}, "model"),
    ],
)
def test_bad_arrays_and_options_are_named(data, options, cause):
    with pytest.raises(InputError, match=cause):
        compare(data, **options)


def test_our_own_runs_and_dumps_state_their_gas(tmp_path):
    gas = Gas(0.9, 0.2, 0.4, nu=0.05, radius=1.5e-3, mass=4e-5)
    with warnings.catch_warnings(action="ignore"):  # that a transient is not stationary
        run = simulate(
            gas, 0, n=1024, collisions=8, T_tr=1e-8, transient=0, out=tmp_path / "run", progress=False
        )
    stored = compare(tmp_path / "run")
    np.testing.assert_array_equal(stored.data.T_rot, run.dataset["T_rot_series"])
    assert stored.agrees
    assert not compare(tmp_path / "run", r=0.6).agrees

    run.write_dump(tmp_path / "dump")
    last = read_temperatures(tmp_path / "dump")
    assert (last.T_tr[0] / stored.data.T_tr[-1], last.T_rot[0] / stored.data.T_rot[-1]) == pytest.approx(
        (1, 1), rel=0.02
    )
    assert last.taken.value("nu") == pytest.approx(0.05)
