"""The records that the compiled functions pass to each other."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

Record = Any
Records = NDArray[Any]


def record(numbers: str, indices: str = "") -> np.dtype[np.void]:
    return np.dtype([(name, "f8") for name in numbers.split()] + [(name, "i8") for name in indices.split()])


WALL = record(
    "top toe EI bed water_front water_back gamma_water excess_front excess_back surcharge surcharge_from surcharge_to"
    " uniform_front uniform_back anchor_level anchor_stiffness modulus_factor"
)
LAYER = record("top gamma_dry gamma_sat c phi delta delta_passive k1 k2 k3 Ka K0 Kp")
POINT = record("x level")
PRESSURE = record("active neutral passive")
"""Effective horizontal forces [kN/m] of one side on one cell of the wall."""
