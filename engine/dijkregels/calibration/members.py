"""The cases of a study: its table, multiplied by each axis of its grid and by the standards."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from dijkregels.arrays import Index, Rows
from dijkregels.calibration.study import Members, Standards
from dijkregels.errors import CaseError, DijkregelsError, suggestion
from dijkregels.rulesets.columns import ColumnSpec
from dijkregels.rulesets.format.documents import Layout
from dijkregels.rulesets.format.schema import Steps
from dijkregels.rulesets.format.yaml_text import Scalar
from dijkregels.tables.cases import CaseTable, Places
from dijkregels.tables.headers import Headers
from dijkregels.tables.reading.reader import read_cases

MAX_MEMBERS = 100_000


class StudyError(DijkregelsError):
    """A study cannot be read, or does not fit its rule set."""


def study_error(layout: Layout, key: Steps, message: str) -> StudyError:
    return StudyError(f"{layout.place(key)}: {message}")


@dataclass(frozen=True)
class MemberTable:
    """The cases, and for each what tells it from the others: its value on each axis and in each group."""

    cases: CaseTable
    labels: Mapping[str, list[str]]


@dataclass(frozen=True)
class _Part:
    """One dimension of the product."""

    path: Steps
    cases: CaseTable
    names: Sequence[str] = ()
    """What each row adds to a member's id."""
    axis: str | None = None


