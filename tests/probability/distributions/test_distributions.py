import math
import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

from dijkregels.probability.distributions.marginal import build, own_parameters, parameter_problem


def one(name, **parameters):
    return build(name, {key: np.array([value], dtype=float) for key, value in parameters.items()})


PEERS = [
    ("normal", {"mean": 3, "sd": 2}, stats.norm(3, 2)),
    ("lognormal", {"mu": 0.5, "sigma": 0.3, "shift": 1}, stats.lognorm(0.3, 1, math.exp(0.5))),
    ("uniform", {"lower": -1, "upper": 4}, stats.uniform(-1, 5)),
    ("exponential", {"scale": 2, "shift": 1}, stats.expon(1, 2)),
    ("gumbel_max", {"location": 2, "scale": 0.4}, stats.gumbel_r(2, 0.4)),
    ("gumbel_min", {"location": 2, "scale": 0.4}, stats.gumbel_l(2, 0.4)),
    ("weibull", {"shape": 1.7, "scale": 3, "shift": 1}, stats.weibull_min(1.7, 1, 3)),
    ("rayleigh", {"scale": 2, "shift": 1}, stats.rayleigh(1, 2)),
]
TAILS = np.array([stats.norm.sf(9), 1e-9, 0.05, 0.5, 0.9])


@pytest.mark.parametrize(("name", "parameters", "peer"), PEERS)
def test_both_tails_meet_scipy_by_own_parameters_and_by_moments(name, parameters, peer):
    shift = {"shift": 1} if name in ("lognormal", "weibull") else {}
    for distribution in one(name, **parameters), one(name, mean=peer.mean(), sd=peer.std(), **shift):
        assert (distribution.mean[0], distribution.sd[0]) == pytest.approx((peer.mean(), peer.std()))
        assert distribution.quantile(TAILS) == pytest.approx(peer.ppf(TAILS), rel=1e-9)
        assert distribution.exceedance(TAILS) == pytest.approx(peer.isf(TAILS), rel=1e-9)
        assert distribution.from_normal(stats.norm.isf(TAILS)) == pytest.approx(peer.isf(TAILS), rel=1e-9)


@pytest.mark.parametrize(("name", "parameters", "peer"), [row for row in PEERS if row[0] != "uniform"])
def test_truncation_rescales_the_probabilities(name, parameters, peer):
    distribution = one(name, **parameters, lower=peer.ppf(0.2), upper=peer.ppf(0.9))
    assert distribution.quantile(TAILS) == pytest.approx(peer.ppf(0.2 + 0.7 * TAILS))
    assert distribution.mean[0] == pytest.approx(peer.mean())


@pytest.mark.parametrize("limits", [{}, {"lower": 1.9}, {"clip_upper": 2.9}])
@pytest.mark.parametrize(
    ("name", "parameters"),
    [row[:2] for row in PEERS] + [("conditional_weibull", {"threshold": 2, "rate": 5.7, "shape": 2.17, "scale": 1.55})],
)
def test_the_slope_is_the_derivative(name, parameters, limits):
    distribution, u = one(name, **parameters | limits), np.array([-3, -0.4, 0.1, 2, 6.0])
    differences = (distribution.from_normal(u + 1e-5) - distribution.from_normal(u - 1e-5)) / 2e-5
    assert distribution.slope(u) == pytest.approx(differences, rel=1e-5, abs=1e-9)


def test_truncation_far_in_the_tail():
    assert one("normal", mean=0, sd=1, lower=10, upper=39).quantile(0.5)[0] == pytest.approx(10.068412, abs=1e-6)


def test_clipping_moves_the_tail_onto_the_limit():
    assert one("normal", mean=0, sd=1, clip_lower=0).quantile(np.array([0.1, 0.975])) == pytest.approx([0, 1.959964])


def test_conditional_weibull_gives_the_design_level_of_the_western_scheldt():
    """Deltares 1209431-010-ZWS-0002, Table E.1."""
    level = one("conditional_weibull", threshold=2.9, rate=3.907, shape=1.04, scale=0.2793)
    assert level.exceedance(1e-3)[0] == pytest.approx(4.900, abs=5e-4)


def test_conditional_weibull_of_shape_one_is_a_gumbel():
    level, peer = (
        one("conditional_weibull", threshold=3, rate=4, shape=1, scale=0.3),
        stats.gumbel_r(3 + 0.3 * math.log(4), 0.3),
    )
    assert (level.mean[0], level.sd[0]) == pytest.approx((peer.mean(), peer.std()))
    assert level.exceedance(TAILS) == pytest.approx(peer.isf(TAILS))


def test_discrete_values_may_come_in_any_order():
    distribution = one("discrete", values=[5, 1, 3, 0], probabilities=[0.7, 0.1, 0.2, 0])
    assert distribution.quantile(np.array([0, 0.1, 0.11, 0.3, 0.31, 1])).tolist() == [1, 1, 3, 3, 5, 5]
    assert distribution.mean[0] == pytest.approx(4.2)
    assert one("discrete", values=[5, 1, 3], probabilities=[0.7, 0.1, 0.2], upper=3).quantile(0.34)[0] == 3


@pytest.mark.parametrize("name", ["normal", "lognormal", "uniform", "exponential", "gumbel_min", "weibull", "rayleigh"])
def test_no_spread_is_exactly_the_mean_and_a_bad_case_leaves_the_others_alone(name):
    distribution = build(name, {"mean": np.array([0.3, 0, 2, np.nan, 2]), "sd": np.array([0, 0, -1, 1, 0.5])})
    values = distribution.quantile(0.05)
    assert values[:2].tolist() == [0.3, 0]
    assert np.isnan(values).tolist() == [False, False, True, True, False]
    assert [distribution.problem(case) for case in (2, 3, 4)] == [
        "its sd must not be negative",
        "its mean has no value",
        None,
    ]


@pytest.mark.parametrize(
    ("name", "parameters", "reason"),
    [
        ("lognormal", {"mean": 0.5, "sd": 1, "shift": 0.87}, "above its shift"),
        ("uniform", {"lower": 2, "upper": 1}, "lower must not be above"),
        ("normal", {"mean": 0, "sd": 1, "lower": 2, "upper": 1}, "no probability between"),
        ("lognormal", {"mean": 1, "sd": 1, "upper": -1}, "no probability between"),
        ("discrete", {"values": [1, 2], "probabilities": [0.5, 0.4]}, "add up to 1"),
        ("discrete", {"values": [1, 2], "probabilities": [1]}, "as many"),
    ],
)
def test_impossible_parameters_give_no_value_and_a_reason(name, parameters, reason):
    distribution = one(name, **parameters)
    assert np.isnan(distribution.quantile(0.5)[0])
    assert reason in distribution.problem(0)


def test_a_set_of_parameters_must_define_the_distribution():
    assert own_parameters("uniform") == ("lower", "upper")
    assert parameter_problem("lognormal", {"mean", "cov", "shift", "upper"}) is None
    assert "mu and sigma" in parameter_problem("lognormal", {"mean", "sigma"})
    assert "lower and upper" in parameter_problem("uniform", {"lower"})
    assert "not both" in parameter_problem("normal", {"mean", "sd", "cov"})


def test_representative_values_need_no_scipy():
    script = (
        "import sys; from dijkregels.probability.distributions.marginal import build\n"
        "for name in 'normal', 'lognormal', 'gumbel_max': build(name, {'mean': [2], 'sd': [1]}).exceedance(0.01)\n"
        "sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
