"""Sampling densities: standard normal clouds around several centres."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from dijkregels.arrays import Array, Index
from dijkregels.probability.normal import log_below
from dijkregels.probability.ties import least

# Products are taken with einsum throughout: a threaded BLAS would fight the worker processes for the cores.


class Density(Protocol):
    def draw(self, random: np.random.Generator, count: int) -> Array: ...

    def log_weights(self, u: Array) -> Array:
        """The logarithm of the standard normal density over this one."""


@dataclass(frozen=True)
class Blend:
    first: Density
    second: Density
    share: float
    """Of the second."""

    def draw(self, random: np.random.Generator, count: int) -> Array:
        second = int(count * self.share + random.random())
        return np.vstack([self.first.draw(random, count - second), self.second.draw(random, second)])

    def log_weights(self, u: Array) -> Array:
        first, second = self.first.log_weights(u), self.second.log_weights(u)
        return np.asarray(-np.logaddexp(np.log1p(-self.share) - first, np.log(self.share) - second))


@dataclass(frozen=True)
class Mixture:
    centres: Array
    """(clouds, inputs)."""
    shares: Array

    @staticmethod
    def around(centres: Array) -> Mixture:
        """Most of the points go to the nearest centres, and some to each."""
        log_mass = log_below(-np.sqrt((centres**2).sum(axis=1)))
        mass = np.exp(log_mass - log_mass.max())
        return Mixture(centres, 0.7 * mass / mass.sum() + 0.3 / len(mass))

    @staticmethod
    def fitted(points: Array, beta: float) -> Mixture:
        """As few clouds as describe a sample of failures, by k-means.

        The centre of gravity of one failure region lies beyond `beta`; that of several lies between them, nearer by.
        """
        centres, shares = points.mean(axis=0, keepdims=True), np.ones(1)
        while (shares * np.sqrt((centres**2).sum(axis=1))).sum() < beta and len(centres) < min(8, len(points) // 10):
            before = len(centres)
            centres = np.vstack([centres, points[_squared_distances(points, centres).min(axis=1).argmax()]])
            for _ in range(6):
                nearest = _squared_distances(points, centres).argmin(axis=1)
                kept, counts = np.unique(nearest, return_counts=True)
                centres = np.array([points[nearest == cloud].mean(axis=0) for cloud in kept])
            shares = counts / len(points)
            if len(centres) <= before:
                break
        return Mixture(centres, shares)

    @property
    def main(self) -> Array:
        """The centre with the largest share."""
        return np.asarray(self.centres[least(-self.shares)])

    def joined(self, other: Mixture, share: float) -> Mixture:
        """With `share` of the points drawn from the other."""
        shares = np.concatenate([(1 - share) * self.shares, share * other.shares])
        return Mixture(np.vstack([self.centres, other.centres]), shares)

    def draw(self, random: np.random.Generator, count: int) -> Array:
        clouds = strata_of(self.shares, random, count)
        return np.asarray(random.standard_normal((count, self.centres.shape[1])) + self.centres[clouds])

    def log_weights(self, u: Array) -> Array:
        terms = self._log_terms(u)
        top = terms.max(axis=0)
        return np.asarray(-top - np.log(np.exp(terms - top).sum(axis=0)))

    def adapted(self, failures: Array, log_weights: Array) -> Mixture:
        """One step of the cross-entropy method, from a weighted sample of failures."""
        own = np.exp(log_weights - log_weights.max())
        weights = np.exp(self._log_terms(failures) + self.log_weights(failures)) * own + 1e-100
        centres, totals = self.centres, weights.sum(axis=1)
        means = np.einsum("kn,nd->kd", weights, failures) / totals[:, None]
        # The mean of a few points in many dimensions is mostly noise, so a centre moves only part of the way.
        effective = totals**2 / (weights**2).sum(axis=1) * (totals > 1e-4 * totals.sum())
        trust = effective / (effective + failures.shape[1])
        # Nor do a few points tell the shares of many clouds.
        shares = totals / totals.sum() * own.sum() ** 2 / (own**2).sum() + 2 * len(centres) * self.shares
        return Mixture(centres + trust[:, None] * (means - centres), shares / shares.sum())

    def _log_terms(self, u: Array) -> Array:
        offsets = np.log(self.shares) - (self.centres**2).sum(axis=1) / 2
        return np.asarray(np.einsum("kd,nd->kn", self.centres, u) + offsets[:, None])


def strata_of(shares: Array, random: np.random.Generator, count: int) -> Index:
    """Positions in order, each as often as its share asks but for chance in the rounding."""
    return np.searchsorted(np.cumsum(shares)[:-1], (np.arange(count) + random.random()) / max(count, 1))


def resampled(points: Array, weights: Array, count: int) -> Array:
    """Points of equal weight, from weighted ones."""
    cumulative = np.cumsum(weights)
    marks = (np.arange(count) + 0.4142) / count * cumulative[-1]
    return np.asarray(points[np.searchsorted(cumulative[:-1], marks)])


def _squared_distances(points: Array, centres: Array) -> Array:
    return np.stack([((points - centre) ** 2).sum(axis=1) for centre in centres], axis=1)
