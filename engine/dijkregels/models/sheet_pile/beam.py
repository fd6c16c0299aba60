"""A beam with free ends on elasto-plastic springs. Forces and displacements are positive towards the back.

Each cell of the wall has one station, at its middle, where all its forces act. The anchor is a cell without height.
"""

from __future__ import annotations

import numpy as np

from dijkregels.arrays import Array
from dijkregels.models.compiling import compiled, inlined
from dijkregels.models.sheet_pile.records import Record, Records, record

SPRING = record("active passive shift k1 k2 k3 corner1 corner2")
CELL = record("level water anchor")

_FIRST_CORNER, _SECOND_CORNER = 0.5, 0.8
# A yielded spring keeps this share of its stiffness in Newton's matrix only, so that a mechanism still gives a step.
_RESIDUAL_STIFFNESS = 1e-10
_TOLERANCE = 1e-9

_STATE = record("w force stiffness beam step beam_step rotation a11 a12 a21 a22 v1 v2")


@inlined
def moduli_are_valid(layer: Record) -> bool:
    """Whether the three branches rise, given their secant moduli."""
    return bool(layer.k1 > 0 and 0 < _FIRST_CORNER / layer.k1 < _SECOND_CORNER / layer.k2 < 1 / layer.k3 < np.inf)


@inlined
def set_spring(spring: Record, pressure: Record, layer: Record, size: float, scale: float) -> None:
    """Three branches from zero force to `scale` times the passive one, shifted to give the neutral force at rest."""
    first, second = _FIRST_CORNER / layer.k1, _SECOND_CORNER / layer.k2
    spring.active, spring.passive = pressure.active, pressure.passive * scale
    spring.k1 = size * layer.k1
    spring.k2 = size * (_SECOND_CORNER - _FIRST_CORNER) / (second - first)
    spring.k3 = size * (1 - _SECOND_CORNER) / (1 / layer.k3 - second)
    spring.corner1, spring.corner2 = spring.passive * first / size, spring.passive * second / size
    if pressure.neutral <= _FIRST_CORNER * spring.passive:
        spring.shift = pressure.neutral / spring.k1
    elif pressure.neutral <= _SECOND_CORNER * spring.passive:
        spring.shift = spring.corner1 + (pressure.neutral - _FIRST_CORNER * spring.passive) / spring.k2
    else:
        spring.shift = spring.corner2 + (pressure.neutral - _SECOND_CORNER * spring.passive) / spring.k3


@inlined
def reaction(spring: Record, compression: float) -> tuple[float, float]:
    """The spring's force and its tangent stiffness."""
    travel = compression + spring.shift
    if travel <= spring.corner1:
        force, stiffness = spring.k1 * travel, spring.k1
    elif travel <= spring.corner2:
        force, stiffness = _FIRST_CORNER * spring.passive + spring.k2 * (travel - spring.corner1), spring.k2
    else:
        force, stiffness = _SECOND_CORNER * spring.passive + spring.k3 * (travel - spring.corner2), spring.k3
    if force < spring.active:
        return spring.active, _RESIDUAL_STIFFNESS * spring.k1
    if force > spring.passive:
        return spring.passive, _RESIDUAL_STIFFNESS * spring.k1
    return force, stiffness


@compiled
def collapse_ratio(cells: Records, front: Records, back: Records) -> float:
    """The least factor on the passive forces at which no rigid rotation of the wall gains energy.

    The work is linear between rotations about neighbouring stations, so those are all that need trying. The anchor
    does not yield: it rules out the rotations that stretch it. In the rotation about the anchor the ground above it
    stays active (free earth support). Passive pressure there would let a wall hang on after the bed has given way,
    at several times the anchor force.
    """
    count, anchor = len(cells), -1
    # Moments about each station, of the cells above it and below it: drive and resistance, forward and backward.
    moments = np.empty((2, count, 4))
    for part in range(2):
        forces, sums, previous = np.zeros(4), np.zeros(4), 0.0
        for step in range(count):
            index = count - 1 - step if part else step
            cell = cells[index]
            for kind in range(4):
                sums[kind] += forces[kind] * abs(cell.level - previous)
                moments[part, index, kind] = sums[kind]
            forces[0] += back[index].active - cell.water
            forces[1] += front[index].passive
            forces[2] += front[index].active + cell.water
            forces[3] += back[index].passive
            previous = cell.level
            if cell.anchor > 0:
                anchor = index
    ratio = 0.0
    if anchor >= 0 and moments[1, anchor, 1] > 0:
        drive = moments[1, anchor, 0]
        for index in range(anchor):
            push = front[index].active + cells[index].water - back[index].active
            drive += push * (cells[index].level - cells[anchor].level)
        ratio = max(ratio, drive / moments[1, anchor, 1])
    for index in range(count):
        for forward in range(2):
            if anchor < 0 or (anchor <= index if forward else anchor >= index):
                drive = moments[forward, index, 0] + moments[1 - forward, index, 2]
                resistance = moments[forward, index, 1] + moments[1 - forward, index, 3]
                if drive > ratio * resistance:
                    ratio = drive / resistance
    return ratio


