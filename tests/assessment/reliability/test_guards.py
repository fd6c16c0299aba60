"""Ways in which a small probability could be a wrong pass."""

import pytest
from scipy import stats

import dijkregels

VERDICT = "verdict: {cases: [{id: ok, when: pf <= 1e-6, then: pass}, {id: not_ok, then: fail}]}"
SCOPED = f"""
inputs: {{R: {{distribution: normal, mean: 6, sd: 1}}, L: {{}}}}
scope: [{{id: short, require: L < 10, in_reliability: %s}}]
limit_states: {{Z: {{formula: R, {VERDICT}}}}}
"""


@pytest.mark.parametrize(
    ("effect", "verdicts"), [("applies", ["pass", "further_assessment", "undetermined"]), ("warns", ["pass"] * 3)]
)
def test_the_scope_applies_unless_it_only_warns(rule_file, effect, verdicts):
    result = dijkregels.load(rule_file(SCOPED % effect)).reliability({"L": [5, 50, None]}, method="form")
    assert result.verdicts == verdicts
    assert "scope.short" in result.messages[1][0]
    assert bool(result.messages[2]) == (effect == "applies")
    assert result["Z"].beta == pytest.approx(6)


GATE = f"""
inputs:
  K: {{distribution: discrete, values: [1, 2, 3], probabilities: [0.9, 0.00003, 0.09997]}}
  R: {{distribution: normal, mean: 6, sd: 1}}
  drop: {{}}
limit_states: {{Z: {{formula: R - (drop if K == 2 else 0), {VERDICT}}}}}
"""


@pytest.mark.parametrize(("drop", "verdict"), [(9, "fail"), (2, "pass"), (0, "pass")])
def test_a_rare_middle_value_of_a_discrete_input_is_found(rule_file, drop, verdict):
    result = dijkregels.load(rule_file(GATE)).reliability({"drop": drop})
    assert result["Z"].pf[0] == pytest.approx(3e-5 * stats.norm.cdf(drop - 6) + stats.norm.cdf(-6), rel=0.06)
    assert result.verdicts == [verdict]


def test_a_rare_middle_value_counts_through_the_years_or_leaves_no_number(rule_file):
    years = dijkregels.load(rule_file(GATE)).reliability({"drop": 9}, years=2)["Z"].years
    assert years.beta[0] == pytest.approx(stats.norm.isf(3e-5), abs=0.02)
    assert not (years.beta_period[0] > stats.norm.isf(3e-5) + 0.05).any()


def test_a_table_by_year_has_a_gradient_in_the_inputs(rule_file):
    body = """
    inputs: {S: {distribution: normal, mean: 0, sd: 1}}
    tables: {T: {keys: [{name: year, interpolate: linear, outside: clamp}], columns: [v], rows: [[0, 5], [20, 4]]}}
    limit_states: {Z: {formula: T.v - S}}
    """
    result = dijkregels.load(rule_file(body)).reliability({"year": [40], "S.sd": 1}, method="form", year=10)
    assert result["Z"].beta == pytest.approx(4.5)
    assert "'year' is not used" in result.warnings[0]
