"""Where passing turns into not passing as one value varies, for all cases at once: a scan, then bisection."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dijkregels.arrays import Array, Index
from dijkregels.assessment.evaluation.frame import Frame
from dijkregels.assessment.evaluation.values import FALSE, TRUE, UNKNOWN, Truth, truth
from dijkregels.assessment.verdicts import PASS, UNDETERMINED, branch_verdicts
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


def _search(passes: Passes, rows: Index, points: Array, tolerance: float) -> list[Search]:
    states = passes(np.repeat(rows, len(points)), np.tile(points, len(rows))).reshape(len(rows), len(points))
    case, left = np.nonzero(np.abs(np.diff(states, axis=1)) == TRUE - FALSE)
    rising = states[case, left] == FALSE
    good, bad = points[left + rising], points[left + ~rising]
    floor = np.abs(good - bad) * 1e-6
    lost = np.zeros(len(case), dtype=bool)
    while len(open_ := np.flatnonzero(~lost & (np.abs(good - bad) > tolerance * np.maximum(np.abs(good), floor)))):
        middle = _roundest(good[open_], bad[open_])
        state = passes(rows[case[open_]], middle)
        good[open_] = np.where(state == TRUE, middle, good[open_])
        bad[open_] = np.where(state == TRUE, bad[open_], middle)
        lost[open_] = state == UNKNOWN
    searches = []
    for position, own in enumerate(np.split(np.arange(len(case)), case.searchsorted(np.arange(1, len(rows))))):
        found = tuple(Boundary(float(good[i]), bool(rising[i])) for i in own if not lost[i])
        holes = sorted([*points[states[position] == UNKNOWN].tolist(), *bad[own][lost[own]].tolist()])
        searches.append(Search(found, bool((states[position] == TRUE).any()), tuple(holes)))
    return searches


def _roundest(a: Array, b: Array) -> Array:
    """A short decimal near the middle of each interval, so that a boundary at 0.363 is met exactly."""
    middles = []
    for low, high in zip(np.minimum(a, b).tolist(), np.maximum(a, b).tolist(), strict=True):
        middle, reach = low / 2 + high / 2, (high - low) / 4
        shorter = (0.0, *(float(f"{middle:.{digits}g}") for digits in range(1, 17)))
        middles.append(next((value for value in shorter if abs(value - middle) <= reach), middle))
    return np.array(middles)
