import dijkregels
from dijkregels.files import shipped

CASE = {"id": "4g", "Hs": 2.5, "D": 0.35, "D_required": 0.33}


def test_an_explanation_reads_from_the_verdict_down_to_the_inputs_on_its_path():
    explanation = dijkregels.load("block-revetment@2017").assess([CASE]).explain("4g")
    names = [step.name for step in explanation.steps]
    assert names[:3] == ["verdict", "gamma", "residual_strength"]
    assert {"Hs", "Hs_high", "D"} <= set(names)
    assert not {"d_clay", "B_dike"} & set(names)
    text = str(explanation)
    assert text.startswith("4g: fail, decided by verdict.too_thin")
    for part in (
        "D >= gamma * D_required",
        "0.35 m >= [1.1 * 0.33 m = 0.363 m]",
        "row small",
        "2.5 m > 2 m",
        "Table H.1",
    ):
        assert part in text


def test_each_step_names_the_line_that_holds_it():
    steps = dijkregels.load("block-revetment@2017").assess([CASE]).explain("4g").to_json()["steps"]
    for step in steps:
        line = (shipped("rules").parent / step["file"]).read_text(encoding="utf-8").splitlines()[step["line"] - 1]
        assert {"verdict": "id: too_thin", "residual_strength": "id: small"}.get(
            step["name"], f"{step['name']}:"
        ) in line


def test_sides_that_differ_are_not_shown_as_equal():
    result = dijkregels.load("block-revetment@2017").assess([{**CASE, "D": 0.362999999}])
    assert "0.362999999 m >= " in str(result.explain("4g"))
