"""Writing workbooks."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from dijkregels.errors import DijkregelsError
from dijkregels.files import atomic
from dijkregels.tables.raw import as_text

HEADER = {"bold": True, "bg_color": "#DDE5ED", "bottom": 1}
_VERDICTS = {
    "pass": {"bg_color": "#C6EFCE", "font_color": "#006100"},
    "fail": {"bg_color": "#FFC7CE", "font_color": "#9C0006"},
    "further_assessment": {"bg_color": "#FFEB9C", "font_color": "#7F4F00"},
    "undetermined": {"bg_color": "#D9D9D9", "font_color": "#333333"},
}
_ROWS, _COLUMNS = 1_048_575, 16_384


@contextmanager
def new_workbook(path: Path) -> Iterator[Any]:
    """A workbook, to be filled row by row, that takes the place of `path` once it is whole."""
    with atomic(path) as temporary, TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        book = Workbook(str(temporary), {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        yield book
        try:
            book.close()
        except FileCreateError as failure:
            raise failure.args[0] from None


def write_cell(sheet: Any, row: int, column: int, cell: Any, style: Any = None) -> None:
    """Write a value by its type, so that text never becomes a formula, a number or a link."""
    if isinstance(cell, bool | np.bool_):
        sheet.write_boolean(row, column, bool(cell), style)
    elif isinstance(cell, float | int | np.number) and math.isfinite(cell):
        sheet.write_number(row, column, cell, style)
    elif text := as_text(cell).encode(errors="replace").decode():
        # xlsxwriter copies text between these tags into the file as markup.
        sheet.write_string(row, column, text + " " if text.startswith("<r>") and text.endswith("</r>") else text, style)


def write_results(path: Path, headers: Sequence[str], columns: Sequence[Any], provenance: Mapping[str, str]) -> None:
    """A sheet of results with coloured verdicts, and a sheet that says where they come from."""
    size = len(columns[0]) if columns else 0
    if size > _ROWS or len(columns) > _COLUMNS:
        raise DijkregelsError(f"{path}: a sheet holds {_ROWS:,} rows of {_COLUMNS:,} columns at most. Write a .csv.")
    with new_workbook(path) as book:
        sheet, bold = book.add_worksheet("Results"), book.add_format(HEADER)
        colours = {verdict: book.add_format(style) for verdict, style in _VERDICTS.items()}
        for position, (header, column) in enumerate(zip(headers, columns, strict=True)):
            texts = [cell for cell in column[:200] if isinstance(cell, str)]
            sheet.set_column(position, position, min(max(8, len(header), *map(len, texts)) + 3, 70))
            write_cell(sheet, 0, position, header, bold)
        coloured = [header.endswith("verdict") for header in headers]
        for row, cells in enumerate(zip(*columns, strict=True), 1):
            for position, cell in enumerate(cells):
                write_cell(sheet, row, position, cell, colours.get(cell) if coloured[position] else None)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, size, max(len(columns) - 1, 0))

        about = book.add_worksheet("Provenance")
        about.set_column(0, 0, 24)
        about.set_column(1, 1, 90)
        for row, (key, value) in enumerate(provenance.items()):
            write_cell(about, row, 0, key, bold)
            write_cell(about, row, 1, as_text(value))
