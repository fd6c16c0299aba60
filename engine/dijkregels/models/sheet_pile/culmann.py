"""Culmann's active and passive resultants: the extreme, over straight slip planes, of the force that holds the wedge.

A plane is known by its tangent t. The force has a kink where the plane's end passes to another stretch of the surface,
and where it changes layer under an edge of the strip load. Each range between kinks is searched by itself, from where
its extreme lay one level higher. That takes a handful of planes per level.
"""

from __future__ import annotations

import math

import numpy as np

from dijkregels.arrays import Array
from dijkregels.models.compiling import compiled, inlined
from dijkregels.models.sheet_pile.records import Record, Records, record

ACTIVE, PASSIVE = -1.0, 1.0

# As phi + delta nears 90 degrees a straight plane's passive force grows without bound.
_MOST_FRICTION = 85.0
_STEEPEST, _FLATTEST = 50.0, 1e-6
# The force is stationary at the extreme, so its relative error is about the square of this.
_TOLERANCE = 1e-5
# At a kink itself rounding would decide which side's derivative is found.
_ASIDE = 1e-11

_FRICTION = record("tan_phi c normal shear lowest highest")
_SEARCH = record("t curvature end")


@compiled
def resultants(
    sign: float, levels: Array, layers: Records, strata: Records, stretches: Records, edges: tuple[float, float]
) -> Array:
    """The horizontal effective force [kN/m] above each of the descending levels; `edges` are the strip load's."""
    friction = _friction(sign, layers, strata)
    searches = np.zeros((len(stretches), 2 * len(strata)), _SEARCH)
    forces = np.zeros(len(levels))
    ground, first = stretches[0].level, 0
    for index, z in enumerate(levels):
        if z > ground - 1e-9:
            continue
        while strata[first].bottom > z:
            first += 1
        best, horizon = 0.0 if sign == ACTIVE else math.inf, _STEEPEST
        for last in range(len(stretches)):
            stretch = stretches[last]
            if stretch.end < math.inf:
                to_end = (stretch.level - z) / stretch.end + stretch.slope
            else:
                to_end = _FLATTEST if stretch.level > z else math.inf
            # Only planes under the horizon get this far without leaving the ground.
            low, high, horizon = to_end, horizon, min(horizon, to_end)
            lowest, highest = math.inf, _STEEPEST
            for crossed in range(min(first, stretch.stratum), max(first, stretch.stratum) + 1):
                lowest, highest = min(lowest, friction[crossed].lowest), min(highest, friction[crossed].highest)
            low, high = max(low, lowest), min(high, highest)
            plane = (z, first, last)
            while low < high:
                kink, name = _next_kink(low, high, plane, edges, strata, stretches)
                limits = (kink + _ASIDE if name else kink, high, kink == _FLATTEST, high == highest)
                best = min(best, _least(sign, plane, limits, searches[last, name], friction, strata, stretches))
                high = kink - _ASIDE
                if not name and kink == to_end and last + 1 < len(stretches) and stretches[last + 1].slope > kink:
                    # Just under a dip the plane runs on much further, so no other range shares this end.
                    best = min(best, sign * _wedge(kink, plane, friction, strata, stretches)[0])
        forces[index] = max(sign * best, 0.0) if best < math.inf else forces[index - 1]
    return forces


@compiled
def _friction(sign: float, layers: Records, strata: Records) -> Records:
    """Each stratum's terms of the wedge's equilibrium, divided by cos a cos phi cos delta, and the planes it allows."""
    friction = np.empty(len(strata), _FRICTION)
    for index in range(len(strata)):
        layer, new = layers[strata[index].layer], friction[index]
        phi = min(layer.phi, _MOST_FRICTION)
        delta = min(layer.delta if sign == ACTIVE else layer.delta_passive, _MOST_FRICTION - phi)
        tan_phi, tan_delta = math.tan(math.radians(phi)), math.tan(math.radians(delta))
        new.tan_phi, new.c = sign * tan_phi, sign * layer.c
        new.normal, new.shear = 1 - tan_phi * tan_delta, -sign * (tan_phi + tan_delta)
        new.lowest = tan_phi if sign == ACTIVE else -_STEEPEST
        new.highest = _STEEPEST if sign == ACTIVE else new.normal / (tan_phi + tan_delta) * (1 - 1e-9)
    return friction


