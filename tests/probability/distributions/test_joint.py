import math

import numpy as np
import pytest

from dijkregels.probability.distributions.joint import Conflict, Joint, normal_correlations
from dijkregels.probability.distributions.marginal import build
from dijkregels.probability.methods.form import form
from tests.probability.problems import problem, variable


def converted(marginals, pairs, physical=True):
    return normal_correlations(marginals, {pair: np.array([rho]) for pair, rho in pairs.items()}, physical=physical)


@pytest.mark.parametrize(("cov", "rho"), [(0.5, 0.999), (0.5, -0.7), (2, 0.3)])
def test_two_lognormals_meet_the_closed_form(cov, rho):
    matrix, _ = converted([variable("lognormal", 1, cov)] * 2, {(0, 1): rho})
    assert matrix[0, 0, 1] == pytest.approx(math.log1p(rho * cov**2) / math.log1p(cov**2), abs=1e-9)


def test_two_uniforms_meet_the_closed_form():
    matrix, _ = converted([variable("uniform")] * 2, {(0, 1): 0.6})
    assert matrix[0, 0, 1] == pytest.approx(2 * math.sin(math.pi * 0.6 / 6), abs=1e-9)


def test_a_sample_has_the_correlation_that_was_asked_for():
    stepped = build("discrete", {"values": [[0, 1, 5]], "probabilities": [[0.5, 0.3, 0.2]]})
    marginals = [variable("gumbel_max"), variable("weibull", 2), stepped]
    joint = Joint.of(marginals, converted(marginals, {(0, 1): -0.5, (1, 2): 0.4})[0])
    found = np.corrcoef(joint.physical(np.random.default_rng(1).standard_normal((200_000, 3))))
    assert [found[0, 1], found[1, 2], found[0, 2]] == pytest.approx([-0.5, 0.4, 0], abs=0.01)


def test_impossible_correlations_name_only_the_inputs_at_fault():
    normal, skewed = [variable()] * 4, [variable("lognormal", 1, 1)] * 4
    assert converted(normal, {(0, 2): 0.9, (2, 3): 0.9, (0, 1): 0.1})[1] == {0: Conflict((0, 2, 3), "matrix")}
    assert converted(skewed, {(1, 2): -0.6})[1] == {0: Conflict((1, 2), "unattainable")}
    assert converted(normal, {(1, 2): 1.2})[1] == {0: Conflict((1, 2), "range")}
    three = {(0, 1): -0.4, (1, 2): -0.4, (0, 2): -0.4}
    assert converted(skewed, three)[1] == {0: Conflict((0, 1, 2), "converted matrix")}
    assert converted(skewed, three, physical=False)[1] == {}


def test_influence_does_not_depend_on_the_order_of_correlated_inputs():
    strength, load, matrix = variable(mean=10, sd=2), variable(mean=4), np.array([[[1, 0.3], [0.3, 1]]])
    forward = problem(lambda r, s: r - s, strength, load, correlations=matrix)
    backward = problem(lambda s, r: r - s, load, strength, correlations=matrix)
    assert form(forward).beta == pytest.approx(6 / math.sqrt(4 + 1 - 2 * 0.3 * 2))
    alpha = forward.joint.influence(form(forward).alpha)[0]
    assert alpha == pytest.approx(backward.joint.influence(form(backward).alpha)[0, ::-1])
    assert alpha[0] > 0 > alpha[1]
