"""The whole chain on a lognormal resistance R and load S.

With r and s the deviations of their logarithms, the design R_5% = gamma * S_norm gives
beta * hypot(r, s) = ln gamma + 1.645 r + beta_norm * s.
"""

import csv
import hashlib
import json
import math
from statistics import NormalDist

import pytest

import dijkregels

index = NormalDist().inv_cdf
R = math.sqrt(math.log(1 + 0.15**2))
S = {"calm": math.sqrt(math.log(1 + 0.2**2)), "rough": math.sqrt(math.log(1 + 0.4**2))}
LARGEST = {"relation": None, "standards": None, "groups": None}
ONE_FACTOR = [
    ("  gamma:\n    formula: exp(", "  unused:\n    formula: exp("),
    ("tables:", "parameters:\n  gamma: {value: 1, source: code 1}\ntables:"),
]


def beta(site, gamma, P_norm):
    return (math.log(gamma) + index(0.95) * R - index(P_norm) * S[site]) / math.hypot(R, S[site])


def gamma(site, beta, P_norm):
    return math.exp(beta * math.hypot(R, S[site]) - index(0.95) * R + index(P_norm) * S[site])


@pytest.mark.parametrize("penalty", [0, 1000])
def test_the_coefficients_are_those_of_the_closed_form(study, out, penalty):
    result = dijkregels.calibrate(study(fit={"method": "least_squares", "penalty": penalty}), out)
    assert result.complete
    assert [group.labels for group in result.groups] == [{"site": "calm"}, {"site": "rough"}]
    for group, s in zip(result.groups, S.values(), strict=True):
        assert group.coefficients == pytest.approx({"a": math.hypot(R, s), "b": -s, "c": -index(0.95) * R}, abs=2e-5)


def test_the_table_holds_each_design_with_its_beta_and_influence_coefficients(study, out):
    dijkregels.calibrate(study(), out)
    rows = list(csv.DictReader((out / "points.csv").read_text(encoding="utf-8").splitlines()))
    assert len(rows) == 2 * 2 * 2 * 3
    for row in rows:
        s, factor, P_norm = S[row["site"]], float(row["gamma"]), 1 / float(row["P_norm"][2:])
        load = float(row["S.mean"]) * math.exp(-index(P_norm) * s - s**2 / 2)
        assert float(row["R.mean"]) == pytest.approx(factor * load * math.exp(index(0.95) * R + R**2 / 2))
        assert float(row["beta"]) == pytest.approx(beta(row["site"], factor, P_norm), abs=1e-4)
        assert float(row["alpha.S"]) == pytest.approx(-s / math.hypot(R, s), abs=1e-3)


def test_the_command_writes_a_draft_that_check_accepts_and_diff_compares(study, cli, tmp_path):
    path = study()
    done = cli("calibrate", "study.yaml", "--out", "out", "--json")
    assert done.returncode == 0
    assert json.loads(done.stdout) == json.loads((tmp_path / "out" / "summary.json").read_text(encoding="utf-8"))
    assert "leaves out 1 of the examples" in done.stderr

    draft = tmp_path / "out" / "rules" / "beam" / "1-calibrated.yaml"
    text = draft.read_text(encoding="utf-8")
    assert hashlib.sha256(path.read_bytes()).hexdigest() in text
    assert "# A first guess." in text
    assert "expect: {verdict: pass}" in text
    assert not dijkregels.check(draft).findings

    rules = dijkregels.load(draft)
    cases = [{"id": str(R), "site": "rough", "P_norm": 0.003, "R": R, "S": 10} for R in (9, 12, 20)]
    assert rules.status == "draft"
    assert rules.assess(cases)["gamma"][0] == pytest.approx(gamma("rough", 4, 0.003), rel=1e-4)
    changed = dijkregels.diff(tmp_path / "beam.yaml", draft, cases).cases
    assert [(case.id, case.old, case.new) for case in changed] == [("12", "pass", "fail")]


def test_the_compared_cases_get_the_old_and_the_new_factor(study, out):
    compare = {"constants": {"P_norm": "1/300", "site": "luw"}, "grid": {"beta_target": [3, 4]}}
    comparison = dijkregels.calibrate(study(compare=compare), out).comparison
    assert comparison.old == pytest.approx([1, 1])
    assert comparison.new == pytest.approx([gamma("calm", target, 1 / 300) for target in (3, 4)], rel=1e-4)
    assert (out / "comparison.csv").is_file()


@pytest.mark.parametrize("criterion", ["mean_pf", "beta_20th_percentile"])
def test_the_criterion_stands_for_unequal_members(study, out, criterion):
    test_set = {"grid": {"site": ["calm", "rough"]}}
    result = dijkregels.calibrate(
        study(test_set=test_set, groups=None, criterion=criterion, relation="p * beta + q"), out
    )
    low, high = sorted(beta(site, 1.6, 0.01) for site in S)
    mean_pf = (NormalDist().cdf(-low) + NormalDist().cdf(-high)) / 2
    expected = -index(mean_pf) if criterion == "mean_pf" else 0.8 * low + 0.2 * high
    assert result.groups[0].curves[0].beta[-1] == pytest.approx(expected, abs=1e-4)
    assert result.draft is None
    assert "no single place for p, q" in result.warnings[0]


def largest(study, values):
    return study(
        ONE_FACTOR,
        test_set={"constants": {"P_norm": 0.01}, "grid": {"site": ["calm", "rough"]}},
        factor={"name": "gamma", "values": values},
        fit={"method": "largest_factor", "target_pf": 1e-4, "step": 0.05},
        **LARGEST,
    )


def test_the_largest_factor_is_rounded_up_and_becomes_the_parameter(study, out):
    result = dijkregels.calibrate(largest(study, [1.2, 1.1, 1.3, 1.4, 1.5, 1.6]), out)
    needed = {site: gamma(site, -index(1e-4), 0.01) for site in S}
    assert result.groups[0].needed == pytest.approx(needed, abs=2e-3)
    assert 1.45 < max(needed.values()) < 1.5
    assert dijkregels.load(result.draft.path).assess()["gamma"][0] == 1.5


def test_a_member_that_no_factor_brings_to_the_target_leaves_no_draft_behind(study, out):
    earlier = dijkregels.calibrate(largest(study, [1.1, 1.6]), out).draft.path
    result = dijkregels.calibrate(largest(study, [1.1, 1.4]), out)
    assert not result.complete
    assert "no factor brings rough to the target" in result.warnings[0]
    assert result.draft is None
    assert not earlier.exists()


def test_the_draft_can_be_checked_where_it_stands_although_it_imports_a_file_of_the_user(study, out, tmp_path):
    (tmp_path / "local.yaml").write_text('format: 1\nid: local\nversion: "3"\nextends: beam@1\n')
    result = dijkregels.calibrate(study(rules="local@3", draft={"version": "4"}), out)
    assert result.draft.path == out / "rules" / "local" / "4.yaml"
    assert dijkregels.check(result.draft.path).ok


def test_a_draft_of_a_corrected_version_names_the_correction(study, out, tmp_path, rule_file):
    rule_file("status: published\nextends: beam@1", "local", "3")
    rule_file("status: published\nextends: beam@1\ncorrects: {version: '3', because: A misprint.}", "local", "3.1")
    result = dijkregels.calibrate(study(draft={"rules": "local@3", "version": "4"}), out, rules_dir=tmp_path)
    assert "local@3 has been corrected by local@3.1: A misprint." in result.warnings
