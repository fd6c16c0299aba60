"""Which names and table rows each case's own evaluation passed through, for all cases at once."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from dijkregels.arrays import Index, Mask
from dijkregels.evaluation.frame import Frame
from dijkregels.evaluation.interpolating import Between, Spot
from dijkregels.evaluation.values import FALSE, NOTHING, TRUE
from dijkregels.expressions.tree import Expr, options


class Routes:
    """Follows the evaluation down from some names, each for a mask of cases. It never runs a model."""

    def __init__(self, frame: Frame, starts: Mapping[str, Mask]) -> None:
        self.frame = frame
        self.names: dict[str, Mask] = dict(starts)
        self.cells: dict[tuple[str, int], Mask] = {}
        """By `table.column` and row. Row -1 is for the cases that found none."""
        nodes = frame.program.nodes
        # A reader is deeper than what it reads, so each name has all its cases by the time that its turn comes.
        for name in sorted(frame.program.upstream(starts), key=lambda name: -nodes[name].expr.depth):
            if name in self.names and not frame.holds(name):
                self._follow(nodes[name].expr, self.names[name])

    def _follow(self, expr: Expr, cases: Mask) -> None:
        if not cases.any():
            return
        if expr.op in ("name", "given"):
            for name in (expr.text, *expr.labels):
                self.names[name] = self.names.get(name, NOTHING) | cases
        for operand, taken in self._operands(expr, cases):
            self._follow(operand, cases & taken)

    def _operands(self, expr: Expr, cases: Mask) -> Iterator[tuple[Expr, Mask]]:
        frame = self.frame
        if expr.op in ("and", "or"):
            settling = FALSE if expr.op == "and" else TRUE
            unsettled = frame.kept(expr, NOTHING) != settling
            yield from ((arg, unsettled | (frame.condition(arg, NOTHING) == settling)) for arg in expr.args)
        elif expr.op in ("if", "cases"):
            yield from ((when, cases) for when in (expr.args[:1] if expr.op == "if" else expr.args[::2]))
            chosen = frame.choice(expr, NOTHING)
            yield from ((option, chosen == position) for position, option in enumerate(options(expr)))
        elif expr.op == "lookup":
            yield from ((key, cases) for key in expr.args[: len(expr.labels)])
            for rows in _rows(frame.spot(expr, NOTHING)):
                for row in np.unique(rows).tolist():
                    self.cells[expr.text, row] = self.cells.get((expr.text, row), NOTHING) | (cases & (rows == row))
                    if row >= 0:
                        yield options(expr)[row], rows == row
        else:
            yield from ((arg, cases) for arg in expr.args)


def _rows(spot: Spot) -> list[Index]:
    return [*_rows(spot.below), *_rows(spot.above)] if isinstance(spot, Between) else [spot]
