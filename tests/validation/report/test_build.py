"""One tiny report, simulated once, and then looked at from all sides and spoiled in many ways."""

import contextlib
import csv
import dataclasses
import functools
import html.parser
import inspect
import io
import json
import re
import shutil
import sys

import numpy as np
import pytest

from roughgas import numeric
from roughgas.cli.main import main
from roughgas.numeric import Gas, Mixture, impacts, steady_state
from roughgas.sim.workers import Workers
from roughgas.validation.report import build
from roughgas.validation.report.verdicts import judge
from roughgas.validation.sweeps import points

pytestmark = pytest.mark.filterwarnings("ignore::roughgas.numeric.ValidityWarning")
PLANS = build.plans_of("tiny")
PANELS = {
    **dict.fromkeys(["restitution", "mean-restitution", "large-mu"], "a"),
    **dict.fromkeys(["temperature-against-mu", "ratio-against-mu", "small-mu", "relaxation-rates"], "ab"),
    **dict.fromkeys(["evolution", "budget-against-mu", "spin-heating"], "ab"),
    **dict.fromkeys(["impact-angles", "against-rtm", "overview"], "abc"),
    **dict.fromkeys(["three-dimensions", "budget-against-density"], "abcd"),
    **dict.fromkeys(["rheology-against-density", "rheology-against-mu", "mixtures"], "abcd"),
}


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        status = main(["validate", "--preset", "tiny", "--workers", "1", "--json", "--out", str(folder)])
    return folder, status, json.loads(printed.getvalue())


@pytest.fixture(scope="module")
def results(report):
    return build.simulated(PLANS, 0, report[0], Workers(1))[0]


@pytest.fixture
def evidence(results):
    return build.evidence_of(PLANS, results, "E")


def assert_fail(evidence, names):
    """Only these claims are judged, to save time: one that fails makes the report fail."""
    claims = [
        one for study in build.STUDIES for one in study.claims(evidence.model) if one.name in names.split()
    ]
    assert {one.claim.name: one.status for one in judge(claims, evidence)} == dict.fromkeys(
        names.split(), "fails"
    )


@pytest.fixture
def spoil(monkeypatch):
    """Wherever the report calls one of these functions, let it call wrong(function, *arguments)."""

    def spoil(wrong, *functions):
        for function in functions:
            for name, module in list(sys.modules.items()):
                if (
                    name.startswith("roughgas.validation.report")
                    and vars(module).get(function.__name__) is function
                ):
                    monkeypatch.setattr(module, function.__name__, functools.partial(wrong, function))

    return spoil


def with_gas(change, when=lambda arguments: True):
    """A theory that is handed other parameters than it was asked for."""

    def wrong(function, gas, *more, **options):
        arguments = inspect.signature(function).bind(gas, *more, **options).arguments | options
        return function(
            dataclasses.replace(gas, **change(gas)) if when({"model": "E"} | arguments) else gas,
            *more,
            **options,
        )

    return wrong


def with_result(name, factor, when=lambda result: True):
    def wrong(function, *arguments, **options):
        result = function(*arguments, **options)
        return (
            dataclasses.replace(result, **{name: getattr(result, name) * factor}) if when(result) else result
        )

    return wrong


def series(folder, figure, panel, name):
    with open(folder / "figures" / f"{figure}.csv") as file:
        rows = [
            row for row in csv.DictReader(file) if row["panel"] == panel and row["series"].startswith(name)
        ]
    return np.array([[float(row[key] or "nan") for key in ("x", "y", "y_err")] for row in rows]).T


def test_a_sound_installation_fails_nothing_and_refutes_the_two_errata(report, has_released_keys):
    _, status, result = report
    has_released_keys("validate", result)
    undecided = [claim["name"] for claim in result["claims"] if not claim["passed"]]
    assert status == 0 and len(undecided) <= 3, result["summary"]  # these runs are short
    assert result["passed"] == (not undecided)
    assert {claim["name"] for claim in result["claims"] if claim["verdict"] == "fails"} == {
        "crossing",
        "model-d-logarithm",
    }


@pytest.mark.parametrize("model", "ABCD")
def test_each_simpler_model_fails_the_claims_made_for_model_e(results, model):
    assert_fail(build.evidence_of(PLANS, results, model), "quantitative small-mu molecular-chaos")


