"""A frozen version is mended by a new one that says so."""

import json
from datetime import date, timedelta

import pytest

import dijkregels
from tests.records.tampering import rewrite

BODY = """
    sources: {s: {title: A report}}
    inputs: {D: {}}
    parameters:
      factor: {value: 1.1, source: s 1}
    verdict:
      source: s 2
      cases: [{id: thick, when: D >= factor, then: pass}, {id: thin, then: fail}]
"""
CASES = {"id": ["a", "b"], "D": [1.15, 2]}
NOTICE = "has been corrected by norm@2017.1: The factor was misprinted."


@pytest.fixture
def folder(tmp_path, rule_file):
    """norm@2017 with its correction, and the later norm@2020."""
    for version in ("2017", "2020"):
        dijkregels.publish(rule_file(BODY, "norm", version), valid_from=f"{version}-01-01", rules_dir=tmp_path)
    dijkregels.record(dijkregels.load("norm@2017", rules_dir=tmp_path).assess(CASES), tmp_path / "run.zip")
    correct(tmp_path, "2017", "2017.1", "The factor was misprinted.")
    return tmp_path


def correct(folder, old, new, because):
    path = dijkregels.new(f"norm@{old}", new, corrects=because, rules_dir=folder).path
    path.write_text(path.read_text().replace("value: 1.1", "value: 1.2"))
    dijkregels.publish(path, rules_dir=folder)


def load(folder, name, **options):
    return dijkregels.load(name, rules_dir=folder, **options)


def errors(path, folder):
    return [f.message for f in dijkregels.check(path, rules_dir=folder).findings if f.severity == "error"]


def test_a_correction_takes_over_the_dates_and_no_others(folder):
    assert [load(folder, "norm", on=day).version for day in ("2018-01-01", "2021-01-01")] == ["2017.1", "2020"]
    assert load(folder, "norm").version == "2020"
    assert load(folder, "norm@2017.1", on="2018-01-01").describe()["valid_from"] == "2017-01-01"
    with pytest.raises(dijkregels.RuleError, match="not valid on"):
        load(folder, "norm@2017.1", on="2021-01-01")
    correct(folder, "2020", "2020.1", "So was this one.")
    correct(folder, "2020.1", "again", "And its correction.")
    assert load(folder, "norm").version == "again"
    assert len(load(folder, "norm@2020").assess(CASES).warnings) == 2
    assert dijkregels.check(folder).ok


def test_the_old_version_keeps_its_verdicts_and_says_that_it_is_corrected(folder):
    result = load(folder, "norm@2017").assess(CASES)
    assert result.verdicts == ["pass", "pass"] and result.warnings == [f"norm@2017 {NOTICE}"]
    dijkregels.write(result, folder / "report.html")
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert page.index(NOTICE) < page.index('id="results"')
    assert load(folder, "norm@2017.1").assess(CASES).warnings == []
    assert any(NOTICE in warning for warning in dijkregels.verify(folder / "run.zip", rules_dir=folder).warnings)


@pytest.mark.parametrize("body", ["extends: norm@2017", "uses: {n: norm@2017}\noutputs: [n.factor]"])
def test_the_notice_comes_through_an_import(folder, rule_file, body):
    assert (
        load(folder, rule_file(body, "mine")).assess(CASES).warnings[0] == f"mine@1 rests on norm@2017, which {NOTICE}"
    )


def test_an_import_that_was_replaced_gives_no_notice(folder, rule_file):
    rule_file("uses: {n: norm@2017}\noutputs: [n.factor]", "base")
    assert load(folder, rule_file("extends: base@1\nuses: {n: norm@2017.1}", "mine")).assess().warnings == []


def test_a_correction_may_extend_what_it_corrects_and_so_may_its_copy(folder, rule_file):
    path = rule_file("extends: norm@2020\ncorrects: {version: '2020', because: Why.}", "norm", "2020.1")
    assert load(folder, "norm").version == "2020"  # a draft corrects nothing yet
    dijkregels.publish(path, rules_dir=folder)
    assert load(folder, "norm").assess(CASES).warnings == []
    copy = load(folder, dijkregels.new("norm", "2030", rules_dir=folder).path)
    assert copy.describe()["corrects"] is None and copy.assess(CASES).warnings == []


