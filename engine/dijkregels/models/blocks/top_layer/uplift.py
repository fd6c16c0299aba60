"""The difference in head across the top layer, over a filter that is closed at both ends.

With l the leakage length, the head F in the filter follows the head T on top by l^2 F'' = F - T, with closed ends.
T is straight between its points, so the uplift F - T is a sum of Green's functions, one for each kink in T.
"""

from __future__ import annotations

import math

from dijkregels.models.blocks.top_layer.records import LAST, POINTS, Record
from dijkregels.models.compiling import compiled, inlined

_MOST_LENGTHS = 1000.0
"""The exponentials overflow on a shape of more leakage lengths. A longer leakage length errs on the safe side."""


@compiled
def solve_filter(load: Record, leakage: float, factor: float) -> None:
    """Prepare a load for `uplift_at`, with the leakage length measured horizontally, and set its `uplift`."""
    load.middle = (load.x[0] + load.x[LAST]) / 2
    load.decay_length = max(leakage, (load.x[LAST] - load.x[0]) / _MOST_LENGTHS)
    previous = 0.0
    for point in range(POINTS):
        gradient = 0.0
        if point < LAST:
            gradient = (load.head[point + 1] - load.head[point]) / (load.x[point + 1] - load.x[point])
        load.kink[point], previous = gradient - previous, gradient
        load.growth[point] = _growth(load, load.x[point])
    load.scale = factor * load.decay_length / (2 * (1 - (load.growth[0] / load.growth[LAST]) ** 2))
    load.uplift = uplift_at_point(load, load.lifted)


@inlined
def _growth(load: Record, x: float) -> float:
    """The ratio of two of these is the decay between their places, so each place takes one exponential."""
    return math.exp((x - load.middle) / load.decay_length)


@compiled
def _uplift(load: Record, growth: float) -> float:
    total = 0.0
    for point in range(POINTS):
        near, far = min(growth, load.growth[point]), max(growth, load.growth[point])
        reflections = (1 + (load.growth[0] / near) ** 2) * (1 + (far / load.growth[LAST]) ** 2)
        total += load.kink[point] * near / far * reflections
    return float(load.scale * total)


@inlined
def uplift_at_point(load: Record, point: int) -> float:
    """The uplift [m] at one of the load's points."""
    return _uplift(load, load.growth[point])


@inlined
def uplift_at(load: Record, x: float) -> float:
    """The uplift [m] anywhere under the load."""
    return _uplift(load, _growth(load, x))
