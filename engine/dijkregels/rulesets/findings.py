"""What is wrong with a rule file, and where."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from dijkregels.errors import RuleError

_SHOWN = 20
READABLE = frozenset({"unit", "scale", "clash"})
"""The kinds of error that leave a rule set whole. An earlier release may have given verdicts with them."""


@dataclass(frozen=True)
class Place:
    file: str
    line: int = 1
    column: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


@dataclass(frozen=True)
class Finding:
    """A fault in a rule file. `witness` holds inputs that show it."""

    severity: Literal["error", "warning"]
    kind: str
    file: str
    line: int
    column: int
    message: str
    witness: Mapping[str, Any] | None = None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}: {self.message}"


class Findings(list[Finding]):
    """Findings as they are gathered, each once."""

    def error(self, kind: str, place: Place, message: str, witness: Mapping[str, Any] | None = None) -> None:
        self._add(Finding("error", kind, place.file, place.line, place.column, message, witness))

    def warning(self, kind: str, place: Place, message: str, witness: Mapping[str, Any] | None = None) -> None:
        self._add(Finding("warning", kind, place.file, place.line, place.column, message, witness))

    def _add(self, finding: Finding) -> None:
        if finding not in self[-50:]:
            self.append(finding)

    @property
    def errors(self) -> list[Finding]:
        return in_order(finding for finding in self if finding.severity == "error")

    def refuse_errors(self, *, strict: bool = True) -> None:
        """Raise one error that lists them, if there are any; unless `strict`, if any is not `READABLE`."""
        if (errors := self.errors) and (strict or any(error.kind not in READABLE for error in errors)):
            more = [f"... and {len(errors) - _SHOWN} more."] if len(errors) > _SHOWN else []
            raise RuleError("\n".join([*map(str, errors[:_SHOWN]), *more]))


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: (finding.file, finding.line, finding.column))
