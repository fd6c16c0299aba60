"""The first-order reliability method for all cases at once, with checks on each design point and restarts."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from dijkregels.arrays import Array, Index, Mask
from dijkregels.probability.methods.search import COARSE, EXACT, HORIZON, NOISY, Search, Tuning, search
from dijkregels.probability.normal import probability_of
from dijkregels.probability.problem import Estimate, Problem, generator, length
from dijkregels.probability.ties import least, ranked

_RESTARTS = 8
_SAME_POINT = 0.5
_RELEVANT = 14.0
"""A design point whose beta squared is this much larger has a thousandth of the probability."""


@dataclass(frozen=True)
class DesignPoints:
    """The nearest design point of each case, at -alpha * beta."""

    beta: Array
    """NaN without convergence; infinite when the limit state keeps its sign as far as probabilities reach."""
    alpha: Array
    at_median: Array
    """The limit state with every input at its median."""
    undefined: Array
    """A point where the limit state has no value; NaN if none was met."""
    others: dict[int, Array]
    """The further design points of the cases that have them."""

    def points(self, case: int) -> Array:
        """One case's design points, the nearest first."""
        if not np.isfinite(self.beta[case]):
            return self.alpha[:0]
        return np.vstack([-self.beta[case] * self.alpha[case], *self.others.get(case, ())])

    def of(self, case: int) -> DesignPoints:
        """Those of one case, to go with the problem of that case alone."""
        one, others = slice(case, case + 1), {0: self.others[case]} if case in self.others else {}
        return DesignPoints(self.beta[one], self.alpha[one], self.at_median[one], self.undefined[one], others)

    def estimate(self, case: int) -> Estimate:
        beta, points = float(self.beta[case]), self.points(case)
        undefined = None if np.isnan(self.undefined[case, 0]) else self.undefined[case]
        if np.isnan(beta):
            found = "no failure found" if self.at_median[case] >= 0 else "no survival found"
            return Estimate("form", undefined=undefined, notes=(f"FORM did not converge: {found} at a design point.",))
        pf, further = float(probability_of(beta)), float(probability_of(length(points[1:])).sum())
        low, high = (pf, min(pf + further, 1.0)) if beta >= 0 else (max(pf - further, 0.0), pf)
        alpha = self.alpha[case] if len(points) else None
        found_here = Estimate("form", pf, beta, low, high, converged=True, alpha=alpha, design_points=points)
        if len(points) > 1:
            indices = ", ".join(f"{distance:.6g}" for distance in length(points))
            found_here = found_here.noting(f"There are {len(points)} design points, at {indices}; FORM counts one.")
        return replace(found_here, undefined=undefined)


def form(problem: Problem, start: Array | None = None, *, persist: bool = True, probe: bool = True) -> DesignPoints:
    """The design points of all cases. A row of `start` that is not NaN is a warm start.

    A case is searched again from other starts when it does not converge (unless `persist` is off), or when probes
    show that another design point may exist.
    """
    count, dimension = len(problem), problem.dimension
    at_median = problem.values(np.zeros((count, dimension)))
    # The median itself is a bad start: symmetry keeps a search from there on a saddle, or gives it no gradient.
    cold = 0.1 * _directions(dimension)[0] * problem.joint.random
    found = _checked_search(problem, cold if start is None else np.where(np.isnan(start), cold, start), at_median)
    result = DesignPoints(found.beta, found.alpha, at_median, found.undefined, {})

    cases, starts = _probe(problem, result) if probe else (np.arange(0), cold[:0])
    unsettled = ~np.isfinite(found.beta) & ~np.isnan(at_median) & persist
    again = np.flatnonzero(unsettled | (found.turned & (not problem.costly)))
    spread = _directions(dimension)[: 1 if problem.costly else _RESTARTS] * 3.0
    cases = np.concatenate([cases, np.repeat(again, len(spread))])
    starts = np.vstack([starts, np.tile(spread, (len(again), 1))]) * problem.joint.random[cases]
    _restart(problem, result, cases, starts, None)

    stuck = np.flatnonzero(np.isnan(result.beta) & unsettled & (problem.gradient is None))
    _restart(problem, result, stuck, found.point[stuck], COARSE)
    return result


def further_points(problem: Problem, known: DesignPoints, starts: Array) -> DesignPoints:
    """The design points of a single case, with those that these starts lead to."""
    result = DesignPoints(
        known.beta.copy(), known.alpha.copy(), known.at_median, known.undefined.copy(), {**known.others}
    )
    _restart(problem, result, np.zeros(len(starts), dtype=np.intp), starts, None)
    return result


