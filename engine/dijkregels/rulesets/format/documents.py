"""One YAML or JSON file, validated against its schema and its pydantic model, with the place of everything in it."""

from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from pydantic import BaseModel, ValidationError

from dijkregels.errors import RuleError
from dijkregels.files import decode
from dijkregels.rulesets.findings import Findings, Place
from dijkregels.rulesets.format.schema import Steps, complaints
from dijkregels.rulesets.format.yaml_text import Map, Scalar, Seq, Tree, plain, tree_and_faults

Content = TypeVar("Content", bound=BaseModel)


@dataclass(frozen=True)
class Layout:
    """Where things stand in a file."""

    name: str
    lines: list[str]
    tree: Map

    def find(self, path: Steps) -> tuple[Tree, Tree]:
        """The key and the value at a path, or the nearest that exist. An entry of a list is its own key."""
        key: Tree = self.tree
        value: Tree = self.tree
        for step in path:
            if isinstance(value, Map) and step in value:
                key = next(known for known in value if known == step)
                value = value[key]
            elif isinstance(value, Seq) and isinstance(step, int) and step < len(value):
                key = value = value[step]
        return key, value

    def place(self, path: Steps, at: int | None = None) -> Place:
        """The place of the key at a path or, with `at`, of that character in its value."""
        key, value = self.find(path)
        if at is None or not isinstance(value, Scalar):
            return Place(self.name, key.line, key.column)
        # Folding changes only white space, so counting other characters finds the place in any style of scalar.
        to_go, block = len("".join(value[:at].split())), value.style in ("|", ">")
        start = 0 if block else value.column - 1 + bool(value.style)
        for number in range(value.line + block, min(value.end[0], len(self.lines)) + 1):
            for column, character in enumerate(self.lines[number - 1][start:], start + 1):
                if not character.isspace() and (to_go := to_go - 1) < 0:
                    return Place(self.name, number, column)
            start = 0
        return Place(self.name, value.line, value.column)


@dataclass(frozen=True)
class Document(Generic[Content]):
    layout: Layout
    content: Content
    dropped: set[Steps] = field(default_factory=set)
    """The parts left out for being invalid, so that the rest can still be checked."""


def read_document(
    name: str, data: bytes, model: type[Content], schema_file: str, findings: Findings
) -> Document[Content] | None:
    """The valid part of a file; None when nothing can be made of it. Every fault goes to `findings`."""
    before = len(findings)
    try:
        text = decode(data, name, RuleError).replace("\r\n", "\n").replace("\r", "\n")
    except RuleError as cause:
        findings.error("syntax", Place(name), str(cause).removeprefix(f"{name}: "))
        return None
    tree, faults = tree_and_faults(text)
    for line, column, why in faults:
        findings.error("syntax", Place(name, line, column), why)
    if not isinstance(tree, Map):
        if len(findings) == before:
            required = ", ".join(key for key, about in model.model_fields.items() if about.is_required())
            findings.error("schema", Place(name), f"this file has no keys with values. It needs {required}.")
        return None
    layout, dropped = Layout(name, text.split("\n"), tree), set[Steps]()
    sections = Map({key: value for key, value in tree.items() if not (isinstance(value, Scalar) and value.null)})
    for path, is_key, message in complaints(plain(sections), schema_file):
        findings.error("schema", layout.place(path, None if is_key else 0), message)
        dropped.add(_part(tree, path))
    for _ in range(3):
        try:
            content = model.model_validate(_without(sections, dropped))
            return Document(layout, content, dropped)
        except ValidationError as invalid:
            for fault in invalid.errors():
                path = _original(tree, dropped, fault["loc"])
                if fault["type"] == "value_error":
                    findings.error("schema", layout.place(path, 0), str(fault["ctx"]["error"]))
                elif not dropped and all(other["type"] != "value_error" for other in invalid.errors()):
                    findings.error("schema", layout.place(path), f"{fault['msg']}.")
            dropped |= {_part(tree, _original(tree, dropped, fault["loc"])) for fault in invalid.errors()}
    return None


def _part(tree: Map, path: Steps) -> Steps:
    """The item of a section that holds this path, or the whole key where the section is one thing."""
    section = tree.get(Scalar(path[0])) if path else None
    listed = isinstance(section, Seq) or (isinstance(section, Map) and "cases" not in section and "sums" not in section)
    return path[: 2 if listed else 1]


def _without(tree: Map, dropped: set[Steps]) -> dict[str, Any]:
    data = plain(tree, lambda scalar: None if scalar.null else scalar)
    kept = {}
    for key, section in data.items():
        if isinstance(section, dict):
            section = {name: item for name, item in section.items() if (key, name) not in dropped}
        elif isinstance(section, list):
            section = [item for position, item in enumerate(section) if (key, position) not in dropped]
        if (key,) not in dropped:
            kept[key] = section
    return kept


def _original(tree: Map, dropped: set[Steps], path: Steps) -> Steps:
    """A path in the file, from one in which dropped entries of a list were not counted."""
    if len(path) < 2 or not isinstance(path[1], int):
        return path
    return (path[0], kept_positions(tree, dropped, str(path[0]))[path[1]], *path[2:])


def kept_positions(tree: Map, dropped: set[Steps], section: str) -> list[int]:
    """Where the valid entries of a list stand in the file."""
    entries = tree.get(Scalar(section))
    return [i for i in range(len(entries)) if (section, i) not in dropped] if isinstance(entries, Seq) else []
