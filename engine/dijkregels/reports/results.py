"""The report of a run: one file that holds its verdicts and the derivation of each."""

from __future__ import annotations

from markupsafe import Markup

from dijkregels.assessment.results import Result
from dijkregels.reports.overview import Overview
from dijkregels.reports.pages import macro, render


def result_page(result: Result) -> str:
    overview = Overview(result)
    entry = macro("entry", "case.html")
    entries = []
    for row in range(len(result)):
        e = result.explain_row(row)
        entries.append(entry(f"case-{row}", e.id, e.verdict, e.decided_by, case_html(result, row)))
    return render("result.html", kind="Assessment", overview=overview, entries=entries, packed=None, drawn=len(result))


def case_html(result: Result, row: int, rule_url: str | None = None) -> Markup:
    """One case's messages, findings, drawings and derivation. With `rule_url` each step links to its rule."""
    explanation = result.explain_row(row)
    findings = macro("lines", "case.html")(explanation.summary)
    drawings = result.figures(row) if hasattr(result, "figures") else []
    derivation = macro("derivation")(explanation, rule_url)
    return Markup(macro("body", "case.html")(explanation.messages, findings, drawings, derivation))
