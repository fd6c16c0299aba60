"""A value that was changed and still cites the place where the old one stands."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from dijkregels.errors import RuleError
from dijkregels.expressions import tree
from dijkregels.review.diff.changes import Change, Site, changes_between
from dijkregels.review.diff.single_change import row_positions
from dijkregels.review.reviewed_rules import ReviewedRules
from dijkregels.rulesets.findings import Findings
from dijkregels.rulesets.library import Library, RuleSource
from dijkregels.rulesets.loading import program_from
from dijkregels.rulesets.program import Program
from dijkregels.rulesets.versions import version_order


def check_kept_citations(reviewed: ReviewedRules, library: Library, findings: Findings) -> None:
    """Compare with the nearest earlier version. A correction may well cite what it now copies rightly."""
    program = reviewed.program
    if program.corrects or program.source.is_shipped:  # a shipped version's source gives the old value and the new
        return
    if any(error.kind not in ("example", "unused") for error in findings.errors):
        return
    compared = [(changes_between(old.merged, reviewed.merged), old.program) for old in _earlier(reviewed, library)]
    changes, old = min(compared, key=lambda pair: len(pair[0]), default=([], program))
    for change in changes:
        cited, is_own = _citation(program, change.site), change.place.file == program.source.name
        if is_own and _is_value(change) and cited and cited == _citation(old, change.site):
            row = " A row can end in {source: ...}." * bool(change.site.table)
            message = f"{change}, but it still cites '{cited[0]}' as {old.reference} does. Cite the new value's source."
            findings.warning("citation", change.place, message + row)


def _earlier(reviewed: ReviewedRules, library: Library) -> Iterator[ReviewedRules]:
    """What it extends, and the published versions of its own id that came before it."""
    program = reviewed.program
    sources = [program.files[name] for name in reviewed.merged.lineage[1:2]]
    for entry in library.entries(program.id, program.source.path):
        theirs, own = ((each.valid_from or date.max, version_order(each.version)) for each in (entry, program))
        before = theirs < own or (program.status == "draft" and entry.version != program.version)
        if before and entry.status in ("published", "withdrawn"):
            sources.append(RuleSource.read(entry.path))
    for source in sources:
        with suppress(RuleError):
            yield ReviewedRules.of(program_from(source, library, strict=False))


def _is_value(change: Change) -> bool:
    added_row = change.kind == "added" and change.site.row is not None
    return added_row or (change.kind == "changed" and change.site.slot is not None)


def _citation(program: Program, site: Site) -> tuple[str, ...] | None:
    """The source that an explanation gives for this part, and the documents behind its key."""
    cited = ""
    if table := program.tables.get(site.table or ""):
        row = row_positions(table).get(site.row)
        cited = (table.rows[row].source if row is not None else "") or table.origin.source
    elif node := next((program.nodes[name] for name in site.nodes if name in program.nodes), None):
        cited = node.origin.source
        if isinstance(node.expr, tree.Cases) and site.branch in node.expr.ids:
            cited = node.branches[node.expr.ids.index(site.branch)].source
    cited = " ".join(cited.split())
    return (cited, *(text for key, text in sorted(program.sources.items()) if cited.startswith(key))) if cited else None
