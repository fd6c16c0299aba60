"""Everything that can be found wrong with rule files, in one go."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from dijkregels.errors import RuleError
from dijkregels.review.examples import check_examples
from dijkregels.review.standing import check_dates, check_frozen, check_namesakes
from dijkregels.review.subject import Subject
from dijkregels.review.tidiness import check_citations, check_unused
from dijkregels.rulesets.compiler import compile_rules
from dijkregels.rulesets.findings import Finding, Findings, Place, in_order
from dijkregels.rulesets.library import Library, RuleSource

TIME_LIMIT = 5.0
"""Seconds for each question to the prover."""


@dataclass(frozen=True)
class Check:
    """What `check` found in these files."""

    files: Sequence[str]
    findings: Sequence[Finding]

    @property
    def ok(self) -> bool:
        """Whether there is no error. There may be warnings."""
        return not any(finding.severity == "error" for finding in self.findings)

    def to_json(self) -> dict[str, Any]:
        return {"findings": [asdict(finding) for finding in self.findings], "files": list(self.files)}

    def __str__(self) -> str:
        lines = [f"{f.file}:{f.line}:{f.column}: {f.severity}: {f.message} [{f.kind}]" for f in self.findings]
        errors = sum(finding.severity == "error" for finding in self.findings)
        counts = [(len(self.files), "rule file"), (errors, "error"), (len(self.findings) - errors, "warning")]
        files, *found = [f"{count or 'no'} {word}{'s' * (count != 1)}" for count, word in counts]
        return "\n".join([*lines, f"Checked {files}: {', '.join(found)}."])


def check_source(source: RuleSource, library: Library, seconds: float = TIME_LIMIT) -> Check:
    """Check one rule file's content, saved or not."""
    findings = Findings()
    merged, program = compile_rules(source, library.imported, findings)
    if merged and program:
        from dijkregels.review.proving import prove

        subject = Subject(merged, program)
        check_unused(subject, findings)
        check_citations(merged, findings)
        check_frozen(subject, findings)
        check_namesakes(subject, library, findings)
        check_dates(subject, library, findings)
        check_examples(subject, findings)
        prove(subject, findings, seconds)
        if merged.listed["properties"]:
            from dijkregels.review.properties import check_properties

            check_properties(subject, findings, seconds)
    return Check([source.name], in_order(findings))


def check_files(paths: Iterable[Path], library: Library, seconds: float = TIME_LIMIT) -> Check:
    """Check several files. A fault in one that others import is reported once."""
    files, findings = [], Findings()
    for path in {path.resolve(): path for path in paths}.values():
        try:
            checked = check_source(RuleSource.read(path), library, seconds)
        except RuleError as cause:
            files.append(str(path))
            findings.error("syntax", Place(str(path)), str(cause).removeprefix(f"{path}: "))
            continue
        files += checked.files
        findings += checked.findings
    distinct: dict[tuple[Path, int, int, str], Finding] = {}
    for finding in sorted(findings, key=lambda finding: len(finding.message)):
        message = finding.message.partition(" (As part of ")[0]
        distinct.setdefault((Path(finding.file).resolve(), finding.line, finding.column, message), finding)
    return Check(files, in_order(distinct.values()))
