import pytest

from dijkregels.errors import CaseError
from dijkregels.tables import limits

CLEAN = "id,Hs,D,length\nvak één,1.5,0.35,1250\n007,2.25,0.4,12000.5\n"
DUTCH = "id;Hs;D;length\nvak één;1,5;0,35;1.250\n007;2,25;0,4;12.000,5\n"
EXPECTED = {"Hs": [1.5, 2.25], "D": [0.35, 0.4], "length": [1250, 12000.5]}
BODY = CLEAN.partition("\n")[2]
SAVED = {
    **{encoding: DUTCH.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252")},
    "tabs": CLEAN.replace(",", "\t"),
    "dutch tabs": DUTCH.replace(";", "\t"),
    "semicolons with points": CLEAN.replace(",", ";"),
    "sep line": "sep=;\r\n" + DUTCH,
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "cr crlf": CLEAN.replace("\n", "\r\r\n"),
    "no last line end": CLEAN.strip(),
    "titles": "Toetsing 2026, Texel\nversie;2\n\n" + DUTCH,
    "empty rows and columns": ";;;;;\n" + "".join(f";{line};\n;;;;;\n" for line in DUTCH.splitlines()),
    "remark": CLEAN + "\nIngemeten door het waterschap\n",
    "remark with a comma": CLEAN + "Bron: legger, 2024\n",
    "total": CLEAN + "Totaal,,,13250.5\n",
    "comment": CLEAN.replace("\n007", "\n# tweede vak\n007"),
    "capitals and spaces": " ID , HS ,DIKTE [M],\xa0Length\n" + BODY,
    "aliases": "id,golfhoogte,dikte,length\n" + BODY,
    "units in the header": "id,Hs (cm),D [mm],length in km\nvak één,150,350,1.25\n007,225,400,12.0005\n",
    "row of units": "id,Hs,D,length\n-,[m+NAP],[mm],m\nvak één,1.5,350,1250\n007,2.25,400,12000.5\n",
    "row of units with fillers": "id,Hs,D,length\n,-,m,-\n" + BODY,
    "units in cells": "id,Hs,D,length\nvak één,1.5 m,350 mm,1.25km\n007,2.25,40 cm,12000.5\n",
    "quoted commas": 'id,Hs,D,length\nvak één,"1,5","0,35",1250\n007,"2,25","0,4","12 000,5"\n',
    "english thousands": 'id,Hs,D,length\nvak één,1.5,.35,"1,250"\n="007",+2.25,4E-1,"12,000.5"\n',
    "lined up": 'id       , Hs  , D   , length\n"vak één" , 1.5 , 0.35, 1250\n007      , 2.25, 0.4 , 12000.5\n',
    "separator after each row": CLEAN.partition("\n")[0] + "\n" + BODY.replace("\n", ",\n"),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_it_is_saved_reads_as_the_clean_one(read, numbers, form):
    table = read(SAVED[form])
    assert (table.ids, numbers(table), dict(table.extra)) == (["vak één", "007"], EXPECTED, {})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id,length\na,1.250", 1.25),
        ("id;length\na;1,250", 1.25),
        ("id;length;Hs\na;1.250;0,5", 1250),
        ("id;length;Hs\na;1.250;0.5", 1.25),
        ("id;length\na;1.250\nb;1.000.000", 1250),
        ("id\tlength\tHs\na\t1,250\t0.5", 1250),
        ("id;length\na;1.250E+03", 1250),
        ("length\n1,5", 1.5),
    ],
)
def test_the_decimal_mark_is_decided_per_file(read, text, expected):
    assert read(text).columns["length"].values[0] == expected


@pytest.mark.parametrize(
    "text",
    [
        "id;length\na;1.250",
        "id\tlength\na\t1,250",
        'id,length\na,"1,250"',
        "id;length;Hs;D\na;1.250;1,5;0.3",
        "id;length;Hs\na;1,250;0.5",
        "id;length;note\na;1.250;0,5",
    ],
)
def test_a_number_that_could_be_either_is_refused(read, text):
    with pytest.raises(CaseError, match=r"cases.csv, row 2, column 'length': '1.250' is ambiguous.*--decimal"):
        read(text)


def test_the_option_settles_the_decimal_mark(read):
    lengths = [read("id;length\na;1.250", decimal=mark).columns["length"].values[0] for mark in ("point", ",")]
    assert lengths == [1.25, 1250]


@pytest.mark.parametrize("row", ["b,1,5,0.3,x", "b,1,5,0.3,"])
def test_a_decimal_comma_between_commas_spoils_only_its_row(read, numbers, row):
    table = read(f"id,Hs,D,note\na,2,0.4,\n{row}\n")
    assert numbers(table) == {"Hs": [2, None], "D": [0.4, None]}
    assert table.columns["Hs"].problems[1].fatal
    assert "row 3" in table.columns["Hs"].problems[1].message


@pytest.mark.parametrize("last", ["4g,,", "\n4e - 4c,,", "vak 12 noord,,", "4g,-,-", "4g"])
def test_a_last_case_without_values_is_no_remark(read, last):
    assert read(f"id,Hs,D\na,1,0.3\n{last}\n").size == 2


