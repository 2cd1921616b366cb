"""The logs here follow the forms that LAMMPS (2016 and 2025) and LIGGGHTS 3.8 print."""

import math

import numpy as np
import pytest

from roughgas.numeric import InputError, ValidityWarning
from roughgas.validation.readers import read_temperatures

pytestmark = pytest.mark.filterwarnings("error")

BOLTZMANN = 1.3806504e-23
BOX = """create_box 1 box
Created orthogonal box = (0 0 -1) to (20 10 1)
create_atoms 1 random 101 1 NULL
Created 101 atoms
"""
SPIN = "compute rot all erotate/sphere\nthermo_style custom step ke c_rot\n"
# 101 particles in 3D have 300 and 303 degrees of freedom: T_tr = 2, 1 and T_rot = 0, 0.5.
TOTALS = "Step KinEng c_rot\n0 300 0\n100 150 75.75\n"
LOOP = "Loop time of 0.1 on 1 procs for 100 steps with 101 atoms\n"


def run(table=TOTALS):
    return f"run 100\nPer MPI rank memory allocation (min/avg/max) = 1 | 1 | 1 Mbytes\n{table}{LOOP}"


def log(commands=SPIN, table=TOTALS, before="units si\n"):
    return f"LAMMPS (2 Aug 2023)\n{before}{BOX}fix 1 all nve/sphere\n{commands}{run(table)}"


def table(header, *rows):
    return "\n".join([header, *(" ".join(map(repr, row)) for row in rows), ""])


@pytest.mark.parametrize(
    ("name", "expected", "stated"),
    [
        ("cooling-3d", (0.034363, 0.011848), {"dim": 3, "n": 2048, "heating": 0}),
        ("driven-2d", (1.17938, 0.189591), {"dim": 2, "n": 2500, "heating": 0.1}),
    ],
)
def test_log_and_dump_of_the_examples_give_the_same_known_temperatures(examples, name, expected, stated):
    from_log, from_dump = (read_temperatures(examples / f"{name}.{kind}") for kind in ("log", "dump.gz"))
    for data in (from_log, from_dump):
        assert (data.T_tr[-1], data.T_rot[-1]) == pytest.approx(expected, rel=4e-5)
        assert [data.taken.value(key) for key in ("radius", "mass", "nu")] == pytest.approx([0.5, 1, 0.1])
        assert not data.objections
    assert {key: from_log.taken.value(key) for key in stated} == pytest.approx(stated)


PER_ATOM = table("Step KinEng c_rot", (0, 300 / 101, 0), (100, 150 / 101, 0.75))
STYLES = {
    "si gives totals": log(),
    "lj gives energies per atom": log(table=PER_ATOM, before=""),
    "norm yes": log(SPIN + "thermo_modify flush yes norm yes\n", PER_ATOM),
    "a new style forgets norm": log("thermo_modify norm yes\n" + SPIN),
    "commented out": log(SPIN + "#thermo_modify norm yes\n"),
    "kelvin": log(
        "compute s all temp/sphere dof rotate\nthermo_style custom step temp c_s\n",
        table("Step Temp c_s", (0, 2 / BOLTZMANN, 0), (100, 1 / BOLTZMANN, 0.5 / BOLTZMANN)),
    ),
    "other degrees of freedom": log(
        "compute_modify thermo_temp extra/dof 0\n" + SPIN.replace(" ke ", " temp "),
        table("Step Temp c_rot", (0, 600 / 303, 0), (100, 300 / 303, 0.75)),
        before="",
    ),
    "one temperature for both": log(
        "compute s all temp/sphere\nthermo_style custom step temp c_s\n",
        table("Step Temp c_s", (0, 2, 600 / 603), (100, 1, 451.5 / 603)),
        before="",
    ),
    "KinEng with the spin in it": log(
        SPIN + "compute s all temp/sphere\nthermo_modify temp s\n", TOTALS.replace("150", "225.75")
    ),
    "a variable is not normalised": log(
        "compute rot all erotate/sphere\nvariable e equal c_rot\nthermo_style custom step ke v_e\n",
        table("Step KinEng v_e", (0, 300 / 101, 0), (100, 150 / 101, 75.75)),
        before="",
    ),
    "a sum over atoms": log(
        "compute e all erotate/sphere/atom\n" + SPIN.replace("erotate/sphere", "reduce sum c_e")
    ),
    "a compute of part of the gas is passed over": log(
        "compute top upper erotate/sphere\n" + SPIN.replace("ke", "ke c_top"),
        "Step KinEng c_top c_rot\n0 300 0 0\n100 150 9 75.75\n",
    ),
    "renamed columns": log(table=TOTALS.replace("Step KinEng c_rot", "i K Krot")),
    "messages in the table": log(
        table=TOTALS.replace("\n100", "\nWARNING: 1 2 (x.cpp:3)\nINFO: 4\n - a b\n100")
    ),
    "multi-line": log(
        table="".join(
            f"------------ Step {step} ----- CPU = 0 (sec) -----\n"
            f"Step = {step} KinEng = {tr}\nc_rot = {rot}\n"
            for step, tr, rot in ((0, 300, 0), (100, 150, 75.75))
        )
    ),
    "yaml": log(
        table="---\nkeywords: ['Step', 'KinEng', 'c_rot', ]\ndata:\n"
        "  - [0, 300, 0, ]\n  - [100, 150, 75.75, ]\n...\n"
    ),
    "a closing run 0": log() + run("Step KinEng c_rot\n100 150 75.75\n"),
    "after clear": log(before="dimension 2\n") + log().replace("LAMMPS (2 Aug 2023)", "clear"),
    "utf-16 and crlf": log().replace("\n", "\r\n").encode("utf-16"),
}


