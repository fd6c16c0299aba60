"""Several inputs together: Nataf's transformation from independent standard normal values."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from dijkregels.arrays import Array, Index, Mask
from dijkregels.probability.distributions.families import Discrete
from dijkregels.probability.distributions.marginal import Distribution
from dijkregels.probability.normal import log_density

_GRID = np.linspace(-10, 10, 801)
_TERMS = 40
_SMALLEST_EIGENVALUE = 1e-10


@dataclass(frozen=True)
class Joint:
    """The inputs of every case. Points have the shape (..., cases, inputs); a single case serves any number."""

    marginals: tuple[Distribution, ...]
    random: Mask
    """(cases, inputs): whether the input varies at all."""
    factor: Array | None = None
    """(cases, inputs, inputs): the Cholesky factor of the correlations in normal space."""

    @staticmethod
    def of(marginals: Sequence[Distribution], correlations: Array | None = None, cases: int = 1) -> Joint:
        """From the correlations in normal space, which must be positive definite. A single one serves all cases."""
        random = np.stack(np.broadcast_arrays(np.empty(cases), *(each.random for each in marginals))[1:], axis=1)
        factor = None if correlations is None else np.asarray(np.linalg.cholesky(correlations), dtype=float)
        return Joint(tuple(marginals), random, factor)

    def take(self, cases: Index) -> Joint:
        marginals = tuple(marginal if len(marginal) == 1 else marginal.take(cases) for marginal in self.marginals)
        factor = self.factor if self.factor is None or len(self.factor) == 1 else self.factor[cases]
        return Joint(marginals, self.random[cases], factor)

    @property
    def stepped(self) -> Mask:
        """The cases with a discrete input, which has no gradient."""
        return np.asarray((self.random & [isinstance(each.family, Discrete) for each in self.marginals]).any(axis=1))

    def correlated(self, u: Array) -> list[Array]:
        """Each input's own standard normal value."""
        columns = [u[..., i] for i in range(u.shape[-1])]
        if self.factor is None:
            return columns
        used = np.asarray(self.factor.any(axis=0))
        return [
            np.asarray(sum(self.factor[:, i, j] * columns[j] for j in np.flatnonzero(row)))
            for i, row in enumerate(used)
        ]

    def physical(self, u: Array) -> list[Array]:
        return [marginal.from_normal(z) for marginal, z in zip(self.marginals, self.correlated(u), strict=True)]

    def physical_with_slopes(self, u: Array) -> tuple[list[Array], list[Array]]:
        """Also each input's derivative to its own standard normal value."""
        pairs = [marginal.with_slope(z) for marginal, z in zip(self.marginals, self.correlated(u), strict=True)]
        return [values for values, _ in pairs], [slopes for _, slopes in pairs]

    def chain(self, slopes: Sequence[Array], derivatives: Sequence[Array]) -> Array:
        """The gradient in standard normal space, from those slopes and the derivatives to the inputs themselves."""
        gradient = np.empty((len(slopes[0]), len(slopes)), order="F")
        for i, slope in enumerate(slopes):
            gradient[:, i] = (
                slope * derivatives[i] if slope.all() else np.where(slope == 0, 0.0, slope * derivatives[i])
            )
        if self.factor is None:
            return gradient
        return np.asarray(sum(self.factor[:, i, :] * gradient[:, i, None] for i in range(len(slopes))))

    def influence(self, alpha: Array) -> Array:
        """Influence coefficients that do not depend on the order of correlated inputs.

        The Cholesky factor credits what two inputs share to the first. This turns to the independent variables that
        lie closest to the inputs: those of the symmetric root of the correlation matrix.
        """
        if self.factor is None:
            return alpha
        left, _, right = np.linalg.svd(self.factor)
        turned = ((left @ right) * alpha[..., None, :]).sum(axis=-1)
        shared = (self.factor != 0).sum(axis=1) + (self.factor != 0).sum(axis=2) > 2
        return np.where(shared, turned, alpha)


@dataclass(frozen=True)
class Conflict:
    """Inputs whose correlations cannot hold."""

    inputs: tuple[int, ...]
    kind: Literal["range", "unattainable", "matrix", "converted matrix"]


