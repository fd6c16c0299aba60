"""Where passing turns into not passing as one value varies, for all cases at once: a scan, then bisection."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from dijkregels.arrays import Array, Index, Mask
from dijkregels.assessment.verdicts import PASS, UNDETERMINED, branch_verdicts
from dijkregels.evaluation.frame import Frame
from dijkregels.evaluation.values import FALSE, TRUE, UNKNOWN, Truth, truth
from dijkregels.rulesets.program import Program
from dijkregels.tables.cases import CaseTable

Passes = Callable[[Index, Array], Truth]
"""For cases, which may repeat, and a value for each: whether it passes there."""

_POINTS_AT_ONCE = 20_000


@dataclass(frozen=True)
class Boundary:
    value: float
    """On the passing side."""
    passes_above: bool


@dataclass(frozen=True)
class Search:
    """What the scan of one case found."""

    boundaries: tuple[Boundary, ...]
    passes_somewhere: bool
    undetermined_at: tuple[float, ...]
    """The values tried that gave no verdict. A boundary may hide there."""


def verdict_passes(program: Program, cases: CaseTable, name: str) -> Passes:
    """Whether the verdict's cases give a pass, whatever the scope, with this name at a value."""

    def passes(rows: Index, values: Array) -> Truth:
        codes = branch_verdicts(Frame(program, cases.take(rows).with_column(name, values)), "verdict")[0].codes
        return truth(codes == PASS, codes == UNDETERMINED)

    return passes


def scan_points(low: float, high: float, count: int) -> Array:
    """Values from low to high: evenly spaced, or by equal factors where the range spans decades."""
    if low > 0 and high > 20 * low:
        return np.geomspace(low, high, count)
    reach = max(abs(low), abs(high))
    if low > 0 or high < 0 or reach <= 100:
        return np.linspace(low, high, count)
    unit = reach * 1e-9
    points = unit * np.sinh(np.linspace(np.arcsinh(low / unit), np.arcsinh(high / unit), count))
    return np.concatenate([[low], points[1:-1], [high]])


def find_boundaries(passes: Passes, size: int, points: Array, tolerance: float) -> list[Search]:
    """Every boundary between neighbouring points, to a relative tolerance. Two between the same points are missed."""
    block = max(1, _POINTS_AT_ONCE // len(points))
    blocks = (np.arange(start, min(start + block, size)) for start in range(0, size, block))
    return [search for rows in blocks for search in _search(passes, rows, points, tolerance)]


def adjust_boundaries(
    passes: Passes, searches: list[Search], span: tuple[float, float], tolerance: float
) -> list[Search]:
    """Move boundaries that a quick test found to where a costly one puts them, in steps that double."""
    found = [(case, boundary) for case, search in enumerate(searches) for boundary in search.boundaries]
    if not found:
        return searches
    rows, near = np.array([case for case, _ in found]), np.array([boundary.value for _, boundary in found])
    start, far = passes(rows, near), near.copy()
    upwards = np.array([boundary.passes_above for _, boundary in found]) != (start == TRUE)
    step = np.where(upwards, 2, -2) * tolerance * np.maximum(np.abs(near), (span[1] - span[0]) * 1e-3)
    state = start.copy()
    while len(open_ := np.flatnonzero((state == start) & (state != UNKNOWN) & (far != np.where(upwards, *span[::-1])))):
        near[open_], far[open_] = far[open_], np.clip(far[open_] + step[open_], *span)
        state[open_], step = passes(rows[open_], far[open_]), 2 * step
    lost = (state == start) | (state == UNKNOWN)
    good, bad = np.where(start == TRUE, near, far), np.where(start == TRUE, far, near)
    _bisect(passes, rows, good, bad, lost, tolerance)
    return [
        _outcome(good[own], bad[own], lost[own], search.passes_somewhere, search.undetermined_at)
        for search, own in zip(searches, _by_case(rows, len(searches)), strict=True)
    ]


def _search(passes: Passes, rows: Index, points: Array, tolerance: float) -> list[Search]:
    states = passes(np.repeat(rows, len(points)), np.tile(points, len(rows))).reshape(len(rows), len(points))
    case, left = np.nonzero(np.abs(np.diff(states, axis=1)) == TRUE - FALSE)
    rising = states[case, left] == FALSE
    good, bad, lost = points[left + rising], points[left + ~rising], np.zeros(len(case), dtype=bool)
    _bisect(passes, rows[case], good, bad, lost, tolerance)
    return [
        _outcome(good[own], bad[own], lost[own], bool((state == TRUE).any()), points[state == UNKNOWN].tolist())
        for state, own in zip(states, _by_case(case, len(rows)), strict=True)
    ]


def _bisect(passes: Passes, rows: Index, good: Array, bad: Array, lost: Mask, tolerance: float) -> None:
    """Narrow each pair of a passing and a failing value, in place. A pair is lost where there is no verdict between."""
    floor = np.abs(good - bad) * 1e-6
    while len(open_ := np.flatnonzero(~lost & (np.abs(good - bad) > tolerance * np.maximum(np.abs(good), floor)))):
        middle = roundest_between(good[open_], bad[open_])
        state = passes(rows[open_], middle)
        good[open_] = np.where(state == TRUE, middle, good[open_])
        bad[open_] = np.where(state == TRUE, bad[open_], middle)
        lost[open_] = state == UNKNOWN


def _by_case(cases: Index, count: int) -> list[Index]:
    return np.split(np.arange(len(cases)), cases.searchsorted(np.arange(1, count)))


def _outcome(good: Array, bad: Array, lost: Mask, passes_somewhere: bool, holes: Sequence[float]) -> Search:
    found = tuple(Boundary(a, a > b) for a, b in zip(good[~lost].tolist(), bad[~lost].tolist(), strict=True))
    return Search(found, passes_somewhere, tuple(sorted([*holes, *bad[lost].tolist()])))


def roundest_between(a: Array, b: Array) -> Array:
    """A short decimal near the middle of each interval, so that a boundary at 0.363 is met exactly."""
    middles = []
    for low, high in zip(np.minimum(a, b).tolist(), np.maximum(a, b).tolist(), strict=True):
        middle, reach = low / 2 + high / 2, (high - low) / 4
        shorter = (0.0, *(float(f"{middle:.{digits}g}") for digits in range(1, 17)))
        middles.append(next((value for value in shorter if abs(value - middle) <= reach), middle))
    return np.array(middles)
