"""What the outer slope means to the waves and to the clamping: its mean gradient, and the weight above a block."""

from __future__ import annotations

import math

from dijkregels.models.blocks.top_layer.records import Record, Records
from dijkregels.models.compiling import inlined


@inlined
def mean_slope(parts: Records, low: float, high: float) -> float:
    """The tangent between two levels. A berm adds no width, and the first and last slopes go on without end."""
    width, reached, cotangent = 0.0, -math.inf, math.nan
    for part in parts:
        if part.berm:
            continue
        if reached > -math.inf and part.bottom > reached:
            across = (cotangent + part.cotangent) / 2
            across = cotangent if high <= part.bottom else part.cotangent if low >= reached else across
            width += across * _overlap(low, high, reached, part.bottom)
            reached = part.bottom
        width += part.cotangent * _overlap(low, high, reached, part.top)
        reached, cotangent = max(reached, part.top), part.cotangent
    return (high - low) / (width + cotangent * _overlap(low, high, reached, math.inf))


@inlined
def _overlap(low: float, high: float, bottom: float, top: float) -> float:
    return max(0.0, min(high, top) - max(low, bottom))


@inlined
def free_level(section: Record, parts: Records, level: float, lowest_transition: float) -> float:
    """Up to where the blocks above `level` lean on those below: a berm, a freeing transition or the last one."""
    last, first = -math.inf, math.inf
    for index, part in enumerate(parts):
        if part.has_transition:
            last = max(last, part.top)
        if part.frees and part.top > level:
            first = min(first, max(part.top, lowest_transition))
        if part.berm and index > 0 and not parts[index - 1].berm and part.bottom > level:
            first = min(first, part.bottom)
    return float(min(first, last if last > -math.inf else section.top))


@inlined
def clamping_level(section: Record, parts: Records, level: float, water: float, slope: float) -> float:
    """The level up to which the weight of the blocks presses on a row at `level`."""
    highest, least = free_level(section, parts, level, section.top), water
    for part in parts:
        if part.limits and part.top > level:
            highest = min(highest, max(part.top, section.top))
            if part.top <= water:
                least = -math.inf
    return float(max(highest, parts[0].bottom + 0.1 * slope, least))
