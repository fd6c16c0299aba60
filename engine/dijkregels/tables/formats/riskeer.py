"""Riskeer's export of wave conditions, which holds all exported calculations in one file."""

from __future__ import annotations

import re
from collections.abc import Sequence

from dijkregels.tables.cells.notation import folded
from dijkregels.tables.headers import split_header

_FIRST_HEADER = "Naam berekening"
_SEPARATOR = ", "
_SETTINGS = re.compile(
    r"naam_(h[br]_locatie|voorlandprofiel)|type_bekleding|categoriegrens|doelkans"
    r"|(dam|voorlandgeometrie)_(gebruikt|aanwezig)|[xy]_h[br]_locatie.*"
)
_ROW = re.compile(r"(.*), (.*?), (-?\d+\.\d{3}, -?\d+\.\d{3}), (.*?), ((?:ja|nee), (?:ja|nee), .*)")


def calculation_columns(headers: Sequence[str]) -> list[int]:
    """The positions of the columns that tell one calculation from another, with that of its name first."""
    names = [folded(split_header(header)[0]) for header in headers]
    first = [position for position, name in enumerate(names) if name == folded(_FIRST_HEADER)]
    settings = [position for position, name in enumerate(names) if _SETTINGS.fullmatch(name)]
    # Coordinates make poor names, so they come last.
    return first + sorted(settings, key=lambda position: names[position][:2] in ("x_", "y_"))


def with_quoted_names(text: str) -> str:
    """An export as sound CSV, and any other text as it is. Riskeer does not quote a name that holds a comma."""
    if not text.startswith(_FIRST_HEADER + _SEPARATOR):
        return text
    lines = re.split(r"\r\n|\r|\n", text)
    commas = lines[0].count(",")
    return "\n".join(_quoted(line) if line.count(",") > commas and '"' not in line else line for line in lines)


def _quoted(line: str) -> str:
    """The coordinates and the two columns of ja or nee show where the three names end."""
    parts = _ROW.fullmatch(line) if len(line) < 1000 else None
    return parts.expand(r'"\1", "\2", \3, "\4", \5') if parts else line
