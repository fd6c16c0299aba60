"""A calibration study as a page: its assumptions, the fit, the plots behind it and what was left out."""

from collections import Counter
from typing import Any

import numpy as np

from dijkregels.calibration.groups import Curve, Group
from dijkregels.calibration.result import Calibration
from dijkregels.models.interface import Figure, Series
from dijkregels.probability.normal import index_of
from dijkregels.reports.charts.figures import figure_svg
from dijkregels.reports.charts.influence import influence_svg
from dijkregels.reports.pages.rendering import render

_MOST_GROUPS = 60
_MOST_ROWS = 500
_MOST_LINES = 8
_MOST_REMARKS = 10
_CRITERIA = {"mean_pf": "mean failure probability", "beta_20th_percentile": "20th percentile of β"}


def calibration_page(result: Calibration) -> str:
    study = result.plan.study
    computed = [point for point in result.points if point.status == "computed"]
    remarks = Counter(message for point in computed for message in point.messages)
    return render(
        "calibration.html",
        result=result,
        plan=result.plan,
        study=study,
        criterion=_CRITERIA[study.criterion or "mean_pf"],
        sections=[_section(result, group) for group in result.groups[:_MOST_GROUPS]],
        remarks=remarks.most_common(_MOST_REMARKS),
        remarked=sum(bool(point.messages) for point in computed),
        most_rows=_MOST_ROWS,
    )


def _section(result: Calibration, group: Group) -> dict[str, Any]:
    plan = result.plan
    if plan.relation:
        series = [part for curve in group.curves for part in _curve_series(result, group, curve)]
    else:
        series = _member_series(result, group)
    figure = Figure("Reliability of the designs", plan.study.factor.name, "reliability index β", tuple(series))
    alpha = {name: values[group.members].ravel() for name, values in result.alpha.items()}
    return {
        "group": group,
        "plot": figure_svg(figure, height=300),
        "influence": influence_svg("Influence: mean and range of α²", alpha),
        "rows": [row for curve in group.curves for row in _rows(result, curve)],
    }


def _curve_series(result: Calibration, group: Group, curve: Curve) -> list[Series]:
    """One colour for a standard: its members as dots, the criterion as a line and the fit dashed."""
    plan, label = result.plan, curve.standard and f"standard {curve.standard}"
    cloud = Series(label, np.tile(plan.factors, len(curve.members)), result.beta[curve.members].ravel(), "points")
    series = [Series(label, plan.factors, curve.beta), cloud]
    finite = curve.beta[np.isfinite(curve.beta)]
    if plan.relation and group.coefficients and len(finite):
        beta = np.linspace(finite.min(), finite.max(), 40)
        factor = plan.relation.factor(list(group.coefficients.values()), beta, curve.beta_norm)
        series.append(Series(label, factor, beta, "dashed"))
    return series


def _member_series(result: Calibration, group: Group) -> list[Series]:
    plan = result.plan
    ids, named = plan.members.cases.ids, len(group.members) < _MOST_LINES
    series = [
        Series(ids[member] if named else "members", plan.factors, result.beta[member]) for member in group.members
    ]
    target = np.full(2, index_of(plan.study.fit.target_pf or np.nan))
    return [*series[:_MOST_ROWS], Series("target", plan.factors[[0, -1]], target, "dashed")]


def _rows(result: Calibration, curve: Curve) -> list[dict[str, Any]]:
    designs = result.designs[curve.members]
    return [
        {
            "standard": curve.standard,
            "factor": factor,
            "count": f"{curve.counts[at]} of {len(curve.members)}",
            "lowest": np.fmin.reduce(designs[:, at]),
            "highest": np.fmax.reduce(designs[:, at]),
            "beta": curve.beta[at],
            "fitted": np.nan if curve.fitted is None else curve.fitted[at],
        }
        for at, factor in enumerate(result.plan.factors.tolist())
    ]
