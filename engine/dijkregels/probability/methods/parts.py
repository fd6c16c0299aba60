"""The parts of a system: each as a problem of its own, on a common scale, and its share in the failures."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dijkregels.arrays import Array, Index, Mask
from dijkregels.probability.problem import Problem, length

_SCALE_STEP = 0.3
_FLAT_DISTANCE = 8.0


def separate(problem: Problem, cases: Index, parts: Index) -> Problem:
    """The problem whose rows are these parts of these cases. It counts its evaluations by itself."""
    system, joint = problem.system, problem.joint.take(cases)
    assert system
    numbers = problem.cases[cases]

    def function(rows: Index, inputs: Sequence[Array], years: Array) -> Array:
        values = np.array(np.broadcast_arrays(*system.function(numbers[rows], inputs, years), rows))
        return np.asarray(values[parts[rows], np.arange(values.shape[1])])

    reads = system.reads[parts]
    if joint.factor is not None:
        reads = (reads[:, :, None] & (joint.factor != 0)).any(axis=1)
    joint = replace(joint, random=joint.random & reads)
    return Problem.of(joint, function, costly=problem.costly).in_year(problem.year)


def add_up_around(problem: Problem, betas: Array) -> Mask:
    """For each case, whether the parts give the whole along every axis too, just beyond their nearest design point.

    They do not where a factor has changed its sign. A model is spared this.
    """
    assert problem.system
    agree = np.ones(len(problem), dtype=bool)
    reach = np.fmin(betas + 0.5, _FLAT_DISTANCE)[:, None]
    for axis in () if problem.costly else np.eye(problem.dimension):
        agree &= problem.system.adds_up(problem.part_values(np.array([reach * axis, -reach * axis]))).all(axis=0)
    return agree


def balanced(problem: Problem, around: Array, tolerated: float = 0.0) -> Problem:
    """One case with the same failures, whose value near this point is a distance, whatever the units of its parts.

    Parts whose scales differ by less than the `tolerated` factor are left as they are.
    """
    system = problem.system
    if not system:
        return problem
    scales = _scales(problem, around)[:, None]
    if scales.max() < tolerated * scales.min():
        return problem

    def function(cases: Index, inputs: Sequence[Array], years: Array) -> Array:
        values = np.array(np.broadcast_arrays(*system.function(cases, inputs, years)))
        distance, whole = system.gate.combined(values[:-1] / scales), values[-1]
        return np.asarray(np.where((distance < 0) == (whole < 0), distance + 0 * whole, whole))

    return replace(problem, function=function, gradient=None)


def shares(problem: Problem, failures: Array, around: Array) -> Array | None:
    """The share of a sample of failures that each part decides; None if the parts do not tell the failures apart.

    In series that is the part that has failed by the most standard deviations, and in parallel by the fewest.
    """
    assert problem.system
    values = problem.part_values(failures)
    if problem.system.adds_up(values).mean() < 0.99 or (values == values[0]).all():
        return None
    distances = values[:-1] / _scales(problem, around)[:, None]
    decides = np.isclose(distances, problem.system.gate.combined(distances), rtol=1e-9, atol=0)
    # A part without a value is what makes such a point count as a failure.
    decides |= np.isnan(distances)
    return np.asarray((decides / decides.sum(axis=0)).mean(axis=1))


def _scales(problem: Problem, around: Array) -> Array:
    """Each part's change per standard deviation. One that is flat here is put at a fixed distance."""
    values = problem.part_values(around + _SCALE_STEP * np.eye(problem.dimension + 1, problem.dimension, k=-1))[:-1]
    slopes = length(np.nan_to_num(values[:, 1:] - values[:, :1])) / _SCALE_STEP
    scales = np.where(slopes > 0, slopes, np.abs(values[:, 0]) / _FLAT_DISTANCE)
    return np.where((scales > 0) & np.isfinite(scales), scales, 1.0)
