import json
from datetime import date

import pytest

import dijkregels
from dijkregels.api.reviewing import check, new, publish
from dijkregels.errors import DijkregelsError, RuleError
from dijkregels.files import shipped
from dijkregels.review.editing import publishing

BODY = """\
sources: {norm: {title: A norm}}
inputs: {x: {label: Thickness}}
parameters:
  least: {value: 0.30, source: norm 1}  # agreed
verdict:
  source: norm 2
  cases: [{id: ok, when: x >= least, then: pass}, {id: thin, then: fail}]
examples: [{given: {x: 1}, expect: {verdict: pass}}]
"""


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def replace(path, old, text):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), text.encode()))


def test_a_draft_of_a_shipped_version_goes_to_rules_and_keeps_its_comments(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = new("block-revetment@2011", "2027").path
    assert path.resolve() == tmp_path / "rules" / "block-revetment" / "2027.yaml"
    assert "# The year of the instrument" in path.read_text()
    program = dijkregels.load("block-revetment@2027", rules_dir="rules").program
    assert (program.status, program.valid_from) == ("draft", None)


def test_a_draft_of_ones_own_file_stays_with_it_unless_a_folder_is_given(rule_file, tmp_path):
    path = rule_file(BODY)
    assert new(path, "1.10").path == tmp_path / "trial" / "1.10.yaml"
    assert new(path, "2", rules_dir=tmp_path / "a" / "b").path == tmp_path / "a" / "b" / "trial" / "2.yaml"


@pytest.mark.parametrize("version", ["2011", "2017", "taken", "TAKEN", "other", "../up", ""])
def test_new_never_writes_over_a_version_or_a_file(tmp_path, version):
    new("block-revetment@2017", "taken", rules_dir=tmp_path)
    (tmp_path / "block-revetment" / "other.yaml").write_text("notes")
    before = snapshot(tmp_path)
    with pytest.raises(RuleError, match=r"exists already|cannot be a version"):
        new("block-revetment@2017", version, rules_dir=tmp_path)
    assert snapshot(tmp_path) == before


def test_new_never_writes_inside_the_installed_package(tmp_path, monkeypatch):
    monkeypatch.setattr("dijkregels.review.editing.drafting._INSTALLED", tmp_path)
    with pytest.raises(RuleError, match="installed program"):
        new("block-revetment@2017", "2", rules_dir=tmp_path / "data" / "rules")
    assert not list(tmp_path.iterdir())


def test_publishing_changes_the_head_only(rule_file):
    path = rule_file(BODY)
    path.write_bytes(before := b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    done = publish(path, valid_from="2027-01-01")
    assert path.read_bytes() == before.replace(b"sources:", b"status: published\r\nvalid_from: 2027-01-01\r\nsources:")
    rules = dijkregels.load("trial", on=date(2027, 1, 1), rules_dir=path.parents[1])
    assert done.changed and rules.sha256 == done.sha256 and done.sha256 in done.seal.read_text()
    assert check(path).findings == [] and not publish(path).changed


@pytest.mark.parametrize(
    ("old", "text", "allowed"),
    [
        ("# agreed", "# agreed in 2027", True),
        ("label: Thickness", "label: Dikte, aliases: [dikte]", True),
        ("given: {x: 1}", "given: {x: 2}", True),
        ("0.30", "0.3", True),
        ("0.30", "0.31", False),
        ("x >= least", "x > least", False),
        ("label: Thickness", "min: 0", False),
    ],
)
def test_a_frozen_version_keeps_its_meaning(rule_file, old, text, allowed):
    path = rule_file(BODY)
    publish(path)
    replace(path, old, text)
    found = check(path).findings
    assert [(f.kind, f.severity, "new version" in f.message) for f in found] == [("frozen", "error", True)] * (
        not allowed
    )
    for refused in () if allowed else (dijkregels.load, publish):
        with pytest.raises(RuleError, match="new version"):
            refused(path)


@pytest.mark.parametrize("value", ["0.30", "0.31"])
def test_a_frozen_version_cannot_be_made_a_draft_again(rule_file, value):
    path = rule_file(BODY)
    publish(path)
    replace(path, "status: published", "status: draft")
    replace(path, "0.30", value)
    assert [(finding.kind, finding.severity) for finding in check(path).findings] == [("frozen", "error")]
    with pytest.raises(RuleError, match="stays as it is"):
        publish(path)


def test_a_published_file_without_a_seal_gets_one(rule_file):
    path = rule_file("status: published\n" + BODY)
    before = path.read_bytes()
    assert [(f.severity, "dijkregels publish" in f.message) for f in check(path).findings] == [("warning", True)]
    assert publish(path).seal.exists() and path.read_bytes() == before


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (BODY.replace(", source: norm 1", ""), r"1.yaml:7:3: error: 'least' has no source"),
        (BODY.replace("{id: thin,", "{id: thin, when: x <= least,"), "overlap"),
        (BODY.replace("given: {x: 1}", "given: {x: 0}"), "example"),
        ("status: withdrawn\n" + BODY, "withdrawn"),
        ("extends: base@1", "can still change"),
        ("inputs: {x: [", "not valid YAML"),
    ],
)
def test_a_refusal_writes_nothing(rule_file, tmp_path, body, message):
    rule_file("status: published\n" + BODY, name="base")
    path = rule_file(body)
    before = snapshot(tmp_path)
    with pytest.raises(RuleError, match=message):
        publish(path)
    assert snapshot(tmp_path) == before


def test_a_change_to_an_import_breaks_the_seal_of_its_user_too(rule_file):
    base, path = rule_file(BODY, name="base"), rule_file("extends: base@1")
    publish(base), publish(path)
    replace(base, "0.30", "0.2")
    base.with_suffix(".frozen").unlink()
    assert [(finding.file, finding.kind) for finding in check(path).findings] == [(str(path), "frozen")]


def test_another_meaning_is_not_published_under_a_name_that_is_taken(tmp_path):
    path = tmp_path / "copy.yaml"
    path.write_bytes((shipped("rules") / "block-revetment" / "2011.yaml").read_bytes())
    replace(path, "value: 1.0", "value: 0.99")
    with pytest.raises(RuleError, match="with another meaning"):
        publish(path)


def test_the_file_is_restored_when_the_seal_cannot_be_written(rule_file, tmp_path, monkeypatch):
    path, write = rule_file(BODY), publishing.write_atomic

    def full_disk(target, content):
        if target.suffix == ".frozen":
            raise DijkregelsError("the disk is full")
        write(target, content)

    monkeypatch.setattr(publishing, "write_atomic", full_disk)
    before = snapshot(tmp_path)
    with pytest.raises(DijkregelsError, match="disk is full"):
        publish(path)
    assert snapshot(tmp_path) == before


def test_a_json_file_goes_through_new_and_publish(tmp_path):
    (tmp_path / "j.json").write_text('{"format": 1, "id": "j", "version": 1, "rules": {"a": {"formula": "1"}}}')
    done = publish(new(tmp_path / "j.json", "2").path)
    assert json.loads((tmp_path / "j" / "2.json").read_text())["status"] == "published"
    assert dijkregels.load("j", rules_dir=tmp_path).sha256 == done.sha256
