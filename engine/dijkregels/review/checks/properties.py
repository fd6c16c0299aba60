"""Searching for a counter-example to each property that a rule file declares."""

from __future__ import annotations

import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from random import Random
from typing import Any

import numpy as np
from hypothesis import HealthCheck, Phase, Verbosity, configuration, find, settings, strategies
from hypothesis.errors import NoSuchExample

from dijkregels.arrays import Array, Index, Mask
from dijkregels.evaluation.frame import Frame
from dijkregels.evaluation.paths import plain, value_text
from dijkregels.evaluation.values import FALSE, TRUE, UNKNOWN
from dijkregels.expressions.printing import formula_text
from dijkregels.review.checks.case_boundaries import beside_boundaries
from dijkregels.review.checks.property_names import is_searchable, ranges_of, targets_of
from dijkregels.review.input_grid import InputGrid, grid_for, simplest
from dijkregels.review.made_up_cases import Case, admitted, case_text, evaluated, typed_text
from dijkregels.review.reviewed_rules import ReviewedRules
from dijkregels.rulesets.findings import Findings
from dijkregels.rulesets.merging import Item

EFFORT, COSTLY_EFFORT = (25, 800), (10, 100)
"""The cases that hypothesis draws, and the variations that each brings: the evaluator takes many as quickly as one."""
_RANKS = {"fail": 0.0, "further_assessment": 1.0, "pass": 2.0}
_NOISE = 1e-9
_HOME = threading.Lock()


def check_properties(reviewed: ReviewedRules, findings: Findings, seconds: float) -> None:
    for item in reviewed.merged.listed["properties"].values():
        if is_searchable(reviewed, item, Findings()):
            _Search(reviewed, item, time.thread_time() + 4 * seconds).report(findings)


