"""A rule set evaluated for many cases at once, each value when it is first asked for."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from dijkregels.arrays import Array, Index, Mask, Rows
from dijkregels.evaluation import comparisons, lookups
from dijkregels.evaluation.model_runs import ModelRun
from dijkregels.evaluation.recomputing import mend_roots
from dijkregels.evaluation.values import (
    FALSE,
    NOTHING,
    TRUE,
    UNKNOWN,
    Truth,
    Values,
    known,
    merged,
    spread,
    take,
    truth,
    unknown,
)
from dijkregels.expressions.kernels import calculate
from dijkregels.expressions.tree import ARITHMETIC, CHOICES, Expr, allow_long_chains, constant, options
from dijkregels.rulesets.program import Program
from dijkregels.tables.cases import CaseTable

if TYPE_CHECKING:
    from dijkregels.probability.distributions.marginal import Distribution


class Frame:
    """The values of one rule set for one table of cases.

    `need` is the cases that a value is wanted for, None for all. It only spares models from running: a value is right
    for those cases, and for the others it is right or unknown. A column of the table that is named after a parameter
    or rule holds that at the column's values.
    """

    def __init__(self, program: Program, cases: CaseTable) -> None:
        allow_long_chains()
        self.program, self.cases, self.size = program, cases, cases.size
        self.held = {name: column.values for name, column in cases.columns.items() if name not in program.specs}
        self.exact = True
        self.parent: Frame | None = None
        self.varying: frozenset[str] = frozenset()
        """The names that differ from the parent's."""
        self._rows: Index | None = None
        self._kept: dict[tuple[str, Expr], tuple[Any, Mask | None]] = {}
        self._given: dict[str, Mask] = {}
        self._runs: dict[Expr, ModelRun] = {}

    def at(self, rows: Index | None, held: Mapping[str, Array], *, exact: bool = True) -> Frame:
        """A frame of points, each on one of these rows (None: one on each), with some numbers held at other values.

        What does not depend on them is computed once, here. Without `exact`, comparisons of what does depend on them
        are left to floating point, which is right for random draws.
        """
        frame = Frame(self.program, self.cases)
        frame.parent, frame.held, frame.exact = self, dict(held), exact
        frame.varying = self.program.downstream(held)
        frame.size = self.size if rows is None else len(rows)
        frame._rows = rows[:1] if rows is not None and len(rows) and (rows == rows[0]).all() else rows
        return frame

    def case_of(self, row: int) -> int:
        """The row of the table of cases that this point belongs to."""
        if self.parent is None:
            return row
        return self.parent.case_of(row if self._rows is None else int(self._rows[min(row, len(self._rows) - 1)]))

    def holds(self, name: str) -> bool:
        return name in self.held or (self.parent is not None and self.parent.holds(name))

    def full(self, name: str, need: Mask | None = None) -> Values:
        """As `value`, with one entry per row."""
        return spread(self.value(name, need), self.size)

    def value(self, name: str, need: Mask | None = None) -> Values:
        """A node's values, in the form that `values` describes."""
        if name in self.held:
            return self.held[name]
        if self.parent and name not in self.varying:
            return take(self.parent.value(name, self._parents(need, self.program.nodes[name].expr)), self._rows)
        return self.kept(self.program.nodes[name].expr, need)

    def kept(self, expr: Expr, need: Mask | None = None) -> Values:
        """An expression's values, remembered."""
        return self._remembered("value", expr, need)

    def choice(self, expr: Expr, need: Mask | None = None) -> NDArray[np.signedinteger[Any]]:
        """For `if`, `cases` and `require`: which of its `options` each row takes, or -1."""
        chosen: NDArray[np.signedinteger[Any]] = self._remembered("choice", expr, need)
        return chosen

    def spot(self, expr: Expr, need: Mask | None = None) -> lookups.Spot:
        """For a lookup: the table rows that each row takes."""
        spot: lookups.Spot = self._remembered("spot", expr, need)
        return spot

    def given(self, name: str) -> Mask:
        """Where the case itself fills in this column, with a value or with something unusable."""
        if name not in self._given:
            self._given[name] = take(self.parent.given(name), self._rows) if self.parent else self._filled_in(name)
        return self._given[name]

    def _filled_in(self, name: str) -> Mask:
        column = self.cases.columns.get(name)
        if column is None:
            return NOTHING
        mask = known(column.values)
        mask[column.problem_rows] = True
        return mask

    def distribution(self, statistic: Expr, need: Mask | None = None) -> Distribution:
        """The distribution behind a `statistic`, such as an uncertain input's `law`: per row, or one for all."""
        distribution: Distribution = self._remembered("distribution", statistic, need)
        return distribution

    def _distribution(self, statistic: Expr, need: Mask | None) -> Distribution:
        from dijkregels.probability.distributions.marginal import build

        family, *keys = statistic.labels
        values = np.broadcast_arrays(*[self.evaluate(arg, need) for arg in statistic.args[: len(keys)]])
        lists = {key: [value for name, value in zip(keys, values, strict=True) if name == key] for key in keys}
        return build(
            family,
            {k: np.stack(v, axis=1) if family == "discrete" and k[-1] == "s" else v[0] for k, v in lists.items()},
        )

    def model_run(self, call: Expr) -> tuple[ModelRun, Index | None]:
        """What a `model` expression has computed so far, and for each row here its row there (None: the same)."""
        if self.parent and not call.names & self.varying:
            run, rows = self.parent.model_run(call)
            return run, self._rows if rows is None else take(rows, self._rows)
        return self._runs.setdefault(call, ModelRun(call, self.size)), None

    def evaluate(self, expr: Expr, need: Mask | None = None) -> Values:
        """An expression's values. Those of plain arithmetic are not remembered, to save memory."""
        if expr.op == "name":
            return self.value(expr.text, need)
        if expr.op == "number":
            return np.array([float(expr.text)])
        if expr.op in ARITHMETIC and not expr.costly and not self._inherits(expr):
            return self._computed(expr, need)
        return self.kept(expr, need)

    def _inherits(self, expr: Expr) -> bool:
        return self.parent is not None and self.varying.isdisjoint(expr.names)

    def _parents(self, need: Mask | None, expr: Expr) -> Mask | None:
        """The parent's rows that are needed for these."""
        if self._rows is None or not expr.costly or self.parent is None:
            return need
        if need is not None and not need.any():
            return NOTHING
        mask = np.zeros(self.parent.size, dtype=bool)
        mask[self._rows if need is None or 1 in (len(need), len(self._rows)) else self._rows[need]] = True
        return mask

    def _remembered(self, what: str, expr: Expr, need: Mask | None) -> Any:
        need = need if expr.costly else None
        if (what, expr) in self._kept:
            result, covered = self._kept[what, expr]
            if covered is None or need is NOTHING or (covered.all() if need is None else not (need & ~covered).any()):
                return result
            need = None if need is None else need | covered
        if self.parent and self._inherits(expr) and what in ("value", "choice"):
            result = take(self.parent._remembered(what, expr, self._parents(need, expr)), self._rows)
        else:
            result = _MAKERS[what](self, expr, need)
        self._kept[what, expr] = (result, need)
        return result

    def _computed(self, expr: Expr, need: Mask | None) -> Values:
        op, args = expr.op, expr.args
        if op in ARITHMETIC:
            values = calculate(expr, [self.evaluate(leaf, need) for leaf in expr.leaves])
            return mend_roots(self, expr, values) if self.exact and not expr.steady else values
        if op in CHOICES:
            return self.picked(expr, self.choice(expr, need), need)
        match op:
            case "name" | "number":
                return self.evaluate(expr, need)
            case "pi":
                return np.array([np.pi])
            case "category":
                return np.array([self.program.codes[expr.text]], dtype=np.int32)
            case "truth" | "otherwise":
                return truth(np.array([expr.text == "true"]))
            case "column":
                return self._column(expr)
            case "given":
                masks = np.broadcast_arrays(*[self.given(name) for name in (expr.text, *expr.labels)])
                return truth(np.logical_or.reduce(masks))
            case "not":
                return TRUE - self.evaluate(args[0], need)
            case "and" | "or":
                return self._logic(expr, need)
            case "compare":
                return comparisons.compare(self, expr, need)
            case "in":
                members = [TRUE if word in expr.labels else FALSE for word in self.program.categories]
                return np.array([*members, UNKNOWN], dtype=np.int8)[self.evaluate(args[0], need)]
            case "lookup":
                return lookups.looked_up(self, expr, need)
            case "table":
                return self._table(expr, need)
            case "statistic":
                return self._statistic(expr, need)
            case "model":
                return self.model_run(expr)[0].output(None, [self.evaluate(arg, need) for arg in args], need)
            case "output":
                call = self.program.nodes[args[0].text].expr
                return self.model_run(call)[0].output(expr.text, [self.evaluate(arg, need) for arg in call.args], need)
        return unknown(expr.kind)

    def _column(self, expr: Expr) -> Values:
        column = self.cases.columns.get(expr.text)
        if column is None:
            return unknown(expr.kind)
        if expr.kind == "category":
            return np.array([*(self.program.codes[word] for word in expr.categories), -1], dtype=np.int32)[
                column.values
            ]
        return truth(column.values == 1, np.isnan(column.values)) if expr.kind == "boolean" else column.values

    def _logic(self, expr: Expr, need: Mask | None) -> Truth:
        settled, combine = (FALSE, np.minimum) if expr.op == "and" else (TRUE, np.maximum)
        first, *others = sorted(expr.args, key=lambda arg: arg.costly)
        result: Truth = self.condition(first, need)
        for arg in others:
            result = combine(result, self.condition(arg, _both(need, result != settled) if arg.costly else None))
        return result

    def condition(self, expr: Expr, need: Mask | None) -> Truth:
        result: Truth = self.evaluate(expr, need) if expr.kind == "boolean" else unknown("boolean")
        return result

    def _chosen(self, expr: Expr, need: Mask | None) -> NDArray[np.signedinteger[Any]]:
        if expr.op != "cases":
            holds = self.condition(expr.args[0 if expr.op == "if" else 1], need)
            # TRUE gives 0 and UNKNOWN -1; FALSE gives 1 for `if`, and -1 for `require`.
            return (holds == FALSE).view(np.int8) - (holds == UNKNOWN) if expr.op == "if" else (holds >> 1) - 1
        whens = [when for when in expr.args[::2] if when.op != "otherwise"]
        total: NDArray[Any] = np.zeros(1, dtype=np.int8 if len(whens) < 15 else np.int32)
        position = total
        for number, when in enumerate(whens, 1):
            holds = self.condition(when, need)
            total, position = total + holds, position + (holds >> 1) * total.dtype.type(number)
        # A total of TRUE with a position is one true branch and none that is undecided.
        chosen: NDArray[np.signedinteger[Any]] = position * (total == TRUE) - 1
        if len(whens) < len(expr.labels):
            chosen += (total == FALSE) * total.dtype.type(len(expr.labels))
        return chosen

    def picked(self, expr: Expr, index: NDArray[Any], need: Mask | None) -> Values:
        """For each row the option at its index. An option that no row takes is not evaluated."""
        constants = _constants(self.program, expr)
        if constants is not None:
            return constants.take(index)
        masks = ((option, index == position) for position, option in enumerate(options(expr)))
        taken = [
            (option, mask) for option, mask in masks if option.op != "unknown" and option.kind != "any" and mask.any()
        ]
        return merged([(mask, self.evaluate(option, _both(need, mask))) for option, mask in taken], expr.kind)

    def _statistic(self, expr: Expr, need: Mask | None) -> Array:
        operands = [self.evaluate(arg, need) for arg in expr.args]
        if not all(known(operand).any() for operand in operands):
            return np.array([np.nan])
        distribution = self._distribution(expr, need)  # not remembered: it is several arrays, needed once
        if expr.text in ("mean", "sd"):
            return distribution.mean if expr.text == "mean" else distribution.sd
        probability = np.where((operands[-1] > 0) & (operands[-1] < 1), operands[-1], np.nan)
        values = (distribution.quantile if expr.text == "quantile" else distribution.exceedance)(probability)
        return np.where(np.isfinite(values) & ~np.isnan(probability), values, np.nan)

    def _table(self, expr: Expr, need: Mask | None) -> Rows:
        width, words = len(expr.labels), np.array([*self.program.categories, ""], dtype=object)
        cells = [self.evaluate(cell, need) for cell in expr.args]
        size, complete = max(map(len, cells), default=1), np.ones(1, dtype=bool)
        for cell, values in zip(expr.args, cells, strict=True):
            complete = complete if cell.op == "unknown" else complete & known(values)
        columns = {}
        for position, name in enumerate(expr.labels):
            kinds = {cell.kind for cell in expr.args[position::width]}
            block = np.stack(np.broadcast_arrays(*cells[position::width]), axis=1)
            if "category" in kinds:
                block = words[np.nan_to_num(block, nan=-1).astype(np.intp)]
            columns[name] = np.broadcast_to(block / TRUE if "boolean" in kinds else block, (size, block.shape[1]))
        return Rows(columns, np.broadcast_to(complete * (len(cells) // width), size).astype(np.intp))


_MAKERS: Mapping[str, Callable[[Frame, Expr, Mask | None], Any]] = {
    "value": Frame._computed,
    "choice": Frame._chosen,
    "spot": lookups.locate,
    "distribution": Frame._distribution,
}


def _both(need: Mask | None, mask: Mask) -> Mask:
    return mask if need is None else need if need is NOTHING else need & mask


@lru_cache(maxsize=1024)
def _constants(program: Program, expr: Expr) -> NDArray[Any] | None:
    """An expression's options followed by "no value", if they are all plain numbers or all plain categories."""
    if all(option.op == "category" for option in options(expr)):
        return np.array([*(program.codes[option.text] for option in options(expr)), -1], dtype=np.int32)
    numbers = [constant(option) for option in options(expr)]
    plain = [float(number) for number in numbers if number is not None and abs(number) < 1e308]
    return np.array([*plain, np.nan]) if len(plain) == len(numbers) else None
