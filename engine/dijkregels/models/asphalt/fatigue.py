"""The damage of one impact as a table, so that the kernel needs no logarithm or power per impact.

The table's argument is the load ratio: the stress under the smallest impact factor, over the strength. From 1 up
every impact cracks the asphalt. The bits of a positive float are a piecewise linear logarithm of it, so a cell is
found with integer shifts: 1024 cells per octave near the strength, and 32 far below it.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from dijkregels.arrays import Array

CELL_BITS = 42
COARSE_SHIFT = 5
SMALLEST_RATIO = 2.0**-140
COARSE_START = int(np.float64(SMALLEST_RATIO).view(np.int64))
_FINE_START = int(np.float64(2.0**-10).view(np.int64))
_COARSE_CELLS = (_FINE_START - COARSE_START) >> (CELL_BITS + COARSE_SHIFT)
FINE_OFFSET = _FINE_START - (_COARSE_CELLS << CELL_BITS)
_CUSP_CELLS = 16


@lru_cache(maxsize=64)
def damage_table(alpha: float, beta: float, factors: tuple[float, ...], probabilities: tuple[float, ...]) -> Array:
    """Expected damage of one impact at each node. `factors` are the impact factors over the smallest of them.

    The fatigue curve has an infinite slope where the stress reaches the strength. The nodes just below such a cusp
    hold NaN, which tells the kernel to compute and not to interpolate.
    """
    coarse = COARSE_START + (np.arange(_COARSE_CELLS, dtype=np.int64) << (CELL_BITS + COARSE_SHIFT))
    fine = _FINE_START + (np.arange(10 * 1024 + 2, dtype=np.int64) << CELL_BITS)
    ratios = np.concatenate([coarse, fine]).view(np.float64)
    decades = -np.log10(ratios)
    table = np.zeros(len(ratios))
    for factor, probability in zip(factors, probabilities, strict=True):
        reserve = np.maximum(0.0, decades - np.log10(factor))
        table += probability * np.exp(-np.log(10.0) * beta * reserve**alpha)
        cusp = int(np.searchsorted(ratios, 1 / factor))
        table[max(1, cusp - _CUSP_CELLS) : cusp] = np.nan
    # The first node stands for no tension at all, which the kernel counts apart.
    table[0] = 0.0
    return table
