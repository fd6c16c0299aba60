"""What a report shows of each command's result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
from markupsafe import Markup

from dijkregels.assessment.assessing import Assessment
from dijkregels.assessment.designing import Design
from dijkregels.assessment.results import Result, output_column
from dijkregels.expressions.printing import number_text, with_unit
from dijkregels.models.interface import Figure, Series
from dijkregels.records.unrepeatable import Unrepeatable
from dijkregels.reports.charts.influence import influence_svg
from dijkregels.reports.charts.margins import Profile, margins
from dijkregels.reports.pages.rendering import macro
from dijkregels.tables.writing.results import OutputColumn

if TYPE_CHECKING:
    from dijkregels.assessment.reliability import LimitState, Reliability


def presentation(result: Result) -> Presentation:
    if isinstance(result, Assessment):
        return OfAssessment(result)
    if isinstance(result, Unrepeatable):
        return OfRecord(result)
    return OfDesign(result) if isinstance(result, Design) else OfReliability(result)


class Presentation:
    kind: str
    result: Any

    def __init__(self, result: Result) -> None:
        self.result = result

    def columns(self) -> list[OutputColumn]:
        """The table's columns, starting with the verdict. The messages are not among them."""
        return [column for column in self.result.own_columns() if column.name != "messages"]

    def messages(self, row: int) -> Sequence[str]:
        return list(self.result.messages[row])

    def cautions(self) -> list[str]:
        """What a reader must know before the verdicts."""
        return []

    def options(self) -> Mapping[str, Any]:
        return dict(self.result.request.options)

    def profiles(self) -> list[Profile]:
        """The charts along the dike."""
        return []

    def influences(self) -> list[Markup]:
        """The charts of alpha squared over all cases."""
        return []

    def findings(self, row: int) -> Markup:
        """What stands above a case's derivation."""
        return Markup()

    def drawings(self, row: int) -> list[Figure]:
        return list(self.result.figures(row))


class OfAssessment(Presentation):
    kind = "Assessment"

    def profiles(self) -> list[Profile]:
        return list(filter(None, [margins(self.result)]))


class OfRecord(Presentation):
    kind = "Recorded run"

    def drawings(self, row: int) -> list[Figure]:
        return []


class OfDesign(Presentation):
    kind = "Design"
    result: Design

    def columns(self) -> list[OutputColumn]:
        """A value is only shown rounded towards the side that passes."""
        design = self.result
        searches = zip(design.searches, design.outcomes, strict=True)
        found = [search.boundaries[0] if outcome == "found" else None for search, outcome in searches]
        sides = {
            words: [design.rounded(at) if at and at.passes_above == above else None for at in found]
            for words, above in (("at least", True), ("at most", False))
        }
        return [
            OutputColumn("verdict", None, design.verdicts),
            OutputColumn("outcome", None, [outcome.replace("_", " ") for outcome in design.outcomes]),
            *(OutputColumn(f"{design.solve} {words}", design.unit, own) for words, own in sides.items() if any(own)),
        ]

    def cautions(self) -> list[str]:
        return [f"These are the verdicts at the value found for {self.result.solve}, not those of the cases as given."]

    def options(self) -> Mapping[str, Any]:
        """The method and the seed play no part in a design on the verdict of `assess`."""
        idle = ("method", "seed") if isinstance(self.result.checked, Assessment) else ()
        return {key: value for key, value in super().options().items() if key not in idle}

    def profiles(self) -> list[Profile]:
        design = self.result
        low, high = (with_unit(number_text(end, 4), design.unit) for end in design.between)
        label = design.program.specs[design.solve].label or design.solve
        caption = f"{label}: the value at which each case just passes, sought from {low} to {high}."
        axis = OutputColumn(design.solve, design.unit, ()).header
        profile = Profile(f"Required {design.solve}", axis, caption, design.values, [None] * len(design))
        return [profile] if np.isfinite(design.values).any() else []

    def findings(self, row: int) -> Markup:
        design = self.result
        if design.outcomes[row] != "found":
            return Markup()
        requirement = design.requirement(design.searches[row].boundaries[0]).replace(">=", "≥").replace("<=", "≤")
        return Markup(macro("design", "case.html")(requirement, presentation(design.checked).findings(row)))

    def drawings(self, row: int) -> list[Figure]:
        return presentation(self.result.checked).drawings(row) if self.result.outcomes[row] == "found" else []


