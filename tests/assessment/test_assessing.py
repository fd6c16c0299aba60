import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import dijkregels

BEAM = """
inputs:
  load: {unit: kN, above: 0}
  capacity: {unit: kN, above: 0, default: 2 * width * strength}
  width: {unit: m, min: 0}
  strength: {unit: kN/m}
  age: {default: 0}
rules:
  class:
    cases:
      - {id: heavy, when: load > 10 or age > 50}
      - {id: light, when: load < 5}
      - {id: usual}
  factor: {formula: 1.1 if class == 'heavy' else 1}
scope:
  - {id: not_huge, require: load <= 100}
warnings:
  - {id: computed, when: not given(capacity), message: The capacity is computed.}
verdict:
  cases:
    - {id: strong, when: capacity >= factor * load, then: pass}
    - {id: weak, when: capacity < load, then: fail}
    - {id: close, then: further_assessment}
"""


@pytest.mark.parametrize(
    ("case", "verdict", "decided_by", "message"),
    [
        ({"load": 20, "capacity": 22}, "pass", "verdict.strong", None),
        ({"load": 20, "capacity": 21}, "further_assessment", "verdict.close", None),
        ({"load": 20, "capacity": 19}, "fail", "verdict.weak", None),
        ({"load": 20, "width": 1, "strength": 11}, "pass", "verdict.strong", "The capacity is computed."),
        ({"load": 101, "capacity": 999}, "further_assessment", "scope.not_huge", "101 kN <= 100 is false"),
        ({"capacity": 22}, "undetermined", None, "column 'load': the value is missing"),
        ({"load": 20, "width": 1}, "undetermined", None, "capacity is left out, and computing it needs strength"),
        ({"load": 20, "width": 1, "strength": -1}, "undetermined", None, "outside the domain capacity > 0"),
        ({"load": 20, "capacity": "#N/A", "width": 1, "strength": 99}, "undetermined", None, "#N/A"),
        ({"load": 20, "capacity": 22, "age": "#N/A"}, "pass", "verdict.strong", None),
        ({"load": 20, "capacity": 22, "width": -1}, "undetermined", None, "width"),
        ({"load": 3, "capacity": 22, "age": 60}, "undetermined", None, "the cases heavy and light overlap"),
        ({"load": 3, "capacity": 22, "age": "n.v.t."}, "undetermined", None, "age"),
    ],
)
def test_each_verdict_has_its_reason(rule_file, case, verdict, decided_by, message):
    result = dijkregels.load(rule_file(BEAM)).assess([{"load": 1, "capacity": 2}, case])
    assert result.verdicts == ["pass", verdict]
    assert result.decided_by[1] == decided_by
    assert message in " ".join(result.messages[1]) if message else result.messages[1] == []
    assert result.complete == (verdict != "undetermined")


def test_a_gap_between_cases_is_undetermined(rule_file):
    body = "inputs: {x: {}}\nverdict: {cases: [{id: a, when: x < 1, then: pass}, {id: b, when: x > 1, then: fail}]}"
    result = dijkregels.load(rule_file(body)).assess({"x": [0, 1, 2]})
    assert result.verdicts == ["pass", "undetermined", "fail"]
    assert "none of its cases applies" in result.messages[1][0]


def test_a_formula_without_a_value_names_its_numbers(rule_file):
    body = "inputs: {x: {}}\nrules: {y: {formula: ln(x)}}\nverdict: {cases: [{id: a, when: y < 1, then: pass}]}"
    (message,) = dijkregels.load(rule_file(body)).assess({"x": 0}).messages[0]
    assert "1.yaml:5" in message
    assert "ln(x) is ln(0)" in message


def test_the_result_does_not_follow_later_changes_to_the_callers_arrays(rule_file):
    columns = {"load": np.array([20.0]), "capacity": np.array([22.0])}
    result = dijkregels.load(rule_file(BEAM)).assess(columns)
    columns["capacity"] *= 0.5
    assert result["capacity"][0] == 22


def test_verdicts_compare_as_words_as_a_list_and_as_an_array(rule_file):
    verdicts = dijkregels.load(rule_file(BEAM)).assess({"load": [1, 3], "capacity": 2}).verdicts
    assert (list(verdicts), verdicts[1], (verdicts == "pass").tolist()) == (["pass", "fail"], "fail", [True, False])
    assert verdicts != ["pass", "pass"]
    assert np.array_equal(verdicts, ["pass", "fail"])


def test_no_cases_give_no_verdicts(rule_file):
    assert dijkregels.load(rule_file(BEAM)).assess({"load": [], "capacity": []}).to_json()["cases"] == []


UNCERTAIN = """
inputs:
  P: {type: probability}
  R: {distribution: lognormal, mean: 300, cov: 0.1, representative: {quantile: 0.05}}
  S: {distribution: normal, mean: 120, sd: 25, representative: {exceedance: P}}
  x: {distribution: uniform, lower: 2, upper: 4}
  y: {distribution: normal, representative: {value: y.mean - y.sd}}
verdict: {cases: [{id: ok, when: R > S, then: pass}]}
"""


