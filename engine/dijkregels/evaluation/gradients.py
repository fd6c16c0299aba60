"""Derivatives of a value by the numbers that a frame holds: sympy's for each formula, joined by the chain rule."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from dijkregels.arrays import Array
from dijkregels.evaluation.frame import Frame
from dijkregels.expressions import tree
from dijkregels.expressions.kernels import derivatives
from dijkregels.expressions.tree import Expr
from dijkregels.rulesets.program import Program

Gradient = dict[str, Array]


def differentiable(program: Program, name: str, variables: Iterable[str]) -> bool:
    """Whether only formulas and branches lie between these variables and this value, and no model or table."""
    held = frozenset(variables)
    varying = program.downstream(held)
    stack, seen = [program.nodes[name].expr] if name not in held else [], set(held)
    while stack:
        expr = stack.pop()
        if varying.isdisjoint(expr.facts.names) or (isinstance(expr, tree.Name) and expr.name in seen):
            continue
        if isinstance(expr, tree.Name):
            seen.add(expr.name)
            stack.append(program.nodes[expr.name].expr)
        elif isinstance(expr, tree.Arithmetic | tree.Choice):
            stack.extend(tree.options(expr) if isinstance(expr, tree.Choice) else expr.facts.leaves)
        else:
            return False
    return True


def gradient(frame: Frame, name: str, variables: Iterable[str]) -> Gradient:
    """The derivative by each of these variables, which the frame holds. The value must be `differentiable` in them.

    Like values, a derivative has one entry per row or one for all.
    """
    done: dict[str, Gradient] = {variable: {variable: np.ones(1)} for variable in variables}
    varying = frame.program.downstream(done)

    def of_name(name: str) -> Gradient:
        if name not in done:
            done[name] = of(frame.program.nodes[name].expr)
        return done[name]

    def of(expr: Expr) -> Gradient:
        if varying.isdisjoint(expr.facts.names):
            return {}
        if isinstance(expr, tree.Name):
            return of_name(expr.name)
        total: Gradient = {}
        if isinstance(expr, tree.Choice):
            index = frame.choice(expr)
            for position, option in enumerate(tree.options(expr)):
                taken = index == position
                for variable, slope in of(option).items() if taken.any() else ():
                    total[variable] = np.where(taken, slope, total.get(variable, 0.0))
            return total
        positions = tuple(i for i, leaf in enumerate(expr.facts.leaves) if not varying.isdisjoint(leaf.facts.names))
        partials = derivatives(expr, [frame.evaluate(leaf) for leaf in expr.facts.leaves], positions)
        for position, partial in zip(positions, partials, strict=True):
            leaf = expr.facts.leaves[position]
            for variable, slope in of(leaf).items():
                term = partial if isinstance(leaf, tree.Name) and leaf.name == variable else partial * slope
                total[variable] = total[variable] + term if variable in total else term
        return total

    with np.errstate(all="ignore"):
        return of_name(name)
