import math

import numpy as np
import pytest
from scipy.stats import binomtest, norm

from dijkregels.probability.methods.choosing import solve
from dijkregels.probability.methods.effort import Settings
from dijkregels.probability.methods.form import form
from dijkregels.probability.methods.undefined import gap_around
from tests.probability.problems import problem, variable

SAMPLING = ["auto", "monte-carlo", "importance-sampling", "subset"]


def parabola(x, y):
    return 3 - y - 0.25 * x**2


def test_form_is_exact_for_two_lognormals_in_every_case_of_a_batch():
    means = np.linspace(0.3, 30, 50)
    strength, load = variable("lognormal", means, 0.2 * means), variable("lognormal", np.ones(50), 0.3)
    expected = np.log(means * math.sqrt(1.09 / 1.04)) / math.sqrt(math.log(1.04 * 1.09))
    assert form(problem(lambda r, s: r - s, strength, load)).beta == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    "function", [lambda x, y: (x - 3) ** 2, lambda x, y: np.maximum(3 - x, 0), lambda x, y: 1 + 0 * x]
)
def test_form_marks_no_point_where_the_sign_does_not_change(function):
    estimate = solve(problem(function), Settings("form"))
    assert not estimate.converged
    assert math.isnan(estimate.beta)


def test_form_leaves_a_far_design_point_for_a_nearer_one():
    found = form(problem(lambda x, y: np.minimum(8 - x**2 - y, 6 - x / 5 - y)))
    assert found.beta[0] == pytest.approx(math.sqrt(7.75), abs=1e-4)


def test_a_warm_start_saves_evaluations():
    cold, warm = (problem(lambda x, y: 9 - np.exp(x / 2) - y, costly=True) for _ in range(2))
    found = form(cold)
    assert form(warm, found.points(0)).beta == pytest.approx(found.beta, abs=1e-3)
    assert warm.spent[0] < 0.7 * cold.spent[0]


@pytest.mark.parametrize("method", SAMPLING)
def test_the_interval_holds_the_answer_about_as_often_as_it_claims(method):
    settings = [Settings(method, seed, samples=4000) for seed in range(40)]
    estimates = [solve(problem(parabola), each) for each in settings]
    assert sum(each.low <= 6.6708e-3 <= each.high for each in estimates) >= 34
    assert np.std([each.pf for each in estimates]) / 6.6708e-3 == pytest.approx(estimates[0].cov, rel=0.4)


def test_monte_carlo_draws_the_samples_asked_for_and_gives_the_exact_interval():
    counted = problem(lambda x, y: 3 - x)
    estimate = solve(counted, Settings("monte-carlo", samples=30_000))
    assert counted.spent[0] == 30_000 + 1  # and the median
    assert (estimate.low, estimate.high) == pytest.approx(
        binomtest(round(estimate.pf * 30_000), 30_000).proportion_ci()
    )


@pytest.mark.parametrize("method", SAMPLING)
def test_sampled_influence_points_at_one_of_two_opposite_regions(method):
    alpha = solve(problem(lambda x, y: 2.5 - np.abs(x)), Settings(method)).alpha
    assert np.abs(alpha) == pytest.approx([1, 0], abs=0.05)


@pytest.mark.parametrize(
    ("function", "beta"),
    [
        (lambda x, y: np.where(x < 4.5, 1.0, -1.0), 4.5),
        (lambda x, y: np.where(y < 4, 6 - x, -1.0), 4),
        (lambda x, y: x - 6, -6),
        (lambda x, y: 20 - x, 20),
    ],
    ids=["plateau", "hidden cliff", "survival is rare", "very safe"],
)
def test_auto_finds_what_no_slope_leads_to(function, beta):
    assert solve(problem(function), Settings()).beta == pytest.approx(beta, abs=0.03)


@pytest.mark.parametrize("rough", [False, True], ids=["smooth", "without a gradient"])
def test_a_costly_limit_state_of_25_inputs_takes_thousands_of_evaluations(rough):
    def margin(*inputs):
        value = 4 - sum(inputs) / 5
        return np.floor(value) + 0.5 if rough else np.expm1(value / 3)

    costly = problem(margin, *[variable()] * 25, costly=True)
    assert solve(costly, Settings()).beta == pytest.approx(4, abs=0.1)
    assert costly.spent[0] < (25_000 if rough else 1800)


def test_points_without_a_value_never_count_as_safe():
    estimate = solve(problem(lambda x, y: 10 + np.sqrt(x + 3)), Settings())
    assert not estimate.converged
    assert estimate.high == pytest.approx(norm.sf(3), rel=0.1)


def test_a_gap_that_two_inputs_share_gets_the_probability_of_its_plane():
    gap = gap_around(problem(lambda x, y: np.sqrt(4 + x + y)), np.array([-5.0, -0.5]))
    assert (gap.probability, gap.axis) == (pytest.approx(norm.sf(4 / math.sqrt(2))), None)
