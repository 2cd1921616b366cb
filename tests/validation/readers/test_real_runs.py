"""What is read from the output of real runs, against each run's own particles and against closed forms."""

import csv
import math
from pathlib import Path

import numpy as np
import pytest

from roughgas.numeric import InputError
from roughgas.validation.readers import read_data

pytestmark = pytest.mark.filterwarnings("ignore::roughgas.numeric.ValidityWarning")

with (Path(__file__).parent / "files" / "last-states.csv").open() as stream:
    LAST = {row[0]: np.array(row[1:], float) for row in list(csv.reader(stream))[2:]}
# Where a log cannot be exact, the tolerances for T_tr, T_rot, and nu with the mass.
LOOSER = {
    "lammps-langevin-disc": (1e-3, 1e-6, 1e-9),  # the drift of a bath without `zero yes`
    "lammps-two-creates-langevin": (1e-5, 1e-6, 1e-9),
    "lammps-restart": (1e-6, 1e-6, 1e-7),  # the mass comes from the printed density
    "lammps-polydisperse": (1e-6, 1e-6, 0.05),  # 216 random sizes
    "liggghts-insert-mass-based": (1e-6, 1e-6, 0.01),
    "lammps-shear-xz-negative": (1e-6, 0.05, 1e-9),  # the mean spin is not printed
    "lammps-shear-stress-atom": (1e-6, 0.05, 1e-9),
    "lammps-shear-2d-profile": (0.01, 0.01, 1e-9),
}
OBJECTED = {
    "lammps-shear-from-rest": "drifts for good",
    "lammps-shear-remap-x": "without remap v",
    "liggghts-two-restitutions": "contact differs",
}


def last_state(data):
    _, mass, share = np.array(data.taken.value("species") or [[1, data.taken.value("mass"), 1]]).T
    return np.array(
        [data.T_tr[-1], data.T_rot[-1], data.taken.value("nu"), mass @ share, data.taken.value("n")]
    )


@pytest.mark.parametrize("run", [run for run in LAST if run not in OBJECTED])
def test_a_log_gives_what_the_particles_of_its_run_have(heard, run):
    data, _ = heard(f"{run}.log", **{"radius": 0.5} if "restart" in run else {})
    tr, rot, sizes = LOOSER.get(run, (1e-6, 1e-6, 1e-8))
    assert (
        np.abs(last_state(data) / LAST[run] - 1) <= [tr, rot, max(sizes, 1e-8), max(sizes, 1e-8), 0]
    ).all()
    assert not data.objections


@pytest.mark.parametrize("run", OBJECTED)
def test_a_log_that_cannot_give_that_says_why(heard, run):
    assert OBJECTED[run] in heard(f"{run}.log")[0].objections[0]


@pytest.mark.parametrize(
    "run",
    [
        "liggghts-2d-density",
        "liggghts-2d-mass",
        "lammps-bidisperse",
        "lammps-polydisperse",
        "lammps-shear-xz-negative",
    ],
)
def test_a_dump_gives_what_the_particles_of_its_run_have(heard, run):
    data, _ = heard(f"{run}.dump.gz")
    np.testing.assert_allclose(last_state(data), LAST[run], rtol=1e-5)
    assert not data.objections


@pytest.mark.parametrize(("pattern", "frames"), [("gas*", 2), ("xml_*", 1)])
def test_a_vtk_series_gives_it_too_with_its_boxes(heard, files, pattern, frames):
    pytest.importorskip("vtkmodules")
    data, _ = heard(sorted((files / "vtk").glob(pattern)), timestep=1e-5)
    np.testing.assert_allclose(last_state(data), LAST["liggghts-density-first"], rtol=1e-7)
    np.testing.assert_allclose(data.time, [0.0075, 0.01][-frames:])


def test_a_cut_vtk_file_is_refused(heard, files, tmp_path):
    pytest.importorskip("vtkmodules")
    for name in ("gas750.vtk", "xml_1000.vtp"):
        (tmp_path / name).write_bytes((files / "vtk" / name).read_bytes()[:-3000])
        with pytest.raises(InputError, match="damaged or cut off"):
            heard(tmp_path / name)


@pytest.mark.parametrize(
    ("run", "noise"),
    [
        ("lammps-langevin", 0.02),
        ("lammps-langevin-disc", 0.02),
        ("lammps-metal-langevin", 0.02),
        ("lammps-viscous", 2e-3),
    ],
)
def test_particles_that_do_not_collide_follow_the_driving_that_is_read(heard, run, noise):
    data, _ = heard(f"{run}.log")
    for T, prefix in ((data.T_tr, ""), (data.T_rot, "spin_")):
        heating, drag = (data.parameters.get(prefix + name, 0) for name in ("heating", "drag"))

        def miss(drag, heating=heating, T=T):
            bath = heating / (2 * drag)
            return np.sqrt(
                np.mean((T[1:] / (bath + (T[0] - bath) * np.exp(-2 * drag * data.time[1:])) - 1) ** 2)
            )

        assert miss(drag) < 1.5 * noise < miss(1.15 * drag)


