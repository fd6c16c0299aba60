import math
from fractions import Fraction

import numpy as np
import pytest
import z3

import dijkregels
from dijkregels.api.reviewing import check
from dijkregels.evaluation.paths import plain
from dijkregels.review.made_up_cases import evaluated
from dijkregels.review.proofs.logic import Logic
from dijkregels.review.proofs.theory import Number, value_in


def classes(*whens, inputs="x: {}", more="", last=False):
    cases = [f'{{id: c{i}, when: "{when}"}}' for i, when in enumerate(whens)] + ["{id: rest}"] * last
    return f"inputs: {{{inputs}}}\nrules:\n  kind: {{cases: [{', '.join(cases)}]}}\n{more}"


def kinds(found):
    return [finding.kind for finding in found if finding.kind != "unused"]


def is_round(witness):
    return all(float(f"{value:.3g}") == value for value in witness.values())


def test_the_and_of_table_h1_mistyped_as_or_is_an_overlap_that_assess_confirms(blocks):
    path = blocks(("< 0.6 and B_dike", "< 0.6 or B_dike"))
    (found,) = [finding for finding in check(path).findings if finding.kind == "overlap"]
    assert found.severity == "error" and "id: large" in path.read_text().splitlines()[found.line - 1]
    assert set(found.witness) == {"Hs", "d_clay", "B_dike"} and is_round(found.witness)
    result = dijkregels.load(path).assess([found.witness | {"D": 1, "D_required": 0.3}])
    assert result.verdicts == ["undetermined"] and "small and large overlap" in result.messages[0][0]


def test_the_one_point_gap_is_found_through_a_rule(findings, tmp_path):
    body = """
    inputs: {Hs: {above: 0}, d_clay: {min: 0}}
    rules: {ratio: {formula: d_clay / Hs}}
    verdict: {cases: [{id: thin, when: ratio < 0.6, then: fail}, {id: thick, when: ratio > 0.6, then: pass}]}
    """
    (found,) = findings(body)
    assert (found.kind, found.severity) == ("gap", "error") and is_round(found.witness)
    assert Fraction(str(found.witness["d_clay"])) / Fraction(str(found.witness["Hs"])) == Fraction("0.6")
    result = dijkregels.load(tmp_path / "trial" / "1.yaml").assess([found.witness])
    assert "none of its cases applies" in result.messages[0][0]


TABLE = "tables: {t: {keys: [{name: x, interpolate: %s, outside: %s}], columns: [y], rows: [[1, 10], [100, 30]]}}"


@pytest.mark.parametrize(
    "body",
    [
        classes("x < 0.6", "x >= 0.6"),
        classes("0 <= x < 1", "x >= 1", inputs="x: {min: 0}"),
        classes("x < 1", "1 <= x <= 5", inputs="x: {plausible: [0, 5]}"),
        classes("x < 1", "1 <= x <= 5", more="scope: [{id: s, require: x <= 5}]"),
        classes("x == 'a'", "x in ('b', 'c')", inputs="x: {categories: [a, b, c]}"),
        classes("x", "not x", inputs="x: {type: boolean}"),
        classes("given(x) and x < 1", "not given(x)", "x >= 1"),
        classes("x * x < 4", "x >= 2", "x <= -2"),
        classes("sqrt(x) < 3", "x >= 9", inputs="x: {min: 0}"),
        classes("exp(x + 1) < 2", "exp(1 + x) >= 2"),
        classes("0 < exp(x) < 2", "exp(x) >= 2"),
        classes("log10(x) < 2", "x >= 100", inputs="x: {above: 0}"),
        classes("ln(x) > 1", "x < 2.7", last=True),
        classes("t.y < 20", "x >= 50.5", more=TABLE % ("linear", "extrapolate")),
        classes("10 <= t.y < 20", "20 <= t.y <= 30", more=TABLE % ("linear", "clamp")),
        classes("t.y == 10", "t.y == 30", more=TABLE % ("previous", "clamp")),
        classes("year <= 10", "year >= 11", more="limit_states: {Z: {formula: x}}"),
    ],
)
def test_sound_cases_are_proved(findings, body):
    assert kinds(findings(body)) == []


