"""The nearest point at which several parts all fail, for many cases at once.

Each step replaces the parts by their tangent planes, and goes to the nearest point that lies beyond all of those.
"""

from __future__ import annotations

import numpy as np

from dijkregels.arrays import Array, Index
from dijkregels.probability.methods.search import HORIZON, Tuning
from dijkregels.probability.problem import Problem, dot, length

_LONGEST_STEP = 4.0
_SLACK = 1e-7
"""Keeps the equations solvable when planes are parallel, or outnumber the inputs."""


def corner_search(problem: Problem, parts: Index, start: Array, tuning: Tuning) -> Array:
    """Each case's corner; NaN without convergence, and infinite where the parts cannot fail together."""
    found = np.full(start.shape, np.nan)
    rows, u = np.arange(len(start)), start
    damping, last_step = np.ones(len(start)), np.zeros(start.shape)
    for _ in range(tuning.iterations):
        target = nearest_beyond(*_tangent_planes(problem.rows(rows), parts, u, tuning.step))
        step = target - u
        reach = length(step)
        arrived = reach < 4 * tuning.off_axis
        apart = (length(target) > HORIZON) & (length(u) > HORIZON / 2)
        found[rows[arrived]], found[rows[apart]] = target[arrived], np.inf
        # A step that undoes the last one has overshot.
        damping = np.where(dot(step, last_step) < -0.3 * dot(last_step, last_step), damping / 2, damping)
        going = np.isfinite(reach) & ~arrived & ~apart
        if not going.any():
            break
        rows, damping, last_step = rows[going], damping[going], step[going]
        u = u[going] + (damping * np.minimum(1, _LONGEST_STEP / reach[going]))[:, None] * last_step
    return found


def _tangent_planes(problem: Problem, parts: Index, u: Array, step: float) -> tuple[Array, Array]:
    """The betas (cases, parts) and alphas (cases, parts, inputs) of the parts at one point per case."""
    shifts = step * np.eye(problem.dimension + 1, problem.dimension, k=-1)
    values = problem.part_values(u + shifts[:, None])[parts].transpose(2, 0, 1)
    gradients = np.ascontiguousarray(values[..., 1:] - values[..., :1]) / step
    size = length(gradients)
    # A flat part that has failed sets no condition.
    idle = (size == 0) & (values[..., 0] < 0)
    with np.errstate(all="ignore"):
        alphas = np.where(idle[..., None], 0.0, gradients / size[..., None])
        return np.where(idle, -1.0, values[..., 0] / size - dot(alphas, u[:, None])), alphas


def nearest_beyond(betas: Array, alphas: Array) -> Array:
    """For each row the nearest u with beta + alpha . u <= 0 for all its planes; NaN where a plane is.

    The planes that bind are found by pivoting: all wrong ones at once at first, and then, which always ends, only the
    first (Murty).
    """
    known = np.asarray(np.isfinite(betas + length(alphas)).all(axis=1))
    betas, alphas = np.where(known[:, None], betas, -1.0), np.where(known[:, None, None], alphas, 0.0)
    count = betas.shape[1]
    overlap = np.einsum("rid,rjd->rij", alphas, alphas) + _SLACK * np.eye(count)
    binding = betas == betas.max(axis=1, keepdims=True)
    for turn in range(20 + 4 * count):
        matrix = np.where(binding[:, :, None] & binding[:, None, :], overlap, np.eye(count))
        pull = np.linalg.solve(matrix, (betas * binding)[..., None])[..., 0]
        wrong = np.where(binding, pull < -1e-9, betas - dot(overlap, pull[:, None]) > 1e-9)
        if not wrong.any():
            break
        binding = binding ^ (wrong if turn < 12 else wrong & (np.cumsum(wrong, axis=1) == 1))
    nearest = -dot(np.ascontiguousarray(alphas.transpose(0, 2, 1)), pull[:, None])
    return np.where(known[:, None] & ~wrong.any(axis=1, keepdims=True), nearest, np.nan)
