"""A number without a unit must not take a scale that its author did not mean."""

from fractions import Fraction

import pytest

import dijkregels
from dijkregels.expressions.units import UnitError, conversion_factor

INPUTS = """
    inputs:
      M: {unit: kNm/m, default: 900}
      M_Rd: {unit: kNm/m, default: 639}
      W: {unit: cm3/m, default: 1800}
      fy: {unit: N/mm2, default: 355}
      loss: {unit: "%", default: 10}
      d: {unit: cm, default: 40}
      Hs: {unit: m, default: 2}
      factor: {default: 1}
      P: {type: probability, default: 0.5}
    parameters:
      limit: {value: 0.8}
      per_cm: {value: 0.01}
      m_per_cm: {value: 0.01, unit: m/cm}
      few: {value: 1, unit: "%"}
    rules:
      ratio: {formula: d / Hs}
      d_m: {formula: d / 100}
"""


def rules(rule_file, condition, more=""):
    cases = f"[{{id: a, when: '{condition}', then: pass}}, {{id: b, then: fail}}]"
    return rule_file(f"{INPUTS}{more}    verdict: {{cases: {cases}}}")


@pytest.mark.parametrize(
    "condition",
    [
        "M / (W * fy) <= 1",
        "1 - M / (W * fy) > 0",
        "W * fy > 900",
        "M / W < 355",
        "M / (M_Rd * (1 - loss)) <= 1.5",
        "loss > 0.2",
        "d / Hs > 0.8",
        "ratio > limit",
        "factor * d / Hs > 0.8",
        "ratio > factor",
        "min(ratio, 1) == ratio",
        "sqrt(ratio) > 0.9",
        "d / 10 / Hs > 0.8",
        "(ratio if Hs > 1 else 1) >= ratio",
        "P <= few",
    ],
)
def test_a_number_beside_mixed_scales_is_refused(rule_file, condition):
    with pytest.raises(dijkregels.RuleError, match=r"1.yaml:\d+:\d+: .*(mixes scales|would count in %|Convert with)"):
        dijkregels.load(rules(rule_file, condition))


@pytest.mark.parametrize(
    ("condition", "verdict"),
    [
        ("M * 1000 / (W * fy) <= 1", "fail"),  # 1.408
        ("W * fy / 1000 > 600", "pass"),  # 639
        ("M / (M_Rd * (1 - loss / 100)) <= 1.57", "pass"),  # 1.565
        ("M / (M_Rd * (100 - loss) / 100) <= 1.56", "fail"),
        ("loss <= 10", "pass"),
        ("loss > few", "pass"),
        ("0.1 * d / 100 / Hs > 0.03", "fail"),  # 0.02
        ("d_m / Hs > 0.1", "pass"),
        ("ratio * per_cm > limit", "fail"),
        ("ratio * m_per_cm > limit", "fail"),
        ("1.1 * W > 1900", "pass"),
        ("ratio > 0", "pass"),
    ],
)
def test_a_formula_that_is_right_by_hand_still_runs(rule_file, condition, verdict):
    assert dijkregels.load(rules(rule_file, condition)).assess().verdicts == [verdict]


@pytest.mark.parametrize(
    "more",
    [
        "    tables:\n      t: {keys: [{name: ratio, interpolate: linear, outside: clamp}], "
        "columns: [x], rows: [[0, 1], [1, 2]]}\n"
        "    outputs: [x]\n",
        "    segment:\n      sums: {total: {formula: ratio}}\n",
    ],
)
def test_mixed_scales_do_not_leak_into_what_has_no_unit(rule_file, more):
    with pytest.raises(dijkregels.RuleError, match="mixes scales"):
        dijkregels.load(rules(rule_file, "Hs > 1", "      x: {formula: t.x}\n" * ("tables" in more) + more))


def test_such_a_file_still_opens_for_reading(rule_file, cli, tmp_path):
    path = rules(rule_file, "d / Hs > 0.8")
    assert cli("assess", path).returncode == 2
    shown = cli("show", path)
    assert shown.returncode == 0 and "d / Hs > 0.8" in shown.stdout and "mixes scales" in shown.stderr
    assert dijkregels.new(path, "2").path.exists()
    with pytest.raises(dijkregels.RuleError, match="mixes scales"):
        dijkregels.load(path, strict=False).assess()