@pytest.mark.parametrize(
    ("body", "kind", "holds"),
    [
        (classes("x <= 0.6", "x >= 0.6"), "overlap", lambda x: x == 0.6),
        (classes("3 * x < 1", "3 * x > 1"), "gap", lambda x: x == 1 / 3),
        (classes("x < 1", "x > 1.0001", "x == 1"), "gap", lambda x: 1 < x <= 1.0001),
        (classes("x == 'a'", "x == 'b'", inputs="x: {categories: [a, b, c]}"), "gap", lambda x: x == "c"),
        (classes("ln(x) > 1", "0 < x < 2.72", inputs="x: {above: 0}"), "overlap", lambda x: math.e < x < 2.72),
        (classes("Phi(x) < 0.5", "Phi(x) > 0.5"), "gap", lambda x: x == 0),
        (classes("t.y < 20", "t.y > 20", more=TABLE % ("linear", "clamp")), "gap", lambda x: x == 50.5),
        (classes("x < 1", "1 <= x < 5", more="scope: [{id: s, require: x <= 5}]"), "gap", lambda x: x == 5),
        # Only the default reaches past the plausible range.
        (classes("y < 1", "1 <= y <= 5", inputs="x: {}, y: {plausible: [0, 5], default: x}"), "gap", lambda x: x > 5),
    ],
)
def test_a_fault_has_a_witness(findings, body, kind, holds):
    (found,) = findings(body)
    assert (found.kind, found.severity) == (kind, "error")
    assert holds(found.witness["x"])


@pytest.mark.parametrize(
    "body",
    [
        classes("x < 0", "x >= 0", inputs="x: {min: 0}"),
        classes("x < 0", "x >= 0", last=True),
        classes("exp(x) < 0", last=True),
        classes("exp(x) < 2 and x > 1", last=True),
        classes("t.y > 30", last=True, more=TABLE % ("linear", "clamp")),
    ],
)
def test_a_branch_that_never_applies_is_a_warning(findings, body):
    assert [(finding.kind, finding.severity) for finding in findings(body)] == [("dead_branch", "warning")]


def test_the_verdicts_of_limit_states_and_segments_are_proved(findings):
    body = """
    inputs: {R: {distribution: normal, mean: 3, sd: 1}}
    limit_states:
      Z:
        formula: R
        verdict: {cases: [{id: a, when: pf < 1/1000, then: pass}, {id: b, when: pf > 1/1000, then: fail}]}
    segment:
      sums: {P: {formula: Z.pf}}
      verdict: {cases: [{id: a, when: P <= 0.01, then: pass}, {id: b, when: P >= 0.01, then: fail}]}
    """
    assert [(f.kind, f.witness) for f in findings(body)] == [("gap", {"Z.pf": 0.001}), ("overlap", {"P": 0.01})]


def test_a_gap_that_no_typed_number_reaches_is_not_proved(findings):
    (found,) = findings(classes("exp(x) < 2", "exp(x) > 2"))
    assert (found.kind, found.severity, found.witness) == ("not_proved", "warning", None)


def test_what_the_time_does_not_settle_is_not_proved(findings):
    assert set(kinds(findings(classes("x < 0.6", "x >= 0.6"), time_limit=1e-9))) == {"not_proved"}


def test_an_overridden_parameter_can_break_inherited_cases(findings):
    found = findings("extends: block-revetment@2017\nparameters: {Hs_high: {value: 1, unit: m}}")
    overlap = next(finding for finding in found if finding.kind == "overlap")
    assert overlap.file.endswith("2017.yaml") and "trial@1" in overlap.message and 1 < overlap.witness["Hs"] < 1.5


