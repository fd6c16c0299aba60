"""Line sampling for one case whose failures lie beyond a single surface.

Each line runs parallel to the direction of the design point, and its probability of failure follows from where it
crosses the surface. For a plane all lines agree, so a surface that is nearly one takes few of them.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from dijkregels.arrays import Array
from dijkregels.probability.methods.effort import Budget, effort_for
from dijkregels.probability.mixtures import Mixture, resampled
from dijkregels.probability.normal import log_below
from dijkregels.probability.problem import Estimate, Problem, fails, shared_normals

METHOD = "line-sampling"
_WIDE_EVERY = 3
"""One line in so many is drawn with a larger spread, to meet what the surface does further out."""
_UNSEEN = 4.0
"""The error allows for a line that was not drawn, with this many times the mean probability."""
_NEGLIGIBLE = 4.0
"""How far beyond the design point a line that is still safe is given up."""
_MOST_AT_ONCE = 400_000


def line_sampling(problem: Problem, beta: float, alpha: Array, budget: Budget, seed: int) -> Estimate | None:
    """None when the lines show that the failures do not lie beyond one surface, or that it is far from a plane."""
    before, beyond = problem.values(np.outer([-beta + 0.05, -beta - 0.05], alpha))
    if not before >= 0 > beyond:
        return None
    fewest, most = effort_for(problem).lines, budget.samples // 4
    size, unit = min(fewest, most), float(log_below(np.array(-beta)))
    weights, ratios, failures = np.empty(0), np.empty(0), None
    for turn in range(1000):
        feet, drawn = _feet(problem, alpha, size, seed, turn)
        crossings = _crossings(problem, feet, alpha, beta, (beyond - before) / 0.1)
        if crossings is None or (beyond_each := _spot_checked(problem, feet, alpha, beta, crossings)) is None:
            return None
        own = np.exp(np.minimum(log_below(-crossings) - unit, 300))
        if failures is None and problem.system:
            failures = resampled(beyond_each, drawn * own, size)
        weights, ratios = np.append(weights, drawn), np.append(ratios, own)
        count, mean = len(weights), float((weights * ratios).sum() / weights.sum())
        if not 0 < (pf := mean * math.exp(unit)) < 1:
            return None
        spread = math.sqrt(float(((weights * (ratios / mean - 1)) ** 2).sum())) / float(weights.sum())
        cov = math.hypot(spread, _UNSEEN / count)
        shortfall = budget.shortfall(pf, cov)
        if shortfall <= 1:
            regions = Mixture.around(-beta * alpha[None])
            return replace(Estimate.sampled(METHOD, pf, cov), alpha=alpha, regions=regions, failures=failures)
        if count >= most or (spread / budget.cov) ** 2 * count > most:
            break
        wanted = min(max(count * (1.1 * shortfall - 1), fewest / 3), 3 * count, _MOST_AT_ONCE / problem.dimension)
        size = math.ceil(wanted)
    return None


def _feet(problem: Problem, alpha: Array, count: int, seed: int, turn: int) -> tuple[Array, Array]:
    """Where the lines cross the plane through the median, as (inputs, lines), and their weights."""
    random = problem.joint.random[0]
    across = max(int(random.sum()) - 1, 0)
    wide = 1 + 1.5 / math.sqrt(across + 1)
    feet = shared_normals(seed, 100 + turn, count, problem.dimension).T * random[:, None]
    feet -= alpha[:, None] * np.einsum("d,dn->n", alpha, feet)
    feet[:, ::_WIDE_EVERY] *= wide
    share = len(range(0, count, _WIDE_EVERY)) / count
    exponent = np.einsum("dn,dn->n", feet, feet) * (1 - wide**-2) / 2 - across * math.log(wide)
    return feet, 1 / (1 - share + share * np.exp(exponent))


def _on_lines(feet: Array, alpha: Array, distances: Array) -> Array:
    return np.asarray((feet - alpha[:, None] * distances).T)


def _tolerance(problem: Problem) -> float:
    return 0.02 if problem.costly else 0.002


def _crossings(problem: Problem, feet: Array, alpha: Array, beta: float, slope: float) -> Array | None:
    """How far along each line failure starts: by secants, and by halving where those leave what is bracketed."""
    count, tolerance = feet.shape[1], _tolerance(problem)
    found, rows, at = np.empty(count), np.arange(count), np.full(count, beta)
    safe, failing = np.full(count, -np.inf), np.full(count, np.inf)
    last, last_values = np.full(count, np.inf), np.zeros(count)
    for turn in range(20):
        values = problem.values(_on_lines(feet, alpha, at))
        if not np.isfinite(values).all():
            return None
        failed = values < 0
        safe, failing = np.where(failed, safe, at), np.where(failed, at, failing)
        with np.errstate(all="ignore"):
            slopes = (values - last_values) / (at - last) if turn else np.full(count, slope)
            longest = 1.5 * 2.0 ** max(turn - 1, 0)
            step = np.where(slopes < 0, np.clip(-values / slopes, -longest, longest), np.where(failed, -1, 1) * longest)
            target, bracket = at + step, failing - safe
            # Secants creep along a kink or a jump.
            halved = np.isfinite(bracket) & ((target < safe) | (target > failing) | (turn > 3 and turn % 2 == 0))
            done = (np.abs(step) < tolerance) & (np.abs(at - last) < 40 * tolerance)
            target = np.where(halved & ~done, (safe + failing) / 2, target)
        done |= (bracket < 2 * tolerance) | (safe > beta + _NEGLIGIBLE) | (failing < -_NEGLIGIBLE)
        found[rows[done]] = target[done]
        if done.all():
            return found
        target = np.where(np.abs(target - at) < tolerance, at + np.where(failed, -tolerance, tolerance), target)
        last, last_values, at = at, values, target
        if done.any():
            on = np.flatnonzero(~done)
            rows, feet, at, safe, failing = rows[on], feet.take(on, axis=1), at[on], safe[on], failing[on]
            last, last_values = last[on], last_values[on]
    return None


def _spot_checked(problem: Problem, feet: Array, alpha: Array, beta: float, crossings: Array) -> Array | None:
    """A typical failure on each line; None if some lines are safe beyond their crossing, or fail before it."""
    number = np.arange(len(crossings))
    depth = -np.log((number * 0.6180339887 + 0.31) % 1)
    beyond = crossings + 2 * _tolerance(problem) + depth / (np.maximum(crossings, 0) + 0.6)
    before = crossings - 2 * _tolerance(problem) - depth * max(beta / 4, 0.5)
    tried = np.flatnonzero((crossings < beta + _NEGLIGIBLE) & (crossings > -_NEGLIGIBLE))[:: 2 if problem.costly else 1]
    should_fail = np.arange(len(tried)) % 2 == 0
    distances = np.where(should_fail, beyond[tried], before[tried])
    failed = fails(problem.values(_on_lines(feet.take(tried, axis=1), alpha, distances)))
    return _on_lines(feet, alpha, beyond) if (failed == should_fail).all() else None
