"""Whether a property names what it needs, so that it can be searched."""

from dijkregels.errors import suggestion
from dijkregels.review.input_grid import ladder, spec_of
from dijkregels.review.made_up_cases import SUPPLIED
from dijkregels.review.reviewed_rules import ReviewedRules
from dijkregels.rulesets.findings import Findings
from dijkregels.rulesets.merging import Item


def check_property_names(reviewed: ReviewedRules, findings: Findings) -> None:
    for item in reviewed.merged.listed["properties"].values():
        is_searchable(reviewed, item, findings)


def targets_of(item: Item) -> list[str]:
    own = f"properties.{item.spec.id}"
    return [item.spec.value or own, *([f"{own}.assuming"] if item.spec.assuming is not None else [])]


def ranges_of(reviewed: ReviewedRules, item: Item) -> dict[str, tuple[float, float]]:
    """An inherited property keeps its force where this version computes what was an input."""
    inherited = item.document is not reviewed.merged.document
    return {name: span for name, span in item.spec.ranges.items() if not inherited or name in reviewed.program.specs}


def is_searchable(reviewed: ReviewedRules, item: Item, findings: Findings) -> bool:
    program, spec, faults = reviewed.program, item.spec, list[tuple[tuple[str, ...], str, str]]()
    numbers = [name for name in program.named("input", *SUPPLIED) if program.nodes[name].kind == "number"]
    ordered = [name for name, node in program.nodes.items() if node.kind in ("number", "boolean", "any")]
    ordered += program.named("verdict")
    named: list[tuple[tuple[str, ...], str]] = [(("ranges", name), name) for name in ranges_of(reviewed, item)] + [
        (("as_grows",), spec.as_grows)
    ] * bool(spec.value)
    for steps, name in named:
        if name not in numbers:
            faults.append((steps, name, f"'{name}' is not a numeric input.{suggestion(name, numbers)}"))
        elif not len(ladder(spec_of(program, name), spec.ranges.get(name), ())):
            faults.append(
                (steps, name, f"no valid {name} lies in this range. Give [lowest, highest] within its domain.")
            )
    if spec.value and spec.value not in ordered:
        message = f"'{spec.value}' is not a number, a condition or a verdict.{suggestion(spec.value, ordered)}"
        faults.append((("value",), spec.value, message))
    for steps, name, message in faults:
        if not reviewed.has_finding(name) and (name != "verdict" or reviewed.has_sound("verdict")):
            findings.error("property", item.place(*steps), f"in property {spec.id}, {message}")
    if faults or not reviewed.is_sound(*targets_of(item)) or not reviewed.has_sound("scope"):
        return False
    unread = spec.value and spec.as_grows not in program.upstream([spec.value])
    if unread and program.nodes[spec.as_grows].role != "result":
        message = f"property {spec.id} cannot fail: {spec.value} does not depend on {spec.as_grows}. Mend or remove it."
        findings.warning("property", item.place("as_grows"), message)
        return False
    return True
