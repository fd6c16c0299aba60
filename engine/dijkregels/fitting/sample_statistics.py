"""Statistics of a sample of measurements, for a normal or a (shifted) lognormal distribution."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from dijkregels.arrays import Array
from dijkregels.probability.normal import index_of, probability_of
from dijkregels.probability.problem import generator

_SIMULATIONS = 2000
_LARGEST_SIMULATED = 1000
_MOST_OUTLIERS = 10
_OUTLIER_SIGNIFICANCE = 0.01

# Throughout, a shift of None means the normal distribution, and a number the lognormal one with that lower limit.


@dataclass(frozen=True)
class KolmogorovSmirnov:
    statistic: float
    p_value: float
    """As tabulated, for a distribution that was not fitted to the sample. It is too lenient for one that was."""
    p_value_fitted: float
    """By simulating the fit (Lilliefors)."""


def representative_value(values: Array, probability: float, shift: float | None) -> float:
    """The value that a next measurement stays below with this probability: m + t s sqrt(1 + 1/n), Student's t.

    For a lognormal distribution, m and s are those of the logarithms.
    """
    from scipy.special import stdtrit

    normal = values if shift is None else np.log(values - shift)
    count = len(values)
    value = float(normal.mean() + stdtrit(count - 1, probability) * normal.std(ddof=1) * math.sqrt(1 + 1 / count))
    return value if shift is None else shift + float(np.exp(value))


def spread_for_quantile(mean: float, quantile: float, probability: float, shift: float | None) -> float:
    """The standard deviation that gives a distribution with this mean this quantile; NaN if none does."""
    u = -float(index_of(probability))
    if shift is None:
        return (quantile - mean) / u if u else math.nan
    # ln((quantile - shift) / (mean - shift)) = u sigma - sigma^2 / 2
    with np.errstate(all="ignore"):
        root = np.sqrt(u * u - 2 * np.log((quantile - shift) / (mean - shift)))
        sigma = u - root if u > root else u + root
        return float((mean - shift) * np.sqrt(np.expm1(sigma**2))) if sigma > 0 else math.nan


def shift_by_skewness(values: Array) -> float:
    """The lower limit of the lognormal distribution with the sample's first three moments; NaN without a right tail."""
    count, mean, sd = len(values), float(values.mean()), float(values.std(ddof=1))
    skewness = float((((values - mean) / sd) ** 3).sum()) * count / ((count - 1) * (count - 2))
    # The skewness of a lognormal distribution is v^3 + 3 v, with v its coefficient of variation above the shift.
    return mean - sd / (2 * math.sinh(math.asinh(skewness / 2) / 3)) if skewness > 1e-6 else math.nan


def outliers(values: Array) -> list[int]:
    """The positions of the values that lie too far out for a normal sample, by Rosner's generalised ESD test at 1%.

    It takes the farthest value away several times over, so that two wrong ones cannot hide each other.
    """
    from scipy.special import stdtrit

    left, taken, found = np.arange(len(values)), [], 0
    for _ in range(min(_MOST_OUTLIERS, len(values) // 3)):
        rest, count = values[left], len(left)
        if np.ptp(rest) == 0:
            break
        distances = np.abs(rest - rest.mean()) / rest.std(ddof=1)
        t = float(stdtrit(count - 2, 1 - _OUTLIER_SIGNIFICANCE / (2 * count)))
        taken.append(int(left[distances.argmax()]))
        if distances.max() > (count - 1) * t / math.sqrt((count - 2 + t * t) * count):
            found = len(taken)
        left = np.delete(left, distances.argmax())
    return sorted(taken[:found])


def kolmogorov_smirnov(values: Array, shift: float | None) -> KolmogorovSmirnov:
    """The test of the distribution with the sample's own mean and standard deviation."""
    from scipy.special import kolmogorov
    from scipy.stats import kstwo

    count, excess = len(values), values - (shift or 0.0)
    statistic = float(_distance(excess, lognormal=shift is not None))
    simulated = generator(0, 9).standard_normal((_SIMULATIONS, min(count, _LARGEST_SIMULATED)))
    if shift is not None:
        simulated = np.exp(simulated * math.sqrt(math.log1p((excess.std(ddof=1) / excess.mean()) ** 2)))
    scaled = _distance(simulated, lognormal=shift is not None) * math.sqrt(simulated.shape[1] / count)
    tabulated = kstwo.sf(statistic, count) if count <= _LARGEST_SIMULATED else kolmogorov(statistic * math.sqrt(count))
    return KolmogorovSmirnov(statistic, float(tabulated), (1 + int((scaled >= statistic).sum())) / (1 + _SIMULATIONS))


def _distance(samples: Array, *, lognormal: bool) -> Array:
    """The largest gap between each sample's staircase and the distribution with its moments."""
    ordered = np.sort(samples, axis=-1)
    mean, sd = ordered.mean(axis=-1, keepdims=True), ordered.std(axis=-1, ddof=1, keepdims=True)
    if lognormal:
        sigma = np.sqrt(np.log1p((sd / mean) ** 2))
        below = probability_of(-np.log(ordered / mean) / sigma - sigma / 2)
    else:
        below = probability_of((mean - ordered) / sd)
    count = samples.shape[-1]
    return np.asarray(np.abs(below - (np.arange(count) + 0.5) / count).max(axis=-1) + 0.5 / count)
