"""What kind of value an operation gives, and whether its operands fit it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from dijkregels.errors import suggestion
from dijkregels.expressions.parsing import FormulaError
from dijkregels.expressions.printing import short_text
from dijkregels.expressions.tree import ARITHMETIC, CHOICES, Expr, Kind, constant, options

_WORDS = {"number": "a number", "boolean": "a condition", "category": "a category", "table": "a table"}
_FIXED: dict[str, Kind] = {
    **dict.fromkeys((*ARITHMETIC, "number", "pi", "statistic"), "number"),
    **dict.fromkeys(("truth", "compare", "in", "and", "or", "not", "given", "otherwise"), "boolean"),
    "category": "category",
}


def annotate(expr: Expr) -> Expr:
    """Fill in what follows from the operands, which are annotated already. Raises where one does not fit."""
    args = expr.args
    expr.kind = _FIXED.get(expr.op, expr.kind)
    expr.names = expr.names.union(*(arg.names for arg in args))
    expr.costly = expr.costly or any(arg.costly for arg in args)
    expr.depth = max([expr.depth, *(arg.depth + 1 for arg in args)])
    if expr.op == "category":
        expr.categories = (expr.text,)
    elif expr.op in ARITHMETIC or expr.op == "statistic":
        _require_all(args, "number")
        expr.steady = expr.op == "statistic" or (all(arg.steady for arg in args) and _keeps_precision(expr))
    elif expr.op in ("and", "or", "not"):
        _require_all(args, "boolean")
    elif expr.op == "compare":
        for sign, (left, right) in zip(expr.labels, pairwise(args), strict=True):
            _check_comparison(sign, left, right)
    elif expr.op == "in":
        require_kind(args[0], "category")
        _check_known(args[0], expr.labels, expr.at)
    elif expr.op in CHOICES:
        _require_all([arg for arg in args if arg not in options(expr)], "boolean")
        choose_between(expr, options(expr))
    return expr


def choose_between(expr: Expr, values: Sequence[Expr]) -> None:
    """Annotate an expression that takes one of these values."""
    expr.kind = next((value.kind for value in values if value.kind != "any"), expr.kind)
    _require_all(values, expr.kind)
    expr.categories = tuple(dict.fromkeys(word for value in values for word in value.categories))
    expr.steady = expr.steady and all(value.steady for value in values)


def require_kind(expr: Expr, kind: Kind) -> None:
    if "any" in (kind, expr.kind) or expr.kind == kind:
        return
    advice = {
        ("boolean", "number"): "Compare it with something, as in x > 0.",
        ("number", "boolean"): "Write 1 if condition else 0.",
        ("boolean", "category"): "Compare it with a category, as in x == 'small'.",
    }.get((kind, expr.kind), "Name one of its columns: table.column." if expr.kind == "table" else "Check the formula.")
    message = f"'{short_text(expr)}' is {_WORDS[expr.kind]}, where {_WORDS[kind]} is needed. {advice}"
    raise FormulaError(message, expr.at, "type")


def _require_all(operands: Sequence[Expr], kind: Kind) -> None:
    for operand in operands:
        require_kind(operand, kind)


def _keeps_precision(expr: Expr) -> bool:
    if expr.op == "power":
        return -100 < (constant(expr.args[1]) or 100) < 100
    return expr.op in ("product", "negative") or expr.text in ("min", "max", "abs", "sqrt")


def _check_comparison(sign: str, left: Expr, right: Expr) -> None:
    if sign not in ("==", "!=") or "table" in (left.kind, right.kind):
        _require_all((left, right), "number")
    require_kind(right, left.kind)
    for word, other in ((left, right), (right, left)):
        if word.op == "category" and other.op != "category":
            _check_known(other, word.categories, word.at)


def _check_known(expr: Expr, words: Sequence[str], at: int) -> None:
    for word in words:
        if expr.kind == "category" and word not in expr.categories:
            advice = suggestion(word, expr.categories) or f" Its categories are {', '.join(expr.categories)}."
            raise FormulaError(f"'{short_text(expr)}' is never '{word}'.{advice}", at, "unknown_name")
