"""The rule set for the top layer, from plain tables. Workbooks are in tests/tables/programs."""

import csv

import numpy as np
import pytest
from scipy.stats import lognorm, norm

import dijkregels
from dijkregels.files import shipped
from tests.models.blocks import plain_top_layer as plain
from tests.models.blocks.made_up_sections import parts, section
from tests.models.blocks.reference_sections import run
from tests.rules.test_blocks_on_side import CASES as BLOCKS_ON_SIDE

RULES = dijkregels.load("block-top-layer@2017")
WAVES = [{"h": 1, "Hs": 1.2, "Tp": 4.5}, {"h": 5, "Hs": 2.2, "Tp": 6}]
CASE = {"block_type": "hydroblock", "D": 0.4, "rho_s": 2300, "open_area": 0.12, "infill": True, "D_i15": 0.007}
CASE |= {"clamped": True, "b_f": 0.1, "D_f15": 0.02, "n_f": 0.35, "z_bottom": 1, "z_top": 5.5, "cot_slope": 3.5}
CASE |= {"transition": "b1", "z_crest": 9, "B_dike": 25, "z_bed": -2, "water_system": "western_scheldt", "h_peak": 5}
CASE |= {"GHW": 2, "GLW": -2, "wave_conditions": WAVES}
with (shipped("examples") / "block-top-layer-annual.csv").open(encoding="utf-8") as file:
    THIN, THICK = csv.DictReader(file)


def assess(**changed):
    return RULES.assess([CASE | changed])


def flat_waves(Hs, Tp=4.5):
    return [{"h": h, "Hs": Hs, "Tp": Tp} for h in (1, 5)]


@pytest.mark.parametrize(
    ("changed", "same"),
    [
        ({}, {}),
        ({"block_type": "hillblock_2", "D": 0.2}, {"D": 0.27}),
        ({"block_type": "basalt", "infill": False}, {"type": 26, "infill": False, "D15_infill": None}),
        ({"block_type": "basalt_26_1", "D": 0.3}, {"type": 26.1, "D": 0.3}),
        ({"block_type": "flat_blocks", "B": 0.3, "L": 0.3}, {"type": 11}),
        ({"block_type": "other_stone", "B": 0.3, "L": 0.3, "D": 0.3}, {"type": 29, "D": 0.3}),
        ({"water_system": "Waddenzee"}, {"area": "Waddenzee", "storm_hours": 45}),
        ({"water_system": "Oosterschelde"}, {"area": "Oosterschelde"}),
        ({"water_system": "lower_rivers_1_2"}, {"area": "Benedenrivieren dg 1-2", "rho_w": 1000}),
        ({"water_system": "upper_rivers"}, {"area": "Bovenrivieren", "storm_hours": 12, "rho_w": 1000}),
        ({"water_system": "Markermeer", "lake_level": -0.3}, {"lake_level": -0.3, "rho_w": 1000}),
        ({"b_f2": 0.5, "D_f15_2": 0.005, "n_f2": 0.3}, {"b2": 0.5, "D15_2": 0.005, "n2": 0.3}),
        (
            {"z_top": 4, "transition": "a1", "z_blocks_top": 6},
            {"slope": parts((1, 4, 3.5, "a1"), (4, 6, 3.5, "b0"))},
        ),
        (
            {"block_type": "basalt", "grout": "asphalt", "grout_depth": 0.1, "open_area": None, "D_i15": None},
            {"type": 26.01, "grout": "gietasfalt", "grout_depth": 0.1},
        ),
    ],
)
def test_the_inputs_reach_the_model(changed, same):
    result = assess(**changed)
    assert result["f"][0] == pytest.approx(plain.at_level(section(**same), result["h_governing"][0])["f"], rel=1e-9)


def test_the_required_thickness_leaves_gamma_out_and_just_passes():
    result = assess(block_type="ronaton")
    required = result["D_required"][0]
    assert result["margin"][0] == pytest.approx(0.4 - 1.1 * required)
    assert assess(block_type="ronaton", D=1.1 * required + 1e-9).verdicts[0] == "pass"
    assert assess(block_type="ronaton", D=1.1 * required - 0.0005).verdicts[0] == "fail"


