"""A pass covers the whole case, at the age asked for, or says what it covers."""

import pytest

import dijkregels

TWO = """
    inputs:
      R: {distribution: normal, mean: 5, sd: 1}
      S: {distribution: normal, mean: 5, sd: 1}
    rules:
      target: {formula: 0.001 if year < 20 else 0.00001}
    scope:
      - {id: young, require: year <= 60}
    limit_states:
      Z1: {formula: R - 0.02 * year}
      Z2: {formula: S - 0.02 * year}
    verdict:
      cases: [{id: ok, when: Z1.pf + Z2.pf <= target, then: pass}, {id: weak, then: fail}]
"""
EACH = """
    inputs:
      R: {distribution: normal, mean: 5, sd: 1}
    limit_states:
      soil:
        formula: R
        verdict: &verdict {cases: [{id: ok, when: beta >= 3, then: pass}, {id: weak, then: fail}]}
      wall: {formula: R - 0.05 * year, verdict: *verdict}
    segment:
      sums: {P: {formula: soil.pf}}
      verdict: {cases: [{id: ok, when: P <= 0.001, then: pass}, {id: weak, then: fail}]}
"""
SEGMENT = """
    inputs: {L: {default: 1}, surveyed: {default: 0}}
    verdict: {cases: [{id: ok, then: pass}]}
    warnings: [{id: short, when: total < 2, message: It is short.}]
    segment:
      by: part
      sums: {total: {formula: L}}
      verdict:
        cases: [{id: ok, when: 'CONDITION', then: pass}, {id: weak, then: fail}]
"""


def run(rule_file, body, **options):
    return dijkregels.load(rule_file(body)).reliability(method="form", **options)


@pytest.mark.parametrize(
    ("options", "verdict"),
    [
        ({"year": 19}, "pass"),
        ({"year": 50}, "fail"),  # 2 * Phi(-4) = 6.3e-5
        ({"years": 50}, "fail"),
        ({"years": 19}, "pass"),
        ({"year": 70}, "further_assessment"),
    ],
)
def test_a_verdict_on_several_limit_states_knows_the_year(rule_file, options, verdict):
    assert run(rule_file, TWO, **options).verdicts == [verdict]


def test_the_worst_year_of_a_verdict_need_not_be_that_of_the_highest_pf(rule_file):
    strict_early = TWO.replace("0.001 if year < 20 else 0.00001", "1e-9 if year == 2 else 0.1")
    result = run(rule_file, strict_early, years=5)
    assert result.verdicts == ["fail"] and "worst year, 2." in result.messages[0][0]


def test_a_segment_is_judged_in_every_year(rule_file):
    result = run(rule_file, EACH.replace("P <= 0.001", "P <= 0.001 and year != 2"), years=3)
    assert (result.segments[0].verdict, result.segments[0].messages) == ("fail", ["This is year 2."])


def test_some_of_the_limit_states_give_no_pass_for_the_case_or_its_segment(rule_file):
    result = run(rule_file, EACH, year=76, limit_state="soil")
    assert result["soil"].verdicts == ["pass"] and run(rule_file, EACH, year=76).verdicts == ["fail"]
    assert result.verdicts == ["further_assessment"] and "also needs wall" in result.messages[0][0]
    assert result.segments[0].verdict == "further_assessment"


def test_the_age_stands_beside_the_verdict(rule_file):
    assert "a new structure, in year 1" in run(rule_file, EACH).messages[0][0]
    assert "year 3 only" in run(rule_file, EACH, year=3).messages[0][0]
    assessed = "inputs: {t: {}}\nverdict: {cases: [{id: ok, when: t > 0.1 * year, then: pass}, {id: thin, then: fail}]}"
    assert "in year 1" in dijkregels.load(rule_file(assessed)).assess({"t": [1]}).messages[0][0]


def test_a_limit_state_that_no_verdict_reads_is_named(rule_file):
    assert "No verdict reads wall" in run(rule_file, EACH.replace(", verdict: *verdict", "")).messages[0][0]


def segments(rule_file, condition, cases):
    return dijkregels.load(rule_file(SEGMENT.replace("CONDITION", condition))).assess(cases)


def test_letter_case_spaces_and_dashes_do_not_split_a_segment(rule_file):
    cases = {"Part": ["texel", "Texel", "5 -1", "5–1", "5-1", 1234567891, 1234567892]}
    found = {
        each.id: (each.values["total"], len(each.messages)) for each in segments(rule_file, "total < 9", cases).segments
    }
    assert found == {"Texel": (2, 1), "5-1": (3, 1), "1234567891": (1, 1), "1234567892": (1, 1)}


@pytest.mark.parametrize("condition", ["total > 0 and given(surveyed)", "given(surveyed)", "surveyed > 0"])
@pytest.mark.parametrize("surveyed", [[1, None], [None, 1]])
def test_a_segment_reads_nothing_from_its_first_row(rule_file, condition, surveyed):
    result = segments(rule_file, condition, {"surveyed": surveyed})
    assert "differs between the segment's cases" in result.segments[0].messages[0]
    assert result.segments[0].verdict == "undetermined" and "no column 'part'" in result.warnings[0]


def test_a_segment_does_not_pass_while_a_limit_state_that_it_does_not_sum_is_undetermined(rule_file):
    body = EACH.replace("0.05 * year", "wear").replace("inputs:", "inputs:\n      wear: {}")
    result = dijkregels.load(rule_file(body)).reliability({"id": ["a", "b"], "wear": [0, None]}, method="form")
    assert result.segments[0].verdict == "undetermined" and "no verdict on b" in result.segments[0].messages[0]


def test_a_segment_may_read_the_year_though_its_cases_are_worst_in_different_ones(rule_file):
    body = EACH.replace("0.05 * year", "wear * year").replace("inputs:", "inputs:\n      wear: {}")
    body = body.replace("formula: R\n", "formula: R - wear * year\n").replace("P <= 0.001", "P * year <= 0.001")
    result = dijkregels.load(rule_file(body)).reliability({"wear": [0.1, -0.1]}, method="form", years=3)
    assert result.segments[0].verdict == "pass"  # 3 * (Phi(-4.7) + Phi(-5.3)) = 4e-6


def test_a_warning_of_any_year_is_given(rule_file):
    more = "    warnings: [{id: w, when: year == 2, message: Look.}]\n"
    more += "    scope: [{id: set, require: year > 1, in_reliability: warns}]\n"
    assert run(rule_file, EACH + more, years=3).messages[0] == ["In year 1: outside scope.set.", "In year 2: Look."]


def test_an_assessed_segment_says_that_it_is_new(rule_file):
    assert "in year 1" in segments(rule_file, "total * year < 9", {"part": ["a"] * 2}).segments[0].messages[0]


def test_a_used_input_called_year_says_that_it_does_not_follow_the_run(rule_file):
    rule_file("inputs: {year: {default: 1}}", "aged")
    body = EACH.replace("0.05 * year", "0.05 * a.year") + "    uses: {a: aged@1}\n"
    assert "a.year is an input" in run(rule_file, body, year=70).messages[0][0]
