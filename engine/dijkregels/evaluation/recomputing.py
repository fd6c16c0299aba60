"""A number computed again, back to the inputs, in fractions or with error bounds. Branches stay as they were chosen."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from dijkregels.arrays import Array, Index
from dijkregels.evaluation.interpolating import blend
from dijkregels.evaluation.values import NOTHING, distinct, take
from dijkregels.expressions.exact import Exact
from dijkregels.expressions.rounding_bounds import Bounded
from dijkregels.expressions.tree import ARITHMETIC, CHOICES, Expr, constant, options

if TYPE_CHECKING:
    from dijkregels.evaluation.frame import Frame

Number = TypeVar("Number", Exact, Bounded)
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Recomputation(Generic[Number]):
    def __init__(self, frame: Frame, rows: Index | None, number: type[Number]) -> None:
        self.frame, self.rows = frame, rows
        self.number: type[Number] = number
        self._done: dict[Expr, Number] = {}

    def value(self, expr: Expr) -> Number:
        op, number = expr.op, self.number
        if op == "number":
            return number.of([expr.number])
        if op == "pi":
            return number.pi()
        if op in ("sum", "product"):
            result = self.value(expr.args[0])
            for sign, arg in zip(expr.labels[1:], expr.args[1:], strict=True):
                result = _OPERATORS[sign](result, self.value(arg)).compact()
            return result
        if op == "negative":
            return -self.value(expr.args[0])
        if op in ("function", "power"):
            others: list[Any] = [self.value(arg) for arg in expr.args[1:]]
            return self.value(expr.args[0]).apply(expr.text or "power", *others)
        if op == "name" and not self.frame.holds(expr.text) and not (expr.steady and number is Bounded):
            node = self.frame.program.nodes[expr.text].expr
            if node not in self._done:
                self._done[node] = self.value(node)
            return self._done[node]
        if op in CHOICES:
            return self.pick(options(expr), self.frame.choice(expr, NOTHING))
        if op == "lookup":
            blended: Number = blend(self.frame.spot(expr, NOTHING), expr, self)
            return blended
        return number.typed(take(self.frame.evaluate(expr, NOTHING), self.rows))

    def pick(self, choices: Sequence[Expr], index: NDArray[Any]) -> Number:
        index = take(index, self.rows)
        taken = distinct(index[index >= 0])
        constants: dict[int, Fraction | None] = {position: constant(choices[position]) for position in taken}
        # A table's plain numbers are picked in one pass, however many there are.
        result = self.number.of([*map(constants.get, range(len(choices))), None]).take(index)
        for position in (position for position, value in constants.items() if value is None):
            result = self.value(choices[position]).where(index == position, result)
        return result

    def cells(self, lookup: Expr, rows: NDArray[Any]) -> Number:
        return self.pick(options(lookup), rows)

    def ln(self, value: Number) -> Number:
        return value.apply("ln")

    def one_where(self, mask: NDArray[Any], value: Number) -> Number:
        return self.number.of([Fraction(1)]).where(take(mask, self.rows), value)


def mend_roots(frame: Frame, expr: Expr, values: Array) -> Array:
    """Arithmetic's values, with those redone that rounding left without one: the root of 1.2 - 0.4 - 0.8 is 0."""
    bases = list(_bases(expr))
    if not bases or not len(rows := np.flatnonzero(np.isnan(values))):
        return values
    with np.errstate(all="ignore"):
        rough = [Recomputation(frame, rows, Bounded).value(base) for base in bases]
        near = np.broadcast_to(sum((base.value < 0) & (-base.value <= base.error) for base in rough), rows.shape) > 0
        if near.any():
            values[rows[near]] = Recomputation(frame, rows[near], Exact).value(expr).floats()
    return values


def _bases(expr: Expr) -> Iterator[Expr]:
    """What stands under a root or power in this piece of arithmetic, and can cancel."""
    if (expr.op == "power" or expr.text == "sqrt") and not expr.args[0].steady:
        yield expr.args[0]
    for arg in expr.args:
        if arg.op in ARITHMETIC:
            yield from _bases(arg)
