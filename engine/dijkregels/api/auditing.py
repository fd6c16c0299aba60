"""Verifying and replaying run records."""

from __future__ import annotations

import os
from pathlib import Path

from dijkregels.assessment.results import Result
from dijkregels.files import read_bytes
from dijkregels.records.archive import RECORD_BYTES
from dijkregels.records.verifying import Verification, verify_record
from dijkregels.rulesets.library import Folders, Library


def verify(path: str | os.PathLike[str], *, rules_dir: Folders = None) -> Verification:
    """Replay a run record, and find what was altered in it and what now comes out differently.

    The library, with `rules_dir`, serves only to warn when its version of the rule set means something else.
    """
    return verify_record(read_bytes(Path(path), RECORD_BYTES), os.fspath(path), Library(rules_dir))


def replay(path: str | os.PathLike[str], case: str | None = None) -> Result:
    """The result in a run record. Refused if the record was altered or if the replay differs: for `case`, or at all."""
    verification = verify_record(read_bytes(Path(path), RECORD_BYTES), os.fspath(path))
    result = verification.trusted(case)
    result.warnings += verification.warnings
    if not verification.ok:
        result.warnings.append(f"Other cases of {path} replay differently. 'dijkregels verify' names them.")
    return result