def test_the_seal_holds_what_is_corrected(folder):
    path = folder / "norm" / "2017.1.yaml"
    path.write_text(path.read_text().replace('version: "2017"', 'version: "2020"'))
    with pytest.raises(dijkregels.RuleError, match="frozen"):
        load(folder, "norm")


@pytest.mark.parametrize(
    ("head", "cause"),
    [
        ("corrects: {version: '1999', because: Why.}", "no published version '1999'"),
        ("corrects: {version: x, because: Why.}", "cannot correct itself"),
        ("corrects: {version: '2017', because: Why.}", "corrected by norm@2017.1 already"),
        ("corrects: {version: '2020', because: Why.}\n    valid_from: 2022-01-01", "takes over the dates"),
        ("corrects: {version: '2020', because: ''}\n    status: published", "what was wrong"),
    ],
)
def test_a_correction_that_cannot_be_is_an_error(folder, rule_file, head, cause):
    [message] = errors(rule_file(f"    {head}{BODY}", "norm", "x"), folder)
    assert cause in message


def test_a_bare_id_warns_of_a_version_that_is_not_valid_yet(folder, rule_file):
    day = date.today() + timedelta(days=2)
    dijkregels.publish(rule_file(BODY, "norm", "next"), valid_from=day, rules_dir=folder)
    [warning] = load(folder, "norm").assess(CASES).warnings
    assert f"not valid until {day}" in warning and "valid today is norm@2020" in warning
    assert load(folder, "norm@next").assess(CASES).warnings == load(folder, "norm", on=day).assess(CASES).warnings == []


def test_diff_on_a_record_finds_the_archived_verdicts_that_turn(folder, cli):
    done = cli("diff", "norm@2017", "norm@2017.1", "run.zip", "--rules-dir", ".", "--json")
    because = ["parameter factor: 1.1 -> 1.2"]
    assert json.loads(done.stdout)["cases"] == [{"id": "a", "old": "pass", "new": "fail", "because": because}]
    assert cli("diff", "norm@2017", "norm@2017.1", "run.zip", "--rules-dir", ".", "--set", "D=1").returncode == 2


def test_diff_on_a_record_starts_from_what_was_archived(folder):
    rewrite(folder / "run.zip", "results.json", lambda results: results["cases"][1].update(verdict="fail"))
    [case] = dijkregels.diff("norm@2017", "norm@2017", folder / "run.zip", rules_dir=folder).cases
    assert (case.id, case.old, case.new) == ("b", "fail", "pass")
    assert (
        "are not its own" in dijkregels.diff("norm@2020", "norm@2017", folder / "run.zip", rules_dir=folder).warnings[0]
    )


def test_new_starts_a_correction_from_the_command_line(folder, cli):
    assert cli("new", "norm@2020", "--version", "2020.1", "--corrects", "A: slip.", "--rules-dir", ".").returncode == 0
    assert load(folder, "norm@2020.1").describe()["corrects"] == {"version": "2020", "because": "A: slip."}
    assert "needs no correction" in cli("new", "norm@2020.1", "--version", "x", "--corrects", "--rules-dir", ".").stderr


@pytest.mark.parametrize(
    ("old", "new", "notice"),
    [
        ("status: published", "status: withdrawn", "since withdrawn: The factor"),
        ("verdict:", "verdict: [", "cannot be read"),
    ],
)
def test_a_correction_that_is_withdrawn_or_damaged_does_not_clear_the_old_version(folder, old, new, notice):
    path = folder / "norm" / "2017.1.yaml"
    path.write_text(path.read_text().replace(old, new))
    [warning] = load(folder, "norm@2017").assess(CASES).warnings
    assert notice in warning


def test_a_copy_of_a_corrected_version_says_so(folder):
    assert NOTICE in dijkregels.new("norm@2017", "2030", rules_dir=folder).warnings[0]
    assert dijkregels.new("norm@2017.1", "2031", rules_dir=folder).warnings == ()


def test_an_explanation_has_the_notice_as_data(folder):
    assert load(folder, "norm@2017").assess(CASES).explain("a").to_json()["warnings"] == [f"norm@2017 {NOTICE}"]


def test_a_record_keeps_the_notice_away_from_its_library(folder):
    dijkregels.record(load(folder, "norm@2017").assess(CASES), folder / "later.zip")
    for library in (None, folder):
        [warning] = dijkregels.replay(folder / "later.zip", rules_dir=library).warnings
        assert NOTICE in warning
