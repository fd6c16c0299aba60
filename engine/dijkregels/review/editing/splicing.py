"""Changing one value in YAML or JSON text, and leaving every other character where it is."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from dijkregels.errors import RuleError
from dijkregels.rulesets.format.yaml_text import Map, Scalar, Seq, Tree, plain, read_tree

Steps = tuple[str | int, ...]

_FILLER = re.compile(r"(\s|,|#[^\r\n]*)*")
_REST_OF_LINE = re.compile(r"[^\r\n]*")
_JSON_WORD = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|true|false", re.ASCII)
_NEEDS_NO_QUOTES = re.compile(r"(\w|[-+.(]\S)([\w .+*/()<>=@'-]*[\w.)'])?")


@dataclass(frozen=True)
class Markup:
    """The text of a mapping. Each change gives a new one, after proving that nothing else in it changed."""

    name: str
    text: str

    @cached_property
    def tree(self) -> Map:
        tree = read_tree(self.text, self.name, RuleError)
        if not isinstance(tree, Map) or not tree:
            raise RuleError(f"{self.name}: this file has no keys with values. Run 'dijkregels check' on it.")
        return tree

    def get(self, *path: str | int) -> Any:
        """The part of the tree at a path, or None."""
        part: Any = self.tree
        for step in path:
            if not (step in part if isinstance(part, Map) else isinstance(part, Seq) and step in range(len(part))):
                return None
            part = part[step]
        return None if isinstance(part, Scalar) and part.null else part

    def put(self, path: Steps, value: Any, *, after: str | None = None) -> Markup:
        """Set the value at a path. A new key comes last, or `after` another one."""
        *outer, key = path
        parent = self.get(*outer)
        if parent is None or (isinstance(parent, Map) and not parent):
            return self.put(tuple(outer), {key: value})
        if isinstance(parent, Seq) or key in parent:
            text = self._replaced(parent, key, value)
        else:
            text = self._inserted(parent, str(key), value, after)
        return self._verified(text, path, lambda data: data.__setitem__(key, _texts(value)))

    def copy(self, path: tuple[str, str], other: Markup) -> Markup:
        """Take over an entry of a section from another file, with its comments where the layouts allow that."""
        value, changed = other.get(*path), self.put(path, other.get(*path))
        own, theirs = changed.get(path[0]), other.get(path[0])
        if changed._is_flow(own) or other._is_flow(theirs):
            return changed
        (begin, end), (first, last) = changed._entry(own, path[1]), other._entry(theirs, path[1])
        indent, their_indent = _key(own, path[1]).column - 1, _key(theirs, path[1]).column - 1
        lines = re.split(r"\r\n|\r|\n", other.text[first : other._line_end(last)])
        lines[1:] = [" " * indent * bool(line) + line.removeprefix(" " * their_indent) for line in lines[1:]]
        text = changed.text[:begin] + self._newline.join(lines) + changed.text[end:]
        try:
            return self._verified(text, (path[0],), lambda data: _merge(data, path, value))
        except RuleError:  # it refers to an anchor in its own file
            return changed

    def remove(self, key: str) -> Markup:
        """Remove a key of the top level. A comment beside it stays."""
        if key not in self.tree:
            return self
        begin, end = self._entry(self.tree, key)
        if self._is_flow(self.tree):
            if comma := re.compile(r"\s*,\s*").match(self.text, end):
                end = comma.end()
            else:
                begin = len(self.text[:begin].rstrip().removesuffix(","))
        elif rest := re.compile(r"[ \t]*(\r\n|\r|\n)? *").match(self.text, end):
            end = rest.end()
        return self._verified(self.text[:begin] + self.text[end:], (key,), lambda data: data.pop(key))

    def remove_entry(self, key: str, position: int) -> Markup:
        """Remove an entry from a list of the top level, and the list with its last entry."""
        entries = self.get(key)
        if len(entries) == 1:
            return self.remove(key)
        begin, end = self._start(entries[position]), self._end(entries[position])
        if not self._is_flow(entries):
            begin = len(self.text[: self.text.rindex("-", 0, begin)].rstrip(" ").removesuffix(self._newline))
            end = self._line_end(end)
        elif position:
            begin = self._end(entries[position - 1])
        else:
            end = self._start(entries[1])
        return self._verified(self.text[:begin] + self.text[end:], (key, position), lambda data: data.pop(position))

    def _verified(self, text: str, path: Steps, change: Callable[[Any], object]) -> Markup:
        expected = part = _texts(self.tree)
        for step in path[:-1]:
            part = part[step]
        change(part)
        result = Markup(self.name, text)
        try:
            if _texts(result.tree) == expected:
                return result
        except RuleError:
            pass
        raise RuleError(
            f"{self.name}: {'.'.join(map(str, path))} cannot be changed on its own, as when an anchor (&) shares it "
            "with another item. Change it in the file's text."
        )

    def _replaced(self, parent: Map | Seq, key: Any, value: Any) -> str:
        old = parent[key]
        begin, end = self._start(old), self._end(old)
        if isinstance(parent, Seq) or (isinstance(old, Scalar) and begin < end):
            return self.text[:begin] + self._written(value) + self.text[end:]
        colon = self.text.index(":", self._end(_key(parent, key))) + 1
        return self.text[:colon] + self._after_colon(parent, value) + self.text[self._entry(parent, key)[1] :]

    def _inserted(self, parent: Map, key: str, value: Any, after: str | None) -> str:
        previous = after if after in parent else max(parent, key=lambda known: (known.line, known.column))
        neighbour, at = _key(parent, str(previous)), self._entry(parent, str(previous))[1]
        entry = f"{self._written(key)}:{self._after_colon(parent, value)}"
        lead = self._newline + " " * (neighbour.column - 1)
        if self._is_flow(parent):
            return self.text[:at] + "," + (lead if neighbour.line > parent.line else " ") + entry + self.text[at:]
        at = self._line_end(at)
        blank = self._newline * (parent is self.tree and isinstance(value, Mapping))
        return self.text[:at] + blank + lead + entry + self.text[at:]

    def _after_colon(self, parent: Map, value: Any) -> str:
        """A section gets a line for each of its items. Anything else stands on its key's line."""
        if parent is not self.tree or self._is_flow(parent) or not (value and isinstance(value, Mapping)):
            return " " + self._written(value)
        lead = self._newline + " " * (parent.column + 1)
        return "".join(f"{lead}{self._written(key)}: {self._written(item)}" for key, item in value.items())

    def _written(self, value: Any) -> str:
        if isinstance(value, Mapping):
            return "{" + ", ".join(f"{self._written(key)}: {self._written(item)}" for key, item in value.items()) + "}"
        if isinstance(value, list | tuple):
            return "[" + ", ".join(map(self._written, value)) + "]"
        text = _texts(value)
        if text is None:
            return "null"
        fits = _JSON_WORD if self._is_flow(self.tree) else _NEEDS_NO_QUOTES
        bare = fits.fullmatch(text) and not Scalar(text).null and not getattr(value, "quoted", False)
        return str(text) if bare else json.dumps(text, ensure_ascii=False)

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer(r"\r\n|\r|\n", self.text)), len(self.text)]

    @cached_property
    def _newline(self) -> str:
        return "\r\n" if "\r\n" in self.text else "\n"

    def _is_flow(self, part: Map | Seq) -> bool:
        return bool(re.compile(r"(&\S+\s+)?[\[{]").match(self.text, self._start(part)))

    def _start(self, part: Tree) -> int:
        return self._starts[part.line - 1] + part.column - 1

    def _end(self, part: Tree) -> int:
        if isinstance(part, Scalar):
            begin = self._start(part)
            return begin + len(self.text[begin : self._starts[part.end[0] - 1] + part.end[1] - 1].rstrip())
        ends = [self._entry(part, key)[1] for key in part] if isinstance(part, Map) else map(self._end, part)
        end = max([self._start(part) + 1, *ends])
        filler = _FILLER.match(self.text, end)
        return filler.end() + 1 if filler and self._is_flow(part) else end

    def _entry(self, parent: Map, key: str) -> tuple[int, int]:
        own, value = _key(parent, key), parent[Scalar(key)]
        # An alias has the place of its anchor, and an empty value that of whatever follows.
        if self._start(value) < self._start(own) or (value == "" and not value.quoted):
            rest = re.compile(r"\s*:(\s*\*[^\s,\]}]+)?").match(self.text, self._end(own))
            return self._start(own), rest.end() if rest else self._end(own)
        return self._start(own), self._end(value)

    def _line_end(self, at: int) -> int:
        rest = _REST_OF_LINE.match(self.text, at)
        return rest.end() if rest else at


def quoted(text: str) -> Scalar:
    """Text that is written in quotes, whatever it looks like."""
    scalar = Scalar(text)
    scalar.quoted = True
    return scalar


def _key(parent: Map, key: str) -> Scalar:
    return next(known for known in parent if known == key)


def _merge(data: dict[str, Any], path: tuple[str, str], value: Any) -> None:
    data[path[0]] = {**(data.get(path[0]) or {}), path[1]: _texts(value)}


def _texts(value: Any) -> Any:
    """Plain data with each scalar as text, which is how a rule file's model reads it."""
    if isinstance(value, Scalar | Map | Seq):
        return plain(value, lambda scalar: None if scalar.null else str(scalar))
    if isinstance(value, Mapping):
        return {str(key): _texts(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_texts(item) for item in value]
    return None if value is None else str(value).lower() if isinstance(value, bool) else str(value)
