import hashlib
import io
import json
import re
import shutil
import struct
import zipfile
from fractions import Fraction

import numpy as np
import pytest

import dijkregels
from dijkregels.api.auditing import replay, verify
from dijkregels.files import shipped
from dijkregels.records import archive
from tests.records.tampering import alter, members, repack, rewrite

RULES = """
    inputs:
      D: {unit: m}
      load: {unit: m, default: 0.3}
    parameters:
      factor: {value: 1.1}
    rules:
      needed: {formula: factor * load}
    verdict:
      cases:
        - {id: thick, when: D >= needed, then: pass}
        - {id: thin, then: fail}
"""
UNCERTAIN = """
    inputs:
      R: {distribution: normal, mean: 5, sd: 1}
      S: {distribution: normal, mean: 2, sd: 1}
    limit_states:
      Z: {formula: R - S}
"""


@pytest.fixture
def record(tmp_path, rule_file):
    """A record of case a, which passes, and b, which fails. The files that it was made from are gone."""
    rules, cases, path = rule_file(RULES), tmp_path / "sections.csv", tmp_path / "run.zip"
    cases.write_text("id,D\na,0.35\nb,0.32\n")
    dijkregels.record(dijkregels.load(rules).assess(cases), path)
    shutil.rmtree(rules.parent)
    cases.unlink()
    return path


def found(path):
    return [(finding.kind, finding.member or finding.case, finding.name) for finding in verify(path).findings]


def test_a_record_verifies_and_explains_by_itself(record):
    outcome = verify(record)
    assert outcome.ok
    assert outcome.to_json()["record"]["sha256"] == hashlib.sha256(record.read_bytes()).hexdigest()
    assert str(replay(record).explain("b")).startswith("b: fail, decided by verdict.thin")


def test_imports_and_storm_files_travel_with_the_record(tmp_path, rule_file):
    base = rule_file(RULES.replace("inputs:", "inputs:\n      storm: {type: table, columns: {h: {unit: m}}}"), "base")
    own = rule_file("extends: base@1\nparameters: {factor: {value: 1.2}}")
    (tmp_path / "stormen").mkdir()
    (tmp_path / "stormen" / "CON één.csv").write_text("h\n1\n2\n")
    (tmp_path / "a..b c.csv").write_text("id,D,storm\na,0.35,stormen/CON één.csv\n", encoding="utf-8")
    dijkregels.record(dijkregels.load(own).assess(tmp_path / "a..b c.csv"), tmp_path / "run.zip")
    for folder in (base.parent, own.parent, tmp_path / "stormen"):
        shutil.rmtree(folder)
    result = replay(tmp_path / "run.zip")
    assert result.verdicts == ["fail"]
    assert list(result["storm"][0]["h"]) == [1, 2]
    for name in members(tmp_path / "run.zip"):
        assert re.fullmatch(r"((rules|cases)/\d+-)?[\w-]+(\.[\w-]+)*", name, re.ASCII)


@pytest.mark.parametrize("load", [np.float64(0.25), np.float32(0.25), Fraction(1, 4), "0,25"])
def test_cases_and_settings_from_python_are_recorded(tmp_path, rule_file, load):
    result = dijkregels.load(rule_file(RULES)).assess({"D": np.array([0.28, 0.27, np.nan])}, set={"load": load})
    dijkregels.record(result, tmp_path / "run.zip")
    assert replay(tmp_path / "run.zip").verdicts == ["pass", "fail", "undetermined"]


def test_a_sampled_reliability_replays_with_its_seed(tmp_path, rule_file):
    path = tmp_path / "run.zip"
    dijkregels.record(dijkregels.load(rule_file(UNCERTAIN)).reliability(method="monte-carlo", seed=7), path)
    assert verify(path).ok
    rewrite(path, "manifest.json", lambda manifest: manifest["options"].update(seed=8))
    assert ("value", "1", "Z.pf") in found(path)


