import json
import math

import numpy as np
import pytest
from scipy.stats import norm

import dijkregels
from dijkregels import DijkregelsError
from dijkregels.files import shipped

LINEAR = {
    "R": {"distribution": "normal", "sd": 3},
    "S": {"distribution": "normal", "mean": 10, "sd": 4, "renewed": "yearly"},
}
CURVED, CURVED_PF = "3 - y - 0.25 * x**2", 6.6708e-3
SEGMENT = {
    "sums": {"P_sum": {"formula": "2 * Z.pf"}},
    "verdict": {
        "cases": [{"id": "within", "when": "P_sum <= P_target", "then": "pass"}, {"id": "over", "then": "fail"}]
    },
}


@pytest.fixture(scope="module")
def piping():
    return dijkregels.load(shipped("examples") / "piping.yaml")


def sections(count):
    spread = np.linspace(0, 1, count)
    return {
        "id": [f"s{n}" for n in range(count)],
        "L.mean": 92 + 26 * spread,
        "k.mean": 2.2 - spread / 2,
        "h.mean": 2.9 - spread / 4,
    }


def test_each_case_gets_its_index_influence_design_point_and_verdict(limit_state):
    result = limit_state("R - S", LINEAR).reliability({"R.mean": [30, 25]})
    z = result["Z"]
    assert z.beta == pytest.approx([4, 3], abs=1e-5)
    assert (z.alpha["R"][0], z.alpha["S"][0]) == pytest.approx((0.6, -0.8))
    assert (z.design_point["R"][0], z.design_point["S"][0]) == pytest.approx((22.8, 22.8))
    assert z.verdicts == result.verdicts == ["pass", "fail"]
    assert z.decided_by == ["Z.verdict.reliable", "Z.verdict.unreliable"]


@pytest.mark.parametrize("method", ["auto", "form", "monte-carlo", "importance-sampling", "subset"])
def test_a_case_does_not_depend_on_its_neighbours_or_on_an_earlier_run(piping, method):
    options, table = (
        {"method": method} | ({"samples": 20_000} if method in ("monte-carlo", "subset") else {}),
        sections(10),
    )
    together = piping.reliability(table, **options).to_json()["cases"]
    for rows in [0], [9, 3]:
        part = {name: [values[row] for row in rows] for name, values in table.items()}
        assert piping.reliability(part, **options).to_json()["cases"] == [together[row] for row in rows]


def test_another_seed_gives_another_sample(piping):
    assert len({piping.reliability(sections(1), seed=seed)["Z"].pf[0] for seed in (1, 2)}) == 2


def test_processes_and_a_cluster_give_the_same_result(piping):
    distributed = pytest.importorskip("distributed")
    table = sections(10) | {"L_section": ["?", "n.v.t.", *[300] * 8]}
    alone = piping.reliability(table, samples=2000).to_json()
    assert piping.reliability(table, samples=2000, jobs=2).to_json() == alone
    options = {"host": "127.0.0.1", "protocol": "tcp", "processes": False, "dashboard_address": None}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        assert piping.reliability(table, samples=2000, scheduler=cluster.scheduler_address).to_json() == alone


def test_a_bad_case_is_undetermined_with_its_reason_and_leaves_the_others_alone(limit_state):
    rules = limit_state("R - S", LINEAR | {"R": {"distribution": "lognormal", "sd": 3}})
    result = rules.reliability({"R.mean": [None, -5, "x", 40]})
    assert result.verdicts == ["undetermined"] * 3 + ["pass"]
    assert not result.complete
    for row, reason in enumerate(["column 'R.mean'", "its mean must be above 0", "'x'"]):
        assert reason in " ".join(result.all_messages(row))
    assert json.loads(json.dumps(result.to_json(), allow_nan=False))["cases"][0]["limit_states"]["Z"]["beta"] is None


def test_a_plain_column_is_held_fixed_and_says_so(limit_state):
    result = limit_state("R - S", LINEAR).reliability({"R": [22, None], "R.mean": [None, 25]})
    assert result["Z"].beta == pytest.approx([3, 3], abs=1e-5)
    assert result["Z"].alpha["R"] == pytest.approx([0, 0.6])
    assert result.messages == [["R is given as a plain value, so it is held fixed at 22."], []]


def test_a_case_whose_path_holds_nothing_uncertain_is_not_sampled(limit_state):
    rules = limit_state("R - S if anchored else 1", LINEAR | {"anchored": {"type": "boolean"}})
    z = rules.reliability({"anchored": [False, True], "R.mean": [None, 25]})["Z"]
    assert z.pf == pytest.approx([0, norm.sf(3)], rel=1e-4)
    assert z.evaluations[0] < 100


def test_an_interval_that_straddles_the_limit_is_no_pass(limit_state):
    result = limit_state(CURVED).reliability({"P_target": [1.1 * CURVED_PF, 0.1]}, method="monte-carlo", samples=5000)
    assert result.verdicts == ["further_assessment", "pass"]
    assert "straddles" in result["Z"].messages[0][0]


def test_auto_samples_on_until_a_close_call_is_clear(limit_state):
    z = limit_state(CURVED).reliability({"P_target": [1.02 * CURVED_PF, 0.98 * CURVED_PF, 0.1]})["Z"]
    assert z.verdicts == ["pass", "fail", "pass"]
    assert z.evaluations[:2].max() > 5 * z.evaluations[2]


