"""Cuts of the shipped studies. benchmarks/calibration.py runs the asphalt study whole."""

from pathlib import Path

import numpy as np
import pytest
from ruamel.yaml import YAML

import dijkregels
from dijkregels.calibration.procedure import Prepared
from dijkregels.files import shipped
from dijkregels.rulesets.library import Library

STUDIES = shipped("examples") / "studies"


@pytest.fixture
def run(tmp_path):
    def run(name, grid=None, **changes):
        yaml = YAML(typ="safe")
        study = yaml.load(STUDIES / name)
        for axis, kept in (grid or {}).items():
            values = study["test_set"]["grid"][axis]
            study["test_set"]["grid"][axis] = {kept: values[kept]} if isinstance(values, dict) else [kept]
        for key, values in changes.items():
            study[key] |= values
        yaml.dump(study, tmp_path / name)
        return dijkregels.calibrate(tmp_path / name, tmp_path / "out")

    return run


@pytest.mark.parametrize(
    ("name", "members"),
    [
        ("asphalt.yaml", 216),
        ("blocks-on-side-design.yaml", 6),
        ("blocks-on-side-assessment.yaml", 27 * 3),
        ("block-top-layer-columns.yaml", 81 * 3 * 3),
        ("block-top-layer-on-side.yaml", 27 * 3),
    ],
)
def test_each_study_has_the_members_of_its_report_and_a_place_for_its_result(name, members, tmp_path):
    prepared = Prepared.read(STUDIES / name, Library(), tmp_path)
    assert prepared.plan.members.cases.size == members
    assert prepared.destination


def test_the_study_in_the_manual_is_accepted(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "calibration.md").read_text(encoding="utf-8")
    (tmp_path / "study.yaml").write_text(manual.split("```yaml")[1].split("```")[0], encoding="utf-8")
    assert Prepared.read(tmp_path / "study.yaml", Library(), tmp_path).destination.version == "2027"


def test_the_design_study_arrives_at_the_advised_factor(run):
    result = run("blocks-on-side-design.yaml", reliability={"samples": 3000}, factor={"values": [0.85, 0.95, 1.05]})
    assert list(result.groups[0].needed.values()) == pytest.approx([0.99, 0.98, 1.03, 0.94, 0.98, 0.99], abs=0.07)
    assert result.groups[0].coefficients == {"gamma": 1.05}
    assert result.complete
    assert not result.warnings


def test_a_cut_of_the_assessment_study_redrafts_only_the_last_row_of_table_8_3(run):
    middle = {"cot_alpha.mean": 3.5, "b_f.mean": 0.2, "z_top.mean": 4.0}
    result = run("blocks-on-side-assessment.yaml", middle, factor={"values": [1.0, 1.2]})
    assert result.complete
    assert result.designs[:, 1] / result.designs[:, 0] == pytest.approx(1.2, rel=1e-3)
    cases = [
        {"block_type": blocks, "water_system": "western_scheldt", "P_norm": "1/1000", "Hs": 2.5}
        for blocks in ("columns", "blocks_on_side")
    ]
    old, new = (
        dijkregels.load(rules).assess(cases)["gamma"] for rules in ("block-revetment-calibrated", result.draft.path)
    )
    assert (new == old).tolist() == [True, False]


def test_a_cut_of_the_asphalt_study_gives_designs_that_just_pass_and_a_draft_near_table_7_2(run):
    middle = {"water_system": "wadden_sea", "age": "young", "cot_slope": 3, "asphalt": "3"}
    result = run("asphalt.yaml", middle, factor={"values": [0.2, 0.6, 1.0]})
    assert result.complete
    assert (np.diff(result.beta) > 0).all()
    assert not any("check" in warning for warning in result.warnings)

    rules, members = dijkregels.load("asphalt-wave-impact@2017"), result.plan.members.cases
    designed = rules.assess(members.with_column("d.mean", result.designs[:, 1]))
    assert np.log10(1.77 * designed["miner"]) == pytest.approx(-0.6, abs=2e-3)

    standards = [{"P_norm": standard} for standard in ("1/300", "1/1000", "1/10000")]
    wadden_sea = {"water_system": "wadden_sea", "L_asphalt": 10000, "cov_sigma_b": 0.2}
    factors = dijkregels.load(result.draft.path).assess(standards, set=wadden_sea)["gamma_s"]
    assert factors == pytest.approx([0.41, 0.44, 0.52], abs=0.15)