def test_a_design_replays(tmp_path, rule_file):
    result = dijkregels.load(rule_file(RULES)).design({"load": [0.3]}, solve="D", between=(0.1, 1))
    dijkregels.record(result, tmp_path / "run.zip")
    assert verify(tmp_path / "run.zip").ok


def test_an_altered_case_is_named_with_its_consequences(record):
    member = alter(record, "sections.csv", b"0.32", b"0.34")
    assert found(record) == [
        ("altered", member, None),
        ("verdict", "b", "verdict"),
        ("decided_by", "b", "decided_by"),
        ("value", "b", "D"),
    ]
    assert str(verify(record).findings[1]) == "Case b: verdict was recorded as fail, and is now pass."


def test_an_altered_rule_is_named_and_changes_the_hash_of_its_meaning(record):
    member = alter(record, ".yaml", b"value: 1.1", b"value: 1.0")
    assert found(record)[:3] == [("altered", member, None), ("rule", None, "rule.sha256"), ("verdict", "b", "verdict")]


@pytest.mark.parametrize(
    ("ending", "old", "new"),
    [
        ("results.json", b'"fail"', b'"pass"'),
        ("results.json", b"{", b"["),
        ("manifest.json", b'"written": "2', b'"written": "1'),
        (".yaml", b"inputs:", b"# A comment\ninputs:"),
        (".yaml", b"inputs:", b"inputs: ["),
    ],
)
def test_any_altered_member_is_named_and_is_not_explained(record, ending, old, new):
    member = alter(record, ending, old, new)
    assert found(record)[0] == ("altered", member, None)
    with pytest.raises(dijkregels.DijkregelsError, match="would not show what was recorded"):
        replay(record, "a")


@pytest.mark.parametrize("member", ["results.json", "manifest.sha256", "cases/1-sections.csv"])
def test_a_removed_member_is_named(record, member):
    repack(record, {name: data for name, data in members(record).items() if name != member})
    assert found(record)[0] == ("removed", member, None)


def test_an_added_member_is_named_and_not_unpacked(record, tmp_path, monkeypatch):
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    repack(record, members(record) | {"../extra.txt": b"x", "cases/": b""})
    assert found(record) == [("added", "../extra.txt", None)]
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["run.zip", "work"]


def test_a_member_whose_hash_was_struck_out_counts_as_altered(record):
    rewrite(record, "manifest.json", lambda manifest: manifest["sha256"].pop("results.json"))
    assert found(record) == [("altered", "results.json", None)]


def test_last_digits_added_fields_and_reworded_messages_are_no_findings(record):
    def older(results):
        results["cases"][0]["values"]["needed"] *= 1 + 1e-13
        results["cases"][0]["messages"] = ["Said otherwise."]
        del results["segments"], results["cases"][1]["messages"]

    rewrite(record, "results.json", older)
    outcome = verify(record)
    assert outcome.ok
    assert any("Said otherwise." in warning for warning in outcome.warnings)


@pytest.mark.parametrize(
    ("change", "finding"),
    [
        (lambda cases: cases[1]["values"].update(needed=0.330001), ("value", "b", "needed")),
        (lambda cases: cases[1].update(verdict="pass"), ("verdict", "b", "verdict")),
        (lambda cases: cases[1].pop("verdict"), ("verdict", "b", "verdict")),
        (lambda cases: cases.pop(), ("case", "b", None)),
    ],
)
def test_a_replay_that_differs_is_found_although_all_hashes_hold(record, change, finding):
    rewrite(record, "results.json", lambda results: change(results["cases"]))
    assert verify(record).intact
    assert found(record) == [finding]
    result, said = replay(record), str(verify(record).findings[0])
    assert result.verdicts == ["pass", "fail"]
    assert said in result.warnings[-1] and said in str(result.explain("b")) and "record" not in str(result.explain("a"))


@pytest.mark.parametrize("options", [{"jobs": 2}, {"unheard_of": 1}])
def test_options_that_no_record_holds_are_not_followed(record, options):
    rewrite(record, "manifest.json", lambda manifest: manifest.update(command="reliability", options=options))
    assert found(record) == [("replay", None, None)]


