"""Problems with a known answer, each as a rule file."""

import math

import pytest
from scipy.stats import norm

from dijkregels import RuleError

BOTH = pytest.mark.parametrize("method", ["auto", "form"])


def normal(mean=0, sd=1, **more):
    return {"distribution": "normal", "mean": mean, "sd": sd, **more}


def found(rules, **options):
    return rules.reliability(**options).to_json()["cases"][0]["limit_states"]["Z"]


def benchmark_inputs(problem):
    return {each["name"]: {key: value for key, value in each.items() if key != "name"} for each in problem["variables"]}


@pytest.mark.parametrize("number", range(26))
def test_auto_meets_the_public_benchmark_on_three_seeds(reference, limit_state, number):
    problem = reference("reliability-benchmark.json")["problems"][number]
    rules = limit_state(problem["limit_state"], benchmark_inputs(problem))
    betas = [found(rules, seed=seed)["beta"] for seed in (0, 1, 2)]
    assert betas == pytest.approx([norm.isf(problem["reference_probability"])] * 3, abs=0.1), problem["name"]


@BOTH
@pytest.mark.parametrize(
    ("formula", "inputs"),
    [
        ("2 + sin(x + 1) + 0.1 * y**2", None),
        (
            "R - S",
            {name: {"distribution": "uniform", "lower": low, "upper": low + 1} for name, low in (("R", 2), ("S", 0))},
        ),
    ],
    ids=["no root", "failure impossible"],
)
def test_no_failure_is_never_a_beta(limit_state, formula, inputs, method):
    result = found(limit_state(formula, inputs), method=method)
    assert (result["beta"], result["converged"]) == (None, False)
    assert (result["pf"], result["verdict"]) == ((0, "pass") if method == "auto" else (None, "undetermined"))
    assert "no failure found" in result["messages"][0].lower()


@pytest.mark.parametrize("method", ["auto", "form", "monte-carlo", "importance-sampling", "subset"])
def test_certain_failure(limit_state, method):
    result = found(limit_state("x - 5000"), method=method, samples=1000)
    assert (result["pf"], result["beta"], result["verdict"]) == (1, None, "fail")


@BOTH
@pytest.mark.parametrize(
    ("formula", "inputs", "beta"),
    [
        ("R - S", {"R": normal(2), "S": normal(4)}, -1.41421),
        ("43.62814911333212 - X", {"X": {"distribution": "gumbel_max", "location": 0, "scale": 1}}, 9),
        ("1e-11 * (3 - x)", None, 3),
        ("X - 10.068412", {"X": normal(lower=10, upper=39)}, 0),
    ],
    ids=["the mean fails", "far tail", "tiny constants", "truncation in the tail"],
)
def test_a_flat_surface_gives_its_exact_beta(limit_state, formula, inputs, beta, method):
    assert found(limit_state(formula, inputs), method=method)["beta"] == pytest.approx(beta, abs=2e-5)


@pytest.mark.parametrize(
    ("formula", "nearest", "pf"), [("3 - x * y", 2.44949, 9.8193e-3), ("3 - y - 0.25 * x**2", 2.82843, 6.6708e-3)]
)
def test_twin_design_points_are_both_found_and_both_sampled(limit_state, formula, nearest, pf):
    rules = limit_state(formula)
    by_form = found(rules, method="form")
    (twin,) = by_form["further_design_points"]
    assert (by_form["beta"], twin["beta"]) == pytest.approx((nearest, nearest), abs=1e-5)
    assert twin["design_point"]["x"] == pytest.approx(-by_form["design_point"]["x"], abs=0.01)
    assert found(rules)["pf"] == pytest.approx(pf, rel=0.05)


@BOTH
def test_a_region_without_a_value_is_named_with_its_probability(limit_state, method):
    result = found(limit_state("sqrt(X) - Y", {"X": normal(4), "Y": normal(0.5, 0.05)}), method=method)
    assert result["beta"] == pytest.approx(3.74523, abs=1e-5 if method == "form" else 0.02)
    assert "for X < 0, which has a probability of about 3.2e-05" in result["messages"][0]


@pytest.mark.parametrize("method", ["auto", "form", "monte-carlo"])
def test_unused_and_fixed_inputs_have_no_influence(limit_state, method):
    inputs = {"x": normal(), "fixed": normal(1, 0)} | {f"idle{number}": normal() for number in range(6)}
    result = found(limit_state("4 - x - fixed", inputs), method=method)
    assert result["beta"] == pytest.approx(3, abs=0.02)
    assert result["alpha"] == dict.fromkeys(inputs, 0) | {"x": -1}


def test_a_negative_mean_with_a_cov_has_a_positive_spread(limit_state):
    rules = limit_state("-0.7 - X", {"X": {"distribution": "gumbel_max", "mean": -1, "cov": 0.1}})
    assert found(rules)["pf"] == pytest.approx(
        -math.expm1(-math.exp(-3 * math.pi / math.sqrt(6) - 0.5772157)), rel=1e-4
    )


@pytest.mark.parametrize(("space", "rho"), [("physical", 0.999104), ("normal", 0.999)])
def test_a_strong_correlation(limit_state, space, rho):
    inputs = {name: {"distribution": "lognormal", "mean": mean, "cov": 0.5} for name, mean in (("R", 1.06), ("S", 1))}
    rules = limit_state("R - S", inputs, correlations=[["R", "S", 0.999]], correlation_space=space)
    assert found(rules)["beta"] == pytest.approx(math.log(1.06) / math.sqrt(2 * math.log(1.25) * (1 - rho)), rel=1e-3)


@pytest.mark.parametrize("rho", [-0.6, -0.4], ids=["before conversion", "after conversion"])
def test_impossible_correlations_are_refused_by_name(limit_state, rho):
    inputs = {name: {"distribution": "lognormal", "mean": 1, "cov": 1} for name in ("a", "b", "c")}
    inputs = {name: law | ({"distribution": "normal"} if rho == -0.6 else {}) for name, law in inputs.items()}
    with pytest.raises(RuleError, match=r"a, b(,| and) c"):
        limit_state("9 - a", inputs, correlations=[[*pair, rho] for pair in ("ab", "bc", "ac")]).reliability()


def test_a_discrete_input_is_sampled_and_form_declines(limit_state):
    steps = {"distribution": "discrete", "values": [0, 2], "probabilities": [0.9, 0.1]}
    rules = limit_state("4 - x - n", {"x": normal(), "n": steps})
    assert found(rules)["pf"] == pytest.approx(0.9 * norm.sf(4) + 0.1 * norm.sf(2), rel=0.05)
    assert found(rules, method="form")["verdict"] == "undetermined"
