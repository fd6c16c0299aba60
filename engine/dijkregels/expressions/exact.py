"""Arrays of fractions, for the comparisons that floating point cannot settle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dijkregels.arrays import Array, Mask

_DIGITS = 60
_TIE = 10**45
"""Results of functions count as equal when they differ by less than one part in this many."""
_MAX_BITS = 4000


def intended(value: float) -> Fraction:
    """The number that somebody typed to get this float: a short decimal, else a simple fraction such as 1/3000."""
    if float(f"{value:.12g}") != value:
        simple = Fraction(value).limit_denominator(10**9)
        if float(simple) == value and abs(simple.numerator) * simple.denominator <= 10**9:
            return simple
    return Fraction(repr(value))


@dataclass(frozen=True)
class Exact:
    """Numerators and denominators as Python integers. A denominator is positive, or 0 where there is no value."""

    top: NDArray[Any]
    bottom: NDArray[Any]
    size: Array
    """0 for a true fraction. Where a function was rounded to 60 digits: the magnitude that its error scales with."""

    @staticmethod
    def of(values: Sequence[Fraction | None]) -> Exact:
        pairs = [(0, 0) if value is None else value.as_integer_ratio() for value in values]
        top, bottom = np.array(pairs, dtype=object).reshape(-1, 2).T
        return Exact(top, bottom, np.zeros(len(pairs)))

    @staticmethod
    def pi() -> Exact:
        return Exact.of([Fraction(1)]).apply("atan") * Exact.of([Fraction(4)])

    @staticmethod
    def typed(values: Array) -> Exact:
        scaled = np.rint(values * 1e4)
        short = (scaled / 1e4 == values) & (np.abs(scaled) < 1e12)
        top = np.where(short, scaled, 0).astype(np.int64).astype(object)
        bottom = np.full(len(values), 10**4, dtype=object)
        if not short.all():
            distinct, back = np.unique(values[~short], return_inverse=True)
            rest = Exact.of([intended(value) if np.isfinite(value) else None for value in distinct.tolist()])
            top[~short], bottom[~short] = rest.top[back], rest.bottom[back]
        return Exact(top, bottom, np.zeros(len(values)))

    def take(self, index: NDArray[Any]) -> Exact:
        return Exact(self.top[index], self.bottom[index], self.size[index])

    def where(self, mask: Mask, other: Exact) -> Exact:
        """These values where the mask holds, else the other's."""
        top, bottom = np.where(mask, self.top, other.top), np.where(mask, self.bottom, other.bottom)
        return Exact(top, bottom, np.where(mask, self.size, other.size))

    def __neg__(self) -> Exact:
        return Exact(-self.top, self.bottom, self.size)

    def __add__(self, other: Exact) -> Exact:
        top = self.top * other.bottom + other.top * self.bottom
        return Exact(top, self.bottom * other.bottom, self.size + other.size)

    def __sub__(self, other: Exact) -> Exact:
        return self + -other

    def __mul__(self, other: Exact) -> Exact:
        size = self.size + other.size
        if size.any():
            size = self.size * other._magnitudes() + other.size * self._magnitudes()
        return Exact(self.top * other.top, self.bottom * other.bottom, size)

    def __truediv__(self, other: Exact) -> Exact:
        sign = np.nan_to_num(other.sign()).astype(np.int64).astype(object)
        size = other.size
        if size.any():
            size = np.nan_to_num(size / other._magnitudes() ** 2)
        return self * Exact(other.bottom * sign, other.top * sign, size)

    def sign(self) -> Array:
        """-1, 0 or 1; NaN where there is no value."""
        signs = np.sign(self.top).astype(np.float64)
        if self.size.any():
            signs[self._magnitudes() * _TIE < self.size] = 0
        return np.where(self.bottom.astype(bool), signs, np.nan)

    def floats(self) -> Array:
        return self.sign() * self._magnitudes()

    def apply(self, name: str, *others: Exact) -> Exact:
        """A function of these values and, for min, max and power, of others."""
        if name == "abs":
            return Exact(np.abs(self.top), self.bottom, self.size)
        if name in ("min", "max"):
            result = self
            for other in others:
                sign = (result - other).sign()
                result = result.where(sign <= 0 if name == "min" else sign >= 0, other)
                result = Exact(result.top, np.where(np.isnan(sign), 0, result.bottom), result.size)
            return result
        columns = np.broadcast_arrays(*(np.array(x._fractions(), dtype=object) for x in (self, *others)))
        rows = list(zip(*(column.tolist() for column in columns), strict=True))
        results = {row: _precisely(name, *row) for row in set(rows)}
        value = Exact.of([results[row][0] for row in rows])
        rounded = np.array([results[row][1] for row in rows]) | (sum(x.size for x in (self, *others)) > 0)
        # A function of a rounded argument can be near zero by that rounding alone, as sin(pi) is.
        inherited = self.size if name in ("sin", "cos", "tan") else np.minimum(self.size, name in ("ln", "log10"))
        return Exact(value.top, value.bottom, rounded * value._magnitudes() + inherited)

    def compact(self) -> Exact:
        """The same values, shortened once a long chain of rules has blown up their digits."""
        if max(self.bottom.max(), np.abs(self.top).max()).bit_length() < _MAX_BITS:
            return self
        return self.apply("round")

    def _fractions(self) -> list[Fraction | None]:
        values = zip(self.top.tolist(), self.bottom.tolist(), self.sign().tolist(), strict=True)
        return [Fraction(top if sign else 0, bottom) if bottom else None for top, bottom, sign in values]

    def _magnitudes(self) -> Array:
        pairs = zip(np.abs(self.top).tolist(), self.bottom.tolist(), strict=True)
        return np.array([top / bottom if top < bottom << 1000 else 1e300 * bool(bottom) for top, bottom in pairs])