class OfReliability(Presentation):
    kind = "Reliability"
    result: Reliability

    def columns(self) -> list[OutputColumn]:
        states = self.result.limit_states
        columns = [OutputColumn("verdict", None, self.result.verdicts)]
        for name, state in states.items():
            own: dict[str, Any]
            if len(states) > 1:
                own = {"verdict": state.verdicts, "pf": state.pf, "β": state.beta}
            else:
                own = {"pf": state.pf, **_interval(state), "β": state.beta, "method": state.method.tolist()}
            if state.years:
                own["year"] = state.year
            columns += [OutputColumn(f"{name}.{key}" if len(states) > 1 else key, None, own[key]) for key in own]
        shown = [name for name in self.result.outputs if name in self.result.program.outputs]
        return columns + [output_column(self.result.frame, name) for name in shown]

    def messages(self, row: int) -> Sequence[str]:
        return self.result.all_messages(row)

    def options(self) -> Mapping[str, Any]:
        return {**super().options(), "method": self.result.options.method, "seed": self.result.options.seed}

    def profiles(self) -> list[Profile]:
        profiles = []
        for name, state in self.result.limit_states.items():
            label = self.result.program.nodes[name].origin.label or f"The limit state {name}"
            caption = f"{label}. Higher is safer.{' Each case is shown in its worst year.' if state.years else ''}"
            if np.isfinite(state.beta).any() and len(self.result) > 1:
                profiles.append(Profile(f"Reliability index of {name}", "β", caption, state.beta, list(state.verdicts)))
        return profiles

    def influences(self) -> list[Markup]:
        states = self.result.limit_states.items() if len(self.result) > 1 else ()
        charts = (
            influence_svg(f"Influence α² on {name}: mean and range over the cases", _alpha(state, slice(None)))
            for name, state in states
        )
        return [chart for chart in charts if chart]

    def findings(self, row: int) -> Markup:
        from dijkregels.assessment.reliability.summary import input_rows, part_rows

        blocks = []
        for name, state in self.result.limit_states.items():
            own = slice(row, row + 1)
            inputs = list(input_rows(self.result.frame, state, row)) if _located(state, own).all() else []
            chart = influence_svg(f"Influence α² on {name}", _alpha(state, own))
            label = self.result.program.nodes[name].origin.label
            shares, life = part_rows(state, row), self._life(state, row)
            blocks.append(macro("limit_state", "case.html")(state, row, label, inputs, shares, chart, life))
        return Markup().join(blocks)

    def _life(self, state: LimitState, row: int) -> Figure | None:
        """Beta against the years."""
        life, target = state.years, self.result.options.target_beta
        if life is None or not np.isfinite(life.beta[row]).any():
            return None
        years = life.year.astype(np.float64)
        series = [
            Series("In that year", years, life.beta[row]),
            Series("In that year, with proven strength", years, life.beta_survived[row], "dashed"),
            Series("Up to and including that year", years, life.beta_period[row]),
        ]
        if len(years) == 1:
            series = [replace(each, style="points") for each in series]
        if target is not None:
            series.append(Series("Target", years[[0, -1]], np.full(2, target), "dashed"))
        return Figure(f"Reliability index of {state.name} through the years", "Year", "β", tuple(series))


def _interval(state: LimitState) -> dict[str, Any]:
    """The ends of the interval. FORM gives none, which must not look like an interval without width."""
    sampled = state.pf_low < state.pf_high
    ends = {"pf from": state.pf_low, "pf to": state.pf_high}
    return {name: np.where(sampled, end, np.nan) for name, end in ends.items() if sampled.any()}


def _located(state: LimitState, rows: slice) -> Any:
    """The cases that have a design point."""
    return state.converged[rows] & np.isfinite(state.beta[rows])


def _alpha(state: LimitState, rows: slice) -> dict[str, Any]:
    located = _located(state, rows)
    return {name: state.alpha[name][rows][located] for name in state.design_point}