def test_a_sample_without_failures_passes_only_what_it_can_show(limit_state):
    result = limit_state("6 - x").reliability({"P_target": [1e-2, 1e-6]}, method="monte-carlo", samples=1000)
    assert result.verdicts == ["pass", "undetermined"]


def test_form_does_not_pass_what_a_second_design_point_may_fail(limit_state):
    result = limit_state("3 - abs(x)").reliability({"P_target": [2e-3]}, method="form")
    assert result.verdicts == ["further_assessment"]
    assert "not checked by sampling" in result.warnings[0]


def test_a_scope_may_only_warn_and_a_warning_is_tried_at_the_design_point(limit_state):
    rules = limit_state(
        "R - S",
        LINEAR,
        scope=[{"id": "modest", "require": "R.mean < 28", "in_reliability": "warns"}],
        warnings=[{"id": "high", "when": "S > 20", "message": "The load is high."}],
    )
    result = rules.reliability({"R.mean": [30, 15]})
    assert result.verdicts == ["pass", "fail"]
    assert "scope.modest" in result.messages[0][0]
    assert result["Z"].messages == [["At the design point: The load is high."], []]


def test_rules_and_the_segment_read_the_results(limit_state):
    rules = limit_state("R - S", LINEAR, rules={"share": {"formula": "Z.alpha.R**2"}}, segment=SEGMENT)
    result = rules.reliability({"R.mean": [30, 35]})
    assert result["share"] == pytest.approx([0.36, 0.36])
    (segment,) = result.segments
    assert (segment.verdict, segment.values["P_sum"]) == ("pass", pytest.approx(2 * norm.sf([4, 5]).sum(), rel=1e-4))
    assert rules.reliability({"R.mean": [30, None]}).segments[0].verdict == "undetermined"


def test_a_segment_whose_interval_straddles_the_budget_is_no_pass(limit_state):
    rules = limit_state(CURVED, segment=SEGMENT)
    (segment,) = rules.reliability({"P_target": 2.03 * rules.reliability()["Z"].pf}).segments
    assert segment.verdict == "further_assessment"
    assert "straddles" in segment.messages[0]


def test_years_give_both_curves_the_period_and_the_first_year_that_misses(limit_state):
    rules = limit_state("R - 0.2 * year - S", LINEAR)
    result = rules.reliability({"R.mean": [30]}, years=20).to_json()["cases"][0]["limit_states"]["Z"]
    years = result["years"]
    assert [year["beta"] for year in years] == pytest.approx(4 - 0.04 * np.arange(1, 21), abs=1e-4)
    assert years[0]["beta_survived"] == years[0]["beta"] == pytest.approx(years[0]["beta_period"])
    assert years[-1]["beta_survived"] > years[-1]["beta"]
    assert 1 - math.prod(1 - year["pf_survived"] for year in years) == pytest.approx(result["pf_period"])
    assert result["first_year_not_met"] == math.ceil((4 - norm.isf(1e-4)) / 0.04)
    assert (result["year"], result["verdict"], years[0]["verdict"]) == (20, "fail", "pass")
    assert years[-1]["design_point"]["S"] == pytest.approx(10 + 0.8 * 3.2 * 4)
    assert rules.reliability({"R.mean": [30]}, year=20)["Z"].beta == pytest.approx([3.2], abs=1e-4)
    assert rules.reliability({"R.mean": [30]}, years=20, target_beta=3.5)["Z"].years.first_year_not_met == [13]


@pytest.mark.parametrize(("renewed", "beta_survived"), [({}, None), ({"renewed": "yearly"}, pytest.approx(3))])
def test_without_ageing_survival_says_everything_or_nothing(limit_state, renewed, beta_survived):
    rules = limit_state("3 - x", {"x": {"distribution": "normal", "mean": 0, "sd": 1, **renewed}})
    assert (
        rules.reliability(years=3).to_json()["cases"][0]["limit_states"]["Z"]["years"][2]["beta_survived"]
        == beta_survived
    )


def test_a_year_without_a_value_leaves_the_case_undetermined(limit_state):
    result = limit_state("R + sqrt(2.5 - year) - S", LINEAR).reliability({"R.mean": [35]}, years=4)
    assert np.isnan(result["Z"].years.beta[0]).tolist() == [False, False, True, True]
    assert result.verdicts == ["undetermined"]
    assert "in year 3" in result["Z"].messages[0][0]


def test_the_explanation_holds_the_influence_and_the_formula_at_the_design_point(limit_state):
    text = str(limit_state("R - S", LINEAR).reliability({"id": ["a"], "R.mean": [30]}).explain("a"))
    for part in "a: pass, decided by Z.verdict.reliable", "beta = 4.000", "-0.800    0.640", "= 22.8 - 22.8":
        assert part in text


def test_a_table_without_cases_gives_an_empty_result(piping):
    assert piping.reliability(sections(0), years=2).to_json()["cases"] == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "montecarlo"}, "Did you mean 'monte-carlo'"),
        ({"sample": 10}, "Did you mean 'samples'"),
        ({"samples": 1e30}, "whole number"),
        ({"seed": -1}, "whole number"),
        ({"years": 0}, "from 1 to 500"),
        ({"cov": math.nan}, "a number from"),
        ({"year": 3, "years": 5}, "year or years"),
        ({"target_beta": 3}, "Give years too"),
        ({"limit_state": "Y"}, "Choose from Z"),
    ],
)
def test_a_wrong_option_is_refused(piping, options, message):
    with pytest.raises(DijkregelsError, match=message):
        piping.reliability(sections(1), **options)
