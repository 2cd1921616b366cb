import pytest

GAS = "simulate --r 0.95 --mu 0.5 --rtm 0.4 --n 200 --collisions 80"


@pytest.mark.parametrize("engine", ["edmd", "dsmc"])
def test_the_json_has_every_average_with_its_error(cli, engine):
    outcome = cli(f"{GAS} --engine {engine} --json")
    result = outcome.json
    for name in ("T_tr", "T_rot", "R", "Z", "a20", "a11", "a02", "sliding_share"):
        assert 0 < result[f"{name}_err"] < 0.1 * max(abs(result[name]), 1)
    assert result["collisions"] == pytest.approx(8000, rel=0.01)
    assert result["seconds"] > 0 and result["stationary"] is True
    assert result["parameters"]["engine"] == engine and outcome.err == ""


def test_the_table_gives_values_to_the_digits_of_their_errors(cli):
    result = cli(GAS, "--json").json
    name, value, _, error, *_ = cli(GAS).out.splitlines()[0].split()
    assert name == "T_tr" and len(value) < 7
    assert (float(value), float(error)) == pytest.approx((result["T_tr"], result["T_tr_err"]), abs=0.006)


def test_an_elastic_gas_is_not_heated_unless_asked_and_then_refused(cli):
    assert cli("simulate --r 1 --mu 0 --n 2e2 --collisions 20 --json").json["T_tr"] == pytest.approx(1)
    outcome = cli("simulate --r 1 --mu 0 --heating 1")
    assert outcome.status == 2 and "no steady state" in outcome.err


@pytest.mark.filterwarnings("always")
def test_warnings_go_to_standard_error(cli):
    outcome = cli(GAS, "--transient", 0, "--T-tr", 1e-3, "--json")
    assert outcome.json["stationary"] is False
    assert "warning: the run is not stationary" in outcome.err


def test_resume_takes_the_settings_from_the_file_and_out_never_overwrites(cli, tmp_path):
    path, dump = tmp_path / "run.nc", tmp_path / "last.dump"
    first = cli(GAS, "--out", path, "--json").json
    assert cli(GAS, "--out", path).status == 2
    assert cli(GAS, "--out", path, "--resume", "--json").json == first
    assert cli("simulate --resume --json --out", path, "--dump", dump).json == first
    assert dump.read_text().count("\n") == 211
    assert "seed = 0, not 3" in cli("simulate --resume --seed 3 --out", path).err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--n 1e13", "memory"),
        ("--n nan", "n = nan"),
        ("--nu 0.92", "close packing"),
        ("--collisions -5", "collisions = -5"),
        ("--engine dem", "edmd or dsmc"),
        ("--engine dsmc --dump never", "no positions"),
        ("--out .", "folder"),
        ("--resume", "resume needs out"),
    ],
)
def test_bad_input_exits_2_with_one_line(cli, flags, words):
    outcome = cli(f"{GAS} {flags}")
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert words in outcome.err