def test_a_rule_that_poses_as_the_librarys_is_pointed_out(tmp_path):
    text = (shipped("rules") / "block-revetment" / "2017.yaml").read_text(encoding="utf-8")
    for name, content in (("same", text), ("other", text.replace("[small, 1.1", "[small, 1.05"))):
        (tmp_path / f"{name}.yaml").write_text(content, encoding="utf-8")
        result = dijkregels.load(tmp_path / f"{name}.yaml").assess(shipped("examples") / "blocks.csv")
        dijkregels.record(result, tmp_path / f"{name}.zip")
    assert not [warning for warning in verify(tmp_path / "same.zip").warnings if "library" in warning]
    assert "differs in meaning from the library's block-revetment@2017" in verify(tmp_path / "other.zip").warnings[-1]


def cut_short(path):
    path.write_bytes(path.read_bytes()[:-40])


def flip_a_byte(path):
    repack(path, members(path), zipfile.ZIP_STORED)
    path.write_bytes(path.read_bytes().replace(b"b,0.32", b"b,0.34"))


def understate_a_size(path):
    repack(path, {"manifest.json": b" " * 5_000_000})
    path.write_bytes(path.read_bytes().replace(struct.pack("<I", 5_000_000), struct.pack("<I", 100)))


def double_a_member(path):
    with zipfile.ZipFile(path, "a") as packed, pytest.warns(UserWarning, match="Duplicate"):
        packed.writestr("results.json", b"{}")


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (cut_short, "not a whole .zip file"),
        (flip_a_byte, "sections.csv cannot be unpacked"),
        (understate_a_size, "manifest.json cannot be unpacked"),
        (double_a_member, "the same name"),
        (lambda path: repack(path, {"letter.txt": b"Dear"}), "no manifest.json"),
        (lambda path: repack(path, {"manifest.json": b"[" * 100_000}), "not JSON"),
        (lambda path: repack(path, members(path), zipfile.ZIP_BZIP2), "unusual compression"),
        (lambda path: repack(path, members(path) | {"results.json": bytes(30_000_000)}), "200 times its own size"),
        (lambda path: rewrite(path, "manifest.json", lambda manifest: manifest.update(format=2)), "Install a newer"),
        (lambda path: rewrite(path, "manifest.json", lambda manifest: manifest.update(rules=1)), "no valid rules"),
    ],
)
def test_a_damaged_record_is_refused(record, damage, cause):
    damage(record)
    with pytest.raises(dijkregels.DijkregelsError, match=f"run.zip: .*{cause}"):
        verify(record)


@pytest.mark.parametrize("limit", ["MEMBERS", "UNPACKED_BYTES", "RECORD_BYTES"])
def test_a_limit_holds_for_reading_and_for_writing(record, tmp_path, monkeypatch, limit):
    result = replay(record)
    monkeypatch.setattr(archive, limit, 4)
    with pytest.raises(dijkregels.DijkregelsError, match="more than the limit"):
        verify(record)
    with pytest.raises(dijkregels.DijkregelsError, match="Split the cases"):
        dijkregels.record(result, tmp_path / "again.zip")
    assert not (tmp_path / "again.zip").exists()


def test_content_that_packs_too_well_still_gives_a_readable_record():
    data = archive.pack({"results.json": bytes(21_000_000)})
    assert archive.Archive(data, "run.zip").read("results.json") == zipfile.ZipFile(io.BytesIO(data)).read(
        "results.json"
    )


def test_the_command_exits_with_0_1_or_2(record, cli):
    done = cli("verify", "run.zip")
    assert done.returncode == 0
    assert hashlib.sha256(record.read_bytes()).hexdigest() in done.stdout
    alter(record, "sections.csv", b"0.32", b"0.34")
    done = cli("verify", "run.zip", "--json")
    assert done.returncode == 1
    assert json.loads(done.stdout)["findings"][1]["now"] == "pass"
    cut_short(record)
    done = cli("verify", "run.zip")
    assert (done.returncode, done.stdout) == (2, "")
