"""Flags are taken as people write them, or answered with what to write."""

import pytest

GAS = "--r 0.9 --mu 0.3 --rtm 0.4"


@pytest.mark.parametrize(
    ("wrong", "right"),
    [("--e 0.9", "--r"), ("--beta 0.4", "--rtm"), ("--phi 0.2", "--nu"), ("--shear 1", "--shear-rate")],
)
def test_another_name_is_answered_with_ours(cli, wrong, right):
    status, _, err = cli(f"steady {GAS} {wrong}")
    assert status == 2 and f"did you mean {right}?" in err
    assert cli(f"steady {GAS} {right} {wrong.split()[1]}").status == 0


@pytest.mark.parametrize(
    ("flags", "advice"),
    [("--r 0,9", "write 0.9"), ("--heating 0,5", "decimal point"), ("--species 1,1", "RADIUS,MASS,SHARE")],
)
def test_a_comma_in_the_wrong_place_is_named(cli, flags, advice):
    status, _, err = cli(f"steady {GAS} {flags}")
    assert status == 2 and advice in err


def test_underscores_stand_for_hyphens(cli):
    assert cli(f"evolve {GAS} --T_tr 3 --T_rot=2 --json").json["T_rot"][0] == 2


def test_a_size_may_be_a_diameter_and_a_density(cli):
    gas = cli(f"steady {GAS} --diameter 1 --density 1 --json").json["gas"]
    assert (gas["radius"], gas["mass"]) == pytest.approx((0.5, 0.523599))


def test_a_file_of_radii_is_a_mixture(cli, tmp_path):
    (tmp_path / "radii").write_text("# mm\nradius\n1\n1\n1\n2\n", "utf-16")
    by_species = cli(f"steady {GAS} --json --species 1,{4 / 11},3 --species 2,{32 / 11},1").json
    by_sizes = cli(f"steady {GAS} --json --sizes", tmp_path / "radii").json
    assert by_sizes["species_T_tr"] == pytest.approx(by_species["species_T_tr"])


@pytest.mark.parametrize("content", ["diameter\n1\n2\n", "1\n#DIV/0!\n2\n", "0,5\n1,5\n"])
def test_what_is_no_radius_is_refused_by_its_line(cli, tmp_path, content):
    (tmp_path / "radii").write_text(content)
    status, _, err = cli(f"steady {GAS} --sizes", tmp_path / "radii")
    assert status == 2 and "line " in err


def test_two_outputs_cannot_share_a_name(cli, tmp_path):
    status, out, err = cli(f"steady {GAS} --csv", tmp_path / "a.png", "--plot", tmp_path / "a.png")
    assert (status, out) == (2, "") and "both name" in err


def test_the_law_command_shows_hertz_mindlin_beside_walton(cli, tmp_path):
    shown = cli("law --law hertz-mindlin --r 0.9 --mu 0.3 --json --plot", tmp_path / "law.png").json
    assert (shown["r_t_head_on"], shown["r_t_largest"]) == pytest.approx((-0.68, 0.30), abs=0.01)
    assert shown["walton_mu"] == pytest.approx(0.3, abs=0.005)
    assert (tmp_path / "law.png").stat().st_size
