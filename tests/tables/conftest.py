import io

import openpyxl
import pytest

from dijkregels.rulesets.columns import ColumnSpec
from dijkregels.tables.cases import CaseFiles, ReadOptions
from dijkregels.tables.reading.reader import read_cases

STORM = (
    ColumnSpec("t_begin", unit="s"),
    ColumnSpec("t_end", unit="s"),
    ColumnSpec("h", unit="m"),
    ColumnSpec("angle", unit="deg", default="0"),
)
SPECS = (
    ColumnSpec("Hs", unit="m", above=0, aliases=("golfhoogte",)),
    ColumnSpec("D", unit="m", above=0, plausible=(0.02, 3), aliases=("dikte",)),
    ColumnSpec("d", unit="m"),
    ColumnSpec("length", unit="m", default="2 * Hs"),
    ColumnSpec("rho", unit="kg/m3"),
    ColumnSpec("voids", unit="%"),
    ColumnSpec("ratio", unit="-"),
    ColumnSpec("P_norm", probability=True, plausible=(1e-7, 0.1), aliases=("norm",)),
    ColumnSpec("water", "category", categories={"wadden_sea": ("Waddenzee",), "lake": ("IJsselmeer",), "none": ()}),
    ColumnSpec("clamped", "boolean", default="false"),
    ColumnSpec("R", unit="MPa", aliases=("sterkte",)),
    ColumnSpec("R.mean", unit="MPa", parameter_of="R"),
    ColumnSpec("R.sd", unit="MPa", parameter_of="R"),
    ColumnSpec("storm", "table", columns=STORM, contiguous=("t_begin", "t_end")),
)


@pytest.fixture(scope="session")
def specs():
    return SPECS


@pytest.fixture(scope="session")
def read():
    """Reads a file's content, with any side files, against the inputs above."""

    def run(content, name="cases.csv", beside=None, **options):
        files = {name: content, **(beside or {})}
        files = {key: data.encode() if isinstance(data, str) else data for key, data in files.items()}
        return read_cases(CaseFiles(name, files), SPECS, ReadOptions(**options))

    return run


@pytest.fixture(scope="session")
def numbers():
    """A table's columns as lists, with None where there is no value."""

    def run(table):
        return {
            name: [None if value != value else value for value in column.values.tolist()]
            for name, column in table.columns.items()
        }

    return run


@pytest.fixture(scope="session")
def workbook():
    """The bytes of a workbook, written by openpyxl, from rows by sheet."""

    def run(edit=None, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        if edit:
            edit(book.worksheets[0])
        data = io.BytesIO()
        book.save(data)
        return data.getvalue()

    return run
