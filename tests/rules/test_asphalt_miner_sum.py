"""The computed Miner sum, from a case's columns to its verdict."""

import json
from pathlib import Path

import numpy as np
import pytest

import dijkregels
from tests.models.plain_wave_impact import plain_miner, section_with, storm_of

EXAMPLES = Path(__file__).parents[2] / "examples"
ASPHALT = {"d": 0.2, "E": 9000, "c": 70, "sigma_b": 2.5, "fatigue_alpha": 0.5, "fatigue_beta": 5.4}
POINT = ASPHALT | {"cot_slope": 4, "z_min": 3, "z_max": 3}
STANDARD = {"water_system": "wadden_sea", "P_norm": 0.001}


def assess(*cases, version="2011"):
    return dijkregels.load(f"asphalt-wave-impact@{version}.1").assess(list(cases))


def rows(columns):
    return [dict(zip(columns, map(float, cells), strict=True)) for cells in zip(*columns.values(), strict=True)]


def messages(result, case=0):
    return " ".join(result.to_json()["cases"][case]["messages"])


STORM = rows(section_with()["storm"])


def dikernel_sums(points, rule_file):
    """Runs DiKErnel's points as a user would, with its tables of factors in a rule file of their own."""
    tables = {
        f"{name}_factors": {"columns": ["factor", "probability"], "rows": points[0][name]}
        for name in ("width", "depth", "impact")
    }
    rules = dijkregels.load(rule_file(f"extends: asphalt-wave-impact@2011.1\ntables: {json.dumps(tables)}\n"))
    names = {"d1": "d", "E1": "E", "c_soil": "c", "alpha": "fatigue_alpha", "beta": "fatigue_beta"}
    names |= {"x_berm_crest": "x_berm_begin", "x_berm_notch": "x_berm_end"}
    names |= {name: name for name in ("d2", "E2", "sigma_b", "nu", "rho_w", "c_tm", "c_impact")}
    cases = []
    for point in points:
        level, times = float(np.interp(point["x"], point["profile_x"], point["profile_z"])), point["t"]
        storm = {"t_begin": times[:-1], "t_end": times[1:], "h": point["h"], "Hs": point["Hm0"], "Tm": point["Tm10"]}
        tables = {"storm": rows(storm), "profile": rows({"x": point["profile_x"], "z": point["profile_z"]})}
        cases.append({ours: point.get(theirs) for theirs, ours in names.items()} | tables)
        cases[-1] |= {"z_min": level, "z_max": level}
    return rules.assess(cases)["miner"]


def test_every_dikernel_case_is_met(reference, rule_file):
    groups = {}
    for case in reference("dikernel-cases.json")["cases"]:
        groups.setdefault(str([case["inputs"][name] for name in ("width", "depth", "impact")]), []).append(case)
    for cases in groups.values():
        expected = [case["expected"]["damage"] - case["inputs"]["initial_damage"] for case in cases]
        assert dikernel_sums([case["inputs"] for case in cases], rule_file) == pytest.approx(expected, rel=1e-4)


def test_every_dikernel_storm_is_met(reference, rule_file):
    for storm in reference("dikernel-storms.json")["storms"]:
        expected = np.array([point["expected"]["damage"] for point in storm["locations"]])
        found = dikernel_sums([storm["common"] | point["inputs"] for point in storm["locations"]], rule_file)
        assert found == pytest.approx(expected, abs=1e-4 * expected.max())


def test_the_shipped_factors_are_dikernels(reference):
    section = section_with()
    for name in ("width", "depth", "impact"):
        shipped = np.column_stack(list(section[f"{name}s"].values()))
        assert shipped == pytest.approx(np.array(reference("wave-impact-factors.json")[name]), abs=1e-9)


@pytest.mark.parametrize("version", ["2006", "2011", "2017"])
def test_a_storm_gives_the_plain_sum_and_a_given_sum_goes_first(version):
    case = POINT | STANDARD | {"storm": STORM, "L_asphalt": 5000, "cov_sigma_b": 0.2}
    result = assess(case, case | {"miner": 20}, version=version)
    assert result["miner"] == pytest.approx([plain_miner(3, 4, section_with()), 20], rel=1e-4)
    assert list(result.verdicts) == ["pass", "fail"]
    assert messages(result) == ""


@pytest.mark.parametrize(
    ("system", "peak", "height", "fall", "amplitude", "hours"),
    [
        ("coast", 4.900, 1.305 * (0.48 * 4.9 - 0.58), 0.15, 1.16, 35),
        ("wadden_sea", 4.558, 0.913 * (0.60 * 4.558 - 0.75), 0.35, 1.16, 45),
        ("lake_ijssel", 1.302, 1.115 * (1.05 * 1.302 - 0.23), 0.35, 0, 35),
    ],
)
def test_the_simplified_model_gives_the_storm_of_appendix_e_and_says_so(system, peak, height, fall, amplitude, hours):
    t = np.abs(np.arange(50) - 24.5) * hours / 50
    surge = np.where(t <= 2, 0.05 * t, 0.1 + (peak - 0.1 - amplitude) * (t - 2) / (hours / 2 - 2))
    levels = peak + amplitude * (np.cos(2 * np.pi * t / 12.42) - 1) - surge
    heights = height - fall * (peak - levels)
    storm = storm_of(levels, heights, np.sqrt(heights / 0.078) / 1.28, hours * 72)
    point = POINT | {"water_system": system, "z_min": peak - 1, "z_max": peak - 1}
    result = assess(point | {"P_norm": 0.001}, point | {"h_peak": peak})
    assert result["h_peak"][0] == pytest.approx(peak, abs=0.001)
    assert result["miner"][1] == pytest.approx(plain_miner(peak - 1, 4, section_with(storm=storm)), rel=1e-4)
    assert "simplified model" in messages(result, 0)
    assert "simplified model" in messages(result, 1)


