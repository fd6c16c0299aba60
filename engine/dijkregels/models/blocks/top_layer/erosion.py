"""How long the layers under a revetment last. Clamping counts only while they do."""

from __future__ import annotations

import math

from dijkregels.models.blocks.top_layer.profile import free_level
from dijkregels.models.blocks.top_layer.records import Dike, Record, Waves
from dijkregels.models.compiling import compiled

LONGEST_FILTER_HOURS = 100.0
LONGEST_CLAY_HOURS = 1000.0
HARMLESS_WAVE = 0.4


@compiled
def filter_hours(dike: Dike, waves: Waves, load_level: float, x: float) -> float:
    """The time in which the filter washes out through a gap at x."""
    section = dike.section
    thickness, width = section.thickness, section.width
    mobility = width / thickness * (waves.height / section.filter_median) ** (1 / 3)
    if mobility < 8.79:
        return LONGEST_FILTER_HOURS
    above = free_level(section, dike.parts, waves.level + x * waves.slope, -math.inf) - load_level
    hollow = 0.9 * min(6 * thickness, max(thickness, 0.2 * above + 3.89 * thickness - 0.63)) / waves.slope
    shelter = min(100.0, 80 * ((load_level - waves.level) / (waves.height * waves.surf) + 0.35) ** 4)
    log_ratio = shelter + math.log(hollow / (waves.height * (0.71 * math.log10(mobility) - 0.67)))
    count = math.exp(log_ratio * width / (0.15 * width + 0.5 * thickness))
    return min(LONGEST_FILTER_HOURS, count * waves.period / 4000)


@compiled
def clay_hours(section: Record, waves: Waves) -> float:
    """The time in which the waves erode the clay."""
    clay, height, slope = section.clay_thickness, waves.height, waves.slope
    attack = min(3.6, 0.0061 / waves.steepness**1.5) * (height - HARMLESS_WAVE) ** 2
    if clay <= 0:
        hours = 0.0
    elif height <= HARMLESS_WAVE:
        hours = LONGEST_CLAY_HOURS
    elif section.newer_erosion:
        left = max(0.2, 1 - (clay + 0.04) ** 2 / (16.7 * height**2 * slope))
        hours = -math.log(left) * height**2 / (2.2 * 0.83 * slope**2 * attack)
    else:
        hours = 27 * height**2 * ((clay + 0.14) ** 2 / (466 * 0.78 * height**2 * slope**3 * attack)) ** 1.5
    return float(min(LONGEST_CLAY_HOURS, max(hours, section.least_clay_hours)))
