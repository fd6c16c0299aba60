import numpy as np
import pytest

from dijkregels.models import registry
from tests.models.plain_wave_impact import batch

SURGE = {"peak": 4.5, "base_level": 0, "duration": 35, "top_duration": 4, "top_drop": 0.1, "tidal_period": 12.42}
LEVELS = {"t_begin": [0.0, 1, 2, 3], "t_end": [1.0, 2, 3, 4], "h": [-1.0, 1.0, 2.5, 4.0]}
PROFILE = {"x": [0.0, 8, 17, 29, 35], "z": [0.0, 2, 2, 6, 3]}


def run(model, **case):
    return registry()[model].run(batch([case]))


def test_the_hydrograph_is_a_symmetric_trapezium_with_the_tide_on_top():
    levels = run("standard_hydrograph", **SURGE, tidal_amplitude=1.0, steps=35)["levels"].of(0)
    # Step 17 holds the peak, and each step lasts an hour.
    assert levels["h"][17] == 4.5
    assert levels["h"][18] == pytest.approx(4.5 + np.cos(2 * np.pi / 12.42) - 1 - 0.05)
    assert levels["h"][27] == pytest.approx(4.5 + np.cos(20 * np.pi / 12.42) - 1 - 0.1 - 3.4 * 8 / 15.5)
    assert levels["h"].tolist() == levels["h"][::-1].tolist()
    assert levels["t_begin"][1:].tolist() == levels["t_end"][:-1].tolist()
    assert levels["t_end"][-1] == 35 * 3600


def test_a_peak_below_high_tide_is_still_the_highest_level():
    levels = run("standard_hydrograph", **SURGE, tidal_amplitude=6.0, steps=35)["levels"]
    assert levels["h"].max() == 4.5


@pytest.mark.parametrize(("change", "reason"), [({"steps": 1e9}, "whole steps"), ({"duration": 3}, "longer than")])
def test_an_impossible_hydrograph_gets_a_reason(change, reason):
    found = run("standard_hydrograph", **SURGE | {"tidal_amplitude": 1.0, "steps": 50} | change)
    assert found["levels"].counts[0] == 0
    assert reason in found["problem"][0]


def test_proportional_waves_fall_with_the_water_and_break_on_the_foreshore():
    waves = {"peak": 4, "peak_height": 1.95, "decline": 0.35, "steepness": 0.05, "length_factor": 1.56}
    found = run("proportional_waves", levels=LEVELS, **waves, bed_level=0, breaker_index=0.5, period_ratio=1.28)
    assert found["storm"]["Hs"][0] == pytest.approx([0, 0.5, 1.25, 1.95])
    assert found["storm"]["Tm"][0, -1] == pytest.approx(5 / 1.28)


def test_wave_conditions_in_any_order_are_interpolated_and_err_on_the_safe_side_outside():
    conditions = {"h": [3.0, 2.0, 1.0], "Hs": [1.6, 1.2, 1.0], "Tp": [5.0, 6.0, 4.0]}
    found = run("tabulated_waves", levels=LEVELS, conditions=conditions, period_ratio=2)
    assert found["storm"]["Hs"][0] == pytest.approx([1.0, 1.0, 1.4, 2.0])
    assert found["storm"]["Tm"][0] == pytest.approx([2, 2, 2.75, 2.5])
    assert found["h_top"][0] == 3


@pytest.mark.parametrize(
    ("change", "reason"),
    [({"h": [2.0, 2.0]}, "2 m twice"), ({"Hs": [1, np.nan]}, "lack a value"), ({"Tp": [0.0, 4.0]}, "positive Tp")],
)
def test_faulty_wave_conditions_get_a_reason(change, reason):
    conditions = {"h": [1.0, 2.0], "Hs": [1.0, 1.2], "Tp": [4.0, 5.0]} | change
    found = run("tabulated_waves", levels=LEVELS, conditions=conditions, period_ratio=1.28)
    assert found["storm"].counts[0] == 0
    assert reason in found["problem"][0]


def test_a_berm_takes_the_slope_below_it_and_the_inner_slope_is_left_out():
    profile = PROFILE | {"z": [0.0, 2, 2.5, 6.5, 3]}
    slope = run("profile_slope", profile=profile, berm_begin=8, berm_end=17, z_min=1, z_max=5)["slope"].of(0)
    assert slope["z_top"].tolist() == [2, 2.5, 6.5]
    assert slope["cot_slope"].tolist() == [4, 4, 3]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"berm_begin": 0, "berm_end": 0}, "does not rise after x = 8"),
        ({"berm_end": 16}, "two points of the profile"),
        ({"z_max": 6.5}, "runs from 0 to 6 m"),
        ({"profile": {"x": [3.0, 0.0], "z": [0.0, 6.0]}}, "x must grow"),
    ],
)
def test_a_faulty_profile_gets_a_reason(change, reason):
    case = {"profile": PROFILE, "berm_begin": 8, "berm_end": 17, "z_min": 1, "z_max": 5} | change
    found = run("profile_slope", **case)
    assert found["slope"].counts[0] == 0
    assert reason in found["problem"][0]
