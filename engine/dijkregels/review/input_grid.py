"""The round values that each input can take, for drawing cases and for making a case that was found simpler."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dijkregels.arrays import Index, Mask
from dijkregels.expressions.tree import Expr, constant
from dijkregels.review.made_up_cases import SUPPLIED, Case, significant_digits
from dijkregels.rulesets.columns import ColumnSpec
from dijkregels.rulesets.program import Program

_FAR = 1e6
"""Where the search ends on a side without a limit."""
_ROUNDEST = 30
_SUPPLIED_RANGES = {"pf": (0.0, 1.0), "beta": (-8.0, 8.0), "alpha": (-1.0, 1.0)}


@dataclass(frozen=True)
class Axis:
    name: str
    values: NDArray[Any]
    """The roundest first."""


@dataclass(frozen=True)
class InputGrid:
    """A point in it is a position on each axis. `fixed` holds what cannot be drawn: the tables."""

    axes: Sequence[Axis]
    fixed: Case

    def cases(self, points: Index) -> Case:
        return {axis.name: axis.values[points[:, i]] for i, axis in enumerate(self.axes)} | self.fixed

    def case(self, point: Index) -> Case:
        return {axis.name: axis.values[point[i]].item() for i, axis in enumerate(self.axes)} | self.fixed

    def draw(self, generator: np.random.Generator, count: int) -> Index:
        """Points that favour the ends of each range and the roundest values, where rules tend to break."""
        points = np.empty((count, len(self.axes)), dtype=np.intp)
        for i, axis in enumerate(self.axes):
            size, luck = len(axis.values), generator.random(count)
            points[:, i] = generator.integers(np.where(luck < 0.2, min(size, _ROUNDEST), size))
            if axis.values.dtype.kind == "f":
                points[luck > 0.7, i] = axis.values.argmin()
                points[luck > 0.85, i] = axis.values.argmax()
        return points

    def search(self, shows: Callable[[Case], Mask], count: int) -> Case | None:
        """The simplest case that shows something, starting from `count` drawn ones."""

        def test(points: Index) -> Mask:
            return np.broadcast_to(shows(self.cases(points)), len(points))

        points = self.draw(np.random.default_rng(0), count)
        found = np.flatnonzero(test(points))
        return self.case(simplest(points[found[0]], test, count)) if len(found) else None


def simplest(point: Index, shows: Callable[[Index], Mask], tries: int) -> Index:
    """Move a point to rounder values, one axis at a time, as long as it still shows the same."""
    for _ in range(3):
        before = point
        for axis in np.flatnonzero(point):
            moved = np.tile(point, (min(point[axis], tries), 1))
            moved[:, axis] = np.arange(len(moved))
            point = next(iter(moved[shows(moved)]), point)
        if (point == before).all():
            break
    return point


def grid_for(
    program: Program,
    targets: Iterable[str],
    tables: Mapping[str, Any],
    ranges: Mapping[str, tuple[float, float]] | None = None,
    drawn: Collection[str] = (),
    needed: Collection[str] = (),
    marks: Sequence[float] = (),
) -> InputGrid:
    """The inputs behind these names.

    An input with a default is drawn too, unless that would hide one that is `drawn` or has a range, or a `needed` name.
    """
    targets, ranges = list(targets), ranges or {}
    names = _free_names(program, targets, {*needed, *drawn, *ranges}, {*drawn, *ranges})
    marks = [*marks, *constants(program, targets)]
    specs = [spec_of(program, name) for name in names]
    axes = [Axis(spec.name, ladder(spec, ranges.get(spec.name), marks)) for spec in specs if spec.kind != "table"]
    return InputGrid(axes, {name: tables[name] for name in names if name in tables})


def _free_names(program: Program, targets: list[str], needed: set[str], drawn: set[str]) -> list[str]:
    free, seen, stack = set(drawn), set(targets), list(targets)
    while stack:
        node = program.nodes[name := stack.pop()]
        spec = program.specs.get(name)
        behind = program.upstream(node.expr.facts.names)
        computed = spec and (
            behind & needed or (spec.default and (spec.parameter_of or name in targets or name in needed))
        )
        if name in drawn or node.role in SUPPLIED or (spec and not computed):
            free.add(name)
        if name not in free or node.kind == "table":
            stack += node.expr.facts.names - seen
            seen |= node.expr.facts.names
    # Each of these pairs says one thing twice.
    for kept, other in ((".pf", ".beta"), (".cov", ".sd")):
        pairs = [(name, name.removesuffix(kept) + other) for name in free if name.endswith(kept)]
        free -= {first if second in drawn else second for first, second in pairs}
    return [name for name in program.nodes if name in free and (name != "year" or program.named("limit_state"))]


def spec_of(program: Program, name: str) -> ColumnSpec:
    """The domain of an input, or of a value that a run supplies."""
    if name in program.specs:
        return program.specs[name]
    if program.nodes[name].role == "result":
        what = "alpha" if ".alpha." in name else name.rpartition(".")[2]
        return ColumnSpec(name, plausible=_SUPPLIED_RANGES[what], probability=what == "pf")
    return ColumnSpec(name, min=1.0 if name == "year" else None)


def constants(program: Program, targets: Iterable[str]) -> list[float]:
    """The numbers that are written behind these names, among which are the limits of their conditions."""
    return numbers_in(program.nodes[name].expr for name in program.upstream(targets))


def numbers_in(exprs: Iterable[Expr]) -> list[float]:
    parts = [part for expr in exprs for part in expr.walk()]
    return sorted({float(value) for part in parts if (value := constant(part)) is not None and abs(value) < 1e100})


def ladder(spec: ColumnSpec, within: tuple[float, float] | None, marks: Sequence[float]) -> NDArray[Any]:
    """The values to try for an input, the roundest first. There are none if its limits leave no room."""
    if spec.kind != "number":
        return np.array(list(spec.categories)) if spec.categories else np.array([False, True])
    bounds = [(spec.min, spec.max), (spec.above, spec.below), spec.plausible or (None, None), within or (None, None)]
    low = max((low for low, _ in bounds if low is not None), default=-math.inf)
    high = min((high for _, high in bounds if high is not None), default=math.inf)
    bounded = math.isfinite(high - low)
    low = low if math.isfinite(low) else -max(_FAR, min(10 * abs(high), 1e300) if math.isfinite(high) else 0)
    high = high if math.isfinite(high) else max(_FAR, min(10 * abs(low), 1e300))
    top = math.floor(math.log10(max(abs(low), abs(high)) or 1))
    decades = range(top - (3 if bounded and low <= 0 and not spec.probability else 9), top + 1)
    values = {float(f"{sign}{digits}e{decade - 1}") for decade in decades for digits in range(10, 100) for sign in "+-"}
    values |= {float(f"{sign}{digit}e{decade}") for decade in range(-3, 7) for digit in (1, 2, 5) for sign in "+-"}
    if bounded and high - low > 1e-300:
        step = 10.0 ** math.floor(math.log10((high - low) / 100))
        values |= {float(f"{(math.ceil(low / step) + i) * step:.14g}") for i in range(int((high - low) / step))}
    values = {value for value in (0.0, *values, *marks, low, high) if low <= value <= high} - {spec.above, spec.below}
    values = {value for value in values if spec.name != "year" or value.is_integer()}
    # Zero is round, but a case that has it often shows something else as well.
    return np.array(sorted(values, key=lambda v: (significant_digits(v), abs(math.log10(abs(v))) if v else 2, -v)))
