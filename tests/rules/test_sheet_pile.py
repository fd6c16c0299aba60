import json
import math

import numpy as np
import pytest

import dijkregels
from tests.models import plain_sheet_pile as plain
from tests.rules.sheet_pile_study import ANCHOR_FORCES, EXAMPLES, INDICES, TOLERANCES, WALLS


@pytest.fixture(scope="module")
def rules():
    return dijkregels.load("sheet-pile@2022.1")


def test_the_command_assesses_the_examples_and_variants_share_their_design(cli):
    done = cli("assess", "sheet-pile@2022.1", EXAMPLES, "--json")
    cases = {case["id"]: case for case in json.loads(done.stdout)["cases"]}
    assert done.returncode == 0
    assert len(cases) == 16
    for name, case in cases.items():
        assert case["values"]["M_d"] == pytest.approx(cases[name[0]]["values"]["M_d"])


@pytest.mark.parametrize("wall", ["B", "D"])
def test_the_design_anchor_force_is_the_studys(rules, wall):
    assert rules.assess([WALLS[wall]])["F_d"][0] == pytest.approx(ANCHOR_FORCES[wall], rel=TOLERANCES["anchor force"])


def test_the_design_run_gets_the_class_ii_values(rules):
    """Wall D with every design value worked out by hand, in the plain solver."""
    phi = math.degrees(math.atan(math.tan(math.radians(32.5)) / 1.15))
    sand = {"phi": [0, phi], "delta": [0, 0.667 * phi], "delta_passive": [0, 0.667 * phi]}
    head, share = 9.81 * (1.989 - 1.161), 0.405 - 0.034 * 0.3
    wall = plain.ANCHORED | {
        "soils": plain.SOILS | sand,
        "modulus_factor": 1 / 1.3,
        "EI": 210e6 * 1.814e-4 * (1 - 0.09746 * 1.5),
        "bed": -7.05,
        "water_front": -1.989,
        "water_back": -1.161,
        "excess_front": share * head,
        "excess_back": (share - 1) * head,
    }
    assert rules.assess([WALLS["D"]])["M_d"][0] == pytest.approx(plain.solve(wall)["moment"], rel=0.005)


def test_the_studys_anchor_force_gives_its_rod(rules):
    result = rules.assess([WALLS["D"]])
    net = (result["D_required"][0] - 1.5) * math.sqrt(ANCHOR_FORCES["D"] / result["F_d"][0])
    assert math.ceil(2 * (net + 1.5)) / 2 == 52.5


@pytest.mark.parametrize(
    ("loss", "inertia", "plastic", "elastic"),
    [(2, 2.846e-4, 1.74e-3, 1.5e-3), (5, 3.389e-4, 1.84e-3, 1.6e-3)],
    ids=["AZ18", "AZ25"],
)
def test_a_corroded_class_3_section_is_that_of_table_13(rules, loss, inertia, plastic, elastic):
    new, corroded = np.linspace(3e-4, 6e-4, 301), {"salinity": 0, "soil_condition": "I", "corrosion.mean": loss / 1.5}
    result = rules.assess([{"I0": one, "f_y_nominal": 240} for one in new], set=corroded)
    row = np.abs(result["I_d"] - inertia).argmin()
    assert elastic < result["W_d"][row] < plastic


@pytest.mark.parametrize(
    ("water", "loss"),
    [
        ({"salinity": 2.49, "soil_condition": "II"}, 2.1),
        ({"salinity": 2.5, "zone": 3}, 3.1),
        ({"salinity": 9.9, "zone": 1, "design_life": 100}, 2.4),
        ({"salinity": 10, "zone": 2, "design_life": 2.5}, 0.3),
    ],
)
def test_corrosion_follows_figure_65(rules, water, loss):
    assert rules.assess([water])["loss_d"][0] == pytest.approx(loss)


@pytest.mark.parametrize(
    ("change", "verdict", "decided_by"),
    [
        ({}, "pass", "verdict.holds"),
        ({"length": 9}, "fail", "verdict.soil_fails"),
        ({"length": 6}, "fail", "verdict.soil_fails"),
        ({"design_life": 75}, "fail", "verdict.wall_yields"),
        ({"D_anchor": 48}, "fail", "verdict.anchor_yields"),
        ({"I0": 7e-4}, "further_assessment", "scope.section_in_range"),
    ],
)
def test_each_way_to_fail_is_named(rules, change, verdict, decided_by):
    (case,) = rules.assess([WALLS["D"] | change]).to_json()["cases"]
    assert (case["verdict"], case["decided_by"]) == (verdict, decided_by)


@pytest.mark.parametrize(
    "missing", ["D_anchor", "anchor_level", "flow_share", "flow_gradient", "soil_condition", "layers", "Q_to"]
)
def test_a_wall_with_an_input_missing_does_not_pass(rules, missing):
    (case,) = rules.assess([{key: value for key, value in WALLS["D"].items() if key != missing}]).to_json()["cases"]
    assert case["verdict"] == "undetermined"
    assert missing in " ".join(case["messages"])


def test_capping_the_wall_friction_needs_more_of_the_sand(rules):
    """At its design value of 29 degrees the study's sand stays under the cap, so this one is stronger."""
    strong = WALLS["D"] | {"phi_sand": 38}
    full, capped = rules.assess([strong, strong | {"wall_friction": "gereduceerd"}])["collapse_ratio_d"]
    assert capped > 1.1 * full


@pytest.mark.parametrize(("wall", "name"), [("A", "GEO"), ("C", "WAND"), ("B", "ANKER"), ("D1", "WAND")])
def test_the_index_over_fifty_years_is_the_studys(rules, wall, name):
    result = rules.reliability([WALLS[wall]], limit_state=name, set={"t_ref": 50})
    assert result[name].beta[0] == pytest.approx(INDICES[wall, name][0], abs=TOLERANCES["50 years"])


def test_a_corroding_wall_gains_from_proven_strength_as_in_the_study(rules):
    result = rules.reliability([WALLS["B"]], limit_state="WAND", years=76, method="form", survival="equivalent-planes")
    years, printed = result["WAND"].years, np.array(INDICES["B", "WAND"])
    assert years.beta[0, [0, 49, 75]] == pytest.approx(printed[1:4], abs=TOLERANCES["annual"])
    gain = (years.beta_survived - years.beta)[0, [49, 75]]
    assert gain == pytest.approx(printed[4:] - printed[2:4], abs=TOLERANCES["gain"])


def test_a_wall_that_cannot_stand_fails_whatever_its_limit_on_mobilisation(rules):
    result = rules.reliability([WALLS["C"] | {"length": 4, "cantilever_limit": 100}], limit_state="GEO")
    assert result["GEO"].pf[0] > 0.5
    assert result["GEO"].verdicts[0] == "fail"


def test_a_design_point_past_collapse_is_flagged(rules):
    result = rules.reliability([WALLS["D"] | {"length": 8.75}], limit_state="ANKER", method="form")
    assert "At the design point: The wall cannot stand" in " ".join(result["ANKER"].messages[0])
