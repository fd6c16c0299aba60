"""Proofs that each set of cases has no overlap, no gap and no dead branch, and that each table has its rows."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import z3

from dijkregels.arrays import Mask
from dijkregels.assessment.evaluation.frame import Frame
from dijkregels.assessment.evaluation.values import FALSE, TRUE
from dijkregels.assessment.verdicts import invalid_rows
from dijkregels.errors import suggestion
from dijkregels.expressions.tree import Expr, options
from dijkregels.review.curves import Term
from dijkregels.review.logic import Logic
from dijkregels.review.space import Space, constants, space_for
from dijkregels.review.subject import Subject
from dijkregels.review.trials import Case, admitted, case_text, trial
from dijkregels.review.witnesses import Question, Verdict, trimmed
from dijkregels.rulesets.findings import Findings, Place
from dijkregels.rulesets.program import Node

QUESTIONS_IN_TIME = 12
"""The proofs of one rule set together get the time of this many questions."""
_DRAWS, _COSTLY_DRAWS = 4000, 400
_ROWS_NAMED = 8

Guards = tuple[tuple[Expr, int], ...]
"""The operations above an expression, each with the position of the operand that leads to it."""


@dataclass(frozen=True)
class Clock:
    per_question: float
    end: float

    def deadline(self) -> float:
        return min(self.end, time.thread_time() + self.per_question)


def prove(subject: Subject, findings: Findings, seconds: float) -> None:
    """Report what is wrong with the sets of cases and the tables, and what `seconds` a question do not settle."""
    clock = Clock(seconds, time.thread_time() + seconds * QUESTIONS_IN_TIME)
    _check_rows(subject, findings, clock)
    for node in subject.program.nodes.values():
        if node.expr.op == "cases" and subject.is_sound(*node.expr.args[::2]):
            _CaseSet(subject, node, findings, clock).prove()


class _CaseSet:
    def __init__(self, subject: Subject, node: Node, findings: Findings, clock: Clock) -> None:
        self.subject, self.program, self.node, self.findings, self.clock = (
            subject,
            subject.program,
            node,
            findings,
            clock,
        )
        self.whens = [when for when in node.expr.args[::2] if when.op != "otherwise"]
        self.reads = sorted({name for when in self.whens for name in when.names})
        self.logic = Logic(self.program, self.program.upstream([*self.reads, *self.program.named("scope")]))
        self.costly = any(when.costly for when in self.whens)
        # Outside the scope `reliability` only warns, so there its verdicts must be sound as well.
        afterwards = not self.program.upstream(self.reads).isdisjoint(self.program.named("result"))
        self.scope = [] if afterwards or node.name.endswith(".verdict") else self.program.named("scope")
        self.title = "the verdict" if node.name == "verdict" else node.name

    def prove(self) -> None:
        # Liveness comes first: the scope, which only a fault brings in, can make every later question harder.
        if self.node.role == "verdict" or "." not in self.node.name:
            for position in range(len(self.node.branches)):
                self._is_alive(position)
        for position in range(1, len(self.whens)):
            self._has_no_overlap(position)
        if len(self.whens) == len(self.node.branches) and self.subject.has_sound("scope"):
            self._has_no_gap()

    def _has_no_overlap(self, position: int) -> None:
        logic, ids, whens = self.logic, self.node.expr.labels, self.whens

        def earlier(frame: Frame) -> list[Mask]:
            own = frame.condition(whens[position], None) == TRUE
            return [own & (frame.condition(when, None) == TRUE) for when in whens[:position]]

        others = logic.theory.any_of(logic.is_(when, "true") for when in whens[:position])
        goal, place = z3.And(logic.is_(whens[position], "true"), others), self.node.branches[position].place
        found = self._fault(goal, lambda frame: np.logical_or.reduce(np.broadcast_arrays(*earlier(frame))))
        if isinstance(found, dict):
            other = next(i for i, both in enumerate(earlier(trial(self.program, found))) if both.all())
            message = (
                f"in {self.title}, the cases '{ids[other]}' (line {self.node.branches[other].place.line}) and "
                f"'{ids[position]}' both hold for {case_text(found)}. Make their conditions exclude each other."
            )
            self.findings.error("overlap", place, message + self._remark, found)
        elif found != "impossible":
            self._not_proved(place, f"case '{ids[position]}' of {self.title} overlaps no case above it", found)

    def _has_no_gap(self) -> None:
        goal = self.logic.theory.all_of(self.logic.is_(when, "false") for when in self.whens)
        found = self._fault(goal, self._none_holds)
        if isinstance(found, dict):
            advice = "Widen a condition, add a last case without 'when', or narrow the domain or scope."
            message = f"no case of {self.title} holds for {case_text(found)}. {advice}"
            self.findings.error("gap", self.node.origin.place, message + self._remark, found)
        elif found != "impossible":
            self._not_proved(self.node.origin.place, f"the cases of {self.title} leave no gap", found)

    def _is_alive(self, position: int) -> None:
        logic, last = self.logic, position == len(self.whens)
        branch, place = f"case '{self.node.expr.labels[position]}' of {self.title}", self.node.branches[position].place

        def shows(case: Case) -> Mask:
            frame = trial(self.program, case)
            holds: Mask = self._none_holds(frame) if last else frame.condition(self.whens[position], None) == TRUE
            return holds & ~invalid_rows(frame)

        if all(len(axis.values) for axis in self._space.axes) and shows(self._drawn).any():
            return
        goal = logic.choices(self.node.expr)[-1] if last else logic.is_(self.whens[position], "true")
        question = Question(logic.theory, goal, self.clock.deadline())
        found: Case | Verdict = question.ask()
        if found == "possible":
            if logic.theory.exact or self.costly:  # a model's result counts as an input that can be anything
                return
            found = question.settle(shows, lambda: None, constants(self.program, self.reads))
        if found == "impossible":
            why = "the other cases leave nothing for it" if last else "no valid input meets its condition"
            self.findings.warning(
                "dead_branch", place, f"{branch} never applies: {why}. Mend or remove it.{self._remark}"
            )
        elif isinstance(found, str):
            self._not_proved(place, f"{branch} ever applies", found)

    def _none_holds(self, frame: Frame) -> Mask:
        mask = np.ones(frame.size, dtype=bool)
        for when in self.whens:
            mask &= frame.condition(when, None) == FALSE
        return mask

    def _fault(self, goal: Term, holds: Callable[[Frame], Mask]) -> Case | Verdict:
        """A case within the scope in which this happens, or else how far z3 came."""
        logic, program = self.logic, self.program

        def shows(case: Case) -> Mask:
            frame = trial(program, case)
            return holds(frame) & (admitted(frame) if self.scope else ~invalid_rows(frame))

        def draw() -> Case | None:
            space = space_for(program, [*self.reads, *self.scope], self.subject.tables)
            costly = self.costly or any(program.nodes[name].expr.costly for name in self.scope)
            usable = all(len(axis.values) for axis in space.axes)
            return space.search(shows, _COSTLY_DRAWS if costly else _DRAWS) if usable else None

        deadline = self.clock.deadline()
        if self.scope:
            if Question(logic.theory, goal, deadline).ask(share=0.5) == "impossible":
                return "impossible"
            goal = z3.And(goal, logic.within_scope())
        found = Question(logic.theory, goal, deadline).settle(shows, draw, constants(program, self.reads))
        return trimmed(found, [(program, self.reads)], shows) if isinstance(found, dict) else found

    def _not_proved(self, place: Place, claim: str, answer: str) -> None:
        why = "It was not settled within the time limit; --time-limit gives more."
        if answer == "possible":
            why = "That depends on a model or function that the prover knows only roughly, and no input was found."
        self.findings.warning("not_proved", place, f"not proved that {claim}. {why} Check it by hand.{self._remark}")

    @cached_property
    def _space(self) -> Space:
        return space_for(self.program, [*self.reads], self.subject.tables)

    @cached_property
    def _drawn(self) -> Case:
        return self._space.cases(self._space.draw(np.random.default_rng(0), _COSTLY_DRAWS))

    @property
    def _remark(self) -> str:
        return self.subject.remark(self.node.origin)


def _check_rows(subject: Subject, findings: Findings, clock: Clock) -> None:
    """Report the categories for which a table can be read and has no row."""
    program = subject.program
    missing: dict[str, dict[tuple[str, ...], None]] = {}
    for node in program.nodes.values():
        for lookup, guards in _lookups(node.expr, ()):
            if subject.is_sound(lookup, *(guard for guard, _ in guards)):
                rows = dict.fromkeys(_missing_rows(subject, lookup, guards, clock))
                missing.setdefault(program.table_of(lookup).name, {}).update(rows)
    for name, rows in missing.items():
        table = program.tables[name]
        written = {cell for row in table.rows for cell in row.keys if isinstance(cell, str)}
        keys = [key.name for key in table.keys if key.interpolate is None]
        for row in list(rows)[:_ROWS_NAMED]:
            slip = next(filter(None, (suggestion(word, written) for word in row if word not in written)), "")
            advice = "Add it, with null where the norm gives no value."
            advice += slip.replace("Did you mean", "Or is it the row that says")
            message = f"table {name} has no row for {case_text(dict(zip(keys, row, strict=True)))}. {advice}"
            findings.error("missing_row", table.origin.place, message + subject.remark(table.origin))


def _lookups(expr: Expr, guards: Guards) -> Iterator[tuple[Expr, Guards]]:
    if expr.op == "lookup":
        yield expr, guards
    for position, arg in enumerate(expr.args):
        guarded = expr.op in ("and", "or") or (expr.op in ("if", "cases") and arg in options(expr))
        yield from _lookups(arg, (*guards, (expr, position)) if guarded else guards)


def _missing_rows(subject: Subject, lookup: Expr, guards: Guards, clock: Clock) -> Iterator[tuple[str, ...]]:
    program, table = subject.program, subject.program.table_of(lookup)
    positions = [position for position, key in enumerate(table.keys) if key.interpolate is None]
    keys = [lookup.args[position] for position in positions]
    words = [("false", "true") if key.kind == "boolean" else key.categories for key in keys]
    present = {tuple(str(row.keys[position]) for position in positions) for row in table.rows}
    if all(row in present for row in product(*words)) or not subject.has_sound("scope"):
        return
    logic = Logic(program, program.nodes)
    theory = logic.theory

    def selects(row: Sequence[str]) -> Term:
        return theory.all_of(logic.is_(key, word) for key, word in zip(keys, row, strict=True))

    goal = [theory.any_of(logic.term(key).values()) for key in keys] + [z3.Not(selects(row)) for row in present]
    goal += [logic.within_scope(), *(_leads_to(logic, *guard) for guard in guards)]
    for _ in range(_ROWS_NAMED):
        question = Question(theory, theory.all_of(goal), clock.deadline())
        if (answer := question.ask()) != "possible":
            # A row that is not shown to be needless counts as missing.
            yield from [next(row for row in product(*words) if row not in present)] if answer == "undecided" else []
            return
        own = zip(keys, words, strict=True)
        row = tuple(next(word for word in choice if question.holds(logic.is_(key, word))) for key, choice in own)
        goal.append(z3.Not(selects(row)))
        yield row


def _leads_to(logic: Logic, expr: Expr, position: int) -> Term:
    """The condition under which this operand matters."""
    if expr.op in ("if", "cases"):
        return logic.choices(expr)[options(expr).index(expr.args[position])]
    others = expr.args[:position] + expr.args[position + 1 :]
    return z3.Not(logic.theory.any_of(logic.is_(other, "false" if expr.op == "and" else "true") for other in others))
