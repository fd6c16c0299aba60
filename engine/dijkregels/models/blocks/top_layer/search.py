"""The water level at which the top layer is least stable.

The stability jumps and has several dips, so the levels are scanned, and then the deepest dips are narrowed down.
"""

from __future__ import annotations

import math

import numpy as np

from dijkregels.arrays import Array
from dijkregels.models.blocks.top_layer.duration import storm_levels
from dijkregels.models.blocks.top_layer.records import HELD_BY_CLAY, HELD_BY_GROUT, Dike, Record, Records
from dijkregels.models.blocks.top_layer.stability import stability_at
from dijkregels.models.blocks.top_layer.waves import runup, tabulated, waves_at
from dijkregels.models.compiling import compiled

STEP = 0.05
ABOVE_PEAK = 0.2
_RIVAL = 1.25
"""A dip is narrowed down if the scan found it within this factor of the deepest."""
_DIPS = 3
_NARROWEST = 2e-6
GOLDEN = (3 - math.sqrt(5)) / 2

RESULT = np.dtype(
    [(name, "f8") for name in ("stability", "level", "height", "period", "surf", "lowest")] + [("branches", "i8")]
)


@compiled
def dike_for(
    section: Record, parts: Records, wave_table: Records, loads: Records
) -> tuple[Records, Records, Array, Records]:
    """Complete a section, and give the rest of its `Dike`. Compiled code cannot return the section with it."""
    rest = parts[: section.parts], wave_table[: section.wave_rows], storm_levels(section), loads
    section.wave_factor = 1.0
    section.highest_height = tabulated(rest[1], min(section.bottom, section.peak), section.least_height)[0]
    section.highest_height = max(section.highest_height, tabulated(rest[1], section.peak, section.least_height)[0])
    for row in rest[1]:
        section.highest_height = max(section.highest_height, row.height)
    if section.runup == 0:
        section.runup = runup(Dike(section, *rest))
    return rest


@compiled
def level_range(dike: Dike) -> tuple[float, float]:
    """The lowest and highest level to try. At the lowest the water stands a quarter of a wave above the part's foot."""
    section = dike.section
    highest = section.peak + (ABOVE_PEAK if section.bottom < section.peak else 0.0)
    # Where the waves grow fast with the level there can be several such levels; this climbs to the first.
    lowest = section.bottom
    for _ in range(50):
        height = tabulated(dike.wave_table, min(lowest, section.peak), section.least_height)[0] * section.wave_factor
        lowest, previous = section.bottom + height / 4, lowest
        if abs(lowest - previous) < 1e-9:
            break
    if section.search_depth > 0:
        lowest = max(lowest, section.peak - section.search_depth)
    return min(lowest, highest), highest


@compiled
def _narrowed(dike: Dike, low: float, level: float, high: float, least: float) -> tuple[float, float, int]:
    """A golden-section search that keeps its best level, so that it also finds the edge of a jump."""
    relied_on = 0
    while high - low > _NARROWEST:
        upward = high - level > level - low
        trial = level + GOLDEN * ((high if upward else low) - level)
        stability, branches = stability_at(dike, trial, max(1.0, _RIVAL * least))
        relied_on |= branches
        if stability < least:
            low, high = (level, high) if upward else (low, level)
            level, least = trial, stability
        else:
            low, high = (low, trial) if upward else (trial, high)
    return least, level, relied_on


@compiled
def _governing_level(dike: Dike) -> tuple[float, int]:
    """The level, and the branches that hold the blocks at any level. A level without a stability governs."""
    lowest, highest = level_range(dike)
    count = math.ceil((highest - lowest) / STEP - 1e-9) + 1
    levels, scanned = np.empty(count), np.empty(count)
    least, governing, relied_on = math.inf, highest, 0
    for step in range(count):
        levels[step] = max(lowest, highest - step * STEP)
        scanned[step], branches = stability_at(dike, levels[step], max(1.0, _RIVAL * least))
        relied_on |= branches
        if math.isnan(scanned[step]):
            return levels[step], 0
        if scanned[step] < least:
            least, governing = scanned[step], levels[step]

    shallowest, done = _RIVAL * least, np.zeros(count, np.bool_)
    for _ in range(_DIPS):
        dip = -1
        for step in range(count):
            is_dip = (step == 0 or scanned[step] < scanned[step - 1]) and scanned[step] < shallowest
            is_dip = is_dip and (step == count - 1 or scanned[step] <= scanned[step + 1])
            if is_dip and not done[step] and (dip < 0 or scanned[step] < scanned[dip]):
                dip = step
        if dip < 0:
            break
        done[dip] = True
        low, high = levels[min(dip + 1, count - 1)], levels[max(dip - 1, 0)]
        stability, level, branches = _narrowed(dike, low, levels[dip], high, scanned[dip])
        relied_on |= branches
        if stability < least:
            least, governing = stability, level
    return governing, relied_on & (HELD_BY_CLAY | HELD_BY_GROUT)


@compiled
def solve(sections: Records, parts: Records, wave_tables: Records, levels: Array, results: Records, loads: Records) -> None:
    """Fill `results` for each section at its level, or the governing one for NaN. `loads` keeps those of the last."""
    for case in range(len(sections)):
        dike, result = Dike(sections[case], *dike_for(sections[case], parts[case], wave_tables[case], loads)), results[case]
        level, relied_on = _governing_level(dike) if math.isnan(levels[case]) else (levels[case], 0)
        stability, branches = stability_at(dike, level, math.inf)
        waves = waves_at(dike, level)
        result.stability, result.level, result.branches = stability, level, branches | relied_on
        result.height, result.period, result.surf = waves.height, waves.period, waves.surf
        result.lowest = level_range(dike)[0]


@compiled
def wave_heights(wave_tables: Records, rows: Array, levels: Array, least_heights: Array) -> Array:
    """The wave height at one level of each table."""
    heights = np.empty(len(levels))
    for case in range(len(levels)):
        heights[case] = tabulated(wave_tables[case][: int(rows[case])], levels[case], least_heights[case])[0]
    return heights
