import warnings

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from roughgas import Gas, InputError, Mixture, ValidityWarning, compare, evolve, read_temperatures, simulate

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


def test_the_rms_deviation_lies_between_the_mean_and_the_largest(history):
    (time, T_tr, T_rot), known = history(driving=0.1, R="steady")
    lowered = np.where(time > 0, np.linspace(0.3, 0.4, len(time)), 1)
    for found in compare((time, lowered * T_tr, lowered * T_rot), **known).deviations.values():
        assert -found["mean"] < found["rms"] < -found["largest"] < 0.7


@pytest.mark.parametrize(("mu", "agrees"), [(0.25, None), (0.5, None), (2.5, None), (0.05, False)])
def test_an_allowance_that_would_pass_a_wrong_friction_gives_no_verdict(history, mu, agrees):
    data, known = history(driving=0.1, R="steady", r=0.95, mu=0.5, nu=0.34, collisions=200)
    comparison = compare(data, **known | {"mu": mu}, n=11025)
    assert comparison.agrees is agrees
    assert ("--model sim" in comparison.verdict) is (agrees is None)


def test_overwhelming_noise_gives_no_verdict(history):
    data, known = history(driving=0.1, noise=0.3, nu=0.01)
    assert compare(data, **known).agrees is None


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
        (([0, np.nan], [1, 1]), {}, "finite"),
        (([0, 1], [1, -1]), {}, "negative"),
        (7, {}, "must be a file"),
        (([0, 1], [1, 1]), {"r": 1.2}, "r = 1.2"),
        (([0, 1], [1, 1]), {"mu": [0.1, 0.2]}, "single value"),
        (([0, 1], [1, 1]), {"friction": 1}, "friction"),
        (([0, 1], [1, 1]), {"seed": 1}, "--seed can be used only with --model sim"),
        (([0, 1], [1, 1]), {"model": "sim", "contact": 2}, "--contact is for the theory"),
        (([0, 1], [1, 1]), {"model": "sim"}, r"--r .*--heating.*--nu.*--n "),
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
    assert compare(run).deviations == stored.deviations
    assert not compare(tmp_path / "run", r=0.6).agrees

    run.write_dump(tmp_path / "dump")
    last = read_temperatures(tmp_path / "dump")
    assert (last.T_tr[0] / stored.data.T_tr[-1], last.T_rot[0] / stored.data.T_rot[-1]) == pytest.approx(
        (1, 1), rel=0.02
    )
    assert last.taken.value("nu") == pytest.approx(0.05)


def test_a_frame_a_dataset_and_a_dict_are_data_and_a_gas_stands_for_its_keywords(history):
    (time, T_tr, T_rot), known = history(noise=0.01)
    gas, columns = Gas(0.9, 0.2, 0.4), {"time": time, "T_tr": T_tr, "T_rot": T_rot}
    expected = compare((time, T_tr, T_rot), **known).deviations
    for data in (columns, pd.DataFrame(columns), pd.DataFrame(columns).set_index("time").to_xarray()):
        assert compare(data, gas=gas, heating=0).deviations == expected


def test_a_comparison_turns_into_a_table_a_dataset_and_a_line(history):
    data, known = history(noise=0.01)
    comparison = compare(data, **known)
    table, dataset = comparison.to_pandas(), comparison.to_xarray()
    np.testing.assert_array_equal(table[table.source == "data"].T_rot, data[2])
    np.testing.assert_array_equal(dataset.T_tr.sel(source="theory"), comparison.theory["T_tr"])
    assert repr(comparison).startswith("Comparison(model='E', agrees=True, T_tr rms ")


@pytest.mark.parametrize(("driving", "scale"), [(0, "log"), (0.1, "linear")])
def test_the_plot_names_its_gas_and_shows_cooling_on_logarithmic_axes(history, driving, scale):
    data, known = history(driving=driving)
    own = Figure().subplots()
    assert compare(data, **known).plot(axes=own) is own.figure
    assert (own.get_xscale(), own.get_yscale()) == (scale, scale)
    assert "$r$ = 0.9" in own.get_title()


def sheared_columns(gas):
    path = evolve(gas, np.linspace(0, 10, 40), 1.0, 0.0, shear_rate=1, mean_spin=0)
    return {"time": path.time, "T_tr": path.T_tr, "T_rot": path.T_rot, "pressure": path.pressure}


def test_a_wrong_pressure_is_a_disagreement_although_the_temperatures_agree():
    gas = Gas(0.9, 0.1, 0.4, nu=0.1)
    columns = sheared_columns(gas)
    assert compare(columns, gas=gas, shear_rate=1).agrees
    wrong = compare(columns | {"pressure": 1.3 * columns["pressure"]}, gas=gas, shear_rate=1)
    assert wrong.deviations["pressure"]["mean"] == pytest.approx(0.3, abs=0.01)
    assert wrong.verdict.startswith("The data disagree with model E: pressure is higher")


def test_a_mixture_is_followed_by_species():
    mixture = Mixture(0.9, 0.2, 0.4, dim=3, radius=[0.5, 1], mass=[1, 8])
    path = evolve(mixture, np.linspace(0, 100, 30), heating=0)
    comparison = compare((path.time, path.T_tr, path.T_rot), gas=mixture, heating=0)
    np.testing.assert_allclose(comparison.theory["species_T_tr"], path.species_T_tr.T, rtol=1e-6)
    assert comparison.agrees
