"""Failure in a year given survival of the years before, by sampling whole lives."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from dijkregels.arrays import Array, Mask
from dijkregels.probability.methods.sampling import beta_error
from dijkregels.probability.mixtures import Mixture
from dijkregels.probability.problem import Estimate, fails, generator

Lives = Callable[[Array, Array], Array]
"""Points and their years, which broadcast against the points' leading axes, to the limit state."""

METHOD = "sampled lives"
_MOST_POINTS = 200_000
_VALUES_AT_ONCE = 400_000
_PLAIN_LIVES = 200_000


def given_survival(lives: Lives, annual: Sequence[Estimate], renewed: Mask, error: float, seed: int) -> list[Estimate]:
    """Each year's probability given survival, with a standard error in beta of about `error`.

    That is its annual probability, times the share of its failures that survived the years before, over the
    probability of surviving them. A year in which no such failure turns up gets an upper bound only.
    """
    # Where failure is common, one minus a sum of estimates says little about survival, and counting is cheap.
    common = not sum(each.high for each in annual) <= 0.15
    counted = _count_lives(lives, len(annual), renewed, seed) if common else None
    found, alive, alive_cov, shift = [annual[0]], 1.0, 0.0, np.zeros(len(renewed))
    for year, plain in enumerate(annual[1:], start=2):
        by_count, alive, alive_cov = counted[year - 1] if counted else (None, alive * (1 - _likely(found[-1])), 0.0)
        if by_count and (not alive or (by_count.converged and beta_error(by_count.pf, by_count.cov) < 1.3 * error)):
            given = by_count
        else:
            share, cov = 1.0, math.inf
            if plain.converged and plain.alpha is not None:
                regions = plain.regions or Mixture.around(-max(plain.beta, 0) * plain.alpha[None])
                wanted = error * (max(plain.beta, 0) + 0.5)
                share, cov, shift = _share_surviving(lives, year, regions, shift, renewed, wanted, seed)
            given = _scaled(plain, share / alive, math.hypot(cov, alive_cov))
            given = by_count if by_count and by_count.converged and not given.cov < by_count.cov else given
        # Sampling noise must not make survival look like bad news.
        found.append(plain if plain.pf <= given.pf <= plain.pf * (1 + 3 * given.cov) else given)
    return found


def _likely(estimate: Estimate) -> float:
    return estimate.high if math.isnan(estimate.pf) else estimate.pf


def _scaled(estimate: Estimate, factor: float, cov: float) -> Estimate:
    """The estimate times a factor that has its own error; an infinite one means that the factor is a bound."""
    if math.isinf(cov) or not estimate.converged:
        return Estimate(METHOD, 0.0 if estimate.pf == 0 else math.nan, low=0.0, high=min(estimate.high * factor, 1.0))
    scaled = Estimate.sampled(METHOD, estimate.pf * factor, math.hypot(np.nan_to_num(estimate.cov), cov))
    return replace(
        scaled, low=min(scaled.low, estimate.low * factor), high=min(max(scaled.high, estimate.high * factor), 1)
    )


def _share_surviving(
    lives: Lives, year: int, regions: Mixture, shift: Array, renewed: Mask, cov: float, seed: int
) -> tuple[float, float, Array]:
    """The share of a year's failures that had not failed before, its cov, and how far those lie from the rest."""
    random = generator(seed, 7)
    mixture = regions.joined(Mixture(regions.centres + shift, regions.shares), 0.6)
    unit = float(mixture.log_weights(regions.main[None])[0])
    totals, squares, moments = np.zeros(2), np.zeros(2), np.zeros((2, len(renewed)))
    count, size, found = 0, 1000, math.inf
    while count < _MOST_POINTS and found > cov:
        u = mixture.draw(random, size)
        u = u[fails(lives(u, np.full(1, float(year))))]
        survived = _survives(lives, u, year, renewed, random)
        weights = np.exp(np.minimum(mixture.log_weights(u) - unit, 300)) * np.array([survived, ~survived])
        totals, squares = totals + weights.sum(axis=1), squares + (weights**2).sum(axis=1)
        moments += np.einsum("kn,nd->kd", weights, u)
        count += size
        if totals[0] ** 2 > 4 * squares[0]:
            share = totals[0] / totals.sum()
            variance = squares[0] * (1 - share) ** 2 + squares[1] * share**2 + (squares.sum() / totals.sum()) ** 2
            found = math.sqrt(variance) / totals[0]
        size = int(min(max(count * (1.1 * (found / cov) ** 2 - 1), 500), 4 * count, _VALUES_AT_ONCE / len(renewed)))
    if math.isinf(found):
        if not totals.any():
            return 1.0, math.inf, shift
        most = totals[0] + 2 * math.sqrt(squares[0]) + 3.7 * squares.sum() / totals.sum()
        return min(most / totals.sum(), 1.0), math.inf, shift
    return totals[0] / totals.sum(), found, moments[0] / totals[0] - moments.sum(axis=0) / totals.sum()


def _survives(lives: Lives, u: Array, year: int, renewed: Mask, random: np.random.Generator) -> Mask:
    """Whether each structure stood in all years before. Most that did not fell recently, so this looks backwards."""
    alive, last, block = np.arange(len(u)), year - 1, 1
    while last and len(alive):
        block = max(min(block, last, _VALUES_AT_ONCE // (len(alive) * len(renewed))), 1)
        past = np.repeat(u[alive][None], block, axis=0)
        past[..., renewed] = random.standard_normal((block, len(alive), int(renewed.sum())))
        alive = alive[~fails(lives(past, np.arange(last, last - block, -1.0)[:, None])).any(axis=0)]
        last, block = last - block, 3 * block
    survived = np.zeros(len(u), dtype=bool)
    survived[alive] = True
    return survived


def _count_lives(lives: Lives, years: int, renewed: Mask, seed: int) -> list[tuple[Estimate, float, float]]:
    """By following plain lives: each year's estimate, and the probability of living to see it, with its cov."""
    random = generator(seed, 8)
    count = min(_PLAIN_LIVES, 5 * _VALUES_AT_ONCE // len(renewed))
    origin = random.standard_normal((count, len(renewed)))
    living, alive, variance = np.arange(count), 1.0, 0.0
    found = []
    for year in range(1, years + 1):
        distinct = np.count_nonzero(np.bincount(living))
        if distinct < 50:
            found.append((Estimate(METHOD, notes=("Too few structures survive this long to sample them.",)), 0.0, 0.0))
            continue
        u = origin[living]
        u[:, renewed] = random.standard_normal((len(u), int(renewed.sum())))
        failed = fails(lives(u, np.full(1, float(year))))
        share = float(failed.mean())
        if 0 < share < 1:
            estimate = Estimate.sampled(METHOD, share, math.sqrt((1 - share) / (share * distinct)))
        else:
            estimate = Estimate.none_found(METHOD, 3.7 / distinct)
        found.append((estimate.complement() if share == 1 else estimate, alive, math.sqrt(variance)))
        living, alive = living[~failed], alive * (1 - share)
        variance += share / max(len(living), 1)
        # The survivors are copied to keep up the numbers; a copy meets loads of its own.
        living = np.tile(living, max(count // 2 // max(len(living), 1), 1))
    return found
