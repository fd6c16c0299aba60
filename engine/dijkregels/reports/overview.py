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

from dijkregels.assessment.assessing import Assessment
from dijkregels.assessment.evaluation.paths import value_text
from dijkregels.assessment.results import Result
from dijkregels.assessment.verdicts import VERDICTS
from dijkregels.reports.margins import Profile, margins, profile_svg
from dijkregels.tables.writing import OutputColumn

WORST_FIRST = ("fail", "undetermined", "further_assessment", "pass")
_MOST_CARRIED = 3
_MOST_REMARKS = 6


@dataclass(frozen=True)
class Column:
    name: str
    unit: str | None
    label: str
    kind: str
    """verdict, number, text or messages."""
    cells: Sequence[str]


class Overview:
    """What the macros `summary`, `chart` and `results_table` show of any command's result."""

    def __init__(self, result: Result) -> None:
        self.result, self.program, self.ids = result, result.program, list(result.ids)
        self.columns = [self._column(column) for column in result.own_columns()]
        judged = [column.cells for column in self.columns if column.kind == "verdict"]
        self.verdicts = [_worst(own) for own in zip(*judged, strict=True)] if judged else [None] * len(result)
        """For each case the worst of its verdicts."""
        self.counts = {word: self.verdicts.count(word) for word in VERDICTS}
        self.messages = next((c.cells for c in self.columns if c.kind == "messages"), [""] * len(result))
        self.columns = [*self._carried(), *(column for column in self.columns if column.kind != "messages")]

    def rows(self) -> Iterator[tuple[str, str | None, str, tuple[str, ...]]]:
        """For each case its id, its verdict, its messages and its cells."""
        cells = zip(*(column.cells for column in self.columns), strict=True)
        return zip(self.ids, self.verdicts, self.messages, cells, strict=True)

    @cached_property
    def profiles(self) -> list[Profile]:
        found = [margins(self.result)] if isinstance(self.result, Assessment) else []
        return [profile for profile in found if profile]

    @property
    def charts(self) -> list[tuple[Profile, Markup]]:
        return [(profile, profile_svg(profile, self.ids)) for profile in self.profiles]

    @property
    def case_files(self) -> dict[str, str]:
        """The SHA-256 of each file of cases, as it was read."""
        cases = self.result.cases
        if not cases.store or not cases.places.source:
            return {}
        return {name: hashlib.sha256(content).hexdigest() for name, content in cases.stored().files.items()}

    @property
    def options(self) -> dict[str, Any]:
        request = self.result.request
        reading = {key: getattr(request.reading, key) for key in ("sheet", "decimal", "encoding")}
        return {key: value for key, value in {**request.options, **reading}.items() if value is not None}

    @property
    def remarks(self) -> list[tuple[str, int]]:
        """The messages that several cases have, with their number of cases."""
        common = Counter(filter(None, self.messages)).most_common(_MOST_REMARKS)
        return [(message, count) for message, count in common if count > 1]

    def segment_values(self, values: dict[str, Any]) -> dict[str, str]:
        return {name: value_text(value, self.program.nodes[name].unit) for name, value in values.items()}

    def _column(self, column: OutputColumn) -> Column:
        node = self.program.nodes.get(column.name)
        kind = column.name.rpartition(".")[2]
        if isinstance(column.values, np.ndarray) and column.values.dtype.kind in "fi":
            kind, cells = "number", number_cells(column.values)
        else:
            kind = kind if kind in ("verdict", "messages") else "text"
            cells = [_text(cell) for cell in column.values[:]]
        return Column(column.name, column.unit, node.origin.label if node else "", kind, cells)

    def _carried(self) -> list[Column]:
        """The first columns of the cases that are no input, which tend to say where a case is."""
        taken = {"messages", *(column.name for column in self.columns)}
        extra = [(name, cells) for name, cells in self.result.cases.extra.items() if name.split(" [")[0] not in taken]
        return [Column(name, None, "", "text", [*map(_text, cells[:])]) for name, cells in extra[:_MOST_CARRIED]]


def _worst(verdicts: Sequence[str]) -> str | None:
    return next((word for word in WORST_FIRST if word in verdicts), None)


def _text(cell: Any) -> str:
    if cell is None or cell != cell:
        return ""
    if isinstance(cell, bool | np.bool_):
        return str(cell).lower()
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def number_cells(values: Any) -> list[str]:
    """Numbers with the same decimals, so that they line up. One that would lose its digits gets an exponent."""
    sizes = np.abs(values[np.isfinite(values)])
    typical = float(np.median(sizes[sizes > 0])) if sizes.any() else 1.0
    decimals = 0 if (sizes % 1 == 0).all() else min(max(3 - math.floor(math.log10(typical)), 0), 3)
    smallest = 10.0 ** (1 - decimals) if decimals and typical >= 0.01 else 0.1

    def cell(value: float) -> str:
        if not math.isfinite(value):
            return ""
        if value == 0 or smallest <= abs(value) < 1e7:
            return f"{value + 0.0:.{decimals}f}" if decimals or not 0 < abs(value) < 10 else f"{value:.2g}"
        return f"{value:.2e}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")

    return [cell(value) for value in values.tolist()]