def normal_correlations(
    marginals: Sequence[Distribution], pairs: Mapping[tuple[int, int], Array], *, physical: bool
) -> tuple[Array, dict[int, Conflict]]:
    """Each case's correlation matrix in normal space, and the cases that have none; these get the identity.

    `physical` says that the pairs are Pearson's correlations between the inputs themselves. A fixed input has none.
    """
    size = len(marginals)
    given = np.tile(np.eye(size), (max(*map(len, marginals), *map(len, pairs.values())), 1, 1))
    converted = given.copy()
    conflicts: dict[int, Conflict] = {}
    series = {i: _hermite_series(marginals[i]) for i in {i for pair in pairs for i in pair}} if physical else {}
    for (i, j), stated in pairs.items():
        rho = np.broadcast_to(np.where(marginals[i].random & marginals[j].random, stated, 0.0), len(given))
        for case in np.flatnonzero(~(np.abs(rho) < 1)).tolist():
            conflicts.setdefault(case, Conflict((i, j), "range"))
        normal = _solve_series(np.broadcast_to(series[i] * series[j], (len(rho), _TERMS)), rho) if physical else rho
        for case in np.flatnonzero(np.isnan(normal)).tolist():
            conflicts.setdefault(case, Conflict((i, j), "unattainable"))
        given[:, i, j] = given[:, j, i] = np.nan_to_num(rho)
        converted[:, i, j] = converted[:, j, i] = np.nan_to_num(normal)
    for matrices in given, converted:
        for case in np.flatnonzero(~_definite(matrices)).tolist():
            if case not in conflicts:
                conflicts[case] = Conflict(
                    _culprits(matrices[case]), "matrix" if matrices is given else "converted matrix"
                )
    converted[list(conflicts)] = np.eye(size)
    return converted, conflicts


def _definite(matrices: Array) -> Mask:
    return np.asarray(np.linalg.eigvalsh(matrices)[..., 0] > _SMALLEST_EIGENVALUE)


def _culprits(matrix: Array) -> tuple[int, ...]:
    """A set of inputs that conflict, of which none can be left out."""
    kept = list(range(len(matrix)))
    for candidate in range(len(matrix)):
        rest = [i for i in kept if i != candidate]
        if not _definite(matrix[np.ix_(rest, rest)]):
            kept = rest
    return tuple(kept)


@cache
def _weighted_polynomials() -> Array:
    """The orthonormal Hermite polynomials from degree 1 on the grid, times their weights."""
    rows = [np.ones_like(_GRID), _GRID]
    for degree in range(1, _TERMS):
        rows.append((_GRID * rows[-1] - np.sqrt(degree) * rows[-2]) / np.sqrt(degree + 1))
    return np.asarray(np.array(rows[1:]) * np.exp(log_density(_GRID)) * (_GRID[1] - _GRID[0]))


def _hermite_series(marginal: Distribution) -> Array:
    """(cases, terms): the input as a series in its standard normal value, scaled to a variance of 1."""
    values = np.ascontiguousarray(marginal.from_normal(_GRID[:, None]).T)
    weights = np.exp(log_density(_GRID)) * (_GRID[1] - _GRID[0])
    values = values - (values * weights).sum(axis=1, keepdims=True)
    terms = np.stack([(values * row).sum(axis=1) for row in _weighted_polynomials()], axis=1)
    with np.errstate(all="ignore"):
        return np.asarray(terms / np.sqrt((values**2 * weights).sum(axis=1, keepdims=True)))


def _solve_series(products: Array, rho: Array) -> Array:
    """The r for which the sum of products[k] r^(k+1) is rho (Mehler's formula); NaN where there is none."""
    distinct, where = np.unique(
        np.column_stack([np.nan_to_num(products), np.nan_to_num(rho)]), axis=0, return_inverse=True
    )
    terms, target = distinct[:, :-1], distinct[:, -1]
    low, high = np.full(len(target), -1.0), np.full(len(target), 1.0)
    for _ in range(46):
        middle = (low + high) / 2
        short = (terms * np.cumprod(np.broadcast_to(middle[:, None], terms.shape), axis=1)).sum(axis=1) < target
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    found = np.where((low > -1) & (high < 1), (low + high) / 2, np.nan)
    return np.where(rho == 0, 0.0, found[where.ravel()])
