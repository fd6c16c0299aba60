"""A study that has been read and held against its rule set, so that a slip is refused before the work starts."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from dijkregels.arrays import Array
from dijkregels.assessment.assessing import Assessment
from dijkregels.calibration.members import MemberReader, MemberTable, StudyError, study_error
from dijkregels.calibration.relation import Relation
from dijkregels.calibration.study import STUDY_SCHEMA, StudyFile
from dijkregels.errors import RuleError, suggestion
from dijkregels.expressions.parsing import FormulaError
from dijkregels.files import read_bytes
from dijkregels.probability.normal import index_of
from dijkregels.review.checks.before_a_run import checked
from dijkregels.rulesets.findings import Findings
from dijkregels.rulesets.format.documents import Layout, read_document
from dijkregels.rulesets.format.schema import Steps
from dijkregels.rulesets.library import MAX_FILE_BYTES, SUFFIXES, Library
from dijkregels.rulesets.loading import load_program
from dijkregels.rulesets.program import Program

MAX_POINTS = 200_000


@dataclass(frozen=True)
class Plan:
    study: StudyFile
    layout: Layout
    sha256: str
    """Of the study file's bytes."""
    program: Program
    limit_state: str
    members: MemberTable
    beta_norm: Array
    """For each member; NaN in a study without standards."""
    relation: Relation | None
    """None when the fit is the largest factor."""

    @property
    def path(self) -> Path:
        return Path(self.layout.name)

    @property
    def factors(self) -> Array:
        return np.sort(self.study.factor.values)

    @property
    def coefficients(self) -> tuple[str, ...]:
        """The names of what is fitted for each group."""
        return self.relation.coefficients if self.relation else (self.study.factor.name,)

    def group_of(self, member: int) -> tuple[str, ...]:
        return tuple(self.members.labels[name][member] for name in self.study.groups)

    def standard_of(self, member: int) -> str:
        return self.members.labels[self.study.standards.input][member] if self.study.standards else ""


def read_plan(path: Path, library: Library) -> Plan:
    """Raises `StudyError`, or the error of the rule set or table that the study names."""
    data, findings = read_bytes(path, MAX_FILE_BYTES, StudyError), Findings()
    document = read_document(str(path), data, StudyFile, STUDY_SCHEMA, findings)
    try:
        findings.refuse_errors()
    except RuleError as cause:
        raise StudyError(str(cause)) from None
    assert document
    study, layout = document.content, document.layout
    program = named_program(study.rules, layout, ("rules",), library)
    limit_state = _limit_state(study, layout, program)
    _check_factor(study, layout, program)
    _check_design(study, layout, program)
    members = MemberReader(layout, "test_set", program.columns, study.groups).read(study.test_set, study.standards)
    beta_norm, relation = _beta_norm(study, layout, members), _relation(study, layout)
    plan = Plan(study, layout, hashlib.sha256(data).hexdigest(), program, limit_state, members, beta_norm, relation)
    _check_members(plan)
    _try_some_members(plan)
    return plan


def named_program(rules: str, layout: Layout, key: Steps, library: Library) -> Program:
    """The rule set that a study names: a file by its path from the study, or a version in the library."""
    try:
        if rules.lower().endswith(SUFFIXES):
            return checked(load_program(Path(layout.name).parent / rules, library), library)
        named = library.find(rules, Path(layout.name)).path if rules.count("@") == 1 else rules
        return checked(load_program(named, library), library)
    except RuleError as cause:
        raise study_error(layout, key, str(cause)) from None


def _limit_state(study: StudyFile, layout: Layout, program: Program) -> str:
    names = program.named("limit_state")
    if not names or "verdict" not in program.nodes:
        needs = "a verdict to design by, and a limit state for the reliability"
        raise study_error(layout, ("rules",), f"{program.reference} cannot be calibrated. It needs {needs}.")
    if study.limit_state is None and len(names) == 1:
        return names[0]
    if study.limit_state not in names:
        key = "rules" if study.limit_state is None else "limit_state"
        raise study_error(layout, (key,), f"set 'limit_state' to one of {', '.join(names)}.")
    return str(study.limit_state)


