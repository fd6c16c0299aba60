"""Made-up cases, put through the same reader and evaluator as a user's."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dijkregels.arrays import Mask
from dijkregels.assessment.verdicts import invalid_rows
from dijkregels.evaluation.frame import Frame
from dijkregels.evaluation.values import FALSE, NOTHING
from dijkregels.expressions.exact import intended
from dijkregels.expressions.functions import normal_probability, normal_quantile
from dijkregels.expressions.printing import number_text
from dijkregels.rulesets.program import Program
from dijkregels.tables.cases import CaseTable
from dijkregels.tables.reading.reader import read_cases

Case = dict[str, Any]
"""Values by name: one each, or an array each for several cases. A table is a list of rows."""

SUPPLIED = ("year", "result", "sum")
"""The roles of values that a run supplies. A made-up case gives them as if they were inputs."""


def evaluated(program: Program, case: Mapping[str, Any]) -> Frame:
    """The evaluation of these values. Those that the rule set does not know are ignored."""
    size = max((len(value) for value in case.values() if isinstance(value, np.ndarray)), default=1)
    cases = read_cases({name: value for name, value in case.items() if name in program.specs}, program.columns)
    return Frame(program, supplied(program, cases if cases.size == size else cases.take(np.zeros(size)), case))


def supplied(program: Program, cases: CaseTable, case: Mapping[str, Any]) -> CaseTable:
    """The cases with the values that a run would supply. Of pf and beta, one gives the other."""
    held = {name: np.asarray(case[name], dtype=float) for name in program.named(*SUPPLIED) if name in case}
    for state in program.named("limit_state"):
        if f"{state}.pf" in held:
            held.setdefault(f"{state}.beta", -normal_quantile(held[f"{state}.pf"]))
        elif f"{state}.beta" in held:
            held[f"{state}.pf"] = normal_probability(-held[f"{state}.beta"])
    for name, values in held.items():
        cases = cases.with_column(name, values)
    return cases


def admitted(frame: Frame, *, run_models: bool = True) -> Mask:
    """The cases that are valid and not outside the scope."""
    mask = ~invalid_rows(frame)
    for name in frame.program.named("scope"):
        mask &= frame.value(name, None if run_models else NOTHING) != FALSE
    return mask


def case_text(case: Mapping[str, Any]) -> str:
    """The values as a user would type them."""
    return ", ".join(f"{name} = {typed_text(value)}" for name, value in case.items()) or "a case that gives no input"


def typed_text(value: Any) -> str:
    if isinstance(value, list | dict):
        return "the table of the first example that has one"
    if isinstance(value, bool | str):
        return str(value).lower() if isinstance(value, bool) else value
    text = number_text(value, 15)
    exact = intended(float(value))
    return min(text, str(exact), key=len) if significant_digits(value) > 12 else text


def significant_digits(value: float) -> int:
    return len(f"{abs(value):.14e}".partition("e")[0].replace(".", "").rstrip("0")) or 1
