"""A version among the others: its seal, its name and the days on which it holds."""

from datetime import date

from dijkregels.errors import RuleError
from dijkregels.review.reviewed_rules import ReviewedRules
from dijkregels.rulesets.findings import Findings
from dijkregels.rulesets.library import Library, RuleSource
from dijkregels.rulesets.meaning import digest
from dijkregels.rulesets.merging import Merger
from dijkregels.rulesets.program import Program
from dijkregels.rulesets.seals import check_seals, read_seal, seal_path
from dijkregels.rulesets.versions import Entry, corrected_chain, corrections_of


def check_frozen(reviewed: ReviewedRules, findings: Findings) -> None:
    program, layout = reviewed.program, reviewed.merged.document.layout
    path, place = program.source.path, layout.place(("status",))
    sealed = read_seal(path) is not None
    if path and sealed and program.status == "draft":
        message = (
            f"this is a draft, but {seal_path(path).name} beside it says that it was published. A published version "
            "stays as it is: restore it and use 'dijkregels new'. If that seal is of a deleted file, delete it too."
        )
        findings.error("frozen", place, message)
        return
    if program.status == "published" and not sealed:
        message = "this version says that it is published, but it is not frozen. Run 'dijkregels publish' on it."
        findings.warning("not_frozen", place, message)
    check_seals(program, findings)


def check_namesakes(reviewed: ReviewedRules, library: Library, findings: Findings) -> None:
    """Warn if the library holds this id@version with another meaning."""
    program = reviewed.program
    own = program.source.path and program.source.path.resolve()
    for entry in library.entries(program.id):
        if entry.version == program.version and entry.path.resolve() != own:
            try:
                other = Merger(library.imported, Findings()).merge(RuleSource.read(entry.path))
            except RuleError:
                continue
            if other and digest(other) != program.sha256:
                advice = "Give this one a version of its own."
                message = f"{other.source.name} is {program.reference} too, with another meaning. {advice}"
                findings.warning("version", reviewed.merged.document.layout.place(("version",)), message)


def check_corrected(reviewed: ReviewedRules, library: Library, findings: Findings) -> None:
    """A correction needs a published version to correct, which no other corrects."""
    program, place = reviewed.program, reviewed.merged.document.layout.place(("corrects",))
    if not program.corrects or (version := program.corrects[0]) == program.version:
        return
    entries = library.entries(program.id, program.source.path)
    others = [entry for entry in entries if entry.version != program.version]
    corrected = next((entry for entry in others if entry.version == version), None)
    if corrected is None or corrected.status == "draft":
        known = ", ".join(entry.version for entry in others if entry.status != "draft") or "none"
        message = f"{program.id} has no published version '{version}' to correct. Its published versions: {known}."
        findings.error("corrects", place, message)
    elif corrected_chain(corrected, others)[-1].corrects == program.version:
        findings.error("corrects", place, f"this version and {version} correct each other. Remove one 'corrects'.")
    elif rivals := corrections_of(version, others):
        message = f"{corrected.reference} is corrected by {rivals[-1].reference} already. Correct that one instead."
        findings.error("corrects", place, message)


def check_dates(reviewed: ReviewedRules, library: Library, findings: Findings) -> None:
    """Report the days for which `--on` would find two published versions. For a draft that is still a warning."""
    program, layout = reviewed.program, reviewed.merged.document.layout
    first, last = program.valid_from, program.valid_until
    if first and last and last < first:
        findings.error("dates", layout.place(("valid_until",)), f"it ends on {last}, before it starts. Mend a date.")
        return
    report = findings.error if program.status == "published" else findings.warning
    entries = library.entries(program.id, program.source.path) if program.status != "withdrawn" else []
    # A correction shares its days with what it corrects, and that version has been checked against the others.
    for entry in entries if not program.corrects else ():
        rival = entry.status == "published" and entry.version != program.version and not entry.corrects
        if rival and (day := _clash(program, entry)):
            advice = "Change 'valid_from', or end the earlier one with 'valid_until'."
            message = f"{program.reference} and {entry.reference} are both valid on {day}. {advice}"
            report("dates", layout.place(("valid_from" if day == first else "valid_until",)), message)


def _clash(one: Program, other: Entry) -> date | None:
    """The first day on which both hold. A version without an end gives way to the next."""
    if not one.valid_from or not other.valid_from:
        return None
    day = max(one.valid_from, other.valid_from)
    earlier_end = one.valid_until if one.valid_from < day else other.valid_until
    return day if one.valid_from == other.valid_from or (earlier_end and earlier_end >= day) else None
