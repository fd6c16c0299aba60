"""The waves at a water level, and where they break on the slope."""

from __future__ import annotations

import math

from dijkregels.models.blocks.top_layer.profile import mean_slope
from dijkregels.models.blocks.top_layer.records import Dike, Record, Records, Waves
from dijkregels.models.compiling import compiled, inlined

LENGTH_FACTOR = 1.56
"""The deep-water wave length over the squared period [m/s2]."""
STEEPEST_WAVE = 0.1
DIRECTIONAL_SPREAD = 15.0
PEAK_OVER_SPECTRAL_PERIOD = 1.084


@inlined
def tabulated(table: Records, level: float, least_height: float) -> tuple[float, float, float]:
    """The height, period and angle of the waves, linear between the rows of the table and beyond its ends."""
    row = 0
    while row < len(table) - 2 and level > table[row + 1].level:
        row += 1
    lower, upper = table[row], table[min(row + 1, len(table) - 1)]
    fraction = (level - lower.level) / (upper.level - lower.level) if len(table) > 1 else 0.0
    height = lower.height + fraction * (upper.height - lower.height)
    period = lower.period + fraction * (upper.period - lower.period)
    angle = lower.angle + fraction * _within_half_turn(upper.angle - lower.angle)
    if height < least_height:
        height, period = least_height, table[0].period * math.sqrt(least_height / table[0].height)
    return height, max(period, math.sqrt(height / (LENGTH_FACTOR * STEEPEST_WAVE))), _within_half_turn(angle)


@inlined
def _within_half_turn(angle: float) -> float:
    return angle - 360.0 * math.floor((angle + 180.0) / 360.0)


@inlined
def _effective_angle(angle: float) -> float:
    return max(0.0, abs(angle) - DIRECTIONAL_SPREAD)


@compiled
def waves_at(dike: Dike, level: float) -> Waves:
    """The waves at a level. Above the peak of the storm they stay those of the peak."""
    section = dike.section
    height, period, angle = tabulated(dike.wave_table, min(level, section.peak), section.least_height)
    height, period = height * section.wave_factor, period * math.sqrt(section.wave_factor)
    angle, obliquity = _effective_angle(angle), 1.0
    if angle > 120.0:
        obliquity = 0.2
    elif angle > 0.0:
        obliquity = max(0.3, max(0.01, math.cos(math.radians(angle))) ** (2 / 3))
    return _waves(level, height, period, obliquity, mean_slope(dike.parts, level - 1.5 * height, level))


@inlined
def _waves(level: float, height: float, period: float, obliquity: float, slope: float) -> Waves:
    steepness = height / (LENGTH_FACTOR * period**2)
    slenderness, cosine = 1 / math.sqrt(steepness), 1 / math.sqrt(1 + slope**2)
    return Waves(level, height, period, obliquity, slope, cosine, steepness, slenderness, slope * slenderness)


@inlined
def changed(waves: Waves, level: float, height: float, period: float) -> Waves:
    """Other waves, from the same direction and on the same slope."""
    return _waves(level, height, period, waves.obliquity, waves.slope)


@inlined
def plunging_period(waves: Waves) -> float:
    """The period, shortened where needed to a breaker parameter of 2."""
    return float(min(waves.period, 2 * math.sqrt(waves.height / LENGTH_FACTOR) / waves.slope))


@inlined
def _shallowness(section: Record, waves: Waves, least: float) -> float:
    """A shallow foreshore makes waves break nearer the water line, down to `least` times the distance."""
    depth = waves.level - section.bed_level + LENGTH_FACTOR / 2 * waves.period**2 * section.bed_slope
    least = min(least, 1.0)
    return float(min(1.0, max(least, 1 - (2.8 - depth / waves.height) * (1 - least) / 0.6)))


@inlined
def impact_distance(section: Record, waves: Waves) -> float:
    """From the water line to the peak of a wave impact [m]."""
    reach = waves.height * min(0.42 * waves.slenderness - 0.9, 6.5)
    return _shallowness(section, waves, 17.55 * waves.steepness + 0.22) * reach


@inlined
def impact_width(waves: Waves) -> float:
    """Along the slope [m]."""
    return waves.height * (0.96 - 0.11 * waves.surf)


@inlined
def front_distance(section: Record, waves: Waves, steep: bool) -> float:
    """From the water line to the foot of the highest or of the steepest wave front [m]."""
    depth = min(0.2 + 0.06 * waves.slenderness, 0.9) if steep else min(0.25 + 0.11 * waves.slenderness, 2.0)
    return _shallowness(section, waves, 12.9 * waves.steepness + 0.5) * waves.height / waves.slope * depth


@inlined
def high_front_gradient(waves: Waves) -> float:
    """The tangent of the highest front."""
    return max(1.0, min(8 - 0.6 * waves.slenderness, 2.5))


@inlined
def high_front_trough(waves: Waves) -> float:
    """The head at the foot of the highest front [m]."""
    ratio = waves.surf / math.sqrt(waves.slope)
    return waves.height * max(-0.16 * ratio * math.sqrt(math.sqrt(ratio)), -2.5 / (1 + 0.9 / math.sqrt(waves.surf)))


@inlined
def submergence(section: Record, waves: Waves) -> float:
    """The factor on the load of a part whose top lies below the foot of the wave front; 0 when it is not loaded."""
    foot = front_distance(section, waves, False) * waves.slope
    trough = waves.slope * max(high_front_trough(waves), -foot)
    above = (waves.level - section.top - foot) * high_front_gradient(waves) / trough
    if above >= 0:
        return 1.0
    return 0.0 if above < -2 else float(max(1e-12, 1 + 0.2 * above - 0.15 * above**2))


@inlined
def emergence(section: Record, level: float) -> float:
    """The factor on the strength of a part that lies above the water, where only the run-up reaches it."""
    if section.bottom < level:
        return 1.0
    return float(1 / max(0.01, 0.55 - 0.55 * (section.bottom - level) / (section.runup * section.wave_factor)))


@compiled
def runup(dike: Dike) -> float:
    """The run-up [m] at the peak of the storm that 2% of the waves exceed, on a slope without a berm."""
    section = dike.section
    waves = waves_at(dike, section.peak)
    angle = _effective_angle(tabulated(dike.wave_table, section.peak, section.least_height)[2])
    surf = waves.surf / PEAK_OVER_SPECTRAL_PERIOD
    return 0.95 * max(0.824, 1 - 0.0022 * angle) * waves.height * min(1.75 * surf, 4.3 - 1.6 / math.sqrt(surf))
