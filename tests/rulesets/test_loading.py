import json
import sys
from typing import get_args

import pytest
from jsonschema import Draft202012Validator
from ruamel.yaml import YAML

import dijkregels
from dijkregels.files import shipped
from dijkregels.probability.distributions.marginal import FAMILIES
from dijkregels.rulesets.format.input_model import Family
from dijkregels.rulesets.format.model import RuleFile
from dijkregels.rulesets.format.schema import RULE_SCHEMA, schema_text

TEXT = """format: 1
id: trial
version: 1.10
title: Dijkvak één
inputs:
  no: {unit: m}
parameters:
  on: {value: 1e-3, unit: m}
verdict:
  cases:
    - {id: yes, when: no >= on, then: pass}
    - {id: off, then: fail}
"""


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_reads_as_meant_however_it_is_saved(tmp_path, encoding, newline):
    (tmp_path / "a.yaml").write_bytes(TEXT.replace("\n", newline).encode(encoding))
    rules = dijkregels.load(tmp_path / "a.yaml")
    assert (rules.version, rules.title) == ("1.10", "Dijkvak één")
    assert rules.assess({"no": [0.001, 0.0009]}).decided_by == ["verdict.yes", "verdict.off"]


def test_json_means_the_same_as_yaml(tmp_path):
    data = YAML(typ="safe").load(shipped("rules") / "block-revetment" / "2017.yaml")
    (tmp_path / "a.json").write_text(json.dumps(data, default=str, indent="\t"))
    assert dijkregels.load(tmp_path / "a.json").sha256 == dijkregels.load("block-revetment@2017").sha256


@pytest.mark.parametrize(
    ("old", "new", "same"),
    [
        ("{unit: m}", "{unit: m, label: Width, aliases: [b]}  # a remark", True),
        ("1e-3", "0.0010", True),
        ("id: trial", "id:\xa0trial", True),
        ("no >= on", "(no)≥on", True),
        ("1e-3", "1e-2", False),
        ("no >= on", "no > on", False),
        ("{unit: m}", "{unit: m, default: 1}", False),
    ],
)
def test_the_hash_follows_the_meaning_and_not_the_text(tmp_path, old, new, same):
    hashes = []
    for text in (TEXT, TEXT.replace(old, new, 1)):
        (tmp_path / "a.yaml").write_text(text, encoding="utf-8")
        hashes.append(dijkregels.load(tmp_path / "a.yaml").sha256)
    assert (hashes[0] == hashes[1]) == same


def test_the_schema_is_current_valid_and_described():
    text = (shipped("schemas") / RULE_SCHEMA).read_text(encoding="utf-8")
    assert text == schema_text(RuleFile), "run python -m dijkregels.rulesets.format.schema"
    schema = json.loads(text)
    Draft202012Validator.check_schema(schema)
    assert all(
        key["description"] for part in (schema, *schema["$defs"].values()) for key in part["properties"].values()
    )
    assert set(get_args(Family)) == set(FAMILIES)


@pytest.fixture
def versions(rule_file, tmp_path):
    rule_file("status: published\nvalid_from: 2000-01-01\nvalid_until: 2005-12-31", version="1.2")
    rule_file("status: published\nvalid_from: 2010-01-01", version="1.9")
    rule_file("status: published\nvalid_from: 2020-01-01", version="1.10")
    rule_file("status: withdrawn\nvalid_from: 2021-01-01", version="1.11")
    rule_file("valid_from: 2022-01-01", version="2")
    return lambda rules, **options: dijkregels.load(rules, rules_dir=tmp_path, **options)


@pytest.mark.parametrize(
    ("on", "version"), [(None, "1.10"), ("2005-12-31", "1.2"), ("2019-12-31", "1.9"), ("2030-01-01", "1.10")]
)
def test_a_bare_id_is_the_newest_published_version_or_the_one_valid_on_a_date(versions, on, version):
    assert versions("trial", on=on).version == version


@pytest.mark.parametrize(
    ("rules", "on", "message"),
    [
        ("trial", "2007-01-01", "no published version that is valid on 2007-01-01"),
        ("trial@1.10", "2007-01-01", "is not valid on"),
        ("trial@1.9", "2021-01-01", "is not valid on"),
        ("trial", "1-1-2007", "year-month-day"),
        ("trial@3", None, "Its versions are 1.2, 1.9, 1.10, 1.11, 2"),
        ("triall", None, "Did you mean 'trial'"),
        ("nowhere.yaml", None, "no such file"),
    ],
)
def test_a_version_that_is_not_there_is_refused(versions, rules, on, message):
    with pytest.raises(dijkregels.RuleError, match=message):
        versions(rules, on=on)


