"""One case through the years: each year by itself, given survival so far, and over the period up to it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dijkregels.arrays import Array, Mask
from dijkregels.probability.methods.choosing import CHEAP, Settings, solve
from dijkregels.probability.normal import from_log_below, index_of, probability_of
from dijkregels.probability.problem import Estimate, Problem
from dijkregels.probability.years.annual import annual_estimates
from dijkregels.probability.years.planes import bent_planes, equivalent_planes
from dijkregels.probability.years.survival import Lives, given_survival

SURVIVAL_METHODS = ("sampling", "equivalent-planes")
_NEGLIGIBLE = 1e-9


@dataclass(frozen=True)
class Year:
    annual: Estimate
    survived: Estimate
    """Failure in this year, given survival of all years before."""
    period: Estimate
    """Failure in any year up to and including this one."""


def through_the_years(
    problem: Problem, settings: Settings, years: int, renewed: Mask, *, ageing: bool = True, survival: str = "sampling"
) -> list[Year]:
    """Years 1 to `years` of a single case. The `renewed` inputs, drawn anew each year, must be the last ones.

    Without `ageing` the limit state is the same in every year.
    """
    annual = annual_estimates(problem, settings, years) if ageing else [solve(problem, settings)] * years
    random = problem.joint.random[0]
    if not (random & ~renewed).any():
        survived = annual
    elif not ageing and not (random & renewed).any():
        never = Estimate(annual[0].method, 0.0, math.inf, 0.0, 0.0, converged=True)
        survived = [annual[0], *[never if annual[0].pf < 1 else Estimate(never.method)] * (years - 1)]
    else:
        survived = _survived(problem, settings, annual, renewed, survival)
    return [Year(*parts) for parts in zip(annual, survived, _periods(survived), strict=True)]


def _survived(
    problem: Problem, settings: Settings, annual: Sequence[Estimate], renewed: Mask, survival: str
) -> list[Estimate]:
    betas = np.array([math.inf if each.high < _NEGLIGIBLE and not each.converged else each.beta for each in annual])
    alphas = np.array([np.zeros(problem.dimension) if each.alpha is None else each.alpha for each in annual])
    plane_betas, plane_alphas = equivalent_planes(betas, alphas, renewed)
    by_planes = [_by_plane(*parts) for parts in zip(annual, plane_betas.tolist(), plane_alphas, strict=True)]
    if survival == "equivalent-planes":
        return by_planes

    lives: Lives = problem.values
    usable = len(annual)
    if problem.costly:
        # The stand-in ends at the first year without a plane.
        usable = max(int(np.append(np.isnan(betas), True).argmax()), 1)
        lives = bent_planes(problem, betas[:usable], alphas[:usable], renewed)
        annual = [replace(each, regions=None) for each in annual]
    error = (settings.cov or CHEAP.cov) * 0.4
    sampled = given_survival(lives, annual[:usable], renewed, error, settings.seed)
    return [*map(_merged, sampled, by_planes), *by_planes[usable:]]


def _by_plane(annual: Estimate, beta: float, alpha: Array) -> Estimate:
    method = "equivalent planes"
    if not annual.converged:
        return Estimate(method) if math.isnan(beta) or annual.pf != 0 else annual
    if math.isnan(beta):
        return Estimate(method, notes=("An earlier year has no result, or is not survived.",))
    if math.isinf(beta):
        return Estimate(method, float(beta < 0), beta, float(beta < 0), float(beta < 0), converged=True)
    pf = float(probability_of(beta))
    low, high = probability_of(index_of([annual.low, annual.high]) + beta - annual.beta).tolist()
    return Estimate(method, pf, beta, min(low, pf), max(high, pf), annual.cov, converged=True, alpha=alpha)


def _merged(sampled: Estimate, by_planes: Estimate) -> Estimate:
    """The sampled probability with the planes' influence coefficients; the planes' own where sampling has a bound."""
    if sampled.converged:
        return replace(sampled, alpha=by_planes.alpha)
    if by_planes.converged and by_planes.pf <= sampled.high:
        return replace(by_planes, low=sampled.low, high=sampled.high, cov=math.nan)
    return sampled


def _periods(survived: Sequence[Estimate]) -> list[Estimate]:
    """The period is survived when each year is, given those before. The years' errors are taken to add up in full."""
    rates = np.array([[each.pf, each.low, each.high] for each in survived])
    with np.errstate(all="ignore"):
        log_alive = np.cumsum(np.log1p(-rates), axis=0)
    # After a year that is not survived there is nothing to condition on, but the period has failed.
    log_alive[np.logical_or.accumulate(rates == 1, axis=0)] = -np.inf
    pf, low, high = (0.0 - np.expm1(log_alive)).T.tolist()
    beta = from_log_below(log_alive[:, 0]).tolist()
    return [
        Estimate(survived[year].method, pf[year], beta[year], low[year], high[year], converged=0 < pf[year] < 1)
        for year in range(len(survived))
    ]
