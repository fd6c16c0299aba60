"""Files that once gave a wrong pass or lost a column without a word."""

import csv

import pytest

import dijkregels

RULES = """
inputs:
  D: {unit: m}
  S: {distribution: normal, mean: 300, cov: 0.1}
  extra: {unit: kN, default: 0}
rules: {factor: {formula: 1.1}}
outputs: [factor]
verdict: {cases: [{id: ok, when: D > 1 and S < 400 and extra * factor < 9, then: pass}, {id: not_ok, then: fail}]}
"""


@pytest.fixture
def assess(rule_file, tmp_path):
    def run(text, name="cases.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return dijkregels.load(rule_file(RULES)).assess(tmp_path / name)

    return run


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('id;polder;D\na;north;2\nb;";0,2\nc;";2\n', "row 3: a quote"),
        ("id;D\nname;thickness\n;dm\na;2\n", "row 3, column 'D': 'dm' names another unit"),
        ("id;D\na;2\nid;D [cm]\nb;2\n", "names another unit"),
        ("id;D;S (cov)\na;2;0,2\n", "'cov' is no unit"),
        ("id;D;extra [mN]\na;2;1\n", "unknown unit 'mN'"),
        ('"id,D,S"\n"a,2,300"\n', "Text to Columns"),
    ],
)
def test_what_would_be_misread_is_refused(assess, text, message):
    with pytest.raises(dijkregels.CaseError, match=message):
        assess(text)


def test_a_remark_of_several_lines_is_one_cell(assess):
    assert assess('id;remark;D\na;"first; line\nsecond";2\n').verdicts == ["pass"]


def test_a_row_of_units_above_the_header_counts(assess):
    assert assess(";dm\nid;D\na;2\n")["D"].tolist() == [0.2]


def test_a_column_that_names_an_input_with_a_default_gets_a_warning(assess):
    assert "Did you mean 'extra'?" in assess("id;D;Extra belasting [kN]\na;2;50\n").warnings[0]


def test_a_column_named_after_a_rule_is_said_to_be_unused_and_is_kept(assess, tmp_path):
    result = assess("id;D;factor\na;2;1,5\n")
    dijkregels.write(result, tmp_path / "out.csv")
    (row,) = csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines())
    assert "'factor' is not used" in result.warnings[0]
    assert (row["factor"], row["factor as given"]) == ("1.1", "1,5")


def test_a_result_in_json_is_not_taken_for_cases(assess, tmp_path):
    dijkregels.write(assess("id;D;extra\na;2;#N/A\n"), tmp_path / "out.json")
    with pytest.raises(dijkregels.CaseError, match="this is a result"):
        assess((tmp_path / "out.json").read_text(encoding="utf-8"), "again.json")