THEORY = numeric.steady_state, numeric.evolve, numeric.energy_rates
LESS_MU, MORE_Q = (lambda gas: {"mu": 0.9 * gas.mu}), (lambda gas: {"q": 0.45})


@pytest.mark.parametrize("change", [LESS_MU, MORE_Q], ids=["0.9 mu", "q = 0.45"])
@pytest.mark.parametrize(
    ("functions", "when", "claims"),
    [
        pytest.param(THEORY, lambda given: given["model"] != "S", "exact-rates", id="models A to E"),
        pytest.param(THEORY, lambda given: given["model"] in "BC", "simpler-models", id="models B and C"),
        pytest.param(THEORY, lambda given: given["model"] == "D", "simpler-models", id="model D"),
        pytest.param(THEORY, lambda given: given["model"] == "S", "closure", id="model S"),
        pytest.param(THEORY[:1], lambda given: given["model"] != "S", "one-theory", id="steady states"),
        pytest.param(THEORY[:1], lambda given: np.any(given.get("shear_rate")), "shear-theory", id="shear"),
        pytest.param(
            THEORY[:1], lambda given: isinstance(given["gas"], Mixture), "mixture-theory", id="mixtures"
        ),
        pytest.param([numeric.transport], lambda given: True, "viscosity", id="transport"),
    ],
)
def test_a_theory_with_slightly_wrong_parameters_fails(evidence, spoil, change, functions, when, claims):
    spoil(with_gas(change, when), *functions)
    assert_fail(evidence, claims)


def sheared(state):
    return np.any(state.system.driving.shear_rate)


def mixed(state):
    return isinstance(state.system.gas, Mixture)


@pytest.mark.parametrize(
    ("function", "wrong", "claims"),
    [
        (numeric.transport, with_result("shear_viscosity", 1.02), "viscosity classical-transport"),
        (numeric.transport, with_result("conductivity", 1.02), "classical-transport"),
        (numeric.transport, with_result("dissipation_rate", 1.02), "viscosity"),
        (
            steady_state,
            with_result("stress", np.where(np.eye(3), 1, 1.05)[..., None], sheared),
            "shear-theory",
        ),
        (steady_state, with_result("stress", np.array([1, 1, 1.05])[:, None, None], sheared), "shear-theory"),
        (steady_state, with_result("mean_spin", 0.8, sheared), "shear-theory"),
        (
            steady_state,
            with_gas(lambda gas: {"mass": gas.mass**0.8}, lambda given: isinstance(given["gas"], Mixture)),
            "mixture-theory",
        ),
        (
            steady_state,
            with_result("R", 0.98, lambda state: np.any(state.system.driving.spin_heating)),
            "megias-santos",
        ),
        (
            impacts.impact_angle_density,
            lambda density, gas, gamma, R: density(gas, gamma, 1.3 * R),
            "gaussian-angles",
        ),
    ],
    ids=[
        "viscosity",
        "conductivity",
        "dissipation",
        "shear-stress",
        "normal-stress",
        "mean-spin",
        "mass-ratio",
        "spin-heating",
        "angles",
    ],
)
def test_a_theory_with_one_wrong_result_fails(evidence, spoil, function, wrong, claims):
    spoil(wrong, function)
    assert_fail(evidence, claims)


@pytest.mark.parametrize(
    ("studies", "engine", "dim", "names", "claims"),
    [
        (PLANS, "edmd", 2, "T_tr T_rot", "dilute-disks elastic-pressure"),
        (PLANS, "edmd", 3, "T_tr T_rot", "dilute-spheres"),
        (PLANS, "dsmc", 2, "T_tr T_rot", "closure"),
        (["shear"], "edmd", 3, "T_tr T_rot", "dilute-shear"),
        (["shear"], "edmd", 3, "stress pressure", "dilute-shear"),
        (["mixtures"], "edmd", 3, "species_T_rot", "dilute-mixture"),
    ],
    ids=["disks", "spheres", "DSMC", "sheared temperatures", "sheared stress", "mixtures"],
)
def test_a_simulator_that_is_8_percent_low_fails(evidence, studies, engine, dim, names, claims):
    for runs in (evidence.runs[study] for study in studies):
        for name in set(names.split()) & set(runs.dtype.names):
            runs[name][(runs.engine == engine) & (runs.dim == dim)] *= 0.92
    assert_fail(evidence, claims)


