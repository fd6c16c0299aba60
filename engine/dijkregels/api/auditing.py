"""Verifying and replaying run records."""

from __future__ import annotations

import os
from dataclasses import replace

from dijkregels.assessment.results import Result
from dijkregels.records.reading import Record
from dijkregels.records.verifying import Verification, verify_record
from dijkregels.review.checks.tidiness import check_unused
from dijkregels.review.reviewed_rules import ReviewedRules
from dijkregels.rulesets.findings import Findings
from dijkregels.rulesets.library import Folders, Library
from dijkregels.rulesets.program import Program


def verify(path: str | os.PathLike[str], *, rules_dir: Folders = None) -> Verification:
    """Replay a run record, and find what was altered in it and what now comes out differently.

    The library, with `rules_dir`, serves only to warn of corrections, and of a namesake that means something else.
    """
    return verify_opened(Record.read(path), Library(rules_dir))


def verify_opened(record: Record, library: Library) -> Verification:
    """The same for a record that is in memory."""
    return verify_record(record, library, _with_misspelt_overrides)


def _with_misspelt_overrides(program: Program) -> Program:
    """Such a rule set replays as it was recorded, on the very norm that its author meant to replace."""
    check_unused(ReviewedRules.of(program), findings := Findings())
    return replace(program, faults=(*program.faults, *findings.errors))


def replay(path: str | os.PathLike[str], case: str | None = None, *, rules_dir: Folders = None) -> Result:
    """Today's result of an intact record. Its warnings and explanations say where the recorded one differs.

    With `case`, the warnings hold that case's differences.
    """
    result = verify(path, rules_dir=rules_dir).opened()
    if case is not None and result.recorded:
        result.warnings += result.recorded.of(case.strip())
    return result