@pytest.mark.parametrize("style", STYLES)
def test_every_style_of_output_gives_the_same_temperatures(read, style):
    data = read(STYLES[style])
    np.testing.assert_allclose([data.T_tr, data.T_rot], [[2, 1], [0, 0.5]], rtol=1e-12, atol=1e-12)
    assert not data.objections


def test_liggghts_names_its_columns_and_particles_differently(read):
    data = read(
        "LIGGGHTS (Version LIGGGHTS-PUBLIC 3.8.0)\nunits si\ncreate_box 1 reg\n"
        "Created orthogonal box = (0 0 0) to (0.1 0.1 0.1)\n"
        "fix m all property/global poissonsRatio peratomtype 0.45\n"
        "fix p all particletemplate/sphere 7 atom_type 1 density constant 2500 radius constant 0.003\n"
        "compute rke all erotate/sphere\nthermo_style custom step atoms ke c_rke\n"
        + run("Step Atoms KinEng rke\n0 101 300 0\n100 101 150 75.75\n")
    )
    ball = 4 / 3 * math.pi * 0.003**3
    assert data.T_rot[-1] == 0.5
    assert (data.taken.value("mass"), data.taken.value("nu")) == pytest.approx((2500 * ball, 101e3 * ball))


def test_discs_have_more_inertia_than_the_compute_assumes(read):
    spheres = read(log(before="units si\ndimension 2\n"))
    discs = read(log("fix 1 all nve/sphere disc\n" + SPIN, before="units si\ndimension 2\n"))
    assert (spheres.T_tr[-1], spheres.T_rot[-1], spheres.taken.value("volume")) == (1.5, 1.5, 200)
    assert (discs.T_rot[-1], discs.taken.value("q")) == (1.5 * 1.25, 0.5)


@pytest.mark.parametrize(
    ("commands", "radius", "mass"),
    [
        ("", 0.5, math.pi / 6),
        ("set group all diameter 0.2 density 6\n", 0.1, 0.008 * math.pi),
        ("set type 1 density 6 diameter 0.2\n", 0.1, math.pi),
        ("set type * diameter 0.2 density/disc 3\n", 0.1, 0.03 * math.pi),
        ("set atom * diameter ${d} mass 2\nset atom * diameter 0.4 mass 2\n", 0.2, 2),
        ("set type 2 diameter 3\n", 0.5, math.pi / 6),
    ],
)
def test_size_and_mass_follow_the_set_commands_in_order(read, commands, radius, mass):
    taken = read(log(commands + SPIN)).taken
    assert (taken.value("radius"), taken.value("mass")) == pytest.approx((radius, mass))


def test_particles_from_a_data_file_have_no_known_size(read):
    taken = read(log().replace(BOX, "read_data gas.data\n  101 atoms\n")).taken
    assert taken.missing("radius", "mass", "nu", "dim") == ["radius", "mass", "nu"]


def test_a_restart_file_leaves_the_defaults_unknown(read):
    with pytest.raises(InputError, match=r"--timestep|--dim"):
        read(log(before="").replace(BOX, "read_restart gas.bin\n  101 atoms\n"))


