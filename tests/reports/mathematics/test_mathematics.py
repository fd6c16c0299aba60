import re
from xml.etree import ElementTree

import pytest

import dijkregels
from dijkregels.expressions.parsing import parse
from dijkregels.reports.mathematics import formulas

LAYOUTS = {"mfrac": "{{{} over {}}}", "msub": "{}_{{{}}}", "msup": "{}^{{{}}}"}


def spelled(markup):
    """MathML in a notation that a test can spell. Parsing it as XML also shows that it is well formed."""

    def spell(node):
        parts = [spell(child) for child in node]
        if node.tag in LAYOUTS:
            assert len(parts) == 2
            return LAYOUTS[node.tag].format(*parts)
        inner = re.sub(r"\s", " ", node.text or "") + "".join(parts)
        return f"√{{{inner}}}" if node.tag == "msqrt" else inner

    return spell(ElementTree.fromstring(f"<line>{markup}</line>"))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("gamma_s", "γ_{s}"),
        ("D_required", "D_{required}"),
        ("beta_T_cross", "β_{T,cross}"),
        ("requirement.P_T", "requirement.P_{T}"),
        ("sigma_b.mean", "σ_{b}.mean"),
        ("residual_strength", "residual_strength"),
        ("is_old", "is_old"),
        ("d2", "d2"),
        ("d_2", "d_{2}"),
        ("x_", "x_"),
    ],
)
def test_a_name_becomes_a_symbol_unless_it_is_a_phrase(name, expected):
    assert spelled(formulas.symbol(name)) == expected


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("a * b / c * d", "{a⋅b over c}⋅d"),
        ("a / b / c", "{a over b⋅c}"),
        ("a / (b / c)", "{a over {b over c}}"),
        ("(a + b) / (c - d)", "{a+b over c−d}"),
        ("(a + b) * c / d", "{(a+b)⋅c over d}"),
        ("a - (b - c)", "a−(b−c)"),
        ("(a / b) ** (1 / 3)", "({a over b})^{1/3}"),
        ("(a ** b) ** c", "(a^{b})^{c}"),
        ("-a ** 2", "−a^{2}"),
        ("(-a) ** 2", "(−a)^{2}"),
        ("1e-5 ** a", "(1×10^{−5})^{a}"),
        ("a ** (b / 2e3)", "a^{b/(2×10^{3})}"),
        ("sqrt(a) + abs(b) + log10(c)", "√{a}+|b|+log_{10}(c)"),
        ("a < b <= c or a != b and not c > 1", "a<b≤c or (a≠b and not c>1)"),
        ("(a if b > 0 else c) * 2", "(a if b>0 else c)⋅2"),
    ],
)
def test_a_formula_keeps_its_order_and_its_meaning(formula, expected, rule_file):
    body = f"inputs: {{a: {{}}, b: {{}}, c: {{}}, d: {{}}}}\nrules:\n  r:\n    formula: {formula}\n"
    assert spelled(formulas.formula(dijkregels.load(rule_file(body)).program.nodes["r"].expr)) == expected


def test_a_fraction_too_wide_for_paper_is_written_on_the_line_in_pieces():
    terms = [f"long_name_{number}" for number in range(12)]
    markup = formulas.formula(parse(f"({' + '.join(terms)}) / (a + b)"))
    assert spelled(markup) == f"({'+'.join(terms)})/(a+b)"
    assert markup.count("<math") > 10


def test_a_working_goes_from_symbols_by_numbers_to_the_two_sides(rule_file):
    rules = """
    inputs: {D: {unit: m}, x: {unit: m}, f: {unit: "-"}}
    verdict:
      cases: [{id: thick, when: D >= f ** 2 * x, then: pass}, {id: thin, then: fail}]
    """
    result = dijkregels.load(rule_file(rules)).assess([{"D": 0.35, "x": 0.1, "f": -2}])
    stages = formulas.stages(result.explain_row(0).steps[0].workings[0])
    assert [*map(spelled, stages)] == ["D≥f^{2}⋅x", "0.35 m≥(−2)^{2}⋅0.1 m", "0.35 m≥0.4 m"]
