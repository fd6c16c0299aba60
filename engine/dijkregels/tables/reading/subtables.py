"""Inputs that are tables themselves, such as a storm: a list of rows, or the name of a file."""

from __future__ import annotations

import posixpath
from collections import Counter
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dijkregels.arrays import Rows
from dijkregels.errors import CaseError
from dijkregels.rulesets.columns import ColumnSpec
from dijkregels.tables import limits
from dijkregels.tables.cases import CaseTable, Problem, ReadOptions
from dijkregels.tables.cells import notation
from dijkregels.tables.formats.sources import Folder, read_file, side_name
from dijkregels.tables.formats.structures import read_structure
from dijkregels.tables.headers import Headers
from dijkregels.tables.raw import RawTable, as_text, quoted
from dijkregels.tables.reading.interpreting import interpret
from dijkregels.tables.texts import Cells

Table = dict[str, NDArray[Any]]


@dataclass
class Subtables:
    """Reads table inputs. Cases that name the same file share one reading of it."""

    folder: Folder
    options: ReadOptions
    typed: bool = False
    warnings: list[str] = field(default_factory=list)

    def __call__(self, spec: ColumnSpec, cells: Cells) -> tuple[Rows, dict[int, Problem]]:
        distinct: dict[Any, tuple[int, Any]] = {}
        codes = np.empty(len(cells), np.intp)
        for row, cell in enumerate(cells):
            key = as_text(cell) if cell is None or isinstance(cell, str | float | int) else id(cell)
            codes[row] = distinct.setdefault(key, (len(distinct), key if isinstance(key, str) else cell))[0]
        names = {side_name(key) for key in distinct if isinstance(key, str)}
        bare_names = Counter(map(posixpath.basename, names))
        headers, outcomes = Headers(spec.columns), []
        for _, cell in distinct.values():
            outcomes.append(self._outcome(spec, headers, cell, bare_names))
            limits.refuse_above(self.folder.size, limits.SIDE_FILE_BYTES, "bytes in all", f"the files of '{spec.name}'")

        tables = [outcome if isinstance(outcome, dict) else None for outcome in outcomes]
        longest = max((len(values) for table in tables if table for values in table.values()), default=0)
        if len(tables) > 1:
            count = longest * len(cells) * len(spec.columns)
            limits.refuse_above(count, limits.CELLS, "cells (cases by longest table)", f"the tables of '{spec.name}'")
        stacked = Rows.stack(tables)
        rows = Rows({**_no_columns(spec, len(tables)), **stacked.columns}, stacked.counts).take(codes)
        faults = {code: outcome for code, outcome in enumerate(outcomes) if isinstance(outcome, Problem)}
        return rows, {row: faults[codes[row]] for row in np.flatnonzero(np.isin(codes, list(faults))).tolist()}

    def _outcome(self, spec: ColumnSpec, headers: Headers, cell: Any, bare: Counter[str]) -> Table | Problem | None:
        if isinstance(cell, Problem):
            return cell
        if isinstance(cell, str) and not cell.strip():
            return None
        if isinstance(cell, str) and notation.means_no_value(notation.tidy(cell)):
            return Problem(f"{quoted(cell)} stands for no value. Name a file, or leave the cell empty.", fatal=False)
        try:
            if isinstance(cell, str):
                name = side_name(cell)
                data = self.folder.read(name, typed=self.typed, bare=bare[posixpath.basename(name)] == 1)
                raw = read_file(data, name, headers, replace(self.options, sheet=None), "row")
            else:
                raw = read_structure(cell, "the table", headers, "row")
            return self._checked(spec, raw, headers)
        except CaseError as refusal:
            return Problem(str(refusal), fatal=True)

    def _checked(self, spec: ColumnSpec, raw: RawTable, headers: Headers) -> Table:
        if not raw.size:
            raise CaseError("the table has no rows. Give at least one, or leave the table out.")
        cases = interpret(raw, headers, self.options.decimal, self)
        self.warnings += [warning for warning in cases.warnings if warning not in self.warnings[:100]]
        table = {column.name: _complete(column, cases) for column in spec.columns}
        if spec.contiguous:
            _refuse_gaps(table, spec.contiguous, cases)
        return table


def _no_columns(spec: ColumnSpec, cases: int) -> Table:
    return {
        column.name: np.empty((cases, 0), object if column.kind == "category" else float) for column in spec.columns
    }


def _complete(spec: ColumnSpec, cases: CaseTable) -> NDArray[Any]:
    """A column with a value in every row."""
    column = cases.columns.get(spec.name)
    if column is None and spec.default is None:
        raise CaseError(f"{cases.places.source}: the column '{spec.name}' is missing. Add it.")
    if column and column.problems:
        raise CaseError(next(iter(column.problems.values())).message)
    is_category = spec.kind == "category"
    values = column.values if column else np.full(cases.size, -1 if is_category else np.nan)
    missing = values < 0 if is_category else np.isnan(values)
    if missing.any() and spec.default is None:
        raise CaseError(f"{cases.places(int(missing.argmax()))}, column '{spec.name}': the value is missing. Give it.")
    default = (spec.default or "0").strip("'\"")
    if is_category:
        names: NDArray[Any] = np.array([*spec.categories, default], object)[values]
        return names
    return np.where(missing, float(Fraction({"true": "1", "false": "0"}.get(default.lower(), default))), values)


def _refuse_gaps(table: Table, contiguous: tuple[str, str], cases: CaseTable) -> None:
    first, last = contiguous
    begin, end = table[first], table[last]
    if (backward := np.flatnonzero(end <= begin)).size:
        row = int(backward[0])
        raise CaseError(
            f"{cases.places(row)}: {last} {end[row]:.12g} is not after {first} {begin[row]:.12g}. Correct it."
        )
    # Times that a program added up differ in their last digits.
    if (apart := np.flatnonzero(np.abs(begin[1:] - end[:-1]) > 1e-12 * np.abs(end).max())).size:
        row = int(apart[0]) + 1
        kind = "a gap" if begin[row] > end[row - 1] else "an overlap"
        raise CaseError(
            f"{cases.places(row)}: {kind}: {first} is {begin[row]:.12g} and the row before it has {last} "
            f"{end[row - 1]:.12g}. Let each row begin where the one before it ends."
        )
