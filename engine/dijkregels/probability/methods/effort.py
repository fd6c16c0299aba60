"""What a method is asked to do, and how many evaluations it may spend on that."""

from __future__ import annotations

import math
from dataclasses import dataclass

from dijkregels.probability.normal import index_of, log_density
from dijkregels.probability.problem import Problem


@dataclass(frozen=True)
class Effort:
    """The numbers of points that the methods use unless told otherwise."""

    cov: float
    monte_carlo: int
    importance: int
    hardest: int
    """In place of `importance`, once a first sample has not sufficed."""
    pilot: int
    level: int
    """Of subset simulation as a method of its own, and as the last resort of `auto`."""
    exploring_level: int
    floor: float
    """The probability at which subset simulation gives up looking for failures."""
    closer: float
    """How many times narrower a second look makes the interval."""
    survey: int
    """The points in the first round of the survey."""
    strays: int
    """The failures that the first round follows; a round that finds a new region doubles it."""
    surveying: int
    """The evaluations after which no further round starts."""
    lines: int
    """The fewest lines of line sampling."""
    combinations: int
    """Of the values of discrete inputs: the most that are tried."""
    searched_combinations: int
    """The most kinds of them whose design points are searched at a time."""


CHEAP = Effort(
    cov=0.02,
    monte_carlo=10_000_000,
    importance=400_000,
    hardest=400_000,
    pilot=2000,
    level=50_000,
    exploring_level=2000,
    floor=1e-22,
    closer=5,
    survey=3000,
    strays=8,
    surveying=400_000,
    lines=1200,
    combinations=60_000,
    searched_combinations=200,
)
COSTLY = Effort(
    cov=0.05,
    monte_carlo=20_000,
    importance=3000,
    hardest=8000,
    pilot=400,
    level=2000,
    exploring_level=600,
    floor=1e-12,
    closer=2.5,
    survey=600,
    strays=4,
    surveying=7000,
    lines=120,
    combinations=2000,
    searched_combinations=15,
)


def effort_for(problem: Problem) -> Effort:
    return COSTLY if problem.costly else CHEAP


@dataclass(frozen=True)
class Budget:
    """Sample until the estimate has this coefficient of variation, but no more than `samples` points."""

    samples: int
    cov: float

    def shortfall(self, pf: float, cov: float) -> float:
        """How many times the points so far are needed. Near even odds a small cov is still a large error in beta."""
        if not (0 < pf < 1 and self.cov > 0):
            return math.inf
        return float(max(cov, 2 * beta_error(pf, cov)) / self.cov) ** 2


def beta_error(pf: float, cov: float) -> float:
    """The standard error of beta."""
    return cov * math.exp(math.log(pf) - float(log_density(index_of(pf))))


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