def _check_factor(study: StudyFile, layout: Layout, program: Program) -> None:
    name = study.factor.name
    numbers = [known for known in program.named("input", "parameter", "rule") if program.nodes[known].kind == "number"]
    if name not in numbers:
        advice = suggestion(name, numbers) or " Name a numeric input, parameter or rule."
        raise study_error(layout, ("factor", "name"), f"{program.reference} has no number '{name}'.{advice}")
    if name not in program.upstream(["verdict"]):
        raise study_error(layout, ("factor", "name"), f"the verdict does not depend on {name}. Name its safety factor.")


def _check_design(study: StudyFile, layout: Layout, program: Program) -> None:
    name, (low, high) = study.design.solve, study.design.between
    numbers = [spec.name for spec in program.columns if spec.kind == "number" and spec.name != study.factor.name]
    if name not in numbers:
        advice = suggestion(name, numbers) or " Name a numeric input other than the factor."
        raise study_error(layout, ("design", "solve"), f"'{name}' cannot be solved for in {program.reference}.{advice}")
    spec = program.specs[name]
    if (spec.parameter_of or name) not in program.upstream(["verdict"]):
        raise study_error(layout, ("design", "solve"), f"the verdict does not depend on {name}. Name another input.")
    if name in program.uncertain:
        message = f"a plain value for {name} would take its uncertainty out of the study. Solve for {name}.mean."
        raise study_error(layout, ("design", "solve"), message)
    too_low = (spec.min is not None and low < spec.min) or (spec.above is not None and low <= spec.above)
    too_high = (spec.max is not None and high > spec.max) or (spec.below is not None and high >= spec.below)
    if too_low or too_high:
        message = f"{name} cannot be {low if too_low else high:g}. Keep the range within the input's domain."
        raise study_error(layout, ("design", "between"), message)


def _beta_norm(study: StudyFile, layout: Layout, members: MemberTable) -> Array:
    if not study.standards:
        return np.full(members.cases.size, np.nan)
    column = members.cases.columns.get(study.standards.input)
    if column is None or not ((column.values > 0) & (column.values < 1)).all():
        message = "the standards must be probabilities, such as 1/3000, for an input called by its own name."
        raise study_error(layout, ("standards",), message)
    return index_of(column.values)


def _relation(study: StudyFile, layout: Layout) -> Relation | None:
    if study.fit.method == "largest_factor":
        for key in ("relation", "criterion"):
            if getattr(study, key):
                raise study_error(layout, (key,), f"the largest factor takes every member and no {key}. Remove it.")
        return None
    if not study.relation:
        raise study_error(layout, ("fit",), "least squares needs a 'relation', such as a * beta + b.")
    try:
        relation = Relation.read(study.relation)
    except FormulaError as cause:
        raise StudyError(f"{layout.place(('relation',), cause.at)}: {cause}") from None
    if "beta_norm" in relation.names and not study.standards:
        raise study_error(layout, ("relation",), "beta_norm is the index of a standard. Add 'standards' to the study.")
    return relation


def _check_members(plan: Plan) -> None:
    study, cases = plan.study, plan.members.cases
    if cases.size * len(plan.factors) > MAX_POINTS:
        message = f"{cases.size:,} members by {len(plan.factors)} factors pass the limit of {MAX_POINTS:,} points."
        raise study_error(plan.layout, ("test_set",), f"{message} Split the study by group.")
    whole = plan.program.specs[study.design.solve].parameter_of
    if whole in cases.columns:
        message = f"the test set gives {whole} itself, which overrules {study.design.solve}. Remove it there."
        raise study_error(plan.layout, ("design", "solve"), message)


def _try_some_members(plan: Plan) -> None:
    """Find the faults that would otherwise show only after a search for every member."""
    study, cases, name = plan.study, plan.members.cases, plan.study.factor.name
    tried = np.linspace(study.design.between[0], study.design.between[1], 5)
    some = np.unique(np.linspace(0, cases.size - 1, 10).astype(np.intp))
    trial = cases.take(np.repeat(some, len(tried))).with_column(study.design.solve, np.tile(tried, len(some)))
    low, high = (Assessment(plan.program, trial.with_column(name, factor)) for factor in plan.factors[[0, -1]])
    if (low.verdicts == "undetermined").all() and (high.verdicts == "undetermined").all():
        raise study_error(plan.layout, ("test_set",), f"its members get no verdict. {' '.join(low.messages[2])}")
    if not np.array_equal(low[plan.limit_state], high[plan.limit_state], equal_nan=True):
        message = (
            f"the limit state {plan.limit_state} changes with {name}. A safety factor belongs in the verdict only."
        )
        raise study_error(plan.layout, ("factor", "name"), message)
