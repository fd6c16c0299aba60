"""Blocks on their side, against the 2014 design report (Deltares 1208045-015-HYE-0001) and against Steentoets."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from ruamel.yaml import YAML

import dijkregels
from dijkregels.files import shipped

RULES = dijkregels.load("blocks-on-side@2014")
# Tables 3.1, 3.2 and 4.2.
COMMON = {
    "s_op.mean": 0.04,
    "h.mean": 5.2,
    "t_load.mean": 10,
    "cot_alpha.mean": 3.5,
    "z_top": 6,
    "B": 0.5,
    "L": 0.25,
    "b_f.mean": 0.1,
    "D_f15.mean": 5.2,
    "n_f.mean": 0.35,
}
SHORT, LONG_WAVES, THIN_FILTER = {"t_load.mean": 5}, {"s_op.mean": 0.02}, {"b_f.mean": 0.05}
STEEP, LOW_WATER = {"cot_alpha.mean": 3, "cot_alpha.sd": 0.086}, {"h.mean": 3.5, "h.sd": 0.067}
OLD_SPREADS = {
    "s.mean": 3.65,
    "s.sd": 1.34,
    "rho_s.mean": 2300,
    "rho_s.sd": 46,
    "b_f.cov": 0.2,
    "n_f.sd": 0.05,
    "cot_alpha.sd": 0.25,
}
# Hs, design thickness, design joint width, what is varied; the formulas and Steentoets (Appendix B); the factor.
CASES = {
    "BK0": (2.69, 0.50, 3.65, {}, 4.972, 4.318, 1.31),
    "BK1": (2.15, 0.45, 2.0, {}, 4.104, 3.847, 0.87),
    "BK2": (2.31, 0.45, 2.0, SHORT, 4.254, 4.125, 0.87),
    "BK3": (1.63, 0.45, 2.0, LONG_WAVES, 3.345, 2.919, 0.87),
    "BK4": (2.77, 0.45, 2.0, THIN_FILTER, 4.972, 4.943, 0.89),
    "BK5": (2.10, 0.45, 2.0, STEEP, 3.985, 3.750, 0.87),
    "BK6": (2.15, 0.45, 2.0, LOW_WATER, 4.104, 3.847, 0.87),
    "BK7": (2.57, 0.50, 2.0, {}, 4.377, 4.125, 0.88),
    "BK8": (2.85, 0.55, 2.0, {}, 4.675, 4.166, 0.89),
    "BK9": (2.74, 0.50, 2.8, {}, 4.972, 4.405, 0.99),
    "BK10": (2.98, 0.50, 2.8, SHORT, 5.221, 4.797, 0.98),
    "BK11": (2.06, 0.50, 2.8, LONG_WAVES, 4.430, 3.308, 1.03),
    "BK12": (3.07, 0.50, 2.8, THIN_FILTER, 4.972, 4.943, 0.94),
    "BK13": (2.69, 0.50, 2.8, STEEP, 4.723, 4.318, 0.98),
    "BK14": (2.74, 0.50, 2.8, LOW_WATER, 4.972, 4.405, 0.99),
}
D_DESIGN, FORMULAS, STEENTOETS, FACTOR = ({name: row[at] for name, row in CASES.items()} for at in (1, 4, 5, 6))


def case(name):
    """A case of the report, 1.05 times as thick, so that D_calc is its design thickness."""
    Hs, D, joint, varied, *_ = CASES[name]
    return COMMON | varied | {"id": name, "Hs.mean": Hs, "D.mean": 1.05 * D, "s_design": joint}


def corrected(name):
    """The case with the f_c of equation 2.1."""
    return case(name) | {"f_c": STEENTOETS[name] / RULES.assess([case(name)])["stability"][0]}


@pytest.mark.parametrize("name", ["BK1", "BK2", "BK3", "BK5", "BK6"])
def test_appendix_b_comes_out_with_one_fitted_leakage_length(name):
    result = RULES.assess([case(name) | {"leakage_length": 0.349}])
    assert result["stability"][0] == pytest.approx(FORMULAS[name], abs=0.002)


@pytest.mark.parametrize("name", ["BK0", "BK4", "BK9", "BK10", "BK12", "BK13", "BK14"])
def test_appendix_b_comes_out_where_the_upper_bound_governs(name):
    assert RULES.assess([case(name)])["stability_max"][0] == pytest.approx(FORMULAS[name], abs=0.002)


def test_the_computed_leakage_length_lowers_appendix_b_by_at_most_a_tenth():
    ratio = RULES.assess([case(name) for name in CASES])["stability"] / list(FORMULAS.values())
    assert ratio.min() > 0.9
    assert ratio.max() < 1.001


def test_without_f_c_no_case_of_the_report_is_found_stronger_than_by_steentoets():
    result = RULES.assess([case(name) for name in CASES])
    assert (result["f_c"] * result["stability"] < list(STEENTOETS.values())).all()
    assert set(result.decided_by) == {"verdict.unstable"}


def test_the_factor_divides_the_thickness():
    just = corrected("BK11")
    result = RULES.assess([just | {"D.mean": D} for D in (0.52, 0.53)])
    assert result.verdicts == ["fail", "pass"]


def test_the_design_values_are_the_advised_ones_unless_the_blocks_are_worse():
    usual = case("BK9") | {"s_design": None}
    result = RULES.assess([usual, usual | {"s.mean": 2.9, "rho_s.mean": 2200}, usual | {"s": 3, "rho_s": 2600}])
    assert result["s"] == pytest.approx([2.5, 2.9 - 0.82, 3])
    assert result["rho_s"] == pytest.approx([2300, 2200 - 36.08, 2600])


def test_a_thick_block_on_an_open_filter_is_not_passed_by_the_formulas():
    result = RULES.assess([case("BK1") | {"D.mean": 1.2, "b_f.mean": 0.5, "D_f15.mean": 30}])
    assert result.decided_by[0] == "verdict.leakage_beyond_comparison"
    assert result.verdicts[0] == "further_assessment"


def test_the_limit_state_is_the_design_rule_without_its_factor():
    thin = RULES.assess([corrected("BK1") | {"D.mean": 0.45}])
    assert thin["Z"][0] == pytest.approx(1.38 * STEENTOETS["BK1"] * 1275 / 1025 * 0.45 - 2.15)


@settings(max_examples=20)
@given(name=st.sampled_from(list(CASES)), D=st.floats(0.3, 0.48), more=st.floats(0, 0.1), filter=st.floats(0.05, 0.3))
def test_with_laminar_joints_a_thicker_block_never_gets_a_worse_verdict(name, D, more, filter):
    cases = [case(name) | {"b_f.mean": filter, "D.mean": thickness} for thickness in (D, D + more)]
    thin, thick = map(["fail", "further_assessment", "pass"].index, RULES.assess(cases).verdicts)
    assert thick >= thin


def test_a_thicker_block_is_weaker_only_where_the_leakage_length_jumps():
    thickness = np.arange(300, 800) / 1000
    result = RULES.assess([case("BK11") | {"D.mean": D} for D in thickness])
    weaker = np.diff(result["Hs_stable"]) < 0
    assert weaker.tolist() == (np.diff(np.log(result["leakage_length"])) > 0.05).tolist()
    assert weaker.sum() == 2  # once for each direction of the joints


def test_leaving_out_a_required_input_does_not_pass():
    whole = case("BK1") | {"D.mean": 0.7}
    verdicts = RULES.assess([whole, *(whole | {name: None} for name in [*COMMON, "Hs.mean", "D.mean"])]).verdicts
    assert verdicts[0] == "pass"
    assert set(verdicts[1:]) == {"undetermined"}


@pytest.mark.parametrize("name", CASES)
def test_the_thickness_for_a_pf_of_five_percent_is_within_0_07_of_the_printed_factor(name, rule_file):
    rules, inputs, samples = RULES, corrected(name), 8000
    if name == "BK0":
        # It repeats an older study, with a normal model factor and wider spreads.
        older = "extends: blocks-on-side@2014\ninputs: {m: {distribution: normal, mean: 1.35, sd: 0.31}}\n"
        rules, inputs = dijkregels.load(rule_file(older)), inputs | OLD_SPREADS
        samples = 100_000  # its pf changes little with the thickness
    cases = [inputs | {"D.mean": (FACTOR[name] + off) * D_DESIGN[name]} for off in (-0.07, 0.07)]
    found = rules.reliability(cases, method="monte-carlo", samples=samples)["Z"]
    assert found.pf_low[0] > 0.05 > found.pf_high[1]


def test_the_design_study_has_these_cases_with_the_f_c_of_equation_2_1():
    study = YAML(typ="safe").load(shipped("examples") / "studies" / "blocks-on-side-design.yaml")["test_set"]
    members = [study["constants"] | row for row in study["rows"]]
    assert [member["id"] for member in members] == list(CASES)[9:]
    for member in members:
        expected = corrected(member["id"]) | {"s.mean": 3.66, "rho_s.mean": 2370}
        assert member | {"D.mean": 0.525} == pytest.approx(expected, abs=5e-5)


@pytest.fixture(scope="module")
def real_rows(reference):
    return [row for row in reference("steentoets-rows.json")["rows"] if row["top_layer_type"] == 11.4]


def as_case(row):
    return {
        "Hs": row["Hs"],
        "s_op": row["Hs"] / (1.56 * row["Tp"] ** 2),
        "h": row["h"],
        "t_load": row["load_hours"],
        "wave_angle": row["beta"],
        "cot_alpha": 1 / row["tan_fictitious"],
        "z_top": row["Zb"],
        "D": 1.05 * row["D_calc"],
        "B": row["B"],
        "L": row["L"],
        "s": 1000 * row["s_butt"],
        "rho_s": 1025 * (1 + row["Delta"]),
        "b_f": row["b1"],
        "D_f15": 1000 * row["D15_1"],
        "n_f": row["n1"],
        "f_c": 1,
    } | ({"b_f2": row["b2"], "D_f15_2": 1000 * row["D15_2"], "n_f2": row["n2"]} if "b2" in row else {})


def test_the_real_rows_have_the_leakage_length_and_duration_factor_of_steentoets(real_rows):
    result = RULES.assess([as_case(row) for row in real_rows])
    assert len(result) == 29
    assert result["leakage_length"] == pytest.approx([row["leakage_length"] for row in real_rows], rel=1e-9)
    assert result["f_front"] == pytest.approx([row["f_s_front"] for row in real_rows], abs=1e-3)


def test_the_formulas_overrate_every_real_row_and_the_scope_keeps_them_all_out(real_rows):
    result = RULES.assess([as_case(row) for row in real_rows])
    ratio = result["Hs_stable"] / result["Hs"] / [row["f_gt"] for row in real_rows]
    assert np.percentile(ratio, [0, 50, 100]) == pytest.approx([1.05, 1.50, 2.02], abs=0.005)
    assert set(result.verdicts) == {"further_assessment"}


def test_at_the_limit_of_steentoets_the_formulas_are_furthest_off_deep_under_water(real_rows):
    cases = [
        as_case(row) | {"D": 1.05 * row["D_calc"] / row["f_gt"], "leakage_length": row["leakage_length"]}
        for row in real_rows
    ]
    result = RULES.assess(cases)
    ratio, submerged = result["Hs_stable"] / result["Hs"], result["h"] - result["z_top"] > 0.5
    assert (ratio[submerged].min(), ratio[submerged].max()) == pytest.approx((1.22, 1.61), abs=0.005)
    assert (ratio[~submerged].min(), ratio[~submerged].max()) == pytest.approx((0.75, 1.05), abs=0.005)


def test_a_small_probability_outside_the_scope_is_no_pass():
    result = RULES.reliability(shipped("examples") / "blocks-on-side.csv", method="monte-carlo", samples=2000)
    verdicts = dict(zip(result.ids, result.verdicts, strict=True))
    assert (verdicts["thin filter"], verdicts["low revetment"]) == ("pass", "further_assessment")
