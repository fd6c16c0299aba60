"""A formula's call of a registered model, held to what the model declares."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from dijkregels.errors import suggestion
from dijkregels.expressions.dimensions import require_unit
from dijkregels.expressions.kinds import require_kind
from dijkregels.expressions.parsing import FormulaError
from dijkregels.expressions.tree import CHOICES, Expr, options
from dijkregels.models import registry
from dijkregels.models.interface import Slot
from dijkregels.rulesets.compiler.assembly import Assembly

Columns = Mapping[str, str | None]
"""A table's columns, each with its unit or "text"."""


def model_call(call: Expr, assembly: Assembly, checks_units: bool) -> Expr:
    """The `model` expression for a call whose arguments are resolved."""
    model = registry()[call.text]
    slots = list(model.arguments)
    if len(call.args) > len(slots):
        raise FormulaError(f"{model.name} takes {len(slots)} arguments: {', '.join(slots)}.", call.at)
    keywords = tuple(keyword or slots[position] for position, keyword in enumerate(call.labels))
    for keyword, arg in zip(keywords, call.args, strict=True):
        if keyword not in slots:
            advice = suggestion(keyword, slots) or f" Its arguments are {', '.join(slots)}."
            raise FormulaError(f"{model.name} has no argument '{keyword}'.{advice}", arg.at, "unknown_name")
        if keywords.count(keyword) > 1:
            raise FormulaError(f"{model.name} gets '{keyword}' twice. Keep one.", arg.at)
        _check_argument(arg, model.arguments[keyword], f"{model.name}'s {keyword}", assembly, checks_units)
    required = [name for name, slot in model.arguments.items() if slot.default is None and not slot.optional]
    if missing := [name for name in required if name not in keywords]:
        raise FormulaError(f"{model.name} also needs {', '.join(missing)}. Add them as name=value.", call.at)
    return as_slot(Expr("model", call.args, model.name, keywords, call.at), next(iter(model.outputs.values())))


def as_slot(expr: Expr, slot: Slot) -> Expr:
    expr.kind, expr.unit, expr.costly = "table" if slot.columns else "number", slot.unit, True
    return expr


def _check_argument(arg: Expr, slot: Slot, what: str, assembly: Assembly, checks_units: bool) -> None:
    require_kind(arg, "table" if slot.columns else "number")
    if checks_units and not slot.columns:
        require_unit(arg, slot.unit, what)
    for columns in _columns(arg, assembly, set()) if slot.columns else ():
        for name, unit in (slot.columns or {}).items():
            if name not in columns or (columns[name] == "text") != (unit == "text"):
                sort = "categories" if unit == "text" else "numbers"
                raise FormulaError(f"{what} needs a column '{name}' of {sort}. Add it to the table.", arg.at, "type")
            if checks_units and unit != "text":
                require_unit(Expr("name", text=name, at=arg.at, unit=columns[name]), unit, f"that column of {what}")


def _columns(expr: Expr, assembly: Assembly, seen: set[str]) -> Iterator[Columns]:
    """The columns of each table that this expression can give."""
    if expr.op == "name" and expr.text not in seen:
        seen.add(expr.text)
        yield from _columns(assembly.nodes[expr.text].expr, assembly, seen)
    elif expr.op in CHOICES:
        for option in options(expr):
            yield from _columns(option, assembly, seen)
    elif expr.op == "column":
        specs = assembly.columns[expr.text].columns
        yield {spec.name: "text" if spec.kind == "category" else spec.unit for spec in specs}
    elif expr.op == "table":
        table = assembly.tables[expr.text]
        keys = {key.name: key.unit if key.interpolate else "text" for key in table.keys}
        texts = {name for name, cells in table.cells.items() if any(cell.kind == "category" for cell in cells)}
        yield keys | {name: "text" if name in texts else unit for name, unit in table.units.items()}
    elif expr.op in ("model", "output"):
        call = expr if expr.op == "model" else assembly.nodes[expr.args[0].text].expr
        outputs = registry()[call.text].outputs
        yield (outputs[expr.text] if expr.op == "output" else next(iter(outputs.values()))).columns or {}