ROWS = """
inputs: {soil: {categories: [clay, sand, peat]}, wet: {type: boolean}}
tables:
  t: {keys: [soil, wet], columns: [y], rows: [[[clay, sand], [true, false], 1], [peat, true, 3]]}
rules: {y: {formula: "%s"}}
"""


@pytest.mark.parametrize(
    ("body", "missing"),
    [
        (ROWS % "t.y", True),
        (ROWS % "t.y if soil == 'peat' else 0", True),
        (ROWS % "t.y if wet else 0", False),
        (ROWS % "soil != 'peat' and t.y > 1", False),
        (ROWS % "t.y(soil='clay')", False),
        (ROWS % "t.y" + "scope: [{id: s, require: wet}]", False),
    ],
)
def test_a_row_is_missing_only_where_it_can_be_read(findings, body, missing):
    messages = [finding.message for finding in findings(body) if finding.kind == "missing_row"]
    assert ["soil = peat, wet = false" in message for message in messages] == [True] * missing


def test_the_prover_and_the_evaluator_agree_on_every_value_and_on_its_absence(rule_file):
    keys = ["linear, outside: extrapolate", "linear, outside: undetermined", "next, outside: clamp", "none"]
    keys += ["previous, outside: undetermined"]
    rows = "[[a, -1, 4], [a, 1, y], [a, 2, null], [b, 0, 7]]"
    tables = [
        f"t{i}: {{keys: [c, {{name: x, interpolate: {k}}}], columns: [v], rows: {rows}}}" for i, k in enumerate(keys)
    ]
    formulas = [f"t{i}.v" for i in range(len(keys))]
    formulas += ["x / y - 1", "min(x, y, 1) * max(x, -y)", "abs(x) ** 3 + y ** -2", "x if y > 0 else 1 / x", "d"]
    formulas += ["1 / x > 1 or y > 0", "not (1 / x > 1 and y > 0)", "0 <= x < y", "c != 'a' or given(y)", "k"]
    rules = [f'r{i}: {{formula: "{formula}"}}' for i, formula in enumerate(formulas)]
    rules += ["k: {cases: [{id: p, when: x > 0}, {id: q, when: y > 0}, {id: r}]}"]
    inputs = "x: {}, y: {}, c: {categories: [a, b]}, d: {min: 0, default: x - 1}"
    body = f"inputs: {{{inputs}}}\ntables: {{{', '.join(tables)}}}\nrules: {{{', '.join(rules)}}}"
    program = dijkregels.load(rule_file(body)).program
    logic = Logic(program, program.nodes)
    terms, unknowns = {name: logic.named(name) for name in program.named("rule")}, logic.theory.unknowns
    grid = [(x, y, c) for x in (-2, -1, 0, 0.5, 1, 1.5, 3) for y in (-1, 0, 2, math.nan) for c in (0, 1)]
    x, y, c = np.array(grid).T
    frame = evaluated(program, {"x": x, "y": y, "c": np.array(["a", "b"])[c.astype(int)]})
    for row, point in enumerate(grid):
        solver = z3.SimpleSolver(logic.theory.context)
        solver.add(*logic.theory.facts, z3.Not(unknowns["d"].given))
        for unknown, value in zip(map(unknowns.get, "xyc"), point, strict=True):
            solver.add(z3.Not(unknown.given) if math.isnan(value) else z3.And(unknown.given, unknown.value == value))
        assert solver.check() == z3.sat
        model = solver.model()
        for name, term in terms.items():
            expected = plain(program, frame.value(name), row)
            if isinstance(term, Number):
                actual = value_in(model, term.value) if z3.is_true(model.eval(term.known, True)) else None
                assert actual == pytest.approx(expected), (name, point)
            else:
                words = [word for word, holds in term.items() if z3.is_true(model.eval(holds, True))]
                assert words == ([] if expected is None else [str(expected).lower()]), (name, point)
