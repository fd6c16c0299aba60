"""Compiled formulas against a slow and exact second implementation."""

import math
import operator
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dijkregels.api.rule_sets import RuleSet
from dijkregels.evaluation.frame import Frame
from dijkregels.evaluation.gradients import differentiable, gradient
from dijkregels.rulesets.loading import stored_program
from dijkregels.tables.reading.reader import read_cases


def compiled(**formulas):
    rules = "".join(f'  {name}: {{formula: "{formula}"}}\n' for name, formula in formulas.items())
    text = "format: 1\nid: trial\nversion: 1\ninputs: {a: {}, b: {}, c: {}}\nrules:\n" + rules
    return RuleSet(stored_program({"trial.yaml": text.encode()}, {}))


OPERATIONS = {
    "({} + {})": operator.add,
    "({} - {})": operator.sub,
    "({} * {})": operator.mul,
    "({} / {})": operator.truediv,
    "min({}, {})": min,
    "max({}, {})": max,
    "(abs({}) - {}**2)": lambda x, y: abs(x) - y**2,
    "(-{0} if {0} >= {1} else {1})": lambda x, y: -x if x >= y else y,
}
DECIMALS = st.integers(-12, 12).map(lambda tenths: Fraction(tenths, 10))
LEAVES = st.one_of(
    st.sampled_from("abc").map(lambda name: (name, lambda case: case[name])),
    DECIMALS.map(lambda value: (f"({float(value)})", lambda case: value)),
)


def joined(parts):
    form, (left, exact_left), (right, exact_right) = parts
    return form.format(left, right), lambda case: OPERATIONS[form](exact_left(case), exact_right(case))


FORMULAS = st.recursive(
    LEAVES, lambda inner: st.tuples(st.sampled_from(list(OPERATIONS)), inner, inner).map(joined), max_leaves=6
)
CASES = st.lists(st.fixed_dictionaries(dict.fromkeys("abc", DECIMALS)), min_size=8, max_size=20)


def exactly(function, case):
    try:
        return function(case)
    except ZeroDivisionError:
        return None


@settings(max_examples=150)
@given(FORMULAS, FORMULAS, CASES)
def test_values_and_comparisons_equal_exact_arithmetic(left, right, cases):
    rules = compiled(x=left[0], y=right[0], less="x < y", same=f"{left[0]} == y", most="x >= y")
    result = rules.assess({name: [float(case[name]) for case in cases] for name in "abc"})
    for row, case in enumerate(cases):
        x, y = exactly(left[1], case), exactly(right[1], case)
        found = [result[name][row] for name in ("less", "same", "most")]
        if x is None or y is None:
            assert found == [None, None, None]
        else:
            assert result["x"][row] == pytest.approx(float(x), rel=1e-9, abs=1e-9)
            assert found == [x < y, x == y, x >= y]


@pytest.mark.parametrize(
    ("formula", "function"),
    [
        ("sqrt(a) * exp(b) - ln(a)", lambda a, b: mpmath.sqrt(a) * mpmath.exp(b) - mpmath.log(a)),
        ("log10(a) / cos(b) + tan(a)", lambda a, b: mpmath.log10(a) / mpmath.cos(b) + mpmath.tan(a)),
        ("atan(a / b) * sin(pi * a)", lambda a, b: mpmath.atan(a / b) * mpmath.sin(mpmath.pi * a)),
        ("a**b + 2**-a + b**(1/3) + a**3", lambda a, b: a**b + 2**-a + mpmath.cbrt(b) + a**3),
        (
            "Phi(-20 * a) * 1e9 + Phi_inv(a)",
            lambda a, b: mpmath.ncdf(-20 * a) * 1e9 + mpmath.erfinv(2 * a - 1) * 2**0.5,
        ),
        ("min(a, b, 2) * max(a, b) * abs(a - b)", lambda a, b: a * b * (b - a)),
        ("a * a if b > a else b", lambda a, b: a * a),
    ],
)
def test_functions_and_their_gradients_equal_mpmath(formula, function):
    program = compiled(inner=formula, Z="2 * inner").program
    frame = Frame(program, read_cases(None, program.columns)).at(None, {"a": np.array([0.3]), "b": np.array([1.7])})
    assert differentiable(program, "Z", "ab")
    assert frame.value("Z")[0] == pytest.approx(2 * float(function(0.3, 1.7)), rel=1e-12)
    slopes = [float(mpmath.diff(function, (0.3, 1.7), order)) * 2 for order in ((1, 0), (0, 1))]
    assert [gradient(frame, "Z", "ab").get(name, [0])[0] for name in "ab"] == pytest.approx(slopes, rel=1e-8)


@pytest.mark.parametrize(
    ("condition", "a", "b", "holds"),
    [
        ("a / b > 0.8", 1.12, 1.40, False),
        ("a >= 1.1 * b", 0.363, 0.33, True),
        ("a >= 1.1 * b", math.nextafter(0.363, 0), 0.33, False),
        ("a - 1.1 * b >= 0", 0.363, 0.33, True),
        ("a + 1e9 - 1e9 == b", 0.1, 0.1, True),
        ("a * 3000 == 1 and a <= 1/3000 <= a", 1 / 3000, 0, True),
        ("sqrt(a) * sqrt(a) == a", 2, 0, True),
        ("log10(a * b) < -1", 0.4, 0.25, False),
        ("exp(ln(a)) > a", 3, 0, False),
        ("sin(pi * a) > 0", 1, 0, False),
        ("sin(a * pi / 180) < 0.5", 30, 0, False),
        ("Phi(Phi_inv(a)) == a", 1e-5, 0, True),
        ("a**(1/3) >= b", 0.027, 0.3, True),
        ("a * a > 0", 1e-200, 0, True),
        ("1 / (a - b - 0.2) < 1e30", 0.3, 0.1, None),
    ],
)
def test_a_comparison_on_its_boundary_is_that_of_a_hand_calculation(condition, a, b, holds):
    assert compiled(x=condition).assess({"a": a, "b": b})["x"][0] == holds


@pytest.mark.parametrize(
    "formula",
    ["a - a", "0 * a", "a / a", "a**0", "1**a", "min(a, 1)", "1 if a > 0 else 1", "1 / (1 / (b - b))", "exp(ln(b - b))",
     "min(9**9**9, 1)", "atan(exp(1000 * b))", "sqrt(-b)**2", "(-b)**0.5", "Phi_inv(b)"],
)  # fmt: skip
def test_what_is_missing_or_undefined_never_becomes_a_number(formula):
    assert np.isnan(compiled(x=formula).assess({"b": 1})["x"][0])


def test_a_sum_of_a_thousand_terms_and_a_long_chain_of_rules_compile():
    chain = {f"r{i}": f"r{i + 1} + 0.1" for i in range(300)}
    result = compiled(x=" + ".join(["a"] * 1000), y="r0 == 30.5", **chain, r300="a").assess({"a": 0.5})
    assert (result["x"][0], result["y"][0]) == (500, True)