class _Search:
    """A point has a position on each axis of the grid and, last, one for the value that an input grows to."""

    def __init__(self, reviewed: ReviewedRules, item: Item, deadline: float) -> None:
        self.reviewed, self.program, self.item, self.spec = reviewed, reviewed.program, item, item.spec
        self.deadline, self.targets = deadline, targets_of(item)
        growing = [self.spec.as_grows] if self.spec.value else []
        self.grid: InputGrid = grid_for(self.program, self.targets, reviewed.tables, ranges_of(reviewed, item), growing)
        names = [axis.name for axis in self.grid.axes]
        self.growing = names.index(growing[0]) if set(growing) & set(names) else None
        costly = any(self.program.nodes[name].expr.facts.costly for name in self.targets)
        self.examples, self.count = COSTLY_EFFORT if costly else EFFORT
        self.run_models = costly
        self.evaluated, self.cut_short = 0, False

    def report(self, findings: Findings) -> None:
        usable = all(len(axis.values) for axis in self.grid.axes) and (self.growing is not None or not self.spec.value)
        found, id, place = (
            (self._counter_example() or self._at_a_boundary()) if usable else None,
            self.spec.id,
            self.item.place(),
        )
        remark = "" if self.item.origin == self.program.reference else f" (As part of {self.program.reference}.)"
        if found:
            message = f"property {id} does not hold: {self._story(*found)}. Mend the rule, or the property."
            findings.error("property", place, message + remark, found[0])
        elif self.cut_short:
            message = (
                f"the search for property {id} ran out of time after {self.evaluated:,} cases; --time-limit gives more."
            )
            findings.warning("not_proved", place, message + remark)
        elif not self.evaluated:
            advice = (
                "Give 'ranges' within the scope, loosen 'assuming', or add an example with the tables that it needs."
            )
            message = f"property {id} is not tested: none of the cases drawn for it has a value. {advice}"
            findings.error("property", place, message + remark)

    def _counter_example(self) -> tuple[Case, Case] | None:
        """A case, and the same with its input grown."""

        @cache
        def failure_near(centre: tuple[int, ...]) -> Index | None:
            if time.thread_time() > self.deadline:
                self.cut_short = True
                return None
            points = self._around(centre)
            return next(iter(points[self._fails(points)]), None)

        # The last number only tells apart centres that are the same, as they must be in a small grid.
        sizes = [*(len(axis.values) for axis in self.grid.axes), 100]
        centres = strategies.tuples(*(strategies.integers(0, size - 1) for size in sizes))
        options = settings(
            max_examples=self.examples,
            database=None,
            deadline=None,
            phases=(Phase.generate, Phase.shrink),
            verbosity=Verbosity.quiet,
            suppress_health_check=list(HealthCheck),
        )
        try:
            with _without_litter():
                centre = find(centres, lambda at: failure_near(at) is not None, settings=options, random=Random(0))
        except NoSuchExample:
            return None
        point = failure_near(centre)
        if point is None:
            return None
        point = simplest(point, self._fails, 4 * self.count)
        return self.grid.case(point), self.grid.case(point if self.growing is None else self._grown(point))

    def _at_a_boundary(self) -> tuple[Case, Case] | None:
        points = self.grid.draw(np.random.default_rng(0), self.count // 8)
        points = points[np.argsort(points.sum(axis=1), kind="stable")]  # the roundest first
        numeric = [at for at, axis in enumerate(self.grid.axes) if axis.values.dtype.kind == "f"]
        for axis in numeric if self.growing is None else [self.growing]:
            if time.thread_time() > self.deadline:
                self.cut_short = True
                return None
            sides = beside_boundaries(self.program, self.targets, self.grid, points, axis)
            for before, after in [] if not sides else [sides] if self.growing is not None else [(s, s) for s in sides]:
                if len(rows := np.flatnonzero(self._breaks(before, after))):
                    return _one(before, rows[0]), _one(after, rows[0])
        return None

    def _around(self, centre: tuple[int, ...]) -> Index:
        """The centre, and points that share a varying part of it."""
        generator = np.random.default_rng(centre)
        drawn = self.grid.draw(generator, self.count)
        points = np.where(generator.random(drawn.shape) < np.linspace(2, -6, self.count)[:, None], centre[:-1], drawn)
        grown = np.zeros(self.count, dtype=np.intp)
        if self.growing is not None:
            # Short steps find a dip that a long one would step over.
            order = np.argsort(self.grid.axes[self.growing].values)
            start = np.argsort(order)[points[:, self.growing]]
            steps = (len(order) ** generator.random(self.count)).astype(np.intp)
            grown = order[np.minimum(start + steps, len(order) - 1)]
        return np.column_stack([points, grown]).astype(np.intp)

    def _grown(self, points: Index) -> Index:
        moved = points.copy()
        moved[..., self.growing] = points[..., -1]
        return moved

    def _fails(self, points: Index) -> Mask:
        grown = points if self.growing is None else self._grown(points)
        return np.broadcast_to(self._breaks(self.grid.cases(points), self.grid.cases(grown)), len(points))

    def _breaks(self, cases: Case, grown: Case) -> Mask:
        before = self._values(cases)
        if self.growing is None:
            counts, fails = ~np.isnan(before), before == 0
        else:
            after = self._values(grown)
            counts = ~np.isnan(before + after) & (cases[self.spec.as_grows] < grown[self.spec.as_grows])
            wrong_way = before - after if self.spec.never == "falls" else after - before
            fails = wrong_way > _NOISE * np.maximum(np.abs(before), np.abs(after)) + 1e-15
        self.evaluated += int(counts.sum())
        return np.asarray(counts & fails)

    def _values(self, cases: Case) -> Array:
        """What the property is about, as a number; NaN for a case that does not count."""
        frame = evaluated(self.program, cases)
        node, values = self.program.nodes[self.targets[0]], frame.value(self.targets[0])
        if node.kind == "category":
            values = np.array([*(_RANKS.get(word, np.nan) for word in self.program.categories), np.nan])[values]
        elif node.kind == "boolean":
            values = np.where(values == UNKNOWN, np.nan, values != FALSE)
        counts = admitted(frame, run_models=self.run_models)
        for name in self.targets[1:]:
            counts &= frame.value(name) == TRUE
        return np.where(counts, values, np.nan)

    def _story(self, case: Case, grown: Case) -> str:
        spec, frame = self.spec, evaluated(self.program, case)
        if self.growing is None:
            expr = self.program.nodes[self.targets[0]].expr
            read = {name: _value(frame, name) for name in sorted(expr.facts.names - case.keys())}
            values = "".join(f", {name} is {value_text(value)}" for name, value in read.items())
            return f"for {case_text(case)}{values}, so {formula_text(expr)} is false"
        ends = [_value(frame, spec.value), _value(evaluated(self.program, grown), spec.value)]
        digits = 5 if value_text(ends[0]) != value_text(ends[1]) else 12
        before, after = (value_text(value, digits=digits) for value in ends)
        others = {name: value for name, value in case.items() if name != spec.as_grows}
        growth = f"{spec.as_grows} grows from {typed_text(case[spec.as_grows])} to {typed_text(grown[spec.as_grows])}"
        rest = f", for {case_text(others)}" * bool(others)
        return f"{spec.value} {spec.never} from {before} to {after} as {growth}{rest}"


def _one(cases: Case, row: int) -> Case:
    return {name: value[row].item() if isinstance(value, np.ndarray) else value for name, value in cases.items()}


def _value(frame: Frame, name: str) -> Any:
    return plain(frame.program, frame.value(name), 0)


@contextmanager
def _without_litter() -> Iterator[None]:
    """Hypothesis would otherwise leave a folder `.hypothesis` wherever the user runs `check`."""
    with _HOME, tempfile.TemporaryDirectory() as home:
        configuration.set_hypothesis_home_dir(home)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(None)
