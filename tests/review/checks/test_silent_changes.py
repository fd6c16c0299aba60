"""Changes to a rule file that would otherwise go unnoticed."""

import pytest

import dijkregels

NORM = """
    sources: {s: {title: A report}, own: {title: Our trial}}
    inputs:
      D: {aliases: [dikte]}
      needed: {aliases: [nodig], default: 1}
      soil: {categories: {clay: {aliases: [klei]}, sand: {aliases: [zand]}}}
    parameters:
      extra: {value: 0.1, source: s 1}
    tables:
      factors:
        source: s Table 2
        keys: [soil]
        columns: [gamma]
        rows:
          - [clay, 1.1]
          - [sand, 1.3]
    verdict:
      source: s 3
      cases: [{id: thick, when: D >= factors.gamma * needed + extra, then: pass}, {id: thin, then: fail}]
    examples:
      - {given: {D: 1.25, soil: clay}, expect: {verdict: pass}}
"""


@pytest.fixture
def published(rule_file):
    return dijkregels.publish(rule_file(NORM, "norm")).path


def edited(path, *pairs):
    text = path.read_text(encoding="utf-8")
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")
    return path


def kinds(path):
    return [finding.kind for finding in dijkregels.check(path).findings]


@pytest.mark.parametrize(
    ("change", "found"),
    [
        (("[sand, 1.3]", "[sand, 1.2]"), ["citation"]),
        (("value: 0.1", "value: 0.05"), ["citation"]),
        (("+ extra", "- extra"), ["citation"]),
        (("[sand, 1.3]", "[sand, 1.2, {source: own 4}]"), []),
        (("value: 0.1, source: s 1", "value: 0.05, source: own 1"), []),
        (("[sand, 1.3]", "[sand, 1.3, {source: nobody 4}]"), ["source"]),
        (("[sand, 1.3]", "[sand, 1.3, {sourse: own 4}]"), ["schema"]),
    ],
)
def test_a_changed_value_must_not_keep_its_citation(published, change, found):
    assert kinds(edited(dijkregels.new(published, "2").path, change)) == found


def test_an_override_must_not_keep_its_citation_either(published, rule_file):
    assert kinds(rule_file("extends: norm@1\nparameters: {extra: {value: 0, source: s 1}}")) == ["citation"]


def test_a_row_is_credited_to_its_own_source_which_is_no_part_of_the_hash(published):
    rules = dijkregels.load(edited(published, ("[sand, 1.3]", "[sand, 1.3, {source: own 4}]")))
    result = rules.assess({"id": ["a", "b"], "D": 2, "soil": ["clay", "sand"]})
    assert "s Table 2" in str(result.explain("a")) and "own 4" not in str(result.explain("a"))
    assert "own 4" in str(result.explain("b")) and "Table 2" not in str(result.explain("b"))


@pytest.mark.parametrize(
    "changes",
    [
        [("[dikte]", "[x]"), ("[nodig]", "[dikte]"), ("[x]", "[nodig]")],
        [("[nodig]", "[nodig, dikte]")],
        [("[nodig]", "[nodig, DIKTE]")],
        [("[nodig]", "[]")],
        [("[klei]", "[]"), ("[zand]", "[zand, klei]")],
    ],
)
def test_moving_an_alias_breaks_the_seal(published, changes):
    with pytest.raises(dijkregels.RuleError, match=r"frozen, but .* stood for"):
        dijkregels.load(edited(published, *changes))


def test_an_alias_may_be_added(published):
    assert dijkregels.load(edited(published, ("[dikte]", "[dikte, thickness]"))).status == "published"


def test_a_misspelt_override_gives_no_verdicts_but_opens(published, rule_file):
    path = rule_file("extends: norm@1\nparameters: {extre: {value: 0.5}}")
    for _ in ("cold", "cached"):
        with pytest.raises(dijkregels.RuleError, match="Did you mean 'extra'"):
            dijkregels.load(path)
    assert "Did you mean 'extra'" in dijkregels.load(path, strict=False).describe()["notices"][0]


def test_a_run_reports_an_example_that_does_not_hold(published, rule_file):
    draft = edited(dijkregels.new(published, "2").path, ("[clay, 1.1]", "[clay, 1.2]"))
    for path in (draft, rule_file("extends: norm@2", "mine")):
        [warning] = dijkregels.load(path).assess({"D": [2], "soil": "clay"}).warnings
        assert "expects verdict = pass, but it is fail" in warning


STEP = """
    inputs: {D: {min: 0, max: 1}, Hs: {min: 0.5, max: 3}}
    rules:
      strength:
        cases: [{id: thin, when: D / Hs < 0.15, then: 10 * D}, {id: thick, then: FACTOR * D}]
    properties:
      - PROPERTY
"""


@pytest.mark.parametrize(
    "claim",
    ["{id: p, value: strength, never: falls, as_grows: D}", "{id: p, holds: D / Hs <= 0.15 or strength >= 1.5 * Hs}"],
)
def test_a_property_is_tried_on_both_sides_of_a_boundary(rule_file, claim):
    body = STEP.replace("PROPERTY", claim).replace("D / Hs < 0.15", "D / Hs <= 0.15")
    assert kinds(rule_file(body.replace("FACTOR", "10"))) == []
    [finding] = dijkregels.check(rule_file(body.replace("FACTOR", "9.999"))).findings
    assert finding.witness["D"] / finding.witness["Hs"] == pytest.approx(0.15, rel=1e-4)
