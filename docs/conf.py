"""The site: `make docs`. It needs no network, to be built or to be read."""

import re
import tempfile
from pathlib import Path

import jupytext
import nbclient
import nbformat

import roughgas

project, author, copyright = "roughgas", "The roughgas developers", "The roughgas developers"
release = roughgas.__version__
extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.mathjax",
    "sphinx-mathjax-offline",
    "sphinxarg.ext",
]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
smartquotes = False  # which would turn --flag into a dash
highlight_language = "text"
html_theme, html_title = "furo", f"roughgas {release}"
html_show_sourcelink = False
autodoc_typehints, autodoc_member_order = "none", "bysource"

HERE = Path(__file__).parent


def keep_layout(app, what, name, obj, options, lines):
    """Docstrings are written for help(): prose stays prose, and what is set in columns is kept as it is."""
    paragraphs = []
    for paragraph in "\n".join(lines).strip().split("\n\n"):
        if paragraph.startswith(">>>"):
            paragraphs.append(paragraph)
        elif re.search(r"\S {2,}\S|^ +\S", paragraph, re.MULTILINE):
            paragraphs.append("::\n\n" + re.sub(r"^", "    ", paragraph, flags=re.MULTILINE))
        else:
            paragraphs.append(re.sub(r"([*|\\]|_\b)", r"\\\1", paragraph).replace("`", "``"))
    lines[:] = [*"\n\n".join(paragraphs).splitlines(), ""]


def write_notebooks(app, error):
    """Run each tutorial as a notebook, whose own outputs take the place of those on the page."""
    for page in [] if error else sorted((HERE / "tutorials").glob("*.md")):
        text = re.sub(
            r"^```text\n.*?^```\n|^!\[[^\n]*\n", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE
        )
        notebook = jupytext.reads(re.sub(r"\]\((\S+)\.md", r"](\1.html", text), "md")
        notebook.metadata["kernelspec"] = {
            "name": "python3",
            "display_name": "Python 3",
            "language": "python",
        }
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "examples").symlink_to(HERE.parent / "examples")
            nbclient.execute(notebook, cwd=folder)
        nbformat.write(notebook, Path(app.outdir, "tutorials", f"{page.stem}.ipynb"))


def offer_notebook(app, name, source):
    if name.startswith("tutorials/"):
        link = f'<p><a href="{Path(name).name}.ipynb" download>This tutorial as a notebook</a></p>'
        source[0] = re.sub(r"^(# .*\n)", rf"\1\n{link}\n", source[0], count=1, flags=re.MULTILINE)


def setup(app):
    app.connect("autodoc-process-docstring", keep_layout)
    app.connect("source-read", offer_notebook)
    app.connect("build-finished", write_notebooks)
