"""What a table's columns mean, what is asked for, and data that are already in memory."""

import warnings
from pathlib import Path

import numpy as np
import pandas
import pytest
import xarray

from roughgas.numeric import Gas, InputError
from roughgas.numeric.mixture import Mixture
from roughgas.sim import simulate
from roughgas.validation.readers import read_data, read_temperatures

pytestmark = pytest.mark.filterwarnings("error::roughgas.numeric.ValidityWarning")

GAS = {"dim": 3, "radius": 0.5, "mass": 0.523599, "n": 1000}
LAST = pytest.approx((0.087116, 0.019081), rel=2e-5)  # of the gas that three of the files hold
COLUMNS = {"time": [0.0, 1, 2], "T_tr": [4.0, 2, 1], "T_rot": [0.0, 1, 0.5]}


def ends(data):
    return data.T_tr[-1], data.T_rot[-1]


@pytest.mark.parametrize(
    "unit", ["(m^2/s^2)", "[m²/s²]", "(m2 s-2)", "in m2/s2", "(J/kg)", "((m/s)^2)", "(m**2/s**2)"]
)
def test_a_squared_velocity_is_multiplied_by_the_mass(read, files, unit):
    text = (files / "velocity-squared.csv").read_text().replace("(m^2/s^2)", unit)
    assert ends(read(text, **GAS)) == LAST
    assert ends(read(text, diameter=1, density=1)) == LAST
    with pytest.raises(InputError, match="--mass"):
        read(text)


def test_a_row_of_units_counts_too(read):
    data = read("t,Theta,T_rot\ns,m2/s2,rad2/s2\n0,3,5\n", mass=2, radius=0.5)
    assert ends(data) == (6, pytest.approx(5 * 0.4 * 2 * 0.25))


def test_a_temperature_without_a_unit_is_asked_about_where_it_matters(heard, hints, files, tmp_path):
    (path := tmp_path / "table").write_text(
        (files / "velocity-squared.csv").read_text().replace(" (m^2/s^2)", "")
    )
    (energy, quiet), (squared, _) = (heard(path, **GAS, **hint) for hint in hints(heard(path, **GAS)[1]))
    assert (energy.T_tr[-1], ends(squared), quiet, heard(path, mass=1)[1]) == (0.166379, LAST, "", "")


def test_a_kinetic_energy_may_include_the_spin(heard, hints):
    options = GAS | {"energies": "total"}
    said = heard("yade-total.txt", **options)[1]
    (alone, quiet), (total, _) = (heard("yade-total.txt", **options, **hint) for hint in hints(said))
    assert (alone.T_tr[-1], quiet, ends(total)) == (pytest.approx(0.106216, rel=1e-5), "", LAST)
    assert ends(heard("yade-split.txt", **options)[0]) == LAST


def test_a_single_letter_for_the_spin_is_known_beside_that_for_the_translation(read):
    assert ends(read("t,T_t,T_r\n0,3,5\n")) == (3, 5)


def test_the_hint_for_unknown_columns_keeps_steps_as_steps(heard, hints):
    options = {"timestep": 2e-6, "dim": 3, "n": 512, "energies": "total"}
    with pytest.raises(InputError) as refusal:
        heard("ave-time.txt", **options)
    data, _ = heard("ave-time.txt", **options, **hints(refusal.value)[1])
    assert (data.time[-1], data.T_rot[-1]) == pytest.approx((0.1, 1.6972e-8), rel=1e-5)
    with pytest.raises(InputError, match=r"--timestep has no effect.*step=1"):
        heard("ave-time.txt", **options, columns="time=1,E_tr=2")


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("0 4\n1 2\n", {}, 2),
        ("a b c\n0 4 0\n1 2 1\n", {}, 2),
        ("time,T_tr,Temp\n0,4,1\n1,2,1\n", {}, 2),
        ("a,T_tr,Temp\n0,4,1\n1,2,1\n", {"columns": "time=a"}, 2),
        ("time,T_tr\n0,4\n1,2\n0,7\n", {}, 2),
    ],
)
def test_the_first_hint_of_a_refusal_works(read, hints, text, options, expected):
    with pytest.raises(InputError) as refusal:
        read(text, **options)
    assert read(text, **options | hints(refusal.value)[0]).T_tr[-1] == expected


def test_a_hint_keeps_the_columns_that_were_named_already(heard, hints):
    options = {"timestep": 2e-6, "dim": 3, "n": 512, "energies": "total"}
    (hint,) = hints(heard("ave-time.txt", **options, columns="E_tr=c_ek")[1])
    assert heard("ave-time.txt", **options, **hint)[0].T_rot[-1] == pytest.approx(1.6972e-8, rel=1e-5)


