"""Verifying and replaying run records."""

from __future__ import annotations

import os

from dijkregels.assessment.results import Result
from dijkregels.records.reading import Record
from dijkregels.records.verifying import Verification, verify_record
from dijkregels.rulesets.library import Folders, Library


def verify(path: str | os.PathLike[str], *, rules_dir: Folders = None) -> Verification:
    """Replay a run record, and find what was altered in it and what now comes out differently.

    The library, with `rules_dir`, serves only to warn of corrections, and of a namesake that means something else.
    """
    return verify_record(Record.read(path), Library(rules_dir))


def replay(path: str | os.PathLike[str], case: str | None = None, *, rules_dir: Folders = None) -> Result:
    """Today's result of an intact record. Its warnings and explanations say where the recorded one differs.

    With `case`, the warnings hold that case's differences.
    """
    result = verify(path, rules_dir=rules_dir).opened()
    if case is not None and result.recorded:
        result.warnings += result.recorded.of(case.strip())
    return result
