"""Species, shear, MercuryDPM's files and tracking tables, on gases whose temperatures are known."""

import math
import warnings

import numpy as np
import pandas
import pytest

from roughgas.numeric import InputError, ValidityWarning
from roughgas.numeric.mixture import Mixture
from roughgas.sim import simulate
from roughgas.validation.readers import read_temperatures

pytestmark = pytest.mark.filterwarnings("error::roughgas.numeric.ValidityWarning")

N = 1200


def gas(dim=3, T_tr=2.0, T_rot=0.5, radius=0.5, mass=3.0, side=30.0, seed=0):
    """A table of one frame, in which these temperatures, one for each particle, are exact on average."""
    random, axes = np.random.default_rng(seed), "xyz"[:dim]
    table = {"time": 0.0, "id": np.arange(N), "radius": radius, "mass": mass}
    for axis in axes:
        speed = random.permutation(np.resize([-1, 1], N)) * np.sqrt(T_tr / mass * (N - 1) / N)
        table |= {axis: random.uniform(0, side, N), f"v{axis}": speed}
    for axis in "xyz" if dim == 3 else "z":
        table[f"omega{axis}"] = random.choice([-1, 1], N) * np.sqrt(T_rot / (0.4 * mass * radius**2))
    return pandas.DataFrame(table)


def ends(data):
    return data.T_tr[-1], data.T_rot[-1]


def as_mercury(table, time, dim):
    zero = 0 * table.x
    parts = [table.x, table.y, table.vx, table.vy, table.radius, zero, -table.omegaz, zero]
    if dim == 3:
        parts = [*table[[*"xyz", "vx", "vy", "vz", "radius"]].T.values, zero, zero, zero]
        parts += [table.omegax, table.omegay, table.omegaz, zero]
    rows = "".join(" ".join(map(str, row)) + "\n" for row in np.transpose(parts))
    return f"{N} {time} {'0 ' * dim}{'30 ' * dim}\n{rows}"


@pytest.mark.parametrize("dim", [2, 3])
def test_mercury_data_give_their_temperatures_once_the_mass_is_given(read, dim):
    text = (
        f"0 0 {'0 ' * dim}{'30 ' * dim}\n"
        + as_mercury(gas(dim), 0.5, dim)
        + as_mercury(gas(dim, 1), 1.5, dim)
    )
    data = read(text, density=3 / (math.pi / 6), q=0.4)
    np.testing.assert_allclose(
        [data.time, data.T_tr, data.T_rot], [[0.5, 1.5], [2, 1], [0.5, 0.5]], rtol=5e-3
    )
    assert data.parameters["nu"] == pytest.approx(N * math.pi / (4 if dim == 2 else 6) / 30**dim)
    with pytest.raises(InputError, match="--mass"):
        read(text, q=0.4)
    with pytest.warns(ValidityWarning, match="cut off"):
        assert len(read(text[:-900], mass=3, q=0.4).time) == 1


def test_mercury_writes_the_spin_of_a_monolayer_with_the_other_sign(read):
    table = gas(2)
    table = table.assign(vx=table.vx + table.y, omegaz=table.omegaz - 0.5)
    data = read(as_mercury(table, 0, 2), mass=3, q=0.4, shear_rate=1)
    assert (*ends(data), data.mean_spin[0]) == pytest.approx((2, 0.5, table.omegaz.mean()), rel=5e-3)


def test_the_smallest_files_of_particles_are_known_as_such(heard):
    assert ends(heard("mercury.data", mass=3)[0]) == pytest.approx((2, 0.1))
    pytest.importorskip("vtkmodules")
    assert ends(heard("four.vtk", mass=3)[0]) == pytest.approx((2, 0.15))


@pytest.mark.parametrize(
    "names",
    [
        {},
        {
            "time": "t (s)",
            "id": "track_id",
            "x": "pos_x",
            "vx": "u",
            "vy": "v",
            "omegaz": "omega",
            "radius": "r",
        },
    ],
)
def test_a_table_of_particles_is_read_in_any_order_of_its_rows(read, names):
    table = pandas.concat([gas(2, 1).assign(time=2.0), gas(2)[5:]]).sample(frac=1, random_state=1)
    for data in (read(table.rename(columns=names).to_csv(), q=0.4), read_temperatures(table, q=0.4)):
        np.testing.assert_allclose(
            [data.time, data.T_tr, data.T_rot], [[0, 2], [2, 1], [0.5, 0.5]], rtol=5e-3
        )
        assert (data.parameters["dim"], data.objections) == (2, [])


