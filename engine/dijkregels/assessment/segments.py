"""Cases judged together: the sums of a rule set's `segment`, and its verdict on them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from dijkregels.arrays import Index, Mask
from dijkregels.assessment.explanation import Explanation
from dijkregels.assessment.steps import steps
from dijkregels.assessment.verdicts import branch_verdicts
from dijkregels.evaluation.causes import causes, missing_inputs
from dijkregels.evaluation.frame import Frame
from dijkregels.evaluation.paths import CasePath, plain, value_text

_VERDICT = "segment.verdict"
_NAMED = 5


@dataclass(frozen=True)
class Segment:
    """The outcome for one group of cases. `verdict` is None if the rule set only adds up."""

    id: str
    cases: int
    verdict: str | None
    decided_by: str | None
    values: dict[str, Any]
    messages: list[str]
    explanation: Explanation

    def to_json(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("id", "cases", "verdict", "decided_by", "values", "messages")}

    def __str__(self) -> str:
        values = ", ".join(f"{name} = {value_text(value)}" for name, value in self.values.items())
        outcome = ", decided by ".join(filter(None, (self.verdict, self.decided_by)))
        return f"Segment {self.id} ({self.cases} cases): {'; '.join(filter(None, (outcome, values)))}"


def judge_segments(frame: Frame, undetermined: Mask, outside: Mask | None = None) -> list[Segment]:
    """The segments of a frame with one row per case. A segment with an undetermined case is undetermined too.

    There are none if the sums need what this run does not have: an input that no case gives, or a reliability.
    """
    program, sums = frame.program, frame.program.named("sum")
    shares = [f"{name}.share" for name in sums]
    results = program.upstream(shares).intersection(program.named("result"))
    if not sums or not frame.size or not all(map(frame.holds, results)):
        return []
    terms = [np.where(undetermined, np.nan, frame.full(share)) for share in shares]
    for share, term in zip(shares, terms, strict=True):
        if np.isnan(term).all() and set(missing_inputs(frame, 0, share)) - frame.cases.columns.keys():
            return []
    groups = _groups(frame)
    # Rounding to 14 digits makes 33.3 + 33.3 + 33.4 the 100 that it is by hand.
    totals = [np.array([float(f"{math.fsum(term[rows]):.14g}") for rows in groups.values()]) for term in terms]
    whole = frame.at(np.array([rows[0] for rows in groups.values()]), dict(zip(sums, totals, strict=True)))
    lacking = np.isnan(sum(terms))
    return [
        _segment(whole, frame, position, id, rows, lacking, outside is not None and bool(outside[rows].any()))
        for position, (id, rows) in enumerate(groups.items())
    ]


def _groups(frame: Frame) -> dict[str | None, Index]:
    """The rows of each segment; under None those that name none."""
    by, program = frame.program.segment_by, frame.program
    extra = {name.strip().casefold(): cells for name, cells in frame.cases.extra.items()}
    names: Any = ["all"] * frame.size
    if by and by in program.nodes:
        names = [plain(program, frame.value(by), row) for row in range(frame.size)]
    elif by and by.casefold() in extra:
        names = extra[by.casefold()]
    groups: dict[str | None, list[int]] = {}
    for row, name in enumerate(names):
        text = "" if name is None or name != name else name if isinstance(name, str) else value_text(float(name))
        groups.setdefault(text.strip() or None, []).append(row)
    # A case that names no segment may belong to any, so none of them can be judged.
    return {None: np.arange(frame.size)} if None in groups else {id: np.array(rows) for id, rows in groups.items()}


def _segment(
    whole: Frame, frame: Frame, position: int, id: str | None, rows: Index, lacking: Mask, outside: bool
) -> Segment:
    program, path, messages = frame.program, CasePath(whole, position), []
    own = [name for name in program.named("sum", "rule") if name in whole.varying]
    read = {name for node in whole.varying for name in program.nodes[node].expr.facts.names}
    shared = [name for name in program.named("input", "parameter", "rule", "result") if name in read - whole.varying]
    shared = [name for name in shared if program.nodes[name].kind != "table"]
    if id is None:
        messages.append(f"Some cases leave the column '{program.segment_by}' empty. Name every case's segment.")
    if len(without := rows[lacking[rows]]):
        ids = ", ".join(frame.cases.ids[row] for row in without[:_NAMED].tolist()) + ", ..." * (len(without) > _NAMED)
        messages.append(f"The sum lacks the share of {ids}.")
        messages += causes(frame, int(without[0]), [f"{name}.share" for name in program.named("sum")])
    for name in shared:
        if len(np.unique(frame.full(name)[rows])) > 1:
            messages.append(f"{name} differs between the segment's cases. Give them one value, or split the segment.")
    verdict = decided_by = None
    if _VERDICT in program.nodes:
        verdicts, deciders = branch_verdicts(whole, _VERDICT)
        verdict, decided_by = ("undetermined", None) if messages else (verdicts[position], deciders[position])
        messages = messages or causes(whole, position, [_VERDICT])
        if outside and verdict == "pass":
            verdict = "further_assessment"
            messages.append("The sum passes, but it includes cases that are outside the scope.")
    values = {name: plain(program, whole.value(name), position) for name in own} | {n: path.named(n) for n in shared}
    trace = steps(whole, position, [name for name in (_VERDICT, *own) if name in program.nodes])
    explanation = Explanation(program, id or "unnamed", verdict or "no verdict", decided_by, messages, trace)
    return Segment(id or "unnamed", len(rows), verdict, decided_by, values, messages, explanation)
