"""Probabilities of failure, the segment and the required thickness under asphalt-wave-impact@2017.1."""

import csv
from pathlib import Path

import numpy as np
import pytest
from scipy.special import ndtr

import dijkregels

MEASURED = Path(__file__).parents[2] / "examples" / "texel-measured.csv"
TEXEL = list(csv.DictReader(MEASURED.read_text(encoding="utf-8").splitlines()))


@pytest.fixture(scope="module")
def rules():
    return dijkregels.load("asphalt-wave-impact@2017.1")


def test_the_complete_texel_sections_come_within_a_half_of_table_9_3(rules):
    found = rules.reliability(TEXEL[:4], method="form")
    assert found["Z"].beta == pytest.approx([5.22, 7.38, 8.66, 8.20], abs=0.5)


def test_a_given_miner_sum_leaves_the_lognormal_model_uncertainty_and_says_so(rules):
    spread = np.sqrt(np.log(1 + (0.784 / 1.77) ** 2))
    sums = np.array([0.078, 0.080])
    found = rules.reliability([{"P_norm": 0.001, "L_asphalt": 18750, "miner": miner} for miner in sums], method="form")
    assert found["Z"].pf == pytest.approx(ndtr(np.log(1.77 * sums) / spread - spread / 2), rel=1e-3)
    # The target of section 9.3.1, 6.16e-7, lies between the two.
    assert list(found.verdicts) == ["further_assessment", "fail"]
    assert "not a probability per year" in " ".join(found.all_messages(0))


def test_the_limits_of_the_model_only_warn(rules):
    found = rules.reliability([TEXEL[3] | {"cot_slope": 7.5}], method="form")
    assert found.verdicts[0] == "pass"
    assert "slope_within_model" in " ".join(found.all_messages(0))


@pytest.mark.parametrize(
    ("length", "asphalt", "verdict"),
    [(3000, 4500, "pass"), (3000, 18750, "further_assessment"), (16000, 18750, "fail")],
)
def test_the_segment_adds_its_sections_by_length_and_passes_only_on_all_its_asphalt(rules, length, asphalt, verdict):
    cases = [TEXEL[0] | {"L_section": length}, TEXEL[8] | {"L_section": 1500}]
    found = rules.reliability([case | {"L_asphalt": asphalt} for case in cases], method="form")
    (segment,) = found.to_json()["segments"]
    assert segment["values"]["P_segment"] == pytest.approx(found["Z"].pf @ [length / 1000, 1.5])
    assert (segment["verdict"], segment["values"]["L_not_covered"]) == (verdict, asphalt - length - 1500)
    assert ("L_not_covered" in " ".join(segment["messages"])) == (asphalt > length + 1500)


def test_the_equivalent_length_follows_from_the_curvature_of_the_autocorrelation(rules):
    distances = {"d": 5.0, "E": 10.0, "c": 20.0, "sigma_b": 40.0}
    case = TEXEL[0] | {f"distance_{name}": value for name, value in distances.items()}
    found = rules.reliability([case | {"L_section": 1000, "length_effect": "computed"}], method="form")
    limit_state, step = found["Z"], 0.01
    # Equation 6.2 for each variable, weighted; an upcrossing rate needs only its curvature at no distance.
    fall = sum(limit_state.alpha[name][0] ** 2 * -np.expm1(-((step / far) ** 2)) for name, far in distances.items())
    expected = np.sqrt(np.pi) / (limit_state.beta[0] * np.sqrt(fall) / step)
    assert found["delta_L_equivalent"][0] == pytest.approx(expected, rel=1e-4)
    assert found["P_section"][0] == pytest.approx(limit_state.pf[0] * 1000 / expected, rel=1e-4)


def test_correlation_distances_of_ten_metres_give_the_reports_four_metres(rules):
    assert rules.reliability(TEXEL[:3], method="form")["delta_L_equivalent"] == pytest.approx(4, abs=1.5)


def test_the_required_thickness_just_passes(rules):
    required = rules.design(TEXEL[:1], solve="d").values[0]
    case = {name: value for name, value in TEXEL[0].items() if not name.startswith("d.")}
    assert list(rules.assess([case | {"d": required * factor} for factor in (0.999, 1.001)]).verdicts) == [
        "fail",
        "pass",
    ]
