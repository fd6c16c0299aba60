"""The compiled Miner sum at one level, and the search for its maximum over a straight slope.

Nothing here holds the interpreter's lock or shares a buffer, so any number of threads can run it.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from dijkregels.arrays import Array, Index
from dijkregels.models.asphalt.fatigue import CELL_BITS, COARSE_SHIFT, COARSE_START, FINE_OFFSET, SMALLEST_RATIO
from dijkregels.models.compiling import compiled

# Distances along the slope are in characteristic lengths of the plate, 1/k.
_FARTHEST = 85.0  # the model's own cap
_REACH = 8.0  # beyond the outermost impact, where the maximum cannot lie
_GRID = 0.125  # of the sketch
_LOBE_CELLS = 16  # on either side of an impact
_MOST_CELLS = 20_000
_TRUSTED = 0.01  # relative error of the sketch
_SPIKE = 0.1  # relative height that the sketch may miss in a storm of one step
_SCANNED_STEPS = 2000  # levels times steps in an exact scan
_RIVALS = 6  # local maxima that are refined
_SAME_LEVEL = 1e-6  # of a step of the search
_RECENT_STEPS = 200

_Function = TypeVar("_Function", bound=Callable[..., Any])


def _compiled(function: _Function) -> _Function:
    # Sums may be reordered for vector instructions, but NaN must keep its meaning.
    return compiled(function, fastmath={"reassoc", "contract", "arcp", "nsz"})


class Fatigue(NamedTuple):
    """A fatigue curve with the impact factors (over the smallest), and its `damage_table`."""

    alpha: float
    beta: float
    factors: Array
    probabilities: Array
    table: Array


class _Part(NamedTuple):
    """One straight part of one section in one storm."""

    waves: Array
    water: Array
    heights: Array
    depths: Array
    depth_probabilities: Array
    weights: Array
    """The probability of each pair of a width and a depth."""
    terms: Array
    """Per step and width: what `_fill_ratios` needs."""
    per_metre: float
    """Characteristic lengths along the slope per metre of level."""
    at_rest: float
    """Damage of an impact that causes no tension."""


@_compiled
def _computed_damage(ratio: float, fatigue: Fatigue) -> float:
    damage = 0.0
    for index in range(len(fatigue.factors)):
        reserve = max(0.0, -math.log10(ratio * fatigue.factors[index]))
        damage += fatigue.probabilities[index] * 10.0 ** (-fatigue.beta * reserve**fatigue.alpha)
    return damage


@_compiled
def _interpolated_damage(bits: int, table: Array) -> float:
    position = np.uint64(max(bits - FINE_OFFSET, (bits - COARSE_START) >> COARSE_SHIFT))
    cell = position >> np.uint64(CELL_BITS)
    fraction = np.int64(position & np.uint64(2**CELL_BITS - 1)) * 2.0**-CELL_BITS
    damage: float = table[cell] + fraction * (table[cell + np.uint64(1)] - table[cell])
    return damage


@_compiled
def _fill_decays(places: Array) -> None:
    """Row 0 holds distances r; the other rows get exp(-r) and exp(r), each times cos r and sin r."""
    for index in range(places.shape[1]):
        # A series and seven squarings of exp((i - 1) r) vectorise, where calls of exp, cos and sin do not.
        small = places[0, index] / 128
        real, imaginary = 1.0, 0.0
        for order in range(10):
            step = small * (1 / (10 - order))
            real, imaginary = 1 - step * (real + imaginary), step * (real - imaginary)
        for _ in range(7):
            real, imaginary = real * real - imaginary * imaginary, 2 * real * imaginary
        places[1, index], places[2, index] = real, imaginary
    for index in range(places.shape[1]):
        growth = 1 / (places[1, index] ** 2 + places[2, index] ** 2)
        places[3, index], places[4, index] = places[1, index] * growth, places[2, index] * growth


@_compiled
def _fill_ratios(ratios: Array, places: Array, terms: Array, step: int) -> None:
    """The load ratio for each width and place: 2 G(r) - G(r + w) - G(r - w), split by the addition formulas."""
    count = places.shape[1]
    for width in range(terms.shape[1]):
        half_width, scale = terms[step, width, 0], terms[step, width, 1]
        plus, minus, growth = terms[step, width, 2], terms[step, width, 3], terms[step, width, 4]
        for place in range(count):
            cosine, sine = places[1, place], places[2, place]
            outside = (cosine * minus + sine * plus) * growth
            inside = places[3, place] * plus - places[4, place] * minus
            nearest = outside if places[0, place] >= half_width else inside
            ratio = scale * (cosine * (2 - plus) + sine * (2 - minus) - nearest)
            # Written so that NaN, too, ends inside the table.
            ratio = ratio if ratio < 1.0 else 1.0
            ratios[np.uint64(width * count + place)] = ratio if ratio > SMALLEST_RATIO else SMALLEST_RATIO


@_compiled
def _miner(level: float, part: _Part, fatigue: Fatigue) -> float:
    """The Miner sum at one level."""
    depths, weights, terms, table = part.depths, part.weights, part.terms, fatigue.table
    places = np.empty((5, len(depths)))
    ratios = np.empty(len(weights))
    bits = ratios.view(np.int64)
    total = 0.0
    for step in range(len(part.waves)):
        above, height = level - part.water[step], part.heights[step]
        for place in range(len(depths)):
            places[0, place] = min(_FARTHEST, part.per_metre * abs(above - depths[place] * height))
        _fill_decays(places)
        _fill_ratios(ratios, places, terms, step)
        damage, resting = 0.0, 0.0
        for index in range(len(weights)):
            damage += weights[index] * _interpolated_damage(bits[index], table)
        if math.isnan(damage):
            damage = 0.0
            for index in range(len(weights)):
                one = _interpolated_damage(bits[index], table)
                damage += weights[index] * (_computed_damage(ratios[index], fatigue) if math.isnan(one) else one)
        for index in range(len(weights)):
            resting += weights[index] * (ratios[index] == SMALLEST_RATIO)
        total += part.waves[step] * (damage + resting * part.at_rest)
    return total


@_compiled
def _sketch(low: float, spacing: float, cells: int, part: _Part, widths: Array, fatigue: Fatigue) -> Array:
    """The Miner sum on a fine grid of levels, to about a percent, from the damage close to each impact alone.

    Each step's damage as a function of the distance is computed once and added around each point of impact, so the
    whole slope costs about as much as one call of `_miner`.
    """
    places = np.empty((5, _LOBE_CELLS))
    for place in range(_LOBE_CELLS):
        places[0, place] = min(_FARTHEST, place * spacing * part.per_metre)
    _fill_decays(places)
    ratios = np.empty(len(widths) * _LOBE_CELLS)
    bits = ratios.view(np.int64)
    span = 2 * _LOBE_CELLS
    lobe, sums = np.empty(span + 1), np.zeros(cells + 2 * span + 2)
    table = fatigue.table
    for step in range(len(part.waves)):
        _fill_ratios(ratios, places, part.terms, step)
        lobe[0] = lobe[span] = 0.0
        for place in range(_LOBE_CELLS):
            damage = 0.0
            for width in range(len(widths)):
                index = width * _LOBE_CELLS + place
                one = _interpolated_damage(bits[index], table)
                damage += widths[width] * (_computed_damage(ratios[index], fatigue) if math.isnan(one) else one)
            lobe[_LOBE_CELLS + place] = lobe[_LOBE_CELLS - place] = damage
        for depth in range(len(part.depths)):
            position = (part.water[step] + part.depths[depth] * part.heights[step] - low) / spacing + _LOBE_CELLS
            if 0 <= position < cells + span:
                start = int(position)
                weight = part.waves[step] * part.depth_probabilities[depth]
                upper = weight * (position - start)
                for place in range(span):
                    sums[np.uint64(start + place + 1)] += (weight - upper) * lobe[place + 1] + upper * lobe[place]
    return sums[span : span + cells]


@_compiled
def _climb(start: float, stride: float, low: float, high: float, part: _Part, fatigue: Fatigue) -> tuple[float, float]:
    """The local maximum near `start` and its level: walk uphill until it is enclosed, then close in by parabolas."""
    middle, best = start, _miner(start, part, fatigue)
    left, right, at_left, at_right = start, start, best, best
    for side in (-1.0, 1.0):
        step = stride
        while True:
            level, edge = middle + side * step, low if side < 0 else high
            # A step that misses the edge by rounding alone would leave the next comparison to the last digit.
            level = edge if side * (edge - level) < _SAME_LEVEL * stride else level
            value = best if level == middle else _miner(level, part, fatigue)
            if not value > best:
                break
            if side < 0:
                right, at_right = middle, best
            else:
                left, at_left = middle, best
            middle, best, step = level, value, 1.5 * step
        if side < 0:
            left, at_left = level, value
        else:
            right, at_right = level, value
        if middle != start:
            break
    for _ in range(12):
        if left < middle < right:
            rise, fall = (best - at_left) / (middle - left), (at_right - best) / (right - middle)
            bend = (rise - fall) / (right - left)
            level = (left + middle) / 2 + rise / (2 * bend)
            if not bend * (level - middle) ** 2 > 1e-7 * best:
                break
        elif right - left > stride / 5:
            # The best so far is an edge of the asphalt, but the top may lie just inside it.
            level = middle + (left + right - 2 * middle) / 8
        else:
            break
        value = _miner(level, part, fatigue)
        if value > best:
            middle, best, level, value = level, value, middle, best
        if level < middle:
            left, at_left = level, value
        else:
            right, at_right = level, value
    return best, middle


@_compiled
def _highest(
    grid: Array, first: float, spacing: float, high: float, part: _Part, fatigue: Fatigue
) -> tuple[float, float]:
    """Climb from each local maximum of the grid that could turn out the highest."""
    last = len(grid) - 1
    tops = np.zeros(len(grid))
    for cell in range(len(grid)):
        if grid[cell] >= grid[max(cell - 1, 0)] and grid[cell] >= grid[min(cell + 1, last)]:
            tops[cell] = grid[cell]
    best, best_level, threshold = -1.0, first, 0.98 * tops.max()
    for _ in range(_RIVALS):
        cell = int(tops.argmax())
        if tops[cell] < threshold:
            break
        tops[cell] = -1.0
        start = high if cell == last else first + cell * spacing
        value, level = _climb(start, spacing, first, high, part, fatigue)
        if value > best:
            best, best_level = value, level
    return best, best_level


@_compiled
def _maximum(low: float, high: float, part: _Part, widths: Array, fatigue: Fatigue) -> tuple[float, float]:
    """The largest Miner sum between two levels, and its level."""
    if low == high or len(part.waves) == 0:
        return _miner(low, part, fatigue), low
    lowest, highest = math.inf, -math.inf
    deepest, shallowest = part.depths.min(), part.depths.max()
    for step in range(len(part.waves)):
        lowest = min(lowest, part.water[step] + deepest * part.heights[step])
        highest = max(highest, part.water[step] + shallowest * part.heights[step])
    reach = _REACH / part.per_metre
    low, high = max(low, min(lowest, high) - reach), min(high, max(highest, low) + reach)
    length = (high - low) * part.per_metre
    if not length > 1e-9:
        return _miner(low, part, fatigue), low
    # Where all impacts fall beside the asphalt the length is `_REACH`, a whole number of cells but for rounding.
    cells = int(min(length / _GRID + _SAME_LEVEL, _MOST_CELLS)) + 2
    spacing = (high - low) / (cells - 1)
    best, level, fineness = 0.0, low, 8
    if cells > 8:
        sketch = _sketch(low, spacing, cells, part, widths, fatigue)
        best, level = _highest(sketch, low, spacing, high, part, fatigue)
        # Impacts close to the strength leave spikes that the sketch smooths away; few steps do not average them out.
        error = max(abs(1 - sketch.max() / best), _SPIKE / len(part.waves))
        if error < _TRUSTED:
            return best, level
        if error < 0.2:
            close = np.flatnonzero(sketch >= (1 - 5 * error) * sketch.max())
            low, high = max(low, low + (close[0] - 1) * spacing), min(high, low + (close[-1] + 1) * spacing)
            fineness = 4
        else:
            # The impacts fall beside the asphalt, and the sketch lacks their far effect, which is smooth.
            fineness = 1
    cells = min(int((high - low) / spacing * fineness + 0.5) + 1, max(64, _SCANNED_STEPS // len(part.waves)))
    spacing = (high - low) / (cells - 1)
    scan = np.empty(cells)
    for cell in range(cells):
        scan[cell] = _miner(low + cell * spacing, part, fatigue)
    scanned, scanned_level = _highest(scan, low, spacing, high, part, fatigue)
    return (best, level) if best > scanned else (scanned, scanned_level)


@_compiled
def _distinct_steps(storm: Array) -> tuple[Array, Array, Array]:
    """Add up recent steps with the same water level and wave height, which halves a symmetric storm."""
    waves, water, heights = np.zeros(storm.shape[1]), np.empty(storm.shape[1]), np.empty(storm.shape[1])
    count = 0
    for step in range(storm.shape[1]):
        if storm[0, step] > 0:
            water[count], heights[count] = storm[1, step], storm[2, step]
            same = max(0, count - _RECENT_STEPS)
            while same < count and (water[same] != water[count] or heights[same] != heights[count]):
                same += 1
            waves[same] += storm[0, step]
            count = max(count, same + 1)
    return waves[:count], water[:count], heights[:count]


@_compiled
def _part(plate: Array, storm: Array, widths: Array, depths: Array, fatigue: Fatigue) -> _Part:
    relation, load, least_ratio, cot_slope = plate[0], plate[1], plate[2], plate[3]
    waves, water, heights = _distinct_steps(storm)
    count = len(waves)
    terms = np.empty((count, widths.shape[1], 5))
    for step in range(count):
        for width in range(widths.shape[1]):
            half_width = min(_FARTHEST, relation * widths[0, width] * heights[step] / 2)
            cosine, sine = math.exp(-half_width) * math.cos(half_width), math.exp(-half_width) * math.sin(half_width)
            terms[step, width, 0], terms[step, width, 1] = half_width, load / cot_slope * heights[step] / half_width
            terms[step, width, 2], terms[step, width, 3] = cosine + sine, cosine - sine
            terms[step, width, 4] = 1 / (cosine**2 + sine**2)
    weights = np.empty(widths.shape[1] * depths.shape[1])
    for index in range(len(weights)):
        weights[index] = widths[1, index // depths.shape[1]] * depths[1, index % depths.shape[1]]
    per_metre = relation * math.hypot(1.0, cot_slope)
    at_rest = _computed_damage(least_ratio / cot_slope, fatigue)
    return _Part(waves, water, heights, depths[0], depths[1], weights, terms, per_metre, at_rest)


@_compiled
def largest_sums(plates: Array, storms: Array, counts: Index, widths: Array, depths: Array, fatigue: Fatigue) -> Array:
    """The largest Miner sum and its level, for each straight part of a slope.

    A row of `plates` holds k, the load ratio per wave height on a 1:1 slope, the least such ratio, the slope's
    cotangent, and the lowest and highest level. `storms[part]` has a row each for the number of waves, the water
    level and the wave height. `widths` and `depths` have a row of factors and a row of probabilities.
    """
    found = np.empty((len(plates), 2))
    for index in range(len(plates)):
        part = _part(plates[index], storms[index, :, : counts[index]], widths, depths, fatigue)
        found[index, 0], found[index, 1] = _maximum(plates[index, 4], plates[index, 5], part, widths[1], fatigue)
    return found
