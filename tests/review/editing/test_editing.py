import json
from pathlib import Path

import pytest

from dijkregels.errors import RuleError
from dijkregels.review.editing.rule_text import RuleText
from dijkregels.rulesets.library import Library, RuleSource
from dijkregels.rulesets.loading import program_from

TEXT = """\
# yaml-language-server: $schema=../../schemas/rule-set-1.schema.json
format: 1
id: trial
version: 1.10   # as printed
status: published
valid_from: 2017-01-01  # by decree
valid_until: 2020-01-01
inputs:
  soil: {categories: [clay, sand, peat]}
parameters:
  # Agreed in 2016.
  a: {value: 1.0, source: s 1}  # flow
  b:
    value: 2   # block
    source: >-
      s 2

tables:
  t:
    source: s 3
    keys: [soil]
    columns: [{name: x}, y]
    rows:
      - [clay, 1, 2]  # first
      # between
      - [sand, 3, 4]  # second
"""


def edit(text=TEXT, name="trial.yaml", folder=None):
    return RuleText(RuleSource(name, text.encode()), Library(folder))


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("change", "old", "new"),
    [
        (lambda e: e.with_parameter("a", 1.25), "value: 1.0,", "value: 1.25,"),
        (lambda e: e.with_parameter("b", "1/3000"), "value: 2 ", "value: 1/3000 "),
        (lambda e: e.with_cell("t", 1, "y", "min(a, b)"), "3, 4]", '3, "min(a, b)"]'),
        (lambda e: e.with_cell("t", ["clay"], "x", None), "[clay, 1,", "[clay, null,"),
        (lambda e: e.with_source("b", "s: #4"), ">-\n      s 2", '"s: #4"'),
        (lambda e: e.with_source("soil", "s 5"), "peat]}", "peat], source: s 5}"),
        (lambda e: e.with_document("s", {"year": 2020}), "# second\n", "# second\n\nsources:\n  s: {year: 2020}\n"),
    ],
)
def test_an_edit_changes_nothing_else(change, old, new, newline):
    assert old in TEXT
    assert change(edit(TEXT.replace("\n", newline))).text == TEXT.replace(old, new).replace("\n", newline)


def test_a_draft_has_a_new_head_and_the_old_comments():
    head = 'format: 1\nid: trial\nversion: "2.10"   # as printed\nstatus: draft\n# by decree\n'
    assert edit().draft("2.10").text == head + TEXT[TEXT.index("inputs:") :]


def test_a_draft_points_at_a_schema_that_exists(tmp_path):
    comment = edit().draft("2", tmp_path / "trial" / "2.yaml").text.splitlines()[0]
    assert Path(comment.partition("$schema=")[2]).is_file()


@pytest.mark.parametrize("indent", [None, 2])
def test_json_stays_json(indent):
    table = {"keys": ["k"], "columns": ["x"], "rows": [["a", 1]]}
    data = {"format": 1, "id": "j", "version": "1", "valid_from": "2020-01-01", "parameters": {"p": {"value": 1}}}
    data |= {"tables": {"t": table}, "valid_until": "2021-01-01"}
    edited = edit(json.dumps(data, indent=indent), "j.json").draft("2").with_parameter("p", "1/3")
    edited = edited.with_cell("t", 0, "x", 0.5).with_source("p", "s 1").with_document("s", {"title": "T"})
    assert json.loads(edited.text) == {
        "format": 1,
        "id": "j",
        "version": "2",
        "status": "draft",
        "parameters": {"p": {"value": "1/3", "source": "s 1"}},
        "tables": {"t": table | {"rows": [["a", 0.5]]}},
        "sources": {"s": {"title": "T"}},
    }


@pytest.mark.parametrize(
    "child",
    [
        "format: 1\nid: child\nversion: 1\nextends: trial@1.10",
        "format: 1\nid: child\nversion: 1\nextends: trial@1.10\nparameters:\ntables: {}\n",
        "format: 1\nid: child\nversion: 1\nparameters:\n    c: {value: 1}\nextends: trial@1.10\n",
        '{"format": 1, "id": "child", "version": "1", "extends": "trial@1.10"}',
    ],
)
def test_an_inherited_item_is_copied_in(tmp_path, child):
    (tmp_path / "base.yaml").write_text(TEXT)
    edited = edit(child, folder=tmp_path).with_parameter("b", 7).with_cell("t", ["sand"], "x", 9)
    program = program_from(edited.source, edited.library)
    assert (program.nodes["b"].expr.text, program.nodes["b"].origin.source) == ("7", "s 2")
    assert [cell.text for cell in program.tables["t"].cells["x"]] == ["1", "9"]
    assert child.startswith("{") or ("# block" in edited.text and "# between" in edited.text)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda e: e.with_parameter("aa", 1), "not among its parameters"),
        (lambda e: e.with_parameter("soil", 1), "one of the inputs"),
        (lambda e: e.with_parameter("a", "1,2"), "decimal comma"),
        (lambda e: e.with_cell("t", ["peat"], "x", 1), "no complete row"),
        (lambda e: e.with_cell("t", 0, "z", 1), "no column 'z'"),
        (lambda e: e.draft("../2"), "cannot be a version"),
    ],
)
def test_an_impossible_edit_is_refused(change, message):
    with pytest.raises(RuleError, match=message):
        change(edit())


@pytest.mark.parametrize("name", ["a", "b"])
def test_a_value_that_an_anchor_shares_is_not_changed_for_both(name):
    with pytest.raises(RuleError, match="anchor"):
        edit("id: x\nparameters:\n  a: &same {value: 1}\n  b: *same\n").with_parameter(name, 2)


@pytest.mark.parametrize(
    ("positions", "left"), [([0], "BC"), ([1], "AC"), ([2], "AB"), ([2, 0], "B"), ([0, 1, 2], ""), ([], "ABC")]
)
def test_examples_are_removed_and_the_others_stay_as_written(positions, left):
    block = {
        "A": "  - expect: {a: 1}\n",
        "B": "  - given: {}\n    expect: {a: -2}  # two\n",
        "C": "  - {expect: {a: 3}}\n",
    }

    def as_yaml(keys):
        return "id: x\n" + "examples:\n" * bool(keys) + "".join(block[key] for key in keys) + "format: 1\n"

    def as_json(keys):
        return json.dumps({"id": "x"} | ({"examples": [{"label": key} for key in keys]} if keys else {}), indent=2)

    for written in (as_yaml, as_json):
        assert edit(written("ABC")).without_examples(positions).text == written(left)
