"""Edits to a rule file that keep its comments, layout and line ends. Nothing here writes to disk."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

from dijkregels.errors import RuleError, suggestion
from dijkregels.files import decode, shipped
from dijkregels.review.editing.splicing import Markup, quoted
from dijkregels.rulesets.format.yaml_text import Map, Scalar, Seq
from dijkregels.rulesets.library import Library, RuleSource
from dijkregels.rulesets.versions import WORD

Value = str | float | bool | None
"""A number, or text as it would be typed in the file: `1/3000`, a formula, a category."""

_SECTIONS = ("inputs", "parameters", "tables", "rules", "limit_states")
_SCHEMA_COMMENT = re.compile(r"^# *yaml-language-server: *\$schema=([^\r\n]*?) *(\r\n|\r|\n)", re.MULTILINE)
_MAX_BASES = 10


@dataclass(frozen=True)
class RuleText:
    """A rule file, on disk or not. Each edit gives a new one, or raises `RuleError`.

    An item that the file only inherits through `extends` is first copied into it.
    """

    source: RuleSource
    library: Library

    @property
    def text(self) -> str:
        return self._markup.text

    def head(self, key: str) -> str | None:
        """What the file gives for `id`, `version`, `status` and their like."""
        value = self._markup.get(key)
        return None if value is None else str(value)

    def draft(self, version: str, target: Path | None = None, because: str | None = None) -> RuleText:
        """A new version: a draft without validity dates, to be saved at `target`. With `because`, a correction."""
        if not re.fullmatch(WORD, version) or version.endswith("."):
            raise RuleError(
                f"'{version[:60]}' cannot be a version. Use letters, digits, '-', '_' and '.', as in 2027 or 2.1-trial."
            )
        markup = self._markup.put(("version",), quoted(version)).put(("status",), "draft", after="version")
        id, own = self.head("id"), self.head("version") or ""
        if self.head("extends") == f"{id}@{markup.get('corrects', 'version')}":
            markup = markup.put(("extends",), f"{id}@{own}")  # the draft would rest on the uncorrected version
        markup = markup.remove("corrects")
        if because is not None:
            markup = markup.put(("corrects",), {"version": quoted(own), "because": quoted(because)}, after="status")
        text = markup.remove("valid_from").remove("valid_until").text
        text = _SCHEMA_COMMENT.sub(lambda comment: _schema_comment(comment, target), text, count=1)
        name = str(target) if target else f"{self.head('id')}/{version}{Path(self.source.name).suffix}"
        return replace(self, source=RuleSource(name, self._encoded(text), target or self.source.path))

    def with_head(self, key: str, value: Value) -> RuleText:
        """With another `status`, `title`, `description` or `valid_from`."""
        return self._with(self._markup.put((key,), value, after="version"))

    def with_parameter(self, name: str, value: Value) -> RuleText:
        return self._with(self._owning(name, "parameters")[0].put(("parameters", name, "value"), _typed(value)))

    def with_cell(self, table: str, row: int | Sequence[Value], column: str, value: Value) -> RuleText:
        """With one cell changed. `row` is its position in the file, from 0, or the values of its keys."""
        markup, _ = self._owning(table, "tables")
        keys, columns = (_names(markup.get("tables", table, part)) for part in ("keys", "columns"))
        headers, rows = keys + columns, markup.get("tables", table, "rows") or []
        if column not in headers:
            advice = suggestion(column, headers) or f" Its columns are {', '.join(columns)}."
            raise RuleError(f"{markup.name}: table {table} has no column '{column}'.{advice}")
        found = [row] if isinstance(row, int) else [i for i, cells in enumerate(rows) if _has_keys(cells, row)]
        path = ("tables", table, "rows", found[0] if len(found) == 1 else -1)
        if sum(not isinstance(cell, Map) for cell in markup.get(*path) or ()) != len(headers):
            raise RuleError(f"{markup.name}: table {table} has no complete row {row}. Add it to the file's text.")
        return self._with(markup.put((*path, headers.index(column)), _typed(value)))

    def with_source(self, name: str, source: str) -> RuleText:
        """With what an input, parameter, table, rule or limit state cites: a key from `sources`, then the place."""
        markup, section = self._owning(name, *_SECTIONS)
        return self._with(markup.put((section, name, "source"), source))

    def with_document(self, key: str, details: Mapping[str, Value]) -> RuleText:
        """With an entry of `sources`: its title, author, year, reference or url."""
        return self._with(self._markup.put(("sources", key), dict(details)))

    def without_examples(self, positions: Sequence[int]) -> RuleText:
        """Without the examples at these positions in the file, from 0."""
        markup = self._markup
        for position in sorted(set(positions), reverse=True):
            markup = markup.remove_entry("examples", position)
        return self._with(markup)

    @cached_property
    def _markup(self) -> Markup:
        return Markup(self.source.name, decode(self.source.data, self.source.name, RuleError))

    def _with(self, markup: Markup) -> RuleText:
        edited = replace(self, source=replace(self.source, data=self._encoded(markup.text)))
        vars(edited)["_markup"] = markup  # it has been parsed already
        return edited

    def _encoded(self, text: str) -> bytes:
        return text.encode("utf-8-sig" if self.source.data.startswith(codecs.BOM_UTF8) else "utf-8")

    def _lineage(self) -> Iterator[Markup]:
        """This file, the one that it extends, and so on."""
        file = self
        while True:
            yield file._markup
            base = file.head("extends") or ""
            if not re.fullmatch(f"{WORD}@{WORD}", base):
                return
            file = RuleText(self.library.imported(base, file.source), self.library)

    def _owning(self, name: str, *sections: str) -> tuple[Markup, str]:
        """The text with this item in it, and its section."""
        own, known = self._markup, list[str]()
        for markup in islice(self._lineage(), _MAX_BASES + 1):
            section = next((s for s in _SECTIONS if isinstance(markup.get(s, name), Map)), None)
            if section in sections:
                return own if markup is own else own.copy((str(section), name), markup), str(section)
            if section:
                raise RuleError(f"{own.name}: '{name}' is one of the {section}. Change it in the file's text.")
            known += [str(key) for s in sections for key in markup.get(s) or ()]
        advice = " Make a new version of the rule set that it comes from." if "." in name else suggestion(name, known)
        raise RuleError(f"{own.name}: '{name}' is not among its {' or '.join(sections)}.{advice}")


def _typed(value: Value) -> Value:
    if isinstance(value, str) and re.fullmatch(r"\s*[-+]?\d+,\d+\s*", value):
        raise RuleError(f"'{value.strip()}' has a decimal comma. Write {value.strip().replace(',', '.')}.")
    return value.strip() or None if isinstance(value, str) else value


def _names(entries: Any) -> list[str]:
    return [str(entry.get(Scalar("name")) if isinstance(entry, Map) else entry) for entry in entries or ()]


def _has_keys(cells: Any, keys: Sequence[Value]) -> bool:
    """A row that lists several categories is left alone: an edit would change it for all of them."""
    written = [cell[0] if isinstance(cell, Seq) and len(cell) == 1 else cell for cell in cells]
    pairs = zip(written, keys, strict=False)
    return all(not isinstance(cell, Seq | Map) and key in (cell, cell.typed()) for cell, key in pairs)


def _schema_comment(comment: re.Match[str], target: Path | None) -> str:
    """The line that gives an editor its completion, pointing at a schema that is there."""
    if "://" in comment[1] or (target and (target.parent.resolve() / comment[1]).resolve().is_file()):
        return comment[0]
    schema = shipped("schemas") / "rule-set-1.schema.json"
    return f"# yaml-language-server: $schema={schema.as_posix()}{comment[2]}" if target else ""
