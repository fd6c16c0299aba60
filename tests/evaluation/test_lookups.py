import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

import dijkregels

NAN = float("nan")


def curve(interpolate, outside):
    return f"""
    inputs: {{x: {{}}}}
    tables:
      t:
        keys: [{{name: key, interpolate: {interpolate}, outside: {outside}}}]
        columns: [y]
        rows: [[100, 40], [1, 10], [10, 20]]
    rules: {{key: {{formula: x / 0.07}}, y: {{formula: t.y}}}}
    """


@pytest.mark.parametrize(
    ("interpolate", "outside", "expected"),
    [
        ("linear", "undetermined", [NAN, 10, 15, 20, 40, NAN]),
        ("linear", "clamp", [10, 10, 15, 20, 40, 40]),
        ("linear", "extrapolate", [9, 10, 15, 20, 40, 240]),
        ("log", "extrapolate", [0, 10, 10 + 10 * np.log10(5.5), 20, 40, 60]),
        ("previous", "clamp", [10, 10, 10, 20, 40, 40]),
        ("next", "undetermined", [NAN, 10, 20, 20, 40, NAN]),
        ("none", "undetermined", [NAN, 10, NAN, 20, 40, NAN]),
    ],
)
def test_a_numeric_key_between_on_and_beyond_its_rows(rule_file, interpolate, outside, expected):
    # In floats 0.7 / 0.07 is below 10, and 7 / 0.07 is below 100.
    result = dijkregels.load(rule_file(curve(interpolate, outside))).assess(
        {"x": [0.007, 0.07, 0.385, 0.7, 7, 70, None]}
    )
    assert result["y"] == pytest.approx([*expected, NAN], nan_ok=True, abs=1e-9)


def test_two_numeric_keys_under_a_category_equal_scipy(rule_file):
    random, xs, zs = np.random.default_rng(1), [0, 1, 3], [-2, 5]
    grids = {soil: random.integers(0, 99, (3, 2)) for soil in ("clay", "sand")}
    rows = [
        f"[{x}, {soil}, {z}, {grid[i, j]}]"
        for soil, grid in grids.items()
        for i, x in enumerate(xs)
        for j, z in enumerate(zs)
    ]
    body = f"""
    inputs: {{x: {{}}, z: {{}}, soil: {{categories: [sand, peat, clay]}}}}
    tables:
      t:
        keys: [{{name: x, interpolate: linear, outside: clamp}}, soil, {{name: z, interpolate: linear, outside: clamp}}]
        columns: [y]
        rows: [{", ".join(rows)}]
    rules: {{y: {{formula: t.y}}, on_clay: {{formula: "t.y(soil='clay', z=z)"}}}}
    """
    points = random.uniform([0, -2], [3, 5], (30, 2))
    result = dijkregels.load(rule_file(body)).assess(
        {"x": points[:, 0], "z": points[:, 1], "soil": ["sand", "peat", "clay"] * 10}
    )
    clay, sand = (RegularGridInterpolator((xs, zs), grid.astype(float))(points) for grid in grids.values())
    assert result["y"] == pytest.approx(np.choose(np.arange(30) % 3, [sand, NAN, clay]), nan_ok=True)
    assert result["on_clay"] == pytest.approx(clay)


def test_an_interpolated_value_is_compared_exactly(rule_file):
    body = """
    inputs: {x: {}, limit: {}}
    tables:
      t: {keys: [{name: x, interpolate: linear, outside: undetermined}], columns: [y], rows: [[0.2, 0.1], [0.5, 0.7]]}
    verdict: {cases: [{id: equal, when: t.y == limit, then: pass}, {id: other, then: fail}]}
    """
    xs = np.arange(20, 52)
    result = dijkregels.load(rule_file(body)).assess({"x": xs / 100, "limit": (2 * xs - 30) / 100})
    assert result.verdicts == ["pass"] * 31 + ["undetermined"]
    assert "table t does not cover x = 0.51" in result.messages[31][0]
    assert "interpolated from rows (0.2) and (0.5)" in str(result.explain("2"))


def test_cells_may_be_formulas_categories_or_empty(rule_file):
    body = """
    inputs: {wet: {type: boolean}, soil: {categories: [clay, peat, no]}, w: {}}
    tables:
      t:
        keys: [wet, soil]
        columns: [weight, {name: class, type: category}]
        rows:
          - [true, [clay, peat], 2 * w, soft]
          - [false, clay, null, firm]
          - [false, no, 0, none]
    rules: {weight: {formula: t.weight}, class: {formula: t.class}}
    """
    cases = {
        "wet": [True, False, False, False, None],
        "soil": ["peat", "clay", "no", "peat", "clay"],
        "w": [4, 4, None, 4, 4],
    }
    result = dijkregels.load(rule_file(body)).assess(cases)
    assert result["weight"] == pytest.approx([8, NAN, 0, NAN, NAN], nan_ok=True)
    assert result["class"].tolist() == ["soft", "firm", "none", None, None]
