"""The file beside a published version that holds the hash of its meaning, and what its aliases stand for."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path

from dijkregels.errors import RuleError
from dijkregels.files import decode, read_bytes
from dijkregels.rulesets.findings import Findings, Place
from dijkregels.rulesets.library import MAX_FILE_BYTES
from dijkregels.rulesets.program import Program

_SPELLINGS = "# spellings: "
"""A comment, so that release 0.1.0 reads the seal too. Its own seals have none."""
_WAY_OUT = "Undo the change, and make a new version with 'dijkregels new'."


def seal_path(path: Path) -> Path:
    return path.with_suffix(".frozen")


def seal_text(program: Program, file_name: str) -> str:
    note = f"# The hash of what {program.reference} means. Keep this file with {file_name}; do not edit it."
    return f"{note}\n{program.sha256}\n{_SPELLINGS}{json.dumps(program.spellings[program.source.name])}\n"


def read_seal(path: Path | None) -> str | None:
    """The hash that a rule file was frozen with; None if it was not."""
    lines = _lines(path)
    return None if lines is None else "".join(line.strip() for line in lines if not line.startswith("#"))


def check_seals(program: Program, findings: Findings) -> None:
    """Report each frozen file whose meaning is no longer the one that was published."""
    for name, source in program.files.items():
        if read_seal(source.path) not in (None, program.digests[name]):
            changes = ["its meaning has changed, here or in what it imports"]
        else:
            changes = list(_moved(_lines(source.path) or [], program.spellings[name]))
        for change in changes[:5]:
            findings.error("frozen", Place(name), f"this version is published and frozen, but {change}. {_WAY_OUT}")


def _moved(lines: list[str], now: Mapping[str, str]) -> Iterator[str]:
    """An alias may be added, unless it takes over a spelling of another input."""
    for line in (line for line in lines if line.startswith(_SPELLINGS)):
        try:
            sealed = dict(json.loads(line.removeprefix(_SPELLINGS)))
        except (ValueError, TypeError):
            yield "its seal is damaged"
            return
        for word, name in sealed.items():
            added = [now[other] for other in now if other not in sealed and other.casefold() == str(word).casefold()]
            if stray := [own for own in (now.get(word), *added) if own != name]:
                yield f"'{word}' stood for {name}, and now stands for {stray[0] or 'nothing'}"


def _lines(path: Path | None) -> list[str] | None:
    if path is None or not seal_path(path).exists():
        return None
    return decode(
        read_bytes(seal_path(path), 2 * MAX_FILE_BYTES, RuleError), str(seal_path(path)), RuleError
    ).splitlines()