@compiled
def equilibrium(cells: Records, front: Records, back: Records, rigidity: float) -> tuple[Records, bool]:
    """Each station's displacement `w`, `rotation` and net `force`, and whether they converged.

    Newton's method with a line search. The energy is convex and quadratic by pieces, so it ends on the exact solution.
    """
    state: Records = np.zeros(len(cells), _STATE)
    _try_step(0.0, state, cells, front, back)
    scale = 1e-6
    for index in range(len(cells)):
        scale += abs(state[index].force) + abs(cells[index].water) + front[index].active + back[index].active
    for _ in range(200):
        _newton_step(state, cells, rigidity)
        length = _line_search(state, cells, front, back)
        unbalance = total = 0.0
        for station in state:
            station.w += length * station.step
            station.beam += length * station.beam_step
            unbalance += abs(station.force - station.beam)
            total += abs(station.force)
        if length == 1 and unbalance <= _TOLERANCE * (scale + total):
            return state, True
    return state, False


@inlined
def _try_step(length: float, state: Records, cells: Records, front: Records, back: Records) -> tuple[float, float]:
    """Set forces and stiffnesses for this part of the step; give the energy's slope and curvature along it."""
    slope = curvature = 0.0
    for index in range(len(cells)):
        station, cell = state[index], cells[index]
        w = station.w + length * station.step
        push_front, stiffness_front = reaction(front[index], -w)
        push_back, stiffness_back = reaction(back[index], w)
        anchor = cell.anchor if w <= 0 else 0.0
        station.force = cell.water + push_front - push_back - anchor * w
        station.stiffness = stiffness_front + stiffness_back + anchor
        slope += (station.beam + length * station.beam_step - station.force) * station.step
        curvature += (station.beam_step + station.stiffness * station.step) * station.step
    return slope, curvature


@compiled
def _line_search(state: Records, cells: Records, front: Records, back: Records) -> float:
    """A part of the step that lowers the energy nearly as far as it goes."""
    start = noise = largest_step = largest = 0.0
    for station in state:
        start += (station.beam - station.force) * station.step
        noise += abs(station.force * station.step)
        largest_step, largest = max(largest_step, abs(station.step)), max(largest, abs(station.w))
    # A step along a mechanism is as good as endless: let the displacement grow by a few times only.
    low, high = 0.0, min(1.0, (0.2 + 4 * largest) / largest_step)
    length = high
    for attempt in range(60):
        slope, curvature = _try_step(length, state, cells, front, back)
        if slope > 1e-7 * abs(start) + 1e-12 * noise:
            high = length
        elif attempt == 0 or slope >= 0.3 * start:
            return length
        else:
            low = length
        tried, length = length, length - (slope - 0.02 * start) / curvature
        if not low < length < high:
            length = (low + high) / 2
    return tried


@compiled
def _newton_step(state: Records, cells: Records, rigidity: float) -> None:
    """Solve the beam on the tangent springs, by condensing it from the top down and substituting back.

    The wall above a station acts on it as a stiffness S and a load r, in displacement and rotation. Passing down an
    element of flexibility F multiplies both by A = (I + F S)^-1. Unlike a stiffness matrix this never divides by an
    element's length, so a cell may shrink to nothing as one level passes another.
    """
    count = len(cells)
    s11 = s12 = s22 = r1 = r2 = 0.0
    for index in range(count):
        at = state[index]
        s11 += at.stiffness
        r1 += at.force + at.stiffness * at.w
        if index + 1 == count:
            break
        length = cells[index].level - cells[index + 1].level
        f22 = length / rigidity
        f11, f12 = f22 * length * length * (1 / 3), -f22 * length / 2
        b11, b12 = 1 + f11 * s11 + f12 * s12, f11 * s12 + f12 * s22
        b21, b22 = f12 * s11 + f22 * s12, 1 + f12 * s12 + f22 * s22
        inverse = 1 / (b11 * b22 - b12 * b21)
        a11, a12, a21, a22 = b22 * inverse, -b12 * inverse, -b21 * inverse, b11 * inverse
        at.a11, at.a12, at.a21, at.a22 = a11, a12, a21, a22
        at.v1, at.v2 = f11 * r1 + f12 * r2, f12 * r1 + f22 * r2
        s11, s12, s22 = s11 * a11 + s12 * a21, s11 * a12 + s12 * a22, s12 * a12 + s22 * a22
        r1, r2 = a11 * r1 + a21 * r2, a12 * r1 + a22 * r2
        s12, s22, r2 = s12 - length * s11, s22 - length * (2 * s12 - length * s11), r2 - length * r1
    determinant = max(s11 * s22 - s12 * s12, 1e-15 * s11 * s22)
    w, rotation = (s22 * r1 - s12 * r2) / determinant, (s11 * r2 - s12 * r1) / determinant
    for index in range(count - 1, -1, -1):
        at = state[index]
        if index + 1 < count:
            u1, u2 = w - (cells[index].level - cells[index + 1].level) * rotation + at.v1, rotation + at.v2
            w, rotation = at.a11 * u1 + at.a12 * u2, at.a21 * u1 + at.a22 * u2
        at.step, at.rotation = w - at.w, rotation
        at.beam_step = at.force - at.stiffness * at.step - at.beam


@compiled
def internal_forces(edges: Array, state: Records, moments: Array) -> tuple[float, float]:
    """Fill in the moment at each edge; give the largest moment, which may lie within a cell, and the largest shear."""
    shear = moment = largest_shear = largest_moment = 0.0
    moments[0] = 0.0
    for index in range(len(state)):
        height, force = edges[index] - edges[index + 1], state[index].force
        if shear * (shear + force) < 0:
            largest_moment = max(largest_moment, abs(moment - shear * shear * height / (2 * force)))
        moment += (shear + force / 2) * height
        shear += force
        moments[index + 1] = moment
        largest_shear, largest_moment = max(largest_shear, abs(shear)), max(largest_moment, abs(moment))
    return largest_moment, largest_shear
