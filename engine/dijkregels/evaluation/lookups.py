"""Finding each case's rows in a table, one key after another."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dijkregels.arrays import Array, Index, Mask
from dijkregels.evaluation.comparisons import Side, order, side
from dijkregels.evaluation.evaluator import Evaluator
from dijkregels.evaluation.interpolating import Between, Spot, blend
from dijkregels.evaluation.values import FALSE, TRUE, Values, distinct, take
from dijkregels.expressions import tree
from dijkregels.expressions.exact import Exact
from dijkregels.expressions.functions import finite
from dijkregels.expressions.tree import Expr, constant
from dijkregels.rulesets.program import Program, Table, TableKey


@dataclass(frozen=True)
class _Level:
    """One key. It leads from a group of rows that agree on the keys before it to an entry: a smaller group."""

    position: int
    key: TableKey
    groups: Index
    """For each entry its group. A group's entries are adjacent and in order."""
    values: Sequence[Any]
    knots: Sequence[Expr]


@lru_cache(maxsize=256)
def _levels(table: Table) -> tuple[list[_Level], Index]:
    """The keys, categories first, and the table's row for each entry of the last."""
    levels, groups = [], [0] * len(table.rows)
    for position, key in sorted(enumerate(table.keys), key=lambda pair: pair[1].interpolate is not None):
        cells = [row.keys[position] for row in table.rows]
        pairs = [(group, constant(c) if isinstance(c, Expr) else c) for group, c in zip(groups, cells, strict=True)]
        written: dict[Any, Any] = dict(zip(pairs, cells, strict=True))
        entries = {pair: entry for entry, pair in enumerate(sorted(written))}
        own = np.array([group for group, _ in entries], dtype=np.intp)
        levels.append(_Level(position, key, own, [value for _, value in entries], [written[pair] for pair in entries]))
        groups = [entries[pair] for pair in pairs]
    return levels, np.append(np.argsort(groups), -1)


def locate(frame: Evaluator, lookup: tree.Lookup, need: Mask | None) -> Spot:
    levels, rows = _levels(frame.program.tables[lookup.table])

    def descend(depth: int, group: Index) -> Spot:
        if depth == len(levels):
            return rows.take(group)
        level = levels[depth]
        key = lookup.keys[level.position]
        if level.key.interpolate is None:
            entries = _entries(frame.program, level, key.facts.kind == "boolean")
            codes = frame.evaluate(key, need)
            found = entries[group[0]].take(codes) if len(group) == 1 else entries[group, codes]
            return descend(depth + 1, found)
        low, high = _around(level, group, side(frame, key, need), frame.exact)
        if level.key.interpolate in ("linear", "log"):
            below, above = descend(depth + 1, low), descend(depth + 1, high)
            return Between(key, level.key.interpolate == "log", level.knots, low, high, below, above)
        picks = {"previous": low, "next": high, "none": np.where(low == high, low, -1)}
        return descend(depth + 1, picks[level.key.interpolate])

    return descend(0, np.zeros(1, dtype=np.intp))


def looked_up(frame: Evaluator, lookup: tree.Lookup, need: Mask | None) -> Values:
    spot = frame.spot(lookup, need)
    with np.errstate(all="ignore"):
        values = blend(spot, lookup, _Floats(frame, need))
    return finite(values) if isinstance(spot, Between) else values


def _entries(program: Program, level: _Level, boolean: bool) -> Index:
    """The entry by group and category. The last row and column are for "none"."""
    codes = {"false": FALSE, "true": TRUE} if boolean else program.codes
    entries = np.full((level.groups.max() + 2, max(len(codes), 3) + 1), -1, dtype=np.intp)
    for entry, (group, word) in enumerate(zip(level.groups, level.values, strict=True)):
        if word in codes:
            entries[group, codes[word]] = entry
    return entries


def _around(level: _Level, group: Index, key: Side, exact: bool) -> tuple[Index, Index]:
    """The entries at or below and at or above each case's key; -1 where it has none."""
    group, x = np.broadcast_arrays(group, key.values)
    knots = np.array([*map(float, level.values), np.nan])
    first, last = level.groups.searchsorted(group), level.groups.searchsorted(group, "right") - 1
    nearest = np.full(len(x), -1, dtype=np.intp)
    for start in distinct(first[group >= 0]):
        members = (first == start) & (group >= 0)
        own = knots[start : last[members][0] + 1]
        nearest[members] = start + (own[:-1] / 2 + own[1:] / 2).searchsorted(x[members])
    knot = Side(knots[nearest], lambda rows: Exact.of([level.values[i] for i in take(nearest, rows)]), typed=True)
    less, greater, undecided = order(key, knot, exact)
    low, high = nearest - less, nearest + greater
    under, over = low < first, high > last
    if level.key.outside == "extrapolate":
        low, high = low - over, high + under
    lost = (under | over) & (level.key.outside == "undetermined")
    lost[undecided] = True
    return np.where(lost, -1, np.clip(low, first, last)), np.where(lost, -1, np.clip(high, first, last))


@dataclass(frozen=True)
class _Floats:
    frame: Evaluator
    need: Mask | None

    def value(self, expr: Expr) -> Values:
        return self.frame.evaluate(expr, self.need)

    def pick(self, choices: Sequence[Expr], index: NDArray[Any]) -> Array:
        return np.array([*(float(constant(knot) or 0) for knot in choices), np.nan]).take(index)

    def cells(self, lookup: tree.Lookup, rows: NDArray[Any]) -> Values:
        return self.frame.picked(lookup, rows, self.need)

    def ln(self, value: Array) -> Array:
        return np.log(value)

    def one_where(self, mask: NDArray[Any], value: Array) -> Array:
        return np.where(mask, 1.0, value)
