"""What `check` finds without a search, told to whoever asks for verdicts. A warm run pays only for the cache."""

import re
from dataclasses import replace

from dijkregels.files import decode
from dijkregels.rulesets import cache
from dijkregels.rulesets.findings import Finding, Findings
from dijkregels.rulesets.library import Library, RuleSource
from dijkregels.rulesets.program import Program
from dijkregels.rulesets.seals import read_seal

_MOST_NOTICES = 10
_CHECKED_KEYS = re.compile("examples|properties|extends|corrects|valid_from|valid_until")
"""A file without a seal and any of these has no such error, and need not be compiled a second time."""


def checked(program: Program, library: Library, *, strict: bool = True) -> Program:
    """The rule set with those errors among its notices. A misspelt override is a fault: the old norm would hold."""
    errors = [error for source in program.files.values() for error in _errors(source, program, library)]
    errors = list({str(error): error for error in errors if error not in program.faults}.values())
    faults = [error for error in errors if error.kind == "unused" and error.file == program.source.name]
    if strict:
        Findings(faults).refuse_errors()
    notices = [f"'dijkregels check' finds an error: {error}" for error in errors[:_MOST_NOTICES]]
    notices += [f"'dijkregels check' finds {len(errors) - _MOST_NOTICES} more."] * (len(errors) > _MOST_NOTICES)
    return replace(program, faults=(*program.faults, *faults), notices=(*program.notices, *notices))


def _errors(source: RuleSource, program: Program, library: Library) -> list[Finding]:
    if source.is_shipped:
        return []  # checked before each release, and their examples run models that this run may not need
    if read_seal(source.path) is None and not _CHECKED_KEYS.search(decode(source.data, source.name)):
        return []
    id = next((reference for (_, reference), name in program.imports.items() if name == source.name), program.id)
    versions = library.entries(id.partition("@")[0], source.path)
    key: list[str | bytes] = [source.name, str(read_seal(source.path)), repr(versions)]
    key += [file.data for file in program.files.values()]
    errors: list[Finding] | None = cache.recall("errors", *key)
    if errors is None:
        from dijkregels.review.checks.checking import check_without_search

        check_without_search(source, library, findings := Findings())
        cache.remember(errors := findings.errors, "errors", *key)
    return errors
