"""What users stored with a release must open whole in every later one. Add to `stored/`, and never change it."""

from pathlib import Path

import pytest

import dijkregels

STORED = Path(__file__).parent / "stored"


@pytest.mark.parametrize("record", sorted(STORED.glob("*/*.zip")), ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_stored_record_still_verifies(record):
    assert dijkregels.verify(record).findings == []


def test_a_stored_rule_file_keeps_its_seal_and_its_cases_their_verdicts():
    folder = STORED / "format-1"
    rules = dijkregels.load("board-blocks@1", rules_dir=folder / "rules")
    result = rules.assess(folder / "cases.csv")
    assert rules.sha256 in (folder / "rules" / "board-blocks" / "1.frozen").read_text(encoding="utf-8")
    assert dict(zip(result.ids, result.verdicts, strict=True)) == {
        "007": "pass",
        "5-2": "fail",
        "old": "further_assessment",
    }
    assert result["gamma"].tolist() == pytest.approx([1.0 * 1.05, 1.1, 0.9 * 1.1])


def test_a_stored_correction_is_still_chosen_and_still_turns_its_verdict():
    folder = STORED / "0.2.0"
    old, new = (dijkregels.load(name, rules_dir=folder / "rules") for name in ("board-wall@1", "board-wall"))
    assert new.version == "1.1"
    assert old.reliability(folder / "cases.csv", year=20).verdicts == ["pass", "pass"]
    assert new.reliability(folder / "cases.csv", year=20).verdicts == ["pass", "fail"]