def test_a_bath_that_is_scaled_by_type_drives_each_species_at_its_own_rate(heard):
    found = heard("lammps-two-creates-langevin.log")[0].parameters
    assert (found["heating"], found["drag"]) == ([0.4, 0.2], [0.2, 0.1])
    assert found["species"] == [[0.5, 1, 0.5], [0.5, 4, 0.5]]


def test_computes_of_groups_give_the_temperatures_of_the_species(heard):
    log, dump = (heard(f"lammps-bidisperse.{kind}")[0] for kind in ("log", "dump.gz"))
    np.testing.assert_allclose(log.parameters["species"], dump.parameters["species"], rtol=1e-5)
    for name in ("T_tr", "T_rot"):
        each = getattr(log, f"species_{name}")
        np.testing.assert_allclose(each[-1], getattr(dump, f"species_{name}")[-1], rtol=1e-5)
        np.testing.assert_allclose(each @ [148 / 216, 68 / 216], getattr(log, name))


@pytest.mark.parametrize(
    ("run", "rate", "expected"),
    [  # the tensor of a compute pressure with a temp/deform, as xx, yy, zz and xy of the flow's own axes
        ("lammps-shear-xy", 2, [1.62162, 1.61281, 0.971233, -0.511521]),
        ("lammps-shear-xz-negative", -1.5, [1.65475, 0.474327, 1.21289, 0.734523]),
        ("lammps-shear-yz-vel-lab-pressure", 1, [0.840991, 0.808588, 0.324128]),
        ("lammps-shear-stress-atom", 1, [0.435355, 0.34873, math.nan, -0.017429]),
    ],
)
def test_the_stress_is_in_the_axes_of_the_flow_and_without_its_streaming(heard, run, rate, expected):
    data, _ = heard(f"{run}.log")
    assert data.parameters["shear_rate"] == pytest.approx(rate)
    found = data.stress[-1, [0, 1, 2, 0], [0, 1, 2, 1]][: len(expected)]
    np.testing.assert_allclose(found, expected, rtol=2e-5)
    assert data.pressure is None or data.pressure[-1] == pytest.approx(np.mean(expected[:3]), rel=1e-5)
    assert data.mean_spin is None or 0.3 < -data.mean_spin[-1] / rate < 0.8


def test_a_pressure_whose_streaming_cannot_be_taken_out_is_left_out(read, files):
    text = (files / "lammps-shear-yz-vel-lab-pressure.log").read_text().replace("step ke", "step pe")
    with pytest.warns(UserWarning, match="Press, Pyy: not used"):
        data = read(text)
    assert data.pressure is None
    assert np.isnan(data.stress[-1].diagonal()).tolist() == [True, False, False]


def test_a_dump_has_the_rate_of_its_box_unless_the_particles_do_not_follow(heard):
    data, _ = heard("lammps-shear-xz-negative.dump.gz")
    assert (data.parameters["shear_rate"], data.mean_spin[-1]) == pytest.approx((-1.5, 0.8639), rel=1e-4)
    assert "remap v" in heard("lammps-shear-remap-x.dump.gz")[0].objections[0]
    assert "do not follow" in heard("lammps-shear-xz-negative.dump.gz", shear_rate=1.5)[0].objections[-2]


def test_the_sheared_example_has_its_known_means(heard, examples):
    log, dump = heard(examples / "shear-3d.log")[0], heard(examples / "shear-3d.dump.gz", shear_rate=1)[0]
    means = [series[-160:].mean() for series in (log.T_tr, log.T_rot, log.pressure / 0.5729578)]
    assert means == pytest.approx([0.559, 0.082, 2.35], rel=4e-3)
    assert (dump.T_tr[0], dump.T_rot[0]) == pytest.approx((log.T_tr[-1], log.T_rot[-1]), rel=2e-3)
    assert heard(examples / "shear-3d.dump.gz")[0].parameters["shear_rate"] == pytest.approx(1, abs=0.01)


def test_liggghts_has_discs_in_two_dimensions(heard):
    data, _ = heard("discs.log")
    assert (data.parameters["mass"], data.parameters["q"]) == pytest.approx((0.785398, 0.5))
    assert data.T_rot[-1] == pytest.approx(0.031535, rel=2e-5)


