"""How likely the region is where a limit state has no value."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dijkregels.arrays import Array, Mask
from dijkregels.probability.normal import probability_of
from dijkregels.probability.problem import Problem, length
from dijkregels.probability.ties import least


@dataclass(frozen=True)
class Gap:
    probability: float
    """To the first order, as FORM would give it."""
    edge: Array
    """The nearest point found without a value."""
    axis: int | None
    """The input that causes the gap by itself, if one does."""


def contract(points: Array, inside: Callable[[Array], Mask], steps: int) -> Array:
    """Move points that are inside a region towards the median, as far as they stay inside, by bisection."""
    low, high = np.zeros(len(points)), np.ones(len(points))
    for _ in range(steps):
        middle = (low + high) / 2
        still = inside(middle[:, None] * points)
        low, high = np.where(still, low, middle), np.where(still, middle, high)
    return np.asarray(high[:, None] * points)


def gap_around(problem: Problem, point: Array) -> Gap:
    """The gap that holds this point of a single case, taken as the plane through its crossings with the axes."""

    def undefined(u: Array) -> Mask:
        return np.isnan(problem.values(u))

    axes = np.diag(np.where(point < 0, -1.0, 1.0) * max(9.0, float(length(point))))
    crossing = np.flatnonzero(undefined(axes))
    edges = contract(np.vstack([point, axes[crossing]]), undefined, 14 if problem.costly else 30)
    distances = length(edges)
    if len(crossing) == 1 and distances[1] <= distances[0] * 1.001:
        return Gap(float(probability_of(distances[1])), edges[1], int(crossing[0]))
    if len(crossing) > 1:
        foot = (edges[1:] / distances[1:, None] ** 2).sum(axis=0) / (1 / distances[1:] ** 2).sum()
        if undefined(1.1 * foot[None])[0] and length(foot) < distances.min():
            return Gap(float(probability_of(length(foot))), 1.1 * foot, None)
    apart = max(float(probability_of(distances[1:]).sum()), float(probability_of(distances[0])))
    return Gap(min(apart, 1.0), edges[least(distances)], None)
