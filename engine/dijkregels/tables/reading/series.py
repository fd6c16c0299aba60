"""Several series in one file, such as the waves of each section, and the choice of one by `waves.csv#name`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, groupby

import numpy as np

from dijkregels.errors import CaseError
from dijkregels.tables.cells.notation import folded, tidy, unguarded
from dijkregels.tables.formats.riskeer import calculation_columns
from dijkregels.tables.headers import NAMES_OF_CASES, Headers, is_id
from dijkregels.tables.raw import RawColumn, RawTable, as_text, quoted
from dijkregels.tables.texts import take

INLINE = "the table"
"""What messages call a table that a case gives as a list of rows."""
_NAMES_OF_SERIES = tuple(name for name in NAMES_OF_CASES if name not in ("name", "naam"))
"""A plain name may well be that of a row, such as a layer."""
_LISTED = 20


@dataclass(frozen=True)
class _Series:
    name: str
    family: str
    """The first part of the name, which series with other settings may share."""
    rows: list[int]


class SeriesFile:
    """A table with its rows grouped by series."""

    def __init__(self, raw: RawTable, headers: Headers) -> None:
        self._raw, self._source = raw, raw.places.source
        unused = [column for column in raw.columns if not headers.match(column.header)]
        own = [column for column in unused if is_id(column.header)]
        own += [column for column in unused if folded(column.header) in _NAMES_OF_SERIES]
        riskeer = [raw.columns[at] for at in calculation_columns([column.header for column in raw.columns])]
        # Beside a column that does group the rows, one with another value in each row only numbers them.
        grouping = [column for column in own if len(set(map(_key, _texts(column)))) < raw.size] + riskeer
        self._labels_rows = not grouping
        self._keys = grouping or own[:1]
        self._own = [column for column in self._keys if any(column is other for other in own)]
        self._others = [column for column in unused if not any(column is other for other in (*own, *riskeer))]
        self._series = _grouped([_texts(column) for column in self._keys])

    def whole(self) -> RawTable:
        """The table, unless it holds several series."""
        named = [series for series in self._series if series.name or not self._own]
        if len(named) > 1 and not self._labels_rows:
            self._refuse_unplaced_rows()
            raise CaseError(f"{self._source} holds {len(named)} series: {self._choice(named)}")
        rows = range(self._raw.size)
        return self._part(rows, [*self._doubts(), *self._divisions(rows), *self._gaps()])

    def pick(self, name: str) -> RawTable:
        """The rows of the series with this name."""
        if not self._keys:
            raise CaseError(f"{self._source} has no column 'id' that names its series. Add one, or leave out the #.")
        self._refuse_unplaced_rows()
        wanted = _key(name)
        found = [series for series in self._series if _key(series.name) == wanted]
        found = found or [series for series in self._series if _key(series.family) == wanted]
        if len(found) > 1:
            raise CaseError(f"{self._source} holds {len(found)} series called {quoted(name)}: {self._choice(found)}")
        if not found:
            raise CaseError(f"{self._source} has no series {quoted(name)}. It holds {self._choice(self._series)}")
        return self._part(found[0].rows, [*self._strays(found[0]), *self._divisions(found[0].rows)])

    def _strays(self, chosen: _Series) -> Iterator[str]:
        """A slip in the name of one row makes it a series by itself, next to the one that it belongs to."""
        first, last = chosen.rows[0] - 1, chosen.rows[-1] + 1
        for series in self._series if not self._labels_rows else ():
            if series is not chosen and len(series.rows) == 1 and first <= series.rows[0] <= last:
                yield (
                    f"{self._raw.places(series.rows[0])}: {quoted(series.name)} is a series of one row, and no part "
                    f"of {quoted(chosen.name)} beside it. Check its name."
                )

    def _choice(self, series: Sequence[_Series]) -> str:
        listed = ", ".join(f"'{each.name[:200]}'" for each in series[:_LISTED]) + ", ..." * (len(series) > _LISTED)
        if self._source == INLINE:
            return f"{listed}. Give the rows of one."
        return f"{listed}. Name one, as in '{self._source}#{series[0].name[:200]}'."

    def _refuse_unplaced_rows(self) -> None:
        """A row that might belong to any series must not drop out of the one that is chosen."""
        for row, problem in self._raw.misaligned.items():
            raise CaseError(f"{self._raw.places(row)}: {problem.message}")
        for column in self._own:
            texts = _texts(column)
            if "" in texts and any(texts):
                place = f"{self._raw.places(texts.index(''))}, column {quoted(column.header)}"
                raise CaseError(f"{place}: the name of the series is missing. Give it in every row.")

    def _doubts(self) -> Iterator[str]:
        """Signs that what is read as one series is meant as several."""
        if self._labels_rows and self._keys and self._raw.size > 1 and not _counts_rows(self._keys[0]):
            yield (
                f"{self._source}: each row has its own {quoted(self._keys[0].header)}, and all are read as one series. "
                "If each is a series by itself, name one after a #."
            )

    def _divisions(self, rows: Sequence[int]) -> Iterator[str]:
        """The unused columns by which these rows may be several series."""
        for column in self._others:
            if count := _blocks([tidy(as_text(column.cells[row])) for row in rows]):
                yield (
                    f"{self._source}: the column {quoted(column.header)} divides the rows into {count} blocks, which "
                    "are read as one series. If they are several, name each in a column 'id', and name one after a #."
                )

    def _gaps(self) -> Iterator[str]:
        """An empty row between two tables that stand one below the other."""
        places = self._raw.places
        steps = np.diff(np.asarray(places.numbers)) if places.word == "row" else np.ones(1)
        if len(gaps := np.flatnonzero(steps > 1)) and 2 * len(gaps) < len(steps):
            yield (
                f"{places(int(gaps[0]) + 1)}: the rows before and after the gap above it are read as one series. "
                "If they are several, name each in a column 'id', and name one after a #."
            )

    def _part(self, rows: Sequence[int], warnings: list[str]) -> RawTable:
        """These rows, without the id that they share."""
        raw, index = self._raw, np.array(rows, np.intp)
        columns = [column for column in raw.columns if not is_id(column.header)]
        # Left in, a column such as `naam` would be taken for the ids of cases.
        naming = [*self._own, *(column for column in self._others if folded(column.header) in NAMES_OF_CASES)]
        columns = [column for column in columns if not any(column is other for other in naming)]
        if len(index) == raw.size:
            return replace(raw, columns=columns, warnings=raw.warnings + warnings)
        columns = [replace(column, cells=take(column.cells, index)) for column in columns]
        return replace(raw, columns=columns, places=raw.places.take(index), warnings=raw.warnings + warnings)


def _texts(column: RawColumn) -> list[str]:
    return [unguarded(tidy(as_text(cell))) for cell in column.cells]


def _blocks(texts: list[str]) -> int:
    """Into how many sets of several rows these cells divide a table, or 0. A merged cell fills only its top row."""
    names = list(accumulate(texts, _filled_down))
    sizes = Counter(names)
    if "" in sizes or len(sizes) < 2 or min(sizes.values()) < 2:
        return 0
    together = len(list(groupby(names))) == len(sizes)
    # Sorted by level, series take turns. Two layers that alternate once, or a setting that varies, are no such sign.
    in_turn = all(texts) and min(sizes.values()) > 2 and any(name[0].isalpha() for name in sizes)
    return len(sizes) if together or in_turn else 0


def _filled_down(above: str, own: str) -> str:
    return own or above


def _counts_rows(column: RawColumn) -> bool:
    texts = _texts(column)
    return any(texts == [str(first + row) for row in range(len(texts))] for first in (0, 1))


def _key(name: str) -> str:
    return tidy(name).casefold()


def _grouped(columns: list[list[str]]) -> list[_Series]:
    """A series is named by the first column, and by as many of the others as it takes to tell it from its namesakes."""
    groups: dict[tuple[str, ...], list[int]] = {}
    for row, cells in enumerate(zip(*columns, strict=True)):
        groups.setdefault(tuple(cell.casefold() for cell in cells), []).append(row)
    names = {key: [columns[0][rows[0]]] for key, rows in groups.items()}
    for position in range(1, len(columns)):
        settings = Counter(name for name, _ in {(_key(", ".join(names[key])), key[position]) for key in groups})
        for key, rows in groups.items():
            if settings[_key(", ".join(names[key]))] > 1:
                names[key].append(columns[position][rows[0]] or "-")
    return [_Series(", ".join(filter(None, names[key])), names[key][0], rows) for key, rows in groups.items()]
