"""The manual's commands and the examples run as written, and print what the manual shows.

A python or sh block is run. A text block right after it is its output: numbers must agree to the last digit,
and ... stands for anything.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(python|sh)\n(.*?)^```\n(?:\s*^```text\n(.*?)^```)?", re.DOTALL | re.MULTILINE)
NUMBER = r"[-+]?(?:\d+\.(?!\.)\d*|\.\d+|\d+)(?:e[-+]?\d+)?"
END = "<end of a block>"


def run(command, folder):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    result = subprocess.run(
        command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert result.returncode == 0, f"{command[-1]}\n{result.stdout}\n{result.stderr}"
    return result.stdout


def shows(expected, printed):
    wanted, found = (re.findall(rf"\.\.\.|{NUMBER}|[^\W\d]+|\S", text) for text in (expected, printed))

    def same(shown, word):
        if not (re.fullmatch(NUMBER, shown) and re.fullmatch(NUMBER, word)):
            return shown == word
        digits, _, exponent = shown.partition("e")
        last = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
        return abs(float(shown) - float(word)) < last * (1.001 if "." in shown else 0.5)

    reached = {0}  # the places in `found` up to which the words so far can match
    for shown in wanted:
        if shown == "...":
            reached = set(range(min(reached, default=len(found) + 1), len(found) + 1))
        else:
            reached = {at + 1 for at in reached if at < len(found) and same(shown, found[at])}
    return len(found) in reached


def test_an_output_is_held_to_the_digits_shown():
    assert shows("R 0.294 ...\nend", "R  0.29376 +- 0.002\nend\n")
    assert not shows("R 0.292 ...", "R 0.29376")
    assert not shows("R 0.294", "R 0.29376 and more")


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=lambda page: page.name
)
def test_the_code_on_a_page_prints_what_it_shows(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    blocks = BLOCK.findall(page.read_text("utf-8"))
    # One script for the page: its Python blocks share their names, and its commands run in between.
    shell = "__import__('subprocess').run(['bash', '-ec', {!r}], check=True)\n".format
    steps = (code if language == "python" else shell(code) for language, code, _ in blocks)
    (tmp_path / "page.py").write_text("".join(f"{step}print({END!r})\n" for step in steps), encoding="utf-8")
    outputs = run([sys.executable, "-u", "page.py"], tmp_path).split(END)
    for (_, code, expected), printed in zip(blocks, outputs, strict=False):
        assert not expected or shows(expected, printed), f"{code}\nprints\n{printed}"


@pytest.mark.parametrize("example", sorted((ROOT / "examples").glob("*.py")), ids=lambda path: path.name)
def test_an_example_runs(example, tmp_path):
    run([sys.executable, example], tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target


RECIPES = re.findall(
    r"^### An? (\w+)\n.*?```diff\n(.*?)```\s*```console\n(.*?)```\s*```text\n(.*?)```",
    (ROOT / "docs/code.md").read_text("utf-8"),
    re.DOTALL | re.MULTILINE,
)


@pytest.mark.parametrize("kind", ["model", "parameter", "observable"])
def test_a_recipe_works_and_touches_two_files_at_most(kind, tmp_path, monkeypatch):
    _, changes, commands, expected = next(recipe for recipe in RECIPES if recipe[0] == kind)
    copy, left_out = tmp_path / "roughgas", (".*", "__pycache__", "build", "site", "tests", "docs")
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(*left_out))
    edits = re.findall(r"^--- (\S+)\n (.*\n)\+(.*\n)", changes, re.MULTILINE)
    assert 1 <= len({name for name, *_ in edits}) <= 2
    for name, old, new in edits:
        source = (copy / name).read_text("utf-8")
        assert source.count(old) == 1, old
        (copy / name).write_text(source.replace(old, old + new), "utf-8")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert shows(expected, printed := run(["bash", "-ec", commands], copy)), printed
