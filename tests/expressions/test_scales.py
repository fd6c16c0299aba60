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
