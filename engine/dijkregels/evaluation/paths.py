"""One case's own path through the formulas, as the evaluation took it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from dijkregels.evaluation.frame import Frame
from dijkregels.evaluation.interpolating import rows_used
from dijkregels.evaluation.values import FALSE, NOTHING, TRUE, UNKNOWN, Values, at_row
from dijkregels.expressions.printing import number_text, with_unit
from dijkregels.expressions.tree import ARITHMETIC, CHOICES, Expr, options
from dijkregels.rulesets.program import Program


@dataclass(frozen=True)
class CasePath:
    """Reads one row of a frame. It never runs a model."""

    frame: Frame
    row: int

    def value(self, expr: Expr) -> Any:
        """A float, a bool, a category, a mapping of columns, or None."""
        frame = self.frame
        values = frame.value(expr.text, NOTHING) if expr.op == "name" else frame.kept(expr, NOTHING)
        return plain(frame.program, values, self.row)

    def named(self, name: str) -> Any:
        return plain(self.frame.program, self.frame.value(name, NOTHING), self.row)

    def choice(self, expr: Expr) -> int:
        return int(at_row(self.frame.choice(expr, NOTHING), self.row))

    def table_rows(self, lookup: Expr) -> list[int]:
        return rows_used(self.frame.spot(lookup, NOTHING), self.row)

    def behind_defaults(self, expr: Expr) -> Expr:
        """An input's expression without the steps that only pick between a column and a default."""
        while (expr.op == "if" and expr.text == "default") or (expr.op == "require" and self.choice(expr) == 0):
            expr = options(expr)[self.choice(expr)]
        return expr

    def operands(self, expr: Expr) -> list[Expr]:
        """The operands that this case's value, or its lack of one, rests on."""
        if expr.op in ARITHMETIC:
            return list(expr.leaves)
        if expr.op in ("and", "or"):
            value = self.value(expr)
            settled = value is (expr.op == "or")
            return [arg for arg in expr.args if self.value(arg) is value] if settled else list(expr.args)
        if expr.op == "lookup":
            return [*expr.args[: len(expr.labels)], *(options(expr)[row] for row in self.table_rows(expr) if row >= 0)]
        if expr.op not in CHOICES or expr.op == "require":
            return list(expr.args)
        chosen = self.choice(expr)
        taken = [options(expr)[chosen]] if chosen >= 0 else []
        if expr.op == "if":
            return [expr.args[0], *taken]
        whens = [when for when in expr.args[::2] if when.op != "otherwise"]
        return [whens[chosen], *taken] if 0 <= chosen < len(whens) else [*whens, *taken]


def plain(program: Program, values: Values, row: int) -> Any:
    """One row's value in Python's own types; None where it has none."""
    value = at_row(values, row)
    if isinstance(value, dict):
        return {name: column.tolist() for name, column in value.items()} if any(map(len, value.values())) else None
    if isinstance(value, float):
        return value if value == value else None
    if values.dtype.itemsize == 1:
        return {FALSE: False, UNKNOWN: None, TRUE: True}[value]
    return program.categories[value] if value >= 0 else None


def value_text(value: Any, unit: str | None = None, digits: int = 5) -> str:
    """A plain value for reading."""
    if isinstance(value, bool) or value is None:
        return {True: "true", False: "false", None: "unknown"}[value]
    if isinstance(value, dict):
        count = len(next(iter(value.values())))
        return f"table of {count} row{'s' * (count != 1)}"
    return value if isinstance(value, str) else with_unit(number_text(value, digits), unit)