@inlined
def _next_kink(
    low: float,
    high: float,
    plane: tuple[float, int, int],
    edges: tuple[float, float],
    strata: Records,
    stretches: Records,
) -> tuple[float, int]:
    """The steepest plane between two that changes layer right under an edge of the strip, and that kink's number."""
    z, first, last = plane
    end, name = stretches[last], 0
    for below in range(min(first, end.stratum) + 1, max(first, end.stratum) + 1):
        if strata[below].layer != strata[below - 1].layer:
            for side in range(2):
                t = (strata[below].top - z) / edges[side]
                if 0 < edges[side] <= end.start and low < t < high - _ASIDE:
                    low, name = t, 2 * below + side
    return low, name


@inlined
def _least(
    sign: float,
    plane: tuple[float, int, int],
    limits: tuple[float, float, bool, bool],
    search: Record,
    friction: Records,
    strata: Records,
    stretches: Records,
) -> float:
    """The least of sign * force over the planes that end on one stretch, by secant steps within a bracket.

    A limit that is closed has been tried, or is a pole; a step past it halves the bracket instead.
    """
    low, high, low_closed, high_closed = limits
    t, curvature = search.t, search.curvature
    if t == 0:
        tan_phi = friction[plane[1]].tan_phi
        t = math.sqrt(1 + tan_phi * tan_phi) - tan_phi
    if search.end < 0 or (search.end == 0 and t <= low):
        t = (low + high) / 2 if low_closed else low
    elif search.end > 0 or t >= high:
        t = (low + high) / 2 if high_closed else high
    best, t_before, slope_before = math.inf, 0.0, 0.0
    search.end = 0.0
    for attempt in range(80):
        force, slope = _wedge(t, plane, friction, strata, stretches)
        force, slope = sign * force, sign * slope
        best = min(best, force)
        if attempt:
            curvature = (slope - slope_before) / (t - t_before)
        step = -slope / curvature if curvature > 0 else -math.copysign(0.1 * 2.0**attempt, slope)
        if abs(slope) * (abs(t) + 0.1) <= _TOLERANCE * abs(force):
            if abs(step) < 1e-3 and low < t + step < high:
                best, t = min(best, force + slope * step / 2), t + step
            break
        if slope > 0:
            high, high_closed = t, True
        else:
            low, low_closed = t, True
        if high - low < 1e-10:
            search.end = -1.0 if t == limits[0] else 1.0 if t == limits[1] else 0.0
            break
        t_before, slope_before, t = t, slope, t + step
        if t <= low and not low_closed:
            t = low
        elif t >= high and not high_closed:
            t = high
        elif not low < t < high or t == t_before or (attempt > 5 and attempt % 2):
            t = (low + high) / 2
    search.t, search.curvature = t, curvature
    return best


@inlined
def _wedge(
    t: float, plane: tuple[float, int, int], friction: Records, strata: Records, stretches: Records
) -> tuple[float, float]:
    """The force for one plane (its level, first stratum and last stretch), and its derivative to t (names in d_)."""
    z, index, last = plane
    end = stretches[last]
    force = d_force = x = d_x = load = d_load = 0.0
    level, over = z, 0
    while True:
        stratum, soil = strata[index], friction[index]
        if index == end.stratum:
            over, run = last, 1 / (t - end.slope)
            x_next = (end.level - z) * run
            level_next, d_next = z + t * x_next, -x_next * run
            d_level = end.slope * d_next
        else:
            level_next, run = stratum.top if index > end.stratum else stratum.bottom, 1 / t if t != 0 else 0.0
            x_next = (level_next - z) * run
            d_next, d_level = -x_next * run, 0.0
            while over < last and stretches[over].end < x_next:
                over += 1
        above = stretches[over]
        load_next = above.load_sum + x_next * (above.load + above.load_slope * x_next / 2)
        d_load_next = (above.load + above.load_slope * x_next) * d_next
        width, d_width = x_next - x, d_next - d_x
        stress = stratum.stress - stratum.weight * (level + level_next) / 2
        weight = width * stress + load_next - load
        d_weight = d_width * stress - width * stratum.weight * d_level / 2 + d_load_next - d_load
        inverse = 1 / (soil.normal + soil.shear * t)
        part = (weight * (t + soil.tan_phi) + soil.c * width * (1 + t * t)) * inverse
        d_cohesion = soil.c * (d_width * (1 + t * t) + 2 * t * width)
        force += part
        d_force += (d_weight * (t + soil.tan_phi) + weight + d_cohesion - part * soil.shear) * inverse
        if index == end.stratum:
            return force, d_force
        index += -1 if index > end.stratum else 1
        x, d_x, level, load, d_load = x_next, d_next, level_next, load_next, d_load_next
