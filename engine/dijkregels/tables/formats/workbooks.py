"""XLSX files."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from dijkregels.errors import CaseError
from dijkregels.tables import limits
from dijkregels.tables.cells.decimals import as_excel_shows
from dijkregels.tables.formats.grids import Row, find_header, read_grid
from dijkregels.tables.formats.sheet_xml import Package, SheetTooLargeError
from dijkregels.tables.headers import Headers, names_cases
from dijkregels.tables.raw import Percentage, RawTable, as_text


def read_workbook(data: bytes, name: str, headers: Headers, sheet: str | None) -> RawTable:
    """The table on the sheet that is asked for, or else on the one that names the most inputs."""
    with refusing_damage(name):
        package = Package(data, name)
        book = CalamineWorkbook.from_filelike(package.loadable())
        sheets = [entry for entry in book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet]
        visible = [entry.name for entry in sheets if entry.visible == SheetVisibleEnum.Visible]
        candidates = visible if sheet is None else [_named([entry.name for entry in sheets], sheet, name)]
        scores: dict[str, int] = {}
        too_large: dict[str, SheetTooLargeError] = {}
        for candidate in candidates:
            try:
                xml = package.sheet(candidate, f"{name}, sheet '{candidate}'")
            except SheetTooLargeError as refusal:
                too_large[candidate] = refusal
                scores[candidate] = find_header(package.first_texts(candidate), headers)[1]
                continue
            content = book.get_sheet_by_name(candidate)
            scores[candidate] = find_header(content.to_python(False, limits.TITLE_ROWS), headers)[1]
            if scores[candidate] == max(scores.values()):
                best = candidate, xml, content
        warnings = _about_other_sheets(scores, name)
        for candidate, error in too_large.items():
            if scores[candidate] == max(scores.values()):
                raise error
        chosen, xml, content = best
        rows: list[Row] = content.to_python(skip_empty_area=False)
        titles = map(as_text, rows[find_header(rows, headers)[0]] if rows else [])
        naming = [at for at, title in enumerate(titles) if names_cases(title) and not headers.match(title)]
        package.show_names(xml, rows, naming)
        package.mend(xml, rows)
        _fill_merged(rows, content.merged_cell_ranges or [])
    rivals = sheet is not None or warnings
    table = read_grid(iter(rows), f"{name}, sheet '{chosen}'" if rivals and len(sheets) > 1 else name, headers)
    table.columns = [replace(column, cells=list(map(_shown, column.cells))) for column in table.columns]
    table.warnings += warnings
    return table


@contextmanager
def refusing_damage(name: str) -> Iterator[None]:
    """Turn whatever goes wrong in opening a workbook into an error that names the file."""
    try:
        yield
    except (CaseError, KeyboardInterrupt, SystemExit):
        raise
    # A damaged archive fails in many ways, and a panic in calamine is no Exception.
    except BaseException as cause:
        raise CaseError(
            f"{name}: this workbook cannot be read ({str(cause)[:100]}). Open it in Excel and save it again as .xlsx."
        ) from None


def _named(names: list[str], sheet: str, name: str) -> str:
    wanted = str(sheet).strip().casefold()
    for candidate in names:
        if candidate.strip().casefold() == wanted:
            return candidate
    if wanted in map(str, range(1, len(names) + 1)):
        return names[int(wanted) - 1]
    raise CaseError(f"{name}: there is no sheet '{sheet}'. Choose from {', '.join(map(repr, names))}.")


def _about_other_sheets(scores: dict[str, int], name: str) -> list[str]:
    if not scores:
        raise CaseError(f"{name}: there is no visible sheet. Name one with --sheet.")
    most = max(scores.values())
    best = [sheet for sheet, score in scores.items() if score == most]
    if most and len(best) > 1:
        raise CaseError(f"{name}: the sheets {', '.join(map(repr, best))} each hold a table. Choose one with --sheet.")
    others = [sheet for sheet, score in scores.items() if 1 < score < most]
    return [f"{name}: the sheet '{best[0]}' is read and '{other}' is not. Choose with --sheet." for other in others]


def _fill_merged(rows: list[Row], ranges: list[tuple[tuple[int, int], tuple[int, int]]]) -> None:
    """A cell merged down its column is seen to hold for each of those rows, unless they are merged throughout."""
    filled = [any(cell != "" for cell in row) for row in rows] if ranges else []
    budget = limits.SHEET_CELLS
    for (top, left), (bottom, _) in ranges:
        below = range(top + 1, min(bottom + 1, len(rows)))
        if (budget := budget - len(below)) < 0:
            raise ValueError("its merged cells overlap")
        for row in below:
            if filled[row] and left < len(rows[row]):
                rows[row][left] = rows[top][left]


def _shown(cell: Any) -> Any:
    if type(cell) is float:
        return as_excel_shows(cell)
    return Percentage(as_excel_shows(float(cell))) if isinstance(cell, Percentage) else cell
