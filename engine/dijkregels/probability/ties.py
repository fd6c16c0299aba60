"""Choices among numbers that may be equal but for rounding, which differs from one processor to the next.

Symmetric problems are full of such ties, and which one comes first decides where the random numbers go.
"""

from __future__ import annotations

import numpy as np

from dijkregels.arrays import Array, Index

_DECIMALS = 6


def ranked(keys: Array) -> Index:
    """The positions from the least key to the greatest, along the last axis. Near ties keep their order."""
    return np.argsort(np.round(keys, _DECIMALS), axis=-1, kind="stable")


def least(keys: Array) -> int:
    """The position of the least key; of near ties the first."""
    return int(np.round(keys, _DECIMALS).argmin())
