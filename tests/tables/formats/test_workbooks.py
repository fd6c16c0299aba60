import datetime
import io
import zipfile

import pytest
import xlsxwriter

from dijkregels.errors import CaseError

ROWS = [["id", "Hs", "D [mm]"], ["a", 1.5, 350], ["b", 2, 287]]


def test_a_sheet_as_engineers_lay_it_out(read, workbook, numbers):
    rows = [
        [],
        [None, "Toetsing"],
        [None, "ID", "Hs", "dikte", "km"],
        [None, None, "m", "mm"],
        [None, 7, "1,5", 350, 2.5],
    ]
    rows += [[" "], [None, "5-2", " 2 ", "287", "x"], [], [None, "Ingemeten in het voorjaar"]]
    table = read(workbook(Toelichting=[["Zie blad 2"]], Vakken=rows), "cases.xlsx")
    assert (table.ids, numbers(table)) == (["7", "5-2"], {"Hs": [1.5, 2], "D": [0.35, 0.287]})
    assert table.extra == {"km": [2.5, "x"]}
    assert table.where(1, "Hs") == "cases.xlsx, row 7"


def test_the_sheet_is_chosen_or_asked_for(read, workbook):
    data = workbook(Oud=ROWS, Nieuw=ROWS[:2])
    assert [read(data, "c.xlsx", sheet=sheet).size for sheet in ("oud", "Nieuw", "2")] == [2, 1, 1]
    with pytest.raises(CaseError, match=r"'Oud', 'Nieuw' each hold a table.*--sheet"):
        read(data, "c.xlsx")
    with pytest.raises(CaseError, match="no sheet 'Blad1'"):
        read(data, "c.xlsx", sheet="Blad1")


def test_numbers_mean_what_excel_shows(read, numbers):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Hs", "norm", "D"])
        sheet.write_row(1, 0, [1.1 * 3 + 4e-16, 1 / 3000, 0.123456789012345])
    assert numbers(read(data.getvalue(), "c.xlsx")) == {"Hs": [3.3], "P_norm": [1 / 3000], "D": [0.123456789012345]}


def test_formats_that_change_the_meaning_count(read, workbook, numbers):
    def edit(sheet):
        sheet["A2"].number_format = "000"
        sheet["B2"].number_format = sheet["C2"].number_format = "0.0%"

    table = read(workbook(edit, Blad=[["id", "voids", "ratio"], [7, 0.07, 0.35]]), "c.xlsx")
    assert (table.ids, numbers(table)) == (["007"], {"voids": [7], "ratio": [0.35]})


def test_a_cell_merged_down_holds_for_each_row(read, workbook, numbers):
    data = workbook(lambda sheet: sheet.merge_cells("B2:B3"), Blad=[["id", "length"], ["a", 5], ["b"], ["c"]])
    assert numbers(read(data, "c.xlsx")) == {"length": [5, 5, None]}


@pytest.mark.parametrize(
    ("cell", "message", "fatal"),
    [
        ("=1+1", "formula has no stored value", False),
        ("#DIV/0!", "'#DIV/0!' stands for no value", False),
        (datetime.date(3000, 1, 1), "is a date", True),
        (datetime.timedelta(minutes=3060), "is a date or a time", True),
        (True, "not a number", True),
    ],
)
def test_a_cell_without_a_number_gets_no_default(read, workbook, cell, message, fatal):
    column = read(workbook(Blad=[["length"], [1], [cell]]), "c.xlsx").columns["length"]
    assert list(column.problems) == [1]
    assert message in column.problems[1].message
    assert column.problems[1].fatal == fatal


def test_the_zero_that_a_program_stores_for_a_formula_is_no_value(read, numbers):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["length", "=1+1", 0])
        sheet.write_formula(3, 0, "=1+2", None, 3)
    assert numbers(read(data.getvalue(), "c.xlsx")) == {"length": [None, 0, 3]}


def test_text_that_could_be_either_number_is_refused(read, workbook):
    with pytest.raises(CaseError, match=r"row 2, column 'length': '1\.250' is ambiguous"):
        read(workbook(Blad=[["Hs", "length"], [1.5, "1.250"]]), "c.xlsx")


def test_a_stray_far_cell_is_refused_before_the_sheet_is_loaded(read, workbook):
    data = workbook(lambda sheet: sheet.cell(1_000_000, 16_000, "x"), Blad=ROWS[:1])
    with pytest.raises(CaseError, match="1,000,000 rows by 16,000 columns"):
        read(data, "c.xlsx")


def test_a_long_text_in_many_cells_is_refused(read):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        book.add_worksheet().write_column(0, 0, ["Hs", *["x" * 32_000] * 13_000])
    with pytest.raises(CaseError, match="bytes when unpacked"):
        read(data.getvalue(), "c.xlsx")


def test_a_damaged_or_foreign_archive_is_refused(read, workbook):
    with pytest.raises(CaseError, match="cannot be read"):
        read(workbook(Blad=ROWS)[:2000], "c.xlsx")
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("content.xml", "")
    with pytest.raises(CaseError, match="not an XLSX workbook"):
        read(data.getvalue(), "c.ods")


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (12350, r"0\+000", "12+350"),
        (50, '0"+"000', "0+050"),
        (1.1, "0.00", "1.10"),
        (7.5, '"km "00.0#;[Red]0', "km 07.5"),
        (1.25, "0.0", "1.25"),
        (12350, "#,##0", "12350"),
    ],
)
def test_an_id_is_what_its_format_shows_and_an_input_stays_a_number(read, workbook, numbers, value, code, shown):
    def edit(sheet):
        sheet["A2"].number_format = sheet["B2"].number_format = code

    table = read(workbook(edit, Blad1=[["id", "Hs"], [value, value]]), "c.xlsx")
    assert (list(table.ids), numbers(table)) == ([shown], {"Hs": [value]})


def test_a_macro_module_that_is_listed_as_a_sheet_is_passed_over(read, workbook):
    entry = b'<sheet xmlns:r="%s" name="Module1" sheetId="2" state="veryHidden" r:id=""/></sheets>'
    entry %= b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    data = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook(Blad1=ROWS))) as old, zipfile.ZipFile(data, "w") as new:
        for part in old.namelist():
            new.writestr(part, old.read(part).replace(b"</sheets>", entry))
    assert list(read(data.getvalue(), "c.xlsx").ids) == ["a", "b"]


def test_a_stray_cell_only_matters_on_the_sheet_with_the_table(read, workbook):
    def stray(sheet):
        sheet["Z1048576"] = "x"

    assert list(read(workbook(stray, Notes=[["x"]], Vakken=ROWS), "c.xlsx").ids) == ["a", "b"]
    with pytest.raises(CaseError, match=r"sheet 'Vakken'.*stray cell"):
        read(workbook(stray, Vakken=ROWS, Oud=[["id", "Hs"], ["c", 1]]), "c.xlsx")