@dataclass(frozen=True)
class MemberReader:
    """Reads the members under one key of a study file. `groups` may name columns that are no inputs."""

    layout: Layout
    key: str
    specs: Sequence[ColumnSpec]
    groups: Sequence[str] = ()

    def read(self, members: Members, standards: Standards | None = None) -> MemberTable:
        parts = [self._table(members)] if members.table or members.rows else []
        parts += [self._axis((self.key, "grid", name), name, axis) for name, axis in members.grid.items()]
        if standards:
            parts.append(self._axis(("standards", "values"), standards.input, standards.values))
        parts.append(_Part((self.key, "constants"), self._inline((self.key, "constants"), [members.constants])))
        sizes = [part.cases.size for part in parts]
        if not 0 < math.prod(sizes) <= MAX_MEMBERS:
            raise self._error((self.key,), f"there are {math.prod(sizes):,} cases. Give 1 to {MAX_MEMBERS:,}.")
        rows = list(np.unravel_index(np.arange(math.prod(sizes)), sizes))
        cases = self._product(parts, rows)
        labels = {part.axis: [part.names[i] for i in at] for part, at in zip(parts, rows, strict=True) if part.axis}
        labels |= {name: self._group(cases, name) for name in self.groups if self._is_column(cases, name, labels)}
        return MemberTable(cases, labels)

    @property
    def _folder(self) -> Path:
        return Path(self.layout.name).parent

    def _error(self, path: Steps, message: str) -> StudyError:
        return study_error(self.layout, path, message)

    def _table(self, members: Members) -> _Part:
        if members.rows:
            path = (self.key, "rows")
            cases = self._inline(path, members.rows)
            return _Part(path, cases, cases.ids)
        cases = read_cases(self._folder / str(members.table), self.specs)
        for column in cases.columns.values():
            if len(column.fatal_rows):
                raise StudyError(column.problems[int(column.fatal_rows[0])].message)
        return _Part((self.key, "table"), cases, cases.ids)

    def _axis(self, path: Steps, name: str, axis: Sequence[str] | Mapping[str, Mapping[str, Any]]) -> _Part:
        names = [str(value) for value in axis]
        if len(set(names)) < len(names):
            raise self._error(path, f"a value of '{name}' stands twice, which would count its members twice.")
        if not isinstance(axis, Mapping):
            return _Part(path, self._inline(path, [{name: value} for value in names], typed=True), names, name)
        own = Headers(self.specs).match(name) is not None
        rows = [{name: variant, **values} if own else values for variant, values in axis.items()]
        return _Part(path, self._inline(path, rows), names, name)

    def _inline(self, path: Steps, rows: Sequence[Mapping[str, Any]], typed: bool = False) -> CaseTable:
        """Cases that stand in the study itself. They have no room for remarks, so an unknown name is a slip."""
        headers = Headers(self.specs)
        for name in dict.fromkeys(name for row in rows for name in row):
            if headers.match(name) is None and name != "id" and name not in self.groups:
                raise self._error(path, f"'{name}' is no input of the rule set and no group.{headers.hint(name)}")
        tables = {spec.name for spec in self.specs if spec.kind == "table"}
        cells = [
            {"id": str(number)} | {name: self._cell(value, name in tables, typed) for name, value in row.items()}
            for number, row in enumerate(rows, 1)
        ]
        try:
            cases = read_cases(cells, self.specs)
        except CaseError as cause:
            raise self._error(path, str(cause)) from None
        for column in cases.columns.values():
            if column.problems:
                raise self._error(path, next(iter(column.problems.values())).message)
        return cases

    def _cell(self, value: Any, is_table: bool, typed: bool) -> Any:
        if is_table and isinstance(value, str):
            return str(self._folder / value)
        return Scalar(value).typed() if typed else value

    def _product(self, parts: Sequence[_Part], rows: Sequence[Index]) -> CaseTable:
        named = [(part.names, at) for part, at in zip(parts, rows, strict=True) if part.names]
        ids = [" ".join(names[at[member]] for names, at in named) or "1" for member in range(len(rows[0]))]
        if repeated := [id for id, count in Counter(ids).items() if count > 1]:
            raise self._error((self.key,), f"more than one case has the id '{repeated[0]}'. Give each its own.")
        cases = CaseTable(ids, {}, Places(self.layout.name, "member", range(1, len(ids) + 1)))
        for part, at in zip(parts, rows, strict=True):
            spread = part.cases.take(at)
            for name in (name for name in spread.columns if name in cases.columns):
                raise self._error(part.path, f"'{name}' is also given at {cases.origins[name]}. Keep one.")
            cases = replace(
                cases,
                columns={**cases.columns, **spread.columns},
                extra={**cases.extra, **{name: list(cells) for name, cells in spread.extra.items()}},
                origins={**cases.origins, **dict.fromkeys(spread.columns, str(self.layout.place(part.path)))},
                paths=cases.paths + spread.paths,
                warnings=cases.warnings + [text for text in spread.warnings if not self._about_group(text)],
            )
        return cases

    def _about_group(self, warning: str) -> bool:
        return any(f"'{name}'" in warning for name in self.groups)

    def _is_column(self, cases: CaseTable, name: str, labels: Mapping[str, list[str]]) -> bool:
        """Whether a group's values come from a column. A category does even on an axis, which may hold an alias."""
        if name in labels:
            return name in cases.columns and cases.columns[name].values.dtype == np.int16
        if name not in cases.columns and name not in cases.extra:
            known = [*labels, *cases.columns, *cases.extra]
            advice = suggestion(name, known) or f" It has {', '.join(dict.fromkeys(known))}."
            raise self._error(("groups",), f"the test set has no axis or column '{name}'.{advice}")
        return True

    def _group(self, cases: CaseTable, name: str) -> list[str]:
        values = cases.columns[name].values if name in cases.columns else cases.extra[name]
        if isinstance(values, Rows):
            raise self._error(("groups",), f"'{name}' is a table, and cannot be a group.")
        if categories := next((list(spec.categories) for spec in self.specs if spec.name == name), None):
            values = [categories[code] if code >= 0 else None for code in values]
        labels = [_label(value) for value in values]
        if "" in labels:
            raise self._error(("groups",), f"member {cases.ids[labels.index('')]} has no '{name}'. Give it one.")
        return labels


def _label(value: Any) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.12g}"
    return "" if value is None else str(value).strip()
