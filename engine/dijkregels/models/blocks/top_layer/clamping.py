"""The stability of blocks that are pressed together by the weight of those above them."""

from __future__ import annotations

import math

from dijkregels.models.blocks.leakage import GRAVITY
from dijkregels.models.blocks.top_layer.loose_block import effective_thickness, resistance_to_moving
from dijkregels.models.blocks.top_layer.profile import clamping_level
from dijkregels.models.blocks.top_layer.records import (
    HIGH_FRONT,
    IMPACT_SEAWARD,
    LAST,
    NO_POINT,
    Dike,
    Exposure,
    Record,
    Waves,
)
from dijkregels.models.blocks.top_layer.strip import Strip, internal_forces
from dijkregels.models.blocks.top_layer.uplift import uplift_at, uplift_at_point
from dijkregels.models.compiling import compiled, inlined

LEVER_ARM = 0.315
"""Of the normal force in a joint that opens, as a fraction of the thickness."""


@compiled
def clamped_stability(dike: Dike, waves: Waves, exposure: Exposure, kind: int, seconds: float) -> float:
    """Strength over load in shear or in bending, whichever is less. Infinite if this load lifts no strip."""
    section, load, is_front = dike.section, dike.loads[kind], kind >= HIGH_FRONT
    wear = exposure.front_wear if is_front else exposure.impact_wear
    own_weight = section.relative_density * section.thickness * wear * exposure.emergence
    if load.uplift < own_weight:
        return math.inf
    if is_front:
        load.pressed = _most_pressed(load)
    pressing = uplift_at_point(load, load.pressed)
    thickness = effective_thickness(section, waves, exposure, wear)
    lifting = _lifting_head(section, waves, load.uplift, seconds, is_front)
    if pressing > 0 or lifting <= section.relative_density * thickness:
        return math.inf

    to_pressure = abs(load.x[load.lifted] - load.x[load.pressed])
    lifted, pressed = _loaded_lengths(load, kind, section.leakage, waves.cosine, own_weight, pressing)
    lifted = max(lifted, to_pressure * (load.uplift - own_weight) / (load.uplift - pressing))
    water = section.water_density * GRAVITY
    weight = water * section.relative_density * thickness
    strip = Strip(weight, weight - water * lifting, weight - water * pressing, lifted, to_pressure, pressed)
    shear, moment = internal_forces(strip, thickness)

    x = load.x[load.lifted]
    top = clamping_level(section, dike.parts, waves.level + x * waves.slope, waves.level, waves.slope)
    buoyancy = load.head[load.lifted] - x * waves.slope + lifting / 2
    sheared_at = x + to_pressure * lifting / (lifting - pressing)
    friction = section.friction * _normal_force(section, waves, thickness, top, buoyancy, sheared_at)
    arching = LEVER_ARM * thickness * _normal_force(section, waves, thickness, top, buoyancy, load.x[load.pressed])
    # min() would hide a force that has no value.
    return math.nan if math.isnan(shear + moment) else float(min(friction / shear, arching / moment))


@inlined
def _most_pressed(front: Record) -> int:
    most, least = 2, math.inf
    for point in range(2, LAST):
        uplift = uplift_at_point(front, point)
        if uplift < least:
            most, least = point, uplift
    return most


@inlined
def _lifting_head(section: Record, waves: Waves, uplift: float, seconds: float, is_front: bool) -> float:
    """The uplift less what a small movement of the blocks relieves. Surging waves give lighter impacts."""
    thickness, leakage = section.thickness, section.leakage
    head = uplift - 0.03 * thickness * resistance_to_moving(section, thickness, seconds, max(0.7 * thickness, leakage))
    surging = 0.2 * (min(max(waves.surf, 2.0), 4.0) - 2) * min(1.0, max(0.0, 1.75 - 2.5 * leakage))
    return float(head if is_front else head / (1 + surging))


@inlined
def _crossing(level: float, x: float, uplift: float, other_x: float, other_uplift: float) -> float:
    return x + (other_x - x) * (level - uplift) / (other_uplift - uplift)


@inlined
def _crossing_between(load: Record, level: float, point: int, other: int) -> float:
    return _crossing(level, load.x[point], uplift_at_point(load, point), load.x[other], uplift_at_point(load, other))


@inlined
def _seaward_edge(load: Record, own_weight: float) -> float:
    """Where the uplift before the peaked impact first exceeds the own weight."""
    if load.before != NO_POINT and uplift_at_point(load, load.before) < own_weight:
        return _crossing_between(load, own_weight, load.before, load.lifted)
    if load.before == NO_POINT or load.second_before == NO_POINT:
        return float(load.x[0])
    if uplift_at_point(load, load.second_before) < own_weight:
        return _crossing_between(load, own_weight, load.second_before, load.before)
    return float(load.x[load.second_before])


@compiled
def _loaded_lengths(
    load: Record, kind: int, leakage: float, cosine: float, own_weight: float, pressing: float
) -> tuple[float, float]:
    """The lengths over which the uplift exceeds the own weight, and over which the wave presses down."""
    x, lifted, pressed = load.x, load.lifted, load.pressed
    if kind == IMPACT_SEAWARD:
        left = _seaward_edge(load, own_weight)
        right = inner = x[LAST] if lifted == LAST else _crossing_between(load, own_weight, lifted, load.after)
        outward = min(x[pressed] + leakage / 4, x[min(pressed + 1, LAST)])
    else:
        left = inner = _crossing_between(load, own_weight, lifted - 1, lifted)
        beyond = min(x[lifted] + leakage / 2, (x[lifted] + x[LAST]) / 2)
        right = _crossing(own_weight, x[lifted], load.uplift, beyond, uplift_at(load, beyond))
        outward = max(x[pressed] - leakage / 4, x[pressed - 1])
    if pressed == LAST:
        return right - left, 1.0
    there = uplift_at(load, outward)
    if there <= pressing:
        return right - left, 10.0
    outer = _crossing(0.0, x[pressed], pressing, outward, there)
    return right - left, (abs(outer - x[pressed]) + abs(x[pressed] - inner)) / cosine


@inlined
def _normal_force(section: Record, waves: Waves, thickness: float, top: float, buoyancy: float, x: float) -> float:
    """The force [N/m] between two rows at x, from the blocks up to the level `top`."""
    rows = (top - waves.level - x * waves.slope) / (4 * thickness)
    leaning = 4 * thickness * (1 + section.relative_density) * min(max(rows, 0.0) ** 0.2, 1 + 0.2 * rows)
    least = thickness * section.relative_density * waves.slope
    return float(section.water_density * GRAVITY * thickness * max(leaning - buoyancy, least))
