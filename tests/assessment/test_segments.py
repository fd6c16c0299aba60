import pytest

import dijkregels

BODY = """
inputs: {length: {}, budget: {default: 100}, ok: {default: 1}}
scope: [{id: known, require: ok == 1}]
verdict: {cases: [{id: any, then: pass}]}
segment:
  by: dike
  sums: {total: {formula: length}}
  verdict: {cases: [{id: within, when: total <= budget, then: pass}, {id: over, then: fail}]}
"""


@pytest.mark.parametrize(
    ("last", "verdict"),
    [
        ({"length": 0.7}, "pass"),
        ({"length": 0.71}, "fail"),
        ({}, "undetermined"),
        ({"length": 0.7, "budget": 200}, "undetermined"),
        ({"length": 0.7, "ok": 0}, "further_assessment"),
    ],
)
def test_a_segment_passes_only_on_a_whole_sum_within_its_budget(rule_file, last, verdict):
    cases = [
        {"dike": "A", "length": 33.1},
        {"dike": "B", "length": 5},
        {"dike": "A", "length": 66.2},
        {"dike": "A", **last},
    ]
    result = dijkregels.load(rule_file(BODY)).assess(cases)
    assert [(segment.id, segment.cases, segment.verdict) for segment in result.segments] == [
        ("A", 3, verdict),
        ("B", 1, "pass"),
    ]
    assert result.explain("A").verdict == verdict


def test_a_case_that_names_no_segment_leaves_all_undetermined(rule_file):
    result = dijkregels.load(rule_file(BODY)).assess({"dike": ["A", None], "length": [99, 2]})
    assert [segment.verdict for segment in result.segments] == ["undetermined"]


def test_there_is_no_segment_when_no_case_gives_what_it_adds_up(rule_file):
    result = dijkregels.load(rule_file(BODY)).assess({"ok": [1, 1]})
    assert (result.segments, result.complete) == ([], True)