@pytest.mark.parametrize(
    ("changed", "gamma"),
    [
        ({"wave_conditions": flat_waves(1.5), "B_dike": 45}, 0.9),
        ({"wave_conditions": flat_waves(1.5), "B_dike": 44}, 1.0),
        ({"wave_conditions": flat_waves(1.5), "B_dike": None, "d_clay": 3, "clay_quality": "good"}, 1.1),
        ({"wave_conditions": flat_waves(1.5), "B_dike": 45, "z_crest": 5.7}, 1.1),
        ({"wave_conditions": flat_waves(1.5), "B_dike": 45, "water_system": "upper_rivers"}, 1.1),
        ({"wave_conditions": flat_waves(1.5), "d_clay": 1.2, "clay_quality": "moderate"}, 0.9),
        ({"wave_conditions": flat_waves(1.5), "clay_core": True, "clay_quality": "good"}, 0.9),
        ({"wave_conditions": flat_waves(1.5), "d_clay": 1.2, "clay_quality": "poor"}, 1.1),
        ({"wave_conditions": flat_waves(1.5), "d_clay": 1.2}, 1.1),
        # A low revetment, whose own waves are low, under a peak with high ones.
        ({"z_top": 1.5, "B_dike": 100}, 1.1),
    ],
)
def test_gamma_follows_the_waves_at_the_standard_and_sound_clay(changed, gamma):
    assert assess(**changed)["gamma"][0] == gamma


@pytest.mark.parametrize(
    ("changed", "scope"),
    [
        ({"position": "upper_slope"}, "below_berm"),
        ({"structure": "clay"}, "on_granular_filter"),
        ({"block_type": "Verkalit"}, "known_type"),
        ({"grout": "asphalt", "grout_depth": 0.2}, "known_grout"),
        ({"cot_slope": 6}, "steep_enough"),
        ({"cot_slope": 12}, "steep_enough"),
    ],
)
def test_what_is_left_out_gets_no_verdict(changed, scope):
    result = assess(**changed)
    assert (result.verdicts[0], result.decided_by[0]) == ("further_assessment", f"scope.{scope}")


def test_a_berm_in_the_profile_below_the_revetment_is_noticed():
    rows = [(-1, 0.8, 6, "b1"), (0.8, 1, 4, "uncoded"), (1, 5.5, 15.75, "b1")]
    names = ("z_bottom", "z_top", "width", "transition")
    profile = [dict(zip(names, row, strict=True)) | {"on_filter": True} for row in rows]
    result = assess(profile=profile, cot_slope=None, transition=None)
    assert result.decided_by[0] == "scope.below_berm"
    assert np.isnan(result["f"][0])
    assert assess(profile=profile[2:], cot_slope=None, transition=None)["f"][0] == pytest.approx(assess()["f"][0])
    assert assess(profile=profile[:0:-1], cot_slope=None, transition=None).decided_by[0] == "scope.below_berm"


def test_a_profile_that_contradicts_itself_or_the_case_gives_no_verdict():
    part = {"z_bottom": 1, "z_top": 5.5, "width": 15.75, "transition": "b1", "on_filter": True}
    for profile, said in ([part, part | {"width": 9}], "overlap"), ([part | {"on_filter": False}], "on_filter"):
        result = assess(profile=profile, cot_slope=None, transition=None)
        assert result.verdicts[0] == "undetermined"
        assert said in " ".join(result.messages[0])


@pytest.mark.parametrize(
    ("changed", "said"),
    [
        ({"wave_conditions": [row | {"angle": 170} for row in WAVES]}, "not a direction from north"),
        ({"water_system": "upper_rivers", "z_top": 2}, "says nothing of waves at a lower water level"),
    ],
)
def test_a_pass_for_want_of_a_load_says_so(changed, said):
    result = assess(D=0.25, **changed)
    assert (result.verdicts[0], assess(D=0.25).verdicts[0]) == ("pass", "fail")
    assert said in " ".join(result.messages[0])
    assert said not in " ".join(assess(water_system="upper_rivers").messages[0])


@pytest.mark.parametrize(
    ("changed", "said"),
    [
        ({"z_bottom": 5.2, "z_top": 6}, "above the water level"),
        ({"transition": "b2"}, "a2 or b2"),
        ({"transition": "uncoded"}, "without a transition code"),
        ({"block_type": "ronaton"}, "product factor"),
        ({"water_system": "wadden_sea"}, "storm of this water system"),
        ({"wave_conditions": flat_waves(1.5, 9), "D": 0.35}, "shortened period"),
        ({"D_f50": 0.0005, "d_clay": 5, "clay_quality": "good", "D": 0.34}, "loss of clamping"),
        ({"block_type": "basalt", "grout": "asphalt", "grout_depth": 0.25, "D": 0.25, "rho_s": 2900}, "grouted plate"),
    ],
)
def test_a_pass_on_an_unconfirmed_branch_says_so(changed, said):
    passing, failing = assess(**changed), assess(**changed | {"D": 0.06, "grout_depth": 0.03})
    assert (passing.verdicts[0], failing.verdicts[0]) == ("pass", "fail")
    assert any(said in text and "no Steentoets result confirms" in text for text in passing.messages[0])
    assert not any("confirms" in text for text in [*failing.messages[0], *assess().messages[0]])


def test_without_waves_no_load_model_stands_in():
    result = assess(wave_conditions=None)
    assert result.verdicts[0] == "undetermined"
    assert "wave_conditions" in " ".join(result.messages[0])


