"""Tables that can be read for a category for which they have no row."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

import z3

from dijkregels.errors import suggestion
from dijkregels.expressions import tree
from dijkregels.expressions.tree import Expr
from dijkregels.review.made_up_cases import case_text
from dijkregels.review.proofs.curves import Term
from dijkregels.review.proofs.logic import Logic
from dijkregels.review.proofs.witnesses import Clock, Question
from dijkregels.review.reviewed_rules import ReviewedRules
from dijkregels.rulesets.findings import Findings

_ROWS_NAMED = 8

Guards = tuple[tuple[tree.AndOr | tree.If | tree.Cases, Expr], ...]
"""The operations above an expression that decide whether it matters, each with the operand that leads to it."""


def check_rows(reviewed: ReviewedRules, findings: Findings, clock: Clock) -> None:
    """Report the categories for which a table can be read and has no row."""
    program = reviewed.program
    missing: dict[str, dict[tuple[str, ...], None]] = {}
    for node in program.nodes.values():
        for lookup, guards in _lookups(node.expr, ()):
            if reviewed.is_sound(lookup, *(guard for guard, _ in guards)):
                rows = dict.fromkeys(_missing_rows(reviewed, lookup, guards, clock))
                missing.setdefault(lookup.table, {}).update(rows)
    for name, rows in missing.items():
        table = program.tables[name]
        written = {cell for row in table.rows for cell in row.keys if isinstance(cell, str)}
        keys = [key.name for key in table.keys if key.interpolate is None]
        for row in list(rows)[:_ROWS_NAMED]:
            slip = next(filter(None, (suggestion(word, written) for word in row if word not in written)), "")
            advice = "Add it, with null where the norm gives no value."
            advice += slip.replace("Did you mean", "Or is it the row that says")
            message = f"table {name} has no row for {case_text(dict(zip(keys, row, strict=True)))}. {advice}"
            findings.error("missing_row", table.origin.place, message + reviewed.remark(table.origin))


def _lookups(expr: Expr, guards: Guards) -> Iterator[tuple[tree.Lookup, Guards]]:
    if isinstance(expr, tree.Lookup):
        yield expr, guards
    for operand in expr.operands:
        if isinstance(expr, tree.AndOr) or (isinstance(expr, tree.If | tree.Cases) and operand in tree.options(expr)):
            yield from _lookups(operand, (*guards, (expr, operand)))
        else:
            yield from _lookups(operand, guards)


def _missing_rows(
    reviewed: ReviewedRules, lookup: tree.Lookup, guards: Guards, clock: Clock
) -> Iterator[tuple[str, ...]]:
    program, table = reviewed.program, reviewed.program.tables[lookup.table]
    positions = [position for position, key in enumerate(table.keys) if key.interpolate is None]
    keys = [lookup.keys[position] for position in positions]
    words = [("false", "true") if key.facts.kind == "boolean" else key.facts.categories for key in keys]
    present = {tuple(str(row.keys[position]) for position in positions) for row in table.rows}
    if all(row in present for row in product(*words)) or not reviewed.has_sound("scope"):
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


def _leads_to(logic: Logic, expr: tree.AndOr | tree.If | tree.Cases, operand: Expr) -> Term:
    """The condition under which this operand matters."""
    if not isinstance(expr, tree.AndOr):
        return logic.choices(expr)[tree.options(expr).index(operand)]
    settling = "false" if expr.word == "and" else "true"
    return z3.Not(logic.theory.any_of(logic.is_(other, settling) for other in expr.conditions if other is not operand))
