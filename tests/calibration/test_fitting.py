import math

import numpy as np
import pytest
from scipy.optimize import minimize

from dijkregels.calibration.fitting import (
    NoFit,
    least_squares,
    mean_pf_index,
    needed_factor,
    percentile_index,
    rounded_up,
)
from dijkregels.calibration.relation import Relation

LINE = Relation.read("a * beta + b")
BETA = np.array([3.0, 3.6, 4.1, 4.5, 4.8])
FACTOR = np.array([0.2, 0.4, 0.6, 0.8, 1.0])
NO_STANDARD = np.full(5, np.nan)


def test_without_a_penalty_the_fit_is_ordinary_regression():
    assert least_squares(LINE, FACTOR, BETA, NO_STANDARD) == pytest.approx(np.polyfit(BETA, FACTOR, 1))


def test_the_penalty_is_that_of_appendix_f():
    def total(line):
        errors = FACTOR - np.polyval(line, BETA)
        return sum(r**2 * (1 + 1000 * abs(r) if r > 0 else 1) for r in errors)

    expected = minimize(total, [0.4, -1], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-15}).x
    assert least_squares(LINE, FACTOR, BETA, NO_STANDARD, 1000) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("safer", [1, -1])
def test_the_penalty_moves_the_line_to_the_safe_side_whichever_that_is(safer):
    plain, careful = (least_squares(LINE, safer * FACTOR, BETA, NO_STANDARD, penalty) for penalty in (0, 1000))
    assert (safer * np.polyval(careful - plain, BETA) > 0).all()


def test_one_standard_cannot_settle_the_coefficient_of_beta_norm():
    with pytest.raises(NoFit, match="Add standards"):
        least_squares(Relation.read("a * (beta - b) - c * beta_norm"), FACTOR, BETA, np.full(5, 3.09))


def test_a_member_that_cannot_fail_counts_in_both_criteria():
    assert mean_pf_index(np.array([0, math.inf])) == pytest.approx(0.67449, abs=1e-5)
    assert percentile_index(np.array([1, 2, 3, 4, 5, math.inf])) == pytest.approx(2)
    assert percentile_index(np.array([1, math.inf])) == math.inf


def test_the_needed_factor_lies_beyond_the_last_that_falls_short():
    assert needed_factor(FACTOR, np.array([3, 5, 3, 5, 6]), 4) == pytest.approx(0.7)
    assert needed_factor(FACTOR[:2], np.array([3, math.inf]), 4) == 0.4
    assert math.isnan(needed_factor(FACTOR, np.array([3, 5, 5, 5, 3]), 4))


@pytest.mark.parametrize(("value", "expected"), [(1.03, 1.05), (1.05, 1.05), (1.15, 1.15), (1.1501, 1.2)])
def test_rounding_up_leaves_a_multiple_of_the_step_alone(value, expected):
    assert rounded_up(value, 0.05) == expected
