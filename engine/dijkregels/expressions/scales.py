"""A number without a unit beside a value whose scale it cannot be meant in: the 0.8 in `d / Hs > 0.8`, for cm and m.

Such a number takes the unit of what it meets. That is plain for a unit that the author wrote, and for one that follows
from coherent ones. It is refused for a unit that mixes scales, unless the formula itself converts that.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from dijkregels.expressions import tree
from dijkregels.expressions.dimensions import BARE, ScaleError
from dijkregels.expressions.printing import short_text
from dijkregels.expressions.tree import Expr
from dijkregels.expressions.units import Unit, parse_unit

Constant = Callable[[Expr], Fraction | None]
_FRACTION_LIKE = 2
"""Beside a percentage, a number below this may well be meant as a fraction, as in `1 - loss`."""
_CONVERSIONS = {60.0, 3600.0, 24.0, 86400.0, *(10.0**power for power in range(1, 13))}
_MOST_CONVERSIONS = 200


def check_scales(expr: Expr, constant: Constant) -> None:
    """Fill in `mixed` and `conversions` for an operation that has its unit. Raises `ScaleError`."""
    facts, unit = expr.facts, _unit(expr)
    if isinstance(expr, tree.Number):
        value = float(expr.text)
        if value and (value in _CONVERSIONS or round(1 / value, 3) in _CONVERSIONS):
            facts.conversions = frozenset({1.0, value})
    elif isinstance(expr, tree.Product):
        pairs = list(zip(expr.signs, expr.factors, strict=True))
        for sign, factor in pairs:
            own = [c if sign == "*" else 1 / c for c in factor.facts.conversions]
            facts.conversions = _bounded(a * b for a in facts.conversions for b in own)
        carriers = [(sign, factor.facts.mixed) for sign, factor in pairs if _unit(factor) not in (BARE, "-")]
        facts.mixed = carriers != [("*", False)] and _mixes(unit)
    elif isinstance(expr, tree.Power) or (isinstance(expr, tree.Function) and expr.name == "sqrt"):
        exponent = constant(expr.exponent) if isinstance(expr, tree.Power) else Fraction(1, 2)
        if exponent is not None and abs(exponent) <= 10:
            facts.conversions = _bounded(c ** float(exponent) for c in expr.operands[0].facts.conversions)
        facts.mixed = _mixes(unit)
    elif carrying := [operand for operand in _meeting(expr) if _unit(operand)]:
        facts.mixed = all(operand.facts.mixed for operand in carrying)
        facts.conversions = frozenset.intersection(*(operand.facts.conversions for operand in carrying))
        for bare in (operand for operand in _meeting(expr) if _unit(operand) == BARE):
            _check_bare(bare, carrying[0], facts, constant)


def require_plain(expr: Expr, what: str) -> None:
    """Refuse a value that mixes scales, where it goes into something that has no unit."""
    if expr.facts.mixed and not _is_converted(_unit(expr) or "", expr.facts):
        raise _refusal(expr, f"{what} has no unit")


def require_whole_keys(expr: Expr, keys: Iterable[Fraction | None], what: str) -> None:
    """Refuse a percentage as the key of a table that has no unit for it, and whose rows all look like fractions."""
    unit = _unit(expr) or ""
    factor = parse_unit(unit).factor_to(Unit())
    has_whole_numbers = any(key and abs(key) >= _FRACTION_LIKE for key in keys)
    if factor in (None, 1) or _is_converted(unit, expr.facts) or has_whole_numbers:
        return
    message = f"'{short_text(expr)}' is in {unit}, so the rows for {what} would count in {unit} too. Give it its unit."
    raise ScaleError(message, expr.at, "scale")


def looks_like_a_fraction(expr: Expr) -> bool:
    """For an operation whose operands have their `small`."""
    if isinstance(expr, tree.Number):
        return 0 < float(expr.text) < _FRACTION_LIKE
    if isinstance(expr, tree.Product):
        return all(factor.facts.small or sign == "/" for sign, factor in zip(expr.signs, expr.factors, strict=True))
    return any(operand.facts.small for operand in _meeting(expr))


def _meeting(expr: Expr) -> Sequence[Expr]:
    """The operands that must be in one unit."""
    if isinstance(expr, tree.Choice | tree.Lookup):
        return tree.options(expr)
    keeps_unit = isinstance(expr, tree.Function) and expr.name in ("min", "max", "abs")
    return expr.operands if keeps_unit or isinstance(expr, tree.Sum | tree.Negative | tree.Compare) else ()


def _check_bare(bare: Expr, other: Expr, together: tree.Facts, constant: Constant) -> None:
    unit, fixed = _unit(other) or "", constant(bare)
    if fixed == 0 or isinstance(bare, tree.Unknown) or _is_converted(unit, together):
        return
    if together.mixed:
        raise _refusal(other, f"'{short_text(bare)}' has no unit")
    numbers = [fixed] if fixed is not None else [constant(part) for part in bare.walk()]
    small = any(number and abs(number) < _FRACTION_LIKE for number in numbers) or (fixed is None and bare.facts.small)
    factor = parse_unit(unit).factor_to(Unit())
    if factor not in (None, 1) and small:
        whole = f"{float(1 / (factor or 1)):g}"
        raise ScaleError(
            f"'{short_text(other)}' is in {unit}, so '{short_text(bare)}' beside it would count in {unit} too. For a "
            f'fraction write {short_text(other)} / {whole}; else make the number a parameter with unit: "{unit}".',
            bare.at,
            "scale",
        )


def _is_converted(unit: str, facts: tree.Facts) -> bool:
    if (factor := parse_unit(unit).factor_to(Unit())) is not None:
        return any(math.isclose(conversion, factor) for conversion in facts.conversions)
    # What the author converts a quantity to cannot be known, so any real conversion counts.
    return any(not 1 / 20 < conversion < 20 for conversion in facts.conversions)


def _refusal(expr: Expr, clash: str) -> ScaleError:
    unit = _unit(expr) or ""
    factor = parse_unit(unit).factor_to(Unit())
    advice = "Give its parts coherent units, convert it with a parameter, or give the other side this unit."
    if factor is not None:
        advice = f"Multiply it by {float(factor):g} to make it a plain number, or give its parts coherent units."
    return ScaleError(f"'{short_text(expr)}' is in {unit}, which mixes scales, and {clash}. {advice}", expr.at, "scale")


def _unit(expr: Expr) -> str | None:
    return expr.facts.presumed_unit if expr.facts.unit is None else expr.facts.unit


def _mixes(unit: str | None) -> bool:
    return bool(unit) and parse_unit(unit or "").mixes_scales()


def _bounded(conversions: Iterable[float]) -> frozenset[float]:
    kept = {float(f"{conversion:.12g}") for conversion in conversions if 1e-25 < conversion < 1e25}
    return frozenset(sorted(kept, key=lambda conversion: (abs(math.log(conversion)), conversion))[:_MOST_CONVERSIONS])
