"""The search for the nearest point of the limit state, from many starts at once.

Each step is that of Hasofer, Lind, Rackwitz and Fiessler. Its part along the surface is scaled by the curvature met in
the step before (Barzilai-Borwein), and it is shortened until it improves a merit function.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from dijkregels.arrays import Array, Mask
from dijkregels.probability.problem import Problem, dot, length

HORIZON = 37.5
"""The distance beyond which a probability is zero in floating point."""
_LONGEST_STEP = 4.0


@dataclass(frozen=True)
class Tuning:
    """Distances are in standard deviations. The error in beta is of the second order in the tolerances."""

    iterations: int
    step: float
    off_surface: float
    off_axis: float
    stalled_off_axis: float
    """What is accepted when no step helps any more, as happens when a gradient is not exact."""
    steady: float = 0.0
    """A change of beta between two steps that counts as such a stall: a search zigzags along a kink."""
    central: bool = False


EXACT = Tuning(iterations=60, step=1e-6, off_surface=1e-4, off_axis=5e-4, stalled_off_axis=0.01)
NOISY = Tuning(iterations=20, step=0.01, off_surface=2e-3, off_axis=0.02, stalled_off_axis=0.25, steady=1e-3)
COARSE = Tuning(iterations=12, step=0.2, off_surface=5e-3, off_axis=0.1, stalled_off_axis=0.4, central=True)
"""Wide central differences, which see past kinks and small steps."""


@dataclass(frozen=True)
class Search:
    """Where each start led."""

    point: Array
    beta: Array
    """NaN without convergence, and infinite when the search crossed the horizon."""
    alpha: Array
    turned: Mask
    """Whether an input gained an influence that it lacked at the start, as when a search slides off a saddle."""
    undefined: Array
    """A point met on the way where the limit state has no value; NaN if there was none."""


def search(problem: Problem, start: Array, tuning: Tuning) -> Search:
    """Search from each row of `start`, for the case of that row or for the problem's only case."""
    count = len(start)
    found = Search(
        start.copy(), np.full(count, np.nan), np.full(start.shape, np.nan), np.zeros(count, bool), start * np.nan
    )
    rows, u, values = np.arange(count), start, problem.values(start)
    first_normal = last_u = last_across = start
    last_beta = np.full(count, np.nan)
    with np.errstate(all="ignore"):
        for iteration in range(tuning.iterations):
            gradient = problem.slopes(u, values, tuning.step, central=tuning.central)
            size = length(gradient)
            normal, distance = gradient / size[:, None], values / size
            along = dot(normal, u)
            across = u - along[:, None] * normal
            off_axis, radius = length(across), length(u)
            if iteration == 0:
                first_normal, damping = normal, np.ones(count)
            else:
                damping = _damping(u - last_u, across - last_across, normal)

            beta = distance - along
            allowed = np.where(np.abs(beta - last_beta) < tuning.steady, tuning.stalled_off_axis, tuning.off_axis)
            arrived = (np.abs(distance) < tuning.off_surface) & (off_axis < allowed)
            beyond = (radius > HORIZON) & (distance * along < 0)
            moving = ~arrived & (radius <= HORIZON) & np.isfinite(distance) & (size > 0) & np.isfinite(size)
            step = -distance[:, None] * normal - damping[:, None] * across
            next_u, next_values, undefined = _line_search(problem, u, values, gradient, step, moving)
            met = ~np.isnan(undefined[:, 0])
            found.undefined[rows[met]] = undefined[met]

            going = ~np.isnan(next_values) & (iteration + 1 < tuning.iterations)
            arrived |= ~going & (np.abs(distance) < 5 * tuning.off_surface) & (off_axis < tuning.stalled_off_axis)
            last_u, last_across, last_beta, u, values = u, across, beta, next_u, next_values
            if going.all():
                continue
            ended = rows[~going]
            found.point[ended], found.alpha[ended] = last_u[~going], normal[~going]
            found.beta[ended] = np.where(arrived, beta, np.where(beyond, distance * np.inf, np.nan))[~going]
            found.turned[ended] = ((np.abs(normal) > 0.2) & (first_normal / normal < 0.2))[~going].any(axis=1)
            if not going.any():
                break
            kept = np.flatnonzero(going)
            problem, rows, u, values = problem.rows(kept), rows[kept], u[kept], values[kept]
            first_normal, last_u, last_across = first_normal[kept], last_u[kept], last_across[kept]
            last_beta = last_beta[kept]
    return found


def _damping(moved: Array, change: Array, normal: Array) -> Array:
    """The share of the step along the surface that would have been right for the last one."""
    moved = moved - dot(moved, normal)[:, None] * normal
    ratio = dot(moved, change) / dot(change, change)
    return np.where(ratio > 0, np.clip(ratio, 0.01, 4.0), 1.0)


def _line_search(
    problem: Problem, u: Array, values: Array, gradient: Array, step: Array, moving: Mask
) -> tuple[Array, Array, Array]:
    """The next points, their values (NaN where no step helps), and any point met that has no value."""
    size, radius, reach = length(gradient), length(u), length(step)
    step = step * np.minimum(1, np.maximum(_LONGEST_STEP, radius / 2) / reach)[:, None]
    penalty = (1.5 * np.maximum(radius, length(u + step)) + 0.1) / size
    merit = radius**2 / 2 + penalty * np.abs(values)
    next_u, next_values, undefined = u.copy(), np.full(len(u), np.nan), np.full(u.shape, np.nan)

    rows = np.flatnonzero(moving)
    trial = u[rows] + step[rows]
    for attempt in range(16):
        if not len(rows):
            break
        tried = (problem if len(rows) == len(u) else problem.rows(rows)).values(trial)
        better = dot(trial, trial) / 2 + penalty[rows] * np.abs(tried) < merit[rows]
        next_u[rows[better]], next_values[rows[better]] = trial[better], tried[better]
        undefined[rows[np.isnan(tried)]] = trial[np.isnan(tried)]
        rows, trial, tried = rows[~better], trial[~better], tried[~better]
        if attempt % 2:
            step[rows] *= 0.4
            trial = u[rows] + step[rows]
        else:
            # A good step along a curved surface leaves it, so it gets a second chance after a step back.
            surprise = (tried - values[rows] - dot(gradient[rows], step[rows])) / size[rows]
            limit = length(step[rows]) / 2
            back = np.clip(np.nan_to_num(surprise), -limit, limit)
            trial = trial - (back / size[rows])[:, None] * gradient[rows]
    return next_u, next_values, undefined
