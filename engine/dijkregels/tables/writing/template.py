"""An empty table of cases for a rule set."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from dijkregels.errors import CaseError, DijkregelsError
from dijkregels.rulesets.columns import ColumnSpec
from dijkregels.tables.formats.grids import NoRowsError, column_letters
from dijkregels.tables.reading.reader import read_cases
from dijkregels.tables.writing.results import table_format, write_csv

_PREPARED_ROWS = 10_000
_USUAL_PARAMETERS = ("mean", "sd")


def write_template(path: Path | str, specs: Sequence[ColumnSpec], title: str, *, dutch: bool = False) -> None:
    """Write the header with its units as .csv, or as .xlsx with help and drop-downs as well."""
    path = Path(path)
    if _holds_cases(path, specs):
        raise DijkregelsError(
            f"{path}: this file may hold cases, and a template does not replace it. Choose another name."
        )
    shown = [spec for spec in specs if not spec.parameter_of or spec.name.rpartition(".")[2] in _USUAL_PARAMETERS]
    if table_format(path) == ".csv":
        write_csv(path, ["id", *map(_header, shown)], [], dutch=dutch)
        return
    from dijkregels.tables.writing.sheets import new_workbook

    with new_workbook(path) as book:
        cases, about, lists = (book.add_worksheet(name) for name in ("Cases", "Help", "Lists"))
        _write_cases(book, cases, shown)
        _write_help(book, about, specs, title)
        _write_lists(lists, shown)


def _holds_cases(path: Path, specs: Sequence[ColumnSpec]) -> bool:
    try:
        return path.is_file() and read_cases(path, specs).size > 0
    except NoRowsError:
        return False
    except CaseError:
        # A table with a flaw is somebody's work too.
        return path.stat().st_size > 0


def _describe(spec: ColumnSpec) -> str:
    """What a cell of this column may hold."""
    if spec.kind == "table":
        return f"The name of a file beside this one, with the columns {', '.join(map(_header, spec.columns))}."
    if choices := _choices(spec):
        return f"One of {', '.join(choices)}."
    if spec.probability:
        return "A probability, such as 1/3000."
    bounds = {"at least": spec.min, "above": spec.above, "at most": spec.max, "below": spec.below}
    domain = " and ".join(f"{words} {limit:g}" for words, limit in bounds.items() if limit is not None)
    plausible = " Plausible from {:g} to {:g}.".format(*spec.plausible) if spec.plausible else ""
    return f"A number{', ' if domain else ''}{domain}.{plausible}"


def _header(spec: ColumnSpec) -> str:
    return f"{spec.name} [{spec.unit}]" if spec.unit and spec.kind == "number" else spec.name


def _choices(spec: ColumnSpec) -> list[str]:
    return ["yes", "no"] if spec.kind == "boolean" else list(spec.categories)


def _write_cases(book: Any, sheet: Any, specs: Sequence[ColumnSpec]) -> None:
    from dijkregels.tables.writing.sheets import HEADER, write_cell

    bold, optional = book.add_format(HEADER), book.add_format({**HEADER, "bold": False, "italic": True})
    # In a cell formatted as text, Excel leaves 007, 5-2 and 1/3000 alone.
    text = book.add_format({"num_format": "@"})
    sheet.set_column(0, 0, 16, text)
    write_cell(sheet, 0, 0, "id", bold)
    for position, spec in enumerate(specs, 1):
        width = max(len(_header(spec)), 9, *map(len, _choices(spec))) + 3
        sheet.set_column(position, position, width, text if spec.probability or spec.kind != "number" else None)
        write_cell(sheet, 0, position, _header(spec), bold if spec.default is None else optional)
        default = "" if spec.default is None else f"Empty means {spec.default}."
        message = "\n".join(filter(None, (spec.label, _describe(spec), default)))
        rule: dict[str, Any] = {"validate": "any", "input_title": spec.name[:32], "input_message": message[:255]}
        if choices := _choices(spec):
            letter = column_letters(position)
            # A warning and not a stop, since an alias is right too.
            rule |= {
                "validate": "list",
                "source": f"=Lists!${letter}$1:${letter}${len(choices)}",
                "error_type": "warning",
            }
        sheet.data_validation(1, position, _PREPARED_ROWS, position, rule)
    sheet.freeze_panes(1, 1)


def _write_help(book: Any, sheet: Any, specs: Sequence[ColumnSpec], title: str) -> None:
    from dijkregels.tables.writing.sheets import HEADER, write_cell

    bold, wrapped = book.add_format(HEADER), book.add_format({"text_wrap": True, "valign": "top"})
    write_cell(sheet, 0, 0, title, book.add_format({"bold": True, "font_size": 13}))
    write_cell(sheet, 1, 0, "Fill in one row for each case on the sheet Cases. A header may name another unit.")
    widths = {"Column": 22, "Unit": 10, "Meaning": 60, "Values": 50, "When empty": 30, "Other headers": 30}
    for position, (header, width) in enumerate(widths.items()):
        sheet.set_column(position, position, width)
        write_cell(sheet, 3, position, header, bold)
    for row, spec in enumerate(specs, 4):
        meaning = "\n".join(filter(None, (spec.label, spec.description)))
        # In brackets, so that this sheet is not taken for a table of cases.
        unit, default = spec.unit and f"[{spec.unit}]", spec.default and f"Default: {spec.default}"
        aliases = f"Also: {', '.join(spec.aliases)}" if spec.aliases else ""
        for position, cell in enumerate((spec.name, unit, meaning, _describe(spec), default, aliases)):
            write_cell(sheet, row, position, cell, wrapped)


def _write_lists(sheet: Any, specs: Sequence[ColumnSpec]) -> None:
    """The drop-downs' entries. A list within the validation itself could hold only 255 characters."""
    from dijkregels.tables.writing.sheets import write_cell

    choices = [_choices(spec) for spec in specs]
    for row in range(max(map(len, choices), default=0)):
        for position, entries in enumerate(choices, 1):
            write_cell(sheet, row, position, entries[row] if row < len(entries) else None)
    sheet.hide()