def _precisely(name: str, x: Fraction | None, *rest: Fraction | None) -> tuple[Fraction | None, bool]:
    """A function's value, or None if it has none, and whether it was rounded."""
    from mpmath import MPContext

    exponent = rest[0] if rest else Fraction(1)
    if x is None or exponent is None or (not x and exponent < 0):
        return None, False
    bits = max(x.numerator.bit_length(), x.denominator.bit_length())
    if name in ("power", "round") and exponent.denominator == 1 and bits * abs(exponent) < _MAX_BITS:
        return x**exponent.numerator, False
    if not _CONTEXT:
        _CONTEXT.append(MPContext())
        _CONTEXT[0].dps = _DIGITS
    mp = _CONTEXT[0]
    a, b = mp.mpf(x.numerator) / x.denominator, mp.mpf(exponent.numerator) / exponent.denominator
    if (name == "Phi_inv" and not 0 < x < 1) or (name in ("exp", "Phi") and abs(x) > 10**6):
        return (Fraction(x > 0), True) if name == "Phi" or (name == "exp" and x < 0) else (None, False)
    if name == "tan" and abs(mp.cos(a)) * _TIE < 1:
        return None, False
    own = {"Phi": mp.ncdf, "Phi_inv": lambda p: _quantile(mp, p), "power": lambda a: a**b, "round": lambda a: a}
    value = (own.get(name) or getattr(mp, name))(a)
    if not isinstance(value, mp.mpf) or not mp.isfinite(value) or abs(value) > 1e308:
        return None, False
    negative, mantissa, shift, length = value._mpf_
    # A value far below the smallest float keeps its sign, and no more digits than that needs.
    shift = max(shift, -_MAX_BITS // 2 - length)
    return Fraction(-int(mantissa) if negative else int(mantissa)) * Fraction(2) ** int(shift), True


_CONTEXT: list[Any] = []


def _quantile(mp: Any, p: Any) -> Any:
    """Newton's method from the float answer; each step doubles the digits."""
    from statistics import NormalDist

    tail = min(p, 1 - p)
    x = mp.mpf(NormalDist().inv_cdf(max(float(tail), 1e-320)))
    for _ in range(4):
        x -= (mp.ncdf(x) - tail) / mp.npdf(x)
    return x if p < 0.5 else -x
