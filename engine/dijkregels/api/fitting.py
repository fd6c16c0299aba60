"""Statistics from measurements."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any

from dijkregels.api.outputs import check_target
from dijkregels.files import refuse_overwrite, write_atomic
from dijkregels.fitting.fit import Fit
from dijkregels.fitting.fit import fit as fit_column
from dijkregels.tables.cases import ReadOptions

_FORMATS = (".html", ".svg", ".json")


def fit(
    measurements: Any,
    column: str | None = None,
    *,
    distribution: str | None = None,
    shift: float | None = None,
    quantile: float = 0.05,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    out: str | os.PathLike[str] | None = None,
) -> Fit:
    """The mean, spread and representative value of a list of numbers, or of a column of a table.

    `distribution` is normal, lognormal (the default when a `shift` is given) or shifted-lognormal, which estimates the
    shift. `out` is a file for a page with the plot (.html), the plot alone (.svg) or the figures (.json).
    """
    if out is not None:
        check_target(Path(out), _FORMATS)
    reading = ReadOptions(sheet, decimal, encoding)
    found = fit_column(measurements, column, distribution=distribution, shift=shift, quantile=quantile, options=reading)
    if out is not None:
        refuse_overwrite(Path(out), found.paths)
        write_atomic(Path(out), _content(found, Path(out).suffix.lower()))
    return found


def _content(found: Fit, suffix: str) -> str:
    if suffix == ".json":
        return json.dumps(found.to_json(), allow_nan=False) + "\n"
    from dijkregels.reports.pages.fit import fit_page, fit_svg

    return fit_page(found) if suffix == ".html" else fit_svg(found)
