import gzip
import math
import tracemalloc

import numpy as np
import pytest

from roughgas.numeric import InputError, ValidityWarning
from roughgas.validation.readers import read_temperatures

pytestmark = pytest.mark.filterwarnings("error")

N, SIDE, RADIUS, MASS = 1000, 0.1, 1.5e-3, 4e-5
INERTIA = 0.4 * MASS * RADIUS**2
BOX = f"pp pp pp\n0 {SIDE}\n0 {SIDE}\n0 {SIDE}"


@pytest.fixture
def atoms():
    """A gas in SI units with T_tr = 1e-8 and T_rot = 3e-9 exactly, along each axis."""
    random = np.random.default_rng(1)
    columns = {"id": random.permutation(N), "radius": np.full(N, RADIUS), "mass": np.full(N, MASS)}
    for axis in "xyz":
        velocity, spin = random.normal(size=(2, N))
        columns[axis] = random.uniform(0, SIDE, N)
        columns["v" + axis] = (velocity - velocity.mean()) / velocity.std(ddof=1) * math.sqrt(1e-8 / MASS)
        columns["omega" + axis] = spin * math.sqrt(3e-9 / INERTIA / np.mean(spin**2))
    return columns


def frame(columns, step=0, box=BOX, without=(), before=""):
    columns = {name: values for name, values in columns.items() if name not in without}
    rows = "".join(" ".join(map(str, row)) + " \n" for row in zip(*columns.values(), strict=True))
    return (
        f"{before}ITEM: TIMESTEP\n{step}\nITEM: NUMBER OF ATOMS\n{len(columns['vx'])}\n"
        f"ITEM: BOX BOUNDS {box}\nITEM: ATOMS {' '.join(columns)} \n{rows}"
    )


def assert_known(data, dim=3):
    np.testing.assert_allclose([data.T_tr / 1e-8, data.T_rot / 3e-9], 1, rtol=1e-9)
    volume = math.pi * (4 / 3 if dim == 3 else 1) * RADIUS**dim
    assert (data.taken.value("dim"), data.taken.value("nu")) == pytest.approx((dim, N * volume / SIDE**dim))
    assert not data.objections


def test_any_choice_and_order_of_columns_gives_the_same_temperatures(read, atoms):
    assert_known(read(frame(atoms)))
    assert_known(read(frame(dict(reversed(atoms.items())) | {"element": ["Si"] * N})))
    assert_known(read(frame(atoms | {"diameter": 2 * atoms["radius"]}, without=["radius", *"xyz"])))
    density = atoms["mass"] / (4 / 3 * math.pi * RADIUS**3)
    assert_known(read(frame(atoms | {"density": density}, without=["mass"])))
    momenta = {"angmom" + axis: INERTIA * atoms["omega" + axis] for axis in "xyz"}
    assert_known(read(frame(atoms | momenta, without=["omegax", "omegay", "omegaz"])))
    assert_known(read(frame(atoms, without=["mass", "radius"]), mass=MASS, radius=RADIUS))


@pytest.mark.parametrize(
    "box",
    [
        "xy xz yz pp pp pp\n-0.01 0.13 0.03\n0 0.12 -0.01\n0 0.1 0.02",
        "abc origin pp pp pp\n0.06 0.08 0 5\n-0.08 0.06 0 5\n0.01 0 0.1 5",
        "\n0 0.1\n0 0.1\n0 0.1",
    ],
)
def test_tilted_and_old_boxes_have_the_right_volume(read, atoms, box):
    assert_known(read(frame(atoms, box=box, without="xyz")))


@pytest.mark.parametrize("normal", "yz")
def test_a_monolayer_has_two_velocities_and_one_spin(read, atoms, normal):
    still = ["v" + normal, *("omega" + axis for axis in "xyz" if axis != normal)]
    assert_known(read(frame(atoms | dict.fromkeys(still, np.zeros(N))), q=0.4), dim=2)


def test_a_dump_without_vz_is_a_monolayer_only_in_a_flat_box(read, atoms):
    without = ["z", "vz", "omegax", "omegay"]
    assert_known(read(frame(atoms, box=BOX[:-3] + "0.003", without=without), q=0.4), dim=2)
    with pytest.raises(InputError, match="no vz"):
        read(frame(atoms, without=without))


def test_a_uniform_drift_is_taken_out(read, atoms):
    with pytest.warns(ValidityWarning, match="mean flow"):
        assert_known(read(frame(atoms | {"vx": atoms["vx"] + 100})))


