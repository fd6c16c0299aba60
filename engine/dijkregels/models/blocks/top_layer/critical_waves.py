"""The factor on all waves, at the same steepness, at which the top layer first becomes unstable at some water level.

The stability jumps as the waves grow, and is constant for very low ones. This factor is much smoother, so it makes a
limit state that FORM can follow. A level needs only one try while it is stable at the lowest factor found so far.
"""

from __future__ import annotations

import math

from dijkregels.arrays import Array
from dijkregels.models.blocks.top_layer.records import Dike, Records
from dijkregels.models.blocks.top_layer.search import GOLDEN, STEP, dike_for, governing_level, level_range
from dijkregels.models.blocks.top_layer.stability import stability_at
from dijkregels.models.compiling import compiled

LARGEST_FACTOR, SMALLEST_FACTOR = 100.0, 0.001
_COARSE_STEP = 4 * STEP
_NARROWEST_LEVELS, _NARROWEST_FACTORS = 3e-4, 1e-5
_MARGIN = 1e-4
"""Keeps a good estimate clear of the full search's rounding, so that one such search confirms it."""
_ALL_LEVELS = math.nan


@compiled
def _log_stability(dike: Dike, level: float, log_factor: float) -> float:
    """At all levels, or at the nearest that counts for these waves. What has no stability is taken as unstable."""
    section, everywhere = dike.section, math.isnan(level)
    section.wave_factor = math.exp(log_factor)
    if level < section.bottom + section.wave_factor * section.highest_height / 4 or section.search_depth > 0:
        level = max(level, level_range(dike)[0])
    stability = governing_level(dike)[0] if everywhere else stability_at(dike, level, 1.0)[0]
    return math.log(stability) if stability > 0 else -1.0


@compiled
def _lowered(dike: Dike, level: float, log_factor: float) -> float:
    """The factor itself if this level is stable at it, or else a lower one at which it just is; as logarithms."""
    high, at_high = log_factor, _log_stability(dike, level, log_factor)
    if at_high > 0:
        return log_factor
    stride = min(-at_high, 0.3) + _NARROWEST_FACTORS
    low, at_low = high - stride, _log_stability(dike, level, high - stride)
    while at_low <= 0:
        if low < math.log(SMALLEST_FACTOR):
            return low
        stride *= 2
        high, at_high, low = low, at_low, low - stride
        at_low = _log_stability(dike, level, low)
    halve = False
    while high - low > _NARROWEST_FACTORS:
        # A secant step is fast where the stability is smooth. Where it gains little, as at a jump, halving follows.
        width = high - low
        trial = low + width * (0.5 if halve else at_low / (at_low - at_high))
        trial = min(max(trial, low + _NARROWEST_FACTORS / 2), high - _NARROWEST_FACTORS / 2)
        at_trial = _log_stability(dike, level, trial)
        if at_trial > 0:
            low, at_low, at_high = trial, at_trial, at_high if halve else at_high / 2
        else:
            high, at_high, at_low = trial, at_trial, at_low if halve else at_low / 2
        halve = not halve and high - low > width / 2
    return low


@compiled
def _critical(dike: Dike) -> float:
    """Estimate the factor by a coarse scan, narrowed down at the worst level. The full search has the last word."""
    highest = level_range(dike)[1]
    log_factor, governing = math.log(LARGEST_FACTOR), highest
    for index in range(max(0, math.ceil((highest - dike.section.bottom) / _COARSE_STEP)) + 1):
        lowered = _lowered(dike, highest - index * _COARSE_STEP, log_factor)
        if lowered < log_factor:
            log_factor, governing = lowered, highest - index * _COARSE_STEP
    low, high = governing - _COARSE_STEP, min(governing + _COARSE_STEP, highest)
    while high - low > _NARROWEST_LEVELS:
        upward = high - governing > governing - low
        trial = governing + GOLDEN * ((high if upward else low) - governing)
        lowered = _lowered(dike, trial, log_factor)
        if lowered < log_factor:
            low, high = (governing, high) if upward else (low, governing)
            log_factor, governing = lowered, trial
        else:
            low, high = (low, trial) if upward else (trial, high)
    return math.exp(_lowered(dike, _ALL_LEVELS, log_factor - _MARGIN))


@compiled
def solve_critical(sections: Records, parts: Records, wave_tables: Records, loads: Records, results: Array) -> None:
    """Fill `results` with the critical factor of each section."""
    for case in range(len(sections)):
        dike = Dike(sections[case], *dike_for(sections[case], parts[case], wave_tables[case], loads))
        results[case] = _critical(dike)
