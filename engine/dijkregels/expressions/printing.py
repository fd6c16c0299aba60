"""Formulas and numbers as text, in the author's own order."""

from __future__ import annotations

import math
from collections.abc import Callable

from dijkregels.expressions.tree import Expr

_BINDING = {"if": 0, "or": 1, "and": 2, "not": 3, "compare": 4, "in": 4, "sum": 5, "product": 6, "negative": 7}
_POWER, _ATOM = 8, 9

Replace = Callable[[Expr], str | None]


def binding(expr: Expr) -> int:
    """How tightly an operation holds its operands."""
    return _POWER if expr.op == "power" else _BINDING.get(expr.op, _ATOM)


def needs_brackets(parent: Expr, position: int) -> bool:
    """Whether the parent's operand at this position is bracketed."""
    own, operand = binding(parent), binding(parent.args[position])
    if own == _ATOM or (parent.op == "if" and position == 2):
        return False
    if parent.op == "power" and position == 1:
        return operand < _BINDING["negative"]
    # `a or (b and c)` keeps brackets that Python does not need, because readers do.
    return operand <= own or (parent.op == "or" and parent.args[position].op == "and")


def formula_text(expr: Expr, replace: Replace = lambda _: None) -> str:
    """The formula, with any part for which `replace` gives text replaced by it."""
    if (replaced := replace(expr)) is not None:
        return replaced
    if expr.op == "lookup":
        keys = zip(expr.labels, expr.args, strict=False)
        own = [f"{key}={formula_text(arg, replace)}" for key, arg in keys if key]
        return f"{expr.text}({', '.join(own)})" if own else expr.text
    if expr.op in ("table", "unknown"):
        return expr.text if expr.op == "table" else "no value"
    return _joined(expr, [_operand(expr, position, replace) for position in range(len(expr.args))])


def _operand(parent: Expr, position: int, replace: Replace) -> str:
    arg = parent.args[position]
    text = replace(arg)
    if text is None:
        text, bracketed = formula_text(arg, replace), needs_brackets(parent, position)
    else:
        inside = parent.op in ("power", "negative") or (position > 0 and parent.op in ("sum", "product"))
        compound = " " in text and (parent.op == "power" or (parent.op == "product" and "/" in text))
        bracketed = compound or (inside and text.startswith("-"))
    return f"({text})" if bracketed else text


def _joined(expr: Expr, parts: list[str]) -> str:
    match expr.op:
        case "sum" | "product" | "and" | "or" | "compare":
            signs = expr.labels if expr.op == "compare" else expr.labels[1:]
            return parts[0] + "".join(f" {sign} {part}" for sign, part in zip(signs, parts[1:], strict=True))
        case "negative":
            return f"-{parts[0]}"
        case "not":
            return f"not {parts[0]}"
        case "power":
            return "**".join(parts)
        case "in":
            return f"{parts[0]} in ({', '.join(map(_quoted, expr.labels))})"
        case "if":
            return f"{parts[1]} if {parts[0]} else {parts[2]}"
        case "function":
            return f"{expr.text}({', '.join(parts)})"
        case "call" | "model":
            named = [f"{key}={part}" if key else part for key, part in zip(expr.labels, parts, strict=True)]
            return f"{expr.text}({', '.join(named)})"
        case "statistic":
            family, *keys = expr.labels
            given = ", ".join(f"{key}={part}" for key, part in zip(keys, parts, strict=False))
            return f"{expr.text}({', '.join([f'{family}({given})', *parts[len(keys) :]])})"
        case "cases":
            return "; ".join(f"{then} if {when}" for when, then in zip(parts[::2], parts[1::2], strict=True))
        case "require":
            return parts[0]
        case "output":
            return f"{parts[0]}.{expr.text}"
        case "given":
            return f"given({expr.text})"
        case "category":
            return _quoted(expr.text)
        case _:
            return expr.text or expr.op


def _quoted(word: str) -> str:
    return f'"{word}"' if "'" in word else f"'{word}'"


def number_text(value: float, digits: int = 5) -> str:
    """A number rounded for reading. One that was typed with up to seven digits is shown whole."""
    if not math.isfinite(value):
        return "unknown"
    typed = float(f"{value:.7g}") == value
    text = f"{value + 0.0:.{max(digits, 7) if typed or 1e4 <= abs(value) < 1e7 else digits}g}"
    return text.replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")


def with_unit(text: str, unit: str | None) -> str:
    if unit in (None, "", "-", "1"):
        return text
    return f"{text} {unit[1:]}" if unit.startswith("1/") else f"{text} {unit}"


def short_text(expr: Expr) -> str:
    """The formula, cut to fit in a message."""
    text = formula_text(expr)
    return text if len(text) <= 60 else text[:57] + "..."
