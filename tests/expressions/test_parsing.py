import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dijkregels.expressions.parsing import FormulaError, parse
from dijkregels.expressions.printing import formula_text, number_text


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("a+b*c", "a + b * c"),
        ("(a+b)*c", "(a + b) * c"),
        ("a-(b-c)", "a - (b - c)"),
        ("(a-b)-c", "a - b - c"),
        ("a/(b*c)", "a / (b * c)"),
        ("-a**2", "-a**2"),
        ("(-a)**2", "(-a)**2"),
        ("(a**b)**c", "(a**b)**c"),
        ("a**-b", "a**-b"),
        ("a or b and c", "a or (b and c)"),
        ("not a<b<=c", "not a < b <= c"),
        ("lambda*E+gamma", "lambda * E + gamma"),
        ("x not in ['a', \"b\"]", "not x in ('a', 'b')"),
        ("a ≤ −b × c", "a <= -b * c"),
        ("a\xa0≥\t‘b’", "a >= 'b'"),
        ("max(0,1)", "max(0, 1)"),
    ],
)
def test_a_formula_is_read_as_python_would(typed, read):
    assert formula_text(parse(typed)) == read


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("a^2", "Write ** for a power"),
        ("a = 2", "Write == to compare"),
        ("a > 1,5", "Write 1.5"),
        ("min(a, 0,5)", "Write 0.5 for one number"),
        ("sqrt(0,5)", "Write 0.5 for one number"),
        ("log(a)", "ln(x) or log10(x)"),
        ("2 Hs", "Write * to multiply"),
        ("min(a", "put it in quotes"),
        ("35%", "0.35 for 35%"),
        ("a <> b", "Write !="),
        ("1e999", "out of range"),
        ("a[0]", "unexpected '['"),
        ("().__class__", "unexpected ')'"),
        ("", "ends too early"),
        ("(" * 1000 + "a" + ")" * 1000, "nested deeper than the limit"),
        ("-" * 1000 + "a", "nested deeper than the limit"),
        ("a+" * 6000 + "a", "longer than the limit"),
    ],
    ids=lambda text: text[:20],
)
def test_a_refusal_says_what_to_type(typed, advice):
    with pytest.raises(FormulaError) as refusal:
        parse(typed)
    assert advice in str(refusal.value)


PIECES = [*"ab1(),+-*/<=^.[]²≤", "2.5", "1e3", "**", "<=", "==", "and", "or", "not", "if", "else", "in", "min", "'x'"]


@settings(max_examples=400)
@given(st.one_of(st.text(max_size=20), st.lists(st.sampled_from(PIECES), max_size=9).map(" ".join)))
def test_any_text_is_refused_in_place_or_survives_printing(text):
    try:
        printed = formula_text(parse(text))
    except FormulaError as refusal:
        assert 0 <= refusal.at <= len(text)
    else:
        assert formula_text(parse(printed)) == printed


@pytest.mark.parametrize(
    ("value", "text"), [(1.1 * 0.33, "0.363"), (1 / 3000, "0.00033333"), (6.16e-7, "6.16e-7"), (123456.0, "123456")]
)
def test_numbers_are_rounded_for_reading(value, text):
    assert number_text(value) == text
