"""The calibrated factors of the 2015 block report (Deltares 1220080-004-ZWS-0002), against its tables."""

from itertools import product

import numpy as np
import pytest
from scipy.special import ndtr
from scipy.stats import multivariate_normal

import dijkregels

RULES = dijkregels.load("block-revetment-calibrated@2015.1")
RELATIONS = [
    ("columns", "western_scheldt"),
    ("columns", "wadden_sea"),
    ("columns", "lake_ijssel"),
    ("blocks_on_side", "western_scheldt"),
]
STANDARDS = ["1/300", "1/1000", "1/3000", "1/10000", "1/30000"]
DIKES = {
    "small": {"Hs": 2.5, "d_clay": 0.8, "B_dike": 32},
    "medium": {"Hs": 1.0, "d_clay": 0.8, "B_dike": 11},
    "large": {"Hs": 1.0, "d_clay": 2.0, "B_dike": 11},
}

# One line for each relation and standard: the ratio and the index after the correction.
TABLE_8_2 = [
    [(2.79, 3.80), (2.53, 4.11), (2.19, 4.39), (2.14, 4.65), (2.05, 4.88)],
    [(2.37, 3.84), (2.22, 4.14), (2.00, 4.41), (1.94, 4.67), (1.76, 4.91)],
    [(3.84, 3.72), (3.42, 4.04), (3.29, 4.30), (3.00, 4.58), (2.92, 4.81)],
    [(3.84, 3.72), (3.42, 4.04), (3.29, 4.30), (3.00, 4.58), (2.92, 4.81)],
]
# N = 2, 4 and 8 for each standard.
TABLE_8_4 = [
    [1.02, 1.06, 1.09, 1.01, 1.05, 1.08, 1.01, 1.04, 1.07, 1.00, 1.03, 1.06, 1.00, 1.03, 1.06],
    [1.03, 1.06, 1.09, 1.01, 1.04, 1.07, 1.00, 1.03, 1.06, 0.99, 1.02, 1.04, 0.99, 1.01, 1.04],
    [1.12, 1.18, 1.23, 1.09, 1.14, 1.20, 1.06, 1.11, 1.16, 1.04, 1.09, 1.14, 1.02, 1.07, 1.11],
    [0.99, 1.04, 1.08, 0.99, 1.03, 1.07, 0.99, 1.03, 1.07, 0.99, 1.03, 1.07, 0.99, 1.03, 1.06],
]
# N = 2, 4 and 8 for small, medium and large residual strength.
TABLE_9_4 = [
    [1.02, 1.06, 1.09, 0.90, 0.94, 0.98, 0.78, 0.83, 0.88],
    [1.01, 1.05, 1.08, 0.90, 0.94, 0.98, 0.79, 0.84, 0.88],
    [1.01, 1.04, 1.07, 0.91, 0.94, 0.98, 0.81, 0.85, 0.89],
    [1.00, 1.03, 1.06, 0.91, 0.94, 0.97, 0.82, 0.85, 0.89],
    [1.00, 1.03, 1.06, 0.91, 0.94, 0.97, 0.82, 0.86, 0.89],
    [1.03, 1.06, 1.09, 0.91, 0.95, 0.98, 0.79, 0.84, 0.88],
    [1.01, 1.04, 1.07, 0.90, 0.94, 0.97, 0.80, 0.84, 0.88],
    [1.00, 1.03, 1.06, 0.90, 0.93, 0.96, 0.81, 0.84, 0.88],
    [0.99, 1.02, 1.04, 0.90, 0.93, 0.95, 0.81, 0.84, 0.87],
    [0.99, 1.01, 1.04, 0.90, 0.92, 0.95, 0.81, 0.84, 0.87],
    [1.12, 1.18, 1.23, 0.98, 1.05, 1.11, 0.85, 0.92, 0.99],
    [1.09, 1.14, 1.20, 0.96, 1.02, 1.08, 0.85, 0.91, 0.97],
    [1.06, 1.11, 1.16, 0.94, 1.00, 1.05, 0.84, 0.90, 0.95],
    [1.04, 1.09, 1.14, 0.93, 0.98, 1.03, 0.83, 0.89, 0.94],
    [1.02, 1.07, 1.11, 0.92, 0.97, 1.01, 0.82, 0.87, 0.92],
    [0.99, 1.04, 1.08, 0.86, 0.91, 0.96, 0.74, 0.80, 0.86],
    [0.99, 1.03, 1.07, 0.87, 0.92, 0.97, 0.77, 0.82, 0.87],
    [0.99, 1.03, 1.07, 0.88, 0.92, 0.97, 0.78, 0.83, 0.87],
    [0.99, 1.03, 1.07, 0.89, 0.93, 0.97, 0.80, 0.84, 0.88],
    [0.99, 1.03, 1.06, 0.89, 0.93, 0.97, 0.81, 0.85, 0.89],
]