def test_columns_that_trackers_use_for_something_else_are_not_trusted(read, hints):
    table = gas(2)
    with pytest.raises(InputError, match="--mass"):
        read_temperatures(table.assign(ecc=0.1), q=0.4)
    with pytest.raises(InputError, match="spin or a velocity") as refusal:
        read_temperatures(short := table.rename(columns={"omegaz": "w"}), q=0.4)
    turning = table.assign(omegaz=table.omegaz * 30 / math.pi, type="glass").rename(
        columns={"omegaz": "omega (rpm)"}
    )
    with pytest.raises(InputError, match="type=none"):
        read(turning.to_csv(), q=0.4)
    for data in (
        read_temperatures(short, q=0.4, **hints(refusal.value)[0]),
        read(turning.to_csv(), q=0.4, columns="type=none"),
    ):
        assert ends(data) == pytest.approx((2, 0.5))


def tracks(wait, noise=0.0, frames=12):
    """Particles in a periodic box that forget their velocity and spin at the rate 1."""
    random, steps = np.random.default_rng(2), 10
    place, speed, rows = random.uniform(0, 30, (3, N)), random.normal(size=(3, N)), []
    for frame in range(frames):
        x, y, angle = place + noise * random.normal(size=(3, N))
        rows.append(
            pandas.DataFrame(
                {
                    "frame": frame,
                    "particle": np.arange(N),
                    "x": x % 30,
                    "y": y % 30,
                    "angle": angle % (2 * math.pi),
                }
            )
        )
        for _ in range(steps):
            place = place + speed * wait / steps
            speed = np.where(random.random(N) < wait / steps, random.normal(size=(3, N)), speed)
    return pandas.concat(rows)


@pytest.mark.parametrize(
    ("wait", "noise", "usable"),
    [(0.01, 0, True), (0.15, 0, True), (0.01, 0.0015, True), (1, 0, False), (0.01, 0.004, False)],
)
def test_temperatures_from_displacements_lie_within_their_stated_error(heard, wait, noise, usable):
    options = {"timestep": wait, "mass": 1, "radius": 1, "q": 1}
    data, _ = heard(tracks(wait, noise), **options)
    assert (not data.objections) == usable
    stated = float(data.taken["T_tr from"].source.split()[-1].rstrip("%")) / 100
    exact = heard(tracks(wait), **options)[0] if noise else None
    miss = abs(data.T_tr.mean() / (exact.T_tr.mean() if noise else 1) - 1)
    chance = 0.005 if noise else 2 / math.sqrt(N)
    assert stated / 2 - chance < miss < 1.5 * stated + chance
    assert data.time[0] == pytest.approx(wait / 2)
    assert not usable or data.T_rot.mean() == pytest.approx(1, abs=0.15)


def test_positions_without_a_way_to_follow_them_are_refused(heard):
    table, options = tracks(0.01, frames=3), {"timestep": 1, "mass": 1}
    for broken, cause in (
        (table.drop(columns="particle"), "no column id"),
        (table[table.frame < 2], "three frames"),
        (table.assign(particle=1), "same particle in one frame"),
    ):
        with pytest.raises(InputError, match=cause):
            heard(broken, **options)


def test_each_species_has_its_own_temperatures_in_the_order_given():
    big = np.arange(N) % 4 == 0
    table = gas(3, np.where(big, 3, 2), np.where(big, 1, 0.5), np.where(big, 1, 0.5), np.where(big, 8, 1))
    data = read_temperatures(table)
    assert data.parameters["species"] == [[0.5, 1, 0.75], [1, 8, 0.25]]
    np.testing.assert_allclose([data.species_T_tr[0], data.species_T_rot[0]], [[2, 3], [0.5, 1]], rtol=0.01)
    assert data.species_T_tr[0] @ [0.75, 0.25] == pytest.approx(data.T_tr[0])
    for bare in (table.drop(columns="mass"), table.drop(columns=["mass", "radius"]).assign(type=2 - big)):
        given = read_temperatures(bare, species=[[1, 8, 1], [0.5, 1, 3]])
        np.testing.assert_allclose(given.species_T_rot, data.species_T_rot[:, ::-1])
    with pytest.raises(InputError, match="--density"):
        read_temperatures(table.drop(columns="mass"))
    by_density = read_temperatures(table.drop(columns="mass"), density=6 / math.pi)
    np.testing.assert_allclose(by_density.parameters["species"], data.parameters["species"])


