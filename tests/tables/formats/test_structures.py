import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import polars as pl
import pytest

from dijkregels.errors import CaseError
from dijkregels.tables.cases import CaseFiles, ReadOptions
from dijkregels.tables.reading.reader import read_cases, read_measurements

COLUMNS = {"id": ["007", "1.10"], "Hs": [1.125, None], "D [mm]": [350, 287], "water": ["lake", None]}
RECORDS = [{"id": "007", "Hs": 1.125, "D [mm]": 350, "water": "lake"}, {"id": "1.10", "dikte": "0,287"}]
EXPECTED = {"Hs": [1.125, None], "D": [0.35, 0.287], "water": [1, -1]}
SOURCES = {
    "columns": lambda: COLUMNS,
    "records": lambda: RECORDS,
    "by id": lambda: {case["id"]: {key: case[key] for key in case if key != "id"} for case in RECORDS},
    "arrays": lambda: {**COLUMNS, "Hs": np.ma.masked_equal([1.125, 0], 0), "D [mm]": np.array([350, 287])},
    "pandas": lambda: pd.DataFrame(COLUMNS),
    "pandas with an index": lambda: pd.DataFrame(COLUMNS).convert_dtypes().set_index("id"),
    "polars": lambda: pl.DataFrame(COLUMNS),
}
DOCUMENTS = {
    "list.json": '[{"id": "007", "Hs": 1.125, "D": 0.35, "water": "lake"}, {"id": 1.10, "Hs": null, "D": "0,287"}]',
    "lines.json": '{"id": "007", "Hs": 1.125, "D": 0.35, "water": "lake"}\n{"id": "1.10", "D": 2.87e-1}\n',
    "wrapped.yaml": "id: project\ncases:\n- {id: 007, Hs: 1.125, D: 0.35, water: lake}\n- id: 1.10\n  D: 0,287\n",
    "merged.yaml": "base: &b {D: 0.35}\ncases:\n  007: {<<: *b, Hs: 1.125, water: lake}\n  1.10: {<<: *b, D: 287 mm}\n",
    "columns.yaml": "id: [007, 1.10]\nHs: [1.125, ~]\nD (cm): [35, 28.7]\nwater: [IJsselmeer, null]\n",
}


@pytest.mark.parametrize("kind", SOURCES)
def test_python_objects_and_their_stored_file_read_alike(specs, numbers, kind):
    table = read_cases(SOURCES[kind](), specs)
    for cases in (table, read_cases(table.stored(), specs)):
        assert (cases.ids, numbers(cases), cases.warnings) == (["007", "1.10"], EXPECTED, [])
        assert not any(column.problems for column in cases.columns.values())


@pytest.mark.parametrize("name", DOCUMENTS)
def test_json_and_yaml(read, numbers, name):
    table = read(DOCUMENTS[name], name)
    assert (table.ids, numbers(table), table.warnings) == (["007", "1.10"], EXPECTED, [])


def test_a_yaml_case_is_placed_by_its_line(read):
    assert read(DOCUMENTS["wrapped.yaml"], "c.yaml").where(1, "D") == "c.yaml, line 4"


def test_statistics_may_be_nested(read, numbers):
    assert numbers(read("sterkte [kPa]: {mean: 6300, sd: 1.5 MPa}", "c.yaml")) == {"R.mean": [6.3], "R.sd": [1.5]}


