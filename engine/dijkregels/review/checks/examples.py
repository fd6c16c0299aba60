"""Running the examples in a rule file."""

import json
from collections.abc import Iterator
from typing import Any

from dijkregels.assessment.verdicts import Judgement, invalid_messages
from dijkregels.errors import CaseError, suggestion
from dijkregels.evaluation.causes import causes
from dijkregels.evaluation.frame import Frame
from dijkregels.evaluation.paths import plain, value_text
from dijkregels.expressions.parsing import FormulaError, parse
from dijkregels.expressions.tree import constant
from dijkregels.review.made_up_cases import SUPPLIED, supplied
from dijkregels.review.reviewed_rules import ReviewedRules
from dijkregels.rulesets.findings import Findings
from dijkregels.rulesets.merging import Item
from dijkregels.tables.cases import CaseFiles
from dijkregels.tables.headers import Headers
from dijkregels.tables.reading.reader import read_cases

_RELATIVE = 1e-6
_FILE = "example.json"
_JUDGED = ("verdict", "decided_by")


def check_examples(reviewed: ReviewedRules, findings: Findings) -> None:
    for item in reviewed.merged.entries("examples"):
        frame = _evaluated(reviewed, item, findings)
        for name, expected in item.spec.expect.items() if frame else ():
            assert frame
            for kind, message in _faults(reviewed, frame, name, expected, item.spec.tolerance):
                witness = item.spec.given if kind == "example" else None
                findings.error(kind, item.place("expect", name), message, witness)


def _evaluated(reviewed: ReviewedRules, item: Item, findings: Findings) -> Frame | None:
    """The example as a case; None if what it gives is at fault."""
    program, given = reviewed.program, item.spec.given
    held = {name: _number(given[name]) for name in program.named(*SUPPLIED) if name in given}
    try:
        # As a file in memory, so that an example cannot make the program open one on disk.
        text = json.dumps([{name: value for name, value in given.items() if name not in held}])
        cases = read_cases(CaseFiles(_FILE, {_FILE: text.encode()}), program.columns)
    except CaseError as cause:
        if not any(map(reviewed.has_finding, given)):
            findings.error("example", item.place("given"), f"this example cannot be read: {_placeless(str(cause))}")
        return None
    headers = Headers(program.columns)
    strays = [name for name in cases.extra if not headers.match(name) and not reviewed.has_finding(name)]
    for name in strays:
        advice = suggestion(name, program.specs) or " Give inputs only."
        findings.error("unknown_name", item.place("given", name), f"'{name}' in this example is not an input.{advice}")
    frame = Frame(program, supplied(program, cases, {name: v for name, v in held.items() if v is not None}))
    invalid = invalid_messages(frame, 0) if item.spec.expect.get("verdict") != "undetermined" else []
    for message in invalid:
        findings.error("example", item.place("given"), f"this example is invalid: {_placeless(message)}")
    return None if strays or invalid else frame


def _faults(
    reviewed: ReviewedRules, frame: Frame, name: str, expected: Any, tolerance: float | None
) -> Iterator[tuple[str, str]]:
    program = reviewed.program
    if name in _JUDGED:
        if not (reviewed.has_sound("verdict") and reviewed.has_sound("scope")):
            return
        judgement = Judgement.of(frame)
        actual = (judgement.verdicts if name == "verdict" else judgement.decided_by)[0]
        if name == "decided_by" and actual and actual.partition(".")[2] == expected:
            return
        reasons = judgement.messages(0) if judgement.verdicts[0] in ("undetermined", "further_assessment") else []
    elif name not in program.nodes:
        if not reviewed.has_finding(name):
            advice = suggestion(name, [*program.nodes, *_JUDGED]) or " Name an input, a rule or the verdict."
            yield "unknown_name", f"unknown name '{name}' in this example.{advice}"
        return
    elif reviewed.is_sound(name):
        actual = plain(program, frame.value(name), 0)
        reasons = causes(frame, 0, [name])
    else:
        return
    if not _agrees(actual, expected, tolerance):
        within = f" within {tolerance:g}" if tolerance is not None and isinstance(actual, float) else ""
        outcome = "has no value" if actual is None else f"is {value_text(actual, digits=8)}"
        advice = " ".join(map(_placeless, reasons)) or "Mend the rule, or the example if the change is meant."
        yield "example", f"this example expects {name} = {_shown(expected)}{within}, but it {outcome}. {advice}"


def _agrees(actual: Any, expected: Any, tolerance: float | None) -> bool:
    if not isinstance(actual, float):
        return _shown(actual) == _shown(expected)
    number = _number(expected)
    if number is None:
        return False
    # The margin keeps a difference that equals the tolerance by hand from failing on its last bit.
    allowed = abs(number) * _RELATIVE if tolerance is None else tolerance
    return abs(actual - number) <= allowed + 1e-14 * (abs(number) or 1)


def _number(value: Any) -> float | None:
    try:
        exact = constant(parse(str(value)))
        return None if exact is None else float(exact)
    except (FormulaError, OverflowError):
        return None


def _shown(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value)


def _placeless(message: str) -> str:
    """A message of the reader's without its place in a file that the user never sees."""
    for place in (f"{_FILE}, case 1, ", f"{_FILE}, case 1: ", f"{_FILE}: "):
        message = message.replace(place, "")
    return message.replace("Add that column", "Add it to 'given'")
