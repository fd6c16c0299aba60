"""What a used rule set declares is never dropped, merged or replaced without a word."""

from statistics import NormalDist

import pytest

import dijkregels

ORDERS = ["uses: {a: load@1, b: strength@1}\n", "uses: {b: strength@1, a: load@1}\n"]
VERDICT = "verdict: {cases: [{id: ok, when: b.Rd >= a.Sd, then: pass}, {id: weak, then: fail}]}"
PAIR = """
    inputs:
      R: {distribution: normal, mean: 5, sd: 1}
      S: {distribution: normal, mean: 2, sd: 1}
    correlations: [[R, S, -0.5]]
    limit_states:
      Z: {formula: R - S}
"""
OVER = "\nlimit_states: {Y: {formula: p.Z}}"


@pytest.mark.parametrize("uses", ORDERS)
def test_each_keeps_its_own_default_and_both_read_the_column(rule_file, uses):
    rule_file("inputs: {gamma: {default: 1.3}, S: {}}\nrules: {Sd: {formula: gamma * S}}", "load")
    rule_file("inputs: {gamma: {default: 1, aliases: [g]}, R: {}}\nrules: {Rd: {formula: R / gamma}}", "strength")
    result = dijkregels.load(rule_file(uses + VERDICT)).assess({"R": 12, "S": 10, "g": [None, 1, 2]})
    assert (list(result["a.Sd"]), list(result["b.Rd"])) == ([13, 10, 20], [12, 12, 6])
    assert result.verdicts == ["fail", "pass", "fail"]
    with pytest.raises(dijkregels.RuleError, match=r"declare 'gamma' differently. Write a.gamma or b.gamma"):
        dijkregels.load(rule_file(uses + "rules: {x: {formula: gamma}}"))


@pytest.mark.parametrize("uses", ORDERS)
def test_the_default_of_one_does_not_fill_what_the_other_asks_for(rule_file, uses):
    rule_file("inputs: {gamma: {}}\nrules: {Sd: {formula: gamma}}", "load")
    rule_file("inputs: {gamma: {default: 1}}\nrules: {Rd: {formula: 2 / gamma}}", "strength")
    assert dijkregels.load(rule_file(uses + VERDICT)).assess().verdicts == ["undetermined"]


@pytest.mark.parametrize("uses", ORDERS)
def test_equal_formulas_on_other_parameters_are_other_defaults(rule_file, uses):
    for name, rule, value in (("load", "Sd", 3), ("strength", "Rd", 2)):
        rule_file(
            f"inputs: {{x: {{default: k}}}}\nparameters: {{k: {{value: {value}}}}}\nrules: {{{rule}: {{formula: x}}}}",
            name,
        )
    assert dijkregels.load(rule_file(uses + VERDICT)).assess().verdicts == ["fail"]


@pytest.mark.parametrize("uses", ORDERS)
def test_each_keeps_its_own_representative_value_and_one_quantity_is_drawn_once(rule_file, uses):
    for name, rule, p in (("load", "Sd", 0.95), ("strength", "Rd", 0.05)):
        law = f"distribution: normal, representative: {{quantile: {p}}}"
        rule_file(f"inputs: {{x: {{{law}}}}}\nrules: {{{rule}: {{formula: x}}}}", name)
    result = dijkregels.load(rule_file(uses + VERDICT)).assess({"x.mean": [10], "x.cov": [0.1]})
    assert [result["b.Rd"][0], result["a.Sd"][0]] == pytest.approx([NormalDist(10, 1).inv_cdf(p) for p in (0.05, 0.95)])
    with pytest.raises(dijkregels.RuleError, match="would draw it twice"):
        dijkregels.load(rule_file(uses + "limit_states: {Z: {formula: b.Rd - a.Sd}}"))
    alone = dijkregels.load(rule_file(uses + "limit_states: {Z: {formula: b.Rd - 7}}"))
    found = alone.reliability([{"x.mean": 10, "x.sd": 1}, {"x": 8}], method="form")["Z"]
    assert found.beta[0] == pytest.approx(3) and found.pf[1] == 0


def test_an_input_two_levels_down_is_the_one_of_that_name(rule_file):
    rule_file("inputs: {x: {default: 1}}\nrules: {y: {formula: 2 * x}}", "leaf")
    rule_file("uses: {leaf: leaf@1}\nrules: {y: {formula: leaf.y + x}}", "middle")
    uses = "uses: {a: middle@1, b: middle@1, c: {rules: middle@1, with: {x: 2}}}\noutputs: [a.y, b.y, c.y]\n"
    for own in ("", "inputs: {x: {}}"):
        result = dijkregels.load(rule_file(uses + own)).assess({"x": [5]})
        assert [result[name][0] for name in ("a.y", "b.y", "c.y")] == [15, 15, 6]


