"""Made-up cases just either side of every boundary between a rule set's branches, where a small step can hide."""

from collections.abc import Iterable

import numpy as np

from dijkregels.arrays import Array, Index
from dijkregels.assessment.boundaries import roundest_between
from dijkregels.evaluation.frame import Frame
from dijkregels.evaluation.interpolating import rows_used
from dijkregels.evaluation.values import spread
from dijkregels.expressions import tree
from dijkregels.review.input_grid import InputGrid
from dijkregels.review.made_up_cases import Case, evaluated
from dijkregels.rulesets.program import Program

_SCANNED = 24
_CLOSE = 1e-7
_MOST_PER_SWITCH = 200


def beside_boundaries(
    program: Program, targets: Iterable[str], grid: InputGrid, points: Index, axis: int
) -> tuple[Case, Case] | None:
    """Pairs of cases, as arrays, that differ in one input by a hair and take different branches. The lower first."""
    name, values = grid.axes[axis].name, np.sort(grid.axes[axis].values)
    varying = program.downstream([name])
    parts = (part for node in sorted(program.upstream(targets)) for part in program.nodes[node].expr.walk())
    switches = [p for p in parts if isinstance(p, tree.Compare | tree.Lookup) and not varying.isdisjoint(p.facts.names)]
    if not switches or len(values) < 2:
        return None

    def cases(rows: Index, at: Array) -> Case:
        return grid.cases(points[rows]) | {name: at}

    def states(rows: Index, at: Array) -> Index:
        frame = evaluated(program, cases(rows, at))
        return np.array([spread(_state(frame, switch), len(rows)) for switch in switches])

    # Each point is scanned at values of its own, so that a narrow branch is met by some.
    inner = np.sort(np.random.default_rng(0).integers(len(values), size=(len(points), _SCANNED)))
    scan = values[np.pad(inner, ((0, 0), (1, 1)), constant_values=(0, len(values) - 1))]
    seen = states(np.repeat(np.arange(len(points)), scan.shape[1]), scan.ravel()).reshape(-1, *scan.shape)
    switch, rows, left = np.nonzero(np.diff(seen))
    kept = np.arange(len(switch)) - switch.searchsorted(switch) < _MOST_PER_SWITCH
    switch, rows, left = switch[kept], rows[kept], left[kept]
    low, high, below = scan[rows, left], scan[rows, left + 1], seen[switch, rows, left]
    floor = np.maximum((high - low) * 1e-3, name == "year" and 1 / _CLOSE)
    while len(open_ := np.flatnonzero(high - low > _CLOSE * np.maximum(np.abs(high), floor))):
        middle = roundest_between(low[open_], high[open_])
        middle = np.floor((low[open_] + high[open_]) / 2) if name == "year" else middle
        same = states(rows[open_], middle)[switch[open_], np.arange(len(open_))] == below[open_]
        low[open_], high[open_] = np.where(same, middle, low[open_]), np.where(same, high[open_], middle)
    return (cases(rows, low), cases(rows, high)) if len(rows) else None


def _state(frame: Frame, switch: tree.Compare | tree.Lookup) -> Index:
    """The comparison's outcome, or the first row of the table."""
    state = frame.kept(switch) if isinstance(switch, tree.Compare) else rows_used(frame.spot(switch))[0]
    return np.asarray(state, dtype=np.intp)
