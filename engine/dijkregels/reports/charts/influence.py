"""A chart of the squared influence coefficients."""

from collections.abc import Mapping

import numpy as np
from markupsafe import Markup

from dijkregels.arrays import Array
from dijkregels.reports.charts.drawing import GRID, INK, LETTER, MUTED, Axis, element, label, legend, picture, shortened

_SIDES = {True: ("resistance (α > 0)", "#1f5f99"), False: ("load (α < 0)", "#c2571a")}
_WIDTH, _TOP, _LINE = 520, 28.0, 21.0
_MOST = 12
_NEGLIGIBLE = 0.0005


def influence_svg(title: str, alpha: Mapping[str, Array]) -> Markup:
    """A bar for the mean alpha squared of each input, over the cases that have one, and a line for its range.

    Gives nothing if no case has a design point.
    """
    known = {name: values[np.isfinite(values)] for name, values in alpha.items() if np.isfinite(values).any()}
    shares = {name: float(np.mean(values**2)) for name, values in known.items()}
    ranked = sorted((name for name in shares if shares[name] >= _NEGLIGIBLE), key=lambda name: -shares[name])
    if not ranked:
        return Markup()
    shown, others = ranked[:_MOST], [name for name in shares if shares[name] and name not in ranked[:_MOST]]
    rest = f"{len(others)} more"
    left = 22 + LETTER * min(max(map(len, [*shown, rest])), 24)
    x, bottom = Axis(0, 1, left, _WIDTH - 50.0), _TOP + _LINE * (len(shown) + bool(others))
    parts = [label(shortened(title, 70), 2, 15, "start", font_size=13, font_weight=600)]
    for tick in (0.0, 0.25, 0.5, 0.75, 1.0):
        parts.append(element("path", d=f"M{x(tick):.1f} {_TOP}V{bottom}", stroke=GRID if tick else MUTED))
        parts.append(label(f"{tick:g}", x(tick), bottom + 15, fill=MUTED))
    sides = {name: bool(known[name].mean() > 0) for name in shown}
    bars = [(name, shares[name], known[name] ** 2, _SIDES[sides[name]][1]) for name in shown]
    if others:
        total = sum(shares[name] for name in others)
        bars.append((rest, total, np.array([total]), "#9aa6b2"))
    for position, (name, share, squares, colour) in enumerate(bars):
        y, low, high = _TOP + _LINE * (position + 0.5), float(x(squares.min())), float(x(squares.max()))
        parts.append(label(shortened(name, 24), left - 7, y + 4, "end"))
        parts.append(element("rect", x=left, y=y - 7, width=x(share) - left, height=14, fill=colour))
        if high - low > 1:
            parts.append(element("path", d=f"M{low:.1f} {y - 4}v8m0 -4H{high:.1f}m0 -4v8", stroke=INK, fill="none"))
        parts.append(label(f"{share:.3f}", high + 6, y + 4, "start", fill=MUTED))
    samples = [
        (words, element("path", d="M-5 -5h12v10h-12z", fill=colour))
        for side, (words, colour) in _SIDES.items()
        if side in sides.values()
    ]
    key, height = legend(samples, left - 5, _WIDTH, bottom + 34)
    return picture(title, _WIDTH, height, [*parts, *key])
