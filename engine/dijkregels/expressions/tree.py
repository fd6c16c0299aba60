"""The tree that a formula is parsed into."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

Kind = Literal["number", "boolean", "category", "table", "any"]

ARITHMETIC = frozenset({"sum", "product", "negative", "power", "function"})
CHOICES = frozenset({"if", "cases", "require"})
FUNCTIONS = ("min", "max", "abs", "sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "atan", "Phi", "Phi_inv")
MAX_CHAIN = 1000
"""Levels from a result down to an input, counted through the rules in between."""


@dataclass(eq=False, slots=True)
class Expr:
    """One operation and its operands. Expressions are compared and hashed by identity.

    | op | args | text, labels |
    |---|---|---|
    | number, category, truth, name, pi | | text as written |
    | sum, product | the terms | labels: the sign (+ -) or operator (* /) before each |
    | negative, power, not, and, or | the operands | |
    | compare | the operands | labels: the operators between them |
    | in | the value | labels: the categories |
    | if | condition, then, else | text: "default" when it picks between a given value and a default |
    | function | the arguments | text: its name |
    | call | the arguments | text: the name; labels: keywords, "" when positional |

    Compiling a rule set replaces `call` and adds:

    | op | args | text, labels |
    |---|---|---|
    | column, given | | text: the input, as the case gives it, and whether it does; labels: columns that count too |
    | cases | when, then, when, then, ... | labels: the ids; the last `when` may be an `otherwise` |
    | require | value, condition | text: why there is no value when the condition fails |
    | lookup | the keys, then the column's cells | text: table.column; labels: per key its name if overridden, else "" |
    | table | all cells, row by row | text: the table |
    | model | the arguments | text: the model; labels: keywords |
    | output | the name of a rule that calls a model | text: the output |
    | statistic | the parameters, then a probability | text: mean, sd, quantile or exceedance; labels: family, keys |
    | unknown | | text: why there is no value |
    """

    op: str
    args: tuple[Expr, ...] = ()
    text: str = ""
    labels: tuple[str, ...] = ()
    at: int = 0
    """Offset in the formula's text."""

    kind: Kind = "any"
    unit: str | None = None
    presumed_unit: str | None = None
    """Where `unit` is not known: what it is if the parameters and tables without a unit are plain numbers."""
    categories: tuple[str, ...] = ()
    """The values that a category can take."""
    names: frozenset[str] = frozenset()
    """The names that it reads directly."""
    costly: bool = False
    """A model may run for it, so it is evaluated only for the cases that need it."""
    steady: bool = True
    """Its rounding error is a few units in the last place: nothing in it can cancel."""
    depth: int = 1
    code: str = field(default="", repr=False)
    """For the top of a piece of arithmetic: numpy source, a function of `leaves`."""
    leaves: tuple[Expr, ...] = field(default=(), repr=False)

    @property
    def number(self) -> Fraction:
        return Fraction(self.text)

    def walk(self) -> Iterator[Expr]:
        """This expression and all below it, parents first."""
        stack = [self]
        while stack:
            expr = stack.pop()
            yield expr
            stack.extend(reversed(expr.args))


def constant(expr: Expr) -> Fraction | None:
    """The exact value of plain numbers joined by + - * /, else None."""
    if expr.op == "number":
        return expr.number
    if expr.op not in ("sum", "product", "negative"):
        return None
    result = Fraction(expr.op == "product")
    for label, arg in zip(expr.labels or "-", expr.args, strict=True):
        value = constant(arg)
        if value is None or (label == "/" and not value):
            return None
        if expr.op == "product":
            result *= value if label == "*" else 1 / value
        else:
            result += value if label == "+" else -value
    return result


def allow_long_chains() -> None:
    """Make room on Python's stack for `MAX_CHAIN` levels, each of which takes several calls."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 10 * MAX_CHAIN))


def options(expr: Expr) -> tuple[Expr, ...]:
    """The values that an `if`, `cases`, `require` or `lookup` picks from."""
    if expr.op == "lookup":
        return expr.args[len(expr.labels) :]
    return expr.args[1:] if expr.op == "if" else expr.args[1::2] if expr.op == "cases" else expr.args[:1]
