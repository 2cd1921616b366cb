"""One tiny report, made once, and then looked at from all sides."""

import contextlib
import csv
import dataclasses
import html.parser
import io
import json
import re
import shutil

import numpy as np
import pytest

from roughgas.cli.main import main
from roughgas.numeric import Gas, steady_state
from roughgas.validation.report import build, evidence
from roughgas.validation.report.claims import own_claims, paper_claims
from roughgas.validation.report.plan import PRESETS, studies
from roughgas.validation.report.verdicts import judge
from roughgas.validation.sweeps import points
from roughgas.validation.sweeps.runner import run_points

PANELS = {
    **dict.fromkeys(["restitution", "mean-restitution", "large-mu"], "a"),
    **dict.fromkeys(["temperature-against-mu", "ratio-against-mu", "small-mu", "relaxation-rates"], "ab"),
    **dict.fromkeys(["evolution", "budget-against-mu"], "ab"),
    **dict.fromkeys(["impact-angles", "against-rtm"], "abc"),
    **dict.fromkeys(["three-dimensions", "budget-against-density"], "abcd"),
}


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        status = main(["validate", "--preset", "tiny", "--workers", "1", "--json", "--out", str(folder)])
    return folder, status, json.loads(printed.getvalue())


@pytest.fixture(scope="module")
def results(report):
    return {
        name: list(zip(study, run_points(study, report[0] / "points", arrays=True).records, strict=True))
        for name, study in studies(PRESETS["tiny"], 0).items()
    }


def failed_claims(results, model="E"):
    verdicts = judge(paper_claims(model) + own_claims(model), evidence.Evidence.gather(results, model))
    return {verdict.claim.name for verdict in verdicts if not verdict.passed}


def series(folder, figure, panel, name):
    with open(folder / "figures" / f"{figure}.csv") as file:
        rows = [
            row for row in csv.DictReader(file) if row["panel"] == panel and row["series"].startswith(name)
        ]
    return np.array([[float(row[key] or "nan") for key in ("x", "y", "y_err")] for row in rows]).T


def test_a_sound_installation_passes_and_refutes_the_two_errata(report):
    _, status, result = report
    assert (status, result["passed"]) == (0, True), result["summary"]
    assert {claim["name"] for claim in result["claims"] if claim["verdict"] == "fails"} == {
        "crossing",
        "model-d-logarithm",
    }


@pytest.mark.parametrize("model", "ABCD")
def test_each_simpler_model_fails_the_claims_made_for_model_e(results, model):
    assert {"quantitative", "small-mu", "molecular-chaos"} <= failed_claims(results, model)


def test_a_theory_with_a_wrong_factor_in_its_friction_fails(results, monkeypatch):
    def wrong(gas, *arguments):
        return steady_state(dataclasses.replace(gas, mu=2 * gas.mu), *arguments)

    monkeypatch.setattr(evidence, "steady_state", wrong)
    assert {"quantitative", "molecular-chaos", "closure"} <= failed_claims(results)


def test_a_wrong_model_exits_1_on_the_stored_runs(report, cli, tmp_path, monkeypatch):
    shutil.copytree(report[0] / "points", tmp_path / "points")
    monkeypatch.setattr(build.paper_figures, "FIGURES", ())
    monkeypatch.setattr(build.own_figures, "FIGURES", ())
    status, out, _ = cli("validate --preset tiny --model D --json --out", tmp_path)
    assert (status, json.loads(out)["computed"]) == (1, 0)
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


def test_the_page_needs_nothing_else_and_opens_with_the_claims(report):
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
    assert text.index("Criterion") < text.index("<img")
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
    plan = studies(PRESETS["paper"], 0)
    assert {(one["n"], one["nu"]) for one in plan["rtm"] + plan["mu"]} == {(11025, 0.34)}
    assert {(one["n"], one["nu"]) for one in plan["evolution"]} == {(11025, 0.0866)}
