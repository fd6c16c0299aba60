"""The report of a run: one file that holds its verdicts and the derivation of each."""

from collections.abc import Collection, Iterator

import numpy as np
from markupsafe import Markup

from dijkregels.assessment.assessing import Assessment
from dijkregels.assessment.explanation import Explanation
from dijkregels.assessment.results import Result
from dijkregels.errors import DijkregelsError
from dijkregels.expressions import tree
from dijkregels.models import registry
from dijkregels.reports.pages.overview import Overview
from dijkregels.reports.pages.packing import Forms, Packed
from dijkregels.reports.pages.presenting import Presentation, presentation
from dijkregels.reports.pages.rendering import macro, render
from dijkregels.reports.pages.shared_derivations import packed_steps

MOST_CASES = 50_000
WRITTEN_OUT = 30
"""Up to this many cases have their derivations in the page itself. It is also the most that get drawings."""
_WORST_FIRST = ("fail", "further_assessment", "pass", "", "undetermined")
"""An undetermined case is last, because it seldom has anything to draw."""


def result_page(result: Result) -> str:
    """The report of an assessment, a reliability run or a design."""
    if len(result) > MOST_CASES:
        raise DijkregelsError(
            f"{result.cases.places.source or 'The table'}: {len(result):,} cases are more than the {MOST_CASES:,} "
            "that an .html report holds. Write .xlsx or .csv instead, or split the table."
        )
    overview = Overview(result)
    if len(result) <= WRITTEN_OUT:
        entries = [_written_out(overview, row) for row in range(len(result))]
        return render("result.html", overview=overview, entries=entries, packed=None, drawn=None)
    forms, worst = Forms(), _worst(overview)
    packed = Packed.of(forms, _packed_cases(overview, forms, worst))
    parts = (part for node in result.program.nodes.values() for part in node.expr.walk())
    draws = any(isinstance(part, tree.ModelCall) and registry()[part.name].drawing for part in parts)
    return render("result.html", overview=overview, entries=[], packed=packed, drawn=draws and len(worst))


def case_html(result: Result, row: int, rule_url: str | None = None) -> Markup:
    """One case's messages, findings, drawings and derivation. With `rule_url` each step links to its rule."""
    return _body(presentation(result), row, result.explain_row(row), rule_url)


def _body(shown: Presentation, row: int, explanation: Explanation, rule_url: str | None) -> Markup:
    derivation = macro("derivation")(explanation, rule_url)
    return Markup(
        macro("body", "case.html")(explanation.messages, shown.findings(row), shown.drawings(row), derivation)
    )


def _written_out(overview: Overview, row: int) -> Markup:
    explanation = overview.result.explain_row(row)
    heading = f"case-{row}", explanation.id, explanation.verdict, explanation.decided_by
    body = _body(overview.presentation, row, explanation, None)
    return Markup(macro("entry", "case.html")(*heading, body, len(overview.ids) == 1))


def _packed_cases(overview: Overview, forms: Forms, drawn: Collection[int]) -> Iterator[tuple[str, list[str]]]:
    result, shown = overview.result, overview.presentation
    entry, body = macro("entry", "case.html"), macro("body", "case.html")
    for row, (decided_by, steps) in enumerate(_decisions(result, forms)):
        drawings = shown.drawings(row) if row in drawn else []
        around = body(overview.messages[row], shown.findings(row), drawings, Markup('<div class="derivation"></div>'))
        yield entry(f"case-{row}", overview.ids[row], overview.verdicts[row], decided_by, around, False), steps


def _decisions(result: Result, forms: Forms) -> Iterator[tuple[str | None, list[str]]]:
    """For each case the deciding rule and the packed steps."""
    if isinstance(result, Assessment):
        return zip(result.decided_by, packed_steps(result, forms), strict=True)
    explanations = map(result.explain_row, range(len(result)))
    return ((explanation.decided_by, forms.pack(explanation.steps)) for explanation in explanations)


def _worst(overview: Overview) -> set[int]:
    """The rows with the worst verdicts, and among those the lowest in the first chart."""
    ranks = np.array([_WORST_FIRST.index(verdict) for verdict in overview.verdicts], dtype=np.float64)
    keys = [*(profile.values for profile in overview.profiles[:1]), ranks]
    return set(np.lexsort(keys)[:WRITTEN_OUT].tolist())
