"""The stability of a block that its neighbours hold by friction alone, and the upper bound on any stability."""

from __future__ import annotations

import math

from dijkregels.models.blocks.leakage import GRAVITY
from dijkregels.models.blocks.top_layer.heads import impact_scale
from dijkregels.models.blocks.top_layer.records import NOT_LOADED, Exposure, Record, Waves
from dijkregels.models.blocks.top_layer.waves import plunging_period
from dijkregels.models.compiling import compiled, inlined

ALLOWED_MOVEMENT = 0.1
"""As a fraction of the thickness."""
CLAMPED_FRICTION = 1.4


@inlined
def effective_thickness(section: Record, waves: Waves, exposure: Exposure, wear: float) -> float:
    """The thickness [m] with the factors on the strength."""
    dry = section.dry_factor if min(section.top, waves.level) > section.high_water + 1 else 1.0
    return float(section.thickness * exposure.emergence * section.weight_factor * dry * wear)


@inlined
def pulse_seconds(section: Record, waves: Waves) -> tuple[float, float]:
    """How long a front and an impact lift a block."""
    period = plunging_period(waves)
    return 0.25 + period / 20, 0.0018 * period * impact_scale(section, waves.height)


@inlined
def resistance_to_moving(section: Record, thickness: float, seconds: float, leakage: float) -> float:
    """The head that it takes to lift a block by its whole thickness in this time: for inflow, and for inertia."""
    side = math.sqrt(section.width * section.length)
    inflow = (
        side * (0.56 + 0.18 * math.log(side / leakage)) / (1.5 * math.pi * seconds * section.permeability * leakage)
    )
    return float(thickness * (max(0.0, inflow) + 1.78 * (section.relative_density + 2) / (GRAVITY * seconds**2)))


@inlined
def _friction_factor(section: Record, slope: float, thickness: float) -> float:
    aspect = thickness / section.width
    factor = 1 + min(aspect, 0.5) * slope
    if aspect < 0.5 and 0.7 * aspect < slope:
        factor = max(factor, (1 + 0.25 * slope / aspect) / 1.175)
    return float(max(factor, CLAMPED_FRICTION if section.marked_clamped else 1.0))


@compiled
def loose_stability(
    section: Record, waves: Waves, exposure: Exposure, pulses: tuple[float, float], front: float, impact: float
) -> float:
    """The least of three: weight over the mean uplift of a front, and allowed over actual movement for both loads."""
    against_front = effective_thickness(section, waves, exposure, exposure.front_wear)
    against_impact = effective_thickness(section, waves, exposure, exposure.impact_wear)
    weight = _friction_factor(section, waves.slope, against_front) * section.relative_density * waves.cosine
    leakage = max(0.7 * against_front, section.leakage)
    least = weight * against_front / (0.87 * front) if front > 0 else NOT_LOADED
    for thickness, uplift, seconds in ((against_front, front, pulses[0]), (against_impact, impact, pulses[1])):
        movement = (uplift - weight * thickness) / resistance_to_moving(section, thickness, seconds, leakage)
        least = min(least, ALLOWED_MOVEMENT * thickness / max(0.0001, movement))
    return float(least)


@inlined
def upper_bound(section: Record, waves: Waves, exposure: Exposure) -> float:
    """The stability at the highest Hs / (Delta D) that any revetment is credited with."""
    number = 7 * min(waves.surf, 2.0) ** (-1 / 3) + max(0.0, (min(waves.surf, 5.0) - 2) / 2)
    strength = section.relative_density * section.thickness * min(exposure.emergence * exposure.front_wear, 2.5)
    load = waves.height * max(0.4, waves.obliquity, 0.3 / waves.height) * max(exposure.submergence, 0.3)
    return float(number * strength / load)
