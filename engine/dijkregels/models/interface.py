"""What a physical model declares, so that rule files can call it and reports can draw it."""

from __future__ import annotations

from collections.abc import Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, Literal

from dijkregels.arrays import Array
from dijkregels.probability.revisions import FIRST_REVISION

threads_allowed: ContextVar[bool] = ContextVar("threads_allowed", default=True)
"""False while a caller shares out the cores itself; a model then starts no threads."""


@dataclass(frozen=True)
class Slot:
    """An argument or output of a model: a number, or a table when it has `columns` (name to unit, or "text")."""

    unit: str | None
    label: str
    default: float | None = None
    columns: Mapping[str, str] | None = None
    optional: bool = False
    """A table that a call may leave out; the function then gets None."""


@dataclass(frozen=True)
class Series:
    """A line, a filled polygon or loose points in a figure."""

    label: str
    x: Array
    y: Array
    style: Literal["line", "dashed", "steps", "area", "points"] = "line"


@dataclass(frozen=True)
class Figure:
    """A chart as plain data."""

    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]


@dataclass(frozen=True)
class Model:
    """A function that rule files call by name.

    `function` and `drawing` are "module:name", imported on first use. The function gets each argument by keyword: a
    float array with one value per case, or `Rows`, and only for cases whose arguments are all known. It returns a
    mapping with each output (NaN, or a count of 0, where there is none) and optionally "problem", a mapping from a
    case's position to the reason. It never raises on numbers, and a case's result does not depend on the others.
    The drawing gets the same arguments for one case and returns a list of `Figure`.
    """

    name: str
    summary: str
    arguments: Mapping[str, Slot]
    outputs: Mapping[str, Slot]
    """The first is the value of the call itself."""
    function: str
    drawing: str | None = field(default=None)
    revisions: tuple[str, ...] = (FIRST_REVISION,)
    """A sentence for each revision. Add one whenever its numbers change: run records hold the count."""

    def run(self, arguments: Mapping[str, Any]) -> Mapping[str, Any]:
        outputs: Mapping[str, Any] = _imported(self.function)(**arguments)
        return outputs

    def figures(self, arguments: Mapping[str, Any]) -> list[Figure]:
        return list(_imported(self.drawing)(**arguments)) if self.drawing else []


def _imported(path: str) -> Any:
    module, name = path.split(":")
    return getattr(import_module(module), name)