def test_a_guess_at_discs_is_never_silent(heard, hints):
    data, said = heard("liggghts-2d-mass.dump.gz")
    (same, quiet), (spheres, _) = (heard("liggghts-2d-mass.dump.gz", **hint) for hint in hints(said))
    assert (same.T_rot, spheres.T_rot, quiet) == (data.T_rot, pytest.approx(0.8 * data.T_rot), "")


def test_liggghts_weighs_a_particle_again_when_its_diameter_is_set(heard, read, files):
    assert heard("density-first.log")[0].parameters["mass"] == pytest.approx(1.0472e-5, rel=1e-5)
    headless = (files / "density-first.log").read_text().split("\n", 1)[1]
    assert read(headless, dim=3).taken.value("format") == "LIGGGHTS log"


def test_a_drift_left_by_an_insertion_is_pointed_out_until_it_is_zeroed(heard):
    assert "`velocity all zero linear`" in heard("drift.log")[1]
    assert (
        "momentum" not in heard("liggghts-insert-mass-based.log")[1] + heard("liggghts-two-insertions.log")[1]
    )


def test_rows_before_the_first_particle_are_dropped(heard):
    data, _ = heard("empty-first-row.log")
    assert (data.time[0], data.objections) == (pytest.approx(0.005), [])


@pytest.mark.parametrize("columns", [None, "E_rot=v_Er"])
def test_a_division_by_atoms_is_undone(heard, columns):
    assert heard("per-atom-variable.log", columns=columns)[0].T_rot[-1] == pytest.approx(1.6972e-8, rel=1e-5)


def test_a_variable_that_is_not_understood_is_asked_about(heard, hints, files, tmp_path):
    text = (files / "per-atom-variable.log").read_text().replace("c_er/atoms", "f_mean/atoms")
    (path := tmp_path / "log").write_text(text)
    options = hints(heard(path)[1])[0]
    options |= hints(heard(path, **options)[1])[0]
    data, _ = heard(path, **options)
    assert (data.T_tr[-1], data.T_rot[-1]) == pytest.approx((9.48377e-8, 1.6972e-8), rel=1e-5)


def test_a_loop_of_runs_is_joined_as_the_warning_says(heard, hints):
    (hint,) = hints(heard("loop-of-runs.log")[1])
    data, said = heard("loop-of-runs.log", **hint)
    assert (hint, len(data.time), data.time[-1], said) == ({"run": "1-"}, 21, pytest.approx(0.1), "")
    assert "--run" not in heard("lammps-change-box-two-steps.log")[1]


def test_a_log_without_its_input_asks_for_all_at_once(files, heard, hints):
    assert read_data(files / "second-log.log", {"density": 2500}).missing == ["timestep", "radius"]
    (hint,) = hints(heard("second-log.log", timestep=2e-6)[1])
    data, _ = heard("second-log.log", timestep=2e-6, **hint)
    assert (data.time[-1], data.T_tr[-1], data.T_rot[-1]) == pytest.approx(
        (0.1, 9.48377e-8, 1.6972e-8), rel=1e-5
    )


def test_the_error_that_stopped_a_run_is_shown(heard):
    with pytest.raises(InputError, match="ERROR: Unrecognized fix style 'nonsense'"):
        heard("lammps-error.log")


@pytest.mark.parametrize("name", ["set-group", "print-timestep", "group-compute"])
def test_a_group_of_all_is_all_and_printed_text_is_no_command(heard, name):
    data, _ = heard(f"{name}.log")
    found = data.time[-1], data.T_rot[-1], data.parameters["mass"]
    assert (found, data.objections) == (pytest.approx((0.012, 7.55664e-9, 1.0472e-5), rel=1e-5), [])


def test_a_column_that_the_log_has_rounded_away_is_not_used(heard, read, files):
    data, said = heard("rounded.log")
    assert (data.T_tr[-1], data.T_rot) == (pytest.approx(7.23025e-8), None)
    assert "rounded KinEng, c_rot away" in said
    with pytest.raises(InputError, match="rounded KinEng"):
        read((files / "rounded.log").read_text().replace("step temp", "step pe"))


def test_omega_on_heats_the_spins(heard):
    found = heard("langevin-omega-on.log")[0].parameters
    assert (found["spin_heating"] / found["heating"], found["spin_drag"]) == pytest.approx((10 / 3, 1 / 3))


def test_a_wave_set_by_a_variable_is_an_objection(heard):
    assert "mean flow" in heard("wave.log")[0].objections[0]


def test_two_contacts_are_an_objection_until_each_pair_is_given(heard):
    assert "--r 0.9,0.8/0.8,0.7" in heard("two-contacts.log")[0].objections[0]
    data, _ = heard("two-contacts.log", r=[[0.9, 0.9], [0.9, 0.5]])
    assert (np.array(data.parameters["species"])[:, 2] * 216).round(9).tolist() == [121, 95]
    assert not data.objections
