"""The safety formats, with the Miner sum given. Tables are those of Deltares 1209431-010-ZWS-0002."""

import subprocess
import sys
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dijkregels

TEXEL = Path(__file__).parents[2] / "examples" / "texel.csv"
RANK = {"fail": 0, "further_assessment": 1, "pass": 2}

# Per standard from 1/300 to 1/30000: old asphalt over 5, 10 and 25 km, then young.
TABLE_7_2 = {
    "wadden_sea": [
        [0.55, 0.65, 0.78, 0.32, 0.41, 0.52],
        [0.63, 0.73, 0.85, 0.36, 0.44, 0.55],
        [0.70, 0.79, 0.91, 0.40, 0.48, 0.58],
        [0.78, 0.87, 0.98, 0.44, 0.52, 0.61],
        [0.85, 0.93, 1.04, 0.48, 0.55, 0.65],
    ],
    "coast": [
        [0.50, 0.60, 0.71, 0.33, 0.41, 0.51],
        [0.53, 0.62, 0.73, 0.34, 0.41, 0.51],
        [0.56, 0.65, 0.76, 0.35, 0.42, 0.51],
        [0.60, 0.68, 0.78, 0.37, 0.44, 0.53],
        [0.64, 0.71, 0.81, 0.39, 0.45, 0.54],
    ],
    "lake_ijssel": [
        [0.57, 0.69, 0.85, 0.46, 0.58, 0.72],
        [0.53, 0.64, 0.79, 0.41, 0.51, 0.65],
        [0.50, 0.61, 0.75, 0.37, 0.47, 0.60],
        [0.48, 0.58, 0.72, 0.33, 0.43, 0.55],
        [0.46, 0.57, 0.70, 0.31, 0.40, 0.52],
    ],
}
TABLE_8_1 = {
    "wadden_sea": [
        [6.3, 7.9, 10.7, 3.7, 4.5, 5.9],
        [7.6, 9.5, 12.5, 4.1, 4.9, 6.3],
        [8.9, 10.9, 14.4, 4.4, 5.3, 6.7],
        [10.7, 13.1, 16.9, 4.9, 5.9, 7.2],
        [12.5, 15.1, 19.4, 5.3, 6.3, 7.9],
    ],
    "coast": [
        [5.6, 7.0, 9.1, 3.8, 4.5, 5.7],
        [6.0, 7.4, 9.5, 3.9, 4.5, 5.7],
        [6.4, 7.9, 10.2, 4.0, 4.7, 5.7],
        [7.0, 8.5, 10.7, 4.1, 4.9, 6.0],
        [7.7, 9.1, 11.4, 4.3, 5.0, 6.1],
    ],
    "lake_ijssel": [
        [6.6, 8.7, 12.5, 5.1, 6.7, 9.3],
        [6.0, 7.7, 10.9, 4.5, 5.7, 7.9],
        [5.6, 7.2, 10.0, 4.1, 5.2, 7.0],
        [5.3, 6.7, 9.3, 3.8, 4.8, 6.3],
        [5.1, 6.6, 8.9, 3.6, 4.4, 5.9],
    ],
}
SECTION = {"water_system": "wadden_sea", "P_norm": 0.001, "L_asphalt": 18750, "cov_sigma_b": 0.35, "miner": 0.01}
sections = st.fixed_dictionaries(
    {
        "water_system": st.sampled_from(list(TABLE_7_2)),
        "P_norm": st.floats(1 / 30000, 1 / 300),
        "L_asphalt": st.floats(200, 50000),
        "cov_sigma_b": st.floats(0, 0.4),
        "miner": st.floats(-2, 1.2).map(lambda decades: 10**decades),
    }
)


load = cache(dijkregels.load)


def assess(cases, version="2017"):
    return load(f"asphalt-wave-impact@{version}.1").assess(cases)


def table_cases(water_system):
    grid = product((300, 1000, 3000, 10000, 30000), (0.35, 0.2), (5000, 10000, 25000))
    return [
        SECTION | {"water_system": water_system, "P_norm": 1 / years, "cov_sigma_b": variation, "L_asphalt": length}
        for years, variation, length in grid
    ]


@pytest.mark.parametrize("water_system", TABLE_7_2)
def test_table_7_2_is_met(water_system):
    assert assess(table_cases(water_system))["gamma_s"] == pytest.approx(np.ravel(TABLE_7_2[water_system]), abs=0.011)


@pytest.mark.parametrize("water_system", TABLE_8_1)
def test_table_8_1_is_met_as_closely_as_the_table_that_it_was_made_from(water_system):
    printed = np.ravel(TABLE_8_1[water_system])
    allowed = printed * (10**0.011 - 1) + 0.05
    assert (np.abs(assess(table_cases(water_system))["gamma"] - printed) <= allowed).all()


