"""The unit of a formula's result, from the units of its parts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from dijkregels.expressions.parsing import FormulaError
from dijkregels.expressions.printing import short_text
from dijkregels.expressions.tree import Expr, options
from dijkregels.expressions.units import Unit, parse_unit

BARE = ""
"""The unit of a number written in a formula: it adapts in a sum, and is dimensionless in a product."""

_OPT_OUT = "Mend the formula or the units; an empirical formula takes 'check_units: false'."


class ScaleError(FormulaError):
    """Two units measure the same thing on another scale, as m and mm do."""


def presumed(expr: Expr) -> Expr:
    """An operand with the unit that it is presumed to have."""
    return expr if expr.unit is not None else replace(expr, unit=expr.presumed_unit)


def unit_of(expr: Expr, constant: Callable[[Expr], Fraction | None]) -> str | None:
    """The unit of one operation whose operands have theirs; None when it is not known. Raises on a mismatch."""
    args = expr.args
    match expr.op, expr.text:
        case ("number" | "pi" | "unknown", _):
            return BARE
        case ("sum" | "negative", _) | ("function", "min" | "max" | "abs"):
            return common_unit(args)
        case ("compare", _):
            common_unit(args)
        case ("if" | "cases" | "require" | "lookup", _):
            return common_unit(options(expr))
        case ("product", _):
            return _product(expr)
        case ("function", "sqrt"):
            return _raised(args[0], Fraction(1, 2))
        case ("power", _):
            require_unit(args[1], "-", "an exponent")
            if (exponent := constant(args[1])) is not None:
                return _raised(args[0], exponent)
            require_unit(args[0], "-", "a value under a varying exponent")
            return args[0].unit
        case ("function", name):
            require_unit(args[0], "-", f"the argument of {name}")
            return BARE if args[0].unit == BARE else "-"
    return None


def common_unit(operands: Sequence[Expr]) -> str | None:
    """The one unit of values that are added, compared or chosen between."""
    known = [operand for operand in operands if operand.unit]
    for operand in known[1:]:
        require_unit(operand, known[0].unit, f"'{short_text(known[0])}'")
    if known:
        return known[0].unit
    return BARE if all(operand.unit == BARE for operand in operands) else None


def require_unit(expr: Expr, unit: str | None, what: str) -> None:
    """Refuse an expression whose unit is known and is not this one, in dimension and in scale."""
    if not expr.unit or not unit or expr.unit == unit:
        return
    factor = parse_unit(expr.unit).factor_to(parse_unit(unit))
    if factor == 1:
        return
    advice = _OPT_OUT
    if expr.unit == "deg":
        advice = "Convert degrees with * pi / 180."
    elif factor is not None:
        advice = f"Convert with a parameter: 1 {expr.unit} is {float(factor):g} {unit}."
    found, wanted = ("dimensionless" if text == "-" else f"in {text}" for text in (expr.unit, unit))
    raise (FormulaError if factor is None else ScaleError)(
        f"units do not match: '{short_text(expr)}' is {found}, but {what} is {wanted}. {advice}", expr.at, "unit"
    )


def _product(expr: Expr) -> str | None:
    if any(arg.unit is None for arg in expr.args):
        return None
    if all(arg.unit == BARE for arg in expr.args):
        return BARE
    unit = Unit()
    for sign, arg in zip(expr.labels, expr.args, strict=True):
        unit *= parse_unit(arg.unit or "-") ** (1 if sign == "*" else -1)
    if any(part.op == "pi" for arg in expr.args if arg.unit == BARE for part in arg.walk()):
        # With pi, degrees become radians, and a plain number may be becoming degrees.
        if not unit.powers and any(part.op == "number" and part.number == 180 for part in expr.walk()):
            return None
        unit = Unit(tuple(power for power in unit.powers if power[0] != "deg"))
    return _written(unit)


def _raised(base: Expr, exponent: Fraction) -> str | None:
    return _written(parse_unit(base.unit) ** exponent) if base.unit else base.unit


def _written(unit: Unit) -> str:
    return "-" if len(unit.powers) > 1 and unit.factor_to(Unit()) == 1 else str(unit)