def test_wave_conditions_that_copy_the_simplified_model_give_its_sum_without_its_warning():
    levels = np.linspace(4.5, -1.5, 61)
    heights = np.maximum(0.01, 0.913 * (0.6 * 4.5 - 0.75) - 0.35 * (4.5 - levels))
    table = rows({"h": levels, "Hs": heights, "Tp": np.sqrt(heights / 0.078)})
    case = POINT | {"water_system": "wadden_sea", "h_peak": 4.5}
    result = assess(case | {"wave_conditions": table}, case, case | {"wave_conditions": table[10:]})
    assert result["miner"][0] == pytest.approx(result["miner"][1], rel=1e-4)
    assert messages(result, 0) == ""
    assert "extrapolated" in messages(result, 2)


def test_two_layers_count_as_one_and_need_both_properties():
    case = POINT | {"storm": STORM, "d": 0.1, "E": 16000}
    result = assess(case | {"d2": 0.05, "E2": 2000}, case | {"d2": 0.05}, case | {"E2": 2000}, case | {"d2": 0}, case)
    one_layer = section_with(thickness=0.1 * 2 + 0.05, stiffness=2000)
    assert result["miner"][0] == pytest.approx(plain_miner(3, 4, one_layer), rel=1e-4)
    assert list(result.verdicts[1:3]) == ["undetermined"] * 2
    assert result["miner"][3] == result["miner"][4]


def test_a_berm_by_its_level_equals_the_same_berm_in_a_profile():
    case = ASPHALT | {"storm": STORM, "z_min": 1, "z_max": 5}
    profile = rows({"x": [0, 10, 18, 27], "z": [0, 2, 2.4, 5.4]})
    result = assess(
        case | {"cot_slope": 5, "z_berm": 2.4, "cot_slope_upper": 3},
        case | {"profile": profile, "x_berm_begin": 10, "x_berm_end": 18},
        case | {"profile": profile},
        case | {"cot_slope": 5, "z_berm": 2.4},
    )
    assert result["miner"][0] == result["miner"][1]
    assert result["miner"][0] == pytest.approx(plain_miner(result["level"][0], 3, section_with()), rel=1e-4)
    assert list(result.verdicts) == ["pass", "pass", "further_assessment", "undetermined"]


@pytest.mark.parametrize(
    ("within", "beyond", "condition"),
    [
        ({"cot_slope": 2}, {"cot_slope": 1.99}, "slope"),
        ({"cot_slope": 7}, {"cot_slope": 7.01}, "slope"),
        ({"d": 0.1}, {"d": 0.099}, "thickness"),
        ({"E": 25000}, {"E": 25001}, "stiffness"),
        ({"storm": rows(storm_of([3, 3], 3.0))}, {"storm": rows(storm_of([3, 3], 3.01))}, "waves"),
        ({"storm": None, "h_peak": 5.99}, {"storm": None, "h_peak": 6.0}, "waves"),
    ],
)
def test_the_limits_of_the_model_are_the_scope(within, beyond, condition):
    case = POINT | {"storm": STORM, "sigma_b": 7, "water_system": "coast"}
    result = assess(case | within, case | beyond, case | beyond | {"miner": 0.5})
    assert list(result.verdicts) == ["pass", "further_assessment", "pass"]
    assert result.to_json()["cases"][1]["decided_by"] == f"scope.{condition}_within_model"


@pytest.mark.parametrize("name", [*POINT, *STANDARD])
def test_a_missing_input_leaves_the_verdict_undetermined(name):
    assert list(assess(POINT | STANDARD, POINT | STANDARD | {name: None}).verdicts) == ["pass", "undetermined"]


@pytest.mark.parametrize("second_step", ["3700,7200,3,2,4", "3500,7200,3,2,4", "3600,7200,3,,4", "3600,7200,3,2,0"])
def test_a_faulty_storm_file_is_not_replaced_by_the_simplified_model(tmp_path, second_step):
    (tmp_path / "storm.csv").write_text(f"t_begin,t_end,h,Hs,Tm\n0,3600,3,2,4\n{second_step}\n")
    case = POINT | STANDARD | {"storm": "storm.csv"}
    (tmp_path / "cases.json").write_text(json.dumps([case]))
    result = dijkregels.load("asphalt-wave-impact@2011.1").assess(tmp_path / "cases.json")
    assert result.verdicts[0] == "undetermined"
    assert "storm" in messages(result)


def test_a_variation_below_that_of_the_strength_is_pointed_out():
    case = STANDARD | {"L_asphalt": 5000, "miner": 0.01, "cov_sigma_b": 0.2}
    result = assess(case | {"sigma_b.mean": 5, "sigma_b.sd": 1.5}, case | {"sigma_b": 3}, version="2017")
    assert "lowers gamma_s" in messages(result, 0)
    assert messages(result, 1) == ""


def test_the_example_of_each_kind_of_load_gets_a_verdict():
    assert set(dijkregels.load("asphalt-wave-impact@2017.1").assess(EXAMPLES / "asphalt-loads.csv").verdicts) == {
        "pass"
    }