def test_table_9_2_is_met():
    result = assess(TEXEL)
    assert list(result.verdicts) == ["fail"] * 3 + ["pass"] * 7 + ["fail"]
    assert result["gamma_s"][[0, 1, 2, 10]] == pytest.approx(0.81, abs=0.011)
    # The table prints 0.50 for young asphalt, where the relation printed above it gives 0.518.
    assert result["gamma_s"][3:10] == pytest.approx(0.518, abs=0.001)
    printed = np.array([0.50, 0.76, 0.33, -1.90, -2.07, -1.67, -0.17, -0.54, -0.35, -0.34, 3.82])
    misprint = np.array([0] * 3 + [0.018] * 7 + [0])
    assert -result["margin"] == pytest.approx(printed + misprint, abs=0.015)


def test_under_2011_only_eijerland_fails():
    assert list(assess(TEXEL, "2011").verdicts) == ["pass"] * 10 + ["fail"]


@pytest.mark.parametrize(("version", "limit"), [("2006", 5), ("2011", 10)])
def test_the_old_versions_have_three_bands(version, limit):
    result = assess({"miner": [1e-9, 0.999, 1, limit, limit + 0.001]}, version)
    assert list(result.verdicts) == ["pass", "pass", "further_assessment", "further_assessment", "fail"]


def test_the_factor_is_interpolated_between_young_and_old_and_older_is_out_of_scope():
    result = assess([SECTION | {"cov_sigma_b": variation} for variation in (0.1, 0.2, 0.28, 0.35, 0.351)])
    younger, young, between, old, _ = result["gamma_s"]
    assert younger == young
    assert between == pytest.approx(young + (old - young) / 0.15 * 0.08)
    assert list(result.verdicts) == ["pass"] * 4 + ["further_assessment"]


def test_the_variation_follows_from_the_strength_and_its_limit_is_exact():
    case = {name: value for name, value in SECTION.items() if name != "cov_sigma_b"}
    result = assess([case | {"sigma_b.mean": 5.6, "sigma_b.sd": sd} for sd in (1.4, 1.96, 1.97)])
    assert result["cov_sigma_b"][0] == pytest.approx(0.25)
    assert list(result.verdicts) == ["pass", "pass", "further_assessment"]


@given(sections)
def test_the_formats_of_appendix_g_agree_with_the_verdict(section):
    section["cov_sigma_b"] = min(section["cov_sigma_b"], 0.35)
    result, miner = assess([section]), section["miner"]
    formats = (
        1.77 * result["gamma_s_star"] * miner < 1,
        result["gamma"] * miner < 1,
        np.log10(miner) < -result["gamma_log"],
        miner < result["miner_allowed"],
        result["margin"] > 0,
    )
    assert [holds[0] for holds in formats] == [result.verdicts[0] == "pass"] * 5


@given(sections, st.floats(1e-6, 1), st.sampled_from(["2006", "2011", "2017"]))
def test_a_smaller_miner_sum_never_worsens_the_verdict(section, fraction, version):
    """Short of 0, which is taken for a slip."""
    before, after = assess([section, section | {"miner": fraction * section["miner"]}], version).verdicts
    assert RANK[after] >= RANK[before]


@given(sections, st.floats(0.5, 1))
def test_a_shorter_segment_never_worsens_the_verdict(section, fraction):
    before, after = assess([section, section | {"L_asphalt": fraction * section["L_asphalt"]}]).verdicts
    assert RANK[after] >= RANK[before]


@pytest.mark.parametrize("name", SECTION)
def test_a_missing_input_leaves_the_verdict_undetermined(name):
    assert list(assess([SECTION, SECTION | {name: None}]).verdicts) == ["pass", "undetermined"]


def test_a_sandy_coast_has_no_budget_for_asphalt():
    assert assess([SECTION | {"segment_type": "sandy_coast"}]).verdicts[0] == "further_assessment"


def test_a_dutch_table_reads_the_same(tmp_path):
    path = tmp_path / "vakken.csv"
    header = "id;Watersysteem;Norm;Lengte asfalt [km];Variatiecoëfficiënt;Minersom"
    path.write_text(f"{header}\n5;Waddenzee;1:1000;18,75;35%;0,01\n", encoding="cp1252")
    assert assess(path)["margin"][0] == assess([SECTION])["margin"][0]


def test_given_miner_sums_need_no_compiler():
    script = (
        "import sys, dijkregels; result = dijkregels.load('asphalt-wave-impact@2017.1').assess(sys.argv[1]);"
        "print(result.verdicts[0], 'numba' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script, TEXEL], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["fail", "False"]
