import pandas as pd
import pytest

from dijkregels.tables.cases import ReadOptions
from dijkregels.tables.reading.reader import read_cases

STORM = "t_begin [h];t_end [h];h\n0;0,5;1,5\n0,5;1;2\n"
EXPECTED = {"t_begin": [0, 1800], "t_end": [1800, 3600], "h": [1.5, 2], "angle": [0, 0]}


def storm(table, case):
    return {name: values.tolist() for name, values in table.columns["storm"].values.of(case).items()}


def test_a_storm_is_a_file_beside_the_cases_and_is_stored_with_them(tmp_path, specs):
    (tmp_path / "storms").mkdir()
    (tmp_path / "storms" / "a.csv").write_text(STORM)
    (tmp_path / "cases.csv").write_text("id,storm\na,storms\\a.csv\nb,\nc,./storms/a.csv\n")
    table = read_cases(tmp_path / "cases.csv", specs)
    assert table.paths == [tmp_path / "cases.csv", tmp_path / "storms" / "a.csv"]
    stored = table.stored()
    assert stored.files["storms/a.csv"] == (tmp_path / "storms" / "a.csv").read_bytes()
    (tmp_path / "storms" / "a.csv").unlink()
    for cases in (table, read_cases(stored, specs)):
        assert cases.columns["storm"].values.counts.tolist() == [2, 0, 2]
        assert storm(cases, 2) == EXPECTED
        assert not cases.columns["storm"].problems
        assert cases.extra["storm"][0] == "storms\\a.csv"


def test_a_storm_that_all_cases_share_is_held_once(read):
    table = read("id,storm\na,storms/s.csv\nb,storms/s.csv", beside={"s.csv": STORM})
    assert table.columns["storm"].values["h"].strides[0] == 0
    assert storm(table, 1) == EXPECTED


@pytest.mark.parametrize("form", [dict, pd.DataFrame, lambda columns: pd.DataFrame(columns).to_dict("records")])
def test_a_storm_from_python(specs, form):
    for given in (form(EXPECTED), [None, form(EXPECTED)]):
        table = read_cases({"Hs": [1, 2], "storm": given}, specs)
        assert storm(table, 1) == storm(read_cases(table.stored(), specs), 1) == EXPECTED


def test_a_storm_can_be_set(tmp_path, specs):
    (tmp_path / "s.csv").write_text(STORM)
    options = ReadOptions(set={"storm": str(tmp_path / "s.csv")})
    table = read_cases({"Hs": [1, 2]}, specs, options)
    (tmp_path / "s.csv").unlink()
    assert storm(table, 1) == storm(read_cases(table.stored(), specs, options), 1) == EXPECTED


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("0,10,1\n20,30,1", "s.csv, row 3: a gap"),
        ("0,10,1\n5,30,1", "s.csv, row 3: an overlap"),
        ("0,10,1\n10,10,1", "s.csv, row 3: t_end 10 is not after t_begin 10"),
        ("0,10,1\n10,20,", "s.csv, row 3, column 'h': the value is missing"),
        ("0,10,-999\n10,20,1", "s.csv, row 2, column 'h': '-999' stands for no value"),
        ("", "s.csv: there are no rows"),
    ],
)
def test_a_flaw_in_a_storm_spoils_only_the_cases_that_use_it(read, rows, message):
    files = {"s.csv": f"t_begin,t_end,h\n{rows}", "good.csv": STORM}
    column = read("id,storm\na,s.csv\nb,good.csv", beside=files).columns["storm"]
    assert (column.values.counts.tolist(), column.fatal_rows.tolist()) == ([0, 2], [0])
    assert column.problems[0].message.startswith(f"cases.csv, row 2, column 'storm': {message}")


def test_a_side_file_must_lie_in_the_folder_of_the_cases(tmp_path, specs):
    (tmp_path / "s.csv").write_text(STORM)
    (tmp_path / "work").mkdir()
    names = ["../s.csv", "a/../../s.csv", str(tmp_path / "s.csv"), "C:\\s.csv", "other.csv"]
    (tmp_path / "work" / "c.csv").write_text("\n".join(["storm", *names]))
    messages = [
        problem.message for problem in read_cases(tmp_path / "work" / "c.csv", specs).columns["storm"].problems.values()
    ]
    assert ["outside the folder" in message for message in messages] == [True] * 4 + [False]
    assert "there is no file 'other.csv'" in messages[-1]