def test_a_given_value_wins_over_a_column(read):
    text, options = "time,step,E_tr,N\n1,10,27,10\n", {"dim": 3, "energies": "total"}
    assert (read(text, **options).T_tr[0], read(text, **options, n=19).T_tr[0]) == (2, 1)
    assert (read(text, **options).time[0], read(text, **options, timestep=3).time[0]) == (1, 30)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("cooling-3d.dump.gz", {"columns": "time=1"}),
        ("cooling-3d.dump.gz", {"energies": "total"}),
        ("cooling-3d.dump.gz", {"n": 100}),
        ("cooling-3d.log", {"temperatures": "energy"}),
        ("cooling-3d.log", {"dim": 2}),
        ("cooling-3d.log", {"shear_rate": 1}),
        ("cooling-3d.log", {"columns": "vx=1"}),
        ("cooling-3d.log", {"heating": [1, 2]}),
        (None, {"timestep": 1}),
        (None, {"energies": "total"}),
    ],
)
def test_an_option_that_cannot_be_used_is_refused(heard, examples, name, options):
    with pytest.raises(InputError, match=next(iter(options)).replace("_", "-")):
        heard(examples / name if name else COLUMNS, **options)


def test_all_that_lacks_is_asked_for_at_once(tmp_path):
    (path := tmp_path / "table").write_text("step,E_tr (m2/s2),E_rot (m2/s2)\n0,1,0\n1,1,1\n")
    assert set(read_data(path, {"n": 9}).missing) == {"timestep", "mass", "dim"}


@pytest.mark.parametrize(
    "source",
    [
        COLUMNS,
        tuple(COLUMNS.values()),
        np.array(list(COLUMNS.values())),
        pandas.DataFrame(COLUMNS).assign(note="text"),
        pandas.DataFrame(COLUMNS).set_index("time"),
        pandas.DataFrame(COLUMNS).assign(time=pandas.to_timedelta(COLUMNS["time"], unit="s")),
        pandas.DataFrame(COLUMNS).set_index("time").to_xarray(),
    ],
    ids=lambda source: type(source).__name__,
)
def test_data_in_memory_read_like_a_table(source):
    data = read_temperatures(source)
    assert {name: getattr(data, name).tolist() for name in COLUMNS} == COLUMNS


def test_a_datasets_units_and_attributes_are_read():
    data = xarray.Dataset({"T": ("t", [3.0], {"units": "m2 s-2"})}, {"t": [0.0]}, {"mass": 2, "title": "x"})
    assert (read_temperatures(data).T_tr[0], read_temperatures(data, mass=3).T_tr[0]) == (6, 9)


@pytest.mark.parametrize(
    "source", [{"a": [1], "b": [2]}, {"t": [0, 1], "T": [1]}, {"t": ["x"], "T": [1]}, 7, [[1]]]
)
def test_data_in_memory_that_make_no_table_are_refused(source):
    with pytest.raises(InputError, match=r"--columns|arrays of numbers"):
        read_temperatures(source)


def test_what_was_read_goes_through_pandas_and_xarray_unchanged(heard, examples):
    data, _ = heard(examples / "shear-3d.log")
    assert len(repr(data)) < 120
    for again in map(read_temperatures, (data.to_pandas(), data.to_xarray(), data)):
        assert again.parameters == data.parameters
        for name in ("time", "T_tr", "T_rot", "pressure", "stress", "mean_spin"):
            np.testing.assert_array_equal(getattr(again, name), getattr(data, name))
    assert read_temperatures(heard("wave.log")[0].to_pandas()).objections
    data, _ = heard("lammps-bidisperse.log")
    for again in map(read_temperatures, (data.to_pandas(), data.to_xarray())):
        np.testing.assert_array_equal(again.species_T_rot, data.species_T_rot)


def test_a_run_gives_its_series_and_its_driving_in_any_of_its_forms(heard, tmp_path):
    with warnings.catch_warnings(action="ignore"):  # it is short
        run = simulate(Gas(0.9, 0.2, 0.4), engine="dsmc", n=300, collisions=5, transient=0, seed=1)
    run.save(tmp_path / "run.nc")
    for source in (run, run.dataset, tmp_path / "run.nc"):
        data, said = heard(source, mu=0.3)
        assert (data.T_rot.tolist(), said) == (run.series["T_rot_series"].tolist(), "")
        assert [data.parameters.get(name) for name in ("r", "mu", "heating", "drag")] == [0.9, 0.3, 1, None]


def test_a_run_of_the_first_format_is_read(heard):
    data, _ = heard(Path(__file__).parents[2] / "sim" / "stored" / "v1-measure-dsmc-3d-cooling.nc")
    assert (data.parameters["heating"], data.parameters["dim"], data.T_tr[-1] < data.T_tr[0]) == (0, 3, True)


def test_a_gas_overrides_the_file_except_with_its_defaults(heard, examples):
    found = heard(examples / "cooling-3d.log", gas=Gas(0.9, 0.1, 1, mass=2), mu=0.2)[0].parameters
    assert [found[name] for name in ("r", "mu", "rtm", "mass", "radius", "dim")] == [0.9, 0.2, 1, 2, 0.5, 3]
    assert read_temperatures(COLUMNS, gas=Gas(0.9, 0.1, 1)).parameters["radius"] == 1
    found = read_temperatures(
        COLUMNS, gas=Mixture(0.9, 0.1, 1, radius=[1, 2]), law="hertz-mindlin"
    ).parameters
    assert (found["species"], "rtm" in found, "radius" in found) == ([[1, 1, 0.5], [2, 1, 0.5]], False, False)
