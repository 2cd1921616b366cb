"""The report as one HTML file that needs nothing else."""

import base64
import html
import re
import string
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from roughgas.validation.report.chart import Chart
from roughgas.validation.report.formulas import formula
from roughgas.validation.report.verdicts import FAILS, HOLDS, SIGMAS, UNDECIDED, Verdict

MARK = '<meta name="generator" content="roughgas">'
_SYMBOLS = {
    "mu": "<i>&mu;</i>",
    "nu": "<i>&nu;</i>",
    "tau": "<i>&tau;</i>",
    "gamma": "<i>&gamma;</i>",
    "gamma_0": "<i>&gamma;</i><sub>0</sub>",
    "gamma_12": "<i>&gamma;</i><sub>12</sub>",
    "gamma12": "<i>&gamma;</i><sub>12</sub>",
    "Delta": "&Delta;",
    "B_prime": "B&prime;",
    "eta": "<i>&eta;</i>",
    **{
        name: f"<i>{name[0]}</i><sub>{name[2:]}</sub>"
        for name in ("r_t", "g_n", "g_t", "T_tr", "T_rot", "E_tr", "E_rot")
    },
    "rtm": "<i>r</i><sub>t</sub><sup>m</sup>",
    **{letter: f"<i>{letter}</i>" for letter in "qrRNP"},
    "inf": "&infin;",
}


def _power_of_ten(number: re.Match[str]) -> str:
    return f"{number[1] + '&times;' if number[1] else ''}10<sup>&minus;{number[2]}</sup>"


def _typeset(text: str) -> str:
    """Plain text as HTML, with the symbols set as the paper sets them."""
    text = re.sub(r"(?<![\w)])-(?=[\w ])", "&minus;", html.escape(text, quote=False))
    text = re.sub(r"\b(?:1|(\d\.?\d*))e-0?(\d+)", _power_of_ten, text)
    text = text.replace(" = ", "&nbsp;=&nbsp;")
    return re.sub(r"\b\w+\b", lambda word: _SYMBOLS.get(word[0], word[0]), text)


def _table(kind: str, head: Sequence[str], groups: Sequence[str]) -> str:
    heads = "".join(f"<th>{cell}</th>" for cell in head)
    body = "\n".join(f"<tbody>{group}</tbody>" for group in groups)
    top = f"<thead><tr>{heads}</tr></thead>" if head else ""
    return f'<div class="wide"><table class="{kind}">{top}\n{body}</table></div>'


def _claim_rows(verdict: Verdict) -> str:
    claim = verdict.claim
    known = verdict.passed and claim.erratum
    span = f'rowspan="{len(claim.conditions)}"'
    note = (
        f'<span class="note erratum">The paper is wrong here. {_typeset(claim.erratum)}</span>'
        if known
        else ""
    )
    opening = f'<td {span}>{_typeset(claim.text)} <a href="#{claim.figure}">Figure</a>{note}</td>'
    style = "erratum" if known else verdict.outcome if verdict.passed else FAILS
    closing = f'<td {span} class="verdict {style}">{verdict.label}</td>'
    rows = ""
    for condition, measured, outcome in zip(
        claim.conditions, verdict.measured, verdict.outcomes, strict=True
    ):
        mark = "" if outcome == HOLDS else f" {'erratum' if known else outcome}"
        cells = (
            f'<td>{_typeset(condition.criterion)}</td><td class="measured{mark}">{_typeset(measured)}</td>'
        )
        rows += f"<tr>{cells}</tr>" if rows else f"<tr>{opening}{cells}{closing}</tr>"
    return rows


def _claims(verdicts: Sequence[Verdict]) -> str:
    return _table("claims", ("Claim", "Criterion", "Measured", "Verdict"), list(map(_claim_rows, verdicts)))


