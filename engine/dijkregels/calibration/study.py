"""The study file. `python -m dijkregels.calibration.study` writes its schema anew after a change to these models."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from dijkregels.files import shipped, write_atomic
from dijkregels.rulesets.format.fields import Formula, Number, Section, Text, Value
from dijkregels.rulesets.format.model import Word
from dijkregels.rulesets.format.schema import schema_text

STUDY_SCHEMA = "study-1.schema.json"

Method = Literal["auto", "form", "monte-carlo", "importance-sampling", "subset"]
Columns = dict[str, Value]
Axis = Annotated[list[Text], Field(min_length=1)] | Annotated[dict[str, Columns], Field(min_length=1)]
Range = Annotated[list[Number], Field(min_length=2, max_length=2)]
Whole = Annotated[int, BeforeValidator(lambda text: int(float(text)))]


def _require(condition: Any, message: str) -> None:
    if not condition:
        raise ValueError(message)


class Members(Section):
    """Cases: every row of the table, combined with every value of every axis of the grid."""

    table: Text | None = None
    """A table of cases (CSV, XLSX, JSON or YAML), by its path from the study."""
    rows: Annotated[list[Columns], Field(min_length=1)] | None = None
    """The cases written out, instead of a table."""
    grid: dict[str, Axis] = Field(default_factory=dict)
    """Axes by name: a list of values for that input, or named variants that each set several inputs."""
    constants: Columns = Field(default_factory=dict)
    """Values that all cases share."""

    @model_validator(mode="after")
    def _has_one_table(self) -> Self:
        _require(not (self.table and self.rows), "there is both a 'table' and 'rows'. Keep one.")
        return self


class Standards(Section):
    """The standards for which every member is designed."""

    input: Text
    """The input that takes the standard."""
    values: Annotated[list[Text], Field(min_length=1)]
    """Probabilities, such as 1/3000. Their reliability index is `beta_norm` in the relation."""


class Design(Section):
    """How a member is made to just pass."""

    solve: Text
    """The design variable: an input, or a parameter of an uncertain one such as `d.mean`."""
    between: Range
    """The lowest and highest value to try."""
    choose: Literal["only", "smallest", "largest"] = "only"
    """Which value to take where the verdict changes more than once. With `only` such a member has no design."""

    @model_validator(mode="after")
    def _ascends(self) -> Self:
        _require(self.between[0] < self.between[1], "'between' takes the lowest value first, then the highest.")
        return self


class Factor(Section):
    """The safety factor."""

    name: Text
    """The input, parameter or rule that is held at each value in turn."""
    values: Annotated[list[Number], Field(min_length=2, max_length=100)]
    """Values that span the factors to be expected."""

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        _require(len(set(self.values)) == len(self.values), "a value of the factor stands twice. Remove one.")
        return self


class Reliability(Section):
    """How the probability of failure of each design is computed."""

    methods: list[Method] = Field(default=["auto", "subset"], min_length=1)
    """The first is used for every design, and each next one for those that have no result yet."""
    seed: Annotated[Whole, Field(ge=0, lt=2**32), WithJsonSchema({"type": "integer", "minimum": 0})] = 0
    """The seed of the sampling methods."""
    samples: Annotated[Whole, Field(ge=100), WithJsonSchema({"type": "integer", "minimum": 100})] | None = None
    """The number of points of a sampling method. Without it each method chooses."""


class Fit(Section):
    """How the factor follows from the cloud of points."""

    method: Literal["least_squares", "largest_factor"]
    """Fit the relation to the criterion, or take the largest factor that any member needs."""
    penalty: Number | None = None
    """For least squares: a squared residual r on the unsafe side counts 1 + penalty * |r| times."""
    beta_between: Range | None = None
    """For least squares: fit only the points whose beta lies in this range."""
    target_pf: Number | None = None
    """For the largest factor: the probability of failure that every member must reach."""
    step: Number | None = None
    """For the largest factor: round it up to a multiple of this."""

    @model_validator(mode="after")
    def _suits_the_method(self) -> Self:
        others = ("target_pf", "step") if self.method == "least_squares" else ("penalty", "beta_between")
        for key in others:
            _require(getattr(self, key) is None, f"'{key}' does not go with the method {self.method}. Remove it.")
        if self.method == "largest_factor":
            _require(0 < (self.target_pf or 0) < 1, "largest_factor needs a 'target_pf' between 0 and 1.")
        _require(self.step is None or self.step > 0, "the step must be above 0. Leave it out for no rounding.")
        _require((self.penalty or 0) >= 0, "the penalty cannot be negative. Leave it out for none.")
        low, high = self.beta_between or (0, 1)
        _require(low < high, "'beta_between' takes the lowest value first, then the highest.")
        return self


class Draft(Section):
    """The rule version that receives the result."""

    version: Word | None = None
    """Its version. The default is the old one followed by `-calibrated`."""
    rules: Text | None = None
    """The version that it starts from. The default is the study's own rule set."""
    table: Text | None = None
    """The table that takes the result: a row for each group, and a column for each coefficient."""
    parameter: Text | None = None
    """The parameter that takes the result instead, when that is one number."""
    where: dict[str, Text] = Field(default_factory=dict)
    """Values for the table's keys that are not groups."""

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        _require(not (self.table and self.parameter), "there is both a 'table' and a 'parameter'. Keep one.")
        return self


class StudyFile(Section):
    """A calibration study for dijkregels."""

    format: Annotated[Literal[1], BeforeValidator(lambda text: int(float(text)))]
    """The version of the study format: 1."""
    title: Text = ""
    description: Text = ""
    """The study's assumptions, which the report prints before its results."""
    rules: Text
    """The rule set: `id@version`, or a path from the study."""
    limit_state: Text | None = None
    """The limit state, if the rule set has more than one."""
    test_set: Members
    """The members, as a table, a grid or both."""
    standards: Standards | None = None
    """Every member is designed for each of these standards."""
    design: Design
    """The design variable and its range."""
    factor: Factor
    """The factor to vary and its values."""
    reliability: Reliability = Reliability()
    groups: list[Text] = Field(default_factory=list)
    """Inputs, axes or other columns of the test set. Each combination of their values gets its own fit."""
    criterion: Literal["mean_pf", "beta_20th_percentile"] | None = None
    """For least squares: the index that stands for a group's members. The default is that of their mean pf."""
    relation: Formula | None = None
    """For least squares: the factor as a formula of `beta` and `beta_norm`. Every other name is a coefficient."""
    fit: Fit
    """Least squares, or the largest factor."""
    draft: Draft = Draft()
    compare: Members | None = None
    """Cases for which to list the factor of the old version beside that of the draft."""


if __name__ == "__main__":
    write_atomic(shipped("schemas") / STUDY_SCHEMA, schema_text(StudyFile))