def _directions(dimension: int) -> Array:
    """Fixed unit vectors without any symmetry, each followed by its opposite."""
    half = generator(0, 0).standard_normal((_RESTARTS // 2, dimension))
    half += 0.3 * np.sign(half)
    half /= length(half)[:, None]
    return np.stack([half, -half], axis=1).reshape(_RESTARTS, dimension)


def _checked_search(problem: Problem, start: Array, at_median: Array, tuning: Tuning | None = None) -> Search:
    """A search that counts only where the limit state changes sign, from the median's to the other."""
    tuning = tuning or (NOISY if problem.costly else EXACT)
    found = search(problem, start, tuning)
    found.beta[(found.beta * np.sign(at_median) < -5 * tuning.off_surface) | np.isnan(at_median)] = np.nan
    rows = np.flatnonzero(np.isfinite(found.beta))
    offsets = np.array([1.0, -1.0])[:, None, None] * 20 * tuning.off_surface * found.alpha[rows]
    safe, failing = (problem if len(rows) == len(start) else problem.rows(rows)).values(found.point[rows] + offsets)
    found.beta[rows[(safe < 0) | (failing >= 0)]] = np.nan
    far = np.abs(found.beta) > HORIZON
    found.beta[far] *= np.inf
    return found


def _probe(problem: Problem, result: DesignPoints) -> tuple[Index, Array]:
    """Try each axis and the far side at about the design point's distance, for points that its plane gets wrong."""
    rows = np.flatnonzero(~np.isnan(result.beta))
    beta, alpha = np.clip(result.beta[rows], -HORIZON, HORIZON), result.alpha[rows]
    side = np.where(beta < 0, -1.0, 1.0)
    # No round distance: rounding would decide on which side of a second plane with a round beta the probe falls.
    radius = np.minimum(np.abs(beta), 9) + (0.0513 if problem.costly else 1.0013)
    axes = np.vstack([np.eye(problem.dimension), -np.eye(problem.dimension)])
    directions = np.concatenate([np.broadcast_to(axes[:, None], (len(axes), *alpha.shape)), [alpha, -alpha]])
    probes = radius[:, None] * directions
    values = (problem if len(rows) == len(problem) else problem.take(rows)).values(probes)

    which, where = np.nonzero(np.isnan(values))
    result.undefined[rows[where]] = probes[which, where]
    by_plane = beta + radius * np.concatenate([alpha.T, -alpha.T, np.ones((1, len(rows))), -np.ones((1, len(rows)))])
    surprising: Mask = (side * values < 0) & (side * by_plane > 0.5)
    which, where = np.nonzero(surprising & (np.cumsum(surprising, axis=0) <= (2 if problem.costly else _RESTARTS)))
    return rows[where], probes[which, where]


def _restart(problem: Problem, result: DesignPoints, cases: Index, starts: Array, tuning: Tuning | None) -> None:
    """Search from more starts, and keep each case's distinct design points in `result`."""
    if not len(cases):
        return
    found = _checked_search(problem.rows(cases), starts, result.at_median[cases], tuning)
    met = ~np.isnan(found.undefined[:, 0]) & np.isnan(result.undefined[cases, 0])
    result.undefined[cases[met]] = found.undefined[met]
    for case in np.unique(cases).tolist():
        own = np.flatnonzero((cases == case) & ~np.isnan(found.beta))
        betas = np.concatenate([result.beta[[case]], found.beta[own]])
        alphas = np.vstack([result.alpha[case], found.alpha[own]])
        finite = np.flatnonzero(np.isfinite(betas))
        if not len(finite):
            result.beta[case] = betas[-1]
            continue
        nearest = finite[least(np.abs(betas[finite]))]
        candidates = np.vstack([-betas[finite, None] * alphas[finite], *result.others.pop(case, ())])
        result.beta[case], result.alpha[case] = betas[nearest], alphas[nearest]
        distinct = _distinct(candidates)
        if len(distinct) > 1:
            result.others[case] = distinct[1:]


def _distinct(points: Array) -> Array:
    """The points that matter, each once, the nearest first."""
    squares = (points * points).sum(axis=1)
    kept: list[Array] = []
    for index in ranked(squares):
        if squares[index] < squares.min() + _RELEVANT and all(
            length(points[index] - other) > _SAME_POINT for other in kept
        ):
            kept.append(points[index])
    return np.array(kept)
