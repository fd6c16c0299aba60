"""The templates, and what every one of them can use."""

import base64
import hashlib
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from dijkregels.expressions import tree
from dijkregels.expressions.printing import number_text
from dijkregels.reports.charts.figures import figure_svg
from dijkregels.reports.mathematics import formulas
from dijkregels.reports.mathematics.symbols import is_lettered, unit_text
from dijkregels.version import VERSION

_TEMPLATES = Path(__file__).parent / "templates"


@cache
def environment(*folders: Path) -> Environment:
    """The reports' templates, and those in `folders`, which can extend and import them."""
    loader = FileSystemLoader([*folders, _TEMPLATES])
    templates = Environment(
        loader=loader,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    script = _asset("page.js")
    templates.globals |= {
        "version": VERSION,
        "tree": tree,
        "now": lambda: f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        "style_sheet": _asset("style.css"),
        "script": script,
        "script_hash": "sha256-" + base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    }
    templates.filters |= {
        "formula": formulas.formula,
        "symbol": formulas.symbol,
        "value": formulas.value,
        "stages": formulas.stages,
        "svg": figure_svg,
        "number": number_text,
        "unit": unit_text,
        "counted": counted,
    }
    templates.tests |= {"lettered": is_lettered, "node": isinstance}
    return templates


def render(template: str, **context: Any) -> str:
    return environment().get_template(template).render(context)


def macro(name: str, template: str = "macros.html") -> Any:
    """A template's macro, as a function that gives `Markup`."""
    return getattr(environment().get_template(template).module, name)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _asset(name: str) -> Markup:
    return Markup((_TEMPLATES / name).read_text(encoding="utf-8"))