@pytest.mark.parametrize("own", ["parameters: {S: {value: 2}}", "inputs: {S: {default: 2}}"])
def test_a_fixed_value_replaces_an_uncertain_input_only_on_purpose(rule_file, own):
    rule_file(PAIR, "pair")
    with pytest.raises(dijkregels.RuleError, match=r"replaces the uncertain input p\.S"):
        dijkregels.load(rule_file(f"uses: {{p: pair@1}}\n{own}{OVER}"))
    result = dijkregels.load(rule_file(f"uses: {{p: {{rules: pair@1, with: {{S: S}}}}}}\n{own}{OVER}")).reliability(
        method="form"
    )
    assert result["Y"].beta[0] == pytest.approx(3) and "without spread" in result.warnings[0]


def test_a_correlation_follows_a_name_and_must_be_restated_for_a_formula(rule_file):
    rule_file(PAIR, "pair")
    body = (
        "inputs: {{A: {{distribution: normal, mean: 2, sd: 1}}}}\nuses: {{p: {{rules: pair@1, with: {{S: {}}}}}}}"
        + OVER.replace("{", "{{").replace("}", "}}")
    )
    with pytest.raises(dijkregels.RuleError, match="correlation would be lost"):
        dijkregels.load(rule_file(body.format("1 * A")))
    for text in (body.format("A"), body.format("1 * A") + "\ncorrelations: [[R, A, -0.5]]"):
        assert dijkregels.load(rule_file(text)).reliability(method="form")["Y"].beta[0] == pytest.approx(3 / 3**0.5)


def test_the_space_of_a_used_correlation_comes_along(rule_file):
    skewed = PAIR.replace("normal", "lognormal") + "    correlation_space: normal"
    alone = dijkregels.load(rule_file(skewed, "pair")).reliability(method="form")["Z"].beta
    assert dijkregels.load(rule_file("uses: {p: pair@1}" + OVER)).reliability(method="form")["Y"].beta == pytest.approx(
        alone
    )


def test_two_used_rule_sets_cannot_disagree_on_a_correlation(rule_file):
    rule_file(PAIR, "pair")
    rule_file(PAIR.replace("-0.5", "0.9"), "other")
    with pytest.raises(dijkregels.RuleError, match="State the pair yourself"):
        dijkregels.load(rule_file("uses: {p: pair@1, q: other@1}" + OVER))


def test_a_used_rule_set_reads_its_own_limit_state(rule_file):
    rule_file(PAIR + "    rules: {twice: {formula: 2 * Z.pf}}", "pair")
    verdict = "verdict: {cases: [{id: ok, when: p.twice < 0.08, then: pass}, {id: weak, then: fail}]}"
    result = dijkregels.load(rule_file("uses: {p: pair@1}\n" + verdict)).reliability(method="form")
    assert result["p.twice"][0] == pytest.approx(2 * NormalDist().cdf(-(3**0.5))) and result.verdicts == ["fail"]


def test_the_shipped_asphalt_rule_sets_can_be_used_together(rule_file):
    uses = "uses: {fatigue: asphalt-wave-impact@2017, single: asphalt-single-impact@2007}\n"
    assert (
        "single.sigma" in dijkregels.load(rule_file(uses + "outputs: [fatigue.margin, single.sigma]")).program.outputs
    )


@pytest.mark.parametrize(
    ("limits", "expected"),
    [("upper: 8", None), ("lower: 11", None), ("clip_upper: 8", 8), ("clip_lower: 11", 11), ("lower: 9", 10)],
)
@pytest.mark.parametrize("how", ["mean", "{value: 10}"])
def test_a_representative_value_is_one_that_the_distribution_can_take(rule_file, limits, expected, how):
    body = f"inputs: {{R: {{distribution: normal, mean: 10, sd: 2, {limits}, representative: {how}}}}}\n"
    result = dijkregels.load(rule_file(body + "verdict: {cases: [{id: ok, when: R > 0, then: pass}]}")).assess()
    assert result.to_json()["cases"][0]["values"]["R"] == expected
    assert (expected is None) == ("lies beyond R." in "".join(result.messages[0]))


def test_a_column_under_an_alias_that_no_longer_holds_is_named(rule_file):
    rule_file("inputs: {S: {aliases: [belasting]}}\nrules: {Sd: {formula: 2 * S}}", "load")
    rules = dijkregels.load(rule_file("uses: {a: load@1}\ninputs: {S: {default: 1}}\noutputs: [a.Sd]"))
    assert "'Belasting' is not used" in rules.assess({"S": [None], "Belasting": [9]}).warnings[-1]
