"""The size of the ground behind the wall, by which a rule set tells a real profile from one in a wrong unit."""

from __future__ import annotations

import numpy as np

from dijkregels.arrays import Array, Rows


def surface_extent(*, surface: Rows) -> dict[str, Array]:
    return {"width": _span(surface, "x"), "relief": _span(surface, "level")}


def _span(table: Rows, column: str) -> Array:
    highest: Array = np.max(table[column], axis=1, where=table.used, initial=-np.inf)
    lowest: Array = np.min(table[column], axis=1, where=table.used, initial=np.inf)
    return highest - lowest
