"""Sampling densities: standard normal clouds around several centres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from dijkregels.arrays import Array
from dijkregels.probability.normal import log_below
from dijkregels.probability.ties import least

# Products are taken with einsum throughout: a threaded BLAS would fight the worker processes for the cores.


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
        clouds = np.searchsorted(np.cumsum(self.shares)[:-1], (np.arange(count) + random.random()) / count)
        return np.asarray(random.standard_normal((count, self.centres.shape[1])) + self.centres[clouds])

    def log_weights(self, u: Array) -> Array:
        """The logarithm of the standard normal density over this one."""
        terms = self._log_terms(u)
        top = terms.max(axis=0)
        return np.asarray(-top - np.log(np.exp(terms - top).sum(axis=0)))

    def adapted(self, failures: Array) -> Mixture:
        """One step of the cross-entropy method, from the failures among points drawn from this mixture."""
        terms, log_weights = self._log_terms(failures), self.log_weights(failures)
        weights = np.exp(terms + 2 * log_weights - log_weights.max())
        kept = weights.sum(axis=1) > 1e-3 * weights.sum()
        weights, centres = weights[kept], self.centres[kept]
        totals = weights.sum(axis=1)
        means = np.einsum("kn,nd->kd", weights, failures) / totals[:, None]
        # The mean of a few points in many dimensions is mostly noise, so a centre moves only part of the way.
        effective = totals**2 / (weights**2).sum(axis=1)
        trust = effective / (effective + failures.shape[1])
        return Mixture(centres + trust[:, None] * (means - centres), totals / totals.sum())

    def _log_terms(self, u: Array) -> Array:
        offsets = np.log(self.shares) - (self.centres**2).sum(axis=1) / 2
        return np.asarray(np.einsum("kd,nd->kn", self.centres, u) + offsets[:, None])


def _squared_distances(points: Array, centres: Array) -> Array:
    return np.stack([((points - centre) ** 2).sum(axis=1) for centre in centres], axis=1)
