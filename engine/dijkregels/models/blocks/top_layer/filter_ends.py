"""A load acts on the filter only between its closed ends, so its shape is cut there.

A cut shape keeps eight points: spare ones go on its lines, a centimetre apart. They leave the uplift as it is, but the
clamping reads the uplift at them, so their places are those of Steentoets.
"""

from __future__ import annotations

from dijkregels.models.blocks.top_layer.records import IMPACT_LANDWARD, IMPACT_SEAWARD, LAST, NO_POINT, Record, Waves
from dijkregels.models.compiling import compiled, inlined

_SPACING = 0.01


@compiled
def cut(section: Record, waves: Waves, load: Record, kind: int) -> None:
    """Cut a load at both ends, number its special points, and say whether it `acts` on this part."""
    load.lifted, load.pressed = LAST - 1, 4 if kind <= IMPACT_LANDWARD else 5
    if kind == IMPACT_SEAWARD:
        load.second_before, load.before, load.lifted, load.after = 1, 2, 3, 4
    _cut_below(load, kind, min(section.bottom - waves.level, -2 * waves.height) / waves.slope)

    end, beyond = (section.filter_end - waves.level) / waves.slope, max(0.2, waves.height / (20 * waves.slope))
    load.stage = 1
    if end <= load.x[5] + 0.0001:
        if kind != IMPACT_SEAWARD:
            load.acts = False
            return
        _cut_through_impact(load, end)
    elif end < load.x[LAST - 1]:
        load.stage = 1 if kind == IMPACT_SEAWARD else 2
        head = _head_on_line(load, 5, end)
        load.x[LAST - 1], load.head[LAST - 1], load.x[LAST], load.head[LAST] = end, head, end + beyond, head
    elif end < load.x[LAST]:
        load.x[LAST], load.head[LAST] = end + beyond, _head_on_line(load, LAST - 1, end + beyond)
    load.acts = waves.level + load.x[load.lifted] * waves.slope <= section.top


@inlined
def _gradient(load: Record, line: int) -> float:
    return float((load.head[line + 1] - load.head[line]) / (load.x[line + 1] - load.x[line]))


@inlined
def _head_on_line(load: Record, line: int, x: float) -> float:
    return float(load.head[line] + _gradient(load, line) * (x - load.x[line]))


@inlined
def _spread(load: Record, first: int, last: int, anchor: int, x: float, head: float, gradient: float) -> None:
    """Put these points on a line, with the one numbered `anchor` at (x, head)."""
    for point in range(first, last + 1):
        offset = (point - anchor) * _SPACING
        load.x[point], load.head[point] = x + offset, head + gradient * offset


@inlined
def _cut_below(load: Record, kind: int, start: float) -> None:
    outside = 0
    while outside < 4 and load.x[outside] < start:
        outside += 1
    if outside == 0:
        return
    head = _head_on_line(load, outside - 1, start)
    _spread(load, 1, outside, 1, load.x[outside], load.head[outside], _gradient(load, outside))
    load.x[0], load.head[0] = start, head
    if kind != IMPACT_SEAWARD:
        return
    if outside == 2:
        load.second_before, load.before = 0, 1
    elif outside == 3:
        load.second_before, load.before, load.lifted = NO_POINT, 0, 1
    elif outside == 4:
        load.second_before, load.before, load.lifted, load.after, load.pressed = NO_POINT, NO_POINT, 0, 1, 1


@inlined
def _cut_through_impact(load: Record, end: float) -> None:
    """Cut the peaked impact before its shoulder. Unless the peak is left, the uplift is greatest at the end."""
    line = 0
    while line < 4 and end >= load.x[line + 1]:
        line += 1
    load.stage = 1 if line == 4 else 2 if line == 3 else 3
    if line == 0:
        end = max(end, load.x[0] + LAST * _SPACING)
    head = _head_on_line(load, line, end)
    if line == 0:
        _spread(load, 1, LAST - 1, 0, load.x[0], load.head[0], _gradient(load, 0))
    else:
        _spread(load, line, LAST - 1, LAST - 1, load.x[line], load.head[line], _gradient(load, line - 1))
    load.x[LAST], load.head[LAST] = end, head
    if line <= 2:
        load.second_before, load.before = max(0, line - 1), LAST - 1 if line else 3
        load.lifted, load.pressed = LAST, 0
    elif line == 3:
        load.before, load.lifted, load.pressed = LAST, LAST - 1, LAST
    else:
        load.after, load.pressed = LAST - 1, LAST - 1
