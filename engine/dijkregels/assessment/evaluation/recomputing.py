"""A number computed again, back to the inputs, in fractions or with error bounds. Branches stay as they were chosen."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from numpy.typing import NDArray

from dijkregels.arrays import Index
from dijkregels.assessment.evaluation.interpolating import blend
from dijkregels.assessment.evaluation.values import NOTHING, distinct, take
from dijkregels.expressions.exact import Exact
from dijkregels.expressions.rough import Rough
from dijkregels.expressions.tree import CHOICES, Expr, constant, options

if TYPE_CHECKING:
    from dijkregels.assessment.evaluation.frame import Frame

Number = TypeVar("Number", Exact, Rough)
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
        if op == "name" and not self.frame.holds(expr.text) and not (expr.steady and number is Rough):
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
        constants = {position: constant(choices[position]) for position in distinct(index[index >= 0])}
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
