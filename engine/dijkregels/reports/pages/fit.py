"""A distribution fitted to measurements, as a page or as its plot alone."""

from dijkregels.fitting.fit import Fit
from dijkregels.reports.charts.figures import figure_svg
from dijkregels.reports.pages.rendering import render

_SIZE = (760, 380)


def fit_svg(fit: Fit) -> str:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{figure_svg(fit.figure(), *_SIZE)}\n'


def fit_page(fit: Fit) -> str:
    return render("fit.html", fit=fit, plot=figure_svg(fit.figure(), *_SIZE))
