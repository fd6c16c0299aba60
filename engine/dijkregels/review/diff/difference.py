"""Two versions compared: what changed in meaning, and which verdicts change with it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from dijkregels.arrays import Index
from dijkregels.assessment.results import Request, Result
from dijkregels.assessment.runs import run
from dijkregels.assessment.verdicts import VERDICTS
from dijkregels.errors import CaseError, RuleError
from dijkregels.evaluation.frame import Frame
from dijkregels.review.checks.checking import TIME_LIMIT
from dijkregels.review.diff.blaming import on_routes, responsible, upstream_of
from dijkregels.review.diff.changes import Change, changes_between
from dijkregels.review.reviewed_rules import ReviewedRules
from dijkregels.rulesets.program import Program
from dijkregels.tables.cases import CaseTable, ReadOptions

if TYPE_CHECKING:
    from dijkregels.review.diff.disagreeing import Disagreement

MOST_TRIALS = {"assess": 50, "reliability": 6}
"""The changes that are tried one at a time. Each costs two more runs of the cases that it may concern."""
_WORDS = (*VERDICTS, None)


@dataclass(frozen=True)
class ChangedCase:
    """A case whose verdict changes, with the changes responsible. `limit_state` says which of several it is about."""

    id: str
    old: str | None
    new: str | None
    because: list[str]
    limit_state: str | None = None

    def to_json(self) -> dict[str, Any]:
        about = {"limit_state": self.limit_state} if self.limit_state else {}
        return {"id": self.id, **about, "old": self.old, "new": self.new, "because": self.because}


@dataclass(frozen=True)
class Difference:
    """With cases there are `results`, old and new. Without them there may be a `witness`."""

    old: Program = field(repr=False)
    new: Program = field(repr=False)
    changes: list[Change]
    cases: list[ChangedCase] = field(default_factory=list)
    segments: list[ChangedCase] = field(default_factory=list)
    witness: Disagreement | None = None
    results: tuple[Result, Result] | None = None

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(warning for result in self.results or () for warning in result.warnings))

    def to_json(self) -> dict[str, Any]:
        found = self.witness
        return {
            "old": self.old.identity(),
            "new": self.new.identity(),
            "changes": [change.to_json() for change in self.changes],
            "cases": [case.to_json() for case in self.cases],
            "segments": [segment.to_json() for segment in self.segments],
            "witness": found and found.inputs,
            "disagreement": found and {"name": found.name, "old": found.old, "new": found.new},
            "warnings": self.warnings,
        }


def compare(
    old: Program,
    new: Program,
    cases: Any = None,
    reading: ReadOptions | None = None,
    *,
    reliability: bool = False,
    seed: int = 0,
) -> Difference:
    """The verdicts are those of `assess`, unless `reliability` is asked for or neither version has another."""
    versions, reading = (ReviewedRules.of(old), ReviewedRules.of(new)), reading or ReadOptions()
    changes = changes_between(versions[0].merged, versions[1].merged)
    if cases is None and not reading.set and not reliability:
        from dijkregels.review.diff.disagreeing import find_disagreement

        return Difference(
            old, new, changes, witness=find_disagreement(*versions, changes, TIME_LIMIT) if changes else None
        )
    probabilistic = all(program.named("limit_state") for program in (old, new))
    if reliability and not probabilistic:
        raise RuleError("--reliability needs a limit state in both versions. Leave it out.")
    request = Request("assess", reading)
    if reliability or (probabilistic and not (old.assesses or new.assesses)):
        request = Request("reliability", reading, {"seed": seed})
    cases = list(cases) if isinstance(cases, Iterator) else cases
    results = run(old, cases, request), run(new, cases, request)
    if list(results[0].ids) != list(results[1].ids):
        raise CaseError(
            "the two versions read different cases from this table. Name its sheet, or give it an 'id' column."
        )
    changed = [pair for state in _aspects(old, new, request) for pair in _changed_cases(results, changes, state)]
    ordered = [case for _, case in sorted(changed, key=lambda pair: pair[0])]
    return Difference(old, new, changes, ordered, list(_changed_segments(results, changes)), results=results)


def _aspects(old: Program, new: Program, request: Request) -> list[str | None]:
    """Each limit state by itself where there are several, since a case's own verdict shows only the worst."""
    states = new.named("limit_state")
    if request.command == "assess" or len(states) == 1 or set(states) != set(old.named("limit_state")):
        return [None]
    return [*states, *([None] if "verdict" in new.nodes and not new.assesses else [])]


def _codes(result: Any, state: str | None) -> Index:
    return np.asarray((result[state] if state else result).verdicts.codes, dtype=np.intp)


def _changed_cases(
    results: tuple[Result, Result], changes: Sequence[Change], state: str | None
) -> Iterator[tuple[int, ChangedCase]]:
    before, after = (_codes(result, state) for result in results)
    rows, request = np.flatnonzero(before != after), results[1].request
    if not len(rows):
        return
    old, new = (Frame(result.program, result.cases.take(rows)) for result in results)

    def judge(program: Program, cases: CaseTable) -> Index:
        return _codes(run(program, cases, request), state)

    if request.command == "assess":
        suspicions = on_routes(changes, (old, new))
    else:
        states = [state] if state else [*old.program.named("limit_state"), *new.program.named("limit_state")]
        own = ["verdict"] if state is None and not new.program.assesses else []
        suspicions = upstream_of(
            changes, (old.program, new.program), [*states, *(f"{s}.verdict" for s in states), *own]
        )
    # Without a change in meaning, the cause is an alias that makes the versions read a column differently.
    texts, blamed = ["the versions read the table differently; compare their aliases"], np.ones((len(rows), 1), bool)
    if changes:
        texts = [str(change) for change in changes]
        blamed = responsible(changes, suspicions, (old, new), judge, after[rows], MOST_TRIALS[request.command])
    for row, id, own_changes in zip(rows.tolist(), new.cases.ids, blamed, strict=True):
        because = [texts[position] for position in np.flatnonzero(own_changes)]
        yield row, ChangedCase(id, _WORDS[before[row]], _WORDS[after[row]], because, state)


def _changed_segments(results: tuple[Result, Result], changes: Sequence[Change]) -> Iterator[ChangedCase]:
    before, after = ({segment.id: segment.verdict for segment in result.segments} for result in results)
    programs = [result.program for result in results]
    roles = ("share", "limit_state") if results[1].request.command == "reliability" else ("share", "scope")
    names = ["segment.verdict", *(name for program in programs for name in program.named(*roles))]
    pairs = zip(changes, upstream_of(changes, programs, names), strict=True)
    because = [str(change) for change, suspicion in pairs if suspicion.seen[0] or change.item == "segment"]
    for id in before | after:
        if before.get(id) != after.get(id):
            yield ChangedCase(id, before.get(id), after.get(id), because)