def _figure(chart: Chart, folder: Path) -> str:
    picture = base64.b64encode((folder / f"{chart.name}.png").read_bytes()).decode()
    width = round(105 * chart.figure.get_figwidth())
    return (
        f'<figure id="{chart.name}"><h3>{_typeset(chart.title)}</h3>'
        f'<img alt="{html.escape(chart.title)}" width="{width}" src="data:image/png;base64,{picture}">'
        f"<figcaption>{_typeset(chart.caption)} Files: <code>{folder.name}/{chart.name}</code> as PDF, PNG "
        "and CSV.</figcaption></figure>"
    )


def _finding_rows(finding: Any) -> str:
    rows = {"printed": formula(finding.printed, finding.printed_text)}
    if not finding.agrees:
        rows |= {
            "derived": formula(finding.derived, finding.derived_text),
            "witness": _typeset(finding.witness),
        }
    cells = [f'<th scope="row">{name}</th><td>{content}</td>' for name, content in rows.items()]
    place = f'{_typeset(finding.quantity)}<span class="note">{_typeset(finding.where)}</span>'
    verdict = '"verdict holds">agrees' if finding.agrees else '"verdict erratum">differs'
    span = f'rowspan="{len(rows)}"'
    cells[0] = f"<td {span}>{place}</td>{cells[0]}<td {span} class={verdict}</td>"
    return "".join(f"<tr>{row}</tr>" for row in cells)


def _formulas(findings: Sequence[Any]) -> str:
    agreeing, differing = (
        [_finding_rows(one) for one in findings if one.agrees == flag] for flag in (True, False)
    )
    return (
        f"<p>Each of {len(findings)} formulas, shown here as sympy arranges it, is compared by value with "
        f"the one that roughgas derives from the collision rule. These {len(differing)} differ. The figures "
        f"above use the derived forms.</p>{_table('formulas', (), differing)}<details><summary>The "
        f"{len(agreeing)} that agree</summary>{_table('formulas', (), agreeing)}</details>"
    )


def summary(paper: Sequence[Verdict], own: Sequence[Verdict]) -> str:
    """The outcome in a sentence or two."""
    if failed := [verdict.claim.name for verdict in (*paper, *own) if not verdict.passed]:
        return f"Validation failed, at {len(failed)} of {len(paper) + len(own)} claims: {', '.join(failed)}."

    def tally(verdicts: Sequence[Verdict]) -> str:
        names = {HOLDS: "confirmed", UNDECIDED: "undecided at this size", FAILS: "refuted (known errata)"}
        outcomes = [verdict.outcome for verdict in verdicts]
        return ", ".join(f"{outcomes.count(key)} {name}" for key, name in names.items() if key in outcomes)

    return f"Validation passed. The paper's claims: {tally(paper)}. Our own: {tally(own)}."


def page(
    *,
    release: str,
    preset: str,
    verdicts: tuple[Sequence[Verdict], Sequence[Verdict]],
    charts: tuple[Sequence[Chart], Sequence[Chart]],
    folder: Path,
    findings: Sequence[Any],
    method: Sequence[str],
    warnings: Sequence[str],
) -> str:
    """Verdicts and charts come in two groups, the paper's and our own. `folder` holds the charts' files."""
    notes = "".join(f"<p>{_typeset(paragraph)}</p>" for paragraph in method)
    if warnings:
        items = "".join(f"<li>{_typeset(warning)}</li>" for warning in warnings)
        notes += (
            f"<details><summary>Warnings from the runs ({len(warnings)})</summary><ul>{items}</ul></details>"
        )
    template = string.Template(Path(__file__).with_name("page.html").read_text(encoding="utf-8"))
    return template.substitute(
        release=release,
        preset=preset,
        outcome=summary(*verdicts),
        outcome_class="holds" if all(one.passed for group in verdicts for one in group) else "fails",
        sigmas=SIGMAS,
        paper_claims=_claims(verdicts[0]),
        own_claims=_claims(verdicts[1]),
        paper_figures="\n".join(_figure(chart, folder) for chart in charts[0]),
        own_figures="\n".join(_figure(chart, folder) for chart in charts[1]),
        formulas=_formulas(findings),
        method=notes,
    )
