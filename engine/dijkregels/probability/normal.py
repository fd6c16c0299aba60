"""The standard normal distribution, accurate in both tails. scipy is imported only by the functions that need it."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from dijkregels.arrays import Array

_LOG_ROOT_TWO_PI = 0.5 * math.log(2 * math.pi)
_SPOKES = 1024


def probability_of(beta: ArrayLike) -> Array:
    """The probability of failure that belongs to a reliability index: Phi(-beta)."""
    from scipy.special import ndtr

    return np.asarray(ndtr(-np.asarray(beta, dtype=float)))


def index_of(probability: ArrayLike) -> Array:
    """The reliability index that belongs to a probability of failure; infinite at 0 and 1."""
    from scipy.special import ndtri

    return np.asarray(0.0 - ndtri(np.asarray(probability, dtype=float)))


def log_below(u: Array) -> Array:
    """ln Phi(u). This is faster than `log_ndtr`, which takes over where Phi underflows."""
    from scipy.special import log_ndtr, ndtr

    tail = ndtr(-np.abs(u))
    above = np.asarray(u > 0)
    with np.errstate(divide="ignore"):
        # A load's failures all lie above its median.
        result = np.log1p(-tail) if above.all() else np.where(above, np.log1p(-tail), np.log(tail))
    far = u < -37
    return np.where(far, log_ndtr(u), result) if far.any() else np.asarray(result)


def from_log_below(log_probability: Array) -> Array:
    """The inverse of `log_below`."""
    from scipy.special import ndtri_exp

    return np.asarray(ndtri_exp(log_probability))


def log_density(u: Array) -> Array:
    """ln phi(u)."""
    return -0.5 * u * u - _LOG_ROOT_TWO_PI


def truncate(u: Array, lower: Array, upper: Array) -> Array:
    """Map a standard normal value onto the same quantile of a standard normal between `lower` and `upper`."""
    log_p, log_q = log_below(u), log_below(-u)
    # Phi(t) = Phi(lower) q + Phi(upper) p has no subtraction, and neither has its mirror image.
    below = np.logaddexp(log_below(lower) + log_q, log_below(upper) + log_p)
    above = np.logaddexp(log_below(-lower) + log_q, log_below(-upper) + log_p)
    return np.where(below < above, 1.0, -1.0) * from_log_below(np.minimum(below, above))


def log_between(lower: Array, upper: Array) -> Array:
    """ln (Phi(upper) - Phi(lower))."""
    mirrored = lower > -upper
    small, large = log_below(np.where(mirrored, -upper, lower)), log_below(np.where(mirrored, -lower, upper))
    return np.asarray(large + np.log(-np.expm1(small - large)))


def fill_normal(random: np.random.Generator, out: Array) -> Array:
    """Fill rows of even length with standard normal values, by Box and Muller.

    Its steps are all vectorised, which makes it twice as fast as numpy's own. Sines are slow in double precision, and
    in single precision they depend on the processor, so each row picks its angles from a wheel turned at random.
    """
    half = out.shape[1] // 2
    for row in out:
        radius = random.random(half)
        np.log(np.subtract(1, radius, out=radius), out=radius)
        np.sqrt(np.multiply(radius, -2, out=radius), out=radius)
        wheel = (np.arange(_SPOKES) + random.random()) * (2 * np.pi / _SPOKES)
        spokes = random.integers(_SPOKES, size=half, dtype=np.uint16).astype(np.intp)
        np.multiply(radius, np.cos(wheel).take(spokes), out=row[:half])
        np.multiply(radius, np.sin(wheel).take(spokes), out=row[half:])
    return out


class Level:
    """A place in a distribution, given as a standard normal value, in each form that a quantile function may want."""

    def __init__(self, u: Array) -> None:
        self._u = u

    @property
    def u(self) -> Array:
        return self._u

    @cached_property
    def below(self) -> Array:
        return probability_of(-self.u)

    @cached_property
    def above(self) -> Array:
        return probability_of(self.u)

    @cached_property
    def log_below(self) -> Array:
        return log_below(self.u)

    @cached_property
    def log_above(self) -> Array:
        return log_below(-self.u)


class ProbabilityLevel(Level):
    """A place given as a probability, which needs no scipy: importing it takes longer than a whole assessment."""

    def __init__(self, probability: ArrayLike, *, exceeded: bool) -> None:
        given = np.asarray(probability, dtype=float)
        self._given = np.where((given >= 0) & (given <= 1), given, np.nan)
        self._sign = -1.0 if exceeded else 1.0
        sides = [(self._given, np.log(self._given)), (1 - self._given, np.log1p(-self._given))]
        (self.below, self.log_below), (self.above, self.log_above) = reversed(sides) if exceeded else sides

    @property
    def u(self) -> Array:
        from statistics import NormalDist

        inverse, ends = NormalDist().inv_cdf, {0.0: -math.inf, 1.0: math.inf}
        distinct, where = np.unique(self._given, return_inverse=True)
        values = np.array([inverse(p) if 0 < p < 1 else ends.get(p, math.nan) for p in distinct.tolist()])
        return np.asarray(self._sign * values[where].reshape(self._given.shape))
