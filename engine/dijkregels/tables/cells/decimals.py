"""Arithmetic on floats that stand for typed decimals."""

from __future__ import annotations

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np

from dijkregels.arrays import Array

_WHOLE = 2**53


def scaled_number(value: float, factor: Fraction) -> float:
    """The float nearest to the typed decimal times `factor`: 350 mm is 0.35 m, where 350 * 0.001 is not."""
    if factor == 1 or not math.isfinite(value):
        return value
    above, below = Decimal(repr(value)).as_integer_ratio()
    try:
        return above * factor.numerator / (below * factor.denominator)
    except OverflowError:
        return math.copysign(math.inf, value)


def scaled(values: Array, factor: Fraction) -> Array:
    """`scaled_number` for a column."""
    if factor == 1:
        return values
    result = values.copy()
    rest = np.flatnonzero(np.isfinite(values))
    for decimals in range(16):
        divisor = 10**decimals * factor.denominator
        if not len(rest) or max(divisor, factor.numerator) >= _WHOLE:
            break
        # Whole numbers below 2**53 are exact, and one division rounds correctly.
        with np.errstate(over="ignore"):
            digits = np.rint(values[rest] * 10.0**decimals)
        done = (digits / 10.0**decimals == values[rest]) & (np.abs(digits) < 1e15 / factor.numerator)
        result[rest[done]] = digits[done] * factor.numerator / divisor
        rest = rest[~done]
    result[rest] = [scaled_number(value, factor) for value in values[rest].tolist()]
    return result


def as_excel_shows(value: float) -> float:
    """A workbook's number at Excel's 15 digits, so that =0.1+0.2 is 0.3. A simple fraction, =1/3000, stays one."""
    if not math.isfinite(value) or float(f"{value:.12g}") == value:
        return value
    shown = f"{value:.15g}"
    if float(f"{value:.12g}") != float(shown):
        fraction = Fraction(value).limit_denominator(10**7)
        if abs(fraction.numerator) * fraction.denominator <= 10**7 and f"{float(fraction):.15g}" == shown:
            return float(fraction)
    return float(shown)
