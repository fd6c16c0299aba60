"""The functions that formulas may call, on arrays. NaN stands for "no value" and always carries through."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from dijkregels.arrays import Array


def _each(function: Callable[[float], float], values: Any) -> Array:
    # The standard library is accurate in the tails, and importing scipy would take longer than a whole run.
    flat = np.ravel(values).tolist()
    return np.fromiter(map(function, flat), np.float64, len(flat)).reshape(np.shape(values))


def normal_probability(x: Any) -> Array:
    return 0.5 * _each(math.erfc, -x / math.sqrt(2))


def normal_quantile(p: Any) -> Array:
    from statistics import NormalDist

    inside = (p > 0) & (p < 1)
    return np.where(inside, _each(NormalDist().inv_cdf, np.where(inside, p, 0.5)), np.nan)


def power(base: Any, exponent: Any) -> Any:
    result = np.power(base, exponent)
    # IEEE makes 1 of NaN**0 and of 1**NaN, which would turn a missing value into a number.
    if (isinstance(exponent, float) and abs(exponent) > 0) or not (result == 1).any():
        return result
    return np.where(np.isnan(base) | np.isnan(exponent), np.nan, result)


def finite(values: Any) -> Any:
    return np.where(np.isinf(values), np.nan, values)


ON_ARRAYS: dict[str, Callable[..., Any]] = {
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "abs": np.abs,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "atan": np.arctan,
    "Phi": normal_probability,
    "Phi_inv": normal_quantile,
    "power": power,
}
