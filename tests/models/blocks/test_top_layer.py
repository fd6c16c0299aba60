"""The top-layer model against its own equations, a second implementation, and Steentoets."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import trapezoid
from scipy.linalg import solve_banded

from dijkregels.models import registry
from dijkregels.models.blocks.sections import Sections
from dijkregels.models.blocks.top_layer.records import (
    CLAMPING_LOST,
    HELD_BY_CLAY,
    HELD_BY_GROUT,
    LOAD,
    SHORTENED_PERIOD,
    STAGES,
)
from dijkregels.models.blocks.top_layer.strip import Strip, balancing_lengths
from dijkregels.models.blocks.top_layer.uplift import solve_filter, uplift_at
from tests.models.blocks import plain_top_layer as plain
from tests.models.blocks.made_up_sections import parts, random_sections, section
from tests.models.blocks.reference_sections import arguments, run

SECTIONS = random_sections(120, seed=1)
SHARES = (1 / 3, 1 / 2, 2 / 3, 1.0, 0.0)


def at_levels(sections, levels):
    with np.errstate(all="ignore"):
        packed = Sections.of(arguments(sections))
        rows = np.arange(len(sections)).repeat(len(levels) // len(sections))
        return packed.solve(rows, levels=levels)


@given(
    st.lists(st.floats(0.05, 1.5), min_size=7, max_size=7),
    st.lists(st.floats(-2, 4), min_size=8, max_size=8),
    st.floats(0.1, 3),
)
def test_the_uplift_solves_the_equation_of_the_filter(widths, heads, leakage):
    """Finite differences on l^2 F'' = F - T, with no flow through the ends."""
    load = np.zeros(1, LOAD)[0]
    load["x"], load["head"] = np.cumsum([-6, *widths]), heads
    x, step = np.linspace(load["x"][0], load["x"][-1], 20_001, retstep=True)
    on_top, weight = np.interp(x, load["x"], heads), (leakage / step) ** 2
    bands = np.outer([-weight, 1 + 2 * weight, -weight], np.ones(len(x)))
    bands[0, 1] = bands[2, -2] = -2 * weight
    numerical = solve_banded((1, 1), bands, on_top) - on_top
    solve_filter(load, leakage, 1.0)
    assert [uplift_at(load, at) for at in x[::1000]] == pytest.approx(numerical[::1000], abs=2e-4)


@pytest.mark.parametrize("share", SHARES)
@given(st.floats(-18, -13), st.floats(5, 8), st.floats(1.0, 1.4), st.floats(0.4, 0.6))
def test_the_strip_is_in_equilibrium(share, lift, pressure, lifted, to_pressure):
    weight, pressed = 3.0, 1.0
    left, right = balancing_lengths(Strip(weight, lift, pressure, lifted, to_pressure, pressed), share)
    assert min(left, right) > 0
    back = to_pressure * lift / (lift - pressure)
    ends = np.cumsum([0, left, -lifted * weight / lift, lifted - back, back, to_pressure - back, right])
    loads = [weight, weight, 0, lift, 0, pressure, weight + share * (pressure - weight)]
    x = np.linspace(0, ends[-1] + 1, 200_001)
    load = np.interp(x, ends, loads, right=0)
    if share == 0:
        base = (pressed - back) * (pressure - weight) / pressure
        tail = weight * (x < ends[-1]) + np.interp(x, [ends[-2], ends[-2] + base], [pressure - weight, 0])
        load = np.where(x > ends[-2], tail, load)
    assert (trapezoid(load, x), trapezoid(load * x, x)) == pytest.approx((0, 0), abs=2e-3)


def test_every_branch_agrees_with_the_plain_implementation():
    random = np.random.default_rng(2)
    ranges = [(min(c["slope"][c["part"]]["z0"] + 0.1, c["h_norm"] - 0.01), c["h_norm"] + 0.2) for c in SECTIONS]
    levels = np.concatenate([random.uniform(low, high, 10) for low, high in ranges])
    found = at_levels(SECTIONS, levels)
    expected = [plain.at_level(SECTIONS[at // 10], level)["f"] for at, level in enumerate(levels.tolist())]
    assert found["stability"] == pytest.approx(expected, rel=1e-7)
    assert all((found["branches"] & branch).any() for branch in (CLAMPING_LOST, SHORTENED_PERIOD, HELD_BY_GROUT))


@pytest.mark.parametrize("version", ["17", "20"])
def test_clay_keeps_the_clamping_after_a_fine_filter_has_washed_out(version):
    bare = section(D=0.3, D50_1=0.0005, version=version)
    sections = [bare, bare | {"core": "kl", "clay_quality": "g", "d_clay": 2.5}]
    found, expected = at_levels(sections, [4.9, 4.9]), [plain.at_level(c, 4.9) for c in sections]
    assert found["stability"] == pytest.approx([each["f"] for each in expected])
    assert found["stability"][0] == pytest.approx(expected[0]["f_loose"])
    assert found["stability"][1] > 1.2 * found["stability"][0]
    assert list(found["branches"] % STAGES) == [CLAMPING_LOST, HELD_BY_CLAY]


def test_the_search_finds_what_a_scan_of_a_few_millimetres_finds():
    sections = random_sections(230, seed=1)
    found = at_levels(sections, np.full(len(sections), np.nan))
    scan = at_levels(sections, np.linspace(found["lowest"], found["highest"], 1000, axis=1).ravel())
    assert (found["stability"] <= 1.01 * scan["stability"].reshape(len(sections), -1).min(axis=1)).all()
    # This one is stable at every step of 5 cm, and unstable where a front reaches the top of the part.
    assert found["stability"][220] < 1 < plain.lowest(sections[220])[0]


def test_the_required_thickness_is_just_stable_at_all_levels_with_its_own_leakage():
    required = run("top_layer_thickness", SECTIONS)["thickness"]
    present = np.array([c["D"] for c in SECTIONS])
    assert ((required <= present) == (run("top_layer", SECTIONS)["stability"] > 1)).all()

    def stability(extra):
        resized = [
            section(**c | {"D": max(0.005, D + extra)}) for c, D in zip(SECTIONS, required.tolist(), strict=True)
        ]
        return run("top_layer", resized)["stability"]

    assert (stability(0) > 1).all()
    assert (stability(-0.002)[required > 0.011] <= 1).all()


def test_the_critical_waves_are_just_stable():
    factors = run("top_layer_critical_waves", SECTIONS)["factor"]

    def stability(extra):
        scaled = []
        for c, factor in zip(SECTIONS, (factors * extra).tolist(), strict=True):
            waves = [row | {"Hs": row["Hs"] * factor, "Tp": row["Tp"] * factor**0.5} for row in c["waves"]]
            scaled.append(c | {"waves": waves, "runup": c["runup"] * factor, "Hs_min": 0.1 * factor})
        return run("top_layer", scaled)["stability"]

    assert (stability(1) > 1).all()
    assert (stability(1.002)[factors < 99] <= 1).all()


def test_the_order_of_the_waves_and_of_the_cases_and_the_datum_do_not_matter():
    usual = run("top_layer", SECTIONS)["stability"]
    turned = [c | {"waves": c["waves"][::-1]} for c in SECTIONS[::-1]]
    assert list(run("top_layer", turned)["stability"]) == list(usual[::-1])

    lake = section(area="IJsselmeer", lake_level=0.0)
    higher = {name: lake[name] + 7 for name in ("h_norm", "lake_level", "z_bed", "z_crest")}
    higher |= {"slope": parts((8, 12.5, 3.5, "b1")), "waves": [row | {"h": row["h"] + 7} for row in lake["waves"]]}
    first, second = run("top_layer", [lake, lake | higher])["stability"]
    assert second == pytest.approx(first, rel=1e-6)


@given(st.floats(0.15, 0.6), st.floats(2200, 2900))
def test_clamping_and_density_help_and_never_pass_the_upper_bound(D, density):
    usual = section(D=D, rho_s=density)
    found = run("top_layer", [usual | {"clamped": False}, usual, usual | {"rho_s": density + 100}])
    loose, clamped, heavier = found["stability"]
    assert loose <= clamped <= heavier
    # At a breaker parameter above 1, and with at most 1000 waves.
    assert clamped * 2.2 / ((density / 1025 - 1) * D / 1.1) <= 7


def test_a_part_far_under_water_is_not_loaded():
    deep = section(area="Bovenrivieren", storm_hours=12, h_norm=12, z_crest=15, slope=parts((-1, 0, 3.5, "b1")))
    assert run("top_layer", [deep])["stability"][0] == 99


@pytest.mark.parametrize(
    ("changed", "said"),
    [
        ({"density": 1000}, "heavier than the water"),
        ({"z_bottom": 6}, "must lie above its bottom"),
        ({"z_top": 7}, "within one part of the profile"),
        ({"storm_hours": 1e9}, "the storm must last"),
        ({"peak": 1e9}, "more than 100 m above"),
        ({"tidal_amplitude": -2}, "low water lies above"),
        ({"filter_porosity": 0}, "porosity"),
        ({"waves": {"h": [1.0, 1.0], "Hs": [1.0, 2.0], "Tp": [4.0, 5.0], "angle": [0.0, 0.0]}}, "a water level twice"),
        ({"waves": {"h": [1.0], "Hs": [0.5], "Tp": [16.8], "angle": [0.0]}}, "no value for Hs 0.5 m with Tp 16.8"),
    ],
)
def test_what_cannot_be_computed_has_a_reason(changed, said):
    found = run("top_layer", [section()], **changed)
    assert np.isnan(found["stability"][0])
    assert said in found["problem"][0]
    assert registry()["top_layer"].figures(arguments([section()], **changed)) == []


def test_the_drawing_shows_the_profile_the_governing_level_and_the_head():
    c = section(D=0.25)
    slope, levels = registry()["top_layer"].figures(arguments([c]))
    series, (f, level) = {each.label.split(" (")[0]: each for each in slope.series}, plain.lowest(c)
    assert (list(series["Profile"].x), list(series["Profile"].y)) == ([0, 15.75], [1, 5.5])
    water = series["Governing water level"]
    assert (water.x[1], water.y[1]) == pytest.approx(((level - 1) * 3.5, level))
    peaks = plain.at_level(c, level)
    assert f"{max(peaks['K1Z'], peaks['K1L'], peaks['K2']):.2f} m" in series["Head in a wave impact"].label
    assert series["Head in a wave impact"].y.max() > level + 2.2
    assert levels.series[0].x.min() == pytest.approx(f)


@pytest.fixture(scope="module")
def stored(reference):
    cases = [case for case in reference("steentoets/cases.json")["cases"] if case["method"] == 3]
    return [case | {name: case["expected"][name] for name in ("D_calc", "leakage", "k_top", "runup")} for case in cases]


def test_both_implementations_give_the_stability_of_steentoets_at_its_level(stored):
    levels, expected = ([case["expected"][name] for case in stored] for name in ("h", "f"))
    assert at_levels(stored, levels)["stability"] == pytest.approx(expected, rel=1e-9)
    assert [plain.at_level(*pair)["f"] for pair in zip(stored, levels, strict=True)] == pytest.approx(
        expected, rel=1e-9
    )


def test_the_lengths_of_the_strip_are_the_closed_forms_of_steentoets(reference):
    for check in reference("steentoets/cases.json")["span_checks"]:
        strip = Strip(*(float(check[name]) for name in ("w", "p", "q", "L", "L1", "L2")))
        expected = check["a_for_theta_third_half_twothirds_one_and_short_tail"]
        assert [balancing_lengths(strip, share)[1] for share in SHARES] == pytest.approx(expected, rel=1e-9)
