"""The simple rules of the 2015 block report (Deltares 1220080-004-ZWS-0002)."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import dijkregels
from dijkregels.files import shipped

# Hs, clay, width and class, as printed.
TABLE_9_1 = [
    (2.5, 0.8, 32, "small"),
    (3.0, 0.8, 39, "small"),
    (2.0, 0.8, 22, "small"),
    (1.0, 0.8, 11, "medium"),
    (2.5, 0.2, 32, "small"),
    (2.5, 2.0, 32, "small"),
    (2.5, 0.8, 45, "small"),
    (2.5, 0.8, 32, "small"),
    (2.5, 0.8, 32, "small"),
    (2.5, 0.8, 37, "small"),
]
TABLE_9_2 = [
    (2.0, 0.8, 24, "small"),
    (2.5, 0.8, 31, "small"),
    (1.0, 0.8, 10, "medium"),
    (2.0, 2.0, 24, "medium"),
    (2.0, 0.8, 24, "small"),
    (2.0, 0.8, 24, "small"),
    (2.0, 0.8, 21, "small"),
]
TABLE_9_3 = [
    (1.5, 0.8, 16, "small"),
    (2.0, 0.8, 23, "small"),
    (1.0, 0.8, 11, "medium"),
    (1.5, 2.0, 16, "large"),
    (1.5, 0.8, 29, "small"),
    (1.5, 0.8, 16, "small"),
    (1.5, 0.8, 16, "small"),
    (1.5, 0.8, 16, "small"),
]
VERSIONS = [
    "block-revetment@2011",
    "block-revetment@2017.1",
    "block-revetment-design@2011",
    "block-revetment-design@2014",
]
RULES = {reference: dijkregels.load(reference) for reference in [*VERSIONS, "block-revetment-calibrated@2015.1"]}


def hundredths(lowest, highest):
    return st.integers(lowest, highest).map(lambda count: count / 100)


sections = st.fixed_dictionaries(
    {
        "Hs": hundredths(50, 260),
        "d_clay": hundredths(0, 200),
        "B_dike": hundredths(500, 6000),
        "D": hundredths(20, 45),
        "D_required": hundredths(20, 40),
        "block_type": st.sampled_from(["columns", "blocks_on_side"]),
        "water_system": st.sampled_from(["western_scheldt", "wadden_sea", "lake_ijssel"]),
        "P_norm": st.sampled_from([1 / 300, 1 / 2000, 1 / 10000]),
    }
)


def classes(rows):
    cases = [{"Hs": Hs, "d_clay": clay, "B_dike": width} for Hs, clay, width, *_ in rows]
    return list(RULES["block-revetment@2017.1"].assess(cases)["residual_strength"])


def test_tables_9_1_to_9_3_come_out_but_for_the_row_that_contradicts_table_h_1():
    rows = TABLE_9_1 + TABLE_9_2 + TABLE_9_3
    differences = [(row, found) for row, found in zip(rows, classes(rows), strict=True) if found != row[-1]]
    assert differences == [((1.5, 2.0, 16, "large"), "medium")]


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ((1.40, 1.12, 20), "medium"),
        ((1.40, 1.13, 20), "large"),
        ((1.13, 0.50, 33.9), "medium"),
        ((1.35, 0.81, 10), "medium"),
        ((1.35, 0.80, 10), "small"),
        ((1.11, 0.10, 22.2), "medium"),
    ],
)
def test_a_ratio_on_a_limit_of_table_h_1_is_not_past_it(row, expected):
    assert classes([row]) == [expected]


@pytest.mark.parametrize(("reference", "factor"), list(zip(VERSIONS, ["1", "1.1", "1.1", "1.2"], strict=True)))
def test_exactly_the_factor_times_the_required_thickness_passes_and_less_fails(reference, factor):
    just = [(float(Fraction(factor) * Fraction(cm, 100)), cm / 100) for cm in range(10, 60)]
    for shortage, verdict in ((0, "pass"), (1e-6, "fail")):
        cases = [{"Hs": 2.5, "D": D - shortage, "D_required": required} for D, required in just]
        assert set(RULES[reference].assess(cases).verdicts) == {verdict}


@given(sections)
def test_the_verdict_is_that_of_table_h_1_in_exact_fractions(case):
    Hs, clay, width, D, required = (Fraction(str(case[name])) for name in ("Hs", "d_clay", "B_dike", "D", "D_required"))
    small = Hs > 2 or (5 * clay < 3 * Hs and width < 20 * Hs)
    large = 2 * Hs < 3 and (5 * clay > 4 * Hs or width > 30 * Hs)
    passes = (10 + small - large) * required <= 10 * D
    assert RULES["block-revetment@2017.1"].assess([case]).verdicts[0] == ("pass" if passes else "fail")


@pytest.mark.parametrize("reference", RULES)
@given(case=sections, more=hundredths(0, 20))
def test_a_thicker_block_never_turns_a_pass_into_a_fail(reference, case, more):
    thin, thick = RULES[reference].assess([case, case | {"D": round(case["D"] + more, 2)}]).verdicts
    assert thick == "pass" or thin != "pass"


@given(case=sections, fewer=st.integers(1, 7))
def test_a_smaller_length_effect_never_turns_a_pass_into_a_fail(case, fewer):
    long, short = RULES["block-revetment-calibrated@2015.1"].assess([case | {"N": 8}, case | {"N": fewer}]).verdicts
    assert short == "pass" or long != "pass"


@pytest.mark.parametrize("reference", ["block-revetment@2017.1", "block-revetment-calibrated@2015.1"])
@given(case=sections)
def test_leaving_out_an_input_never_turns_a_case_into_a_pass(reference, case):
    whole, *incomplete = RULES[reference].assess([case, *(case | {name: None} for name in case)]).verdicts
    assert set(incomplete) <= {whole, "undetermined"}


def test_a_dutch_table_in_centimetres_is_assessed(tmp_path):
    table = tmp_path / "vakken.csv"
    table.write_text("id;Golfhoogte;kleidikte;dijkbreedte;dikte (cm);benodigde dikte [cm]\na;2,5;0,8;32;35;33\n")
    result = RULES["block-revetment@2017.1"].assess(table)
    assert list(result.decided_by) == ["verdict.too_thin"]
    assert result["margin"] == pytest.approx([0.35 - 0.363])


def test_a_thickness_in_millimetres_without_its_unit_does_not_pass():
    result = RULES["block-revetment@2017.1"].assess([{"Hs": 2.5, "D": 350, "D_required": 0.33}])
    assert result.verdicts[0] == "undetermined"
    assert "mm" in result.messages[0][0]


@pytest.mark.parametrize(
    ("rules", "example"),
    [
        ("block-revetment", "blocks.csv"),
        ("block-revetment-calibrated", "blocks-calibrated.csv"),
        ("blocks-on-side", "blocks-on-side.csv"),
    ],
)
def test_the_example_shows_passes_and_fails_without_a_warning(rules, example):
    result = dijkregels.load(rules).assess(shipped("examples") / example)
    assert result.complete
    assert not result.warnings
    assert {"pass", "fail"} <= set(result.verdicts)