@pytest.mark.parametrize(("spread", "error"), [("uniform", 2e-3), ("lognormal", 6e-3)])
def test_classes_of_a_spread_of_sizes_keep_its_volume_mass_and_collision_rate(spread, error):
    random = np.random.default_rng(3)
    radius = random.uniform(0.7, 1.3, N) if spread == "uniform" else random.lognormal(0, 0.25, N)
    rows = np.array(read_temperatures(gas(radius=radius, mass=radius**3)).parameters["species"]).T

    def moments(radius, mass, share):
        pairs = np.add.outer(radius, radius) ** 2 * np.sqrt(np.add.outer(1 / mass, 1 / mass))
        return np.array([share @ radius**3, share @ mass, share @ pairs @ share])

    misses = np.abs(moments(*rows) / moments(radius, radius**3, np.full(N, 1 / N)) - 1)
    assert rows.shape == (3, 6)
    assert (misses < [1e-12, 1e-12, error]).all()
    assert Mixture(0.9, 0.1, 0.4, radius=rows[0], mass=rows[1], share=rows[2]).share.sum() == pytest.approx(1)


def test_up_to_sixteen_kinds_stay_as_they_are_and_a_small_scatter_is_one_kind():
    radius = 1.1 ** (np.arange(N) % 12)
    np.testing.assert_allclose(
        np.array(read_temperatures(gas(radius=radius)).parameters["species"])[:, 0], radius[:12]
    )
    radius = np.linspace(0.995, 1.005, N)
    assert "species" not in read_temperatures(gas(radius=radius, mass=radius**3)).parameters


def sheared_dump(rate, times, side=30.0):
    text = ""
    for time in times:
        table, tilt = gas(), (rate * time + 0.5) % 1 * side - side / 2
        table = table.assign(vx=table.vx + rate * table.y, x=table.x + tilt * table.y / side).drop(
            columns="time"
        )
        text += (
            f"ITEM: TIME\n{time}\nITEM: TIMESTEP\n{round(time * 1000)}\nITEM: NUMBER OF ATOMS\n{N}\n"
            f"ITEM: BOX BOUNDS xy xz yz pp pp pp\n{min(tilt, 0)} {side + max(tilt, 0)} {tilt}\n0 {side} 0\n0 "
            f"{side} 0\n"
            f"ITEM: ATOMS {table.to_csv(sep=' ', index=False)}"
        )
    return text


@pytest.mark.parametrize(
    ("rate", "times"),
    [(0.7, [0.1, 0.2]), (-0.7, [0, 3.3, 6.6, 9]), (0.002, [0, 10, 20]), (0.5, [0, 2, 4]), (0.5, [0.2, 2.2])],
)
def test_the_shear_rate_follows_from_the_tilt_through_any_flips(read, rate, times):
    data = read(sheared_dump(rate, times))
    assert (data.parameters["shear_rate"], data.objections) == (rate, [])
    assert ends(data) == pytest.approx((2, 0.5), rel=5e-3)


def test_a_shear_without_a_box_is_taken_out_as_the_objection_says():
    table = gas().eval("vz = vz - 0.3 * x")
    assert "--shear-rate" in read_temperatures(table).objections[0]
    data = read_temperatures(table, shear_rate=-0.3)
    assert (ends(data), data.objections) == (pytest.approx((2, 0.5), rel=5e-3), [])
    assert "dump x y z" in read_temperatures(table.drop(columns=[*"xyz"])).objections[0]


def test_the_dump_of_a_sheared_mixture_of_our_own_gives_what_its_run_measured(heard, tmp_path):
    mixture = Mixture(0.9, 0.3, 0.4, nu=0.3, radius=[0.5, 0.7], mass=[1, 2], share=[2, 1])
    with warnings.catch_warnings(action="ignore"):  # it is short
        run = simulate(
            mixture,
            shear_rate=-0.5,
            n=300,
            collisions=60,
            transient=40,
            seed=1,
            dump=tmp_path / "dump",
            every=1,
        )
    (film, _), (own, _) = heard(tmp_path / "dump"), heard(run)
    assert (film.parameters["shear_rate"], own.parameters["shear_rate"], film.objections) == (-0.5, -0.5, [])
    np.testing.assert_allclose(film.parameters["species"], own.parameters["species"])
    assert own.stress[:, 0, 1].mean() > 0
    # They sample other instants, and the mean spin of 300 particles is the noisiest.
    for name, share in (("species_T_tr", 0.03), ("species_T_rot", 0.03), ("mean_spin", 0.15)):
        np.testing.assert_allclose(
            getattr(film, name).mean(axis=0), getattr(own, name).mean(axis=0), rtol=share
        )
