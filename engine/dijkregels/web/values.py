"""The parameters and table cells of a rule file as they are written, for changing them without touching the text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from dijkregels.errors import RuleError
from dijkregels.review.editing.rule_text import RuleText
from dijkregels.rulesets.findings import Findings
from dijkregels.rulesets.format.yaml_text import Scalar
from dijkregels.rulesets.merging import Item, Merger


class Edit(BaseModel):
    """A new value for a parameter; with `row` and `column` for a table's cell; with `source` for what either cites."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    name: str
    value: str | float | None
    row: int | None = Field(default=None, ge=0, description="The row's position in the file, from 0.")
    column: str | None = None
    source: bool = False

    @property
    def field(self) -> str:
        """The name of its field in the form."""
        return f"edit:{self.name}" + (":source" if self.source else f":{self.row}:{self.column}" * bool(self.column))

    def apply(self, text: RuleText) -> RuleText:
        if self.source:
            return text.with_source(self.name, str(self.value or ""))
        if self.row is None and self.column is None:
            return text.with_parameter(self.name, self.value)
        if self.row is None or self.column is None:
            raise RuleError(f"A cell of {self.name} needs both a row and a column.")
        return text.with_cell(self.name, self.row, self.column, self.value)


@dataclass(frozen=True)
class Written:
    """A parameter, which has one row of one cell, or a table. Each cell is the edit that would leave it as it is."""

    name: str
    spec: Any
    origin: str
    source: Edit
    rows: list[tuple[list[str], list[Edit]]]
    """The keys and the cells of each row."""

    def cells(self) -> Iterator[Edit]:
        yield from (cell for _, cells in self.rows for cell in cells)
        yield self.source


@dataclass(frozen=True)
class Values:
    parameters: list[Written]
    tables: list[Written]

    @staticmethod
    def of(text: RuleText) -> Values:
        """Its own and then those that it inherits, as far as the file can be read."""
        merged = Merger(text.library.imported, Findings()).merge(text.source)
        named = sorted(merged.named.items(), key=lambda pair: pair[1].document is not merged.document) if merged else []
        parts = ("parameters", "tables")
        return Values(*([_written(name, item) for name, item in named if item.section == part] for part in parts))

    def by_field(self) -> dict[str, Edit]:
        return {cell.field: cell for item in (*self.parameters, *self.tables) for cell in item.cells()}

    def edits(self, typed: Mapping[str, str]) -> list[Edit]:
        """What a form changes."""
        return [
            cell.model_copy(update={"value": typed[field].strip()})
            for field, cell in self.by_field().items()
            if field in typed and typed[field].strip() != cell.value
        ]


def _written(name: str, item: Item) -> Written:
    spec, tree = item.spec, item.document.layout.find(item.path)[1]
    assert isinstance(tree, dict)
    if item.section == "parameters":
        rows: list[tuple[list[str], list[Edit]]] = [([], [Edit(name=name, value=_text(tree[Scalar("value")]))])]
    else:
        count, rows = len(spec.keys), []
        for row, cells in enumerate(tree[Scalar("rows")]):
            pairs = zip(spec.columns, cells[count:], strict=False)
            edits = [Edit(name=name, value=_text(cell), row=row, column=column.name) for column, cell in pairs]
            rows.append(([*map(_text, cells[:count])], edits))
    return Written(name, spec, item.origin, Edit(name=name, value=_text(spec.source), source=True), rows)


def _text(cell: Any) -> str:
    """On one line, as a field gives it back."""
    if isinstance(cell, list):
        return ", ".join(map(_text, cell))
    return "" if isinstance(cell, Scalar) and cell.null else " ".join(str(cell).split())
