"""A rule set as a page, for a reviewer who does not read YAML."""

from typing import Any

from dijkregels.reports.charts.dependencies import Dependencies
from dijkregels.reports.charts.graph import graph_svg
from dijkregels.reports.pages.rendering import render
from dijkregels.rulesets.describing import describe
from dijkregels.rulesets.program import Program


def rule_set_page(program: Program) -> str:
    return render("rule_set.html", **rule_set_context(program))


def rule_set_context(program: Program) -> dict[str, Any]:
    """What the template `rule_set.html` needs."""
    dependencies = Dependencies(program)
    members: dict[str, list[str]] = {}
    for name, owner in dependencies.owners.items():
        if name != owner:
            members.setdefault(owner, []).append(name)
    return {
        "program": program,
        "about": describe(program),
        "readers": dependencies.readers,
        "members": members,
        "pictures": [(part, graph_svg(dependencies, part)) for part in dependencies.parts()],
    }