def lognormal(mean, sd):
    sigma = math.sqrt(math.log1p((sd / mean) ** 2))
    return stats.lognorm(sigma, scale=mean * math.exp(-(sigma**2) / 2))


def test_representative_values_follow_the_file_and_the_cases_own_statistics(rule_file):
    cases = [{}, {"R.mean": 200}, {"R.sd": 60}, {"R.cov": 0.3}, {"R": 123}, {"S.cov": 0.5, "y.mean": -4, "y.cov": 0.25}]
    result = dijkregels.load(rule_file(UNCERTAIN)).assess(cases, set={"P": "1/3000"})
    quantiles = [lognormal(*moments).ppf(0.05) for moments in ((300, 30), (200, 20), (300, 60), (300, 90))]
    assert result["R"][:5] == pytest.approx([*quantiles, 123], rel=1e-12)
    assert result["S"][[0, 5]] == pytest.approx(stats.norm(120, [25, 60]).isf(1 / 3000), rel=1e-12)
    assert (result["x"][0], result["y"][5], result["R.cov"][2]) == (3, -5, 0.2)


@pytest.mark.parametrize(
    ("case", "message"),
    [({"R.sd": 1, "R.cov": 0.1, "P": 0.1}, "both R.sd and R.cov"), ({"R.mean": -5, "P": 0.1}, "mean"), ({}, "'P'")],
)
def test_statistics_that_cannot_be_are_undetermined(rule_file, case, message):
    result = dijkregels.load(rule_file(UNCERTAIN)).assess([{"x": 1, **case}])
    assert result.verdicts == ["undetermined"]
    assert message in result.messages[0][0]


def maybe(*values):
    return st.sampled_from([*values, None])


BLOCKS = st.fixed_dictionaries(
    {
        "Hs": maybe(1.0, 1.4, 1.5, 2.0, 2.5),
        "d_clay": maybe(0.6, 0.84, 1.12, 1.2, 2.0),
        "B_dike": maybe(11, 28, 30, 42, 60),
        "D": maybe(0.297, 0.33, 0.363, 0.5),
        "D_required": maybe(0.33, 0.3),
    }
)
ASPHALT = st.fixed_dictionaries(
    {
        "water_system": maybe("coast", "wadden_sea", "lake_ijssel"),
        "P_norm": maybe("1/300", "1/3000", "1/30000"),
        "L_asphalt": maybe(500, 5000, 25000),
        "cov_sigma_b": maybe(0.1, 0.2, 0.27, 0.35, 0.4),
        "miner": maybe(0, 0.01, 0.1, 2),
    }
)
RUNS = st.one_of(
    st.tuples(st.just("block-revetment@2017"), st.lists(BLOCKS, min_size=1, max_size=6)),
    st.tuples(st.just("asphalt-wave-impact@2017"), st.lists(ASPHALT, min_size=1, max_size=4)),
)


def outcome(case):
    return case["verdict"], case["decided_by"], case["values"], len(case["messages"])


@given(RUNS, st.randoms(use_true_random=False))
def test_a_batch_equals_its_rows_one_by_one_in_any_order(run, random):
    rules, cases = dijkregels.load(run[0]), random.sample(run[1], len(run[1]))
    alone = [outcome(rules.assess([case]).to_json()["cases"][0]) for case in cases]
    assert [outcome(case) for case in rules.assess(cases).to_json()["cases"]] == alone


@given(RUNS)
def test_an_explanations_numbers_equal_the_results(run):
    result = dijkregels.load(run[0]).assess(run[1])
    for case in json.loads(json.dumps(result.to_json(), allow_nan=False))["cases"]:
        explanation = result.explain(case["id"])
        shown = {step.name: step.value for step in explanation.steps if step.name in case["values"]}
        assert shown
        assert shown == {name: case["values"][name] for name in shown}
        assert (explanation.verdict, explanation.decided_by) == (case["verdict"], case["decided_by"])
        assert bool(case["messages"]) >= (case["verdict"] == "undetermined")


@given(RUNS)
def test_leaving_out_a_required_input_never_turns_a_case_into_a_pass(run):
    rules = dijkregels.load(run[0])
    before = rules.assess(run[1]).verdicts == "pass"
    for name in run[1][0]:
        after = rules.assess([{**case, name: None} for case in run[1]]).verdicts == "pass"
        assert not (after & ~before).any()


def test_a_root_of_what_is_zero_by_hand_is_zero(rule_file):
    body = "inputs: {a: {}, b: {}}\nrules: {dh: {formula: a - 0.4 - b}, q: {formula: dh**1.5 + sqrt(dh) + 2}}"
    values = dijkregels.load(rule_file(body)).assess({"a": 1.2, "b": [0.8, 0.81]})["q"]
    assert values == pytest.approx([2, math.nan], nan_ok=True)


def test_a_difference_that_is_zero_by_hand_is_zero():
    result = dijkregels.load("block-revetment@2017").assess({"Hs": [2.5], "D": 0.418, "D_required": 0.38})
    assert result.verdicts == ["pass"] and result["margin"].tolist() == [0]  # 0.418 = 1.1 * 0.38
