"""A strip of clamped blocks up the slope, as a beam under the uplift of one load.

Loads are per square metre and positive downward. From left to right the load falls from the blocks' own `weight` to
`lift`, which is negative, and rises through zero to `pressure` under the wave.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from dijkregels.models.compiling import compiled, inlined

BLOCK_MODULUS = 3e8
BED_MODULUS = 2.5e6
_TINY = 1e-10


class Strip(NamedTuple):
    weight: float
    lift: float
    pressure: float
    lifted: float
    """The length over which the net load is upward."""
    to_pressure: float
    """From the greatest uplift to the greatest pressure."""
    pressed: float
    """The length over which the wave presses down."""


class Beam(NamedTuple):
    """The strip between the two places where it rests on the filter again, with its ends free to turn."""

    span: float
    moment: float
    moment_at: float
    centre: float
    shear: float


@inlined
def _lengths(strip: Strip) -> tuple[float, float, float]:
    """From zero load to the greatest lift, from there back to zero, and on to the greatest pressure."""
    back = max(_TINY, strip.to_pressure * strip.lift / (strip.lift - strip.pressure))
    return max(_TINY, strip.lifted - back), back, max(_TINY, strip.to_pressure - back)


@compiled
def internal_forces(strip: Strip, thickness: float) -> tuple[float, float]:
    """The largest shear force [N/m] and moment [Nm/m], with the ends of the beam held by an elastic bed."""
    out, back, on = _lengths(strip)
    net = strip.weight * -out * strip.weight / strip.lift + strip.lift * (out + back) + strip.pressure * on
    beam = _short_beam(strip) if net >= 0 else _long_beam(strip)
    rigidity = BLOCK_MODULUS * thickness**3 / 12
    stiffness = 6 * rigidity / beam.span
    root = math.sqrt(BED_MODULUS / rigidity)
    ratio = stiffness * root * math.sqrt(root) / BED_MODULUS
    left_turn = -(beam.span - beam.centre) * beam.moment / (2 * rigidity)
    right_turn = beam.centre * beam.moment / (2 * rigidity)
    left = stiffness * ((2 + ratio) * left_turn + right_turn) / (3 + 4 * ratio + ratio**2)
    right = -stiffness * ((2 + ratio) * right_turn + left_turn) / (3 + 4 * ratio + ratio**2)
    shift = (right - left) / beam.span
    return abs(beam.shear - shift), max(abs(beam.moment + left + beam.moment_at * shift), abs(right))


@inlined
def _short_supports(lift: float, out: float, back: float, factor: float) -> tuple[float, float, float, float, float]:
    """The force and length of a triangular support on either side of the lift, and the moment that is left over."""
    first, second, mean = lift * out / 2, lift * back / 2, math.sqrt(out * back)
    left = -(factor**2) * second
    right = -first - second - left
    left_length, right_length = factor * mean, mean * math.sqrt(max(_TINY, -right / first))
    moment = left * left_length / 3 + first * (left_length + 2 * out / 3) + second * (left_length + out + back / 3)
    return left, left_length, right, right_length, moment + right * (left_length + out + back + 2 * right_length / 3)


@compiled
def _short_beam(strip: Strip) -> Beam:
    """The flanks of the lift itself are heavy enough to hold it. One secant step balances their moments."""
    out, back, _ = _lengths(strip)
    trial = 2 / 3 + (1 - strip.pressure / strip.lift) * strip.lifted / (6 * strip.to_pressure)
    at_one, at_trial = _short_supports(strip.lift, out, back, 1.0)[4], _short_supports(strip.lift, out, back, trial)[4]
    factor = 1 + (trial - 1) * at_one / (at_one - at_trial)
    left, left_length, right, right_length, _ = _short_supports(strip.lift, out, back, factor)
    whole = left_length + out + back + right_length
    moment, moment_at = -4 * right * right_length / 3, whole - 2 * right_length
    if left < -strip.lift * out / 2:
        moment, moment_at = -4 * left * left_length / 3, 2 * left_length
    span = out + back + 2 * math.sqrt(out * back)
    return Beam(span, moment, moment_at, (whole / 2 + moment_at) / 2, -max(left, right))


@compiled
def balancing_lengths(strip: Strip, share: float) -> tuple[float, float]:
    """The lengths that the strip takes along on its left and on its right, for equilibrium of force and moment.

    On the left lies the own weight. On the right the wave's excess over that falls to `share` of it. With a share of 0
    it is a short tail: the whole of the excess, as a triangle, on top of the own weight.
    """
    weight, lift, pressure = strip.weight, strip.lift, strip.pressure
    back = strip.to_pressure * lift / (lift - pressure)
    fade, out, on = -strip.lifted * weight / lift, strip.lifted - back, strip.to_pressure - back
    end = fade + strip.lifted + on
    base = (strip.pressed - back) * (pressure - weight) / pressure if share == 0 else 0.0
    force = moment = 0.0
    for triangle, centroid in (
        (weight * fade / 2, fade / 3),
        (lift * out / 2, fade + 2 * out / 3),
        (lift * back / 2, fade + out + back / 3),
        (pressure * on / 2, end - on / 3),
        ((pressure - weight) * base / 2, end + base / 3),
    ):
        force, moment = force + triangle, moment + triangle * centroid
    near, far = weight if share == 0 else pressure, weight + share * (pressure - weight)
    mean = (near + far) / 2
    quadratic = (near + 2 * far) / 6 - mean**2 / (2 * weight)
    linear, constant = mean * (end - force / weight), moment - force**2 / (2 * weight)
    right = -2 * constant / (linear + math.copysign(math.sqrt(max(0.0, linear**2 - 4 * quadratic * constant)), linear))
    return -(force + mean * right) / weight, right


@compiled
def _long_beam(strip: Strip) -> Beam:
    """The lift raises blocks beyond its flanks too."""
    weight, lift = strip.weight, strip.lift
    out, back, on = _lengths(strip)
    fade = max(_TINY, -out * weight / lift)
    share = 0.0
    if (strip.pressed - on - balancing_lengths(strip, 1 / 3)[1]) / (strip.pressed - on) > 0:
        ratio = -strip.pressed * strip.pressure / (strip.lifted * lift)
        share = 1 / 3 if ratio < 0.7 else 1 / 2 if ratio < 1.3 else 2 / 3 if ratio < 2 else 1.0
    left, right = balancing_lengths(strip, share)
    span, flat, fading = left + fade + out + back + on + right, weight * left, weight * fade / 2
    unsheared = math.sqrt(max(_TINY, -2 * (flat + fading) * out / lift))
    moment_at = left + fade + unsheared
    arm = moment_at - unsheared / 3
    moment = -flat * (arm - left / 2) - fading * (arm - left - fade / 3)
    return Beam(span, moment, moment_at, (span / 2 + moment_at) / 2, flat + fading + lift * (out + back) / 2)
