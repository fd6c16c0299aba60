"""A rare value in the middle of a discrete input: a slab in normal space too thin for a search or a sample to find."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from dijkregels.arrays import Array
from dijkregels.probability.distributions.families import Discrete
from dijkregels.probability.distributions.marginal import Distribution
from dijkregels.probability.normal import index_of
from dijkregels.probability.problem import Estimate, Problem
from dijkregels.probability.ties import least

_RARE = 0.02


def rare_values(problem: Problem) -> tuple[int, list[int]] | None:
    """For a problem of one case: the first input that has such values, and their positions."""
    for input, marginal in enumerate(problem.joint.marginals):
        if isinstance(marginal.family, Discrete) and problem.joint.random[0, input]:
            weights = marginal.family.probabilities[0]
            if rare := [int(at) for at in np.flatnonzero(weights)[1:-1] if weights[at] < _RARE]:
                return input, rare
    return None


def is_correlated(problem: Problem, input: int) -> bool:
    factor = problem.joint.factor
    return factor is not None and bool(np.count_nonzero(factor[0, input]) + np.count_nonzero(factor[0, :, input]) > 2)


def conditioned(problem: Problem, input: int, rare: list[int], solve: Callable[[Problem], Estimate]) -> Estimate:
    """The sum over each rare value by itself and the other values together, for an uncorrelated input."""
    marginal = problem.joint.marginals[input]
    assert isinstance(marginal.family, Discrete)
    values, weights = marginal.family.values, marginal.family.probabilities[0]
    common = np.where(np.isin(np.arange(len(weights)), rare), 0, weights)
    family = Discrete.given({"values": values, "probabilities": common[None] / common.sum()})[0]
    main = solve(_with(problem, input, replace(marginal, family=family)))
    held = np.clip(values[0], *marginal.clipping) if marginal.clipping else values[0]
    given = [solve(_with(problem, input, marginal.holding(np.ones(1, dtype=bool), held[[at]]))) for at in rare]
    parts, shares = [main, *given], np.array([common.sum(), *weights[rare]])

    def total(key: str) -> Array:
        return np.asarray(shares * [getattr(part, key) for part in parts])

    pf, low, high = (min(float(total(key).sum()), 1.0) for key in ("pf", "low", "high"))
    # A part in which no failure was found has only a bound, which must be small beside what the others found.
    open_ = sum(bound for bound, part in zip(total("high"), parts, strict=True) if not part.converged)
    if not open_ <= 0.1 * pf or not pf:
        return Estimate(main.method, 0.0 if pf == 0 else math.nan, math.inf if pf == 0 else math.nan, low, high)
    cov = float(np.nansum(total("pf") * [part.cov for part in parts])) / pf
    largest = parts[least(-total("pf") / pf)]
    # The design point of the common values stands for the whole only if they give most of it.
    shape = main if total("pf")[0] > 0.9 * pf else Estimate(largest.method)
    return replace(shape, pf=pf, beta=float(index_of(pf)), low=low, high=high, cov=cov, converged=True)


def _with(problem: Problem, input: int, marginal: Distribution) -> Problem:
    joint = problem.joint
    marginals, random = list(joint.marginals), joint.random.copy()
    marginals[input], random[0, input] = marginal, marginal.random[0]
    return replace(problem, joint=replace(joint, marginals=tuple(marginals), random=random))