def test_inputs_inside_an_unknown_key_get_a_warning(read):
    assert "inside 'geometry' are not read" in read("Hs: 1\ngeometry: {length: 3}", "c.yaml").warnings[0]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("c.json", '[{"id": "a", "Hs": 1, "Hs": 2}]', "duplicate key 'Hs' in the case 'a'"),
        ("c.json", '[{"Hs": 1,5}]', "c.json:1:11.*decimals with a point"),
        ("c.json", "[" * 40 + "]" * 40, "nested deeper"),
        ("c.json", "[" * 100_000, "nested deeper"),
        ("c.json", "[]", "empty"),
        ("c.json", "[1, 2]", "case 1: this is not a mapping"),
        ("c.json", '{"x": 1}', "no key names an input"),
        ("c.json", '{"length": 1, "cases": [{"Hs": 1}]}', "'length' stands beside the cases"),
        ("c.yaml", "- {Hs: 1,5, D: 0.3}", "decimal comma"),
        ("c.yaml", "Hs: [1, 2]\nD: [0.3]", "differ in length"),
        ("c.yaml", "R: {mean: 1, stdev: 2}", "no parameter of 'R'"),
        ("c.yaml", "- {D: 0.3, dikte: 0.4}", "duplicate columns"),
        ("c.yaml", "- {R: {mean: 1}, R.mean: 2}", "given twice"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_document_is_refused(read, name, text, message):
    with pytest.raises(CaseError, match=message):
        read(text, name)


def test_a_sound_array_is_not_copied_and_a_bad_one_not_changed(specs):
    sound, bad = np.array([1.0, 2.0]), np.array([-999.0, 350.0])
    table = read_cases({"Hs": sound, "D": bad, "length": 5, "d": np.float32([0.35, np.nan])}, specs)
    assert table.columns["Hs"].values is sound
    assert bad.tolist() == [-999, 350]
    assert (table.columns["D"].problem_rows.tolist(), table.columns["D"].fatal_rows.tolist()) == ([0, 1], [1])
    assert table.columns["length"].values.tolist() == [5, 5]
    assert table.columns["d"].values[0] == 0.35
    assert not table.columns["d"].problems


def test_settings_hold_for_all_cases(read, specs, numbers):
    table = read("Hs,D\n1,0.3\n2,0.4", set={"dikte": "350 mm", "norm": "1/3000", "Hs [cm]": "1,5"})
    assert numbers(table) == {"Hs": [0.015] * 2, "D": [0.35] * 2, "P_norm": [1 / 3000] * 2}
    assert table.where(1, "D") == "--set"
    assert table.warnings[0] == "--set replaces the column 'D' of cases.csv."
    assert numbers(read_cases(None, specs, ReadOptions(set={"Hs": 2}))) == {"Hs": [2]}


@pytest.mark.parametrize(
    ("setting", "message"),
    [({"lenght": "1"}, "Did you mean 'length'"), ({"D": "350"}, "--set 'D': 350 is above"), ({"D": ""}, "no value")],
)
def test_a_bad_setting_is_refused(read, setting, message):
    with pytest.raises(CaseError, match=message):
        read("Hs\n1", set=setting)


def test_a_part_of_a_table_keeps_its_places_and_travels_light(read):
    table = read("id,Hs,note\n" + "".join(f"c{row},{'?' if row % 2 else 1},n{row}\n" for row in range(5000)))
    packed = pickle.dumps(table.take([4999, 0, 4999]).with_column("D", 0.3))
    part = pickle.loads(packed)
    assert len(packed) < 3000
    assert (part.ids, part.extra["note"]) == (["c4999", "c0", "c4999"], ["n4999", "n0", "n4999"])
    assert list(part.columns["Hs"].problems) == [0, 2]
    assert part.columns["Hs"].problems[2].message.startswith("cases.csv, row 5001, column 'Hs'")
    assert part.columns["D"].values.tolist() == [0.3] * 3


def test_a_small_csv_needs_only_numpy(tmp_path):
    (tmp_path / "c.csv").write_text("id;h [m+NAP]\na;1,5\n")
    script = (
        "import sys; from dijkregels.tables.reading.reader import ColumnSpec, read_cases\n"
        "assert read_cases('c.csv', [ColumnSpec('h', unit='m')]).size == 1\n"
        "print(*{'pint', 'python_calamine', 'xlsxwriter', 'ruamel', 'pydantic', 'scipy'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert done.stdout.strip() == ""


def test_measurements():
    files = CaseFiles("m.csv", {"m.csv": b"Kernen 2024\nnr;f [MPa];E\n1;6,3;9000\n2;-;8000\n3;;7000\n4;5;x\n"})
    found = read_measurements(files, "f [kPa]")
    assert (found.values.tolist(), found.unit) == ([6300, 5000], "kPa")
    assert found.warnings == ["m.csv, row 4, column 'f [MPa]': '-' stands for no value. It is left out."]
    with pytest.raises(CaseError, match="row 6, column 'E': 'x' is not a number"):
        read_measurements(files, "E")
    with pytest.raises(CaseError, match=r"2 columns hold numbers.*--column"):
        read_measurements(files)
    with pytest.raises(CaseError, match="sigma"):
        read_measurements(files, "sigma")
    assert read_measurements([1, 2.5]).values.tolist() == [1, 2.5]
    assert read_measurements(CaseFiles("m.csv", {"m.csv": b"id,f\n1,2.5\n"})).values.tolist() == [2.5]


def test_measurements_under_an_odd_header():
    assert read_measurements(CaseFiles("m.csv", {"m.csv": b"nr;#f [MP,]\n1;2,4"})).values.tolist() == [2.4]
    with pytest.raises(CaseError, match="--column"):
        read_measurements(CaseFiles("m.csv", {"m.csv": b"Kernen, Texel, mei\nnr;f\n1;6,3"}))