def assessed(classes=("small",), length_effects=(4,), **settings):
    cases = [
        {"block_type": blocks, "water_system": water, "P_norm": standard, "N": N, **DIKES[strength], **settings}
        for (blocks, water), standard, strength, N in product(RELATIONS, STANDARDS, classes, length_effects)
    ]
    return RULES.assess(cases)


def test_tables_6_2_and_8_1_give_the_targets_of_the_segment_and_the_cross_section():
    cases = [{"mechanism": "block_wave_attack", "P_norm": standard, "N": 4} for standard in STANDARDS]
    result = dijkregels.load("reliability-requirement@2017").assess(cases)
    assert result["P_T"] == pytest.approx([1.05e-4, 3.15e-5, 1.05e-5, 3.15e-6, 1.05e-6])
    assert result["beta_T"] == pytest.approx([3.71, 4.00, 4.25, 4.52, 4.74], abs=0.005)
    assert result["P_T_cross"] == pytest.approx([2.63e-5, 7.88e-6, 2.63e-6, 7.88e-7, 2.63e-7], rel=2e-3)
    assert result["beta_T_cross"] == pytest.approx([4.04, 4.32, 4.55, 4.80, 5.02], abs=0.005)


def test_table_8_2_gives_the_corrected_index():
    assert assessed()["beta_target"] == pytest.approx(np.array(TABLE_8_2)[..., 1].ravel(), abs=0.011)


def test_the_computed_correction_gives_the_ratios_of_table_8_2():
    ratios = assessed(correction="computed")["overtopping_ratio"]
    assert ratios == pytest.approx(np.array(TABLE_8_2)[..., 0].ravel(), abs=0.15)


def test_the_computed_correction_satisfies_equation_8_2_4():
    result = assessed(correction="computed", rho=0.8)
    revetment, overtopping = result["beta_corrected"][0], result["beta_overtopping"][0]
    both = multivariate_normal(cov=[[1, 0.8], [0.8, 1]]).cdf([-revetment, -overtopping])
    assert ndtr(-overtopping) == pytest.approx(0.08 / 300)
    assert ndtr(-revetment) - both == pytest.approx(0.1 * 0.5 * 0.9 * 0.7 / 300 / 4, rel=1e-4)


def test_table_8_4_gives_the_factors_without_residual_strength():
    assert assessed(length_effects=(2, 4, 8))["gamma"] == pytest.approx(np.ravel(TABLE_8_4), abs=0.011)


def test_table_9_4_gives_the_factors_with_residual_strength():
    assert assessed(DIKES, (2, 4, 8))["gamma"] == pytest.approx(np.ravel(TABLE_9_4), abs=0.011)


@pytest.mark.parametrize(
    ("case", "rule"),
    [
        ({"block_type": "blokken op hun kant", "water_system": "IJsselmeer"}, "scope.calibrated_combination"),
        ({"P_norm": "1/100"}, "scope.calibrated_standard"),
    ],
)
def test_what_was_not_calibrated_needs_further_assessment(case, rule):
    usual = {"block_type": "zuilen", "water_system": "Waddenzee", "P_norm": "1/3000", "Hs": 2.5}
    result = RULES.assess([usual | {"D": 0.5, "D_required": 0.2} | case])
    assert (result.verdicts[0], result.decided_by[0]) == ("further_assessment", rule)