def test_time_comes_from_the_dump_or_from_the_time_step(read, atoms):
    text = frame(atoms, 100) + frame(atoms, 300)
    assert read(gzip.compress(text.encode()), timestep=0.5).time.tolist() == [50, 150]
    with pytest.raises(InputError, match="--timestep"):
        read(text)
    timed = frame(atoms, 1, before="ITEM: UNITS\nsi\nITEM: TIME\n0.25\n") + frame(
        atoms, 2, before="ITEM: TIME\n0.75\n"
    )
    assert read(timed).time.tolist() == [0.25, 0.75]
    restarted = text + frame(atoms, 0) + frame(atoms, 10)
    assert [read(restarted, timestep=1, run=run).time[-1] for run in (1, None)] == [300, 10]


def test_one_file_for_each_frame_is_read_in_the_order_of_the_steps(tmp_path, atoms):
    for step in (1000, 200, 30):
        (tmp_path / f"dump{step}").write_text(frame(atoms, step))
    paths = sorted(tmp_path.iterdir())
    assert read_temperatures(paths, timestep=1).time.tolist() == [30, 200, 1000]
    with pytest.raises(InputError, match="overlap"):
        read_temperatures(paths + paths[:1], timestep=1)
    paths[1].write_text("ITEM: TIMESTEP\nx\n")
    with pytest.raises(InputError, match="dump200: line 2"):
        read_temperatures(paths, timestep=1)


def test_the_reason_is_given_when_the_theory_does_not_apply(read, atoms):
    fewer = {name: values[:-1] for name, values in atoms.items()}
    for text, reason in (
        (frame(atoms, box=BOX.replace("pp pp pp", "pp pp fm")), "walls or open sides along z"),
        (frame(atoms) + frame(atoms | {"radius": 1.1 * atoms["radius"]}, 1), "mean radius changes"),
        (frame(atoms | {"vx": atoms["vx"] + 0.8 * (atoms["y"] - SIDE / 2)}), "mean flow"),
        (frame(atoms | {"z": atoms["z"] / 2}), "not uniform"),
        (frame(atoms) + frame(fewer, 1), "number of particles changes"),
        (frame(atoms) + frame(atoms, 1, box=BOX + "1"), "volume of the box changes"),
    ):
        (objection,) = read(text, timestep=1).objections
        assert reason in objection


def test_a_damaged_or_incomplete_dump_is_refused_with_its_cause(read, atoms):
    text = frame(atoms)
    for damaged, cause in (
        (frame(atoms, without=["mass"]), "--mass"),
        (frame(atoms, without=["radius"]), "--radius"),
        (frame(atoms, without=["omegay"]), "lacks omegay"),
        (text.replace("vx vy vz", "a b c").replace(" vx ", " a "), "no velocities"),
        (text.replace("\n1000\n", "\n1000000000000\n", 1), "limit"),
        (text.replace("\n1000\n", "\n90000000\n", 1), "cut off"),
        (text.replace("\n1000\n", "\n999\n", 1), "line 1009: more atoms"),
        (text.replace("\n1000\n", "\n1001\n", 1) + text, "line 1010: the frame ends before"),
        (text.replace(" 4e-05 ", " ", 1), "line 10 has 11 values"),
        (text.replace(" 4e-05 ", " 4e-05 1 ", 1), "line 10 has 13 values"),
        (text.replace(" 4e-05 ", " 4,0 ", 1), "line 10 holds something that is no number"),
        (text.replace("NUMBER OF ATOMS", "NUMBER OF ENTRIES"), "not part of a dump of atoms"),
    ):
        with pytest.raises(InputError, match=cause):
            read(damaged)


def test_a_cut_dump_gives_its_whole_frames(read, atoms):
    first, second = frame(atoms), frame(atoms, 1)
    packed = gzip.compress(first.encode()) + gzip.compress(second.encode())[:9000]
    for cut in [first + second[:end] for end in (5, 15, 60, 9000, -5)] + [packed]:
        with pytest.warns(ValidityWarning, match="cut off"):
            assert len(read(cut, timestep=1).time) == 1


def test_memory_does_not_grow_with_the_number_of_frames(tmp_path, atoms):
    peaks, text = [], frame(atoms, "STEP")
    for count in (3, 30):
        (tmp_path / "dump").write_text("".join(text.replace("\nSTEP", f"\n{i}") for i in range(count)))
        tracemalloc.start()
        read_temperatures(tmp_path / "dump", timestep=1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.2 * peaks[0]
