"""The methods by name, for one case, and the one that chooses among them and checks one against another."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from dijkregels.arrays import Array, Mask
from dijkregels.probability.methods.form import DesignPoints, form, further_points
from dijkregels.probability.methods.rare_values import conditioned, is_correlated, rare_values
from dijkregels.probability.methods.sampling import Budget, adapt, beta_error, importance_sampling, monte_carlo
from dijkregels.probability.methods.subset import Population, first_level, subset_simulation
from dijkregels.probability.methods.undefined import contract
from dijkregels.probability.mixtures import Mixture
from dijkregels.probability.problem import Estimate, Problem, fails, generator, length
from dijkregels.probability.ties import least, ranked

METHODS = ("auto", "form", "monte-carlo", "importance-sampling", "subset")
STEPPED = "FORM cannot follow a discrete input, which has no gradient. Use the method auto."


@dataclass(frozen=True)
class Effort:
    """The numbers of points that the methods use unless told otherwise."""

    cov: float
    monte_carlo: int
    importance: int
    pilot: int
    level: int
    """Of subset simulation as a method of its own, and as the last resort of `auto`."""
    exploring_level: int
    floor: float
    """The probability at which subset simulation gives up looking for failures."""
    closer: float
    """How many times narrower a second look makes the interval."""


CHEAP = Effort(0.02, 10_000_000, 400_000, pilot=2000, level=50_000, exploring_level=2000, floor=1e-22, closer=5)
COSTLY = Effort(0.05, 20_000, 3000, pilot=400, level=2000, exploring_level=600, floor=1e-12, closer=2.5)


@dataclass(frozen=True)
class Settings:
    method: str = "auto"
    seed: int = 0
    samples: int | None = None
    """The number of points; of each level, in subset simulation. With `cov` it is the most that is drawn."""
    cov: float | None = None
    closer: bool = False
    """Whether to spend more for a narrower interval."""

    @property
    def needs_form(self) -> bool:
        return self.method in ("auto", "form", "importance-sampling")

    def budget(self, effort: Effort, samples: int) -> Budget:
        if self.closer:
            return Budget(round(samples * effort.closer**2), effort.cov / effort.closer)
        if self.cov and not self.samples:
            return Budget(round(samples * max(effort.cov / self.cov, 1) ** 2), self.cov)
        return Budget(self.samples or samples, self.cov or (0.0 if self.samples else effort.cov))


def solve(
    problem: Problem, settings: Settings, points: DesignPoints | None = None, hint: Mixture | None = None
) -> Estimate:
    """The estimate for a problem of one case. `points` is its FORM result.

    `hint` is where the failures of a similar problem were found, which lessens the need to explore a costly one.
    """
    effort = COSTLY if problem.costly else CHEAP
    median = np.zeros((1, problem.dimension))
    at_median = float((points.at_median if points else problem.values(median))[0])
    if math.isnan(at_median):
        return Estimate(settings.method, undefined=median[0])
    if not problem.joint.random.any():
        pf = float(at_median < 0)
        certain = Estimate("exact", pf, math.copysign(math.inf, 0.5 - pf), pf, pf, converged=True)
        return certain.noting("Nothing that the limit state reads is uncertain in this case, so pf is 0 or 1.")
    rare = rare_values(problem) if settings.method == "auto" else None
    if rare and not is_correlated(problem, rare[0]):
        return conditioned(problem, *rare, lambda part: solve(part, settings))
    if settings.method == "monte-carlo" or rare:
        return monte_carlo(problem, settings.budget(effort, effort.monte_carlo), settings.seed)
    if settings.method == "subset":
        start = first_level(problem, settings.samples or effort.level, settings.seed)
        return subset_simulation(problem, start, settings.seed, effort.floor)[0]
    points = points or form(problem)
    if settings.method == "form":
        return Estimate("form", notes=(STEPPED,)) if problem.joint.stepped[0] else points.estimate(0)
    if problem.costly and 1 < points.beta[0] < math.inf:
        points = further_points(
            problem, points, _strays(problem, points.points(0), _wide(problem, points, settings.seed))
        )
    if settings.method == "importance-sampling" or problem.costly:
        near = _near_design_points(problem, settings, effort, points, hint)
        if near and (settings.method != "auto" or _confirms(near, points, (6 if hint else 3) * effort.cov)):
            return _with_design_points(near, problem, points)
    return _explored(problem, settings, effort, points)


def _near_design_points(
    problem: Problem, settings: Settings, effort: Effort, points: DesignPoints, hint: Mixture | None
) -> Estimate | None:
    """Importance sampling alone, when it is known where to sample."""
    centres = points.points(0)
    if not len(centres):
        return _weighed(problem, settings, effort, points, hint, rounds=1) if hint else None
    if points.beta[0] < 0:
        return _weighed(problem.negated(), settings, effort, _negated(points), Mixture.around(centres)).complement()
    return _weighed(problem, settings, effort, points, Mixture.around(centres), rounds=int(len(centres) > 1))


def _confirms(sampled: Estimate, points: DesignPoints, cov: float) -> bool:
    """Whether a sample is precise, and close enough to FORM for the design point to be the place to sample."""
    return sampled.cov <= cov and not abs(sampled.beta - points.beta[0]) > 0.5


def _negated(points: DesignPoints) -> DesignPoints:
    return replace(points, beta=-points.beta, alpha=-points.alpha, at_median=-points.at_median)


def _weighed(
    problem: Problem, settings: Settings, effort: Effort, points: DesignPoints, mixture: Mixture, rounds: int = 0
) -> Estimate:
    mixture = adapt(problem, mixture, effort.pilot, settings.seed, rounds)
    # Some plain Monte Carlo points bound the weights; that matters most when failure is common.
    plain = Mixture(np.zeros((1, problem.dimension)), np.ones(1))
    mixture = mixture.joined(plain, max(0.03, 0.7 * math.exp(-(float(length(mixture.main)) ** 2) / 2)))
    plane = (float(points.beta[0]), points.alpha[0]) if 0 <= points.beta[0] < math.inf else None
    budget = settings.budget(effort, effort.importance)
    may_give_up = settings.method == "auto" and not (settings.closer or settings.cov or settings.samples)
    return importance_sampling(problem, mixture, budget, settings.seed, plane, may_give_up=may_give_up)


def _explored(problem: Problem, settings: Settings, effort: Effort, points: DesignPoints) -> Estimate:
    """Look for failure regions without trusting FORM, and estimate the rarer of failure and survival."""
    start = first_level(problem, effort.exploring_level, settings.seed)
    if (start.values < 0).mean() <= 0.5 or np.isneginf(start.values).any():
        estimate, points = _cross_checked(problem, settings, effort, points, start)
        return _with_design_points(estimate, problem, points)
    start = replace(start, values=-start.values - 5e-324)
    estimate, points = _cross_checked(problem.negated(), settings, effort, _negated(points), start)
    return _with_design_points(estimate.complement(), problem, _negated(points))


def _cross_checked(
    problem: Problem, settings: Settings, effort: Effort, points: DesignPoints, start: Population
) -> tuple[Estimate, DesignPoints]:
    """Importance sampling around all that FORM, subset simulation and a wide sample find, checked by the second."""
    floor = 1e-10 if points.beta[0] > 0 else effort.floor
    explored, failures = subset_simulation(problem, start, settings.seed, floor)
    if not problem.costly:
        failures = np.vstack([failures, _wide(problem, points, settings.seed)])
    strays = _strays(problem, points.points(0), failures)
    if len(strays) and not problem.costly and points.at_median[0] >= 0:
        points = further_points(problem, points, strays)
    centres = points.points(0) if points.beta[0] >= 0 else strays[:0]
    if explored.regions:
        centres = np.vstack([centres, explored.regions.centres])
    centres = np.vstack([centres, strays[~_covered(strays, centres)]])
    if not len(centres):
        return (points.estimate(0) if points.beta[0] == math.inf else _tightened(problem, settings, explored)), points

    weighed = _weighed(problem, settings, effort, points, Mixture.around(centres), rounds=3 if problem.costly else 1)
    if weighed.cov <= 2.5 * effort.cov and not _clearly_above(explored, weighed):
        return weighed, points
    if not problem.costly:
        start = first_level(problem, effort.level, settings.seed + 1)
        explored = subset_simulation(problem, start, settings.seed + 1, effort.floor)[0]
    return _better(weighed, explored), points


def _wide(problem: Problem, points: DesignPoints, seed: int) -> Array:
    """The failures in a sample with a large spread, which finds regions that no slope leads to."""
    spread = np.full(200, np.clip(points.beta[0] / 1.5, 1, 3)) if problem.costly else np.linspace(1.5, 4.5, 3000)
    u = generator(seed, 6).standard_normal((len(spread), problem.dimension)) * spread[:, None]
    values = problem.values(u)
    return u[values < 0 if problem.costly else fails(values)]


def _strays(problem: Problem, known: Array, failures: Array) -> Array:
    """A few failures that lie apart from the design points and from each other, moved towards the median."""
    failures = failures[~_covered(failures, known)] * problem.joint.random[0]
    failures = failures[ranked(length(failures))[: 10 if problem.costly else 300]]
    failures = contract(failures, lambda u: fails(problem.values(u)), 6)
    chosen = failures[:0]
    while len(failures) and len(chosen) < (2 if problem.costly else 8):
        chosen = np.vstack([chosen, failures[least(length(failures))]])
        failures = failures[~_covered(failures, chosen[-1:])]
    return chosen


def _covered(u: Array, centres: Array) -> Mask:
    """Whether each point lies beyond the plane through one of the centres, or nearly."""
    radii = length(centres)
    return np.asarray((np.einsum("nd,kd->nk", u, centres) >= radii * (radii - 0.6)).any(axis=1))


def _tightened(problem: Problem, settings: Settings, bound: Estimate) -> Estimate:
    """On a plateau subset simulation has no slope to follow, and plain sampling gives the sharper bound."""
    if problem.costly or not bound.high > 1e-6:
        return bound
    counted = monte_carlo(problem, settings.budget(CHEAP, 4_000_000), settings.seed)
    return counted if counted.pf != 0 or counted.high < bound.high else bound


def _clearly_above(first: Estimate, second: Estimate) -> bool:
    if not (first.converged and second.converged):
        return first.low > second.high
    return math.log(first.pf / second.pf) > 3 * math.hypot(first.cov, second.cov)


def _better(weighed: Estimate, explored: Estimate) -> Estimate:
    """Either method errs on the low side when it misses a region, so of two that disagree the higher is believed."""
    if _clearly_above(explored, weighed) or math.isnan(weighed.high):
        chosen = explored
    elif _clearly_above(weighed, explored) or not explored.converged:
        chosen = weighed
    else:
        # A poor importance sample understates its own error.
        chosen = weighed if 2 * weighed.cov < explored.cov or weighed.cov < min(0.15, explored.cov) else explored
    if chosen.converged and chosen.pf < 1 and beta_error(chosen.pf, chosen.cov) > 0.25:
        return Estimate(chosen.method, notes=("Sampling did not converge. Allow more samples.",))
    return chosen


def _with_design_points(sampled: Estimate, problem: Problem, points: DesignPoints) -> Estimate:
    """FORM's influence coefficients have no sampling noise, so they are given wherever FORM is about right."""
    beta = float(points.beta[0])
    if sampled.undefined is None and not np.isnan(points.undefined[0, 0]):
        sampled = replace(sampled, undefined=points.undefined[0])
    if not (sampled.converged and math.isfinite(beta)) or problem.joint.stepped[0]:
        return sampled
    if abs(sampled.beta - beta) > 0.1:
        sampled = sampled.noting(f"FORM alone would give a beta of {beta:.2f}.")
    if abs(sampled.beta - beta) > 0.75:
        return sampled
    return replace(sampled, alpha=points.alpha[0], design_points=points.points(0))