@pytest.mark.parametrize(
    ("written", "plain", "factor"),
    [
        ("m/(m/s)", "s", 1),
        ("kNm/(cm3*N/mm2)", "-", 1000),
        ("kN/(m*s)", "kN/m/s", 1),
        ("kN/m*s", "kN/m/s", 1),
        ("(kN/m)/(mm/m)", "kN/m", 1000),
        ("(cm/s)^2", "m2/s2", Fraction(1, 10_000)),
        ("m (NAP)", "m", 1),
        ("/year", "1/year", 1),
    ],
)
def test_brackets_in_a_unit_group(written, plain, factor):
    assert conversion_factor(written, plain) == factor


@pytest.mark.parametrize("written", ["m/", "m//s", "m)/s", "(" * 50 + "m"])
def test_a_unit_that_is_cut_short_is_refused(written):
    with pytest.raises(UnitError):
        conversion_factor(written, "m")


BEHIND_NAMES = """
    inputs:
      d: {unit: cm, default: 40}
      Hs: {unit: m, default: 2}
      loss: {unit: "%", default: 10}
      rise: {unit: mm/year, default: 5}
      whole: {default: 1}
      most: {default: 20}
      like_d: {default: d}
      drawn_d: {distribution: normal, mean: d, sd: 1, representative: {quantile: 0.05}}
    parameters:
      thin: {value: 0.01, unit: m}
    rules:
      allowed: {formula: 0.2 * whole}
      raised: {formula: 1.1 * most}
    tables:
      fractions:
        keys: [{name: loss, interpolate: linear, outside: clamp}]
        columns: [{name: v}]
        rows: [[0, 1], [1, 2]]
    segment:
      sums: {length: {formula: d / 100}}
      verdict: {cases: [{id: a, when: length < Hs, then: pass}, {id: b, then: fail}]}
    verdict: {cases: [{id: a, when: 'CONDITION', then: pass}, {id: b, then: fail}]}
"""


@pytest.mark.parametrize(
    "condition",
    [
        "d / Hs > 0.8 * (1 + 0.01 * year)",
        "Hs + rise * year > 3",
        "whole - loss < 0",
        "loss > allowed",
        "like_d > Hs",
        "drawn_d > Hs",
        "like_d * thin / Hs > Hs",
        "Hs + 0.1 * rise * year > 3",
        "fractions.v > 1.5",
    ],
)
def test_the_year_a_default_or_a_table_hides_no_clash_of_scales(rule_file, condition):
    with pytest.raises(dijkregels.RuleError, match=r"mixes scales|would count in %|Convert with"):
        dijkregels.load(rule_file(BEHIND_NAMES.replace("CONDITION", condition)))


@pytest.mark.parametrize(
    "condition",
    [
        "Hs + rise * year / 1000 == 2.005",
        "d * (1 + 0.5 * year) < 100 * Hs",
        "like_d / 100 < Hs",
        "rise * year / 1000 + whole * Hs > Hs",
        "Hs * (1 - loss * year / 100) < Hs",
        "loss < raised",
        "fractions.v(loss=loss / 100) == 1.1",
    ],
)
def test_a_unit_that_is_only_guessed_may_be_converted_by_a_number(rule_file, condition):
    result = dijkregels.load(rule_file(BEHIND_NAMES.replace("CONDITION", condition))).assess({"d": [40]})
    assert result.verdicts == ["pass"] and result.segments[0].verdict == "pass"


def test_the_advice_does_not_lead_to_converting_twice(rule_file):
    with pytest.raises(dijkregels.RuleError, match="put the parameter in its place"):
        dijkregels.load(rules(rule_file, "Hs * (1 - loss / 100) >= Hs"))


def test_a_stray_bracket_in_a_unit_groups_nothing():
    assert conversion_factor("mm)/s", "m/s") == Fraction(1, 1000)
