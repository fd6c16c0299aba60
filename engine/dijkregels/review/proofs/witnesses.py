"""Asking z3 whether something can happen, and turning its answer into a case that the evaluator confirms."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from typing import Literal

import numpy as np
import z3

from dijkregels.arrays import Mask
from dijkregels.evaluation.paths import plain
from dijkregels.interrupts import stop_if_pressed
from dijkregels.review.made_up_cases import Case, evaluated, significant_digits
from dijkregels.review.proofs.curves import Term
from dijkregels.review.proofs.theory import Theory, Unknown, value_in
from dijkregels.review.routes import Routes
from dijkregels.rulesets.program import Program

Verdict = Literal["possible", "impossible", "undecided"]
_ROUND_ENOUGH = 3
_REFINEMENTS = 10
_MARKS = 30


@dataclass(frozen=True)
class Clock:
    per_question: float
    end: float

    def deadline(self) -> float:
        return min(self.end, time.thread_time() + self.per_question)


@dataclass
class Question:
    """Whether the goal can hold, to be answered before a deadline.

    Deadlines are in processor time, so that a busy machine gives the same findings as a quiet one where it can.
    """

    theory: Theory
    goal: Term
    deadline: float
    model: z3.ModelRef = field(init=False)

    def ask(self, *extra: Term, share: float = 1.0) -> Verdict:
        """Spend at most this share of the time that is left. If the answer is "possible", `model` shows how."""
        context = self.theory.context
        # The first is quick to see a contradiction; the second is complete for polynomials.
        for solver, part in ((z3.SimpleSolver(context), 0.1), (z3.Solver(ctx=context), 1.0)):
            seconds = (self.deadline - time.thread_time()) * share * part
            if seconds <= 0:
                break
            stop_if_pressed()
            # z3 would take Ctrl+C for itself, and answer "unknown" as if its time were up.
            solver.set(timeout=math.ceil(min(seconds, 1e6) * 1000), ctrl_c=False)
            solver.add(self.goal, *self.theory.facts, *extra)
            answer = solver.check()
            if answer == z3.sat:
                self.model = solver.model()
                return "possible"
            if answer == z3.unsat:
                return "impossible"
        return "undecided"

    def settle(
        self, shows: Callable[[Case], Mask], draw: Callable[[], Case | None], marks: Sequence[float]
    ) -> Case | Verdict:
        """A case that `shows` confirms; else "impossible", "undecided", or "possible" for all that z3 knows."""
        for attempt in range(_REFINEMENTS):
            answer = self.ask(share=0.6)
            if answer == "impossible":
                return answer
            if answer == "possible" and shows(case := self._rounded()).all():
                return case
            if not attempt and (drawn := draw()) is not None:
                return drawn
            if answer == "undecided" or not self.theory.refine(self.model, marks[:_MARKS]):
                break
        return answer

    def _rounded(self) -> Case:
        """The roundest case near the model. One value may force another to be a fraction, so the order is varied."""
        unknowns, wishes = list(self.theory.unknowns.values()), list[Term]()
        for unknown in unknowns:
            optional = unknown.spec.kind == "table" or unknown.spec.parameter_of
            self._grant([z3.Not(unknown.given) if optional else unknown.given], wishes)
        wishes += [unknown.given == self.holds(unknown.given) for unknown in unknowns]
        numbers = [u for u in unknowns if u.spec.kind == "number" and self.holds(u.given)]
        first, tries = self.model, []
        for start in range(max(1, min(len(numbers), 4))):
            self.model, fixed = first, list(wishes)
            for unknown in numbers[start:] + numbers[:start]:
                self._grant((unknown.value == self.theory.constant(v).value for v in self._near(unknown)), fixed)
            digits = max((significant_digits(value_in(self.model, u.value)) for u in numbers), default=0)
            tries.append((digits, self._case()))
            if digits <= _ROUND_ENOUGH:
                break
        return min(tries, key=lambda pair: pair[0])[1]

    def _grant(self, wishes: Iterable[Term], granted: list[Term]) -> None:
        """Add the first of these wishes that can be met together with the granted ones."""
        for wish in wishes:
            if self.holds(wish) or self.ask(*granted, wish, share=0.1) == "possible":
                granted.append(wish)
                return

    def _near(self, unknown: Unknown) -> Iterator[float]:
        value = value_in(self.model, unknown.value)
        ways = (ROUND_HALF_EVEN, ROUND_CEILING, ROUND_FLOOR)
        rounded = [float(Context(digits, way).create_decimal(repr(value))) for digits in range(1, 10) for way in ways]
        return iter(dict.fromkeys([*([0.01, 0.001] if unknown.spec.probability else [1.0, 2.0, 10.0]), *rounded]))

    def holds(self, condition: Term) -> bool:
        return bool(z3.is_true(self.model.eval(condition, model_completion=True)))

    def _case(self) -> Case:
        case: Case = {}
        for name, unknown in self.theory.unknowns.items():
            if self.holds(unknown.given) and unknown.spec.kind != "table":
                value = value_in(self.model, unknown.value)
                case[name] = unknown.words[int(value)] if unknown.words else value
                case[name] = bool(value) if unknown.spec.kind == "boolean" else case[name]
        return case


def trimmed(case: Case, about: Sequence[tuple[Program, Sequence[str]]], shows: Callable[[Case], Mask]) -> Case:
    """The case in the order of the file, without the inputs that make no difference to these names or the scope."""
    passed, named = dict[str, None](), set[str]()
    for program, names in about:
        frame, one = evaluated(program, case), np.ones(1, dtype=bool)
        own, scope = (Routes(frame, dict.fromkeys(starts, one)).names for starts in (names, program.named("scope")))
        route = own | scope
        # An input that a rule on the way names stays, even if the other side of an `or` settles the matter.
        rules = [name for name in own if program.nodes[name].role != "input"]
        named |= {*names, *(name for rule in rules for name in program.nodes[rule].expr.facts.names)}
        passed |= dict.fromkeys(name for name in program.nodes if name in case and (name in route or name in named))

    def outcome(case: Case) -> list[object]:
        frames = [(evaluated(program, case), [*names, *program.named("scope")]) for program, names in about]
        return [bool(shows(case).all()), *(plain(f.program, f.value(name), 0) for f, names in frames for name in names)]

    whole, short = outcome(case), {name: case[name] for name in passed}
    if outcome(short) != whole:
        return case
    for spare in [name for name in passed if name not in named]:
        shorter = {name: value for name, value in short.items() if name != spare}
        short = shorter if outcome(shorter) == whole else short
    return short
