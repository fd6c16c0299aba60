"""A reliability run: the cases are split into tasks, and the tasks' results put together."""

from __future__ import annotations

from contextlib import closing
from typing import Any

import numpy as np

from dijkregels.arrays import Index
from dijkregels.assessment.evaluation.frame import Frame
from dijkregels.assessment.progress import Progress, showing
from dijkregels.assessment.reliability.options import Options
from dijkregels.assessment.reliability.posing import inputs_of, runs_a_model
from dijkregels.assessment.reliability.result import Reliability
from dijkregels.assessment.reliability.solving import Found, solve_task
from dijkregels.assessment.verdicts import invalid_rows
from dijkregels.assessment.workers import Workers
from dijkregels.errors import DijkregelsError, RuleError
from dijkregels.rulesets.program import Program
from dijkregels.tables.cases import CaseTable

MOST_CASE_YEARS = 500_000


def reliability(
    program: Program,
    cases: CaseTable,
    *,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: bool = False,
    **keywords: Any,
) -> Reliability:
    """Each limit state's probability of failure in each case. `keywords` are those of `Options`."""
    options, workers, frame = Options.checked(keywords), Workers(jobs, scheduler), Frame(program, cases)
    names = options.limit_states(program)
    if options.years and cases.size * options.years > MOST_CASE_YEARS:
        raise DijkregelsError(
            f"{cases.size:,} cases of {options.years} years pass the limit of {MOST_CASE_YEARS:,} years in all. "
            "Split the table."
        )
    valid = np.flatnonzero(~invalid_rows(frame))
    blocks = [(name, rows) for name in names for rows in _split(valid, _task_size(program, name, options))]
    tasks = ((name, cases.take(rows)) for name, rows in blocks)
    found = {name: Found.nothing(program, name, options, cases.size) for name in names}

    counted = options.samples if options.method == "monte-carlo" and not options.years else None
    with (
        showing(Progress(len(valid) * len(names), counted), "Reliability", visible=progress) as shown,
        closing(workers.map(solve_task, (program, options), tasks, len(blocks))) as finished,
    ):
        for position, part in finished:
            name, rows = blocks[position]
            found[name].put(rows, part)
            shown.advance(len(rows))

    conflicts = found[names[0]].conflicts
    if conflicts and len(conflicts) == len(valid):
        raise RuleError(conflicts[int(valid[0])])
    return Reliability(frame, options, found)


def _task_size(program: Program, name: str, options: Options) -> int:
    """Enough cases to spread the cost of a call over, and few enough to share the work out and bound the memory."""
    costly, inputs = runs_a_model(program, name), len(inputs_of(program, name)) + 1
    if options.years or options.samples or (costly and options.method != "form"):
        return 1
    if options.method != "form":
        return 8
    return 8 if costly else int(np.clip(200_000 // inputs**2, 1, 2000))


def _split(rows: Index, size: int) -> list[Index]:
    return [rows[start : start + size] for start in range(0, len(rows), size)]