def test_time_adds_up_over_runs_with_different_steps(read):
    text = log("timestep 0.5\n" + SPIN) + "timestep $t\ntimestep 0.25\n"
    text += run("Step KinEng c_rot\n100 150 75.75\n200 75 70\n")
    assert read(text, run=2).time.tolist() == [50, 75]
    assert read(text, run=1).time.tolist() == [0, 50]
    assert read(text, run="1-").time.tolist() == [0, 50, 75]
    assert read(text, run=2, timestep=1).time.tolist() == [100, 200]
    with pytest.raises(InputError, match="runs 1 to 2"):
        read(text, run=3)
    with pytest.raises(InputError, match="time goes back"):
        read(text + "reset_timestep 0\n" + run(), run="2-3")


def test_a_varying_step_needs_a_time_column(read):
    with pytest.raises(InputError, match="dt/reset"):
        read(log("fix 2 all dt/reset 1 NULL NULL 0.1\n" + SPIN))


def test_without_an_echo_what_is_missing_is_asked_for(read):
    text = "LAMMPS (2 Aug 2023)\n  Unit style    : lj\n  Time step     : 0.01\n" + TOTALS + LOOP
    with pytest.raises(InputError, match=r"--dim.*--energies"):
        read(text, columns="E_rot=none")
    with pytest.warns(ValidityWarning, match="--columns E_rot=c_rot"):
        assert read(text, dim=3, energies="total").T_rot is None
    data = read(text, dim=3, energies="total", columns="E_rot=c_rot")
    assert (data.time[-1], data.T_tr[-1], data.T_rot[-1], data.taken.value("heating")) == (1, 1, 0.5, None)


def test_without_an_echo_temp_and_kineng_tell_how_to_count(read):
    data = read(
        "LAMMPS (2 Aug 2023)\n" + table("Time Temp KinEng", (0, 2, 200 / 101), (1, 1, 100 / 101)) + LOOP,
        q=0.4,
    )
    assert (data.taken.value("dim"), data.taken.value("energies")) == (2, "per-particle")
    np.testing.assert_allclose(data.T_tr, [2, 1])


@pytest.mark.parametrize(
    ("commands", "reason"),
    [
        ("fix g all gravity 9.81 vector 0 0 -1", "gravity"),
        ("fix w all wall/gran hooke 1 NULL 0 0 0 0 zplane 0 NULL", "walls"),
        ("change_box all boundary p p f", "walls"),
        ("fix s all deform 1 xy erate 0.1 remap v", "mean flow of the shear"),
        ("fix s all deform 1 x erate 0.1 remap x", "other than by a steady shear"),
        ("fix s all deform 1 xy wiggle 1 1 remap v", "other than by a steady shear"),
        ("velocity all ramp vx -1e3 1e3 y 0 10 sum yes\nvelocity all zero linear", "mean flow"),
        ("variable u atom random(0,9,1)\nvelocity all set v_u 0 0", "mean flow"),
        ("velocity left set 1 0 0", "mean flow"),
        ("set group all vx 3", "mean flow"),
        ("group left region left\n40 atoms in group left\nfix 1 left nve/sphere", "exactly one"),
        ("pair_style hybrid/overlay granular lubricate 1 1 1 1 2", "not collide as grains"),
        ("bond_style bpm/rotational", "bonded"),
        ("neigh_modify exclude type 1 1", "do not collide"),
        ("velocity all set 1 NULL NULL sum yes", "mean flow"),
        ("set atom * diameter v_d", "sizes may be mixed"),
        ("fix p all pour 9 1 7 region top", "number of particles"),
        ("fix t all temp/rescale 1 1 1 0 1", "thermostat"),
        ("fix t left langevin 1e23 1e23 1 7 zero yes", "not the same"),
        ("fix t all langevin 1e28 1e29 1e9 7", "not the same"),
        ("timestep 1\nfix t all langevin 1e28 1e28 1e5 7", "mean flow"),
        ("fix 1 all nve", "not integrated"),
        ("fix x all spring/self 1", "does not know"),
        ("pair_style lj/cut 2.5", "not collide as grains"),
        ("pair_style granular\npair_coeff * * jkr 1 1 1 1", "cohesive"),
        ("pair_style granular\npair_coeff * * hooke 1 1 rolling sds 1 1 1", "rolling"),
        ("Created 5 atoms", "number of particles changes"),
    ],
)
def test_the_reason_is_given_when_the_theory_does_not_apply(read, commands, reason):
    (objection,) = read(log(f"{commands}\n{SPIN}")).objections
    assert reason in objection


