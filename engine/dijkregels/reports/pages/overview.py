"""A result at a glance: what it rests on, its verdicts, its table and its charts, ready for the templates."""

from __future__ import annotations

import hashlib
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from markupsafe import Markup

from dijkregels.assessment.results import Result
from dijkregels.assessment.verdicts import VERDICTS
from dijkregels.evaluation.paths import value_text
from dijkregels.reports.charts.margins import Profile, profile_svg
from dijkregels.reports.pages.presenting import presentation
from dijkregels.tables.writing.results import OutputColumn

_MOST_CARRIED = 3
_MOST_NOTES = 9


@dataclass(frozen=True)
class Column:
    name: str
    unit: str | None
    label: str
    kind: str
    """verdict, number or text."""
    cells: Sequence[str]


class Overview:
    """What the macros `summary`, `chart` and `results_table` show of any command's result."""

    def __init__(self, result: Result) -> None:
        self.result, self.program, self.ids = result, result.program, list(result.ids)
        self.presentation = presentation(result)
        own = [self._column(column) for column in self.presentation.columns()]
        self.verdicts = own[0].cells
        self.counts = {word: self.verdicts.count(word) for word in VERDICTS}
        differs = result.recorded.of if result.recorded else lambda _: []
        self.messages = [[*differs(id), *self.presentation.messages(row)] for row, id in enumerate(self.ids)]
        self.columns = [*self._carried(), *(column for column in own if any(column.cells) or column.kind != "verdict")]

    @cached_property
    def notes(self) -> list[tuple[str, int]]:
        """The messages that several cases have, with their number of cases. The table refers to them by number."""
        tally = Counter(message for own in self.messages for message in dict.fromkeys(own))
        return [(message, count) for message, count in tally.most_common(_MOST_NOTES) if count > 1]

    def rows(self) -> Iterator[tuple[str, str, str, tuple[str, ...]]]:
        """For each case its id, its verdict, its messages in short, and its cells."""
        numbers = {message: str(number) for number, (message, _) in enumerate(self.notes, 1)}
        cells = zip(*(column.cells for column in self.columns), strict=True)
        for id, verdict, messages, own in zip(self.ids, self.verdicts, self.messages, cells, strict=True):
            noted = sorted(numbers[message] for message in messages if message in numbers)
            said = [message for message in messages if message not in numbers]
            yield id, verdict, " ".join([*said, f"Note {', '.join(noted)}"] if noted else said), own

    @cached_property
    def profiles(self) -> list[Profile]:
        return self.presentation.profiles()

    def charts(self) -> list[tuple[Profile, Markup]]:
        height = 220 if len(self.profiles) == 1 else 130
        return [(profile, profile_svg(profile, self.ids, height)) for profile in self.profiles]

    def case_files(self) -> dict[str, str]:
        """The SHA-256 of each file of cases, as it was read."""
        cases = self.result.cases
        if not cases.store or not cases.places.source:
            return {}
        return {name: hashlib.sha256(content).hexdigest() for name, content in cases.stored().files.items()}

    def options(self) -> dict[str, Any]:
        reading = {key: getattr(self.result.request.reading, key) for key in ("sheet", "decimal", "encoding")}
        return {key: value for key, value in {**self.presentation.options(), **reading}.items() if value is not None}

    def segment_values(self, values: dict[str, Any]) -> dict[str, str]:
        return {name: value_text(value, self.program.nodes[name].unit) for name, value in values.items()}

    def _column(self, column: OutputColumn) -> Column:
        node = self.program.nodes.get(column.name)
        if isinstance(column.values, np.ndarray) and column.values.dtype.kind in "fi":
            kind, cells = "number", number_cells(column.values)
        else:
            kind = "verdict" if column.name.rpartition(".")[2] == "verdict" else "text"
            cells = [_text(cell) for cell in column.values[:]]
        if kind == "text" and any(cells) and all(map(_is_number, filter(None, cells))):
            kind = "number"
        return Column(column.name, column.unit, node.origin.label if node else "", kind, cells)

    def _carried(self) -> list[Column]:
        """The first columns of the cases that are no input, which tend to say where a case is.

        A result that is assessed again has its old verdicts among them, which must not show beside the new ones.
        """
        stale = {column.name for column in self.result.own_columns()} | self.program.nodes.keys()
        extra = [(name, cells) for name, cells in self.result.cases.extra.items() if name.split(" [")[0] not in stale]
        return [self._column(OutputColumn(name, None, list(cells[:]))) for name, cells in extra[:_MOST_CARRIED]]


def _text(cell: Any) -> str:
    if cell is None or cell != cell:
        return ""
    if isinstance(cell, bool | np.bool_):
        return str(cell).lower()
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _is_number(text: str) -> bool:
    try:
        return math.isfinite(float(text)) and "_" not in text
    except ValueError:
        return False


def number_cells(values: Any) -> list[str]:
    """Numbers with the same decimals, so that they line up. One that would lose its digits gets an exponent."""
    sizes = np.abs(values[np.isfinite(values)])
    typical = float(np.median(sizes[sizes > 0])) if sizes.any() else 1.0
    whole = values.dtype.kind == "i" or (typical >= 100 and bool((sizes % 1 == 0).all()))
    decimals = 0 if whole else min(max(3 - math.floor(math.log10(typical)), 1), 3 if typical >= 0.1 else 4)
    smallest = 1.0 if whole or typical < 0.01 else 10.0 ** (1 - decimals)

    def cell(value: float) -> str:
        if not math.isfinite(value):
            return ""
        if value == 0 or smallest <= abs(value) < 1e7:
            return f"{value + 0.0:.{decimals if value or typical >= 0.01 else 0}f}"
        return f"{value:.2e}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")

    return [cell(value) for value in values.tolist()]