def test_a_theory_of_nan_refutes_no_erratum(evidence, spoil):
    def nan(function, *arguments, **options):
        state = function(*arguments, **options)
        return dataclasses.replace(
            state, R=state.R * np.nan, relaxation_rates=state.relaxation_rates * np.nan
        )

    spoil(nan, steady_state)
    assert_fail(evidence, "crossing model-d-logarithm quantitative")


def test_a_report_that_fails_exits_1_and_gets_its_page_although_no_figure_can_be_drawn(
    report, cli, tmp_path, monkeypatch
):
    shutil.copytree(report[0] / "points", tmp_path / "points")
    monkeypatch.setattr(build, "_picture", lambda *_: 1 / 0)
    monkeypatch.setattr(build, "checked_formulas", list)
    status, out, _ = cli("validate --preset tiny --model D --workers 1 --json --out", tmp_path)
    assert (status, json.loads(out)["passed"], json.loads(out)["computed"]) == (1, False, 0)
    assert "Validation failed" in (tmp_path / "index.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", PANELS)
def test_every_figure_comes_as_pdf_png_and_csv_with_all_panels(report, name):
    path = report[0] / "figures" / name
    assert path.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
    assert path.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
    with open(path.with_suffix(".csv")) as file:
        rows = list(csv.DictReader(file))
    assert {row["panel"] for row in rows} == set(PANELS[name])
    assert all(np.isfinite(float(row["y"])) for row in rows)


def test_the_csv_holds_the_theory_and_the_runs_with_their_errors(report, results):
    rtm, R, _ = series(report[0], "against-rtm", "c", "model E")
    assert np.allclose(R, steady_state(Gas(r=0.95, mu=0.5, rtm=rtm)).R, rtol=1e-12)
    runs = [
        [one["rtm"], record["results"]["R"], record["results"]["R_err"]] for one, record in results["rtm"]
    ]
    assert series(report[0], "against-rtm", "c", "event-driven").T.tolist() == runs


def test_temperatures_are_scaled_by_that_of_smooth_particles(report):
    assert series(report[0], "against-rtm", "a", "model E")[1, 0] == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("figure", ["budget-against-mu", "budget-against-density"])
def test_the_steps_of_the_error_budget_add_up(report, figure):
    steps = [series(report[0], figure, "b", name)[1] for name in ("E to S", "S to DSMC", "DSMC to", "sum")]
    assert sum(steps[:3]) == pytest.approx(steps[3])


def test_the_page_needs_nothing_else_and_opens_with_a_picture_and_findings(report):
    text = (report[0] / "index.html").read_text(encoding="utf-8")
    tags = []
    parser = html.parser.HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.feed(text)
    inside = {f"#{attributes['id']}" for _, attributes in tags if "id" in attributes}
    assert all(attributes["src"].startswith("data:") for _, attributes in tags if "src" in attributes)
    assert {attributes["href"] for _, attributes in tags if "href" in attributes} <= inside
    assert {f"#{name}" for name in PANELS} <= inside
    assert not re.search(r"<script|<link|@import|url\(", text)
    assert (
        text.index("<img") < text.index("<li>") < text.index(report[2]["summary"][:17]) < text.index("<table")
    )
    assert text.count("The paper is wrong here") == 2


def test_every_printed_formula_is_set_as_mathematics(report):
    text = (report[0] / "index.html").read_text(encoding="utf-8")
    table = text[text.index('id="formulas"') : text.index('id="method"')]
    assert table.count(">differs<") >= 7
    assert table.count('class="formula"') == 2 * table.count(">differs<") + table.count(">agrees<")


def test_a_failed_simulation_gives_no_verdict(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(points, "simulate", lambda *_, **__: 1 / 0)
    status, out, err = cli("validate --preset tiny --workers 1 --out", tmp_path)
    assert (status, out) == (1, "")
    assert "ZeroDivisionError" in err
    assert not (tmp_path / "index.html").exists()


def test_a_foreign_page_is_left_alone(cli, tmp_path):
    (tmp_path / "index.html").write_text("mine")
    assert cli("validate --preset tiny --out", tmp_path).status == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_the_paper_preset_has_the_papers_size_and_densities():
    plan = {name: one.cases for name, one in build.plans_of("paper").items()}
    assert {(one["n"], one["nu"]) for one in plan["rtm"] + plan["mu"]} == {(11025, 0.34)}
    assert {(one["n"], one["nu"]) for one in plan["evolution"]} == {(11025, 0.0866)}
