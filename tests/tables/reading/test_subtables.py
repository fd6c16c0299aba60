from datetime import datetime
from itertools import pairwise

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


def timed(read, *moments):
    rows = "".join(f"{begin};{end};1\n" for begin, end in pairwise(moments))
    return read("storm\ns.csv", beside={"s.csv": f"t_begin [h];t_end;h\n{rows}"})


@pytest.mark.parametrize(
    "moments",
    [
        ("2013-12-05 23:50", "2013-12-06", "2013-12-06 00:30:00"),
        ("5-12-2013 23:50", "6-12-2013 0:00", "06-12-2013 00:30"),
        ("12/13/2013 11:50 PM", "12/14/2013 12:00 AM", "12/14/2013 12:30 AM"),
        ("5/12/2013 10:00", "5/12/2013 10:10", "5/12/2013 10:40"),
        ("2013-10-27T02:50+02:00", "2013-10-27T02:00+01:00", "2013-10-27T01:30Z"),
        ("0:00", "0:10", "00:40:00"),
    ],
)
def test_the_steps_of_a_storm_may_be_dates_and_times(read, moments):
    found = storm(timed(read, *moments), 0)
    assert (found["t_begin"], found["t_end"]) == ([0, 600], [600, 2400])


def test_dates_from_a_workbook_and_from_python(read, workbook, specs):
    moments = [datetime(2013, 12, 5, 23, 50), datetime(2013, 12, 6), datetime(2013, 12, 6, 0, 30)]
    book = workbook(Storm=[["t_begin", "t_end", "h"], *([*step, 1] for step in pairwise(moments))])
    from_python = read_cases({"storm": pd.DataFrame({"t_begin": moments[:2], "t_end": moments[1:], "h": 1})}, specs)
    for table in (read("storm\ns.xlsx", beside={"s.xlsx": book}), from_python, read_cases(from_python.stored(), specs)):
        assert storm(table, 0)["t_end"] == [600, 2400]


@pytest.mark.parametrize(
    ("moments", "message"),
    [
        (("5/12/2013 23:50", "6/12/2013 0:00"), "row 2, column 't_end': '6/12/2013 0:00' could have the day or"),
        (("2013-02-28 23:50", "2013-02-29 00:00"), "is no date in the calendar"),
        (("2013-12-05 00:00", "600"), "'600' is not written like the other times"),
        (("23:50", "0:00"), "is not after"),
    ],
)
def test_times_that_are_in_doubt_are_refused(read, moments, message):
    assert message in timed(read, *moments).columns["storm"].problems[0].message
