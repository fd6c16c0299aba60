"""Freezing a version: its status becomes `published`, and a seal beside it holds the hash of its meaning."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from dijkregels.errors import RuleError
from dijkregels.files import write_atomic
from dijkregels.interrupts import point_of_no_return, watching
from dijkregels.review.checks.checking import Check, check_source
from dijkregels.review.editing.drafting import refuse_installed
from dijkregels.review.editing.rule_text import RuleText
from dijkregels.review.reviewed_rules import TIME_LIMIT
from dijkregels.rulesets.findings import Finding
from dijkregels.rulesets.library import Library, RuleSource
from dijkregels.rulesets.loading import program_from
from dijkregels.rulesets.program import Program
from dijkregels.rulesets.seals import read_seal, seal_path, seal_text


@dataclass(frozen=True)
class Publication:
    """A frozen version. `changed` is false if it was frozen already."""

    id: str
    version: str
    sha256: str
    path: Path
    seal: Path
    changed: bool
    findings: list[Finding]
    """The warnings that it was published with."""

    def to_json(self) -> dict[str, Any]:
        rule = {"id": self.id, "version": self.version, "sha256": self.sha256}
        files = {"file": str(self.path), "seal": str(self.seal), "changed": self.changed}
        return {"rule": rule, **files, "findings": Check([], self.findings).to_json()["findings"]}


@watching()
def publish_file(path: Path, library: Library, valid_from: date | None, seconds: float = TIME_LIMIT) -> Publication:
    """Check a version as it will be once published, and freeze it. A refusal leaves every file as it was."""
    original = RuleSource.read(path)
    sealed = read_seal(path) is not None
    source = _as_published(original, library, valid_from, sealed)
    findings = _findings(source, original, library, seconds)
    if not (checked := Check([source.name], findings)).ok:
        raise RuleError(f"{checked}\n{source.name} is not published. Mend the errors first.")
    program = program_from(source, library)
    if loose := [name for name, file in list(program.files.items())[1:] if read_seal(file.path) is None]:
        raise RuleError(f"{source.name}: it imports {', '.join(loose)}, which can still change. Publish that first.")
    if not sealed:
        refuse_installed(path, "Start a version of your own with 'dijkregels new'.")
        _write(path, original, program)
    return Publication(program.id, program.version, program.sha256, path, seal_path(path), not sealed, findings)


def _as_published(original: RuleSource, library: Library, valid_from: date | None, sealed: bool) -> RuleSource:
    text = RuleText(original, library)
    try:
        status, first_day = text.head("status") or "draft", text.head("valid_from")
    except RuleError:
        return original  # the check says all that is wrong with it
    if status == "withdrawn":
        raise RuleError(f"{original.name}: this version is withdrawn. Start a new one from it with 'dijkregels new'.")
    if valid_from and first_day != valid_from.isoformat():
        if sealed:
            raise RuleError(f"{original.name}: it is frozen, and so is its first day. Use 'dijkregels new'.")
        text = text.with_head("valid_from", valid_from.isoformat())
    return (text.with_head("status", "published") if status == "draft" and not sealed else text).source


def _findings(source: RuleSource, original: RuleSource, library: Library, seconds: float) -> list[Finding]:
    """The check's findings, where taking another version's name is an error. Lines are those of the file on disk."""
    found = [f for f in check_source(source, library, seconds).findings if f.kind != "not_frozen"]
    found = [replace(finding, severity="error") if finding.kind == "version" else finding for finding in found]
    if Check([], found).ok:
        return found
    old, new = original.data.splitlines(), source.data.splitlines()
    head = next((i for i, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1]), len(old))
    added = len(new) - len(old)
    return [replace(f, line=max(head, f.line - added)) if f.file == source.name and f.line > head else f for f in found]


def _write(path: Path, original: RuleSource, program: Program) -> None:
    """The seal comes last: a crash in between leaves a published file that a second `publish` seals."""
    if RuleSource.read(path).data != original.data:
        raise RuleError(f"{original.name}: it changed while it was being checked. Publish it again.")
    rewritten = program.source.data != original.data
    point_of_no_return()
    if rewritten:
        write_atomic(path.resolve(), program.source.data)
    try:
        write_atomic(seal_path(path), seal_text(program, path.name))
    except BaseException:
        if rewritten:
            write_atomic(path.resolve(), original.data)
        raise