def test_a_broken_newer_version_is_not_passed_over(versions, rule_file):
    rule_file("status: published\ninputs: [", version="3")
    with pytest.raises(dijkregels.RuleError, match="may be the version meant"):
        versions("trial")


def test_a_withdrawn_version_warns(versions):
    assert "withdrawn" in versions("trial@1.11").assess().warnings[0]


def test_two_different_files_cannot_be_one_version(rule_file, tmp_path):
    rule_file("", name="block-revetment", version="2017")
    with pytest.raises(dijkregels.RuleError, match="both say that they are block-revetment@2017"):
        dijkregels.load("block-revetment@2017", rules_dir=tmp_path)


def test_extends_overrides_items_and_the_trace_names_each_file(rule_file):
    path = rule_file("extends: block-revetment@2017\nparameters: {Hs_high: {value: 3, unit: m}}")
    result = dijkregels.load(path).assess({"Hs": 2.5, "d_clay": 2, "B_dike": 60, "D": 0.3, "D_required": 0.3})
    files = {step.name: step.file for step in result.explain("1").steps}
    assert (result.verdicts, result["residual_strength"][0]) == (["pass"], "medium")
    assert (files["Hs_high"], files["gamma"]) == (str(path), "rules/block-revetment/2017.yaml")


SHARED = """
inputs: {a: {above: 0}, b: {}, c: {default: 5}, unread: {}}
rules: {total: {formula: a + b + c}}
scope: [{id: small, require: total < 100}]
"""
USER = """
uses: {shared: {rules: base@1, with: {a: 2 * x}}}
inputs: {x: {}, b: {}}
verdict: {cases: [{id: ok, when: shared.total > 0, then: pass}]}
"""


def test_uses_binds_shares_and_adds_inputs_and_brings_its_scope_and_domains(rule_file):
    rule_file(SHARED, name="base")
    rules = dijkregels.load(rule_file(USER))
    result = rules.assess({"x": [1, 1, 60, -1], "b": 10, "c": [None, 7, 0, 0]})
    assert result["shared.total"][:3].tolist() == [17, 19, 130]
    assert result.decided_by == ["verdict.ok", "verdict.ok", "scope.shared.small", None]
    assert [item["name"] for item in rules.describe()["inputs"]] == ["x", "b", "c"]


def test_the_plausible_range_of_a_used_input_holds_for_the_users_own(rule_file):
    body = "uses: {b: block-revetment@2017}\ninputs: {D: {unit: m}}\n"
    body += "verdict: {cases: [{id: ok, when: b.margin >= 0, then: pass}]}"
    result = dijkregels.load(rule_file(body)).assess({"Hs": 2.5, "D": [0.5, 35], "D_required": 0.4})
    assert result.verdicts == ["pass", "undetermined"]


@pytest.mark.parametrize(
    ("body", "finding"),
    [
        ("parameters: {Hs_hihg: {value: 1.8, unit: m}}", ("error", "unused")),
        ("inputs: {D: {unit: m, above: 0, aliases: [steendikte]}}", ("warning", "override")),
        ("parameters: {f: {value: 1}}\nrules: {margin: {formula: D - f * Hs * Hs}}", ("warning", "unit")),
    ],
)
def test_check_sees_an_override_that_does_not_do_what_it_seems_to(rule_file, body, finding):
    findings = dijkregels.check(rule_file(f"extends: block-revetment@2017\n{body}")).findings
    assert finding in [(each.severity, each.kind) for each in findings]


def test_a_change_in_an_import_reaches_a_cached_rule_set(rule_file):
    path, totals = rule_file(USER), []
    for default in (5, 6):
        rule_file(SHARED.replace("5", str(default)), name="base")
        totals.append(dijkregels.load(path).assess({"x": 1, "b": 0})["shared.total"][0])
    assert totals == [7, 8]


def test_a_damaged_cache_is_ignored(rule_file, tmp_path, monkeypatch):
    monkeypatch.setenv("DIJKREGELS_CACHE_DIR", str(tmp_path / "cache"))
    path = rule_file("parameters: {p: {value: 3}}")
    dijkregels.load(path)
    entries = list((tmp_path / "cache").iterdir())
    assert entries
    for entry in entries:
        entry.write_bytes(entry.read_bytes()[:-20])
    assert dijkregels.load(path).assess()["p"][0] == 3


@pytest.mark.skipif(sys.platform == "win32", reason="Windows keeps the folder private by its place")
def test_a_cache_that_others_can_write_is_not_used(rule_file, tmp_path, monkeypatch):
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache").chmod(0o777)
    monkeypatch.setenv("DIJKREGELS_CACHE_DIR", str(tmp_path / "cache"))
    dijkregels.load(rule_file(""))
    assert not list((tmp_path / "cache").iterdir())
