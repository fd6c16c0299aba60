import math

import numpy as np
import pytest

from dijkregels.models import registry

BLOCKS = {
    "thickness": 0.5,
    "width": 0.25,
    "length": 0.5,
    "butt_joint": 0.003,
    "long_joint": 0.003,
    "filter_thickness": 0.1,
    "filter_grain": 0.005,
    "filter_porosity": 0.35,
}
STEENTOETS_NAMES = {
    "D_calc": "thickness",
    "B": "width",
    "L": "length",
    "s_butt": "butt_joint",
    "s_long": "long_joint",
    "open_area": "open_area",
    "D15_infill": "infill_grain",
    "b1": "filter_thickness",
    "D15_1": "filter_grain",
    "n1": "filter_porosity",
    "b2": "second_thickness",
    "D15_2": "second_grain",
    "n2": "second_porosity",
}


def leakage(*cases):
    model = registry()["leakage"]
    return model.run(
        {
            name: np.array([case.get(name, slot.default) for case in cases], float)
            for name, slot in model.arguments.items()
        }
    )


def renamed(inputs):
    return {name: inputs[theirs] for theirs, name in STEENTOETS_NAMES.items() if theirs in inputs}


@pytest.mark.parametrize(
    ("output", "theirs"), [("length", "leakage_length"), ("k_top", "k_top"), ("k_filter", "k_filter1")]
)
def test_meets_the_values_stored_by_steentoets(reference, output, theirs):
    cases = reference("steentoets-leakage.json")["cases"]
    computed = leakage(*(renamed(case["inputs"]) for case in cases))[output]
    assert computed == pytest.approx([case["expected"][theirs] for case in cases], rel=1e-9)


def test_filter_permeability_obeys_forchheimer_at_a_gradient_of_three_tenths():
    velocity = 0.3 * leakage(BLOCKS)["k_filter"][0]
    linear = 160 * 1.2e-6 * 0.65**2 / (9.8 * 0.35**3 * 0.005**2)
    quadratic = 2.2 / (9.8 * 0.35**2 * 0.005)
    assert linear * velocity + quadratic * velocity**2 == pytest.approx(0.3)


@pytest.mark.parametrize(("joint", "turbulent"), [(0.002, False), (0.02, True)])
def test_joint_permeability_balances_the_losses_at_unit_gradient(joint, turbulent):
    square = BLOCKS | {"width": 0.5, "butt_joint": joint, "long_joint": joint, "filter_grain": 0.03}
    k = leakage(square)["k_top"][0] / 2
    s, n, g, nu = joint + 0.0003, 0.45, 9.8, 1.2e-6
    f, r = s / (0.5 + s), 0.024
    inflow = s / (math.pi * 0.5 * f)
    laminar_inflow = inflow * 160 * nu * (1 - n) ** 2 / (g * n**3 * 0.03**2) * math.log(s / (math.pi * math.e * f * r))
    turbulent_inflow = inflow * 0.14 / (g * n**5 * 0.03) * (s / (math.pi * r * f) - 2)
    ends = (1 - 1 / 0.6 + (1 - f**2) / 0.72) / (g * 0.5 * f**2) + (1 - 1 / f) / (g * 0.5)
    walls = 2 * k**2 / (s * (18 * math.log10(6e4 * s) * f) ** 2) if turbulent else 12 * nu * k / (g * s**2 * f)
    assert (k * s / (f * nu) > 5000) == turbulent
    assert laminar_inflow * k + (turbulent_inflow + ends) * k**2 + walls == pytest.approx(1)


def test_two_equal_filters_act_as_one_of_their_joint_thickness():
    second = {"second_thickness": 0.3, "second_grain": 0.005, "second_porosity": 0.35}
    one, two = leakage(BLOCKS, BLOCKS | second)["length"]
    assert two == pytest.approx(2 * one)


def test_an_open_area_equals_the_joints_that_leave_it_open():
    open_area = 1 - 0.25 * 0.5 / (0.253 * 0.503)
    joints, area = leakage(BLOCKS, BLOCKS | {"butt_joint": 0, "long_joint": 0, "open_area": open_area})["length"]
    assert area == pytest.approx(joints)


def test_the_length_is_at_least_half_the_thickness():
    assert leakage(BLOCKS | {"filter_thickness": 0.001})["length"][0] == 0.25


def test_a_filter_finer_than_three_millimetres_counts_as_three():
    fine, limit = leakage(BLOCKS | {"filter_grain": 0.001}, BLOCKS | {"filter_grain": 0.003})["length"]
    assert fine == limit


@pytest.mark.parametrize(
    ("fault", "word"),
    [
        ({"thickness": 0}, "above 0"),
        ({"butt_joint": -0.001}, "negative"),
        ({"open_area": 0.1}, "either"),
        ({"filter_porosity": 35}, "porosity"),
        ({"second_thickness": 0.5}, "second filter"),
    ],
)
def test_an_impossible_case_gets_a_reason_and_leaves_its_neighbour_alone(fault, word):
    outputs = leakage(BLOCKS | fault, BLOCKS)
    assert np.isnan(outputs["length"][0])
    assert list(outputs["problem"]) == [0]
    assert word in outputs["problem"][0]
    assert outputs["length"][1] == leakage(BLOCKS)["length"][0]
