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
from dijkregels.errors import suggestion
from dijkregels.evaluation.frame import Frame
from dijkregels.evaluation.paths import plain, value_text
from dijkregels.evaluation.values import FALSE, TRUE, UNKNOWN
from dijkregels.expressions.printing import formula_text
from dijkregels.review.input_grid import InputGrid, grid_for, ladder, simplest, spec_of
from dijkregels.review.made_up_cases import SUPPLIED, admitted, case_text, evaluated, typed_text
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
        if _is_searchable(reviewed, item, findings):
            _Search(reviewed, item, time.thread_time() + 4 * seconds).report(findings)


def _targets(item: Item) -> list[str]:
    own = f"properties.{item.spec.id}"
    return [item.spec.value or own, *([f"{own}.assuming"] if item.spec.assuming is not None else [])]


def _ranges(reviewed: ReviewedRules, item: Item) -> dict[str, tuple[float, float]]:
    """An inherited property keeps its force where this version computes what was an input."""
    inherited = item.document is not reviewed.merged.document
    return {name: span for name, span in item.spec.ranges.items() if not inherited or name in reviewed.program.specs}


def _is_searchable(reviewed: ReviewedRules, item: Item, findings: Findings) -> bool:
    program, spec, faults = reviewed.program, item.spec, list[tuple[tuple[str, ...], str, str]]()
    numbers = [name for name in program.named("input", *SUPPLIED) if program.nodes[name].kind == "number"]
    ordered = [name for name, node in program.nodes.items() if node.kind in ("number", "boolean", "any")]
    ordered += program.named("verdict")
    named: list[tuple[tuple[str, ...], str]] = [(("ranges", name), name) for name in _ranges(reviewed, item)] + [
        (("as_grows",), spec.as_grows)
    ] * bool(spec.value)
    for steps, name in named:
        if name not in numbers:
            faults.append((steps, name, f"'{name}' is not a numeric input.{suggestion(name, numbers)}"))
        elif not len(ladder(spec_of(program, name), spec.ranges.get(name), ())):
            faults.append(
                (steps, name, f"no valid {name} lies in this range. Give [lowest, highest] within its domain.")
            )
    if spec.value and spec.value not in ordered:
        message = f"'{spec.value}' is not a number, a condition or a verdict.{suggestion(spec.value, ordered)}"
        faults.append((("value",), spec.value, message))
    for steps, name, message in faults:
        if not reviewed.has_finding(name) and (name != "verdict" or reviewed.has_sound("verdict")):
            findings.error("property", item.place(*steps), f"in property {spec.id}, {message}")
    if faults or not reviewed.is_sound(*_targets(item)) or not reviewed.has_sound("scope"):
        return False
    unread = spec.value and spec.as_grows not in program.upstream([spec.value])
    if unread and program.nodes[spec.as_grows].role != "result":
        message = f"property {spec.id} cannot fail: {spec.value} does not depend on {spec.as_grows}. Mend or remove it."
        findings.warning("property", item.place("as_grows"), message)
        return False
    return True


class _Search:
    """A point has a position on each axis of the grid and, last, one for the value that an input grows to."""

    def __init__(self, reviewed: ReviewedRules, item: Item, deadline: float) -> None:
        self.reviewed, self.program, self.item, self.spec = reviewed, reviewed.program, item, item.spec
        self.deadline, self.targets = deadline, _targets(item)
        growing = [self.spec.as_grows] if self.spec.value else []
        self.grid: InputGrid = grid_for(self.program, self.targets, reviewed.tables, _ranges(reviewed, item), growing)
        names = [axis.name for axis in self.grid.axes]
        self.growing = names.index(growing[0]) if set(growing) & set(names) else None
        costly = any(self.program.nodes[name].expr.facts.costly for name in self.targets)
        self.examples, self.count = COSTLY_EFFORT if costly else EFFORT
        self.run_models = costly
        self.evaluated, self.cut_short = 0, False

    def report(self, findings: Findings) -> None:
        usable = all(len(axis.values) for axis in self.grid.axes) and (self.growing is not None or not self.spec.value)
        point, id, place = self._counter_example() if usable else None, self.spec.id, self.item.place()
        remark = "" if self.item.origin == self.program.reference else f" (As part of {self.program.reference}.)"
        if point is not None:
            message = f"property {id} does not hold: {self._story(point)}. Mend the rule, or the property."
            findings.error("property", place, message + remark, self.grid.case(point))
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

    def _counter_example(self) -> Index | None:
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
        return None if point is None else simplest(point, self._fails, 4 * self.count)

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
        size = len(points)
        if self.growing is None:
            values = self._values(points)
            counts, fails = ~np.isnan(values), values == 0
        else:
            before, after = np.split(self._values(np.concatenate([points, self._grown(points)])), [size])
            axis = self.grid.axes[self.growing].values
            counts = ~np.isnan(before + after) & (axis[points[:, self.growing]] < axis[points[:, -1]])
            wrong_way = before - after if self.spec.never == "falls" else after - before
            fails = wrong_way > _NOISE * np.maximum(np.abs(before), np.abs(after)) + 1e-15
        self.evaluated += int(counts.sum())
        return np.asarray(counts & fails)

    def _values(self, points: Index) -> Array:
        """What the property is about, as a number; NaN for a case that does not count."""
        frame = evaluated(self.program, self.grid.cases(points))
        node, values = self.program.nodes[self.targets[0]], frame.value(self.targets[0])
        if node.kind == "category":
            values = np.array([*(_RANKS.get(word, np.nan) for word in self.program.categories), np.nan])[values]
        elif node.kind == "boolean":
            values = np.where(values == UNKNOWN, np.nan, values != FALSE)
        counts = admitted(frame, run_models=self.run_models)
        for name in self.targets[1:]:
            counts &= frame.value(name) == TRUE
        return np.broadcast_to(np.where(counts, values, np.nan), len(points))

    def _story(self, point: Index) -> str:
        case, spec = self.grid.case(point), self.spec
        frame = evaluated(self.program, case)
        if self.growing is None:
            expr = self.program.nodes[self.targets[0]].expr
            read = {name: _value(frame, name) for name in sorted(expr.facts.names - case.keys())}
            values = "".join(f", {name} is {value_text(value)}" for name, value in read.items())
            return f"for {case_text(case)}{values}, so {formula_text(expr)} is false"
        grown = self.grid.case(self._grown(point))
        ends = [_value(frame, spec.value), _value(evaluated(self.program, grown), spec.value)]
        digits = 5 if value_text(ends[0]) != value_text(ends[1]) else 12
        before, after = (value_text(value, digits=digits) for value in ends)
        others = {name: value for name, value in case.items() if name != spec.as_grows}
        growth = f"{spec.as_grows} grows from {typed_text(case[spec.as_grows])} to {typed_text(grown[spec.as_grows])}"
        rest = f", for {case_text(others)}" * bool(others)
        return f"{spec.value} {spec.never} from {before} to {after} as {growth}{rest}"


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
