"""The next rule version: the old one with the fitted values, and the study as their source."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from dijkregels.calibration.members import StudyError, study_error
from dijkregels.calibration.plan import Plan, named_program
from dijkregels.calibration.running import fingerprint
from dijkregels.errors import RuleError, suggestion
from dijkregels.review.checks.checking import check_source
from dijkregels.review.checks.examples import check_examples
from dijkregels.review.editing.rule_text import RuleText
from dijkregels.review.reviewed_rules import ReviewedRules
from dijkregels.rulesets.compiler import compile_rules
from dijkregels.rulesets.findings import Findings
from dijkregels.rulesets.format.yaml_text import Scalar
from dijkregels.rulesets.library import Library
from dijkregels.rulesets.loading import program_from
from dijkregels.rulesets.program import Program, Table

Fitted = Sequence[tuple[Mapping[str, str], Mapping[str, float]]]
"""For each group, its labels and its coefficients."""


@dataclass(frozen=True)
class Draft:
    """A draft that is ready to be saved at `path`."""

    path: Path
    data: bytes
    program: Program
    warnings: list[str]


@dataclass(frozen=True)
class Destination:
    """Where the result goes: into a table of the old version, or else into its parameters."""

    plan: Plan
    old: Program
    library: Library
    path: Path
    version: str
    table: str | None
    names: Mapping[str, str]
    """For each coefficient, the column or parameter that takes it."""

    def draft(self, fitted: Fitted) -> Draft:
        text, stale = _without_stale_examples(self.edited(fitted), self.library)
        warnings = [f"The draft leaves out {stale} of the examples, which hold only for the old values."] * bool(stale)
        findings = check_source(text.source, self.library).findings
        warnings += [f"The draft does not pass 'check': {f.message}" for f in findings if f.severity == "error"]
        return Draft(self.path, text.source.data, program_from(text.source, self.library), warnings)

    def edited(self, fitted: Fitted) -> RuleText:
        text = RuleText(self.old.source, self.library).draft(self.version, self.path)
        # Until the draft is saved it stands beside the old version, and so finds the same imports.
        beside = self.old.source.path and self.old.source.path.with_name(self.path.name)
        text = replace(text, source=replace(text.source, path=beside))
        key = f"study_{self.plan.sha256[:8]}"
        text = text.with_document(key, self._citation())
        if not self.table:
            for coefficient, name in self.names.items():
                text = text.with_parameter(name, fitted[0][1][coefficient]).with_source(name, f"{key} fit")
            return text
        table = self.old.tables[self.table]
        for labels, coefficients in fitted:
            keys = {**self.plan.study.draft.where, **labels}
            row = [Scalar(keys[column.name]).typed() for column in table.keys]
            for coefficient, column in self.names.items():
                text = text.with_cell(self.table, row, column, coefficients[coefficient])
        whole = len(fitted) == len(table.rows) and len(self.names) == len(table.units)
        rest = "" if whole or not table.origin.source else f"; {table.origin.source} for the other values"
        return text.with_source(self.table, f"{key} fit{rest}")

    def _citation(self) -> dict[str, str]:
        plan = self.plan
        hashes = [
            f"{plan.path.name} sha256 {plan.sha256}",
            f"test set {fingerprint(plan.members.cases)[:16]}",
            f"rules {plan.program.reference} {plan.program.sha256[:16]}",
        ]
        return {"title": f"Calibration study: {plan.study.title or plan.path.stem}", "reference": ", ".join(hashes)}


def find_destination(plan: Plan, library: Library, folder: Path) -> Destination | None:
    """The place that the study names, else the one that fits its coefficients; None if it names none and none fits."""
    wanted = plan.study.draft
    old = named_program(wanted.rules, plan.layout, ("draft", "rules"), library) if wanted.rules else plan.program
    place = _place(plan, old)
    if place is None:
        if wanted.model_fields_set or plan.study.compare:
            raise study_error(plan.layout, ("draft",), f"{old.reference} {no_place(plan)}")
        return None
    version = str(wanted.version or f"{old.version}-calibrated")
    path = folder / old.id / f"{version}{'.json' if old.source.name.lower().endswith('.json') else '.yaml'}"
    taken = [
        entry.version for entry in library.entries(old.id, old.source.path) if entry.path.resolve() != path.resolve()
    ]
    if version.casefold() in map(str.casefold, [old.version, *taken]):
        raise study_error(
            plan.layout, ("draft", "version"), f"{old.id}@{version} exists. Give the draft another version."
        )
    destination = Destination(plan, old, library, path, version, *place)
    groups = dict.fromkeys(map(plan.group_of, range(plan.members.cases.size)))
    ones = dict.fromkeys(plan.coefficients, 1.0)
    try:
        destination.edited([(dict(zip(plan.study.groups, group, strict=True)), ones) for group in groups])
    except RuleError as cause:
        raise study_error(plan.layout, ("draft",), str(cause).removeprefix(f"{path}: ")) from None
    return destination


def no_place(plan: Plan) -> str:
    names = ", ".join(plan.coefficients)
    keyed = f"a table keyed by {', '.join(plan.study.groups)}" if plan.study.groups else "parameters or a table"
    return f"has no single place for {names}. Give it {keyed} with these names, or name one under 'draft'."


def _place(plan: Plan, old: Program) -> tuple[str | None, dict[str, str]] | None:
    wanted, coefficients = plan.study.draft, plan.coefficients
    own = {name: name for name in coefficients}
    if wanted.parameter:
        if plan.study.groups or len(coefficients) > 1:
            raise study_error(plan.layout, ("draft", "parameter"), "the result is more than one number. Name a table.")
        return None, {coefficients[0]: str(wanted.parameter)}
    if wanted.table:
        return str(wanted.table), _columns(plan, old, str(wanted.table))
    if not plan.study.groups and set(coefficients) <= set(old.named("parameter")):
        return None, own
    fitting = [
        name
        for name, table in old.tables.items()
        if "." not in name and _keys_fit(plan, table) and set(coefficients) <= set(table.units)
    ]
    return (fitting[0], own) if len(fitting) == 1 else None


def _keys_fit(plan: Plan, table: Table) -> bool:
    """Whether each group has a row of its own."""
    return sorted(key.name for key in table.keys) == sorted([*plan.study.groups, *plan.study.draft.where])


def _columns(plan: Plan, old: Program, name: str) -> dict[str, str]:
    def refusal(message: str) -> StudyError:
        return study_error(plan.layout, ("draft", "table"), message)

    if name not in old.tables:
        raise refusal(f"{old.reference} has no table '{name}'.{suggestion(name, old.tables) or ' Add it there.'}")
    columns, keys = list(old.tables[name].units), [key.name for key in old.tables[name].keys]
    if not _keys_fit(plan, old.tables[name]):
        raise refusal(
            f"the keys of table {name} are {', '.join(keys) or 'none'}. Name each once, in 'groups' or 'where'."
        )
    if len(columns) == len(plan.coefficients) == 1:
        return {plan.coefficients[0]: columns[0]}
    if missing := [coefficient for coefficient in plan.coefficients if coefficient not in columns]:
        raise refusal(f"table {name} has no column '{missing[0]}'. Call the coefficients {', '.join(columns)}.")
    return {coefficient: coefficient for coefficient in plan.coefficients}


def _without_stale_examples(text: RuleText, library: Library) -> tuple[RuleText, int]:
    """An example of the old values cannot hold for the new ones, and making it agree would make it test nothing."""
    findings = Findings()
    merged, program = compile_rules(text.source, library.imported, findings)
    findings.refuse_errors()
    assert merged and program
    check_examples(ReviewedRules(merged, program), findings)
    faults = {(finding.line, finding.column) for finding in findings.errors}
    stale = [
        position
        for position, item in enumerate(merged.entries("examples"))
        if any((at.line, at.column) in faults for at in (item.place("expect", name) for name in item.spec.expect))
    ]
    return text.without_examples(stale) if stale else text, len(stale)
