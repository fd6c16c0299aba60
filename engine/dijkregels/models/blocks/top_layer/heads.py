"""The head on the slope under the two shapes of a wave impact and the two of a wave front."""

from __future__ import annotations

import math

from dijkregels.models.blocks.leakage import GRAVITY
from dijkregels.models.blocks.top_layer.records import (
    HIGH_FRONT,
    IMPACT_LANDWARD,
    IMPACT_SEAWARD,
    LAST,
    POINTS,
    ROUND_IMPACT,
    STEEP_FRONT,
    Record,
    Records,
    Waves,
)
from dijkregels.models.blocks.top_layer.waves import (
    front_distance,
    high_front_gradient,
    high_front_trough,
    impact_distance,
    impact_width,
)
from dijkregels.models.compiling import compiled, inlined

SURFACE_TENSION = 0.073
_FRONT_POINTS = (5.0, 2.0, 1.0, 0.8, 0.5, 0.3, 0.0)
"""Seaward of the foot of a front, in widths of that front."""


@inlined
def impact_scale(section: Record, height: float) -> float:
    """Air cushions a large impact: it is lower and lasts longer by this factor, a root of the Weber number."""
    return float((section.water_density * GRAVITY * height**2 / SURFACE_TENSION) ** 0.2)


@compiled
def shape_loads(section: Record, waves: Waves, loads: Records) -> None:
    """Put the points of all five loads in `loads`. The peaked impact counts twice: it lifts on either side."""
    height, slope, slenderness = waves.height, waves.slope, waves.slenderness
    if slenderness < 7:
        rise, fall = max(85 - (7 - slenderness) / 2, 83.0), max(80 - (7 - slenderness) / 2, 77.0)
    else:
        rise, fall = max(92 - slenderness, 82.0), max(87 - slenderness, 76.0)
    rise, fall = math.tan(math.radians(rise)), math.tan(math.radians(fall))
    steeper = slope - 1 / 3.5
    by_slope = 1 + (3.5 * steeper - 3 * steeper / (1 + 10 * abs(steeper))) * min(waves.steepness, 0.03) / 0.03
    peak = by_slope * height * (30 - slenderness) / impact_scale(section, height)
    centre = -impact_distance(section, waves)
    _peaked_impact(loads[IMPACT_SEAWARD], waves, centre, peak, rise, fall)
    for point in range(POINTS):
        _put(loads[IMPACT_LANDWARD], point, loads[IMPACT_SEAWARD].x[point], loads[IMPACT_SEAWARD].head[point])
    _round_impact(loads[ROUND_IMPACT], waves, centre, peak, fall)

    tall = height * min(0.5 + 0.12 * slenderness, 2.3)
    foot = front_distance(section, waves, False)
    _front(loads[HIGH_FRONT], slope, foot, tall, high_front_gradient(waves), high_front_trough(waves))
    tall = height * min(0.4 + 0.08 * slenderness, 1.4)
    trough = max(-tall, height * max(-0.05 - 0.14 * waves.surf / math.sqrt(slope), -0.9))
    gradient = max(2.0, min(12 - 0.8 * slenderness, 5.0))
    _front(loads[STEEP_FRONT], slope, front_distance(section, waves, True), tall, gradient, trough)


@inlined
def _put(load: Record, point: int, x: float, head: float) -> None:
    load.x[point], load.head[point] = x, head


@inlined
def _peaked_impact(load: Record, waves: Waves, centre: float, peak: float, rise: float, fall: float) -> None:
    """The water that follows the jet, a trough, and a peak whose flanks have the tangents `rise` and `fall`."""
    height, width = waves.height, impact_width(waves)
    top, foot = peak + 0.05 * height, centre - peak / rise
    shoulder = centre + max(width / 20, width * waves.cosine - peak / (2 * rise) - peak / (10 * fall))
    _put(load, 0, foot - 0.83 * height, 0.68 * height)
    _put(load, 1, foot - 0.38 * height, 0.365 * height)
    _put(load, 2, foot - 0.23 * height, 0.05 * height)
    _put(load, 3, foot, 0.05 * height)
    _put(load, 4, centre, top)
    _put(load, 5, shoulder, 0.6 * top)
    _backwash(load, waves, shoulder + max(width / 5, peak / 20, _flank(waves, shoulder, 0.6 * top, fall)))


@inlined
def _round_impact(load: Record, waves: Waves, centre: float, peak: float, fall: float) -> None:
    """A parabola up to the peak, and a straight flank down."""
    width, top = impact_width(waves) * waves.cosine, peak + 0.05 * waves.height
    excess = 3 * peak - 0.05 * waves.height
    curvature = (excess - math.sqrt(excess**2 - top**2)) / (2 * width**2)
    gradient = curvature * width + top / (2 * width)
    start, flank = -gradient / (2 * curvature), peak / (2 * fall) - width
    _put(load, 0, centre + start, 0.05 * waves.height)
    for point, x in enumerate(((start + flank) / 2, (start + 3 * flank) / 4, flank, flank / 2, 0.0)):
        _put(load, point + 1, centre + x, curvature * x**2 + gradient * x + top)
    _backwash(load, waves, centre + _flank(waves, centre, top, fall))


@inlined
def _flank(waves: Waves, x: float, head: float, fall: float) -> float:
    """The width over which a head at x falls to the layer of water on the slope."""
    return (head - (x + head / fall) * waves.slope - 0.17 * waves.height) / fall


@inlined
def _backwash(load: Record, waves: Waves, x: float) -> None:
    """The last two points: a layer of water that thins out towards the water line."""
    end = max(0.0, x + waves.height / 2)
    _put(load, LAST - 1, x, x * waves.slope + 0.17 * waves.height)
    _put(load, LAST, end, end * waves.slope)


@inlined
def _front(load: Record, slope: float, foot: float, tall: float, gradient: float, trough: float) -> None:
    # The trough cannot lie below the slope.
    raised = max(0.0, -foot * slope - trough)
    tall, trough = tall - raised, trough + raised
    width = (3 * tall + 1.4 * trough) / gradient
    for point, widths in enumerate(_FRONT_POINTS):
        rise = widths * width * gradient
        head = tall + trough if widths == 1 else (rise + trough) * math.exp(-rise / (3 * tall + 2.4 * trough))
        _put(load, point, -foot - widths * width, head)
    _put(load, LAST, 0.0, 0.0)
