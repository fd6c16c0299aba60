"""Reading a study."""

import pytest

import dijkregels
from dijkregels.calibration.study import STUDY_SCHEMA, StudyFile
from dijkregels.files import shipped
from dijkregels.rulesets.format.schema import schema_text

DESIGN = {"solve": "R.mean", "between": [1, 1000]}
SITES = {"site": ["calm", "rough"]}


def test_the_schema_is_current():
    assert (shipped("schemas") / STUDY_SCHEMA).read_text(encoding="utf-8") == schema_text(StudyFile)


@pytest.mark.parametrize(
    ("changes", "line", "words"),
    [
        ({"gruops": []}, 11, "Did you mean 'groups'"),
        ({"format": 2}, 1, "format 1"),
        ({"rules": "missing.yaml"}, 2, "no such file"),
        ({"rules": "block-revetment@2017"}, 2, "a limit state"),
        ({"limit_state": "Y"}, 11, "one of Z"),
        ({"test_set": {"grid": SITES, "constants": {"S.maen": 1}}}, 3, "Did you mean 'S.mean'"),
        ({"test_set": {"grid": {"site": ["calm", "ruogh"]}}}, 3, "Did you mean 'rough'"),
        ({"test_set": {"grid": {"site": ["calm", "calm"]}}}, 3, "twice"),
        ({"test_set": {"rows": [{"id": "a", "site": site} for site in SITES["site"]]}}, 3, "Give each its own"),
        ({"test_set": {"grid": SITES, "constants": {"site": "calm"}}}, 3, "also given"),
        ({"test_set": {"grid": SITES | {key: list(range(1, 400)) for key in ("S.mean", "S.sd")}}}, 3, "100,000"),
        ({"test_set": {"grid": {"S.mean": [1, 2]}}, "groups": None}, 3, "get no verdict"),
        ({"test_set": {"grid": SITES, "constants": {"R": 20}}}, 5, "overrules R.mean"),
        ({"standards": {"input": "P_norm", "values": [3000]}}, 4, "1/3000"),
        ({"design": DESIGN | {"solve": "R"}}, 5, "Solve for R.mean"),
        ({"design": DESIGN | {"between": [5, 1]}}, 5, "lowest value first"),
        ({"design": DESIGN | {"between": [0, 10]}}, 5, "domain"),
        ({"factor": {"name": "gama", "values": [1, 2]}}, 6, "Did you mean 'gamma'"),
        ({"factor": {"name": "gamma", "values": [1]}}, 6, "at least 2"),
        ({"factor": {"name": "gamma", "values": ["1,1", 2]}}, 6, "1.1"),
        ({"edits": [("formula: R - S", "formula: R - gamma * S")]}, 6, "verdict only"),
        ({"reliability": {"methods": ["from"]}}, 7, "Did you mean 'form'"),
        ({"groups": ["sight"]}, 8, "no axis or column 'sight'"),
        ({"relation": "a * log(beta)"}, 9, "ln"),
        ({"relation": "a if beta > 3 else b"}, 9, "only arithmetic"),
        ({"relation": "a * Beta + b"}, 9, "needs 'beta'"),
        ({"standards": None, "test_set": {"grid": SITES, "constants": {"P_norm": 0.01}}}, 8, "Add 'standards'"),
        ({"fit": {"method": "largest_factor"}}, 10, "target_pf"),
        ({"fit": {"method": "least_squares", "step": 0.05}}, 10, "does not go with"),
        ({"draft": {"version": "1"}}, 11, "another version"),
        ({"draft": {"version": "../2"}}, 11, "letters"),
        ({"draft": {"table": "relation"}}, 11, "Did you mean 'relations'"),
        ({"draft": {"table": "relations"}, "relation": "k * beta"}, 11, "no column 'k'"),
        ({"draft": {"table": "relations"}, "groups": ["S.mean"]}, 11, "keys of table relations are site"),
        ({"compare": {"grid": SITES}}, 11, "P_norm"),
    ],
)
def test_a_slip_is_refused_with_its_line_before_anything_is_written(study, out, changes, line, words):
    path = study(**changes)
    with pytest.raises(dijkregels.DijkregelsError) as refusal:
        dijkregels.calibrate(path, out)
    assert str(refusal.value).startswith(f"{path}:{line}:")
    assert words in str(refusal.value)
    assert not out.exists()


def test_a_dutch_table_is_combined_with_the_variants_of_an_axis(study, out, tmp_path):
    (tmp_path / "leden.csv").write_text("id;site;S.mean;kind\n007;luw;10,5;old\n008;rough;20;new\n", encoding="cp1252")
    spreads = {"narrow": {"R.cov": 0.1}, "wide": {"R.cov": 0.2}}
    path = study(
        test_set={"table": "leden.csv", "grid": {"spread": spreads}},
        groups=["site", "kind", "spread"],
        relation="p * beta",
    )
    result = dijkregels.calibrate(path, out)
    cases = result.plan.members.cases
    assert cases.ids[:3] == ["007 narrow 1/100", "007 narrow 1/1000", "007 wide 1/100"]
    assert cases.columns["S.mean"].values.tolist() == [10.5] * 4 + [20] * 4
    assert cases.columns["R.cov"].values.tolist() == [0.1, 0.1, 0.2, 0.2] * 2
    assert [group.name for group in result.groups][::3] == ["calm, old, narrow", "rough, new, wide"]


def test_the_results_do_not_overwrite_the_test_set(study, tmp_path):
    (tmp_path / "points.csv").write_text("id,site\na,calm\n")
    with pytest.raises(dijkregels.DijkregelsError, match="is an input"):
        dijkregels.calibrate(study(test_set={"table": "points.csv"}), tmp_path)


def test_the_report_plots_each_group_and_keeps_the_users_text_as_text(study, out):
    dijkregels.calibrate(study(title="<script>alert(1)</script>"), out)
    page = (out / "report.html").read_text(encoding="utf-8")
    assert "<script>alert" not in page
    assert "&lt;script&gt;alert" in page
    assert page.count('aria-label="Reliability of the designs"') == page.count('aria-label="Influence') == 2
