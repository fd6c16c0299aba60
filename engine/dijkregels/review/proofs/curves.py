"""What z3 is told of the functions that it lacks. Every fact is true, so what it proves with them is too."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from statistics import NormalDist
from typing import Any

import z3

Term = Any
"""An expression of z3's, which has no type hints."""


@dataclass(frozen=True)
class Curve:
    """A function of one number."""

    name: str
    function: Callable[[float], float]
    inverse: Callable[[float], float] | None = None
    """Given for one that is strictly monotone."""
    rising: bool = True
    domain: Callable[[Term], list[Term]] = lambda _: []
    facts: Callable[[Term, Term], list[Term]] = lambda _x, _y: []
    points: Mapping[int | Fraction, int | Fraction] = field(default_factory=dict)
    """Where its value is a plain fraction."""

    def ordered(self, x: Term, y: Term, other_x: Term, other_y: Term) -> Term:
        """How two of its values relate."""
        if self.inverse is None:
            return z3.Implies(x == other_x, y == other_y)
        low, high = (y, other_y) if self.rising else (other_y, y)
        return z3.And((x < other_x) == (low < high), (x == other_x) == (low == high))

    def pinned(self, x: Term, y: Term, at: float) -> list[Term]:
        """What follows for `y` from the value at one point, with room for its rounding."""
        with suppress(ArithmeticError, ValueError, TypeError):
            value = float(self.function(at))
            room = abs(value) * 1e-9 + 1e-15
            point, low, high = (real(number, x.ctx) for number in (at, value - room, value + room))
            if self.name in ("sin", "cos"):
                distance = z3.If(x > point, x - point, point - x)
                return [y >= low - distance, y <= high + distance]
            if self.inverse is None:
                return [z3.Implies(x == point, z3.And(y >= low, y <= high))]
            above, below = (x >= point, x <= point) if self.rising else (x <= point, x >= point)
            return [z3.Implies(above, y >= low), z3.Implies(below, y <= high)]
        return []

    def source_of(self, value: float) -> list[float]:
        """Points just either side of where it takes this value."""
        with suppress(ArithmeticError, ValueError, TypeError):
            if self.inverse:
                return [float(f"{float(self.inverse(value)) * factor:.9g}") for factor in (1 - 1e-6, 1 + 1e-6)]
        return []


def real(number: float | Fraction, context: z3.Context) -> Term:
    return z3.RealVal(str(Fraction(repr(number)) if isinstance(number, float) else number), context)


def _phi(x: float) -> float:
    return math.erfc(-x / math.sqrt(2)) / 2


def power_of(exponent: Fraction) -> Curve:
    """x ** exponent, for an exponent that is not whole."""
    p = float(exponent)
    return Curve(
        f"x**{exponent}",
        lambda x: math.pow(x, p),
        lambda y: math.pow(y, 1 / p),
        p > 0,
        lambda x: [x >= 0 if p > 0 else x > 0],
        lambda x, y: [y >= 0, (x == 0) == (y == 0)],
        {1: 1},
    )


def exponential(base: Fraction) -> Curve:
    """base ** x, for a positive base other than 1."""
    b, points = float(base), dict[int | Fraction, int | Fraction]({n: base**n for n in range(-3, 4)})
    return Curve(
        f"{base}**x", lambda x: b**x, lambda y: math.log(y, b), b > 1, facts=lambda _, y: [y > 0], points=points
    )


_HALF = Fraction(1, 2)
CURVES = {
    curve.name: curve
    for curve in (
        Curve("exp", math.exp, math.log, facts=lambda x, y: [y > 0, y >= 1 + x], points={0: 1}),
        Curve("ln", math.log, math.exp, domain=lambda x: [x > 0], facts=lambda x, y: [y <= x - 1], points={1: 0}),
        Curve(
            "log10",
            math.log10,
            lambda y: 10**y,
            domain=lambda x: [x > 0],
            points={Fraction(10) ** n: n for n in range(-6, 7)},
        ),
        Curve("atan", math.atan, math.tan, facts=lambda _, y: [y > -1.5708, y < 1.5708], points={0: 0}),
        Curve("Phi", _phi, NormalDist().inv_cdf, facts=lambda _, y: [y > 0, y < 1], points={0: _HALF}),
        Curve("Phi_inv", NormalDist().inv_cdf, _phi, domain=lambda x: [x > 0, x < 1], points={_HALF: 0}),
        Curve("sin", math.sin, facts=lambda _, y: [y >= -1, y <= 1], points={0: 0}),
        Curve("cos", math.cos, facts=lambda _, y: [y >= -1, y <= 1], points={0: 1}),
        Curve("tan", math.tan, points={0: 0}),
    )
}