def test_sizes_whose_shares_the_log_does_not_tell_are_asked_for(read):
    text = log("set type 1 type/fraction 2 0.5 7\nset type 2 diameter 2 mass 5\n" + SPIN)
    with pytest.raises(InputError, match="--species"):
        read(text)
    data = read(text, species=[[0.5, 1, 3], [1, 5, 1]])
    assert data.taken.value("nu") == pytest.approx(101 * 4 / 3 * math.pi * (0.75 / 8 + 0.25) / 400)


@pytest.mark.parametrize(
    "formula", ["v_e", "9^9^9^9", "c_rot*c_rot", "sqrt(c_rot)", "c_rot+1", "__import__(1)", "(" * 999]
)
def test_a_formula_that_is_no_multiple_of_an_energy_is_not_taken_for_one(read, formula):
    with pytest.warns(ValidityWarning, match="no column is known to be the spin"):
        assert read(log(f"variable e equal {formula}\n" + SPIN.replace("c_rot\n", "v_e\n"))).T_rot is None


def test_a_drag_under_shear_must_leave_the_flow_alone(read):
    commands = (
        "velocity all ramp vx 0 10 y 0 10 units box\nfix s all deform 1 xy erate 1 remap v\n"
        "compute t all temp/deform\nfix b all langevin 1 1 1 7 zero yes\n" + SPIN + "thermo_modify temp t\n"
    )
    assert "fix_modify" in read(log(commands)).objections[0]
    assert not read(log(commands + "fix_modify b temp t\n")).objections


def test_a_fix_that_was_removed_or_does_nothing_is_no_objection(read):
    commands = "fix g all gravity 9.81 vector 0 0 -1\nunfix g\nfix h all gravity 0 vector 0 0 -1\n"
    assert not read(log(commands + SPIN)).objections


def test_a_hot_langevin_bath_is_white_noise_heating(read):
    data = read(log("fix t all langevin 1e28 1e28 1e6 7 zero yes\n" + SPIN))
    assert data.taken.value("heating") == pytest.approx(2e22 * BOLTZMANN)
    assert not data.objections


def test_a_box_that_fills_is_read_and_objected_to(read):
    text = log(
        SPIN.replace("ke", "atoms ke"), "Step Atoms KinEng c_rot\n0 0 -0 0\n50 11 15 0\n100 101 150 75.75\n"
    )
    data = read(text)
    np.testing.assert_equal(data.T_tr, [1, 1])
    assert "between 11 and 101" in data.objections[0]
    assert not read(text, start=6e-7).objections


def test_flags_override_the_file_and_both_are_shown(read):
    taken = read(log(), radius=0.25).taken
    assert taken["radius"] == (0.25, "given, in place of 0.5 (the file)")
    assert taken.value("nu") == pytest.approx(101 * math.pi / 48 / 400)


def test_a_log_cut_anywhere_in_a_row_gives_its_whole_rows(read, examples):
    text = (examples / "cooling-3d.log").read_text()
    whole, row = read(text), text.index("\n     50000 ") + 1
    for cut in range(row + 6, text.index("\n", row) + 1, 7):
        with pytest.warns(ValidityWarning, match="cut off"):
            np.testing.assert_array_equal(read(text[:cut]).T_rot, whole.T_rot[:50])


def test_falling_back_on_an_earlier_run_is_never_silent(read):
    with pytest.warns(ValidityWarning, match="last run of the log has no whole row"):
        read(log() + "run 500\nStep KinEng c_rot\n")


def test_a_damaged_row_is_left_out_with_a_warning(read):
    with pytest.warns(ValidityWarning, match="1 damaged or stray row"):
        assert len(read(log(table=TOTALS + "200 75\n")).time) == 2


def test_printed_numbers_between_the_rows_are_not_rows(read):
    text = log(table="Step KinEng c_rot\n     0 300 0\n50 0.1 7\n   100 150 75.75\n")
    with pytest.warns(ValidityWarning, match="stray"):
        assert read(text).T_tr.tolist() == [2, 1]


def test_a_log_without_a_usable_energy_still_gives_its_objections(read):
    commands = (
        "fix s all addforce 1 0 0\ncompute t all temp/partial 0 1 1\n" + SPIN + "thermo_modify temp t\n"
    )
    with pytest.raises(InputError, match=r"kinetic energy.*mean flow"):
        read(log(commands))
