"""The factor by the old version beside that by the draft."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from dijkregels.arrays import Array
from dijkregels.assessment.assessing import Assessment
from dijkregels.assessment.results import json_values
from dijkregels.calibration.members import MemberReader, MemberTable, study_error
from dijkregels.calibration.plan import Plan
from dijkregels.evaluation.causes import causes
from dijkregels.rulesets.program import Program
from dijkregels.tables.writing.results import OutputColumn


@dataclass(frozen=True)
class Comparison:
    members: MemberTable
    factor: str
    old: Array
    new: Array
    """NaN until there is a draft."""

    @staticmethod
    def start(plan: Plan, old: Program) -> Comparison | None:
        """The old version's half, which shows before the work whether the study's cases will do."""
        if not plan.study.compare:
            return None
        name = plan.study.factor.name
        if name not in old.nodes:
            raise study_error(plan.layout, ("compare",), f"{old.reference} has no '{name}' to compare. Remove this.")
        members = MemberReader(plan.layout, "compare", old.columns).read(plan.study.compare)
        result = Assessment(old, members.cases)
        if np.isnan(values := result[name]).all():
            reasons = " ".join(causes(result.frame, 0, [name]))
            raise study_error(plan.layout, ("compare",), f"these cases give {name} no value. {reasons}")
        return Comparison(members, name, values, np.full_like(values, np.nan))

    def with_draft(self, draft: Program) -> Comparison:
        return Comparison(self.members, self.factor, self.old, Assessment(draft, self.members.cases)[self.factor])

    @property
    def difference(self) -> Array:
        return self.new - self.old

    @property
    def span(self) -> tuple[float, float]:
        """The lowest and the highest difference."""
        return float(np.fmin.reduce(self.difference)), float(np.fmax.reduce(self.difference))

    def table(self) -> list[OutputColumn]:
        about: dict[str, Any] = {"id": self.members.cases.ids, **self.members.labels}
        values = {f"{self.factor} old": self.old, f"{self.factor} draft": self.new, "difference": self.difference}
        return [OutputColumn(name, None, cells) for name, cells in (about | values).items()]

    def to_json(self) -> list[dict[str, Any]]:
        rows = zip(self.members.cases.ids, json_values(self.old), json_values(self.new), strict=True)
        return [{"id": id, "old": old, "new": new} for id, old, new in rows]
