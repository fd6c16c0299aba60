"""Floats with a generous bound on their rounding error, to find the comparisons that need exact arithmetic."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dijkregels.arrays import Array, Mask
from dijkregels.expressions.functions import ON_ARRAYS

ROUNDING = 1e-11
"""Relative error allowed for: that of tens of thousands of operations."""


@dataclass(frozen=True)
class Bounded:
    """The same operations as `Exact`. An error of NaN means that nothing can be said."""

    value: Array
    error: Array

    @staticmethod
    def typed(values: Array) -> Bounded:
        return Bounded(values, np.abs(values) * ROUNDING)

    @staticmethod
    def of(values: Sequence[Fraction | None]) -> Bounded:
        return Bounded.typed(np.array([float(x) if x is not None and abs(x) <= 1e308 else math.nan for x in values]))

    @staticmethod
    def pi() -> Bounded:
        return Bounded.typed(np.array([math.pi]))

    def take(self, index: NDArray[Any]) -> Bounded:
        return Bounded(self.value[index], self.error[index])

    def where(self, mask: Mask, other: Bounded) -> Bounded:
        return Bounded(np.where(mask, self.value, other.value), np.where(mask, self.error, other.error))

    def __neg__(self) -> Bounded:
        return Bounded(-self.value, self.error)

    def __add__(self, other: Bounded) -> Bounded:
        return Bounded(self.value + other.value, self.error + other.error)

    def __sub__(self, other: Bounded) -> Bounded:
        return self + -other

    def __mul__(self, other: Bounded) -> Bounded:
        error = self.error * (np.abs(other.value) + other.error) + other.error * np.abs(self.value)
        return Bounded(self.value * other.value, error)

    def __truediv__(self, other: Bounded) -> Bounded:
        value = self.value / other.value
        return Bounded(
            value, (self.error + np.abs(value) * other.error) / np.fmax(np.abs(other.value) - other.error, 0)
        )

    def apply(self, name: str, *others: Bounded) -> Bounded:
        function, operands = ON_ARRAYS[name], (self, *others)
        values = [operand.value for operand in operands]
        value = function(*values)
        if name in ("min", "max"):
            return Bounded(value, ON_ARRAYS["max"](*(operand.error for operand in operands)))
        error = np.abs(value) * ROUNDING
        for position, operand in enumerate(operands):
            for moved in (operand.value - operand.error, operand.value + operand.error):
                if position:  # a negative base has whole exponents only, which rounding does not move
                    moved = np.where(self.value < 0, operand.value, moved)
                error = error + np.abs(function(*values[:position], moved, *values[position + 1 :]) - value)
        return Bounded(value, error)

    def compact(self) -> Bounded:
        return self
