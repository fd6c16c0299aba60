import pytest

import dijkregels

STANDARDS = [1 / 300, 1 / 1000, 1 / 3000, 1 / 10000, 1 / 30000]
WHOLE_MECHANISMS = (
    "overtopping piping inner_slope revetment non_closure structure_piping structural_failure dune_erosion other"
)


def requirement(cases):
    return dijkregels.load("reliability-requirement@2017").assess(cases)


def test_the_asphalt_reports_table_4_2_is_met():
    result = requirement([{"mechanism": "asphalt_wave_impact", "P_norm": standard} for standard in STANDARDS])
    assert result["P_T"] == pytest.approx([3.85e-5, 1.16e-5, 3.85e-6, 1.16e-6, 3.85e-7], rel=0.005)
    assert result["beta_T"] == pytest.approx([3.95, 4.23, 4.47, 4.72, 4.94], abs=0.005)


@pytest.mark.parametrize("segment_type", ["levee", "levee_and_dune", "sandy_coast"])
def test_the_budgets_of_a_segment_add_up_to_its_standard(segment_type):
    cases = [{"mechanism": name, "segment_type": segment_type, "P_norm": 0.001} for name in WHOLE_MECHANISMS.split()]
    assert requirement(cases)["P_T"].sum() == pytest.approx(0.001)


def test_a_short_segment_never_relaxes_the_target():
    result = requirement([{"mechanism": "piping", "P_norm": 0.001, "N": count} for count in (0.3, 1, 8)])
    assert result["P_T_cross"] == pytest.approx([2.4e-4, 2.4e-4, 3e-5])