def test_the_simplified_waves_are_those_of_appendix_a():
    result = RULES.assess([THICK | {"h_peak": 5}, THICK | {"h_peak": 1.5, "load_model": "urk"}])
    assert result["Hs"] == pytest.approx([1.305 * (0.48 * 5 - 0.58), 1.115 * (1.05 * 1.5 - 0.23)])
    waves = result["waves"][0]
    assert waves["Hs"] == pytest.approx(np.minimum(result["Hs"][0] - 0.15 * (5 - waves["h"]), 0.5 * (waves["h"] + 5)))
    assert waves["Hs"] / (1.56 * waves["Tp"] ** 2) == pytest.approx(np.full(len(waves["h"]), 0.04))


def test_the_probability_is_that_of_a_plain_integral_over_the_storm_and_the_model_factor():
    """The other inputs have 1 to 3% of the variance, which is worth 0.05 in beta."""
    peaks = np.linspace(3, 9, 241)
    frequency = 3.907 * np.exp((2.9 / 0.2793) ** 1.04 - (peaks / 0.2793) ** 1.04)
    means = {name.removesuffix(".mean"): value for name, value in THICK.items()}
    critical = RULES.assess([means | {"h_peak": peak} for peak in (peaks[1:] + peaks[:-1]) / 2])["critical"]
    spread = np.sqrt(np.log(1 + (0.18 / 0.55) ** 2))
    fails = lognorm(spread, 0.87, 0.55 * np.exp(-(spread**2) / 2)).cdf(1 / critical)
    result = RULES.reliability([THIN, THICK], method="form")
    assert result.limit_states["Z"].beta[1] == pytest.approx(norm.isf(fails @ np.diff(np.exp(-frequency))), abs=0.1)
    assert list(result.verdicts) == ["fail", "pass"]


@pytest.mark.parametrize(
    ("changed", "decided_by"),
    [
        ({"h_peak": 4}, "not_per_year"),
        ({"h_peak": 4, "h_peak.scale": 0.28}, "not_per_year"),
        ({"wave_conditions": flat_waves(3, 7)}, "not_per_year"),
        ({"m": 1.4}, "spread_left_out"),
        ({"D": 0.38}, "spread_left_out"),
        ({"rho_s": 2300, "rho_s.mean": None}, "spread_left_out"),
        ({"b_f": 0.1, "b_f.mean": None}, "spread_left_out"),
    ],
)
def test_a_fixed_load_or_strength_earns_no_pass(changed, decided_by):
    result = RULES.reliability([THICK | changed], method="form")
    assert (result.verdicts[0], result.limit_states["Z"].decided_by[0]) == (
        "further_assessment",
        f"Z.verdict.{decided_by}",
    )
    assert any("held fixed" in text for text in result.messages[0])


def test_the_examples_run_and_a_thickness_is_designed(cli):
    cli("examples")
    assert "4 cases" in cli("assess", "block-top-layer", "examples/block-top-layer.csv").stdout
    designed = RULES.design([CASE], solve="D", between=(0.1, 1)).to_json()["cases"][0]
    assert designed["value"] == pytest.approx(1.1 * assess()["D_required"][0], abs=3e-4)


def appendix_b():
    """Hs / (Delta D) at the limit of stability for the 15 cases of 2014, over the value by Steentoets 2010."""
    sections, hours, printed = [], [], []
    for Hs, D, joint, varied, _, by_steentoets, _ in BLOCKS_ON_SIDE.values():
        period = (Hs / 1.56 / varied.get("s_op.mean", 0.04)) ** 0.5
        blocks = {"type": 11.4, "D": D, "B": 0.5, "L": 0.25, "s_butt": joint / 1000, "s_long": joint / 1000}
        blocks |= {"infill": False, "D15_infill": None, "clamped": False, "D15_1": 0.0052}
        blocks |= {"b1": varied.get("b_f.mean", 0.1), "slope": parts((2, 6, varied.get("cot_alpha.mean", 3.5), "b1"))}
        waves = [{"h": 0, "Hs": Hs, "Tp": period, "direction": 0}]
        sections.append(section(1.0, **blocks, waves=waves, h_norm=varied.get("h.mean", 5.2), z_bed=-5, z_crest=20))
        hours.append(varied.get("t_load.mean", 10))
        printed.append(by_steentoets / (Hs / ((2300 / 1025 - 1) * D)))
    found = [
        run("top_layer_critical_waves", [c], fixed_hours=t)["factor"][0] for c, t in zip(sections, hours, strict=True)
    ]
    return np.array(found) / printed


def test_the_critical_waves_of_appendix_b_of_2014_come_out_within_six_percent():
    ratios = appendix_b()
    assert len(ratios) == 15
    assert 0.94 < ratios.min() < ratios.max() < 1.02
