"""Subset simulation for one case, with adaptive conditional sampling in the chains."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from dijkregels.arrays import Array, Index, Mask
from dijkregels.probability.methods.sampling import located
from dijkregels.probability.mixtures import Mixture
from dijkregels.probability.problem import Estimate, Problem, generator

_CHAIN = 10
"""The length of a chain; a level keeps one point in this many."""
_MOST_VALUES = 8_000_000
"""A level holds at most this many numbers, which bounds the memory."""


@dataclass(frozen=True)
class Population:
    """The points of one level."""

    u: Array
    values: Array
    """Minus infinity where there is no value."""
    ancestors: Index
    """The point of the first level that each descends from."""
    chains: Index


def first_level(problem: Problem, samples: int, seed: int) -> Population:
    count = max(min(samples, _MOST_VALUES // problem.dimension) // _CHAIN, 10) * _CHAIN
    u = generator(seed, 4).standard_normal((count, problem.dimension))
    return Population(u, _ordered(problem.values(u)), np.arange(count), np.arange(count))


def subset_simulation(problem: Problem, points: Population, seed: int, floor: float) -> Estimate:
    """The descent ends without any failure at a probability of `floor`."""
    random, count = generator(seed, 5), len(points.u)
    probability, variance, scale = 1.0, 0.0, 0.6
    while True:
        bound = _next_bound(points.values)
        inside = points.values < bound
        if not inside.any() or (bound > 0 and probability < floor):
            # The chains are what is independent in a level; no success in n tries bounds a probability by 3.7 / n.
            share = max(float(inside.mean()), 3.7 / (points.chains.max() + 1))
            high = probability * share * math.exp(2 * math.sqrt(variance))
            return Estimate.none_found("subset", high)
        probability *= float(inside.mean())
        variance += _squared_cov(points.chains, inside)
        if bound == 0:
            break
        points, scale = _descend(problem, points, inside, bound, scale, random)

    if probability == 1:
        certain, lost = Estimate.none_found("subset", 3.7 / count).complement(), np.isneginf(points.values)
        return certain.with_undefined(float(lost.mean()), points.u[lost.argmax()])
    # The sum over the levels ignores that they depend on each other; the spread over the ancestors does not.
    estimate = Estimate.sampled(
        "subset", probability, math.sqrt(max(variance, _squared_cov(points.ancestors, inside, count)))
    )
    failures, lost = points.u[inside], np.isneginf(points.values[inside])
    estimate = located(estimate, problem, Mixture.fitted(failures[:: 1 + len(failures) // 4000], estimate.beta))
    return replace(estimate, failures=failures).with_undefined(float(lost.mean()), failures[lost.argmax()])


def _ordered(values: Array) -> Array:
    return np.where(np.isnan(values), -np.inf, values)


def _next_bound(values: Array) -> float:
    """The next level holds the values below this. It steps past a plateau that holds most of the points."""
    last = len(values) // _CHAIN - 1
    quantile = float(np.partition(values, last)[last])
    on_plateau = (values <= quantile).mean() > 0.7
    return max(quantile if on_plateau else math.nextafter(quantile, math.inf), 0.0)


def _squared_cov(groups: Index, inside: Mask, count: int | None = None) -> float:
    """Of the share of points inside, when the groups are independent and started out equally large."""
    shares = np.bincount(groups[inside]) / inside.sum()
    return max(float((shares**2).sum()) - 1 / (count or int(groups.max()) + 1), 0.0)


def _descend(
    problem: Problem, points: Population, inside: Mask, bound: float, scale: float, random: np.random.Generator
) -> tuple[Population, float]:
    """Grow chains from the points inside, with steps that leave the standard normal density as it is."""
    seeds = np.resize(random.permutation(np.flatnonzero(inside)), len(points.u) // _CHAIN)
    u, values = [points.u[seeds]], [points.values[seeds]]
    spread = np.clip(u[0].std(axis=0), 0.02, 1) if inside.sum() > 20 else np.ones(problem.dimension)
    for link in range(1, _CHAIN):
        step = np.minimum(scale * spread, 1.0)
        proposed = np.sqrt(1 - step**2) * u[-1] + step * random.standard_normal(u[-1].shape)
        tried = _ordered(problem.values(proposed))
        accepted = tried < bound
        u.append(np.where(accepted[:, None], proposed, u[-1]))
        values.append(np.where(accepted, tried, values[-1]))
        scale = min(scale * math.exp((float(accepted.mean()) - 0.44) / math.sqrt(link)), 50.0)
    ancestors, chains = np.tile(points.ancestors[seeds], _CHAIN), np.tile(np.arange(len(seeds)), _CHAIN)
    return Population(np.vstack(u), np.concatenate(values), ancestors, chains), scale
