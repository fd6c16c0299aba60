"""From any failure to the nearest point of its region, without ever leaving the failures.

A search for a design point may wander off to another region, and stops at a jump or a corner. Here every step ends on
a failure that is nearer than the last, so that what is found is sure to exist.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from dijkregels.arrays import Array, Index, Mask
from dijkregels.probability.methods.search import tuning_for
from dijkregels.probability.methods.undefined import contract
from dijkregels.probability.problem import Problem, dot, fails, length, shared_normals

_ALIGNED = 0.99
"""The cosine between a point and the surface's normal at which it is the nearest point."""
_OVERSHOOT = 1.12
_LEAST_GAIN = 0.985
_MEMORY = 0.7


def descend(problem: Problem, failures: Array, seed: int, is_known: Callable[[Index, Array], Mask]) -> Array:
    """Where each failure leads, for the case of its row. A descent ends early where `is_known(rows, points)`."""
    points, rows = _contracted(problem, failures), np.arange(len(failures))
    sensed = np.zeros(failures.shape)
    for turn in range(4 if problem.costly else 10):
        rows = rows[~is_known(rows, points[rows])]
        if not len(rows):
            break
        own, here = problem.rows(rows), points[rows]
        with np.errstate(all="ignore"):
            normals = -np.ascontiguousarray(own.slopes(here, own.values(here), tuning_for(problem).step))
            normals /= length(normals)[:, None]
        nearer = _nearer(own, here, normals)
        # Beside a jump or in a corner the gradient says little about the edge of the region.
        stuck = np.flatnonzero(np.isnan(nearer[:, 0]) & ~(dot(normals, here) > _ALIGNED * length(here)))
        if len(stuck):
            # What is sensed is noisy, so the earlier turns count too.
            fresh = _sensed_directions(own.rows(stuck), here[stuck], seed, turn)
            sensed[rows[stuck]] = total = _MEMORY * sensed[rows[stuck]] + fresh
            with np.errstate(invalid="ignore"):
                nearer[stuck] = _nearer(own.rows(stuck), here[stuck], total / length(total)[:, None])
        moved = ~np.isnan(nearer[:, 0])
        rows = rows[moved]
        if len(rows):
            points[rows] = _contracted(problem.rows(rows), nearer[moved])
    return points


def _contracted(problem: Problem, failures: Array) -> Array:
    return contract(failures, lambda u: fails(problem.values(u)), 6 if problem.costly else 8)


def _nearer(problem: Problem, points: Array, normals: Array) -> Array:
    """A failure on the way to the foot of the plane through each point; NaN where there is none."""
    found = np.full(points.shape, np.nan)
    along = dot(points, normals)
    towards = np.maximum(along, 0)[:, None] * normals - points
    rows = np.flatnonzero(along < _ALIGNED * length(points))
    for part in 1.0, 0.5, 0.2:
        if not len(rows):
            break
        trial = points[rows] + part * towards[rows]
        room = _LEAST_GAIN * length(points[rows]) / np.maximum(length(trial), 1e-9)
        trial *= np.minimum(_OVERSHOOT, room)[:, None]
        failed = fails(problem.rows(rows).values(trial))
        found[rows[failed]], rows = trial[failed], rows[~failed]
    return found


def _sensed_directions(problem: Problem, points: Array, seed: int, turn: int) -> Array:
    """For each point the direction in which the failures lie among points around it."""
    pairs = 10 + 2 * problem.dimension if problem.costly else 60 + 8 * problem.dimension
    offsets, found = 0.5 * shared_normals(seed, 20 + turn, pairs, problem.dimension), []
    for rows in np.array_split(np.arange(len(points)), min(1 + len(points) * offsets.size // 100_000, len(points))):
        own = problem.rows(rows)
        ahead, behind = fails(own.values(points[rows] + np.array([offsets, -offsets])[:, :, None] * own.joint.random))
        sides = np.ascontiguousarray((ahead.astype(float) - behind).T)
        found.append(np.array([np.einsum("n,nd->d", side, offsets) for side in sides]) * own.joint.random)
    return np.vstack(found)
