"""Verifying a record: are its members as they were written, and does the run give the same result again?"""

from dataclasses import dataclass
from typing import Any

from dijkregels.assessment.results import Result
from dijkregels.errors import DijkregelsError
from dijkregels.records.differences import Difference, differences
from dijkregels.records.reading import Record
from dijkregels.rulesets.library import Library, RuleSource
from dijkregels.rulesets.loading import program_from
from dijkregels.rulesets.program import Program
from dijkregels.version import VERSION

_OF_MEMBERS = ("altered", "removed", "added")
_ORDER = (*_OF_MEMBERS, "replay", "rule", "case", "segment", "verdict", "decided_by", "value")


@dataclass(frozen=True, repr=False)
class Verification:
    """The outcome of `verify`."""

    record: dict[str, Any]
    """The record's `name`, its own `sha256`, `format`, `program_version`, `written`, `command` and `options`."""
    rule: dict[str, str]
    findings: list[Difference]
    """The gravest first."""
    warnings: list[str]
    """What an auditor should know although the record is sound."""
    result: Result | None
    """The replay, which is the recorded result only if `ok`. None if the record cannot be replayed."""

    @property
    def ok(self) -> bool:
        return not self.findings

    @property
    def intact(self) -> bool:
        """Whether every member is as it was written."""
        return not any(finding.kind in _OF_MEMBERS for finding in self.findings)

    @property
    def conclusion(self) -> str:
        if self.ok:
            return "Verified: every file has its recorded hash, and the replay gives the recorded results."
        if self.intact:
            return "Not verified: every file has its recorded hash, but the replay does not give the recorded results."
        return "Not verified: the record was changed after it was written."

    def __repr__(self) -> str:
        return f"<Verification of {self.record['name']}: {len(self.findings)} findings>"

    def __bool__(self) -> bool:
        return self.ok

    def to_json(self) -> dict[str, Any]:
        return {
            "ok": self.ok,
            "record": self.record,
            "rule": self.rule,
            "findings": [dict(vars(finding)) for finding in self.findings],
            "warnings": self.warnings,
        }

    def trusted(self, case: str | None = None) -> Result:
        """The replay, unless it would be taken for what was recorded while it is not: for this case, or for any."""
        about = [found for found in self.findings if case is None or found.case in (None, case.strip())]
        if self.result is None or about:
            raise DijkregelsError(
                f"{self.record['name']}: a replay would not show what was recorded. {about[0]} "
                "Run 'dijkregels verify' on it for all that differs."
            )
        return self.result


def verify_record(data: bytes, name: str, library: Library | None = None) -> Verification:
    """Check and replay a record. With a library, also hold the recorded rule against its namesake there."""
    record = Record(data, name)
    manifest, found, result = record.manifest, list(record.alterations), None
    try:
        result = record.replay()
        found += differences(record.results(), result.to_json(), manifest.command)
        if result.program.identity() != dict(manifest.rule) and not any(each.kind == "rule" for each in found):
            found.append(Difference("rule", f"The manifest names another rule than {result.program.reference}."))
    except DijkregelsError as cause:
        found.append(Difference("replay", f"The run cannot be replayed and compared: {cause}"))
    findings = sorted((each for each in found if each.kind in _ORDER), key=lambda each: _ORDER.index(each.kind))
    warnings = _against_library(result.program, library) if result is not None and library else []
    if manifest.program_version != VERSION:
        warnings.append(f"The record is from dijkregels {manifest.program_version}, and this is {VERSION}.")
    if not findings and found:
        warnings.append(f"Messages or counts of work differ in {len(found):,} places. The first: {found[0]}")
    about = manifest.model_dump(mode="json", include={"format", "program_version", "written", "command", "options"})
    about = {"name": name, "sha256": record.sha256, **about}
    return Verification(about, dict(manifest.rule), findings, warnings, result)


def _against_library(program: Program, library: Library) -> list[str]:
    try:
        known = program_from(RuleSource.read(library.find(program.reference).path), library)
    except DijkregelsError:
        return [f"The library has no usable {program.reference} to compare the recorded rule with."]
    if known.sha256 != program.sha256:
        return [
            f"The recorded rule differs in meaning from the library's {program.reference} ({known.source.name}): "
            f"its hash is {program.sha256[:12]} against {known.sha256[:12]}."
        ]
    return [f"{program.reference} has been withdrawn."] if known.status == "withdrawn" else []
