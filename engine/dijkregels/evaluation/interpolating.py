"""Where cases fall in a table, and the value there, in any kind of number."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from numpy.typing import NDArray

from dijkregels.arrays import Index
from dijkregels.expressions.tree import Expr, Lookup


@dataclass(frozen=True)
class Between:
    """Cases between two knots of one key. On a knot, or clamped to it, `low` equals `high`."""

    key: Expr
    logarithmic: bool
    knots: Sequence[Expr]
    low: Index
    high: Index
    below: Spot
    above: Spot


Spot = Index | Between
"""For each case its row of the table (-1 for none), or the rows around it."""


class Numbers(Protocol):
    def value(self, expr: Expr) -> Any: ...
    def pick(self, choices: Sequence[Expr], index: NDArray[Any]) -> Any: ...
    def cells(self, lookup: Lookup, rows: NDArray[Any]) -> Any: ...
    def ln(self, value: Any) -> Any: ...
    def one_where(self, mask: NDArray[Any], value: Any) -> Any: ...


def blend(spot: Spot, lookup: Lookup, numbers: Numbers) -> Any:
    """The looked-up values."""
    if not isinstance(spot, Between):
        return numbers.cells(lookup, spot)
    x, low, high = numbers.value(spot.key), numbers.pick(spot.knots, spot.low), numbers.pick(spot.knots, spot.high)
    offset, span = (numbers.ln(x / low), numbers.ln(high / low)) if spot.logarithmic else (x - low, high - low)
    below, above = blend(spot.below, lookup, numbers), blend(spot.above, lookup, numbers)
    same = spot.low == spot.high
    return below + (above - below) * numbers.one_where(same, offset) / numbers.one_where(same, span)


def rows_used(spot: Spot) -> list[Index]:
    """The rows of the table behind each case's value, -1 among them if it has none."""
    return [*rows_used(spot.below), *rows_used(spot.above)] if isinstance(spot, Between) else [spot]
