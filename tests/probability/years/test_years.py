import numpy as np
import pytest
from scipy import stats

from dijkregels.probability.distributions.joint import Joint
from dijkregels.probability.methods.effort import Settings
from dijkregels.probability.problem import Problem
from dijkregels.probability.years.life import through_the_years
from dijkregels.probability.years.planes import equivalent_planes
from tests.probability.problems import variable

YEARS = np.arange(1, 77)
RENEWED = np.array([False, True])
FAMILIES = {"norm": "normal", "lognorm": "lognormal", "gumbel_r": "gumbel_max"}
CASES = {
    "load dominates": (stats.lognorm(0.1, scale=300), stats.gumbel_r(110, 20), 1 - 0.002 * YEARS),
    "strength dominates": (stats.norm(300, 50), stats.gumbel_r(117, 5), 1 - 0.001 * YEARS),
    "linear": (stats.norm(300, 40), stats.norm(120, 10), 1 - 0.003 * YEARS),
    "failure is common": (stats.lognorm(0.2, scale=200), stats.gumbel_r(110, 20), 1 - 0.005 * YEARS),
    "sudden damage": (stats.norm(300, 35), stats.norm(120, 20), np.where(YEARS < 30, 1, 0.85)),
}


def by_integration(strength, load, factors):
    """Each year's beta: by itself, given survival, and over the period. Given the strength, years are independent."""
    u = np.linspace(-8, 8, 3201)
    weights = stats.norm.pdf(u) * (u[1] - u[0])
    failing = load.sf(factors[:, None] * strength.isf(stats.norm.sf(u)))
    alive = np.vstack([weights, weights * np.cumprod(1 - failing, axis=0)])
    survived = (alive[:-1] * failing).sum(axis=1) / alive[:-1].sum(axis=1)
    return stats.norm.isf([failing @ weights, survived, 1 - alive[1:].sum(axis=1)]).T


def life(name, *, count=76, costly=False, rough=False, settings=None, **options):
    *variables, factors = CASES[name]

    def margin(cases, inputs, years):
        value = inputs[0] * factors[years.astype(int) - 1] - inputs[1]
        return np.floor(value / 20) + 0.5 if rough else value

    joint = Joint.of([variable(FAMILIES[each.dist.name], each.mean(), each.std()) for each in variables])
    problem = Problem.of(joint, margin, costly=costly)
    years = through_the_years(problem, settings or Settings(), count, RENEWED, **options)
    betas = np.array([[year.annual.beta, year.survived.beta, year.period.beta] for year in years])
    return np.abs(betas - by_integration(*CASES[name])[:count]).max(), problem.spent[0]


@pytest.mark.parametrize("name", [name for name in CASES if name != "failure is common"])
def test_the_default_meets_direct_integration_over_76_years(name):
    assert life(name)[0] < 0.05


@pytest.mark.parametrize("name", ["strength dominates", "sudden damage"])
def test_a_costly_limit_state_does_so_in_a_few_thousand_evaluations(name):
    error, evaluations = life(name, costly=True)
    assert error < 0.05
    assert evaluations < 8000


def test_lives_are_counted_where_failure_is_common():
    assert life("failure is common", count=25)[0] < 0.05


def test_years_in_which_form_fails_are_sampled():
    error, evaluations = life("load dominates", costly=True, rough=True)
    assert error < 0.1
    assert evaluations < 25_000


def test_equivalent_planes_alone_is_right_for_planes_and_not_for_a_skewed_load():
    options = {"settings": Settings("form"), "survival": "equivalent-planes"}
    assert life("linear", **options)[0] < 0.05
    assert life("strength dominates", **options)[0] > 0.1


def test_equivalent_planes_in_its_two_limits():
    betas = np.array([3.0, 2.9, 2.9])
    independent, _ = equivalent_planes(betas, np.tile([0.0, -1.0], (3, 1)), RENEWED)
    assert independent == pytest.approx(betas)
    lasting, _ = equivalent_planes(betas[:2], np.tile([1.0, 0.0], (2, 1)), RENEWED)
    assert stats.norm.sf(lasting[1]) == pytest.approx((stats.norm.sf(2.9) - stats.norm.sf(3)) / stats.norm.cdf(3))


def test_survival_moves_the_influence_to_the_load():
    _, alphas = equivalent_planes(np.full(30, 3.0), np.tile([0.9, -(0.19**0.5)], (30, 1)), RENEWED)
    assert 0 < alphas[-1, 0] < 0.9
    assert (alphas**2).sum(axis=1) == pytest.approx(1)


def test_a_way_of_failing_that_overtakes_the_first_is_followed_from_where_it_does():
    def margin(cases, inputs, years):
        # The second is the nearer from year 40, but is the lower at the median only from year 60.
        return np.minimum(4 - inputs[0], 2 * (8 - 0.1 * years - inputs[1]))

    problem = Problem.of(Joint.of([variable("normal", 0, 1)] * 2), margin, costly=True)
    betas = [year.annual.beta for year in through_the_years(problem, Settings(), 76, RENEWED)]
    exact = stats.norm.ppf(stats.norm.cdf(4) * stats.norm.cdf(8 - 0.1 * YEARS))
    assert betas == pytest.approx(exact, abs=0.1)
