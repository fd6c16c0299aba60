"""Carrying out a request, which is the one way in for the API, the command line and a replayed record."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from dijkregels.assessment.results import Request, Result
from dijkregels.rulesets.program import Program
from dijkregels.tables.reading import read_cases


def run(program: Program, source: Any, request: Request, **execution: Any) -> Result:
    """Read the cases and apply a command. `execution` says how the work is split and shown, which changes no result."""
    cases = read_cases(_own_copy(source), program.columns, request.reading)
    result: Result
    if request.command == "assess":
        from dijkregels.assessment.assessing import Assessment

        result = Assessment(program, cases)
    elif request.command == "design":
        from dijkregels.assessment.designing import design

        result = design(program, cases, **request.options, **execution)
    else:
        from dijkregels.assessment.reliability import reliability

        result = reliability(program, cases, **request.options, **execution)
    result.request = request
    return result


def _own_copy(source: Any) -> Any:
    """Values and explanations are computed when asked for, and by then the caller may have changed an array."""
    if isinstance(source, Mapping):
        return {name: _own_copy(column) for name, column in source.items()}
    return source.copy() if hasattr(source, "copy") and not isinstance(source, os.PathLike) else source