def test_a_first_case_of_dashes_is_no_row_of_units(read):
    assert read("id,Hs,D\na,-,-\nb,1,0.3").ids == ["a", "b"]
    assert read("id,Hs,D\na,1 m,1 m\nb,1,0.3").ids == ["a", "b"]


def test_rows_are_numbered_as_a_spreadsheet_shows_them(read):
    table = read('Title\n\nid,Hs,note\na,1,"two\nlines"\n\nb,2,\n')
    assert [table.where(row, "Hs") for row in (0, 1)] == ["cases.csv, row 4", "cases.csv, row 6"]


def test_exact_spelling_decides_between_names_that_differ_by_case(read, numbers):
    assert numbers(read("d,D\n1,2")) == {"d": [1], "D": [2]}


def test_ids_stay_text_and_unknown_columns_are_carried(read):
    table = read("id,Hs,km\n007,1,01.50\n5-2,1,\n4e - 4c,1,x\n1e3,1,\n,1,\n")
    assert table.ids == ["007", "5-2", "4e - 4c", "1e3", "row 6"]
    assert table.extra == {"km": ["01.50", "", "x", "", ""]}
    assert table.warnings == []


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("id,Hs\na,1\nb,1\na,2", "rows 2, 4: duplicate id 'a'"),
        ("Hs,lenght\n1,2", "'lenght' is not an input. Did you mean 'length'? Without it the default, 2 * Hs, is used"),
        ("Hs,D_mm\n1,2", "Did you mean 'D'?"),
        ("H_s,D\n1,2", "Did you mean 'Hs'?"),
        ("Hs,x,x\n1,2,3", "'x' occurs twice"),
        ("Hs,,D\n1,2,0.3", "column B has no header"),
        ("id,Hs,length\na,1", "row 2: fewer cells than the header"),
        ("length,5\nid,Hs,D\na,1,0.3", "row 1: names an input but stands above the header"),
        ("id,Hs\na,1\nOpmerking: nog meten", "row 3: 'Opmerking: nog meten' is taken for a remark"),
        ("id,Hs\néén,1".encode() + b"\n\xe9,2", "looks like UTF-8"),
    ],
)
def test_what_may_be_a_slip_gets_a_warning(read, text, warning):
    (given,) = read(text).warnings
    assert warning in given


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("id,Hs\n", "no rows under the header"),
        ("a,b\n1,2", "no header.*Name the columns Hs, D"),
        ("Hs,golfhoogte\n1,2", "duplicate columns: 'Hs' and 'golfhoogte'"),
        ("D [m],D [mm]\n1,2", "duplicate columns"),
        ("id,Hs,ID\na,1,b", "'id' occurs twice"),
        ("Hs,D [kg]\n1,2", "column 'D \\[kg\\]': 'kg' cannot be converted to 'm'"),
        ("Hs,D [duim]\n1,2", "unknown unit 'duim'"),
        ("Hs,norm [jaar]\n1,3000", "Give a probability"),
        ("Hs,D [m]\nm,mm\n1,2", "Keep one unit"),
        ("Hs,R.stdev\n1,2", "'R.stdev' is no parameter of 'R'. Use R.mean, R.sd"),
        ("Hs.mean,D\n1,2", "'Hs' is not uncertain"),
        ('id,Hs\na,1\n"b,2\nc,3', "row 3: a cell starts with a quote"),
        (b"\xd0\xcf\x11\xe0 old", "old .xls"),
        ("Hs\n" + "1," * limits.LINE_LENGTH, "line is longer than the limit"),
        ("Hs\n" + "\n" * limits.ROWS, "limit of 5,000,000 rows"),
        ("Hs" + "," * limits.COLUMNS + "\n1", "limit of 16,384 columns"),
    ],
    ids=lambda value: repr(value[:30]),
)
def test_what_spoils_the_whole_file_is_refused(read, text, message):
    with pytest.raises(CaseError, match=f"cases.csv.*{message}"):
        read(text)


def test_another_encoding_can_be_named(read):
    assert read("id,Hs\néén,1".encode("cp850"), encoding="cp850").ids == ["één"]
    with pytest.raises(CaseError, match="encoding 'klingon'"):
        read("id,Hs\na,1", encoding="klingon")


def test_a_long_file_keeps_each_value_with_its_row(read):
    rows = [f"vak {number};{'-' if number % 9973 == 0 else f'{number},5'}" for number in range(1, 30_001)]
    table = read("\n".join(["id;length", *rows]))
    column = table.columns["length"]
    assert list(column.problems) == [9972, 19945, 29918]
    assert "row 19947" in column.problems[19945].message
    assert all(value == row + 1.5 for row, value in enumerate(column.values) if row not in (9972, 19945, 29918))
    assert (table.ids[-1], table.ids[20_000:20_002]) == ("vak 30000", ["vak 20001", "vak 20002"])


def test_a_column_of_words_is_no_misspelt_number(read):
    assert read("Hs,dike\n1,Waddenzeedijk").warnings == []


def test_a_computed_value_in_a_result_is_not_taken_as_given(read):
    table = read("Hs,length used [m],R.mean used\n1,2,3")
    assert (list(table.columns), table.warnings) == (["Hs"], [])
