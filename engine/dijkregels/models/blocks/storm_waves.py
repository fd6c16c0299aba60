"""The waves of the simplified load models (Deltares 1220080-004-ZWS-0002, section A.3), as a table."""

from __future__ import annotations

from typing import Any

import numpy as np

from dijkregels.arrays import Array, Rows

LENGTH_FACTOR = 1.56
"""The deep-water wave length over the squared period [m/s2]."""
_ROWS = 25
_SHALLOWEST = 0.01
_LOWEST_WAVE = 0.001


def declining_waves(
    *,
    peak: Array,
    peak_height: Array,
    decline: Array,
    bed_level: Array,
    breaker_index: Array,
    steepness: Array,
    angle: Array,
) -> dict[str, Any]:
    """Waves of one steepness, whose height falls with the water level and is limited by the depth."""
    depth = np.maximum(peak - bed_level, _SHALLOWEST)[:, None]
    # The rows lie closest together near the peak, where the governing level mostly is.
    below_peak = (depth - _SHALLOWEST / 2) * np.linspace(1, 0, _ROWS) ** 1.5
    unbroken = peak_height[:, None] - decline[:, None] * below_peak
    heights = np.maximum(_LOWEST_WAVE, np.minimum(unbroken, breaker_index[:, None] * (depth - below_peak)))
    columns = {
        "h": peak[:, None] - below_peak,
        "Hs": heights,
        "Tp": np.sqrt(heights / (LENGTH_FACTOR * steepness[:, None])),
        "angle": np.broadcast_to(angle[:, None], heights.shape),
    }
    return {"waves": Rows(columns, np.full(len(peak), _ROWS))}
