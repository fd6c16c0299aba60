"""What two rule sets say of one input: none of it is lost, and what nobody reads stands in nobody's way."""

import math

import pytest

import dijkregels

PAIR = """
inputs:
  R: {distribution: normal, mean: 8, sd: 1}
  S: {distribution: normal, mean: 3, sd: 1}
correlations: [[R, S, -0.9]]
"""
Q = "inputs: {Q: {distribution: normal, mean: 5, sd: 1}}\n"


@pytest.fixture
def using(rule_file):
    def load(first, second, body):
        rule_file(first, "first")
        rule_file(second, "second")
        return dijkregels.load(rule_file("uses: {a: first@1, b: second@1}\n" + body))

    return load


def passes_if(condition):
    return f'verdict: {{cases: [{{id: good, when: "{condition}", then: pass}}, {{id: bad, then: fail}}]}}'


@pytest.mark.parametrize(("unit", "header", "value"), [("m", "x [cm]", 0.5), ("'%'", "x [%]", 50)])
def test_a_header_is_converted_for_the_rule_set_that_states_a_unit(using, unit, header, value):
    rules = using("inputs: {x: {}}", f"inputs: {{x: {{unit: {unit}}}}}", passes_if("a.x > 0 and b.x > 0"))
    assert rules.assess({header: [50]})["b.x"][0] == value


@pytest.mark.parametrize(
    "unread", ["{type: boolean}", "{categories: [u, v]}", "{unit: s}", "{max: 5}", "{distribution: uniform}"]
)
def test_an_input_that_nothing_reads_does_not_shape_the_column(using, unread):
    rules = using(f"inputs: {{x: {unread}}}", "inputs: {x: {unit: m, default: 2}}", passes_if("b.x > 1"))
    result = rules.assess({"x [m]": [9, None]})
    assert result.verdicts == ["pass", "pass"] and list(result["x"]) == [9, 2]


def test_one_word_cannot_stand_for_two_categories(using):
    declared = "inputs: {z: {categories: {%s: {aliases: [kust]}, %s: {}}}}"
    with pytest.raises(dijkregels.RuleError, match="take 'kust' for different categories"):
        using(declared % ("p", "q"), declared % ("q", "p"), passes_if("a.z == b.z"))


def test_a_correlation_is_not_lost_to_another_distribution_of_its_column(using):
    other, state = "inputs: {R: {distribution: normal, mean: 9, sd: 1}}", "limit_states: {Z: {formula: b.R - a.S}}\n"
    with pytest.raises(dijkregels.RuleError, match="Z would lose the correlation"):
        using(PAIR, other, state)
    with pytest.raises(dijkregels.RuleError, match="Z would lose the correlation"):
        using(other, PAIR, state.replace("b.R - a.S", "a.R - b.S"))
    result = using(PAIR, other, state + other).reliability(method="form")
    assert result["Z"].beta[0] == pytest.approx(6 / math.sqrt(3.8))


def test_a_correlation_is_not_lost_to_a_formula_that_reads_its_other_half(rule_file):
    rule_file(PAIR, "pair")
    body = Q + "uses: {a: {rules: pair@1, with: {R: Q + S}}}\nlimit_states: {Z: {formula: a.R - 2 * a.S}}"
    with pytest.raises(dijkregels.RuleError, match="this correlation would be lost"):
        dijkregels.load(rule_file(body))


@pytest.mark.parametrize(
    ("override", "said"),
    [
        (Q + "correlations: [[R, Q, 0.1]]", "correlation of R and S does not hold here"),
        ("inputs: {R: {default: 8}}\ncorrelations: []", "R is held at a value without spread"),
        ("parameters: {R: {value: 8}}\ncorrelations: []", "R is held at a value without spread"),
        ("correlations: [[S, R, 0]]", None),
    ],
)
def test_a_run_says_which_spread_an_extension_drops(rule_file, override, said):
    rule_file(PAIR + "limit_states: {Z: {formula: R - S}}", "pair")
    warnings = dijkregels.load(rule_file(f"extends: pair@1\n{override}")).reliability(method="form").warnings
    assert [said in warning for warning in warnings] == [True] if said else not warnings
