"""The stability of the top layer at one water level: strength over load, so that it is stable above 1.

Each function also gives the branches that it took, as bits. Where loose blocks have a stability of `enough`, the
clamping is left out, and the result is a lower bound.
"""

from __future__ import annotations

import math

from dijkregels.models.blocks.top_layer.clamping import clamped_stability
from dijkregels.models.blocks.top_layer.duration import LONG_LEAKAGE, exposure
from dijkregels.models.blocks.top_layer.erosion import clay_hours, filter_hours
from dijkregels.models.blocks.top_layer.filter_ends import cut
from dijkregels.models.blocks.top_layer.heads import shape_loads
from dijkregels.models.blocks.top_layer.loose_block import loose_stability, pulse_seconds, upper_bound
from dijkregels.models.blocks.top_layer.records import (
    CLAMPING_LOST,
    HELD_BY_CLAY,
    HELD_BY_GROUT,
    HIGH_FRONT,
    LOADS,
    NOT_LOADED,
    SHORTENED_PERIOD,
    STAGES,
    Dike,
    Waves,
)
from dijkregels.models.blocks.top_layer.uplift import solve_filter
from dijkregels.models.blocks.top_layer.waves import changed, plunging_period, submergence, waves_at
from dijkregels.models.compiling import compiled, inlined

SEA_WATER = 1025.0


@compiled
def stability_at(dike: Dike, level: float, enough: float) -> tuple[float, int]:
    """Surging waves are tried with a shorter period too, since that can be worse. `dike.loads` keeps the last try."""
    section, waves = dike.section, waves_at(dike, level)
    plunging = changed(waves, level, waves.height, plunging_period(waves))
    if section.grout_depth > 0:
        return _grouted(dike, waves, plunging)
    stability, branches = _ungrouted(dike, waves, enough)
    density_at_sea = (section.relative_density + 1) * section.water_density / SEA_WATER - 1
    exposed = level > section.bottom and waves.height / (section.thickness * density_at_sea) > 1.5
    if section.shortens_period and waves.surf > 2 and section.leakage < 1 and exposed:
        shortened, its_branches = _ungrouted(dike, plunging, enough)
        of_both = (branches | its_branches) & HELD_BY_CLAY | (
            branches // STAGES + its_branches // STAGES * 4**LOADS
        ) * STAGES
        if not shortened >= stability and not math.isnan(stability):
            return shortened, of_both | its_branches % STAGES | SHORTENED_PERIOD
        branches = of_both | branches % STAGES
    return stability, branches


@inlined
def _grouted(dike: Dike, waves: Waves, plunging: Waves) -> tuple[float, int]:
    """The better of two: the blocks and their asphalt as one plate, and clamped blocks without it."""
    section = dike.section
    depth_factor = submergence(section, waves)
    if depth_factor == 0:
        return NOT_LOADED, 0
    blocks, branches = _ungrouted(dike, plunging, math.inf)
    blocks *= min(1.0, (waves.surf / 2) ** (-2 / 3))
    lasting = exposure(dike, waves, depth_factor, True)
    number = lasting.highest_wave * lasting.front_wear * (6 * section.grout_fraction + 3.3) * waves.surf ** (-2 / 3)
    plate = number * section.relative_density * section.thickness * lasting.emergence
    plate /= waves.obliquity * waves.height * depth_factor
    if plate > blocks:
        return plate, branches - branches % STAGES | (HELD_BY_GROUT if blocks <= 1 else 0)
    return blocks, branches


@compiled
def _ungrouted(dike: Dike, waves: Waves, enough: float) -> tuple[float, int]:
    section = dike.section
    depth_factor = submergence(section, waves)
    if depth_factor == 0:
        return NOT_LOADED, 0
    lasting = exposure(dike, waves, depth_factor, section.leakage > LONG_LEAKAGE)
    front, impact, most_seaward = apply_loads(dike, waves, lasting.highest_wave)
    if math.isnan(front + impact):
        return math.nan, 0
    stages = _stages(dike)
    pulses, bound = pulse_seconds(section, waves), upper_bound(section, waves, lasting)
    loose = min(bound, loose_stability(section, waves, lasting, pulses, front, impact))
    overtopped = section.crest < min(waves.level, section.peak) + waves.height / 2
    if loose >= min(bound, enough) or overtopped or not (section.marked_clamped and section.can_clamp):
        return loose, stages

    on_clay = lasting.hours - filter_hours(dike, waves, lasting.load_level, most_seaward)
    if on_clay > 0 and on_clay > clay_hours(section, waves):
        return loose, stages | CLAMPING_LOST
    clamped = bound
    for kind in range(LOADS):
        if dike.loads[kind].acts:
            found = clamped_stability(dike, waves, lasting, kind, pulses[0] if kind >= HIGH_FRONT else pulses[1])
            # A strip that cannot be solved earns nothing beyond loose blocks.
            clamped = loose if math.isnan(found) else min(clamped, found)
    return max(loose, clamped), stages | (HELD_BY_CLAY if on_clay > 0 and loose <= 1 else 0)


@inlined
def _stages(dike: Dike) -> int:
    """Two bits for each load: 0 if it does not act, and else how it is cut."""
    stages = 0
    for load in dike.loads:
        stages = 4 * stages + (load.stage if load.acts else 0)
    return stages * STAGES


@compiled
def apply_loads(dike: Dike, waves: Waves, highest_wave: float) -> tuple[float, float, float]:
    """Fill `dike.loads`. Gives the greatest uplift by a front and by an impact, and the most seaward lifted point."""
    section = dike.section
    highest = changed(waves, waves.level, waves.height / highest_wave, waves.period / math.sqrt(highest_wave))
    shape_loads(section, highest, dike.loads)
    front, impact, most_seaward = 0.0, 0.0, math.inf
    for kind in range(LOADS):
        load = dike.loads[kind]
        cut(section, waves, load, kind)
        most_seaward = min(most_seaward, load.x[load.lifted] if load.acts else 0.0)
        if math.isnan(load.x[0]):
            return math.nan, math.nan, math.nan
        if load.acts:
            solve_filter(load, section.leakage * waves.cosine, waves.obliquity)
            if math.isnan(load.uplift):
                return math.nan, math.nan, math.nan
            if kind >= HIGH_FRONT:
                front = max(front, load.uplift)
            else:
                impact = max(impact, load.uplift)
    return front, impact, most_seaward
